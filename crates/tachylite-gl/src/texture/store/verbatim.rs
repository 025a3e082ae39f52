//! The short way for the commonest upload: part of a flat image, from pixels that are already its texels.

use tachylite_spec::Format;
use tachylite_spec::pixel::ClientFormat;
use tachylite_vulkan::{Pitch, Region, Stream, vk};

use super::{Area, Store};
use crate::Result;

/// One slice of one level of a store, borrowed.
pub(in crate::texture) struct Home<'a> {
    pub store: &'a Store,
    pub format: Format,
    pub level: u32,
    pub slice: u32,
}

impl Home<'_> {
    /// Writes a proper part of the slice from what `pixels` gives. Returns false, having done nothing, if the area is
    /// anything else or the pixels would have to be converted.
    #[inline]
    pub fn write_verbatim<'a>(
        &self,
        stream: &mut Stream,
        area: Area,
        client: ClientFormat,
        pixels: impl FnOnce() -> Result<(&'a [u8], Pitch)>,
    ) -> Result<bool> {
        let contents = self.store.0.borrow();
        let desc = contents.image.desc();
        let vk::Extent3D { width, height, .. } = desc.level_extent(self.level);
        let whole = Area::whole([width, height, 1]);
        let is_verbatim = contents.verbatim_pixels == Some(client) && contents.format.intended == self.format;
        let is_part = whole.contains(area) && whole.size != area.size && !area.is_empty();
        if !(is_verbatim && is_part && desc.image_type == vk::ImageType::TYPE_2D) {
            return Ok(false);
        }
        let Area { offset: [x, y, _], size: [width, height, _] } = area;
        let region = Region {
            aspects: vk::ImageAspectFlags::COLOR,
            level: self.level,
            base_layer: self.slice,
            layers: 1,
            offset: vk::Offset3D { x, y, z: 0 },
            extent: vk::Extent3D { width, height, depth: 1 },
        };
        let (bytes, pitch) = pixels()?;
        stream.write_image(&contents.image, &region, bytes, pitch)?;
        Ok(true)
    }
}
