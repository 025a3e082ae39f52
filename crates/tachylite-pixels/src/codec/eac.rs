//! EAC blocks: ETC2's 8-bit alpha, and the 11-bit channels of the R11 and RG11 formats (Khronos Data Format
//! Specification, ETC2 chapter).

use super::{Texels, closest};

/// The negative modifiers of each table. The positive ones are their complements.
const MODIFIERS: [[i32; 4]; 16] = [
    [-3, -6, -9, -15],
    [-3, -7, -10, -13],
    [-2, -5, -8, -13],
    [-2, -4, -6, -13],
    [-3, -6, -8, -12],
    [-3, -7, -9, -11],
    [-4, -7, -8, -11],
    [-3, -5, -8, -11],
    [-2, -6, -8, -10],
    [-2, -5, -8, -10],
    [-2, -4, -8, -10],
    [-2, -5, -7, -10],
    [-3, -4, -7, -10],
    [-1, -2, -3, -10],
    [-4, -6, -8, -9],
    [-3, -5, -7, -9],
];

#[derive(Clone, Copy)]
enum Kind {
    Alpha,
    Unsigned,
    Signed,
}

/// The eight values that a block's first two bytes select.
fn palette(kind: Kind, base: u8, multiplier: u8, table: u8) -> [i32; 8] {
    let eleven_bit_scale = (i32::from(multiplier) * 8).max(1);
    let (centre, scale, low, high) = match kind {
        Kind::Alpha => (i32::from(base), multiplier.into(), 0, 255),
        Kind::Unsigned => (i32::from(base) * 8 + 4, eleven_bit_scale, 0, 2047),
        Kind::Signed => (i32::from(base as i8).max(-127) * 8, eleven_bit_scale, -1023, 1023),
    };
    std::array::from_fn(|index| {
        let negative = MODIFIERS[usize::from(table)][index % 4];
        (centre + scale * if index < 4 { negative } else { !negative }).clamp(low, high)
    })
}

/// Indices run down the columns, from the most significant bits.
fn index_shift(texel: usize) -> usize {
    45 - 3 * (texel % 4 * 4 + texel / 4)
}

fn decode(block: &[u8; 8], kind: Kind) -> Texels<i32> {
    let palette = palette(kind, block[0], block[1] >> 4, block[1] & 15);
    let bits = u64::from_be_bytes(*block);
    std::array::from_fn(|texel| palette[(bits >> index_shift(texel) & 7) as usize])
}

/// Centres each table on the values' range, stretches it to cover them, and keeps the best.
fn encode(values: Texels<i32>, kind: Kind) -> [u8; 8] {
    let (low, high) = values.iter().fold((i32::MAX, i32::MIN), |(low, high), &value| (low.min(value), high.max(value)));
    let unit = if let Kind::Alpha = kind { 1 } else { 8 };
    let base = ((low + high) / 2 / unit) as u8;
    let candidates = (0..16_u8).map(|table| {
        let span = (-2 * MODIFIERS[usize::from(table)][3] - 1) * unit;
        let multiplier = ((high - low + span - 1) / span).clamp(1, 15) as u8;
        let palette = palette(kind, base, multiplier, table);
        let header = u64::from(base) << 56 | u64::from(multiplier << 4 | table) << 48;
        values.iter().enumerate().fold((0, header), |(total, bits), (texel, value)| {
            let (index, error) = closest(palette.iter().map(|entry| i64::from(entry - value).pow(2)));
            (total + error, bits | index << index_shift(texel))
        })
    });
    candidates.min().unwrap_or_default().1.to_be_bytes()
}

pub(super) fn decode_alpha(block: &[u8; 8]) -> Texels<u8> {
    decode(block, Kind::Alpha).map(|value| value as u8)
}

pub(super) fn encode_alpha(texels: Texels<u8>) -> [u8; 8] {
    encode(texels.map(i32::from), Kind::Alpha)
}

/// Decodes to 16-bit normalized values, by repeating the top bits.
pub(super) fn decode_eleven(block: &[u8; 8], signed: bool) -> Texels<u16> {
    if signed {
        decode(block, Kind::Signed).map(|value| (value.signum() * (value.abs() << 5 | value.abs() >> 5)) as u16)
    } else {
        decode(block, Kind::Unsigned).map(|value| (value << 5 | value >> 6) as u16)
    }
}

pub(super) fn encode_eleven(texels: Texels<u16>, signed: bool) -> [u8; 8] {
    if signed {
        encode(texels.map(|value| i32::from(value as i16) / 32), Kind::Signed)
    } else {
        encode(texels.map(|value| i32::from(value) / 32), Kind::Unsigned)
    }
}
