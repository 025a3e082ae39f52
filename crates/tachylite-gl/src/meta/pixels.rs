//! Conversions between a pixel buffer and an image, kept on the device.
//!
//! Programs use pixel buffers so as not to wait, and converting on the host would make them. So the pixels pass through an
//! image in the program's own format, which a blit converts. A shader adds or drops a fourth component.

use std::sync::Arc;

use tachylite_pixels::{Converter, ReadRules};
use tachylite_spec::format::ComponentType;
use tachylite_spec::pixel::{PixelFormat, PixelType};
use tachylite_vulkan::vk::{self, Format as F, FormatFeatureFlags as Can, ImageAspectFlags as Aspect};
use tachylite_vulkan::{
    Blit, Buffer, Descriptor, Image, ImageDesc, InitialTexel, Pitch, Placement, Region, Stream, format,
};

use super::Meta;
use super::program::MetaShader;
use crate::Result;
use crate::texture::{Area, ClientImage, Input, Output, StoredImage};

const WORDS_IN_GROUP: u32 = 64;

/// How some pixels get between a buffer and an image.
struct Route {
    /// The format of the image in between.
    format: F,
    /// A component's bytes and its bits for 1, if a shader has to drop or set the fourth.
    repacking: Option<(u32, u32)>,
}

impl Route {
    /// `None` if the bytes need no conversion, or need one that only the host has.
    fn find(stream: &Stream, image: &StoredImage, area: Area, client: &ClientImage, is_upload: bool) -> Option<Self> {
        use {PixelFormat as P, PixelType as T};
        let (actual, info, desc, device) =
            (image.actual(), image.format().info(), image.store().desc(), stream.device());
        let is_plain =
            info.base.is_color() && !info.base.is_legacy() && !info.is_integer() && !image.format().is_compressed();
        // A device may round to so few bits otherwise than the host, and the same pixels should give the same texels.
        let is_plain = is_plain && info.bits.red >= 8;
        let is_flat = desc.image_type == vk::ImageType::TYPE_2D && area.size[2] == 1 && !area.is_empty();
        if !is_plain || !is_flat || !image.whole().contains(area) || desc.format != actual.vk || client.swap_bytes {
            return None;
        }
        let (pixels, ty) = (client.format.format(), client.format.ty());
        let (by_components, component) = match (ty, pixels) {
            (T::UnsignedByte, P::Bgr) | (T::UnsignedByte | T::UnsignedInt8888Rev, P::Bgra)
                if image.format().is_srgb() =>
            {
                ([F::UNDEFINED, F::UNDEFINED, F::B8G8R8A8_SRGB], (1, 0xff))
            }
            (T::UnsignedByte, _) if image.format().is_srgb() => {
                ([F::UNDEFINED, F::UNDEFINED, F::R8G8B8A8_SRGB], (1, 0xff))
            }
            _ if image.format().is_srgb() => return None,
            (T::UnsignedByte, P::Bgr) | (T::UnsignedByte | T::UnsignedInt8888Rev, P::Bgra) => {
                ([F::UNDEFINED, F::UNDEFINED, F::B8G8R8A8_UNORM], (1, 0xff))
            }
            (_, P::Bgr | P::Bgra) => return None,
            (T::UnsignedByte | T::UnsignedInt8888Rev, _) => {
                ([F::R8_UNORM, F::R8G8_UNORM, F::R8G8B8A8_UNORM], (1, 0xff))
            }
            (T::UnsignedShort, _) => ([F::R16_UNORM, F::R16G16_UNORM, F::R16G16B16A16_UNORM], (2, 0xffff)),
            (T::HalfFloat, _) => ([F::R16_SFLOAT, F::R16G16_SFLOAT, F::R16G16B16A16_SFLOAT], (2, 0x3c00)),
            (T::Float, _) => ([F::R32_SFLOAT, F::R32G32_SFLOAT, F::R32G32B32A32_SFLOAT], (4, 1f32.to_bits())),
            _ => return None,
        };
        let (format, is_repacked) = match pixels {
            P::Red => (by_components[0], false),
            P::Rg => (by_components[1], false),
            P::Rgb | P::Bgr => (by_components[2], true),
            P::Rgba | P::Bgra => (by_components[2], is_upload && actual.has_padded_alpha()),
            _ => return None,
        };
        let (own, layout) = (actual.layout(Aspect::COLOR), client.texel());
        let is_copy = if is_upload { Converter::new(layout, own) } else { Converter::new(own, layout) }.is_copy();
        let can_blit = |format| device.capabilities().format(format).image.contains(Can::BLIT_SRC | Can::BLIT_DST);
        let fits = client.end(area.size).max(area.texels() * 16)
            < device.capabilities().limits.max_storage_buffer_range as usize;
        let is_swap = !is_repacked && (format, actual.vk) == (F::B8G8R8A8_UNORM, F::R8G8B8A8_UNORM);
        let is_worthwhile = !is_copy && (is_swap || device.policy().converts_on_device);
        (is_worthwhile && fits && can_blit(format) && can_blit(actual.vk))
            .then(|| Self { format, repacking: is_repacked.then_some(component) })
    }

    fn texel_bytes(&self) -> u32 {
        format::block(self.format, Aspect::COLOR).bytes
    }

    /// The image and region that hold an area in the program's format. They are new unless its own image has that.
    fn image_for(&self, stream: &mut Stream, image: &StoredImage, area: Area) -> Result<(Arc<Image>, Region)> {
        if self.format == image.actual().vk {
            return Ok((image.image(), image.region(area)));
        }
        let desc = ImageDesc::new_2d(self.format, area.size[0], area.size[1], vk::ImageUsageFlags::empty());
        Ok((stream.create_image(&desc, InitialTexel::Zero)?, desc.level_region(0)))
    }
}

