//! The `internalformat` argument in all its forms, and the sized format that each stands for (section 8.5.1).

use std::fmt;

use super::{BaseFormat, Format};
use crate::pixel::{ClientFormat, PixelType};
use crate::{Api, EnumName, ErrorCode, Violation, gl_enum};

gl_enum! {
    /// An internal format that leaves the resolution to the implementation.
    pub enum UnsizedFormat("an unsized format") {
        Red = RED,
        Rg = RG,
        Rgb = RGB,
        Rgba = RGBA,
        Bgra = BGRA,
        Srgb = SRGB,
        SrgbAlpha = SRGB_ALPHA,
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Intensity = INTENSITY,
        Sluminance = SLUMINANCE,
        SluminanceAlpha = SLUMINANCE_ALPHA,
        RedSnorm = RED_SNORM,
        RgSnorm = RG_SNORM,
        RgbSnorm = RGB_SNORM,
        RgbaSnorm = RGBA_SNORM,
        AlphaSnorm = ALPHA_SNORM,
        LuminanceSnorm = LUMINANCE_SNORM,
        LuminanceAlphaSnorm = LUMINANCE_ALPHA_SNORM,
        IntensitySnorm = INTENSITY_SNORM,
        Depth = DEPTH_COMPONENT,
        Stencil = STENCIL_INDEX,
        DepthStencil = DEPTH_STENCIL,
        CompressedRed = COMPRESSED_RED,
        CompressedRg = COMPRESSED_RG,
        CompressedRgb = COMPRESSED_RGB,
        CompressedRgba = COMPRESSED_RGBA,
        CompressedSrgb = COMPRESSED_SRGB,
        CompressedSrgbAlpha = COMPRESSED_SRGB_ALPHA,
        CompressedAlpha = COMPRESSED_ALPHA,
        CompressedLuminance = COMPRESSED_LUMINANCE,
        CompressedLuminanceAlpha = COMPRESSED_LUMINANCE_ALPHA,
        CompressedIntensity = COMPRESSED_INTENSITY,
        CompressedSluminance = COMPRESSED_SLUMINANCE,
        CompressedSluminanceAlpha = COMPRESSED_SLUMINANCE_ALPHA,
        RgbS3tc = RGB_S3TC,
        Rgb4S3tc = RGB4_S3TC,
        RgbaS3tc = RGBA_S3TC,
        Rgba4S3tc = RGBA4_S3TC,
        RgbaDxt5S3tc = RGBA_DXT5_S3TC,
        Rgba4Dxt5S3tc = RGBA4_DXT5_S3TC,
    }
}

impl UnsizedFormat {
    /// What a generic compressed format is where it cannot be compressed, or else the format itself.
    const fn uncompressed(self) -> Self {
        match self {
            Self::CompressedRed => Self::Red,
            Self::CompressedRg => Self::Rg,
            Self::CompressedRgb | Self::RgbS3tc | Self::Rgb4S3tc => Self::Rgb,
            Self::CompressedRgba | Self::RgbaS3tc | Self::Rgba4S3tc | Self::RgbaDxt5S3tc | Self::Rgba4Dxt5S3tc => {
                Self::Rgba
            }
            Self::CompressedSrgb => Self::Srgb,
            Self::CompressedSrgbAlpha => Self::SrgbAlpha,
            Self::CompressedAlpha => Self::Alpha,
            Self::CompressedLuminance => Self::Luminance,
            Self::CompressedLuminanceAlpha => Self::LuminanceAlpha,
            Self::CompressedIntensity => Self::Intensity,
            Self::CompressedSluminance => Self::Sluminance,
            Self::CompressedSluminanceAlpha => Self::SluminanceAlpha,
            other => other,
        }
    }

