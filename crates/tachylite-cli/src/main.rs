//! The `tachylite` command.

#![forbid(unsafe_code)]

mod library;
mod manual;
mod run;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

const ENVIRONMENT: &str = "Environment:
  TACHYLITE_DEVICE      The Vulkan device: its number in `tachylite info`, or a part of its name
  TACHYLITE_LOG         off, error, warn, info, debug or trace
  TACHYLITE_GL_VERSION  The versions to report, such as 4.6,es3.1
  TACHYLITE_DISABLE     Vulkan features to do without, or `fallbacks`
  TACHYLITE_VALIDATE    1 runs under the Vulkan validation layer";

/// OpenGL on Vulkan
#[derive(Parser)]
#[command(name = "tachylite", version, after_help = ENVIRONMENT)]
enum Command {
    /// Run a program with Tachylite as its OpenGL
    Run(run::Arguments),
    /// Write the manual pages and shell completions under a `share` folder, for packagers
    #[command(hide = true)]
    Manual { share: PathBuf },
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(arguments) => run::run(&arguments),
        Command::Manual { share } => manual::write(Command::command(), &share).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(|error| {
        eprintln!("tachylite: {error:#}");
        ExitCode::FAILURE
    })
}
