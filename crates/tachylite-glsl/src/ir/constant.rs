//! Values known at compile time. The expression that holds one gives its type.

use std::sync::Arc;

use smallvec::SmallVec;

use super::Scalar;

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Value {
    Bool(bool),
    Int(i32),
    Uint(u32),
    Float(f32),
    Double(f64),
    Int64(i64),
    Uint64(u64),
}

pub type Components = SmallVec<[Value; 4]>;

#[derive(Debug, Clone, PartialEq)]
pub enum Constant {
    /// A scalar, a vector, or a matrix in column-major order.
    Components(Components),
    /// The elements of an array or the fields of a struct. All uses of one `const` variable share
    /// the allocation.
    Aggregate(Arc<[Constant]>),
}

impl Value {
    pub fn scalar(self) -> Scalar {
        match self {
            Self::Bool(_) => Scalar::Bool,
            Self::Int(_) => Scalar::Int,
            Self::Uint(_) => Scalar::Uint,
            Self::Float(_) => Scalar::Float,
            Self::Double(_) => Scalar::Double,
            Self::Int64(_) => Scalar::Int64,
            Self::Uint64(_) => Scalar::Uint64,
        }
    }

    /// Exact for all but 64-bit integers; `true` is 1.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Bool(value) => f64::from(u8::from(value)),
            Self::Int(value) => f64::from(value),
            Self::Uint(value) => f64::from(value),
            Self::Float(value) => f64::from(value),
            Self::Double(value) => value,
            Self::Int64(value) => value as f64,
            Self::Uint64(value) => value as f64,
        }
    }

    /// Exact for integers; floating-point values are truncated.
    pub fn to_i128(self) -> i128 {
        match self {
            Self::Int64(value) => value.into(),
            Self::Uint64(value) => value.into(),
            _ => self.to_f64() as i128,
        }
    }

    /// The low 64 bits of that.
    pub fn to_i64(self) -> i64 {
        self.to_i128() as i64
    }

    /// Converts as a constructor does (GLSL 4.60 section 5.4.1).
    pub fn convert(self, to: Scalar) -> Self {
        match to {
            Scalar::Bool => Self::Bool(self.to_f64() != 0.0),
            Scalar::Int => Self::Int(self.to_i64() as i32),
            Scalar::Uint => Self::Uint(self.to_i64() as u32),
            Scalar::Int64 => Self::Int64(self.to_i64()),
            Scalar::Uint64 => Self::Uint64(self.to_i128() as u64),
            Scalar::Float if self.scalar().is_integer() => Self::Float(self.to_i128() as f32),
            Scalar::Float => Self::Float(self.to_f64() as f32),
            Scalar::Double => Self::Double(self.to_f64()),
        }
    }
}

impl Constant {
    /// The components of a scalar, vector or matrix; empty for an aggregate.
    pub fn components(&self) -> &[Value] {
        match self {
            Self::Components(components) => components,
            Self::Aggregate(_) => &[],
        }
    }
}

impl From<Value> for Constant {
    fn from(value: Value) -> Self {
        Self::Components(smallvec::smallvec![value])
    }
}
