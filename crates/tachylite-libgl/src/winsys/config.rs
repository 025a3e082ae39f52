//! The combinations of buffers that a drawable can have.

use tachylite_gl::framebuffer::SurfaceConfig;
use tachylite_gl::texture::sample_counts;
use tachylite_spec::Format;
use tachylite_vulkan::Device;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Color {
    Rgba8,
    Rgb8,
    Rgb565,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Config {
    pub color: Color,
    pub depth_bits: u8,
    pub stencil_bits: u8,
    /// Zero without multisampling.
    pub samples: u8,
    pub is_double_buffered: bool,
    pub is_srgb: bool,
    pub has_accumulation: bool,
}

impl Config {
    pub const ACCUMULATION_BITS: i32 = 16;

    /// Each combination of colour, depth, stencil and samples, the most often wanted first. All are double-buffered and
    /// linear, with no accumulation buffer.
    pub fn all(device: &Device) -> Vec<Self> {
        let mut all = Vec::new();
        for samples in [0, 2, 4, 8, 16] {
            for color in [Color::Rgba8, Color::Rgb8, Color::Rgb565] {
                all.extend([(24, 8), (24, 0), (16, 0), (0, 0)].map(|(depth_bits, stencil_bits)| Self {
                    color,
                    depth_bits,
                    stencil_bits,
                    samples,
                    is_double_buffered: true,
                    is_srgb: false,
                    has_accumulation: false,
                }));
            }
        }
        all.retain(|config| {
            let SurfaceConfig { color, depth_stencil, samples, .. } = config.surface();
            let has_count = |format| sample_counts(format, device.capabilities()).any(|count| count == samples);
            samples == 0 || (has_count(color) && depth_stencil.is_none_or(has_count))
        });
        all
    }

    /// Red, green, blue and alpha.
    pub fn color_bits(&self) -> [i32; 4] {
        match self.color {
            Color::Rgba8 => [8, 8, 8, 8],
            Color::Rgb8 => [8, 8, 8, 0],
            Color::Rgb565 => [5, 6, 5, 0],
        }
    }

    pub fn can_be_srgb(&self) -> bool {
        self.color != Color::Rgb565
    }

    pub(super) fn surface(&self) -> SurfaceConfig {
        let color = match (self.color, self.is_srgb) {
            (Color::Rgba8, false) => Format::Rgba8,
            (Color::Rgba8, true) => Format::Srgb8Alpha8,
            (Color::Rgb8, false) => Format::Rgb8,
            (Color::Rgb8, true) => Format::Srgb8,
            (Color::Rgb565, _) => Format::Rgb565,
        };
        let depth_stencil = match (self.depth_bits, self.stencil_bits) {
            (0, 0) => None,
            (16, 0) => Some(Format::Depth16),
            (_, 0) => Some(Format::Depth24),
            _ => Some(Format::Depth24Stencil8),
        };
        SurfaceConfig {
            color,
            depth_stencil,
            samples: self.samples.into(),
            double_buffered: self.is_double_buffered,
            has_accumulation: self.has_accumulation,
        }
    }
}
