//! Facts about the formats of Vulkan 1.0, whose numbering puts related formats side by side.

use ash::vk::{self, Format as F, ImageAspectFlags as Aspect};

use crate::Feature;

/// The unit in which a format is copied: one texel, or one compressed block.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Block {
    pub bytes: u32,
    pub width: u32,
    pub height: u32,
}

impl Block {
    /// How many blocks it takes to cover a width and a height.
    #[inline]
    pub(crate) fn count(self, [width, height]: [u32; 2]) -> [u32; 2] {
        if self.width == 1 { [width, height] } else { [width.div_ceil(self.width), height.div_ceil(self.height)] }
    }
}

/// What a shader gets from a format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Numeric {
    Float,
    Signed,
    Unsigned,
}

pub(crate) fn all() -> impl Iterator<Item = F> {
    (F::R4G4_UNORM_PACK8.as_raw()..=F::ASTC_12X12_SRGB_BLOCK.as_raw()).map(F::from_raw)
}

fn within(format: F, first: F, last: F) -> bool {
    (first..=last).contains(&format)
}

pub fn is_compressed(format: F) -> bool {
    within(format, F::BC1_RGB_UNORM_BLOCK, F::ASTC_12X12_SRGB_BLOCK)
}

pub fn aspects(format: F) -> Aspect {
    match format {
        F::D16_UNORM | F::X8_D24_UNORM_PACK32 | F::D32_SFLOAT => Aspect::DEPTH,
        F::S8_UINT => Aspect::STENCIL,
        F::D16_UNORM_S8_UINT | F::D24_UNORM_S8_UINT | F::D32_SFLOAT_S8_UINT => Aspect::DEPTH | Aspect::STENCIL,
        _ => Aspect::COLOR,
    }
}

/// The last format of each run that has one block size.
const BLOCK_BYTES: [(F, u32); 32] = [
    (F::R4G4_UNORM_PACK8, 1),
    (F::A1R5G5B5_UNORM_PACK16, 2),
    (F::R8_SRGB, 1),
    (F::R8G8_SRGB, 2),
    (F::B8G8R8_SRGB, 3),
    (F::A2B10G10R10_SINT_PACK32, 4),
    (F::R16_SFLOAT, 2),
    (F::R16G16_SFLOAT, 4),
    (F::R16G16B16_SFLOAT, 6),
    (F::R16G16B16A16_SFLOAT, 8),
    (F::R32_SFLOAT, 4),
    (F::R32G32_SFLOAT, 8),
    (F::R32G32B32_SFLOAT, 12),
    (F::R32G32B32A32_SFLOAT, 16),
    (F::R64_SFLOAT, 8),
    (F::R64G64_SFLOAT, 16),
    (F::R64G64B64_SFLOAT, 24),
    (F::R64G64B64A64_SFLOAT, 32),
    (F::E5B9G9R9_UFLOAT_PACK32, 4),
    (F::D16_UNORM, 2),
    (F::D32_SFLOAT, 4),
    (F::S8_UINT, 1),
    (F::D16_UNORM_S8_UINT, 2),
    (F::D32_SFLOAT_S8_UINT, 4),
    (F::BC1_RGBA_SRGB_BLOCK, 8),
    (F::BC3_SRGB_BLOCK, 16),
    (F::BC4_SNORM_BLOCK, 8),
    (F::BC7_SRGB_BLOCK, 16),
    (F::ETC2_R8G8B8A1_SRGB_BLOCK, 8),
    (F::ETC2_R8G8B8A8_SRGB_BLOCK, 16),
    (F::EAC_R11_SNORM_BLOCK, 8),
    (F::ASTC_12X12_SRGB_BLOCK, 16),
];

/// The same by the format's number, as every transfer asks several times.
const BYTES_BY_FORMAT: [u8; F::ASTC_12X12_SRGB_BLOCK.as_raw() as usize + 1] = {
    let (mut table, mut format, mut run) = ([0; _], 0, 0);
    while format < table.len() {
        run += (format > BLOCK_BYTES[run].0.as_raw() as usize) as usize;
        table[format] = BLOCK_BYTES[run].1 as u8;
        format += 1;
    }
    table
};

const ASTC_WIDTHS: [u32; 14] = [4, 5, 5, 6, 6, 8, 8, 8, 10, 10, 10, 10, 12, 12];
const ASTC_HEIGHTS: [u32; 14] = [4, 4, 5, 5, 6, 5, 6, 8, 5, 6, 8, 10, 10, 12];

/// How one aspect of `format` lies in a buffer. 24-bit depth takes the low bits of four bytes.
#[inline]
pub fn block(format: F, aspect: Aspect) -> Block {
    let listed = BYTES_BY_FORMAT.get(format.as_raw() as usize).filter(|_| aspect != Aspect::STENCIL);
    let bytes = listed.map_or(1, |&bytes| bytes.into());
    let (width, height) = if within(format, F::ASTC_4X4_UNORM_BLOCK, F::ASTC_12X12_SRGB_BLOCK) {
        let shape = (format.as_raw() - F::ASTC_4X4_UNORM_BLOCK.as_raw()) as usize / 2;
        (ASTC_WIDTHS[shape], ASTC_HEIGHTS[shape])
    } else if is_compressed(format) {
        (4, 4)
    } else {
        (1, 1)
    };
    Block { bytes, width, height }
}

