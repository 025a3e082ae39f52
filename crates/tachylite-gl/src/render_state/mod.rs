//! The state of the fixed stages around the shaders (chapters 13, 14 and 17).
//!
//! Plain data, in one group for each [`Dirty`] bit. Anyone may read it, but it changes only through commands, which
//! mark the group dirty.

mod types;

pub use self::types::*;
use crate::Dirty;
use crate::profile::{MAX_DRAW_BUFFERS, MAX_VIEWPORTS};

#[derive(Clone, Debug, PartialEq)]
pub struct RenderState {
    pub viewports: [Viewport; MAX_VIEWPORTS],
    pub scissors: [Scissor; MAX_VIEWPORTS],
    pub assembly: AssemblyState,
    pub raster: RasterState,
    pub multisample: MultisampleState,
    pub depth: DepthState,
    pub stencil: StencilState,
    pub color: ColorState,
    pub clear: ClearValues,
    pub clamp_read_color: ColorClamp,
    /// The least and then the greatest corner of `glPrimitiveBoundingBox`, a hint that Vulkan has no use for.
    pub bounding_box: [f32; 8],
    pub seamless_cube_maps: bool,
    pub hints: [HintMode; HintTarget::ALL.len()],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    pub near: f64,
    pub far: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scissor {
    pub enabled: bool,
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
}

/// How vertices become primitives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AssemblyState {
    pub primitive_restart: bool,
    pub primitive_restart_fixed_index: bool,
    pub primitive_restart_index: u32,
    pub patch_vertices: u32,
    pub default_outer_levels: [f32; 4],
    pub default_inner_levels: [f32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RasterState {
    pub discard: bool,
    pub provoking_vertex: ProvokingVertex,
    pub clip_origin: Origin,
    pub clip_depth: ClipDepth,
    /// Bit `i` is `GL_CLIP_DISTANCEi`.
    pub clip_distances: u8,
    pub depth_clamp: bool,
    pub cull: bool,
    pub cull_faces: Faces,
    pub front_face: Winding,
    /// Front, then back. They differ only in the compatibility profile.
    pub polygon_modes: [PolygonMode; 2],
    pub polygon_smooth: bool,
    /// Indexed by [`PolygonMode`].
    pub polygon_offset_enabled: [bool; 3],
    pub polygon_offset: PolygonOffset,
    pub line_width: f32,
    pub line_smooth: bool,
    pub point_size: f32,
    pub program_point_size: bool,
    pub point_fade_threshold: f32,
    pub point_sprite_origin: Origin,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PolygonOffset {
    pub factor: f32,
    pub units: f32,
    pub clamp: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MultisampleState {
    pub enabled: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub coverage_enabled: bool,
    pub coverage: f32,
    pub coverage_inverted: bool,
    pub mask_enabled: bool,
    pub mask: u32,
    pub sample_shading: bool,
    pub min_sample_shading: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DepthState {
    pub test: bool,
    pub write: bool,
    pub function: CompareFunction,
    pub bounds_test: bool,
    pub bounds: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StencilState {
    pub test: bool,
    /// Front, then back.
    pub faces: [StencilFace; 2],
    /// EXT_stencil_two_side has a back face of its own. The commands that name no face set that one if it is active.
    pub is_two_sided: bool,
    pub two_sided_back: StencilFace,
    pub is_back_active: bool,
}

impl StencilState {
    /// The front and back that draws use.
    pub fn tested_faces(&self) -> [StencilFace; 2] {
        if self.is_two_sided { [self.faces[0], self.two_sided_back] } else { self.faces }
    }

    /// The face that the queries which name none report.
    pub fn active_face(&self) -> &StencilFace {
        if self.is_back_active { &self.two_sided_back } else { &self.faces[0] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StencilFace {
    pub function: CompareFunction,
    /// As given; clamped to the stencil buffer's range when used.
    pub reference: i32,
    pub compare_mask: u32,
    pub write_mask: u32,
    pub fail: StencilOperation,
    pub depth_fail: StencilOperation,
    pub pass: StencilOperation,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ColorState {
    pub targets: [Blend; MAX_DRAW_BUFFERS],
    pub blend_color: [f32; 4],
    pub logic_operation_enabled: bool,
    pub logic_operation: LogicOperation,
    pub dither: bool,
    /// Coherence costs nothing where the device has it, so this changes nothing.
    pub is_coherent: bool,
    /// Always set in GL ES.
    pub framebuffer_srgb: bool,
}

/// How a fragment is combined with one draw buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blend {
    pub enabled: bool,
    pub rgb: BlendChannel,
    pub alpha: BlendChannel,
    pub write_mask: [bool; 4],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlendChannel {
    pub equation: BlendEquation,
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClearValues {
    /// Doubles also hold the integers of EXT_texture_integer exactly.
    pub color: [f64; 4],
    pub depth: f64,
    pub stencil: i32,
}

impl RenderState {
    /// The initial values of tables 23.7 to 23.23.
    pub fn new(api: tachylite_spec::Api) -> Self {
        let replace =
            BlendChannel { equation: BlendEquation::Add, source: BlendFactor::One, destination: BlendFactor::Zero };
        let stencil_face = StencilFace {
            function: CompareFunction::Always,
            reference: 0,
            compare_mask: u32::MAX,
            write_mask: u32::MAX,
            fail: StencilOperation::Keep,
            depth_fail: StencilOperation::Keep,
            pass: StencilOperation::Keep,
        };
        Self {
            viewports: [Viewport { x: 0.0, y: 0.0, width: 0.0, height: 0.0, near: 0.0, far: 1.0 }; MAX_VIEWPORTS],
            scissors: [Scissor::default(); MAX_VIEWPORTS],
            assembly: AssemblyState {
                primitive_restart: false,
                primitive_restart_fixed_index: false,
                primitive_restart_index: 0,
                patch_vertices: 3,
                default_outer_levels: [1.0; 4],
                default_inner_levels: [1.0; 2],
            },
            raster: RasterState {
                discard: false,
                provoking_vertex: ProvokingVertex::Last,
                clip_origin: Origin::LowerLeft,
                clip_depth: ClipDepth::NegativeOneToOne,
                clip_distances: 0,
                depth_clamp: false,
                cull: false,
                cull_faces: Faces::Back,
                front_face: Winding::CounterClockwise,
                polygon_modes: [PolygonMode::Fill; 2],
                polygon_smooth: false,
                polygon_offset_enabled: [false; 3],
                polygon_offset: PolygonOffset::default(),
                line_width: 1.0,
                line_smooth: false,
                point_size: 1.0,
                program_point_size: api.is_es(),
                point_fade_threshold: 1.0,
                point_sprite_origin: Origin::UpperLeft,
            },
            multisample: MultisampleState {
                enabled: true,
                alpha_to_coverage: false,
                alpha_to_one: false,
                coverage_enabled: false,
                coverage: 1.0,
                coverage_inverted: false,
                mask_enabled: false,
                mask: u32::MAX,
                sample_shading: false,
                min_sample_shading: 0.0,
            },
            depth: DepthState {
                test: false,
                write: true,
                function: CompareFunction::Less,
                bounds_test: false,
                bounds: [0.0, 1.0],
            },
            stencil: StencilState {
                test: false,
                faces: [stencil_face; 2],
                is_two_sided: false,
                two_sided_back: stencil_face,
                is_back_active: false,
            },
            color: ColorState {
                targets: [Blend { enabled: false, rgb: replace, alpha: replace, write_mask: [true; 4] };
                    MAX_DRAW_BUFFERS],
                blend_color: [0.0; 4],
                logic_operation_enabled: false,
                logic_operation: LogicOperation::Copy,
                dither: true,
                is_coherent: true,
                framebuffer_srgb: api.is_es(),
            },
            clear: ClearValues { color: [0.0; 4], depth: 1.0, stencil: 0 },
            bounding_box: [-1.0, -1.0, -1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
            clamp_read_color: ColorClamp::FixedOnly,
            seamless_cube_maps: api.is_es(),
            hints: [HintMode::DontCare; HintTarget::ALL.len()],
        }
    }

    /// The groups in which two states differ.
    pub(crate) fn differences(&self, other: &Self) -> Dirty {
        let groups = [
            (self.viewports != other.viewports, Dirty::VIEWPORT),
            (self.scissors != other.scissors, Dirty::SCISSOR),
            (self.assembly != other.assembly, Dirty::ASSEMBLY),
            (self.raster != other.raster, Dirty::RASTER),
            (self.multisample != other.multisample, Dirty::MULTISAMPLE),
            ((self.depth, self.stencil) != (other.depth, other.stencil), Dirty::DEPTH_STENCIL),
            (self.color != other.color, Dirty::COLOR),
            (self.color.framebuffer_srgb != other.color.framebuffer_srgb, Dirty::FRAMEBUFFER),
            (self.seamless_cube_maps != other.seamless_cube_maps, Dirty::TEXTURES),
        ];
        groups.into_iter().filter_map(|(differs, group)| differs.then_some(group)).collect()
    }
}

/// Clamps to [0, 1]; NaN becomes 0.
pub fn saturate(value: f64) -> f64 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
