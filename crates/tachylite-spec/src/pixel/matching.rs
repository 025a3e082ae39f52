//! Which client pixels may be transferred to or from which internal formats.

use super::{ClientFormat, PixelError, PixelFormat, PixelType};
use crate::Api;
use crate::format::{BaseFormat, ComponentType, Format, InternalFormat, UnsizedFormat};

impl ClientFormat {
    /// Checks the data of `glTexImage*` against its `internalformat`, and returns the format to store (section 8.5).
    pub fn check_tex_image(self, internal: InternalFormat, api: Api) -> Result<Format, PixelError> {
        let stored = internal.resolve(self, api);
        self.check_kinds(internal, stored)?;
        let listed = match (api, internal) {
            (Api::Es, InternalFormat::Unsized(format)) => {
                format.es_size(self.ty()).is_some() && self.is_es_format_of(format)
            }
            (Api::Es, _) => self.is_es_source_of(stored),
            _ => true,
        };
        if listed { Ok(stored) } else { Err(self.unlisted(internal)) }
    }

    /// Checks the data of `glTexSubImage*` against the image that it changes (section 8.6).
    #[inline]
    pub fn check_tex_sub_image(self, stored: Format, api: Api) -> Result<(), PixelError> {
        self.check_kinds(stored.into(), stored)?;
        if api == Api::Es && !self.is_es_source_of(stored) { Err(self.unlisted(stored.into())) } else { Ok(()) }
    }

    /// Checks the value of `glClearTex*Image`, which must have exactly the image's aspects (section 8.21).
    pub fn check_clear(self, stored: Format) -> Result<(), PixelError> {
        let format = self.format();
        if (format.has_depth(), format.has_stencil()) != (stored.has_depth(), stored.has_stencil()) {
            return Err(PixelError::KindMismatch { format, internal: stored.into() });
        }
        self.check_kinds(stored.into(), stored)
    }

    /// Checks the destination of `glGetTexImage` and its relatives (section 8.11.4).
    pub fn check_get_tex_image(self, stored: Format) -> Result<(), PixelError> {
        if self.format() == PixelFormat::ColorIndex {
            return Err(PixelError::IndexFromTexture);
        }
        self.check_readable(stored)
    }

    /// Checks the destination of `glReadPixels` against a buffer that it reads (section 18.2.2; ES 3.2 section 16.1.2).
    /// Depth and stencil may be in two buffers, so either one passes for `GL_DEPTH_STENCIL`.
    pub fn check_read_pixels(self, stored: Format, api: Api) -> Result<(), PixelError> {
        use {PixelFormat as F, PixelType as T};
        let info = stored.info();
        if self.format() == F::DepthStencil && !info.base.is_color() {
            return Ok(());
        }
        self.check_readable(stored)?;
        if api != Api::Es || !info.base.is_color() {
            return Ok(());
        }
        let listed = match (info.component, self.format(), self.ty()) {
            (ComponentType::Unorm, F::Rgba | F::Bgra, T::UnsignedByte) => true,
            (ComponentType::Unorm, F::Bgra, T::UnsignedShort4444Rev | T::UnsignedShort1555Rev) => true,
            (ComponentType::Unorm, F::Rgba, T::UnsignedShort) => info.bits.red == 16,
            (ComponentType::Snorm, F::Rgba, T::Byte) => info.bits.red == 8,
            (ComponentType::Snorm, F::Rgba, T::Short) => info.bits.red == 16,
            (ComponentType::Float, F::Rgba, T::Float) => true,
            (ComponentType::Float, F::Rgba, T::HalfFloatOes) => info.bits.red == 16,
            (ComponentType::Uint, F::RgbaInteger, T::UnsignedInt) | (ComponentType::Sint, F::RgbaInteger, T::Int) => {
                true
            }
            _ => false,
        };
        if listed || self == Self::native(stored) { Ok(()) } else { Err(self.unlisted(stored.into())) }
    }

    /// Whether `NV_read_depth` and its relatives list this type for a depth buffer. Other pixels pass.
    pub fn is_es_depth_read_of(self, stored: Format) -> bool {
        use PixelType as T;
        let is_float = stored.info().component == ComponentType::Float;
        match self.ty() {
            _ if !self.format().has_depth() => true,
            T::Float | T::Float32UnsignedInt24_8Rev => is_float,
            T::UnsignedShort | T::UnsignedInt | T::UnsignedInt24_8 => !is_float,
            _ => false,
        }
    }

    fn check_readable(self, stored: Format) -> Result<(), PixelError> {
        let format = self.format();
        let present = format.is_color() == stored.info().base.is_color()
            && format != PixelFormat::ColorIndex
            && (stored.has_depth() || !format.has_depth())
            && (stored.has_stencil() || !format.has_stencil());
        if !present {
            return Err(PixelError::KindMismatch { format, internal: stored.into() });
        }
        self.check_integers(stored.into(), stored)
    }

    /// Depth and depth-stencil data may feed each other's formats; otherwise the kinds must agree.
    fn check_kinds(self, internal: InternalFormat, stored: Format) -> Result<(), PixelError> {
        let (format, base) = (self.format(), stored.info().base);
        if format.has_depth() != base.has_depth() || (format == PixelFormat::Stencil) != (base == BaseFormat::Stencil) {
            return Err(PixelError::KindMismatch { format, internal });
        }
        self.check_integers(internal, stored)
    }

