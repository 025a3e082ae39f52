//! `cargo xtask demo`: the C programs of `examples`, which know nothing of Tachylite.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::layer::{Layer, output_folder};
use crate::shell::Run;
use crate::system::{self, Package};

pub const PACKAGES: [Package; 8] = [
    system::C_COMPILER,
    system::EGL_HEADERS,
    system::GL_HEADERS,
    system::PNG_HEADERS,
    system::X11_HEADERS,
    system::X11_XCB,
    system::VULKAN_LOADER,
    system::LAVAPIPE,
];

/// Compiles a source file of the workspace against the system's GL, as any program would be.
pub fn compile(source: &str, folder: &Path) -> Result<PathBuf> {
    compile_with(source, &[], folder)
}

pub fn compile_with(source: &str, libraries: &[&str], folder: &Path) -> Result<PathBuf> {
    let source = crate::workspace_root().join(source);
    let program = folder.join(source.file_stem().unwrap_or_default());
    let mut compiler = Command::new("cc");
    compiler.args(["-O1", "-Wall", "-Wextra", "-o"]).args([&program, &source]);
    compiler.args(["-lEGL", "-lGL", "-lX11", "-lpng", "-lm", "-pthread"]).args(libraries).run()?;
    Ok(program)
}

pub fn run() -> Result<()> {
    system::require(&PACKAGES)?;
    let layer = Layer::build_quickly()?;
    let folder = output_folder("demo")?;
    let start = |name| -> Result<Command> {
        let mut command = layer.command(compile(&format!("examples/{name}.c"), &folder)?);
        command.arg(folder.join(format!("{name}.png")));
        Ok(command)
    };
    println!("\nTexture storage: each GL call, and the VkImage that it becomes\n");
    start("mip_chains")?.env("TACHYLITE_LOG", "info").run()?;
    println!("\nA textured scene\n");
    start("textured_scene")?.run()
}
