//! The small libraries that give the one real library each of its sonames.
//!
//! A file has one soname, and both `ldconfig` and the link editor go by it. So each name is an ELF filter: it lists the
//! symbols for the link editor, and at run time the loader takes every one of them from the real library.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use anyhow::Result;

use super::{LIBRARY, Tools};
use crate::shell::Run;

pub const EGL_VENDOR: &str = "libEGL_tachylite.so.0";

/// Whether a library has a symbol.
type Has = fn(&str) -> bool;

const FILTERS: [(&str, Has); 9] = [
    ("libGL.so.1", |symbol| symbol.starts_with("gl")),
    ("libOpenGL.so.0", is_gl),
    ("libGLESv1_CM.so.1", is_gl),
    ("libGLESv2.so.2", is_gl),
    ("libGLX.so.0", |symbol| symbol.starts_with("glX")),
    ("libEGL.so.1", |symbol| symbol.starts_with("egl")),
    (EGL_VENDOR, |symbol| symbol == "__egl_Main"),
    ("libGLX_tachylite.so.0", |symbol| symbol == "__glx_Main"),
    ("tachylite_gbm.so", |symbol| symbol == "gbmint_get_backend"),
];

fn is_gl(symbol: &str) -> bool {
    symbol.starts_with("gl") && !symbol.starts_with("glX")
}

/// Adds the filters to the folder that holds the real library.
pub fn build(folder: &Path, tools: Tools) -> Result<()> {
    let table = tools.command("nm").args(["--dynamic", "--defined-only"]).arg(folder.join(LIBRARY)).read()?;
    let symbols: Vec<&str> = table.lines().filter_map(|line| line.split(' ').next_back()).collect();
    for (soname, has) in FILTERS {
        link(folder, soname, symbols.iter().copied().filter(|symbol| has(symbol)), "$ORIGIN", tools)?;
        if let Some((bare, _)) = soname.rsplit_once('.').filter(|_| !soname.contains("tachylite")) {
            symlink(soname, folder.join(bare))?;
        }
    }
    Ok(())
}

/// libglvnd loads the GLX vendor that the X server names, or else `indirect`, and no file can tell it otherwise. These
/// answer to those names from a folder within the real library's. NVIDIA's name is left alone, as that library is also its
/// Vulkan driver.
pub fn build_default_glx_vendors(folder: &Path, tools: Tools) -> Result<()> {
    fs::create_dir_all(folder)?;
    let mut sonames = ["libGLX_mesa.so.0", "libGLX_indirect.so.0"].into_iter();
    sonames.try_for_each(|soname| link(folder, soname, ["__glx_Main"].into_iter(), "$ORIGIN/..", tools))
}

fn link<'a>(
    folder: &Path,
    soname: &str,
    symbols: impl Iterator<Item = &'a str>,
    real_folder: &str,
    tools: Tools,
) -> Result<()> {
    let aliases: String =
        symbols.map(|symbol| format!("void {symbol}(void) __attribute__((alias(\"trap\")));\n")).collect();
    let source = folder.join("filter.c");
    fs::write(&source, format!("static void trap(void) {{ __builtin_trap(); }}\n{aliases}"))?;
    let linking = format!("-Wl,-soname,{soname},--filter,{LIBRARY},-rpath,{real_folder},--enable-new-dtags");
    tools.command("cc").args(["-shared", "-fPIC", "-s", &linking, "-o"]).args([&folder.join(soname), &source]).run()?;
    Ok(fs::remove_file(source)?)
}
