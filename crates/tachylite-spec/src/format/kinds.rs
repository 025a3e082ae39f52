//! The ways in which GL groups formats.

use crate::gl_enum;

gl_enum! {
    /// The components that a format has (table 8.11).
    pub enum BaseFormat("a base format") {
        Red = RED,
        Rg = RG,
        Rgb = RGB,
        Rgba = RGBA,
        Alpha = ALPHA,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Intensity = INTENSITY,
        Depth = DEPTH_COMPONENT,
        Stencil = STENCIL_INDEX,
        DepthStencil = DEPTH_STENCIL,
    }
}

impl BaseFormat {
    /// How many components a texel has.
    pub const fn components(self) -> usize {
        match self {
            Self::Red | Self::Alpha | Self::Luminance | Self::Intensity | Self::Depth | Self::Stencil => 1,
            Self::Rg | Self::LuminanceAlpha | Self::DepthStencil => 2,
            Self::Rgb => 3,
            Self::Rgba => 4,
        }
    }

    pub const fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub const fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }

    pub const fn is_color(self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    /// Whether sampling can give an alpha other than 1.
    pub const fn has_alpha(self) -> bool {
        matches!(self, Self::Rgba | Self::Alpha | Self::LuminanceAlpha | Self::Intensity)
    }

    /// Whether this is one of the formats that the core profile removed.
    pub const fn is_legacy(self) -> bool {
        matches!(self, Self::Alpha | Self::Luminance | Self::LuminanceAlpha | Self::Intensity)
    }
}

gl_enum! {
    /// How a component's bits are read. A depth-stencil format has the type of its depth.
    pub enum ComponentType("a component type") {
        Unorm = UNSIGNED_NORMALIZED,
        Snorm = SIGNED_NORMALIZED,
        Float = FLOAT,
        Uint = UNSIGNED_INT,
        Sint = INT,
    }
}

impl ComponentType {
    pub const fn is_integer(self) -> bool {
        matches!(self, Self::Uint | Self::Sint)
    }

    pub const fn is_normalized(self) -> bool {
        matches!(self, Self::Unorm | Self::Snorm)
    }
}

/// A block encoding. All but ASTC have blocks of 4x4 texels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Compression {
    Dxt1,
    Dxt1Alpha,
    Dxt3,
    Dxt5,
    Rgtc1,
    Rgtc2,
    BptcUnorm,
    BptcFloat,
    Etc2,
    Etc2Punchthrough,
    Etc2Eac,
    EacR11,
    EacRg11,
    /// The width and height of a block.
    Astc(u8, u8),
}

impl Compression {
    pub const fn block_bytes(self) -> u8 {
        match self {
            Self::Dxt1 | Self::Dxt1Alpha | Self::Rgtc1 | Self::Etc2 | Self::Etc2Punchthrough | Self::EacR11 => 8,
            _ => 16,
        }
    }

    pub const fn is_s3tc(self) -> bool {
        matches!(self, Self::Dxt1 | Self::Dxt1Alpha | Self::Dxt3 | Self::Dxt5)
    }

    pub const fn is_rgtc(self) -> bool {
        matches!(self, Self::Rgtc1 | Self::Rgtc2)
    }

    pub const fn is_bptc(self) -> bool {
        matches!(self, Self::BptcUnorm | Self::BptcFloat)
    }

    /// ETC2 and EAC, which GL never compresses to: their data can only be given in blocks.
    pub const fn is_etc(self) -> bool {
        matches!(self, Self::Etc2 | Self::Etc2Punchthrough | Self::Etc2Eac | Self::EacR11 | Self::EacRg11)
    }

    pub const fn is_astc(self) -> bool {
        matches!(self, Self::Astc(..))
    }
}

gl_enum! {
    /// Formats of one class can view each other's storage (table 8.22).
    pub enum ViewClass("a view class") {
        Bits128 = VIEW_CLASS_128_BITS,
        Bits96 = VIEW_CLASS_96_BITS,
        Bits64 = VIEW_CLASS_64_BITS,
        Bits48 = VIEW_CLASS_48_BITS,
        Bits32 = VIEW_CLASS_32_BITS,
        Bits24 = VIEW_CLASS_24_BITS,
        Bits16 = VIEW_CLASS_16_BITS,
        Bits8 = VIEW_CLASS_8_BITS,
        Dxt1Rgb = VIEW_CLASS_S3TC_DXT1_RGB,
        Dxt1Rgba = VIEW_CLASS_S3TC_DXT1_RGBA,
        Dxt3Rgba = VIEW_CLASS_S3TC_DXT3_RGBA,
        Dxt5Rgba = VIEW_CLASS_S3TC_DXT5_RGBA,
        Rgtc1 = VIEW_CLASS_RGTC1_RED,
        Rgtc2 = VIEW_CLASS_RGTC2_RG,
        BptcUnorm = VIEW_CLASS_BPTC_UNORM,
        BptcFloat = VIEW_CLASS_BPTC_FLOAT,
        Etc2Rgb = VIEW_CLASS_ETC2_RGB,
        Etc2Rgba = VIEW_CLASS_ETC2_RGBA,
        Etc2EacRgba = VIEW_CLASS_ETC2_EAC_RGBA,
        EacR11 = VIEW_CLASS_EAC_R11,
        EacRg11 = VIEW_CLASS_EAC_RG11,
        Astc4x4 = VIEW_CLASS_ASTC_4x4_RGBA,
        Astc5x4 = VIEW_CLASS_ASTC_5x4_RGBA,
        Astc5x5 = VIEW_CLASS_ASTC_5x5_RGBA,
        Astc6x5 = VIEW_CLASS_ASTC_6x5_RGBA,
        Astc6x6 = VIEW_CLASS_ASTC_6x6_RGBA,
        Astc8x5 = VIEW_CLASS_ASTC_8x5_RGBA,
        Astc8x6 = VIEW_CLASS_ASTC_8x6_RGBA,
        Astc8x8 = VIEW_CLASS_ASTC_8x8_RGBA,
        Astc10x5 = VIEW_CLASS_ASTC_10x5_RGBA,
        Astc10x6 = VIEW_CLASS_ASTC_10x6_RGBA,
        Astc10x8 = VIEW_CLASS_ASTC_10x8_RGBA,
        Astc10x10 = VIEW_CLASS_ASTC_10x10_RGBA,
        Astc12x10 = VIEW_CLASS_ASTC_12x10_RGBA,
        Astc12x12 = VIEW_CLASS_ASTC_12x12_RGBA,
    }
}

gl_enum! {
    /// An image format's compatibility class (table 8.27).
    pub enum ImageClass("an image class") {
        FourBy32 = IMAGE_CLASS_4_X_32,
        TwoBy32 = IMAGE_CLASS_2_X_32,
        OneBy32 = IMAGE_CLASS_1_X_32,
        FourBy16 = IMAGE_CLASS_4_X_16,
        TwoBy16 = IMAGE_CLASS_2_X_16,
        OneBy16 = IMAGE_CLASS_1_X_16,
        FourBy8 = IMAGE_CLASS_4_X_8,
        TwoBy8 = IMAGE_CLASS_2_X_8,
        OneBy8 = IMAGE_CLASS_1_X_8,
        Packed11_11_10 = IMAGE_CLASS_11_11_10,
        Packed10_10_10_2 = IMAGE_CLASS_10_10_10_2,
    }
}
