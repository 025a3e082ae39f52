use bytemuck::cast_slice;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tachylite_spec::format::ComponentType;
use tachylite_spec::pixel::{ClientFormat, PixelFormat, PixelType};
use tachylite_spec::{Api, Format, gl};

use super::*;
use crate::Storage;

const RGBA16F: Storage = Storage::array(ComponentType::Float, 16, 4);

fn client(format: u32, ty: u32) -> TexelLayout {
    TexelLayout::client(ClientFormat::from_gl(format, ty, Api::Compatibility).unwrap(), false)
}

fn run(converter: Converter, source: &[u8]) -> Vec<u8> {
    let mut destination = vec![0xaa; source.len() / converter.source_bytes() * converter.destination_bytes()];
    converter.convert(source, &mut destination);
    destination
}

fn convert<T: bytemuck::Pod>(from: TexelLayout, to: TexelLayout, source: &[T]) -> Vec<u8> {
    run(Converter::new(from, to), cast_slice(source))
}

fn bytes<T: bytemuck::Pod>(values: &[T]) -> Vec<u8> {
    cast_slice(values).to_vec()
}

#[test]
fn matching_layouts_are_plain_copies() {
    for (format, ty, storage, intended) in [
        (gl::RGBA, gl::UNSIGNED_BYTE, Storage::RGBA8, Format::Rgba8),
        (gl::BGRA, gl::UNSIGNED_INT_8_8_8_8_REV, Storage::Bgra8, Format::Rgba8),
        (gl::RGB, gl::UNSIGNED_SHORT_5_6_5, Storage::R5G6B5, Format::Rgb565),
        (gl::RGB, gl::UNSIGNED_INT_5_9_9_9_REV, Storage::E5B9G9R9Float, Format::Rgb9E5),
        (gl::LUMINANCE_ALPHA, gl::UNSIGNED_BYTE, Storage::array(ComponentType::Unorm, 8, 2), Format::Luminance8Alpha8),
    ] {
        let (client, stored) = (client(format, ty), TexelLayout::stored(storage, intended));
        assert!(Converter::new(client, stored).is_copy() && Converter::new(stored, client).is_copy(), "{intended}");
    }
}

#[test]
fn padding_is_written_and_never_read() {
    let stored = TexelLayout::stored(Storage::RGBA8, Format::Rg8);
    assert_eq!(convert(TexelLayout::RGBA8, stored, &[1_u8, 2, 3, 4]), [1, 2, 0, 255]);
    assert_eq!(convert(stored, TexelLayout::RGBA8, &[1_u8, 2, 3, 4]), [1, 2, 0, 255]);
}

#[test]
fn luminance_follows_each_commands_rule() {
    let luminance = client(gl::LUMINANCE, gl::UNSIGNED_BYTE);
    let stored = TexelLayout::stored(Storage::array(ComponentType::Unorm, 8, 1), Format::Intensity8);
    let read_pixels = Converter::reading(TexelLayout::RGBA8, luminance, ReadRules { sum_luminance: true, clamp: true });
    assert_eq!(convert(luminance, TexelLayout::RGBA8, &[7_u8]), [7, 7, 7, 255]);
    assert_eq!(convert(stored, TexelLayout::RGBA8, &[7_u8]), [7, 0, 0, 255]);
    assert_eq!(convert(TexelLayout::RGBA8, luminance, &[1_u8, 2, 3, 4]), [1]);
    assert_eq!(run(read_pixels, &[1, 2, 3, 4, 200, 200, 0, 0]), [6, 255]);
}

#[test]
fn integers_clamp_to_the_intended_format_and_indices_wrap() {
    let stored = TexelLayout::stored(Storage::array(ComponentType::Uint, 16, 4), Format::Rgb10A2Uint);
    assert_eq!(convert(TexelLayout::RGBA_I32, stored, &[-1, 5, 5000, 9]), bytes(&[0_u16, 5, 1023, 3]));
    assert_eq!(convert(client(gl::STENCIL_INDEX, gl::INT), Storage::Stencil8.layout(), &[257, -1]), [1, 255]);
}

#[test]
fn small_floats_round_and_saturate() {
    let (floats, packed) = (client(gl::RGB, gl::FLOAT), Storage::B10G11R11Float.layout());
    assert_eq!(convert(floats, packed, &[1.0_f32, 1e9, -1.0]), bytes(&[0x3c0_u32 | 0x7bf << 11]));
    let shared = convert(floats, Storage::E5B9G9R9Float.layout(), &[1.0_f32, 0.5, -1.0]);
    assert_eq!(shared, bytes(&[16_u32 << 27 | 128 << 9 | 256]));
}

