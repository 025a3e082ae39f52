//! Judging the `VkImage` that a storage call created.

use ash::vk;
use tachylite_conformance::ImageRecord;

use crate::model::{Base, Format, Kind, Target};

/// Checks everything about an image but its sample count.
pub fn check_image(image: &ImageRecord, target: Target, format: &Format, levels: i32, size: [i32; 3], what: &str) {
    let extent: [u32; 3] = std::array::from_fn(|axis| if axis < target.spatial { size[axis] as u32 } else { 1 });
    assert_eq!(
        (image.extent, image.levels, image.layers),
        (extent, levels as u32, target.layers(size) as u32),
        "{what}"
    );

    let image_type = [vk::ImageType::TYPE_1D, vk::ImageType::TYPE_2D, vk::ImageType::TYPE_3D][target.spatial - 1];
    // Not every device has 1D depth images.
    let is_row = target.spatial == 1 && matches!(format.base, Base::Depth | Base::Stencil | Base::DepthStencil);
    assert!(image.image_type == image_type || (is_row && image.image_type == vk::ImageType::TYPE_2D), "{what}");

    let cube_compatible = image.flags.contains(vk::ImageCreateFlags::CUBE_COMPATIBLE);
    assert!(cube_compatible || !target.is_cube(), "{what}: not cube-compatible");
    assert!(!cube_compatible || (extent[0] == extent[1] && image.layers >= 6), "{what}: cannot be cube-compatible");
    assert!(image.usage.contains(vk::ImageUsageFlags::SAMPLED), "{what}: cannot be sampled");
    assert!(can_hold(image.format, format), "{what}: {:?} cannot hold it", image.format);
}

/// The bits of each channel that a Vulkan format's name spells out.
fn channel_bits(name: &str, channel: char) -> u32 {
    let spelled = name
        .split('_')
        .filter(|part| !part.starts_with("PACK") && part.contains(|letter: char| letter.is_ascii_digit()));
    let digits = spelled.filter_map(|part| part.split_once(channel)).next().map_or("", |(_, rest)| rest);
    digits.split(|letter: char| !letter.is_ascii_digit()).next().and_then(|digits| digits.parse().ok()).unwrap_or(0)
}

fn can_hold(actual: vk::Format, format: &Format) -> bool {
    let name = format!("{actual:?}");
    if let Some(scheme) = name.strip_suffix("_BLOCK") {
        return format.blocks.is_some_and(|blocks| blocks.2 == scheme);
    }
    let channels = match format.base {
        Base::Depth | Base::DepthStencil => "DS",
        Base::Stencil => "S",
        _ => "RGBA",
    };
    let held: Vec<u32> = channels.chars().map(|channel| channel_bits(&name, channel)).collect();
    let decoded_bits = if format.kind == Kind::Float || format.name.contains("11_EAC") { 16 } else { 8 };
    let wanted =
        if format.bits.is_empty() { vec![decoded_bits; format.base.size_queries().len()] } else { format.bits.clone() };
    let wide_enough = wanted.iter().zip(&held).all(|(wanted, held)| held >= wanted);
    let in_floats = name.contains("SFLOAT") && held[0] == 32;
    let same_kind = match format.kind {
        Kind::Unorm => name.contains("UNORM") || in_floats,
        Kind::Snorm => name.contains("SNORM") || in_floats,
        // Alpha is never sRGB-encoded, so luminance with alpha cannot be in red and green.
        Kind::Srgb => name.contains("SRGB") && (format.base != Base::LuminanceAlpha || held[3] > 0),
        Kind::Float => name.contains("FLOAT"),
        Kind::Uint => name.contains("UINT"),
        Kind::Sint => name.contains("SINT"),
    };
    wide_enough && same_kind && mandated(format).is_none_or(|mandated| mandated == name)
}

/// The format that every Vulkan device has for exactly this one, which leaves no excuse for another.
fn mandated(format: &Format) -> Option<String> {
    let suffix = match (format.kind, format.bits.first()?) {
        (Kind::Unorm, 8) => "UNORM",
        (Kind::Float, 16 | 32) => "SFLOAT",
        (Kind::Uint, 8 | 16 | 32) => "UINT",
        (Kind::Sint, 8 | 16 | 32) => "SINT",
        _ => return None,
    };
    let channels: String = "RGBA".chars().zip(&format.bits).map(|(channel, bits)| format!("{channel}{bits}")).collect();
    matches!(format.base, Base::Red | Base::Rg | Base::Rgba).then(|| format!("{channels}_{suffix}"))
}
