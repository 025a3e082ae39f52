//! The state that a device bakes into a pipeline, in the parts that Vulkan compiles apart. What the device sets
//! dynamically is left at its default, so that it makes no two keys differ.

use ash::vk::{self, PrimitiveTopology as Topology};
use smallvec::SmallVec;

use crate::pass::TargetFormats;
use crate::{
    BlendState, ColorTarget, Device, Feature, InputAssembly, MAX_COLOR_TARGETS, MultisampleState, RasterState,
    VertexInput,
};

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct PipelineKey {
    pub input: InputState,
    pub shaders: ShaderState,
    pub output: OutputState,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct InputState {
    /// One topology stands for its class.
    pub topology: Topology,
    pub vertex_inputs: SmallVec<[VertexInput; 16]>,
}

impl InputState {
    pub fn new(device: &Device, assembly: InputAssembly, vertex_inputs: &[VertexInput]) -> Self {
        let topology = match assembly.topology {
            class @ (Topology::POINT_LIST | Topology::PATCH_LIST) => class,
            Topology::LINE_LIST
            | Topology::LINE_STRIP
            | Topology::LINE_LIST_WITH_ADJACENCY
            | Topology::LINE_STRIP_WITH_ADJACENCY => Topology::LINE_STRIP,
            _ => Topology::TRIANGLE_STRIP,
        };
        let vertex_inputs = if device.has(Feature::DynamicVertexInput) { &[] } else { vertex_inputs };
        Self { topology, vertex_inputs: SmallVec::from_slice(vertex_inputs) }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct ShaderState {
    pub patch_vertices: u32,
    pub polygon_mode: vk::PolygonMode,
    pub depth_clamp: bool,
    pub depth_minus_one_to_one: bool,
    pub provoking_last: bool,
    pub line_mode: vk::LineRasterizationModeEXT,
    pub line_stipple: Option<(u32, u16)>,
    pub view_mask: u32,
    pub is_robust: bool,
}

impl ShaderState {
    /// `raster` is one that the device [supports](RasterState::supported).
    pub fn new(device: &Device, assembly: InputAssembly, raster: &RasterState, is_robust: bool) -> Self {
        fn unless<T: Default>(is_dynamic: bool, value: T) -> T {
            if is_dynamic { T::default() } else { value }
        }
        let has_no_patches = assembly.topology != Topology::PATCH_LIST;
        Self {
            patch_vertices: unless(
                has_no_patches || device.has(Feature::DynamicPatchVertices),
                assembly.patch_vertices,
            ),
            polygon_mode: unless(device.has(Feature::DynamicPolygonMode), raster.polygon_mode),
            depth_clamp: unless(device.has(Feature::DynamicDepthClamp), raster.depth_clamp),
            depth_minus_one_to_one: unless(device.has(Feature::DynamicClipDepth), raster.depth_minus_one_to_one),
            provoking_last: unless(device.has(Feature::DynamicProvokingVertex), raster.provoking_last),
            line_mode: unless(device.has(Feature::DynamicLineMode) && raster.line_stipple.is_none(), raster.line_mode),
            line_stipple: raster.line_stipple,
            view_mask: 0,
            is_robust,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct OutputState {
    pub formats: TargetFormats,
    /// Which kinds of attachment are in the layout for feedback loops.
    pub loops: vk::PipelineCreateFlags,
    pub orders_reads: bool,
    pub multisample: MultisampleState,
    pub logic_op: Option<vk::LogicOp>,
    pub colors: SmallVec<[ColorTarget; MAX_COLOR_TARGETS]>,
}

impl OutputState {
    pub fn new(
        device: &Device,
        formats: &TargetFormats,
        loops: vk::PipelineCreateFlags,
        multisample: MultisampleState,
        blend: &BlendState,
    ) -> Self {
        let colors = if device.has(Feature::DynamicBlend) { &[] } else { &blend.targets[..formats.color_count] };
        let logic_op = blend.logic_op.filter(|_| device.has(Feature::LogicOp));
        Self {
            formats: *formats,
            loops,
            orders_reads: false,
            multisample,
            logic_op,
            colors: SmallVec::from_slice(colors),
        }
    }

    /// Whether a fragment shader that was compiled without knowing this state will do.
    pub fn suits_any_shader(&self) -> bool {
        let MultisampleState { alpha_to_coverage, alpha_to_one, shaded_samples, locations, .. } = self.multisample;
        self.loops.is_empty()
            && !self.orders_reads
            && !alpha_to_coverage
            && !alpha_to_one
            && shaded_samples == 0
            && locations.is_none()
    }
}
