//! Which version a device reaches, and what keeps it from the next.

use tachylite_spec::{Api, Version};
use tachylite_vulkan::{Capabilities, Feature};

use super::limits::captures_by_stores;
use super::{Extension, minimums};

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
    (Version::new(3, 2), &[Feature::FragmentStores]),
];

/// The extensions that became core in GL ES 3.2, less those that every device has.
const CORE_IN_ES_3_2: &[Extension] = &[
    Extension::KHR_blend_equation_advanced,
    Extension::KHR_robustness,
    Extension::OES_draw_buffers_indexed,
    Extension::OES_geometry_shader,
    Extension::OES_sample_shading,
    Extension::OES_tessellation_shader,
    Extension::OES_texture_cube_map_array,
];

fn became_core(api: Api, version: Version) -> impl Iterator<Item = Extension> {
    Extension::ALL.iter().copied().filter(move |extension| match api {
        Api::Es => version == Version::new(3, 2) && CORE_IN_ES_3_2.contains(extension),
        _ => extension.core_in() == Some(version),
    })
}

/// The highest version of an API on a device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ceiling {
    pub version: Version,
    /// The next version and the Vulkan features and GL limits that it lacks, unless the layer has no next version.
    pub next: Option<(Version, Vec<String>)>,
}

impl Ceiling {
    pub fn of(capabilities: &Capabilities, api: Api) -> Self {
        let versions = if api.is_es() { ES } else { DESKTOP };
        let mut reached = versions[0].0;
        for &(version, features) in versions {
            if !became_core(api, version).all(Extension::is_written) {
                break;
            }
            let is_emulated = |feature| feature == Feature::TransformFeedback && captures_by_stores(capabilities);
            let own = features.iter().copied().filter(|&feature| !capabilities.has(feature) && !is_emulated(feature));
            let missing: tachylite_vulkan::Features =
                own.chain(became_core(api, version).flat_map(|extension| extension.lacks(capabilities))).collect();
            let mut lacking: Vec<String> = missing.iter().map(|feature| feature.vulkan_name().into()).collect();
            // A missing feature leaves its limits at zero, which says nothing more.
            if lacking.is_empty() {
                lacking.extend(minimums::unmet(capabilities, api, version));
            }
            if !lacking.is_empty() {
                return Self { version: reached, next: Some((version, lacking)) };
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
    if reaches(Version::new(3, 2), Extension::ARB_ES3_2_compatibility) {
        320
    } else if reaches(Version::new(3, 1), Extension::ARB_ES3_1_compatibility) {
        310
    } else if reaches(Version::new(3, 0), Extension::ARB_ES3_compatibility) {
        300
    } else {
        100
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_below_the_minimum_holds_the_version_back() {
        let mut device = Capabilities::example();
        assert_eq!(Ceiling::of(&device, Api::Core), Ceiling { version: Version::new(4, 6), next: None });
        device.limits.max_image_dimension2_d = 8192;
        let next = Some((Version::new(4, 1), vec!["GL_MAX_TEXTURE_SIZE of 16384".into()]));
        assert_eq!(Ceiling::of(&device, Api::Core), Ceiling { version: Version::new(4, 0), next });
    }

    #[test]
    fn emulated_capture_reaches_every_version_that_the_stages_allow() {
        let mut device = Capabilities::example();
        let mut reached_without = |feature| {
            device.disable([feature].into_iter().collect());
            [Api::Core, Api::Es].map(|api| Ceiling::of(&device, api).version)
        };
        assert_eq!(reached_without(Feature::TransformFeedback), [Version::new(4, 6), Version::new(3, 2)]);
        assert_eq!(reached_without(Feature::GeometryShader), [Version::new(3, 1); 2]);
    }
}
