//! The types and shapes in which uniform values are given (section 7.6.1).

use bytemuck::Pod;
use tachylite_glsl::ir::Scalar;

/// A C type in which uniform values are given.
pub trait UniformType: Pod + Default + PartialEq {
    const SCALAR: Scalar;
}

impl UniformType for f32 {
    const SCALAR: Scalar = Scalar::Float;
}

impl UniformType for f64 {
    const SCALAR: Scalar = Scalar::Double;
}

impl UniformType for i32 {
    const SCALAR: Scalar = Scalar::Int;
}

impl UniformType for i64 {
    const SCALAR: Scalar = Scalar::Int64;
}

impl UniformType for u64 {
    const SCALAR: Scalar = Scalar::Uint64;
}

impl UniformType for u32 {
    const SCALAR: Scalar = Scalar::Uint;
}

/// The shape of one element that a `glUniform*` command gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub columns: u8,
    pub rows: u8,
    pub row_major: bool,
}

impl Shape {
    pub const fn vector(rows: u8) -> Self {
        Self { columns: 1, rows, row_major: false }
    }

    pub const fn components(self) -> usize {
        self.columns as usize * self.rows as usize
    }
}
