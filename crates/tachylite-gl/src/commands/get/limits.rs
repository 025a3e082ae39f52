//! The implementation-dependent rows (tables 23.53 to 23.70), less those of textures and framebuffers.

use tachylite_glsl::{Stage, StageLimits};
use tachylite_spec::gl::*;
use tachylite_vulkan::Feature;

use crate::profile::{Extension, MAX_VERTEX_ATTRIBUTES, Since};
use crate::value::Value;
use crate::{Gl, Result, check_index, debug};

type StageLimit = fn(&StageLimits, u32) -> u64;

/// The limits that every stage has, with their names in the order of [`Stage::ALL`]. `NONE` marks one that has no name.
#[rustfmt::skip]
const PER_STAGE: &[(Since, StageLimit, [u32; 6])] = &[
    (Since::ES_2_0, |stage, _| stage.texture_image_units.into(), [
        MAX_VERTEX_TEXTURE_IMAGE_UNITS, MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS, MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS,
        MAX_GEOMETRY_TEXTURE_IMAGE_UNITS, MAX_TEXTURE_IMAGE_UNITS, MAX_COMPUTE_TEXTURE_IMAGE_UNITS,
    ]),
    (Since::ES_2_0, |stage, _| (stage.uniform_components / 4).into(), [
        MAX_VERTEX_UNIFORM_VECTORS, NONE, NONE, NONE, MAX_FRAGMENT_UNIFORM_VECTORS, NONE,
    ]),
    (Since::ES_3_0, |stage, _| stage.uniform_components.into(), [
        MAX_VERTEX_UNIFORM_COMPONENTS, MAX_TESS_CONTROL_UNIFORM_COMPONENTS, MAX_TESS_EVALUATION_UNIFORM_COMPONENTS,
        MAX_GEOMETRY_UNIFORM_COMPONENTS, MAX_FRAGMENT_UNIFORM_COMPONENTS, MAX_COMPUTE_UNIFORM_COMPONENTS,
    ]),
    (Since::ES_3_0, |stage, _| stage.uniform_blocks.into(), [
        MAX_VERTEX_UNIFORM_BLOCKS, MAX_TESS_CONTROL_UNIFORM_BLOCKS, MAX_TESS_EVALUATION_UNIFORM_BLOCKS,
        MAX_GEOMETRY_UNIFORM_BLOCKS, MAX_FRAGMENT_UNIFORM_BLOCKS, MAX_COMPUTE_UNIFORM_BLOCKS,
    ]),
    (Since::ES_3_0, |stage, block_size| (stage.uniform_blocks * block_size / 4 + stage.uniform_components).into(), [
        MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, MAX_COMBINED_TESS_CONTROL_UNIFORM_COMPONENTS,
        MAX_COMBINED_TESS_EVALUATION_UNIFORM_COMPONENTS, MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS,
        MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, MAX_COMBINED_COMPUTE_UNIFORM_COMPONENTS,
    ]),
    (Since::ES_3_0, |stage, _| stage.input_components.into(), [
        NONE, MAX_TESS_CONTROL_INPUT_COMPONENTS, MAX_TESS_EVALUATION_INPUT_COMPONENTS,
        MAX_GEOMETRY_INPUT_COMPONENTS, MAX_FRAGMENT_INPUT_COMPONENTS, NONE,
    ]),
    (Since::ES_3_0, |stage, _| stage.output_components.into(), [
        MAX_VERTEX_OUTPUT_COMPONENTS, MAX_TESS_CONTROL_OUTPUT_COMPONENTS, MAX_TESS_EVALUATION_OUTPUT_COMPONENTS,
        MAX_GEOMETRY_OUTPUT_COMPONENTS, NONE, NONE,
    ]),
    (Since::ES_3_1, |stage, _| stage.image_uniforms.into(), [
        MAX_VERTEX_IMAGE_UNIFORMS, MAX_TESS_CONTROL_IMAGE_UNIFORMS, MAX_TESS_EVALUATION_IMAGE_UNIFORMS,
        MAX_GEOMETRY_IMAGE_UNIFORMS, MAX_FRAGMENT_IMAGE_UNIFORMS, MAX_COMPUTE_IMAGE_UNIFORMS,
    ]),
    (Since::ES_3_1, |stage, _| stage.storage_blocks.into(), [
        MAX_VERTEX_SHADER_STORAGE_BLOCKS, MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS,
        MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS, MAX_GEOMETRY_SHADER_STORAGE_BLOCKS,
        MAX_FRAGMENT_SHADER_STORAGE_BLOCKS, MAX_COMPUTE_SHADER_STORAGE_BLOCKS,
    ]),
    (Since::ES_3_1, |stage, _| stage.atomic_counters.into(), [
        MAX_VERTEX_ATOMIC_COUNTERS, MAX_TESS_CONTROL_ATOMIC_COUNTERS, MAX_TESS_EVALUATION_ATOMIC_COUNTERS,
        MAX_GEOMETRY_ATOMIC_COUNTERS, MAX_FRAGMENT_ATOMIC_COUNTERS, MAX_COMPUTE_ATOMIC_COUNTERS,
    ]),
    (Since::ES_3_1, |stage, _| stage.atomic_counter_buffers.into(), [
        MAX_VERTEX_ATOMIC_COUNTER_BUFFERS, MAX_TESS_CONTROL_ATOMIC_COUNTER_BUFFERS,
        MAX_TESS_EVALUATION_ATOMIC_COUNTER_BUFFERS, MAX_GEOMETRY_ATOMIC_COUNTER_BUFFERS,
        MAX_FRAGMENT_ATOMIC_COUNTER_BUFFERS, MAX_COMPUTE_ATOMIC_COUNTER_BUFFERS,
    ]),
];

