//! Transform feedback as far as it works on devices that lack Vulkan's too.

use bytemuck::{cast_slice, pod_collect_to_vec};

use super::Buffered;
use super::query::{measure, result};
use crate::harness::scene::{Buffer, compile};
use crate::harness::{Context, Profile, expect, gl, has_extension, integer, ok, run_child};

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
    let shaders = [(gl::VERTEX_SHADER, VERTEX_SHADER), (gl::FRAGMENT_SHADER, "#version 300 es\nvoid main() {}")];
    capture_from(&shaders, varyings, mode)
}

fn capture_from(shaders: &[(u32, &str)], varyings: &[&std::ffi::CStr], mode: u32) -> Buffered {
    let program = gl::CreateProgram();
    shaders.iter().for_each(|&(stage, text)| gl::AttachShader(program, compile(stage, text.as_bytes()).0));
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

#[test]
fn indexed_strips_are_captured_as_triangles_until_the_buffer_is_full() {
    let _context = Context::new();
    let shaders = [(gl::VERTEX_SHADER, &*VERTEX_SHADER.replace("300 es", "140"))];
    let (_target, buffer) = (capture_from(&shaders, &[c"number"], gl::INTERLEAVED_ATTRIBS), bind_words(0, 10));
    let mut written = 0;
    let generated = measure(gl::PRIMITIVES_GENERATED, || {
        written = measure(gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, || {
            gl::BeginTransformFeedback(gl::TRIANGLES);
            gl::DrawElementsInstanced(gl::TRIANGLE_STRIP, 4, gl::UNSIGNED_SHORT, &[9u16, 4, 7, 5], 2);
            gl::EndTransformFeedback();
        });
    });
    // A device that cannot provoke from the last vertex starts every other triangle at another corner.
    let mut captured = words(&buffer, 11);
    let turn = usize::from(captured[4] == 4);
    captured[4..7].rotate_right(turn);
    assert_eq!(captured[1..], [9, 4, 7, 7, 4, 5, 109, 104, 107, UNWRITTEN]);
    assert_eq!([generated, written].map(result), [4, 3]);
}

#[test]
fn what_a_geometry_shader_emits_is_captured_in_order() {
    let _context = Context::new();
    if [gl::MAJOR_VERSION, gl::MINOR_VERSION].map(integer) < [3, 2] {
        assert_eq!(gl::CreateShader(gl::GEOMETRY_SHADER), 0);
        return expect(gl::INVALID_ENUM, "a geometry shader before 3.2");
    }
    let vertex = "#version 150\nout int seed; void main() { seed = 100 * gl_InstanceID + 10 * gl_VertexID; }";
    let geometry = "#version 150
        layout(points) in; layout(line_strip, max_vertices = 4) out; in int seed[]; out int number;
        void main() {
            number = -1; EmitVertex(); EndPrimitive();
            for (int i = 0; i < 2 + gl_PrimitiveIDIn; i++) { number = seed[0] + i; EmitVertex(); }
        }";
    let shaders = [(gl::VERTEX_SHADER, vertex), (gl::GEOMETRY_SHADER, geometry)];
    let (_target, buffer) = (capture_from(&shaders, &[c"number"], gl::INTERLEAVED_ATTRIBS), bind_words(0, 12));
    let generated = measure(gl::PRIMITIVES_GENERATED, || {
        gl::BeginTransformFeedback(gl::LINES);
        gl::DrawArraysInstanced(gl::POINTS, 0, 2, 2);
        gl::EndTransformFeedback();
    });
    assert_eq!(words(&buffer, 13)[1..], [0, 1, 10, 11, 11, 12, 100, 101, 110, 111, 111, 112]);
    assert_eq!(result(generated), 6);
}

const SEEDS: (u32, &str) =
    (gl::VERTEX_SHADER, "#version 400\nout int seed; void main() { seed = 100 * gl_InstanceID + 10 * gl_VertexID; }");

fn capture_streams() {
    let _context = Context::new();
    if integer(gl::MAJOR_VERSION) < 4 {
        return assert!(!has_extension("GL_ARB_gpu_shader5"));
    }
    let geometry = "#version 400
        layout(points, invocations = 2) in; layout(points, max_vertices = 2) out; in int seed[];
        layout(stream = 0) out int first; layout(stream = 1) out int second;
        void main() {
            second = -seed[0] - gl_InvocationID; EmitStreamVertex(1);
            if (gl_InvocationID == 1) { first = seed[0]; EmitStreamVertex(0); }
        }";
    let varyings = [c"first", c"gl_SkipComponents1", c"gl_NextBuffer", c"second"];
    let _target = capture_from(&[SEEDS, (gl::GEOMETRY_SHADER, geometry)], &varyings, gl::INTERLEAVED_ATTRIBS);
    let (firsts, seconds) = (bind_words(0, 4), bind_words(1, 3));
    let written = measure(gl::TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, || {
        gl::BeginTransformFeedback(gl::POINTS);
        gl::DrawArrays(gl::POINTS, 1, 2);
        gl::EndTransformFeedback();
    });
    assert_eq!(words(&firsts, 5)[1..], [10, UNWRITTEN, 20, UNWRITTEN]);
    assert_eq!((&words(&seconds, 4)[1..], result(written)), (&[-10, -11, -20][..], 2));
}

fn capture_tessellation() {
    let _context = Context::new();
    if integer(gl::MAJOR_VERSION) < 4 {
        assert_eq!(gl::CreateShader(gl::TESS_EVALUATION_SHADER), 0);
        return expect(gl::INVALID_ENUM, "tessellation before 4.0");
    }
    let control = "#version 400
        layout(vertices = 1) out; in int seed[]; patch out int shared_seed;
        void main() { shared_seed = seed[0]; gl_TessLevelOuter[0] = 1; gl_TessLevelOuter[1] = 1 + gl_PrimitiveID; }";
    let evaluation = "#version 400
        layout(isolines) in; patch in int shared_seed; out int number;
        void main() { number = shared_seed + int(round(2 * gl_TessCoord.x)); }";
    let shaders = [SEEDS, (gl::TESS_CONTROL_SHADER, control), (gl::TESS_EVALUATION_SHADER, evaluation)];
    let (_target, buffer) = (capture_from(&shaders, &[c"number"], gl::INTERLEAVED_ATTRIBS), bind_words(0, 12));
    gl::PatchParameteri(gl::PATCH_VERTICES, 1);
    let generated = measure(gl::PRIMITIVES_GENERATED, || {
        gl::BeginTransformFeedback(gl::LINES);
        gl::DrawArraysInstanced(gl::PATCHES, 0, 2, 2);
        gl::EndTransformFeedback();
    });
    // The order within a patch is the device's to choose.
    let mut numbers = words(&buffer, 13).split_off(1);
    numbers.chunk_by_mut(|one, next| *one / 10 == *next / 10).for_each(<[_]>::sort_unstable);
    assert_eq!((&numbers[..], result(generated)), (&[0, 2, 10, 11, 11, 12, 100, 102, 110, 111, 111, 112][..], 6));
}

#[test]
fn streams_gaps_and_tessellation_are_captured() {
    capture_streams();
    capture_tessellation();
}

#[test]
fn shaders_capture_streams_and_gaps_themselves() {
    run_child(&[("TACHYLITE_DISABLE", "transform_feedback")], || {
        capture_streams();
    });
}

#[test]
fn shaders_capture_tessellation_themselves() {
    run_child(&[("TACHYLITE_DISABLE", "transform_feedback")], || {
        capture_tessellation();
    });
}
