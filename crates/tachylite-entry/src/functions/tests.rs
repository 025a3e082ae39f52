//! Proves from `gl.xml` that whatever a context can report has all of its commands.

use std::collections::HashSet;

use tachylite_gl::profile::{Ceiling, Extension};
use tachylite_spec::{Api, Version};
use tachylite_vulkan::Capabilities;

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

fn can_be_reported(feature: &str, best_device: &Capabilities) -> bool {
    let highest = |api| Ceiling::of(best_device, api).version;
    let version = |prefix| Version::parse(&feature.strip_prefix(prefix)?.replace('_', "."));
    version("GL_VERSION_").is_some_and(|version| version <= highest(Api::Compatibility))
        || version("GL_ES_VERSION_").is_some_and(|version| version <= highest(Api::Es))
        || Extension::ALL
            .iter()
            .any(|extension| extension.is_written() && extension.name().to_bytes() == feature.as_bytes())
}

#[test]
fn every_command_of_every_reported_version_and_extension_is_written() {
    let written: HashSet<&str> = super::written().collect();
    assert!(written.contains("glGetError"));
    let best_device = Capabilities::example();
    assert_eq!(Ceiling::of(&best_device, Api::Core).version, Version::new(4, 6));
    let missing: Vec<String> = REQUIREMENTS
        .iter()
        .filter(|(feature, _)| can_be_reported(feature, &best_device))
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
