//! The two Debian packages.
//!
//! Neither replaces or diverts a file. Each adds the layer's folder to the dynamic loader's path: `tachylite` after the
//! system's folders, so that it answers only where no other GL does, and `tachylite-default` before them.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::{LIBRARY, VERSION, write};
use crate::shell::Run;

/// Packs `root`, and removes it.
fn pack(root: &Path, name: &str, loader_file: &str, fields: &str) -> Result<()> {
    let architecture = Command::new("dpkg").arg("--print-architecture").read()?;
    // Not a conffile, so that removing the package always undoes it.
    write(&root.join("etc/ld.so.conf.d").join(loader_file), "/usr/lib/tachylite\n")?;
    write(&root.join(format!("usr/share/doc/{name}/copyright")), include_str!("../../../../LICENSE-MIT"))?;
    let size = Command::new("du").arg("-sk").arg(root).read()?;
    let size = size.split('\t').next().unwrap_or_default();
    let control = format!(
        "Package: {name}\nVersion: {VERSION}\nArchitecture: {architecture}\nMaintainer: The Tachylite contributors\n\
         Installed-Size: {size}\nSection: libs\nPriority: optional\n{fields}"
    );
    write(&root.join("DEBIAN/control"), control)?;
    write(&root.join("DEBIAN/triggers"), "activate-noawait ldconfig\n")?;
    Command::new("chmod").args(["-R", "u=rwX,go=rX"]).arg(root).run()?;
    let package = root.with_file_name(format!("{name}_{VERSION}_{architecture}.deb"));
    Command::new("dpkg-deb").args(["--root-owner-group", "--build"]).args([root, &package]).read()?;
    Ok(fs::remove_dir_all(root)?)
}

/// The newest version of glibc that a file uses a symbol of.
fn glibc_version(file: &Path) -> Result<String> {
    let table = Command::new("nm").arg("--dynamic").arg(file).read()?;
    let minors =
        table.split("@GLIBC_2.").skip(1).filter_map(|rest| rest.split(['.', '\n']).next()?.parse::<u32>().ok());
    Ok(format!("2.{}", minors.max().unwrap_or(0)))
}

/// Uses up `prefix`, the installed tree.
pub fn build(prefix: &Path, output: &Path) -> Result<()> {
    let glibc =
        glibc_version(&prefix.join("lib/tachylite").join(LIBRARY))?.max(glibc_version(&prefix.join("bin/tachylite"))?);
    let root = output.join("root");
    fs::create_dir(&root)?;
    fs::rename(prefix, root.join("usr"))?;
    fs::rename(root.join("usr/share/zsh/site-functions"), root.join("usr/share/zsh/vendor-completions"))?;
    let fields = format!(
        "Depends: libc6 (>= {glibc}), libgcc-s1, libvulkan1\n\
         Recommends: mesa-vulkan-drivers | vulkan-icd, libx11-xcb1\n\
         Description: OpenGL on Vulkan\n \
         Runs OpenGL and OpenGL ES programs on any Vulkan 1.3 driver, with `tachylite run`\n \
         or as a libglvnd vendor. An existing OpenGL driver stays the default.\n"
    );
    pack(&root, "tachylite", "zz-tachylite.conf", &fields)?;
    let fields = format!(
        "Depends: tachylite (= {VERSION}), libx11-xcb1\n\
         Provides: libegl1, libgl1, libgles2, libglx0, libopengl0\n\
         Description: OpenGL on Vulkan, as the system's OpenGL\n \
         Makes every program use Tachylite. Removing this package restores the driver\n \
         that was there before.\n"
    );
    pack(&root, "tachylite-default", "00-tachylite.conf", &fields)
}
