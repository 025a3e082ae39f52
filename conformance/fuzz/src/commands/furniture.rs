//! Objects with small names, bound so that many calls and draws get past validation. What a context lacks is left out.

use tachylite_glsl::Stage;
use tachylite_spec::gl;

use super::function::{answer, integer, take_errors};
use crate::shaders::Script;

pub const FRAMEBUFFER: i64 = 1;

pub fn shader_type(stage: Stage) -> u32 {
    let tessellation = [gl::TESS_CONTROL_SHADER, gl::TESS_EVALUATION_SHADER];
    [gl::VERTEX_SHADER, tessellation[0], tessellation[1], gl::GEOMETRY_SHADER, gl::FRAGMENT_SHADER, gl::COMPUTE_SHADER]
        [stage as usize]
}

/// Says whether the shaders compiled. If not, the program is as it was.
pub fn link(program: i64, script: &str) -> bool {
    let script = Script::parse(script.as_bytes());
    let compile = |(stage, text): (Stage, &[u8])| {
        let (shader, start, len) = (call!(CreateShader(shader_type(stage))) as u32, text.as_ptr(), text.len() as i32);
        call!(ShaderSource(shader, 1, &raw const start, &raw const len));
        call!(CompileShader(shader));
        (answer(|status| call!(GetShaderiv(shader, gl::COMPILE_STATUS, status))) != 0).then_some(shader)
    };
    let Some(shaders) = script.shaders().map(compile).collect::<Option<Vec<_>>>() else { return false };
    shaders.into_iter().for_each(|shader| _ = call!(AttachShader(program, shader)));
    let names: Vec<_> = script.captured().into_iter().map(|name| name + "\0").collect();
    let pointers: Vec<_> = names.iter().map(|name| name.as_ptr()).collect();
    call!(TransformFeedbackVaryings(program, pointers.len(), pointers.as_ptr(), gl::INTERLEAVED_ATTRIBS));
    call!(BindAttribLocation(program, 0, c"position".as_ptr()));
    call!(LinkProgram(program));
    // Samplers of two types cannot share a unit.
    call!(ProgramUniform1i(program, call!(GetUniformLocation(program, c"depth".as_ptr())) as i32, 3));
    true
}

/// A new buffer, bound to `target`.
pub fn buffer(target: u32, contents: &[u8]) -> i64 {
    let name = answer(|name| call!(GenBuffers(1, name)));
    call!(BindBuffer(target, name));
    call!(BufferData(target, contents.len(), contents.as_ptr(), gl::DYNAMIC_DRAW));
    name
}

/// A new texture, bound to `target`.
pub fn texture(target: u32) -> i64 {
    let name = answer(|name| call!(GenTextures(1, name)));
    call!(BindTexture(target, name));
    name
}

fn buffers() {
    let corners = [[-1.0_f32, -1.0, 0.0, 1.0], [3.0, -1.0, 0.0, 1.0], [-1.0, 3.0, 0.5, 1.0], [1.0; 4]].repeat(16);
    buffer(gl::ARRAY_BUFFER, bytemuck::cast_slice(&corners));
    call!(BindVertexArray(answer(|name| call!(GenVertexArrays(1, name)))));
    call!(VertexAttribPointer(0, 4, gl::FLOAT, false, 0, 0));
    call!(EnableVertexAttribArray(0));
    call!(VertexPointer(4, gl::FLOAT, 0, 0));
    call!(EnableClientState(gl::VERTEX_ARRAY));
    buffer(gl::ELEMENT_ARRAY_BUFFER, bytemuck::cast_slice(&[0_u32, 1, 2, 3, u32::MAX, 2, 1 << 28, 0].repeat(32)));
    for target in
        [gl::UNIFORM_BUFFER, gl::SHADER_STORAGE_BUFFER, gl::ATOMIC_COUNTER_BUFFER, gl::TRANSFORM_FEEDBACK_BUFFER]
    {
        let name = buffer(target, &[0; 1024]);
        (0..2).for_each(|index| _ = call!(BindBufferBase(target, index, name)));
    }
    call!(BindBuffer(gl::COPY_READ_BUFFER, 1));
    call!(BindBuffer(gl::COPY_WRITE_BUFFER, answer(|name| call!(GenBuffers(1, name)))));
    let access = gl::MAP_READ_BIT | gl::MAP_WRITE_BIT | gl::MAP_PERSISTENT_BIT | gl::DYNAMIC_STORAGE_BIT;
    call!(BufferStorage(gl::COPY_WRITE_BUFFER, 1024, 0, access));
}

