//! Attachments, completeness and reading (sections 9.2, 9.4 and 18.2).

use super::{Buffered, attach_renderbuffer};
use crate::harness::scene::{Framebuffer, GREEN, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::{Context, Guarded, Texture, expect, gl, ok};

fn status() -> u32 {
    gl::CheckFramebufferStatus(gl::FRAMEBUFFER)
}

#[test]
fn each_rule_of_completeness_has_its_status() {
    let _context = Context::new();
    assert_eq!(status(), gl::FRAMEBUFFER_UNDEFINED);
    let _framebuffer = Framebuffer::new();
    assert_eq!(status(), gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    for (attachment, format, side, samples, expected) in [
        (gl::COLOR_ATTACHMENT0, gl::RGBA8, 0, 0, gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT),
        (gl::COLOR_ATTACHMENT0, gl::DEPTH_COMPONENT16, 4, 0, gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT),
        (gl::COLOR_ATTACHMENT0, gl::RGBA8, 4, 0, gl::FRAMEBUFFER_COMPLETE),
        (gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, 4, 4, gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE),
        (gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT16, 9, 0, gl::FRAMEBUFFER_COMPLETE),
        (gl::STENCIL_ATTACHMENT, gl::STENCIL_INDEX8, 4, 0, gl::FRAMEBUFFER_COMPLETE),
    ] {
        attach_renderbuffer(attachment, format, [side; 2], samples);
        assert_eq!(status(), expected, "{format:#x} at {attachment:#x}");
    }
    ok("attaching");
}

#[test]
fn a_deleted_texture_leaves_only_the_bound_framebuffer() {
    let _context = Context::new();
    let texture = Texture::rgba8(1, 1, &GREEN);
    let [unbound, bound] = [(); 2].map(|()| Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0));
    drop(texture);
    assert!(!bound.is_complete() && unbound.is_complete());
    assert_eq!(read_rgba8(1, 1), GREEN);
}

#[test]
fn a_draw_follows_new_storage_of_an_attachment() {
    let _context = Context::new();
    let (_target, painter) = (Buffered::new(gl::RGBA8, [1, 1], 0), Painter::new(GREEN_SHADER));
    painter.draw(2, 2);
    gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 0, gl::RGBA8, 2, 2);
    painter.draw(2, 2);
    assert_eq!(read_rgba8(2, 2), GREEN.repeat(4));
}

#[test]
fn a_read_leaves_pixels_outside_the_framebuffer_alone() {
    let _context = Context::new();
    let texture = Texture::rgba8(1, 1, &GREEN);
    let _framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
    let mut pixels = Guarded::new(&[7; 12]);
    gl::ReadPixels(-1, 0, 3, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut pixels[..]);
    gl::ReadPixels(i32::MAX, i32::MIN, 3, 1, gl::RGBA, gl::UNSIGNED_BYTE, &mut pixels[..]);
    ok("reading");
    assert_eq!(pixels[..], [[7; 4], GREEN, [7; 4]].concat());
}

#[test]
fn a_read_needs_a_buffer_with_one_sample() {
    let _context = Context::new();
    let _target = Buffered::new(gl::RGBA8, [1, 1], 0);
    gl::ReadPixels(0, 0, 1, 1, gl::DEPTH_COMPONENT, gl::FLOAT, &mut [0.0_f32]);
    expect(gl::INVALID_OPERATION, "no depth buffer");
    let _target = Buffered::new(gl::RGBA8, [1, 1], 4);
    read_rgba8(1, 1);
    expect(gl::INVALID_OPERATION, "four samples");
}
