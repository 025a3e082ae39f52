//! Clearing, invalidating, blitting and reading.

use tachylite_gl::commands::{BlitFilter, BlitRequest, BufferClear};
use tachylite_gl::framebuffer::FramebufferTarget::{Draw, Read};
use tachylite_gl::framebuffer::{BufferMask, Framebuffer, FramebufferTarget, Rectangle};
use tachylite_gl::{Error, Name, Object, Result, require};
use tachylite_spec::gl;
use tachylite_spec::pixel::{ClientFormat, PixelType};

use crate::commands::Commands;
use crate::decode::member;
use crate::pointer::{In, Out};

fn color_clear<T: Copy + Into<f64>>(buffer: u32, draw_buffer: i32, color: In<T>) -> Result<BufferClear> {
    if buffer != gl::COLOR {
        return Err(Error::unknown_enum(buffer, "a buffer that this command clears"));
    }
    Ok(BufferClear::Color { draw_buffer: draw_buffer.cast_unsigned(), color: color.array()?.map(Into::into) })
}

fn depth_stencil_clear(draw_buffer: i32, depth: Option<f32>, stencil: Option<i32>) -> Result<BufferClear> {
    require!(draw_buffer == 0, InvalidValue, "`drawbuffer` is {draw_buffer}, but must be 0 for depth and stencil");
    Ok(BufferClear::DepthStencil { depth, stencil })
}

fn float_clear(buffer: u32, draw_buffer: i32, value: In<f32>) -> Result<BufferClear> {
    match buffer {
        gl::DEPTH => depth_stencil_clear(draw_buffer, Some(value.first()?), None),
        _ => color_clear(buffer, draw_buffer, value),
    }
}

fn signed_clear(buffer: u32, draw_buffer: i32, value: In<i32>) -> Result<BufferClear> {
    match buffer {
        gl::STENCIL => depth_stencil_clear(draw_buffer, None, Some(value.first()?)),
        _ => color_clear(buffer, draw_buffer, value),
    }
}

fn combined_clear(buffer: u32, draw_buffer: i32, depth: f32, stencil: i32) -> Result<BufferClear> {
    match buffer {
        gl::DEPTH_STENCIL => depth_stencil_clear(draw_buffer, Some(depth), Some(stencil)),
        _ => Err(Error::unknown_enum(buffer, "a buffer that this command clears")),
    }
}

macro_rules! clears {
    ($($bound:ident, $named:ident: $decode:ident($($value:ident: $type:ty),*);)*) => {$(
        pub(crate) fn $bound(&mut self, buffer: u32, draw_buffer: i32, $($value: $type),*) -> Result {
            self.gl.clear_framebuffer(&self.gl.bound_framebuffer(Draw).borrow(), $decode(buffer, draw_buffer, $($value),*)?)
        }

        pub(crate) fn $named(&mut self, name: Name, buffer: u32, draw_buffer: i32, $($value: $type),*) -> Result {
            let framebuffer = self.gl.named_framebuffer(name, Draw)?;
            self.gl.clear_framebuffer(&framebuffer.borrow(), $decode(buffer, draw_buffer, $($value),*)?)
        }
    )*};
}

