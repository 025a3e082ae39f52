//! GL's constants, and their names for messages.

use std::collections::{BTreeMap, BTreeSet};

use super::registry::Registry;

/// Every constant with its value: those of the versions first, so that their names win over an extension's.
fn in_order<'a>(registry: &'a Registry) -> impl Iterator<Item = (&'a str, u32)> {
    let names = registry.features.iter().flat_map(|feature| &feature.enums);
    names.filter_map(|&name| Some((name, *registry.enums.get(name)?)))
}

pub fn constants(registry: &Registry) -> String {
    let line = |(name, value): (&str, u32)| {
        let name = name.trim_start_matches("GL_");
        let guard = if name.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        format!("pub const {guard}{name}: u32 = {value:#06X};\n")
    };
    in_order(registry).collect::<BTreeMap<_, _>>().into_iter().map(line).collect()
}

pub fn names(registry: &Registry) -> String {
    let mut names = BTreeMap::new();
    // Small values and bits mean different things in different places, so they are shown as numbers.
    for (name, value) in in_order(registry).filter(|(name, value)| *value >= 0x100 && !name.ends_with("_BIT")) {
        names.entry(value).or_insert(name);
    }
    let rows: String = names.iter().map(|(value, name)| format!("    ({value:#06X}, \"{name}\"),\n")).collect();
    format!("&[\n{rows}]\n")
}

/// The value of every enum of GL ES 1 and its extensions, in order.
pub fn es1_values(registry: &Registry) -> String {
    let names = registry.features.iter().filter(|feature| feature.is_for_es1).flat_map(|feature| &feature.enums);
    let values: BTreeSet<u32> = names.filter_map(|name| registry.enums.get(name).copied()).collect();
    let row = |values: &[u32]| Vec::from_iter(values.iter().map(|value| format!("{value:#06X},"))).join(" ");
    let rows: String = Vec::from_iter(values).chunks(12).map(|values| format!("    {}\n", row(values))).collect();
    format!("&[\n{rows}]\n")
}
