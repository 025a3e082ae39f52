//! Moving a rectangle from one image to another: by Vulkan's copy, resolve or blit where that gives exactly what GL asks
//! for, and by drawing where it does not.

use std::sync::Arc;

use tachylite_vulkan::vk::{self, FormatFeatureFlags as Can, ImageAspectFlags as Aspect};
use tachylite_vulkan::{Blit, IDENTITY_SWIZZLE, ImageDesc, ImageView, Region, Stream, Subresources, ViewDesc};

use super::color_range::ColorRange;
use super::rectangle::{Mapping, Rectangle};
use crate::Result;
use crate::texture::{Area, Store, StoredImage};

impl From<Rectangle> for Area {
    fn from(rectangle: Rectangle) -> Self {
        let ([x, y], [width, height]) = (rectangle.origin(), rectangle.size());
        Self::new([x, y, 0], [width, height, 1])
    }
}

fn regions(source: &StoredImage, from: Rectangle, target: &StoredImage, origin: [i32; 2]) -> (Region, Region) {
    (source.region(from.into()), target.region(Rectangle::new(origin, from.size()).into()))
}

/// Copies bits between images of one format and sample count.
pub fn copy_rectangle(
    stream: &mut Stream,
    source: &StoredImage,
    from: Rectangle,
    target: &StoredImage,
    origin: [i32; 2],
) -> Result {
    let (from, to) = regions(source, from, target, origin);
    Ok(stream.copy_image(&source.image(), &from, &target.image(), &to)?)
}

/// Resolves a colour image into one of the same Vulkan format.
pub fn resolve_rectangle(
    stream: &mut Stream,
    source: &StoredImage,
    from: Rectangle,
    target: &StoredImage,
    origin: [i32; 2],
) -> Result {
    let (from, to) = regions(source, from, target, origin);
    Ok(stream.resolve_image(&source.image(), &from, &target.image(), &to)?)
}

/// A new 2D image of `size`, with the bits of `like` and this many samples.
pub(crate) fn scratch_image(
    stream: &mut Stream,
    like: &StoredImage,
    size: [u32; 2],
    samples: u32,
) -> Result<StoredImage> {
    let (actual, is_color) = (like.actual(), like.format().info().base.is_color());
    let attachment =
        if is_color { vk::ImageUsageFlags::COLOR_ATTACHMENT } else { vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT };
    let mut desc = ImageDesc::new_2d(actual.vk, size[0], size[1], vk::ImageUsageFlags::SAMPLED | attachment);
    desc.samples = vk::SampleCountFlags::from_raw(samples.max(1));
    if like.format().is_srgb() {
        (desc.flags, desc.other_format) = (
            vk::ImageCreateFlags::MUTABLE_FORMAT,
            Some(actual.vk_with_srgb(false)).filter(|&other| other != actual.vk),
        );
    }
    Ok(Store::adopt(stream.create_image(&desc, actual.initial_texel())?, actual).level(0, like.format()))
}

/// A rectangle of the first slice of one image, on its way to the first slice of another.
#[derive(Clone, Copy)]
pub(crate) struct Transfer<'a> {
    pub source: &'a StoredImage,
    pub target: &'a StoredImage,
    /// Colour, or depth, stencil or both.
    pub aspects: Aspect,
    /// Already clipped to both images.
    pub mapping: Mapping,
    pub filter: vk::Filter,
    /// Whether sRGB texels are decoded when read and encoded when written.
    pub converts_srgb: bool,
}

