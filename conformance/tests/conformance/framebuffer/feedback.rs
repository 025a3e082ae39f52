//! Transform feedback as OpenGL ES 3.0 has it, which works on devices that lack Vulkan's too.

use bytemuck::{cast_slice, pod_collect_to_vec};

use super::Buffered;
use super::query::{measure, result};
use crate::harness::scene::{Buffer, compile};
use crate::harness::{Context, Profile, expect, gl, has_extension, ok};

const UNWRITTEN: i32 = -7;

const VERTEX_SHADER: &str = "#version 300 es
    flat out int number;
    out mat2 matrix;
    void main() {
        number = 100 * gl_InstanceID + gl_VertexID;
        matrix = mat2(float(gl_VertexID), 1, 2, 3);
        gl_Position = vec4(0, 0, 0, 1);
        gl_PointSize = 1.0;
    }";

/// Uses a program that captures `varyings`, and draws nothing.
fn capture(varyings: &[&std::ffi::CStr], mode: u32) -> Buffered {
    let program = gl::CreateProgram();
    gl::AttachShader(program, compile(gl::VERTEX_SHADER, VERTEX_SHADER.as_bytes()).0);
    gl::AttachShader(program, compile(gl::FRAGMENT_SHADER, b"#version 300 es\nvoid main() {}").0);
    let names: Vec<_> = varyings.iter().map(|name| name.as_ptr()).collect();
    gl::TransformFeedbackVaryings(program, names.len() as i32, &names[..], mode);
    gl::LinkProgram(program);
    gl::UseProgram(program);
    gl::Enable(gl::RASTERIZER_DISCARD);
    ok("making the program");
    Buffered::new(gl::RGBA8, [1, 1], 0)
}

/// A buffer whose `words` follow one that is outside the bound range.
fn bind_words(index: u32, words: usize) -> Buffer {
    let buffer = Buffer::new(gl::TRANSFORM_FEEDBACK_BUFFER, cast_slice(&vec![UNWRITTEN; words + 1]));
    gl::BindBufferRange(gl::TRANSFORM_FEEDBACK_BUFFER, index, buffer.0, 4, 4 * words as isize);
    buffer
}

fn words(buffer: &Buffer, count: usize) -> Vec<i32> {
    pod_collect_to_vec(&buffer.read(4 * count))
}

#[test]
fn draws_append_whole_primitives_unless_paused() {
    let _context = Context::with(Profile::Es);
    let (_target, buffer) = (capture(&[c"number"], gl::INTERLEAVED_ATTRIBS), bind_words(0, 7));
    let written = measure(gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, || {
        gl::BeginTransformFeedback(gl::LINES);
        gl::DrawArraysInstanced(gl::LINES, 5, 3, 2);
        gl::PauseTransformFeedback();
        gl::DrawArrays(gl::LINES, 50, 2);
        gl::ResumeTransformFeedback();
        gl::Flush();
        gl::DrawArrays(gl::LINES, 0, 2);
        ok("capturing");
        gl::DrawArrays(gl::LINES, 0, 2);
        // With geometry shaders nobody can know how much a draw makes, so what does not fit is only dropped.
        let overflow = if has_extension("GL_OES_geometry_shader") { gl::NO_ERROR } else { gl::INVALID_OPERATION };
        expect(overflow, "a line that does not fit");
        gl::EndTransformFeedback();
    });
    assert_eq!(words(&buffer, 8), [UNWRITTEN, 5, 6, 105, 106, 0, 1, UNWRITTEN]);
    assert_eq!(result(written), 3);
}

#[test]
fn separate_varyings_go_to_their_own_buffers() {
    let _context = Context::with(Profile::Es);
    let _target = capture(&[c"matrix", c"number"], gl::SEPARATE_ATTRIBS);
    let (matrices, numbers) = (bind_words(0, 8), bind_words(1, 2));
    gl::BeginTransformFeedback(gl::POINTS);
    gl::DrawArrays(gl::POINTS, 8, 2);
    gl::EndTransformFeedback();
    assert_eq!(cast_slice::<i32, f32>(&words(&matrices, 9)[1..]), [8.0, 1.0, 2.0, 3.0, 9.0, 1.0, 2.0, 3.0]);
    assert_eq!(words(&numbers, 3), [UNWRITTEN, 8, 9]);
}

#[test]
fn capture_carries_on_in_a_buffer_that_is_written_during_a_pause() {
    let _context = Context::with(Profile::Es);
    let (_target, buffer) = (capture(&[c"number"], gl::INTERLEAVED_ATTRIBS), bind_words(0, 2));
    gl::BeginTransformFeedback(gl::POINTS);
    gl::DrawArrays(gl::POINTS, 1, 1);
    gl::PauseTransformFeedback();
    gl::BufferData(gl::TRANSFORM_FEEDBACK_BUFFER, 12, &[4, 4, 4], gl::DYNAMIC_DRAW);
    gl::ResumeTransformFeedback();
    gl::DrawArrays(gl::POINTS, 2, 1);
    gl::EndTransformFeedback();
    assert_eq!(words(&buffer, 3), [4, 4, 2]);
}
