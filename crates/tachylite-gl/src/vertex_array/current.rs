//! The value that an attribute has when its array is disabled (section 10.2).

use super::AttributeType;
use crate::value::{Scalar, Value};
use crate::{Result, error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CurrentValue {
    Float([f32; 4]),
    Int([i32; 4]),
    Uint([u32; 4]),
    Double([f64; 4]),
}

impl Default for CurrentValue {
    fn default() -> Self {
        Self::Float([0.0, 0.0, 0.0, 1.0])
    }
}

impl CurrentValue {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Float(value) => bytemuck::bytes_of(value),
            Self::Int(value) => bytemuck::bytes_of(value),
            Self::Uint(value) => bytemuck::bytes_of(value),
            Self::Double(value) => bytemuck::bytes_of(value),
        }
    }

    pub fn to_value(self) -> Value {
        match self {
            Self::Float(value) => value.into(),
            Self::Int(value) => value.into(),
            Self::Uint(value) => value.map(Scalar::Bits).into(),
            Self::Double(value) => value.into(),
        }
    }
}

/// A C type in which attribute values are given.
pub trait Component: Copy {
    fn to_float(self) -> f32;

    /// An integer mapped to [0, 1] or [-1, 1] (equations 2.1 and 2.2). Floats are unchanged.
    fn normalize(self) -> f32;
}

macro_rules! components {
    ($($type:ty: $max:expr),*) => {$(
        impl Component for $type {
            #[inline]
            fn to_float(self) -> f32 {
                self as f32
            }

            #[inline]
            fn normalize(self) -> f32 {
                let max: Option<$type> = $max;
                max.map_or(self as f32, |max| (self as f32 / max as f32).max(-1.0))
            }
        }
    )*};
}

components!(i8: Some(i8::MAX), u8: Some(u8::MAX), i16: Some(i16::MAX), u16: Some(u16::MAX));
components!(i32: Some(i32::MAX), u32: Some(u32::MAX), f32: None, f64: None);

/// Fills the components that were not given from (0, 0, 0, 1).
#[inline]
pub fn widen<T: Copy + From<u8>>(given: &[T]) -> [T; 4] {
    std::array::from_fn(|index| given.get(index).copied().unwrap_or(T::from(u8::from(index == 3))))
}

/// The components of a word of a packed type, as the `P` commands take.
pub fn unpack(ty: AttributeType, normalized: bool, word: u32) -> Result<[f32; 4]> {
    const FIELDS: [(u32, u32); 4] = [(0, 10), (10, 10), (20, 10), (30, 2)];
    let unsigned = |(shift, bits): (u32, u32)| word >> shift & ((1 << bits) - 1);
    let scale = |value: f32, bits: u32| if normalized { (value / ((1 << bits) - 1) as f32).max(-1.0) } else { value };
    // The small floats are halves with no sign and a shorter mantissa.
    let small_float = |field: (u32, u32)| half::f16::from_bits((unsigned(field) << (15 - field.1)) as u16).to_f32();
    match ty {
        AttributeType::UnsignedInt2101010 => Ok(FIELDS.map(|field| scale(unsigned(field) as f32, field.1))),
        AttributeType::Int2101010 => Ok(FIELDS
            .map(|(shift, bits)| scale(((word << (32 - shift - bits)).cast_signed() >> (32 - bits)) as f32, bits - 1))),
        AttributeType::UnsignedFloat101111 => Ok(widen(&[(0, 11), (11, 11), (22, 10)].map(small_float))),
        _ => Err(error!(InvalidEnum, "{ty} is not a packed type")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_words_unpack_with_their_sign_and_scale() {
        let word = 0b10_1000000000_0111111111_1111111111;
        assert_eq!(unpack(AttributeType::Int2101010, false, word).unwrap(), [-1.0, 511.0, -512.0, -2.0]);
        assert_eq!(unpack(AttributeType::Int2101010, true, word).unwrap()[1..], [1.0, -1.0, -1.0]);
        assert_eq!(unpack(AttributeType::UnsignedInt2101010, true, u32::MAX).unwrap(), [1.0; 4]);
        let ones = 15 << 6 | 15 << 17 | 15 << 27;
        assert_eq!(unpack(AttributeType::UnsignedFloat101111, false, ones).unwrap(), [1.0; 4]);
    }
}
