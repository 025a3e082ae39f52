//! Getting a frame into a native window or pixmap.
//!
//! A window gets a swapchain when it first has something to show. The second way is a copy through the host and the
//! program's own connection. Pixmaps always take that, and a window does whenever Vulkan cannot show a frame. If a frame is
//! lost all the same, that is logged, the swap fails, and the next frame starts afresh.
//!
//! Everything here runs under the share group's lock, so nothing here waits for a window to be seen: see [`super::pacing`].

use std::hash::{DefaultHasher, Hasher};
use std::sync::Arc;

use tachylite_vulkan::present::{self, FirstRow, Pacing, WindowShape};
use tachylite_vulkan::{Device, Error, Image, ImageDesc, InitialTexel, Pitch, Result, Stream, vk};

use super::damage::{self, Damage};
use super::pacing::Turn;
use super::{Native, x11};

/// A window whose swapchain has refused this many frames in a row is copied to from then on.
const MOST_REFUSALS: u32 = 16;
/// After a flush of the front buffer, this many swaps go by before the swapchain waits for vertical blanks again. A program
/// that mixes the two would otherwise get a new swapchain for each.
const SWAPS_AFTER_A_FLUSH: u32 = 64;

pub(super) struct Output {
    // Dropped before the native window.
    window: Option<present::Window>,
    /// `None` once disconnected.
    native: Option<Native>,
    /// How many frames in a row Vulkan has refused.
    refusals: u32,
    /// Why the last frame was not shown.
    loss: Option<String>,
    /// A copied frame as the window system wants it, while the window shows just that.
    copied: Option<Arc<Image>>,
    /// A digest of a pixmap's colours when GL last had the same ones.
    agreed: Option<u64>,
    was_missing: bool,
    /// The size that showing a frame has just found. It answers the next question, so a swap costs one round trip.
    fresh_size: Option<[u32; 2]>,
    /// What the swap in progress has changed. A frame that comes without this is a flush of the front buffer.
    swap: Option<Damage>,
    swaps_since_flush: u32,
    pub interval: i32,
}

impl Output {
    pub fn new(native: Native) -> Self {
        Self {
            window: None,
            native: Some(native),
            refusals: 0,
            loss: None,
            copied: None,
            agreed: None,
            was_missing: false,
            fresh_size: None,
            swap: None,
            swaps_since_flush: u32::MAX,
            interval: 1,
        }
    }

    pub fn size(&mut self) -> Option<[u32; 2]> {
        let size = self.fresh_size.take().or_else(|| self.native.as_ref()?.size());
        self.was_missing = size.is_none();
        size
    }

    /// On Wayland, it is the program that says what size its window has.
    pub fn announced_size(&self) -> Option<[u32; 2]> {
        self.native.as_ref()?.as_wayland()?.size()
    }

    /// Whether the window was gone when its size was last asked for.
    pub fn is_gone(&self) -> bool {
        self.was_missing
    }

    pub fn x11(&self) -> Option<&x11::Drawable> {
        self.native.as_ref()?.as_x11()
    }

    pub fn disconnect(&mut self) {
        self.close_window();
        (self.native, self.copied, self.fresh_size) = (None, None, None);
    }

    fn close_window(&mut self) {
        let Some(window) = self.window.take() else { return };
        // The driver may wait for the server, which ignores it until the program lets go of its grab.
        if let Some(drawable) = self.x11().filter(|drawable| drawable.connection.is_grabbed()) {
            let parts = (window, drawable.connection.clone());
            let _ = std::thread::Builder::new().spawn(move || drop(parts));
        }
    }

    /// What the next swap has to wait for.
    pub fn turn(&self, device: &Device) -> Turn {
        let blanks = self.interval.unsigned_abs();
        match &self.native {
            Some(Native::Wayland { window, .. }) if blanks > 0 => Turn::Compositor { frames: window.frames(), blanks },
            Some(Native::X11(drawable)) if drawable.is_window => {
                // Like other software drivers, we let a program on the CPU run as fast as it can by default.
                let is_served = blanks == 1 && (present::is_software(device) || self.waits_for_blanks(device));
                if blanks == 0 || is_served { Turn::Now } else { Turn::Retrace { window: drawable.clone(), blanks } }
            }
            _ => Turn::Now,
        }
    }

