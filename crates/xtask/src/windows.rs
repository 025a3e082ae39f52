//! The programs of `conformance/windows`: EGL and GLX on an X server, in place of libglvnd and as one of its vendors.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::demo;
use crate::dist::egl_vendor_file;
use crate::layer::{Layer, output_folder};
use crate::sharing::build_driver;
use crate::shell::XServer;
use crate::system::use_driver;
use crate::test::run_silently;

const VENDOR_FILES: &str = "__EGL_VENDOR_LIBRARY_FILENAMES";
const VENDOR_FOLDERS: &str = "__EGL_VENDOR_LIBRARY_DIRS";

pub fn check(layer: &Layer, lavapipe: &Path) -> Result<()> {
    let folder = output_folder("windows")?;
    let ours = write_vendor(&folder.join("ours"), &layer.library())?;
    symlink(layer.library(), folder.join("libGLX_tachylite.so.0"))?;
    let (without_glx, with_glx) = (XServer::start(false)?, XServer::start(true)?);
    for name in ["glx", "egl"] {
        let program = demo::compile(&format!("conformance/windows/{name}.c"), &folder)?;
        for disabled in ["", "VK_KHR_swapchain"] {
            println!("--- {name} with TACHYLITE_DISABLE={disabled}, on a server without GLX");
            let mut command = layer.command("env");
            command.arg(format!("TACHYLITE_DISABLE={disabled}")).arg(&program);
            run_silently(command.env("DISPLAY", &without_glx.display), lavapipe)?;
        }
        println!("--- {name} through libglvnd");
        let mut command = Command::new(&program);
        command.env(VENDOR_FOLDERS, &ours).env_remove(VENDOR_FILES).env("__GLX_VENDOR_LIBRARY_NAME", "tachylite");
        run_silently(command.env("LD_LIBRARY_PATH", &folder).env("DISPLAY", &with_glx.display), lavapipe)?;
    }
    println!("--- beside another vendor");
    let program = demo::compile("conformance/windows/vendors.c", &folder)?;
    let (library, stand_in) = build_driver("conformance/windows/stand_in_driver.c", lavapipe, &folder)?;
    let theirs = write_vendor(&folder.join("theirs"), &library)?;
    beside_another_vendor(layer, &program, &stand_in, [&ours, &theirs])?;
    println!("--- beside a GPU");
    beside_a_gpu(layer, &program, std::env::join_paths([lavapipe, &stand_in])?.as_ref(), &theirs)
}

/// Makes a folder that holds one vendor's file.
fn write_vendor(folder: &Path, library: &Path) -> Result<PathBuf> {
    fs::create_dir(folder)?;
    fs::write(folder.join("vendor.json"), egl_vendor_file(library))?;
    Ok(folder.into())
}

fn beside_another_vendor(layer: &Layer, program: &Path, stand_in: &Path, [ours, theirs]: [&Path; 2]) -> Result<()> {
    let (through_run, through_glvnd) = (true, false);
    for (is_run, vendors, question, expected) in [
        // The driver really does need its vendor file.
        (through_glvnd, vec![ours], "display", "nobody"),
        (through_glvnd, vec![ours, theirs], "display", "Tachylite"),
        (through_run, vec![theirs], "display", "Tachylite"),
        (through_run, vec![theirs, ours], "display", "Tachylite"),
        (through_run, vec![theirs], "vulkan", "started"),
        (through_glvnd, vec![ours, theirs], "devices", "1 with Vulkan"),
        (through_glvnd, vec![theirs, ours], "devices", "0 without Vulkan"),
    ] {
        let mut command = if is_run { layer.command(program) } else { Command::new(program) };
        command.arg(question).env(VENDOR_FOLDERS, std::env::join_paths(vendors.iter().map(OsStr::new))?);
        let output = use_driver(&mut command, stand_in).env_remove(VENDOR_FILES).output()?;
        let [answer, complaints] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        let has_complained = complaints.contains("tachylite: ");
        ensure!(
            answer.trim() == expected && has_complained == (expected == "nobody"),
            "{command:?} said {answer:?} for {expected:?}:\n{complaints}"
        );
        println!("ok {question}: {expected}");
    }
    Ok(())
}

/// A GPU is chosen ahead of lavapipe, and one that is refused is named, once, by the library and by the commands.
fn beside_a_gpu(layer: &Layer, program: &Path, drivers: &Path, vendors: &Path) -> Result<()> {
    const REFUSAL: &str = "Stand-in GPU lacks Vulkan 1.";
    let program = program.to_str().context("the build folder's name is not UTF-8")?;
    for (minor_version, arguments, words, times) in [
        ("3", vec!["doctor"], "draw on Stand-in GPU", 1),
        ("3", vec!["run", program, "display"], "tachylite: ", 0),
        ("0", vec!["run", program, "display"], REFUSAL, 1),
        ("0", vec!["doctor"], REFUSAL, 1),
        ("0", vec!["info"], "Stand-in GPU: refused", 1),
    ] {
        let mut command = Command::new(layer.executable());
        command
            .args(&arguments)
            .env("STAND_IN_GPU", minor_version)
            .env(VENDOR_FOLDERS, vendors)
            .env_remove(VENDOR_FILES);
        let output = use_driver(&mut command, drivers).output()?;
        let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        ensure!(printed.matches(words).count() == times, "{command:?} did not say {words:?} {times} times:\n{printed}");
        println!("ok {} with Vulkan 1.{minor_version}", arguments[0]);
    }
    Ok(())
}
