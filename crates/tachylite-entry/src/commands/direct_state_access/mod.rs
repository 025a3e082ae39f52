//! EXT_direct_state_access, for buffers, framebuffers, renderbuffers and vertex arrays.
//!
//! Most commands are those of GL 4.5 under other names, but for one rule: the first use of a name makes its object, as
//! binding it would. The commands on textures, matrices and assembly programs stand beside their bind-style forms.

mod arrays;

use tachylite_gl::buffer::Usage;
use tachylite_gl::commands::TexturePart;
use tachylite_gl::framebuffer::{
    AttachmentPoint, BufferName, ColorBuffer, Framebuffer, FramebufferParameter, FramebufferTarget, Renderbuffer,
    RenderbufferTarget,
};
use tachylite_gl::vertex_array::VertexArray;
use tachylite_gl::{Error, Name, Naming, Object, Result, error};
use tachylite_spec::gl;
use tachylite_spec::pixel::Dimensions;

use super::Commands;
use crate::pointer::{In, Out};

/// Declares commands that make the object which their first argument names, and then are another command.
macro_rules! making {
    ($($make:ident { $($command:ident = $core:ident($($parameter:ident: $type:ty),*) $(-> $returns:ty)?;)* })*) => {$($(
        pub(crate) fn $command(&mut self, name: Name $(, $parameter: $type)*) -> Result$(<$returns>)? {
            self.$make(name)?;
            self.$core(name $(, $parameter)*)
        }
    )*)*};
}

