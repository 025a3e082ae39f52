//! The `tachylite` command.

#![forbid(unsafe_code)]

mod doctor;
mod explain;
mod info;
mod library;
mod manual;
mod program;
mod run;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

const ENVIRONMENT: &str = "Environment:
  TACHYLITE_DEVICE      The Vulkan device: its number in `tachylite info`, or a part of its name
  DRI_PRIME             1 chooses the GPU that does not drive the console
  TACHYLITE_LOG         off, error, warn, info, debug or trace
  TACHYLITE_GL_VERSION  The versions to report, such as 4.6,es3.1
  TACHYLITE_DISABLE     Vulkan features to do without, or `fallbacks`
  TACHYLITE_STRICT      1 raises the errors that the big drivers let pass
  TACHYLITE_VALIDATE    1 runs under the Vulkan validation layer";

/// OpenGL on Vulkan
#[derive(Parser)]
#[command(name = "tachylite", version, after_help = ENVIRONMENT)]
enum Command {
    /// Run a program with Tachylite as its OpenGL
    Run(run::Arguments),
    /// Show the Vulkan devices, the GL version and what limits it, and the Vulkan format of each GL format
    Info(info::Arguments),
    /// Say why a program is not on Tachylite or not on the GPU, and what to do about it
    Doctor(doctor::Arguments),
    /// Show the VkImage that a texture storage call makes, or the error that it raises
    Explain(explain::Arguments),
    /// Write the manual pages and shell completions under a `share` folder, for packagers
    #[command(hide = true)]
    Manual { share: PathBuf },
}

/// Prints a report. A reader that stops early, as `head` does, is no error.
fn print(text: &str) -> anyhow::Result<()> {
    match writeln!(io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(arguments) => run::run(&arguments),
        Command::Info(arguments) => info::run(&arguments),
        Command::Doctor(arguments) => doctor::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Manual { share } => manual::write(Command::command(), &share).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(|error| {
        eprintln!("tachylite: {error:#}");
        ExitCode::FAILURE
    })
}
