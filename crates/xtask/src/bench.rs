//! `cargo xtask bench`: builds the layer and `tachylite-bench` for release, and runs the one on the other.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;

use crate::layer::Layer;
use crate::mesa::{Gl, Gpu, Mesa};
use crate::shell::{Run, name_of};
use crate::system;

#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub struct Arguments {
    /// The options of the benchmarks, which `--help` lists
    #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
    options: Vec<OsString>,
}

/// Takes out `--gpu NAME`, the one option that is ours, wherever it stands among those of the benchmarks.
fn take_gpu(options: &mut Vec<OsString>) -> Result<Option<Gpu>> {
    let is_ours = |option: &OsString| option.to_string_lossy().split('=').next() == Some("--gpu");
    let Some(index) = options.iter().position(is_ours) else { return Ok(None) };
    let name = match options.remove(index).to_string_lossy().split_once('=') {
        Some((_, name)) => name.into(),
        None if index < options.len() => options.remove(index),
        None => OsString::new(),
    };
    let can_be_timed = |gpu: &Gpu| *gpu != Gpu::Lavapipe && gpu.processor().is_none();
    let names = Gpu::value_variants().iter().filter(|gpu| can_be_timed(gpu)).map(|gpu| name_of(*gpu));
    let gpu = Gpu::from_str(&name.to_string_lossy(), false).ok().filter(can_be_timed);
    gpu.map(Some).ok_or_else(|| anyhow!("--gpu takes one of {}", Vec::from_iter(names).join(", ")))
}

/// The frame workloads, about to run on a GPU's drivers for each of `gls`.
fn frames(layer: &Layer, gpu: Gpu, gls: &[Gl]) -> Result<Command> {
    let mesa = Mesa::newest()?;
    let mut command = Command::new(layer.file("tachylite-bench"));
    command.arg("frames");
    for &gl in gls {
        command.arg(format!("--{}", name_of(gl))).arg(mesa.launcher(gpu, gl, layer)?);
    }
    Ok(command)
}

/// Fails if a frame asks more of the GPU than it has to, or if the validation layer objects to one.
pub fn check_counts(layer: &Layer) -> Result<()> {
    let status = frames(layer, Gpu::Rx6800, &[Gl::Tachylite])?.arg("--check").status()?;
    ensure!(status.success(), "to see one workload, run `cargo xtask bench --gpu rx6800 --check --match NAME`");
    Ok(())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut options = arguments.options.clone();
    let gpu = take_gpu(&mut options)?;
    let layer = Layer::build_with(&["tachylite-bench", "tachylite-ledger"], true)?;
    let mut command = match gpu {
        Some(gpu) => frames(&layer, gpu, Gl::value_variants())?,
        None => {
            system::require(&[system::VULKAN_LOADER, system::LAVAPIPE])?;
            Command::new(layer.file("tachylite-bench"))
        }
    };
    command.args(options).run()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gpu_is_found_among_other_options() {
        let take = |line: &str| {
            let mut options = Vec::from_iter(line.split(' ').map(OsString::from));
            take_gpu(&mut options).ok().map(|gpu| (gpu.map(name_of), options.len()))
        };
        assert_eq!(take("--runs 3 --gpu rx6800 --check"), Some((Some("rx6800".into()), 3)));
        assert_eq!(take("--gpu=apple-m1"), Some((Some("apple-m1".into()), 0)));
        assert_eq!(take("--runs 3"), Some((None, 2)));
        assert_eq!([take("--gpu"), take("--gpu voodoo"), take("--gpu lavapipe")], [None, None, None]);
    }
}
