//! A program's inputs and outputs, and what transform feedback captures.

use super::{DataType, StageSet, find_element};
use crate::ir::FixedAttribute;

/// Vertex input slots 0 to 15 are the generic attributes; the conventional ones follow.
pub const GENERIC_SLOTS: u32 = 16;
/// The number of vertex input slots. See [`FixedAttribute::slot`].
pub const VERTEX_SLOTS: u32 = 28;

impl FixedAttribute {
    /// Its vertex input slot. `gl_Vertex` shares slot 0 with generic attribute 0; normal, colour, secondary colour
    /// and fog coordinate are 16 to 19; the texture coordinate sets are 20 to 27.
    pub const fn slot(self) -> u32 {
        match self {
            Self::Vertex => 0,
            Self::Normal => GENERIC_SLOTS,
            Self::Color => GENERIC_SLOTS + 1,
            Self::SecondaryColor => GENERIC_SLOTS + 2,
            Self::FogCoord => GENERIC_SLOTS + 3,
            Self::MultiTexCoord(unit) => GENERIC_SLOTS + 4 + unit as u32,
        }
    }
}

/// An input or an output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub ty: DataType,
    /// `None` if it is not an array. The per-vertex dimension of a tessellation or geometry stage does not count.
    pub array_size: Option<u32>,
    /// `None` for built-ins, and for varyings without a `location` qualifier.
    pub location: Option<u32>,
    /// The locations that one array element takes.
    pub location_stride: u32,
    pub component: u32,
    /// `GL_LOCATION_INDEX`: set for the fragment outputs that have a location.
    pub index: Option<u32>,
    pub patch: bool,
    /// Set for a conventional vertex attribute.
    pub attribute: Option<FixedAttribute>,
    pub referenced_by: StageSet,
}

impl Variable {
    pub(super) fn location_in(variables: &[Self], name: &str) -> Option<u32> {
        let (index, element) = find_element(variables, name)?;
        Some(variables[index].location? + element * variables[index].location_stride)
    }
}

bitflags::bitflags! {
    /// The built-in varyings through which a shader and a fixed-function stage meet.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct LegacyVaryings: u32 {
        /// `gl_TexCoord[i]` is bit `i`.
        const TEX_COORDS = 0xFF;
        /// `gl_FrontColor`, or the fragment shader's `gl_Color`.
        const COLOR = 1 << 8;
        const SECONDARY_COLOR = 1 << 9;
        const BACK_COLOR = 1 << 10;
        const BACK_SECONDARY_COLOR = 1 << 11;
        const FOG_COORD = 1 << 12;
        const CLIP_VERTEX = 1 << 13;
        const CLIP_DISTANCE = 1 << 14;
        const POINT_SIZE = 1 << 15;
        const LAYER = 1 << 16;
        const VIEWPORT_INDEX = 1 << 17;
    }
}

/// `glTransformFeedbackVaryings`' buffer mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FeedbackMode {
    #[default]
    Interleaved,
    Separate,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TransformFeedback {
    pub mode: FeedbackMode,
    pub varyings: Vec<FeedbackVarying>,
    /// The binding points that need a buffer, in ascending order. Empty if nothing is captured.
    pub buffers: Vec<FeedbackBuffer>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FeedbackVarying {
    pub name: String,
    /// `None` for `gl_NextBuffer` and `gl_SkipComponents`.
    pub ty: Option<DataType>,
    /// Array elements, or skipped components; 0 for `gl_NextBuffer`.
    pub size: u32,
    /// An index into [`TransformFeedback::buffers`]. `None` where `ty` is.
    pub buffer: Option<u32>,
    pub offset: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FeedbackBuffer {
    pub binding: u32,
    /// Bytes for each vertex.
    pub stride: u32,
    pub stream: u32,
    /// Indices into [`TransformFeedback::varyings`].
    pub varyings: Vec<u32>,
}