impl Transfer<'_> {
    /// The format in which texels are read or written.
    fn view_format(&self, image: &StoredImage) -> vk::Format {
        image.actual().vk_with_srgb(self.converts_srgb)
    }

    /// Whether Vulkan's blit and resolve, which go by an image's own format, see the texels as GL does.
    fn uses_own_formats(&self) -> bool {
        [self.source, self.target].into_iter().all(|image| image.store().format().vk == self.view_format(image))
    }

    /// Whether each channel of the source can go into the same channel of the target as it is stored.
    fn keeps_channels(&self) -> bool {
        let (from, to) = (self.source.format(), self.target.format());
        if self.aspects != Aspect::COLOR {
            // Some drivers copy every aspect, whichever were asked for.
            return self.source.actual().aspects() == self.aspects && self.target.actual().aspects() == self.aspects;
        }
        let is_legacy = from.info().base.is_legacy() || to.info().base.is_legacy();
        from == to && self.source.actual() == self.target.actual()
            || (!is_legacy && ColorRange::of(to).contains(&ColorRange::of(from)))
    }

    /// The source as a rectangle of whole pixels, if Vulkan's transfer commands may read it.
    fn whole_source(&self) -> Option<Rectangle> {
        let from = self.mapping.whole_source().filter(|&from| self.source.whole().contains(from.into()))?;
        let place = |image: &StoredImage| (image.level(), image.first_slice());
        let is_one_image = self.source.store() == self.target.store() && place(self.source) == place(self.target);
        (!is_one_image || from.intersect(self.mapping.written).is_empty()).then_some(from)
    }

    /// Records a transfer command if one is exact, and says whether one was.
    pub(crate) fn try_command(&self, stream: &mut Stream) -> Result<bool> {
        let Self { source, target, mapping, .. } = *self;
        let Some(from) = self.whole_source().filter(|_| self.keeps_channels()) else { return Ok(false) };
        let is_translation = !mapping.is_scaled() && mapping.flips() == [false; 2];
        let has_same_bits = self.view_format(source) == self.view_format(target);
        let (source_image, target_image) = (source.image(), target.image());
        let is_2d = |desc: &ImageDesc| desc.image_type == vk::ImageType::TYPE_2D;
        let is_plain_color = self.aspects == Aspect::COLOR
            && self.uses_own_formats()
            && is_2d(source_image.desc())
            && is_2d(target_image.desc());
        let can = |image: &StoredImage, features| {
            stream.device().capabilities().format(self.view_format(image)).image.contains(features)
        };
        let filtering = if self.filter == vk::Filter::LINEAR { Can::SAMPLED_IMAGE_FILTER_LINEAR } else { Can::empty() };

        if is_translation && has_same_bits && source.samples() == target.samples() {
            copy_rectangle(stream, source, from, target, mapping.written.origin())?;
        } else if is_translation && has_same_bits && self.aspects != Aspect::COLOR && target.samples() == 0 {
            let (from, to) = regions(source, from, target, mapping.written.origin());
            return Ok(stream.resolve_with_pass(&source_image, &from, &target_image, &to)?);
        } else if is_translation && has_same_bits && is_plain_color && target.samples() == 0 {
            resolve_rectangle(stream, source, from, target, mapping.written.origin())?;
        } else if is_plain_color
            && source.samples() + target.samples() == 0
            && can(source, Can::BLIT_SRC | filtering)
            && can(target, Can::BLIT_DST)
        {
            stream.blit_image(&Blit {
                source: &source_image,
                source_region: source.region(from.into()),
                target: &target_image,
                target_region: target.region(mapping.written.into()),
                flip: mapping.flips(),
                filter: self.filter,
            })?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether a shader can read the source where it is, while it draws to the target.
    pub(crate) fn can_sample_in_place(&self) -> bool {
        let image = self.source.image();
        image.desc().image_type == vk::ImageType::TYPE_2D
            && image.desc().usage.contains(vk::ImageUsageFlags::SAMPLED)
            && !Arc::ptr_eq(&image, &self.target.image())
    }

    pub(crate) fn source_view(&self, aspects: Aspect) -> Result<ImageView> {
        let (image, is_color) = (self.source.image(), aspects == Aspect::COLOR);
        let is_mutable = image.desc().flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT);
        let (base_level, base_layer) = (self.source.level(), self.source.first_slice());
        Ok(image.view(&ViewDesc {
            view_type: vk::ImageViewType::TYPE_2D,
            format: if is_mutable { self.view_format(self.source) } else { image.desc().format },
            swizzle: if is_color { self.source.actual().swizzle() } else { IDENTITY_SWIZZLE },
            range: Subresources { aspects, base_level, levels: 1, base_layer, layers: 1 },
            usage: vk::ImageUsageFlags::SAMPLED,
        })?)
    }
}
