//! Vertices and indices reach the shaders, by whichever route the device needs.

use bytemuck::cast_slice;

use crate::harness::scene::{Buffer, Framebuffer, Painter, SAMPLING_SHADER, compile, read_rgba8};
use crate::harness::{Context, Profile, Texture, expect, gl, ok};
use crate::model::Target;

/// Shows attribute 1 of the provoking vertex, in 255ths. Vertices 0, 1 and 2 cover the viewport, as do 3, 4 and 5.
const VERTEX_SHADER: &str = "#version 300 es
    layout(location = 1) in vec4 value;
    flat out vec4 shown;
    void main() {
        gl_Position = vec4(gl_VertexID % 3 == 1 ? 3 : -1, gl_VertexID % 3 == 2 ? 3 : -1, 0, 1);
        shown = value / 255.0;
    }";
const FRAGMENT_SHADER: &str = "#version 300 es
    flat in highp vec4 shown;
    out highp vec4 color;
    void main() { color = shown; }";

/// A single pixel, to which each primitive adds its value.
struct Sum {
    _framebuffer: Framebuffer,
    _target: Texture,
    _context: Context,
}

impl Sum {
    fn new() -> Self {
        let (context, program) = (Context::with(Profile::Es), gl::CreateProgram());
        gl::AttachShader(program, compile(gl::VERTEX_SHADER, VERTEX_SHADER.as_bytes()).0);
        gl::AttachShader(program, compile(gl::FRAGMENT_SHADER, FRAGMENT_SHADER.as_bytes()).0);
        gl::LinkProgram(program);
        gl::UseProgram(program);
        let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [1; 3]);
        gl::Viewport(0, 0, 1, 1);
        gl::Enable(gl::BLEND);
        gl::BlendFunc(gl::ONE, gl::ONE);
        gl::EnableVertexAttribArray(1);
        Self { _framebuffer: Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), _target: target, _context: context }
    }

    fn of(&self, draw: impl FnOnce()) -> Vec<u8> {
        gl::Clear(gl::COLOR_BUFFER_BIT);
        draw();
        ok("drawing");
        read_rgba8(1, 1)
    }
}

#[test]
fn every_type_is_read_from_buffers_and_client_memory_at_any_alignment() {
    let sum = Sum::new();
    let elements: [(u32, i32, &[u8]); 7] = [
        (gl::UNSIGNED_BYTE, 3, &[2, 3, 4]),
        (gl::SHORT, 3, cast_slice(&[2_i16, 3, 4])),
        (gl::INT, 3, cast_slice(&[2, 3, 4])),
        (gl::FIXED, 3, cast_slice(&[2 << 16, 3 << 16, 4 << 16])),
        (gl::HALF_FLOAT, 3, cast_slice(&[0x4000_u16, 0x4200, 0x4400])),
        (gl::FLOAT, 3, cast_slice(&[2.0_f32, 3.0, 4.0])),
        (gl::INT_2_10_10_10_REV, 4, cast_slice(&[2 | 3 << 10 | 4 << 20 | 1 << 30])),
    ];
    for (ty, size, element) in elements {
        for start in [0, 1] {
            let array = [&vec![0; start + 5 * element.len()], element].concat();
            let buffer = Buffer::new(gl::ARRAY_BUFFER, &array);
            gl::VertexAttribPointer(1, size, ty, false, 0, gl::Offset(start));
            assert_eq!(sum.of(|| gl::DrawArrays(gl::TRIANGLES, 3, 3)), [2, 3, 4, 1], "{ty:#x} at {start} in a buffer");
            drop(buffer);
            gl::VertexAttribPointer(1, size, ty, false, 0, &array[start..]);
            assert_eq!(sum.of(|| gl::DrawArrays(gl::TRIANGLES, 3, 3)), [2, 3, 4, 1], "{ty:#x} at {start} in memory");
        }
    }
}

