//! Part of build.rs: clap's completions, changed so that `-p` offers panels instead of files.

use std::path::Path;
use std::{fs, io};

use clap::Command;
use clap_complete::Shell;

/// Prints the chips and the config's names, one a line. It has no `'`, so that it can be quoted.
///
/// The build cannot ask the library for its chips, so a test compares the two lists. `tr` undoes
/// UTF-16 and any line ending. A line after one that ends in `\` continues that one.
const LIST_PANELS: &str = r#"
printf "%s\n" zlg7289a zlg7289b zlg7290 zlg72128 fzh216
file=${ZLG_CONFIG:-/etc/zlg.conf}
[ -f "$file" ] && [ -r "$file" ] || exit 0
export LC_ALL=C
tr -d "\000\376\377" <"$file" | tr "\r\t" "\n " | awk -F= "
    { sub(/^\357\273\277/, \"\"); sub(/#.*/, \"\"); gsub(/[ \"\047]*=/, \"=\") }
    { sub(/^[ \"\047]+/, \"\") }
    !continues && /^[^ ,+=\001-\037\177]+=/ { print \$1 }
    NF { continues = /[\134\134] *\$/ }"
"#;

const BASH: &str = r#"
_zlgctl_complete() {
    local option=$3 panel
    # Bash splits --panel=NAME into three words.
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
    if [[ $option != -p && $option != --panel ]]; then
        _zlgctl "$@"
        return
    fi
    compopt +o default +o bashdefault 2>/dev/null
    COMPREPLY=()
    # Not with compgen -W, which would expand the names.
    while IFS= read -r panel; do
        printf -v panel %q "$panel"
        [[ $panel == "$2"* ]] && COMPREPLY+=("$panel")
    done < <(sh -c 'LIST_PANELS')
    return 0
}
"#;

const ZSH: &str = r#"
_zlgctl_panels() {
    local list
    local -a panels expl
    list=$(sh -c 'LIST_PANELS')
    panels=("${(@f)list}")
    _wanted panels expl panel compadd -a panels
}
"#;

const FISH: &str = "
function __fish_zlgctl_panels
    sh -c 'LIST_PANELS'
end
";

pub fn write(zlgctl: &mut Command, folder: &Path) -> io::Result<()> {
    let mut write = |shell, with_panels: fn(&str) -> String| {
        let path = clap_complete::generate_to(shell, zlgctl, "zlgctl", folder)?;
        fs::write(&path, with_panels(&fs::read_to_string(&path)?))
    };
    write(Shell::Bash, bash)?;
    write(Shell::Fish, fish)?;
    write(Shell::Zsh, zsh)
}

fn bash(script: &str) -> String {
    script.replace("-F _zlgctl ", "-F _zlgctl_complete ")
        + &BASH.replace("LIST_PANELS", LIST_PANELS)
}

fn fish(script: &str) -> String {
    let lines = script
        .lines()
        .map(|line| match line.contains(" -l panel ") {
            true => format!("{line} -f -a '(__fish_zlgctl_panels)'\n"),
            false => format!("{line}\n"),
        });
    // Fish takes a backslash as an escape even between single quotes.
    FISH.replace("LIST_PANELS", &LIST_PANELS.replace('\\', r"\\")) + &String::from_iter(lines)
}

fn zsh(script: &str) -> String {
    // The function must follow `#compdef`, and come before the last lines, which complete at once.
    let function = ZSH.replace("LIST_PANELS", LIST_PANELS);
    let script = script.replace(":SPEC:_default", ":SPEC:_zlgctl_panels");
    script.replacen('\n', &format!("\n{function}"), 1)
}
