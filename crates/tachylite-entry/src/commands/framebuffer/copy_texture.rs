//! Copying from the read framebuffer to a texture.

use tachylite_gl::texture::{Area, LevelRequest, TextureRef};
use tachylite_gl::{Name, Result};
use tachylite_spec::pixel::Dimensions;
use tachylite_spec::texture::{Extent, ImageTarget};

use crate::commands::Commands;

impl Commands<'_> {
    pub(crate) fn glCopyTexImage1D(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: u32,
        x: i32,
        y: i32,
        width: u32,
        border: u32,
    ) -> Result {
        let extent = Extent::new(width, 1, 1);
        let request =
            LevelRequest { dimensions: Dimensions::One, number: level, internal_format: format, extent, border };
        self.gl.copy_tex_image(TextureRef::Bound(target), request, [x, y])
    }

    pub(crate) fn glCopyTexImage2D(
        &mut self,
        target: ImageTarget,
        level: u32,
        format: u32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
        border: u32,
    ) -> Result {
        let extent = Extent::new(width, height, 1);
        let request =
            LevelRequest { dimensions: Dimensions::Two, number: level, internal_format: format, extent, border };
        self.gl.copy_tex_image(TextureRef::Bound(target), request, [x, y])
    }

    fn copy_sub_image(
        &mut self,
        texture: TextureRef,
        dimensions: Dimensions,
        level: u32,
        area: Area,
        origin: [i32; 2],
    ) -> Result {
        let to = self.gl.tex_image_area(texture, dimensions, level, area)?;
        self.gl.copy_tex_sub_image(&to, origin)
    }
}

macro_rules! sub_images {
    ($($one:ident, $two:ident, $three:ident: $reference:ident($type:ty);)*) => {$(
        pub(crate) fn $one(&mut self, texture: $type, level: u32, to_x: i32, x: i32, y: i32, width: u32) -> Result {
            let area = Area::new([to_x, 0, 0], [width, 1, 1]);
            self.copy_sub_image(TextureRef::$reference(texture), Dimensions::One, level, area, [x, y])
        }

        pub(crate) fn $two(
            &mut self, texture: $type, level: u32, to_x: i32, to_y: i32, x: i32, y: i32, width: u32, height: u32,
        ) -> Result {
            let area = Area::new([to_x, to_y, 0], [width, height, 1]);
            self.copy_sub_image(TextureRef::$reference(texture), Dimensions::Two, level, area, [x, y])
        }

        pub(crate) fn $three(
            &mut self, texture: $type, level: u32, to_x: i32, to_y: i32, to_z: i32, x: i32, y: i32, width: u32, height: u32,
        ) -> Result {
            let area = Area::new([to_x, to_y, to_z], [width, height, 1]);
            self.copy_sub_image(TextureRef::$reference(texture), Dimensions::Three, level, area, [x, y])
        }
    )*};
}

impl Commands<'_> {
    sub_images! {
        glCopyTexSubImage1D, glCopyTexSubImage2D, glCopyTexSubImage3D: Bound(ImageTarget);
        glCopyTextureSubImage1D, glCopyTextureSubImage2D, glCopyTextureSubImage3D: Named(Name);
    }

    pub(crate) fn glCopyTexSubImage3DOES(
        &mut self,
        target: ImageTarget,
        level: u32,
        to_x: i32,
        to_y: i32,
        to_z: i32,
        x: i32,
        y: i32,
        width: u32,
        height: u32,
    ) -> Result {
        self.glCopyTexSubImage3D(target, level, to_x, to_y, to_z, x, y, width, height)
    }
}
