//! What the draw path must supply to an assembly: descriptors, constants and vertex attributes.
//!
//! An assembly may mix programs, so each item names its `owner`: a stage whose program
//! ([`Assembly::program`](super::Assembly::program)) it belongs to.

use super::variant::bit;
use super::{AlphaTest, PointSize, Variant, VariantFlags};
use crate::Stage;
use crate::reflect::StageSet;

/// One binding of descriptor set 0. Its number is its position in [`Assembly::bindings`](super::Assembly::bindings).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub kind: BindingKind,
    /// The descriptor count. Element `i` is fed by item `first + i`.
    pub count: u32,
    pub stages: StageSet,
    pub owner: Stage,
    /// An index into the list that `kind` names.
    pub first: u32,
    /// For samplers and images, the number of element 0 in [`SamplerVariants`](super::SamplerVariants).
    pub first_sampler: u32,
    /// Whether some stage may store to it. False for all kinds that shaders can only read.
    pub is_written: bool,
}

impl Binding {
    /// The numbers of its elements, as a mask.
    pub(super) fn numbers(&self) -> u32 {
        (0..self.count).fold(0, |mask, element| mask | bit(self.first_sampler + element))
    }
}

/// What feeds a binding, and thereby its Vulkan descriptor type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingKind {
    /// A uniform buffer, from [`Assembly::constant_buffers`](super::Assembly::constant_buffers).
    Constants,
    /// A uniform buffer, from the owner's `uniform_blocks`.
    UniformBlock,
    /// A storage buffer, from the owner's `storage_blocks`.
    StorageBlock,
    /// A storage buffer, from the owner's `atomic_counter_buffers`.
    AtomicCounters,
    /// A storage buffer, from transform feedback binding point `first`, on a target that captures by stores. Or
    /// the log, if that is [`CAPTURE_LOG_POINT`](super::CAPTURE_LOG_POINT).
    Capture,
    /// A combined image sampler, from the owner's `samplers`. Rectangle samplers take normalised 2D samplers.
    Sampler,
    /// The same again with an opaque white border, on a target that mixes borders. What the two give differs by the
    /// border's weight in the result, whatever the filter.
    WhiteBorder,
    /// An external sampler again, with Cb or Cr in red. Any view will do unless the variant says that it is YUV, and then
    /// the sampler itself has Y in red.
    Chroma(Chroma),
    /// A combined image sampler of colour attachment `first`, for a fragment shader that reads what that holds. Any view will
    /// do unless [`Variant::destinations`] names it.
    Destination,
    /// The same as an input attachment, on a target that has those.
    InputAttachment,
    /// One of the owner's `handle_tables`, which `first` names. Its elements are as for the four kinds of sampler and image.
    Handles { is_image: bool, is_buffer: bool },
    /// A uniform texel buffer, from the owner's `samplers`.
    SamplerBuffer,
    /// A storage image, from the owner's `images`.
    Image,
    /// A storage texel buffer, from the owner's `images`.
    ImageBuffer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Chroma {
    Cb,
    Cr,
}

/// A run of bytes that the draw path fills in: the push constants, or one uniform buffer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Constants {
    /// A multiple of 4; 0 for unused push constants.
    pub size: u32,
    pub stages: StageSet,
    pub items: Vec<ConstantItem>,
}

impl Constants {
    /// Whether the modules for `variant` read these bytes. If not, their descriptor need not be written.
    pub fn is_used(&self, variant: &Variant) -> bool {
        self.items.iter().any(|item| match item.source {
            ConstantSource::Driver(DriverValue::ClipPlanes) => variant.clip_distances != 0,
            ConstantSource::Driver(DriverValue::PolygonStipple) => {
                variant.flags.contains(VariantFlags::POLYGON_STIPPLE)
            }
            ConstantSource::Driver(DriverValue::Lines) => variant.flags.intersects(VariantFlags::OF_LINES),
            ConstantSource::Driver(DriverValue::AlphaReference) => variant.alpha_test != AlphaTest::Always,
            ConstantSource::Driver(DriverValue::PointSize) => variant.point_size != PointSize::Unused,
            ConstantSource::Driver(DriverValue::BorderColors) => variant.samplers.mixed_borders != [0],
            ConstantSource::Driver(DriverValue::ImageSlices) => variant.samplers.slices != [0],
            _ => true,
        })
    }
}

