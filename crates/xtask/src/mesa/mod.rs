//! The newest Mesa and validation layer, and running programs on them.
//!
//! Mesa can run a real GPU's drivers over a shim that stands in for the kernel and executes nothing. Features, limits,
//! memory types, shader compilers and CPU costs are then real, and no pixel is. `tachylite-ledger` wraps such a Vulkan
//! driver, to keep its time and count its work.
//!
//! The packages come from Debian unstable and need its C library, so a program has to be started by that library's
//! dynamic linker. A *launcher* is a shell script that does so for the program that it is given. The programs which that
//! one starts are not covered.
//!
//! Debian builds the drivers of Mali and VideoCore for Arm only. Those run under qemu, and without the ledger.

mod gpu;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use clap::ValueEnum;

pub use self::gpu::Gpu;
use crate::layer::Layer;
use crate::shell::{Run, name_of, quote, write_script};
use crate::system;
use crate::unpack::{Packages, Release};

const PACKAGES: [&str; 11] = [
    "mesa-vulkan-drivers",
    "mesa-drm-shim",
    "vulkan-validationlayers",
    "libvulkan1",
    "libgl1-mesa-dri",
    "libegl-mesa0",
    "libglx-mesa0",
    "libegl1",
    "libgl1",
    "libgles2",
    "libopengl0",
];
const LEDGER: &str = "libtachylite_ledger.so";

/// An implementation of OpenGL.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Gl {
    Tachylite,
    /// Mesa's GL on Vulkan
    Zink,
    /// Mesa's own GL driver for the device, which for lavapipe is llvmpipe
    Native,
}

impl Gl {
    /// The variables that make any Mesa choose this GL. Tachylite is chosen by `tachylite run`.
    pub fn variables(self, gpu: Gpu) -> Vec<(&'static str, &'static str)> {
        let software = |driver| vec![("LIBGL_ALWAYS_SOFTWARE", "1"), ("GALLIUM_DRIVER", driver)];
        let hardware = |driver| vec![("MESA_LOADER_DRIVER_OVERRIDE", driver)];
        match (self, gpu) {
            (Self::Tachylite, _) => Vec::new(),
            (Self::Zink, Gpu::Lavapipe) => software("zink"),
            (Self::Native, Gpu::Lavapipe) => software(gpu.drivers().gallium),
            (Self::Zink, _) => hardware("zink"),
            (Self::Native, _) => hardware(gpu.drivers().gallium),
        }
    }
}

/// The packages, unpacked.
pub struct Mesa {
    root: PathBuf,
    is_arm: bool,
}

impl Mesa {
    /// Fetches them on first use, into the user's cache folder.
    pub fn newest() -> Result<Self> {
        Self::for_gpu(Gpu::Lavapipe)
    }

    /// The packages that have a GPU's drivers.
    pub fn for_gpu(gpu: Gpu) -> Result<Self> {
        ensure!(cfg!(all(target_os = "linux", target_arch = "x86_64")), "this task needs Linux on x86-64");
        let is_arm = gpu.processor().is_some();
        let (folder, architecture) = if is_arm { ("mesa-arm64", "arm64") } else { ("mesa", "amd64") };
        let packages =
            Packages { folder, release: Release::Unstable, architecture, names: &PACKAGES, provided: &[], alone: &[] };
        Ok(Self { root: packages.unpacked()?, is_arm })
    }

    fn libraries(&self) -> String {
        self.path(if self.is_arm { "usr/lib/aarch64-linux-gnu" } else { "usr/lib/x86_64-linux-gnu" })
    }

    fn linker(&self) -> String {
        self.library(if self.is_arm { "ld-linux-aarch64.so.1" } else { "ld-linux-x86-64.so.2" })
    }

    fn path(&self, relative: &str) -> String {
        self.root.join(relative).display().to_string()
    }

    fn library(&self, name: &str) -> String {
        format!("{}/{name}", self.libraries())
    }

    /// The variables that select a Vulkan driver, by its manifest, and the newest validation layer.
    fn vulkan_variables(&self, manifest: String) -> Vec<(&'static str, String)> {
        vec![
            ("VK_ICD_FILENAMES", manifest.clone()),
            ("VK_DRIVER_FILES", manifest),
            ("VK_LAYER_PATH", self.path("usr/share/vulkan/explicit_layer.d")),
            ("NODEVICE_SELECT", "1".into()),
            ("DRIRC_CONFIGDIR", self.path("usr/share/drirc.d")),
        ]
    }

    fn manifest(&self, gpu: Gpu) -> String {
        self.path(&format!("usr/share/vulkan/icd.d/{}_icd.json", gpu.drivers().vulkan))
    }

