//! Holds the crate's imports to the table of layers in `lib.rs`.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that starts with `crate::`, outside comments.
fn imported_names(source: &str) -> Vec<String> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap_or_default().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| words(path).next()).map(String::from).collect()
}

#[test]
fn imports_point_one_way() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = fs::read_to_string(root.join("lib.rs")).unwrap();
    let rows = lib.lines().filter(|line| line.starts_with("//! | ")).skip(1);
    let order: Vec<&str> = rows.flat_map(|row| words(row.split('|').nth(2).unwrap())).collect();
    let rank = |module: &str| order.iter().position(|&listed| listed == module);
    // A name such as `Gl` counts as the module that `lib.rs` takes it from.
    let exports = || lib.lines().filter_map(|line| line.strip_prefix("pub use "));
    let origin =
        |name: &str| exports().find(|line| words(line).any(|word| word == name)).and_then(|line| words(line).next());

    let mut backward = Vec::new();
    for file in sources(&root).iter().filter(|file| !file.ends_with("lib.rs")) {
        let path = file.strip_prefix(&root).unwrap().to_str().unwrap();
        let own = rank(words(path).next().unwrap()).unwrap_or_else(|| panic!("{path} is in no layer"));
        for name in imported_names(&fs::read_to_string(file).unwrap()) {
            if rank(origin(&name).unwrap_or(&name)).is_some_and(|imported| imported > own) {
                backward.push(format!("{path} imports {name}"));
            }
        }
    }
    assert_eq!(backward, [""; 0]);
}