    /// Whether a frame that is swapped now is shown only at the next vertical blank, and the driver keeps to that pace.
    pub fn waits_for_blanks(&self, device: &Device) -> bool {
        let is_paced = matches!(self.pacing(), Pacing::Synchronized | Pacing::Adaptive);
        is_paced && !present::is_software(device) && self.uses_swapchain(device)
    }

    pub fn begin_swap(&mut self, damage: Damage) {
        self.swap = Some(damage);
        self.swaps_since_flush = self.swaps_since_flush.saturating_add(1);
    }

    /// Gives the reason if the frame was not shown.
    pub fn end_swap(&mut self) -> Option<String> {
        self.swap = None;
        self.loss.clone()
    }

    fn pacing(&self) -> Pacing {
        match self.interval {
            // We follow the compositor's pace ourselves, and never ask it to tear.
            _ if self.x11().is_none() => Pacing::Latest,
            0 => Pacing::Immediate,
            _ if self.swaps_since_flush < SWAPS_AFTER_A_FLUSH => Pacing::Latest,
            ..0 => Pacing::Adaptive,
            1.. => Pacing::Synchronized,
        }
    }

    fn uses_swapchain(&self, device: &Device) -> bool {
        self.refusals < MOST_REFUSALS && self.native.as_ref().is_some_and(|native| native.suits_swapchain(device))
    }

    fn can_use_swapchain_now(&self, device: &Device) -> bool {
        self.uses_swapchain(device) && !self.native.as_ref().is_some_and(Native::is_out_of_reach)
    }

    /// The damage of a frame of `size`, if the window has the frame before it.
    fn damage(&self, size: [u32; 2], window_size: [u32; 2]) -> Vec<vk::Rect2D> {
        let damage = self.swap.as_ref().filter(|_| size == window_size && self.loss.is_none());
        damage.map(|damage| damage.in_window(size)).unwrap_or_default()
    }

