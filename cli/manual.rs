//! Part of build.rs: the man pages.

use std::path::Path;
use std::{fs, io};

use clap::Command;
use clap_mangen::Man;

/// What zlgctl(1) says beyond the help.
const MAIN_SECTIONS: &str = r".SH FILES
.TP
.I /etc/zlg.conf
This file defines panels by name. The panel named \fBdefault\fR is used when no other is given.
.TP
.I /run/zlg/display
This is the FIFO of \fBzlgctl serve\fR. Each line that is written to it is shown.
.TP
.I /run/zlg/display.sock
This is the Unix socket of \fBzlgctl serve\fR. Other commands use it to share the service's panel.
.TP
.I /dev/uinput
\fBzlgctl keys \-\-uinput\fR and \fBzlgctl serve\fR use this device to create a keyboard.
.SH ENVIRONMENT
.TP
.B ZLG_PANEL
This selects the panel, as a spec or a name, when \fB\-p\fR is not given.
.TP
.B ZLG_CONFIG
This names a file to read instead of \fI/etc/zlg.conf\fR.
.TP
.B ZLG_SOCKET
This names the service's socket. The default is \fI/run/zlg/display.sock\fR.
.TP
.B NO_COLOR
If it is set and not empty, panels are drawn without colour.
.TP
.B TERM
If it is \fBdumb\fR, the output is the same as with no terminal.
.TP
.B TZ
This sets the time zone of \fBzlgctl clock\fR. A clock that runs in the service uses the service's time zone.
.TP
.B XDG_RUNTIME_DIR
\fBzlgctl sim\fR creates its default socket in this directory.
.SH SEE ALSO
.BR libzlg (3),
.BR zlg.conf (5)
";

const COMMAND_SECTIONS: &str = ".SH SEE ALSO\n.BR zlgctl (1)\n";

pub fn write(zlgctl: Command, folder: &Path) -> io::Result<()> {
    let mut zlgctl = zlgctl.disable_help_subcommand(true);
    zlgctl.build();
    for command in zlgctl.get_subcommands() {
        write_page(command, COMMAND_SECTIONS, folder)?;
    }
    write_page(&zlgctl, MAIN_SECTIONS, folder)
}

fn write_page(command: &Command, last_sections: &str, folder: &Path) -> io::Result<()> {
    let man = Man::new(command.clone()).source(concat!("zlgctl ", env!("CARGO_PKG_VERSION")));
    let mut page = Vec::new();
    man.render(&mut page)?;
    // What follows the options in the help gets its own heading, and keeps its lines.
    let page = String::from_utf8_lossy(&page)
        .replace(".SH EXTRA\nExamples:\n", ".SH EXAMPLES\n.nf\n")
        .replace(".SH EXTRA\n", ".SH NOTES\n.nf\n");
    fs::write(folder.join(man.get_filename()), page + last_sections)
}
