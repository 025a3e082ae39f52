//! The sized internal formats (GL 4.6 tables 8.12 to 8.14 and their extensions), and data that each holds exactly.

use std::sync::LazyLock;

use super::pixels;
use crate::harness::{Random, gl, repeated};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Red,
    Rg,
    Rgb,
    Rgba,
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Depth,
    DepthStencil,
    Stencil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Unorm,
    Srgb,
    Snorm,
    Float,
    Uint,
    Sint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codec {
    S3tc,
    Rgtc,
    Bptc,
    Etc,
    Latc,
    /// With the width and height of a block.
    Astc([usize; 2]),
}

#[derive(Clone, Debug)]
pub struct Format {
    pub name: &'static str,
    pub gl: u32,
    pub base: Base,
    pub kind: Kind,
    /// The resolution of each component. A compressed format has none.
    pub bits: Vec<u32>,
    /// A format and type that hold every value of an uncompressed format.
    pub pair: Option<(u32, u32)>,
    /// The codec, the bytes in a block, and the name of the Vulkan format with the same blocks.
    pub blocks: Option<(Codec, usize, &'static str)>,
}

impl Base {
    /// The query for each component's size.
    pub fn size_queries(self) -> &'static [u32] {
        const COLORS: [u32; 4] =
            [gl::TEXTURE_RED_SIZE, gl::TEXTURE_GREEN_SIZE, gl::TEXTURE_BLUE_SIZE, gl::TEXTURE_ALPHA_SIZE];
        match self {
            Self::Red => &COLORS[..1],
            Self::Rg => &COLORS[..2],
            Self::Rgb => &COLORS[..3],
            Self::Rgba => &COLORS,
            Self::Alpha => &COLORS[3..],
            Self::Luminance => &[gl::TEXTURE_LUMINANCE_SIZE],
            Self::LuminanceAlpha => &[gl::TEXTURE_LUMINANCE_SIZE, gl::TEXTURE_ALPHA_SIZE],
            Self::Intensity => &[gl::TEXTURE_INTENSITY_SIZE],
            Self::Depth => &[gl::TEXTURE_DEPTH_SIZE],
            Self::DepthStencil => &[gl::TEXTURE_DEPTH_SIZE, gl::TEXTURE_STENCIL_SIZE],
            Self::Stencil => &[gl::TEXTURE_STENCIL_SIZE],
        }
    }

    pub fn is_color(self) -> bool {
        !matches!(self, Self::Depth | Self::DepthStencil | Self::Stencil)
    }

    pub fn is_legacy(self) -> bool {
        matches!(self, Self::Alpha | Self::Luminance | Self::LuminanceAlpha | Self::Intensity)
    }

    fn client_format(self, kind: Kind) -> u32 {
        let [plain, integer] = match self {
            Self::Red | Self::Intensity => [gl::RED, gl::RED_INTEGER],
            Self::Rg => [gl::RG, gl::RG_INTEGER],
            Self::Rgb => [gl::RGB, gl::RGB_INTEGER],
            Self::Rgba => [gl::RGBA, gl::RGBA_INTEGER],
            Self::Alpha => [gl::ALPHA, gl::ALPHA_INTEGER],
            Self::Luminance => [gl::LUMINANCE, gl::LUMINANCE_INTEGER_EXT],
            Self::LuminanceAlpha => [gl::LUMINANCE_ALPHA, gl::LUMINANCE_ALPHA_INTEGER_EXT],
            Self::Depth => [gl::DEPTH_COMPONENT; 2],
            Self::DepthStencil => [gl::DEPTH_STENCIL; 2],
            Self::Stencil => [gl::STENCIL_INDEX; 2],
        };
        if matches!(kind, Kind::Uint | Kind::Sint) { integer } else { plain }
    }
}

/// Rows of formats with one resolution. The columns are R, RG, RGB, RGBA, alpha, luminance, luminance-alpha, intensity.
macro_rules! grid {
    ($($kind:ident $bits:literal $ty:ident [$($name:tt)*])*) => {{
        use Base::*;
        let mut formats = Vec::new();
        $(for (base, cell) in [Red, Rg, Rgb, Rgba, Alpha, Luminance, LuminanceAlpha, Intensity].into_iter().zip([$(cell!($name)),*]) {
            formats.extend(cell.map(|cell| plain(cell, base, Kind::$kind, &vec![$bits; base.size_queries().len()], gl::$ty)));
        })*
        formats
    }};
}