    const fn default_size(self) -> Format {
        match self {
            Self::Red | Self::CompressedRed => Format::R8,
            Self::Rg | Self::CompressedRg => Format::Rg8,
            Self::Rgb | Self::CompressedRgb | Self::RgbS3tc | Self::Rgb4S3tc => Format::Rgb8,
            Self::Rgba | Self::CompressedRgba | Self::RgbaS3tc | Self::Rgba4S3tc => Format::Rgba8,
            Self::RgbaDxt5S3tc | Self::Rgba4Dxt5S3tc => Format::Rgba8,
            Self::Bgra => Format::Bgra8,
            Self::Srgb | Self::CompressedSrgb => Format::Srgb8,
            Self::SrgbAlpha | Self::CompressedSrgbAlpha => Format::Srgb8Alpha8,
            Self::Alpha | Self::CompressedAlpha => Format::Alpha8,
            Self::Luminance | Self::CompressedLuminance => Format::Luminance8,
            Self::LuminanceAlpha | Self::CompressedLuminanceAlpha => Format::Luminance8Alpha8,
            Self::Intensity | Self::CompressedIntensity => Format::Intensity8,
            Self::Sluminance | Self::CompressedSluminance => Format::Sluminance8,
            Self::SluminanceAlpha | Self::CompressedSluminanceAlpha => Format::Sluminance8Alpha8,
            Self::RedSnorm => Format::R8Snorm,
            Self::RgSnorm => Format::Rg8Snorm,
            Self::RgbSnorm => Format::Rgb8Snorm,
            Self::RgbaSnorm => Format::Rgba8Snorm,
            Self::AlphaSnorm => Format::Alpha8Snorm,
            Self::LuminanceSnorm => Format::Luminance8Snorm,
            Self::LuminanceAlphaSnorm => Format::Luminance8Alpha8Snorm,
            Self::IntensitySnorm => Format::Intensity8Snorm,
            Self::Depth => Format::Depth24,
            Self::Stencil => Format::Stencil8,
            Self::DepthStencil => Format::Depth24Stencil8,
        }
    }

    /// The effective internal format on ES, which follows the type of the data (ES 3.2 table 8.9, OES_texture_float,
    /// OES_depth_texture, EXT_texture_rg, EXT_sRGB and EXT_texture_type_2_10_10_10_REV).
    pub(crate) const fn es_size(self, data: PixelType) -> Option<Format> {
        use PixelType as Type;
        Some(match (self, data) {
            (Self::Depth, Type::UnsignedShort) => Format::Depth16,
            (Self::Depth, Type::UnsignedInt) => Format::Depth24,
            (Self::DepthStencil, Type::UnsignedInt24_8) => Format::Depth24Stencil8,
            (Self::Depth | Self::DepthStencil | Self::Stencil, _) => return None,
            (_, Type::UnsignedByte) => self.default_size(),
            (Self::Rgb, Type::UnsignedShort565) => Format::Rgb565,
            (Self::Rgb, Type::UnsignedInt2_10_10_10Rev) => Format::Rgb10,
            (Self::Rgba, Type::UnsignedShort4444) => Format::Rgba4,
            (Self::Rgba, Type::UnsignedShort5551) => Format::Rgb5A1,
            (Self::Rgba, Type::UnsignedInt2_10_10_10Rev) => Format::Rgb10A2,
            (Self::Red, Type::HalfFloat | Type::HalfFloatOes) => Format::R16Float,
            (Self::Rg, Type::HalfFloat | Type::HalfFloatOes) => Format::Rg16Float,
            (Self::Rgb, Type::HalfFloat | Type::HalfFloatOes) => Format::Rgb16Float,
            (Self::Rgba, Type::HalfFloat | Type::HalfFloatOes) => Format::Rgba16Float,
            (Self::Alpha, Type::HalfFloat | Type::HalfFloatOes) => Format::Alpha16Float,
            (Self::Luminance, Type::HalfFloat | Type::HalfFloatOes) => Format::Luminance16Float,
            (Self::LuminanceAlpha, Type::HalfFloat | Type::HalfFloatOes) => Format::Luminance16Alpha16Float,
            (Self::Red, Type::Float) => Format::R32Float,
            (Self::Rg, Type::Float) => Format::Rg32Float,
            (Self::Rgb, Type::Float) => Format::Rgb32Float,
            (Self::Rgba, Type::Float) => Format::Rgba32Float,
            (Self::Alpha, Type::Float) => Format::Alpha32Float,
            (Self::Luminance, Type::Float) => Format::Luminance32Float,
            (Self::LuminanceAlpha, Type::Float) => Format::Luminance32Alpha32Float,
            _ => return None,
        })
    }

    fn exists_in(self, api: Api) -> bool {
        let sized = self.default_size().info();
        let desktop_only = self.uncompressed() != self || sized.component == super::ComponentType::Snorm;
        sized.exists_in(api) && !(api == Api::Es && desktop_only)
    }
}