/// One value within [`Constants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConstantItem {
    pub source: ConstantSource,
    pub offset: u32,
    pub size: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConstantSource {
    /// The whole default uniform block of the owner's program, copied as it is.
    DefaultBlock {
        owner: Stage,
    },
    Driver(DriverValue),
}

/// A value that only the layer knows. All are tightly packed 32-bit words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DriverValue {
    /// `[f32; 2]`: near and far of viewport 0.
    DepthRange,
    /// `f32`: the draw framebuffer's height.
    FramebufferHeight,
    /// `i32`: the draw framebuffer's sample count, at least 1.
    SampleCount,
    /// `f32`: the reference of the alpha test.
    AlphaReference,
    /// `[f32; 3]`: `glPointSize`, then the least and greatest size.
    PointSize,
    /// `[[f32; 4]; 8]`: the user clip planes, in eye space if
    /// [`Assembly::clips_in_eye_space`](super::Assembly::clips_in_eye_space), else in clip space.
    ClipPlanes,
    /// `[u32; 32]`: a word per row from the bottom, in which bit `31 - x % 32` keeps column `x`.
    PolygonStipple,
    /// `[f32; 5]` and `[u32; 2]`: the scale and the offset from normalized device coordinates to the framebuffer's, the line
    /// width, and the stipple's factor and pattern.
    Lines,
    /// `[f32; 4]`: half of the viewport's size, then the polygon offset's factor and its constant part, both for normalized
    /// device coordinates.
    OutlineOffset,
    /// `[u32; 9]`: the logic operation's truth table, then for each colour attachment a byte with the bits of each channel.
    LogicOperation,
    /// `i32`: added to Vulkan's vertex index, and base vertex, to give GL's. 0 unless the layer rebased the draw.
    VertexIdBias,
    /// `u32`: 1 for an indexed draw, else 0.
    IndexedDraw,
    /// `i32`: `gl_BaseVertex`, on a target without draw parameters.
    BaseVertex,
    /// `i32`: Vulkan's first instance, on a target without draw parameters.
    BaseInstance,
    /// `i32`: added to Vulkan's draw index. The draw's number when a multi-draw is recorded as separate draws.
    DrawIdBias,
    /// `[f32; 6]`: `GL_PATCH_DEFAULT_OUTER_LEVEL`, then `GL_PATCH_DEFAULT_INNER_LEVEL`.
    DefaultTessellationLevels,
    /// `u32`: the bytes by which GL's binding offset exceeds the descriptor's, which Vulkan aligns more coarsely.
    /// `buffer` indexes the owner's `atomic_counter_buffers`.
    AtomicCounterOffset { owner: Stage, buffer: u32 },
    /// `[u32; 5]`, on a target that captures by stores: Vulkan's first vertex and first instance, the vertices to
    /// capture from each instance, the place of the first, and the first place for which there is no room.
    CapturedDraw,
    /// `[u32; 4]`: for each [`BindingKind::Capture`], the words by which GL's binding offset exceeds the descriptor's.
    CaptureOffsets,
    /// `[[u32; 4]]`: by sampler number, the border as the shader would read it, on a target that mixes borders.
    BorderColors,
    /// `[i32]`: by image number, the slice that is bound, on a target that reaches slices by coordinate.
    ImageSlices,
    /// `[u32]`: the stage's subroutine index for each subroutine uniform location.
    Subroutines(Stage),
}

/// One Vulkan vertex attribute. Its location is its position in
/// [`Assembly::vertex_inputs`](super::Assembly::vertex_inputs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VertexInput {
    /// The generic attribute, or the [`FixedAttribute::slot`](crate::ir::FixedAttribute::slot), that feeds it.
    pub slot: u32,
    pub kind: VertexInputKind,
}

/// The class of format that a [`VertexInput`] must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VertexInputKind {
    Float,
    Int,
    Uint,
    /// Components x and y of a 64-bit attribute, fetched as two or four `UINT` words.
    DoubleLow,
    /// Components z and w of a 64-bit attribute, fetched likewise from 16 bytes further on.
    DoubleHigh,
}
