//! The `format` and `type` arguments of a pixel transfer (tables 8.2, 8.3 and 8.5).

use crate::{Api, gl_enum};

gl_enum! {
    /// The components of a client pixel and their order.
    pub enum PixelFormat("a pixel format") {
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Rg = RG,
        Rgb = RGB,
        Bgr = BGR,
        Rgba = RGBA,
        Bgra = BGRA,
        Abgr = ABGR_EXT,
        Luminance = LUMINANCE,
        LuminanceAlpha = LUMINANCE_ALPHA,
        Srgb = SRGB,
        SrgbAlpha = SRGB_ALPHA,
        RedInteger = RED_INTEGER,
        GreenInteger = GREEN_INTEGER,
        BlueInteger = BLUE_INTEGER,
        AlphaInteger = ALPHA_INTEGER,
        RgInteger = RG_INTEGER,
        RgbInteger = RGB_INTEGER,
        BgrInteger = BGR_INTEGER,
        RgbaInteger = RGBA_INTEGER,
        BgraInteger = BGRA_INTEGER,
        LuminanceInteger = LUMINANCE_INTEGER_EXT,
        LuminanceAlphaInteger = LUMINANCE_ALPHA_INTEGER_EXT,
        Depth = DEPTH_COMPONENT,
        Stencil = STENCIL_INDEX,
        DepthStencil = DEPTH_STENCIL,
        ColorIndex = COLOR_INDEX,
    }
}

/// What one element of a client pixel means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
    Luminance,
    Depth,
    Stencil,
    ColorIndex,
}

#[doc(hidden)]
impl PixelFormat {
    /// The elements of a pixel, first to last.
    pub const fn channels(self) -> &'static [Channel] {
        use Channel::*;
        match self {
            Self::Red | Self::RedInteger => &[Red],
            Self::Green | Self::GreenInteger => &[Green],
            Self::Blue | Self::BlueInteger => &[Blue],
            Self::Alpha | Self::AlphaInteger => &[Alpha],
            Self::Rg | Self::RgInteger => &[Red, Green],
            Self::Rgb | Self::RgbInteger | Self::Srgb => &[Red, Green, Blue],
            Self::Bgr | Self::BgrInteger => &[Blue, Green, Red],
            Self::Rgba | Self::RgbaInteger | Self::SrgbAlpha => &[Red, Green, Blue, Alpha],
            Self::Bgra | Self::BgraInteger => &[Blue, Green, Red, Alpha],
            Self::Abgr => &[Alpha, Blue, Green, Red],
            Self::Luminance | Self::LuminanceInteger => &[Luminance],
            Self::LuminanceAlpha | Self::LuminanceAlphaInteger => &[Luminance, Alpha],
            Self::Depth => &[Depth],
            Self::Stencil => &[Stencil],
            Self::DepthStencil => &[Depth, Stencil],
            Self::ColorIndex => &[ColorIndex],
        }
    }

    /// Whether this is one of the `_INTEGER` formats.
    pub const fn is_integer(self) -> bool {
        use PixelFormat::*;
        matches!(
            self,
            RedInteger
                | GreenInteger
                | BlueInteger
                | AlphaInteger
                | RgInteger
                | RgbInteger
                | BgrInteger
                | RgbaInteger
                | BgraInteger
                | LuminanceInteger
                | LuminanceAlphaInteger
        )
    }

    pub const fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub const fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }

    /// Whether the pixels are colours or colour indices.
    pub const fn is_color(self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    pub const fn exists_in(self, api: Api) -> bool {
        use PixelFormat::*;
        match self {
            Srgb | SrgbAlpha => matches!(api, Api::Es),
            Alpha | Luminance | LuminanceAlpha => !matches!(api, Api::Core),
            AlphaInteger | LuminanceInteger | LuminanceAlphaInteger | ColorIndex => matches!(api, Api::Compatibility),
            Green | Blue | Abgr | GreenInteger | BlueInteger | BgrInteger | BgraInteger => !matches!(api, Api::Es),
            _ => true,
        }
    }
}

