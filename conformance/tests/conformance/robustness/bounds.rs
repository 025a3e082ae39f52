//! In a robust context, a draw that reaches past its buffers is harmless.

use bytemuck::cast_slice;

use crate::harness::scene::{Buffer, Framebuffer, GREEN, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::{Context, Profile, Texture, gl, has_extension, isolated};

/// GL may refuse such a draw or make it; it must not do more.
fn ignore_refusal() {
    assert!(matches!(gl::GetError(), gl::NO_ERROR | gl::INVALID_OPERATION));
}

#[test]
fn vertices_and_indices_past_the_end_are_harmless() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        let target = Texture::rgba8(1, 1, &[0; 4]);
        let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
        painter.prepare(1, 1);
        let _indices = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, cast_slice(&[0_u32, 1 << 28, u32::MAX - 1, 1, 2, 70_000]));
        for mode in [gl::TRIANGLES, gl::LINE_LOOP, gl::QUADS] {
            for (first, count) in [(0, 3000), (1 << 28, 4), (i32::MAX - 4, 4)] {
                gl::DrawArrays(mode, first, count);
                ignore_refusal();
            }
            for ty in [gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT, gl::UNSIGNED_INT] {
                for (offset, count) in [(0, 6), (0, 3000), (1 << 30, 4), (usize::MAX - 3, 4)] {
                    gl::DrawElements(mode, count, ty, gl::Offset(offset));
                    ignore_refusal();
                }
            }
        }
        for offset in [20, 1 << 30, usize::MAX - 3] {
            gl::VertexAttribPointer(0, 4, gl::FLOAT, false, 2048, gl::Offset(offset));
            gl::DrawArrays(gl::TRIANGLES, 0, 3);
            ignore_refusal();
        }
        painter.draw(1, 1);
        assert_eq!(read_rgba8(1, 1), GREEN);
    });
}

#[test]
fn a_uniform_buffer_that_is_too_small_shows_no_other_memory() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        assert!(has_extension("GL_ARB_uniform_buffer_object"));
        let painter = Painter::new(
            "#version 120
            #extension GL_ARB_uniform_buffer_object : require
            uniform Colors { vec4 colors[256]; };
            void main() { gl_FragColor = vec4(colors[200].x, 0, 0, 0); }",
        );
        let small = Buffer::new(gl::UNIFORM_BUFFER, &[0; 16]);
        let _neighbour = Buffer::new(gl::UNIFORM_BUFFER, cast_slice(&[1.0_f32; 4096]));
        for (offset, size) in [(0, 16), (0, 4096), (1 << 20, 4096)] {
            gl::BindBufferRange(gl::UNIFORM_BUFFER, 0, small.0, offset, size);
            assert_eq!(painter.render(None, 1, 1), [0; 4], "{size} bytes at {offset}");
            ignore_refusal();
        }
    });
}
