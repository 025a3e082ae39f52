//! A texture as a shader samples it.

use std::sync::Arc;

use tachylite_glsl::ir::{Dimension, TextureType};
use tachylite_spec::Format;
use tachylite_spec::format::{BaseFormat, ComponentType};
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::{ImageView, Sampler};

use super::store::Store;
use crate::sampler::SamplerState;
use crate::texture::{DepthMode, YuvEncoding};

/// The target that a sampler or an image of the shading language reads.
pub(crate) fn target_of(ty: TextureType) -> TextureTarget {
    match (ty.dimension, ty.arrayed) {
        (_, false) if ty.multisampled => TextureTarget::D2Multisample,
        (_, true) if ty.multisampled => TextureTarget::D2MultisampleArray,
        (Dimension::One, false) => TextureTarget::D1,
        (Dimension::One, true) => TextureTarget::D1Array,
        (Dimension::Two, false) => TextureTarget::D2,
        (Dimension::Two, true) => TextureTarget::D2Array,
        (Dimension::Three, _) => TextureTarget::D3,
        (Dimension::Cube, false) => TextureTarget::CubeMap,
        (Dimension::Cube, true) => TextureTarget::CubeMapArray,
        (Dimension::Rectangle, _) => TextureTarget::Rectangle,
        (Dimension::Buffer, _) => TextureTarget::Buffer,
        (Dimension::External, _) => TextureTarget::External,
    }
}

/// What a sampler or image uniform expects to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SampleKind {
    Float,
    Int,
    Uint,
    Shadow,
}

impl SampleKind {
    pub(crate) fn of(format: Format) -> Self {
        match format.info().component {
            ComponentType::Sint => Self::Int,
            ComponentType::Uint => Self::Uint,
            _ => Self::Float,
        }
    }

    /// The format in which this kind reads a texture, if it can. GL leaves a mismatch undefined, but drivers return the
    /// values where only the signedness of integers differs, and programs rely on that.
    pub(crate) fn reading(self, format: Format, is_stencil: bool) -> Option<Format> {
        let info = format.info();
        match (self, Self::of(format)) {
            _ if is_stencil => (self == Self::Uint).then_some(format),
            (Self::Shadow, _) => format.has_depth().then_some(format),
            (Self::Int, Self::Uint) | (Self::Uint, Self::Int) => {
                Format::ALL.iter().copied().find(|&twin| Self::of(twin) == self && twin.info().bits == info.bits)
            }
            (_, own) => (self == own).then_some(format),
        }
    }
}

/// A descriptor's contents, and the state that only the shader can apply.
#[derive(Clone)]
pub struct SampledTexture {
    pub view: ImageView,
    pub sampler: Arc<Sampler>,
    /// Whether s, t and r are to be clamped to the texture's edges, for `GL_CLAMP`, or to a cube's face.
    pub clamp: [bool; 3],
    /// How the result of a comparison fills a vector.
    pub depth_mode: DepthMode,
    /// Whether a comparison's reference is to be clamped, because fixed-point depth is stored as floats.
    pub clamp_reference: bool,
    /// The width of the integers, if the view reads them with the other signedness. Otherwise 0.
    pub flipped_sign_bits: u8,
    /// What the view is read as, if that is not what was asked for. The shader then has to take the bits.
    pub retyped: Option<SampleKind>,
    /// Whether the shader has to filter linearly, because the device cannot.
    pub needs_filter: bool,
    /// Present if the device lacks the border colour, and then that of `sampler` is black.
    pub mixed_border: Option<Arc<MixedBorder>>,
    /// Present if `view` has Y in red.
    pub chroma: Option<Arc<SampledChroma>>,
}

pub struct SampledChroma {
    /// With Cb and Cr in red.
    pub views: [ImageView; 2],
    pub encoding: YuvEncoding,
}

/// What a shader needs to make up a border colour.
pub struct MixedBorder {
    /// The same sampler with a white border.
    pub white: Arc<Sampler>,
    /// The bits of the colour, in the order of the view's swizzle.
    pub color: [u32; 4],
}

/// What fixed-function texturing needs to know about a complete texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompleteTexture {
    /// For a depth texture, the colour format that `GL_DEPTH_TEXTURE_MODE` makes of it.
    pub base: BaseFormat,
    pub format: Format,
    /// The width and height of the base level.
    pub size: [u32; 2],
    pub is_shadow: bool,
}

/// How a shader uses a sampler.
#[derive(Clone, Copy, Default)]
pub struct SamplerUse {
    /// Whether it can take the bits of floats as integers, or the other way round, as the big drivers let it.
    pub can_retype: bool,
    /// Whether it calls `texelFetch`, which decodes sRGB whatever EXT_texture_sRGB_decode's parameter says.
    pub is_fetched: bool,
}

/// Everything outside a texture that decides how it is sampled.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sampling {
    pub(crate) state: SamplerState,
    pub(crate) kind: SampleKind,
    pub(crate) can_retype: bool,
    pub(crate) is_seamless: bool,
    pub(crate) unit_lod_bias: f32,
}

/// The last answer for a texture. The texture drops it when it changes.
pub(crate) struct SamplingCache {
    pub(crate) sampling: Sampling,
    pub(crate) store: Store,
    pub(crate) sampled: SampledTexture,
}