#[test]
fn depth_24_keeps_its_bits_in_a_float() {
    let pixels: Vec<u32> =
        (0..1 << 24).step_by(97).chain([0xff_fffe, 0xff_ffff]).map(|depth| depth << 8 | (depth % 251)).collect();
    let packed = client(gl::DEPTH_STENCIL, gl::UNSIGNED_INT_24_8);
    let [depth, stencil] =
        [Storage::Depth32Float, Storage::Stencil8].map(|aspect| TexelLayout::stored(aspect, Format::Depth24Stencil8));
    let (depths, stencils) = (convert(packed, depth, &pixels), convert(packed, stencil, &pixels));
    let mut joined = vec![0; pixels.len() * 4];
    Interleaver::new(depth, packed).convert(&depths, &stencils, &mut joined);
    assert!(joined == bytes(&pixels));

    let wide = client(gl::DEPTH_COMPONENT, gl::UNSIGNED_INT);
    assert!(convert(depth, wide, &depths) == convert(packed, wide, &pixels));
}

#[test]
fn narrow_formats_round_trip_through_wider_storage() {
    let shorts: Vec<u16> = (0..=u16::MAX).collect();
    let finite: Vec<u32> = (0..0x7c0).map(|bits| bits | bits << 11 | bits >> 1 << 22).collect();
    for (format, storage, texels) in [
        (Format::Rgb565, Storage::RGBA8, bytes(&shorts)),
        (Format::Rgba4, Storage::RGBA8, bytes(&shorts)),
        (Format::Rgb5A1, Storage::RGBA8, bytes(&shorts)),
        (Format::R3G3B2, Storage::R5G6B5, bytes(&shorts)),
        (Format::Rgb10A2, Storage::array(ComponentType::Unorm, 16, 4), bytes(&shorts)),
        (Format::R16, Storage::array(ComponentType::Float, 32, 1), bytes(&shorts)),
        (Format::R11G11B10Float, RGBA16F, bytes(&finite)),
    ] {
        let (client, stored) =
            (TexelLayout::client(ClientFormat::native(format), false), TexelLayout::stored(storage, format));
        assert!(convert(stored, client, &convert(client, stored, &texels)) == texels, "{format}");
    }
}

fn client_formats() -> Vec<ClientFormat> {
    let pairs = PixelFormat::ALL.iter().flat_map(|&format| PixelType::ALL.iter().map(move |&ty| (format, ty)));
    pairs.filter_map(|(format, ty)| ClientFormat::new(format, ty, Api::Compatibility).ok()).collect()
}

#[test]
fn every_fast_method_agrees_with_the_general_one() {
    // As floats and as halves these bytes are never NaN, whose payload only the fast methods keep.
    let data: Vec<u8> = (0..9 * 16_u32).map(|index| (index * 37 % 64 + index % 3 / 2 * 128) as u8).collect();
    let clients = client_formats();
    let layouts: Vec<_> =
        clients.iter().flat_map(|&pair| [false, true].map(|swap| TexelLayout::client(pair, swap))).collect();
    let mut compared = 0;
    for (&from, &to) in layouts.iter().flat_map(|from| layouts.iter().map(move |to| (from, to))) {
        let fast = Converter::new(from, to);
        if !matches!(fast.method, Method::General) && from != to && from.all_fields[0].role != Role::Depth {
            let general = Converter { method: Method::General, ..fast };
            let source = &data[..9 * from.bytes()];
            if !matches!(to.all_fields[0].encoding, Encoding::SharedExponent(_)) {
                assert_eq!(run(fast, source), run(general, source), "{from:?} to {to:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 10_000);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 400, ..ProptestConfig::default() })]

    #[test]
    fn converting_twice_changes_nothing_more(
        from in select(client_formats()),
        to in select(client_formats()),
        swap in any::<[bool; 2]>(),
        data in proptest::collection::vec(0..0x7c_u8, 0..1200),
    ) {
        prop_assume!(to.ty().element_bytes() < 4 && to.format().is_color() && to.format() != PixelFormat::ColorIndex);
        let (from, to) = (TexelLayout::client(from, swap[0]), TexelLayout::client(to, swap[1]));
        let once = convert(from, to, &data);
        let twice = convert(TexelLayout::RGBA_F32, to, &convert(to, TexelLayout::RGBA_F32, &once));
        prop_assert_eq!(once, twice);
    }
}
