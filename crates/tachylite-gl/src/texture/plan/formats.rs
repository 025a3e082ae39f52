//! The one table from GL's formats to Vulkan's.
//!
//! A format's candidates are the Vulkan formats made for it, if there are any, and then the plain arrays of channels
//! that are wide enough. Three channels are always padded to four: GPUs do not render to three-channel formats, and
//! padding every member of a view class keeps their texels the same size.

use tachylite_pixels::Storage;
use tachylite_spec::Format;
use tachylite_spec::format::{BaseFormat, ComponentType, Compression};
use tachylite_vulkan::vk::Format as Vk;

use super::Uses;

/// The Vulkan formats that can hold `format`, best first.
pub fn candidates(format: Format, uses: Uses) -> impl Iterator<Item = Vk> {
    let like_a_window = match format {
        _ if !uses.contains(Uses::COPIED_TO_WINDOW) => None,
        Format::Rgba8 | Format::Rgb8 => Some(Vk::B8G8R8A8_UNORM),
        Format::Srgb8Alpha8 | Format::Srgb8 => Some(Vk::B8G8R8A8_SRGB),
        _ => None,
    };
    like_a_window.into_iter().chain(dedicated(format).iter().copied()).chain(arrays(format, uses).into_iter().flatten())
}

/// The BC format that an ETC2, EAC or ASTC one can be transcoded to, and the Vulkan format of that.
pub fn transcoded(format: Format) -> Option<(Format, Vk)> {
    let is_other = format.is_srgb() || format.info().component == ComponentType::Snorm;
    let [plain, srgb_or_signed] = match format.info().compression? {
        Compression::Etc2 => [Format::Dxt1Rgb, Format::Dxt1Srgb],
        Compression::Etc2Punchthrough => [Format::Dxt1Rgba, Format::Dxt1SrgbAlpha],
        Compression::Etc2Eac | Compression::Astc(..) => [Format::BptcRgba, Format::BptcSrgbAlpha],
        Compression::EacR11 => [Format::RgtcR, Format::RgtcRSnorm],
        Compression::EacRg11 => [Format::RgtcRg, Format::RgtcRgSnorm],
        _ => return None,
    };
    let stored = if is_other { srgb_or_signed } else { plain };
    Some((stored, *dedicated(stored).first()?))
}