    /// Fails only for want of memory or of a device.
    pub fn show(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result<()> {
        stream.flush()?;
        self.fresh_size = None;
        let Some(window_size) = self.size() else { return Ok(()) };
        self.fresh_size = Some(window_size);
        if self.swap.is_none() {
            self.swaps_since_flush = 0;
        }
        // A Wayland window takes the size of its frame.
        let size = if self.x11().is_some() { window_size } else { size_of_image(image) };
        let damage = self.damage(size_of_image(image), size);
        if self.can_use_swapchain_now(stream.device()) {
            let Some(refusal) = self.present(stream, image, size, &damage)? else { return Ok(()) };
            log::warn!("copying a frame that Vulkan cannot show: {refusal}");
        }
        self.copy(stream, image, FirstRow::Bottom, size, &damage)
    }

    /// The window's own next image, once a frame has gone through its swapchain.
    pub fn acquire(&mut self, stream: &mut Stream, format: vk::Format, size: [u32; 2]) -> Result<Option<Arc<Image>>> {
        // On Wayland, a longer interval shows the frame again.
        let repeats = self.x11().is_none() && self.interval.abs() > 1;
        if self.was_missing || repeats || self.window.is_none() || !self.can_use_swapchain_now(stream.device()) {
            return Ok(None);
        }
        let shape = WindowShape { size, format, pacing: self.pacing() };
        self.window_for(stream).map_or(Ok(None), |window| unless_refused(window.acquire(stream, shape)))
    }

    pub fn show_acquired(&mut self, stream: &mut Stream, size: [u32; 2]) -> Result<()> {
        let damage = self.damage(size, size);
        self.prepare_commit();
        let (Some(window), Some(native)) = (&mut self.window, &self.native) else { return Ok(()) };
        let shown = window.present_acquired(stream, &damage, || {
            self.fresh_size = native.size();
            self.was_missing = self.fresh_size.is_none();
            // A swapchain would put a frame of another size in the wrong place, or refuse it.
            let fits = native.as_x11().is_none() || self.fresh_size == Some(size);
            !self.was_missing && fits && !native.is_out_of_reach()
        });
        match (shown, self.fresh_size) {
            (Ok(None), _) => self.note_shown(size, None),
            (Ok(Some(image)), Some(window_size)) => self.copy(stream, &image, FirstRow::Top, window_size, &[])?,
            (Ok(Some(_)), None) => {}
            // The window has changed size this very moment, and so its program is about to be told to draw again.
            (Err(Error::Vulkan(vk::Result::ERROR_OUT_OF_DATE_KHR)), _) if native.size() != Some(size) => {
                log::warn!("a frame was not shown, as its window changed size");
            }
            // The image is no longer ours, so there is no second try.
            (Err(error), _) if is_refusal(&error) => self.note_loss(&error),
            (Err(error), _) => return Err(error),
        }
        Ok(())
    }

    pub fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result<()> {
        if let Some(copied) = self.copied.as_ref().filter(|copied| Arc::ptr_eq(copied.device(), stream.device())) {
            return present::flip_into(stream, copied, target);
        }
        if !self.can_use_swapchain_now(stream.device()) {
            return Ok(());
        }
        self.window_for(stream).map_or(Ok(()), |window| unless_refused(window.recall(stream, target)))
    }

    /// Brings a pixmap's pixels into `target`, if X has drawn to it. Otherwise GL keeps its alpha and its precision.
    pub fn fetch(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result<()> {
        let size = size_of_image(target);
        let Some(pixels) = self.x11().and_then(|pixmap| pixmap.pixels(size).ok()) else { return Ok(()) };
        let found = digest(&pixels);
        if self.agreed.replace(found) == Some(found) {
            return Ok(());
        }
        let fetched = stream.create_image(&host_side_of(target, size), InitialTexel::Zero)?;
        let pitch = Pitch { row: size[0] as usize * 4, slice: pixels.len() };
        stream.write_image(&fetched, &fetched.desc().level_region(0), &pixels, pitch)?;
        present::flip_into(stream, &fetched, target)
    }

    fn window_for(&mut self, stream: &Stream) -> Option<&mut present::Window> {
        self.window.as_mut().filter(|window| window.is_of(stream.device()))
    }

    /// Gives the error with which Vulkan refused the frame, if it did. The next try then starts with a new surface.
    fn present(
        &mut self,
        stream: &mut Stream,
        image: &Arc<Image>,
        size: [u32; 2],
        damage: &[vk::Rect2D],
    ) -> Result<Option<Error>> {
        let shape = WindowShape { size, format: image.desc().format, pacing: self.pacing() };
        self.prepare_commit();
        let Some(native) = &self.native else { return Ok(None) };
        // After a reset, a new context draws to the same window from a new device.
        self.window.take_if(|window| !window.is_of(stream.device()));
        let window = match &mut self.window {
            Some(window) => Ok(window),
            vacant => native.open(stream.device()).map(|window| vacant.insert(window)),
        };
        match window.and_then(|window| window.present(stream, image, shape, damage)) {
            Ok(()) => {
                self.note_shown(size, None);
                Ok(None)
            }
            Err(error) if is_refusal(&error) => {
                // A round trip lets the server attach a new swapchain's shared memory before that is freed.
                native.size();
                self.window = None;
                match error {
                    Error::Unsupported(_) => self.refusals = MOST_REFUSALS,
                    // This lasts only while the user drags the window's edge.
                    Error::Vulkan(vk::Result::ERROR_OUT_OF_DATE_KHR) => {}
                    _ => self.refusals += 1,
                }
                Ok(Some(error))
            }
            Err(error) => Err(error),
        }
    }

    /// Adds our part to the Wayland surface's state, which the next frame commits.
    fn prepare_commit(&self) {
        if let Some(window) = self.native.as_ref().and_then(Native::as_wayland) {
            window.prepare_commit(self.swap.is_some() && self.interval != 0);
        }
    }

    fn note_shown(&mut self, size: [u32; 2], copied: Option<Arc<Image>>) {
        if copied.is_none() {
            self.refusals = 0;
        }
        (self.loss, self.copied) = (None, copied);
        if let Some(window) = self.native.as_ref().and_then(Native::as_wayland) {
            window.set_attached_size(size);
        }
    }

    /// Logs the first of a run of frames that are lost.
    fn note_loss(&mut self, reason: &dyn std::fmt::Display) {
        if self.loss.replace(reason.to_string()).is_none() {
            log::error!("a frame could not be shown: {reason}; `tachylite doctor` may say more");
        }
    }

    fn copy(
        &mut self,
        stream: &mut Stream,
        image: &Arc<Image>,
        first_row: FirstRow,
        [width, height]: [u32; 2],
        damage: &[vk::Rect2D],
    ) -> Result<()> {
        let desc = host_side_of(image, [width, height]);
        let last =
            self.copied.take().filter(|last| *last.desc() == desc && Arc::ptr_eq(last.device(), stream.device()));
        let area = damage::bounds(damage)
            .filter(|_| last.is_some() && self.x11().is_some())
            .unwrap_or(vk::Extent2D { width, height }.into());
        let copied = last.map_or_else(|| stream.create_image(&desc, InitialTexel::Zero), Ok)?;
        present::fit_into(stream, image, first_row, &copied)?;

        let mut region = desc.level_region(0);
        (region.offset.x, region.offset.y, region.extent) = (area.offset.x, area.offset.y, area.extent.into());
        let row = area.extent.width as usize * 4;
        let mut pixels =
            tachylite_gl::host::zeroed(row * area.extent.height as usize).map_err(|_| Error::OutOfMemory)?;
        let pitch = Pitch { row, slice: pixels.len() };
        stream.read_image(&copied, &region, &mut pixels, pitch)?;
        self.prepare_commit();
        let Some(native) = &self.native else { return Ok(()) };
        self.agreed = (!native.is_window()).then(|| digest(&pixels));
        match native.put_pixels(area, &mut pixels) {
            Ok(()) => self.note_shown([width, height], Some(copied)),
            Err(_) if native.size().is_none() => (self.was_missing, self.fresh_size) = (true, None),
            Err(error) => self.note_loss(&error),
        }
        Ok(())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.close_window();
    }
}

/// An image of BGRA bytes that a blit from or to `image` leaves encoded as they are.
fn host_side_of(image: &Image, [width, height]: [u32; 2]) -> ImageDesc {
    let is_srgb = present::is_srgb(image.desc().format);
    let format = if is_srgb { vk::Format::B8G8R8A8_SRGB } else { vk::Format::B8G8R8A8_UNORM };
    ImageDesc::new_2d(format, width, height, vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST)
}

/// Leaves out alpha, which most pixmaps do not keep.
fn digest(pixels: &[u8]) -> u64 {
    let mut digest = DefaultHasher::new();
    pixels.as_chunks::<4>().0.iter().for_each(|pixel| digest.write(&pixel[..3]));
    digest.finish()
}

fn size_of_image(image: &Image) -> [u32; 2] {
    [image.desc().extent.width, image.desc().extent.height]
}

/// Whether an error comes from the window system, and so is no concern of GL's.
fn is_refusal(error: &Error) -> bool {
    matches!(error, Error::Unsupported(_) | Error::Vulkan(_))
}

/// What the window system refuses is left undone. The frame is then drawn offscreen, and showing that knows how to recover.
fn unless_refused<T: Default>(result: Result<T>) -> Result<T> {
    result.or_else(|error| if is_refusal(&error) { Ok(T::default()) } else { Err(error) })
}
