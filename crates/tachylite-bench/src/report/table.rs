//! Markdown tables that also line up in a terminal.

/// A heading, then cells.
pub type Column = Vec<String>;

pub fn column<T>(heading: &str, values: impl IntoIterator<Item = Option<T>>, show: fn(T) -> String) -> Column {
    let cells = values.into_iter().map(|value| value.map(show).unwrap_or_default());
    [heading.to_owned()].into_iter().chain(cells).collect()
}

/// To three figures.
pub fn duration(seconds: f64) -> String {
    let (scale, unit) =
        [(1e9, "ns"), (1e6, "us")].into_iter().find(|(scale, _)| seconds * scale < 999.5).unwrap_or((1e3, "ms"));
    let value = seconds * scale;
    let decimals = [9.995, 99.95].into_iter().filter(|limit| value < *limit).count();
    format!("{value:.decimals$} {unit}")
}

pub fn ratio(ratio: f64) -> String {
    format!("{ratio:.2}")
}

/// The first column names the rows, and so decides their number. With no row there is no table.
pub fn render(columns: &[Column]) -> String {
    let widths = Vec::from_iter(columns.iter().map(|column| column.iter().map(String::len).max().unwrap_or(0)));
    let line = |row: usize| {
        let cells = columns.iter().zip(&widths).enumerate().map(|(index, (column, &width))| {
            let cell = column.get(row).map_or("", String::as_str);
            if index == 0 { format!("| {cell:<width$} |") } else { format!(" {cell:>width$} |") }
        });
        String::from_iter(cells) + "\n"
    };
    let body = String::from_iter((1..columns[0].len()).map(line));
    let rule = String::from_iter(widths[1..].iter().map(|width| "-".repeat(width + 1) + ":|"));
    if body.is_empty() { body } else { format!("\n{}|{}|{rule}\n{body}", line(0), "-".repeat(widths[0] + 2)) }
}
