//! The system packages that the tasks need, and the software Vulkan drivers among them.

use std::env::consts::ARCH;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, cargo};

/// A package by its Debian name, and a way to see that any system has it.
#[derive(Clone, Copy)]
pub struct Package(&'static str, fn() -> bool);

pub const C_COMPILER: Package = Package("gcc", || has_program("cc"));
pub const EGL_HEADERS: Package = Package("libegl-dev", || exists("/usr/include/EGL/egl.h"));
pub const GL_HEADERS: Package = Package("libgl-dev", || exists("/usr/include/GL/glcorearb.h"));
pub const PNG_HEADERS: Package = Package("libpng-dev", || exists("/usr/include/png.h"));
pub const X11_HEADERS: Package = Package("libx11-dev", || exists("/usr/include/X11/Xlib.h"));
pub const X11_XCB: Package = Package("libx11-xcb1", || has_library("libX11-xcb.so.1"));
pub const GLVND_HEADERS: Package = Package("libglvnd-core-dev", || exists("/usr/include/glvnd/libeglabi.h"));
pub const GBM_HEADERS: Package = Package("libgbm-dev", || exists("/usr/include/gbm.h"));
pub const VULKAN_HEADERS: Package = Package("libvulkan-dev", || exists("/usr/include/vulkan/vulkan.h"));
pub const WAYLAND_EGL: Package = Package("libwayland-egl1", || has_library("libwayland-egl.so.1"));
pub const KHRONOS_XML: Package = Package("khronos-api", || exists("/usr/share/khronos-api/gl.xml"));
pub const VULKAN_LOADER: Package = Package("libvulkan1", || has_library("libvulkan.so.1"));
pub const LAVAPIPE: Package = Package("mesa-vulkan-drivers", || lavapipe().is_some());
pub const SWIFTSHADER: Package = Package("chromium-common", || swiftshader().is_some());
pub const VALIDATION: Package =
    Package("vulkan-validationlayers", || exists("/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json"));
pub const SPIRV_TOOLS: Package = Package("spirv-tools", || has_program("spirv-val"));
pub const XVFB: Package = Package("xvfb", || has_program("Xvfb"));
pub const PIGLIT: Package = Package("piglit", || has_program("piglit"));
pub const WAFFLE: Package = Package("waffle-utils", || has_program("wflinfo"));
pub const MESA_GL: Package = Package("libglx-mesa0", || has_library("libGLX_mesa.so.0"));
pub const PATCHELF: Package = Package("patchelf", || has_program("patchelf"));
pub const XWD: Package = Package("x11-apps", || has_program("xwd"));
pub const QEMU: Package = Package("qemu-user", || has_program("qemu-aarch64"));
pub const AARCH64_C_COMPILER: [Package; 2] = [
    Package("gcc-aarch64-linux-gnu", || has_program("aarch64-linux-gnu-gcc")),
    Package("libc6-dev-arm64-cross", || exists("/usr/aarch64-linux-gnu/lib/crti.o")),
];
pub const I686_C_COMPILER: [Package; 2] = [
    Package("gcc-i686-linux-gnu", || has_program("i686-linux-gnu-gcc")),
    Package("libc6-dev-i386-cross", || exists("/usr/i686-linux-gnu/lib/crti.o")),
];
pub const MINGW: Package = Package("gcc-mingw-w64-x86-64-win32", || has_program("x86_64-w64-mingw32-gcc"));
pub const WINE: [Package; 2] =
    [Package("wine", || has_program("wine")), Package("wine64", || has_program("wineserver"))];
pub const DEBIAN_KEYRING: Package = Package("debian-archive-keyring", || exists(DEBIAN_KEYRING_FILE));
pub const DEBIAN_KEYRING_FILE: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";
/// What the window example loads at run time.
pub const WINIT: [Package; 3] = [
    Package("libxkbcommon-x11-0", || has_library("libxkbcommon-x11.so.0")),
    Package("libxcursor1", || has_library("libXcursor.so.1")),
    Package("libxi6", || has_library("libXi.so.6")),
];

fn exists(path: &str) -> bool {
    Path::new(path).exists()
}

pub fn has_program(name: &str) -> bool {
    find_program(name).is_some()
}

pub fn find_program(name: &str) -> Option<PathBuf> {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&folders).map(|folder| folder.join(name)).find(|path| path.is_file())
}

