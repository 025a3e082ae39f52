//! Quads and polygons stay whole, although the device draws triangles: they have no diagonals, and one number each.

use crate::harness::canvas::{BLANK, Canvas, RED, WHITE, color};
use crate::harness::scene::{Buffer, GREEN, compile};
use crate::harness::{Texture, gl, integer};
use crate::model::Target;

const SQUARE: [[f32; 2]; 4] = [[0.5, 0.5], [4.5, 0.5], [4.5, 4.5], [0.5, 4.5]];
const VERTEX_SHADER: &str = "#version 120
    void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }";
const FACING_SHADER: &str = "#version 120
    void main() { gl_FragColor = gl_FrontFacing ? gl_Color : vec4(1, 0, 0, 1); }";

fn use_program(fragment_shader: &str, captured: &[*const u8]) {
    let program = gl::CreateProgram();
    for (stage, source) in [(gl::VERTEX_SHADER, VERTEX_SHADER), (gl::FRAGMENT_SHADER, fragment_shader)] {
        gl::AttachShader(program, compile(stage, source.as_bytes()).0);
    }
    gl::TransformFeedbackVaryings(program, captured.len() as i32, captured, gl::INTERLEAVED_ATTRIBS);
    gl::LinkProgram(program);
    gl::UseProgram(program);
}

fn has_geometry_shaders() -> bool {
    (integer(gl::MAJOR_VERSION), integer(gl::MINOR_VERSION)) >= (3, 2)
}

fn draw(mode: u32, places: impl IntoIterator<Item = [f32; 2]>) {
    gl::Begin(mode);
    places.into_iter().for_each(|[x, y]| gl::Vertex2f(x, y));
    gl::End();
}

fn unfilled_canvas(size: i32) -> Canvas {
    let canvas = Canvas::new(size);
    gl::PolygonMode(gl::FRONT_AND_BACK, gl::LINE);
    canvas
}

/// Clears a canvas of 5 pixels, and returns the middle row of what `work` then draws.
fn middle_row(canvas: &Canvas, work: impl FnOnce()) -> Vec<[u8; 4]> {
    gl::Clear(gl::COLOR_BUFFER_BIT);
    work();
    canvas.pixels()[10..15].to_vec()
}

fn sides(left: [u8; 4], right: [u8; 4]) -> [[u8; 4]; 5] {
    [left, BLANK, BLANK, BLANK, right]
}

#[test]
fn an_unfilled_quad_has_no_diagonal_however_it_is_drawn() {
    let canvas = unfilled_canvas(5);
    assert_eq!(middle_row(&canvas, || draw(gl::QUADS, SQUARE)), sides(WHITE, WHITE));
    gl::VertexPointer(2, gl::FLOAT, 0, &SQUARE);
    gl::EnableClientState(gl::VERTEX_ARRAY);
    assert_eq!(middle_row(&canvas, || gl::DrawArrays(gl::POLYGON, 0, 4)), sides(WHITE, WHITE));
    if integer(gl::MAJOR_VERSION) >= 4 {
        let _commands = Buffer::new(gl::DRAW_INDIRECT_BUFFER, bytemuck::bytes_of(&[4_u32, 1, 0, 0]));
        assert_eq!(middle_row(&canvas, || gl::DrawArraysIndirect(gl::QUADS, gl::Offset(0))), sides(WHITE, WHITE));
    }
}

