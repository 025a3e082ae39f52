//! A `VkSurfaceKHR`, and choosing among what it offers.

use std::ffi::c_void;
use std::sync::Arc;

use ash::{khr, vk};

use super::{Pacing, Setup, is_software, is_srgb};
use crate::{Device, Error, Feature, Result};

/// A window in the terms of its window system.
#[derive(Clone, Copy, Debug)]
pub enum NativeWindow {
    Xcb {
        connection: *mut c_void,
        window: u32,
    },
    Wayland {
        display: *mut c_void,
        surface: *mut c_void,
    },
    /// One of any window system, for the [`Window`](super::Window) to own.
    Surface(vk::SurfaceKHR),
}

pub(super) struct Surface {
    pub device: Arc<Device>,
    functions: khr::surface::Instance,
    raw: vk::SurfaceKHR,
}

const CANNOT_PRESENT: Error = Error::Unsupported("presentation to this window");
/// The usage of images that can stand in for the caller's own.
pub(super) const DRAWABLE: vk::ImageUsageFlags = vk::ImageUsageFlags::from_raw(
    vk::ImageUsageFlags::COLOR_ATTACHMENT.as_raw()
        | vk::ImageUsageFlags::TRANSFER_SRC.as_raw()
        | vk::ImageUsageFlags::TRANSFER_DST.as_raw(),
);

impl Surface {
    /// # Safety
    /// The connection outlives the result.
    pub unsafe fn new(device: &Arc<Device>, native: NativeWindow) -> Result<Self> {
        let instance = device.instance();
        let (entry, raw_instance) = (instance.entry(), instance.raw());
        let offers = |extension| device.has(Feature::Swapchain) && instance.has_extension(extension);
        // SAFETY: each extension is used only if it is enabled, and the caller vouches for the handles.
        let raw = unsafe {
            match native {
                NativeWindow::Xcb { connection, window } if offers(khr::xcb_surface::NAME) => {
                    let info = vk::XcbSurfaceCreateInfoKHR::default().connection(connection).window(window);
                    khr::xcb_surface::Instance::new(entry, raw_instance).create_xcb_surface(&info, None)?
                }
                NativeWindow::Wayland { display, surface } if offers(khr::wayland_surface::NAME) => {
                    let info = vk::WaylandSurfaceCreateInfoKHR::default().display(display).surface(surface);
                    khr::wayland_surface::Instance::new(entry, raw_instance).create_wayland_surface(&info, None)?
                }
                NativeWindow::Surface(raw) => raw,
                _ => return Err(CANNOT_PRESENT),
            }
        };
        let surface = Self { device: device.clone(), functions: khr::surface::Instance::new(entry, raw_instance), raw };
        // SAFETY: the device and the surface belong to the instance.
        let is_supported = unsafe {
            surface.functions.get_physical_device_surface_support(device.physical_device(), device.queue_family(), raw)
        }?;
        if is_supported && device.has(Feature::Swapchain) { Ok(surface) } else { Err(CANNOT_PRESENT) }
    }

    /// Describes the swapchain that comes nearest to `setup`, or gives `None` while the window has no area.
    pub fn plan(&self, setup: Setup) -> Result<Option<vk::SwapchainCreateInfoKHR<'static>>> {
        let device = self.device.physical_device();
        // SAFETY: the device supports the surface.
        let (limits, formats, modes) = unsafe {
            (
                self.functions.get_physical_device_surface_capabilities(device, self.raw)?,
                self.functions.get_physical_device_surface_formats(device, self.raw)?,
                self.functions.get_physical_device_surface_present_modes(device, self.raw)?,
            )
        };
        let capabilities = self.device.capabilities();
        let format = formats
            .iter()
            .filter(|offer| capabilities.format(offer.format).image.contains(vk::FormatFeatureFlags::BLIT_DST))
            .filter(|offer| offer.color_space == vk::ColorSpaceKHR::SRGB_NONLINEAR)
            .min_by_key(|offer| {
                (
                    is_srgb(offer.format) != is_srgb(setup.shape.format),
                    channel_bits(offer.format) != channel_bits(setup.shape.format).or(Some(8)),
                    channel_bits(offer.format) != Some(8),
                    offer.format != setup.shape.format,
                )
            })
            .filter(|_| limits.supported_usage_flags.contains(vk::ImageUsageFlags::TRANSFER_DST))
            .ok_or(CANNOT_PRESENT)?;
        let alpha = composite_alpha(limits.supported_composite_alpha, setup.is_translucent);
        // The caller can copy frames with their alpha, which costs a software device nothing more.
        if setup.is_translucent && alpha == vk::CompositeAlphaFlagsKHR::OPAQUE && is_software(&self.device) {
            return Err(CANNOT_PRESENT);
        }
        let [width, height] = setup.shape.size;
        let extent = extent(&limits, vk::Extent2D { width, height });
        let is_drawable =
            self.device.has(Feature::DrawableSwapchain) && limits.supported_usage_flags.contains(DRAWABLE);
        let most_images = if limits.max_image_count == 0 { u32::MAX } else { limits.max_image_count };
        let upright = vk::SurfaceTransformFlagsKHR::IDENTITY;
        let info = vk::SwapchainCreateInfoKHR::default()
            .surface(self.raw)
            .min_image_count(limits.min_image_count.max(3).min(most_images))
            .image_format(format.format)
            .image_color_space(format.color_space)
            .image_extent(extent)
            .image_array_layers(1)
            .image_usage(if is_drawable { DRAWABLE } else { vk::ImageUsageFlags::TRANSFER_DST })
            .pre_transform(if limits.supported_transforms.contains(upright) {
                upright
            } else {
                limits.current_transform
            })
            .composite_alpha(alpha)
            .present_mode(present_mode(&modes, setup.shape.pacing))
            .clipped(true);
        Ok((extent.width > 0 && extent.height > 0).then_some(info))
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: the window dropped its swapchain first.
        unsafe { self.functions.destroy_surface(self.raw, None) };
    }
}

