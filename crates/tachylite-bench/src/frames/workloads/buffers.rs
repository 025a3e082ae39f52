//! Frames that write to buffers which their own draws read.

use anyhow::Result;
use glow::{ARRAY_BUFFER, DYNAMIC_DRAW, ELEMENT_ARRAY_BUFFER, HasContext, SHADER_STORAGE_BUFFER, UNIFORM_BUFFER};

use super::{DRAWS, Frame, frame};
use crate::frames::scene::{INDICES, Input, Scene, VERTEX_BYTES};

/// The bytes of a uniform or storage buffer that one draw reads.
const BLOCK: i32 = 256;
const ALL_BLOCKS: usize = (BLOCK * DRAWS) as usize;
const SPRITE_VERTICES: i32 = 6;
const SPRITE_BYTES: i32 = SPRITE_VERTICES * VERTEX_BYTES;

const UNIFORM_BLOCK: Input = ("layout(std140) uniform Object { vec4 object[16]; };", "object[0] + object[15]");
const STORAGE_BLOCK: Input = ("layout(std430) readonly buffer Object { vec4 object[]; };", "object[gl_VertexID & 15]");

/// A material that reads a block, and a buffer bound to it.
fn block(scene: &Scene, input: Input, target: u32, size: usize) -> Result<Option<glow::Buffer>> {
    scene.material(input)?;
    let buffer = Some(scene.buffer(target, size, DYNAMIC_DRAW)?);
    // SAFETY: the context is current.
    unsafe { scene.gl.bind_buffer_base(target, 0, buffer) };
    Ok(buffer)
}

/// Every draw's uniforms are written at the start of the frame.
pub fn ubo_ranges(scene: &Scene) -> Result<Frame<'_>> {
    let buffer = block(scene, UNIFORM_BLOCK, UNIFORM_BUFFER, ALL_BLOCKS)?;
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        scene.gl.buffer_sub_data_u8_slice(UNIFORM_BUFFER, 0, &scene.bytes[..ALL_BLOCKS]);
        for draw in 0..DRAWS {
            scene.gl.bind_buffer_range(UNIFORM_BUFFER, 0, buffer, draw * BLOCK, BLOCK);
            scene.draw();
        }
    })
}

/// One matrix of a block changes before each draw.
pub fn ubo_partial(scene: &Scene) -> Result<Frame<'_>> {
    block(scene, UNIFORM_BLOCK, UNIFORM_BUFFER, BLOCK as usize)?;
    // SAFETY: the context is current.
    frame(|_| unsafe {
        for _ in 0..DRAWS {
            scene.gl.buffer_sub_data_u8_slice(UNIFORM_BUFFER, 0, &scene.bytes[..64]);
            scene.draw();
        }
    })
}

pub fn ssbo_append(scene: &Scene) -> Result<Frame<'_>> {
    let buffer = block(scene, STORAGE_BLOCK, SHADER_STORAGE_BUFFER, ALL_BLOCKS)?;
    // SAFETY: the context is current.
    frame(move |_| unsafe {
        scene.gl.buffer_data_size(SHADER_STORAGE_BUFFER, BLOCK * DRAWS, DYNAMIC_DRAW);
        for draw in 0..DRAWS {
            scene.gl.buffer_sub_data_u8_slice(SHADER_STORAGE_BUFFER, draw * BLOCK, &scene.bytes[..BLOCK as usize]);
            scene.gl.bind_buffer_range(SHADER_STORAGE_BUFFER, 0, buffer, draw * BLOCK, BLOCK);
            scene.draw();
        }
    })
}

/// A sprite batcher with one buffer, whose batches hold one to four sprites.
pub fn sprites(scene: &Scene) -> Result<Frame<'_>> {
    scene.mesh(64 << 10, DYNAMIC_DRAW)?;
    // SAFETY: the context is current, and the draws stay within the buffer.
    frame(|_| unsafe {
        for sprites in (0..DRAWS).map(|draw| 1 + draw % 4) {
            scene.gl.buffer_sub_data_u8_slice(ARRAY_BUFFER, 0, &scene.bytes[..(sprites * SPRITE_BYTES) as usize]);
            scene.gl.draw_arrays(glow::TRIANGLES, 0, sprites * SPRITE_VERTICES);
        }
    })
}

