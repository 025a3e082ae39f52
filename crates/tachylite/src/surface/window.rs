//! Showing a surface's frames in a window, through a swapchain of Tachylite's.

use std::ffi::CStr;
use std::sync::Arc;

use ash::vk;
use parking_lot::Mutex;
use raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use tachylite_gl::framebuffer::Presenter;
use tachylite_vulkan::present::{NativeWindow, Pacing, Window, WindowShape};
use tachylite_vulkan::{Image, Stream};

use super::{Output, Surface, SurfaceDesc};
use crate::{Device, Error, Result};

/// Windows. This needs the feature `raw-window-handle`.
impl Device {
    /// Makes a default framebuffer whose frames go to a window, such as an `Arc` of one of winit's. The window is kept for
    /// as long as the surface is, or a context that has it.
    ///
    /// This is for a device that Tachylite opened. On an adopted one the swapchain is the engine's: use
    /// [`Self::create_surface`].
    pub fn create_window_surface(
        &self,
        window: impl HasWindowHandle + HasDisplayHandle + Send + 'static,
        desc: &SurfaceDesc,
    ) -> Result<Surface> {
        let no_handle = |error| Error::Unavailable(format!("the window has no handle: {error}"));
        let display = window.display_handle().map_err(no_handle)?.as_raw();
        let handle = window.window_handle().map_err(no_handle)?.as_raw();
        let (device, failed) = (self.group().device(), |error: vk::Result| Error::from_vulkan(error.into()));
        let instance = device.instance();
        for &name in ash_window::enumerate_required_extensions(display).map_err(failed)? {
            // SAFETY: the list is of static C strings.
            let name = unsafe { CStr::from_ptr(name) };
            if !instance.has_extension(name) {
                return Err(Error::Unavailable(format!(
                    "Tachylite has not enabled {name:?} on this device's instance"
                )));
            }
        }
        Surface::new(self, desc, true, |output| {
            // SAFETY: the extensions are enabled, and the presenter keeps the window, whose handles are valid while it
            // lives. A `Surface` gives an acquired image back before it lets go of the presenter.
            let swapchain = unsafe {
                let surface = ash_window::create_surface(instance.entry(), instance.raw(), display, handle, None);
                Window::new(device, NativeWindow::Surface(surface.map_err(failed)?), false)
                    .map_err(Error::from_vulkan)?
            };
            let pacing = if desc.vsync { Pacing::Synchronized } else { Pacing::Immediate };
            Ok(Box::new(WindowPresenter { swapchain, _window: Box::new(window), output, pacing }))
        })
    }
}

struct WindowPresenter {
    // Dropped in this order.
    swapchain: Window,
    _window: Box<dyn Send>,
    output: Arc<Mutex<Output>>,
    pacing: Pacing,
}

/// A window that is minimized or changing size takes no frame, which is no failure.
fn unless_out_of_date(outcome: tachylite_vulkan::Result<()>) -> tachylite_gl::Result {
    match outcome {
        Err(tachylite_vulkan::Error::Vulkan(vk::Result::ERROR_OUT_OF_DATE_KHR)) => Ok(()),
        other => Ok(other?),
    }
}

impl Presenter for WindowPresenter {
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> tachylite_gl::Result {
        let shape = WindowShape { size: self.output.lock().size, format: image.desc().format, pacing: self.pacing };
        unless_out_of_date(self.swapchain.present(stream, image, shape, &[]))
    }

    fn acquire(
        &mut self,
        stream: &mut Stream,
        format: vk::Format,
        size: [u32; 2],
    ) -> tachylite_gl::Result<Option<Arc<Image>>> {
        Ok(self.swapchain.acquire(stream, WindowShape { size, format, pacing: self.pacing })?)
    }

    fn present_acquired(&mut self, stream: &mut Stream, _: [u32; 2]) -> tachylite_gl::Result {
        unless_out_of_date(self.swapchain.present_acquired(stream, &[], || true).map(drop))
    }

    fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> tachylite_gl::Result {
        unless_out_of_date(self.swapchain.recall(stream, target))
    }

    fn size(&mut self) -> Option<[u32; 2]> {
        Some(self.output.lock().size)
    }

    fn announced_size(&mut self) -> Option<[u32; 2]> {
        None
    }
}
