//! Framebuffers and what works on them as a whole, with queries, sync objects and transform feedback.

mod blit;
mod clear;
mod feedback;
mod objects;
mod query;

use crate::harness::gl;
use crate::harness::scene::Framebuffer;

/// A framebuffer with one renderbuffer, bound for reading and drawing.
struct Buffered {
    framebuffer: Framebuffer,
    renderbuffer: u32,
}

impl Buffered {
    fn new(format: u32, size: [i32; 2], samples: i32) -> Self {
        let attachment =
            if format == gl::DEPTH24_STENCIL8 { gl::DEPTH_STENCIL_ATTACHMENT } else { gl::COLOR_ATTACHMENT0 };
        let framebuffer = Framebuffer::new();
        Self { framebuffer, renderbuffer: attach_renderbuffer(attachment, format, size, samples) }
    }

    fn bind(&self, target: u32) {
        gl::BindFramebuffer(target, self.framebuffer.0);
    }
}

impl Drop for Buffered {
    fn drop(&mut self) {
        gl::DeleteRenderbuffers(1, &[self.renderbuffer]);
    }
}

/// Gives the bound framebuffer a new renderbuffer.
fn attach_renderbuffer(attachment: u32, format: u32, [width, height]: [i32; 2], samples: i32) -> u32 {
    let name = gl::answer(|name| gl::GenRenderbuffers(1, name));
    gl::BindRenderbuffer(gl::RENDERBUFFER, name);
    gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, samples, format, width, height);
    gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, attachment, gl::RENDERBUFFER, name);
    name
}

/// The first `N` components of the bottom row.
fn read_row<T: Copy + Default, const N: usize>(width: i32, format: u32, ty: u32) -> [T; N] {
    let mut row = [T::default(); N];
    gl::ReadPixels(0, 0, width, 1, format, ty, &mut row);
    row
}

/// Runs `work` with a scissor around one column of a framebuffer that is one pixel high.
fn in_column(column: i32, work: impl FnOnce()) {
    gl::Enable(gl::SCISSOR_TEST);
    gl::Scissor(column, 0, 1, 1);
    work();
    gl::Disable(gl::SCISSOR_TEST);
}
