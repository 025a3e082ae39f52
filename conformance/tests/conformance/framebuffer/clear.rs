//! `glClear` and `glClearBuffer*` (section 17.4.3).

use super::{Buffered, in_column, read_row};
use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Context, Texture, expect, gl, ok};
use crate::model::Target;

#[test]
fn a_clear_obeys_the_scissor_and_the_colour_mask() {
    let _context = Context::new();
    let _target = Buffered::new(gl::RGBA8, [2, 1], 0);
    gl::ClearBufferfv(gl::COLOR, 0, &[0.2_f32, 0.4, 0.6, 0.8]);
    gl::ColorMask(true, false, false, true);
    in_column(1, || gl::ClearBufferfv(gl::COLOR, 0, &[2.0_f32, 1.0, 1.0, -1.0]));
    assert_eq!(read_rgba8(2, 1), [51, 102, 153, 204, 255, 102, 153, 0]);
}

#[test]
fn a_masked_clear_writes_integers_exactly() {
    let _context = Context::new();
    let _target = Buffered::new(gl::RGBA32UI, [1, 1], 0);
    gl::ClearBufferuiv(gl::COLOR, 0, &[1_u32, 2, 3, 4]);
    gl::ColorMask(false, true, true, false);
    gl::ClearBufferuiv(gl::COLOR, 0, &[9, u32::MAX, 0x8000_0001, 9]);
    assert_eq!(read_row::<u32, 4>(1, gl::RGBA_INTEGER, gl::UNSIGNED_INT), [1, u32::MAX, 0x8000_0001, 4]);
}

#[test]
fn a_stencil_clear_keeps_the_masked_bits_and_the_depth() {
    let _context = Context::new();
    let _target = Buffered::new(gl::DEPTH24_STENCIL8, [2, 1], 0);
    gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0xa5);
    gl::StencilMask(0x0f);
    in_column(0, || gl::ClearBufferiv(gl::STENCIL, 0, &[0x13c]));
    assert_eq!(read_row::<u32, 2>(2, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), [0xffff_ffac, 0xffff_ffa5]);
}

#[test]
fn a_clear_is_encoded_only_while_srgb_is_enabled() {
    let _context = Context::new();
    let _target = Buffered::new(gl::SRGB8_ALPHA8, [2, 1], 0);
    gl::ClearColor(0.2, 0.2, 0.2, 0.2);
    gl::Clear(gl::COLOR_BUFFER_BIT);
    gl::Enable(gl::FRAMEBUFFER_SRGB);
    in_column(1, || gl::Clear(gl::COLOR_BUFFER_BIT));
    let pixels = read_rgba8(2, 1);
    assert!(pixels[..4] == [51; 4] && pixels[4].abs_diff(124) <= 1 && pixels[7] == 51, "{pixels:?}");
}

#[test]
fn a_masked_clear_reaches_every_layer() {
    let _context = Context::new();
    let texture = Texture::with_storage(Target::D2_ARRAY, gl::RGBA8, 1, [1, 1, 3]);
    let _framebuffer = Framebuffer::new();
    gl::FramebufferTexture(gl::FRAMEBUFFER, gl::COLOR_ATTACHMENT0, texture.name, 0);
    gl::ColorMask(false, true, false, false);
    gl::ClearBufferfv(gl::COLOR, 0, &[1.0_f32; 4]);
    ok("the clear");
    assert_eq!(texture.read_rgba8(0, 3), [0, 255, 0, 0].repeat(3));
}

#[test]
fn a_clear_names_a_buffer_of_a_complete_framebuffer() {
    let _context = Context::new();
    let _target = Buffered::new(gl::RGBA8, [1, 1], 0);
    gl::Clear(1);
    expect(gl::INVALID_VALUE, "an unknown bit");
    gl::ClearBufferuiv(gl::STENCIL, 0, &[0_u32; 4]);
    expect(gl::INVALID_ENUM, "unsigned stencil");
    gl::ClearBufferfv(gl::DEPTH, 1, &[0.0_f32]);
    expect(gl::INVALID_VALUE, "a second depth buffer");
    let _empty = Framebuffer::new();
    gl::Clear(gl::COLOR_BUFFER_BIT);
    expect(gl::INVALID_FRAMEBUFFER_OPERATION, "no attachment");
}
