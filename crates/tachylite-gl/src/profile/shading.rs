//! The extensions that shaders can enable.

use tachylite_glsl::reflect::StageSet;
use tachylite_glsl::{self as glsl, ExtensionSet, Stage};
use tachylite_spec::{Api, Version};
use tachylite_vulkan::Capabilities;

use super::Extension;

/// A desktop context also compiles GLSL ES, and gives those shaders what an ES context would.
pub(super) fn extensions(capabilities: &Capabilities, api: Api, version: Version) -> ExtensionSet {
    let is_offered = |extension: &&Extension| {
        let is_for_es = api.is_desktop() && extension.is_listed(Api::Es, Version::new(3, 2));
        (extension.is_listed(api, version) || is_for_es) && extension.missing(capabilities).is_none()
    };
    let names = Extension::ALL.iter().filter(is_offered).filter_map(|extension| extension.name().to_str().ok());
    let mut offered = ExtensionSet::from_names(names);
    if is_offered(&&Extension::KHR_shader_subgroup) {
        let parts =
            (0..).zip(glsl::Extension::SUBGROUP).filter(|(bit, _)| subgroup_features(capabilities) >> bit & 1 != 0);
        parts.for_each(|(_, part)| offered.insert(part));
    }
    offered
}

/// GL and Vulkan give these the same bits.
fn subgroup_features(capabilities: &Capabilities) -> u32 {
    capabilities.extended.subgroup_operations.as_raw()
}

pub(super) fn subgroup_stages(capabilities: &Capabilities) -> StageSet {
    // Vulkan numbers its stage bits in pipeline order too.
    let bits = capabilities.extended.subgroup_stages.as_raw();
    Stage::ALL.into_iter().filter(|stage| bits >> *stage as u32 & 1 != 0).collect()
}
