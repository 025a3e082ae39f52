//! Extensions that are in no version of GL, and OpenGL ES 1.

mod es1;
mod fixed_function;
mod framebuffers;
mod memory;
mod queries;
mod render_modes;
mod shaders;

use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Context, Profile, Texture, gl, has_extension, ok};
use crate::model::Target;

const RED: [u8; 4] = [255, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];
const BLANK: [u8; 4] = [0; 4];

/// A context that draws to a blank colour texture, with depth and stencil in desktop GL.
struct Scene {
    size: [i32; 2],
    color: Texture,
    _depth: Option<Texture>,
    _framebuffer: Framebuffer,
    _context: Context,
}

impl Scene {
    fn new(profile: Profile, size @ [width, height]: [i32; 2]) -> Self {
        let context = Context::with(profile);
        let color = Texture::with_storage(Target::D2, gl::RGBA8, 1, [width, height, 1]);
        let framebuffer = Framebuffer::on(&color, gl::COLOR_ATTACHMENT0);
        let depth = (profile == Profile::Desktop).then(|| {
            let depth = Texture::with_storage(Target::D2, gl::DEPTH24_STENCIL8, 1, [width, height, 1]);
            gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::DEPTH_STENCIL_ATTACHMENT, gl::TEXTURE_2D, depth.name, 0);
            depth
        });
        gl::BindTexture(gl::TEXTURE_2D, 0);
        gl::Viewport(0, 0, width, height);
        Self { size, color, _depth: depth, _framebuffer: framebuffer, _context: context }
    }

    /// A desktop scene, unless the device lacks what an extension needs.
    fn with(extension: &str, size: [i32; 2]) -> Option<Self> {
        Some(Self::new(Profile::Desktop, size)).filter(|_| has_extension(extension))
    }

    /// Row by row from the bottom.
    #[track_caller]
    fn pixels(&self) -> Vec<[u8; 4]> {
        let pixels = read_rgba8(self.size[0], self.size[1]).as_chunks().0.to_vec();
        ok("drawing");
        pixels
    }
}

/// Covers the viewport with a front face.
fn cover() {
    gl::Rectf(-1.0, -1.0, 1.0, 1.0);
}

fn nearest() {
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::NEAREST);
    gl::TexParameteri(gl::TEXTURE_2D, gl::TEXTURE_MAG_FILTER, gl::NEAREST);
}
