//! Holds the layer's counts to each workload's ceiling. No time is measured, so the outcome is the same on any machine.

use anyhow::{Result, ensure};
use tachylite_ledger::{Counts, LAG_VARIABLE};

use super::sample::{self, Contender};
use super::scene::SCREEN_PIXELS;
use super::workloads::{Ceiling, Workload};

const FRAMES: usize = 3;
/// An hour, so that the GPU finishes nothing until the host waits for it, however slow the host is.
const LAG: &str = "3600000";

/// Describes each count of `frames` frames that is too high.
fn excesses(counts: Counts, frames: u64, ceiling: Ceiling) -> Vec<String> {
    let rows = [
        ("passes", counts.passes, ceiling.passes, 1),
        ("stalls", counts.stalls, 0, 1),
        ("drains", counts.drains, 0, 1),
        ("screens of traffic", counts.traffic, ceiling.screens, SCREEN_PIXELS as u64),
    ];
    let excess = |(name, count, most, unit): (_, u64, u64, u64)| {
        let per_frame = count as f64 / (frames * unit) as f64;
        (count > most * unit * frames).then(|| format!("{per_frame:.1} {name} a frame, where {most} would do"))
    };
    rows.into_iter().filter_map(excess).collect()
}

fn check_one(workload: &Workload, layer: &Contender, validate: &str) -> Result<()> {
    let variables = [(LAG_VARIABLE, LAG), ("TACHYLITE_VALIDATE", validate)];
    let sample = sample::take(workload, FRAMES, layer, &variables)?;
    ensure!(!sample.complaints.contains("tachylite: "), "the layer said:\n{:.2000}", sample.complaints.trim_end());
    let excesses = excesses(sample.counts, FRAMES as u64, workload.ceiling);
    ensure!(excesses.is_empty(), "{}", excesses.join("; "));
    Ok(())
}

pub fn run(workloads: &[&Workload], layer: &Contender) -> Result<()> {
    // The two runs of each workload share nothing, and so go side by side.
    let failures = std::thread::scope(|scope| {
        let runs = [("0", ""), ("1", " under validation")].map(|(validate, remark)| {
            scope.spawn(move || {
                let failures = workloads.iter().filter_map(|it| Some((it.name, check_one(it, layer, validate).err()?)));
                failures.map(|(name, error)| println!("{name}{remark}: {error:#}")).count()
            })
        });
        runs.into_iter().map(|run| run.join().unwrap_or(workloads.len())).sum::<usize>()
    });
    println!("frames: {} passed, {failures} failed", workloads.len() * 2 - failures);
    ensure!(failures == 0, "some frames ask too much of the GPU, or are not valid");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_count_too_many_in_any_frame_is_an_excess() {
        let ceiling = Ceiling { passes: 1, screens: 2 };
        let least = Counts { passes: 2, stalls: 0, drains: 0, traffic: 4 * SCREEN_PIXELS as u64 };
        assert!(excesses(least, 2, ceiling).is_empty());
        assert_eq!(excesses(Counts { passes: 3, ..least }, 2, ceiling), ["1.5 passes a frame, where 1 would do"]);
        let all = Counts { passes: 3, stalls: 1, drains: 1, traffic: least.traffic + 1 };
        assert_eq!(excesses(all, 2, ceiling).len(), 4);
    }
}
