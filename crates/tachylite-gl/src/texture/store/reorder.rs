//! `GL_BGRA` transfers between a pixel buffer and an RGBA image, kept on the device.
//!
//! Video players and screen capture use this pair with pixel buffers so as not to wait. Converting on the host would
//! make them wait, so the bytes pass through a BGRA image and a blit swaps the channels.

use std::sync::Arc;

use tachylite_pixels::{Converter, Storage};
use tachylite_spec::Format;
use tachylite_vulkan::{Blit, Image, ImageDesc, InitialTexel, Region, Stream, vk};

use super::{Area, ClientImage, Input, Output, StoredImage};
use crate::Result;

impl StoredImage {
    /// Whether only the order of channels keeps `client` from being copied as it is.
    pub(super) fn can_reorder(&self, client: &ClientImage) -> bool {
        let desc = self.store.desc();
        self.format() == Format::Rgba8
            && (desc.format, desc.image_type) == (vk::Format::R8G8B8A8_UNORM, vk::ImageType::TYPE_2D)
            && Converter::new(client.texel(), Storage::Bgra8.layout()).is_copy()
    }

    pub(super) fn write_reordered(
        &self,
        stream: &mut Stream,
        area: Area,
        client: &ClientImage,
        input: Input,
    ) -> Result {
        let (bgra, whole) = bgra_image(stream, area)?;
        input.copy_to(stream, client.memory, &bgra, &whole)?;
        blit(stream, (&bgra, whole), (&self.image(), self.region(area)))
    }

    pub(super) fn read_reordered(
        &self,
        stream: &mut Stream,
        area: Area,
        client: &ClientImage,
        output: Output,
    ) -> Result {
        let (bgra, whole) = bgra_image(stream, area)?;
        blit(stream, (&self.image(), self.region(area)), (&bgra, whole))?;
        output.copy_from(stream, client.memory, &bgra, &whole)
    }
}

/// An image of the area's size, and all of it. Vulkan promises blits to and from its format.
fn bgra_image(stream: &mut Stream, Area { size: [width, height, layers], .. }: Area) -> Result<(Arc<Image>, Region)> {
    let flat = ImageDesc::new_2d(vk::Format::B8G8R8A8_UNORM, width, height, vk::ImageUsageFlags::empty());
    let desc = ImageDesc { layers, ..flat };
    Ok((stream.create_image(&desc, InitialTexel::Zero)?, desc.level_region(0)))
}

fn blit(stream: &mut Stream, from: (&Arc<Image>, Region), to: (&Arc<Image>, Region)) -> Result {
    let ((source, source_region), (target, target_region)) = (from, to);
    let filter = vk::Filter::NEAREST;
    Ok(stream.blit_image(&Blit { source, source_region, target, target_region, flip: [false; 2], filter })?)
}
