//! Between the bits of a field and the number they stand for (GL 4.6 sections 2.3.4, 2.3.5 and 8.5.2).
//!
//! Numbers are `f64`, which holds every 32-bit integer and float exactly.

use half::f16;

use crate::layout::{Encoding, Field, Limit, Role};

/// Adding this leaves the nearest integer, in two's complement, in the low bits of an `f64`.
const ROUNDER: f64 = (3_u64 << 51) as f64;
const SHARED_EXPONENT_MAX: f64 = 65408.0;

fn unsigned_max(bits: u8) -> f64 {
    f64::from(u32::MAX >> (32 - bits))
}

fn signed_max(bits: u8) -> f64 {
    unsigned_max(bits - 1)
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Unlike `f64::clamp`, turns NaN into `low`.
fn clamped(value: f64, low: f64, high: f64) -> f64 {
    let value = if value > low { value } else { low };
    if value < high { value } else { high }
}

fn rounded(value: f64) -> u32 {
    (value + ROUNDER).to_bits() as u32
}

fn map<From: Copy, To>(from: &[From], to: &mut [To], function: impl Fn(From) -> To) {
    from.iter().zip(to).for_each(|(&from, to)| *to = function(from));
}

pub(super) fn clamp(values: &mut [f64], low: f64, high: f64) {
    values.iter_mut().for_each(|value| *value = clamped(*value, low, high));
}

/// The bits of 1 in a field.
pub(super) fn one(field: Field) -> u32 {
    match (field.encoding, field.bits) {
        (Encoding::Unorm, _) => field.mask(),
        (Encoding::Snorm, _) => field.mask() >> 1,
        (Encoding::Float, 32) => 1_f32.to_bits(),
        (Encoding::Float, 16) => f16::ONE.to_bits().into(),
        (Encoding::Float, bits) => 15 << (bits - 5),
        _ => 1,
    }
}

pub(super) fn decode(field: Field, bits: &[u32], values: &mut [f64]) {
    let unused = 32 - field.bits;
    let signed = |bits: u32| f64::from((bits << unused) as i32 >> unused);
    let half = |bits: u32| f64::from(f16::from_bits(bits as u16).to_f32());
    match (field.encoding, field.bits) {
        (Encoding::Unorm, width) => map(bits, values, |bits| f64::from(bits) / unsigned_max(width)),
        (Encoding::Snorm, width) => map(bits, values, |bits| clamped(signed(bits) / signed_max(width), -1.0, 1.0)),
        (Encoding::Uint, _) => map(bits, values, f64::from),
        (Encoding::Sint, _) => map(bits, values, signed),
        (Encoding::Float, 32) => map(bits, values, |bits| f32::from_bits(bits).into()),
        (Encoding::Float, 16) => map(bits, values, half),
        // The unsigned floats are halves without the sign and the last bits.
        (Encoding::Float, width) => map(bits, values, |bits| half(bits << (15 - width))),
        (Encoding::SharedExponent(index), _) => {
            map(bits, values, |word| f64::from(word >> (9 * index) & 511) * power_of_two((word >> 27) as i32 - 24));
        }
    }
    // A float is too coarse to give a wider integer type the bits that the intended format would.
    if let Limit::Unorm(_) | Limit::Snorm(_) = field.limit {
        restrict(field, values);
    }
}

/// Makes values ones that the intended format could hold.
fn restrict(field: Field, values: &mut [f64]) {
    let mut quantize = |low: f64, steps: f64| {
        values.iter_mut().for_each(|value| *value = (clamped(*value, low, 1.0) * steps + ROUNDER - ROUNDER) / steps);
    };
    match field.limit {
        Limit::None => {}
        Limit::Unorm(bits) => quantize(0.0, unsigned_max(bits)),
        Limit::Snorm(bits) => quantize(-1.0, signed_max(bits)),
        Limit::Integer(bits) if field.encoding == Encoding::Uint => clamp(values, 0.0, unsigned_max(bits)),
        Limit::Integer(bits) => clamp(values, -signed_max(bits) - 1.0, signed_max(bits)),
        Limit::NonNegative => values.iter_mut().filter(|value| **value <= 0.0).for_each(|value| *value = 0.0),
        Limit::UnitRange => clamp(values, 0.0, 1.0),
    }
}

/// Bits above the field's width are left for the caller to mask. Shared exponents need [`encode_shared_exponent`].
pub(super) fn encode(field: Field, values: &mut [f64], bits: &mut [u32]) {
    restrict(field, values);
    let values = &*values;
    let mut scaled =
        |scale: f64, low: f64, high: f64| map(values, bits, |value| rounded(clamped(value * scale, low, high)));
    match (field.encoding, field.bits) {
        // Indices are masked instead of clamped (table 18.2).
        (Encoding::Uint, _) if field.role == Role::Index => map(values, bits, |value| value as i64 as u32),
        (Encoding::Sint, _) if field.role == Role::Index => {
            map(values, bits, |value| value as i64 as u32 & field.mask() >> 1)
        }
        (Encoding::Unorm, width) => scaled(unsigned_max(width), 0.0, unsigned_max(width)),
        (Encoding::Snorm, width) => scaled(signed_max(width), -signed_max(width), signed_max(width)),
        (Encoding::Uint, width) => scaled(1.0, 0.0, unsigned_max(width)),
        (Encoding::Sint, width) => scaled(1.0, -signed_max(width) - 1.0, signed_max(width)),
        (_, 32) => map(values, bits, |value| (value as f32).to_bits()),
        (_, 16) => map(values, bits, |value| f16::from_f32(value as f32).to_bits().into()),
        (_, width) => map(values, bits, |value| encode_unsigned_float(value, u32::from(width) - 5)),
    }
}

/// An 11- or 10-bit float. Finite values stay finite (section 2.3.4.3).
fn encode_unsigned_float(value: f64, mantissa_bits: u32) -> u32 {
    let infinity = 31 << mantissa_bits;
    if value.is_nan() {
        return infinity | 1 << (mantissa_bits - 1);
    }
    if value == f64::INFINITY {
        return infinity;
    }
    let value = clamped(value, 0.0, 65536.0);
    let exponent = floor_log2(value).max(-14);
    // The leading 1 of a normal number, or a mantissa that rounds up, carries into the exponent.
    let mantissa = rounded(value * power_of_two(mantissa_bits as i32 - exponent));
    ((((exponent + 14) as u32) << mantissa_bits) + mantissa).min(infinity - 1)
}

fn floor_log2(non_negative: f64) -> i32 {
    (non_negative.to_bits() >> 52) as i32 - 1023
}

pub(super) fn encode_shared_exponent(color: [f64; 3]) -> u32 {
    let color = color.map(|value| clamped(value, 0.0, SHARED_EXPONENT_MAX));
    let mantissa = |value: f64, exponent: i32| (value * power_of_two(24 - exponent) + 0.5) as u32;
    let largest = color[0].max(color[1]).max(color[2]);
    let mut exponent = floor_log2(largest).max(-16) + 16;
    if mantissa(largest, exponent) == 512 {
        exponent += 1;
    }
    let [red, green, blue] = color.map(|value| mantissa(value, exponent));
    (exponent as u32) << 27 | blue << 18 | green << 9 | red
}
