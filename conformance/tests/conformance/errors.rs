//! Calls that break several rules, or whose error code is easily mistaken.

use crate::harness::scene::Framebuffer;
use crate::harness::{Context, Profile, Style, Texture, expect, gl, has_extension, integer};
use crate::model::Target;

#[test]
fn depth_and_stencil_pixels_need_a_type_of_their_own() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2, gl::DEPTH24_STENCIL8, 1, [1; 3]);
    let _framebuffer = Framebuffer::on(&texture, gl::DEPTH_STENCIL_ATTACHMENT);
    for ty in [gl::UNSIGNED_INT, gl::UNSIGNED_SHORT_5_6_5] {
        gl::ReadPixels(0, 0, 1, 1, gl::DEPTH_STENCIL, ty, &mut [0_u32; 2]);
        expect(gl::INVALID_ENUM, "reading");
        gl::ClearTexImage(texture.name, 0, gl::DEPTH_STENCIL, ty, gl::NULL);
        expect(gl::INVALID_OPERATION, "clearing");
    }
}

#[test]
fn only_generic_formats_are_unknown_to_a_compressed_update() {
    let _context = Context::new();
    let _texture = Texture::with_storage(Target::D2, gl::COMPRESSED_RED_RGTC1, 1, [4, 4, 1]);
    for (format, error) in [(gl::COMPRESSED_RED, gl::INVALID_ENUM), (gl::R8, gl::INVALID_OPERATION)] {
        gl::CompressedTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 4, 4, format, 8, &[0_u8; 8]);
        expect(error, format_args!("format {format:#x}"));
    }
}

#[test]
fn es_has_no_unsized_format_for_a_copy_of_srgb_or_of_ten_bits() {
    let _context = Context::with(Profile::Es);
    let refused = gl::INVALID_OPERATION;
    for (format, copy, error) in [
        (gl::RGBA8, gl::RGBA, gl::NO_ERROR),
        (gl::RGBA8, gl::LUMINANCE4_ALPHA4, gl::NO_ERROR),
        (gl::SRGB8_ALPHA8, gl::RGBA, refused),
        (gl::RGB10_A2, gl::RGBA, refused),
    ] {
        let source = Texture::with_storage(Target::D2, format, 1, [1; 3]);
        let (_framebuffer, _copy) =
            (Framebuffer::on(&source, gl::COLOR_ATTACHMENT0), Texture::new(Target::D2, Style::Bind));
        gl::CopyTexImage2D(gl::TEXTURE_2D, 0, copy, 0, 0, 1, 1, 0);
        expect(error, format_args!("a copy of format {format:#x}"));
    }
}

#[test]
fn es_takes_ten_bits_for_narrower_colour_and_has_no_unsized_format_for_signed_colour() {
    let _context = Context::with(Profile::Es);
    let source = Texture::with_storage(Target::D2, gl::RGBA8_SNORM, 1, [1; 3]);
    let (framebuffer, _texture) =
        (Framebuffer::on(&source, gl::COLOR_ATTACHMENT0), Texture::new(Target::D2, Style::Bind));
    gl::TexImage2D(gl::TEXTURE_2D, 0, gl::RGB8, 1, 1, 0, gl::RGB, gl::UNSIGNED_INT_2_10_10_10_REV, &[0_u32]);
    expect(gl::NO_ERROR, "ten bits for GL_RGB8");
    let refusal = if framebuffer.is_complete() { gl::INVALID_OPERATION } else { gl::INVALID_FRAMEBUFFER_OPERATION };
    gl::CopyTexImage2D(gl::TEXTURE_2D, 0, gl::RGBA, 0, 0, 1, 1, 0);
    expect(refusal, "an unsized copy of signed colour");
}

#[test]
fn es_attaches_whole_only_the_levels_that_storage_has() {
    let _context = Context::with(Profile::Es);
    if has_extension("GL_OES_geometry_shader") {
        let (texture, _framebuffer) =
            (Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [2; 3]), Framebuffer::new());
        gl::FramebufferTexture(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, texture.name, 1);
        expect(gl::INVALID_VALUE, "a level past the last");
    }
}

#[test]
fn too_many_captured_varyings_are_refused_before_their_names_are_read() {
    let _context = Context::new();
    let count = integer(gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS) + 1;
    let names = [c"gl_Position".as_ptr(), std::ptr::without_provenance(1)];
    gl::TransformFeedbackVaryings(gl::CreateProgram(), count, &names, gl::SEPARATE_ATTRIBS);
    expect(gl::INVALID_VALUE, "more varyings than buffers");
}
