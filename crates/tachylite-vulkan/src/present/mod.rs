//! Showing images in a window.
//!
//! A frame gets there in one of two ways. It is copied, upside down, from an image of the caller's, who then keeps its
//! contents, format and orientation whatever the window system does. Or the caller acquires the window's own image, and
//! draws to it through [upside-down targets](crate::TargetsDesc::is_upside_down).

#[cfg(unix)]
mod probe;
mod surface;
mod swapchain;

use std::sync::Arc;

use ash::vk;

#[cfg(unix)]
pub use self::probe::{DisplayProbe, ProbeError};
pub use self::surface::NativeWindow;
use self::surface::Surface;
use self::swapchain::{Setup, Swapchain};
use crate::error::require;
use crate::{Blit, Device, Error, Image, Result, Stream};

/// When a frame reaches the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pacing {
    /// At once.
    Immediate,
    /// At a vertical blank, unless a later frame has replaced it by then. The caller never waits.
    Latest,
    /// At a vertical blank.
    Synchronized,
    /// At a vertical blank, or at once if the frame missed one.
    Adaptive,
}

/// What the caller wants of a window's images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowShape {
    /// The window's: not every driver says when a swapchain has ceased to fit.
    pub size: [u32; 2],
    /// That of the caller's frames, which the swapchain need not share.
    pub format: vk::Format,
    pub pacing: Pacing,
}

/// A window, with a swapchain that follows its size.
pub struct Window {
    // Dropped in this order.
    swapchain: Option<Swapchain>,
    surface: Surface,
    is_translucent: bool,
}

impl Window {
    /// Fails with [`Error::Unsupported`] if the device cannot present there.
    ///
    /// # Safety
    /// The connection stays open until the result is dropped, and the window has no other swapchain. A stream that has
    /// acquired an image is flushed before the result is dropped or given another stream, and an image is not used once
    /// anything has been presented.
    pub unsafe fn new(device: &Arc<Device>, native: NativeWindow, is_translucent: bool) -> Result<Self> {
        // SAFETY: as the caller promised.
        Ok(Self { swapchain: None, surface: unsafe { Surface::new(device, native) }?, is_translucent })
    }

    /// Whether it can show the images of `device`.
    pub fn is_of(&self, device: &Arc<Device>) -> bool {
        Arc::ptr_eq(&self.surface.device, device)
    }

    /// Submits the stream's work and queues a copy of `image`, whose first row is the bottom one, to be shown. `damage` is
    /// what differs from the last frame, from the window's top left corner; with none, everything does.
    pub fn present(
        &mut self,
        stream: &mut Stream,
        image: &Arc<Image>,
        shape: WindowShape,
        damage: &[vk::Rect2D],
    ) -> Result<()> {
        require(self.is_of(image.device()), "the window is another device's")?;
        let present = |swapchain: &mut Swapchain, stream: &mut Stream| swapchain.present(stream, Some(image), damage);
        self.with_swapchain(stream, shape, present)?.ok_or(vk::Result::ERROR_OUT_OF_DATE_KHR.into())
    }

    /// The image that will be shown next, if it can be drawn to and copied from. Its first row is the top one.
    pub fn acquire(&mut self, stream: &mut Stream, shape: WindowShape) -> Result<Option<Arc<Image>>> {
        Ok(self.with_swapchain(stream, shape, Swapchain::acquire_for_drawing)?.flatten())
    }

    /// Submits the stream's work and queues the acquired image to be shown, if `is_wanted`. That runs while the device
    /// works, so it may ask the window system. An image that is not wanted is given back, and can be read until the next
    /// call.
    pub fn present_acquired(
        &mut self,
        stream: &mut Stream,
        damage: &[vk::Rect2D],
        is_wanted: impl FnOnce() -> bool,
    ) -> Result<Option<Arc<Image>>> {
        let swapchain = self.swapchain.as_mut().ok_or(vk::Result::ERROR_OUT_OF_DATE_KHR)?;
        let index = swapchain.submit_frame(stream, None)?;
        if is_wanted() { swapchain.show(index, damage).map(|()| None) } else { Ok(Some(swapchain.image(index))) }
    }

