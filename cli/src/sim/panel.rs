//! Which chip to simulate, and on which Unix socket.

use std::path::{Path, PathBuf};

use zlg::{ChipSpec, Spec};

use crate::error::Result;

pub struct Choice {
    pub spec: ChipSpec,
    /// No panel was given, so each program that connects brings its own.
    pub adopts: bool,
    /// Absolute, so that the spec on the screen works from any folder.
    pub socket: String,
}

pub fn choose(panel: Option<&str>, socket: Option<&Path>) -> Result<Choice> {
    let panel = match panel {
        Some("") => None,
        // No bus is needed here, so a spec need not name one.
        Some(text) => Some(
            Spec::resolve(text)
                .or_else(|error| Spec::parse(&format!("{text},sim")).map_err(|_| error))?,
        ),
        None => Spec::configured()?,
    };
    let adopts = panel.is_none();
    let mut chips = panel
        .map_or_else(|| Spec::parse("sim"), Ok)?
        .chips()
        .to_vec();
    let socket = socket.map(std::path::absolute).transpose();
    let socket =
        socket.map_err(|error| format!("cannot find a path for the Unix socket: {error}"))?;
    if chips.len() > 1 {
        chips.retain(|chip| socket.is_some() && socket_of(chip) == socket);
    }
    let Ok([spec]) = <[ChipSpec; 1]>::try_from(chips) else {
        let advice = "give each its own `sim=PATH`, and run `zlgctl sim --socket PATH` for each";
        return Err(
            format!("a simulator shows one chip, but the panel has several: {advice}").into(),
        );
    };
    let path = socket
        .or_else(|| socket_of(&spec))
        .unwrap_or_else(default_socket);
    let socket = path.to_string_lossy().into_owned();
    let reparsed = Spec::parse(&format!("sim={socket}")).ok();
    if reparsed.and_then(|panel| socket_of(&panel.chips()[0])) != Some(path) {
        let advice = "choose a plain path, with no `,` or `+`";
        return Err(format!("a spec cannot name the socket `{socket}`: {advice}").into());
    }
    Ok(Choice {
        spec,
        adopts,
        socket,
    })
}

fn socket_of(chip: &ChipSpec) -> Option<PathBuf> {
    std::path::absolute(chip.sim_socket()?).ok()
}

fn default_socket() -> PathBuf {
    let folder = std::env::var_os("XDG_RUNTIME_DIR").map(PathBuf::from);
    match folder.filter(|folder| folder.is_absolute() && folder.is_dir()) {
        Some(folder) => folder.join("zlg.sock"),
        None => format!("/tmp/zlg-{}.sock", nix::unistd::geteuid()).into(),
    }
}

#[cfg(test)]
mod tests {
    use zlg::tooling::sim::on_socket;

    use super::*;

    fn opened_as(panel: &str, socket: Option<&str>) -> Result<String> {
        let choice = choose(Some(panel), socket.map(Path::new))?;
        Ok(on_socket(&choice.spec, &choice.socket))
    }

    #[test]
    fn a_real_panel_keeps_its_wiring_and_loses_its_bus() {
        let opened = opened_as("HD7279A, SPI=0.0, 3wire, int=K, digits=4, flip", Some("/a"));
        assert_eq!(opened.unwrap(), "zlg7289a,digits=4,flip,sim=/a");
    }

    #[test]
    fn a_chips_name_is_enough() {
        assert_eq!(opened_as("fzh216", Some("/a")).unwrap(), "fzh216,sim=/a");
    }

    #[test]
    fn the_flag_comes_before_the_panels_own_socket() {
        assert_eq!(opened_as("sim=/a", None).unwrap(), "zlg7289b,sim=/a");
        assert_eq!(opened_as("sim=/a", Some("/b")).unwrap(), "zlg7289b,sim=/b");
    }

    #[test]
    fn the_socket_picks_one_of_several_chips() {
        let panel = "zlg7290,sim=/a + fzh216,sim=/b";
        assert_eq!(opened_as(panel, Some("/b")).unwrap(), "fzh216,sim=/b");
        assert!(
            opened_as(panel, None)
                .unwrap_err()
                .to_string()
                .contains("one chip")
        );
    }

    #[test]
    fn a_socket_that_no_program_could_open_is_refused() {
        let error = opened_as("sim", Some("/a,flip")).unwrap_err();
        assert!(error.to_string().contains("cannot name"));
    }
}
