//! The facts about one sized format, and the rules that follow from them.

use super::{BaseFormat, ComponentType, Compression, Format, ImageClass, ViewClass};
use crate::Api;

/// The yes-or-no columns of the format table. They are plain integers so that rows can join them with `|`.
pub(super) mod flag {
    pub const NONE: u16 = 0;
    pub const SRGB: u16 = 1;
    /// Belongs to a view class.
    pub const VIEW: u16 = 1 << 1;
    /// May be bound to an image unit on desktop GL.
    pub const IMAGE: u16 = 1 << 2;
    pub const ES_IMAGE: u16 = 1 << 3;
    /// May be a buffer texture's format.
    pub const BUFFER: u16 = 1 << 4;
    /// Cannot be attached to a framebuffer on desktop GL.
    pub const UNRENDERABLE: u16 = 1 << 5;
    /// Can be attached to a framebuffer on ES, given the colour-buffer and 16-bit extensions.
    pub const ES_RENDER: u16 = 1 << 6;
    pub const NOT_ES: u16 = 1 << 7;
    pub const ES_ONLY: u16 = 1 << 8;
}

/// The resolution that a format asks for in each component; 0 where it has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
    pub alpha: u8,
    pub luminance: u8,
    pub intensity: u8,
    pub depth: u8,
    pub stencil: u8,
    pub shared_exponent: u8,
}

/// What GL says about a sized format.
#[derive(Debug)]
pub struct FormatInfo {
    pub name: &'static str,
    pub gl: u32,
    pub base: BaseFormat,
    pub component: ComponentType,
    /// For a compressed format, the resolution of an uncompressed one of about the same quality (section 8.11.3).
    pub bits: Bits,
    /// The same resolutions in the order of the base format's components, then zeros.
    pub component_bits: [u8; 4],
    pub srgb: bool,
    pub compression: Option<Compression>,
    /// The bytes in a compressed block, or the fewest that hold one texel.
    pub block_bytes: u8,
    flags: u16,
}

/// A format whose components have the given resolutions.
pub(super) const fn mixed(base: BaseFormat, component: ComponentType, widths: &[u8], flags: u16) -> FormatInfo {
    let mut sizes = [0; 4];
    let mut total = 0_u32;
    let mut index = 0;
    while index < base.components() {
        sizes[index] = widths[index];
        total += widths[index] as u32;
        index += 1;
    }
    let [first, second, blue, alpha] = sizes;
    let none = Bits {
        red: 0,
        green: 0,
        blue: 0,
        alpha: 0,
        luminance: 0,
        intensity: 0,
        depth: 0,
        stencil: 0,
        shared_exponent: 0,
    };
    let bits = match base {
        BaseFormat::Alpha => Bits { alpha: first, ..none },
        BaseFormat::Luminance | BaseFormat::LuminanceAlpha => Bits { luminance: first, alpha: second, ..none },
        BaseFormat::Intensity => Bits { intensity: first, ..none },
        BaseFormat::Depth | BaseFormat::DepthStencil => Bits { depth: first, stencil: second, ..none },
        BaseFormat::Stencil => Bits { stencil: first, ..none },
        _ => Bits { red: first, green: second, blue, alpha, ..none },
    };
    FormatInfo {
        name: "",
        gl: 0,
        base,
        component,
        bits,
        component_bits: sizes,
        srgb: flags & flag::SRGB != 0,
        compression: None,
        block_bytes: total.div_ceil(8) as u8,
        flags,
    }
}

/// A format whose components all have one resolution.
pub(super) const fn uniform(base: BaseFormat, component: ComponentType, width: u8, flags: u16) -> FormatInfo {
    mixed(base, component, &[width; 4], flags)
}

/// A compressed format.
pub(super) const fn blocks(base: BaseFormat, component: ComponentType, scheme: Compression, flags: u16) -> FormatInfo {
    let widths = match scheme {
        Compression::Dxt1 | Compression::Dxt1Alpha => [5, 6, 5, 1],
        Compression::Dxt3 => [5, 6, 5, 4],
        Compression::Dxt5 => [5, 6, 5, 8],
        Compression::Etc2Punchthrough => [8, 8, 8, 1],
        Compression::EacR11 | Compression::EacRg11 => [11; 4],
        Compression::BptcFloat => [16; 4],
        _ => [8; 4],
    };
    let texel = mixed(base, component, &widths, flags | flag::UNRENDERABLE);
    FormatInfo { compression: Some(scheme), block_bytes: scheme.block_bytes(), ..texel }
}