    /// The variables that put the ledger between the loader and a GPU's driver.
    fn ledger_variables(&self, gpu: Gpu, layer: &Layer) -> Result<Vec<(&'static str, String)>> {
        let (library, manifest) = (layer.file(LEDGER), layer.file("launchers/ledger.json"));
        let driver = serde_json::json!({ "library_path": library, "api_version": "1.4.0" });
        let text = serde_json::json!({ "file_format_version": "1.0.0", "ICD": driver }).to_string();
        if fs::read_to_string(&manifest).ok().as_ref() != Some(&text) {
            fs::write(&manifest, text)?;
        }
        let mut variables = self.vulkan_variables(manifest.display().to_string());
        variables.extend([
            ("TACHYLITE_LEDGER", library.display().to_string()),
            ("TACHYLITE_LEDGER_DRIVER", self.library(&format!("libvulkan_{}.so", gpu.drivers().vulkan))),
            // RADV's submit thread crashes on the shim.
            ("MESA_VK_ENABLE_SUBMIT_THREAD", "0".into()),
        ]);
        Ok(variables)
    }

    fn driver_variables(&self, gpu: Gpu, layer: &Layer) -> Result<Vec<(&'static str, String)>> {
        let mut variables = match self.shim(gpu) {
            Some(_) if !self.is_arm => self.ledger_variables(gpu, layer)?,
            _ => self.vulkan_variables(self.manifest(gpu)),
        };
        variables.extend(gpu.drivers().chip.map(|(name, value)| (name, value.into())));
        Ok(variables)
    }

    fn shim(&self, gpu: Gpu) -> Option<String> {
        gpu.drivers().shim.map(|shim| self.library(&format!("lib{shim}_noop_drm_shim.so")))
    }

    /// Writes a launcher beside the layer. For a GPU on x86-64, `tachylite-ledger` has to be built there too.
    pub fn launcher(&self, gpu: Gpu, gl: Gl, layer: &Layer) -> Result<PathBuf> {
        let folder = layer.file("launchers");
        fs::create_dir_all(&folder)?;
        let (mut variables, mut choices) = (self.driver_variables(gpu, layer)?, gl.variables(gpu));
        // Recent versions reach Zink on a software device only by both routes at once.
        choices.extend((gl == Gl::Zink && gpu == Gpu::Lavapipe).then_some(("MESA_LOADER_DRIVER_OVERRIDE", "zink")));
        variables.extend(choices.into_iter().map(|(name, value)| (name, value.into())));
        if gl != Gl::Tachylite {
            variables.push(("__EGL_VENDOR_LIBRARY_FILENAMES", self.path("usr/share/glvnd/egl_vendor.d/50_mesa.json")));
            variables.push(("GBM_BACKENDS_PATH", self.library("gbm")));
        }

        let mut script = String::new();
        for (name, value) in variables {
            let inherited = if name == "VK_LAYER_PATH" { r#""${VK_LAYER_PATH:+:$VK_LAYER_PATH}""# } else { "" };
            script += &format!("export {name}={}{inherited}\n", quote(value));
        }
        let [linker, libraries] = [self.linker(), self.libraries()].map(quote);
        let emulator = if self.is_arm { "qemu-aarch64 -cpu cortex-a72 " } else { "" };
        let preload = self.shim(gpu).map(|shim| format!("--preload {}", quote(shim))).unwrap_or_default();
        // The inherited path comes first, as that is where `tachylite run` puts the layer.
        script += &format!(
            r#"program=$(command -v "$1") || {{ echo "there is no program $1" >&2; exit 127; }}
shift
exec {emulator}{linker} --library-path "${{LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}}"{libraries} {preload} "$program" "$@""#
        );
        let path = folder.join(format!("{}-on-{}", name_of(gl), name_of(gpu)));
        write_script(&path, &script)?;
        Ok(path)
    }

    /// Runs a program that starts itself again, or looks for files beside itself. A launcher would break
    /// both, so this makes a copy beside it that asks for Mesa's dynamic linker and libraries by itself.
    pub fn relinked(&self, program: &Path, gpu: Gpu, layer: &Layer) -> Result<Command> {
        system::require(&[system::PATCHELF])?;
        let copy = program.with_extension("newest");
        fs::copy(program, &copy)?;
        let patch = |options: &[&str]| Command::new("patchelf").args(options).arg(&copy).run();
        patch(&["--set-interpreter", &self.linker()])?;
        // Unlike a run path, this holds for the libraries that other libraries load.
        patch(&["--force-rpath", "--set-rpath", &self.libraries()])?;
        // LLVM's library is the exception: it has a run path of its own, `$ORIGIN/../lib`, and looks nowhere else.
        let run_path = self.root.join("usr/lib/lib");
        if !run_path.exists() {
            std::os::unix::fs::symlink(self.libraries(), run_path)?;
        }
        let mut command = Command::new(copy);
        fs::create_dir_all(layer.file("launchers"))?;
        command.envs(self.driver_variables(gpu, layer)?).env_remove("TACHYLITE_DEVICE");
        command.envs(self.shim(gpu).map(|shim| ("LD_PRELOAD", shim)));
        Ok(command)
    }
}
