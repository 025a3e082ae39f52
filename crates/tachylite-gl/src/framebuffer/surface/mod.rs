//! The buffers of a window or pbuffer: the default framebuffer.
//!
//! They are plain offscreen images in GL's orientation, made when first used. A swap hands the back buffer to a
//! [`Presenter`] and leaves it as it was, unless the frame was drawn [directly](direct). Most programs never touch the
//! front buffer of a double-buffered surface, so it has no image until one does.

mod accumulation;
mod direct;
mod hud;

use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};
use tachylite_spec::Format;
use tachylite_vulkan::{Image, Stream, present, vk};

use self::direct::Route;
pub(crate) use self::hud::Hud;
use super::completeness::ImageFacts;
use super::object::Slot;
use super::points::Side;
use super::rectangle::Rectangle;
use super::transfer::{copy_rectangle, resolve_rectangle};
use crate::Result;
use crate::texture::{StoredImage, Uses};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SurfaceConfig {
    /// An sRGB format makes the surface sRGB-capable.
    pub color: Format,
    pub depth_stencil: Option<Format>,
    /// 0, or a count that the device has for both formats.
    pub samples: u32,
    pub double_buffered: bool,
    /// The compatibility profile keeps the accumulation buffer itself.
    pub has_accumulation: bool,
}

/// The window system's side of a window.
pub trait Presenter: Send {
    /// Shows an image, which has one sample and its bottom row first. Its bits are shown as they are, even if its format
    /// is an sRGB one.
    fn present(&mut self, stream: &mut Stream, image: &Arc<Image>) -> Result;

    /// The window's own next image, top row first, if it has one that can be drawn to. It need not have the format or the
    /// size that is asked for, and is not to be used once anything has been presented.
    fn acquire(&mut self, stream: &mut Stream, format: vk::Format, size: [u32; 2]) -> Result<Option<Arc<Image>>>;

    fn present_acquired(&mut self, stream: &mut Stream, size: [u32; 2]) -> Result;

    /// Copies the last frame that was presented into `target`, bottom row first, if it can be had.
    fn recall(&mut self, stream: &mut Stream, target: &Arc<Image>) -> Result;

    /// The window's size now, if it still exists.
    fn size(&mut self) -> Option<[u32; 2]>;

    /// The size that the next frame is to have, where that is known without asking the window system.
    fn announced_size(&mut self) -> Option<[u32; 2]>;
}

/// Contexts of any share group may use a surface, one after another.
pub struct Surface {
    config: SurfaceConfig,
    images: Mutex<Images>,
    accumulation: Mutex<accumulation::AccumulationBuffer>,
    presenter: Option<Mutex<Box<dyn Presenter>>>,
    hud: Option<Mutex<Hud>>,
}

#[derive(Default)]
struct Images {
    size: [u32; 2],
    front: Option<StoredImage>,
    back: Option<StoredImage>,
    depth_stencil: Option<StoredImage>,
    resolved: Option<StoredImage>,
    route: Route,
    has_swapped: bool,
    /// Whether the front buffer may have been drawn to since the window last showed it.
    front_is_unseen: bool,
}

impl Surface {
    /// A surface with no presenter is a pbuffer.
    pub fn new(config: SurfaceConfig, size: [u32; 2], presenter: Option<Box<dyn Presenter>>) -> Arc<Self> {
        let images = Mutex::new(Images { size, ..Images::default() });
        let hud = Hud::if_wanted().filter(|_| presenter.is_some()).map(Mutex::new);
        Arc::new(Self { config, images, accumulation: Mutex::default(), presenter: presenter.map(Mutex::new), hud })
    }

    /// Whether each swap changes a corner of the frame that the program may not have.
    pub fn has_hud(&self) -> bool {
        self.hud.is_some()
    }

