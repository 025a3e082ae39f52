//! `tachylite run`: becomes a program, with the layer first on its library path.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::os::unix::process::CommandExt;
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
    let error = Command::new(program).args(program_arguments).env(SEARCH_PATH, search_path).exec();
    eprintln!("tachylite: cannot run {}: {error}", program.display());
    Ok(ExitCode::from(if error.kind() == ErrorKind::NotFound { 127 } else { 126 }))
}
