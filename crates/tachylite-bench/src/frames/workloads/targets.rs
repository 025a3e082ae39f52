//! Frames that draw to something other than the screen.

use anyhow::{Result, ensure};
use glow::{HasContext, PIXEL_PACK_BUFFER, PixelPackData};

use super::{Frame, frame};
use crate::frames::scene::{NO_INPUT, SCREEN, SCREEN_PIXELS, Scene};

/// Two textures take turns as the source and the target.
pub fn post_process(scene: &Scene) -> Result<Frame<'_>> {
    let targets = [scene.texture_target(SCREEN)?, scene.texture_target(SCREEN)?];
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        for pass in 0..16 {
            scene.gl.bind_framebuffer(glow::FRAMEBUFFER, Some(targets[pass % 2].0));
            scene.gl.bind_texture(glow::TEXTURE_2D, Some(targets[1 - pass % 2].1));
            scene.draw();
        }
    })
}

pub fn multisample(scene: &Scene) -> Result<Frame<'_>> {
    let (target, [width, height]) = (scene.render_target(glow::RGBA8, 4)?, SCREEN);
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        scene.clear(Some(target));
        (0..100).for_each(|_| scene.draw());
        scene.gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, scene.screen);
        scene.gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, glow::COLOR_BUFFER_BIT, glow::NEAREST);
        let attachments = [glow::COLOR_ATTACHMENT0, glow::DEPTH_STENCIL_ATTACHMENT];
        scene.gl.invalidate_framebuffer(glow::READ_FRAMEBUFFER, &attachments);
    })
}

/// A recorder reads RGB8 as BGRA into one of four pixel buffers, and maps that four frames later.
pub fn capture(scene: &Scene) -> Result<Frame<'_>> {
    const SIZE: usize = SCREEN_PIXELS * 4;
    let (target, [width, height]) = (scene.render_target(glow::RGB8, 0)?, SCREEN);
    let buffers = (0..4).map(|_| scene.buffer(PIXEL_PACK_BUFFER, SIZE, glow::STREAM_READ));
    let buffers = buffers.collect::<Result<Vec<_>>>()?;
    // SAFETY: the context is current, and the pixels go to a buffer.
    Ok(Box::new(move |number| unsafe {
        scene.clear(Some(target));
        scene.draw();
        scene.gl.bind_buffer(PIXEL_PACK_BUFFER, Some(buffers[number % 4]));
        let mapping = scene.gl.map_buffer_range(PIXEL_PACK_BUFFER, 0, SIZE as i32, glow::MAP_READ_BIT);
        ensure!(!mapping.is_null(), "a pixel buffer cannot be mapped");
        scene.gl.unmap_buffer(PIXEL_PACK_BUFFER);
        scene.gl.read_pixels(0, 0, width, height, glow::BGRA, glow::UNSIGNED_BYTE, PixelPackData::BufferOffset(0));
        Ok(())
    }))
}

/// Neither the size of a target nor the number of draws is a reason to end a pass, or to wait.
pub fn large_target(scene: &Scene) -> Result<Frame<'_>> {
    let [width, height] = SCREEN.map(|side| side * 2);
    let (target, _) = scene.texture_target([width, height])?;
    scene.small_texture()?;
    let material = scene.material(NO_INPUT)?;
    // SAFETY: the context is current.
    unsafe { scene.gl.viewport(0, 0, width, height) };
    frame(move |_| {
        scene.clear(Some(target));
        for draw in 0..5000 {
            scene.tint(&material, draw);
            scene.draw();
        }
    })
}
