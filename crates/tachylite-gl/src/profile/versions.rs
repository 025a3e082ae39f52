//! Which version a device reaches, and what keeps it from the next.

use tachylite_spec::{Api, Version};
use tachylite_vulkan::{Capabilities, Feature};

use super::Extension;
use super::limits::captures_by_stores;

/// Each version with what it needs beyond the one before, beside the extensions that became core in it.
const DESKTOP: &[(Version, &[Feature])] = &[
    (Version::new(2, 1), &[]),
    (Version::new(3, 0), &[Feature::ClipDistance]),
    (Version::new(3, 1), &[]),
    (Version::new(3, 2), &[Feature::GeometryShader]),
    (Version::new(3, 3), &[]),
    (Version::new(4, 0), &[]),
    (Version::new(4, 1), &[]),
    (Version::new(4, 2), &[]),
    (Version::new(4, 3), &[]),
    (Version::new(4, 4), &[]),
    (Version::new(4, 5), &[]),
    (Version::new(4, 6), &[]),
];

const ES: &[(Version, &[Feature])] = &[
    (Version::new(2, 0), &[]),
    (Version::new(3, 0), &[Feature::TransformFeedback]),
    (Version::new(3, 1), &[Feature::ImageGatherExtended]),
];

/// The highest version of an API on a device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ceiling {
    pub version: Version,
    /// The next version and the Vulkan features that it lacks, unless the layer has no next version.
    pub next: Option<(Version, Vec<Feature>)>,
}

impl Ceiling {
    pub fn of(capabilities: &Capabilities, api: Api) -> Self {
        let versions = if api.is_es() { ES } else { DESKTOP };
        let mut reached = versions[0].0;
        for &(version, features) in versions {
            let extensions =
                Extension::ALL.iter().filter(|extension| api.is_desktop() && extension.core_in() == Some(version));
            let needed = features.iter().chain(extensions.flat_map(|extension| extension.needs()));
            let is_emulated =
                |feature| api.is_es() && feature == Feature::TransformFeedback && captures_by_stores(capabilities);
            let missing: tachylite_vulkan::Features =
                needed.copied().filter(|&feature| !capabilities.has(feature) && !is_emulated(feature)).collect();
            if missing.iter().next().is_some() {
                return Self { version: reached, next: Some((version, missing.iter().collect())) };
            }
            reached = version;
        }
        Self { version: reached, next: None }
    }
}

/// The version that `TACHYLITE_GL_VERSION` gives for `api`. It holds `4.6`, `es3.1`, or both with a comma between.
pub(super) fn forced(api: Api) -> Option<Version> {
    let setting = std::env::var("TACHYLITE_GL_VERSION").ok()?.to_lowercase();
    setting.split(',').map(str::trim).filter(|word| !word.is_empty()).find_map(|word| {
        let (is_es, number) = word.strip_prefix("es").map_or((false, word), |number| (true, number));
        let version = Version::parse(number);
        if version.is_none() {
            log::error!("TACHYLITE_GL_VERSION has `{word}`, which is not a version such as 4.6 or es3.1");
        }
        version.filter(|_| is_es == api.is_es())
    })
}

pub(super) fn desktop_glsl(version: Version) -> u16 {
    match (version.major, version.minor) {
        (..=1, _) | (2, 0) => 110,
        (2, _) => 120,
        (3, minor @ ..=2) => 130 + 10 * u16::from(minor),
        (major, minor) => (100 * u16::from(major) + 10 * u16::from(minor)).min(460),
    }
}

pub(super) fn es_glsl(api: Api, version: Version, has: impl Fn(Extension) -> bool) -> u16 {
    let reaches = |es: Version, extension: Extension| match api {
        Api::Es => version >= es,
        _ => has(extension) && extension.is_listed(api, version),
    };
    if reaches(Version::new(3, 1), Extension::ARB_ES3_1_compatibility) {
        310
    } else if reaches(Version::new(3, 0), Extension::ARB_ES3_compatibility) {
        300
    } else {
        100
    }
}
