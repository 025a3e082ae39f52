//! The results of a suite, the lists of its known misses, and the comparison with a peer.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

pub const PASS: &str = "pass";
/// In a list, the result of a test that does not always give the same one.
pub const FLAKY: &str = "flaky";

/// Each test's result, by its name.
pub type Results = BTreeMap<String, String>;

pub fn parse_list(text: &str) -> Results {
    let rows = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('\t'));
    rows.map(|(result, name)| (name.to_owned(), result.to_owned())).collect()
}

pub fn format_list(results: &Results) -> String {
    results.iter().filter(|(_, result)| *result != PASS).map(|(name, result)| format!("{result}\t{name}\n")).collect()
}

/// Tests that were listed as flaky stay so.
pub fn rewrite_list(path: &Path, header: &str, mut results: Results) -> Result<()> {
    results.extend(parse_list(&fs::read_to_string(path).unwrap_or_default()).into_iter().filter(|row| row.1 == FLAKY));
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, format!("{header}\n{}", format_list(&results)))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Where the results and the list disagree, in either direction.
pub fn differences(results: &Results, known: &Results) -> Vec<String> {
    let names: BTreeSet<_> = results.keys().chain(known.keys()).collect();
    let difference = |name: &String| {
        let (actual, listed) = (results.get(name).map_or("absent", |it| it), known.get(name).map_or(PASS, |it| it));
        (actual != listed && listed != FLAKY).then(|| format!("{name}: {actual}, but listed as {listed}"))
    };
    names.into_iter().filter_map(difference).collect()
}

pub fn print_totals(results: &Results) {
    let mut totals = BTreeMap::<&str, u32>::new();
    results.values().for_each(|result| *totals.entry(result).or_default() += 1);
    println!("{}", Vec::from_iter(totals.iter().map(|(result, count)| format!("{count} {result}"))).join(", "));
}

/// The same tests on the layer and on a peer.
pub struct Comparison {
    pub title: String,
    pub ours: Results,
    pub theirs: Results,
}

/// The tests that only the peer passes, and then a Markdown table.
pub fn format_comparisons(peer: &str, comparisons: &[Comparison]) -> String {
    let mut misses = String::new();
    let mut table =
        format!("| Suite | Tests | {peer} passes | Tachylite passes | Both pass |\n|---|--:|--:|--:|--:|\n");
    for Comparison { title, ours, theirs } in comparisons {
        let passes = |results: &Results| results.values().filter(|result| *result == PASS).count();
        let mut where_peer_passes = ours.clone();
        where_peer_passes.retain(|name, _| theirs.get(name).is_some_and(|result| result == PASS));
        misses += &format_list(&where_peer_passes);
        let [theirs, own, both] = [theirs, ours, &where_peer_passes].map(passes);
        table += &format!("| {title} | {} | {theirs} | {own} | {both} |\n", ours.len());
    }
    format!("{misses}\n{table}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_can_be_wrong_in_either_direction() {
        let results = parse_list("pass\tfixed\nfail\tbroken\nfail\tknown\ncrash\tunsteady\npass\tfine\n");
        let known = parse_list("# a comment\nfail\tfixed\nfail\tknown\nflaky\tunsteady\nskip\tremoved\n");
        let expected = [
            "broken: fail, but listed as pass",
            "fixed: pass, but listed as fail",
            "removed: absent, but listed as skip",
        ];
        assert_eq!(differences(&results, &known), expected);
    }

    #[test]
    fn a_skip_is_a_miss_where_the_peer_passes() {
        let ours = parse_list("pass\tboth\nskip\ttheirs\npass\tours\npass\tours too\nfail\tneither\n");
        let theirs = parse_list("pass\tboth\npass\ttheirs\nfail\tours\nskip\tours too\nfail\tneither\n");
        let text = format_comparisons("Zink", &[Comparison { title: "gl".into(), ours, theirs }]);
        assert!(text.starts_with("skip\ttheirs\n\n|") && text.ends_with("| gl | 5 | 2 | 3 | 1 |\n"), "{text}");
    }
}