    pub(crate) fn hud(&self) -> Option<MutexGuard<'_, Hud>> {
        self.hud.as_ref().map(Mutex::lock)
    }

    pub fn config(&self) -> &SurfaceConfig {
        &self.config
    }

    pub fn size(&self) -> [u32; 2] {
        self.images.lock().size
    }

    /// Changes the size, keeping the pixels that still fit, and says whether it differs from the last one.
    pub fn resize(&self, size: [u32; 2]) -> bool {
        std::mem::replace(&mut self.images.lock().size, size) != size
    }

    /// Takes the window's size, and says whether it changed.
    pub fn follow_window(&self) -> bool {
        let size = self.presenter.as_ref().and_then(|presenter| presenter.lock().size());
        size.is_some_and(|size| self.resize(size))
    }

    /// Takes the size that has been announced for the next frame, unless drawing has begun.
    pub fn follow_announced_size(&self) {
        let Some(presenter) = &self.presenter else { return };
        let images = &mut *self.images.lock();
        if !images.route.is_begun() {
            images.size = presenter.lock().announced_size().unwrap_or(images.size);
        }
    }

    /// Shows the back buffer, or the only one. A context that draws here must then validate its framebuffer again, as it
    /// does after [`ShareGroup::with_stream`](crate::ShareGroup::with_stream) and [`Gl::swap_buffers`](crate::Gl::swap_buffers).
    pub fn swap(&self, stream: &mut Stream) -> Result {
        self.follow_announced_size();
        let mut images = self.images.lock();
        if !self.present_directly(&mut images, stream)? {
            self.present_copy(&mut images, stream)?;
        }
        drop(images);
        self.follow_window();
        Ok(())
    }

    fn present_copy(&self, images: &mut Images, stream: &mut Stream) -> Result {
        let shown = self.color(images, stream, Side::Back)?;
        if self.config.double_buffered && images.front.is_some() {
            let front = self.color(images, stream, Side::Front)?;
            copy_rectangle(stream, &shown, Rectangle::of_size(images.size), &front, [0, 0])?;
        }
        images.has_swapped = true;
        let mut resolved = None;
        if self.presenter.is_some() {
            resolved = Some(self.resolve(images, stream, &shown)?);
            self.discard_at_swap(images, stream)?;
        }
        images.route.note_copied_frame();
        self.present(images, stream, &resolved.unwrap_or(shown))
    }

    /// A colour buffer with its samples resolved.
    pub fn single_sampled(&self, stream: &mut Stream, side: Side) -> Result<StoredImage> {
        let mut images = self.images.lock();
        self.turn_upright(&mut images, stream)?;
        let color = self.color(&mut images, stream, side)?;
        self.resolve(&mut images, stream, &color)
    }

    /// Shows the front buffer if it was drawn to, and says whether it was.
    pub(crate) fn show_front(&self, stream: &mut Stream) -> Result<bool> {
        let mut images = self.images.lock();
        if !images.front_is_unseen || self.presenter.is_none() {
            return Ok(false);
        }
        let front = self.color(&mut images, stream, Side::Front)?;
        self.present(&mut images, stream, &front)?;
        drop(images);
        self.follow_window();
        Ok(true)
    }

    fn present(&self, images: &mut Images, stream: &mut Stream, color: &StoredImage) -> Result {
        images.front_is_unseen = false;
        let Some(presenter) = &self.presenter else { return Ok(()) };
        let resolved = self.resolve(images, stream, color)?;
        presenter.lock().present(stream, &resolved.image())
    }

    fn resolve(&self, images: &mut Images, stream: &mut Stream, color: &StoredImage) -> Result<StoredImage> {
        if color.samples() == 0 {
            return Ok(color.clone());
        }
        let resolved = self.fit(&mut images.resolved, stream, self.config.color, images.size, 0)?;
        resolve_rectangle(stream, color, Rectangle::of_size(images.size), &resolved, [0, 0])?;
        Ok(resolved)
    }

    fn color(&self, images: &mut Images, stream: &mut Stream, side: Side) -> Result<StoredImage> {
        let (SurfaceConfig { color, samples, double_buffered, .. }, size) = (self.config, images.size);
        if side == Side::Back && double_buffered {
            return self.fit(&mut images.back, stream, color, size, samples);
        }
        // The back buffer is the best record there is of what the last swap showed.
        let is_ours = |back: &StoredImage| Arc::ptr_eq(back.image().device(), stream.device());
        let shown = images.back.clone().filter(|back| images.front.is_none() && images.has_swapped && is_ours(back));
        let front = self.fit(&mut images.front, stream, color, size, samples)?;
        if let Some(shown) = shown {
            copy_overlap(stream, &shown, &front)?;
        }
        Ok(front)
    }

    /// The image in `place`, made or replaced so that it has `size`. An empty surface still has a pixel.
    fn fit(
        &self,
        place: &mut Option<StoredImage>,
        stream: &mut Stream,
        format: Format,
        size: [u32; 2],
        samples: u32,
    ) -> Result<StoredImage> {
        let [width, height] = size.map(|side| side.max(1));
        // A surface outlives a lost device, but its pixels do not.
        place.take_if(|image| !Arc::ptr_eq(image.image().device(), stream.device()));
        if let Some(image) = place.as_ref().filter(|image| image.size() == [width, height, 1]) {
            return Ok(image.clone());
        }
        // With the window's own order of channels, drawing straight to it needs no new pipeline.
        let is_like_window =
            self.presenter.is_some() && (self.can_be_drawn_directly() || present::prefers_copies(stream.device()));
        let uses = if is_like_window { Uses::COPIED_TO_WINDOW } else { Uses::empty() };
        let image = StoredImage::allocate(stream, format, [width, height], samples, uses)?;
        if let Some(old) = place {
            copy_overlap(stream, old, &image)?;
        }
        Ok(place.insert(image).clone())
    }

    pub(super) fn facts(&self, slot: Slot) -> Option<ImageFacts> {
        Some(ImageFacts { samples: self.config.samples, ..ImageFacts::plain(self.format(slot)?, self.size()) })
    }

    fn format(&self, slot: Slot) -> Option<Format> {
        match slot {
            Slot::Window(Side::Front) => Some(self.config.color),
            Slot::Window(Side::Back) => self.config.double_buffered.then_some(self.config.color),
            Slot::Depth => self.config.depth_stencil.filter(|format| format.has_depth()),
            Slot::Stencil => self.config.depth_stencil.filter(|format| format.has_stencil()),
            Slot::Color(_) => None,
        }
    }

    pub(crate) fn image(&self, stream: &mut Stream, slot: Slot) -> Result<Option<StoredImage>> {
        let Some(format) = self.format(slot) else { return Ok(None) };
        let images = &mut *self.images.lock();
        match slot {
            Slot::Window(side) if images.route.is_upside_down() => {
                Ok(images.route.acquired().filter(|_| side == Side::Back).cloned())
            }
            Slot::Window(side) => self.color(images, stream, side).map(Some),
            _ => self.fit(&mut images.depth_stencil, stream, format, images.size, self.config.samples).map(Some),
        }
    }

    pub(crate) fn note_front_drawing(&self) {
        self.images.lock().front_is_unseen = true;
    }
}

fn copy_overlap(stream: &mut Stream, source: &StoredImage, target: &StoredImage) -> Result {
    let overlap = Rectangle::of_size([0, 1].map(|axis| source.size()[axis].min(target.size()[axis])));
    copy_rectangle(stream, source, overlap, target, [0, 0])
}
