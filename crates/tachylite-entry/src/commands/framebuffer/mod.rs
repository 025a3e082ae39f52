//! Framebuffer objects: their names, attachments, selected buffers and queries.

mod copy_texture;
mod multiview;
mod pixels;
mod renderbuffer;

use tachylite_gl::commands::TexturePart;
use tachylite_gl::framebuffer::FramebufferTarget::{Draw, Read};
use tachylite_gl::framebuffer::{
    AttachmentPoint, BufferName, ColorBuffer, Framebuffer, FramebufferParameter, FramebufferTarget, RenderbufferTarget,
};
use tachylite_gl::{Error, Name, Naming, Object, Result};
use tachylite_spec::gl;
use tachylite_spec::pixel::Dimensions;

use super::{Commands, make_names};
use crate::decode::member;
use crate::pointer::{In, List, Out};

/// Names and bindings.
impl Commands<'_> {
    pub(crate) fn glGenFramebuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.framebuffers_mut().reserve());
    }

    pub(crate) fn glCreateFramebuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.create_framebuffer());
    }

    pub(crate) fn glDeleteFramebuffers(&mut self, _count: usize, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_framebuffer(Name(name)));
    }

    pub(crate) fn glIsFramebuffer(&mut self, name: Name) -> bool {
        self.gl.framebuffers().find(name).is_some()
    }

    pub(crate) fn glBindFramebuffer(&mut self, target: FramebufferTarget, name: Name) -> Result {
        self.gl.bind_framebuffer(target, name, self.gl.profile().naming())
    }

    pub(crate) fn glBindFramebufferEXT(&mut self, target: FramebufferTarget, name: Name) -> Result {
        self.gl.bind_framebuffer(target, name, Naming::Free)
    }

    fn framebuffer_status(&self, framebuffer: &Object<Framebuffer>) -> u32 {
        self.gl.framebuffer_shape(&framebuffer.borrow()).map_or_else(|why| why.status(), |_| gl::FRAMEBUFFER_COMPLETE)
    }

    pub(crate) fn glCheckFramebufferStatus(&mut self, target: FramebufferTarget) -> u32 {
        self.framebuffer_status(&self.gl.bound_framebuffer(target))
    }

    pub(crate) fn glCheckNamedFramebufferStatus(&mut self, name: Name, target: FramebufferTarget) -> Result<u32> {
        Ok(self.framebuffer_status(&self.gl.named_framebuffer(name, target)?))
    }
}

/// Attachments.
impl Commands<'_> {
    pub(crate) fn glFramebufferRenderbuffer(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        _: RenderbufferTarget,
        renderbuffer: Name,
    ) -> Result {
        self.gl.attach_renderbuffer(&self.gl.bound_framebuffer(target), point, renderbuffer)
    }

    pub(crate) fn glNamedFramebufferRenderbuffer(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        _: RenderbufferTarget,
        renderbuffer: Name,
    ) -> Result {
        self.gl.attach_renderbuffer(&self.gl.named_framebuffer(name, Draw)?, point, renderbuffer)
    }

    pub(crate) fn glFramebufferTexture(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
    ) -> Result {
        self.gl.attach_texture(&self.gl.bound_framebuffer(target), point, texture, level, TexturePart::Whole)
    }

    pub(crate) fn glNamedFramebufferTexture(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
    ) -> Result {
        self.gl.attach_texture(&self.gl.named_framebuffer(name, Draw)?, point, texture, level, TexturePart::Whole)
    }

    pub(crate) fn glFramebufferTextureLayer(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
        layer: i32,
    ) -> Result {
        self.gl.attach_texture(&self.gl.bound_framebuffer(target), point, texture, level, TexturePart::Layer(layer))
    }

    pub(crate) fn glNamedFramebufferTextureLayer(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
        layer: i32,
    ) -> Result {
        self.gl.attach_texture(
            &self.gl.named_framebuffer(name, Draw)?,
            point,
            texture,
            level,
            TexturePart::Layer(layer),
        )
    }

    pub(crate) fn glFramebufferTexture1D(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: u32,
        texture: Name,
        level: i32,
    ) -> Result {
        let part = TexturePart::Image { dimensions: Dimensions::One, target: image, layer: 0 };
        self.gl.attach_texture(&self.gl.bound_framebuffer(target), point, texture, level, part)
    }

    pub(crate) fn glFramebufferTexture2D(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: u32,
        texture: Name,
        level: i32,
    ) -> Result {
        let part = TexturePart::Image { dimensions: Dimensions::Two, target: image, layer: 0 };
        self.gl.attach_texture(&self.gl.bound_framebuffer(target), point, texture, level, part)
    }

    pub(crate) fn glFramebufferTexture3D(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: u32,
        texture: Name,
        level: i32,
        layer: i32,
    ) -> Result {
        let part = TexturePart::Image { dimensions: Dimensions::Three, target: image, layer };
        self.gl.attach_texture(&self.gl.bound_framebuffer(target), point, texture, level, part)
    }

    pub(crate) fn glFramebufferTexture3DOES(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: u32,
        texture: Name,
        level: i32,
        layer: i32,
    ) -> Result {
        self.glFramebufferTexture3D(target, point, image, texture, level, layer)
    }

    pub(crate) fn glFramebufferParameteri(
        &mut self,
        target: FramebufferTarget,
        parameter: FramebufferParameter,
        value: i32,
    ) -> Result {
        self.gl.set_framebuffer_parameter(&self.gl.bound_framebuffer(target), parameter, value)
    }

    pub(crate) fn glFramebufferSampleLocationsfvARB(
        &mut self,
        target: FramebufferTarget,
        start: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        self.gl.set_sample_locations(
            &self.gl.bound_framebuffer(target),
            start,
            values.list(count.saturating_mul(2))?.as_chunks().0,
        )
    }

    pub(crate) fn glNamedFramebufferSampleLocationsfvARB(
        &mut self,
        name: Name,
        start: u32,
        count: usize,
        values: In<f32>,
    ) -> Result {
        self.gl.set_sample_locations(
            &self.gl.named_framebuffer(name, Draw)?,
            start,
            values.list(count.saturating_mul(2))?.as_chunks().0,
        )
    }

    /// Depth that is drawn with chosen locations is kept in Vulkan's general layout, where each sample has its own value.
    pub(crate) fn glEvaluateDepthValuesARB(&mut self) {}

    pub(crate) fn glNamedFramebufferParameteri(
        &mut self,
        name: Name,
        parameter: FramebufferParameter,
        value: i32,
    ) -> Result {
        self.gl.set_framebuffer_parameter(&self.gl.named_framebuffer(name, Draw)?, parameter, value)
    }
}

