//! The Debian packages.
//!
//! None replaces or diverts a file. `tachylite` adds the layer's folder to the dynamic loader's path after the system's
//! folders, so that it answers only where no other GL does. `tachylite-default` makes it libglvnd's first vendor, and
//! offers it to libgbm as a back end.
//! `tachylite-lib32` is the library for 32-bit programs, in a folder of its own so that it installs beside the others.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::{FOLDER_32, Tools, VERSION, egl_vendor_file, filters, write};
use crate::cross::Processor;
use crate::shell::Run;

const TAKEOVER_WARNING: &str = r#"#!/bin/sh
[ "$1" = install ] || exit 0
cat >&2 <<END
warning: tachylite-default makes Tachylite this system's OpenGL.
  That includes compositors, Xwayland and Xorg, which draw through GBM.
  Scan-out of Tachylite's frames has not been seen on hardware, so the
  next graphical login may show nothing.
  To undo this, also from a text console: apt remove tachylite-default
END
"#;

/// libgbm passes over a folder that does not exist, and over our back end where its own has a driver.
const GBM_VARIABLES: &str = "GBM_BACKEND=tachylite
GBM_BACKENDS_PATH=/usr/lib/tachylite:/usr/lib/x86_64-linux-gnu/gbm:/usr/lib/aarch64-linux-gnu/gbm:/usr/lib/i386-linux-gnu/gbm
";

/// Packs `root`, and removes it.
fn pack(
    root: &Path,
    name: &str,
    [loader_file, folder]: [&str; 2],
    fields: &str,
    processor: Option<Processor>,
) -> Result<()> {
    let architecture = match processor {
        Some(processor) => processor.debian_name().into(),
        None => Command::new("dpkg").arg("--print-architecture").read()?,
    };
    // Not a conffile, so that removing the package always undoes it.
    write(&root.join("etc/ld.so.conf.d").join(loader_file), format!("{folder}\n"))?;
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

/// Uses up `prefix`, the installed tree.
pub fn build(prefix: &Path, output: &Path, glibc: u32, tools: Tools) -> Result<()> {
    let root = output.join("root");
    fs::create_dir(&root)?;
    fs::rename(prefix, root.join("usr"))?;
    fs::rename(root.join("usr/share/zsh/site-functions"), root.join("usr/share/zsh/vendor-completions"))?;
    let fields = format!(
        "Depends: libc6 (>= 2.{glibc}), libgcc-s1, libvulkan1\n\
         Recommends: mesa-vulkan-drivers | vulkan-icd, libx11-xcb1\n\
         Description: OpenGL on Vulkan\n \
         Runs OpenGL and OpenGL ES programs on a Vulkan driver, with `tachylite run`\n \
         or as a libglvnd vendor. An existing OpenGL driver stays the default.\n"
    );
    pack(&root, "tachylite", ["zz-tachylite.conf", "/usr/lib/tachylite"], &fields, tools.0)?;

    write(&root.join("usr/share/glvnd/egl_vendor.d/00_tachylite.json"), egl_vendor_file(filters::EGL_VENDOR.as_ref()))?;
    filters::build_default_glx_vendors(&root.join("usr/lib/tachylite/default"), tools)?;
    write(&root.join("usr/lib/environment.d/50-tachylite.conf"), GBM_VARIABLES)?;
    write(&root.join("DEBIAN/preinst"), TAKEOVER_WARNING)?;
    fs::set_permissions(root.join("DEBIAN/preinst"), fs::Permissions::from_mode(0o755))?;
    let fields = format!(
        "Depends: tachylite (= {VERSION}), libx11-xcb1\n\
         Provides: libegl1, libgl1, libgles1, libgles2, libglx0, libopengl0\n\
         Description: OpenGL on Vulkan, as the system's OpenGL\n \
         Makes programs use Tachylite, compositors among them. Scan-out has not been seen\n \
         on hardware. Removing this package restores the driver that was there before.\n"
    );
    pack(&root, "tachylite-default", ["00-tachylite.conf", "/usr/lib/tachylite/default"], &fields, tools.0)
}

/// Uses up `prefix`, a tree that has only the 32-bit libraries.
pub fn build_32_bit_library(prefix: &Path, output: &Path, glibc: u32) -> Result<()> {
    let root = output.join("root");
    fs::create_dir(&root)?;
    fs::rename(prefix, root.join("usr"))?;
    let fields = format!(
        "Depends: libc6 (>= 2.{glibc}), libgcc-s1, libvulkan1\n\
         Recommends: mesa-vulkan-drivers | vulkan-icd, libx11-xcb1\n\
         Description: OpenGL on Vulkan, for 32-bit programs\n \
         With this, the `tachylite run` of a 64-bit system covers 32-bit programs too.\n"
    );
    let loader = ["zz-tachylite-lib32.conf", &format!("/usr/{FOLDER_32}")];
    pack(&root, "tachylite-lib32", loader, &fields, Some(Processor::I686))
}