pub fn get(gl: &Gl, name: u32) -> Option<Value> {
    let since = |since, rows: fn(&Gl, u32) -> Option<Value>| rows(gl, name).filter(|_| gl.profile.since(since));
    es_2_0(gl, name)
        .or_else(|| since(Since::ES_3_0, es_3_0))
        .or_else(|| since(Since::ES_3_1, es_3_1))
        .or_else(|| desktop(gl, name).filter(|_| gl.profile.desktop_or_es1()))
        .or_else(|| extended(gl, name))
        .or_else(|| distances(gl, name))
        .or_else(|| crate::commands::program::subgroup::get(gl, name))
        .or_else(|| per_stage(gl, name))
}

pub fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let shaders = &gl.profile.compiler.limits;
    let limits = match name {
        MAX_COMPUTE_WORK_GROUP_COUNT if gl.profile.has_stage(Stage::Compute) => shaders.compute_work_group_count,
        MAX_COMPUTE_WORK_GROUP_SIZE | MAX_COMPUTE_VARIABLE_GROUP_SIZE_ARB if gl.profile.has_stage(Stage::Compute) => {
            shaders.compute_work_group_size
        }
        _ => return Ok(None),
    };
    Ok(Some(limits[check_index(index, 3, "dimension")?].into()))
}

fn distances(gl: &Gl, name: u32) -> Option<Value> {
    let shaders = &gl.profile.compiler.limits;
    let limit = match name {
        MAX_CLIP_DISTANCES => shaders.clip_distances,
        MAX_CULL_DISTANCES => shaders.cull_distances,
        MAX_COMBINED_CLIP_AND_CULL_DISTANCES => shaders.combined_clip_and_cull_distances,
        _ => return None,
    };
    (gl.profile.api.is_desktop() || gl.profile.has(Extension::EXT_clip_cull_distance)).then(|| limit.into())
}

fn per_stage(gl: &Gl, name: u32) -> Option<Value> {
    let shaders = &gl.profile.compiler.limits;
    PER_STAGE.iter().filter(|(since, ..)| name != NONE && gl.profile.since(*since)).find_map(|(_, limit, names)| {
        let stage = Stage::ALL[names.iter().position(|&known| known == name)?];
        gl.profile.has_stage(stage).then(|| limit(shaders.stage(stage), shaders.uniform_block_size).into())
    })
}

fn es_2_0(gl: &Gl, name: u32) -> Option<Value> {
    let (limits, shaders) = (&gl.profile.limits, &gl.profile.compiler.limits);
    Some(match name {
        SUBPIXEL_BITS => gl.stream.device().capabilities().limits.sub_pixel_precision_bits.into(),
        MAX_VIEWPORT_DIMS => limits.max_viewport_size.into(),
        ALIASED_POINT_SIZE_RANGE => limits.point_size_range.into(),
        ALIASED_LINE_WIDTH_RANGE => limits.line_width_range.into(),
        MAX_VERTEX_ATTRIBS => MAX_VERTEX_ATTRIBUTES.into(),
        MAX_VARYING_VECTORS => (shaders.varying_components / 4).into(),
        MAX_COMBINED_TEXTURE_IMAGE_UNITS => shaders.combined_texture_image_units.into(),
        MAX_DRAW_BUFFERS => shaders.draw_buffers.into(),
        MAX_DEBUG_MESSAGE_LENGTH => debug::MAX_MESSAGE_LENGTH.into(),
        MAX_DEBUG_LOGGED_MESSAGES => debug::MAX_LOGGED_MESSAGES.into(),
        MAX_DEBUG_GROUP_STACK_DEPTH => debug::MAX_GROUP_STACK_DEPTH.into(),
        MAX_LABEL_LENGTH => debug::MAX_LABEL_LENGTH.into(),
        _ => return None,
    })
}

