//! The answer to a query, and its conversion to the type that the program asked in (section 2.2.2).

use smallvec::SmallVec;
use tachylite_spec::GlEnum;

use crate::Name;

/// One component of a piece of state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Integer(i64),
    Unsigned(u64),
    /// A name or a word of bits, which a signed query returns bit for bit. Other unsigned state is clamped to fit.
    Bits(u32),
    Float(f64),
    /// A colour, depth or normal: an integer query maps 1.0 to the largest integer.
    Normalized(f64),
}

impl Scalar {
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Unsigned(value) => value as f64,
            Self::Bits(value) => value.into(),
            Self::Float(value) | Self::Normalized(value) => value,
        }
    }

    pub fn to_i64(self) -> i64 {
        match self {
            Self::Integer(value) => value,
            Self::Unsigned(value) => value.try_into().unwrap_or(i64::MAX),
            Self::Bits(value) => value.into(),
            Self::Float(value) => value.round() as i64,
            Self::Normalized(value) => (value.clamp(-1.0, 1.0) * f64::from(i32::MAX)).round() as i64,
        }
    }
}

/// A C type that queries are made in. `u8` is `GLboolean`.
pub trait QueryType: Copy {
    fn from_scalar(scalar: Scalar) -> Self;
}

macro_rules! query_types {
    ($($type:ty: |$scalar:ident| $conversion:expr;)*) => {$(
        impl QueryType for $type {
            fn from_scalar($scalar: Scalar) -> Self {
                $conversion
            }
        }
    )*};
}

query_types! {
    u8: |scalar| (scalar.to_f64() != 0.0).into();
    i32: |scalar| match scalar {
        Scalar::Bits(bits) => bits.cast_signed(),
        _ => scalar.to_i64().clamp(i32::MIN.into(), i32::MAX.into()) as i32,
    };
    u32: |scalar| scalar.to_i64().clamp(0, u32::MAX.into()) as u32;
    i64: |scalar| scalar.to_i64();
    u64: |scalar| match scalar {
        Scalar::Unsigned(value) => value,
        _ => scalar.to_i64().max(0).cast_unsigned(),
    };
    f32: |scalar| scalar.to_f64() as f32;
    f64: |scalar| scalar.to_f64();
}

macro_rules! scalars {
    ($($type:ty: |$value:ident| $scalar:expr;)*) => {$(
        impl From<$type> for Scalar {
            fn from($value: $type) -> Self {
                $scalar
            }
        }

        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::from([value])
            }
        }
    )*};
}

scalars! {
    bool: |value| Scalar::Integer(value.into());
    u8: |value| Scalar::Integer(value.into());
    i32: |value| Scalar::Integer(value.into());
    u32: |value| Scalar::Integer(value.into());
    i64: |value| Scalar::Integer(value);
    u64: |value| Scalar::Unsigned(value);
    usize: |value| Scalar::Integer(value.try_into().unwrap_or(i64::MAX));
    f32: |value| Scalar::Float(value.into());
    f64: |value| Scalar::Float(value);
    Name: |name| Scalar::Bits(name.0);
}

/// A piece of state. Build one with `.into()` from a number, a name or an array of them, or by collecting.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Value(pub SmallVec<[Scalar; 4]>);

impl Value {
    pub fn of_enum(member: impl GlEnum) -> Self {
        member.to_gl().into()
    }

    pub fn bits(bits: u32) -> Self {
        Scalar::Bits(bits).into()
    }

    pub fn normalized<T: Into<f64>>(components: impl IntoIterator<Item = T>) -> Self {
        components.into_iter().map(|component| Scalar::Normalized(component.into())).collect()
    }

    pub fn components<T: QueryType>(&self) -> impl ExactSizeIterator<Item = T> {
        self.0.iter().map(|&scalar| T::from_scalar(scalar))
    }
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Self {
        Self::from([scalar])
    }
}

impl<T: Into<Scalar>, const N: usize> From<[T; N]> for Value {
    fn from(components: [T; N]) -> Self {
        components.into_iter().collect()
    }
}

impl<T: Into<Scalar>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(components: I) -> Self {
        Self(components.into_iter().map(Into::into).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integer_queries_round_scale_and_saturate() {
        let as_i32 = |value: Value| value.components::<i32>().collect::<Vec<_>>();
        assert_eq!(as_i32([1.5f32, -0.4].into()), [2, 0]);
        assert_eq!(as_i32(Value::normalized([1.0, 0.0, -2.0])), [i32::MAX, 0, -i32::MAX]);
        assert_eq!(as_i32(u64::MAX.into()), [i32::MAX]);
        assert_eq!(as_i32(Value::bits(u32::MAX)), [-1]);
    }
}
