//! The Vulkan calls that make pipelines and pipeline libraries.

use ash::vk::{self, DynamicState as Dynamic, GraphicsPipelineLibraryFlagsEXT as Parts};

use super::{Code, InputState, OutputState, PipelineKey, ShaderState};
use crate::{ColorTarget, Device, Feature, MultisampleState, Result};

/// The state that is dynamic on every Vulkan 1.3 device.
const ALWAYS_DYNAMIC: [Dynamic; 19] = [
    Dynamic::VIEWPORT_WITH_COUNT,
    Dynamic::SCISSOR_WITH_COUNT,
    Dynamic::PRIMITIVE_TOPOLOGY,
    Dynamic::PRIMITIVE_RESTART_ENABLE,
    Dynamic::RASTERIZER_DISCARD_ENABLE,
    Dynamic::CULL_MODE,
    Dynamic::FRONT_FACE,
    Dynamic::DEPTH_BIAS_ENABLE,
    Dynamic::DEPTH_BIAS,
    Dynamic::LINE_WIDTH,
    Dynamic::DEPTH_TEST_ENABLE,
    Dynamic::DEPTH_WRITE_ENABLE,
    Dynamic::DEPTH_COMPARE_OP,
    Dynamic::STENCIL_TEST_ENABLE,
    Dynamic::STENCIL_OP,
    Dynamic::STENCIL_COMPARE_MASK,
    Dynamic::STENCIL_WRITE_MASK,
    Dynamic::STENCIL_REFERENCE,
    Dynamic::BLEND_CONSTANTS,
];

const DYNAMIC_BY_FEATURE: [(Feature, Dynamic); 12] = [
    (Feature::DepthBounds, Dynamic::DEPTH_BOUNDS_TEST_ENABLE),
    (Feature::DepthBounds, Dynamic::DEPTH_BOUNDS),
    (Feature::DynamicVertexInput, Dynamic::VERTEX_INPUT_EXT),
    (Feature::DynamicBlend, Dynamic::COLOR_BLEND_ENABLE_EXT),
    (Feature::DynamicBlend, Dynamic::COLOR_BLEND_EQUATION_EXT),
    (Feature::DynamicBlend, Dynamic::COLOR_WRITE_MASK_EXT),
    (Feature::DynamicPatchVertices, Dynamic::PATCH_CONTROL_POINTS_EXT),
    (Feature::DynamicPolygonMode, Dynamic::POLYGON_MODE_EXT),
    (Feature::DynamicDepthClamp, Dynamic::DEPTH_CLAMP_ENABLE_EXT),
    (Feature::DynamicClipDepth, Dynamic::DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT),
    (Feature::DynamicProvokingVertex, Dynamic::PROVOKING_VERTEX_MODE_EXT),
    (Feature::DynamicLineMode, Dynamic::LINE_RASTERIZATION_MODE_EXT),
];

type Info<'a> = vk::GraphicsPipelineCreateInfo<'a>;

pub(super) fn compute(code: &Code, is_robust: bool) -> Result<vk::Pipeline> {
    let mut robustness = robustness(code, is_robust);
    let mut info = vk::ComputePipelineCreateInfo::default().stage(code.stages()[0]).layout(code.layout.raw);
    if let Some(robustness) = &mut robustness {
        info = info.push_next(robustness);
    }
    // SAFETY: the module and the layout are alive.
    let created = unsafe { code.device().raw.create_compute_pipelines(code.cache(), &[info], None) };
    Ok(created.map_err(|(_, error)| error)?[0])
}

pub(super) fn whole(code: &Code, key: &PipelineKey) -> Result<vk::Pipeline> {
    with_input(Info::default(), &key.input, |info| {
        with_shaders(info, code, &key.shaders, |info| {
            with_output(info, &key.output, |info| create(code.device(), code.cache(), info))
        })
    })
}

pub(super) fn shader_library(code: &Code, state: &ShaderState) -> Result<vk::Pipeline> {
    let mut no_targets = vk::PipelineRenderingCreateInfo::default().view_mask(state.view_mask);
    let parts = Parts::PRE_RASTERIZATION_SHADERS | Parts::FRAGMENT_SHADER;
    with_shaders(Info::default().push_next(&mut no_targets), code, state, |info| {
        library(code.device(), code.cache(), info, parts)
    })
}

pub(super) fn input_library(device: &Device, state: &InputState) -> Result<vk::Pipeline> {
    let parts = Parts::VERTEX_INPUT_INTERFACE;
    with_input(Info::default(), state, |info| library(device, vk::PipelineCache::null(), info, parts))
}

