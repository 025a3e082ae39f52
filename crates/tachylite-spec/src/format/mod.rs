//! Internal formats: what a texture or renderbuffer stores, as GL describes it (GL 4.6 section 8.5.1).
//!
//! [`Format`] is a sized format, whose facts are in [`FormatInfo`]. [`InternalFormat`] is whatever a program may pass as
//! `internalformat`, which resolves to a sized one.

mod info;
mod internal;
mod kinds;
mod table;

use std::fmt;

pub use info::{Bits, FormatInfo};
pub use internal::{FormatError, InternalFormat, UnsizedFormat};
pub use kinds::{BaseFormat, ComponentType, Compression, ImageClass, ViewClass};
pub use table::Format;

impl Format {
    /// The format's `GLenum` value.
    pub const fn to_gl(self) -> u32 {
        self.info().gl
    }

    /// The format's name in C, such as `GL_RGBA8`.
    pub const fn name(self) -> &'static str {
        self.info().name
    }

    /// Whether texels are stored in compressed blocks.
    pub const fn is_compressed(self) -> bool {
        self.info().compression.is_some()
    }

    /// Whether the colour components are sRGB-encoded.
    pub const fn is_srgb(self) -> bool {
        self.info().srgb
    }

    /// Whether the format has a depth component.
    pub const fn has_depth(self) -> bool {
        self.info().base.has_depth()
    }

    /// Whether the format has a stencil component.
    pub const fn has_stencil(self) -> bool {
        self.info().base.has_stencil()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Api;

    fn count(keep: impl Fn(&FormatInfo) -> bool) -> usize {
        Format::ALL.iter().filter(|format| keep(format.info())).count()
    }

    #[test]
    fn gl_values_round_trip() {
        for &format in Format::ALL {
            assert_eq!(Format::from_gl(format.to_gl()), Some(format));
        }
    }

    #[test]
    fn row_counts_match_the_specification() {
        assert_eq!(count(|info| info.image_class().is_some()), 39, "GL 4.6 table 8.26");
        assert_eq!(count(|info| info.is_image_format(Api::Es)), 13, "ES 3.2 table 8.26");
        assert_eq!(count(|info| info.is_buffer_format(Api::Core)), 33, "GL 4.6 table 8.16");
        assert_eq!(count(|info| info.is_buffer_format(Api::Es)), 33, "ES 3.2 table 8.18, and EXT_texture_norm16");
        assert_eq!(count(|info| info.view_class() == Some(ViewClass::Bits32)), 17, "GL 4.6 table 8.22");
    }

    #[test]
    fn partial_blocks_are_whole_blocks() {
        assert_eq!(Format::BptcRgba.info().image_bytes([1, 1, 1]), Some(16));
        assert_eq!(Format::Dxt1Rgb.info().image_bytes([5, 4, 3]), Some(48));
        assert_eq!(Format::Rgba32Float.info().image_bytes([u32::MAX; 3]), None);
    }
}
