//! Shader programs, and the pipelines that each grows as it meets new state.

use std::sync::Arc;

use ash::vk::{self, DynamicState, PrimitiveTopology as Topology};
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::disk_cache::DiskCache;
use super::targets::TargetFormats;
use super::{ColorTarget, DrawState, Layout, MAX_COLOR_TARGETS, MultisampleState, Targets, VertexInput};
use crate::error::require;
use crate::resource::{Tracked, Usage};
use crate::{Device, Feature, Result};

/// The state that is dynamic on every Vulkan 1.3 device.
const ALWAYS_DYNAMIC: [DynamicState; 19] = [
    DynamicState::VIEWPORT_WITH_COUNT,
    DynamicState::SCISSOR_WITH_COUNT,
    DynamicState::PRIMITIVE_TOPOLOGY,
    DynamicState::PRIMITIVE_RESTART_ENABLE,
    DynamicState::RASTERIZER_DISCARD_ENABLE,
    DynamicState::CULL_MODE,
    DynamicState::FRONT_FACE,
    DynamicState::DEPTH_BIAS_ENABLE,
    DynamicState::DEPTH_BIAS,
    DynamicState::LINE_WIDTH,
    DynamicState::DEPTH_TEST_ENABLE,
    DynamicState::DEPTH_WRITE_ENABLE,
    DynamicState::DEPTH_COMPARE_OP,
    DynamicState::STENCIL_TEST_ENABLE,
    DynamicState::STENCIL_OP,
    DynamicState::STENCIL_COMPARE_MASK,
    DynamicState::STENCIL_WRITE_MASK,
    DynamicState::STENCIL_REFERENCE,
    DynamicState::BLEND_CONSTANTS,
];

/// The state that this device bakes into a pipeline.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct PipelineKey {
    formats: TargetFormats,
    /// One topology stands for its class.
    topology: Topology,
    patch_vertices: u32,
    polygon_mode: vk::PolygonMode,
    depth_clamp: bool,
    depth_minus_one_to_one: bool,
    pub provoking_last: bool,
    line_mode: vk::LineRasterizationModeEXT,
    line_stipple: Option<(u32, u16)>,
    multisample: MultisampleState,
    logic_op: Option<vk::LogicOp>,
    colors: SmallVec<[ColorTarget; MAX_COLOR_TARGETS]>,
    vertex_inputs: SmallVec<[VertexInput; 16]>,
}

impl PipelineKey {
    pub fn new(device: &Device, state: &DrawState, targets: &Targets) -> Self {
        use vk::LineRasterizationModeEXT as Lines;
        let (raster, mut multisample) = (&state.raster, state.multisample);
        multisample.alpha_to_one &= device.has(Feature::AlphaToOne);
        if !device.has(Feature::SampleRateShading) {
            multisample.shaded_samples = 0;
        }
        let topology = match state.assembly.topology {
            class @ (Topology::POINT_LIST | Topology::PATCH_LIST) => class,
            Topology::LINE_LIST
            | Topology::LINE_STRIP
            | Topology::LINE_LIST_WITH_ADJACENCY
            | Topology::LINE_STRIP_WITH_ADJACENCY => Topology::LINE_STRIP,
            _ => Topology::TRIANGLE_STRIP,
        };
        let is_per_pixel =
            !multisample.alpha_to_coverage && !multisample.alpha_to_one && multisample.shaded_samples == 0;
        let has_line_mode = match raster.line_mode {
            Lines::BRESENHAM => device.has(Feature::BresenhamLines) && is_per_pixel,
            Lines::RECTANGULAR_SMOOTH => device.has(Feature::SmoothLines) && is_per_pixel,
            Lines::RECTANGULAR => device.has(Feature::RectangularLines),
            _ => false,
        };
        let colors =
            if device.has(Feature::DynamicBlend) { &[] } else { &state.blend.targets[..targets.formats.color_count] };
        let vertex_inputs = if device.has(Feature::DynamicVertexInput) { &[] } else { &state.vertex_inputs[..] };
        Self {
            formats: targets.formats,
            topology,
            patch_vertices: if topology == Topology::PATCH_LIST { state.assembly.patch_vertices } else { 0 },
            polygon_mode: if device.has(Feature::FillModeNonSolid) {
                raster.polygon_mode
            } else {
                vk::PolygonMode::FILL
            },
            depth_clamp: raster.depth_clamp && device.has(Feature::DepthClamp),
            depth_minus_one_to_one: raster.depth_minus_one_to_one && device.has(Feature::DepthClipControl),
            provoking_last: raster.provoking_last && device.has(Feature::ProvokingVertexLast),
            line_mode: if has_line_mode { raster.line_mode } else { Lines::DEFAULT },
            line_stipple: raster.line_stipple.filter(|_| has_line_mode && device.has(Feature::StippledLines)),
            multisample,
            logic_op: state.blend.logic_op.filter(|_| device.has(Feature::LogicOp)),
            colors: SmallVec::from_slice(colors),
            vertex_inputs: SmallVec::from_slice(vertex_inputs),
        }
    }
}

