//! The one table of sized internal formats: each row gives a variant, its GL name and its facts.

use super::BaseFormat::*;
use super::ComponentType::*;
use super::Compression::*;
use super::info::flag::*;
use super::info::{FormatInfo, blocks, mixed, uniform};
use crate::gl;

macro_rules! formats {
    ($($variant:ident = $name:ident: $facts:expr,)*) => {
        /// A sized internal format: the components of a texel, their type and their resolution.
        ///
        /// A name gives the components and their bits. Without a suffix they are unsigned normalized (0 to 1); `Snorm`
        /// is signed normalized, `Uint` and `Sint` are integers, and `Float` is floating point. A compressed format
        /// starts with the name of its scheme. Every format works on every device: one that the device lacks is kept in
        /// a wider one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = concat!("`GL_", stringify!($name), "`")] $variant,)*
        }

        static INFO: [FormatInfo; Format::ALL.len()] = [$($facts.named(concat!("GL_", stringify!($name)), gl::$name),)*];

        impl Format {
            /// Every format.
            pub const ALL: &'static [Format] = &[$(Format::$variant,)*];

            /// The format with this `GLenum` value, if it is a sized one.
            pub const fn from_gl(value: u32) -> Option<Self> {
                match value {
                    $(gl::$name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The format's facts. Not part of the stable API.
            #[doc(hidden)]
            #[inline]
            pub const fn info(self) -> &'static FormatInfo {
                &INFO[self as usize]
            }
        }
    };
}

formats! {
    // Colour, one element per component (table 8.12).
    R8 = R8: uniform(Red, Unorm, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg8 = RG8: uniform(Rg, Unorm, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb8 = RGB8: uniform(Rgb, Unorm, 8, VIEW | ES_RENDER),
    Rgba8 = RGBA8: uniform(Rgba, Unorm, 8, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R16 = R16: uniform(Red, Unorm, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg16 = RG16: uniform(Rg, Unorm, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb16 = RGB16: uniform(Rgb, Unorm, 16, VIEW),
    Rgba16 = RGBA16: uniform(Rgba, Unorm, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    R8Snorm = R8_SNORM: uniform(Red, Snorm, 8, VIEW | IMAGE | ES_RENDER),
    Rg8Snorm = RG8_SNORM: uniform(Rg, Snorm, 8, VIEW | IMAGE | ES_RENDER),
    Rgb8Snorm = RGB8_SNORM: uniform(Rgb, Snorm, 8, VIEW),
    Rgba8Snorm = RGBA8_SNORM: uniform(Rgba, Snorm, 8, VIEW | IMAGE | ES_IMAGE | ES_RENDER),
    R16Snorm = R16_SNORM: uniform(Red, Snorm, 16, VIEW | IMAGE | ES_RENDER),
    Rg16Snorm = RG16_SNORM: uniform(Rg, Snorm, 16, VIEW | IMAGE | ES_RENDER),
    Rgb16Snorm = RGB16_SNORM: uniform(Rgb, Snorm, 16, VIEW),
    Rgba16Snorm = RGBA16_SNORM: uniform(Rgba, Snorm, 16, VIEW | IMAGE | ES_RENDER),
    R16Float = R16F: uniform(Red, Float, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg16Float = RG16F: uniform(Rg, Float, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb16Float = RGB16F: uniform(Rgb, Float, 16, VIEW | ES_RENDER),
    Rgba16Float = RGBA16F: uniform(Rgba, Float, 16, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R32Float = R32F: uniform(Red, Float, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    Rg32Float = RG32F: uniform(Rg, Float, 32, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb32Float = RGB32F: uniform(Rgb, Float, 32, VIEW | BUFFER),
    Rgba32Float = RGBA32F: uniform(Rgba, Float, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R8Uint = R8UI: uniform(Red, Uint, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg8Uint = RG8UI: uniform(Rg, Uint, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb8Uint = RGB8UI: uniform(Rgb, Uint, 8, VIEW),
    Rgba8Uint = RGBA8UI: uniform(Rgba, Uint, 8, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R16Uint = R16UI: uniform(Red, Uint, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg16Uint = RG16UI: uniform(Rg, Uint, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb16Uint = RGB16UI: uniform(Rgb, Uint, 16, VIEW),
    Rgba16Uint = RGBA16UI: uniform(Rgba, Uint, 16, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R32Uint = R32UI: uniform(Red, Uint, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    Rg32Uint = RG32UI: uniform(Rg, Uint, 32, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb32Uint = RGB32UI: uniform(Rgb, Uint, 32, VIEW | BUFFER),
    Rgba32Uint = RGBA32UI: uniform(Rgba, Uint, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R8Sint = R8I: uniform(Red, Sint, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg8Sint = RG8I: uniform(Rg, Sint, 8, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb8Sint = RGB8I: uniform(Rgb, Sint, 8, VIEW),
    Rgba8Sint = RGBA8I: uniform(Rgba, Sint, 8, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R16Sint = R16I: uniform(Red, Sint, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rg16Sint = RG16I: uniform(Rg, Sint, 16, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb16Sint = RGB16I: uniform(Rgb, Sint, 16, VIEW),
    Rgba16Sint = RGBA16I: uniform(Rgba, Sint, 16, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    R32Sint = R32I: uniform(Red, Sint, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    Rg32Sint = RG32I: uniform(Rg, Sint, 32, VIEW | IMAGE | BUFFER | ES_RENDER),
    Rgb32Sint = RGB32I: uniform(Rgb, Sint, 32, VIEW | BUFFER),
    Rgba32Sint = RGBA32I: uniform(Rgba, Sint, 32, VIEW | IMAGE | BUFFER | ES_RENDER | ES_IMAGE),
    Srgb8 = SRGB8: uniform(Rgb, Unorm, 8, VIEW | SRGB),
    Srgb8Alpha8 = SRGB8_ALPHA8: uniform(Rgba, Unorm, 8, VIEW | SRGB | ES_RENDER),
    Sr8 = SR8_EXT: uniform(Red, Unorm, 8, VIEW | SRGB | UNRENDERABLE),
    Srg8 = SRG8_EXT: uniform(Rg, Unorm, 8, VIEW | SRGB | UNRENDERABLE),
    Bgra8 = BGRA8_EXT: uniform(Rgba, Unorm, 8, ES_ONLY | ES_RENDER),

    // Packed and odd-sized colour (table 8.12).
    R3G3B2 = R3_G3_B2: mixed(Rgb, Unorm, &[3, 3, 2], NOT_ES),
    Rgb4 = RGB4: uniform(Rgb, Unorm, 4, NOT_ES),
    Rgb5 = RGB5: uniform(Rgb, Unorm, 5, NOT_ES),
    Rgb565 = RGB565: mixed(Rgb, Unorm, &[5, 6, 5], ES_RENDER),
    Rgb10 = RGB10: uniform(Rgb, Unorm, 10, NONE),
    Rgb12 = RGB12: uniform(Rgb, Unorm, 12, NOT_ES),
    Rgba2 = RGBA2: uniform(Rgba, Unorm, 2, NOT_ES),
    Rgba4 = RGBA4: uniform(Rgba, Unorm, 4, ES_RENDER),
    Rgb5A1 = RGB5_A1: mixed(Rgba, Unorm, &[5, 5, 5, 1], ES_RENDER),
    Rgb10A2 = RGB10_A2: mixed(Rgba, Unorm, &[10, 10, 10, 2], VIEW | IMAGE | ES_RENDER),
    Rgb10A2Uint = RGB10_A2UI: mixed(Rgba, Uint, &[10, 10, 10, 2], VIEW | IMAGE | ES_RENDER),
    Rgba12 = RGBA12: uniform(Rgba, Unorm, 12, NOT_ES),
    R11G11B10Float = R11F_G11F_B10F: mixed(Rgb, Float, &[11, 11, 10], VIEW | IMAGE | ES_RENDER),
    Rgb9E5 = RGB9_E5: uniform(Rgb, Float, 9, VIEW).with_shared_exponent(5),

    // Depth and stencil (table 8.13).
    Depth16 = DEPTH_COMPONENT16: uniform(Depth, Unorm, 16, ES_RENDER),
    Depth24 = DEPTH_COMPONENT24: uniform(Depth, Unorm, 24, ES_RENDER),
    Depth32 = DEPTH_COMPONENT32: uniform(Depth, Unorm, 32, ES_RENDER),
    Depth32Float = DEPTH_COMPONENT32F: uniform(Depth, Float, 32, ES_RENDER),
    Depth24Stencil8 = DEPTH24_STENCIL8: mixed(DepthStencil, Unorm, &[24, 8], ES_RENDER),
    Depth32FloatStencil8 = DEPTH32F_STENCIL8: mixed(DepthStencil, Float, &[32, 8], ES_RENDER),
    Stencil1 = STENCIL_INDEX1: uniform(Stencil, Uint, 1, NOT_ES),
    Stencil4 = STENCIL_INDEX4: uniform(Stencil, Uint, 4, NOT_ES),
    Stencil8 = STENCIL_INDEX8: uniform(Stencil, Uint, 8, ES_RENDER),
    Stencil16 = STENCIL_INDEX16: uniform(Stencil, Uint, 16, NOT_ES),

    // Specific compressed formats (table 8.14 and EXT_texture_compression_s3tc).
    Dxt1Rgb = COMPRESSED_RGB_S3TC_DXT1_EXT: blocks(Rgb, Unorm, Dxt1, VIEW),
    Dxt1Srgb = COMPRESSED_SRGB_S3TC_DXT1_EXT: blocks(Rgb, Unorm, Dxt1, VIEW | SRGB),
    Dxt1Rgba = COMPRESSED_RGBA_S3TC_DXT1_EXT: blocks(Rgba, Unorm, Dxt1Alpha, VIEW),
    Dxt1SrgbAlpha = COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT: blocks(Rgba, Unorm, Dxt1Alpha, VIEW | SRGB),
    Dxt3Rgba = COMPRESSED_RGBA_S3TC_DXT3_EXT: blocks(Rgba, Unorm, Dxt3, VIEW),
    Dxt3SrgbAlpha = COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT: blocks(Rgba, Unorm, Dxt3, VIEW | SRGB),
    Dxt5Rgba = COMPRESSED_RGBA_S3TC_DXT5_EXT: blocks(Rgba, Unorm, Dxt5, VIEW),
    Dxt5SrgbAlpha = COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT: blocks(Rgba, Unorm, Dxt5, VIEW | SRGB),
    RgtcR = COMPRESSED_RED_RGTC1: blocks(Red, Unorm, Rgtc1, VIEW),
    RgtcRSnorm = COMPRESSED_SIGNED_RED_RGTC1: blocks(Red, Snorm, Rgtc1, VIEW),
    RgtcRg = COMPRESSED_RG_RGTC2: blocks(Rg, Unorm, Rgtc2, VIEW),
    RgtcRgSnorm = COMPRESSED_SIGNED_RG_RGTC2: blocks(Rg, Snorm, Rgtc2, VIEW),
    BptcRgba = COMPRESSED_RGBA_BPTC_UNORM: blocks(Rgba, Unorm, BptcUnorm, VIEW),
    BptcSrgbAlpha = COMPRESSED_SRGB_ALPHA_BPTC_UNORM: blocks(Rgba, Unorm, BptcUnorm, VIEW | SRGB),
    BptcRgbFloat = COMPRESSED_RGB_BPTC_SIGNED_FLOAT: blocks(Rgb, Float, BptcFloat, VIEW),
    BptcRgbUfloat = COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT: blocks(Rgb, Float, BptcFloat, VIEW),
    Etc1Rgb8 = ETC1_RGB8_OES: blocks(Rgb, Unorm, Etc2, ES_ONLY),
    Etc2Rgb8 = COMPRESSED_RGB8_ETC2: blocks(Rgb, Unorm, Etc2, VIEW),
    Etc2Srgb8 = COMPRESSED_SRGB8_ETC2: blocks(Rgb, Unorm, Etc2, VIEW | SRGB),
    Etc2Rgb8Alpha1 = COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2: blocks(Rgba, Unorm, Etc2Punchthrough, VIEW),
    Etc2Srgb8Alpha1 = COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2: blocks(Rgba, Unorm, Etc2Punchthrough, VIEW | SRGB),
    Etc2Rgba8 = COMPRESSED_RGBA8_ETC2_EAC: blocks(Rgba, Unorm, Etc2Eac, VIEW),
    Etc2Srgb8Alpha8 = COMPRESSED_SRGB8_ALPHA8_ETC2_EAC: blocks(Rgba, Unorm, Etc2Eac, VIEW | SRGB),
    EacR11 = COMPRESSED_R11_EAC: blocks(Red, Unorm, EacR11, VIEW),
    EacR11Snorm = COMPRESSED_SIGNED_R11_EAC: blocks(Red, Snorm, EacR11, VIEW),
    EacRg11 = COMPRESSED_RG11_EAC: blocks(Rg, Unorm, EacRg11, VIEW),
    EacRg11Snorm = COMPRESSED_SIGNED_RG11_EAC: blocks(Rg, Snorm, EacRg11, VIEW),

    // Alpha, luminance and intensity (compatibility profile; ES has some through EXT_texture_storage).
    Alpha4 = ALPHA4: uniform(Alpha, Unorm, 4, NOT_ES),
    Alpha8 = ALPHA8: uniform(Alpha, Unorm, 8, BUFFER),
    Alpha12 = ALPHA12: uniform(Alpha, Unorm, 12, NOT_ES),
    Alpha16 = ALPHA16: uniform(Alpha, Unorm, 16, BUFFER | NOT_ES),
    Alpha8Snorm = ALPHA8_SNORM: uniform(Alpha, Snorm, 8, NOT_ES),
    Alpha16Snorm = ALPHA16_SNORM: uniform(Alpha, Snorm, 16, NOT_ES),
    Alpha16Float = ALPHA16F_ARB: uniform(Alpha, Float, 16, BUFFER),
    Alpha32Float = ALPHA32F_ARB: uniform(Alpha, Float, 32, BUFFER),
    Alpha8Uint = ALPHA8UI_EXT: uniform(Alpha, Uint, 8, BUFFER | NOT_ES),
    Alpha16Uint = ALPHA16UI_EXT: uniform(Alpha, Uint, 16, BUFFER | NOT_ES),
    Alpha32Uint = ALPHA32UI_EXT: uniform(Alpha, Uint, 32, BUFFER | NOT_ES),
    Alpha8Sint = ALPHA8I_EXT: uniform(Alpha, Sint, 8, BUFFER | NOT_ES),
    Alpha16Sint = ALPHA16I_EXT: uniform(Alpha, Sint, 16, BUFFER | NOT_ES),
    Alpha32Sint = ALPHA32I_EXT: uniform(Alpha, Sint, 32, BUFFER | NOT_ES),
    Luminance4 = LUMINANCE4: uniform(Luminance, Unorm, 4, NOT_ES),
    Luminance8 = LUMINANCE8: uniform(Luminance, Unorm, 8, BUFFER),
    Luminance12 = LUMINANCE12: uniform(Luminance, Unorm, 12, NOT_ES),
    Luminance16 = LUMINANCE16: uniform(Luminance, Unorm, 16, BUFFER | NOT_ES),
    Luminance8Snorm = LUMINANCE8_SNORM: uniform(Luminance, Snorm, 8, NOT_ES),
    Luminance16Snorm = LUMINANCE16_SNORM: uniform(Luminance, Snorm, 16, NOT_ES),
    Luminance16Float = LUMINANCE16F_ARB: uniform(Luminance, Float, 16, BUFFER),
    Luminance32Float = LUMINANCE32F_ARB: uniform(Luminance, Float, 32, BUFFER),
    Luminance8Uint = LUMINANCE8UI_EXT: uniform(Luminance, Uint, 8, BUFFER | NOT_ES),
    Luminance16Uint = LUMINANCE16UI_EXT: uniform(Luminance, Uint, 16, BUFFER | NOT_ES),
    Luminance32Uint = LUMINANCE32UI_EXT: uniform(Luminance, Uint, 32, BUFFER | NOT_ES),
    Luminance8Sint = LUMINANCE8I_EXT: uniform(Luminance, Sint, 8, BUFFER | NOT_ES),
    Luminance16Sint = LUMINANCE16I_EXT: uniform(Luminance, Sint, 16, BUFFER | NOT_ES),
    Luminance32Sint = LUMINANCE32I_EXT: uniform(Luminance, Sint, 32, BUFFER | NOT_ES),
    Luminance4Alpha4 = LUMINANCE4_ALPHA4: uniform(LuminanceAlpha, Unorm, 4, NONE),
    Luminance8Alpha8 = LUMINANCE8_ALPHA8: uniform(LuminanceAlpha, Unorm, 8, BUFFER),
    Luminance12Alpha12 = LUMINANCE12_ALPHA12: uniform(LuminanceAlpha, Unorm, 12, NOT_ES),
    Luminance16Alpha16 = LUMINANCE16_ALPHA16: uniform(LuminanceAlpha, Unorm, 16, BUFFER | NOT_ES),
    Luminance6Alpha2 = LUMINANCE6_ALPHA2: mixed(LuminanceAlpha, Unorm, &[6, 2], NOT_ES),
    Luminance12Alpha4 = LUMINANCE12_ALPHA4: mixed(LuminanceAlpha, Unorm, &[12, 4], NOT_ES),
    Luminance8Alpha8Snorm = LUMINANCE8_ALPHA8_SNORM: uniform(LuminanceAlpha, Snorm, 8, NOT_ES),
    Luminance16Alpha16Snorm = LUMINANCE16_ALPHA16_SNORM: uniform(LuminanceAlpha, Snorm, 16, NOT_ES),
    Luminance16Alpha16Float = LUMINANCE_ALPHA16F_ARB: uniform(LuminanceAlpha, Float, 16, BUFFER),
    Luminance32Alpha32Float = LUMINANCE_ALPHA32F_ARB: uniform(LuminanceAlpha, Float, 32, BUFFER),
    Luminance8Alpha8Uint = LUMINANCE_ALPHA8UI_EXT: uniform(LuminanceAlpha, Uint, 8, BUFFER | NOT_ES),
    Luminance16Alpha16Uint = LUMINANCE_ALPHA16UI_EXT: uniform(LuminanceAlpha, Uint, 16, BUFFER | NOT_ES),
    Luminance32Alpha32Uint = LUMINANCE_ALPHA32UI_EXT: uniform(LuminanceAlpha, Uint, 32, BUFFER | NOT_ES),
    Luminance8Alpha8Sint = LUMINANCE_ALPHA8I_EXT: uniform(LuminanceAlpha, Sint, 8, BUFFER | NOT_ES),
    Luminance16Alpha16Sint = LUMINANCE_ALPHA16I_EXT: uniform(LuminanceAlpha, Sint, 16, BUFFER | NOT_ES),
    Luminance32Alpha32Sint = LUMINANCE_ALPHA32I_EXT: uniform(LuminanceAlpha, Sint, 32, BUFFER | NOT_ES),
    Intensity4 = INTENSITY4: uniform(Intensity, Unorm, 4, NOT_ES),
    Intensity8 = INTENSITY8: uniform(Intensity, Unorm, 8, BUFFER | NOT_ES),
    Intensity12 = INTENSITY12: uniform(Intensity, Unorm, 12, NOT_ES),
    Intensity16 = INTENSITY16: uniform(Intensity, Unorm, 16, BUFFER | NOT_ES),
    Intensity8Snorm = INTENSITY8_SNORM: uniform(Intensity, Snorm, 8, NOT_ES),
    Intensity16Snorm = INTENSITY16_SNORM: uniform(Intensity, Snorm, 16, NOT_ES),
    Intensity16Float = INTENSITY16F_ARB: uniform(Intensity, Float, 16, BUFFER | NOT_ES),
    Intensity32Float = INTENSITY32F_ARB: uniform(Intensity, Float, 32, BUFFER | NOT_ES),
    Intensity8Uint = INTENSITY8UI_EXT: uniform(Intensity, Uint, 8, BUFFER | NOT_ES),
    Intensity16Uint = INTENSITY16UI_EXT: uniform(Intensity, Uint, 16, BUFFER | NOT_ES),
    Intensity32Uint = INTENSITY32UI_EXT: uniform(Intensity, Uint, 32, BUFFER | NOT_ES),
    Intensity8Sint = INTENSITY8I_EXT: uniform(Intensity, Sint, 8, BUFFER | NOT_ES),
    Intensity16Sint = INTENSITY16I_EXT: uniform(Intensity, Sint, 16, BUFFER | NOT_ES),
    Intensity32Sint = INTENSITY32I_EXT: uniform(Intensity, Sint, 32, BUFFER | NOT_ES),
    Sluminance8 = SLUMINANCE8: uniform(Luminance, Unorm, 8, SRGB | NOT_ES),
    Sluminance8Alpha8 = SLUMINANCE8_ALPHA8: uniform(LuminanceAlpha, Unorm, 8, SRGB | NOT_ES),

    // EXT_texture_compression_latc and ATI_texture_compression_3dc, which have the blocks of RGTC.
    LatcLuminance = COMPRESSED_LUMINANCE_LATC1_EXT: blocks(Luminance, Unorm, Rgtc1, NOT_ES),
    LatcLuminanceSnorm = COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT: blocks(Luminance, Snorm, Rgtc1, NOT_ES),
    LatcLuminanceAlpha = COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT: blocks(LuminanceAlpha, Unorm, Rgtc2, NOT_ES),
    LatcLuminanceAlphaSnorm = COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT: blocks(LuminanceAlpha, Snorm, Rgtc2, NOT_ES),
    Ati3dcLuminanceAlpha = COMPRESSED_LUMINANCE_ALPHA_3DC_ATI: blocks(LuminanceAlpha, Unorm, Rgtc2, NOT_ES),

    // KHR_texture_compression_astc_ldr.
    Astc4x4Rgba = COMPRESSED_RGBA_ASTC_4x4: blocks(Rgba, Unorm, Astc(4, 4), VIEW),
    Astc4x4SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_4x4: blocks(Rgba, Unorm, Astc(4, 4), VIEW | SRGB),
    Astc5x4Rgba = COMPRESSED_RGBA_ASTC_5x4: blocks(Rgba, Unorm, Astc(5, 4), VIEW),
    Astc5x4SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_5x4: blocks(Rgba, Unorm, Astc(5, 4), VIEW | SRGB),
    Astc5x5Rgba = COMPRESSED_RGBA_ASTC_5x5: blocks(Rgba, Unorm, Astc(5, 5), VIEW),
    Astc5x5SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_5x5: blocks(Rgba, Unorm, Astc(5, 5), VIEW | SRGB),
    Astc6x5Rgba = COMPRESSED_RGBA_ASTC_6x5: blocks(Rgba, Unorm, Astc(6, 5), VIEW),
    Astc6x5SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_6x5: blocks(Rgba, Unorm, Astc(6, 5), VIEW | SRGB),
    Astc6x6Rgba = COMPRESSED_RGBA_ASTC_6x6: blocks(Rgba, Unorm, Astc(6, 6), VIEW),
    Astc6x6SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_6x6: blocks(Rgba, Unorm, Astc(6, 6), VIEW | SRGB),
    Astc8x5Rgba = COMPRESSED_RGBA_ASTC_8x5: blocks(Rgba, Unorm, Astc(8, 5), VIEW),
    Astc8x5SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_8x5: blocks(Rgba, Unorm, Astc(8, 5), VIEW | SRGB),
    Astc8x6Rgba = COMPRESSED_RGBA_ASTC_8x6: blocks(Rgba, Unorm, Astc(8, 6), VIEW),
    Astc8x6SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_8x6: blocks(Rgba, Unorm, Astc(8, 6), VIEW | SRGB),
    Astc8x8Rgba = COMPRESSED_RGBA_ASTC_8x8: blocks(Rgba, Unorm, Astc(8, 8), VIEW),
    Astc8x8SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_8x8: blocks(Rgba, Unorm, Astc(8, 8), VIEW | SRGB),
    Astc10x5Rgba = COMPRESSED_RGBA_ASTC_10x5: blocks(Rgba, Unorm, Astc(10, 5), VIEW),
    Astc10x5SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_10x5: blocks(Rgba, Unorm, Astc(10, 5), VIEW | SRGB),
    Astc10x6Rgba = COMPRESSED_RGBA_ASTC_10x6: blocks(Rgba, Unorm, Astc(10, 6), VIEW),
    Astc10x6SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_10x6: blocks(Rgba, Unorm, Astc(10, 6), VIEW | SRGB),
    Astc10x8Rgba = COMPRESSED_RGBA_ASTC_10x8: blocks(Rgba, Unorm, Astc(10, 8), VIEW),
    Astc10x8SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_10x8: blocks(Rgba, Unorm, Astc(10, 8), VIEW | SRGB),
    Astc10x10Rgba = COMPRESSED_RGBA_ASTC_10x10: blocks(Rgba, Unorm, Astc(10, 10), VIEW),
    Astc10x10SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_10x10: blocks(Rgba, Unorm, Astc(10, 10), VIEW | SRGB),
    Astc12x10Rgba = COMPRESSED_RGBA_ASTC_12x10: blocks(Rgba, Unorm, Astc(12, 10), VIEW),
    Astc12x10SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_12x10: blocks(Rgba, Unorm, Astc(12, 10), VIEW | SRGB),
    Astc12x12Rgba = COMPRESSED_RGBA_ASTC_12x12: blocks(Rgba, Unorm, Astc(12, 12), VIEW),
    Astc12x12SrgbAlpha = COMPRESSED_SRGB8_ALPHA8_ASTC_12x12: blocks(Rgba, Unorm, Astc(12, 12), VIEW | SRGB),
}
