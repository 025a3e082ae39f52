//! Copying from the read framebuffer to a texture.

use tachylite_gl::Result;
use tachylite_gl::commands::{LevelArea, LevelRequest, TextureRef};
use tachylite_gl::texture::Area;
use tachylite_spec::pixel::Dimensions;
use tachylite_spec::texture::Extent;

use crate::commands::Commands;
use crate::commands::texture::forms;

impl Commands<'_> {
    fn copy_image(&mut self, texture: TextureRef, request: LevelRequest, origin: [i32; 2]) -> Result {
        self.gl.copy_tex_image(texture, request, origin)?;
        let Some(mut legacy) = self.try_legacy() else { return Ok(()) };
        let addressed = legacy.gl.address(texture, |_| true)?;
        let whole = legacy.gl.level_area(addressed, request.number, None)?;
        legacy.transfer_copied_pixels(&whole, origin)
    }

    fn copy_sub_image(&mut self, to: &LevelArea, origin: [i32; 2]) -> Result {
        self.gl.copy_tex_sub_image(to, origin)?;
        self.try_legacy().map_or(Ok(()), |mut legacy| legacy.transfer_copied_pixels(to, origin))
    }

    forms! {
        [Bound glCopyTexImage1D, NamedAs glCopyTextureImage1DEXT, InUnit glCopyMultiTexImage1DEXT]
        (self, texture, number: u32, internal_format: u32, x: i32, y: i32, width: u32, border: u32) {
            let (dimensions, extent) = (Dimensions::One, Extent::new(width, 1, 1));
            let request = LevelRequest { dimensions, number, internal_format, extent, border };
            self.copy_image(texture, request, [x, y])
        }

        [Bound glCopyTexImage2D, NamedAs glCopyTextureImage2DEXT, InUnit glCopyMultiTexImage2DEXT]
        (self, texture, number: u32, internal_format: u32, x: i32, y: i32, width: u32, height: u32, border: u32) {
            let (dimensions, extent) = (Dimensions::Two, Extent::new(width, height, 1));
            let request = LevelRequest { dimensions, number, internal_format, extent, border };
            self.copy_image(texture, request, [x, y])
        }

        [
            Bound glCopyTexSubImage1D, Named glCopyTextureSubImage1D, NamedAs glCopyTextureSubImage1DEXT,
            InUnit glCopyMultiTexSubImage1DEXT
        ]
        (self, texture, level: u32, to_x: i32, x: i32, y: i32, width: u32) {
            let area = Area::new([to_x, 0, 0], [width, 1, 1]);
            let to = self.gl.tex_image_area(texture, Dimensions::One, level, area)?;
            self.copy_sub_image(&to, [x, y])
        }

        [
            Bound glCopyTexSubImage2D, Named glCopyTextureSubImage2D, NamedAs glCopyTextureSubImage2DEXT,
            InUnit glCopyMultiTexSubImage2DEXT
        ]
        (self, texture, level: u32, to_x: i32, to_y: i32, x: i32, y: i32, width: u32, height: u32) {
            let area = Area::new([to_x, to_y, 0], [width, height, 1]);
            let to = self.gl.tex_image_area(texture, Dimensions::Two, level, area)?;
            self.copy_sub_image(&to, [x, y])
        }

        [
            Bound glCopyTexSubImage3D, Bound glCopyTexSubImage3DOES, Named glCopyTextureSubImage3D,
            NamedAs glCopyTextureSubImage3DEXT, InUnit glCopyMultiTexSubImage3DEXT
        ]
        (self, texture, level: u32, to_x: i32, to_y: i32, to_z: i32, x: i32, y: i32, width: u32, height: u32) {
            let area = Area::new([to_x, to_y, to_z], [width, height, 1]);
            let to = self.gl.tex_image_area(texture, Dimensions::Three, level, area)?;
            self.copy_sub_image(&to, [x, y])
        }
    }
}
