//! What shaders compute.

mod discard;
mod doubles;
mod extensions;
mod sampling;

use crate::harness::scene::{Buffer, Painter, compile};
use crate::harness::{gl, has_extension, ok};

fn has_storage_blocks() -> bool {
    has_extension("GL_ARB_shader_storage_buffer_object")
}

/// Runs a fragment shader on a square of pixels with `words` as storage block 0, and returns what it leaves there.
fn run_on<T: bytemuck::Pod>(words: &[T], fragment_shader: &str, side: i32) -> Vec<T> {
    let bytes: &[u8] = bytemuck::cast_slice(words);
    let buffer = Buffer::new(gl::SHADER_STORAGE_BUFFER, bytes);
    gl::BindBufferRange(gl::SHADER_STORAGE_BUFFER, 0, buffer.0, 0, bytes.len() as isize);
    Painter::new(fragment_shader).render(None, side, side);
    gl::MemoryBarrier(gl::BUFFER_UPDATE_BARRIER_BIT);
    bytemuck::pod_collect_to_vec(&buffer.read(bytes.len()))
}

/// The same for a compute shader, which `dispatch` runs.
fn compute_on<T: bytemuck::Pod>(words: &[T], compute_shader: &str, dispatch: impl FnOnce(u32)) -> Vec<T> {
    let (program, (shader, log)) = (gl::CreateProgram(), compile(gl::COMPUTE_SHADER, compute_shader.as_bytes()));
    gl::AttachShader(program, shader);
    gl::LinkProgram(program);
    gl::UseProgram(program);
    ok(log);
    let bytes: &[u8] = bytemuck::cast_slice(words);
    let buffer = Buffer::new(gl::SHADER_STORAGE_BUFFER, bytes);
    gl::BindBufferRange(gl::SHADER_STORAGE_BUFFER, 0, buffer.0, 0, bytes.len() as isize);
    dispatch(program);
    gl::MemoryBarrier(gl::BUFFER_UPDATE_BARRIER_BIT);
    bytemuck::pod_collect_to_vec(&buffer.read(bytes.len()))
}
