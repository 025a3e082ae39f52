//! Renderbuffer objects.

use tachylite_gl::framebuffer::{Renderbuffer, RenderbufferTarget};
use tachylite_gl::{Name, Naming, Result};

use crate::commands::{Commands, make_names};
use crate::pointer::{List, Out};

impl Commands<'_> {
    pub(crate) fn glGenRenderbuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.renderbuffers_mut().reserve());
    }

    pub(crate) fn glCreateRenderbuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.renderbuffers_mut().create(Renderbuffer::default()).name());
    }

    pub(crate) fn glDeleteRenderbuffers(&mut self, _count: usize, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_renderbuffer(Name(name)));
    }

    pub(crate) fn glIsRenderbuffer(&mut self, name: Name) -> bool {
        self.gl.renderbuffers().find(name).is_some()
    }

    pub(crate) fn glBindRenderbuffer(&mut self, _: RenderbufferTarget, name: Name) -> Result {
        self.gl.bind_renderbuffer(name, self.gl.profile().naming())
    }

    pub(crate) fn glBindRenderbufferEXT(&mut self, _: RenderbufferTarget, name: Name) -> Result {
        self.gl.bind_renderbuffer(name, Naming::Free)
    }

    pub(crate) fn glRenderbufferStorage(
        &mut self,
        target: RenderbufferTarget,
        format: u32,
        width: u32,
        height: u32,
    ) -> Result {
        self.glRenderbufferStorageMultisample(target, 0, format, width, height)
    }

    pub(crate) fn glRenderbufferStorageMultisample(
        &mut self,
        _: RenderbufferTarget,
        samples: u32,
        format: u32,
        width: u32,
        height: u32,
    ) -> Result {
        let renderbuffer = self.gl.bound_renderbuffer()?;
        self.gl.set_renderbuffer_storage(&renderbuffer, self.gl.renderbuffer_format(format)?, [width, height], samples)
    }

    pub(crate) fn glRenderbufferStorageMultisampleEXT(
        &mut self,
        target: RenderbufferTarget,
        samples: u32,
        format: u32,
        width: u32,
        height: u32,
    ) -> Result {
        if self.gl.profile().api.is_desktop() {
            return self.glRenderbufferStorageMultisample(target, samples, format, width, height);
        }
        let (renderbuffer, format) = (self.gl.bound_renderbuffer()?, self.gl.renderbuffer_format(format)?);
        self.gl.set_implicitly_resolved_storage(&renderbuffer, format, [width, height], samples)
    }

    pub(crate) fn glNamedRenderbufferStorage(&mut self, name: Name, format: u32, width: u32, height: u32) -> Result {
        self.glNamedRenderbufferStorageMultisample(name, 0, format, width, height)
    }

    pub(crate) fn glNamedRenderbufferStorageMultisample(
        &mut self,
        name: Name,
        samples: u32,
        format: u32,
        width: u32,
        height: u32,
    ) -> Result {
        let renderbuffer = self.gl.renderbuffers().get(name)?;
        self.gl.set_renderbuffer_storage(&renderbuffer, self.gl.renderbuffer_format(format)?, [width, height], samples)
    }

    pub(crate) fn glGetRenderbufferParameteriv(
        &mut self,
        _: RenderbufferTarget,
        parameter: u32,
        value: Out<i32>,
    ) -> Result {
        value.answer(self.gl.renderbuffer_parameter(&self.gl.bound_renderbuffer()?, parameter))
    }

    pub(crate) fn glGetNamedRenderbufferParameteriv(&mut self, name: Name, parameter: u32, value: Out<i32>) -> Result {
        value.answer(self.gl.renderbuffer_parameter(&self.gl.renderbuffers().get(name)?, parameter))
    }
}