gl_enum! {
    /// How the elements of a client pixel are encoded.
    pub enum PixelType("a pixel type") {
        UnsignedByte = UNSIGNED_BYTE,
        Byte = BYTE,
        UnsignedShort = UNSIGNED_SHORT,
        Short = SHORT,
        UnsignedInt = UNSIGNED_INT,
        Int = INT,
        HalfFloat = HALF_FLOAT,
        HalfFloatOes = HALF_FLOAT_OES,
        Float = FLOAT,
        UnsignedByte332 = UNSIGNED_BYTE_3_3_2,
        UnsignedByte233Rev = UNSIGNED_BYTE_2_3_3_REV,
        UnsignedShort565 = UNSIGNED_SHORT_5_6_5,
        UnsignedShort565Rev = UNSIGNED_SHORT_5_6_5_REV,
        UnsignedShort4444 = UNSIGNED_SHORT_4_4_4_4,
        UnsignedShort4444Rev = UNSIGNED_SHORT_4_4_4_4_REV,
        UnsignedShort5551 = UNSIGNED_SHORT_5_5_5_1,
        UnsignedShort1555Rev = UNSIGNED_SHORT_1_5_5_5_REV,
        UnsignedInt8888 = UNSIGNED_INT_8_8_8_8,
        UnsignedInt8888Rev = UNSIGNED_INT_8_8_8_8_REV,
        UnsignedInt10_10_10_2 = UNSIGNED_INT_10_10_10_2,
        UnsignedInt2_10_10_10Rev = UNSIGNED_INT_2_10_10_10_REV,
        UnsignedInt24_8 = UNSIGNED_INT_24_8,
        UnsignedInt10f11f11fRev = UNSIGNED_INT_10F_11F_11F_REV,
        UnsignedInt5999Rev = UNSIGNED_INT_5_9_9_9_REV,
        Float32UnsignedInt24_8Rev = FLOAT_32_UNSIGNED_INT_24_8_REV,
        Bitmap = BITMAP,
    }
}

#[doc(hidden)]
impl PixelType {
    /// The size of the GL data type: the unit of byte swapping, and what a buffer offset must be a multiple of.
    pub const fn element_bytes(self) -> usize {
        use PixelType::*;
        match self {
            UnsignedByte | Byte | UnsignedByte332 | UnsignedByte233Rev | Bitmap => 1,
            UnsignedShort | Short | HalfFloat | HalfFloatOes | UnsignedShort565 | UnsignedShort565Rev => 2,
            UnsignedShort4444 | UnsignedShort4444Rev | UnsignedShort5551 | UnsignedShort1555Rev => 2,
            _ => 4,
        }
    }

    /// For a type that holds a whole pixel, how many components that pixel has.
    pub const fn packed_components(self) -> Option<usize> {
        use PixelType::*;
        match self {
            UnsignedByte | Byte | UnsignedShort | Short | UnsignedInt | Int => None,
            HalfFloat | HalfFloatOes | Float | Bitmap => None,
            UnsignedInt24_8 | Float32UnsignedInt24_8Rev => Some(2),
            UnsignedByte332 | UnsignedByte233Rev | UnsignedShort565 | UnsignedShort565Rev => Some(3),
            UnsignedInt10f11f11fRev | UnsignedInt5999Rev => Some(3),
            _ => Some(4),
        }
    }

    /// Whether this is one of table 8.2's floating-point types.
    pub const fn is_float(self) -> bool {
        use PixelType::*;
        matches!(self, HalfFloat | HalfFloatOes | Float | UnsignedInt10f11f11fRev | UnsignedInt5999Rev)
    }

    pub const fn exists_in(self, api: Api) -> bool {
        use PixelType::*;
        match self {
            HalfFloatOes => matches!(api, Api::Es),
            Bitmap => matches!(api, Api::Compatibility),
            UnsignedByte332 | UnsignedByte233Rev | UnsignedShort565Rev => !matches!(api, Api::Es),
            UnsignedInt8888 | UnsignedInt8888Rev | UnsignedInt10_10_10_2 => !matches!(api, Api::Es),
            _ => true,
        }
    }
}