macro_rules! cell {
    (-) => {
        None
    };
    ($name:ident) => {
        Some(named!($name))
    };
}

macro_rules! named {
    ($name:ident) => {
        (stringify!($name), gl::$name)
    };
}

fn plain((name, gl): (&'static str, u32), base: Base, kind: Kind, bits: &[u32], ty: u32) -> Format {
    Format { name, gl, base, kind, bits: bits.into(), pair: Some((base.client_format(kind), ty)), blocks: None }
}

macro_rules! list {
    ($($name:ident $base:ident $kind:ident $bits:tt $ty:ident;)*) => {
        [$(plain(named!($name), Base::$base, Kind::$kind, &$bits, gl::$ty)),*]
    };
}

macro_rules! compressed {
    ($($name:ident $base:ident $kind:ident $codec:ident $bytes:literal $vulkan:ident;)*) => {
        [$(Format {
            pair: None,
            blocks: Some((Codec::$codec, $bytes, stringify!($vulkan))),
            ..plain(named!($name), Base::$base, Kind::$kind, &[], 0)
        }),*]
    };
}

static FORMATS: LazyLock<Vec<Format>> = LazyLock::new(|| {
    let mut formats = grid! {
        Unorm 2 UNSIGNED_SHORT [- - - RGBA2]
        Unorm 4 UNSIGNED_SHORT [- - RGB4 - ALPHA4 LUMINANCE4 LUMINANCE4_ALPHA4 INTENSITY4]
        Unorm 5 UNSIGNED_SHORT [- - RGB5]
        Unorm 8 UNSIGNED_BYTE [R8 RG8 RGB8 RGBA8 ALPHA8 LUMINANCE8 LUMINANCE8_ALPHA8 INTENSITY8]
        Unorm 10 UNSIGNED_SHORT [- - RGB10]
        Unorm 12 UNSIGNED_SHORT [- - RGB12 RGBA12 ALPHA12 LUMINANCE12 LUMINANCE12_ALPHA12 INTENSITY12]
        Unorm 16 UNSIGNED_SHORT [R16 RG16 RGB16 RGBA16 ALPHA16 LUMINANCE16 LUMINANCE16_ALPHA16 INTENSITY16]
        Srgb 8 UNSIGNED_BYTE [- - SRGB8 SRGB8_ALPHA8 - SLUMINANCE8 SLUMINANCE8_ALPHA8]
        Snorm 8 BYTE [R8_SNORM RG8_SNORM RGB8_SNORM RGBA8_SNORM
            ALPHA8_SNORM LUMINANCE8_SNORM LUMINANCE8_ALPHA8_SNORM INTENSITY8_SNORM]
        Snorm 16 SHORT [R16_SNORM RG16_SNORM RGB16_SNORM RGBA16_SNORM
            ALPHA16_SNORM LUMINANCE16_SNORM LUMINANCE16_ALPHA16_SNORM INTENSITY16_SNORM]
        Float 16 HALF_FLOAT [R16F RG16F RGB16F RGBA16F
            ALPHA16F_ARB LUMINANCE16F_ARB LUMINANCE_ALPHA16F_ARB INTENSITY16F_ARB]
        Float 32 FLOAT [R32F RG32F RGB32F RGBA32F ALPHA32F_ARB LUMINANCE32F_ARB LUMINANCE_ALPHA32F_ARB INTENSITY32F_ARB]
        Uint 8 UNSIGNED_BYTE [R8UI RG8UI RGB8UI RGBA8UI
            ALPHA8UI_EXT LUMINANCE8UI_EXT LUMINANCE_ALPHA8UI_EXT INTENSITY8UI_EXT]
        Uint 16 UNSIGNED_SHORT [R16UI RG16UI RGB16UI RGBA16UI
            ALPHA16UI_EXT LUMINANCE16UI_EXT LUMINANCE_ALPHA16UI_EXT INTENSITY16UI_EXT]
        Uint 32 UNSIGNED_INT [R32UI RG32UI RGB32UI RGBA32UI
            ALPHA32UI_EXT LUMINANCE32UI_EXT LUMINANCE_ALPHA32UI_EXT INTENSITY32UI_EXT]
        Sint 8 BYTE [R8I RG8I RGB8I RGBA8I ALPHA8I_EXT LUMINANCE8I_EXT LUMINANCE_ALPHA8I_EXT INTENSITY8I_EXT]
        Sint 16 SHORT [R16I RG16I RGB16I RGBA16I ALPHA16I_EXT LUMINANCE16I_EXT LUMINANCE_ALPHA16I_EXT INTENSITY16I_EXT]
        Sint 32 INT [R32I RG32I RGB32I RGBA32I ALPHA32I_EXT LUMINANCE32I_EXT LUMINANCE_ALPHA32I_EXT INTENSITY32I_EXT]
    };
    formats.extend(list! {
        R3_G3_B2 Rgb Unorm [3, 3, 2] UNSIGNED_BYTE_3_3_2;
        RGB565 Rgb Unorm [5, 6, 5] UNSIGNED_SHORT_5_6_5;
        RGBA4 Rgba Unorm [4, 4, 4, 4] UNSIGNED_SHORT_4_4_4_4;
        RGB5_A1 Rgba Unorm [5, 5, 5, 1] UNSIGNED_SHORT_5_5_5_1;
        RGB10_A2 Rgba Unorm [10, 10, 10, 2] UNSIGNED_INT_2_10_10_10_REV;
        RGB10_A2UI Rgba Uint [10, 10, 10, 2] UNSIGNED_INT_2_10_10_10_REV;
        R11F_G11F_B10F Rgb Float [11, 11, 10] UNSIGNED_INT_10F_11F_11F_REV;
        RGB9_E5 Rgb Float [9, 9, 9] UNSIGNED_INT_5_9_9_9_REV;
        LUMINANCE6_ALPHA2 LuminanceAlpha Unorm [6, 2] UNSIGNED_SHORT;
        LUMINANCE12_ALPHA4 LuminanceAlpha Unorm [12, 4] UNSIGNED_SHORT;
        DEPTH_COMPONENT16 Depth Unorm [16] UNSIGNED_SHORT;
        DEPTH_COMPONENT24 Depth Unorm [24] UNSIGNED_INT;
        // Vulkan has no 32-bit fixed-point depth, and GL does not require this format's full resolution.
        DEPTH_COMPONENT32 Depth Unorm [24] UNSIGNED_INT;
        DEPTH_COMPONENT32F Depth Float [32] FLOAT;
        DEPTH24_STENCIL8 DepthStencil Unorm [24, 8] UNSIGNED_INT_24_8;
        DEPTH32F_STENCIL8 DepthStencil Float [32, 8] FLOAT_32_UNSIGNED_INT_24_8_REV;
        STENCIL_INDEX8 Stencil Uint [8] UNSIGNED_BYTE;
        STENCIL_INDEX1 Stencil Uint [1] UNSIGNED_BYTE;
        STENCIL_INDEX4 Stencil Uint [4] UNSIGNED_BYTE;
        // Nor has it a stencil of more than 8 bits.
        STENCIL_INDEX16 Stencil Uint [8] UNSIGNED_BYTE;
    });
    formats.extend(compressed! {
        COMPRESSED_RGB_S3TC_DXT1_EXT Rgb Unorm S3tc 8 BC1_RGB_UNORM;
        COMPRESSED_RGBA_S3TC_DXT1_EXT Rgba Unorm S3tc 8 BC1_RGBA_UNORM;
        COMPRESSED_RGBA_S3TC_DXT3_EXT Rgba Unorm S3tc 16 BC2_UNORM;
        COMPRESSED_RGBA_S3TC_DXT5_EXT Rgba Unorm S3tc 16 BC3_UNORM;
        COMPRESSED_SRGB_S3TC_DXT1_EXT Rgb Srgb S3tc 8 BC1_RGB_SRGB;
        COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT Rgba Srgb S3tc 8 BC1_RGBA_SRGB;
        COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT Rgba Srgb S3tc 16 BC2_SRGB;
        COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT Rgba Srgb S3tc 16 BC3_SRGB;
        COMPRESSED_RED_RGTC1 Red Unorm Rgtc 8 BC4_UNORM;
        COMPRESSED_SIGNED_RED_RGTC1 Red Snorm Rgtc 8 BC4_SNORM;
        COMPRESSED_RG_RGTC2 Rg Unorm Rgtc 16 BC5_UNORM;
        COMPRESSED_SIGNED_RG_RGTC2 Rg Snorm Rgtc 16 BC5_SNORM;
        COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT Rgb Float Bptc 16 BC6H_UFLOAT;
        COMPRESSED_RGB_BPTC_SIGNED_FLOAT Rgb Float Bptc 16 BC6H_SFLOAT;
        COMPRESSED_RGBA_BPTC_UNORM Rgba Unorm Bptc 16 BC7_UNORM;
        COMPRESSED_SRGB_ALPHA_BPTC_UNORM Rgba Srgb Bptc 16 BC7_SRGB;
        COMPRESSED_RGB8_ETC2 Rgb Unorm Etc 8 ETC2_R8G8B8_UNORM;
        COMPRESSED_SRGB8_ETC2 Rgb Srgb Etc 8 ETC2_R8G8B8_SRGB;
        COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2 Rgba Unorm Etc 8 ETC2_R8G8B8A1_UNORM;
        COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2 Rgba Srgb Etc 8 ETC2_R8G8B8A1_SRGB;
        COMPRESSED_RGBA8_ETC2_EAC Rgba Unorm Etc 16 ETC2_R8G8B8A8_UNORM;
        COMPRESSED_SRGB8_ALPHA8_ETC2_EAC Rgba Srgb Etc 16 ETC2_R8G8B8A8_SRGB;
        COMPRESSED_R11_EAC Red Unorm Etc 8 EAC_R11_UNORM;
        COMPRESSED_SIGNED_R11_EAC Red Snorm Etc 8 EAC_R11_SNORM;
        COMPRESSED_RG11_EAC Rg Unorm Etc 16 EAC_R11G11_UNORM;
        COMPRESSED_SIGNED_RG11_EAC Rg Snorm Etc 16 EAC_R11G11_SNORM;
    });
    formats
});

pub fn formats() -> impl Iterator<Item = &'static Format> + Clone {
    FORMATS.iter()
}

