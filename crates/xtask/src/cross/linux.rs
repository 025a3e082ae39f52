//! The tests on other processors, over Debian 12's own lavapipe and validation layer for each.
//!
//! qemu runs aarch64 programs. A 32-bit x86 program runs as it is, once a copy of it names the unpacked dynamic linker.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::{Processor, TESTED, target_variable};
use crate::layer::{Layer, output_folder};
use crate::shell::{Run, XServer, quote, write_script};
use crate::system::{self, use_driver};
use crate::unpack::{Packages, Release};

const FOR_TESTS: [&str; 7] = [
    "mesa-vulkan-drivers",
    "libgbm1",
    "vulkan-validationlayers",
    "libvulkan1",
    "libx11-6",
    "libx11-xcb1",
    "libwayland-egl1",
];
const PROGRAMS: [&str; 2] = ["mesa-utils-bin", "glmark2-x11"];

/// A processor's packages, unpacked.
struct Root {
    processor: Processor,
    path: PathBuf,
}

impl Root {
    fn of(processor: Processor) -> Result<Self> {
        let (architecture, mut names) = (processor.debian_name(), FOR_TESTS.to_vec());
        names.extend(PROGRAMS.into_iter().filter(|_| processor == Processor::I686));
        let (folder, release) = (&format!("debian-{architecture}"), Release::Bookworm);
        // The programs then have no GL to fall back on.
        let provided = &["libgl1", "libegl1", "libgles2", "python3"];
        let path = Packages { folder, release, architecture, names: &names, provided, alone: &[] }.unpacked()?;
        Ok(Self { processor, path })
    }

    fn libraries(&self) -> String {
        let multiarch = if self.processor == Processor::I686 { "i386-linux-gnu" } else { "aarch64-linux-gnu" };
        format!("{0}/lib/{multiarch}:{0}/usr/lib/{multiarch}", self.path.display())
    }

    fn dynamic_linker(&self) -> PathBuf {
        self.path.join("lib/i386-linux-gnu/ld-linux.so.2")
    }

    /// Writes a script that runs the program which it is given.
    fn write_runner(&self, folder: &Path) -> Result<PathBuf> {
        let script = match self.processor {
            Processor::Aarch64 => {
                system::require(&[system::QEMU])?;
                // The default processor has pointer authentication, which is many times slower to emulate. With more than
                // 4 GiB of addresses, qemu puts the parts of lavapipe's generated code out of each other's reach.
                format!(r#"exec qemu-aarch64 -cpu cortex-a72 -R 4G -L {} "$@""#, quote(&self.path))
            }
            Processor::I686 => {
                system::require(&[system::PATCHELF])?;
                format!(
                    r#"program=${{1%.relinked}}
shift
[ "$program.relinked" -nt "$program" ] || patchelf --set-interpreter {} --output "$program.relinked" "$program"
LD_LIBRARY_PATH="${{LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}}"{} exec "$program.relinked" "$@""#,
                    quote(self.dynamic_linker()),
                    quote(self.libraries())
                )
            }
        };
        let path = folder.join("runner");
        write_script(&path, &script).map(|()| path)
    }

    /// Writes a manifest for its lavapipe. Debian's own names the library by where it would be installed.
    fn write_manifest(&self, folder: &Path) -> Result<PathBuf> {
        let driver = serde_json::json!({ "library_path": "libvulkan_lvp.so", "api_version": "1.3.0" });
        let path = folder.join("lavapipe.json");
        fs::write(&path, serde_json::json!({ "file_format_version": "1.0.0", "ICD": driver }).to_string())?;
        Ok(path)
    }
}

/// Runs the conformance tests, and the unit tests of the pixel kernels and the library, whose names contain `filter`.
pub fn test(processor: Processor, filter: Option<&str>) -> Result<()> {
    let (root, folder) = (Root::of(processor)?, output_folder(processor.debian_name())?);
    let (runner, lavapipe) = (root.write_runner(&folder)?, root.write_manifest(&folder)?);
    let mut tests = processor.cargo(&format!("test --no-fail-fast {TESTED}"))?;
    tests.env(target_variable(processor.triple(), "RUNNER"), &runner).env("TACHYLITE_TEST_RUNNER", &runner);
    tests.env("MESA_SHADER_CACHE_DIR", system::cache_folder()?.join("shaders"));
    use_driver(&mut tests, &lavapipe).env_remove("TACHYLITE_DISABLE").arg("--").args(filter);
    if processor == Processor::Aarch64 {
        // qemu ignores the limit on the address space that this test sets.
        tests.args(["--skip", "host_has_no_memory"]);
    }
    tests.run()
}

/// Runs Debian's 32-bit glxgears and glmark2 with the 64-bit `tachylite run`, and keeps a screenshot of each.
pub fn run_32_bit_programs() -> Result<()> {
    system::require(&[system::PATCHELF, system::XWD])?;
    let (root, folder) = (Root::of(Processor::I686)?, output_folder("programs-i686")?);
    Layer::build_for(Processor::I686, false)?;
    let (layer, lavapipe) = (Layer::build(false)?, root.write_manifest(&folder)?);
    let start = |name: &str, server: &XServer| -> Result<Command> {
        let (original, copy) = (root.path.join("usr/bin").join(name), folder.join(name));
        let mut patchelf = Command::new("patchelf");
        patchelf.arg("--set-interpreter").arg(root.dynamic_linker()).arg("--output").args([&copy, &original]).run()?;
        let mut command = layer.command(copy);
        use_driver(&mut command, &lavapipe).env("LD_LIBRARY_PATH", root.libraries()).env("DISPLAY", &server.display);
        Ok(command)
    };

    let server = XServer::start(false)?;
    let mut glxgears = start("glxgears.i386-linux-gnu", &server)?.spawn()?;
    let seen = server.wait_for_picture(&folder.join("glxgears.xwd"));
    glxgears.kill()?;
    glxgears.wait()?;
    seen?;

    let server = XServer::start(false)?;
    let mut glmark2 = start("glmark2", &server)?;
    glmark2.args(["--size", "400x300", "--data-path"]).arg(root.path.join("usr/share/glmark2"));
    for scene in ["bump:duration=3", "build", "texture", "shading:shading=phong", "effect2d", "buffer", "shadow"] {
        glmark2.args([
            "--benchmark",
            &if scene.contains("duration") { scene.into() } else { format!("{scene}:duration=0.5") },
        ]);
    }
    let running = glmark2.stdout(std::process::Stdio::piped()).spawn()?;
    let seen = server.wait_for_picture(&folder.join("glmark2.xwd"));
    let output = running.wait_with_output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    print!("{printed}");
    ensure!(output.status.success() && printed.matches("FPS:").count() == 7, "glmark2 did not finish its scenes");
    ensure!(printed.contains("Tachylite"), "glmark2 ran on some other GL");
    println!("The screenshots are in {}", folder.display());
    seen
}
