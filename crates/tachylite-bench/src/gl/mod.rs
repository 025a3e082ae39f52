//! The workloads' operations as an ordinary GL program would write them, for the layer and its peers alike.

mod draw;
pub mod egl;

use std::num::NonZeroU32;
use std::path::Path;

use anyhow::{Error, Result, ensure};
use glow::{CompressedPixelUnpackData, HasContext, PixelPackData, PixelUnpackData, TEXTURE_2D};

use crate::graphics::{Format, Frame, Graphics, Program, Square, Texture};
use crate::shaders::MarkedShaders;

/// Its context is current for as long as it exists.
pub struct Gl {
    gl: glow::Context,
    delete_textures: egl::DeleteTextures,
    bound_texture: Option<u32>,
    programs: Vec<draw::Linked>,
    /// The target of draws, once they have been set up.
    target: Option<u32>,
}

/// The internal format, and the format and type of the pixels.
fn enums(format: Format) -> (u32, u32, u32) {
    match format {
        Format::Rgba8 => (glow::RGBA8, glow::RGBA, glow::UNSIGNED_BYTE),
        Format::Rgb8 => (glow::RGB8, glow::RGB, glow::UNSIGNED_BYTE),
        Format::Bgra8ToRgba8 => (glow::RGBA8, glow::BGRA, glow::UNSIGNED_BYTE),
        Format::FloatToHalf => (glow::RGBA16F, glow::RGBA, glow::FLOAT),
        Format::Astc6x6 => (tachylite_spec::gl::COMPRESSED_RGBA_ASTC_6x6, glow::NONE, glow::NONE),
    }
}

fn name(texture: Texture) -> Option<glow::Texture> {
    NonZeroU32::new(texture.id).map(glow::NativeTexture)
}

/// x, y and side, as GL takes them, if `pixels` are enough for the square.
fn measure(square: Square, format: Format, pixels: &[u8]) -> Result<[i32; 3]> {
    let blocks = Square::at_origin(square.side.div_ceil(format.block_side())).area();
    ensure!(pixels.len() >= blocks * format.block_bytes(), "too few pixels");
    Ok([square.x, square.y, square.side].map(u32::cast_signed))
}

impl Gl {
    pub fn open(library: &Path) -> Result<Self> {
        let context = egl::make_current(library, egl::Profile::Core)?;
        // SAFETY: the signature is GL's.
        let (delete_textures, gl) = (unsafe { context.find(c"glDeleteTextures") }?, context.gl);
        // SAFETY: the context is current.
        unsafe {
            gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(gl.create_framebuffer().map_err(Error::msg)?));
        }
        Ok(Self { gl, delete_textures, bound_texture: None, programs: Vec::new(), target: None })
    }

    fn bind(&mut self, texture: Texture) {
        if self.bound_texture.replace(texture.id) != Some(texture.id) {
            // SAFETY: the context is current.
            unsafe { self.gl.bind_texture(TEXTURE_2D, name(texture)) };
        }
    }

    fn attach(&self, framebuffer: u32, texture: Texture, level: u32) {
        let level = level.cast_signed();
        // SAFETY: the context is current.
        unsafe {
            self.gl.framebuffer_texture_2d(framebuffer, glow::COLOR_ATTACHMENT0, TEXTURE_2D, name(texture), level)
        };
    }
}

impl Graphics for Gl {
    fn create_texture(&mut self, format: Format, side: u32, levels: u32) -> Result<Texture> {
        let side = side.cast_signed();
        // SAFETY: the context is current.
        unsafe {
            let texture = Texture { id: self.gl.create_texture().map_err(Error::msg)?.0.get(), format };
            self.bind(texture);
            self.gl.tex_storage_2d(TEXTURE_2D, levels.cast_signed(), enums(format).0, side, side);
            Ok(texture)
        }
    }

    fn delete_textures(&mut self, textures: &[Texture]) {
        self.bound_texture = None;
        let names = Vec::from_iter(textures.iter().map(|texture| texture.id));
        // SAFETY: the context is current, and there are that many names.
        unsafe { (self.delete_textures)(names.len() as i32, names.as_ptr()) };
    }

    fn write(&mut self, texture: Texture, squares: &[Square], pixels: &[u8]) -> Result<()> {
        self.bind(texture);
        let (internal, format, kind) = enums(texture.format);
        for &square in squares {
            let [x, y, side] = measure(square, texture.format, pixels)?;
            if texture.format.block_side() > 1 {
                let blocks = CompressedPixelUnpackData::Slice(pixels);
                // SAFETY: the context is current, and GL is told how many bytes there are.
                unsafe { self.gl.compressed_tex_sub_image_2d(TEXTURE_2D, 0, x, y, side, side, internal, blocks) };
                continue;
            }
            let source = PixelUnpackData::Slice(Some(pixels));
            // SAFETY: the context is current, and the tightly packed pixels were measured.
            unsafe { self.gl.tex_sub_image_2d(TEXTURE_2D, 0, x, y, side, side, format, kind, source) };
        }
        Ok(())
    }

    fn read(&mut self, texture: Texture, level: u32, square: Square, pixels: &mut [u8]) -> Result<()> {
        self.attach(glow::READ_FRAMEBUFFER, texture, level);
        let (_, format, kind) = enums(texture.format.read_as());
        let [x, y, side] = measure(square, texture.format.read_as(), pixels)?;
        // SAFETY: the context is current, and the pixels, whose rows need no padding, were measured.
        unsafe { self.gl.read_pixels(x, y, side, side, format, kind, PixelPackData::Slice(Some(pixels))) };
        Ok(())
    }

    fn generate_mipmaps(&mut self, texture: Texture) -> Result<()> {
        self.bind(texture);
        // SAFETY: the context is current.
        unsafe { self.gl.generate_mipmap(TEXTURE_2D) };
        Ok(())
    }

    fn create_program(&mut self, shaders: &MarkedShaders) -> Result<Program> {
        self.programs.push(self.link(shaders)?);
        Ok(Program(self.programs.len() - 1))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.draw_frame(frame)
    }

    fn finish(&mut self) -> Result<()> {
        // SAFETY: the context is current.
        let error = unsafe {
            self.gl.finish();
            self.gl.get_error()
        };
        ensure!(error == glow::NO_ERROR, "GL error {error:#06x}");
        Ok(())
    }

    fn renderer(&self) -> String {
        // SAFETY: the context is current.
        [glow::RENDERER, glow::VERSION].map(|name| unsafe { self.gl.get_parameter_string(name) }).join(", ")
    }
}
