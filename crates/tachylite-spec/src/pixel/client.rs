//! Legal pairs of `format` and `type` (section 8.4.4).

use std::fmt;

use super::{PixelError, PixelFormat, PixelType};
use crate::Api;
use crate::format::{BaseFormat, ComponentType, Format};

/// A `format` and a `type` that go together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClientFormat {
    format: PixelFormat,
    ty: PixelType,
}

impl ClientFormat {
    /// `GL_RGBA` with `GL_UNSIGNED_BYTE`.
    pub const RGBA8: Self = Self { format: PixelFormat::Rgba, ty: PixelType::UnsignedByte };
    /// `GL_RGBA` with `GL_FLOAT`.
    pub const RGBA_FLOAT: Self = Self { format: PixelFormat::Rgba, ty: PixelType::Float };
    /// One bit a pixel, as `glBitmap` and `glPolygonStipple` take it.
    pub const BITMAP: Self = Self { format: PixelFormat::ColorIndex, ty: PixelType::Bitmap };

    /// Decodes and checks the two arguments of a call.
    #[inline]
    pub fn from_gl(format: u32, ty: u32, api: Api) -> Result<Self, PixelError> {
        let format = PixelFormat::from_gl(format).ok_or(PixelError::UnknownFormat { value: format })?;
        let ty = PixelType::from_gl(ty).ok_or(PixelError::UnknownType { value: ty })?;
        Self::new(format, ty, api)
    }

    /// Checks that `api` has both, and that they go together (table 8.5).
    pub fn new(format: PixelFormat, ty: PixelType, api: Api) -> Result<Self, PixelError> {
        use {PixelFormat as F, PixelType as T};
        if !format.exists_in(api) {
            return Err(PixelError::UnknownFormat { value: format.to_gl() });
        }
        if !ty.exists_in(api) {
            return Err(PixelError::UnknownType { value: ty.to_gl() });
        }
        let fits = match (ty, ty.packed_components()) {
            (T::Bitmap, _) if matches!(format, F::ColorIndex | F::Stencil) => true,
            (T::Bitmap, _) => return Err(PixelError::BitmapFormat { format }),
            // ES lists legal combinations instead, and anything off the list is an invalid operation.
            (_, packed) if format == F::DepthStencil && packed != Some(2) && api != Api::Es => {
                return Err(PixelError::DepthStencilType { ty });
            }
            (_, None) => format != F::DepthStencil,
            (_, Some(2)) => format == F::DepthStencil,
            (_, Some(3)) => matches!(format, F::Rgb | F::RgbInteger),
            (T::UnsignedInt2_10_10_10Rev, _) if format == F::Rgb => api == Api::Es,
            (_, Some(_)) => format.channels().len() == 4,
        };
        if fits && format.is_integer() && ty.is_float() && api == Api::Compatibility {
            return Err(PixelError::IntegerType { format, ty });
        }
        if !fits || (format.is_integer() && ty.is_float()) {
            return Err(PixelError::TypeDoesNotFit { format, ty });
        }
        Ok(Self { format, ty })
    }

    pub const fn format(self) -> PixelFormat {
        self.format
    }

    pub const fn ty(self) -> PixelType {
        self.ty
    }

    /// The bytes in one pixel. A `GL_BITMAP` pixel is a bit, and counts as 1.
    pub const fn pixel_bytes(self) -> usize {
        match (self.ty, self.ty.packed_components()) {
            (PixelType::Float32UnsignedInt24_8Rev, _) => 8,
            (ty, Some(_)) => ty.element_bytes(),
            (ty, None) => ty.element_bytes() * self.format.channels().len(),
        }
    }

    /// Checks an offset into a pixel buffer (section 8.4.4.1).
    pub fn check_buffer_offset(self, offset: u64) -> Result<(), PixelError> {
        if offset.is_multiple_of(self.ty.element_bytes() as u64) {
            Ok(())
        } else {
            Err(PixelError::MisalignedOffset { offset, ty: self.ty })
        }
    }

    /// The pair closest to how `stored` holds its texels, which loses nothing. It answers
    /// `GL_IMPLEMENTATION_COLOR_READ_*` and the format queries, and is the pair of table 8.27 for an image format.
    pub fn native(stored: Format) -> Self {
        use {PixelFormat as F, PixelType as T};
        let info = stored.info();
        let (plain, integer) = match info.base {
            _ if stored == Format::Bgra8 => (F::Bgra, F::BgraInteger),
            BaseFormat::Red | BaseFormat::Intensity => (F::Red, F::RedInteger),
            BaseFormat::Rg => (F::Rg, F::RgInteger),
            BaseFormat::Rgb => (F::Rgb, F::RgbInteger),
            BaseFormat::Rgba => (F::Rgba, F::RgbaInteger),
            BaseFormat::Alpha => (F::Alpha, F::AlphaInteger),
            BaseFormat::Luminance => (F::Luminance, F::LuminanceInteger),
            BaseFormat::LuminanceAlpha => (F::LuminanceAlpha, F::LuminanceAlphaInteger),
            BaseFormat::Depth => (F::Depth, F::Depth),
            BaseFormat::Stencil => (F::Stencil, F::Stencil),
            BaseFormat::DepthStencil => (F::DepthStencil, F::DepthStencil),
        };
        let ty = match stored {
            Format::R3G3B2 => T::UnsignedByte332,
            Format::Rgb565 => T::UnsignedShort565,
            Format::Rgba4 => T::UnsignedShort4444,
            Format::Rgb5A1 => T::UnsignedShort5551,
            Format::Rgb10A2 | Format::Rgb10A2Uint => T::UnsignedInt2_10_10_10Rev,
            Format::R11G11B10Float => T::UnsignedInt10f11f11fRev,
            Format::Rgb9E5 => T::UnsignedInt5999Rev,
            Format::Depth24Stencil8 => T::UnsignedInt24_8,
            Format::Depth32FloatStencil8 => T::Float32UnsignedInt24_8Rev,
            _ => match (info.component, info.component_bits[0]) {
                (ComponentType::Float, 16) => T::HalfFloat,
                (ComponentType::Float, _) => T::Float,
                (ComponentType::Unorm | ComponentType::Uint, ..=8) => T::UnsignedByte,
                (ComponentType::Unorm | ComponentType::Uint, ..=16) => T::UnsignedShort,
                (ComponentType::Unorm | ComponentType::Uint, _) => T::UnsignedInt,
                (_, ..=8) => T::Byte,
                (_, ..=16) => T::Short,
                _ => T::Int,
            },
        };
        Self { format: if info.is_integer() { integer } else { plain }, ty }
    }
}

impl fmt::Display for ClientFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} with {}", self.format, self.ty)
    }
}
