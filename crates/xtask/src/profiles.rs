//! `cargo xtask profiles`: writes down what each real GPU's driver reports, for the test layer to imitate.

use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::layer::Layer;
use crate::mesa::{Gl, Gpu, Mesa};
use crate::shell::{Run, name_of};

#[derive(clap::Args)]
pub struct Arguments {
    /// The GPUs to record [default: all]
    gpus: Vec<Gpu>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let all = Vec::from_iter(Gpu::value_variants().iter().copied().filter(|&gpu| gpu != Gpu::Lavapipe));
    for &gpu in if arguments.gpus.is_empty() { &all } else { &arguments.gpus } {
        let layer = match gpu.processor() {
            Some(processor) => Layer::build_for(processor, false)?,
            None => Layer::build_with(&["tachylite-ledger", "tachylite-conformance"], false)?,
        };
        let launcher = Mesa::for_gpu(gpu)?.launcher(gpu, Gl::Tachylite, &layer)?;
        let profile = Command::new(launcher).arg(layer.file("record-profile")).read()?;
        let path = crate::workspace_root().join(format!("conformance/profiles/{}.txt", name_of(gpu)));
        std::fs::write(&path, profile + "\n")?;
        println!("{}", path.display());
    }
    Ok(())
}