#[test]
fn strips_lists_and_fans_restart_and_take_their_last_vertex() {
    let (sum, values) = (Sum::new(), [1_u8, 2, 4, 8, 16, 32]);
    gl::VertexAttribPointer(1, 1, gl::UNSIGNED_BYTE, false, 0, &values);
    gl::Enable(gl::PRIMITIVE_RESTART_FIXED_INDEX);
    let indices = [0_u8, 1, 2, 3, 255, 5, 3, 4];
    for (mode, expected) in [(gl::TRIANGLES, 4 + 16), (gl::TRIANGLE_STRIP, 4 + 8 + 16), (gl::TRIANGLE_FAN, 4 + 16)] {
        assert_eq!(sum.of(|| gl::DrawElements(mode, 8, gl::UNSIGNED_BYTE, &indices))[0], expected, "{mode:#x}");
        let _stored = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, &indices);
        assert_eq!(sum.of(|| gl::DrawElements(mode, 8, gl::UNSIGNED_BYTE, gl::NULL))[0], expected, "{mode:#x}");
    }
}

#[test]
fn instances_share_elements_by_their_divisor() {
    let (sum, _values) = (Sum::new(), Buffer::new(gl::ARRAY_BUFFER, &[1, 10, 100]));
    gl::VertexAttribPointer(1, 1, gl::UNSIGNED_BYTE, false, 0, gl::NULL);
    gl::VertexAttribDivisor(1, 2);
    assert_eq!(sum.of(|| gl::DrawArraysInstanced(gl::TRIANGLES, 3, 3, 5))[0], 122);
}

#[test]
fn each_draw_sees_the_buffer_as_it_was_then() {
    let (sum, _values) = (Sum::new(), Buffer::new(gl::ARRAY_BUFFER, &[0; 3]));
    gl::VertexAttribPointer(1, 1, gl::UNSIGNED_BYTE, false, 0, gl::NULL);
    let total = sum.of(|| {
        for (offset, values) in [(2, &[1_u8][..]), (0, &[0, 0, 10]), (2, &[100])] {
            gl::BufferSubData(gl::ARRAY_BUFFER, offset, values.len() as isize, values);
            gl::DrawArrays(gl::TRIANGLES, 0, 3);
        }
    });
    assert_eq!(total[0], 111);
    gl::DrawArrays(gl::QUADS, 0, 4);
    expect(gl::INVALID_ENUM, "quads in GL ES");
}

#[test]
fn each_draw_sees_the_texture_as_it_was_then() {
    let _context = Context::new();
    let [target, source] = [(); 2].map(|()| Texture::with_storage(Target::D2, gl::RGBA8, 1, [1; 3]));
    let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(SAMPLING_SHADER));
    gl::BindTexture(gl::TEXTURE_2D, source.name);
    gl::Enable(gl::BLEND);
    gl::BlendFunc(gl::ONE, gl::ONE);
    for value in [1_u8, 10, 100] {
        gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RGBA, gl::UNSIGNED_BYTE, &[value; 4]);
        painter.draw(1, 1);
    }
    assert_eq!(read_rgba8(1, 1), [111; 4]);
}

#[test]
fn advanced_equations_blend_with_what_earlier_draws_left() {
    let _context = Context::new();
    let painter = Painter::new(
        "#version 120\n#extension GL_KHR_blend_equation_advanced : require\n\
         layout(blend_support_multiply, blend_support_difference, blend_support_hsl_luminosity) out;\n\
         void main() { gl_FragColor = vec4(0.2, 0.4, 0.6, 1.0); }",
    );
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [1, 1, 1]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    gl::Enable(gl::BLEND);
    let cases: [(&[u32], [u8; 4]); 3] = [
        (&[gl::MULTIPLY], [51, 102, 153, 255]),
        (&[gl::DIFFERENCE, gl::MULTIPLY], [41, 61, 61, 255]),
        (&[gl::HSL_LUMINOSITY], [92, 92, 92, 255]),
    ];
    for (equations, expected) in cases {
        gl::ClearColor(1.0, 1.0, 1.0, 1.0);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        for &equation in equations {
            gl::BlendEquation(equation);
            painter.draw(1, 1);
            gl::BlendBarrier();
        }
        assert_eq!(read_rgba8(1, 1), expected);
    }
    gl::BlendEquation(gl::SCREEN);
    painter.draw(1, 1);
    crate::harness::expect(gl::INVALID_OPERATION, "an equation that the shader does not declare");
}

#[test]
fn a_current_integer_attribute_reads_back_whole() {
    let (_context, mut value) = (Context::new(), [9_i32; 4]);
    gl::VertexAttribI2i(3, -81, 5);
    gl::GetVertexAttribIiv(3, gl::CURRENT_VERTEX_ATTRIB, &mut value);
    assert_eq!(value, [-81, 5, 0, 1]);
}
