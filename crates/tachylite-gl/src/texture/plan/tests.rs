use tachylite_spec::Format;
use tachylite_spec::texture::TextureTarget::*;
use tachylite_vulkan::Features;

use super::*;

fn request(target: TextureTarget, format: Format, extent: [u32; 3]) -> StorageRequest {
    StorageRequest { target, format, extent: extent.into(), levels: 1, samples: target.is_multisample().into() }
}

fn plan(request: StorageRequest, uses: Uses, device: &Capabilities) -> ImagePlan {
    ImagePlan::for_request(request, Api::Compatibility, uses, device).unwrap()
}

/// A device with no optional format, and 1 or 4 samples.
fn sparse_device() -> Capabilities {
    let mut device = Capabilities::example();
    device.disable(Features::from_iter([
        Feature::Astc,
        Feature::Bc,
        Feature::Etc2,
        Feature::D24,
        Feature::S8,
        Feature::Packed,
    ]));
    for support in device.formats.values_mut() {
        support.sample_counts &= vk::SampleCountFlags::TYPE_1 | vk::SampleCountFlags::TYPE_4;
    }
    for format in [vk::Format::R16_UNORM, vk::Format::R16G16B16A16_UNORM, vk::Format::R8_SRGB] {
        device.formats.remove(&format);
    }
    device
}

#[test]
fn every_format_can_be_stored_on_every_device() {
    for device in [Capabilities::example(), sparse_device()] {
        for &format in Format::ALL {
            let plan = plan(request(D2, format, [8, 8, 1]), Uses::empty(), &device);
            assert!(device.format(plan.desc.format).image.contains(vk::FormatFeatureFlags::SAMPLED_IMAGE), "{plan}");
            assert!(vk_format::aspects(plan.desc.format).contains(plan.format.aspects()), "{plan}");
        }
    }
}

#[test]
fn a_format_that_the_device_lacks_falls_back() {
    let cases = [
        (Format::Rgba8, vk::Format::R8G8B8A8_UNORM, None),
        (Format::Rgb16Float, vk::Format::R16G16B16A16_SFLOAT, Some(Fallback::Padded)),
        (Format::Rgb565, vk::Format::R8G8B8A8_UNORM, Some(Fallback::Widened)),
        (Format::R16, vk::Format::R32_SFLOAT, Some(Fallback::Widened)),
        (Format::Depth24Stencil8, vk::Format::D32_SFLOAT_S8_UINT, Some(Fallback::Widened)),
        (Format::Stencil8, vk::Format::D32_SFLOAT_S8_UINT, Some(Fallback::Padded)),
        (Format::Etc2Srgb8, vk::Format::R8G8B8A8_SRGB, Some(Fallback::Decoded)),
        (Format::RgtcRgSnorm, vk::Format::R8G8_SNORM, Some(Fallback::Decoded)),
    ];
    for (format, vk, fallback) in cases {
        let actual = plan(request(D2, format, [8, 8, 1]), Uses::empty(), &sparse_device()).format;
        assert_eq!((actual.vk, actual.fallback()), (vk, fallback), "{format}");
    }
}

#[test]
fn the_members_of_a_view_class_can_view_each_other() {
    let device = Capabilities::example();
    for &format in Format::ALL {
        let actual = ActualFormat::choose(format, D2, Uses::OTHER_FORMATS, &device).unwrap();
        for &other in Format::ALL.iter().filter(|&&other| format.info().is_view_compatible(other)) {
            assert!(actual.viewed_as(other).is_some(), "{format} as {other}");
        }
    }
}

#[test]
fn layers_and_faces_become_array_layers() {
    let shape = |target, extent| {
        let desc = plan(request(target, Format::Rgba8, extent), Uses::empty(), &Capabilities::example()).desc;
        (desc.image_type, desc.extent.height, desc.layers, desc.flags.contains(Create::CUBE_COMPATIBLE))
    };
    assert_eq!(shape(D1Array, [64, 5, 1]), (vk::ImageType::TYPE_1D, 1, 5, false));
    assert_eq!(shape(CubeMap, [64, 64, 1]), (vk::ImageType::TYPE_2D, 64, 6, true));
    assert_eq!(shape(CubeMapArray, [64, 64, 12]), (vk::ImageType::TYPE_2D, 64, 12, true));
    assert_eq!(shape(D2Array, [64, 32, 6]), (vk::ImageType::TYPE_2D, 32, 6, false));
    assert_eq!(shape(D3, [64, 32, 6]), (vk::ImageType::TYPE_3D, 32, 1, false));
}

