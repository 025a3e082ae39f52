//! A window or pixmap of either window system.

use std::sync::Arc;

use tachylite_vulkan::present::{self, NativeWindow};
use tachylite_vulkan::{Device, Error, Result, vk};

use super::{wayland, x11};

pub enum Native {
    X11(x11::Drawable),
    Wayland { window: wayland::Window, is_translucent: bool },
}

impl Native {
    /// An X window or pixmap, if it exists.
    pub fn x11(connection: &Arc<x11::Connection>, id: u32) -> Option<Self> {
        x11::Drawable::find(connection, id).map(Self::X11)
    }

    /// Has the compositor ignore the alpha of frames, as far as the window system can.
    pub fn make_opaque(&mut self) {
        match self {
            Self::X11(drawable) => drawable.ignores_alpha = true,
            Self::Wayland { is_translucent, .. } => *is_translucent = false,
        }
    }

    pub fn is_window(&self) -> bool {
        self.as_x11().is_none_or(|drawable| drawable.is_window)
    }

    pub fn as_x11(&self) -> Option<&x11::Drawable> {
        if let Self::X11(drawable) = self { Some(drawable) } else { None }
    }

    pub(super) fn as_wayland(&self) -> Option<&wayland::Window> {
        if let Self::Wayland { window, .. } = self { Some(window) } else { None }
    }

    pub(super) fn size(&self) -> Option<[u32; 2]> {
        match self {
            Self::X11(drawable) => drawable.size(),
            Self::Wayland { window, .. } => window.size(),
        }
    }

    /// Whether frames of `device` should go through a swapchain, and not be copied by the host.
    pub(super) fn suits_swapchain(&self, device: &Device) -> bool {
        // lavapipe 22 sends every frame as 24 bits deep, and hides the server's refusal. A software swapchain
        // gains little over our own copy anyway. No X swapchain can keep alpha out of a window that has it.
        self.as_x11().is_none_or(|drawable| {
            let is_plain = drawable.depth == 24;
            let hides_alpha = drawable.is_translucent() && drawable.ignores_alpha;
            drawable.is_window && (is_plain || !present::is_software(device)) && !hides_alpha
        })
    }

    /// Whether a call that has the Vulkan driver talk to the window system would never return.
    pub(super) fn is_out_of_reach(&self) -> bool {
        self.as_x11().is_some_and(|drawable| drawable.connection.is_grabbed())
    }

    /// Shows BGRA rows, top first. On Wayland, the area is the whole frame.
    pub(super) fn put_pixels(&self, area: vk::Rect2D, pixels: &mut [u8]) -> Result<(), x11::Failure> {
        match self {
            Self::X11(drawable) => drawable.put_pixels(area, pixels),
            Self::Wayland { window, is_translucent } => {
                Ok(window.put_pixels([area.extent.width, area.extent.height], pixels, *is_translucent)?)
            }
        }
    }

    pub(super) fn open(&self, device: &Arc<Device>) -> Result<present::Window> {
        let (window, is_translucent): (Option<NativeWindow>, _) = match self {
            Self::X11(drawable) => (drawable.connection.native_window(drawable.id), drawable.is_translucent()),
            Self::Wayland { window, is_translucent } => (window.native(), *is_translucent),
        };
        let window = window.ok_or(Error::Vulkan(vk::Result::ERROR_SURFACE_LOST_KHR))?;
        // SAFETY: a window has one drawable, and that is disconnected before its connection closes. The drawable
        // has its surface release an acquired image first, and also before it changes streams.
        unsafe { present::Window::new(device, window, is_translucent) }
    }
}
