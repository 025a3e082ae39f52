//! Frames as programs draw them, on a real GPU's drivers with no GPU beneath them.
//!
//! The time of such a frame is what it costs the CPU, in the GL and in the driver. What it would cost the GPU cannot be
//! timed, so `tachylite-ledger` counts it. No pixel is checked, as none is drawn. `cargo xtask` sets the drivers up, and
//! passes a launcher for each GL.

mod check;
mod report;
mod sample;
mod scene;
mod workloads;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use regex_lite::Regex;

use self::report::Row;
use self::sample::Contender;
use self::workloads::{WORKLOADS, Workload};

/// Times game-like frames on a GPU's drivers beside Zink and the native GL driver, and counts the GPU's work
#[derive(clap::Args)]
#[command(override_usage = "cargo xtask bench --gpu <GPU> [OPTIONS]")]
pub struct Arguments {
    /// Only the workloads whose name matches
    #[arg(long = "match", value_name = "REGEX", default_value = "", hide_default_value = true)]
    pattern: Regex,
    /// The samples of which each figure is the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// Time nothing, and fail if a count is above its ceiling or the validation layer objects
    #[arg(long)]
    check: bool,
    /// The build of the layer to time [default: the one beside this program]
    #[arg(long, value_name = "FILE.so")]
    library: Option<PathBuf>,
    /// Run one workload in this process on --library, as for a profiler under `cargo xtask on-gpu`
    #[arg(long, value_name = "WORKLOAD", requires = "library")]
    sample: Option<String>,
    /// How many frames that sample has [default: the workload's own number]
    #[arg(long, value_name = "N", requires = "sample")]
    frames: Option<NonZeroUsize>,
    #[arg(long, hide = true)]
    tachylite: Option<PathBuf>,
    #[arg(long, hide = true)]
    zink: Option<PathBuf>,
    #[arg(long, hide = true)]
    native: Option<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<()> {
    if let Some((name, library)) = arguments.sample.zip(arguments.library.as_deref()) {
        let workload = WORKLOADS.iter().find(|workload| workload.name == name).context("no such workload")?;
        return sample::run(workload, arguments.frames.map_or(workload.frames, NonZeroUsize::get), library);
    }
    let chosen = Vec::from_iter(WORKLOADS.iter().filter(|workload| arguments.pattern.is_match(workload.name)));
    let names = Vec::from_iter(WORKLOADS.iter().map(|workload| workload.name));
    ensure!(!chosen.is_empty(), "`{}` matches none of {}", arguments.pattern, names.join(", "));

    let contender = |name, launcher: Option<PathBuf>, library| {
        launcher.map(|launcher| Contender { name, launcher, library }).context("run `cargo xtask bench --gpu GPU`")
    };
    let layer = contender("Tachylite", arguments.tachylite, crate::layer_library(arguments.library)?)?;
    if arguments.check {
        return check::run(&chosen, &layer);
    }
    let zink = contender("Zink", arguments.zink, "libEGL.so.1".into())?;
    let contenders = [layer, zink, contender("the native driver", arguments.native, "libEGL.so.1".into())?];
    let rows = chosen.into_iter().map(|workload| measure(workload, &contenders, arguments.runs.get()));
    print!("{}", report::render(&rows.collect::<Result<Vec<_>>>()?));
    Ok(())
}

/// The contenders take turns, so that a busy spell of the machine falls on all of them.
fn measure(workload: &'static Workload, contenders: &[Contender; 3], runs: usize) -> Result<Row> {
    eprintln!("{}", workload.name);
    let mut row = Row { workload, samples: Default::default() };
    let [layer, peers @ ..] = contenders;
    for _ in 0..runs {
        row.samples[0].push(sample::take(workload, workload.frames, layer, &[])?);
        for (peer, samples) in peers.iter().zip(&mut row.samples[1..]) {
            match sample::take(workload, workload.frames, peer, &[]) {
                Ok(sample) => {
                    // Mesa falls back to another driver in silence.
                    let is_zink = sample.renderer.starts_with("zink");
                    let is_right = is_zink == (peer.name == "Zink") && !sample.renderer.contains("llvmpipe");
                    ensure!(is_right, "{} was asked for, and {} answered", peer.name, sample.renderer);
                    samples.push(sample);
                }
                // A peer may lack something that a workload needs, or need a GPU for it.
                Err(error) => eprintln!("warning: {error:#}"),
            }
        }
    }
    Ok(row)
}