impl FormatInfo {
    pub(super) const fn named(self, name: &'static str, gl: u32) -> Self {
        Self { name, gl, ..self }
    }

    pub(super) const fn with_shared_exponent(mut self, bits: u8) -> Self {
        self.bits.shared_exponent = bits;
        self
    }

    const fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    /// The width and height of a block in texels, which are 1 if the format is not compressed.
    pub const fn block_size(&self) -> [u32; 2] {
        match self.compression {
            Some(Compression::Astc(width, height)) => [width as u32, height as u32],
            Some(_) => [4; 2],
            None => [1; 2],
        }
    }

    /// The bytes in a tightly packed image of this width, height and depth, unless that overflows.
    pub fn image_bytes(&self, [width, height, depth]: [u32; 3]) -> Option<u64> {
        let [across, down] = self.block_size();
        let blocks = u64::from(width.div_ceil(across)) * u64::from(height.div_ceil(down));
        blocks.checked_mul(depth.into())?.checked_mul(self.block_bytes.into())
    }

    /// Whether this is a signed or unsigned integer colour format. Stencil is not one.
    pub const fn is_integer(&self) -> bool {
        self.base.is_color() && self.component.is_integer()
    }

    /// Whether programs using `api` may name the format.
    pub const fn exists_in(&self, api: Api) -> bool {
        match api {
            Api::Core => !self.has(flag::ES_ONLY) && !self.base.is_legacy(),
            Api::Compatibility => !self.has(flag::ES_ONLY),
            Api::Es => !self.has(flag::NOT_ES),
        }
    }

    /// Whether the format is colour-, depth- or stencil-renderable (section 9.4).
    pub const fn is_renderable(&self, api: Api) -> bool {
        match api {
            Api::Es => self.has(flag::ES_RENDER),
            _ => self.exists_in(api) && !self.has(flag::UNRENDERABLE),
        }
    }

    pub const fn is_color_renderable(&self, api: Api) -> bool {
        self.base.is_color() && self.is_renderable(api)
    }

    /// Whether a texture is complete with a linear filter (section 8.17). ES filters depth only when comparing it, and
    /// 32-bit floats only with OES_texture_float_linear, which is taken as present.
    pub const fn is_filterable(&self, api: Api) -> bool {
        !self.component.is_integer() && (self.base.is_color() || !matches!(api, Api::Es))
    }

    /// Whether `glTexBuffer` accepts the format (table 8.16).
    pub const fn is_buffer_format(&self, api: Api) -> bool {
        self.has(flag::BUFFER) && self.exists_in(api) && !(matches!(api, Api::Es) && self.base.is_legacy())
    }

    /// Whether `glBindImageTexture` accepts the format (table 8.26).
    pub const fn is_image_format(&self, api: Api) -> bool {
        self.has(if matches!(api, Api::Es) { flag::ES_IMAGE } else { flag::IMAGE })
    }

    /// The compatibility class, for the formats that image units accept.
    pub const fn image_class(&self) -> Option<ImageClass> {
        if !self.has(flag::IMAGE) {
            return None;
        }
        Some(match (self.base.components(), self.bits.red) {
            (4, 32) => ImageClass::FourBy32,
            (2, 32) => ImageClass::TwoBy32,
            (1, 32) => ImageClass::OneBy32,
            (4, 16) => ImageClass::FourBy16,
            (2, 16) => ImageClass::TwoBy16,
            (1, 16) => ImageClass::OneBy16,
            (4, 8) => ImageClass::FourBy8,
            (2, 8) => ImageClass::TwoBy8,
            (1, 8) => ImageClass::OneBy8,
            (3, _) => ImageClass::Packed11_11_10,
            _ => ImageClass::Packed10_10_10_2,
        })
    }

