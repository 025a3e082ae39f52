//! `cargo xtask bench`: builds the layer and `tachylite-bench` for release, and runs the one on the other.

use std::ffi::OsString;
use std::process::Command;

use anyhow::Result;

use crate::layer::Layer;
use crate::shell::{Run, cargo};
use crate::system;

#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub struct Arguments {
    /// The options of the benchmarks, which `--help` lists
    #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
    options: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    system::require(&[system::VULKAN_LOADER, system::LAVAPIPE])?;
    let layer = Layer::build(true)?;
    cargo("build --release --package tachylite-bench").run()?;
    Command::new(layer.executable().with_file_name("tachylite-bench")).args(&arguments.options).run()
}