/// The formats of later extensions, which cannot be viewed or copied as the others can.
pub fn other_compressed_formats() -> Vec<Format> {
    macro_rules! astc {
        ($($plain:ident $srgb:ident $vulkan:literal $size:tt;)*) => {
            [$(
                (named!($plain), Kind::Unorm, concat!("ASTC_", $vulkan, "_UNORM"), $size),
                (named!($srgb), Kind::Srgb, concat!("ASTC_", $vulkan, "_SRGB"), $size),
            )*]
        };
    }
    let astc = astc! {
        COMPRESSED_RGBA_ASTC_4x4 COMPRESSED_SRGB8_ALPHA8_ASTC_4x4 "4X4" [4, 4];
        COMPRESSED_RGBA_ASTC_5x4 COMPRESSED_SRGB8_ALPHA8_ASTC_5x4 "5X4" [5, 4];
        COMPRESSED_RGBA_ASTC_5x5 COMPRESSED_SRGB8_ALPHA8_ASTC_5x5 "5X5" [5, 5];
        COMPRESSED_RGBA_ASTC_6x5 COMPRESSED_SRGB8_ALPHA8_ASTC_6x5 "6X5" [6, 5];
        COMPRESSED_RGBA_ASTC_6x6 COMPRESSED_SRGB8_ALPHA8_ASTC_6x6 "6X6" [6, 6];
        COMPRESSED_RGBA_ASTC_8x5 COMPRESSED_SRGB8_ALPHA8_ASTC_8x5 "8X5" [8, 5];
        COMPRESSED_RGBA_ASTC_8x6 COMPRESSED_SRGB8_ALPHA8_ASTC_8x6 "8X6" [8, 6];
        COMPRESSED_RGBA_ASTC_8x8 COMPRESSED_SRGB8_ALPHA8_ASTC_8x8 "8X8" [8, 8];
        COMPRESSED_RGBA_ASTC_10x5 COMPRESSED_SRGB8_ALPHA8_ASTC_10x5 "10X5" [10, 5];
        COMPRESSED_RGBA_ASTC_10x6 COMPRESSED_SRGB8_ALPHA8_ASTC_10x6 "10X6" [10, 6];
        COMPRESSED_RGBA_ASTC_10x8 COMPRESSED_SRGB8_ALPHA8_ASTC_10x8 "10X8" [10, 8];
        COMPRESSED_RGBA_ASTC_10x10 COMPRESSED_SRGB8_ALPHA8_ASTC_10x10 "10X10" [10, 10];
        COMPRESSED_RGBA_ASTC_12x10 COMPRESSED_SRGB8_ALPHA8_ASTC_12x10 "12X10" [12, 10];
        COMPRESSED_RGBA_ASTC_12x12 COMPRESSED_SRGB8_ALPHA8_ASTC_12x12 "12X12" [12, 12];
    };
    let latc = compressed! {
        COMPRESSED_LUMINANCE_LATC1_EXT Luminance Unorm Latc 8 BC4_UNORM;
        COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT Luminance Snorm Latc 8 BC4_SNORM;
        COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT LuminanceAlpha Unorm Latc 16 BC5_UNORM;
        COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT LuminanceAlpha Snorm Latc 16 BC5_SNORM;
    };
    let astc = astc.map(|(name, kind, vulkan, size)| Format {
        pair: None,
        blocks: Some((Codec::Astc(size), 16, vulkan)),
        ..plain(name, Base::Rgba, kind, &[], 0)
    });
    astc.into_iter().chain(latc).collect()
}

