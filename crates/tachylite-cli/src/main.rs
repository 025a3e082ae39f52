//! The `tachylite` command.

#![forbid(unsafe_code)]

mod library;
mod run;

use std::process::ExitCode;

use clap::Parser;

/// OpenGL on Vulkan
#[derive(Parser)]
#[command(name = "tachylite", version)]
enum Command {
    /// Run a program with Tachylite as its OpenGL
    Run(run::Arguments),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(arguments) => run::run(&arguments),
    };
    result.unwrap_or_else(|error| {
        eprintln!("tachylite: {error:#}");
        ExitCode::FAILURE
    })
}
