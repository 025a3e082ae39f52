use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::TextureTarget::*;
use super::*;
use crate::{ErrorCode, Violation};

struct SmallDevice;

impl StorageLimits for SmallDevice {
    fn size_limits(&self) -> SizeLimits {
        SizeLimits { side: 256, volume_side: 32, cube_side: 128, layers: 24 }
    }

    fn max_samples(&self, format: Format) -> u32 {
        if format.info().is_integer() { 1 } else { 4 }
    }
}

fn request(target: TextureTarget, format: Format, extent: [u32; 3], levels: u32) -> StorageRequest {
    StorageRequest { target, format, extent: extent.into(), levels, samples: target.is_multisample().into() }
}

fn code(request: StorageRequest) -> Option<ErrorCode> {
    request.validate(Api::Core, &SmallDevice).err().map(|error| error.code())
}

#[test]
fn each_rule_has_the_code_that_the_specification_gives_it() {
    use ErrorCode::*;
    let multisample = |format, samples| StorageRequest { samples, ..request(D2Multisample, format, [4, 4, 1], 1) };
    let cases = [
        (request(D2, Format::Rgba8, [64, 0, 1], 1), InvalidValue),
        (request(D2, Format::Rgba8, [64, 64, 1], 0), InvalidValue),
        (request(D2, Format::Rgba8, [64, 64, 1], 8), InvalidOperation),
        (request(D2, Format::Rgba8, [257, 1, 1], 1), InvalidValue),
        (request(D1Array, Format::Rgba8, [2, 16, 1], 3), InvalidOperation),
        (request(D2Array, Format::Rgba8, [2, 2, 16], 3), InvalidOperation),
        (request(D2Array, Format::Rgba8, [2, 2, 25], 1), InvalidValue),
        (request(CubeMap, Format::Rgba8, [8, 4, 1], 1), InvalidValue),
        (request(CubeMapArray, Format::Rgba8, [8, 8, 7], 1), InvalidValue),
        (request(Rectangle, Format::Rgba8, [8, 8, 1], 2), InvalidValue),
        (request(Rectangle, Format::RgtcR, [8, 8, 1], 1), InvalidOperation),
        (request(D1, Format::RgtcR, [8, 1, 1], 1), InvalidEnum),
        (request(D3, Format::Etc2Rgb8, [8, 8, 8], 1), InvalidOperation),
        (request(D3, Format::Depth16, [8, 8, 8], 1), InvalidOperation),
        (request(Buffer, Format::Rgba8, [8, 1, 1], 1), InvalidEnum),
        (multisample(Format::Rgba8, 0), InvalidValue),
        (multisample(Format::Rgba8, 5), InvalidOperation),
        (multisample(Format::Rgba8Uint, 2), InvalidOperation),
        (multisample(Format::Sr8, 1), InvalidEnum),
    ];
    for (request, expected) in cases {
        assert_eq!(code(request), Some(expected), "{request:?}");
    }
    assert_eq!(code(request(D3, Format::BptcRgba, [32, 32, 32], 6)), None);
}

#[test]
fn an_error_names_the_argument_and_the_rule() {
    let error = request(D2, Format::Rgba8, [64, 64, 1], 9).validate(Api::Core, &SmallDevice).unwrap_err();
    assert_eq!(error.to_string(), "9 levels asked for, but a 64x64 texture has at most 7");
}

fn any_request() -> impl Strategy<Value = StorageRequest> {
    let side = || prop_oneof![6 => Just(1), 3 => select(&[6, 12, 32, 256][..]), 3 => 0..300_u32, 1 => any::<u32>()];
    let count = |usual| prop_oneof![6 => Just(usual), 4 => 0..10_u32, 1 => any::<u32>()];
    (select(TextureTarget::ALL), select(Format::ALL), [side(), side(), side()], count(1), count(0)).prop_map(
        |(target, format, extent, levels, samples)| StorageRequest {
            samples,
            ..request(target, format, extent, levels)
        },
    )
}

/// A device that allows anything, so that only the rules of GL itself can reject a request.
struct BoundlessDevice;

impl StorageLimits for BoundlessDevice {
    fn size_limits(&self) -> SizeLimits {
        SizeLimits { side: u32::MAX, volume_side: u32::MAX, cube_side: u32::MAX, layers: u32::MAX }
    }

    fn max_samples(&self, _: Format) -> u32 {
        u32::MAX
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5000, ..ProptestConfig::default() })]

    #[test]
    fn every_level_of_valid_storage_is_a_distinct_legal_image(request in any_request()) {
        let Ok(storage) = request.validate(Api::Compatibility, &SmallDevice) else { return Ok(()) };
        for level in 0..storage.levels() {
            let extent = storage.level_extent(level);
            prop_assert!(!extent.is_empty());
            prop_assert_eq!(storage.target().check_shape(extent), Ok(()));
            prop_assert_eq!(SmallDevice.size_limits().check(storage.target(), level, extent), Ok(()));
            prop_assert_eq!(storage.target().layers(extent), storage.layers());
            prop_assert!(level == 0 || extent != storage.level_extent(level - 1));
        }
    }

    #[test]
    fn a_proxy_forgives_exactly_what_a_larger_device_would_accept(request in any_request()) {
        let forgiven = request.validate(Api::Core, &SmallDevice).err().is_none_or(|error| error.exceeds_device());
        prop_assert_eq!(forgiven, request.validate(Api::Core, &BoundlessDevice).is_ok());
    }

    #[test]
    fn a_full_chain_ends_at_one_texel(target in select(TextureTarget::ALL), extent in [1..=u32::MAX, 1..=99, 1..=99]) {
        let last = target.level_extent(extent.into(), target.full_levels(extent.into()) - 1);
        prop_assert_eq!(target.layer_extent(last), Extent::new(1, 1, 1));
    }
}
