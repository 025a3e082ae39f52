//! What can be wrong with the description of client pixels.

use super::{PixelFormat, PixelType, StoreParameter};
use crate::format::{Format, InternalFormat};
use crate::{EnumName, ErrorCode, Violation};

/// A broken rule of sections 8.4 to 8.7, 8.11 or 18.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PixelError {
    #[error("format {} is not a pixel format of this API", EnumName(*value))]
    UnknownFormat { value: u32 },
    #[error("type {} is not a pixel type of this API", EnumName(*value))]
    UnknownType { value: u32 },
    #[error("type {ty} cannot hold pixels of format {format}")]
    TypeDoesNotFit { format: PixelFormat, ty: PixelType },
    /// EXT_texture_integer gives this rule its own error code.
    #[error("format {format} needs an integer type, not {ty}")]
    IntegerType { format: PixelFormat, ty: PixelType },
    #[error("format GL_DEPTH_STENCIL needs a packed depth and stencil type, not {ty}")]
    DepthStencilType { ty: PixelType },
    #[error("type GL_BITMAP needs format GL_COLOR_INDEX or GL_STENCIL_INDEX, not {format}")]
    BitmapFormat { format: PixelFormat },
    #[error("format GL_COLOR_INDEX cannot be read from a texture")]
    IndexFromTexture,
    #[error("format {format} and internal format {internal} must both be integer formats, or neither")]
    IntegerMismatch { format: PixelFormat, internal: InternalFormat },
    #[error("format {format} does not have the same kind of components as internal format {internal}")]
    KindMismatch { format: PixelFormat, internal: InternalFormat },
    #[error("OpenGL ES does not transfer format {format} with type {ty} to or from internal format {internal}")]
    EsCombination { format: PixelFormat, ty: PixelType, internal: InternalFormat },
    #[error("pname {} is not a pixel storage parameter of this API", EnumName(*value))]
    UnknownParameter { value: u32 },
    #[error("{parameter} cannot be negative, but {value} was given")]
    NegativeParameter { parameter: StoreParameter, value: i32 },
    #[error("an alignment must be 1, 2, 4 or 8, not {value}")]
    Alignment { value: i32 },
    #[error("skipping {skip} {what} does not land on a compressed block, which is {block} of them")]
    SkipSplitsBlock { what: &'static str, skip: u32, block: u32 },
    #[error("{format} is not compressed, so it has no blocks to transfer")]
    NotCompressed { format: Format },
    #[error("a {}x{}x{} image with this pixel storage state is larger than the address space", size[0], size[1], size[2])]
    TooLarge { size: [u32; 3] },
    #[error("the pixels end at byte {needed}, but the buffer has only {available} bytes")]
    BufferTooSmall { needed: u64, available: u64 },
    #[error("buffer offset {offset} is not a multiple of the size of type {ty}")]
    MisalignedOffset { offset: u64, ty: PixelType },
}

impl Violation for PixelError {
    fn code(&self) -> ErrorCode {
        match self {
            Self::UnknownFormat { .. }
            | Self::UnknownType { .. }
            | Self::IntegerType { .. }
            | Self::DepthStencilType { .. }
            | Self::BitmapFormat { .. }
            | Self::IndexFromTexture
            | Self::UnknownParameter { .. } => ErrorCode::InvalidEnum,
            Self::NegativeParameter { .. } | Self::Alignment { .. } => ErrorCode::InvalidValue,
            _ => ErrorCode::InvalidOperation,
        }
    }
}
