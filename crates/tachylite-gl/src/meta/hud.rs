//! Drawing the panel of `TACHYLITE_HUD`. `shaders/hud.frag` describes its layout.

use tachylite_vulkan::{DepthStencilState, ImageView, Stream, Targets, vk};

use super::program::MetaShader;
use super::{Fill, Meta};
use crate::Result;
use crate::framebuffer::Hud;

/// In dots.
const PANEL_SIZE: [u32; 2] = [100, 60];
/// A dot is a pixel larger for each this many rows of the window.
const ROWS_TO_A_STEP: u32 = 480;

fn glyph(letter: u8) -> u32 {
    match letter {
        b'0' => 0b01110_10011_10101_10101_11001_01110,
        b'1' => 0b00100_01100_00100_00100_00100_01110,
        b'2' => 0b01110_10001_00010_00100_01000_11111,
        b'3' => 0b11110_00001_01110_00001_00001_11110,
        b'4' => 0b00110_01010_10010_11111_00010_00010,
        b'5' => 0b11111_10000_11110_00001_00001_11110,
        b'6' => 0b01110_10000_11110_10001_10001_01110,
        b'7' => 0b11111_00001_00010_00100_01000_01000,
        b'8' => 0b01110_10001_01110_10001_10001_01110,
        b'9' => 0b01110_10001_10001_01111_00001_01110,
        b'.' => 0b00000_00000_00000_00000_00000_00100,
        b'A' => 0b01110_10001_10001_11111_10001_10001,
        b'C' => 0b01111_10000_10000_10000_10000_01111,
        b'E' => 0b11111_10000_11110_10000_10000_11111,
        b'F' => 0b11111_10000_11110_10000_10000_10000,
        b'I' => 0b01110_00100_00100_00100_00100_01110,
        b'L' => 0b10000_10000_10000_10000_10000_11111,
        b'M' => 0b10001_11011_10101_10001_10001_10001,
        b'O' => 0b01110_10001_10001_10001_10001_01110,
        b'P' => 0b11110_10001_10001_11110_10000_10000,
        b'R' => 0b11110_10001_10001_11110_10010_10001,
        b'S' => 0b01111_10000_01110_00001_00001_11110,
        b'T' => 0b11111_00100_00100_00100_00100_00100,
        _ => 0,
    }
}

impl Meta {
    /// Draws over the top left corner of a window's colour buffer.
    pub(crate) fn draw_hud(
        &mut self,
        stream: &mut Stream,
        hud: &Hud,
        target: ImageView,
        is_upside_down: bool,
    ) -> Result {
        let vk::Extent3D { width, height, .. } = target.image().desc().extent;
        let dot = 1 + height / ROWS_TO_A_STEP;
        let extent = vk::Extent2D { width: width.min(dot * PANEL_SIZE[0]), height: height.min(dot * PANEL_SIZE[1]) };
        let (top, down, y) = if is_upside_down { (0, 1.0, 0) } else { (height, -1.0, height - extent.height) };
        let rect = vk::Rect2D { offset: vk::Offset2D { x: 0, y: y.cast_signed() }, extent };

        let program = self.program(stream, MetaShader::Hud)?;
        let mut uniforms = program.uniforms();
        uniforms.set("corner", [0.0, top as f32]);
        uniforms.set("dot_size", [dot as f32, down * dot as f32]);
        uniforms.set("glyphs[0]", hud.text().map(|line| line.map(glyph)));
        uniforms.set("bars[0]", hud.bars());
        let fill = Fill {
            targets: &Targets::single(target)?,
            rect,
            uniforms: &uniforms,
            sources: &[],
            condition: None,
            color_mask: vk::ColorComponentFlags::RGBA,
            depth_stencil: DepthStencilState::default(),
        };
        self.fill(stream, &fill)
    }
}
