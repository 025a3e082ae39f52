//! Texture objects: their levels, parameters and completeness.

mod completeness;
mod mutable;
mod parameters;
mod store_view;

use std::ops::RangeInclusive;
use std::sync::Arc;

use tachylite_spec::format::{Bits, InternalFormat};
use tachylite_spec::texture::{Extent, TextureTarget};
use tachylite_spec::{Api, Format};
use tachylite_vulkan::Stream;

use self::completeness::UsableLevels;
use self::mutable::{MutableLevels, StorageHints};
pub use self::parameters::{DepthMode, Parameters, StorageParameters, Swizzle};
pub use self::store_view::StoreView;
pub(crate) use self::store_view::view_type;
use super::sampled::SamplingCache;
use super::{StoredImage, Uses, Yuv};
use crate::Result;
use crate::buffer::IndexedBinding;
use crate::sampler::SamplerState;

/// What GL knows about one level of a texture, or of one face of a cube map (table 23.16).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// What the program asked for.
    pub internal: InternalFormat,
    /// The sized format that it got.
    pub format: Format,
    /// The size without the border.
    pub extent: Extent,
    /// The width of the border, 0 or 1. Its texels are not stored: sampling clamps to the texels inside.
    pub border: u32,
    /// 0 for a target that has none.
    pub samples: u32,
    pub fixed_sample_locations: bool,
}

impl Level {
    pub fn new(format: Format, extent: Extent) -> Self {
        Self { internal: format.into(), format, extent, border: 0, samples: 0, fixed_sample_locations: true }
    }

    /// The level that is `steps` further down a mipmap chain.
    pub fn minified(self, target: TextureTarget, steps: u32) -> Self {
        Self { extent: target.level_extent(self.extent, steps), ..self }
    }

    /// Whether the two could be the same level of one complete texture.
    fn agrees_with(&self, other: &Self) -> bool {
        (self.format, self.extent, self.border, self.samples)
            == (other.format, other.extent, other.border, other.samples)
    }
}

/// The storage that `glTexStorage*` or `glTextureView` gave a texture.
#[derive(Clone)]
pub(crate) struct Immutable {
    pub view: StoreView,
    pub first_level: Level,
    /// `GL_TEXTURE_IMMUTABLE_LEVELS`, which a view inherits from its original.
    pub original_levels: u32,
}

/// The texels of a buffer texture (section 8.9).
#[derive(Clone)]
pub(crate) struct BufferTexels {
    pub format: Format,
    pub binding: IndexedBinding,
}

enum Contents {
    Mutable(MutableLevels),
    Immutable(Immutable),
    Buffer(BufferTexels),
}

pub struct Texture {
    target: TextureTarget,
    contents: Contents,
    parameters: Parameters,
    pub(crate) storage_parameters: StorageParameters,
    /// For an external texture whose image is YUV. Its level then has Y.
    pub(crate) yuv: Option<Arc<Yuv>>,
    sampler: SamplerState,
    /// The rare uses seen so far, which any new image is made ready for.
    uses: Uses,
    /// Follows from the contents and parameters.
    usable: Option<UsableLevels>,
    pub(crate) sampling_cache: Option<Box<SamplingCache>>,
    /// While it has any, its levels and its parameters cannot change.
    pub(crate) handles: Vec<super::Handle>,
}

impl Texture {
    #[inline]
    pub fn new(target: TextureTarget, api: Api) -> Self {
        let contents = if target == TextureTarget::Buffer {
            let format = if api == Api::Compatibility { Format::Luminance8 } else { Format::R8 };
            Contents::Buffer(BufferTexels { format, binding: IndexedBinding::default() })
        } else {
            Contents::Mutable(MutableLevels::default())
        };
        Self {
            target,
            contents,
            parameters: Parameters::new(api),
            storage_parameters: StorageParameters::default(),
            yuv: None,
            sampler: SamplerState::new(target),
            uses: Uses::empty(),
            usable: None,
            sampling_cache: None,
            handles: Vec::new(),
        }
    }

