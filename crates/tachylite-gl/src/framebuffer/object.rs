//! Framebuffer objects: their attachments, and which of those are drawn to and read from (sections 9.2, 17.4.1, 18.2.1).
//!
//! The default framebuffer is a [`Framebuffer`] too, whose buffers are a [`Surface`]'s.

use std::sync::Arc;

use parking_lot::Mutex;
use smallvec::SmallVec;
use tachylite_spec::gl_enum;

use super::points::{ColorBuffer, Side, WindowBuffer};
use super::renderbuffer::Renderbuffer;
use super::surface::Surface;
use crate::profile::MAX_DRAW_BUFFERS;
use crate::texture::{StoredImage, Texture};
use crate::{Object, Result};

pub struct Framebuffer {
    pub(crate) buffers: Buffers,
    pub(crate) draw_buffers: [ColorBuffer; MAX_DRAW_BUFFERS],
    pub(crate) read_buffer: ColorBuffer,
    pub(crate) locations: SampleLocations,
}

/// The state of ARB_sample_locations. The grid is one pixel, so using it changes nothing.
#[derive(Clone, Copy)]
pub(crate) struct SampleLocations {
    pub are_used: bool,
    pub uses_grid: bool,
    pub table: [[f32; 2]; 16],
}

pub(crate) enum Buffers {
    Window(Option<Arc<Surface>>),
    Attached(Box<Attachments>),
}

#[derive(Default)]
pub(crate) struct Attachments {
    pub colors: [Option<Attachment>; MAX_DRAW_BUFFERS],
    pub depth: Option<Attachment>,
    pub stencil: Option<Attachment>,
    /// Indexed by [`FramebufferParameter`].
    pub parameters: [u32; FramebufferParameter::ALL.len()],
    /// The images that last served as [intermediates](super::Intermediate), which will serve again.
    pub spares: Mutex<Vec<StoredImage>>,
}

gl_enum! {
    /// What `glFramebufferParameteri` sets. The first five shape a framebuffer that has no attachment (section 9.2.1).
    pub enum FramebufferParameter("a framebuffer parameter") {
        Width = FRAMEBUFFER_DEFAULT_WIDTH,
        Height = FRAMEBUFFER_DEFAULT_HEIGHT,
        Layers = FRAMEBUFFER_DEFAULT_LAYERS,
        Samples = FRAMEBUFFER_DEFAULT_SAMPLES,
        FixedSampleLocations = FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS,
FlipY = FRAMEBUFFER_FLIP_Y_MESA,
        SampleLocations = FRAMEBUFFER_PROGRAMMABLE_SAMPLE_LOCATIONS_ARB,
        SampleLocationGrid = FRAMEBUFFER_SAMPLE_LOCATION_PIXEL_GRID_ARB,
    }
}

/// A place in a framebuffer that may hold an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Color(u8),
    Window(Side),
    Depth,
    Stencil,
}