pub(super) fn output_library(device: &Device, state: &OutputState) -> Result<vk::Pipeline> {
    let parts = Parts::FRAGMENT_OUTPUT_INTERFACE;
    with_output(Info::default(), state, |info| library(device, vk::PipelineCache::null(), info, parts))
}

pub(super) fn link(code: &Code, libraries: [vk::Pipeline; 3]) -> Result<vk::Pipeline> {
    let mut libraries = vk::PipelineLibraryCreateInfoKHR::default().libraries(&libraries);
    let info = Info::default().layout(code.layout.raw).push_next(&mut libraries);
    // SAFETY: the libraries are alive, and are the three parts of a pipeline.
    let created = unsafe { code.device().raw.create_graphics_pipelines(vk::PipelineCache::null(), &[info], None) };
    Ok(created.map_err(|(_, error)| error)?[0])
}

fn library(device: &Device, cache: vk::PipelineCache, info: Info<'_>, parts: Parts) -> Result<vk::Pipeline> {
    let mut parts = vk::GraphicsPipelineLibraryCreateInfoEXT::default().flags(parts);
    create(device, cache, info.flags(vk::PipelineCreateFlags::LIBRARY_KHR).push_next(&mut parts))
}

fn create(device: &Device, cache: vk::PipelineCache, info: Info<'_>) -> Result<vk::Pipeline> {
    let optional = DYNAMIC_BY_FEATURE.into_iter().filter(|&(feature, _)| device.has(feature)).map(|(_, state)| state);
    let states: Vec<_> = ALWAYS_DYNAMIC.into_iter().chain(optional).collect();
    let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&states);
    // SAFETY: everything that the description points to is alive, and a key holds only what the device has.
    let created = unsafe { device.raw.create_graphics_pipelines(cache, &[info.dynamic_state(&dynamic)], None) };
    Ok(created.map_err(|(_, error)| error)?[0])
}

/// Drops the checks that cost shader instructions, on what can only be read.
fn robustness(code: &Code, is_robust: bool) -> Option<vk::PipelineRobustnessCreateInfoEXT<'static>> {
    use vk::{PipelineRobustnessBufferBehaviorEXT as Buffers, PipelineRobustnessImageBehaviorEXT as Images};
    let writes = code.layout.desc.bindings.iter().any(|binding| binding.is_written);
    let info = vk::PipelineRobustnessCreateInfoEXT::default().uniform_buffers(Buffers::DISABLED);
    let info = if writes { info } else { info.storage_buffers(Buffers::DISABLED).images(Images::DISABLED) };
    (!is_robust && code.device().has(Feature::PipelineRobustness)).then_some(info)
}

// Each of these adds one part to a description, and passes that on while what it points to is alive.

fn with_input<T>(info: Info<'_>, state: &InputState, then: impl FnOnce(Info<'_>) -> T) -> T {
    let (mut attributes, mut bindings, mut divisors) = (Vec::new(), Vec::new(), Vec::new());
    for (binding, input) in (0..).zip(&state.vertex_inputs) {
        attributes.push(vk::VertexInputAttributeDescription {
            location: binding,
            binding,
            format: input.format,
            offset: 0,
        });
        bindings.push(vk::VertexInputBindingDescription { binding, stride: input.stride, input_rate: input.rate() });
        if input.divisor > 1 {
            divisors.push(vk::VertexInputBindingDivisorDescriptionEXT { binding, divisor: input.divisor });
        }
    }
    let mut divisor_state =
        vk::PipelineVertexInputDivisorStateCreateInfoEXT::default().vertex_binding_divisors(&divisors);
    let mut vertex_input = vk::PipelineVertexInputStateCreateInfo::default()
        .vertex_attribute_descriptions(&attributes)
        .vertex_binding_descriptions(&bindings);
    if !divisors.is_empty() {
        vertex_input = vertex_input.push_next(&mut divisor_state);
    }
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default().topology(state.topology);
    then(info.vertex_input_state(&vertex_input).input_assembly_state(&assembly))
}

