//! Framebuffer objects, their names and the two bindings (section 9.2).
//!
//! The default framebuffer is a [`Framebuffer`] too, whose buffers are a [`Surface`]'s.

use std::sync::Arc;

use tachylite_spec::gl_enum;

use super::attach::Attachment;
use super::limits::FramebufferLimits;
use super::points::{ColorBuffer, FramebufferTarget, Side};
use super::surface::Surface;
use crate::profile::{MAX_DRAW_BUFFERS, Since};
use crate::{Dirty, Gl, Name, Naming, Object, Result, require};

pub struct Framebuffer {
    pub(super) buffers: Buffers,
    pub(super) draw_buffers: [ColorBuffer; MAX_DRAW_BUFFERS],
    pub(super) read_buffer: ColorBuffer,
}

pub(super) enum Buffers {
    Window(Option<Arc<Surface>>),
    Attached(Box<Attachments>),
}

#[derive(Default)]
pub(super) struct Attachments {
    pub colors: [Option<Attachment>; MAX_DRAW_BUFFERS],
    pub depth: Option<Attachment>,
    pub stencil: Option<Attachment>,
    /// Indexed by [`FramebufferParameter`].
    pub parameters: [u32; FramebufferParameter::ALL.len()],
}

gl_enum! {
    /// The shape of a framebuffer that has no attachment (section 9.2.1).
    pub enum FramebufferParameter("a framebuffer parameter") {
        Width = FRAMEBUFFER_DEFAULT_WIDTH,
        Height = FRAMEBUFFER_DEFAULT_HEIGHT,
        Layers = FRAMEBUFFER_DEFAULT_LAYERS,
        Samples = FRAMEBUFFER_DEFAULT_SAMPLES,
        FixedSampleLocations = FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS,
    }
}

/// A place in a framebuffer that may hold an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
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

impl Framebuffer {
    fn new() -> Self {
        Self::selecting(Buffers::Attached(Box::default()), ColorBuffer::Attachment(0))
    }

    /// A default framebuffer that has no surface yet.
    pub(super) fn window() -> Self {
        Self::selecting(Buffers::Window(None), ColorBuffer::None)
    }

    fn selecting(buffers: Buffers, selected: ColorBuffer) -> Self {
        let mut draw_buffers = [ColorBuffer::None; MAX_DRAW_BUFFERS];
        draw_buffers[0] = selected;
        Self { buffers, draw_buffers, read_buffer: selected }
    }

    pub fn is_default(&self) -> bool {
        matches!(self.buffers, Buffers::Window(_))
    }

    pub fn surface(&self) -> Option<&Arc<Surface>> {
        match &self.buffers {
            Buffers::Window(surface) => surface.as_ref(),
            Buffers::Attached(_) => None,
        }
    }

    pub(super) fn attachments(&self) -> Result<&Attachments> {
        match &self.buffers {
            Buffers::Attached(attachments) => Ok(attachments),
            Buffers::Window(_) => Err(not_an_object()),
        }
    }

    pub(super) fn attachments_mut(&mut self) -> Result<&mut Attachments> {
        match &mut self.buffers {
            Buffers::Attached(attachments) => Ok(attachments),
            Buffers::Window(_) => Err(not_an_object()),
        }
    }
}

fn not_an_object() -> crate::Error {
    crate::error!(InvalidOperation, "the call needs a framebuffer object, not the default framebuffer")
}

impl Gl<'_> {
    pub fn create_framebuffer(&mut self) -> Name {
        self.state.framebuffers.objects.create(Framebuffer::new()).name()
    }

    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, name: Name, naming: Naming) -> Result {
        let state = &mut self.state.framebuffers;
        let (draw, read) = if name.is_zero() {
            (state.default_draw.clone(), state.default_read.clone())
        } else {
            let object = state.objects.get_or_make(name, naming, Framebuffer::new)?;
            (object.clone(), object)
        };
        if target != FramebufferTarget::Draw {
            state.read = read;
        }
        if target != FramebufferTarget::Read && state.draw != draw {
            state.draw = draw;
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
        Ok(())
    }

    pub fn delete_framebuffer(&mut self, name: Name) {
        let state = &mut self.state.framebuffers;
        let Some(object) = state.objects.remove(name) else { return };
        if state.read == object {
            state.read = state.default_read.clone();
        }
        if state.draw == object {
            state.draw = state.default_draw.clone();
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }

    pub fn bound_framebuffer(&self, target: FramebufferTarget) -> Object<Framebuffer> {
        let state = &self.state.framebuffers;
        if target == FramebufferTarget::Read { state.read.clone() } else { state.draw.clone() }
    }

    /// The framebuffer of a direct state access command. Zero is the default one of `target`.
    pub fn named_framebuffer(&self, name: Name, target: FramebufferTarget) -> Result<Object<Framebuffer>> {
        let state = &self.state.framebuffers;
        match (name, target) {
            (Name::ZERO, FramebufferTarget::Read) => Ok(state.default_read.clone()),
            (Name::ZERO, _) => Ok(state.default_draw.clone()),
            _ => state.objects.get(name),
        }
    }

    pub(super) fn framebuffer_changed(&mut self, framebuffer: &Object<Framebuffer>) {
        if *framebuffer == self.state.framebuffers.draw {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }

    /// Takes whatever `is_gone` picks out of the bound framebuffers. Other framebuffers keep it (section 5.1.2).
    pub(super) fn detach_from_bound(&mut self, is_gone: impl Fn(&Attachment) -> bool) {
        for framebuffer in [&self.state.framebuffers.draw, &self.state.framebuffers.read] {
            if let Buffers::Attached(attachments) = &mut framebuffer.borrow_mut().buffers {
                let Attachments { colors, depth, stencil, .. } = &mut **attachments;
                for place in colors.iter_mut().chain([depth, stencil]) {
                    if place.take_if(|attachment| is_gone(attachment)).is_some() {
                        self.state.dirty |= Dirty::FRAMEBUFFER;
                    }
                }
            }
        }
    }

    pub(super) fn check_framebuffer_parameter(&self, parameter: FramebufferParameter) -> Result {
        let exists = match parameter {
            FramebufferParameter::Layers => self.profile.api.is_desktop(),
            _ => self.profile.since(Since::ES_3_1),
        };
        require!(exists, InvalidEnum, "{parameter} does not exist in this context");
        Ok(())
    }

    /// `glFramebufferParameteri`.
    pub fn set_framebuffer_parameter(
        &mut self,
        framebuffer: &Object<Framebuffer>,
        parameter: FramebufferParameter,
        value: i32,
    ) -> Result {
        self.check_framebuffer_parameter(parameter)?;
        framebuffer.borrow().attachments()?;
        let limits = FramebufferLimits::of(self);
        let (value, max) = match parameter {
            FramebufferParameter::Width => (value, limits.width),
            FramebufferParameter::Height => (value, limits.height),
            FramebufferParameter::Layers => (value, limits.layers),
            FramebufferParameter::Samples => (value, limits.samples),
            FramebufferParameter::FixedSampleLocations => ((value != 0).into(), 1),
        };
        require!(value.cast_unsigned() <= max, InvalidValue, "{parameter} must be from 0 to {max}, not {value}");
        framebuffer.borrow_mut().attachments_mut()?.parameters[parameter as usize] = value.cast_unsigned();
        self.framebuffer_changed(framebuffer);
        Ok(())
    }
}