fn textures() {
    let color = texture(gl::TEXTURE_2D);
    call!(TexStorage2D(gl::TEXTURE_2D, 2, gl::RGBA8, 16, 16));
    let depth = texture(gl::TEXTURE_2D_ARRAY);
    call!(TexStorage3D(gl::TEXTURE_2D_ARRAY, 2, gl::DEPTH24_STENCIL8, 16, 16, 6));
    texture(gl::TEXTURE_3D);
    call!(TexStorage3D(gl::TEXTURE_3D, 3, gl::R32UI, 8, 8, 4));
    texture(gl::TEXTURE_CUBE_MAP);
    call!(TexStorage2D(gl::TEXTURE_CUBE_MAP, 4, gl::COMPRESSED_RGBA_BPTC_UNORM, 8, 8));
    texture(gl::TEXTURE_2D_MULTISAMPLE);
    call!(TexStorage2DMultisample(gl::TEXTURE_2D_MULTISAMPLE, 4, gl::RGBA8, 16, 16, true));
    texture(gl::TEXTURE_BUFFER);
    call!(TexBuffer(gl::TEXTURE_BUFFER, gl::RGBA32F, 1));
    texture(gl::TEXTURE_2D);
    call!(TexImage2D(gl::TEXTURE_2D, 0, gl::RGB, 8, 8, 0, gl::RGB, gl::UNSIGNED_BYTE, 0));
    call!(GenerateMipmap(gl::TEXTURE_2D));
    call!(BindImageTexture(0, color, 1, false, 0, gl::READ_WRITE, gl::RGBA8));
    call!(BindImageTexture(1, 3, 0, false, 2, gl::READ_WRITE, gl::R32UI));
    call!(BindTextures(1, 4, [3, 3, 2, 6].as_ptr()));

    call!(BindRenderbuffer(gl::RENDERBUFFER, answer(|name| call!(GenRenderbuffers(1, name)))));
    call!(RenderbufferStorage(gl::RENDERBUFFER, gl::RGBA16F, 16, 16));
    call!(BindFramebuffer(gl::FRAMEBUFFER, answer(|name| call!(GenFramebuffers(1, name)))));
    call!(FramebufferTexture2D(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, color, 0));
    call!(FramebufferRenderbuffer(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT1, gl::RENDERBUFFER, 1));
    call!(FramebufferTextureLayer(gl::FRAMEBUFFER, gl::DEPTH_STENCIL_ATTACHMENT, depth, 0, 0));
    call!(Viewport(0, 0, 16, 16));
}

pub fn furnish() {
    buffers();
    textures();
    let mut names = [0_u32; 3];
    let names = names.as_mut_ptr();
    // These have names and no objects yet.
    call!(GenTextures(3, names));
    call!(GenFramebuffers(2, names));
    call!(GenQueries(3, names));
    call!(GenSamplers(3, names));
    call!(GenVertexArrays(2, names));
    call!(GenProgramPipelines(2, names));
    call!(GenTransformFeedbacks(2, names));
    take_errors();
}

/// Draws or dispatches once, with whatever kind of primitive the current program takes.
pub fn exercise_program() {
    let modes = [gl::TRIANGLES, gl::PATCHES, gl::POINTS, gl::LINES, gl::LINES_ADJACENCY, gl::TRIANGLES_ADJACENCY];
    take_errors();
    call!(DispatchCompute(1, 1, 1));
    for mode in modes {
        if !take_errors() || integer(gl::CURRENT_PROGRAM) == Some(0) {
            break;
        }
        call!(BeginTransformFeedback(gl::TRIANGLES));
        take_errors();
        call!(DrawArrays(mode, 0, 6));
        if integer(gl::TRANSFORM_FEEDBACK_ACTIVE) == Some(1) {
            call!(EndTransformFeedback());
        }
    }
}
