//! The core profile, and the stages and kinds of shader that only its later versions have.

mod compute;
mod multisampling;
mod queries;
mod spirv_modules;
mod tessellation;

use crate::harness::scene::{Buffer, compile};
use crate::harness::{Context, Profile, expect, gl, ok, version};

/// A core context with a vertex array bound, unless the device cannot have that version.
fn context(least_version: i32) -> Option<Context> {
    let context = Context::with(Profile::Core);
    gl::BindVertexArray(gl::answer(|name| gl::GenVertexArrays(1, name)));
    (version() >= least_version).then_some(context)
}

/// An unlinked program of GLSL 4.30 shaders.
fn program(stages: &[(u32, &str)]) -> u32 {
    let program = gl::CreateProgram();
    for &(stage, text) in stages {
        let (shader, log) = compile(stage, format!("#version 430 core\n{text}").as_bytes());
        assert_eq!(log, "");
        gl::AttachShader(program, shader);
    }
    program
}

#[track_caller]
fn link_and_use(program: u32) {
    gl::LinkProgram(program);
    gl::UseProgram(program);
    ok("using the program");
}

/// Runs the current compute program once with `count` words as storage block 0, and returns them.
fn dispatch(groups: u32, count: usize) -> Vec<u32> {
    let buffer = Buffer::new(gl::SHADER_STORAGE_BUFFER, &vec![0; 4 * count]);
    gl::BindBufferRange(gl::SHADER_STORAGE_BUFFER, 0, buffer.0, 0, 4 * count as isize);
    gl::DispatchCompute(groups, 1, 1);
    gl::MemoryBarrier(gl::BUFFER_UPDATE_BARRIER_BIT);
    bytemuck::pod_collect_to_vec(&buffer.read(4 * count))
}

#[test]
fn what_was_removed_is_refused() {
    let _context = Context::with(Profile::Core);
    gl::EnableVertexAttribArray(0);
    ok("enabling an array with no object bound, as Khronos's tests do");
    gl::DrawArrays(gl::POINTS, 0, 1);
    expect(gl::INVALID_OPERATION, "a draw with no vertex array");
    gl::BindTexture(gl::TEXTURE_2D, 77);
    expect(gl::INVALID_OPERATION, "a name that was not generated");
    gl::Enable(gl::LIGHTING);
    expect(gl::INVALID_ENUM, "lighting");
}
