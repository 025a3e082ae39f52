//! What the big drivers let pass, and the errors that `TACHYLITE_STRICT` gives for it instead.

use crate::harness::scene::{Framebuffer, GREEN, GREEN_SHADER, Painter, compile, read_rgba8};
use crate::harness::{Context, Profile, Style, Texture, expect, gl, integer, run_child};
use crate::model::Target;

fn break_the_rules(is_strict: bool) {
    let _context = Context::new();
    let judge = |error, what| expect(if is_strict { error } else { gl::NO_ERROR }, what);
    let target = Texture::rgba8(1, 1, &[0; 4]);
    let (_framebuffer, painter) = (Framebuffer::on(&target, gl::COLOR_ATTACHMENT0), Painter::new(GREEN_SHADER));
    painter.prepare(1, 1);
    gl::MapBufferRange(gl::ARRAY_BUFFER, 0, 4, gl::MAP_READ_BIT);
    gl::DrawArrays(gl::TRIANGLES, 0, 3);
    judge(gl::INVALID_OPERATION, "drawing from a mapped buffer");
    assert_eq!(read_rgba8(1, 1), if is_strict { [0; 4] } else { GREEN });

    let (shader, _) = compile(gl::FRAGMENT_SHADER, b"#ifdef A\n#endif A\nvoid main() {}");
    assert_eq!(gl::answer::<i32>(|status| gl::GetShaderiv(shader, gl::COMPILE_STATUS, status)), (!is_strict).into());

    gl::Enable(gl::NORMAL_ARRAY);
    judge(gl::INVALID_ENUM, "glEnable of an array");

    gl::BindVertexArray(gl::answer(|name| gl::GenVertexArrays(1, name)));
    gl::BindBuffer(gl::ARRAY_BUFFER, 0);
    gl::VertexPointer(2, gl::FLOAT, 0, &[0.0_f32; 2]);
    judge(gl::INVALID_OPERATION, "a client array in an object");

    let _depth = Texture::with_storage(Target::D2, gl::DEPTH_COMPONENT16, 2, [2, 2, 1]);
    gl::GenerateMipmap(gl::TEXTURE_2D);
    expect(gl::NO_ERROR, "mipmaps of depth, which Khronos's tests make");
    let _compressed = Texture::with_storage(Target::D2, gl::COMPRESSED_RED_RGTC1, 2, [4, 4, 1]);
    gl::GenerateMipmap(gl::TEXTURE_2D);
    judge(gl::INVALID_OPERATION, "mipmaps of compressed texels");

    gl::BindBufferRange(gl::UNIFORM_BUFFER, 0, 0, 1, 0);
    judge(gl::INVALID_VALUE, "a misaligned range of no buffer");

    let integers = Texture::with_storage(Target::D2, gl::RGBA8UI, 1, [1; 3]);
    gl::CopyImageSubData(integers.name, gl::TEXTURE_2D, 0, 0, 0, 0, target.name, gl::TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1);
    expect(gl::NO_ERROR, "copying integers that have a linear filter, as Khronos's tests do");
}

fn break_the_rules_of_es(is_strict: bool) {
    let _context = Context::with(Profile::Es);
    let (framebuffer, array) = (Framebuffer::new(), Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [1, 1, 2]));
    gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D_ARRAY, array.name, 0);
    expect(if is_strict { gl::INVALID_ENUM } else { gl::NO_ERROR }, "an array as a 2D attachment");
    assert_eq!(framebuffer.is_complete(), !is_strict);

    let mutable = Texture::new(Target::D2, Style::Bind);
    let define = |level, side| {
        gl::TexImage2D(gl::TEXTURE_2D, level, gl::RGBA8, side, side, 0, gl::RGBA, gl::UNSIGNED_BYTE, gl::NULL)
    };
    define(0, 4);
    define(1, 2);
    gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, mutable.name, 1);
    assert_eq!(framebuffer.is_complete(), !is_strict);
    define(2, 1);
    assert!(framebuffer.is_complete());

    let refusal = if is_strict { gl::INVALID_OPERATION } else { gl::NO_ERROR };
    let define_unsized = |ty| gl::TexImage2D(gl::TEXTURE_2D, 0, gl::RGBA, 1, 1, 0, gl::RGBA, ty, gl::NULL);
    define_unsized(gl::HALF_FLOAT);
    expect(refusal, "unsized half floats of the core type");
    define_unsized(gl::FLOAT);
    gl::FramebufferTexture2D(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, gl::TEXTURE_2D, mutable.name, 0);
    assert_eq!(framebuffer.is_complete(), !is_strict);

    let depth = Texture::with_storage(Target::D2, gl::DEPTH_COMPONENT16, 1, [1; 3]);
    let _framebuffer = Framebuffer::on(&depth, gl::DEPTH_ATTACHMENT);
    for (ty, error) in [(gl::UNSIGNED_SHORT, gl::NO_ERROR), (gl::FLOAT, refusal)] {
        gl::ReadPixels(0, 0, 1, 1, gl::DEPTH_COMPONENT, ty, &mut [0_u32]);
        expect(error, "reading fixed-point depth");
    }
}

#[test]
fn common_mistakes_pass() {
    run_child(&[("TACHYLITE_STRICT", "0")], || {
        break_the_rules(false);
        break_the_rules_of_es(false);
    });
}

#[test]
fn the_strict_layer_refuses_them() {
    run_child(&[("TACHYLITE_STRICT", "1")], || {
        break_the_rules(true);
        break_the_rules_of_es(true);
    });
}

#[test]
fn unsigned_state_is_clamped_to_fit_a_signed_query() {
    let _context = Context::new();
    gl::StencilMask(u32::MAX);
    assert_eq!(integer(gl::STENCIL_WRITEMASK), i32::MAX);
    assert_eq!(gl::answer::<i64>(|value| gl::GetInteger64v(gl::STENCIL_WRITEMASK, value)), u32::MAX.into());
}

#[test]
fn a_sampler_of_the_wrong_type_reads_the_bits() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::R32F, 1, [1; 3]);
    gl::TexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 1, 1, gl::RED, gl::FLOAT, &[2.0_f32]);
    let painter = Painter::new(
        "#version 130
        uniform usampler2D image;
        void main() { gl_FragColor = vec4(0, texture(image, vec2(0.5)).r == 0x40000000u, 0, 1); }",
    );
    assert_eq!(painter.render(Some(&texture), 1, 1), GREEN);
}
