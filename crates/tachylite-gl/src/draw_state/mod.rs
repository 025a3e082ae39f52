//! What a context remembers between draws, and the types that describe a draw.

mod attribute;
mod indices;
mod primitive;
mod translated;

use tachylite_glsl::assemble::{AlphaTest, VariantFlags};

pub(crate) use self::attribute::{Fetch, Step, convert, words};
pub use self::indices::IndexType;
pub(crate) use self::indices::Indices;
pub use self::primitive::Primitive;
pub(crate) use self::primitive::{Assembler, Provoking};
pub(crate) use self::translated::{
    Arguments, Array, CheckedModes, Compute, DrawFacts, Emulated, Graphics, IndexFeed, Rasterized, Ready, Resources,
    VertexFeed,
};
use crate::Dirty;
use crate::render_state::Shape;

/// What the compatibility profile adds to a draw.
#[derive(Clone, Debug, PartialEq)]
pub struct FixedFunction {
    /// Polygon stipple is dropped for whatever is not a filled polygon.
    pub flags: VariantFlags,
    pub alpha_test: AlphaTest,
    /// Dropped for whatever is not a point.
    pub coord_replace: u8,
    /// The factor and the pattern.
    pub line_stipple: Option<(u32, u16)>,
    /// Overrides `GL_PROGRAM_POINT_SIZE`.
    pub program_point_size: Option<bool>,
    pub alpha_reference: f32,
    pub point_size_range: [f32; 2],
    pub eye_clip_planes: [[f32; 4]; 8],
    pub clip_space_planes: [[f32; 4]; 8],
    pub polygon_stipple: [u32; 32],
    /// See [`DriverValue::OutlineOffset`](tachylite_glsl::assemble::DriverValue::OutlineOffset).
    pub outline_offset: [f32; 4],
}

impl FixedFunction {
    /// What a geometry shader of the layer's own makes of polygons, if one is asked for.
    #[inline]
    pub(crate) fn outline(&self) -> Option<Shape> {
        let shape = if self.flags.contains(VariantFlags::OUTLINE_AS_POINTS) { Shape::Point } else { Shape::Line };
        self.flags.contains(VariantFlags::OUTLINE).then_some(shape)
    }
}

impl Default for FixedFunction {
    fn default() -> Self {
        Self {
            flags: VariantFlags::empty(),
            alpha_test: AlphaTest::Always,
            coord_replace: 0,
            line_stipple: None,
            program_point_size: None,
            alpha_reference: 0.0,
            point_size_range: [0.0, f32::MAX],
            eye_clip_planes: [[0.0; 4]; 8],
            clip_space_planes: [[0.0; 4]; 8],
            polygon_stipple: [u32::MAX; 32],
            outline_offset: [0.0; 4],
        }
    }
}

pub struct DrawState {
    pub fixed: FixedFunction,
    /// Each is taken out for the length of a call, which needs the rest of the context beside it.
    pub(crate) graphics: Option<Box<Graphics>>,
    pub(crate) compute: Option<Box<Compute>>,
    /// What has changed since the last draw, and since the last dispatch.
    pub(crate) graphics_dirty: Dirty,
    pub(crate) compute_dirty: Dirty,
    /// Whether either has been brought up to date since they last let go of everything.
    pub(crate) holds_resources: bool,
    /// Whether the vertex inputs were last translated from a [lent](crate::Gl::lend_vertex_array) array.
    pub(crate) reads_lent_array: bool,
    /// Whether counting is [suspended](crate::Gl::suspend_counting).
    pub(crate) counts_only_fragments: bool,
}

impl DrawState {
    pub(crate) fn new() -> Self {
        let (graphics_dirty, compute_dirty) = (Dirty::all(), Dirty::all());
        Self {
            fixed: FixedFunction::default(),
            graphics: None,
            compute: None,
            graphics_dirty,
            compute_dirty,
            holds_resources: false,
            reads_lent_array: false,
            counts_only_fragments: false,
        }
    }
}
