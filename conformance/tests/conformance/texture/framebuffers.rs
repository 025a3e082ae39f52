//! Every renderable format as an attachment: clear, blit, resolve and read.

use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Context, Random, Texture, assert_bytes, gl, ok};
use crate::model::{Base, Format, Kind, Target, formats};

/// The attachment point, and the blit mask.
fn attachment(format: &Format) -> (u32, u32) {
    match format.base {
        Base::Depth => (gl::DEPTH_ATTACHMENT, gl::DEPTH_BUFFER_BIT),
        Base::Stencil => (gl::STENCIL_ATTACHMENT, gl::STENCIL_BUFFER_BIT),
        Base::DepthStencil => (gl::DEPTH_STENCIL_ATTACHMENT, gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT),
        _ => (gl::COLOR_ATTACHMENT0, gl::COLOR_BUFFER_BIT),
    }
}

/// Clears every component of the bound framebuffer to 1.
fn clear_to_one(format: &Format) {
    match format.kind {
        _ if !format.base.is_color() => gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 1.0, 1),
        Kind::Uint => gl::ClearBufferuiv(gl::COLOR, 0, &[1_u32; 4]),
        Kind::Sint => gl::ClearBufferiv(gl::COLOR, 0, &[1; 4]),
        _ => gl::ClearBufferfv(gl::COLOR, 0, &[1.0_f32; 4]),
    }
}

/// The first component of each pixel in a row, as a byte; and the byte that 1 gives.
fn read_first_component(format: &Format, width: i32) -> (Vec<u8>, u8) {
    let client = match format.base {
        Base::Depth => gl::DEPTH_COMPONENT,
        Base::Stencil | Base::DepthStencil => gl::STENCIL_INDEX,
        Base::Alpha if format.is_integer() => gl::ALPHA_INTEGER,
        Base::Alpha => gl::ALPHA,
        _ if format.is_integer() => gl::RED_INTEGER,
        _ => gl::RED,
    };
    let mut row = vec![0xcd; width as usize];
    gl::ReadPixels(0, 0, width, 1, client, gl::UNSIGNED_BYTE, &mut row[..]);
    (row, if format.is_integer() || client == gl::STENCIL_INDEX { 1 } else { 255 })
}

#[test]
fn a_scissored_clear_of_a_multisample_renderbuffer_resolves() {
    let _context = Context::new();
    for format in formats().filter(|format| format.is_renderable()) {
        let (point, mask) = attachment(format);
        let texture = Texture::with_storage(Target::D2, format.gl, 1, [3, 2, 1]);
        let resolved = Framebuffer::on(&texture, point);
        if !resolved.is_complete() {
            // GL requires rendering to neither of these kinds.
            assert!(format.base.is_legacy() || format.kind == Kind::Snorm, "{format} is not renderable");
            continue;
        }
        let renderbuffer = gl::answer(|name| gl::GenRenderbuffers(1, name));
        let samples = gl::answer(|most| gl::GetInternalformativ(gl::RENDERBUFFER, format.gl, gl::SAMPLES, 1, most));
        gl::BindRenderbuffer(gl::RENDERBUFFER, renderbuffer);
        gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, samples, format.gl, 3, 2);
        let multisampled = Framebuffer::new();
        gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, renderbuffer);
        assert!(multisampled.is_complete(), "{format} with {samples} samples");

        gl::Enable(gl::SCISSOR_TEST);
        gl::Scissor(1, 0, 1, 1);
        clear_to_one(format);
        gl::Disable(gl::SCISSOR_TEST);
        gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, resolved.0);
        gl::BlitFramebuffer(0, 0, 3, 2, 0, 0, 3, 2, mask, gl::NEAREST);
        gl::BindFramebuffer(gl::READ_FRAMEBUFFER, resolved.0);
        let (row, one) = read_first_component(format, 3);
        gl::DeleteRenderbuffers(1, &[renderbuffer]);
        ok(format);
        assert_eq!(row, [0, one, 0], "{format}");
    }
}

#[test]
fn a_blit_flips_and_stretches_without_changing_values() {
    let (_context, mut random) = (Context::new(), Random(12));
    // Filtering hardware may flush tiny floats and round 32-bit integers, so those are left to the copy tests.
    let exact = |format: &&Format| {
        format.is_renderable() && (!format.base.is_color() || (format.kind != Kind::Float && format.bits[0] <= 16))
    };
    for format in formats().filter(exact).filter(|format| format.kind != Kind::Srgb) {
        let (point, mask) = attachment(format);
        let [source, destination] =
            [[2, 1, 1], [4, 1, 1]].map(|size| Texture::with_storage(Target::D2, format.gl, 1, size));
        let (read, draw) = (Framebuffer::on(&source, point), Framebuffer::on(&destination, point));
        if !draw.is_complete() {
            continue;
        }
        // A blit may pass 24-bit depth through a float, which is exact only at the ends of the range.
        let image = match format.bits[0] {
            24 => [[0; 4], [0xff; 4]].concat(),
            _ => format.random_image(&mut random, [2, 1, 1]),
        };
        source.write_native(format, 0, [0; 3], [2, 1, 1], &image);
        gl::BindFramebuffer(gl::READ_FRAMEBUFFER, read.0);
        gl::BlitFramebuffer(0, 0, 2, 1, 4, 0, 0, 1, mask, gl::NEAREST);
        ok(format);
        let (left, right) = image.split_at(image.len() / 2);
        assert_bytes(&destination.read_native(format, 0, [4, 1, 1]), &[right, right, left, left].concat(), format);
    }
}

#[test]
fn row_zero_is_the_bottom_and_reads_are_clipped() {
    let _context = Context::new();
    let texture = Texture::rgba8(1, 2, &[1, 1, 1, 1, 2, 2, 2, 2]);
    let _framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
    assert_eq!(read_rgba8(2, 2), [[1; 4], [0xcd; 4], [2; 4], [0xcd; 4]].concat());
}
