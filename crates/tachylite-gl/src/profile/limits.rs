//! GL's limits, from Vulkan's. Those of textures and framebuffers are with their subjects.

use tachylite_glsl::{self as glsl, Stage, StageLimits};
use tachylite_spec::Api;
use tachylite_vulkan::{Capabilities, Feature};

use super::Extension;

/// The sizes of the state's fixed arrays. A device may offer fewer.
pub const MAX_DRAW_BUFFERS: usize = 8;
pub const MAX_VIEWPORTS: usize = 16;
pub const MAX_VERTEX_ATTRIBUTES: u32 = 16;

/// The limits that shaders cannot see. The others are in [`Profile::compiler`](super::Profile::compiler).
#[derive(Clone, Debug)]
pub struct Limits {
    pub max_draw_buffers: u32,
    pub max_viewports: u32,
    pub max_viewport_size: [u32; 2],
    pub viewport_bounds: [f32; 2],
    pub max_patch_vertices: u32,
    pub max_vertex_stride: u32,
    pub max_vertex_relative_offset: u32,
    pub uniform_buffer_alignment: usize,
    pub storage_buffer_alignment: usize,
    pub point_size_range: [f32; 2],
    pub line_width_range: [f32; 2],
}

impl Limits {
    pub(super) fn new(capabilities: &Capabilities, shaders: &glsl::Limits) -> Self {
        let device = &capabilities.limits;
        let range =
            |feature, [low, high]: [f32; 2]| if capabilities.has(feature) { [low.max(1.0), high] } else { [1.0; 2] };
        Self {
            max_draw_buffers: shaders.draw_buffers,
            max_viewports: shaders.viewports,
            max_viewport_size: device.max_viewport_dimensions,
            viewport_bounds: device.viewport_bounds_range,
            max_patch_vertices: shaders.patch_vertices,
            max_vertex_stride: device.max_vertex_input_binding_stride.min(1 << 16),
            max_vertex_relative_offset: device.max_vertex_input_attribute_offset.min(1 << 16),
            uniform_buffer_alignment: device.min_uniform_buffer_offset_alignment.max(1) as usize,
            storage_buffer_alignment: device.min_storage_buffer_offset_alignment.max(1) as usize,
            point_size_range: range(Feature::LargePoints, device.point_size_range),
            line_width_range: range(Feature::WideLines, device.line_width_range),
        }
    }
}

fn for_stage(capabilities: &Capabilities, stage: Stage) -> StageLimits {
    let (device, wanted) = (&capabilities.limits, StageLimits::DEFAULT);
    let (inputs, outputs) = match stage {
        Stage::Vertex => (4 * MAX_VERTEX_ATTRIBUTES, device.max_vertex_output_components),
        Stage::TessControl => (
            device.max_tessellation_control_per_vertex_input_components,
            device.max_tessellation_control_per_vertex_output_components,
        ),
        Stage::TessEvaluation => {
            (device.max_tessellation_evaluation_input_components, device.max_tessellation_evaluation_output_components)
        }
        Stage::Geometry => (device.max_geometry_input_components, device.max_geometry_output_components),
        Stage::Fragment => (device.max_fragment_input_components, wanted.output_components),
        Stage::Compute => (0, 0),
    };
    let can_store = match stage {
        Stage::Compute => true,
        Stage::Fragment => capabilities.has(Feature::FragmentStores),
        _ => capabilities.has(Feature::VertexStores),
    };
    let if_stores = |count: u32| if can_store { count } else { 0 };
    // Atomic counter buffers are storage buffers too.
    let counter_buffers = wanted.atomic_counter_buffers.min(device.max_per_stage_descriptor_storage_buffers / 4);
    let samplers = device.max_per_stage_descriptor_samplers.min(device.max_per_stage_descriptor_sampled_images);
    let samplers = samplers / descriptors_per_sampler(capabilities);
    StageLimits {
        uniform_components: wanted.uniform_components.min(device.max_uniform_buffer_range / 8),
        input_components: wanted.input_components.min(inputs),
        output_components: wanted.output_components.min(outputs),
        texture_image_units: wanted.texture_image_units.min(samplers),
        image_uniforms: if_stores(wanted.image_uniforms.min(device.max_per_stage_descriptor_storage_images)),
        // One uniform buffer holds the default block.
        uniform_blocks: wanted.uniform_blocks.min(device.max_per_stage_descriptor_uniform_buffers.saturating_sub(1)),
        storage_blocks: if_stores(
            wanted.storage_blocks.min(device.max_per_stage_descriptor_storage_buffers - counter_buffers),
        ),
        atomic_counters: if_stores(wanted.atomic_counters),
        atomic_counter_buffers: if_stores(counter_buffers),
    }
}

/// Whether shaders make up border colours, which takes a second descriptor for each sampler. A device that would then
/// have fewer samplers than GL requires gets the nearest of Vulkan's own colours.
pub(crate) fn mixes_borders(capabilities: &Capabilities) -> bool {
    let device = &capabilities.limits;
    let in_stage = device.max_per_stage_descriptor_samplers.min(device.max_per_stage_descriptor_sampled_images);
    !capabilities.has(Feature::CustomBorderColor) && in_stage >= 2 * 16
}