fn has_library(name: &str) -> bool {
    [&format!("/usr/lib/{ARCH}-linux-gnu"), "/usr/lib64", "/usr/lib"]
        .iter()
        .any(|folder| exists(&format!("{folder}/{name}")))
}

fn first_existing(paths: &[&str]) -> Option<PathBuf> {
    paths.iter().find(|path| exists(path)).map(PathBuf::from)
}

/// The driver's manifest, for `VK_ICD_FILENAMES`.
pub fn lavapipe() -> Option<PathBuf> {
    first_existing(&[&format!("/usr/share/vulkan/icd.d/lvp_icd.{ARCH}.json"), "/usr/share/vulkan/icd.d/lvp_icd.json"])
}

pub fn swiftshader() -> Option<PathBuf> {
    first_existing(&[
        "/usr/lib/chromium/vk_swiftshader_icd.json",
        "/usr/lib64/chromium-browser/vk_swiftshader_icd.json",
        "/opt/google/chrome/vk_swiftshader_icd.json",
    ])
}

/// Makes a command see one Vulkan driver and no other.
pub fn use_driver<'a>(command: &'a mut Command, manifest: &Path) -> &'a mut Command {
    command.env("VK_ICD_FILENAMES", manifest).env("VK_DRIVER_FILES", manifest).env_remove("TACHYLITE_DEVICE");
    // Mesa's layer for choosing among devices would only add time, and complaints about a missing desktop.
    command.env("NODEVICE_SELECT", "1")
}

/// The installed version of a Debian package.
pub fn version(Package(name, _): Package) -> Option<String> {
    Command::new("dpkg-query").args(["--show", "--showformat=${Version}", name]).stderr(Stdio::null()).read().ok()
}

fn apt_get() -> Result<Command> {
    let is_root = Command::new("id").arg("-u").read()? == "0";
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "--option=DPkg::Lock::Timeout=600"]);
    Ok(command)
}

pub fn update_package_lists() -> Result<()> {
    // One unreachable source fails the update, though the others may have all that is needed.
    if let Err(error) = apt_get()?.arg("update").run() {
        eprintln!("warning: {error}");
    }
    Ok(())
}

/// Where the tasks keep what they fetch, so that it outlives a checkout.
pub fn cache_folder() -> Result<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    Ok(cache.context("neither XDG_CACHE_HOME nor HOME is set")?.join("tachylite-xtask"))
}

/// A program from crates.io, which is built on first use, in a cache folder and without optimisation.
pub fn cargo_tool(name: &str, version: &str) -> Result<PathBuf> {
    let root = cache_folder()?.join(format!("{name}-{version}"));
    let program = root.join("bin").join(name);
    if !program.exists() {
        let mut install = cargo(&format!("install --locked --debug --version {version} --bin {name} {name} --root"));
        install.arg(&root).env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0").run()?;
    }
    Ok(program)
}

/// Installs those of `packages` that are missing, or names them on a system without apt.
pub fn require(packages: &[Package]) -> Result<()> {
    let missing: Vec<&str> = packages.iter().filter(|package| !package.1()).map(|package| package.0).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    ensure!(has_program("apt-get"), "install your system's counterparts of these Debian packages: {names}");
    eprintln!("Installing the missing system packages: {names}");
    update_package_lists()?;
    let installed = apt_get()?.args(["install", "--yes", "--no-install-recommends"]).args(missing).run();
    installed.with_context(|| format!("cannot install {names}"))
}

/// Ubuntu's Chromium is a snap, so there SwiftShader comes only with a browser that the user installed.
pub fn offers_swiftshader() -> bool {
    swiftshader().is_some()
        || std::fs::read_to_string("/etc/os-release").is_ok_and(|text| text.lines().any(|line| line == "ID=debian"))
}
