//! A texture of any target, driven through any of the three families of calls.

use super::gl;
use crate::model::{Format, Target};

/// Which family of calls to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Bind,
    /// ARB_direct_state_access.
    Direct,
    /// The `EXT` storage calls, and otherwise as `Bind`.
    Ext,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::Bind, Self::Direct, Self::Ext];
}

pub struct Texture {
    pub name: u32,
    pub target: Target,
    pub style: Style,
}

impl Texture {
    /// A texture without storage. It is left bound unless the style is `Direct`.
    pub fn new(target: Target, style: Style) -> Self {
        let name = match style {
            Style::Direct => gl::answer(|name| gl::CreateTextures(target.gl, 1, name)),
            _ => gl::answer(|name| gl::GenTextures(1, name)),
        };
        let texture = Self { name, target, style };
        texture.bind_if_needed();
        texture
    }

    /// A bound texture with immutable storage.
    pub fn with_storage(target: Target, format: u32, levels: i32, size: [i32; 3]) -> Self {
        let texture = Self::new(target, Style::Bind);
        texture.storage(levels, format, size);
        texture
    }

    /// A bound 2D RGBA8 texture with one level, which holds `texels`.
    pub fn rgba8(width: i32, height: i32, texels: &[u8]) -> Self {
        let texture = Self::with_storage(Target::D2, gl::RGBA8, 1, [width, height, 1]);
        texture.write(0, [0; 3], [width, height, 1], (gl::RGBA, gl::UNSIGNED_BYTE), texels);
        texture
    }

    /// A view of `levels` and `layers`, each a first and a count.
    pub fn view(&self, target: Target, format: u32, levels: [u32; 2], layers: [u32; 2]) -> Self {
        let name = gl::answer(|name| gl::GenTextures(1, name));
        gl::TextureView(name, target.gl, self.name, format, levels[0], levels[1], layers[0], layers[1]);
        Self { name, target, style: Style::Direct }
    }

    pub fn bind(&self) {
        gl::BindTexture(self.target.gl, self.name);
    }

    fn bind_if_needed(&self) {
        if self.style != Style::Direct {
            self.bind();
        }
    }

    /// `count` is the number of levels, or of samples.
    pub fn storage(&self, count: i32, format: u32, size: [i32; 3]) {
        let ([width, height, depth], name, target) = (size, self.name, self.target.gl);
        self.bind_if_needed();
        match (self.style, self.target.multisample, self.target.dimensions) {
            (Style::Bind, ..) => self.target.storage(target, count, format, size),
            (Style::Direct, false, 1) => gl::TextureStorage1D(name, count, format, width),
            (Style::Direct, false, 2) => gl::TextureStorage2D(name, count, format, width, height),
            (Style::Direct, false, _) => gl::TextureStorage3D(name, count, format, width, height, depth),
            (Style::Direct, true, 2) => gl::TextureStorage2DMultisample(name, count, format, width, height, true),
            (Style::Direct, true, _) => {
                gl::TextureStorage3DMultisample(name, count, format, width, height, depth, true)
            }
            (Style::Ext, false, 1) => gl::TextureStorage1DEXT(name, target, count, format, width),
            (Style::Ext, false, 2) => gl::TextureStorage2DEXT(name, target, count, format, width, height),
            (Style::Ext, false, _) => gl::TextureStorage3DEXT(name, target, count, format, width, height, depth),
            (Style::Ext, true, 2) => {
                gl::TextureStorage2DMultisampleEXT(name, target, count, format, width, height, true)
            }
            (Style::Ext, true, _) => {
                gl::TextureStorage3DMultisampleEXT(name, target, count, format, width, height, depth, true)
            }
        }
    }

    pub fn parameter(&self, name: u32) -> i32 {
        self.bind_if_needed();
        gl::answer(|value| match self.style {
            Style::Direct => gl::GetTextureParameteriv(self.name, name, value),
            _ => gl::GetTexParameteriv(self.target.gl, name, value),
        })
    }

    pub fn level_parameter(&self, level: i32, name: u32) -> i32 {
        self.bind_if_needed();
        gl::answer(|value| match self.style {
            Style::Direct => gl::GetTextureLevelParameteriv(self.name, level, name, value),
            _ => gl::GetTexLevelParameteriv(self.image_target(5), level, name, value),
        })
    }

    pub fn level_size(&self, level: i32) -> [i32; 3] {
        [gl::TEXTURE_WIDTH, gl::TEXTURE_HEIGHT, gl::TEXTURE_DEPTH].map(|name| self.level_parameter(level, name))
    }

