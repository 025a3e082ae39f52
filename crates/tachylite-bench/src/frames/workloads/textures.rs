//! Frames that upload texels.

use anyhow::Result;
use glow::{HasContext, PIXEL_UNPACK_BUFFER, PixelUnpackData, TEXTURE_2D};

use super::{DRAWS, Frame, frame};
use crate::frames::scene::{SCREEN, SCREEN_PIXELS, Scene};

/// A font atlas gains a glyph before every twentieth draw.
pub fn glyphs(scene: &Scene) -> Result<Frame<'_>> {
    scene.texture(glow::R8, 1, [1024; 2])?;
    frame(|_| {
        for draw in 0..DRAWS {
            if draw % 20 == 0 {
                scene.upload(draw, [16; 2], glow::RED);
            }
            scene.draw();
        }
    })
}

fn video(scene: &Scene, internal_format: u32, format: u32) -> Result<Frame<'_>> {
    scene.texture(internal_format, 1, SCREEN)?;
    frame(move |_| {
        scene.upload(0, SCREEN, format);
        scene.draw();
    })
}

pub fn video_rgba(scene: &Scene) -> Result<Frame<'_>> {
    video(scene, glow::RGBA8, glow::RGBA)
}

pub fn video_rgb(scene: &Scene) -> Result<Frame<'_>> {
    video(scene, glow::RGB8, glow::RGB)
}

/// A decoder writes BGR to a mapped pixel buffer. No GPU has a texture format with that layout.
pub fn video_buffered(scene: &Scene) -> Result<Frame<'_>> {
    const SIZE: usize = SCREEN_PIXELS * 3;
    scene.texture(glow::RGBA8, 1, SCREEN)?;
    scene.buffer(PIXEL_UNPACK_BUFFER, SIZE, glow::STREAM_DRAW)?;
    Ok(Box::new(|_| {
        scene.write_mapped(PIXEL_UNPACK_BUFFER, 0, SIZE as i32, glow::MAP_INVALIDATE_BUFFER_BIT)?;
        let ([width, height], source) = (SCREEN, PixelUnpackData::BufferOffset(0));
        // SAFETY: the context is current, and the pixels come from a buffer.
        unsafe {
            scene.gl.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, width, height, glow::BGR, glow::UNSIGNED_BYTE, source)
        };
        scene.draw();
        Ok(())
    }))
}

/// A world that streams in: textures of mixed shapes and formats arrive, and are deleted ten frames later.
pub fn storage(scene: &Scene) -> Result<Frame<'_>> {
    const FORMATS: [u32; 3] = [glow::RGBA8, glow::SRGB8_ALPHA8, glow::RGB8];
    let (mut live, mut random) = ([[0_u32; 50]; 10], fastrand::Rng::with_seed(1));
    Ok(Box::new(move |number| {
        let names = &mut live[number % 10];
        // SAFETY: the context is current, and there are that many names.
        unsafe { (scene.commands.delete_textures)(names.len() as i32, names.as_ptr()) };
        for (name, format) in names.iter_mut().zip(FORMATS.into_iter().cycle()) {
            let size = [random.i32(16..256), random.i32(16..256)];
            *name = scene.texture(format, 4, size)?.0.get();
            scene.upload(0, size, glow::RGBA);
            // SAFETY: the context is current.
            unsafe { scene.gl.generate_mipmap(TEXTURE_2D) };
            scene.draw();
        }
        Ok(())
    }))
}
