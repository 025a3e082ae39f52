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
        }
    }

    /// Exact for every kind of value; `true` is 1.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Bool(value) => f64::from(u8::from(value)),
            Self::Int(value) => f64::from(value),
            Self::Uint(value) => f64::from(value),
            Self::Float(value) => f64::from(value),
            Self::Double(value) => value,
        }
    }

    /// Exact for integers; floating-point values are truncated.
    pub fn to_i64(self) -> i64 {
        self.to_f64() as i64
    }

    /// Converts as a constructor does (GLSL 4.60 section 5.4.1).
    pub fn convert(self, to: Scalar) -> Self {
        match to {
            Scalar::Bool => Self::Bool(self.to_f64() != 0.0),
            Scalar::Int => Self::Int(self.to_i64() as i32),
            Scalar::Uint => Self::Uint(self.to_i64() as u32),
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
