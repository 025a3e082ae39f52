//! BPTC's floating-point blocks (ARB_texture_compression_bptc). The encoder uses mode 3, which has one line between two
//! 10-bit endpoints, and works on the bits of halves, as the format interpolates those.

use half::f16;

use super::{Texels, closest, distance};

const MODE: u128 = 3;
const WEIGHTS: [i32; 16] = [0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64];

pub(super) fn decode(block: &[u8; 16], signed: bool) -> Texels<[u16; 4]> {
    let mut colors = [[0; 3]; 16];
    bcdec_rs::bc6h_half(block, colors.as_flattened_mut(), 12, signed);
    colors.map(|[red, green, blue]| [red, green, blue, f16::ONE.to_bits()])
}

pub(super) fn encode(texels: Texels<[u16; 4]>, signed: bool) -> [u8; 16] {
    let ordinal = |half: u16| {
        let magnitude = i32::from((half & 0x7fff).min(f16::MAX.to_bits()));
        match (half >> 15 == 1, signed) {
            (false, _) => magnitude,
            (true, true) => -magnitude,
            (true, false) => 0,
        }
    };
    let colors = texels.map(|[red, green, blue, _]| [red, green, blue].map(ordinal));
    let farthest = |from: [i32; 3]| colors.into_iter().max_by_key(|&color| distance(from, color)).unwrap_or(from);
    let end = farthest(colors[0]);
    let step = if signed { 62 } else { 31 };
    let mut endpoints = [farthest(end), end].map(|color| color.map(|value| value / step));

    let [start, end] = endpoints.map(|color| color.map(|code| code * step + code.signum() * step / 2));
    let palette = WEIGHTS.map(|weight| [0, 1, 2].map(|axis| (start[axis] * (64 - weight) + end[axis] * weight) / 64));
    let mut indices = colors.map(|color| closest(palette.iter().map(|&entry| distance(entry, color))).0);
    // The first index has no top bit.
    if indices[0] >= 8 {
        endpoints.reverse();
        indices = indices.map(|index| 15 - index);
    }

    let mut block = MODE | u128::from(indices[0]) << 65;
    for (nth, code) in endpoints.as_flattened().iter().enumerate() {
        block |= ((code & 0x3ff) as u128) << (5 + 10 * nth);
    }
    for (nth, &index) in indices.iter().enumerate().skip(1) {
        block |= u128::from(index) << (64 + 4 * nth);
    }
    block.to_le_bytes()
}