    /// Copies the frame that was shown last into `target`, bottom row first, if the window system will give it back.
    pub fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result<()> {
        self.swapchain.as_mut().map_or(Ok(()), |swapchain| swapchain.recall(stream, target))
    }

    /// Gives `None` if the window has no area, or changes size twice running.
    fn with_swapchain<T>(
        &mut self,
        stream: &mut Stream,
        shape: WindowShape,
        work: impl Fn(&mut Swapchain, &mut Stream) -> Result<T>,
    ) -> Result<Option<T>> {
        require(self.is_of(stream.device()), "the window is another device's")?;
        let setup = Setup { shape, is_translucent: self.is_translucent };
        // Earlier work starts now, without waiting for an image, and leaves no command on a swapchain that is retired.
        stream.flush()?;
        for _ in 0..2 {
            if !self.swapchain.as_ref().is_some_and(|swapchain| swapchain.serves(setup)) {
                let retired = self.swapchain.take();
                self.swapchain = Swapchain::new(&self.surface, setup, retired)?;
            }
            let Some(swapchain) = &mut self.swapchain else { break };
            match work(swapchain, stream) {
                Err(Error::Vulkan(vk::Result::ERROR_OUT_OF_DATE_KHR)) => continue,
                result => return result.map(Some),
            }
        }
        Ok(None)
    }
}

/// Whether a window's image of this format is decoded when it is read. A blit keeps the values only if both ends agree.
pub fn is_srgb(format: vk::Format) -> bool {
    use vk::Format as F;
    matches!(format, F::R8G8B8A8_SRGB | F::B8G8R8A8_SRGB | F::A8B8G8R8_SRGB_PACK32 | F::R8G8B8_SRGB)
}

/// Whether the window system gets each frame as pixels from the host, with no regard for vertical blanks.
pub fn is_software(device: &Device) -> bool {
    device.capabilities().device_type == vk::PhysicalDeviceType::CPU
}

/// Whether frames are best copied a row at a time. A GPU blits for next to nothing, but a CPU runs a shader for each pixel,
/// which costs more than many a whole frame.
pub fn prefers_copies(device: &Device) -> bool {
    device.policy().copies_to_window
}

/// Which row of a picture an image has first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstRow {
    Bottom,
    Top,
}

/// Fills `target` with `source`, upside down.
pub fn flip_into(stream: &mut Stream, source: &Arc<Image>, target: &Arc<Image>) -> Result<()> {
    fit_into(stream, source, FirstRow::Bottom, target)
}

/// Fills `target`, top row first, with the picture in `source`. A larger picture is cropped: a program that saw its window
/// shrink before we did has drawn in the bottom left corner.
pub fn fit_into(stream: &mut Stream, source: &Arc<Image>, first_row: FirstRow, target: &Arc<Image>) -> Result<()> {
    let (from, to) = (source.desc(), target.desc());
    let is_flipped = first_row == FirstRow::Bottom;
    // Not every device can blit depth and stencil.
    let both_ends = vk::FormatFeatureFlags::BLIT_SRC | vk::FormatFeatureFlags::BLIT_DST;
    let can_blit = stream.device().capabilities().format(from.format).image.contains(both_ends);
    if is_flipped
        && (prefers_copies(stream.device()) || !can_blit)
        && (from.format, from.extent) == (to.format, to.extent)
    {
        return stream.copy_image_upside_down(source, target);
    }
    let (mut source_region, target_region) = (from.level_region(0), to.level_region(0));
    source_region.extent.width = from.extent.width.min(to.extent.width);
    source_region.extent.height = from.extent.height.min(to.extent.height);
    if !is_flipped {
        source_region.offset.y = (from.extent.height - source_region.extent.height).cast_signed();
    }
    stream.blit_image(&Blit {
        source,
        source_region,
        target,
        target_region,
        flip: [false, is_flipped],
        filter: vk::Filter::NEAREST,
    })
}
