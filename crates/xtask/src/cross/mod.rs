//! Building for other processors and systems on x86-64 Linux, and running the results there.
//!
//! Nothing foreign is installed, and rustup is not asked for anything: what is missing comes from Debian's packages,
//! [unpacked](crate::unpack) into the cache.

mod compiler;
pub mod linux;
pub mod wine;

use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

pub use self::compiler::cargo_for;
use crate::shell::Run;
use crate::system::{self, Package};

/// What is tested on another processor. Each debug build names all of it, so that Cargo picks the same features each time
/// and compiles nothing twice.
pub const TESTED: &str = "--package tachylite-cli --package tachylite-libgl --package tachylite-pixels \
                          --package tachylite-conformance --lib --test conformance";

/// A processor that the whole product is built for, on Linux.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Processor {
    Aarch64,
    I686,
}

impl Processor {
    /// Rust's name for the target.
    pub fn triple(self) -> &'static str {
        match self {
            Self::Aarch64 => "aarch64-unknown-linux-gnu",
            Self::I686 => "i686-unknown-linux-gnu",
        }
    }

    pub fn debian_name(self) -> &'static str {
        match self {
            Self::Aarch64 => "arm64",
            Self::I686 => "i386",
        }
    }

    /// What the names of its compiler and its binutils start with.
    fn tool_prefix(self) -> String {
        self.triple().replace("-unknown", "")
    }

    /// `gcc`, `nm` or `strip`, for this processor's files.
    pub fn tool(self, name: &str) -> String {
        format!("{}-{name}", self.tool_prefix())
    }

    fn c_compiler(self) -> [Package; 2] {
        match self {
            Self::Aarch64 => system::AARCH64_C_COMPILER,
            Self::I686 => system::I686_C_COMPILER,
        }
    }

    fn qemu(self) -> &'static str {
        match self {
            Self::Aarch64 => "qemu-aarch64",
            Self::I686 => "qemu-i386",
        }
    }

    /// The words before a program that needs no library but C's, to run it.
    pub fn emulator(self) -> Result<Vec<String>> {
        system::require(&[system::QEMU])?;
        Ok(vec![self.qemu().into(), "-L".into(), format!("/usr/{}", self.tool_prefix())])
    }

    /// Cargo, about to build and link for this processor.
    pub fn cargo(self, arguments: &str) -> Result<Command> {
        system::require(&self.c_compiler())?;
        let mut command = cargo_for(&[self.triple()], arguments)?;
        command.env(target_variable(self.triple(), "LINKER"), self.tool("gcc"));
        Ok(command)
    }
}

/// The variable for one of Cargo's settings of a target.
fn target_variable(triple: &str, setting: &str) -> String {
    format!("CARGO_TARGET_{}_{setting}", triple.to_uppercase().replace('-', "_"))
}

/// Compiles the product for both processors, as far as is possible with no linker.
pub fn check_processors() -> Result<()> {
    let triples = Vec::from_iter(Processor::value_variants().iter().map(|processor| processor.triple()));
    cargo_for(&triples, "check --profile quick --package tachylite-libgl --package tachylite-cli --package tachylite")?
        .run()
}

/// Type-checks the Rust crate for the systems that nothing here can run.
pub fn check_systems() -> Result<()> {
    let triples = ["aarch64-apple-darwin", "aarch64-linux-android"];
    cargo_for(&triples, "check --profile quick --package tachylite --features raw-window-handle")?.run()
}
