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
    Rgb10A2,
    Rgb10,
    Rgba16Float,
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

    /// The configurations of up to 8 bits a channel.
    pub fn usual(device: &Device) -> Vec<Self> {
        Self::combine(device, &[Color::Rgba8, Color::Rgb8, Color::Rgb565], &[0, 2, 4, 8, 16])
    }

    /// The others. Every Vulkan device can draw to, blend and blit their formats.
    pub fn deep(device: &Device) -> Vec<Self> {
        Self::combine(device, &[Color::Rgb10A2, Color::Rgb10, Color::Rgba16Float], &[0, 4])
    }

    /// Each combination of colour, depth, stencil and samples, the most often wanted first. All are double-buffered and
    /// linear, with no accumulation buffer.
    fn combine(device: &Device, colors: &[Color], sample_counts_wanted: &[u8]) -> Vec<Self> {
        let mut all = Vec::new();
        for &samples in sample_counts_wanted {
            for &color in colors {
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
            Color::Rgb10A2 => [10, 10, 10, 2],
            Color::Rgb10 => [10, 10, 10, 0],
            Color::Rgba16Float => [16; 4],
        }
    }

    pub fn can_be_srgb(&self) -> bool {
        matches!(self.color, Color::Rgba8 | Color::Rgb8)
    }

    pub fn is_deep(&self) -> bool {
        self.color_bits()[0] > 8
    }

    pub fn is_float(&self) -> bool {
        self.color == Color::Rgba16Float
    }

    /// Whether it has the caveat of being slow, as each swap converts its frames. Both APIs sort deeper colour first but
    /// for that, and a program that asks for at least 8 bits and takes the first does not expect 2 bits of alpha.
    pub fn is_slow(&self, visual_depth: Option<u8>) -> bool {
        self.is_float() || (self.is_deep() && visual_depth != Some(30))
    }

    pub(super) fn surface(&self) -> SurfaceConfig {
        let color = match (self.color, self.is_srgb) {
            (Color::Rgba8, false) => Format::Rgba8,
            (Color::Rgba8, true) => Format::Srgb8Alpha8,
            (Color::Rgb8, false) => Format::Rgb8,
            (Color::Rgb8, true) => Format::Srgb8,
            (Color::Rgb565, _) => Format::Rgb565,
            (Color::Rgb10A2, _) => Format::Rgb10A2,
            (Color::Rgb10, _) => Format::Rgb10,
            (Color::Rgba16Float, _) => Format::Rgba16Float,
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
