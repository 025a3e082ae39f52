//! A slow and literal reading of client pixels (GL 4.6 section 8.4.4).

use crate::harness::gl;

/// Each colour format, its integer twin if it has one, and its components in order.
pub const COLOR_FORMATS: [(u32, Option<u32>, &str); 12] = [
    (gl::RED, Some(gl::RED_INTEGER), "R"),
    (gl::GREEN, Some(gl::GREEN_INTEGER), "G"),
    (gl::BLUE, Some(gl::BLUE_INTEGER), "B"),
    (gl::ALPHA, Some(gl::ALPHA_INTEGER), "A"),
    (gl::RG, Some(gl::RG_INTEGER), "RG"),
    (gl::RGB, Some(gl::RGB_INTEGER), "RGB"),
    (gl::BGR, Some(gl::BGR_INTEGER), "BGR"),
    (gl::RGBA, Some(gl::RGBA_INTEGER), "RGBA"),
    (gl::BGRA, Some(gl::BGRA_INTEGER), "BGRA"),
    (gl::ABGR_EXT, None, "ABGR"),
    (gl::LUMINANCE, Some(gl::LUMINANCE_INTEGER_EXT), "L"),
    (gl::LUMINANCE_ALPHA, Some(gl::LUMINANCE_ALPHA_INTEGER_EXT), "LA"),
];

pub const PLAIN_TYPES: [u32; 8] =
    [gl::UNSIGNED_BYTE, gl::BYTE, gl::UNSIGNED_SHORT, gl::SHORT, gl::UNSIGNED_INT, gl::INT, gl::HALF_FLOAT, gl::FLOAT];

/// Each packed colour type, with the lowest bit and the width of each component in order (tables 8.6 to 8.8).
pub const PACKED_TYPES: [(u32, &[(u32, u32)]); 14] = [
    (gl::UNSIGNED_BYTE_3_3_2, &[(5, 3), (2, 3), (0, 2)]),
    (gl::UNSIGNED_BYTE_2_3_3_REV, &[(0, 3), (3, 3), (6, 2)]),
    (gl::UNSIGNED_SHORT_5_6_5, &[(11, 5), (5, 6), (0, 5)]),
    (gl::UNSIGNED_SHORT_5_6_5_REV, &[(0, 5), (5, 6), (11, 5)]),
    (gl::UNSIGNED_SHORT_4_4_4_4, &[(12, 4), (8, 4), (4, 4), (0, 4)]),
    (gl::UNSIGNED_SHORT_4_4_4_4_REV, &[(0, 4), (4, 4), (8, 4), (12, 4)]),
    (gl::UNSIGNED_SHORT_5_5_5_1, &[(11, 5), (6, 5), (1, 5), (0, 1)]),
    (gl::UNSIGNED_SHORT_1_5_5_5_REV, &[(0, 5), (5, 5), (10, 5), (15, 1)]),
    (gl::UNSIGNED_INT_8_8_8_8, &[(24, 8), (16, 8), (8, 8), (0, 8)]),
    (gl::UNSIGNED_INT_8_8_8_8_REV, &[(0, 8), (8, 8), (16, 8), (24, 8)]),
    (gl::UNSIGNED_INT_10_10_10_2, &[(22, 10), (12, 10), (2, 10), (0, 2)]),
    (gl::UNSIGNED_INT_2_10_10_10_REV, &[(0, 10), (10, 10), (20, 10), (30, 2)]),
    (gl::UNSIGNED_INT_10F_11F_11F_REV, &[(0, 11), (11, 11), (22, 10)]),
    (gl::UNSIGNED_INT_5_9_9_9_REV, &[(0, 9), (9, 9), (18, 9)]),
];

fn fields(ty: u32) -> Option<&'static [(u32, u32)]> {
    PACKED_TYPES.iter().find(|packed| packed.0 == ty).map(|packed| packed.1)
}

pub fn components(format: u32) -> &'static str {
    COLOR_FORMATS.iter().find(|row| row.0 == format || row.1 == Some(format)).map_or("D", |row| row.2)
}

pub fn is_integer(format: u32) -> bool {
    COLOR_FORMATS.iter().any(|row| row.1 == Some(format))
}

pub fn is_float(ty: u32) -> bool {
    matches!(ty, gl::HALF_FLOAT | gl::FLOAT | gl::UNSIGNED_INT_10F_11F_11F_REV | gl::UNSIGNED_INT_5_9_9_9_REV)
}