/// The size of a colour channel, for the formats that are worth keeping on the way to the screen.
fn channel_bits(format: vk::Format) -> Option<u32> {
    use vk::Format as F;
    match format {
        F::B8G8R8A8_UNORM | F::R8G8B8A8_UNORM => Some(8),
        F::A2B10G10R10_UNORM_PACK32 | F::A2R10G10B10_UNORM_PACK32 => Some(10),
        F::R16G16B16A16_SFLOAT => Some(16),
        _ => is_srgb(format).then_some(8),
    }
}

/// X11 dictates the size, and Wayland takes ours.
fn extent(limits: &vk::SurfaceCapabilitiesKHR, wanted: vk::Extent2D) -> vk::Extent2D {
    let (least, most) = (limits.min_image_extent, limits.max_image_extent);
    if limits.current_extent.width != u32::MAX {
        return limits.current_extent;
    }
    vk::Extent2D {
        width: wanted.width.max(least.width).min(most.width),
        height: wanted.height.max(least.height).min(most.height),
    }
}

fn composite_alpha(offered: vk::CompositeAlphaFlagsKHR, is_translucent: bool) -> vk::CompositeAlphaFlagsKHR {
    use vk::CompositeAlphaFlagsKHR as Alpha;
    let order = if is_translucent {
        [Alpha::PRE_MULTIPLIED, Alpha::INHERIT, Alpha::OPAQUE]
    } else {
        [Alpha::OPAQUE, Alpha::INHERIT, Alpha::PRE_MULTIPLIED]
    };
    order.into_iter().find(|&mode| offered.contains(mode)).unwrap_or(Alpha::POST_MULTIPLIED)
}

fn present_mode(offered: &[vk::PresentModeKHR], pacing: Pacing) -> vk::PresentModeKHR {
    use vk::PresentModeKHR as Mode;
    let order: &[Mode] = match pacing {
        Pacing::Immediate => &[Mode::IMMEDIATE, Mode::MAILBOX],
        Pacing::Latest => &[Mode::MAILBOX, Mode::IMMEDIATE],
        Pacing::Adaptive => &[Mode::FIFO_RELAXED],
        Pacing::Synchronized => &[],
    };
    order.iter().copied().find(|mode| offered.contains(mode)).unwrap_or(Mode::FIFO)
}

#[cfg(test)]
mod tests {
    use vk::PresentModeKHR as Mode;

    use super::*;

    #[test]
    fn pacing_falls_back_to_what_is_offered() {
        assert_eq!(present_mode(&[Mode::FIFO, Mode::MAILBOX, Mode::IMMEDIATE], Pacing::Immediate), Mode::IMMEDIATE);
        assert_eq!(present_mode(&[Mode::FIFO, Mode::MAILBOX], Pacing::Immediate), Mode::MAILBOX);
        assert_eq!(present_mode(&[Mode::FIFO, Mode::IMMEDIATE, Mode::MAILBOX], Pacing::Latest), Mode::MAILBOX);
        assert_eq!(present_mode(&[Mode::FIFO, Mode::MAILBOX], Pacing::Adaptive), Mode::FIFO);
    }

    #[test]
    fn the_window_decides_the_size_unless_it_has_none() {
        let size = |width, height| vk::Extent2D { width, height };
        let limits = vk::SurfaceCapabilitiesKHR::default().min_image_extent(size(1, 1)).max_image_extent(size(64, 64));
        assert_eq!(extent(&limits.current_extent(size(5, 6)), size(7, 8)), size(5, 6));
        assert_eq!(extent(&limits.current_extent(size(u32::MAX, u32::MAX)), size(7, 99)), size(7, 64));
    }
}
