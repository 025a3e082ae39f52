//! The `gl_Max` constants (GLSL 4.60 section 7.3), read from the context's limits.

use crate::extension::Extension;
use crate::feature::{self, Feature, Language, NEVER};
use crate::ir::{Components, Value};
use crate::options::{Limits, Stage};

const VECTOR_LIMITS: Feature = Feature::new(410, 100, &[]);
const ES_300: Feature = Feature::new(NEVER, 300, &[]);
const DESKTOP_130: Feature = Feature::new(130, NEVER, &[]);
const DESKTOP_150: Feature = Feature::new(150, NEVER, &[]);
const DESKTOP_IMAGES: Feature = Feature::new(420, NEVER, &[Extension::ArbShaderImageLoadStore]);
const COUNTER_BUFFERS: Feature = Feature::new(420, 310, &[]);

/// The components of an `int` or `ivec3` constant.
pub fn constant(name: &str, language: &Language, limits: &Limits) -> Option<Components> {
    let int = |value: u32| Value::Int(i32::try_from(value).unwrap_or(i32::MAX));
    let (value, feature) = match name {
        "gl_MinProgramTexelOffset" => (Value::Int(limits.min_texel_offset), feature::INTEGERS),
        "gl_MaxProgramTexelOffset" => (Value::Int(limits.max_texel_offset), feature::INTEGERS),
        "gl_MaxComputeWorkGroupCount" | "gl_MaxComputeWorkGroupSize" => {
            let values =
                if name.ends_with("Size") { limits.compute_work_group_size } else { limits.compute_work_group_count };
            return language.has(feature::COMPUTE).then(|| values.map(int).into_iter().collect());
        }
        _ => {
            let name = name.strip_prefix("gl_Max")?;
            let (value, feature) = fixed_function(name, language, limits)
                .or_else(|| general(name, language, limits))
                .or_else(|| per_stage(name, language, limits))?;
            (int(value), feature)
        }
    };
    language.has(feature).then(|| smallvec::smallvec![value])
}

fn fixed_function(name: &str, language: &Language, limits: &Limits) -> Option<(u32, Feature)> {
    let value = match name {
        "Lights" => limits.lights,
        "ClipPlanes" => limits.clip_distances,
        "TextureUnits" => limits.texture_units,
        "TextureCoords" => limits.texture_coords,
        _ => return None,
    };
    language.is_compatibility().then_some((value, feature::DESKTOP))
}

