use super::*;

fn compressed_formats() -> impl Iterator<Item = Format> {
    Format::ALL.iter().copied().filter(|format| format.is_compressed())
}

/// The encoder of ASTC has 16 weights for a block of any size, so it keeps the detail of the smallest only.
fn formats_of_4x4_blocks() -> impl Iterator<Item = Format> {
    compressed_formats().filter(|format| format.info().block_size() == [4, 4])
}

fn round_trip(format: Format, colors: &[[f32; 4]], size: [u32; 3]) -> (Vec<[f32; 4]>, Vec<[f32; 4]>) {
    let layout = decoded_layout(format);
    let mut texels = vec![0; colors.len() * layout.bytes()];
    let mut blocks = vec![0; format.info().image_bytes(size).unwrap() as usize];
    let (mut before, mut after) = (colors.to_vec(), colors.to_vec());
    layout.pack_rgba(colors, &mut texels);
    layout.unpack_rgba(&texels, &mut before);
    encode(format, &texels, size, &mut blocks);
    texels.fill(0x55);
    decode(format, &blocks, size, &mut texels);
    layout.unpack_rgba(&texels, &mut after);
    (before, after)
}

#[test]
fn a_gradient_with_partial_blocks_survives_every_format() {
    for format in formats_of_4x4_blocks() {
        let sign = if is_signed(format) { -1.0 } else { 1.0 };
        let shade = |index: usize| 0.3 + (index % 7) as f32 * 0.02 + (index / 7) as f32 * 0.03;
        let colors: Vec<_> = (0..70).map(shade).map(|shade| [sign * shade, shade + 0.1, shade - 0.1, 1.0]).collect();
        let (before, after) = round_trip(format, &colors, [7, 5, 2]);
        for (before, after) in before.as_flattened().iter().zip(after.as_flattened()) {
            assert!((before - after).abs() < 0.05, "{format}: {before} became {after}");
        }
    }
}

#[test]
fn a_ramp_survives_large_astc_blocks() {
    let colors: Vec<_> = (0..25 * 13).map(|index| [(index % 25) as f32 / 50.0, 0.25, 0.75, 1.0]).collect();
    for format in [Format::Astc5x4Rgba, Format::Astc8x5Rgba, Format::Astc12x12Rgba] {
        let (before, after) = round_trip(format, &colors, [25, 13, 1]);
        for (before, after) in before.as_flattened().iter().zip(after.as_flattened()) {
            assert!((before - after).abs() < 0.05, "{format}: {before} became {after}");
        }
    }
}

#[test]
fn astc_has_blocks_of_one_colour_and_an_error_colour() {
    let texel = |block: u128| {
        let mut texel = [0; 4];
        decode(Format::Astc6x5Rgba, &block.to_le_bytes(), [1, 1, 1], &mut texel);
        texel
    };
    let void_extent = 0x4000_3000_2000_1000_ffff_ffff_ffff_fdfc;
    assert_eq!(texel(void_extent), [0x10, 0x20, 0x30, 0x40]);
    assert_eq!(texel(void_extent | 1 << 9), [255, 0, 255, 255], "high dynamic range");
    assert_eq!(texel(0), [255, 0, 255, 255], "a reserved mode");
}

#[test]
fn holes_stay_holes() {
    let colors: Vec<_> = (0..16).map(|index| [0.5, 0.5, 0.5, (index % 3 % 2) as f32]).collect();
    for format in formats_of_4x4_blocks().filter(|format| format.info().base.has_alpha()) {
        let (before, after) = round_trip(format, &colors, [4, 4, 1]);
        assert!(before.iter().zip(after).all(|(before, after)| (before[3] - after[3]).abs() < 0.01), "{format}");
    }
}

#[test]
fn any_bits_decode_and_any_texels_encode() {
    let mut state = 1_u64;
    let mut next = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 56) as u8
    };
    let noise: Vec<u8> = std::iter::repeat_with(&mut next).take(256 * 256).collect();
    for format in compressed_formats() {
        let bytes = 256 * 256 * decoded_layout(format).bytes();
        let (mut over_zeros, mut over_ones) = (vec![0; bytes], vec![0xff; bytes]);
        decode(format, &noise, [256, 256, 1], &mut over_zeros);
        decode(format, &noise, [256, 256, 1], &mut over_ones);
        assert!(over_zeros == over_ones, "{format} left texels unwritten");
        encode(format, &noise, [16, 16, 1], &mut over_zeros);
    }
}

#[test]
fn eac_extremes_reach_the_ends_of_the_range() {
    assert_eq!(eac::decode_eleven(&[0xff; 8], false), [0xffff; 16]);
    assert_eq!(eac::decode_eleven(&[0x80, 0xf0, 0, 0, 0, 0, 0, 0], true), [-32767_i16 as u16; 16]);
}
