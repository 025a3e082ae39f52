//! Putting a surface's frames in an engine's images.

use std::sync::Arc;

use ash::vk::{self, ImageUsageFlags as Usage};
use parking_lot::Mutex;
use tachylite_gl::framebuffer::Presenter;
use tachylite_vulkan::{Image, Stream, format, present};

use super::Output;
use crate::{Error, Result};

/// Checks that a frame can be blitted to an image, with its values unchanged.
pub fn check(image: &Image, is_encoded_alike: bool) -> Result<()> {
    let desc = image.desc();
    let can_blit = image.device().capabilities().format(desc.format).image.contains(vk::FormatFeatureFlags::BLIT_DST);
    let is_plain = desc.image_type == vk::ImageType::TYPE_2D && desc.layers == 1 && desc.samples.as_raw() == 1;
    let is_color = format::aspects(desc.format) == vk::ImageAspectFlags::COLOR;
    let fault = match () {
        _ if !is_plain => "a target is a 2D image with one layer and one sample",
        _ if !is_color || !can_blit || format::numeric(desc.format) != format::Numeric::Float => {
            "a target needs a colour format that can be drawn to, and not one of integers"
        }
        _ if !desc.usage.contains(Usage::TRANSFER_DST) => "a target needs the usage TRANSFER_DST",
        _ if !is_encoded_alike => "the surface and its target must both have sRGB formats, or neither",
        _ => return Ok(()),
    };
    Err(Error::Invalid(fault.into()))
}

pub struct TargetPresenter(pub(super) Arc<Mutex<Output>>);

impl Presenter for TargetPresenter {
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> tachylite_gl::Result {
        Ok(self.0.lock().target.as_ref().map_or(Ok(()), |target| present::flip_into(stream, image, target))?)
    }

    fn acquire(&mut self, _: &mut Stream, _: vk::Format, _: [u32; 2]) -> tachylite_gl::Result<Option<Arc<Image>>> {
        let is_drawable = |target: &Arc<Image>| {
            target.desc().levels == 1 && target.desc().usage.contains(Usage::COLOR_ATTACHMENT | Usage::TRANSFER_SRC)
        };
        Ok(self.0.lock().target.clone().filter(is_drawable))
    }

    fn present_acquired(&mut self, _: &mut Stream, _: [u32; 2]) -> tachylite_gl::Result {
        Ok(())
    }

    /// The engine has the last frame by now.
    fn recall(&mut self, _: &mut Stream, _: &Arc<Image>) -> tachylite_gl::Result {
        Ok(())
    }

    fn size(&mut self) -> Option<[u32; 2]> {
        Some(self.0.lock().size)
    }

    fn announced_size(&mut self) -> Option<[u32; 2]> {
        None
    }
}
