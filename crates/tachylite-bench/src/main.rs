//! Times Tachylite beside its limits (the same work written against Vulkan, and `memcpy`) and beside other GLs.
//!
//! A workload is written once, against [`graphics::Graphics`], which `gl` and `twin` implement. Each sample is a
//! process of its own (`sample`). `frames` is a second set of workloads, for the drivers of real GPUs.

mod contender;
mod frames;
mod gl;
mod graphics;
mod report;
mod sample;
mod shaders;
mod stopwatch;
mod twin;
mod workloads;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use regex_lite::Regex;

use crate::contender::Contender;
use crate::report::{Report, Row};
use crate::stopwatch::Times;
use crate::workloads::{WORKLOADS, Workload};

/// Times the layer beside the same work in Vulkan, memcpy and other GLs, on the driver that VK_ICD_FILENAMES selects
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench", args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
#[command(
    after_help = "With --gpu NAME, such as rx6800, it times frames on a real GPU's drivers: see --gpu NAME --help."
)]
struct Arguments {
    /// Only the workloads whose name matches
    #[arg(long = "match", value_name = "REGEX", default_value = "", hide_default_value = true)]
    pattern: Regex,
    /// The samples of which each time is the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// Another GL to time, such as 'Zink libEGL.so.1 GALLIUM_DRIVER=zink LIBGL_ALWAYS_SOFTWARE=1'
    #[arg(long = "peer", value_name = "'NAME LIBEGL [VARIABLE=VALUE]...'", value_parser = Contender::parse_peer)]
    peers: Vec<Contender>,
    /// Draw the ratios of wall time
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    /// The build of the layer to time [default: the one beside this program]
    #[arg(long, value_name = "FILE.so")]
    library: Option<PathBuf>,
    #[command(flatten)]
    sample: sample::Arguments,
    #[command(subcommand)]
    mode: Option<Mode>,
}

#[derive(clap::Subcommand)]
enum Mode {
    #[command(hide = true)]
    Frames(frames::Arguments),
}

fn layer_library(chosen: Option<PathBuf>) -> Result<PathBuf> {
    Ok(match chosen {
        Some(library) => std::path::absolute(library)?,
        None => std::env::current_exe()?.with_file_name("libtachylite_libgl.so"),
    })
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if let Some(Mode::Frames(arguments)) = arguments.mode {
        return frames::run(arguments);
    }
    if let Some(outcome) = arguments.sample.take_here(arguments.library.as_deref()) {
        return outcome;
    }
    let library = layer_library(arguments.library)?;
    let chosen = Vec::from_iter(WORKLOADS.iter().filter(|workload| arguments.pattern.is_match(workload.name)));
    let names = Vec::from_iter(WORKLOADS.iter().map(|workload| workload.name));
    ensure!(!chosen.is_empty(), "`{}` matches none of {}", arguments.pattern, names.join(", "));

    let mut contenders = Contender::layer_and_limits(library);
    contenders.extend(arguments.peers);
    let mut rows = Vec::new();
    for workload in chosen {
        eprintln!("{}", workload.name);
        rows.push(measure(workload, &mut contenders, arguments.runs.get())?);
    }
    let report = Report { contenders, rows };
    print!("{}", report.tables());
    if let Some(path) = arguments.chart {
        std::fs::write(&path, report.chart()).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// The contenders take turns, so that a busy spell of the machine falls on all of them.
fn measure(workload: &'static Workload, contenders: &mut [Contender], runs: usize) -> Result<Row> {
    let mut samples = Vec::from_iter(contenders.iter().map(|contender| contender.runs(workload).then(Vec::new)));
    for _ in 0..runs {
        for (contender, entry) in contenders.iter_mut().zip(&mut samples) {
            let Some(taken) = entry else { continue };
            match sample::take(workload, contender) {
                Ok(sample) => {
                    taken.push(sample.times);
                    contender.renderer = contender.renderer.take().or(sample.renderer);
                }
                // A peer may lack something that a workload needs.
                Err(error) if contender.is_peer() => {
                    eprintln!("warning: {error:#}");
                    *entry = None;
                }
                Err(error) => return Err(error),
            }
        }
    }
    Ok(Row { workload, times: samples.iter().map(|taken| taken.as_deref().map(Times::median)).collect() })
}