#[test]
fn sample_counts_round_up() {
    let two = StorageRequest { samples: 2, ..request(D2Multisample, Format::Rgba8, [8, 8, 1]) };
    assert_eq!(plan(two, Uses::empty(), &Capabilities::example()).samples(), 2);
    assert_eq!(plan(two, Uses::empty(), &sparse_device()).samples(), 4);
}

#[test]
fn rare_uses_cost_nothing_until_they_happen() {
    let desc = |format, uses| plan(request(D2, format, [8, 8, 1]), uses, &Capabilities::example()).desc;
    let plain = desc(Format::Rgba8, Uses::empty());
    assert!(plain.flags.is_empty() && !plain.usage.contains(Usage::STORAGE));
    assert_eq!(desc(Format::Rgba8, Uses::ATTACHMENT), plain);
    assert!(desc(Format::Rgba8, Uses::STORAGE).usage.contains(Usage::STORAGE));
    assert_eq!(desc(Format::Rgb9E5, Uses::OTHER_FORMATS).flags, Create::MUTABLE_FORMAT | Create::EXTENDED_USAGE);
    assert_eq!(desc(Format::Alpha8, Uses::empty()).format, vk::Format::R8_UNORM);
    assert_eq!(desc(Format::Alpha8, Uses::ATTACHMENT).format, vk::Format::R8G8B8A8_UNORM);
}

#[test]
fn sizes_count_whole_blocks_and_cannot_overflow() {
    let device = Capabilities::example();
    let blocks = plan(StorageRequest { levels: 3, ..request(D2, Format::BptcRgba, [4, 4, 1]) }, Uses::empty(), &device);
    assert_eq!([0, 1, 2].map(|level| blocks.level_bytes(level)), [16; 3]);

    let huge = request(D2Array, Format::Rgba32Float, [16384, 16384, 2048]);
    let error = ImagePlan::for_request(huge, Api::Core, Uses::empty(), &device);
    assert_eq!(error, Err(StorageError::TooManyBytes { bytes: 1 << 43, max: (1 << 32) - 1 }));
}

#[test]
fn an_adopted_image_gets_the_format_that_loses_nothing() {
    let intended = |vk| ActualFormat::of_vulkan(vk).map(|actual| actual.intended);
    assert_eq!(intended(vk::Format::B8G8R8A8_SRGB), Some(Format::Srgb8Alpha8));
    assert_eq!(intended(vk::Format::D32_SFLOAT), Some(Format::Depth32Float));
    assert_eq!(intended(vk::Format::R8G8B8A8_UNORM), Some(Format::Rgba8));
    assert_eq!(intended(vk::Format::R8_USCALED), None);
}

/// The table of the manual, in which formats with the same candidates share a row.
fn format_table() -> String {
    let mut rows: Vec<(Vec<&str>, Vec<String>)> = Vec::new();
    for &format in Format::ALL {
        let name = format.name().trim_start_matches("GL_");
        let candidates: Vec<_> = formats::candidates(format, Uses::empty()).map(|vk| format!("{vk:?}")).collect();
        match rows.iter_mut().find(|(_, known)| *known == candidates) {
            Some((names, _)) => names.push(name),
            None => rows.push((vec![name], candidates)),
        }
    }
    let rows = rows
        .iter()
        .map(|(names, candidates)| format!("| `{}` | `{}` |\n", names.join("`, `"), candidates.join("`, `")));
    format!("\n| GL formats | Vulkan formats, best first |\n|---|---|\n{}", rows.collect::<String>())
}

#[test]
fn the_manual_has_the_current_format_table() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/texture-storage.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (prose, table) = page.split_once("-->\n").expect("a comment comes before the table");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, format!("{prose}-->\n{}", format_table())).unwrap();
    } else {
        assert_eq!(table, format_table(), "run this test with UPDATE_DOCS=1");
    }
}
