//! Building the layer, and running programs on it.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::cross::{self, Processor};
use crate::shell::{Run, cargo};

/// The command and the library, built.
pub struct Layer {
    folder: PathBuf,
    /// The words before the command, if it is for another processor.
    emulator: Vec<String>,
}

pub fn target_folder() -> Result<PathBuf> {
    let metadata: serde_json::Value = serde_json::from_str(&cargo("metadata --no-deps --format-version 1").read()?)?;
    Ok(metadata["target_directory"].as_str().context("Cargo names no target directory")?.into())
}

/// A folder under `target` for a task's files, emptied.
pub fn output_folder(task: &str) -> Result<PathBuf> {
    let folder = target_folder()?.join(task);
    if folder.exists() {
        std::fs::remove_dir_all(&folder)?;
    }
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

fn profile_folder(release: bool) -> &'static str {
    if release { "release" } else { "debug" }
}

impl Layer {
    pub fn build(release: bool) -> Result<Self> {
        Self::build_with(&[], release)
    }

    /// Builds some of the project's tools too.
    pub fn build_with(tools: &[&str], release: bool) -> Result<Self> {
        let mut build = cargo("build --package tachylite-cli --package tachylite-libgl");
        build.args(tools.iter().flat_map(|tool| ["--package", tool])).args(release.then_some("--release")).run()?;
        Self::built(release)
    }

    /// In the profile that compiles soonest, which has no debug assertions and so is not for tests.
    pub fn build_quickly() -> Result<Self> {
        cargo("build --package tachylite-cli --package tachylite-libgl --profile quick").run()?;
        Ok(Self { folder: target_folder()?.join("quick"), emulator: Vec::new() })
    }

    /// The layer as some other Cargo command has just built it.
    pub fn built(release: bool) -> Result<Self> {
        Ok(Self { folder: target_folder()?.join(profile_folder(release)), emulator: Vec::new() })
    }

    /// For another processor. Unless it is a release build, it has the test layer beside it.
    pub fn build_for(processor: Processor, release: bool) -> Result<Self> {
        let arguments = match release {
            true => "build --release --package tachylite-cli --package tachylite-libgl".into(),
            false => format!("build --bins {}", cross::TESTED),
        };
        processor.cargo(&arguments)?.run()?;
        let folder = target_folder()?.join(processor.triple()).join(profile_folder(release));
        Ok(Self { folder, emulator: processor.emulator()? })
    }

    pub fn executable(&self) -> PathBuf {
        self.folder.join("tachylite")
    }

    pub fn example(&self, name: &str) -> PathBuf {
        self.folder.join("examples").join(name)
    }

    pub fn library(&self) -> PathBuf {
        self.file("libtachylite_libgl.so")
    }

    /// Something else that Cargo has built beside it.
    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// The `tachylite` command, with no argument yet.
    pub fn tachylite(&self) -> Command {
        let Some((emulator, options)) = self.emulator.split_first() else { return Command::new(self.executable()) };
        let mut command = Command::new(emulator);
        command.args(options).arg(self.executable());
        command
    }

    /// `tachylite run -- PROGRAM`.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = self.tachylite();
        command.args(["run", "--"]).arg(program);
        command
    }
}
