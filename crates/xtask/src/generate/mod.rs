//! Turns Khronos's `gl.xml` into the tables under the crates' `generated` folders.

mod commands;
mod enums;
mod listing;
mod registry;

use std::fs;

use anyhow::{Context, Result, ensure};

use self::registry::Registry;

const GL_XML: &str = "/usr/share/khronos-api/gl.xml";
const BANNER: &str = "// Generated from Khronos's gl.xml (Apache-2.0) by `cargo xtask generate`. Do not edit.\n\n";

pub fn run(check: bool) -> Result<()> {
    let xml = fs::read_to_string(GL_XML).with_context(|| format!("cannot read {GL_XML}; install khronos-api"))?;
    let document = roxmltree::Document::parse(xml.trim_start_matches('\u{feff}'))?;
    let registry = Registry::read(&document);
    let files = [
        ("tachylite-spec/src/generated/constants.rs", enums::constants(&registry)),
        ("tachylite-spec/src/generated/names.rs", enums::names(&registry)),
        ("tachylite-spec/src/generated/es1.rs", enums::es1_values(&registry)),
        ("tachylite-entry/src/generated/signatures.rs", commands::signatures(&registry)),
        ("tachylite-entry/src/generated/lookup.rs", commands::name_table("lookup", &registry)),
        ("tachylite-entry/src/generated/requirements.rs", commands::requirements(&registry)),
        ("tachylite-libgl/src/generated/exports.rs", commands::name_table("exports", &registry)),
    ];
    for (name, body) in files {
        let path = crate::workspace_root().join("crates").join(name);
        let text = format!("{BANNER}{body}");
        if fs::read_to_string(&path).is_ok_and(|current| current == text) {
            continue;
        }
        ensure!(!check, "crates/{name} is out of date; run `cargo xtask generate`");
        fs::write(&path, text).with_context(|| format!("cannot write crates/{name}"))?;
    }
    Ok(())
}
