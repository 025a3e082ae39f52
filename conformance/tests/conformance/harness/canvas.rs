//! A target for fixed-function drawing.

use super::scene::{Framebuffer, read_rgba8};
use super::{Context, Texture, gl, ok};
use crate::model::Target;

pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const WHITE: [u8; 4] = [255; 4];
pub const BLANK: [u8; 4] = [0; 4];

/// A blank target, whose coordinates are those of its pixels.
pub struct Canvas {
    size: i32,
    _framebuffer: Framebuffer,
    _texture: Texture,
    _context: Context,
}

impl Canvas {
    pub fn new(size: i32) -> Self {
        let context = Context::new();
        let texture = Texture::with_storage(Target::D2, gl::RGBA8, 1, [size, size, 1]);
        let framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
        gl::BindTexture(gl::TEXTURE_2D, 0);
        gl::Viewport(0, 0, size, size);
        gl::MatrixMode(gl::PROJECTION);
        gl::Ortho(0.0, size.into(), 0.0, size.into(), -1.0, 1.0);
        gl::MatrixMode(gl::MODELVIEW);
        Self { size, _framebuffer: framebuffer, _texture: texture, _context: context }
    }

    /// Row by row from the bottom.
    #[track_caller]
    pub fn pixels(&self) -> Vec<[u8; 4]> {
        let pixels = read_rgba8(self.size, self.size).as_chunks().0.to_vec();
        ok("drawing");
        pixels
    }
}

pub fn color(color: [u8; 4]) {
    gl::Color4ubv(&color);
}