/// Whether shaders store their own outputs, on a device that has no transform feedback.
pub(crate) fn captures_by_stores(device: &Capabilities) -> bool {
    !device.has(Feature::TransformFeedback) && device.has(Feature::VertexStores)
}

fn descriptors_per_sampler(capabilities: &Capabilities) -> u32 {
    if mixes_borders(capabilities) { 2 } else { 1 }
}

pub(super) fn for_shaders(capabilities: &Capabilities, api: Api, has: &dyn Fn(Extension) -> bool) -> glsl::Limits {
    let (device, extended, wanted) = (&capabilities.limits, &capabilities.extended, glsl::Limits::default());
    let stages = Stage::ALL.map(|stage| for_stage(capabilities, stage));
    let combined = |limit: fn(&StageLimits) -> u32, in_set: u32| stages.iter().map(limit).sum::<u32>().min(in_set);
    let most = |counts: tachylite_vulkan::vk::SampleCountFlags| 1 << counts.as_raw().max(1).ilog2();
    let combined_uniform_blocks = combined(|stage| stage.uniform_blocks, device.max_descriptor_set_uniform_buffers);
    let combined_storage_blocks = combined(|stage| stage.storage_blocks, device.max_descriptor_set_storage_buffers);
    let has_viewports = has(if api.is_es() { Extension::OES_viewport_array } else { Extension::ARB_viewport_array });
    let has_multisample_images = capabilities.has(Feature::StorageImageMultisample);
    glsl::Limits {
        stages,
        vertex_attribs: MAX_VERTEX_ATTRIBUTES,
        // Vulkan counts the position among a stage's outputs, and GL does not count it among the varyings.
        varying_components: stages[Stage::Vertex as usize]
            .output_components
            .min(stages[Stage::Fragment as usize].input_components)
            .saturating_sub(4),
        draw_buffers: device.max_color_attachments.min(MAX_DRAW_BUFFERS as u32),
        dual_source_draw_buffers: capabilities.has(Feature::DualSrcBlend).into(),
        viewports: if has_viewports { device.max_viewports.min(MAX_VIEWPORTS as u32) } else { 1 },
        samples: most(device.framebuffer_color_sample_counts & device.framebuffer_depth_sample_counts),
        image_samples: if has_multisample_images { most(device.storage_image_sample_counts) } else { 0 },
        min_texel_offset: device.min_texel_offset,
        max_texel_offset: device.max_texel_offset.cast_signed(),
        min_gather_offset: device.min_texel_gather_offset,
        max_gather_offset: device.max_texel_gather_offset.cast_signed(),
        combined_texture_image_units: combined(
            |stage| stage.texture_image_units,
            device.max_descriptor_set_samplers / descriptors_per_sampler(capabilities),
        ),
        combined_image_uniforms: combined(|stage| stage.image_uniforms, device.max_descriptor_set_storage_images),
        combined_shader_output_resources: device.max_fragment_combined_output_resources.min(1 << 10),
        uniform_buffer_bindings: combined_uniform_blocks,
        uniform_block_size: wanted.uniform_block_size.min(device.max_uniform_buffer_range),
        combined_uniform_blocks,
        storage_buffer_bindings: combined_storage_blocks,
        storage_block_size: device.max_storage_buffer_range.min(1 << 30),
        combined_storage_blocks,
        combined_atomic_counter_buffers: combined(|stage| stage.atomic_counter_buffers, u32::MAX),
        patch_vertices: wanted.patch_vertices.min(device.max_tessellation_patch_size),
        tess_gen_level: device.max_tessellation_generation_level,
        tess_patch_components: wanted
            .tess_patch_components
            .min(device.max_tessellation_control_per_patch_output_components),
        tess_control_total_output_components: device.max_tessellation_control_total_output_components,
        geometry_output_vertices: device.max_geometry_output_vertices,
        geometry_total_output_components: device.max_geometry_total_output_components,
        views: extended.max_views,
        geometry_invocations: device.max_geometry_shader_invocations,
        vertex_streams: match captures_by_stores(capabilities) && capabilities.has(Feature::GeometryShader) {
            true => wanted.vertex_streams,
            false => extended.max_feedback_streams.clamp(1, wanted.vertex_streams),
        },
        compute_work_group_count: device.max_compute_work_group_count.map(|count| count.min(i32::MAX as u32)),
        compute_work_group_size: device.max_compute_work_group_size,
        compute_work_group_invocations: device.max_compute_work_group_invocations,
        compute_shared_memory_size: device.max_compute_shared_memory_size,
        subgroup_size: extended.subgroup_size,
        subgroup_stages: super::shading::subgroup_stages(capabilities),
        ..wanted
    }
}

/// How many handles there can be of the samplers, or of the images, of one target. A table may be four times as long as it
/// has to be, and a shader may have several.
pub(crate) fn most_handles(capabilities: &Capabilities) -> u32 {
    let limits = &capabilities.limits;
    let each = [
        limits.max_per_stage_descriptor_samplers,
        limits.max_per_stage_descriptor_sampled_images,
        limits.max_per_stage_descriptor_storage_images,
        limits.max_per_stage_resources,
    ];
    each.into_iter().fold(1 << 24, u32::min) / 16
}
