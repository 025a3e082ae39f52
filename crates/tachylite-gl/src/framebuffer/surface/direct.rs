//! Drawing straight to a window's own images, which spares each frame a copy.
//!
//! A window's first row is its top one, and only draws and clears know how to work upside down. So a surface does this only
//! after a run of frames that were cleared, drawn and swapped, and nothing else. Anything else turns it upright again,
//! with all that it holds. The offscreen back buffer has the same format as the window, so no pipeline changes either way.

use std::sync::Arc;

use tachylite_spec::Format;
use tachylite_vulkan::{Image, Stream, present};

use super::{Images, Surface};
use crate::Result;
use crate::texture::{Store, StoredImage, Uses};

/// The run of plain frames that comes first. Each return doubles it, so a program that reads now and then stops paying.
const FIRST_RUN: u32 = 8;
const LONGEST_RUN: u32 = 4096;

/// Where the back buffer is. The depth and stencil buffer is upside down whenever that is the window's.
#[derive(Default)]
enum Back {
    #[default]
    Offscreen,
    Acquired(StoredImage),
    /// Handed to the window, with the next image not yet acquired.
    Presented,
}

pub(super) struct Route {
    back: Back,
    /// Whether this frame has had all of its colour cleared, and whether anything has been drawn or cleared at all.
    is_cleared: bool,
    is_begun: bool,
    /// Whether the command that is about to draw replaces all of the depth and stencil buffer.
    replaces_depth_stencil: bool,
    /// Whether one has in this frame.
    has_replaced_depth_stencil: bool,
    plain_frames: u32,
    /// `None` once the surface has to stay offscreen.
    wanted_run: Option<u32>,
}

impl Default for Route {
    fn default() -> Self {
        Self {
            back: Back::Offscreen,
            is_cleared: false,
            is_begun: false,
            replaces_depth_stencil: false,
            has_replaced_depth_stencil: false,
            plain_frames: 0,
            wanted_run: Some(FIRST_RUN),
        }
    }
}

impl Route {
    pub fn is_upside_down(&self) -> bool {
        !matches!(self.back, Back::Offscreen)
    }

    pub fn is_begun(&self) -> bool {
        self.is_begun
    }

    pub fn acquired(&self) -> Option<&StoredImage> {
        if let Back::Acquired(image) = &self.back { Some(image) } else { None }
    }

    pub fn note_copied_frame(&mut self) {
        self.plain_frames = if self.is_cleared { self.plain_frames.saturating_add(1) } else { 0 };
        (self.is_cleared, self.is_begun) = (false, false);
    }

    fn is_due(&self) -> bool {
        !self.is_begun && self.wanted_run.is_some_and(|run| self.plain_frames >= run)
    }

    /// Starts the run again, a longer one, and returns where the back buffer was.
    fn go_offscreen(&mut self) -> Back {
        (self.plain_frames, self.wanted_run) = (0, self.wanted_run.map(|run| (2 * run).min(LONGEST_RUN)));
        std::mem::take(&mut self.back)
    }
}

impl Surface {
    /// Promises that from the next swap on, the back buffer stays as it was. Says whether the last swap left it so too.
    pub fn keep_contents(&self) -> bool {
        let route = &mut self.images.lock().route;
        route.wanted_run = None;
        !route.is_upside_down()
    }

    /// Whether a stream may have work on one of the window's images that it has not submitted.
    pub fn holds_window_image(&self) -> bool {
        self.images.lock().route.acquired().is_some()
    }

    /// Finishes with the window's image, given the stream that drew to it if that is still there.
    pub fn release_window_image(&self, stream: Option<&mut Stream>) -> Result {
        let images = &mut *self.images.lock();
        match stream {
            _ if images.route.acquired().is_none() => Ok(()),
            Some(stream) => self.turn_upright(images, stream).and(stream.flush().map(drop).map_err(Into::into)),
            None => {
                images.route.go_offscreen();
                Ok(())
            }
        }
    }

    pub(crate) fn note_cleared(&self) {
        self.images.lock().route.is_cleared = true;
    }

    /// Says that the draws which are prepared for next leave nothing of the depth and stencil buffer.
    pub(crate) fn note_depth_stencil_replaced(&self) {
        let route = &mut self.images.lock().route;
        (route.replaces_depth_stencil, route.has_replaced_depth_stencil) = (true, true);
    }

    /// Spares the frame's last render pass storing what a swap leaves undefined, after a run of frames that needed none of it.
    pub(super) fn discard_at_swap(&self, images: &mut Images, stream: &mut Stream) -> Result {
        let Images { route, back, depth_stencil, front, .. } = images;
        let is_depth_stencil_spent = std::mem::take(&mut route.has_replaced_depth_stencil);
        let is_plain =
            route.is_cleared && route.wanted_run.is_some_and(|run| route.plain_frames >= run) && front.is_none();
        if !is_plain || !self.config.double_buffered || !stream.device().policy().discards_at_swap {
            return Ok(());
        }
        let samples = back.as_ref().filter(|_| self.config.samples > 0);
        for image in samples.into_iter().chain(depth_stencil.as_ref().filter(|_| is_depth_stencil_spent)) {
            let image = image.image();
            if Arc::ptr_eq(image.device(), stream.device()) {
                stream.invalidate_image(&image, image.desc().subresources())?;
            }
        }
        Ok(())
    }

