//! The table of frames, in Markdown.

use tachylite_ledger::Counts;

use super::sample::Sample;
use super::workloads::Workload;
use crate::report::table::{self, Column};
use crate::report::{CPU, Clock, WALL, geometric_mean};
use crate::stopwatch::{Times, median};

const LAYER: usize = 0;
const ZINK: usize = 1;
const NATIVE: usize = 2;

pub struct Row {
    pub workload: &'static Workload,
    /// Those of Tachylite, Zink and the native driver. A peer that cannot run the workload has none.
    pub samples: [Vec<Sample>; 3],
}

impl Row {
    fn time(&self, contender: usize, clock: Clock) -> Option<f64> {
        let times = Vec::from_iter(self.samples[contender].iter().map(|sample| sample.times));
        (!times.is_empty()).then(|| clock(Times::median(&times)))
    }

    /// The layer's and Zink's, for one frame.
    fn count(&self, which: fn(Counts) -> f64) -> String {
        let show = |contender: usize| {
            let samples = &self.samples[contender];
            let counts = samples.iter().map(|sample| which(sample.counts) / sample.frames as f64);
            if samples.is_empty() { "-".into() } else { format!("{:.1}", median(counts)).replace(".0", "") }
        };
        format!("{} / {}", show(LAYER), show(ZINK))
    }
}

fn ratios(heading: &str, rows: &[Row], peer: usize, clock: Clock) -> Column {
    let mut ratios = Vec::from_iter(rows.iter().map(|row| Some(row.time(LAYER, clock)? / row.time(peer, clock)?)));
    let worst = ratios.iter().flatten().copied().reduce(f64::max);
    ratios.extend([worst.map(|_| geometric_mean(&ratios)), worst]);
    table::column(heading, ratios, table::ratio)
}

pub fn render(rows: &[Row]) -> String {
    const NAMES: [&str; 3] = ["Tachylite", "Zink", "Native"];
    let mut text = String::new();
    for (contender, name) in NAMES.iter().enumerate() {
        let sample = rows.iter().find_map(|row| row.samples[contender].first());
        text.extend(sample.map(|sample| format!("- {name}: {}\n", sample.renderer)));
    }
    text += "\nTimes are wall time for one frame, on drivers that execute nothing. Counts are Tachylite's / Zink's for one \
             frame,\nand traffic is in megasamples.\n";

    let titles = rows.iter().map(|row| row.workload.title).chain(["Geometric mean", "Worst"]);
    let mut columns = vec![table::column("Frame", titles.map(Some), str::to_owned)];
    for (contender, name) in NAMES.iter().enumerate() {
        columns.push(table::column(name, rows.iter().map(|row| row.time(contender, WALL)), table::duration));
    }
    columns.push(ratios("Over Zink", rows, ZINK, WALL));
    columns.push(ratios("In CPU time", rows, ZINK, CPU));
    columns.push(ratios("Over native", rows, NATIVE, WALL));
    let counts = |heading, which| table::column(heading, rows.iter().map(|row| Some(row.count(which))), |cell| cell);
    columns.push(counts("Passes", |counts| counts.passes as f64));
    columns.push(counts("Stalls", |counts| counts.stalls as f64));
    columns.push(counts("Drains", |counts| counts.drains as f64));
    columns.push(counts("Traffic", |counts| counts.traffic as f64 / 1e6));
    text + &table::render(&columns)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frames::workloads::WORKLOADS;

    fn samples(milliseconds: f64, passes: u64) -> Vec<Sample> {
        let times = Times { wall: milliseconds / 1e3, cpu: 1.0 };
        let counts = Counts { passes, stalls: 5, drains: 0, traffic: 100_000_000 };
        vec![Sample { frames: 10, times, counts, renderer: "GL".into(), complaints: String::new() }]
    }

    #[test]
    fn a_peer_that_failed_is_left_out_of_the_means() {
        let rows = [
            Row { workload: &WORKLOADS[0], samples: [samples(1.0, 10), samples(8.0, 20), samples(2.0, 0)] },
            Row { workload: &WORKLOADS[1], samples: [samples(4.0, 10), samples(2.0, 20), Vec::new()] },
        ];
        let text = render(&rows);
        let cells = |title| {
            let line = text.lines().find(|line| line.contains(title)).unwrap();
            Vec::from_iter(line.split('|').skip(2).map(str::trim).filter(|cell| !cell.is_empty())).join(", ")
        };
        let first = "1.00 ms, 8.00 ms, 2.00 ms, 0.12, 1.00, 0.50, 1 / 2, 0.5 / 0.5, 0 / 0, 10 / 10";
        assert_eq!(cells(WORKLOADS[0].title), first);
        assert_eq!([cells("Geometric mean"), cells("Worst")], ["0.50, 1.00, 0.50", "2.00, 1.00, 0.50"]);
    }
}