fn es_3_0(gl: &Gl, name: u32) -> Option<Value> {
    let shaders = &gl.profile.compiler.limits;
    Some(match name {
        // Only advice: no draw is too large.
        MAX_ELEMENTS_INDICES | MAX_ELEMENTS_VERTICES => (1 << 20).into(),
        MAX_ELEMENT_INDEX => gl.stream.device().capabilities().limits.max_draw_indexed_index_value.into(),
        MAX_SERVER_WAIT_TIMEOUT => i64::MAX.into(),
        MAX_VARYING_COMPONENTS => shaders.varying_components.into(),
        MIN_PROGRAM_TEXEL_OFFSET => shaders.min_texel_offset.into(),
        MAX_PROGRAM_TEXEL_OFFSET => shaders.max_texel_offset.into(),
        MAX_UNIFORM_BUFFER_BINDINGS => shaders.uniform_buffer_bindings.into(),
        MAX_UNIFORM_BLOCK_SIZE => shaders.uniform_block_size.into(),
        MAX_COMBINED_UNIFORM_BLOCKS => shaders.combined_uniform_blocks.into(),
        UNIFORM_BUFFER_OFFSET_ALIGNMENT => gl.profile.limits.uniform_buffer_alignment.into(),
        MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS => shaders.transform_feedback_interleaved_components.into(),
        MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS => shaders.transform_feedback_buffers.into(),
        MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS => shaders.transform_feedback_separate_components.into(),
        _ => return None,
    })
}

fn es_3_1(gl: &Gl, name: u32) -> Option<Value> {
    let (limits, shaders) = (&gl.profile.limits, &gl.profile.compiler.limits);
    Some(match name {
        MAX_VERTEX_ATTRIB_BINDINGS => MAX_VERTEX_ATTRIBUTES.into(),
        MAX_VERTEX_ATTRIB_RELATIVE_OFFSET => limits.max_vertex_relative_offset.into(),
        MAX_VERTEX_ATTRIB_STRIDE => limits.max_vertex_stride.into(),
        MAX_SAMPLE_MASK_WORDS => 1.into(),
        MIN_PROGRAM_TEXTURE_GATHER_OFFSET => shaders.min_gather_offset.into(),
        MAX_PROGRAM_TEXTURE_GATHER_OFFSET => shaders.max_gather_offset.into(),
        MAX_UNIFORM_LOCATIONS => shaders.uniform_locations.into(),
        MAX_IMAGE_UNITS => shaders.image_units.into(),
        MAX_COMBINED_IMAGE_UNIFORMS => shaders.combined_image_uniforms.into(),
        MAX_COMBINED_SHADER_OUTPUT_RESOURCES => shaders.combined_shader_output_resources.into(),
        MAX_SHADER_STORAGE_BUFFER_BINDINGS => shaders.storage_buffer_bindings.into(),
        MAX_SHADER_STORAGE_BLOCK_SIZE => shaders.storage_block_size.into(),
        MAX_COMBINED_SHADER_STORAGE_BLOCKS => shaders.combined_storage_blocks.into(),
        SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT => limits.storage_buffer_alignment.into(),
        MAX_ATOMIC_COUNTER_BUFFER_BINDINGS => shaders.atomic_counter_bindings.into(),
        MAX_ATOMIC_COUNTER_BUFFER_SIZE => shaders.atomic_counter_buffer_size.into(),
        MAX_COMBINED_ATOMIC_COUNTERS => shaders.combined_atomic_counters.into(),
        MAX_COMBINED_ATOMIC_COUNTER_BUFFERS => shaders.combined_atomic_counter_buffers.into(),
        MAX_COMPUTE_WORK_GROUP_INVOCATIONS | MAX_COMPUTE_VARIABLE_GROUP_INVOCATIONS_ARB => {
            shaders.compute_work_group_invocations.into()
        }
        MAX_COMPUTE_SHARED_MEMORY_SIZE => shaders.compute_shared_memory_size.into(),
        _ => return None,
    })
}