fn general(name: &str, language: &Language, limits: &Limits) -> Option<(u32, Feature)> {
    let (vertex, fragment) = (limits.stage(Stage::Vertex), limits.stage(Stage::Fragment));
    Some(match name {
        "VertexAttribs" => (limits.vertex_attribs, feature::ALWAYS),
        "TextureImageUnits" => (fragment.texture_image_units, feature::ALWAYS),
        "CombinedTextureImageUnits" => (limits.combined_texture_image_units, feature::ALWAYS),
        "DrawBuffers" => (limits.draw_buffers, feature::ALWAYS),
        "DualSourceDrawBuffersEXT" => {
            (limits.dual_source_draw_buffers, Feature::extension(&[Extension::ExtBlendFuncExtended]))
        }
        "VaryingFloats" if language.has_deprecated() => (limits.varying_components, feature::DESKTOP),
        "VaryingComponents" => (limits.varying_components, DESKTOP_130),
        "VaryingVectors" if !language.has(ES_300) => (limits.varying_components / 4, VECTOR_LIMITS),
        "VertexUniformVectors" => (vertex.uniform_components / 4, VECTOR_LIMITS),
        "FragmentUniformVectors" => (fragment.uniform_components / 4, VECTOR_LIMITS),
        "VertexOutputVectors" => (vertex.output_components / 4, ES_300),
        "FragmentInputVectors" => (fragment.input_components / 4, ES_300),
        "VertexUniformComponents" => (vertex.uniform_components, feature::DESKTOP),
        "FragmentUniformComponents" => (fragment.uniform_components, feature::DESKTOP),
        "VertexOutputComponents" => (vertex.output_components, DESKTOP_150),
        "FragmentInputComponents" => (fragment.input_components, DESKTOP_150),
        "ClipDistances" => (limits.clip_distances, feature::CLIP_DISTANCE),
        "CullDistances" => (limits.cull_distances, feature::CULL_DISTANCE),
        "CombinedClipAndCullDistances" => (limits.combined_clip_and_cull_distances, feature::CULL_DISTANCE),
        "GeometryOutputVertices" => (limits.geometry_output_vertices, feature::GEOMETRY),
        "GeometryTotalOutputComponents" => (limits.geometry_total_output_components, feature::GEOMETRY),
        "GeometryVaryingComponents" => (limits.stage(Stage::Geometry).output_components, DESKTOP_150),
        "PatchVertices" => (limits.patch_vertices, feature::TESSELLATION),
        "TessGenLevel" => (limits.tess_gen_level, feature::TESSELLATION),
        "TessPatchComponents" => (limits.tess_patch_components, feature::TESSELLATION),
        "TessControlTotalOutputComponents" => (limits.tess_control_total_output_components, feature::TESSELLATION),
        "Viewports" => (limits.viewports, feature::VIEWPORT_ARRAYS),
        "Samples" => {
            (limits.samples, Feature::new(450, 320, &[Extension::OesSampleVariables, Extension::ArbEs31Compatibility]))
        }
        "ImageUnits" => (limits.image_units, feature::IMAGES),
        "ImageSamples" => (limits.image_samples, DESKTOP_IMAGES),
        "CombinedImageUniforms" => (limits.combined_image_uniforms, feature::IMAGES),
        "CombinedImageUnitsAndFragmentOutputs" => (limits.combined_shader_output_resources, DESKTOP_IMAGES),
        "CombinedShaderOutputResources" => {
            (limits.combined_shader_output_resources, Feature::new(430, 310, &[Extension::ArbEs31Compatibility]))
        }
        "AtomicCounterBindings" => (limits.atomic_counter_bindings, feature::ATOMIC_COUNTERS),
        "CombinedAtomicCounters" => (limits.combined_atomic_counters, feature::ATOMIC_COUNTERS),
        "AtomicCounterBufferSize" => (limits.atomic_counter_buffer_size, COUNTER_BUFFERS),
        "CombinedAtomicCounterBuffers" => (limits.combined_atomic_counter_buffers, COUNTER_BUFFERS),
        "TransformFeedbackBuffers" => (limits.transform_feedback_buffers, feature::ENHANCED_LAYOUTS),
        "TransformFeedbackInterleavedComponents" => {
            (limits.transform_feedback_interleaved_components, feature::ENHANCED_LAYOUTS)
        }
        _ => return None,
    })
}

/// A stage's name followed by one of the limits that every stage has.
fn per_stage(name: &str, language: &Language, limits: &Limits) -> Option<(u32, Feature)> {
    let stages = [
        ("Vertex", Stage::Vertex, feature::ALWAYS),
        ("Fragment", Stage::Fragment, feature::ALWAYS),
        ("Geometry", Stage::Geometry, feature::GEOMETRY),
        ("TessControl", Stage::TessControl, feature::TESSELLATION),
        ("TessEvaluation", Stage::TessEvaluation, feature::TESSELLATION),
        ("Compute", Stage::Compute, feature::COMPUTE),
    ];
    let (prefix, stage, stage_feature) = stages.into_iter().find(|(prefix, ..)| name.starts_with(prefix))?;
    let limits = limits.stage(stage);
    // On desktop GL these came for all the graphics stages at once.
    let for_resource = |feature| match stage {
        Stage::Compute => feature::COMPUTE,
        _ if language.is_es() && !language.has(stage_feature) => stage_feature,
        _ => feature,
    };
    Some(match &name[prefix.len()..] {
        "UniformComponents" => (limits.uniform_components, stage_feature),
        "TextureImageUnits" if stage != Stage::Fragment => (limits.texture_image_units, stage_feature),
        "InputComponents" if !matches!(stage, Stage::Vertex | Stage::Compute) => {
            (limits.input_components, stage_feature)
        }
        "OutputComponents" if stage < Stage::Fragment => (limits.output_components, stage_feature),
        "ImageUniforms" => (limits.image_uniforms, for_resource(feature::IMAGES)),
        "AtomicCounters" => (limits.atomic_counters, for_resource(feature::ATOMIC_COUNTERS)),
        "AtomicCounterBuffers" => (limits.atomic_counter_buffers, for_resource(COUNTER_BUFFERS)),
        _ => return None,
    })
}