pub fn format(gl: u32) -> &'static Format {
    formats().find(|format| format.gl == gl).expect("the format is in the table")
}

impl Format {
    pub fn is_integer(&self) -> bool {
        self.base.is_color() && matches!(self.kind, Kind::Uint | Kind::Sint)
    }

    /// Whether section 9.4 calls the format renderable.
    pub fn is_renderable(&self) -> bool {
        self.blocks.is_none() && self.gl != gl::RGB9_E5
    }

    /// The side of a block in texels, and its size in client memory.
    pub fn block(&self) -> (i32, usize) {
        match (self.pair, self.blocks) {
            (Some(pair), _) => (1, pixels::pixel_bytes(pair)),
            (_, blocks) => (4, blocks.map_or(0, |blocks| blocks.1)),
        }
    }

    pub fn image_bytes(&self, [width, height, depth]: [i32; 3]) -> usize {
        let (side, bytes) = self.block();
        let [across, down] = if let Some((Codec::Astc(size), ..)) = self.blocks { size } else { [side as usize; 2] };
        (width as usize).div_ceil(across) * (height as usize).div_ceil(down) * depth as usize * bytes
    }

    /// An image that the format holds bit for bit.
    pub fn random_image(&self, random: &mut Random, size: [i32; 3]) -> Vec<u8> {
        let bytes = self.image_bytes(size);
        let mut data = random.bytes(bytes.min(self.period()));
        let ty = self.pair.map_or(0, |pair| pair.1);
        let mut index = 0;
        edit_elements(&mut data, pixels::element_bytes(ty), |element| {
            index += 1;
            match (self.base, self.kind, ty) {
                (Base::Stencil, ..) => element & ((1 << self.bits[0]) - 1),
                (Base::DepthStencil, Kind::Float, _) if index % 2 == 0 => element & 0xff,
                (Base::Depth | Base::DepthStencil, Kind::Float, _) => (element as f32 / u32::MAX as f32).to_bits(),
                // The most negative number and its neighbour are both -1.
                (_, Kind::Snorm, _) => element | 1,
                // Floats are finite without the top bit of their exponents, and normal with the bottom one.
                (_, _, gl::FLOAT) => element & !(1 << 30) | 1 << 23,
                (_, _, gl::HALF_FLOAT) => element & !(1 << 14) | 1 << 10,
                (_, _, gl::UNSIGNED_INT_10F_11F_11F_REV) => element & !0x8020_0400 | 0x0802_0040,
                // A colour has one encoding only if a mantissa uses its top bit.
                (_, _, gl::UNSIGNED_INT_5_9_9_9_REV) => element | 1 << 8,
                _ => element,
            }
        });
        repeated(&self.rounded(data), bytes)
    }

    fn period(&self) -> usize {
        211 * self.block().1
    }

    /// Rounds to the format's resolution where the client type has more, as a device may keep any of the extra bits.
    pub fn rounded(&self, mut data: Vec<u8>) -> Vec<u8> {
        let Some((_, ty @ (gl::UNSIGNED_SHORT | gl::UNSIGNED_INT))) = self.pair else { return data };
        let width = 8 * pixels::element_bytes(ty) as u32;
        if self.kind == Kind::Unorm && self.bits[0] < width {
            let mut bits = self.bits.iter().cycle();
            edit_elements(&mut data, pixels::element_bytes(ty), |element| {
                let [steps, most] = [bits.next().copied().unwrap_or(width), width].map(|bits| (1_u64 << bits) - 1);
                let code = (u64::from(element) * steps + most / 2) / most;
                ((code * most + steps / 2) / steps) as u32
            });
        }
        data
    }
}

fn edit_elements(data: &mut [u8], bytes: usize, mut edit: impl FnMut(u32) -> u32) {
    for element in data.chunks_exact_mut(bytes) {
        let edited = edit(pixels::element(element));
        element.copy_from_slice(&edited.to_le_bytes()[..bytes]);
    }
}

impl std::fmt::Display for Format {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.name)
    }
}
