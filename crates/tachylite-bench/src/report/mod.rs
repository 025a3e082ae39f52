//! Turns median times into ratios, tables and a chart.

mod chart;
pub mod table;

use self::chart::Panel;
use crate::contender::{Contender, Role};
use crate::stopwatch::Times;
use crate::workloads::Workload;

pub type Clock = fn(Times) -> f64;

pub const WALL: Clock = |times| times.wall;
pub const CPU: Clock = |times| times.cpu;

/// What the layer's time is divided by.
const BASELINES: [(Role, &str); 3] = [(Role::Twin, "Vulkan"), (Role::Memcpy, "memcpy"), (Role::Peer, "fastest peer")];

/// Of the ratios that there are.
pub fn geometric_mean(ratios: &[Option<f64>]) -> f64 {
    let logarithms = Vec::from_iter(ratios.iter().flatten().map(|ratio| ratio.ln()));
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

pub struct Row {
    pub workload: &'static Workload,
    /// For each contender.
    pub times: Vec<Option<Times>>,
}

pub struct Report {
    pub contenders: Vec<Contender>,
    pub rows: Vec<Row>,
}

impl Report {
    fn fastest(&self, row: &Row, role: Role, clock: Clock) -> Option<f64> {
        let in_role = self.contenders.iter().zip(&row.times).filter(|(contender, _)| contender.role == role);
        in_role.filter_map(|(_, times)| times.map(clock)).reduce(f64::min)
    }

    /// For each baseline that ran, the layer's ratio in each of `rows`.
    fn ratios(&self, rows: &[&Row], clock: Clock) -> Vec<Panel> {
        let ratio = |row, role| Some(self.fastest(row, Role::Layer, clock)? / self.fastest(row, role, clock)?);
        let panels = BASELINES.map(|(role, name)| Panel {
            title: format!("Over {name}"),
            ratios: rows.iter().map(|row| ratio(row, role)).collect(),
        });
        panels.into_iter().filter(|panel| panel.ratios.iter().any(Option::is_some)).collect()
    }

    fn main_rows(&self) -> Vec<&Row> {
        self.rows.iter().filter(|row| row.workload.live_textures.is_none()).collect()
    }

    /// In Markdown.
    pub fn tables(&self) -> String {
        let named = |contender: &Contender| Some(format!("- {}: {}\n", contender.name, contender.renderer.as_ref()?));
        let mut text = String::from_iter(self.contenders.iter().filter_map(named));
        for (title, clock) in [("Wall time", WALL), ("CPU time", CPU)] {
            text += &table::render(&self.comparison(title, clock));
        }
        text + &table::render(&self.scaling())
    }

    /// A column for each contender that ran any of `rows`.
    fn time_columns(&self, rows: &[&Row], clock: Clock) -> Vec<(&str, Vec<Option<f64>>)> {
        let times = |index: usize| Vec::from_iter(rows.iter().map(|row| row.times[index].map(clock)));
        let columns = self.contenders.iter().enumerate().map(|(index, contender)| (&*contender.name, times(index)));
        columns.filter(|(_, times)| times.iter().any(Option::is_some)).collect()
    }

    fn comparison(&self, title: &str, clock: Clock) -> Vec<table::Column> {
        let rows = self.main_rows();
        let titles = rows.iter().map(|row| row.workload.title).chain((rows.len() > 1).then_some("Geometric mean"));
        let mut columns = vec![table::column(title, titles.map(Some), str::to_owned)];
        for (name, times) in self.time_columns(&rows, clock) {
            columns.push(table::column(name, times, table::duration));
        }
        for Panel { title, mut ratios } in self.ratios(&rows, clock) {
            ratios.push(Some(geometric_mean(&ratios)));
            columns.push(table::column(&title, ratios, table::ratio));
        }
        columns
    }

    /// Each time, and after the first of its kind how much it has grown since the one before.
    fn scaling(&self) -> Vec<table::Column> {
        let rows = Vec::from_iter(self.rows.iter().filter(|row| row.workload.live_textures.is_some()));
        let workloads = || rows.iter().map(|row| row.workload);
        let mut columns = vec![
            table::column("Wall time", workloads().map(|workload| Some(workload.title)), str::to_owned),
            table::column("Live textures", workloads().map(|workload| workload.live_textures), |live| live.to_string()),
        ];
        for (name, times) in self.time_columns(&rows, WALL) {
            let growth = Vec::from_iter((0..rows.len()).map(|index| {
                let before =
                    index.checked_sub(1).filter(|&before| rows[before].workload.title == rows[index].workload.title);
                Some(times[index]? / times[before?]?)
            }));
            columns
                .extend([table::column(name, times, table::duration), table::column("Growth", growth, table::ratio)]);
        }
        columns
    }

    /// In SVG.
    pub fn chart(&self) -> String {
        let mut rows = self.main_rows();
        rows.retain(|row| row.times.iter().flatten().count() > 1);
        chart::render(&Vec::from_iter(rows.iter().map(|row| row.workload.title)), &self.ratios(&rows, WALL))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workloads::WORKLOADS;

    fn report() -> Report {
        let mut contenders = Contender::layer_and_limits("layer.so".into());
        contenders.extend(["Slow slow.so", "Fast fast.so"].map(|peer| Contender::parse_peer(peer).unwrap()));
        let row = |name, microseconds: [f64; 5]| Row {
            workload: WORKLOADS.iter().find(|workload| workload.name == name).unwrap(),
            times: microseconds.map(|time| (time > 0.0).then_some(Times { wall: time / 1e6, cpu: 1.0 })).into(),
        };
        let rows = vec![
            row("draw_plain", [2.0, 1.0, 0.0, 16.0, 8.0]),
            row("startup", [8e3, 1e3, 0.0, 8e3, 0.0]),
            row("scale_create_100k", [5.0, 0.0, 0.0, 0.0, 0.0]),
            row("scale_draw_10k", [10.0, 0.0, 0.0, 0.0, 0.0]),
            row("scale_draw_100k", [15.0, 0.0, 0.0, 0.0, 0.0]),
        ];
        Report { contenders, rows }
    }

    #[test]
    fn tables_give_ratios_to_the_fastest_of_each_role() {
        let tables = report().tables();
        let expected = "
| Wall time           | Tachylite |  Vulkan |    Slow |    Fast | Over Vulkan | Over fastest peer |
|---------------------|----------:|--------:|--------:|--------:|------------:|------------------:|
| Draw with no change |   2.00 us | 1.00 us | 16.0 us | 8.00 us |        2.00 |              0.25 |
| Start up            |   8.00 ms | 1.00 ms | 8.00 ms |         |        8.00 |              1.00 |
| Geometric mean      |           |         |         |         |        4.00 |              0.50 |
";
        assert!(tables.starts_with(expected), "{tables}");
        let expected = "
| Create a texture        |        100000 |   5.00 us |        |
| Bind a texture and draw |         10000 |   10.0 us |        |
| Bind a texture and draw |        100000 |   15.0 us |   1.50 |
";
        assert!(tables.ends_with(expected), "{tables}");
    }

    #[test]
    fn bars_are_as_long_as_their_ratios() {
        let svg = report().chart();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let bars = document.descendants().filter(|node| node.has_tag_name("rect"));
        let widths = Vec::from_iter(bars.map(|bar| bar.attribute("width").unwrap().parse::<f64>().unwrap()));
        assert_eq!(Vec::from_iter(widths.chunks(2).map(|panel| (panel[1] / panel[0]).round())), [4.0, 4.0]);
    }
}
