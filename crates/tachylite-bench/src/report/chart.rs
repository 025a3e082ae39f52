//! A horizontal bar chart in SVG. It has no background, and its colours can be read on both white and black.

const TEXT: &str = "#7a828c";
const FASTER: &str = "#2f9e8f";
const SLOWER: &str = "#d9822b";

const LABELS_WIDTH: f64 = 250.0;
const BARS_WIDTH: f64 = 160.0;
/// The bars, and room for a number after the longest.
const PANEL_WIDTH: f64 = BARS_WIDTH + 56.0;
const TOP: f64 = 60.0;
const ROW_HEIGHT: f64 = 24.0;
const BAR_HEIGHT: f64 = 14.0;

/// The ratios to one baseline, on a scale of their own.
pub struct Panel {
    pub title: String,
    /// One for each label.
    pub ratios: Vec<Option<f64>>,
}

fn middle_of_row(row: usize) -> f64 {
    TOP + (row as f64 + 0.5) * ROW_HEIGHT
}

/// `middle` is the height of the text's centre. The project's own titles need no escaping.
fn text(x: f64, middle: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{:.1}"{attributes}>{content}</text>"#, middle + 4.5)
}

pub fn render(labels: &[&str], panels: &[Panel]) -> String {
    let bottom = TOP + labels.len() as f64 * ROW_HEIGHT;
    let (width, height) = (LABELS_WIDTH + panels.len().max(1) as f64 * PANEL_WIDTH, bottom + ROW_HEIGHT);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#
        ),
        format!(r#"  font-family="sans-serif" font-size="13" fill="{TEXT}">"#),
        text(8.0, 14.0, r#" font-weight="bold""#, "Tachylite's wall time as a ratio: shorter is faster"),
    ];
    for (row, label) in labels.iter().enumerate() {
        lines.push(text(LABELS_WIDTH - 12.0, middle_of_row(row), r#" text-anchor="end""#, label));
    }
    for (index, panel) in panels.iter().enumerate() {
        panel.draw(LABELS_WIDTH + index as f64 * PANEL_WIDTH, bottom, &mut lines);
    }
    lines.join("\n") + "\n</svg>\n"
}

impl Panel {
    fn draw(&self, left: f64, bottom: f64, lines: &mut Vec<String>) {
        let unit = BARS_WIDTH / self.ratios.iter().flatten().copied().fold(1.0, f64::max);
        let level = left + unit;
        lines.push(text(left, TOP - 14.0, r#" font-weight="bold""#, &self.title));
        for (row, ratio) in self.ratios.iter().enumerate() {
            let Some(ratio) = *ratio else { continue };
            let (middle, length) = (middle_of_row(row), ratio * unit);
            let (top, color) = (middle - BAR_HEIGHT / 2.0, if ratio > 1.0 { SLOWER } else { FASTER });
            lines.push(format!(
                r#"<rect x="{left}" y="{top}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2" fill="{color}"/>"#
            ));
            // Past the line, so that it crosses no number.
            lines.push(text(level.max(left + length) + 6.0, middle, "", &super::table::ratio(ratio)));
        }
        lines.push(format!(r#"<path d="M{level:.1} {TOP}V{bottom}" stroke="{TEXT}" stroke-dasharray="3 3"/>"#));
        lines.push(text(level, bottom + 10.0, r#" text-anchor="middle""#, "1"));
    }
}
