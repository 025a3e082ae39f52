//! `glBlitFramebuffer`, and the copies to textures that share its paths (sections 8.6 and 18.3.1).

use super::{Buffered, in_column, read_row};
use crate::harness::scene::{Framebuffer, GREEN, GREEN_SHADER, Painter, read_rgba8};
use crate::harness::{Context, Random, Texture, assert_bytes, expect, gl, ok};
use crate::model::Target;

const SIDE: i32 = 8;

fn blit([x0, y0, x1, y1]: [i32; 4], [to_x0, to_y0, to_x1, to_y1]: [i32; 4], mask: u32) {
    gl::BlitFramebuffer(x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, mask, gl::NEAREST);
}

/// Blits from one framebuffer to another, and leaves the second bound.
fn blit_between(from: &Buffered, to: &Buffered, source: [i32; 4], target: [i32; 4], mask: u32) {
    from.bind(gl::READ_FRAMEBUFFER);
    to.bind(gl::DRAW_FRAMEBUFFER);
    blit(source, target, mask);
    to.bind(gl::FRAMEBUFFER);
}

/// The source pixel under a target pixel's centre, along one axis.
fn source_pixel(pixel: i32, source: [i32; 2], target: [i32; 2]) -> Option<i32> {
    let along = (f64::from(pixel - target[0]) + 0.5) / f64::from(target[1] - target[0]);
    let position = (f64::from(source[0]) + along * f64::from(source[1] - source[0])).floor() as i32;
    ((0.0..1.0).contains(&along) && (0..SIDE).contains(&position)).then_some(position)
}

#[test]
fn flipped_scaled_and_clipped_blits_take_the_pixel_under_each_centre() {
    let (_context, mut random) = (Context::new(), Random(7));
    let texels = random.bytes((SIDE * SIDE * 4) as usize);
    let texture = Texture::rgba8(SIDE, SIDE, &texels);
    let (source, target) = (Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0), Buffered::new(gl::RGBA8, [SIDE; 2], 0));
    for _ in 0..200 {
        // With an odd source length, no centre falls on the edge between two pixels.
        let mut span = |length: i32| {
            let start = random.below(SIDE + 4) - 4;
            random.pick(&[[start, start + length], [start + length, start]])
        };
        let [from_x, from_y, to_x, to_y] = [7, 5, 7, 12].map(&mut span);
        gl::Clear(gl::COLOR_BUFFER_BIT);
        gl::BindFramebuffer(gl::READ_FRAMEBUFFER, source.0);
        let (from, to) = ([from_x[0], from_y[0], from_x[1], from_y[1]], [to_x[0], to_y[0], to_x[1], to_y[1]]);
        blit(from, to, gl::COLOR_BUFFER_BIT);
        target.bind(gl::READ_FRAMEBUFFER);

        let expected = (0..SIDE * SIDE).flat_map(|index| {
            match source_pixel(index % SIDE, from_x, to_x).zip(source_pixel(index / SIDE, from_y, to_y)) {
                Some((x, y)) => &texels[((y * SIDE + x) * 4) as usize..][..4],
                None => &[0; 4],
            }
        });
        assert_bytes(&read_rgba8(SIDE, SIDE), &expected.copied().collect::<Vec<_>>(), format!("{from:?} to {to:?}"));
    }
}

#[test]
fn an_overlapping_blit_reads_the_pixels_as_they_were() {
    let _context = Context::new();
    let texture = Texture::rgba8(3, 1, &[[1; 4], [2; 4], [3; 4]].concat());
    let _framebuffer = Framebuffer::on(&texture, gl::COLOR_ATTACHMENT0);
    blit([0, 0, 2, 1], [1, 0, 3, 1], gl::COLOR_BUFFER_BIT);
    assert_eq!(read_rgba8(3, 1), [[1; 4], [1; 4], [2; 4]].concat());
}

#[test]
fn depth_and_stencil_survive_flips_and_changes_of_sample_count() {
    let _context = Context::new();
    let [first, second, last] = [4, 4, 0].map(|samples| Buffered::new(gl::DEPTH24_STENCIL8, [2, 1], samples));
    let source = Buffered::new(gl::DEPTH24_STENCIL8, [2, 1], 0);
    in_column(0, || gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0x5a));
    in_column(1, || gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 0.0, 0xc3));
    for (from, to) in [(&source, &first), (&first, &second), (&second, &last)] {
        blit_between(from, to, [0, 0, 2, 1], [2, 0, 0, 1], gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
    }
    ok("the blits");
    assert_eq!(read_row::<u32, 2>(2, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), [0xc3, 0xffff_ff5a]);
}