    /// An sRGB surface needs views in two formats, and a multisampled one has to be resolved.
    pub(super) fn can_be_drawn_directly(&self) -> bool {
        matches!(self.config.color, Format::Rgba8 | Format::Rgb8) && self.config.samples == 0
    }

    pub(crate) fn is_upside_down(&self) -> bool {
        self.images.lock().route.is_upside_down()
    }

    pub(crate) fn prepare_for_transfers(&self, stream: &mut Stream) -> Result {
        self.turn_upright(&mut self.images.lock(), stream)
    }

    /// Decides where draws go, and says whether that is upside down.
    pub(crate) fn prepare_for_draws(&self, stream: &mut Stream) -> Result<bool> {
        let images = &mut *self.images.lock();
        let is_due = images.route.is_due() && images.front.is_none();
        let keeps_depth_stencil = !std::mem::take(&mut images.route.replaces_depth_stencil);
        images.route.is_begun = true;
        match &images.route.back {
            Back::Acquired(image) if fits(&image.image(), images.size, stream) => {}
            Back::Acquired(_) => self.turn_upright(images, stream)?,
            Back::Offscreen if !is_due => {}
            Back::Offscreen | Back::Presented => {
                let was_upside_down = images.route.is_upside_down();
                let acquired = if is_due { self.acquire(images, stream) } else { Ok(None) };
                images.route.back = match &acquired {
                    Ok(Some(image)) => Back::Acquired(image.clone()),
                    _ => {
                        images.route.go_offscreen();
                        Back::Offscreen
                    }
                };
                if keeps_depth_stencil && images.route.is_upside_down() != was_upside_down {
                    turn_over(&mut images.depth_stencil, stream)?;
                }
                acquired?;
            }
        }
        Ok(images.route.is_upside_down())
    }

    fn acquire(&self, images: &Images, stream: &mut Stream) -> Result<Option<StoredImage>> {
        let back = images.back.as_ref().filter(|_| self.can_be_drawn_directly());
        let Some((presenter, format)) = self.presenter.as_ref().zip(back.map(StoredImage::actual)) else {
            return Ok(None);
        };
        let image = presenter.lock().acquire(stream, format.vk, images.size)?;
        let image = image.filter(|image| image.desc().format == format.vk && fits(image, images.size, stream));
        Ok(image.map(|image| Store::adopt(image, format).level(0, self.config.color)))
    }

    /// Shows the frame and says so, if it is in the window's image and the next can be too. Otherwise leaves it offscreen.
    pub(super) fn present_directly(&self, images: &mut Images, stream: &mut Stream) -> Result<bool> {
        let route = &images.route;
        let is_plain = route.is_cleared && route.wanted_run.is_some();
        let is_ready = route.acquired().is_some_and(|image| fits(&image.image(), images.size, stream));
        if let (Some(presenter), true) = (&self.presenter, is_plain && is_ready) {
            self.discard_at_swap(images, stream)?;
            let route = &mut images.route;
            (route.back, route.is_cleared, route.is_begun) = (Back::Presented, false, false);
            return presenter.lock().present_acquired(stream, images.size).map(|()| true);
        }
        if images.route.is_upside_down() {
            self.turn_upright(images, stream)?;
        }
        Ok(false)
    }

    /// Brings the buffers offscreen, where any command can use them.
    pub(super) fn turn_upright(&self, images: &mut Images, stream: &mut Stream) -> Result {
        images.route.plain_frames = 0;
        if !images.route.is_upside_down() {
            return Ok(());
        }
        let was = images.route.go_offscreen();
        let size = if let Back::Acquired(image) = &was { [image.size()[0], image.size()[1]] } else { images.size };
        let back = self.fit(&mut images.back, stream, self.config.color, size, 0)?.image();
        match (was, &self.presenter) {
            (Back::Acquired(image), _) if fits(&image.image(), size, stream) => {
                present::flip_into(stream, &image.image(), &back)?;
            }
            (Back::Presented, Some(presenter)) => {
                // This can make the window flicker, so it is not risked twice.
                images.route.wanted_run = None;
                presenter.lock().recall(stream, &back)?;
            }
            _ => {}
        }
        turn_over(&mut images.depth_stencil, stream)
    }
}

/// A surface outlives a lost device, and follows its window's size.
fn fits(image: &Image, size: [u32; 2], stream: &Stream) -> bool {
    let extent = image.desc().extent;
    [extent.width, extent.height] == size && Arc::ptr_eq(image.device(), stream.device())
}

/// Replaces an image with one that has its rows in the other order.
fn turn_over(place: &mut Option<StoredImage>, stream: &mut Stream) -> Result {
    let Some(old) = place.take().filter(|old| Arc::ptr_eq(old.image().device(), stream.device())) else {
        return Ok(());
    };
    let new = StoredImage::allocate(stream, old.format(), [old.size()[0], old.size()[1]], 0, Uses::empty())?;
    Ok(present::flip_into(stream, &old.image(), &place.insert(new).image())?)
}