/// Where an integer or scaled format stands in its family, which goes UNORM, SNORM, USCALED, SSCALED, UINT, SINT.
fn place_in_family(format: F) -> Option<i32> {
    let past = |first: F| format.as_raw() - first.as_raw();
    if within(format, F::R8_UNORM, F::A8B8G8R8_SRGB_PACK32) {
        Some(past(F::R8_UNORM) % 7)
    } else if within(format, F::A2R10G10B10_UNORM_PACK32, F::A2B10G10R10_SINT_PACK32) {
        Some(past(F::A2R10G10B10_UNORM_PACK32) % 6)
    } else if within(format, F::R16_UNORM, F::R16G16B16A16_SFLOAT) {
        Some(past(F::R16_UNORM) % 7)
    } else if within(format, F::R32_UINT, F::R64G64B64A64_SFLOAT) {
        Some(past(F::R32_UINT) % 3 + 4)
    } else {
        None
    }
}

/// Whether it is one of the plain formats that hold 0 to 1.
pub fn is_unorm(format: F) -> bool {
    place_in_family(format) == Some(0)
}

pub(crate) fn is_snorm(format: F) -> bool {
    place_in_family(format) == Some(1)
}

pub fn numeric(format: F) -> Numeric {
    match place_in_family(format) {
        Some(4) => Numeric::Unsigned,
        Some(5) => Numeric::Signed,
        _ if format == F::S8_UINT => Numeric::Unsigned,
        _ => Numeric::Float,
    }
}

/// The image usages that a format with these features can have.
pub fn usage_allowed_by(features: vk::FormatFeatureFlags) -> vk::ImageUsageFlags {
    use vk::{FormatFeatureFlags as Can, ImageUsageFlags as Usage};
    [
        (Can::TRANSFER_SRC, Usage::TRANSFER_SRC),
        (Can::TRANSFER_DST, Usage::TRANSFER_DST),
        (Can::SAMPLED_IMAGE, Usage::SAMPLED),
        (Can::STORAGE_IMAGE, Usage::STORAGE),
        (Can::COLOR_ATTACHMENT, Usage::COLOR_ATTACHMENT),
        (Can::DEPTH_STENCIL_ATTACHMENT, Usage::DEPTH_STENCIL_ATTACHMENT),
    ]
    .into_iter()
    .filter(|&(feature, _)| features.contains(feature))
    .fold(Usage::empty(), |all, (_, usage)| all | usage)
}

fn is_small_rgb(format: F) -> bool {
    within(format, F::R8G8B8_UNORM, F::B8G8R8_SRGB) || within(format, F::R16G16B16_UNORM, F::R16G16B16_SFLOAT)
}

/// The feature without which no image has `format`.
pub(crate) fn group(format: F) -> Option<Feature> {
    Some(match format {
        F::X8_D24_UNORM_PACK32 | F::D24_UNORM_S8_UINT => Feature::D24,
        F::S8_UINT => Feature::S8,
        _ if within(format, F::R4G4_UNORM_PACK8, F::A1R5G5B5_UNORM_PACK16) => Feature::Packed,
        _ if is_small_rgb(format) || within(format, F::R32G32B32_UINT, F::R32G32B32_SFLOAT) => Feature::Rgb,
        _ if within(format, F::BC1_RGB_UNORM_BLOCK, F::BC7_SRGB_BLOCK) => Feature::Bc,
        _ if within(format, F::ETC2_R8G8B8_UNORM_BLOCK, F::EAC_R11G11_SNORM_BLOCK) => Feature::Etc2,
        _ if is_compressed(format) => Feature::Astc,
        _ => return None,
    })
}

pub(crate) fn is_optional_for_vertices(format: F) -> bool {
    is_small_rgb(format)
        || matches!(place_in_family(format), Some(2 | 3))
        || within(format, F::R64_UINT, F::B10G11R11_UFLOAT_PACK32)
        || (within(format, F::A2R10G10B10_UNORM_PACK32, F::A2B10G10R10_SINT_PACK32)
            && format != F::A2B10G10R10_UNORM_PACK32)
}

/// The bytes of (0, 0, 0, 1), as a little-endian number, for the formats that commonly pad a three-channel one.
pub(crate) fn opaque_black(format: F) -> Option<u128> {
    Some(match format {
        F::R8G8B8A8_UNORM | F::R8G8B8A8_SRGB | F::B8G8R8A8_UNORM | F::B8G8R8A8_SRGB => 0xff << 24,
        F::R16G16B16A16_SFLOAT => 0x3c00 << 48,
        F::R32G32B32A32_SFLOAT => u128::from(1f32.to_bits()) << 96,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ranges above agree with what each format's name says.
    #[test]
    fn facts_match_names() {
        for format in all().filter(|&format| !is_compressed(format) && aspects(format) == Aspect::COLOR) {
            let name = format!("{format:?}");
            let channels = name.split('_').next().unwrap();
            let bits: u32 = channels.split(char::is_alphabetic).filter_map(|bits| bits.parse::<u32>().ok()).sum();
            assert_eq!(block(format, Aspect::COLOR).bytes * 8, bits, "{name}");
            assert_eq!(numeric(format) == Numeric::Unsigned, name.contains("UINT"), "{name}");
            assert_eq!(numeric(format) == Numeric::Signed, name.contains("SINT"), "{name}");
        }
        assert_eq!(block(F::ASTC_10X6_SRGB_BLOCK, Aspect::COLOR), Block { bytes: 16, width: 10, height: 6 });
        assert_eq!(block(F::EAC_R11_UNORM_BLOCK, Aspect::COLOR), Block { bytes: 8, width: 4, height: 4 });
        assert_eq!(block(F::D32_SFLOAT_S8_UINT, Aspect::STENCIL).bytes, 1);
    }
}
