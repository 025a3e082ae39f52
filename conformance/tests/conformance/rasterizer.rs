//! Stipples, smooth lines, polygon modes and logic operations come out the same on a device that lacks them.

use crate::harness::scene::{Framebuffer, read_rgba8};
use crate::harness::{Context, Texture, gl, run_child};
use crate::model::Target;

const SIDE: i32 = 16;

/// Draws in white on black, and returns each pixel.
fn picture(mode: u32, places: &[[f32; 2]]) -> Vec<[u8; 4]> {
    gl::Clear(gl::COLOR_BUFFER_BIT);
    gl::Begin(mode);
    places.iter().for_each(|&[x, y]| gl::Vertex2f(x, y));
    gl::End();
    bytemuck::pod_collect_to_vec(&read_rgba8(SIDE, SIDE))
}

fn row(pixels: &[[u8; 4]], y: usize) -> String {
    pixels[y * SIDE as usize..][..SIDE as usize].iter().map(|pixel| if pixel[0] > 127 { '#' } else { '.' }).collect()
}

fn check_rasterizer() {
    let _context = Context::new();
    let target = Texture::with_storage(Target::D2, gl::RGBA8, 1, [SIDE, SIDE, 1]);
    let _framebuffer = Framebuffer::on(&target, gl::COLOR_ATTACHMENT0);
    gl::Viewport(0, 0, SIDE, SIDE);
    gl::Ortho(0.0, SIDE.into(), 0.0, SIDE.into(), -1.0, 1.0);

    gl::Enable(gl::LINE_STIPPLE);
    gl::LineStipple(2, 0b10_1011);
    let lines = picture(gl::LINES, &[[1.4, 2.5], [15.4, 2.5], [14.6, 4.5], [0.6, 4.5]]);
    assert_eq!([row(&lines, 2), row(&lines, 4)], [".####..##..##...", "...##..##..####."]);
    gl::Disable(gl::LINE_STIPPLE);

    gl::Enable(gl::LINE_SMOOTH);
    gl::LineWidth(3.0);
    let smooth = picture(gl::LINES, &[[0.0, 8.0], [16.0, 8.0]]);
    let across = Vec::from_iter((5..11).map(|y| (u32::from(smooth[y * SIDE as usize + 8][3]) + 64) / 128));
    let mut widths = [0.0_f32; 2];
    gl::GetFloatv(gl::SMOOTH_LINE_WIDTH_RANGE, &mut widths);
    assert_eq!(across, if widths[1] > 1.0 { [0, 1, 2, 2, 1, 0] } else { [0, 0, 2, 0, 0, 0] }, "alpha in halves");
    gl::Disable(gl::LINE_SMOOTH);
    gl::LineWidth(1.0);

    let triangle = [[1.5, 1.5], [9.5, 1.5], [1.5, 9.5]];
    gl::PolygonMode(gl::FRONT_AND_BACK, gl::LINE);
    assert_eq!(row(&picture(gl::TRIANGLES, &triangle), 4), ".#....#.........");
    gl::PolygonMode(gl::FRONT_AND_BACK, gl::POINT);
    assert_eq!(row(&picture(gl::TRIANGLES, &triangle), 1), ".#.......#......");
    gl::PolygonMode(gl::FRONT_AND_BACK, gl::FILL);

    gl::ClearColor(f32::from(0b1010_u8) / 255.0, 0.0, 1.0, 0.0);
    gl::Color4ubv(&[0b1100_u8, 255, 255, 0]);
    gl::Enable(gl::COLOR_LOGIC_OP);
    let operations =
        [(gl::XOR, [0b0110, 255, 0, 0]), (gl::AND_REVERSE, [0b0100, 255, 0, 0]), (gl::NAND, [!0b1000, 255, 0, 255])];
    for (operation, expected) in operations {
        gl::LogicOp(operation);
        assert_eq!(picture(gl::TRIANGLES, &triangle)[2 * SIDE as usize + 2], expected);
    }
}

#[test]
fn shaders_and_indices_stand_in_for_the_rasterizer() {
    run_child(&[("TACHYLITE_DISABLE", "stippled_lines,smooth_lines,fill_mode_non_solid,logic_op")], || {
        check_rasterizer();
    });
}

#[test]
fn the_device_draws_the_same() {
    check_rasterizer();
}

#[test]
fn without_multisampling_pixels_are_covered_whole() {
    let _context = Context::new();
    let plain = Texture::with_storage(Target::D2, gl::RGBA8, 1, [SIDE, SIDE, 1]);
    let resolved = Framebuffer::on(&plain, gl::COLOR_ATTACHMENT0);
    gl::Viewport(0, 0, SIDE, SIDE);
    let draw = || {
        gl::Clear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
        gl::Begin(gl::TRIANGLES);
        for (green, [x, y]) in [(0, [-0.9, -0.8]), (255, [0.9, -0.5]), (128, [0.03, 0.9])] {
            gl::Color4ubv(&[255, green, 0, 255]);
            gl::Vertex2f(x, y);
        }
        gl::End();
    };
    draw();
    let expected = read_rgba8(SIDE, SIDE);

    let multisampled = Framebuffer::new();
    for (format, point) in [(gl::RGBA8, gl::COLOR_ATTACHMENT0), (gl::DEPTH_COMPONENT24, gl::DEPTH_ATTACHMENT)] {
        let renderbuffer = gl::answer(|name| gl::GenRenderbuffers(1, name));
        gl::BindRenderbuffer(gl::RENDERBUFFER, renderbuffer);
        gl::RenderbufferStorageMultisample(gl::RENDERBUFFER, 4, format, SIDE, SIDE);
        gl::FramebufferRenderbuffer(gl::FRAMEBUFFER, point, gl::RENDERBUFFER, renderbuffer);
    }
    gl::Enable(gl::DEPTH_TEST);
    let matches = [true, false, true].map(|is_on| {
        gl::BindFramebuffer(gl::FRAMEBUFFER, multisampled.0);
        if is_on {
            gl::Enable(gl::MULTISAMPLE)
        } else {
            gl::Disable(gl::MULTISAMPLE)
        }
        draw();
        gl::BindFramebuffer(gl::DRAW_FRAMEBUFFER, resolved.0);
        gl::BlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, gl::COLOR_BUFFER_BIT, gl::NEAREST);
        gl::BindFramebuffer(gl::READ_FRAMEBUFFER, resolved.0);
        read_rgba8(SIDE, SIDE).iter().zip(&expected).all(|(own, &other)| own.abs_diff(other) <= 1)
    });
    assert_eq!(matches, [false, true, false]);
}
