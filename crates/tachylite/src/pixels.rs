//! The two ends of a transfer: the texels in a texture, and the pixels in a slice.

use tachylite_gl::texture::Area;
use tachylite_spec::Api;
use tachylite_spec::pixel::{ClientFormat, PixelStore};

use crate::{Error, Extent, PixelFormat, PixelType};

/// Some or all of one level of a texture.
///
/// The last dimension of an array counts layers. The faces of a cube map are six steps in depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub(crate) level: u32,
    pub(crate) area: Option<Area>,
}

impl Region {
    /// A whole level.
    pub const fn level(level: u32) -> Self {
        Self { level, area: None }
    }

    /// A box within a level.
    pub fn part(level: u32, offset: [u32; 3], extent: Extent) -> Self {
        Self { level, area: Some(Area { offset: signed_offset(offset), size: extent.into() }) }
    }
}

/// No texture is that large, so a saturated offset is rejected as the real one would be.
pub(crate) fn signed_offset(offset: [u32; 3]) -> [i32; 3] {
    offset.map(|coordinate| coordinate.try_into().unwrap_or(i32::MAX))
}

/// How pixels lie in a slice: GL's `format` and `type`. Rows have no padding, and the first is the one at y = 0.
///
/// ```
/// use tachylite::{PixelFormat, PixelLayout, PixelType};
///
/// // A rectangle cut from a BGRA image that is 1,920 pixels wide.
/// let layout = PixelLayout::new(PixelFormat::Bgra, PixelType::UnsignedByte).with_row_length(1920);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelLayout {
    format: PixelFormat,
    ty: PixelType,
    pub(crate) store: PixelStore,
}

impl PixelLayout {
    /// Red, green, blue and alpha, a byte each.
    pub const RGBA8: Self = Self::new(PixelFormat::Rgba, PixelType::UnsignedByte);

    /// Tightly packed pixels. Whether the two go together is checked by the transfer.
    pub const fn new(format: PixelFormat, ty: PixelType) -> Self {
        Self { format, ty, store: PixelStore::TIGHT }
    }

    /// From GL's own values for `format` and `type`. [`PixelFormat`] and [`PixelType`] will never grow, so this is also
    /// the way to any pair that a later release adds.
    pub fn from_gl(format: u32, ty: u32) -> crate::Result<Self> {
        ClientFormat::from_gl(format, ty, Api::Compatibility).map_err(Error::from_gl)?;
        let known = PixelFormat::from_gl(format).zip(PixelType::from_gl(ty));
        known.map(|(format, ty)| Self::new(format, ty)).ok_or_else(|| Error::Invalid("no such pixel layout".into()))
    }

    /// Sets the pixels from the start of one row to the start of the next.
    #[must_use]
    pub const fn with_row_length(mut self, pixels: u32) -> Self {
        self.store.row_length = pixels;
        self
    }

    /// Sets the rows from the start of one layer, face or depth slice to the start of the next.
    #[must_use]
    pub const fn with_image_height(mut self, rows: u32) -> Self {
        self.store.image_height = rows;
        self
    }

    pub(crate) fn client(self) -> tachylite_gl::Result<ClientFormat> {
        Ok(ClientFormat::new(self.format, self.ty, Api::Compatibility)?)
    }
}
