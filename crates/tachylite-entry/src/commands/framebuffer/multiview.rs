//! Attachments with several views, or with more samples than their textures.

use tachylite_gl::commands::TexturePart;
use tachylite_gl::framebuffer::{AttachmentPoint, FramebufferTarget};
use tachylite_gl::{Name, Result};
use tachylite_spec::pixel::Dimensions;

use crate::commands::Commands;

impl Commands<'_> {
    pub(crate) fn glFramebufferTexture2DMultisampleEXT(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        image: u32,
        texture: Name,
        level: i32,
        samples: u32,
    ) -> Result {
        let part = TexturePart::Image { dimensions: Dimensions::Two, target: image, layer: 0 };
        self.gl.attach_texture_with_samples(&self.gl.bound_framebuffer(target), point, (texture, level, part), samples)
    }

    pub(crate) fn glFramebufferTextureMultiviewOVR(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
        first: i32,
        count: i32,
    ) -> Result {
        self.glFramebufferTextureMultisampleMultiviewOVR(target, point, texture, level, 0, first, count)
    }

    pub(crate) fn glFramebufferTextureMultisampleMultiviewOVR(
        &mut self,
        target: FramebufferTarget,
        point: AttachmentPoint,
        texture: Name,
        level: i32,
        samples: u32,
        first: i32,
        count: i32,
    ) -> Result {
        let part = TexturePart::Views { first, count };
        self.gl.attach_texture_with_samples(&self.gl.bound_framebuffer(target), point, (texture, level, part), samples)
    }
}
