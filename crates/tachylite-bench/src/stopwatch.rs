//! Wall time and process CPU time.

use std::time::Instant;

use anyhow::Result;

/// In seconds. The CPU time is that of all threads, the driver's included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Times {
    pub wall: f64,
    pub cpu: f64,
}

impl Times {
    /// Of at least one sample.
    pub fn median(samples: &[Self]) -> Self {
        Self { wall: median(samples.iter().map(|it| it.wall)), cpu: median(samples.iter().map(|it| it.cpu)) }
    }
}

/// Of at least one value.
pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut sorted = Vec::from_iter(values);
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// Adds up the timed stretches of a workload.
#[derive(Default)]
pub struct Stopwatch {
    spent: Times,
    operations: usize,
}

impl Stopwatch {
    pub fn time<T>(&mut self, operations: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (cpu, wall) = (cpu_seconds(), Instant::now());
        let outcome = work();
        self.spent.wall += wall.elapsed().as_secs_f64();
        self.spent.cpu += cpu_seconds() - cpu;
        self.operations += operations;
        outcome
    }

    /// Runs round 0 to warm up, then times rounds 1 to `rounds`, of `operations` each.
    pub fn rounds(&mut self, rounds: u8, operations: usize, mut round: impl FnMut(u8) -> Result<()>) -> Result<()> {
        round(0)?;
        self.time(usize::from(rounds) * operations, || (1..=rounds).try_for_each(round))
    }

    pub fn per_operation(&self) -> Times {
        let operations = self.operations as f64;
        Times { wall: self.spent.wall / operations, cpu: self.spent.cpu / operations }
    }
}

fn cpu_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_clock_has_its_own_median() {
        let samples = [(9.0, 2.0), (1.0, 4.0), (2.0, 8.0), (3.0, 1.0)].map(|(wall, cpu)| Times { wall, cpu });
        assert_eq!(Times::median(&samples[..3]), Times { wall: 2.0, cpu: 4.0 });
        assert_eq!(Times::median(&samples), Times { wall: 2.5, cpu: 3.0 });
    }
}
