//! The programs of `examples`, each of which checks its own pixels.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::demo;
use crate::layer::{Layer, output_folder};
use crate::shell::XServer;
use crate::system::use_driver;
use crate::test::run_silently;

pub const RUST_EXAMPLES: [&str; 6] = ["storage", "glow_ash", "glow_wgpu", "window", "glow_window", "port"];

pub fn check(layer: &Layer, driver: &Path) -> Result<()> {
    let server = XServer::start(true)?;
    run_c_examples(layer, Path::new("examples"), driver, &server)?;
    RUST_EXAMPLES.iter().try_for_each(|name| run_validated(&layer.example(name), driver, &server))
}

pub fn run_c_examples(layer: &Layer, sources: &Path, driver: &Path, server: &XServer) -> Result<()> {
    let folder = output_folder("examples")?;
    let compile = |name| demo::compile(&sources.join(name).to_string_lossy(), &folder);
    let (mip_chains, scene, picture) =
        (compile("mip_chains.c")?, compile("textured_scene.c")?, folder.join("picture.png"));
    run_silently(layer.command(&mip_chains).arg(&picture), driver)?;
    run_silently(layer.command(&scene).arg(&picture).env_remove("DISPLAY"), driver)?;
    run_silently(layer.command(&scene).arg(&picture).arg("10").env("DISPLAY", &server.display), driver)
}

/// A Rust program may make its own Vulkan instance, so the loader adds the validation layer. These settings make that
/// report on stdout even to a program that listens for its messages, as wgpu does.
const VALIDATION_SETTINGS: &str = "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG
khronos_validation.log_filename = stdout
khronos_validation.enables = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT
";

pub fn run_validated(program: &Path, driver: &Path, server: &XServer) -> Result<()> {
    let settings = output_folder("validation")?;
    std::fs::write(settings.join("vk_layer_settings.txt"), VALIDATION_SETTINGS)?;
    let output = use_driver(&mut Command::new(program), driver)
        .env("DISPLAY", &server.display)
        .env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation")
        .env("VK_LAYER_SETTINGS_PATH", settings)
        .output()?;
    let [printed, complaints] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    // Debian 12's layer does not know the language that wgpu names in its SPIR-V. Details follow a message, indented.
    let is_news = |line: &&str| !line.contains("Invalid source language operand") && !line.starts_with("    ");
    let printed = Vec::from_iter(printed.lines().filter(is_news)).join("\n");
    println!("{printed}");
    let has_passed = output.status.success() && !printed.contains("Validation Error");
    ensure!(has_passed, "{} failed:\n{complaints}", program.display());
    Ok(())
}
