//! Proves from `gl.xml` that whatever a context can report has all of its commands.

use std::collections::HashSet;

use tachylite_gl::profile::{Extension, HIGHEST_DESKTOP_VERSION, HIGHEST_ES_VERSION};
use tachylite_spec::Version;

use crate::commands::Commands;
use crate::decode::Decode;
use crate::reply::Reply;

/// Each version and extension, with the functions that it needs.
const REQUIREMENTS: &[(&str, &str)] = include!("../generated/requirements.rs");

/// Tells a written command from a fallback by the type that it returns. The command is not called.
pub fn is_written<R: Reply>(_command: fn(&mut Commands) -> R) -> bool {
    R::IS_WRITTEN
}

pub fn any<Raw, Via, T: Decode<Raw, Via>>() -> T {
    unreachable!("only named, for its type")
}

fn can_be_reported(feature: &str) -> bool {
    let version = |prefix| Version::parse(&feature.strip_prefix(prefix)?.replace('_', "."));
    version("GL_VERSION_").is_some_and(|version| version <= HIGHEST_DESKTOP_VERSION)
        || version("GL_ES_VERSION_").is_some_and(|version| version <= HIGHEST_ES_VERSION)
        || Extension::finished().any(|extension| extension.name().to_bytes() == feature.as_bytes())
}

#[test]
fn every_command_of_every_reported_version_and_extension_is_written() {
    let written: HashSet<&str> = super::written().collect();
    assert!(written.contains("glGetError"));
    let missing: Vec<String> = REQUIREMENTS
        .iter()
        .filter(|(feature, _)| can_be_reported(feature))
        .flat_map(|(feature, functions)| functions.split_whitespace().map(move |function| (feature, function)))
        .filter(|(_, function)| !written.contains(function))
        .map(|(feature, function)| format!("{function} ({feature})"))
        .collect();
    assert!(missing.is_empty(), "not written: {}", missing.join(", "));
}

#[test]
fn an_alias_resolves_to_its_core_function() {
    assert!(super::lookup("glTexStorage2D").is_some());
    assert_eq!(super::lookup("glTexStorage2DEXT"), super::lookup("glTexStorage2D"));
    assert_eq!(super::lookup("glTexStorage4D"), None);
}