/// The shader stages of a draw, or the one of a dispatch.
#[derive(Debug)]
pub struct Program {
    pub(super) layout: Arc<Layout>,
    stages: Vec<(vk::ShaderStageFlags, vk::ShaderModule)>,
    /// If not, consecutive draws can be one multi-draw.
    pub(super) tells_draws_apart: bool,
    /// A compute program has one pipeline, with no key.
    pipelines: Mutex<FxHashMap<Option<PipelineKey>, vk::Pipeline>>,
    disk_cache: Mutex<DiskCache>,
    usage: Usage,
}

impl Program {
    /// Each stage is a SPIR-V module whose entry point is `main`.
    pub fn new(layout: &Arc<Layout>, stages: &[(vk::ShaderStageFlags, &[u32])]) -> Result<Arc<Self>> {
        require(!stages.is_empty() && stages.iter().all(|(_, words)| words.len() > 5), "a program has no code")?;
        let mut program = Self {
            layout: layout.clone(),
            stages: Vec::new(),
            tells_draws_apart: stages.iter().any(|(_, words)| tells_draws_apart(words)),
            pipelines: Mutex::default(),
            disk_cache: Mutex::new(DiskCache::open(&layout.device, stages)),
            usage: Usage::default(),
        };
        for &(stage, words) in stages {
            let info = vk::ShaderModuleCreateInfo::default().code(words);
            // SAFETY: the layer's own compiler made the module.
            program.stages.push((stage, unsafe { layout.device.raw.create_shader_module(&info, None) }?));
        }
        Ok(Arc::new(program))
    }

    /// Finds or compiles the pipeline for a draw with `key`, or for a dispatch.
    pub(super) fn pipeline(&self, key: &Option<PipelineKey>) -> Result<vk::Pipeline> {
        let mut pipelines = self.pipelines.lock();
        if let Some(&pipeline) = pipelines.get(key) {
            return Ok(pipeline);
        }
        let stage =
            |&(stage, module)| vk::PipelineShaderStageCreateInfo::default().stage(stage).module(module).name(c"main");
        let stages: Vec<_> = self.stages.iter().map(stage).collect();
        require(
            key.is_none() == (stages[0].stage == vk::ShaderStageFlags::COMPUTE),
            "the program is of the wrong kind",
        )?;
        let (device, mut cache) = (&self.layout.device, self.disk_cache.lock());
        let pipeline = match key {
            Some(key) => compile_graphics(device, cache.raw, self.layout.raw, &stages, key)?,
            None => {
                let info = vk::ComputePipelineCreateInfo::default().stage(stages[0]).layout(self.layout.raw);
                // SAFETY: the module and the layout are alive.
                unsafe { device.raw.create_compute_pipelines(cache.raw, &[info], None) }.map_err(|(_, error)| error)?[0]
            }
        };
        cache.save(device);
        pipelines.insert(key.clone(), pipeline);
        Ok(pipeline)
    }
}

/// Looks for `OpDecorate <id> BuiltIn` with a value that differs, or on some drivers is not reset, in a multi-draw.
fn tells_draws_apart(words: &[u32]) -> bool {
    const DECORATE: u32 = 4 << 16 | 71;
    const BUILT_IN: u32 = 11;
    const PRIMITIVE_ID: u32 = 7;
    const DRAW_INDEX: u32 = 4426;
    words.windows(4).any(|window| matches!(window, [DECORATE, _, BUILT_IN, PRIMITIVE_ID | DRAW_INDEX]))
}

