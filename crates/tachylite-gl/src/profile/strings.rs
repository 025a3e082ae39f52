//! The answers of `glGetString`.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString};

use parking_lot::Mutex;
use tachylite_glsl::Options;
use tachylite_spec::{Api, Version};
use tachylite_vulkan::Capabilities;

const PRODUCT: &str = concat!("Tachylite ", env!("CARGO_PKG_VERSION"));

#[derive(Clone, Debug)]
pub struct Strings {
    pub vendor: &'static CStr,
    pub renderer: &'static CStr,
    pub version: &'static CStr,
    pub shading_language: &'static CStr,
    pub extensions: &'static CStr,
    pub(super) extension_list: Vec<&'static CStr>,
    pub(super) shading_language_list: Vec<&'static CStr>,
}

/// Programs keep these pointers after their context is gone, so each distinct string lives for ever, once.
fn intern(text: String) -> &'static CStr {
    static INTERNED: Mutex<BTreeSet<&'static CStr>> = Mutex::new(BTreeSet::new());
    let text = CString::new(text).unwrap_or_default();
    let mut interned = INTERNED.lock();
    interned.get(text.as_c_str()).copied().unwrap_or_else(|| {
        let leaked = &*Box::leak(text.into_boxed_c_str());
        interned.insert(leaked);
        leaked
    })
}

impl Strings {
    pub(super) fn new(
        device: &Capabilities,
        api: Api,
        version: Version,
        compiler: &Options,
        extensions: Vec<&'static CStr>,
    ) -> Self {
        let dotted = |glsl: u16| format!("{}.{:02}", glsl / 100, glsl % 100);
        let desktop = |profile| (format!("{version} {profile}{PRODUCT}"), dotted(compiler.max_desktop_version));
        let (version, shading_language) = match api {
            Api::Es if version.major == 1 => (format!("OpenGL ES-CM {version} {PRODUCT}"), String::new()),
            Api::Es => (
                format!("OpenGL ES {version} {PRODUCT}"),
                format!("OpenGL ES GLSL ES {}", dotted(compiler.max_es_version)),
            ),
            _ if version < Version::new(3, 2) => desktop(""),
            Api::Core => desktop("(Core Profile) "),
            Api::Compatibility => desktop("(Compatibility Profile) "),
        };
        Self {
            vendor: c"Tachylite",
            renderer: intern(format!("Tachylite ({})", device.name)),
            version: intern(version),
            shading_language: intern(shading_language),
            // Every name ends in a space, for the programs that search for "name ".
            extensions: intern(extensions.iter().map(|name| name.to_string_lossy() + " ").collect()),
            extension_list: extensions,
            shading_language_list: shading_languages(api, compiler).map(intern).collect(),
        }
    }
}

/// Section 22.2: newest first, with the empty string for a shader that has no `#version`.
fn shading_languages(api: Api, compiler: &Options) -> impl Iterator<Item = String> {
    let desktop = [460, 450, 440, 430, 420, 410, 400, 330, 150, 140, 130, 120, 110];
    let desktop =
        desktop.into_iter().filter(|&version| version <= compiler.max_desktop_version).flat_map(move |version| {
            let profiles: &[&str] = match api {
                _ if version < 150 => &[""],
                Api::Compatibility => &["", " core", " compatibility"],
                _ => &["", " core"],
            };
            profiles.iter().map(move |profile| format!("{version}{profile}"))
        });
    let es = [(320, "320 es"), (310, "310 es"), (300, "300 es"), (100, "100")]
        .into_iter()
        .filter(|&(version, _)| version <= compiler.max_es_version);
    desktop.chain([String::new()]).chain(es.map(|(_, text)| text.into()))
}