/// Whether a type has the components of a colour format (table 8.5).
pub fn fits((format, ty): (u32, u32)) -> bool {
    fields(ty).is_none_or(|fields| fields.len() == components(format).len() && components(format) != "BGR")
}

pub fn is_legal((format, ty): (u32, u32)) -> bool {
    fits((format, ty)) && !(is_integer(format) && is_float(ty))
}

pub fn element_bytes(ty: u32) -> usize {
    match (ty, fields(ty)) {
        (_, Some(fields)) => fields.iter().map(|field| field.1).sum::<u32>().next_power_of_two() as usize / 8,
        (gl::UNSIGNED_SHORT | gl::SHORT | gl::HALF_FLOAT, _) => 2,
        (gl::UNSIGNED_INT | gl::INT | gl::FLOAT | gl::UNSIGNED_INT_24_8 | gl::FLOAT_32_UNSIGNED_INT_24_8_REV, _) => 4,
        _ => 1,
    }
}

pub fn pixel_bytes((format, ty): (u32, u32)) -> usize {
    match ty {
        gl::FLOAT_32_UNSIGNED_INT_24_8_REV => 8,
        _ if fields(ty).is_some() => element_bytes(ty),
        _ => element_bytes(ty) * components(format).len(),
    }
}

pub fn element(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |element, &byte| element << 8 | u32::from(byte))
}

/// One component of a pixel, and what its type can hold.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: f64,
    /// The distance to the next value.
    pub step: f64,
    pub least: f64,
    pub most: f64,
}

fn small_float(bits: u32, mantissa_bits: u32, least: f64) -> Reading {
    let (exponent, mantissa) = (bits >> mantissa_bits & 31, bits & ((1 << mantissa_bits) - 1));
    let step = 2_f64.powi(exponent.max(1) as i32 - 15 - mantissa_bits as i32);
    let magnitude =
        if exponent == 31 { f64::NAN } else { f64::from(mantissa + (exponent.min(1) << mantissa_bits)) * step };
    Reading { value: if bits >> 15 == 1 { -magnitude } else { magnitude }, step, least, most: f64::MAX }
}

/// The components of one pixel, in the order of its format.
pub fn read((format, ty): (u32, u32), pixel: &[u8]) -> Vec<Reading> {
    let component = |bits: u32, width: u32| {
        let signed = matches!(ty, gl::BYTE | gl::SHORT | gl::INT);
        let most = 2_f64.powi(width as i32 - i32::from(signed)) - 1.0;
        let value = if f64::from(bits) > most { f64::from(bits) - 2.0 * (most + 1.0) } else { bits.into() };
        let sign = -f64::from(u8::from(signed));
        match ty {
            gl::FLOAT => Reading { value: f32::from_bits(bits).into(), step: 0.0, least: f64::MIN, most: f64::MAX },
            gl::HALF_FLOAT => small_float(bits, 10, f64::MIN),
            gl::UNSIGNED_INT_10F_11F_11F_REV => small_float(bits, width - 5, 0.0),
            gl::UNSIGNED_INT_5_9_9_9_REV => {
                let step = 2_f64.powi((element(pixel) >> 27) as i32 - 24);
                Reading { value: value * step, step, least: 0.0, most: f64::MAX }
            }
            _ if is_integer(format) => Reading { value, step: 0.0, least: sign * (most + 1.0), most },
            _ => Reading { value: (value / most).max(-1.0), step: 1.0 / most, least: sign, most: 1.0 },
        }
    };
    match fields(ty) {
        Some(fields) => {
            fields.iter().map(|&(low, width)| component(element(pixel) >> low & ((1 << width) - 1), width)).collect()
        }
        None => {
            pixel.chunks(element_bytes(ty)).map(|bytes| component(element(bytes), 8 * bytes.len() as u32)).collect()
        }
    }
}

/// The colour that uploading a pixel gives.
pub fn color(pair: (u32, u32), pixel: &[u8]) -> [f64; 4] {
    let mut color = [0.0, 0.0, 0.0, 1.0];
    for (letter, reading) in components(pair.0).chars().zip(read(pair, pixel)) {
        match "RGBA".find(letter) {
            Some(channel) => color[channel] = reading.value,
            None => color[..3].fill(reading.value),
        }
    }
    color
}
