//! `cargo xtask dist`: a tarball, and Debian packages where there is `dpkg-deb`.

mod debian;
mod filters;

use std::env::consts::ARCH;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::cross::Processor;
use crate::layer::{Layer, output_folder};
use crate::shell::{Run, name_of};
use crate::system;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The library's soname.
const LIBRARY: &str = "libtachylite.so.0";
/// The manual promises that packages run on glibc 2.34.
const GLIBC_BASELINE: u32 = 34;

/// Where `tachylite run` looks for a 32-bit library, under the prefix of a 64-bit installation.
const FOLDER_32: &str = "lib32/tachylite";

#[derive(clap::Args)]
pub struct Arguments {
    /// Build for this processor in place of the machine's. i686 also gives the 32-bit library for x86-64 systems
    #[arg(long)]
    target: Option<Processor>,
    /// Pack an unoptimised build, to try the packages
    #[arg(long)]
    debug: bool,
}

/// The C compiler and the binutils for what is being packed.
#[derive(Clone, Copy)]
struct Tools(Option<Processor>);

impl Tools {
    fn command(self, name: &str) -> Command {
        Command::new(self.0.map_or(name.into(), |processor| processor.tool(if name == "cc" { "gcc" } else { name })))
    }
}

/// What tells libglvnd of an EGL vendor.
pub fn egl_vendor_file(library: &Path) -> String {
    format!("{:#}\n", serde_json::json!({ "file_format_version": "1.0.0", "ICD": { "library_path": library } }))
}

fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    Ok(fs::write(path, contents)?)
}

/// The newest minor version of glibc 2 that an installed tree uses a symbol of.
fn glibc_minor(prefix: &Path, tools: Tools) -> Result<u32> {
    let files = [prefix.join("lib/tachylite").join(LIBRARY), prefix.join("bin/tachylite")];
    let table = tools.command("nm").arg("--dynamic").args(files).read()?;
    let minor = |rest: &str| rest.split(['.', '\n']).next()?.parse().ok();
    Ok(table.split("@GLIBC_2.").skip(1).filter_map(minor).max().unwrap_or(0))
}

/// Lays out everything under a prefix such as `/usr`. It works wherever it is moved.
fn install(layer: &Layer, prefix: &Path, tools: Tools) -> Result<()> {
    let libraries = prefix.join("lib/tachylite");
    for (built, path) in
        [(layer.executable(), prefix.join("bin/tachylite")), (layer.library(), libraries.join(LIBRARY))]
    {
        fs::create_dir_all(path.parent().unwrap_or(prefix))?;
        tools.command("strip").arg("-o").args([&path, &built]).run()?;
    }
    filters::build(&libraries, tools)?;
    // libglvnd tries vendors in the order of their file names, and Mesa's is 50.
    write(&prefix.join("share/glvnd/egl_vendor.d/90_tachylite.json"), egl_vendor_file(filters::EGL_VENDOR.as_ref()))?;
    // For `__EGL_VENDOR_LIBRARY_DIRS`, to put us first and still leave the other vendors in sight.
    write(&prefix.join("share/tachylite/egl_vendor.d/tachylite.json"), egl_vendor_file(filters::EGL_VENDOR.as_ref()))?;
    layer.tachylite().arg("manual").arg(prefix.join("share")).run()?;
    for name in ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs/installing.md"] {
        let text = fs::read(crate::workspace_root().join(name))?;
        write(&prefix.join("share/doc/tachylite").join(name.trim_start_matches("docs/")), text)?;
    }
    Ok(())
}

fn pack_tarball(folder: &Path, name: &str, tree: &str) -> Result<()> {
    let options = ["--owner=0", "--group=0", "--sort=name", "-czf", &format!("{name}.tar.gz"), tree];
    Command::new("tar").args(options).current_dir(folder).run()
}

/// Packs the libraries of an installed i686 tree again, to go on top of an x86-64 installation.
fn pack_32_bit_library(prefix: &Path, folder: &Path, glibc: u32) -> Result<()> {
    let tree = format!("tachylite-{VERSION}-x86_64");
    let libraries = folder.join(&tree).join(FOLDER_32);
    fs::create_dir_all(&libraries)?;
    Command::new("cp").arg("-a").arg(prefix.join("lib/tachylite/.")).arg(libraries).run()?;
    pack_tarball(folder, &format!("tachylite-lib32-{VERSION}"), &tree)?;
    match system::has_program("dpkg-deb") {
        true => debian::build_32_bit_library(&folder.join(tree), folder, glibc),
        false => Ok(fs::remove_dir_all(folder.join(tree))?),
    }
}

pub fn run(&Arguments { target, debug }: &Arguments) -> Result<()> {
    system::require(&[system::C_COMPILER])?;
    let (layer, folder) = match target {
        Some(processor) => (Layer::build_for(processor, !debug)?, format!("dist-{}", name_of(processor))),
        None => (Layer::build(!debug)?, "dist".into()),
    };
    let name = format!("tachylite-{VERSION}-{}", target.map_or(ARCH.into(), name_of));
    let (folder, tools) = (output_folder(&folder)?, Tools(target));
    let prefix = folder.join(&name);
    install(&layer, &prefix, tools)?;
    let glibc = glibc_minor(&prefix, tools)?;
    if glibc > GLIBC_BASELINE {
        eprintln!(
            "warning: these packages need glibc 2.{glibc}; build on Debian 12 for the baseline of 2.{GLIBC_BASELINE}"
        );
    }
    pack_tarball(&folder, &name, &name)?;
    if target == Some(Processor::I686) {
        pack_32_bit_library(&prefix, &folder, glibc)?;
    }
    if system::has_program("dpkg-deb") {
        debian::build(&prefix, &folder, glibc, tools)?;
    } else {
        fs::remove_dir_all(prefix)?;
        eprintln!("warning: there is no dpkg-deb, so no Debian package was made");
    }
    for entry in fs::read_dir(&folder)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}
