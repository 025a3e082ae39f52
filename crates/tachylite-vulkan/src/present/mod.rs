//! Showing images in a window.
//!
//! A frame gets there in one of two ways. It is copied, upside down, from an image of the caller's, who then keeps its
//! contents, format and orientation whatever the window system does. Or the caller acquires the window's own image, and
//! draws to it through [upside-down targets](crate::TargetsDesc::is_upside_down).

mod surface;
mod swapchain;

use std::sync::Arc;

use ash::vk;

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

    /// Submits the stream's work and queues a copy of `image`, whose first row is the bottom one, to be shown.
    pub fn present(&mut self, stream: &mut Stream, image: &Arc<Image>, shape: WindowShape) -> Result<()> {
        require(self.is_of(image.device()), "the window is another device's")?;
        self.with_swapchain(stream, shape, |swapchain, stream| swapchain.present(stream, Some(image))).map(drop)
    }

    /// The image that will be shown next, if it can be drawn to and copied from. Its first row is the top one.
    pub fn acquire(&mut self, stream: &mut Stream, shape: WindowShape) -> Result<Option<Arc<Image>>> {
        Ok(self.with_swapchain(stream, shape, Swapchain::acquire_for_drawing)?.flatten())
    }

    /// Submits the stream's work and queues the acquired image to be shown, if `is_wanted`. That runs while the device
    /// works, so it may ask the window system.
    pub fn present_acquired(&mut self, stream: &mut Stream, is_wanted: impl FnOnce() -> bool) -> Result<()> {
        let Some(swapchain) = &mut self.swapchain else { return Ok(()) };
        let index = swapchain.submit_frame(stream, None)?;
        if is_wanted() { swapchain.show(index) } else { Ok(()) }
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

/// Whether frames are best kept in the window's own format and copied a row at a time. A GPU blits for next to nothing,
/// but a CPU runs a shader for each pixel, which costs more than many a whole frame.
pub fn prefers_copies(device: &Device) -> bool {
    device.capabilities().device_type == vk::PhysicalDeviceType::CPU
}

/// Fills `target` with `source`, upside down. A larger source is cropped: a program that saw its window shrink before we
/// did has drawn in the corner.
pub fn flip_into(stream: &mut Stream, source: &Arc<Image>, target: &Arc<Image>) -> Result<()> {
    let (from, to) = (source.desc(), target.desc());
    if prefers_copies(stream.device()) && (from.format, from.extent) == (to.format, to.extent) {
        return stream.copy_image_upside_down(source, target);
    }
    let (mut source_region, target_region) = (from.level_region(0), to.level_region(0));
    source_region.extent.width = source_region.extent.width.min(target_region.extent.width);
    source_region.extent.height = source_region.extent.height.min(target_region.extent.height);
    stream.blit_image(&Blit {
        source,
        source_region,
        target,
        target_region,
        flip: [false, true],
        filter: vk::Filter::NEAREST,
    })
}