    fn image_target(&self, face: usize) -> u32 {
        if self.target == Target::CUBE { gl::TEXTURE_CUBE_MAP_POSITIVE_X + face as u32 } else { self.target.gl }
    }

    /// Uploads a box. A cube map's faces are its slices.
    pub fn write(
        &self,
        level: i32,
        [x, y, z]: [i32; 3],
        [width, height, depth]: [i32; 3],
        (format, ty): (u32, u32),
        data: &[u8],
    ) {
        let (name, target) = (self.name, self.target.gl);
        self.bind_if_needed();
        match (self.style, self.target.dimensions, self.target == Target::CUBE) {
            (Style::Direct, 1, _) => gl::TextureSubImage1D(name, level, x, width, format, ty, data),
            (Style::Direct, 2, false) => gl::TextureSubImage2D(name, level, x, y, width, height, format, ty, data),
            (Style::Direct, ..) => gl::TextureSubImage3D(name, level, x, y, z, width, height, depth, format, ty, data),
            (_, 1, _) => gl::TexSubImage1D(target, level, x, width, format, ty, data),
            (_, 2, _) => {
                for (face, data) in (z as usize..).zip(data.chunks(data.len() / depth as usize)) {
                    gl::TexSubImage2D(self.image_target(face), level, x, y, width, height, format, ty, data);
                }
            }
            _ => gl::TexSubImage3D(target, level, x, y, z, width, height, depth, format, ty, data),
        }
    }

    pub fn write_blocks(
        &self,
        level: i32,
        [x, y, z]: [i32; 3],
        [width, height, depth]: [i32; 3],
        format: u32,
        data: &[u8],
    ) {
        let (name, bytes) = (self.name, data.len() as i32);
        self.bind_if_needed();
        match (self.style, self.target.dimensions, self.target == Target::CUBE) {
            (Style::Direct, 2, false) => {
                gl::CompressedTextureSubImage2D(name, level, x, y, width, height, format, bytes, data)
            }
            (Style::Direct, ..) => {
                gl::CompressedTextureSubImage3D(name, level, x, y, z, width, height, depth, format, bytes, data)
            }
            (_, 2, _) => {
                for (face, data) in (z as usize..).zip(data.chunks(data.len() / depth as usize)) {
                    gl::CompressedTexSubImage2D(
                        self.image_target(face),
                        level,
                        x,
                        y,
                        width,
                        height,
                        format,
                        bytes / depth,
                        data,
                    );
                }
            }
            _ => gl::CompressedTexSubImage3D(self.target.gl, level, x, y, z, width, height, depth, format, bytes, data),
        }
    }

    /// Reads a whole level, which is `bytes` long. Without a format and type, it reads compressed blocks.
    pub fn read(&self, level: i32, pair: impl Into<Option<(u32, u32)>>, bytes: usize) -> Vec<u8> {
        let mut data = vec![0xcd; bytes];
        self.bind_if_needed();
        match (self.style, pair.into()) {
            (Style::Direct, Some((format, ty))) => {
                gl::GetTextureImage(self.name, level, format, ty, bytes as i32, &mut data[..])
            }
            (Style::Direct, None) => gl::GetCompressedTextureImage(self.name, level, bytes as i32, &mut data[..]),
            (_, pair) => {
                for (face, data) in
                    data.chunks_mut(if self.target == Target::CUBE { bytes / 6 } else { bytes }).enumerate()
                {
                    match pair {
                        Some((format, ty)) => gl::GetTexImage(self.image_target(face), level, format, ty, data),
                        None => gl::GetCompressedTexImage(self.image_target(face), level, data),
                    }
                }
            }
        }
        data
    }

    pub fn read_rgba8(&self, level: i32, texels: usize) -> Vec<u8> {
        self.read(level, (gl::RGBA, gl::UNSIGNED_BYTE), texels * 4)
    }

    /// Uploads a box of data from [`Format::random_image`].
    pub fn write_native(&self, format: &Format, level: i32, offset: [i32; 3], size: [i32; 3], data: &[u8]) {
        match format.pair {
            Some(pair) => self.write(level, offset, size, pair, data),
            None => self.write_blocks(level, offset, size, format.gl, data),
        }
    }

    /// Reads a level of this size in the form that [`Format::random_image`] makes.
    pub fn read_native(&self, format: &Format, level: i32, size: [i32; 3]) -> Vec<u8> {
        format.rounded(self.read(level, format.pair, format.image_bytes(size)))
    }
}

impl Drop for Texture {
    fn drop(&mut self) {
        gl::DeleteTextures(1, &[self.name]);
    }
}