/// Packed, depth, stencil and compressed formats.
fn dedicated(format: Format) -> &'static [Vk] {
    match format {
        Format::Bgra8 => &[Vk::B8G8R8A8_UNORM],
        Format::Rgb565 => &[Vk::R5G6B5_UNORM_PACK16],
        // The blue-first order is left out, as it cannot be sampled with a border colour that names no format.
        Format::Rgb4 | Format::Rgba4 => &[Vk::R4G4B4A4_UNORM_PACK16],
        Format::Rgb5 | Format::Rgb5A1 => &[Vk::R5G5B5A1_UNORM_PACK16, Vk::A1R5G5B5_UNORM_PACK16],
        Format::Rgb10 | Format::Rgb10A2 => &[Vk::A2B10G10R10_UNORM_PACK32],
        Format::Rgb10A2Uint => &[Vk::A2B10G10R10_UINT_PACK32],
        Format::R11G11B10Float => &[Vk::B10G11R11_UFLOAT_PACK32],
        Format::Rgb9E5 => &[Vk::E5B9G9R9_UFLOAT_PACK32],
        Format::Sr8 | Format::Sluminance8 => &[Vk::R8_SRGB],
        Format::Srg8 => &[Vk::R8G8_SRGB],

        Format::Depth16 => &[Vk::D16_UNORM],
        Format::Depth24 => &[Vk::X8_D24_UNORM_PACK32, Vk::D32_SFLOAT],
        Format::Depth32 | Format::Depth32Float => &[Vk::D32_SFLOAT],
        Format::Depth24Stencil8 => &[Vk::D24_UNORM_S8_UINT, Vk::D32_SFLOAT_S8_UINT],
        Format::Depth32FloatStencil8 => &[Vk::D32_SFLOAT_S8_UINT],
        Format::Stencil1 | Format::Stencil4 | Format::Stencil8 | Format::Stencil16 => {
            &[Vk::S8_UINT, Vk::D24_UNORM_S8_UINT, Vk::D32_SFLOAT_S8_UINT]
        }

        Format::Dxt1Rgb => &[Vk::BC1_RGB_UNORM_BLOCK],
        Format::Dxt1Srgb => &[Vk::BC1_RGB_SRGB_BLOCK],
        Format::Dxt1Rgba => &[Vk::BC1_RGBA_UNORM_BLOCK],
        Format::Dxt1SrgbAlpha => &[Vk::BC1_RGBA_SRGB_BLOCK],
        Format::Dxt3Rgba => &[Vk::BC2_UNORM_BLOCK],
        Format::Dxt3SrgbAlpha => &[Vk::BC2_SRGB_BLOCK],
        Format::Dxt5Rgba => &[Vk::BC3_UNORM_BLOCK],
        Format::Dxt5SrgbAlpha => &[Vk::BC3_SRGB_BLOCK],
        Format::RgtcR | Format::LatcLuminance => &[Vk::BC4_UNORM_BLOCK],
        Format::RgtcRSnorm | Format::LatcLuminanceSnorm => &[Vk::BC4_SNORM_BLOCK],
        Format::RgtcRg | Format::LatcLuminanceAlpha | Format::Ati3dcLuminanceAlpha => &[Vk::BC5_UNORM_BLOCK],
        Format::RgtcRgSnorm | Format::LatcLuminanceAlphaSnorm => &[Vk::BC5_SNORM_BLOCK],
        Format::BptcRgbUfloat => &[Vk::BC6H_UFLOAT_BLOCK],
        Format::BptcRgbFloat => &[Vk::BC6H_SFLOAT_BLOCK],
        Format::BptcRgba => &[Vk::BC7_UNORM_BLOCK],
        Format::BptcSrgbAlpha => &[Vk::BC7_SRGB_BLOCK],
        Format::Etc1Rgb8 | Format::Etc2Rgb8 => &[Vk::ETC2_R8G8B8_UNORM_BLOCK],
        Format::Etc2Srgb8 => &[Vk::ETC2_R8G8B8_SRGB_BLOCK],
        Format::Etc2Rgb8Alpha1 => &[Vk::ETC2_R8G8B8A1_UNORM_BLOCK],
        Format::Etc2Srgb8Alpha1 => &[Vk::ETC2_R8G8B8A1_SRGB_BLOCK],
        Format::Etc2Rgba8 => &[Vk::ETC2_R8G8B8A8_UNORM_BLOCK],
        Format::Etc2Srgb8Alpha8 => &[Vk::ETC2_R8G8B8A8_SRGB_BLOCK],
        Format::EacR11 => &[Vk::EAC_R11_UNORM_BLOCK],
        Format::EacR11Snorm => &[Vk::EAC_R11_SNORM_BLOCK],
        Format::EacRg11 => &[Vk::EAC_R11G11_UNORM_BLOCK],
        Format::EacRg11Snorm => &[Vk::EAC_R11G11_SNORM_BLOCK],
        Format::Astc4x4Rgba => &[Vk::ASTC_4X4_UNORM_BLOCK],
        Format::Astc4x4SrgbAlpha => &[Vk::ASTC_4X4_SRGB_BLOCK],
        Format::Astc5x4Rgba => &[Vk::ASTC_5X4_UNORM_BLOCK],
        Format::Astc5x4SrgbAlpha => &[Vk::ASTC_5X4_SRGB_BLOCK],
        Format::Astc5x5Rgba => &[Vk::ASTC_5X5_UNORM_BLOCK],
        Format::Astc5x5SrgbAlpha => &[Vk::ASTC_5X5_SRGB_BLOCK],
        Format::Astc6x5Rgba => &[Vk::ASTC_6X5_UNORM_BLOCK],
        Format::Astc6x5SrgbAlpha => &[Vk::ASTC_6X5_SRGB_BLOCK],
        Format::Astc6x6Rgba => &[Vk::ASTC_6X6_UNORM_BLOCK],
        Format::Astc6x6SrgbAlpha => &[Vk::ASTC_6X6_SRGB_BLOCK],
        Format::Astc8x5Rgba => &[Vk::ASTC_8X5_UNORM_BLOCK],
        Format::Astc8x5SrgbAlpha => &[Vk::ASTC_8X5_SRGB_BLOCK],
        Format::Astc8x6Rgba => &[Vk::ASTC_8X6_UNORM_BLOCK],
        Format::Astc8x6SrgbAlpha => &[Vk::ASTC_8X6_SRGB_BLOCK],
        Format::Astc8x8Rgba => &[Vk::ASTC_8X8_UNORM_BLOCK],
        Format::Astc8x8SrgbAlpha => &[Vk::ASTC_8X8_SRGB_BLOCK],
        Format::Astc10x5Rgba => &[Vk::ASTC_10X5_UNORM_BLOCK],
        Format::Astc10x5SrgbAlpha => &[Vk::ASTC_10X5_SRGB_BLOCK],
        Format::Astc10x6Rgba => &[Vk::ASTC_10X6_UNORM_BLOCK],
        Format::Astc10x6SrgbAlpha => &[Vk::ASTC_10X6_SRGB_BLOCK],
        Format::Astc10x8Rgba => &[Vk::ASTC_10X8_UNORM_BLOCK],
        Format::Astc10x8SrgbAlpha => &[Vk::ASTC_10X8_SRGB_BLOCK],
        Format::Astc10x10Rgba => &[Vk::ASTC_10X10_UNORM_BLOCK],
        Format::Astc10x10SrgbAlpha => &[Vk::ASTC_10X10_SRGB_BLOCK],
        Format::Astc12x10Rgba => &[Vk::ASTC_12X10_UNORM_BLOCK],
        Format::Astc12x10SrgbAlpha => &[Vk::ASTC_12X10_SRGB_BLOCK],
        Format::Astc12x12Rgba => &[Vk::ASTC_12X12_UNORM_BLOCK],
        Format::Astc12x12SrgbAlpha => &[Vk::ASTC_12X12_SRGB_BLOCK],
        _ => &[],
    }
}