    pub fn target(&self) -> TextureTarget {
        self.target
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn sampler(&self) -> &SamplerState {
        &self.sampler
    }

    /// The texture with other sampler state, for one that the layer uses itself.
    pub fn with_sampler(self, sampler: SamplerState) -> Self {
        Self { sampler, ..self }
    }

    pub(crate) fn set_parameters(&mut self, parameters: Parameters, sampler: SamplerState) {
        (self.parameters, self.sampler) = (parameters, sampler);
        self.changed();
    }

    #[inline]
    fn changed(&mut self) {
        self.usable = UsableLevels::of(self);
        self.sampling_cache = None;
    }

    pub fn is_immutable(&self) -> bool {
        self.immutable().is_some()
    }

    /// Whether its levels can no longer be specified.
    pub(crate) fn is_fixed(&self) -> bool {
        self.is_immutable() || !self.handles.is_empty()
    }

    pub(crate) fn immutable(&self) -> Option<&Immutable> {
        match &self.contents {
            Contents::Immutable(immutable) => Some(immutable),
            _ => None,
        }
    }

    /// All the levels and layers of an immutable texture.
    pub fn immutable_view(&self) -> Option<&StoreView> {
        self.immutable().map(|immutable| &immutable.view)
    }

    pub(crate) fn buffer_texels(&self) -> Option<&BufferTexels> {
        match &self.contents {
            Contents::Buffer(texels) => Some(texels),
            _ => None,
        }
    }

    /// The description of a level, if it has been specified. `face` is 0 unless the texture is a cube map.
    pub fn level(&self, face: u32, level: u32) -> Option<Level> {
        match &self.contents {
            Contents::Mutable(levels) => levels.level(self.target, face, level),
            Contents::Immutable(Immutable { view, first_level, .. }) => {
                (level < view.levels).then(|| first_level.minified(self.target, level))
            }
            Contents::Buffer(_) => None,
        }
    }

    /// The texels of one face of a level, if it has any.
    pub fn face_image(&self, face: u32, level: u32) -> Option<StoredImage> {
        match &self.contents {
            Contents::Mutable(levels) => levels.image(self.target, face, level),
            Contents::Immutable(Immutable { view, .. }) => (level < view.levels).then(|| view.face(face, level)),
            Contents::Buffer(_) => None,
        }
    }

    pub(crate) fn uses(&self) -> Uses {
        self.uses
    }

    pub(crate) fn add_uses(&mut self, uses: Uses) {
        self.uses |= uses;
    }

    #[inline]
    pub(crate) fn make_immutable(&mut self, immutable: Immutable) {
        self.contents = Contents::Immutable(immutable);
        self.changed();
    }

    pub(crate) fn set_buffer_texels(&mut self, texels: BufferTexels) {
        self.contents = Contents::Buffer(texels);
    }

    /// Sets or clears the description of a proxy's level, which has no texels (section 8.22).
    pub(crate) fn describe_level(&mut self, number: u32, level: Option<Level>) {
        if let Contents::Mutable(levels) = &mut self.contents {
            levels.set(self.target, 0, number, level.map(|level| (level, None)));
        }
    }

    /// Gives a level of a mutable texture a new description and room for its texels, or changes nothing.
    pub(crate) fn define_level(
        &mut self,
        stream: &mut Stream,
        api: Api,
        face: u32,
        number: u32,
        level: Level,
    ) -> Result {
        let hints = self.storage_hints(api);
        if let Contents::Mutable(levels) = &mut self.contents {
            levels.define(stream, &hints, face, number, level)?;
            self.changed();
        }
        Ok(())
    }

    /// Makes an image that is shared with someone else the only level of a mutable texture.
    pub(crate) fn adopt_level(&mut self, view: StoreView, level: Level) {
        self.contents = Contents::Mutable(MutableLevels::around(view, level));
        self.changed();
    }

    /// A run of levels in one image, and whether any had to be moved there. They must be consistent with each other.
    pub(crate) fn gather(
        &mut self,
        stream: &mut Stream,
        api: Api,
        levels: RangeInclusive<u32>,
    ) -> Result<Option<(StoreView, bool)>> {
        let hints = self.storage_hints(api);
        match &mut self.contents {
            Contents::Mutable(mutable) => mutable.gather(stream, &hints, levels),
            Contents::Immutable(Immutable { view, .. }) => Ok(view.with_levels(levels).map(|view| (view, false))),
            Contents::Buffer(_) => Ok(None),
        }
    }

    fn storage_hints(&self, api: Api) -> StorageHints {
        let Parameters { base_level, max_level, generates_mipmaps, .. } = self.parameters;
        let expects_mipmaps = generates_mipmaps || (self.sampler.min_filter.uses_mipmaps() && max_level > base_level);
        StorageHints { target: self.target, api, uses: self.uses, base_level, expects_mipmaps }
    }
}

/// The resolutions that queries report: those asked for, but no more stencil than Vulkan has.
pub fn reported_bits(format: Format) -> Bits {
    let bits = format.info().bits;
    Bits { stencil: if bits.stencil > 0 { 8 } else { 0 }, ..bits }
}