impl Attachments {
    pub fn get(&self, slot: Slot) -> Option<&Attachment> {
        match slot {
            Slot::Color(index) => self.colors.get(usize::from(index))?.as_ref(),
            Slot::Window(_) => None,
            Slot::Depth => self.depth.as_ref(),
            Slot::Stencil => self.stencil.as_ref(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Slot, &Attachment)> {
        let slots = (0..MAX_DRAW_BUFFERS as u8).map(Slot::Color).chain([Slot::Depth, Slot::Stencil]);
        slots.filter_map(|slot| Some((slot, self.get(slot)?)))
    }
}

fn not_an_object() -> crate::Error {
    crate::error!(InvalidOperation, "the call needs a framebuffer object, not the default framebuffer")
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Attachment {
    Renderbuffer(Object<Renderbuffer>),
    Texture {
        texture: Object<Texture>,
        level: u32,
        /// The layer, slice or face. `None` for a layered attachment, which has them all.
        layer: Option<u32>,
        /// How many layers from `layer` on each draw goes to, or 0 if it is not multiview.
        views: u32,
        /// The samples that draws have although the texture has none, or 0.
        implicit_samples: u32,
    },
}

impl Attachment {
    pub fn is_of(&self, texture: &Object<Texture>) -> bool {
        matches!(self, Self::Texture { texture: own, .. } if own == texture)
    }
}

impl Framebuffer {
    pub(crate) fn new() -> Self {
        Self::selecting(Buffers::Attached(Box::default()), ColorBuffer::Attachment(0))
    }

    /// A default framebuffer that has no surface yet.
    pub(super) fn window() -> Self {
        Self::selecting(Buffers::Window(None), ColorBuffer::None)
    }

    fn selecting(buffers: Buffers, selected: ColorBuffer) -> Self {
        let mut draw_buffers = [ColorBuffer::None; MAX_DRAW_BUFFERS];
        draw_buffers[0] = selected;
        let locations = SampleLocations { are_used: false, uses_grid: false, table: [[0.5; 2]; 16] };
        Self { buffers, draw_buffers, read_buffer: selected, locations }
    }

    pub fn is_default(&self) -> bool {
        matches!(self.buffers, Buffers::Window(_))
    }

    /// Whether MESA_framebuffer_flip_y makes the last row of its images the bottom one.
    pub(crate) fn is_flipped(&self) -> bool {
        matches!(&self.buffers, Buffers::Attached(own) if own.parameters[FramebufferParameter::FlipY as usize] != 0)
    }

    pub fn surface(&self) -> Option<&Arc<Surface>> {
        match &self.buffers {
            Buffers::Window(surface) => surface.as_ref(),
            Buffers::Attached(_) => None,
        }
    }

    pub(crate) fn attachments(&self) -> Result<&Attachments> {
        match &self.buffers {
            Buffers::Attached(attachments) => Ok(attachments),
            Buffers::Window(_) => Err(not_an_object()),
        }
    }

    pub(crate) fn attachments_mut(&mut self) -> Result<&mut Attachments> {
        match &mut self.buffers {
            Buffers::Attached(attachments) => Ok(attachments),
            Buffers::Window(_) => Err(not_an_object()),
        }
    }

    /// The colour buffer that stands for them all in a query.
    pub(crate) fn first_color_slot(&self) -> Option<Slot> {
        if self.is_default() {
            return Some(Slot::Window(Side::Front));
        }
        self.draw_slots().iter().find_map(|&(_, slot)| slot.filter(|&slot| self.facts(slot).is_some()))
    }

    pub fn draw_buffers(&self) -> &[ColorBuffer; MAX_DRAW_BUFFERS] {
        &self.draw_buffers
    }

    pub fn read_buffer(&self) -> ColorBuffer {
        self.read_buffer
    }

    /// The slots that a selection stands for. On a surface with one buffer, every name for a left buffer means that one.
    pub(crate) fn slots(&self, buffer: ColorBuffer) -> SmallVec<[Slot; 2]> {
        let is_double = self.surface().is_some_and(|surface| surface.config().double_buffered);
        match buffer {
            ColorBuffer::None => SmallVec::new(),
            ColorBuffer::Attachment(index) => [Slot::Color(index)].into_iter().collect(),
            ColorBuffer::Window(buffer) if is_double => buffer.sides().iter().copied().map(Slot::Window).collect(),
            ColorBuffer::Window(buffer) => buffer.sides().iter().take(1).map(|_| Slot::Window(Side::Front)).collect(),
        }
    }

    pub(crate) fn read_slot(&self) -> Option<Slot> {
        self.slots(self.read_buffer).first().copied()
    }

    /// For each colour output, the draw buffer whose state applies to it, and where it goes. The two differ only when
    /// one draw buffer names both sides of a window.
    pub(crate) fn draw_slots(&self) -> SmallVec<[(u8, Option<Slot>); MAX_DRAW_BUFFERS]> {
        let first = self.slots(self.draw_buffers[0]);
        if first.len() > 1 {
            return first.into_iter().map(|slot| (0, Some(slot))).collect();
        }
        let count =
            self.draw_buffers.iter().rposition(|&buffer| buffer != ColorBuffer::None).map_or(0, |last| last + 1);
        (0..count).map(|index| (index as u8, self.slots(self.draw_buffers[index]).first().copied())).collect()
    }

    /// The draw and read buffers follow the surface for as long as they have their initial values.
    pub(crate) fn set_surface(&mut self, surface: Option<Arc<Surface>>, is_es: bool) {
        let initial = |surface: Option<&Arc<Surface>>| match surface {
            None => ColorBuffer::None,
            Some(surface) if is_es || surface.config().double_buffered => ColorBuffer::Window(WindowBuffer::Back),
            Some(_) => ColorBuffer::Window(WindowBuffer::Front),
        };
        let (old, new) = (initial(self.surface()), initial(surface.as_ref()));
        for selected in [&mut self.draw_buffers[0], &mut self.read_buffer] {
            if *selected == old {
                *selected = new;
            }
        }
        self.buffers = Buffers::Window(surface);
    }
}
