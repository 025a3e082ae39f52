//! Frames whose cost is in draws, state changes and programs.

use std::time::Duration;

use anyhow::Result;
use glow::HasContext;

use super::{DRAWS, Frame, frame};
use crate::frames::scene::{NO_INPUT, Scene, VERTEX_BYTES};

fn several<T>(count: usize, make: impl Fn() -> Result<T>) -> Result<Vec<T>> {
    (0..count).map(|_| make()).collect()
}

pub fn plain(scene: &Scene) -> Result<Frame<'_>> {
    frame(|_| (0..DRAWS).for_each(|_| scene.draw()))
}

pub fn uniforms(scene: &Scene) -> Result<Frame<'_>> {
    let material = scene.material(NO_INPUT)?;
    frame(move |_| {
        for draw in 0..DRAWS {
            scene.tint(&material, draw);
            scene.draw();
        }
    })
}

/// Each draw has another mesh, texture and uniform. Each tenth has another program, and may turn blending on or off.
pub fn scene(scene: &Scene) -> Result<Frame<'_>> {
    let textures = several(64, || scene.small_texture())?;
    let meshes = several(64, || scene.static_mesh())?;
    let materials = several(8, || scene.material(NO_INPUT))?;
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        for draw in 0..DRAWS as usize {
            let material = &materials[draw / 10 % 8];
            if draw % 10 == 0 {
                scene.use_program(material.program);
                if draw % 30 == 0 { scene.gl.enable(glow::BLEND) } else { scene.gl.disable(glow::BLEND) }
            }
            scene.gl.bind_texture(glow::TEXTURE_2D, Some(textures[draw * 7 % 64]));
            scene.gl.bind_vertex_array(Some(meshes[draw % 64]));
            scene.tint(material, draw as i32);
            scene.draw();
        }
    })
}

/// More uniforms than any device has push constants for.
pub fn skinning(scene: &Scene) -> Result<Frame<'_>> {
    let material = scene.material(("uniform mat4 bones[32];", "bones[int(model_normal.w)] * position"))?;
    // SAFETY: the context is current.
    let location = unsafe { scene.gl.get_uniform_location(material.program, "bones") };
    let mut bones = [0.0; 32 * 16];
    frame(move |_| {
        for draw in 0..DRAWS {
            bones[0] = draw as f32;
            // SAFETY: the context is current.
            unsafe { scene.gl.uniform_matrix_4_f32_slice(location.as_ref(), false, &bones) };
            scene.draw();
        }
    })
}

/// Six textured quads under each of 1,000 matrices, with no shader.
pub fn immediate(scene: &Scene) -> Result<Frame<'_>> {
    let commands = &scene.commands;
    // SAFETY: the context is current.
    frame(|_| unsafe {
        scene.gl.use_program(None);
        scene.gl.bind_vertex_array(None);
        scene.gl.enable(glow::TEXTURE_2D);
        for draw in 0..DRAWS {
            (commands.push_matrix)();
            (commands.translate)(draw as f32, 0.0, 0.0);
            (commands.begin)(glow::QUADS);
            for vertex in 0..24_u8 {
                (commands.color)(vertex.into(), 0.0, 0.0);
                (commands.tex_coord)(vertex.into(), 0.0);
                (commands.vertex)(vertex.into(), (vertex % 2).into(), 0.0);
            }
            (commands.end)();
            (commands.pop_matrix)();
        }
    })
}

/// Programs are linked behind a loading screen, and each frame is the first to draw with one of them.
pub fn new_material(scene: &Scene) -> Result<Frame<'_>> {
    let materials = several(scene.frames, || scene.material(NO_INPUT))?;
    std::thread::sleep(Duration::from_millis(35) * scene.frames.try_into()?);
    frame(move |number| {
        scene.use_program(materials[number].program);
        scene.draw();
    })
}

/// A program that has drawn before meets state that it has not.
pub fn new_state(scene: &Scene) -> Result<Frame<'_>> {
    const TYPES: [u32; 4] = [glow::UNSIGNED_BYTE, glow::SHORT, glow::HALF_FLOAT, glow::FLOAT];
    // SAFETY: the context is current, and the attribute stays within its vertex.
    frame(|number| unsafe {
        scene.gl.vertex_attrib_pointer_f32(1, 4, TYPES[number % 4], true, VERTEX_BYTES, 16);
        scene.gl.enable(glow::BLEND);
        scene.gl.blend_func(glow::SRC_COLOR + number as u32 / 4 % 8, [glow::ZERO, glow::ONE][number / 32 % 2]);
        scene.draw();
    })
}

pub fn linking(scene: &Scene) -> Result<Frame<'_>> {
    Ok(Box::new(|_| scene.material(NO_INPUT).map(|_| scene.draw())))
}
