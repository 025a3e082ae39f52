//! The commands on framebuffers and renderbuffers (chapter 9), and those that work on a whole one (section 17.4,
//! chapter 18).

mod attach;
mod blit;
mod clear;
mod completeness;
mod copy_texture;
mod intermediate;
mod limits;
mod locations;
mod queries;
mod read;
mod renderbuffer;
mod selection;
mod surface;
mod targets;
mod transfer;

pub use self::attach::TexturePart;
pub use self::blit::{BlitFilter, BlitRequest};
pub use self::clear::{BufferClear, ClearColor};
use self::limits::FramebufferLimits;
pub(super) use self::queries::get;
pub use self::read::ReadSource;
use crate::framebuffer::{Framebuffer, FramebufferParameter, FramebufferTarget};
use crate::profile::{Extension, Since};
use crate::{Dirty, Gl, Name, Naming, Object, Result, require};

impl Gl<'_> {
    /// `glCreateFramebuffers`.
    pub fn create_framebuffer(&mut self) -> Name {
        self.state.framebuffers.names_mut().create(Framebuffer::new()).name()
    }

    /// The framebuffer of a command of EXT_direct_state_access, made now if this is the name's first use.
    pub fn make_framebuffer(&mut self, name: Name) -> Result<Object<Framebuffer>> {
        match name {
            Name::ZERO => self.named_framebuffer(name, FramebufferTarget::Draw),
            _ => self.state.framebuffers.names_mut().get_or_make(name, Naming::Free, Framebuffer::new),
        }
    }

    /// `glBindFramebuffer`.
    pub fn bind_framebuffer(&mut self, target: FramebufferTarget, name: Name, naming: Naming) -> Result {
        self.state.dirty |= self.state.framebuffers.bind(target, name, naming)?;
        Ok(())
    }

    /// `glDeleteFramebuffers`.
    pub fn delete_framebuffer(&mut self, name: Name) {
        self.state.dirty |= self.state.framebuffers.delete(name);
    }

    pub fn bound_framebuffer(&self, target: FramebufferTarget) -> Object<Framebuffer> {
        let state = &self.state.framebuffers;
        if target == FramebufferTarget::Read { state.read().clone() } else { state.draw().clone() }
    }

    /// The framebuffer of a direct state access command. Zero is the default one of `target`.
    pub fn named_framebuffer(&self, name: Name, target: FramebufferTarget) -> Result<Object<Framebuffer>> {
        let state = &self.state.framebuffers;
        if name.is_zero() { Ok(state.default_framebuffer(target).clone()) } else { state.names().get(name) }
    }

    pub(super) fn framebuffer_changed(&mut self, framebuffer: &Object<Framebuffer>) {
        if *framebuffer == *self.state.framebuffers.draw() {
            self.state.dirty |= Dirty::FRAMEBUFFER;
        }
    }

    pub(super) fn check_framebuffer_parameter(&self, parameter: FramebufferParameter) -> Result {
        let exists = match parameter {
            FramebufferParameter::Layers => self.profile.desktop_or(Extension::OES_geometry_shader),
            FramebufferParameter::FlipY => self.profile.since(Since::ES_3_0),
            FramebufferParameter::SampleLocations | FramebufferParameter::SampleLocationGrid => {
                self.profile.lists(Extension::NV_sample_locations)
            }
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
        let (limits, mut state) = (FramebufferLimits::of(self), framebuffer.borrow_mut());
        match parameter {
            FramebufferParameter::SampleLocations => state.locations.are_used = value != 0,
            FramebufferParameter::SampleLocationGrid => state.locations.uses_grid = value != 0,
            _ => {
                let parameters = &mut state.attachments_mut()?.parameters;
                let (value, max) = match parameter {
                    FramebufferParameter::Width => (value, limits.width),
                    FramebufferParameter::Height => (value, limits.height),
                    FramebufferParameter::Layers => (value, limits.layers),
                    FramebufferParameter::Samples => (value, limits.samples),
                    _ => ((value != 0).into(), 1),
                };
                require!(
                    value.cast_unsigned() <= max,
                    InvalidValue,
                    "{parameter} must be from 0 to {max}, not {value}"
                );
                parameters[parameter as usize] = value.cast_unsigned();
            }
        }
        drop(state);
        self.framebuffer_changed(framebuffer);
        Ok(())
    }
}
