//! In a robust context, a draw that reaches past its buffers is harmless. No call reaches past its client memory.

use bytemuck::cast_slice;

use crate::harness::scene::{Buffer, Framebuffer, GREEN, GREEN_SHADER, Painter, SAMPLING_SHADER, compile, read_rgba8};
use crate::harness::{Context, Guarded, Profile, Random, Texture, gl, has_extension, isolated, ok, symbol};
use crate::model::Target;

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

/// Sets the uniform `far` to indices outside any array, and draws with each.
fn draw_with_far_indices(painter: &Painter, mut check: impl FnMut(Vec<u8>, i32)) {
    gl::UseProgram(painter.program);
    for index in [4, 5, 64, 1000, 1 << 20, 1 << 28, i32::MAX, -1, i32::MIN] {
        gl::Uniform1i(gl::GetUniformLocation(painter.program, c"far".to_bytes_with_nul()), index);
        check(painter.render(None, 1, 1), index);
    }
    ok("the draws");
}

#[test]
fn a_shader_cannot_index_past_its_arrays() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        let painter = Painter::new(
            "#version 120
            uniform int far;
            uniform float ones[4] = float[](1.0, 1.0, 1.0, 1.0);
            uniform float after[64];
            void main() {
                float before = 0.0, local[4] = ones, later = 0.0;
                mat2 matrix = mat2(1, 1, 1, 1);
                local[far] = matrix[far][far] * ones[far];
                gl_FragColor = vec4(before + later + after[far], local[far], 0, 1);
            }",
        );
        draw_with_far_indices(&painter, |pixel, index| assert_eq!(pixel, GREEN, "index {index}"));
    });
}

#[test]
fn a_shader_cannot_write_past_a_storage_buffer_or_an_image() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        // SwiftShader reaches neither.
        if !has_extension("GL_ARB_shader_storage_buffer_object") || !has_extension("GL_ARB_shader_image_load_store") {
            return;
        }
        let painter = Painter::new(
            "#version 140
            #extension GL_ARB_shader_storage_buffer_object : require
            #extension GL_ARB_shader_image_load_store : require
            layout(std430) buffer Words { uint words[]; };
            layout(rgba8) uniform image2D image;
            uniform int far;
            void main() {
                gl_FragColor = vec4(words[far] == 0x55555555u, 1, imageLoad(image, ivec2(0, far)).r, 1);
                words[far] = 0u;
                atomicAnd(words[far], 0u);
                imageStore(image, ivec2(far, 0), vec4(0));
            }",
        );
        let buffers = [(); 3].map(|()| Buffer::new(gl::SHADER_STORAGE_BUFFER, &[0x55; 16]));
        let inside = Buffer::new(gl::SHADER_STORAGE_BUFFER, &[0; 16]);
        let after = Buffer::new(gl::SHADER_STORAGE_BUFFER, &[0x55; 8192]);
        let images = [0, 255].map(|value| Texture::rgba8(2, 2, &[value; 16]));
        gl::BindBufferRange(gl::SHADER_STORAGE_BUFFER, 0, inside.0, 0, 4096);
        gl::BindImageTexture(0, images[0].name, 0, false, 0, gl::READ_WRITE, gl::RGBA8);
        draw_with_far_indices(&painter, |pixel, index| assert_eq!(pixel, GREEN, "index {index}"));
        gl::MemoryBarrier(gl::ALL_BARRIER_BITS);
        assert!(buffers.iter().all(|buffer| buffer.read(16) == [0x55; 16]) && after.read(8192) == [0x55; 8192]);
        assert_eq!(Painter::new(SAMPLING_SHADER).render(Some(&images[1]), 2, 2), [255; 16]);
    });
}

