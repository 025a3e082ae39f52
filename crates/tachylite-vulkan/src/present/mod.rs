//! Showing images in a window.
//!
//! Nothing is drawn into a swapchain's images. Each frame is blitted there from an image of the caller's, upside down,
//! so the caller keeps its contents, its format and its orientation whatever the window system does.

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
    /// The connection stays open until the result is dropped, and the window has no other swapchain.
    pub unsafe fn new(device: &Arc<Device>, native: NativeWindow, is_translucent: bool) -> Result<Self> {
        // SAFETY: as the caller promised.
        Ok(Self { swapchain: None, surface: unsafe { Surface::new(device, native) }?, is_translucent })
    }

    /// Whether it can show the images of `device`.
    pub fn is_of(&self, device: &Arc<Device>) -> bool {
        Arc::ptr_eq(&self.surface.device, device)
    }

    /// Submits the stream's work and queues `image`, whose first row is the bottom one, to be shown. `size` is the
    /// window's: not every driver says when a swapchain has ceased to fit.
    pub fn present(&mut self, stream: &mut Stream, image: &Arc<Image>, size: [u32; 2], pacing: Pacing) -> Result<()> {
        require(self.is_of(stream.device()) && self.is_of(image.device()), "the window is another device's")?;
        let [width, height] = size;
        let setup = Setup {
            extent: vk::Extent2D { width, height },
            format: image.desc().format,
            is_translucent: self.is_translucent,
            pacing,
        };
        // A window can change size between any two calls. The frame is dropped if it does so twice running.
        for _ in 0..2 {
            if !self.swapchain.as_ref().is_some_and(|swapchain| swapchain.serves(setup)) {
                let retired = self.swapchain.take();
                self.swapchain = Swapchain::new(&self.surface, setup, retired)?;
            }
            let Some(swapchain) = &mut self.swapchain else { break };
            match swapchain.present(stream, image) {
                Err(Error::Vulkan(vk::Result::ERROR_OUT_OF_DATE_KHR)) => continue,
                result => return result,
            }
        }
        stream.flush().map(drop)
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
