//! The built-in functions that work on a constant's bits: casts, packing and bit fields.

use half::f16;
use smallvec::smallvec;

use super::operators::integer;
use super::{Operand, narrow};
use crate::ir::{Components, Intrinsic, Scalar, Type, Value};
use crate::link::shape::scalar_words;

pub fn evaluate(function: Intrinsic, operands: &[Operand], ty: &Type) -> Option<Components> {
    use Intrinsic::*;
    let first = operands[0];
    let each = |formula: &dyn Fn(Value) -> Value| first.values.iter().map(|value| formula(*value)).collect();
    let word = bits(*first.values.first()?);
    Some(match function {
        BitCast | PackDouble2x32 | UnpackDouble2x32 => reinterpret(first, ty.scalar()?),
        PackUnorm2x16 => pack(first, |x| (x.clamp(0.0, 1.0) * 65535.0).round_ties_even() as i32),
        PackSnorm2x16 => pack(first, |x| (x.clamp(-1.0, 1.0) * 32767.0).round_ties_even() as i32),
        PackUnorm4x8 => pack(first, |x| (x.clamp(0.0, 1.0) * 255.0).round_ties_even() as i32),
        PackSnorm4x8 => pack(first, |x| (x.clamp(-1.0, 1.0) * 127.0).round_ties_even() as i32),
        PackHalf2x16 => pack(first, |x| f16::from_f32(x).to_bits().into()),
        UnpackUnorm2x16 => unpack(word, ty, |field| f64::from(field as u16) / 65535.0),
        UnpackSnorm2x16 => unpack(word, ty, |field| (f64::from(field as i16) / 32767.0).max(-1.0)),
        UnpackUnorm4x8 => unpack(word, ty, |field| f64::from(field as u8) / 255.0),
        UnpackSnorm4x8 => unpack(word, ty, |field| (f64::from(field as i8) / 127.0).max(-1.0)),
        UnpackHalf2x16 => unpack(word, ty, |field| f16::from_bits(field as u16).to_f64()),
        BitfieldExtract => {
            let (offset, count) = field(operands[1], operands[2]);
            each(&|value| match value {
                _ if count == 0 => integer(0, value),
                Value::Int(value) => Value::Int(value << (32 - offset - count) >> (32 - count)),
                _ => Value::Uint(bits(value) << (32 - offset - count) >> (32 - count)),
            })
        }
        BitfieldInsert => {
            let (offset, count) = field(operands[2], operands[3]);
            let mask = ((1 << count) - 1) << offset;
            let insert = |(base, insert): (&Value, &Value)| {
                integer(base.to_i64() & !mask | (insert.to_i64() << offset) & mask, *base)
            };
            first.values.iter().zip(operands[1].values).map(insert).collect()
        }
        BitfieldReverse => each(&|value| integer(bits(value).reverse_bits().into(), value)),
        BitCount => each(&|value| Value::Int(bits(value).count_ones() as i32)),
        FindLsb => each(&|value| Value::Int(if bits(value) == 0 { -1 } else { bits(value).trailing_zeros() as i32 })),
        FindMsb => each(&|value| {
            let magnitude = if value.to_i64() < 0 { !bits(value) } else { bits(value) };
            Value::Int(31 - magnitude.leading_zeros() as i32)
        }),
        _ => return None,
    })
}

fn bits(value: Value) -> u32 {
    match value {
        Value::Float(value) => value.to_bits(),
        _ => value.to_i64() as u32,
    }
}

/// The same words, lowest first, as components of another type.
fn reinterpret(source: Operand, scalar: Scalar) -> Components {
    let split = |value: &Value| {
        let all = match *value {
            Value::Double(value) => value.to_bits(),
            Value::Float(value) => value.to_bits().into(),
            _ => value.to_i64().cast_unsigned(),
        };
        [all as u32, (all >> 32) as u32].into_iter().take(scalar_words(value.scalar()) as usize)
    };
    let words: Vec<u32> = source.values.iter().flat_map(split).collect();
    let join = |words: &[u32]| {
        let all = words.iter().rev().fold(0, |all, word| all << 32 | u64::from(*word));
        match scalar {
            Scalar::Double => Value::Double(f64::from_bits(all)),
            Scalar::Float => Value::Float(f32::from_bits(all as u32)),
            _ => Value::Uint64(all).convert(scalar),
        }
    };
    words.chunks(scalar_words(scalar) as usize).map(join).collect()
}

/// A bit field's offset and width, or an empty field where it does not fit in 32 bits.
fn field(offset: Operand, count: Operand) -> (u32, u32) {
    let (offset, count) = (bits(offset.values[0]), bits(count.values[0]));
    if offset < 32 && count <= 32 - offset { (offset, count) } else { (0, 0) }
}

/// The first component goes to the lowest bits.
fn pack(vector: Operand, encode: fn(f32) -> i32) -> Components {
    let width = 32 / vector.values.len();
    let fields =
        vector.reals().enumerate().map(|(index, x)| (encode(x as f32) as u32 & ((1 << width) - 1)) << (index * width));
    smallvec![Value::Uint(fields.sum())]
}

fn unpack(word: u32, ty: &Type, decode: fn(u32) -> f64) -> Components {
    let count = ty.components();
    narrow((0..count).map(|index| decode(word >> (index * (32 / count)))), ty)
}