#[test]
fn a_geometry_shader_cannot_emit_past_its_vertex_count() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        // SwiftShader has no geometry shaders.
        if !has_extension("GL_ARB_gpu_shader5") {
            return;
        }
        let source = b"#version 150
            layout(triangles) in;
            layout(points, max_vertices = 3) out;
            uniform int far;
            void main() {
                for (int i = 0; i < 3 + (far & 63); i++) {
                    EndPrimitive();
                    gl_Position = vec4(i < 3 ? -0.5 : 0.5, 0, 0, 1);
                    EmitVertex();
                    EndPrimitive();
                }
            }";
        let painter = Painter::new(GREEN_SHADER);
        gl::AttachShader(painter.program, compile(gl::GEOMETRY_SHADER, source).0);
        gl::LinkProgram(painter.program);
        gl::UseProgram(painter.program);
        for extra in 0..64 {
            gl::Uniform1i(gl::GetUniformLocation(painter.program, c"far".to_bytes_with_nul()), extra);
            assert_eq!(painter.render(None, 2, 1), [GREEN, [0; 4]].concat(), "with {extra} vertices too many");
        }
        ok("the draws");
    });
}

#[test]
fn an_indirect_draw_past_the_end_is_harmless() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        // SAFETY: the type is that of `glDrawElementsIndirect`.
        let draw: extern "C" fn(u32, u32, usize) = unsafe { symbol("glDrawElementsIndirect") };
        let target = Texture::rgba8(1, 1, &[0; 4]);
        let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
        painter.prepare(1, 1);
        let _indices = Buffer::new(gl::ELEMENT_ARRAY_BUFFER, cast_slice(&[0_u32, 1, 2]));
        for far in [3, 1 << 20, 1 << 28, i32::MAX as u32, u32::MAX - 2] {
            for command in [[3, 1, far, 0, 0], [3, 1, 0, far, 0], [3, 1, 0, 0, far], [3000, 1, 0, 0, 0]] {
                let _command = Buffer::new(gl::DRAW_INDIRECT_BUFFER, cast_slice(&command));
                draw(gl::TRIANGLES, gl::UNSIGNED_INT, 0);
                gl::Finish();
                ignore_refusal();
            }
        }
        painter.draw(1, 1);
        assert_eq!(read_rgba8(1, 1), GREEN);
    });
}

#[test]
fn an_offset_with_no_buffer_is_never_taken_for_an_address() {
    isolated(|| {
        let _context = Context::new();
        let target = Texture::rgba8(1, 1, &[0; 4]);
        let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
        painter.prepare(1, 1);
        gl::BindBuffer(gl::ARRAY_BUFFER, 0);
        gl::VertexAttribPointer(0, 4, gl::FLOAT, false, 0, gl::Offset(16));
        gl::DrawArrays(gl::TRIANGLES, 1000, 3);
        ignore_refusal();
        assert_eq!(read_rgba8(1, 1), [0; 4]);
    });
}

#[test]
fn a_list_keeps_all_the_blocks_that_the_storage_modes_reach() {
    isolated(|| {
        let _context = Context::new();
        let modes = [
            (gl::UNPACK_COMPRESSED_BLOCK_SIZE, 8),
            (gl::UNPACK_COMPRESSED_BLOCK_WIDTH, 4),
            (gl::UNPACK_SKIP_PIXELS, 400),
        ];
        modes.into_iter().for_each(|(mode, value)| gl::PixelStorei(mode, value));
        let blocks = Guarded::new(&Random(0).bytes(808));
        gl::NewList(1, gl::COMPILE);
        gl::CompressedTexImage2D(gl::TEXTURE_2D, 0, gl::COMPRESSED_RED_RGTC1, 4, 4, 0, 8, &blocks[..]);
        gl::EndList();
        gl::CallList(1);
        let mut block = [0_u8; 8];
        gl::GetCompressedTexImage(gl::TEXTURE_2D, 0, &mut block);
        assert_eq!(block, blocks[800..]);
    });
}

#[test]
fn stencil_is_read_into_a_bitmap_as_bits() {
    isolated(|| {
        let _context = Context::new();
        let stencil = Texture::with_storage(Target::D2, gl::DEPTH24_STENCIL8, 1, [16, 2, 1]);
        let _framebuffer = Framebuffer::on(&stencil, gl::DEPTH_STENCIL_ATTACHMENT);
        gl::ClearBufferiv(gl::STENCIL, 0, &[1]);
        let mut bits = Guarded::new(&[0; 4]);
        gl::ReadPixels(-4, 0, 14, 2, gl::STENCIL_INDEX, gl::BITMAP, &mut bits[..]);
        assert_eq!(*bits, [0x0f, 0xfc, 0x0f, 0xfc]);
    });
}
