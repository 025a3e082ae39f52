//! The compatibility profile: fixed function, immediate mode, display lists and pixel rectangles.

use crate::harness::canvas::{BLANK, Canvas, RED, WHITE, color};
use crate::harness::scene::{GREEN, GREEN_SHADER, compile};
use crate::harness::{Context, Profile, expect, gl, integer, ok};

#[test]
fn a_batch_is_drawn_under_the_state_that_it_was_given_in() {
    let canvas = Canvas::new(2);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    color(RED);
    gl::Rectf(1.0, 0.0, 2.0, 1.0);
    gl::Translatef(0.0, 1.0, 0.0);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    assert_eq!(canvas.pixels(), [WHITE, RED, RED, BLANK]);
}

#[test]
fn most_commands_are_refused_inside_a_primitive() {
    let _canvas = Canvas::new(1);
    gl::Begin(gl::POINTS);
    gl::Enable(gl::LIGHTING);
    gl::End();
    expect(gl::INVALID_OPERATION, "glEnable between glBegin and glEnd");
    assert_eq!(integer(gl::LIGHTING), 0);
}

#[test]
fn other_apis_have_no_fixed_function() {
    let _context = Context::with(Profile::Es);
    gl::Vertex2f(0.0, 0.0);
    expect(gl::INVALID_OPERATION, "glVertex2f");
    gl::Enable(gl::LIGHTING);
    expect(gl::INVALID_ENUM, "GL_LIGHTING");
}

#[test]
fn a_list_keeps_copies_of_its_data_and_inherits_what_it_does_not_set() {
    let canvas = Canvas::new(2);
    let (mut corners, mut pixel) = ([0.0_f32, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0], GREEN);
    gl::VertexPointer(2, gl::FLOAT, 0, &corners);
    gl::EnableClientState(gl::VERTEX_ARRAY);
    gl::NewList(1, gl::COMPILE);
    gl::DrawArrays(gl::QUADS, 0, 4);
    gl::WindowPos2i(1, 1);
    gl::DrawPixels(1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &pixel);
    gl::EndList();
    assert_eq!(canvas.pixels(), [BLANK; 4]);

    corners.fill(0.0);
    pixel.fill(0);
    std::hint::black_box((&corners, &pixel));
    gl::PixelStorei(gl::UNPACK_SKIP_ROWS, 100);
    color(RED);
    gl::CallList(1);
    assert_eq!(canvas.pixels(), [RED, BLANK, BLANK, GREEN]);
}

#[test]
fn a_list_s_errors_come_when_it_runs_and_its_recursion_ends() {
    let _canvas = Canvas::new(1);
    gl::NewList(1, gl::COMPILE);
    gl::MatrixMode(gl::RGBA);
    gl::CallList(1);
    gl::EndList();
    ok("compiling");
    gl::CallList(1);
    expect(gl::INVALID_ENUM, "running");
}

#[test]
fn lighting_texturing_and_fog_apply_in_order() {
    let canvas = Canvas::new(1);
    gl::TexImage2D(gl::TEXTURE_2D, 0, gl::RGBA8, 1, 1, 0, gl::RGBA, gl::UNSIGNED_BYTE, &RED);
    gl::Materialfv(gl::FRONT, gl::AMBIENT, &[0.0_f32; 4]);
    gl::Fogfv(gl::FOG_MODE, &[gl::LINEAR as f32]);
    gl::Fogfv(gl::FOG_COLOR, &[0.0_f32, 0.0, 1.0, 0.0]);
    [gl::LIGHTING, gl::LIGHT0, gl::TEXTURE_2D, gl::FOG].into_iter().for_each(gl::Enable);
    gl::Translatef(0.0, 0.0, -0.25);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    // The default diffuse colour is 0.8, and a quarter of the result is fog.
    assert_eq!(canvas.pixels(), [[153, 0, 64, 255]]);
}

#[test]
fn a_fragment_shader_follows_fixed_function_and_bitmaps() {
    let canvas = Canvas::new(2);
    let program = gl::CreateProgram();
    gl::AttachShader(program, compile(gl::FRAGMENT_SHADER, GREEN_SHADER.as_bytes()).0);
    gl::LinkProgram(program);
    gl::UseProgram(program);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    gl::WindowPos2i(0, 1);
    gl::Bitmap(2, 1, 0.0, 0.0, 0.0, 0.0, &[0b0100_0000_u8]);
    assert_eq!(canvas.pixels(), [GREEN, BLANK, BLANK, GREEN]);
}

#[test]
fn an_assembly_program_reads_its_parameters() {
    let canvas = Canvas::new(1);
    gl::Enable(gl::FRAGMENT_PROGRAM_ARB);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    expect(gl::INVALID_OPERATION, "drawing with no program");
    let text = b"!!ARBfp1.0 MUL result.color, fragment.color, program.local[3].yxyx; END";
    gl::ProgramStringARB(gl::FRAGMENT_PROGRAM_ARB, gl::PROGRAM_FORMAT_ASCII_ARB, text.len() as i32, text);
    gl::ProgramLocalParameter4fvARB(gl::FRAGMENT_PROGRAM_ARB, 3, &[1.0_f32, 0.0, 0.0, 0.0]);
    gl::Rectf(0.0, 0.0, 1.0, 1.0);
    assert_eq!(canvas.pixels(), [GREEN]);
}

#[test]
fn pixels_are_zoomed_and_transferred_until_the_attributes_are_popped() {
    let canvas = Canvas::new(2);
    gl::PushAttrib(gl::PIXEL_MODE_BIT);
    gl::PixelZoom(2.0, 1.0);
    gl::PixelTransferf(gl::RED_SCALE, 0.0);
    gl::DrawPixels(1, 1, gl::RGB, gl::UNSIGNED_BYTE, &[255_u8, 255, 0]);
    gl::PopAttrib();
    gl::WindowPos2i(0, 1);
    gl::DrawPixels(1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &RED);
    assert_eq!(canvas.pixels(), [GREEN, GREEN, RED, BLANK]);
}

#[test]
fn selection_reports_what_is_in_view_and_stays_within_its_buffer() {
    let canvas = Canvas::new(1);
    for (room, result, expected) in [(4, 1, [1, 1 << 31, 1 << 31, 7, 99]), (1, -1, [1, 99, 99, 99, 99])] {
        let mut records = [99_u32; 5];
        gl::SelectBuffer(room, gl::Offset(records.as_mut_ptr().expose_provenance()));
        gl::RenderMode(gl::SELECT);
        for (name, left) in [(5, 9.0), (7, 0.0)] {
            gl::PushName(name);
            gl::Rectf(left, 0.0, left + 1.0, 1.0);
            gl::PopName();
        }
        assert_eq!((gl::RenderMode(gl::RENDER), records), (result, expected));
    }
    assert_eq!(canvas.pixels(), [BLANK]);
}
