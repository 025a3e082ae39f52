//! The qualifiers of variables, and the layout declarations that apply to a whole shader.

use bitflags::bitflags;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Qualifiers {
    /// `None` interpolates as `Smooth` does, but some versions match qualifiers as written, and
    /// the built-in colours follow the shade model.
    pub interpolation: Option<Interpolation>,
    pub sampling: Sampling,
    pub patch: bool,
    /// Whether it is a fragment output that starts with what the framebuffer holds.
    pub inout: bool,
    /// Also set by `#pragma STDGL invariant(all)`.
    pub invariant: bool,
    pub precise: bool,
    /// In ES, the declared or else the default precision. `None` on desktop GL.
    pub precision: Option<Precision>,
    pub memory: Memory,
    pub layout: Layout,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Interpolation {
    Smooth,
    Flat,
    NoPerspective,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Sampling {
    #[default]
    Center,
    Centroid,
    Sample,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    Low,
    Medium,
    High,
}

bitflags! {
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
    pub struct Memory: u8 {
        const COHERENT = 1;
        const VOLATILE = 1 << 1;
        const RESTRICT = 1 << 2;
        const READ_ONLY = 1 << 3;
        const WRITE_ONLY = 1 << 4;
    }
}

/// The `layout(...)` of a variable, block or member, with the shader's defaults applied.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Layout {
    pub location: Option<u32>,
    pub component: Option<u32>,
    /// The dual-source blending index of a fragment output.
    pub index: Option<u32>,
    pub binding: Option<u32>,
    /// A block member's explicit offset. Always set for an atomic counter.
    pub offset: Option<u32>,
    pub align: Option<u32>,
    /// Always set for a uniform or storage block.
    pub packing: Option<Packing>,
    /// Always set for a uniform or storage block and for its members. It reaches into structs.
    pub matrix_order: Option<MatrixOrder>,
    pub format: Option<ImageFormat>,
    /// `None` is stream 0.
    pub stream: Option<u32>,
    /// `None` is buffer 0.
    pub xfb_buffer: Option<u32>,
    pub xfb_offset: Option<u32>,
    pub strides: Strides,
    /// On a sampler or image uniform: whether it may be set to a handle.
    pub bindless: bool,
    pub noncoherent: bool,
}

/// The strides that a SPIR-V module gives a block member, in bytes. 0 leaves one to the packing rules.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Strides {
    pub matrix: u32,
    /// From the innermost dimension outwards.
    pub arrays: [u32; 4],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Packing {
    Shared,
    Packed,
    Std140,
    Std430,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum MatrixOrder {
    ColumnMajor,
    RowMajor,
}

/// An image's format qualifier. GLSL and SPIR-V name the same formats; `Unknown` is never used.
pub type ImageFormat = spirv::ImageFormat;

/// What one shader declares about its whole stage. `None` means that it does not say.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ShaderLayout {
    /// Vertex: `num_views`.
    pub views: Option<u32>,

    /// Tessellation control: the vertices of the output patch.
    pub vertices: Option<u32>,
    pub tessellation_primitive: Option<TessellationPrimitive>,
    pub spacing: Option<Spacing>,
    pub winding: Option<Winding>,
    pub point_mode: bool,

    pub input_primitive: Option<InputPrimitive>,
    pub output_primitive: Option<OutputPrimitive>,
    pub max_vertices: Option<u32>,
    pub invocations: Option<u32>,

    pub early_fragment_tests: bool,
    /// Set where `gl_FragCoord` is redeclared.
    pub frag_coord: Option<FragCoordLayout>,
    /// Set where `gl_FragDepth` is redeclared with a layout.
    pub depth: Option<DepthLayout>,
    pub uses_discard: bool,
    pub uses_demote: bool,
    pub post_depth_coverage: bool,
    pub interlock: Option<InterlockLayout>,
    /// Whether `main` has a critical section.
    pub uses_interlock: bool,
    pub blend_support: BlendSupport,
    pub handle_defaults: HandleLayouts,

    pub local_size: Option<[u32; 3]>,
    /// Whether each dispatch gives the size instead.
    pub local_size_is_variable: bool,
    pub derivative_group: Option<DerivativeGroup>,

    /// Each `xfb_stride`, wherever it was written, as `(buffer, stride)` with each buffer once.
    pub xfb_strides: Vec<(u32, u32)>,
    /// Whether any `xfb_` qualifier appears, which overrides `glTransformFeedbackVaryings`.
    pub uses_xfb_qualifiers: bool,
    /// The members of the redeclared `in gl_PerVertex` or `in gl_PerFragment`.
    pub per_vertex_in: Option<Vec<super::BuiltIn>>,
    /// The members of the redeclared `out gl_PerVertex`.
    pub per_vertex_out: Option<Vec<super::BuiltIn>>,
}

impl ShaderLayout {
    pub(crate) fn has_whole_derivative_groups(&self) -> bool {
        self.derivative_group.zip(self.local_size).is_none_or(|(group, size)| group.divides(size))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TessellationPrimitive {
    Triangles,
    Quads,
    Isolines,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Spacing {
    Equal,
    FractionalEven,
    FractionalOdd,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Winding {
    Clockwise,
    CounterClockwise,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum InputPrimitive {
    Points,
    Lines,
    LinesAdjacency,
    Triangles,
    TrianglesAdjacency,
}

impl InputPrimitive {
    pub fn vertices(self) -> u32 {
        match self {
            Self::Points => 1,
            Self::Lines => 2,
            Self::Triangles => 3,
            Self::LinesAdjacency => 4,
            Self::TrianglesAdjacency => 6,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum OutputPrimitive {
    Points,
    LineStrip,
    TriangleStrip,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct FragCoordLayout {
    pub origin_upper_left: bool,
    pub pixel_center_integer: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DepthLayout {
    Any,
    Greater,
    Less,
    Unchanged,
}

/// Which four invocations of a compute shader take derivatives from each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DerivativeGroup {
    Quads,
    Linear,
}

impl DerivativeGroup {
    /// Whether a work group of this size is made of whole ones.
    pub fn divides(self, [x, y, z]: [u32; 3]) -> bool {
        match self {
            Self::Quads => (x | y).is_multiple_of(2),
            Self::Linear => x.wrapping_mul(y).wrapping_mul(z).is_multiple_of(4),
        }
    }
}

/// Which fragments keep out of each other's critical sections, and whether they take them in the order of drawing.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct InterlockLayout {
    pub per_sample: bool,
    pub unordered: bool,
}

bitflags! {
    /// The advanced blend equations that a fragment shader declares, each named as after `blend_support_`.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
    pub struct BlendSupport: u16 {
        const MULTIPLY = 1 << 0;
        const SCREEN = 1 << 1;
        const OVERLAY = 1 << 2;
        const DARKEN = 1 << 3;
        const LIGHTEN = 1 << 4;
        const COLORDODGE = 1 << 5;
        const COLORBURN = 1 << 6;
        const HARDLIGHT = 1 << 7;
        const SOFTLIGHT = 1 << 8;
        const DIFFERENCE = 1 << 9;
        const EXCLUSION = 1 << 10;
        const HSL_HUE = 1 << 11;
        const HSL_SATURATION = 1 << 12;
        const HSL_COLOR = 1 << 13;
        const HSL_LUMINOSITY = 1 << 14;
    }
}

bitflags! {
    /// The layouts that say whether sampler and image uniforms take handles.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct HandleLayouts: u8 {
        const BINDLESS_SAMPLER = 1 << 0;
        const BOUND_SAMPLER = 1 << 1;
        const BINDLESS_IMAGE = 1 << 2;
        const BOUND_IMAGE = 1 << 3;
        const SAMPLER = Self::BINDLESS_SAMPLER.bits() | Self::BOUND_SAMPLER.bits();
        const IMAGE = Self::BINDLESS_IMAGE.bits() | Self::BOUND_IMAGE.bits();
        const BINDLESS = Self::BINDLESS_SAMPLER.bits() | Self::BINDLESS_IMAGE.bits();
    }
}
