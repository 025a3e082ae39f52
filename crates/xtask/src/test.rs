//! `cargo xtask test`: everything that CI checks, on software Vulkan drivers.
//!
//! A failed step does not stop the later ones, so one run shows all that is wrong.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::cross::{self, Processor};
use crate::layer::Layer;
use crate::mesa::{Gpu, Mesa};
use crate::shell::{Run, cargo};
use crate::suites::piglit;
use crate::system::{self, use_driver};
use crate::{bench, demo, examples, generate, released, sharing, windows};

#[derive(clap::Args)]
pub struct Arguments {
    /// The steps to run [default: those that CI runs]
    steps: Vec<Step>,
    /// In the steps aarch64 and i686, run only the tests whose names contain this
    #[arg(long = "match", value_name = "TEXT")]
    filter: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Step {
    /// rustfmt
    Format,
    /// The generated code matches Khronos's XML
    Generated,
    /// Clippy on all targets, with warnings denied
    Clippy,
    /// Every test of the workspace on lavapipe, conformance/ among them
    Workspace,
    /// conformance/ again on SwiftShader, on both drivers with every fallback forced, and in the shapes of real GPUs
    Drivers,
    /// EGL and GLX in X11 windows, in place of libglvnd and as its vendor
    Windows,
    /// The programs in examples/
    Examples,
    /// Memory and semaphores shared with a Vulkan process, an NV12 dma-buf, and GBM
    Sharing,
    /// No C symbol, extension or name for TACHYLITE_DISABLE of the released commit has gone
    Released,
    /// A fixed sample of piglit
    Piglit,
    /// Game-like frames on an AMD GPU's driver: the work that they ask of the GPU, and the newest validation layer
    Frames,
    /// The product compiles for aarch64 and i686
    Processors,
    /// conformance/ and the NEON kernels on aarch64, under qemu
    Aarch64,
    /// conformance/ on 32-bit x86
    I686,
    /// 32-bit glxgears and glmark2, started by the 64-bit `tachylite run`
    Programs32,
    /// The Rust examples for Windows, under Wine
    Wine,
    /// The Rust crate type-checks for macOS and Android
    Systems,
    /// A crate outside the workspace gets this one from git, and runs the released examples and one that uses wgpu
    Downstream,
    /// conformance/ on the newest lavapipe, under the newest validation layer
    Newest,
    /// The storage sweep and sparse storage on four real GPUs' drivers, judged by all but their texels
    Storage,
    /// cargo-semver-checks on the Rust API, against the released commit
    Semver,
}

/// The steps that run only when they are named.
const OPTIONAL: &[Step] = &[
    Step::Aarch64,
    Step::I686,
    Step::Programs32,
    Step::Wine,
    Step::Systems,
    Step::Downstream,
    Step::Newest,
    Step::Storage,
    Step::Semver,
];

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut packages = vec![system::KHRONOS_XML, system::VALIDATION, system::SPIRV_TOOLS, system::XVFB];
    packages.extend([system::GLVND_HEADERS, system::GBM_HEADERS, system::VULKAN_HEADERS, system::WAYLAND_EGL]);
    packages.extend(demo::PACKAGES.into_iter().chain(system::WINIT));
    packages.extend(system::offers_swiftshader().then_some(system::SWIFTSHADER));
    system::require(&packages)?;

    let usual = Vec::from_iter(Step::value_variants().iter().copied().filter(|step| !OPTIONAL.contains(step)));
    let steps = if arguments.steps.is_empty() { &usual } else { &arguments.steps };
    let mut outcomes = Vec::new();
    for &step in steps {
        println!("\n=== {step:?}");
        let start = Instant::now();
        let result = run_step(step, arguments.filter.as_deref()).inspect_err(|error| eprintln!("error: {error:#}"));
        outcomes.push((format!("{step:?}"), result.is_ok(), start.elapsed().as_secs()));
    }
    println!();
    for (step, passed, seconds) in &outcomes {
        println!("{step:<12} {:<7} {seconds:>4} s", if *passed { "ok" } else { "FAILED" });
    }
    ensure!(outcomes.iter().all(|outcome| outcome.1), "some steps failed");
    Ok(())
}

/// Every step builds the whole workspace, so that Cargo picks the same features each time and compiles nothing twice.
fn build_all() -> Result<Layer> {
    cargo("build --workspace --all-targets").run()?;
    Layer::built(false)
}

