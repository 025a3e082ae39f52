//! Describing a texture.

use tachylite_gl::texture::Uses;
use tachylite_spec::texture::StorageRequest;

use crate::{Extent, Format, TextureTarget};

/// The arguments of a `glTexStorage*` call. They are checked when it is planned or created.
///
/// ```
/// use tachylite::{Extent, Format, TextureDesc, TextureTarget};
///
/// let albedo = TextureDesc::d2(Format::Srgb8Alpha8, 1024, 512).with_mipmaps();
/// assert_eq!(albedo.levels(), 11);
///
/// let shadows = TextureDesc::new(TextureTarget::D2Array, Format::Depth24, Extent::new(2048, 2048, 4));
/// assert_eq!(shadows.levels(), 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextureDesc {
    pub(crate) request: StorageRequest,
    pub(crate) uses: Uses,
}

impl TextureDesc {
    /// One level. As in GL, an array's layers are its last dimension, and a cube map has a depth of 1.
    pub const fn new(target: TextureTarget, format: Format, extent: Extent) -> Self {
        Self { request: StorageRequest { target, format, extent, levels: 1, samples: 0 }, uses: Uses::empty() }
    }

    /// One level of an ordinary two-dimensional texture.
    pub const fn d2(format: Format, width: u32, height: u32) -> Self {
        Self::new(TextureTarget::D2, format, Extent::new(width, height, 1))
    }

    /// Sets the number of levels.
    #[must_use]
    pub const fn with_levels(mut self, levels: u32) -> Self {
        self.request.levels = levels;
        self
    }

    /// Asks for every level, down to one texel.
    #[must_use]
    pub fn with_mipmaps(self) -> Self {
        self.with_levels(self.target().full_levels(self.extent()))
    }

    /// Sets the least number of samples, which a multisample target needs. The device may round it up.
    #[must_use]
    pub const fn with_samples(mut self, samples: u32) -> Self {
        self.request.samples = samples;
        self
    }

    /// Prepares the image for shaders to store to, and for views in other formats.
    ///
    /// GL arranges this by itself, by replacing the image when it first needs to. It cannot replace one that has been
    /// [exported](crate::Texture::export), so such a texture has to ask beforehand.
    #[must_use]
    pub const fn with_shader_writes(mut self) -> Self {
        self.uses = self.uses.union(Uses::STORAGE).union(Uses::OTHER_FORMATS);
        self
    }

    /// The kind of texture.
    pub const fn target(&self) -> TextureTarget {
        self.request.target
    }

    /// The format that GL sees.
    pub const fn format(&self) -> Format {
        self.request.format
    }

    /// The size of the first level.
    pub const fn extent(&self) -> Extent {
        self.request.extent
    }

    /// The size of a level.
    pub fn level_extent(&self, level: u32) -> Extent {
        self.target().level_extent(self.extent(), level)
    }

    /// The number of levels.
    pub const fn levels(&self) -> u32 {
        self.request.levels
    }

    /// The number of samples; 0 unless it is a multisample texture.
    pub const fn samples(&self) -> u32 {
        self.request.samples
    }
}