    fn check_integers(self, internal: InternalFormat, stored: Format) -> Result<(), PixelError> {
        if self.format().is_integer() == stored.info().is_integer() {
            Ok(())
        } else {
            Err(PixelError::IntegerMismatch { format: self.format(), internal })
        }
    }

    fn unlisted(self, internal: InternalFormat) -> PixelError {
        PixelError::EsCombination { format: self.format(), ty: self.ty(), internal }
    }

    /// ES converts no components: an unsized internal format must repeat `format` (ES 3.2 table 8.3).
    fn is_es_format_of(self, internal: UnsizedFormat) -> bool {
        self.format().to_gl() == internal.to_gl()
            || self.unswapped().is_some_and(|format| format.to_gl() == internal.to_gl())
            || matches!(
                (internal, self.format()),
                (UnsizedFormat::Srgb, PixelFormat::Rgb) | (UnsizedFormat::SrgbAlpha, PixelFormat::Rgba)
            )
    }

    /// MESA_bgra lets bytes in the order blue, green, red stand for those in the usual order.
    fn unswapped(self) -> Option<PixelFormat> {
        match (self.format(), self.ty()) {
            (PixelFormat::Bgr, PixelType::UnsignedByte) => Some(PixelFormat::Rgb),
            (PixelFormat::Bgra, PixelType::UnsignedByte) => Some(PixelFormat::Rgba),
            _ => None,
        }
    }

    /// ES 3.2 table 8.2: a format's own pair, and a few wider types. A format that is compressed on upload is not in
    /// the table, and takes any colours.
    fn is_es_source_of(self, stored: Format) -> bool {
        use {PixelFormat as F, PixelType as T};
        if stored.is_compressed() {
            return true;
        }
        let native = Self::native(stored);
        let format = match self.format() {
            F::Srgb if stored.is_srgb() => F::Rgb,
            F::SrgbAlpha if stored.is_srgb() => F::Rgba,
            format => format,
        };
        let ty = if self.ty() == T::HalfFloatOes { T::HalfFloat } else { self.ty() };
        let wider = match (stored, ty) {
            (Format::Rgb565 | Format::Rgba4 | Format::Rgb5A1, T::UnsignedByte) => true,
            (Format::Rgb5A1 | Format::Rgb565 | Format::Rgb8 | Format::Rgb10, T::UnsignedInt2_10_10_10Rev) => true,
            (Format::R11G11B10Float | Format::Rgb9E5, T::HalfFloat | T::Float) => true,
            (Format::Depth16, T::UnsignedInt) => true,
            (_, T::Float) => native.ty() == T::HalfFloat,
            _ => false,
        };
        (format == native.format() && (wider || ty == native.ty()))
            || (self.unswapped() == Some(native.format()) && ty == native.ty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ErrorCode, Violation, gl};

    fn tex_image(internal: u32, format: u32, ty: u32, api: Api) -> Result<Format, ErrorCode> {
        let internal = InternalFormat::from_gl(internal, api).expect("a known internal format");
        ClientFormat::from_gl(format, ty, api)
            .and_then(|client| client.check_tex_image(internal, api))
            .map_err(|error| error.code())
    }

    #[test]
    fn desktop_converts_between_colours_only() {
        let (operation, enumerant) = (Err(ErrorCode::InvalidOperation), Err(ErrorCode::InvalidEnum));
        assert_eq!(tex_image(gl::RGB8, gl::BGRA, gl::FLOAT, Api::Core), Ok(Format::Rgb8));
        assert_eq!(tex_image(3, gl::COLOR_INDEX, gl::BITMAP, Api::Compatibility), Ok(Format::Rgb8));
        assert_eq!(tex_image(gl::RGBA8UI, gl::RGBA, gl::UNSIGNED_BYTE, Api::Core), operation);
        assert_eq!(tex_image(gl::RGBA8, gl::DEPTH_COMPONENT, gl::FLOAT, Api::Core), operation);
        assert_eq!(tex_image(gl::RGBA8, gl::RGBA, gl::UNSIGNED_SHORT_5_6_5, Api::Core), operation);
        assert_eq!(tex_image(gl::RGBA8, gl::LUMINANCE, gl::FLOAT, Api::Core), enumerant);
        assert_eq!(tex_image(gl::DEPTH_STENCIL, gl::DEPTH_STENCIL, gl::FLOAT, Api::Core), enumerant);
    }

    #[test]
    fn es_takes_listed_combinations_only() {
        assert_eq!(tex_image(gl::RGBA, gl::RGBA, gl::HALF_FLOAT_OES, Api::Es), Ok(Format::Rgba16Float));
        assert_eq!(tex_image(gl::RGB565, gl::RGB, gl::UNSIGNED_BYTE, Api::Es), Ok(Format::Rgb565));
        assert_eq!(tex_image(gl::RGB, gl::RGBA, gl::UNSIGNED_BYTE, Api::Es), Err(ErrorCode::InvalidOperation));
        assert_eq!(tex_image(gl::RGBA8, gl::RGBA, gl::FLOAT, Api::Es), Err(ErrorCode::InvalidOperation));
    }

    #[test]
    fn every_format_accepts_its_native_pair() {
        for &format in Format::ALL {
            let native = ClientFormat::native(format);
            assert_eq!(ClientFormat::new(native.format(), native.ty(), Api::Compatibility), Ok(native));
            assert_eq!(native.check_tex_sub_image(format, Api::Es), Ok(()), "{format}");
            assert_eq!(native.check_get_tex_image(format), Ok(()), "{format}");
        }
    }
}
