//! `cargo xtask on-gpu`: any program on a real GPU's driver, with no GPU.

use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::process::Command;

use anyhow::{Context, Result};

use crate::layer::Layer;
use crate::mesa::{Gl, Gpu, Mesa};

#[derive(clap::Args)]
#[command(after_help = "The drivers execute nothing, so no pixel is right, and presenting to a window hangs: use \
    surfaceless EGL or a pbuffer. lavapipe is the exception. TACHYLITE_VALIDATE=1 adds the newest validation layer.")]
pub struct Arguments {
    gpu: Gpu,
    /// The OpenGL that the program gets
    #[arg(long, default_value = "tachylite")]
    gl: Gl,
    /// Use an optimised build
    #[arg(long)]
    release: bool,
    /// An ELF executable and its arguments. The programs that it starts are not covered
    #[arg(required = true, last = true, value_name = "PROGRAM")]
    command: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mesa = Mesa::for_gpu(arguments.gpu)?;
    let layer = match arguments.gpu.processor() {
        Some(processor) => Layer::build_for(processor, arguments.release)?,
        None => Layer::build_with(&["tachylite-ledger"], arguments.release)?,
    };
    let launcher = mesa.launcher(arguments.gpu, arguments.gl, &layer)?;
    let mut command = if arguments.gl == Gl::Tachylite { layer.command(launcher) } else { Command::new(launcher) };
    Err(command.args(&arguments.command).exec()).context("cannot start the program")
}