/// Clearing and invalidating.
impl Commands<'_> {
    pub(crate) fn glClear(&mut self, mask: u32) -> Result {
        let Some(mut legacy) = self.try_legacy() else { return self.gl.clear(BufferMask::decode(mask)?) };
        let buffers = BufferMask::decode(mask & !gl::ACCUM_BUFFER_BIT)?;
        if legacy.is_rendering() {
            legacy.gl.clear(buffers)?;
        }
        if mask & gl::ACCUM_BUFFER_BIT == 0 { Ok(()) } else { legacy.clear_accumulation() }
    }

    clears! {
        glClearBufferfv, glClearNamedFramebufferfv: float_clear(value: In<f32>);
        glClearBufferiv, glClearNamedFramebufferiv: signed_clear(value: In<i32>);
        glClearBufferuiv, glClearNamedFramebufferuiv: color_clear(value: In<u32>);
        glClearBufferfi, glClearNamedFramebufferfi: combined_clear(depth: f32, stencil: i32);
    }

    fn invalidate(&mut self, framebuffer: &Object<Framebuffer>, buffers: &[u32], area: Option<Rectangle>) -> Result {
        let buffers = buffers.iter().copied().map(member).collect::<Result<Vec<_>>>()?;
        self.gl.invalidate_framebuffer(&framebuffer.borrow(), &buffers, area)
    }

    pub(crate) fn glInvalidateFramebuffer(
        &mut self,
        target: FramebufferTarget,
        count: usize,
        buffers: In<u32>,
    ) -> Result {
        self.invalidate(&self.gl.bound_framebuffer(target), &buffers.list(count)?, None)
    }

    pub(crate) fn glDiscardFramebufferEXT(
        &mut self,
        target: FramebufferTarget,
        count: usize,
        buffers: In<u32>,
    ) -> Result {
        require!(target == FramebufferTarget::Both, InvalidEnum, "{target} cannot be discarded");
        self.glInvalidateFramebuffer(target, count, buffers)
    }

    pub(crate) fn glInvalidateNamedFramebufferData(&mut self, name: Name, count: usize, buffers: In<u32>) -> Result {
        self.invalidate(&self.gl.named_framebuffer(name, Draw)?, &buffers.list(count)?, None)
    }

    pub(crate) fn glInvalidateSubFramebuffer(
        &mut self,
        target: FramebufferTarget,
        count: usize,
        buffers: In<u32>,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) -> Result {
        let area = Rectangle::new([x, y], [width, height]);
        self.invalidate(&self.gl.bound_framebuffer(target), &buffers.list(count)?, Some(area))
    }

    pub(crate) fn glInvalidateNamedFramebufferSubData(
        &mut self,
        name: Name,
        count: usize,
        buffers: In<u32>,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) -> Result {
        let area = Rectangle::new([x, y], [width, height]);
        self.invalidate(&self.gl.named_framebuffer(name, Draw)?, &buffers.list(count)?, Some(area))
    }
}

/// Blitting and reading.
impl Commands<'_> {
    #[rustfmt::skip]
    pub(crate) fn glBlitFramebuffer(
        &mut self,
        from_x0: i32, from_y0: i32, from_x1: i32, from_y1: i32,
        to_x0: i32, to_y0: i32, to_x1: i32, to_y1: i32,
        mask: u32, filter: BlitFilter,
    ) -> Result {
        let [read, draw] = [Read, Draw].map(|target| self.gl.bound_framebuffer(target));
        let (source, target) = ([from_x0, from_y0, from_x1, from_y1], [to_x0, to_y0, to_x1, to_y1]);
        let request = BlitRequest { source, target, mask: BufferMask::decode(mask)?, filter };
        self.gl.blit(&read.borrow(), &draw.borrow(), &request)
    }

    #[rustfmt::skip]
    pub(crate) fn glBlitNamedFramebuffer(
        &mut self, read: Name, draw: Name,
        from_x0: i32, from_y0: i32, from_x1: i32, from_y1: i32,
        to_x0: i32, to_y0: i32, to_x1: i32, to_y1: i32,
        mask: u32, filter: BlitFilter,
    ) -> Result {
        let (read, draw) = (self.gl.named_framebuffer(read, Read)?, self.gl.named_framebuffer(draw, Draw)?);
        let (source, target) = ([from_x0, from_y0, from_x1, from_y1], [to_x0, to_y0, to_x1, to_y1]);
        let request = BlitRequest { source, target, mask: BufferMask::decode(mask)?, filter };
        self.gl.blit(&read.borrow(), &draw.borrow(), &request)
    }

    pub(crate) fn glReadPixels(
        &mut self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: u32,
        ty: u32,
        mut pixels: Out<u8>,
    ) -> Result {
        // NV_read_depth lets depth alone be read into the top of a packed word.
        let is_packed_depth =
            (format, ty) == (gl::DEPTH_COMPONENT, gl::UNSIGNED_INT_24_8) && self.gl.profile().api.is_es();
        let format =
            ClientFormat::from_gl(format, if is_packed_depth { gl::UNSIGNED_INT } else { ty }, self.gl.profile().api)?;
        let area = Rectangle::new([x, y], [width, height]);
        // The core has no pixel smaller than a byte.
        match if format.ty() == PixelType::Bitmap { self.try_legacy() } else { self.transferring(format) } {
            Some(mut legacy) => legacy.read_pixels(area, format, &mut pixels),
            None => self.gl.read_pixels(area, format, &mut self.gl.pack_into(&mut pixels)),
        }
    }

    pub(crate) fn glReadnPixels(
        &mut self,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        format: u32,
        ty: u32,
        _size: i32,
        pixels: Out<u8>,
    ) -> Result {
        self.glReadPixels(x, y, width, height, format, ty, pixels)
    }
}
