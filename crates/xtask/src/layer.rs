//! Building the layer, and running programs on it.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{Run, cargo};

/// The command and the library, built.
pub struct Layer {
    folder: PathBuf,
}

fn target_folder() -> Result<PathBuf> {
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
        Ok(Self { folder: target_folder()?.join("quick") })
    }

    /// The layer as some other Cargo command has just built it.
    pub fn built(release: bool) -> Result<Self> {
        Ok(Self { folder: target_folder()?.join(if release { "release" } else { "debug" }) })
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

    /// `tachylite run -- PROGRAM`.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(self.executable());
        command.args(["run", "--"]).arg(program);
        command
    }
}
