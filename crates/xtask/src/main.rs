//! The project's tasks, run as `cargo xtask`.

#![forbid(unsafe_code)]

mod bench;
mod cross;
mod demo;
mod dist;
mod examples;
mod generate;
mod layer;
mod mesa;
mod on_gpu;
mod profiles;
mod released;
mod report;
mod sharing;
mod shell;
mod suites;
mod system;
mod test;
mod unpack;
mod windows;

use std::path::Path;

use clap::Parser;

use crate::suites::{cts, piglit};

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run two ordinary C programs on the layer
    Demo,
    /// Run every check that CI runs
    Test(test::Arguments),
    /// Run piglit, and compare the results with the lists in conformance/piglit, or with a peer's
    Piglit(piglit::Arguments),
    /// Run a Khronos CTS that you have built, and compare the results with a list of known misses, or with a peer's
    Cts(cts::Arguments),
    /// Time the layer beside the same work in Vulkan, memcpy and other GLs
    Bench(bench::Arguments),
    /// Run a program on a real GPU's driver with no GPU, or on the newest lavapipe
    OnGpu(on_gpu::Arguments),
    /// Run the conformance tests on this machine's own GPU, and write a report
    Report,
    /// Build a tarball and Debian packages in target/dist
    Dist(dist::Arguments),
    /// Record the real GPUs' drivers in conformance/profiles, for the test layer to imitate
    Profiles(profiles::Arguments),
    /// Rewrite the `generated` folders from Khronos's XML
    Generate {
        /// Change nothing, and fail if a file is out of date
        #[arg(long)]
        check: bool,
    },
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("xtask lives two levels below the root")
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Demo => demo::run(),
        Task::Test(arguments) => test::run(&arguments),
        Task::Piglit(arguments) => piglit::run(&arguments),
        Task::Cts(arguments) => cts::run(&arguments),
        Task::Bench(arguments) => bench::run(&arguments),
        Task::OnGpu(arguments) => on_gpu::run(&arguments),
        Task::Report => report::run(),
        Task::Dist(arguments) => dist::run(&arguments),
        Task::Profiles(arguments) => profiles::run(&arguments),
        Task::Generate { check } => generate::run(check),
    }
}
