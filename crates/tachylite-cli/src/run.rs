//! `tachylite run`: becomes a program, with the layer first on its library path.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

use crate::{library, program};

const SEARCH_PATH: &str = "LD_LIBRARY_PATH";

#[derive(clap::Args)]
pub struct Arguments {
    /// The program and its arguments
    #[arg(required = true, trailing_var_arg = true, value_name = "PROGRAM", value_hint = clap::ValueHint::CommandWithArguments)]
    command: Vec<OsString>,
}

/// Offers our back end to libgbm, unless the user has chosen one. The variable replaces libgbm's own folder, so that is named too.
fn gbm_variables(folder: PathBuf) -> Option<[(&'static str, OsString); 2]> {
    if std::env::var_os("GBM_BACKEND").is_some() {
        return None;
    }
    let others = match std::env::var_os("GBM_BACKENDS_PATH") {
        Some(inherited) => Vec::from_iter(std::env::split_paths(&inherited)),
        None => {
            let multiarch = ["x86_64", "aarch64", "i386"].map(|processor| format!("/usr/lib/{processor}-linux-gnu"));
            let plain =
                ["/usr/local/lib", "/usr/lib64", "/usr/lib", "/usr/lib32", "/run/opengl-driver/lib"].map(String::from);
            multiarch
                .iter()
                .chain(&plain)
                .map(|parent| Path::new(parent).join("gbm"))
                .filter(|path| path.is_dir())
                .collect()
        }
    };
    let path = std::env::join_paths([folder].into_iter().chain(others)).ok()?;
    Some([("GBM_BACKEND", "tachylite".into()), ("GBM_BACKENDS_PATH", path)])
}

/// Returns only if the program could not be started, with the status that a shell would give.
pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let folder = library::folder()?;
    let mut search_path = std::env::join_paths([folder.clone()].into_iter().chain(library::folder_32()?))
        .with_context(|| format!("cannot put {} in {SEARCH_PATH}", folder.display()))?;
    // An empty entry would mean the working directory.
    if let Some(inherited) = std::env::var_os(SEARCH_PATH).filter(|inherited| !inherited.is_empty()) {
        search_path.extend([":".into(), inherited]);
    }
    let (program, program_arguments) = arguments.command.split_first().context("no program was named")?;
    if let Some(path) = program::locate(program) {
        for obstacle in program::obstacles(&path) {
            eprintln!("tachylite: warning: {}. {}", obstacle.describe(&path), obstacle.advice());
        }
    }
    let mut command = Command::new(program);
    command.args(program_arguments).env(SEARCH_PATH, search_path);
    let error = command.envs(gbm_variables(folder).into_iter().flatten()).exec();
    eprintln!("tachylite: cannot run {}: {error}", program.display());
    Ok(ExitCode::from(if error.kind() == ErrorKind::NotFound { 127 } else { 126 }))
}
