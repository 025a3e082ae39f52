//! `cargo xtask dist`: a tarball, and Debian packages where there is `dpkg-deb`.

mod debian;
mod filters;

use std::env::consts::ARCH;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::layer::{Layer, output_folder};
use crate::shell::Run;
use crate::system;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The library's soname.
const LIBRARY: &str = "libtachylite.so.0";
/// The manual promises that packages run on glibc 2.34.
const GLIBC_BASELINE: u32 = 34;

/// What tells libglvnd of an EGL vendor.
pub fn egl_vendor_file(library: &Path) -> String {
    format!("{:#}\n", serde_json::json!({ "file_format_version": "1.0.0", "ICD": { "library_path": library } }))
}

fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    Ok(fs::write(path, contents)?)
}

/// The newest minor version of glibc 2 that an installed tree uses a symbol of.
fn glibc_minor(prefix: &Path) -> Result<u32> {
    let files = [prefix.join("lib/tachylite").join(LIBRARY), prefix.join("bin/tachylite")];
    let table = Command::new("nm").arg("--dynamic").args(files).read()?;
    let minor = |rest: &str| rest.split(['.', '\n']).next()?.parse().ok();
    Ok(table.split("@GLIBC_2.").skip(1).filter_map(minor).max().unwrap_or(0))
}

/// Lays out everything under a prefix such as `/usr`. It works wherever it is moved.
fn install(layer: &Layer, prefix: &Path) -> Result<()> {
    let libraries = prefix.join("lib/tachylite");
    for (built, path) in
        [(layer.executable(), prefix.join("bin/tachylite")), (layer.library(), libraries.join(LIBRARY))]
    {
        fs::create_dir_all(path.parent().unwrap_or(prefix))?;
        Command::new("strip").arg("-o").args([&path, &built]).run()?;
    }
    filters::build(&libraries)?;
    // libglvnd tries vendors in the order of their file names, and Mesa's is 50.
    write(&prefix.join("share/glvnd/egl_vendor.d/90_tachylite.json"), egl_vendor_file(filters::EGL_VENDOR.as_ref()))?;
    // For `__EGL_VENDOR_LIBRARY_DIRS`, to put us first and still leave the other vendors in sight.
    write(&prefix.join("share/tachylite/egl_vendor.d/tachylite.json"), egl_vendor_file(filters::EGL_VENDOR.as_ref()))?;
    Command::new(layer.executable()).arg("manual").arg(prefix.join("share")).run()?;
    for name in ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs/installing.md"] {
        let text = fs::read(crate::workspace_root().join(name))?;
        write(&prefix.join("share/doc/tachylite").join(name.trim_start_matches("docs/")), text)?;
    }
    Ok(())
}

pub fn run() -> Result<()> {
    system::require(&[system::C_COMPILER])?;
    let (layer, folder) = (Layer::build(true)?, output_folder("dist")?);
    let name = format!("tachylite-{VERSION}-{ARCH}");
    install(&layer, &folder.join(&name))?;
    let glibc = glibc_minor(&folder.join(&name))?;
    if glibc > GLIBC_BASELINE {
        eprintln!(
            "warning: these packages need glibc 2.{glibc}; build on Debian 12 for the baseline of 2.{GLIBC_BASELINE}"
        );
    }
    let tarball = format!("{name}.tar.gz");
    Command::new("tar")
        .args(["--owner=0", "--group=0", "--sort=name", "-czf", &tarball, &name])
        .current_dir(&folder)
        .run()?;
    if system::has_program("dpkg-deb") {
        debian::build(&folder.join(&name), &folder)?;
    } else {
        fs::remove_dir_all(folder.join(&name))?;
        eprintln!("warning: there is no dpkg-deb, so no Debian package was made");
    }
    for entry in fs::read_dir(&folder)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}