fn run_step(step: Step, filter: Option<&str>) -> Result<()> {
    let lavapipe = system::lavapipe().context("lavapipe is not installed")?;
    match step {
        Step::Format => cargo("fmt --all --check").run(),
        Step::Generated => generate::run(true),
        Step::Clippy => cargo("clippy --workspace --all-targets -- --deny warnings").run(),
        Step::Workspace => {
            build_all()?;
            validated(&mut cargo("test --workspace --no-fail-fast -- --quiet"), &lavapipe).run()
        }
        Step::Drivers => other_drivers(lavapipe),
        Step::Windows => windows::check(&build_all()?, &lavapipe),
        Step::Sharing => sharing::check(&build_all()?, &lavapipe),
        Step::Examples => examples::check(&build_all()?, &lavapipe),
        Step::Released => released::check_library(&build_all()?, &lavapipe),
        Step::Semver => released::check_rust_api(),
        Step::Piglit => piglit::check_sample(&build_all()?),
        Step::Frames => bench::check_counts(&build_all()?),
        Step::Processors => cross::check_processors(),
        Step::Aarch64 => cross::linux::test(Processor::Aarch64, filter),
        Step::I686 => cross::linux::test(Processor::I686, filter),
        Step::Programs32 => cross::linux::run_32_bit_programs(),
        Step::Wine => cross::wine::run_examples(&lavapipe),
        Step::Systems => cross::check_systems(),
        Step::Downstream => released::check_downstream(&build_all()?, &lavapipe),
        // That validation layer counts a submission that failed as made, and so objects to its being tried again.
        Step::Newest => conformance_on(Gpu::Lavapipe)?.args(["--skip", "windows::any_call"]).run(),
        Step::Storage => storage_on_gpus(),
    }
}

fn validated<'a>(command: &'a mut Command, driver: &Path) -> &'a mut Command {
    // Each test process has an empty cache folder, so lavapipe would compile the same shaders again in every run.
    command.envs(system::cache_folder().map(|folder| ("MESA_SHADER_CACHE_DIR", folder.join("shaders"))));
    use_driver(command, driver).env("TACHYLITE_VALIDATE", "1").env_remove("TACHYLITE_DISABLE")
}

/// Cargo, about to run the conformance tests.
pub fn conformance_command() -> Command {
    cargo("test --workspace --test conformance -- --quiet")
}

fn other_drivers(lavapipe: PathBuf) -> Result<()> {
    build_all()?;
    let mut runs = vec![("lavapipe", lavapipe.clone(), "TACHYLITE_DISABLE", "fallbacks")];
    runs.push(("lavapipe", lavapipe.clone(), "TACHYLITE_DISABLE", "software_policy,unified_memory"));
    // The two profiles that differ most; more would take CI past its 20 minutes.
    runs.extend(["nvidia", "phone"].map(|shape| ("lavapipe", lavapipe.clone(), "TACHYLITE_TEST_PROFILE", shape)));
    match system::swiftshader() {
        Some(manifest) => runs
            .extend(["", "fallbacks"].map(|disabled| ("SwiftShader", manifest.clone(), "TACHYLITE_DISABLE", disabled))),
        None => eprintln!("warning: this system does not package SwiftShader; install Google Chrome to test on it too"),
    }
    let mut failed = Vec::new();
    for (name, manifest, variable, value) in runs {
        let title = format!("{name} with {variable}={value}");
        println!("--- {title}");
        if validated(&mut conformance_command(), &manifest).env(variable, value).run().is_err() {
            failed.push(title);
        }
    }
    ensure!(failed.is_empty(), "failed on {}", failed.join("; "));
    Ok(())
}

fn storage_on_gpus() -> Result<()> {
    [Gpu::Rx6800, Gpu::Rtx3080, Gpu::Adreno740, Gpu::AppleM1].into_iter().try_for_each(|gpu| {
        conformance_on(gpu)?
            .args(["texture::sweep", "storage::sparse"])
            .env("TACHYLITE_TEST_EXECUTES_NOTHING", "1")
            .run()
    })
}

/// The conformance tests, about to run on one of the newest Mesa's drivers.
fn conformance_on(gpu: Gpu) -> Result<Command> {
    let layer = build_all()?;
    let messages = cargo("test --workspace --test conformance --no-run --message-format json").read()?;
    let artifacts = messages.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
    let mut tests = artifacts.filter(|artifact| artifact["target"]["name"] == "conformance");
    let program = tests.find_map(|artifact| artifact["executable"].as_str().map(PathBuf::from));
    let mut command = Mesa::newest()?.relinked(&program.context("Cargo built no conformance tests")?, gpu, &layer)?;
    command.arg("--quiet").current_dir(crate::workspace_root().join("conformance"));
    command.env("TACHYLITE_VALIDATE", "1");
    Ok(command)
}

/// Runs a program that checks its own pixels, and fails also if the layer or the validation layer complained.
pub fn run_silently(command: &mut Command, driver: &Path) -> Result<()> {
    let output = validated(command, driver).output()?;
    let [printed, complaints] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    print!("{printed}");
    ensure!(output.status.success() && !complaints.contains("tachylite: "), "{command:?} failed:\n{complaints}");
    ensure!(printed.contains("Tachylite"), "{command:?} ran on some other GL");
    Ok(())
}