/// The `internalformat` of a call that also takes unsized formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InternalFormat {
    Sized(Format),
    Unsized(UnsizedFormat),
    /// GL 1.0's component count, 1 to 4.
    Components(u8),
}

impl InternalFormat {
    /// Decodes an argument, if `api` has such a format. Which error a miss is depends on the command.
    pub fn from_gl(value: u32, api: Api) -> Option<Self> {
        if let Some(format) = Format::from_gl(value) {
            return format.info().exists_in(api).then_some(Self::Sized(format));
        }
        if let Some(format) = UnsizedFormat::from_gl(value) {
            return format.exists_in(api).then_some(Self::Unsized(format));
        }
        (api == Api::Compatibility && (1..=4).contains(&value)).then_some(Self::Components(value as u8))
    }

    /// Decodes the argument of a command that takes sized formats only, such as `glTexStorage2D` (section 8.19).
    pub fn sized_from_gl(value: u32, api: Api) -> Result<Format, FormatError> {
        match Self::from_gl(value, api) {
            Some(Self::Sized(format)) => Ok(format),
            Some(format) => Err(FormatError::Unsized { format }),
            None => Err(FormatError::Unknown { value }),
        }
    }

    pub const fn to_gl(self) -> u32 {
        match self {
            Self::Sized(format) => format.to_gl(),
            Self::Unsized(format) => format.to_gl(),
            Self::Components(count) => count as u32,
        }
    }

    /// The value of `GL_TEXTURE_INTERNAL_FORMAT` for an image kept in `stored`: what was asked for, but for a generic
    /// compressed format, which is replaced by the specific one or by its base format (section 8.11.3).
    pub fn queried(self, stored: Format) -> u32 {
        match self.is_generic_compressed() {
            true if stored.is_compressed() => stored.to_gl(),
            true => self.base().to_gl(),
            false => self.to_gl(),
        }
    }

    /// The format that a generic compressed one is compressed to, if it is compressed at all.
    pub fn specific_compressed(self) -> Option<Format> {
        Some(match self.default_format() {
            _ if !self.is_generic_compressed() => return None,
            Format::R8 => Format::RgtcR,
            Format::Rg8 => Format::RgtcRg,
            Format::Rgb8 => Format::Dxt1Rgb,
            Format::Rgba8 => Format::Dxt5Rgba,
            Format::Srgb8 => Format::Dxt1Srgb,
            Format::Srgb8Alpha8 => Format::Dxt5SrgbAlpha,
            _ => return None,
        })
    }

    pub fn is_generic_compressed(self) -> bool {
        matches!(self, Self::Unsized(format) if format.uncompressed() != format)
    }

    pub const fn base(self) -> BaseFormat {
        self.default_format().info().base
    }

    /// The sized format to use when no pixel data hints at one.
    pub const fn default_format(self) -> Format {
        match self {
            Self::Sized(format) => format,
            Self::Unsized(format) => format.default_size(),
            Self::Components(1) => Format::Luminance8,
            Self::Components(2) => Format::Luminance8Alpha8,
            Self::Components(3) => Format::Rgb8,
            Self::Components(_) => Format::Rgba8,
        }
    }

    /// The sized format to store `data` in. [`ClientFormat::check_tex_image`] also checks that the two go together.
    pub fn resolve(self, data: ClientFormat, api: Api) -> Format {
        match (self, api, data.ty()) {
            (Self::Unsized(format), Api::Es, ty) => format.es_size(ty).unwrap_or(format.default_size()),
            // A program that brings ten bits means to keep them.
            (Self::Unsized(UnsizedFormat::Rgba), _, PixelType::UnsignedInt2_10_10_10Rev) => Format::Rgb10A2,
            _ => self.default_format(),
        }
    }
}

impl From<Format> for InternalFormat {
    fn from(format: Format) -> Self {
        Self::Sized(format)
    }
}

impl fmt::Display for InternalFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sized(format) => format.fmt(formatter),
            Self::Unsized(format) => format.fmt(formatter),
            Self::Components(count) => count.fmt(formatter),
        }
    }
}

/// Why an `internalformat` is not a sized format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    #[error("internalformat {} is not a format of this API", EnumName(*value))]
    Unknown { value: u32 },
    #[error("internalformat {format} is unsized, but this call needs a sized format such as {}", format.default_format())]
    Unsized { format: InternalFormat },
}

impl Violation for FormatError {
    fn code(&self) -> ErrorCode {
        ErrorCode::InvalidEnum
    }
}