impl Commands<'_> {
    fn make_buffer(&mut self, name: Name) -> Result {
        self.gl.bindable_buffer(name)?.map(drop).ok_or_else(|| error!(InvalidOperation, "0 is not a buffer"))
    }

    fn make_renderbuffer(&mut self, name: Name) -> Result {
        if !name.is_zero() {
            self.gl.renderbuffers_mut().get_or_make(name, Naming::Free, Renderbuffer::default)?;
        }
        Ok(())
    }

    fn make_framebuffer(&mut self, name: Name) -> Result<Object<Framebuffer>> {
        self.gl.make_framebuffer(name)
    }

    fn make_vertex_array(&mut self, name: Name) -> Result<Object<VertexArray>> {
        match name {
            Name::ZERO => self.gl.named_vertex_array(name),
            _ => self.gl.vertex_arrays_mut().get_or_make(name, Naming::Generated, VertexArray::default),
        }
    }

    making! {
        make_buffer {
            glNamedBufferDataEXT = glNamedBufferData(size: usize, data: In<u8>, usage: Usage);
            glNamedBufferStorageEXT = glNamedBufferStorage(size: usize, data: In<u8>, flags: u32);
            glNamedBufferSubDataEXT = glNamedBufferSubData(offset: usize, size: usize, data: In<u8>);
            glGetNamedBufferSubDataEXT = glGetNamedBufferSubData(offset: usize, size: usize, data: Out<u8>);
            glClearNamedBufferDataEXT = glClearNamedBufferData(stored: u32, format: u32, ty: u32, data: In<u8>);
            glClearNamedBufferSubDataEXT =
                glClearNamedBufferSubData(stored: u32, offset: usize, size: usize, format: u32, ty: u32, data: In<u8>);
            glMapNamedBufferEXT = glMapNamedBuffer(access: u32) -> usize;
            glMapNamedBufferRangeEXT = glMapNamedBufferRange(offset: usize, size: usize, access: u32) -> usize;
            glFlushMappedNamedBufferRangeEXT = glFlushMappedNamedBufferRange(offset: usize, size: usize);
            glUnmapNamedBufferEXT = glUnmapNamedBuffer() -> bool;
            glGetNamedBufferParameterivEXT = glGetNamedBufferParameteriv(parameter: u32, out: Out<i32>);
            glGetNamedBufferPointervEXT = glGetNamedBufferPointerv(parameter: u32, out: Out<*mut u8>);
        }
        make_renderbuffer {
            glNamedRenderbufferStorageEXT = glNamedRenderbufferStorage(format: u32, width: u32, height: u32);
            glNamedRenderbufferStorageMultisampleEXT =
                glNamedRenderbufferStorageMultisample(samples: u32, format: u32, width: u32, height: u32);
            glGetNamedRenderbufferParameterivEXT = glGetNamedRenderbufferParameteriv(parameter: u32, out: Out<i32>);
        }
        make_framebuffer {
            glCheckNamedFramebufferStatusEXT = glCheckNamedFramebufferStatus(target: FramebufferTarget) -> u32;
            glNamedFramebufferRenderbufferEXT =
                glNamedFramebufferRenderbuffer(point: AttachmentPoint, target: RenderbufferTarget, renderbuffer: Name);
            glNamedFramebufferTextureEXT = glNamedFramebufferTexture(point: AttachmentPoint, texture: Name, level: i32);
            glNamedFramebufferTextureLayerEXT =
                glNamedFramebufferTextureLayer(point: AttachmentPoint, texture: Name, level: i32, layer: i32);
            glNamedFramebufferParameteriEXT = glNamedFramebufferParameteri(parameter: FramebufferParameter, value: i32);
            glFramebufferDrawBufferEXT = glNamedFramebufferDrawBuffer(buffer: ColorBuffer);
            glFramebufferDrawBuffersEXT = glNamedFramebufferDrawBuffers(count: usize, buffers: In<u32>);
            glFramebufferReadBufferEXT = glNamedFramebufferReadBuffer(buffer: ColorBuffer);
            glGetNamedFramebufferParameterivEXT = glGetNamedFramebufferParameteriv(parameter: u32, out: Out<i32>);
            glGetNamedFramebufferAttachmentParameterivEXT =
                glGetNamedFramebufferAttachmentParameteriv(buffer: BufferName, parameter: u32, out: Out<i32>);
        }
        make_vertex_array {
            glEnableVertexArrayAttribEXT = glEnableVertexArrayAttrib(index: u32);
            glDisableVertexArrayAttribEXT = glDisableVertexArrayAttrib(index: u32);
            glVertexArrayBindVertexBufferEXT =
                glVertexArrayVertexBuffer(binding: u32, buffer: Name, offset: usize, stride: u32);
            glVertexArrayVertexAttribBindingEXT = glVertexArrayAttribBinding(index: u32, binding: u32);
            glVertexArrayVertexBindingDivisorEXT = glVertexArrayBindingDivisor(binding: u32, divisor: u32);
            glVertexArrayVertexAttribFormatEXT =
                glVertexArrayAttribFormat(index: u32, size: i32, ty: u32, normalized: bool, offset: u32);
            glVertexArrayVertexAttribIFormatEXT = glVertexArrayAttribIFormat(index: u32, size: i32, ty: u32, offset: u32);
            glVertexArrayVertexAttribLFormatEXT = glVertexArrayAttribLFormat(index: u32, size: i32, ty: u32, offset: u32);
        }
    }

    pub(crate) fn glNamedCopyBufferSubDataEXT(
        &mut self,
        source: Name,
        target: Name,
        from: usize,
        to: usize,
        size: usize,
    ) -> Result {
        self.make_buffer(source)?;
        self.make_buffer(target)?;
        self.glCopyNamedBufferSubData(source, target, from, to, size)
    }

    fn attach_image(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
        part: TexturePart,
    ) -> Result {
        let framebuffer = self.make_framebuffer(name)?;
        self.gl.attach_texture(&framebuffer, point, texture, level, part)
    }

    pub(crate) fn glNamedFramebufferTexture1DEXT(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        target: u32,
        texture: Name,
        level: i32,
    ) -> Result {
        self.attach_image(
            name,
            point,
            texture,
            level,
            TexturePart::Image { dimensions: Dimensions::One, target, layer: 0 },
        )
    }

    pub(crate) fn glNamedFramebufferTexture2DEXT(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        target: u32,
        texture: Name,
        level: i32,
    ) -> Result {
        self.attach_image(
            name,
            point,
            texture,
            level,
            TexturePart::Image { dimensions: Dimensions::Two, target, layer: 0 },
        )
    }

    pub(crate) fn glNamedFramebufferTexture3DEXT(
        &mut self,
        name: Name,
        point: AttachmentPoint,
        target: u32,
        texture: Name,
        level: i32,
        layer: i32,
    ) -> Result {
        self.attach_image(
            name,
            point,
            texture,
            level,
            TexturePart::Image { dimensions: Dimensions::Three, target, layer },
        )
    }

    pub(crate) fn glGetFramebufferParameterivEXT(&mut self, name: Name, parameter: u32, out: Out<i32>) -> Result {
        let framebuffer = self.make_framebuffer(name)?;
        let framebuffer = framebuffer.borrow();
        let draw_buffers = &framebuffer.draw_buffers()[..self.gl.profile().limits.max_draw_buffers as usize];
        let buffer = match parameter {
            gl::READ_BUFFER => Some(framebuffer.read_buffer()),
            gl::DRAW_BUFFER => draw_buffers.first().copied(),
            _ => draw_buffers.get(parameter.wrapping_sub(gl::DRAW_BUFFER0) as usize).copied(),
        };
        out.answer(
            buffer
                .map(tachylite_gl::value::Value::of_enum)
                .ok_or_else(|| Error::unknown_enum(parameter, "a draw or read buffer")),
        )
    }
}
