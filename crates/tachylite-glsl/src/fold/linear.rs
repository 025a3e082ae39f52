//! Linear algebra on constants. Matrices are in column-major order.

use super::{Operand, narrow};
use crate::ir::{Components, Type, Value};

fn shape(ty: &Type) -> (usize, usize) {
    let (columns, rows) = ty.shape().unwrap_or((1, 1));
    (columns.into(), rows.into())
}

/// Builds a value of type `ty` from a function of the column and the row.
pub fn build(ty: &Type, cell: impl Fn(usize, usize) -> f64) -> Components {
    let (columns, rows) = shape(ty);
    narrow((0..columns * rows).map(|index| cell(index / rows, index % rows)), ty)
}

impl Operand<'_> {
    pub fn cell(&self, column: usize, row: usize) -> f64 {
        self.at(column * shape(self.ty).1 + row)
    }
}

pub fn diagonal(value: Value, ty: &Type) -> Components {
    build(ty, |column, row| if column == row { value.to_f64() } else { 0.0 })
}

pub fn resize(source: Operand, ty: &Type) -> Components {
    let (columns, rows) = shape(source.ty);
    build(
        ty,
        |column, row| if column < columns && row < rows { source.cell(column, row) } else { f64::from(column == row) },
    )
}

pub fn multiply(left: Operand, right: Operand, ty: &Type) -> Components {
    let inner = 0..shape(right.ty).1;
    match left.ty {
        Type::Vector(..) => build(ty, |_, row| inner.clone().map(|k| left.at(k) * right.cell(row, k)).sum()),
        _ => build(ty, |column, row| inner.clone().map(|k| left.cell(k, row) * right.cell(column, k)).sum()),
    }
}

pub fn dot(left: Operand, right: Operand) -> f64 {
    left.reals().zip(right.reals()).map(|(x, y)| x * y).sum()
}

pub fn determinant(matrix: Operand) -> f64 {
    let all = (1 << shape(matrix.ty).0) - 1;
    minor(matrix, all, all)
}

pub fn inverse(matrix: Operand) -> Components {
    let all = (1 << shape(matrix.ty).0) - 1;
    let determinant = determinant(matrix);
    build(matrix.ty, |column, row| {
        sign(column + row) * minor(matrix, all ^ (1 << row), all ^ (1 << column)) / determinant
    })
}

fn sign(parity: usize) -> f64 {
    if parity.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// The determinant of the columns and rows whose bits are set, by expansion along a column.
fn minor(matrix: Operand, columns: u8, rows: u8) -> f64 {
    if columns == 0 {
        return 1.0;
    }
    let column = columns.trailing_zeros() as usize;
    let term = |(place, row): (usize, usize)| {
        sign(place) * matrix.cell(column, row) * minor(matrix, columns ^ (1 << column), rows ^ (1 << row))
    };
    (0..4).filter(|row| rows & (1 << row) != 0).enumerate().map(term).sum()
}
