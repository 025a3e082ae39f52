//! One run of one workload, in a fresh process on a GPU's driver. Both ends of that process are here.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Error, Result, ensure};
use glow::HasContext;
use libloading::Library;
use tachylite_ledger::{Counts, LIBRARY_VARIABLE, TAKE_COUNTS};

use super::scene::Scene;
use super::workloads::Workload;
use crate::sample::{MARKER, run_with_empty_cache};
use crate::stopwatch::{Stopwatch, Times};

/// Frames that are drawn first, and neither timed nor counted.
const WARM_UP: usize = 4;

/// A GL on a GPU's drivers.
pub struct Contender {
    pub name: &'static str,
    /// A program that starts another on those drivers.
    pub launcher: PathBuf,
    /// Its libEGL.
    pub library: PathBuf,
}

pub struct Sample {
    pub frames: usize,
    /// For one frame.
    pub times: Times,
    /// For all of them.
    pub counts: Counts,
    pub renderer: String,
    /// What the process wrote to its standard error.
    pub complaints: String,
}

pub fn take(workload: &Workload, frames: usize, contender: &Contender, variables: &[(&str, &str)]) -> Result<Sample> {
    let mut command = Command::new(&contender.launcher);
    command.arg(std::env::current_exe()?).args(["frames", "--sample", workload.name, "--frames", &frames.to_string()]);
    command.arg("--library").arg(&contender.library).envs(variables.iter().copied());
    let title = format!("{} on {}", workload.name, contender.name);
    let [printed, complaints] = run_with_empty_cache(&mut command, &title)?;
    let (times, counts, renderer) =
        printed.lines().find_map(parse).with_context(|| format!("{title} gave no result"))?;
    Ok(Sample { frames, times, counts, renderer, complaints })
}

fn parse(line: &str) -> Option<(Times, Counts, String)> {
    let mut fields = line.strip_prefix(MARKER)?.split('\t');
    let times = Times { wall: fields.next()?.parse().ok()?, cpu: fields.next()?.parse().ok()? };
    let mut count = || fields.next()?.parse().ok();
    let counts = Counts { passes: count()?, stalls: count()?, drains: count()?, traffic: count()? };
    Some((times, counts, fields.next()?.to_owned()))
}

fn find_ledger() -> Result<extern "C" fn() -> Counts> {
    let path = std::env::var_os(LIBRARY_VARIABLE).context("there is no ledger: run this under `cargo xtask on-gpu`")?;
    // SAFETY: the library is the ledger of this build, and is never unloaded.
    unsafe { Ok(*Box::leak(Box::new(Library::new(path)?)).get(TAKE_COUNTS.as_bytes())?) }
}

/// Does what a swap would: submits the frame, and lets the host run at most two frames ahead of the GPU.
fn end_frame(gl: &glow::Context, fences: &mut VecDeque<glow::Fence>) -> Result<()> {
    // SAFETY: the context is current, and each fence is deleted once.
    unsafe {
        fences.push_back(gl.fence_sync(glow::SYNC_GPU_COMMANDS_COMPLETE, 0).map_err(Error::msg)?);
        gl.flush();
        if fences.len() > 2
            && let Some(oldest) = fences.pop_front()
        {
            gl.client_wait_sync(oldest, 0, i32::MAX);
            gl.delete_sync(oldest);
        }
    }
    Ok(())
}

/// Takes a sample in this process, and prints it.
pub fn run(workload: &Workload, frames: usize, library: &Path) -> Result<()> {
    let take_counts = find_ledger()?;
    // Tearing a context down is no part of a frame, and some drivers cannot do it without a GPU.
    let scene = Box::leak(Box::new(Scene::open(library, WARM_UP + frames)?));
    let (mut draw, mut fences) = ((workload.set_up)(scene)?, VecDeque::new());
    let mut frame = |number| {
        scene.clear(scene.screen);
        draw(number)?;
        end_frame(&scene.gl, &mut fences)
    };
    // SAFETY: the context is current.
    let finish = || unsafe { scene.gl.finish() };

    (0..WARM_UP).try_for_each(&mut frame)?;
    finish();
    take_counts();
    let mut watch = Stopwatch::default();
    let mut counts = watch.time(frames, || {
        (WARM_UP..WARM_UP + frames).try_for_each(&mut frame)?;
        let counts = take_counts();
        finish();
        Ok(counts)
    })?;
    // A GL that records on a thread of its own may have been behind. The stall of `glFinish` is not the workload's.
    let late = take_counts();
    counts.passes += late.passes;
    counts.drains += late.drains;
    counts.traffic += late.traffic;

    // SAFETY: the context is current.
    let (error, names) =
        unsafe { (scene.gl.get_error(), [glow::RENDERER, glow::VERSION].map(|it| scene.gl.get_parameter_string(it))) };
    ensure!(error == glow::NO_ERROR, "GL error {error:#06x}");
    let (Times { wall, cpu }, Counts { passes, stalls, drains, traffic }) = (watch.per_operation(), counts);
    println!("{MARKER}{wall:e}\t{cpu:e}\t{passes}\t{stalls}\t{drains}\t{traffic}\t{}", names.join(", "));
    Ok(())
}