/// The channel counts of the columns of [`ARRAYS`].
const CHANNELS: [u8; 3] = [1, 2, 4];

/// Vulkan's arrays of equal channels, by component type and bits.
const ARRAYS: [(ComponentType, u8, [Vk; 3]); 12] = [
    (ComponentType::Unorm, 8, [Vk::R8_UNORM, Vk::R8G8_UNORM, Vk::R8G8B8A8_UNORM]),
    (ComponentType::Unorm, 16, [Vk::R16_UNORM, Vk::R16G16_UNORM, Vk::R16G16B16A16_UNORM]),
    (ComponentType::Snorm, 8, [Vk::R8_SNORM, Vk::R8G8_SNORM, Vk::R8G8B8A8_SNORM]),
    (ComponentType::Snorm, 16, [Vk::R16_SNORM, Vk::R16G16_SNORM, Vk::R16G16B16A16_SNORM]),
    (ComponentType::Float, 16, [Vk::R16_SFLOAT, Vk::R16G16_SFLOAT, Vk::R16G16B16A16_SFLOAT]),
    (ComponentType::Float, 32, [Vk::R32_SFLOAT, Vk::R32G32_SFLOAT, Vk::R32G32B32A32_SFLOAT]),
    (ComponentType::Uint, 8, [Vk::R8_UINT, Vk::R8G8_UINT, Vk::R8G8B8A8_UINT]),
    (ComponentType::Uint, 16, [Vk::R16_UINT, Vk::R16G16_UINT, Vk::R16G16B16A16_UINT]),
    (ComponentType::Uint, 32, [Vk::R32_UINT, Vk::R32G32_UINT, Vk::R32G32B32A32_UINT]),
    (ComponentType::Sint, 8, [Vk::R8_SINT, Vk::R8G8_SINT, Vk::R8G8B8A8_SINT]),
    (ComponentType::Sint, 16, [Vk::R16_SINT, Vk::R16G16_SINT, Vk::R16G16B16A16_SINT]),
    (ComponentType::Sint, 32, [Vk::R32_SINT, Vk::R32G32_SINT, Vk::R32G32B32A32_SINT]),
];

/// The narrowest array that holds `format`, decoded if need be, and a second choice where Vulkan makes that optional.
fn arrays(format: Format, uses: Uses) -> [Option<Vk>; 2] {
    let info = format.info().decoded().unwrap_or(format).info();
    let column = match info.base {
        BaseFormat::Depth | BaseFormat::Stencil | BaseFormat::DepthStencil => return [None; 2],
        _ if info.srgb => return [Some(Vk::R8G8B8A8_SRGB), None],
        // Shaders write alpha to the fourth channel, and blending reads it there.
        BaseFormat::Alpha | BaseFormat::LuminanceAlpha if uses.contains(Uses::ATTACHMENT) => 2,
        base => (base.components() - 1).min(2),
    };
    let narrowest = |component, least_bits| {
        ARRAYS.iter().find(|&&(kind, bits, _)| kind == component && bits >= least_bits).map(|row| row.2[column])
    };
    let bits = info.component_bits[0];
    let is_optional = info.component.is_normalized() && bits > 8;
    [narrowest(info.component, bits), is_optional.then(|| narrowest(ComponentType::Float, 32)).flatten()]
}

