//! The commands that read a texture's texels.

use tachylite_gl::Result;
use tachylite_gl::commands::TextureRef;
use tachylite_gl::texture::Area;

use super::forms;
use crate::commands::Commands;
use crate::pointer::Out;

/// Bounds the pointer by a `bufSize`, of which a negative one leaves no room.
fn within(size: i32, pixels: Out<u8>) -> Out<u8> {
    pixels.limit(size.try_into().unwrap_or(0))
}

impl Commands<'_> {
    fn get_pixels(
        &mut self,
        texture: TextureRef,
        level: u32,
        area: Option<Area>,
        format: u32,
        ty: u32,
        mut pixels: Out<u8>,
    ) -> Result {
        self.gl.get_tex_image(
            texture,
            level,
            area,
            self.client_format(format, ty)?,
            &mut self.gl.pack_into(&mut pixels),
        )
    }

    fn get_blocks(&mut self, texture: TextureRef, level: u32, area: Option<Area>, mut blocks: Out<u8>) -> Result {
        self.gl.get_compressed_tex_image(texture, level, area, &mut self.gl.pack_into(&mut blocks))
    }

    forms! {
        [Bound glGetTexImage, NamedAs glGetTextureImageEXT, InUnit glGetMultiTexImageEXT]
        (self, texture, level: u32, format: u32, ty: u32, pixels: Out<u8>) {
            self.get_pixels(texture, level, None, format, ty, pixels)
        }

        [Bound glGetnTexImage, Bound glGetnTexImageARB, Named glGetTextureImage]
        (self, texture, level: u32, format: u32, ty: u32, size: i32, pixels: Out<u8>) {
            self.get_pixels(texture, level, None, format, ty, within(size, pixels))
        }

        [Named glGetTextureSubImage]
        (
            self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32,
            format: u32, ty: u32, size: i32, pixels: Out<u8>,
        ) {
            let area = Area::new([x, y, z], [width, height, depth]);
            self.get_pixels(texture, level, Some(area), format, ty, within(size, pixels))
        }

        [Bound glGetCompressedTexImage, NamedAs glGetCompressedTextureImageEXT, InUnit glGetCompressedMultiTexImageEXT]
        (self, texture, level: u32, blocks: Out<u8>) {
            self.get_blocks(texture, level, None, blocks)
        }

        [Bound glGetnCompressedTexImage, Bound glGetnCompressedTexImageARB, Named glGetCompressedTextureImage]
        (self, texture, level: u32, size: i32, blocks: Out<u8>) {
            self.get_blocks(texture, level, None, within(size, blocks))
        }

        [Named glGetCompressedTextureSubImage]
        (
            self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32,
            size: i32, blocks: Out<u8>,
        ) {
            self.get_blocks(texture, level, Some(Area::new([x, y, z], [width, height, depth])), within(size, blocks))
        }
    }
}
