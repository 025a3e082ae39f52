//! Filling part of an image with one texel (section 8.21).

use bytemuck::Zeroable;
use tachylite_pixels::{Component, Converter, TexelLayout, srgb};
use tachylite_spec::format::ComponentType;
use tachylite_vulkan::vk::ImageAspectFlags as Aspect;
use tachylite_vulkan::{ClearValue, ImageDesc, Region, Stream, format as vk_format};

use super::transfer::each_aspect;
use super::{Area, Store, StoredImage};
use crate::Result;
use crate::texture::plan::ActualFormat;

impl StoredImage {
    /// Sets every texel and sample of an uncompressed image's area to `texel`, which is laid out as `layout` says.
    pub fn fill(&self, stream: &mut Stream, area: Area, layout: TexelLayout, texel: &[u8]) -> Result {
        let Some(area) = area.intersection(self.whole()) else { return Ok(()) };
        let (image, actual, region) = (self.image(), self.actual(), self.region(area));
        if region.extent == image.desc().level_extent(self.level) && !self.is_reinterpreted() {
            return Ok(stream.clear_image(&image, region.subresources(), clear_value(actual, layout, texel))?);
        }
        if self.samples() > 0 {
            return self.fill_samples(stream, area, layout, texel);
        }
        for aspects in each_aspect(region.aspects) {
            let converter = Converter::new(layout, actual.layout(aspects));
            let mut stored = vec![0; converter.destination_bytes()];
            converter.convert(texel, &mut stored);
            let row = stored.repeat(area.size[0] as usize);
            stream.write_image_with(&image, &Region { aspects, ..region }, |mut rows| {
                rows.iter_mut().for_each(|place| place.copy_from_slice(&row));
            })?;
        }
        Ok(())
    }

    /// The host cannot write samples, so this clears an image of the area's size and copies that.
    fn fill_samples(&self, stream: &mut Stream, area: Area, layout: TexelLayout, texel: &[u8]) -> Result {
        let (actual, own, region) = (self.actual(), self.store.desc(), self.region(area));
        let usage = own.usage & vk_format::usage_allowed_by(stream.device().capabilities().format(actual.vk).image);
        let desc = ImageDesc { format: actual.vk, extent: region.extent, layers: region.layers, usage, ..own };
        let patch = Store::adopt(stream.create_image(&desc, actual.initial_texel())?, actual).level(0, self.format());
        patch.fill(stream, patch.whole(), layout, texel)?;
        self.copy_from(stream, area, &patch, patch.whole())
    }
}

/// The value that makes Vulkan store what an upload of `texel` would.
fn clear_value(actual: ActualFormat, layout: TexelLayout, texel: &[u8]) -> ClearValue {
    let info = actual.intended.info();
    if !info.base.is_color() {
        let (mut depth, mut stencil) = ([0.0], [0]);
        layout.unpack_depth(texel, &mut depth);
        layout.unpack_indices(texel, &mut stencil);
        return ClearValue::DepthStencil { depth: depth[0], stencil: stencil[0] & 0xff };
    }
    match info.component {
        ComponentType::Uint => ClearValue::Unsigned(channels(actual, layout, texel)),
        ComponentType::Sint => ClearValue::Signed(channels(actual, layout, texel)),
        _ if info.srgb => {
            let [red, green, blue, alpha] = channels(actual, layout, texel);
            ClearValue::Float([srgb::decode(red), srgb::decode(green), srgb::decode(blue), alpha])
        }
        _ => ClearValue::Float(channels(actual, layout, texel)),
    }
}

/// The image's own channels once `texel` has been stored in it.
fn channels<T: Component>(actual: ActualFormat, layout: TexelLayout, texel: &[u8]) -> [T; 4] {
    let storage = actual.storage();
    let mut stored = [0; 16];
    Converter::new(layout, actual.layout(Aspect::COLOR)).convert(texel, &mut stored[..storage.bytes()]);
    let mut channels = [Zeroable::zeroed()];
    storage.layout().unpack_rgba(&stored, &mut channels);
    channels[0]
}