/// The format in which a buffer texture or an image unit sees texels. Buffers cannot be padded.
pub fn unpadded(format: Format) -> Option<Vk> {
    match format {
        Format::Rgb32Float => Some(Vk::R32G32B32_SFLOAT),
        Format::Rgb32Uint => Some(Vk::R32G32B32_UINT),
        Format::Rgb32Sint => Some(Vk::R32G32B32_SINT),
        _ => candidates(format, Uses::empty()).next(),
    }
}

/// The format with the same bits and no sRGB encoding.
pub fn linear(format: Vk) -> Vk {
    match format {
        Vk::R8_SRGB => Vk::R8_UNORM,
        Vk::R8G8_SRGB => Vk::R8G8_UNORM,
        Vk::R8G8B8A8_SRGB => Vk::R8G8B8A8_UNORM,
        Vk::B8G8R8A8_SRGB => Vk::B8G8R8A8_UNORM,
        Vk::BC1_RGB_SRGB_BLOCK => Vk::BC1_RGB_UNORM_BLOCK,
        Vk::BC1_RGBA_SRGB_BLOCK => Vk::BC1_RGBA_UNORM_BLOCK,
        Vk::BC2_SRGB_BLOCK => Vk::BC2_UNORM_BLOCK,
        Vk::BC3_SRGB_BLOCK => Vk::BC3_UNORM_BLOCK,
        Vk::BC7_SRGB_BLOCK => Vk::BC7_UNORM_BLOCK,
        Vk::ETC2_R8G8B8_SRGB_BLOCK => Vk::ETC2_R8G8B8_UNORM_BLOCK,
        Vk::ETC2_R8G8B8A1_SRGB_BLOCK => Vk::ETC2_R8G8B8A1_UNORM_BLOCK,
        Vk::ETC2_R8G8B8A8_SRGB_BLOCK => Vk::ETC2_R8G8B8A8_UNORM_BLOCK,
        // Each size of ASTC block has a linear format, and then an sRGB one.
        _ if (Vk::ASTC_4X4_UNORM_BLOCK..=Vk::ASTC_12X12_SRGB_BLOCK).contains(&format) => {
            Vk::from_raw(format.as_raw() - (format.as_raw() - Vk::ASTC_4X4_UNORM_BLOCK.as_raw()) % 2)
        }
        other => other,
    }
}

/// How the texels of an uncompressed format lie in a copy. For depth with stencil, that of the depth.
pub fn texel_storage(format: Vk) -> Option<Storage> {
    Some(match linear(format) {
        Vk::B8G8R8A8_UNORM => Storage::Bgra8,
        Vk::R5G6B5_UNORM_PACK16 => Storage::R5G6B5,
        Vk::R4G4B4A4_UNORM_PACK16 => Storage::R4G4B4A4,
        Vk::R5G5B5A1_UNORM_PACK16 => Storage::R5G5B5A1,
        Vk::A1R5G5B5_UNORM_PACK16 => Storage::A1R5G5B5,
        Vk::A2B10G10R10_UNORM_PACK32 => Storage::A2B10G10R10,
        Vk::A2R10G10B10_UNORM_PACK32 => Storage::A2R10G10B10,
        Vk::A2B10G10R10_UINT_PACK32 => Storage::A2B10G10R10Uint,
        Vk::B10G11R11_UFLOAT_PACK32 => Storage::B10G11R11Float,
        Vk::E5B9G9R9_UFLOAT_PACK32 => Storage::E5B9G9R9Float,
        Vk::D16_UNORM => Storage::Depth16,
        Vk::X8_D24_UNORM_PACK32 | Vk::D24_UNORM_S8_UINT => Storage::Depth24,
        Vk::D32_SFLOAT | Vk::D32_SFLOAT_S8_UINT => Storage::Depth32Float,
        Vk::S8_UINT => Storage::Stencil8,
        array => ARRAYS.iter().find_map(|&(component, bits, row)| {
            row.iter().position(|&member| member == array).map(|at| Storage::array(component, bits, CHANNELS[at]))
        })?,
    })
}
