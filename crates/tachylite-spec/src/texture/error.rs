//! Why a texture cannot have the storage that was asked for.

use super::{Extent, TextureTarget};
use crate::{ErrorCode, Format, Violation};

/// A broken rule of texture storage (OpenGL 4.6, sections 8.8 and 8.19).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StorageError {
    /// The target keeps its texels somewhere else.
    #[error("a {target} texture has no storage of its own")]
    NoStorage {
        /// The target asked for.
        target: TextureTarget,
    },
    /// A dimension is zero.
    #[error("the size is {extent}, but width, height and depth must each be at least 1")]
    EmptyExtent {
        /// The size asked for.
        extent: Extent,
    },
    /// A dimension that the target lacks is not 1.
    #[error("the size is {extent}, which has more dimensions than a {target} texture")]
    ExtraDimension {
        /// The target asked for.
        target: TextureTarget,
        /// The size asked for.
        extent: Extent,
    },
    /// A cube map's width and height differ.
    #[error("the faces of a cube map must be square, not {width}x{height}")]
    CubeNotSquare {
        /// The width asked for.
        width: u32,
        /// The height asked for.
        height: u32,
    },
    /// A cube map array's depth is not a whole number of cubes.
    #[error("the depth of a cube map array counts faces, so it must be a multiple of 6, not {depth}")]
    PartialCube {
        /// The depth asked for.
        depth: u32,
    },
    /// The level count is zero.
    #[error("0 levels asked for, but a texture needs at least 1")]
    NoLevels,
    /// There are more levels than it takes to halve the size down to one texel.
    #[error("{levels} levels asked for, but a {extent} texture has at most {max}")]
    TooManyLevels {
        /// The level count asked for.
        levels: u32,
        /// The length of the full mipmap chain.
        max: u32,
        /// The size of one layer of the first level.
        extent: Extent,
    },
    /// The target allows only one level.
    #[error("{levels} levels asked for, but a {target} texture has no mipmaps")]
    NoMipmaps {
        /// The target asked for.
        target: TextureTarget,
        /// The level count asked for.
        levels: u32,
    },
    /// The target cannot hold this kind of format, as a volume cannot hold depth.
    #[error("a {target} texture cannot have the format {format}")]
    FormatNotForTarget {
        /// The format asked for.
        format: Format,
        /// The target asked for.
        target: TextureTarget,
    },
    /// A multisample texture was given a format that cannot be drawn to.
    #[error("a multisample texture needs a renderable format, which {format} is not")]
    NotRenderable {
        /// The format asked for.
        format: Format,
    },
    /// A multisample texture was given no samples.
    #[error("0 samples asked for, but a multisample texture needs at least 1")]
    NoSamples,
    /// Samples were given for a target that has none.
    #[error("{samples} samples asked for, but {target} is not a multisample target")]
    NotMultisample {
        /// The target asked for.
        target: TextureTarget,
        /// The sample count asked for.
        samples: u32,
    },
    /// The device does not have that many samples in this format.
    #[error("{samples} samples asked for, but this device has at most {max} for {format}")]
    TooManySamples {
        /// The sample count asked for.
        samples: u32,
        /// The device's limit.
        max: u32,
        /// The format asked for.
        format: Format,
    },
    /// A side is longer than the device allows.
    #[error("the size is {extent}, but a {target} texture on this device has at most {max} texels to a side")]
    TooLarge {
        /// The target asked for.
        target: TextureTarget,
        /// The size of one layer.
        extent: Extent,
        /// The device's limit.
        max: u32,
    },
    /// There are more layers than the device allows.
    #[error("{layers} layers asked for, but this device has at most {max}")]
    TooManyLayers {
        /// The layer count asked for.
        layers: u32,
        /// The device's limit.
        max: u32,
    },
    /// The texture would be larger than any one image on the device can be.
    #[error("the texture needs {bytes} bytes, but an image on this device can have at most {max}")]
    TooManyBytes {
        /// The size of all levels together.
        bytes: u64,
        /// The device's limit.
        max: u64,
    },
    /// The device has no Vulkan format to keep the texels in.
    #[error("this device has no format that can hold a {target} texture of {format}")]
    UnsupportedFormat {
        /// The format asked for.
        format: Format,
        /// The target asked for.
        target: TextureTarget,
    },
    /// The device has no sparse images of this kind.
    #[error("this device has no page size for a sparse {target} texture of {format}")]
    NotSparse {
        /// The format asked for.
        format: Format,
        /// The target asked for.
        target: TextureTarget,
    },
    /// A sparse texture's size is not a whole number of pages.
    #[error("the size is {extent}, which is not a whole number of pages of {page}")]
    PartialPage {
        /// The size of one layer.
        extent: Extent,
        /// The size of a page.
        page: Extent,
    },
    /// The texture already has immutable storage.
    #[error("the texture is immutable: its format and size were fixed when it was given storage")]
    Immutable,
    /// No texture is bound, and the default one cannot be made immutable.
    #[error("no texture is bound to {target}, and the default texture cannot be given immutable storage")]
    DefaultTexture {
        /// The target asked for.
        target: TextureTarget,
    },
}

impl StorageError {
    /// Whether the request is legal, and only too much for this device. A proxy target reports such a request by
    /// having a size of zero, and raises no error (section 8.22).
    pub const fn exceeds_device(&self) -> bool {
        matches!(
            self,
            Self::TooManySamples { .. }
                | Self::TooLarge { .. }
                | Self::TooManyLayers { .. }
                | Self::TooManyBytes { .. }
                | Self::UnsupportedFormat { .. }
        )
    }
}

impl Violation for StorageError {
    fn code(&self) -> ErrorCode {
        match self {
            // GL has no one-dimensional compressed formats at all (section 8.7).
            Self::FormatNotForTarget { target: TextureTarget::D1, .. }
            | Self::NoStorage { .. }
            | Self::NotRenderable { .. } => ErrorCode::InvalidEnum,
            Self::EmptyExtent { .. }
            | Self::ExtraDimension { .. }
            | Self::CubeNotSquare { .. }
            | Self::PartialCube { .. }
            | Self::NoLevels
            | Self::NoMipmaps { .. }
            | Self::NoSamples
            | Self::PartialPage { .. }
            | Self::TooLarge { .. }
            | Self::TooManyLayers { .. } => ErrorCode::InvalidValue,
            Self::TooManyLevels { .. }
            | Self::FormatNotForTarget { .. }
            | Self::NotMultisample { .. }
            | Self::TooManySamples { .. }
            | Self::NotSparse { .. }
            | Self::Immutable
            | Self::DefaultTexture { .. } => ErrorCode::InvalidOperation,
            Self::TooManyBytes { .. } | Self::UnsupportedFormat { .. } => ErrorCode::OutOfMemory,
        }
    }
}