/// Draw and read buffers.
impl Commands<'_> {
    pub(crate) fn glDrawBuffer(&mut self, buffer: ColorBuffer) -> Result {
        self.gl.set_draw_buffer(&self.gl.bound_framebuffer(Draw), buffer)
    }

    pub(crate) fn glNamedFramebufferDrawBuffer(&mut self, name: Name, buffer: ColorBuffer) -> Result {
        self.gl.set_draw_buffer(&self.gl.named_framebuffer(name, Draw)?, buffer)
    }

    pub(crate) fn glDrawBuffers(&mut self, count: usize, buffers: In<u32>) -> Result {
        self.set_draw_buffers(&self.gl.bound_framebuffer(Draw), count, buffers)
    }

    pub(crate) fn glNamedFramebufferDrawBuffers(&mut self, name: Name, count: usize, buffers: In<u32>) -> Result {
        self.set_draw_buffers(&self.gl.named_framebuffer(name, Draw)?, count, buffers)
    }

    fn set_draw_buffers(&mut self, framebuffer: &Object<Framebuffer>, count: usize, buffers: In<u32>) -> Result {
        self.gl.check_draw_buffer_count(&framebuffer.borrow(), count)?;
        let buffers = buffers.list(count)?.iter().copied().map(member).collect::<Result<Vec<_>>>()?;
        self.gl.set_draw_buffers(framebuffer, &buffers)
    }

    pub(crate) fn glReadBuffer(&mut self, buffer: ColorBuffer) -> Result {
        self.gl.set_read_buffer(&self.gl.bound_framebuffer(Read), buffer)
    }

    pub(crate) fn glNamedFramebufferReadBuffer(&mut self, name: Name, buffer: ColorBuffer) -> Result {
        self.gl.set_read_buffer(&self.gl.named_framebuffer(name, Read)?, buffer)
    }
}

/// Queries.
impl Commands<'_> {
    pub(crate) fn glGetFramebufferParameteriv(
        &mut self,
        target: FramebufferTarget,
        parameter: u32,
        value: Out<i32>,
    ) -> Result {
        value.answer(self.gl.framebuffer_parameter(&self.gl.bound_framebuffer(target).borrow(), parameter))
    }

    pub(crate) fn glGetNamedFramebufferParameteriv(&mut self, name: Name, parameter: u32, value: Out<i32>) -> Result {
        value.answer(self.gl.framebuffer_parameter(&self.gl.named_framebuffer(name, Draw)?.borrow(), parameter))
    }

    pub(crate) fn glGetFramebufferAttachmentParameteriv(
        &mut self,
        target: FramebufferTarget,
        buffer: BufferName,
        parameter: u32,
        value: Out<i32>,
    ) -> Result {
        value.answer(self.gl.attachment_parameter(&self.gl.bound_framebuffer(target).borrow(), buffer, parameter))
    }

    pub(crate) fn glGetNamedFramebufferAttachmentParameteriv(
        &mut self,
        name: Name,
        buffer: BufferName,
        parameter: u32,
        value: Out<i32>,
    ) -> Result {
        value.answer(self.gl.attachment_parameter(&self.gl.named_framebuffer(name, Draw)?.borrow(), buffer, parameter))
    }

    pub(crate) fn glGetMultisamplefv(&mut self, name: u32, index: u32, value: Out<f32>) -> Result {
        let location = match name {
            gl::SAMPLE_POSITION => self.gl.sample_position(index),
            gl::PROGRAMMABLE_SAMPLE_LOCATION_ARB
                if self.gl.profile().lists(tachylite_gl::profile::Extension::NV_sample_locations) =>
            {
                self.gl.sample_location(index)
            }
            _ => return Err(Error::unknown_enum(name, "a property of a sample")),
        };
        value.answer(location.map(Into::into))
    }
}
