//! The translated state of a context's draws and dispatches. `draw` keeps it up to date.

use std::ops::Range;
use std::sync::Arc;

use tachylite_glsl::Variant;
use tachylite_glsl::assemble::{
    AttachmentVariants, CAPTURE_LOG_POINT, Destinations, SamplerVariants, TargetFeatures, VariantFlags,
    VertexInputKind as Kind,
};
use tachylite_vulkan::{self as vulkan, BufferRange};

use super::attribute::Fetch;
use super::indices::{IndexType, Rewriter};
use super::primitive::{Primitive, Provoking};
use crate::framebuffer::DrawTargets;
use crate::program::{Executable, PerStage, Shaders};
use crate::render_state::Shape;
use crate::render_state::*;
use crate::vertex_array::{AttributeFormat, CurrentValue, SLOTS};

/// What shaders learn of a draw's arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arguments {
    /// What was taken off the vertex numbers to make them those of the streamed arrays' elements.
    pub vertex_bias: i32,
    pub is_indexed: bool,
    pub base_vertex: i32,
    pub base_instance: u32,
    pub draw_id: u32,
    /// See [`DriverValue::CapturedDraw`].
    pub captured: [u32; 5],
}

/// What shaders are told about the call and the framebuffer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DrawFacts {
    pub arguments: Arguments,
    pub height: u32,
    pub samples: u32,
    pub is_upside_down: bool,
}

/// What the rasterizer is given, and what it makes of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rasterized {
    pub shape: Shape,
    pub faces: Option<Faces>,
    /// See [`Primitive::numbering`]. It is empty unless the fragment shader could tell.
    pub numbering: VariantFlags,
}

/// The modes that are known to suit the programs and transform feedback, one bit each.
#[derive(Default)]
pub(crate) struct CheckedModes(pub u16);

/// Where indices come from.
#[derive(Default)]
pub(crate) struct IndexFeed {
    pub is_bound: bool,
    pub is_mapped: bool,
    pub buffer: Option<Arc<vulkan::Buffer>>,
    /// The type as which `buffer` is the back end's index buffer, if it is.
    pub in_use: Option<IndexType>,
    pub rewriter: Rewriter,
    pub scratch: Vec<u8>,
    pub quads: Option<(Provoking, Arc<vulkan::Buffer>)>,
}

/// The kind of call that the back end's state is ready for as it stands, with nothing for the host to do.
#[derive(Clone, Copy)]
pub(crate) struct Ready {
    pub mode: Primitive,
    pub index_type: Option<IndexType>,
}

/// An enabled array, as one Vulkan attribute reads it.
pub(crate) struct Array {
    pub location: usize,
    pub binding: usize,
    pub attribute: AttributeFormat,
    pub kind: Kind,
    pub fetch: Fetch,
    /// Kept only while some array is streamed. Absent for client memory, in which `start` is an address.
    pub buffer: Option<Arc<vulkan::Buffer>>,
    pub start: usize,
    pub stride: u32,
    pub divisor: u32,
    pub is_streamed: bool,
}

/// The format chosen for a location, under the bits of its attribute and kind, which spares a vertex array switch the search.
type KnownFetch = Option<(u64, Option<Fetch>)>;

#[derive(Default)]
pub(crate) struct VertexFeed {
    pub arrays: Vec<Array>,
    pub known: Vec<KnownFetch>,
    /// Each current value as it was last uploaded.
    pub uploaded: [Option<(CurrentValue, BufferRange)>; SLOTS],
    pub scratch: Vec<u8>,
    /// Whether some array is streamed, and whether one of those advances with each vertex.
    pub is_streaming: bool,
    pub streams_vertices: bool,
    /// Present if whole vertices are streamed together: the addresses of the first.
    pub interleaved: Option<Range<u64>>,
    /// The address of the buffer that those are bound to, which the back end's state keeps alive, and the offset.
    pub bound_ring: Option<(usize, u64)>,
    pub uses_current_values: bool,
    /// By slot: the inputs that the shader converts from signed integers, and from unsigned ones.
    pub scaled: [u32; 2],
}

/// The part of the translated state that draws and dispatches have in common.
#[derive(Default)]
pub(crate) struct Resources {
    pub state: vulkan::DrawState,
    pub executables: PerStage<Executable>,
    /// The sampler state that shaders apply themselves.
    pub samplers: SamplerVariants,
    pub emulated: Emulated,
    /// A bit for each of the assembly's constant buffers that the variant reads, and for each that `state` has.
    pub used_constants: u32,
    pub uploaded_constants: u32,
}

/// What shaders are told so that they can stand in for features that the device lacks, by sampler or image number.
#[derive(Default)]
pub(crate) struct Emulated {
    pub borders: [[u32; 4]; SamplerVariants::COUNT as usize],
    pub slices: [u32; SamplerVariants::COUNT as usize],
    /// See [`DriverValue::LogicOperation`].
    pub logic_operation: [u32; 9],
    /// By binding point, for the length of one draw: where shaders store vertices, and the bytes to skip there.
    pub captures: [Option<(BufferRange, u32)>; CAPTURE_LOG_POINT as usize + 1],
}

/// How draws make up for what the rasterizer lacks.
#[derive(Default)]
pub(crate) struct StandIns {
    /// Those that the context has ever needed, and outlines while it draws them. Only then do its shaders make room for them.
    pub needed: TargetFeatures,
    /// What fragment shaders do to lines now.
    pub lines: VariantFlags,
    /// The rasterizer's state, while they do anything.
    pub line_raster: vulkan::RasterState,
    /// What polygons have to be drawn as.
    pub outline: Option<Shape>,
    /// Whether the targets have samples, and `GL_MULTISAMPLE` was off when they were looked up.
    pub ignores_samples: bool,
    /// Whether a draw is being repeated for each sample.
    pub draws_one_sample: bool,
}

/// The translated state of one context's draws.
#[derive(Default)]
pub(crate) struct Graphics {
    pub resources: Resources,
    pub vertices: VertexFeed,
    pub indices: IndexFeed,
    pub facts: DrawFacts,
    pub variant: Variant,
    pub has_flat_inputs: bool,
    pub is_capturing: bool,
    /// Whether primitives are being captured or counted, on a device that can do neither.
    pub is_counted_on_host: bool,
    /// Whether shaders write the padding of the colour targets themselves, which spares a write mask.
    pub writes_padding: bool,
    pub stand_ins: StandIns,
    pub destinations: Option<Destinations>,
    /// Whether a destination is sampled although programs were promised that they need no barriers.
    pub needs_barriers: bool,
    /// Absent if there is no vertex shader, and then draws do nothing.
    pub shaders: Option<Arc<Shaders>>,
    /// Set by a draw after which another like it needs no preparing.
    pub ready: Option<Ready>,
    pub targets: Option<DrawTargets>,
    pub attachments: AttachmentVariants,
    pub checked_modes: CheckedModes,
    /// What the variant and the rasterizer's state were last made for.
    pub rasterized: Option<Rasterized>,
}

/// The translated state of one context's dispatches.
#[derive(Default)]
pub(crate) struct Compute {
    pub resources: Resources,
    pub shaders: Option<Arc<Shaders>>,
}
