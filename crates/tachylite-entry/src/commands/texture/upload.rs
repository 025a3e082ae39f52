//! The commands that write a texture's texels.

use tachylite_gl::commands::{CopyEnd, LevelRequest, TextureRef};
use tachylite_gl::texture::Area;
use tachylite_gl::{Error, ErrorCode, Name, Result, error, require};
use tachylite_legacy::es1::PaletteFormat;
use tachylite_spec::pixel::Dimensions::{self, One, Three, Two};
use tachylite_spec::pixel::{ClientFormat, PixelError};

use super::forms;
use crate::commands::Commands;
use crate::pointer::In;

fn new_level(dimensions: Dimensions, number: u32, internal_format: u32, size: [u32; 3], border: u32) -> LevelRequest {
    LevelRequest { dimensions, number, internal_format, extent: size.into(), border }
}

impl Commands<'_> {
    pub(super) fn client_format(&self, format: u32, ty: u32) -> Result<ClientFormat> {
        Ok(ClientFormat::from_gl(format, ty, self.gl.profile().api)?)
    }

    fn tex_image(&mut self, texture: TextureRef, level: LevelRequest, format: u32, ty: u32, pixels: In<u8>) -> Result {
        let (client, unpack) = (self.client_format(format, ty)?, self.gl.unpack_from(&pixels));
        match self.transferring(client) {
            Some(mut legacy) => legacy.tex_image(texture, level, client, &unpack),
            None => self.gl.tex_image(texture, level, client, &unpack),
        }
    }

    #[inline]
    fn tex_sub_image(
        &mut self,
        texture: TextureRef,
        (dimensions, level, area): (Dimensions, u32, Area),
        format: u32,
        ty: u32,
        pixels: In<u8>,
    ) -> Result {
        let client = self.client_format(format, ty)?;
        let to = self.gl.tex_image_area(texture, dimensions, level, area)?;
        let unpack = self.gl.unpack_from(&pixels);
        match self.transferring(client) {
            Some(mut legacy) => legacy.tex_sub_image(&to, dimensions, client, &unpack),
            None => self.gl.tex_sub_image(&to, client, &unpack),
        }
    }

    forms! {
        [Bound glTexImage1D, NamedAs glTextureImage1DEXT, InUnit glMultiTexImage1DEXT]
        (self, texture, level: u32, internal: u32, width: u32, border: u32, format: u32, ty: u32, pixels: In<u8>) {
            self.tex_image(texture, new_level(One, level, internal, [width, 1, 1], border), format, ty, pixels)
        }

        [Bound glTexImage2D, NamedAs glTextureImage2DEXT, InUnit glMultiTexImage2DEXT]
        (
            self, texture, level: u32, internal: u32, width: u32, height: u32, border: u32,
            format: u32, ty: u32, pixels: In<u8>,
        ) {
            self.check_es1_texture_format(internal)?;
            self.tex_image(texture, new_level(Two, level, internal, [width, height, 1], border), format, ty, pixels)
        }

        [Bound glTexImage3D, NamedAs glTextureImage3DEXT, InUnit glMultiTexImage3DEXT]
        (
            self, texture, level: u32, internal: u32, width: u32, height: u32, depth: u32, border: u32,
            format: u32, ty: u32, pixels: In<u8>,
        ) {
            let level = new_level(Three, level, internal, [width, height, depth], border);
            self.tex_image(texture, level, format, ty, pixels)
        }

        [
            Bound glTexSubImage1D, Named glTextureSubImage1D,
            NamedAs glTextureSubImage1DEXT, InUnit glMultiTexSubImage1DEXT,
        ]
        (self, texture, level: u32, x: i32, width: u32, format: u32, ty: u32, pixels: In<u8>) {
            self.tex_sub_image(texture, (One, level, Area::new([x, 0, 0], [width, 1, 1])), format, ty, pixels)
        }

        [
            Bound glTexSubImage2D, Named glTextureSubImage2D,
            NamedAs glTextureSubImage2DEXT, InUnit glMultiTexSubImage2DEXT,
        ]
        (self, texture, level: u32, x: i32, y: i32, width: u32, height: u32, format: u32, ty: u32, pixels: In<u8>) {
            self.tex_sub_image(texture, (Two, level, Area::new([x, y, 0], [width, height, 1])), format, ty, pixels)
        }

        [
            Bound glTexSubImage3D, Named glTextureSubImage3D,
            NamedAs glTextureSubImage3DEXT, InUnit glMultiTexSubImage3DEXT,
        ]
        (
            self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32,
            format: u32, ty: u32, pixels: In<u8>,
        ) {
            let to = (Three, level, Area::new([x, y, z], [width, height, depth]));
            self.tex_sub_image(texture, to, format, ty, pixels)
        }

        [Bound glCompressedTexImage1D, NamedAs glCompressedTextureImage1DEXT, InUnit glCompressedMultiTexImage1DEXT]
        (self, texture, level: u32, format: u32, width: u32, border: u32, size: usize, data: In<u8>) {
            let level = new_level(One, level, format, [width, 1, 1], border);
            self.gl.compressed_tex_image(texture, level, size, &self.gl.unpack_from(&data))
        }

        [Bound glCompressedTexImage2D, NamedAs glCompressedTextureImage2DEXT, InUnit glCompressedMultiTexImage2DEXT]
        (self, texture, level: i32, format: u32, width: u32, height: u32, border: u32, size: usize, data: In<u8>) {
            if let Some(format) = PaletteFormat::from_gl(format).filter(|_| self.gl.profile().is_es1()) {
                let request = (format, level, border);
                return self.legacy()?.load_paletted_texture(texture, request, [width, height], (size, &data));
            }
            let level = level.try_into().map_err(|_| error!(InvalidValue, "`level` is {level}, which is negative"))?;
            let level = new_level(Two, level, format, [width, height, 1], border);
            self.gl.compressed_tex_image(texture, level, size, &self.gl.unpack_from(&data))
        }

        [Bound glCompressedTexImage3D, NamedAs glCompressedTextureImage3DEXT, InUnit glCompressedMultiTexImage3DEXT]
        (
            self, texture, level: u32, format: u32, width: u32, height: u32, depth: u32, border: u32,
            size: usize, data: In<u8>,
        ) {
            let level = new_level(Three, level, format, [width, height, depth], border);
            self.gl.compressed_tex_image(texture, level, size, &self.gl.unpack_from(&data))
        }

        [
            Bound glCompressedTexSubImage1D, Named glCompressedTextureSubImage1D,
            NamedAs glCompressedTextureSubImage1DEXT, InUnit glCompressedMultiTexSubImage1DEXT,
        ]
        (self, texture, level: u32, x: i32, width: u32, format: u32, size: usize, data: In<u8>) {
            let to = (One, level, Area::new([x, 0, 0], [width, 1, 1]));
            self.gl.compressed_tex_sub_image(texture, to, format, size, &self.gl.unpack_from(&data))
        }

        [
            Bound glCompressedTexSubImage2D, Named glCompressedTextureSubImage2D,
            NamedAs glCompressedTextureSubImage2DEXT, InUnit glCompressedMultiTexSubImage2DEXT,
        ]
        (self, texture, level: u32, x: i32, y: i32, width: u32, height: u32, format: u32, size: usize, data: In<u8>) {
            let is_paletted = PaletteFormat::from_gl(format).is_some() && self.gl.profile().is_es1();
            require!(!is_paletted, InvalidOperation, "a paletted texture can only be replaced whole");
            let to = (Two, level, Area::new([x, y, 0], [width, height, 1]));
            self.gl.compressed_tex_sub_image(texture, to, format, size, &self.gl.unpack_from(&data))
        }

        [
            Bound glCompressedTexSubImage3D, Named glCompressedTextureSubImage3D,
            NamedAs glCompressedTextureSubImage3DEXT, InUnit glCompressedMultiTexSubImage3DEXT,
        ]
        (
            self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32,
            format: u32, size: usize, data: In<u8>,
        ) {
            let to = (Three, level, Area::new([x, y, z], [width, height, depth]));
            self.gl.compressed_tex_sub_image(texture, to, format, size, &self.gl.unpack_from(&data))
        }

        [
            Bound glGenerateMipmap, Named glGenerateTextureMipmap,
            NamedAs glGenerateTextureMipmapEXT, InUnit glGenerateMultiTexMipmapEXT,
        ]
        (self, texture) {
            self.gl.generate_mipmap(texture)
        }

        [Named glClearTexImage]
        (self, texture, level: u32, format: u32, ty: u32, data: In<u8>) {
            self.gl.clear_tex_image(texture, level, None, self.clear_format(format, ty)?, &data)
        }

        [Named glClearTexSubImage]
        (
            self, texture, level: u32, x: i32, y: i32, z: i32, width: u32, height: u32, depth: u32,
            format: u32, ty: u32, data: In<u8>,
        ) {
            let area = Area::new([x, y, z], [width, height, depth]);
            self.gl.clear_tex_image(texture, level, Some(area), self.clear_format(format, ty)?, &data)
        }
    }

    /// A clear has no error code of its own for depth and stencil of a wrong type.
    fn clear_format(&self, format: u32, ty: u32) -> Result<ClientFormat> {
        ClientFormat::from_gl(format, ty, self.gl.profile().api).map_err(|error| match error {
            PixelError::DepthStencilType { .. } => Error::from(error).with_code(ErrorCode::InvalidOperation),
            _ => error.into(),
        })
    }

    pub(crate) fn glInvalidateTexImage(&mut self, name: Name, level: u32) -> Result {
        self.gl.invalidate_tex_image(name, level, None)
    }

    pub(crate) fn glInvalidateTexSubImage(
        &mut self,
        name: Name,
        level: u32,
        x: i32,
        y: i32,
        z: i32,
        width: u32,
        height: u32,
        depth: u32,
    ) -> Result {
        self.gl.invalidate_tex_image(name, level, Some(Area::new([x, y, z], [width, height, depth])))
    }

    pub(crate) fn glCopyImageSubData(
        &mut self,
        source: Name,
        source_target: u32,
        source_level: u32,
        source_x: i32,
        source_y: i32,
        source_z: i32,
        name: Name,
        target: u32,
        level: u32,
        x: i32,
        y: i32,
        z: i32,
        width: u32,
        height: u32,
        depth: u32,
    ) -> Result {
        let offset = [source_x, source_y, source_z];
        let from = CopyEnd { name: source, target: source_target, level: source_level, offset };
        self.gl.copy_image_sub_data(from, CopyEnd { name, target, level, offset: [x, y, z] }, [width, height, depth])
    }
}