/// The rows that GL ES has through extensions.
fn extended(gl: &Gl, name: u32) -> Option<Value> {
    let (limits, shaders, device) = (&gl.profile.limits, &gl.profile.compiler.limits, &gl.capabilities().limits);
    let geometry = gl.profile.desktop_or(Extension::OES_geometry_shader);
    let tessellation = gl.profile.desktop_or(Extension::OES_tessellation_shader);
    let viewports = gl.profile.desktop_or(Extension::OES_viewport_array);
    let offsets = gl.profile.desktop_or(Extension::OES_shader_multisample_interpolation);
    let is_es_3_2 = gl.profile.since(Since::ES_3_2);
    Some(match name {
        LAYER_PROVOKING_VERTEX | VIEWPORT_INDEX_PROVOKING_VERTEX if geometry => UNDEFINED_VERTEX.into(),
        MAX_GEOMETRY_OUTPUT_VERTICES if geometry => shaders.geometry_output_vertices.into(),
        MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS if geometry => shaders.geometry_total_output_components.into(),
        MAX_GEOMETRY_SHADER_INVOCATIONS if geometry => shaders.geometry_invocations.into(),
        PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED if tessellation => false.into(),
        MAX_PATCH_VERTICES if tessellation => shaders.patch_vertices.into(),
        MAX_TESS_GEN_LEVEL if tessellation => shaders.tess_gen_level.into(),
        MAX_TESS_PATCH_COMPONENTS if tessellation => shaders.tess_patch_components.into(),
        MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS if tessellation => shaders.tess_control_total_output_components.into(),
        MAX_VIEWPORTS if viewports => shaders.viewports.into(),
        VIEWPORT_SUBPIXEL_BITS if viewports => device.viewport_sub_pixel_bits.into(),
        VIEWPORT_BOUNDS_RANGE if viewports => limits.viewport_bounds.into(),
        MIN_FRAGMENT_INTERPOLATION_OFFSET if offsets => device.min_interpolation_offset.into(),
        MAX_FRAGMENT_INTERPOLATION_OFFSET if offsets => device.max_interpolation_offset.into(),
        FRAGMENT_INTERPOLATION_OFFSET_BITS if offsets => device.sub_pixel_interpolation_offset_bits.into(),
        MULTISAMPLE_LINE_WIDTH_RANGE if is_es_3_2 => limits.line_width_range.into(),
        MULTISAMPLE_LINE_WIDTH_GRANULARITY if is_es_3_2 => device.line_width_granularity.into(),
        _ => return None,
    })
}

fn desktop(gl: &Gl, name: u32) -> Option<Value> {
    let (limits, shaders) = (&gl.profile.limits, &gl.profile.compiler.limits);
    let capabilities = gl.stream.device().capabilities();
    let device = &capabilities.limits;
    Some(match name {
        POINT_SIZE_RANGE => limits.point_size_range.into(),
        POINT_SIZE_GRANULARITY => device.point_size_granularity.into(),
        SMOOTH_LINE_WIDTH_RANGE => limits.line_width_range.into(),
        SMOOTH_LINE_WIDTH_GRANULARITY => device.line_width_granularity.into(),
        MIN_MAP_BUFFER_ALIGNMENT => crate::buffer::MAP_ALIGNMENT.into(),
        MAX_DUAL_SOURCE_DRAW_BUFFERS => shaders.dual_source_draw_buffers.into(),
        QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION if gl.profile.is_compatibility() => true.into(),
        MAX_IMAGE_SAMPLES => shaders.image_samples.into(),
        MAX_SUBROUTINES => shaders.subroutines.into(),
        MAX_SUBROUTINE_UNIFORM_LOCATIONS => shaders.subroutine_uniform_locations.into(),
        MAX_VERTEX_STREAMS => shaders.vertex_streams.into(),
        MAX_TRANSFORM_FEEDBACK_BUFFERS => shaders.transform_feedback_buffers.into(),
        MAX_PROGRAM_TEXTURE_GATHER_COMPONENTS_ARB if capabilities.has(Feature::ImageGatherExtended) => 4.into(),
        NUM_SPIR_V_EXTENSIONS => gl.profile.spirv_extensions().len().into(),
        _ => return None,
    })
}
