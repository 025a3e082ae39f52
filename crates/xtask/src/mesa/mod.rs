//! The newest Mesa and validation layer, and running programs on them.
//!
//! Mesa can run a real GPU's drivers over a shim that stands in for the kernel and executes nothing. Features, limits,
//! memory types, shader compilers and CPU costs are then real, and no pixel is. `tachylite-ledger` wraps such a Vulkan
//! driver, to keep its time and count its work.
//!
//! The packages come from Debian unstable and need its C library, so a program has to be started by that library's
//! dynamic linker. A *launcher* is a shell script that does so for the program that it is given. The programs which that
//! one starts are not covered.

mod gpu;
mod unpack;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

pub use self::gpu::Gpu;
use crate::layer::Layer;
use crate::shell::{Run, name_of, quote, write_script};
use crate::system;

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
const LIBRARIES: &str = "usr/lib/x86_64-linux-gnu";
const LINKER: &str = "ld-linux-x86-64.so.2";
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
}

impl Mesa {
    /// Fetches them on first use, into the user's cache folder.
    pub fn newest() -> Result<Self> {
        ensure!(cfg!(all(target_os = "linux", target_arch = "x86_64")), "this task needs Linux on x86-64");
        let root = system::cache_folder()?.join("mesa");
        unpack::ensure_unpacked(&PACKAGES, &root).context("cannot fetch the newest Mesa")?;
        Ok(Self { root })
    }

    fn path(&self, relative: &str) -> String {
        self.root.join(relative).display().to_string()
    }

    fn library(&self, name: &str) -> String {
        self.path(&format!("{LIBRARIES}/{name}"))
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

    /// Writes a launcher beside the layer. For any GPU but lavapipe, `tachylite-ledger` has to be built there too.
    pub fn launcher(&self, gpu: Gpu, gl: Gl, layer: &Layer) -> Result<PathBuf> {
        let (drivers, folder) = (gpu.drivers(), layer.file("launchers"));
        fs::create_dir_all(&folder)?;
        let mut variables = match drivers.shim {
            Some(_) => self.ledger_variables(gpu, layer)?,
            None => self.vulkan_variables(self.manifest(gpu)),
        };
        let mut choices = gl.variables(gpu);
        choices.extend(drivers.chip);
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
        let [linker, libraries] = [self.library(LINKER), self.path(LIBRARIES)].map(quote);
        let shim = drivers.shim.map(|shim| self.library(&format!("lib{shim}_noop_drm_shim.so")));
        let preload = shim.map(|shim| format!("--preload {}", quote(shim))).unwrap_or_default();
        // The inherited path comes first, as that is where `tachylite run` puts the layer.
        script += &format!(
            r#"program=$(command -v "$1") || {{ echo "there is no program $1" >&2; exit 127; }}
shift
exec {linker} --library-path "${{LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}}"{libraries} {preload} "$program" "$@""#
        );
        let path = folder.join(format!("{}-on-{}", name_of(gl), name_of(gpu)));
        write_script(&path, &script)?;
        Ok(path)
    }

    /// Runs a program that starts itself again, or looks for files beside itself, on lavapipe. A launcher would break
    /// both, so this makes a copy beside it that asks for Mesa's dynamic linker and libraries by itself.
    pub fn relinked(&self, program: &Path) -> Result<Command> {
        system::require(&[system::PATCHELF])?;
        let copy = program.with_extension("newest");
        fs::copy(program, &copy)?;
        let patch = |options: &[&str]| Command::new("patchelf").args(options).arg(&copy).run();
        patch(&["--set-interpreter", &self.library(LINKER)])?;
        // Unlike a run path, this holds for the libraries that other libraries load.
        patch(&["--force-rpath", "--set-rpath", &self.path(LIBRARIES)])?;
        // LLVM's library is the exception: it has a run path of its own, `$ORIGIN/../lib`, and looks nowhere else.
        let run_path = self.root.join("usr/lib/lib");
        if !run_path.exists() {
            std::os::unix::fs::symlink(self.path(LIBRARIES), run_path)?;
        }
        let mut command = Command::new(copy);
        command.envs(self.vulkan_variables(self.manifest(Gpu::Lavapipe))).env_remove("TACHYLITE_DEVICE");
        Ok(command)
    }
}
