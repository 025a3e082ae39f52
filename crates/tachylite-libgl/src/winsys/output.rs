//! Getting a frame into a native window or pixmap.
//!
//! A window gets a swapchain when it first has something to show. Pixmaps, and X windows that the device cannot present
//! to, get a copy through the host.

use std::sync::Arc;

use tachylite_vulkan::present::{self, Pacing, WindowShape};
use tachylite_vulkan::{Error, Image, ImageDesc, InitialTexel, Pitch, Result, Stream, vk};

use super::{wayland, x11};

pub enum Native {
    X11 { connection: Arc<x11::Connection>, id: u32, is_window: bool, is_translucent: bool },
    Wayland { window: wayland::Window, is_translucent: bool },
}

impl Native {
    /// An X window or pixmap, if it exists.
    pub fn x11(connection: &Arc<x11::Connection>, id: u32) -> Option<Self> {
        let (_, depth) = connection.geometry(id)?;
        let is_window = connection.window_visual(id).is_some();
        Some(Self::X11 { connection: connection.clone(), id, is_window, is_translucent: depth == 32 })
    }

    pub fn is_window(&self) -> bool {
        !matches!(self, Self::X11 { is_window: false, .. })
    }

    pub(super) fn x11_id(&self) -> Option<u32> {
        match self {
            Self::X11 { id, .. } => Some(*id),
            Self::Wayland { .. } => None,
        }
    }

    fn size(&self) -> Option<[u32; 2]> {
        match self {
            Self::X11 { connection, id, .. } => connection.geometry(*id).map(|(size, _)| size),
            Self::Wayland { window, .. } => window.size(),
        }
    }

    fn note_presented(&self, size: [u32; 2]) {
        if let Self::Wayland { window, .. } = self {
            window.set_attached_size(size);
        }
    }

    fn open(&self, stream: &Stream) -> Result<present::Window> {
        let (window, is_translucent) = match self {
            Self::X11 { connection, id, is_translucent, .. } => (connection.native_window(*id), is_translucent),
            Self::Wayland { window, is_translucent } => (window.native(), is_translucent),
        };
        let window = window.ok_or(vk::Result::ERROR_SURFACE_LOST_KHR)?;
        // SAFETY: a window has one drawable, and that is disconnected before its connection closes. The drawable
        // has its surface release an acquired image first, and also before it changes streams.
        unsafe { present::Window::new(stream.device(), window, *is_translucent) }
    }
}

pub(super) struct Output {
    // Dropped before the native window.
    window: Option<present::Window>,
    /// `None` once disconnected.
    native: Option<Native>,
    copies: bool,
    was_missing: bool,
    /// The size that showing a frame has just found. It answers the next question, so a swap costs one round trip.
    fresh_size: Option<[u32; 2]>,
    pub interval: i32,
}

impl Output {
    pub fn new(native: Native) -> Self {
        Self {
            window: None,
            copies: !native.is_window(),
            native: Some(native),
            was_missing: false,
            fresh_size: None,
            interval: 1,
        }
    }

    pub fn size(&mut self) -> Option<[u32; 2]> {
        let size = self.fresh_size.take().or_else(|| self.native.as_ref()?.size());
        self.was_missing = size.is_none();
        size
    }

    /// Whether the window was gone when its size was last asked for.
    pub fn is_gone(&self) -> bool {
        self.was_missing
    }

    pub fn disconnect(&mut self) {
        self.window = None;
        self.native = None;
        self.fresh_size = None;
    }