/// The buffer is orphaned once a frame, and each draw maps the next range of it without synchronizing.
fn mapped_ranges(scene: &Scene, usage: u32, access: u32) -> Result<Frame<'_>> {
    scene.mesh((DRAWS * SPRITE_BYTES) as usize, usage)?;
    // SAFETY: the context is current, and the draws stay within the buffer.
    Ok(Box::new(move |_| unsafe {
        scene.gl.buffer_data_size(ARRAY_BUFFER, DRAWS * SPRITE_BYTES, usage);
        for draw in 0..DRAWS {
            scene.write_mapped(
                ARRAY_BUFFER,
                draw * SPRITE_BYTES,
                SPRITE_BYTES,
                glow::MAP_UNSYNCHRONIZED_BIT | access,
            )?;
            scene.gl.draw_arrays(glow::TRIANGLES, draw * SPRITE_VERTICES, SPRITE_VERTICES);
        }
        Ok(())
    }))
}

pub fn map_stream(scene: &Scene) -> Result<Frame<'_>> {
    mapped_ranges(scene, glow::STREAM_DRAW, glow::MAP_INVALIDATE_RANGE_BIT)
}

pub fn map_static(scene: &Scene) -> Result<Frame<'_>> {
    mapped_ranges(scene, glow::STATIC_DRAW, 0)
}

/// Vulkan has no quads, so these indices have to be rewritten. The program writes them anew in each frame.
pub fn indexed_quads(scene: &Scene) -> Result<Frame<'_>> {
    const BATCHES: i32 = 100;
    let indices = Vec::from_iter((0..INDICES as u16).cycle().take((BATCHES * INDICES) as usize));
    scene.buffer(ELEMENT_ARRAY_BUFFER, size_of_val(&*indices), DYNAMIC_DRAW)?;
    // SAFETY: the context is current, the draws stay within the indices, and the mesh has a vertex for each index.
    frame(move |_| unsafe {
        scene.gl.buffer_sub_data_u8_slice(ELEMENT_ARRAY_BUFFER, 0, bytemuck::cast_slice(&indices));
        for batch in 0..BATCHES {
            scene.gl.draw_elements(glow::QUADS, INDICES, glow::UNSIGNED_SHORT, batch * INDICES * 2);
        }
    })
}

/// The host adds a few particles, a compute shader moves all of them, and a draw reads them.
pub fn particles(scene: &Scene) -> Result<Frame<'_>> {
    const SIZE: usize = 20 << 20;
    const GROUP_BYTES: usize = 64 * 16;
    let simulation = scene.program(&[(glow::COMPUTE_SHADER, include_str!("../../shaders/particles.comp"))], &[])?;
    let material = scene.material(STORAGE_BLOCK)?;
    let buffer = scene.buffer(SHADER_STORAGE_BUFFER, SIZE, DYNAMIC_DRAW)?;
    // SAFETY: the context is current, and the groups cover the buffer exactly.
    frame(move |number| unsafe {
        scene.gl.bind_buffer_base(SHADER_STORAGE_BUFFER, 0, Some(buffer));
        let offset = (number * GROUP_BYTES % SIZE) as i32;
        scene.gl.buffer_sub_data_u8_slice(SHADER_STORAGE_BUFFER, offset, &scene.bytes[..GROUP_BYTES]);
        scene.use_program(simulation);
        scene.gl.dispatch_compute((SIZE / GROUP_BYTES) as u32, 1, 1);
        scene.gl.memory_barrier(glow::SHADER_STORAGE_BARRIER_BIT | glow::BUFFER_UPDATE_BARRIER_BIT);
        scene.use_program(material.program);
        scene.draw();
    })
}
