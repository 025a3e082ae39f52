//! The programs that share memory with something else: a Vulkan process, a video decoder and a compositor's GBM.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::layer::{Layer, output_folder};
use crate::mesa::{Gl, Gpu, Mesa};
use crate::shell::Run;
use crate::test::run_silently;
use crate::{demo, workspace_root};

/// Builds a C file that wraps lavapipe as a Vulkan driver of its own, and gives the library and its manifest.
pub fn build_driver(source: &str, lavapipe: &Path, folder: &Path) -> Result<(PathBuf, PathBuf)> {
    let mut manifest: serde_json::Value = serde_json::from_slice(&fs::read(lavapipe)?)?;
    let (library, manifest_file) = (folder.join("libstand_in.so"), folder.join("stand_in.json"));
    let wrapped = format!("-DLAVAPIPE={}", manifest["ICD"]["library_path"]);
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-Wall", "-Wextra", &wrapped, "-o"]);
    compiler.args([&library, &workspace_root().join(source)]).run()?;
    manifest["ICD"]["library_path"] = library.to_str().context("the build folder's name is not UTF-8")?.into();
    fs::write(&manifest_file, manifest.to_string())?;
    Ok((library, manifest_file))
}

pub fn check(layer: &Layer, lavapipe: &Path) -> Result<()> {
    let folder = output_folder("sharing")?;
    let (_, with_semaphores) = build_driver("conformance/sharing/semaphore_driver.c", lavapipe, &folder)?;
    let vulkan = demo::compile_with("examples/vulkan_sharing.c", &["-lvulkan"], &folder)?;
    run_silently(&mut layer.command(vulkan), &with_semaphores)?;

    // The system's lavapipe may import no dma-buf, and then they are copied. The newest one uses them where they are.
    let newest = Mesa::newest()?.launcher(Gpu::Lavapipe, Gl::Tachylite, layer)?;
    let nv12 = (demo::compile("examples/nv12.c", &folder)?, folder.join("nv12.png"));
    let gbm = (demo::compile_with("conformance/sharing/gbm.c", &["-lgbm"], &folder)?, "/dev/null".into());
    for (program, argument) in [nv12, gbm] {
        run_silently(layer.command(&program).arg(&argument), lavapipe)?;
        run_silently(layer.command(&newest).args([&program, &argument]), lavapipe)?;
    }
    Ok(())
}
