//! The least value that each version allows a limit, where Vulkan allows a device less (tables 23.53 to 23.70).
//!
//! The components that pass between stages are left out. Apple's GPUs have 116 of GL 3.2's 128, which few shaders would
//! miss and the linker reports, whereas no program for GL 3.3 would start without that version.

use tachylite_glsl::{Stage, StageLimits};
use tachylite_spec::{Api, EnumName, Version, gl};
use tachylite_vulkan::Capabilities;

/// A version, as its two digits, and the least value from then on.
type Minimums = &'static [(u32, u32)];

/// The limits of a device that are too low for what `version` adds, each with the value that it would need.
pub(super) fn unmet(capabilities: &Capabilities, api: Api, version: Version) -> impl Iterator<Item = String> {
    let device = &capabilities.limits;
    let shaders = super::limits::for_shaders(capabilities, api, &|extension| extension.is_supported(capabilities));
    let of = |stage| -> &StageLimits { shaders.stage(stage) };
    let (fragment, compute) = (of(Stage::Fragment), of(Stage::Compute));
    // The name, the value, the minimums of desktop GL, and those of GL ES.
    let rows: [(u32, u32, Minimums, Minimums); _] = [
        (gl::MAX_TEXTURE_SIZE, device.max_image_dimension2_d, &[(41, 16384)], &[]),
        (gl::MAX_CUBE_MAP_TEXTURE_SIZE, device.max_image_dimension_cube, &[(41, 16384)], &[]),
        (gl::MAX_3D_TEXTURE_SIZE, device.max_image_dimension3_d, &[(41, 2048)], &[]),
        (gl::MAX_ARRAY_TEXTURE_LAYERS, device.max_image_array_layers, &[(41, 2048)], &[]),
        (gl::MAX_DRAW_BUFFERS, shaders.draw_buffers, &[(30, 8)], &[]),
        (gl::MAX_SAMPLES, shaders.samples, &[(30, 4)], &[(30, 4)]),
        (gl::MAX_TEXTURE_IMAGE_UNITS, fragment.texture_image_units, &[(30, 16)], &[(30, 16)]),
        (gl::MAX_FRAGMENT_UNIFORM_BLOCKS, fragment.uniform_blocks, &[(31, 12), (43, 14)], &[(30, 12)]),
        (gl::MAX_VERTEX_STREAMS, shaders.vertex_streams, &[(40, 4)], &[]),
        (gl::MAX_FRAGMENT_IMAGE_UNIFORMS, fragment.image_uniforms, &[(42, 8)], &[]),
        (gl::MAX_COMPUTE_SHADER_STORAGE_BLOCKS, compute.storage_blocks, &[(43, 8)], &[(31, 4)]),
        (gl::MAX_COMPUTE_WORK_GROUP_INVOCATIONS, shaders.compute_work_group_invocations, &[(43, 1024)], &[]),
        (gl::MAX_COMPUTE_SHARED_MEMORY_SIZE, shaders.compute_shared_memory_size, &[(43, 32768)], &[]),
    ];
    let digits = 10 * u32::from(version.major) + u32::from(version.minor);
    rows.into_iter().filter_map(move |(name, value, desktop, es)| {
        let (_, least) = if api.is_es() { es } else { desktop }.iter().find(|(since, _)| *since == digits)?;
        (value < *least).then(|| format!("{} of {least}", EnumName(name)))
    })
}