#[test]
fn a_stencil_blit_leaves_the_depth_alone() {
    let _context = Context::new();
    let source = Buffered::new(gl::DEPTH24_STENCIL8, [1, 1], 0);
    gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 0.0, 0x81);
    let target = Buffered::new(gl::DEPTH24_STENCIL8, [1, 1], 0);
    gl::ClearBufferfi(gl::DEPTH_STENCIL, 0, 1.0, 0x7e);
    blit_between(&source, &target, [0, 0, 1, 1], [0, 0, 1, 1], gl::STENCIL_BUFFER_BIT);
    assert_eq!(read_row::<u32, 1>(1, gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8), [0xffff_ff81]);
}

#[test]
fn colour_is_still_drawn_after_a_pass_that_has_none() {
    let _context = Context::new();
    let [source, depth] = [(); 2].map(|()| Buffered::new(gl::DEPTH24_STENCIL8, [1, 1], 0));
    let (color, painter) = (Buffered::new(gl::RGBA8, [2, 1], 0), Painter::new(GREEN_SHADER));
    in_column(0, || painter.draw(2, 1));
    blit_between(&source, &depth, [0, 0, 1, 1], [0, 0, 1, 1], gl::STENCIL_BUFFER_BIT);
    color.bind(gl::FRAMEBUFFER);
    in_column(1, || painter.draw(2, 1));
    assert_eq!(read_rgba8(2, 1), GREEN.repeat(2));
}

#[test]
fn a_scaled_resolve_filters_the_resolved_pixels() {
    let _context = Context::new();
    let target = Buffered::new(gl::RGBA8, [1, 1], 0);
    let _source = Buffered::new(gl::RGBA8, [2, 1], 4);
    in_column(0, || gl::ClearBufferfv(gl::COLOR, 0, &[0.4_f32; 4]));
    target.bind(gl::DRAW_FRAMEBUFFER);
    gl::BlitFramebuffer(0, 0, 2, 1, 0, 0, 1, 1, gl::COLOR_BUFFER_BIT, gl::SCALED_RESOLVE_NICEST_EXT);
    target.bind(gl::FRAMEBUFFER);
    assert!(read_rgba8(1, 1).iter().all(|value| value.abs_diff(51) <= 1));
}

#[test]
fn a_resolve_converts_the_format_and_keeps_padded_alpha_at_one() {
    let _context = Context::new();
    let source = Buffered::new(gl::RGBA16F, [1, 1], 4);
    gl::ClearBufferfv(gl::COLOR, 0, &[4.0_f32, 0.2, -1.0, 0.0]);
    let [opaque, last] = [gl::RGB8, gl::RGBA8].map(|format| Buffered::new(format, [1, 1], 0));
    for (from, to) in [(&source, &opaque), (&opaque, &last)] {
        blit_between(from, to, [0, 0, 1, 1], [0, 0, 1, 1], gl::COLOR_BUFFER_BIT);
    }
    assert_eq!(read_rgba8(1, 1), [255, 51, 0, 255]);
}

#[test]
fn a_blit_converts_no_kind_of_number_and_scales_no_samples() {
    let _context = Context::new();
    let [integer, plain] = [gl::RGBA8UI, gl::RGBA8].map(|format| Buffered::new(format, [2, 2], 0));
    blit_between(&integer, &plain, [0, 0, 2, 2], [0, 0, 2, 2], gl::COLOR_BUFFER_BIT);
    expect(gl::INVALID_OPERATION, "integers to normalized");
    blit_between(&Buffered::new(gl::RGBA8, [2, 2], 4), &plain, [0, 0, 2, 2], [0, 0, 1, 1], gl::COLOR_BUFFER_BIT);
    expect(gl::INVALID_OPERATION, "a scaled resolve");
    gl::BlitFramebuffer(0, 0, 1, 1, 1, 1, 2, 2, gl::DEPTH_BUFFER_BIT, gl::LINEAR);
    expect(gl::INVALID_OPERATION, "filtered depth");
}

#[test]
fn a_copy_to_a_texture_takes_the_components_of_its_format() {
    let _context = Context::new();
    let source = Texture::rgba8(1, 1, &[255, 0, 255, 51]);
    let _framebuffer = Framebuffer::on(&source, gl::COLOR_ATTACHMENT0);
    for (format, expected) in [
        (gl::RGB8, [255, 0, 255, 255]),
        (gl::ALPHA8, [0, 0, 0, 51]),
        (gl::LUMINANCE8_ALPHA8, [255, 0, 0, 51]),
        (gl::RGB9_E5, [255, 0, 255, 255]),
    ] {
        let texture = Texture::with_storage(Target::D2, format, 1, [1; 3]);
        gl::CopyTexSubImage2D(gl::TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
        assert_eq!(texture.read_rgba8(0, 1), expected, "{format:#x}");
    }
}