    /// The view class. A format without one can be viewed only as itself.
    pub const fn view_class(&self) -> Option<ViewClass> {
        if !self.has(flag::VIEW) {
            return None;
        }
        Some(match (self.compression, self.block_bytes) {
            (Some(Compression::Dxt1), _) => ViewClass::Dxt1Rgb,
            (Some(Compression::Dxt1Alpha), _) => ViewClass::Dxt1Rgba,
            (Some(Compression::Dxt3), _) => ViewClass::Dxt3Rgba,
            (Some(Compression::Dxt5), _) => ViewClass::Dxt5Rgba,
            (Some(Compression::Rgtc1), _) => ViewClass::Rgtc1,
            (Some(Compression::Rgtc2), _) => ViewClass::Rgtc2,
            (Some(Compression::BptcUnorm), _) => ViewClass::BptcUnorm,
            (Some(Compression::BptcFloat), _) => ViewClass::BptcFloat,
            (Some(Compression::Etc2), _) => ViewClass::Etc2Rgb,
            (Some(Compression::Etc2Punchthrough), _) => ViewClass::Etc2Rgba,
            (Some(Compression::Etc2Eac), _) => ViewClass::Etc2EacRgba,
            (Some(Compression::EacR11), _) => ViewClass::EacR11,
            (Some(Compression::EacRg11), _) => ViewClass::EacRg11,
            (Some(Compression::Astc(4, 4)), _) => ViewClass::Astc4x4,
            (Some(Compression::Astc(5, 4)), _) => ViewClass::Astc5x4,
            (Some(Compression::Astc(5, 5)), _) => ViewClass::Astc5x5,
            (Some(Compression::Astc(6, 5)), _) => ViewClass::Astc6x5,
            (Some(Compression::Astc(6, 6)), _) => ViewClass::Astc6x6,
            (Some(Compression::Astc(8, 5)), _) => ViewClass::Astc8x5,
            (Some(Compression::Astc(8, 6)), _) => ViewClass::Astc8x6,
            (Some(Compression::Astc(8, 8)), _) => ViewClass::Astc8x8,
            (Some(Compression::Astc(10, 5)), _) => ViewClass::Astc10x5,
            (Some(Compression::Astc(10, 6)), _) => ViewClass::Astc10x6,
            (Some(Compression::Astc(10, 8)), _) => ViewClass::Astc10x8,
            (Some(Compression::Astc(10, 10)), _) => ViewClass::Astc10x10,
            (Some(Compression::Astc(12, 10)), _) => ViewClass::Astc12x10,
            (Some(Compression::Astc(..)), _) => ViewClass::Astc12x12,
            (None, 16) => ViewClass::Bits128,
            (None, 12) => ViewClass::Bits96,
            (None, 8) => ViewClass::Bits64,
            (None, 6) => ViewClass::Bits48,
            (None, 4) => ViewClass::Bits32,
            (None, 3) => ViewClass::Bits24,
            (None, 2) => ViewClass::Bits16,
            (None, _) => ViewClass::Bits8,
        })
    }

    /// Whether `glTextureView` can view this format's storage as `other` (section 8.18).
    pub fn is_view_compatible(&self, other: Format) -> bool {
        self.gl == other.to_gl() || self.view_class().is_some_and(|class| other.info().view_class() == Some(class))
    }

    /// Whether `glCopyImageSubData` can copy between this format and `other` (section 18.3.3).
    pub fn is_copy_compatible(&self, other: Format) -> bool {
        let theirs = other.info();
        let texel_for_block = self.compression.is_some() != theirs.compression.is_some()
            && self.has(flag::VIEW)
            && theirs.has(flag::VIEW)
            && self.block_bytes == theirs.block_bytes;
        texel_for_block || self.is_view_compatible(other)
    }

    /// The format with the same bits and no sRGB encoding, if this one has that encoding.
    pub fn linear_twin(&self) -> Option<Format> {
        self.srgb.then(|| self.twin()).flatten()
    }

    /// The format with the same bits and sRGB encoding, if this one lacks that encoding and there is such a format.
    pub fn srgb_twin(&self) -> Option<Format> {
        (!self.srgb).then(|| self.twin()).flatten()
    }

    fn twin(&self) -> Option<Format> {
        Format::ALL.iter().copied().find(|format| {
            let other = format.info();
            other.srgb != self.srgb
                && (other.component, other.bits, other.compression) == (self.component, self.bits, self.compression)
                && !other.has(flag::ES_ONLY)
        })
    }

    /// The uncompressed format that a compressed one decodes to without loss.
    pub const fn decoded(&self) -> Option<Format> {
        let Some(compression) = self.compression else { return None };
        let signed = matches!(self.component, ComponentType::Snorm);
        Some(match compression {
            Compression::Rgtc1 if signed => Format::R8Snorm,
            Compression::Rgtc1 => Format::R8,
            Compression::Rgtc2 if signed => Format::Rg8Snorm,
            Compression::Rgtc2 => Format::Rg8,
            Compression::EacR11 if signed => Format::R16Snorm,
            Compression::EacR11 => Format::R16,
            Compression::EacRg11 if signed => Format::Rg16Snorm,
            Compression::EacRg11 => Format::Rg16,
            Compression::BptcFloat => Format::Rgba16Float,
            _ if self.srgb => Format::Srgb8Alpha8,
            _ => Format::Rgba8,
        })
    }
}