    /// Fails only for want of memory or of a device. A frame that the window system will not take is dropped.
    pub fn show(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result<()> {
        stream.flush()?;
        self.fresh_size = None;
        let Some(size) = self.size() else { return Ok(()) };
        self.fresh_size = Some(size);
        if !self.copies {
            match self.present(stream, image, size) {
                Err(error @ (Error::Unsupported(_) | Error::Vulkan(_))) => {
                    log::warn!("cannot present through Vulkan: {error}");
                    // A round trip lets the server attach a new swapchain's shared memory before that is freed.
                    self.size();
                    self.window = None;
                    // A lost surface is worth making again for the next frame.
                    self.copies = error != Error::Vulkan(vk::Result::ERROR_SURFACE_LOST_KHR);
                }
                result => return result,
            }
        }
        self.copy(stream, image, size)
    }

    /// The window's own next image, once a frame has gone through its swapchain.
    pub fn acquire(&mut self, stream: &mut Stream, format: vk::Format, size: [u32; 2]) -> Result<Option<Arc<Image>>> {
        if self.was_missing || self.interval.abs() > 1 {
            return Ok(None);
        }
        let shape = WindowShape { size, format, pacing: pacing(self.interval) };
        self.window_for(stream).map_or(Ok(None), |window| unless_refused(window.acquire(stream, shape)))
    }

    pub fn show_acquired(&mut self, stream: &mut Stream, size: [u32; 2]) -> Result<()> {
        let (Some(window), Some(native)) = (&mut self.window, &self.native) else { return Ok(()) };
        let shown = window.present_acquired(stream, || {
            self.fresh_size = native.size();
            self.was_missing = self.fresh_size.is_none();
            !self.was_missing
        });
        native.note_presented(size);
        unless_refused(shown)
    }

    pub fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result<()> {
        self.window_for(stream).map_or(Ok(()), |window| unless_refused(window.recall(stream, target)))
    }

    fn window_for(&mut self, stream: &Stream) -> Option<&mut present::Window> {
        self.window.as_mut().filter(|window| window.is_of(stream.device()))
    }

    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>, size: [u32; 2]) -> Result<()> {
        let Some(native) = &self.native else { return Ok(()) };
        // After a reset, a new context draws to the same window from a new device.
        self.window.take_if(|window| !window.is_of(stream.device()));
        let window = match &mut self.window {
            Some(window) => window,
            vacant => vacant.insert(native.open(stream)?),
        };
        let shape = WindowShape { size, format: image.desc().format, pacing: pacing(self.interval) };
        // Vulkan waits for one vertical blank, so a longer interval repeats the frame.
        (0..self.interval.abs().max(1)).try_for_each(|_| window.present(stream, image, shape))?;
        native.note_presented(size);
        Ok(())
    }

    fn copy(&self, stream: &mut Stream, image: &Arc<Image>, [width, height]: [u32; 2]) -> Result<()> {
        let Some(Native::X11 { connection, id, .. }) = &self.native else { return Ok(()) };
        let format =
            if present::is_srgb(image.desc().format) { vk::Format::B8G8R8A8_SRGB } else { vk::Format::B8G8R8A8_UNORM };
        let usage = vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST;
        let flipped = stream.create_image(&ImageDesc::new_2d(format, width, height, usage), InitialTexel::Zero)?;
        present::flip_into(stream, image, &flipped)?;
        let row = width as usize * 4;
        let mut pixels = tachylite_gl::host::zeroed(row * height as usize).map_err(|_| Error::OutOfMemory)?;
        let pitch = Pitch { row, slice: pixels.len() };
        stream.read_image(&flipped, &flipped.desc().level_region(0), &mut pixels, pitch)?;
        if let Err(error) = connection.put_pixels(*id, [width, height], &pixels) {
            log::warn!("cannot copy a frame to the X server: {error}");
        }
        Ok(())
    }
}

fn pacing(interval: i32) -> Pacing {
    match interval {
        ..0 => Pacing::Adaptive,
        0 => Pacing::Immediate,
        1.. => Pacing::Synchronized,
    }
}

/// What the window system refuses is left undone. The next frame is then copied, which knows how to recover.
fn unless_refused<T: Default>(result: Result<T>) -> Result<T> {
    match result {
        Err(Error::Unsupported(_) | Error::Vulkan(_)) => Ok(T::default()),
        result => result,
    }
}