fn with_shaders<T>(info: Info<'_>, code: &Code, state: &ShaderState, then: impl FnOnce(Info<'_>) -> T) -> T {
    let mut clip_control = vk::PipelineViewportDepthClipControlCreateInfoEXT::default().negative_one_to_one(true);
    let mut viewport = vk::PipelineViewportStateCreateInfo::default();
    if state.depth_minus_one_to_one {
        viewport = viewport.push_next(&mut clip_control);
    }

    let mut provoking = vk::PipelineRasterizationProvokingVertexStateCreateInfoEXT::default()
        .provoking_vertex_mode(vk::ProvokingVertexModeEXT::LAST_VERTEX);
    let (factor, pattern) = state.line_stipple.unwrap_or((1, u16::MAX));
    let mut lines = vk::PipelineRasterizationLineStateCreateInfoEXT::default()
        .line_rasterization_mode(state.line_mode)
        .stippled_line_enable(state.line_stipple.is_some())
        .line_stipple_factor(factor.clamp(1, 256))
        .line_stipple_pattern(pattern);
    let mut raster = vk::PipelineRasterizationStateCreateInfo::default()
        .polygon_mode(state.polygon_mode)
        .depth_clamp_enable(state.depth_clamp)
        .line_width(1.0);
    if state.provoking_last {
        raster = raster.push_next(&mut provoking);
    }
    if state.line_mode != vk::LineRasterizationModeEXT::DEFAULT {
        raster = raster.push_next(&mut lines);
    }

    let tessellation =
        vk::PipelineTessellationStateCreateInfo::default().patch_control_points(state.patch_vertices.max(1));
    let depth_stencil = vk::PipelineDepthStencilStateCreateInfo::default();
    let (stages, mut robustness) = (code.stages(), robustness(code, state.is_robust));
    let mut info = info.stages(&stages).layout(code.layout.raw).viewport_state(&viewport).rasterization_state(&raster);
    if code.has_stage(vk::ShaderStageFlags::TESSELLATION_EVALUATION) {
        info = info.tessellation_state(&tessellation);
    }
    if let Some(robustness) = &mut robustness {
        info = info.push_next(robustness);
    }
    then(info.depth_stencil_state(&depth_stencil))
}

fn with_output<T>(info: Info<'_>, state: &OutputState, then: impl FnOnce(Info<'_>) -> T) -> T {
    let (formats, MultisampleState { mask, alpha_to_coverage, alpha_to_one, shaded_samples, locations }) =
        (&state.formats, state.multisample);
    let masks = [mask, u32::MAX];
    let location =
        |&both: &u8| vk::SampleLocationEXT { x: f32::from(both & 15) / 16.0, y: f32::from(both >> 4) / 16.0 };
    let locations = Vec::from_iter(locations.iter().flatten().take(formats.samples.as_raw() as usize).map(location));
    let grid = vk::SampleLocationsInfoEXT::default()
        .sample_locations_per_pixel(formats.samples)
        .sample_location_grid_size(vk::Extent2D { width: 1, height: 1 })
        .sample_locations(&locations);
    let mut grid = vk::PipelineSampleLocationsStateCreateInfoEXT::default()
        .sample_locations_enable(true)
        .sample_locations_info(grid);
    let mut multisample = vk::PipelineMultisampleStateCreateInfo::default()
        .rasterization_samples(formats.samples)
        .sample_mask(&masks)
        .alpha_to_coverage_enable(alpha_to_coverage)
        .alpha_to_one_enable(alpha_to_one)
        .sample_shading_enable(shaded_samples > 0)
        .min_sample_shading((shaded_samples as f32 / formats.samples.as_raw() as f32).min(1.0));

    if !locations.is_empty() {
        multisample = multisample.push_next(&mut grid);
    }
    let color = |index: usize| {
        let set_dynamically = ColorTarget { blend: None, write_mask: vk::ColorComponentFlags::empty() };
        let target = state.colors.get(index).copied().unwrap_or(set_dynamically);
        let equation = target.equation();
        vk::PipelineColorBlendAttachmentState {
            blend_enable: target.blend.is_some().into(),
            src_color_blend_factor: equation.src_color_blend_factor,
            dst_color_blend_factor: equation.dst_color_blend_factor,
            color_blend_op: equation.color_blend_op,
            src_alpha_blend_factor: equation.src_alpha_blend_factor,
            dst_alpha_blend_factor: equation.dst_alpha_blend_factor,
            alpha_blend_op: equation.alpha_blend_op,
            color_write_mask: target.write_mask,
        }
    };
    let colors: Vec<_> = (0..formats.color_count).map(color).collect();
    let ordered = vk::PipelineColorBlendStateCreateFlags::RASTERIZATION_ORDER_ATTACHMENT_ACCESS_EXT;
    let blend = vk::PipelineColorBlendStateCreateInfo::default()
        .flags(if state.orders_reads { ordered } else { Default::default() })
        .attachments(&colors)
        .logic_op_enable(state.logic_op.is_some())
        .logic_op(state.logic_op.unwrap_or(vk::LogicOp::COPY));
    let mut rendering = vk::PipelineRenderingCreateInfo::default()
        .color_attachment_formats(&formats.colors[..formats.color_count])
        .view_mask(formats.view_mask)
        .depth_attachment_format(formats.depth)
        .stencil_attachment_format(formats.stencil);
    then(info.flags(state.loops).multisample_state(&multisample).color_blend_state(&blend).push_next(&mut rendering))
}
