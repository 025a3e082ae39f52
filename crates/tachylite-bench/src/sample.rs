//! One run of one workload, in a fresh process with an empty cache folder. Both ends of that process are here.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::contender::{Contender, Role};
use crate::graphics::Api;
use crate::stopwatch::{Stopwatch, Times};
use crate::workloads::{WORKLOADS, Work, Workload};

/// Starts the line that holds a result. Drivers print things too.
pub const MARKER: &str = "sample\t";

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Run one workload once in this process, as for a profiler: on --library if given, else on Vulkan
    #[arg(long, value_name = "WORKLOAD")]
    sample: Option<String>,
    #[arg(long, hide = true, requires = "sample")]
    memcpy: bool,
}

pub struct Sample {
    pub times: Times,
    pub renderer: Option<String>,
}

pub fn take(workload: &Workload, contender: &Contender) -> Result<Sample> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["--sample", workload.name]).args((contender.role == Role::Memcpy).then_some("--memcpy"));
    if let Some(library) = &contender.library {
        command.arg("--library").arg(library);
    }
    let title = format!("{} on {}", workload.name, contender.name);
    let [printed, _] = run_with_empty_cache(command.envs(contender.environment.iter().cloned()), &title)?;
    printed.lines().find_map(parse).with_context(|| format!("{title} gave no result"))
}

/// Returns the standard output and the standard error.
pub fn run_with_empty_cache(command: &mut Command, title: &str) -> Result<[String; 2]> {
    let cache = tempfile::tempdir().context("cannot make a cache folder")?;
    command.env_remove("MESA_SHADER_CACHE_DIR");
    // Mesa's device selection layer complains where there is no runtime folder.
    command.envs(["XDG_CACHE_HOME", "XDG_RUNTIME_DIR"].map(|variable| (variable, cache.path())));
    let output = command.output()?;
    let [printed, complaints] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    ensure!(output.status.success(), "{title} ended with {}: {}", output.status, complaints.trim_end());
    Ok([printed, complaints])
}

fn parse(line: &str) -> Option<Sample> {
    let mut fields = line.strip_prefix(MARKER)?.split('\t');
    let times = Times { wall: fields.next()?.parse().ok()?, cpu: fields.next()?.parse().ok()? };
    Some(Sample { times, renderer: fields.next().filter(|name| !name.is_empty()).map(str::to_owned) })
}

impl Arguments {
    /// Takes and prints a sample, if this process was started for one.
    pub fn take_here(&self, library: Option<&Path>) -> Option<Result<()>> {
        self.sample.as_deref().map(|name| self.run(name, library))
    }

    fn run(&self, name: &str, library: Option<&Path>) -> Result<()> {
        let workload = WORKLOADS.iter().find(|workload| workload.name == name).context("no such workload")?;
        let (mut api, mut watch) = (Api::new(library), Stopwatch::default());
        let outcome = match (workload.work, workload.memcpy) {
            (_, Some(run)) if self.memcpy => run(&mut watch),
            (Work::Host(run), _) => run(&mut watch),
            (Work::Twinned(run) | Work::GlOnly(run), _) => run(&mut api, &mut watch),
        };
        // A GL error says more than the wrong pixel that it leads to.
        let renderer = api.close()?.unwrap_or_default();
        outcome?;
        let Times { wall, cpu } = watch.per_operation();
        println!("{MARKER}{wall:e}\t{cpu:e}\t{renderer}");
        Ok(())
    }
}