fn compile_graphics(
    device: &Device,
    cache: vk::PipelineCache,
    layout: vk::PipelineLayout,
    stages: &[vk::PipelineShaderStageCreateInfo<'_>],
    key: &PipelineKey,
) -> Result<vk::Pipeline> {
    let (mut attributes, mut bindings, mut divisors) = (Vec::new(), Vec::new(), Vec::new());
    for (binding, input) in (0..).zip(&key.vertex_inputs) {
        attributes.push(vk::VertexInputAttributeDescription {
            location: binding,
            binding,
            format: input.format,
            offset: 0,
        });
        let input_rate = if input.divisor == 0 { vk::VertexInputRate::VERTEX } else { vk::VertexInputRate::INSTANCE };
        bindings.push(vk::VertexInputBindingDescription { binding, stride: input.stride, input_rate });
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
    let assembly = vk::PipelineInputAssemblyStateCreateInfo::default().topology(key.topology);
    let tessellation = vk::PipelineTessellationStateCreateInfo::default().patch_control_points(key.patch_vertices);

    let mut clip_control = vk::PipelineViewportDepthClipControlCreateInfoEXT::default().negative_one_to_one(true);
    let mut viewport = vk::PipelineViewportStateCreateInfo::default();
    if key.depth_minus_one_to_one {
        viewport = viewport.push_next(&mut clip_control);
    }

    let mut provoking = vk::PipelineRasterizationProvokingVertexStateCreateInfoEXT::default()
        .provoking_vertex_mode(vk::ProvokingVertexModeEXT::LAST_VERTEX);
    let (factor, pattern) = key.line_stipple.unwrap_or((1, u16::MAX));
    let mut lines = vk::PipelineRasterizationLineStateCreateInfoEXT::default()
        .line_rasterization_mode(key.line_mode)
        .stippled_line_enable(key.line_stipple.is_some())
        .line_stipple_factor(factor.clamp(1, 256))
        .line_stipple_pattern(pattern);
    let mut raster = vk::PipelineRasterizationStateCreateInfo::default()
        .polygon_mode(key.polygon_mode)
        .depth_clamp_enable(key.depth_clamp)
        .line_width(1.0);
    if key.provoking_last {
        raster = raster.push_next(&mut provoking);
    }
    if key.line_mode != vk::LineRasterizationModeEXT::DEFAULT {
        raster = raster.push_next(&mut lines);
    }

    let MultisampleState { mask, alpha_to_coverage, alpha_to_one, shaded_samples } = key.multisample;
    let masks = [mask, u32::MAX];
    let multisample = vk::PipelineMultisampleStateCreateInfo::default()
        .rasterization_samples(key.formats.samples)
        .sample_mask(&masks)
        .alpha_to_coverage_enable(alpha_to_coverage)
        .alpha_to_one_enable(alpha_to_one)
        .sample_shading_enable(shaded_samples > 0)
        .min_sample_shading((shaded_samples as f32 / key.formats.samples.as_raw() as f32).min(1.0));

    let color = |index: usize| {
        let set_dynamically = ColorTarget { blend: None, write_mask: vk::ColorComponentFlags::empty() };
        let target = key.colors.get(index).copied().unwrap_or(set_dynamically);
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
    let colors: Vec<_> = (0..key.formats.color_count).map(color).collect();
    let blend = vk::PipelineColorBlendStateCreateInfo::default()
        .attachments(&colors)
        .logic_op_enable(key.logic_op.is_some())
        .logic_op(key.logic_op.unwrap_or(vk::LogicOp::COPY));

    let mut dynamic = ALWAYS_DYNAMIC.to_vec();
    if device.has(Feature::DynamicVertexInput) {
        dynamic.push(DynamicState::VERTEX_INPUT_EXT);
    }
    if device.has(Feature::DynamicBlend) {
        dynamic.extend([
            DynamicState::COLOR_BLEND_ENABLE_EXT,
            DynamicState::COLOR_BLEND_EQUATION_EXT,
            DynamicState::COLOR_WRITE_MASK_EXT,
        ]);
    }
    let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&dynamic);
    let depth_stencil = vk::PipelineDepthStencilStateCreateInfo::default();
    let mut rendering = vk::PipelineRenderingCreateInfo::default()
        .color_attachment_formats(&key.formats.colors[..key.formats.color_count])
        .depth_attachment_format(key.formats.depth)
        .stencil_attachment_format(key.formats.stencil);

    let mut info = vk::GraphicsPipelineCreateInfo::default()
        .stages(stages)
        .vertex_input_state(&vertex_input)
        .input_assembly_state(&assembly)
        .viewport_state(&viewport)
        .rasterization_state(&raster)
        .multisample_state(&multisample)
        .depth_stencil_state(&depth_stencil)
        .color_blend_state(&blend)
        .dynamic_state(&dynamic)
        .layout(layout)
        .push_next(&mut rendering);
    if key.patch_vertices > 0 {
        info = info.tessellation_state(&tessellation);
    }
    // SAFETY: everything that the description points to is alive, and the key holds only what the device has.
    let created = unsafe { device.raw.create_graphics_pipelines(cache, &[info], None) };
    Ok(created.map_err(|(_, error)| error)?[0])
}

impl Tracked for Program {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.disk_cache.get_mut().destroy(&self.layout.device);
        let device = &self.layout.device.raw;
        // SAFETY: each batch that used the program held it until the device was done.
        unsafe {
            for &pipeline in self.pipelines.get_mut().values() {
                device.destroy_pipeline(pipeline, None);
            }
            for &(_, module) in &self.stages {
                device.destroy_shader_module(module, None);
            }
        }
    }
}