fn blit(
    stream: &mut Stream,
    (source, source_region): &(Arc<Image>, Region),
    (target, target_region): &(Arc<Image>, Region),
) -> Result {
    let (source_region, target_region, filter) = (*source_region, *target_region, vk::Filter::NEAREST);
    match Arc::ptr_eq(source, target) {
        true => Ok(()),
        false => {
            Ok(stream.blit_image(&Blit { source, source_region, target, target_region, flip: [false; 2], filter })?)
        }
    }
}

fn rows(row: usize) -> Pitch {
    Pitch { row, slice: 0 }
}

impl Meta {
    /// [`StoredImage::write`], which converts the pixels of a buffer without waiting for them where it can.
    #[inline]
    pub(crate) fn write_pixels(
        &mut self,
        stream: &mut Stream,
        image: &StoredImage,
        area: Area,
        client: &ClientImage,
        input: Input,
    ) -> Result {
        let Input::Buffer(buffer, offset) = input else { return image.write(stream, area, client, input) };
        let Some(route) = Route::find(stream, image, area, client, true) else {
            return image.write(stream, area, client, input);
        };
        let (mut buffer, mut offset, mut pitch) =
            (buffer.clone(), offset + client.memory.offset as u64, client.memory.pitch);
        if let Some(component) = route.repacking {
            // A shader reads whole words, from an aligned start.
            let length = (client.end(area.size) - client.memory.offset) as u64;
            let source = stream.create_buffer(length.next_multiple_of(4), Placement::Device)?;
            stream.copy_buffer(&buffer, offset, &source, 0, length)?;
            let pixels = [client.format.pixel_bytes() as u32, route.texel_bytes()];
            (buffer, pitch) = self.repack(stream, (&source, pitch), area, pixels, component)?;
            offset = 0;
        }
        let between = route.image_for(stream, image, area)?;
        stream.copy_buffer_to_image(&buffer, offset, pitch, &between.0, &between.1)?;
        blit(stream, &between, &(image.image(), image.region(area)))
    }

    /// The same for [`StoredImage::read`].
    pub(crate) fn read_pixels(
        &mut self,
        stream: &mut Stream,
        image: &StoredImage,
        area: Area,
        (client, rules): (&ClientImage, ReadRules),
        output: Output,
    ) -> Result {
        let may_clamp = rules.clamp && image.format().info().component != ComponentType::Unorm;
        let route =
            matches!(output, Output::Buffer(..)).then(|| Route::find(stream, image, area, client, false)).flatten();
        let (Some(route), &Output::Buffer(buffer, offset), false) = (route, &output, may_clamp) else {
            return image.read(stream, area, client, rules, output);
        };
        let (between, offset) = (route.image_for(stream, image, area)?, offset + client.memory.offset as u64);
        blit(stream, &(image.image(), image.region(area)), &between)?;
        let Some(component) = route.repacking else {
            return Ok(stream.copy_image_to_buffer(&between.0, &between.1, buffer, offset, client.memory.pitch)?);
        };
        let ([width, height, _], pixels) = (area.size, [route.texel_bytes(), client.format.pixel_bytes() as u32]);
        let [texel_row, row] = pixels.map(|bytes| u64::from(bytes) * u64::from(width));
        let texels = stream.create_buffer(texel_row * u64::from(height), Placement::Device)?;
        stream.copy_image_to_buffer(&between.0, &between.1, &texels, 0, rows(texel_row as usize))?;
        let (packed, pitch) = self.repack(stream, (&texels, rows(texel_row as usize)), area, pixels, component)?;
        // The bytes between rows are the program's own.
        let [from, to] = [pitch.row, client.memory.pitch.row].map(|pitch| pitch as u64);
        let (count, size) = if [from, to] == [row; 2] { (1, packed.size()) } else { (height.into(), row) };
        Ok((0..count)
            .try_for_each(|index| stream.copy_buffer(&packed, index * from, buffer, offset + index * to, size))?)
    }

    /// A new buffer with the first three components of an area's pixels, and then 1 if there is room for it.
    fn repack(
        &mut self,
        stream: &mut Stream,
        (source, pitch): (&Arc<Buffer>, Pitch),
        Area { size: [width, height, _], .. }: Area,
        [source_pixel, target_pixel]: [u32; 2],
        (component_bytes, one): (u32, u32),
    ) -> Result<(Arc<Buffer>, Pitch)> {
        let words = (width * target_pixel).div_ceil(4);
        let target = stream.create_buffer(4 * u64::from(words) * u64::from(height), Placement::Device)?;
        let program = self.program(stream, MetaShader::Repack)?;
        let mut uniforms = program.uniforms();
        uniforms.set("source_pitch", pitch.row as u32);
        uniforms.set("source_pixel", source_pixel);
        uniforms.set("target_pixel", target_pixel);
        uniforms.set("kept", 3 * component_bytes);
        uniforms.set("width", width);
        uniforms.set("words_in_row", words);
        uniforms.set("padding", one);
        let buffers = [source, &target].map(|buffer| Descriptor::Buffer(buffer.whole()));
        self.dispatch(stream, &uniforms, &buffers, [words.div_ceil(WORDS_IN_GROUP), height, 1])?;
        Ok((target, rows(4 * words as usize)))
    }
}