#[test]
fn a_boundary_has_its_polygon_s_facing_and_flat_color_under_any_shaders() {
    let canvas = unfilled_canvas(5);
    use_program(FACING_SHADER, &[]);
    let backwards = || draw(gl::QUADS, SQUARE.into_iter().rev());
    assert_eq!(middle_row(&canvas, || draw(gl::QUADS, SQUARE)), sides(WHITE, WHITE));
    if !has_geometry_shaders() {
        return;
    }
    assert_eq!(middle_row(&canvas, backwards), sides(RED, RED));
    gl::Enable(gl::CULL_FACE);
    assert_eq!(middle_row(&canvas, backwards), sides(BLANK, BLANK));

    gl::ShadeModel(gl::FLAT);
    let without_right_side = || {
        gl::Begin(gl::QUADS);
        for (corner, [x, y]) in SQUARE.into_iter().enumerate() {
            gl::EdgeFlag((corner != 1).into());
            color(if corner == 3 { GREEN } else { WHITE });
            gl::Vertex2f(x, y);
        }
        gl::End();
    };
    assert_eq!(middle_row(&canvas, without_right_side), sides(GREEN, BLANK));
    gl::Disable(gl::CULL_FACE);
    gl::PolygonMode(gl::BACK, gl::FILL);
    assert_eq!(middle_row(&canvas, backwards)[1..4], [RED; 3]);
}

#[test]
fn a_boundary_takes_the_polygon_offset() {
    let canvas = unfilled_canvas(5);
    let depth = Texture::with_storage(Target::D2, gl::DEPTH_COMPONENT16, 1, [5, 5, 1]);
    gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::DEPTH_ATTACHMENT, gl::TEXTURE_2D, depth.name, 0);
    gl::ClearDepth(0.5);
    gl::Clear(gl::DEPTH_BUFFER_BIT);
    gl::Enable(gl::DEPTH_TEST);
    gl::Enable(gl::POLYGON_OFFSET_LINE);
    use_program(FACING_SHADER, &[]);
    let in_front = if has_geometry_shaders() { WHITE } else { BLANK };
    for (units, expected) in [(4.0, BLANK), (-4.0, in_front)] {
        gl::PolygonOffset(0.0, units);
        assert_eq!(middle_row(&canvas, || draw(gl::QUADS, SQUARE)), sides(expected, expected));
    }
}

#[test]
fn an_unfilled_quad_is_captured_and_counted_once_as_two_triangles() {
    let canvas = unfilled_canvas(5);
    use_program(FACING_SHADER, &[c"gl_Position".as_ptr().cast()]);
    let buffer = Buffer::new(gl::TRANSFORM_FEEDBACK_BUFFER, &[0; 7 * 16]);
    gl::BindBufferBase(gl::TRANSFORM_FEEDBACK_BUFFER, 0, buffer.0);
    let query = gl::answer(|name| gl::GenQueries(1, name));
    gl::BeginQuery(gl::PRIMITIVES_GENERATED, query);
    gl::BeginTransformFeedback(gl::TRIANGLES);
    assert_eq!(middle_row(&canvas, || draw(gl::QUADS, SQUARE)), sides(WHITE, WHITE));
    gl::EndTransformFeedback();
    gl::EndQuery(gl::PRIMITIVES_GENERATED);
    assert_eq!(gl::answer::<u32>(|count| gl::GetQueryObjectuiv(query, gl::QUERY_RESULT, count)), 2);
    let positions: Vec<[f32; 4]> = bytemuck::pod_collect_to_vec(&buffer.read(7 * 16));
    assert_eq!(Vec::from_iter(positions.iter().map(|position| position[3])), [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0]);
}

#[test]
fn the_triangles_of_a_quad_or_a_polygon_share_a_number() {
    let canvas = Canvas::new(4);
    if !has_geometry_shaders() {
        return;
    }
    use_program("#version 150 compatibility\nvoid main() { gl_FragColor = vec4(gl_PrimitiveID) / 255.0; }", &[]);
    let numbers = |mode, places: &[[f32; 2]]| {
        draw(mode, places.iter().copied());
        Vec::from_iter(canvas.pixels().iter().map(|pixel| pixel[0]))
    };
    let strip = [[0.0, 4.0], [0.0, 0.0], [2.0, 4.0], [2.0, 0.0], [4.0, 4.0], [4.0, 0.0]];
    assert_eq!(numbers(gl::QUAD_STRIP, &strip), [0, 0, 1, 1].repeat(4));
    assert_eq!(numbers(gl::POLYGON, &[1, 3, 5, 4, 2, 0].map(|corner| strip[corner])), [0; 16]);
}
