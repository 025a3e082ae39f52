//! The operators on constants. Integers wrap.

use super::{Operand, linear};
use crate::ir::{BinaryOp, Components, Constant, Type, UnaryOp, Value};

pub fn unary(op: UnaryOp, value: Value) -> Value {
    match (op, value) {
        (UnaryOp::LogicalNot, _) => Value::Bool(value == Value::Bool(false)),
        (UnaryOp::BitNot, _) => integer(!value.to_i64(), value),
        (UnaryOp::Negate, Value::Float(value)) => Value::Float(-value),
        (UnaryOp::Negate, Value::Double(value)) => Value::Double(-value),
        (UnaryOp::Negate, _) => integer(value.to_i64().wrapping_neg(), value),
    }
}

/// As many of the low bits as the type of `like` has.
pub fn integer(value: i64, like: Value) -> Value {
    Value::Int64(value).convert(like.scalar())
}

/// The result of the two operators that compare whole values; `None` for the others.
pub fn equality(op: BinaryOp, left: &Constant, right: &Constant) -> Option<bool> {
    match op {
        BinaryOp::AllEqual => Some(left == right),
        BinaryOp::AnyNotEqual => Some(left != right),
        _ => None,
    }
}

pub fn binary(op: BinaryOp, left: Operand, right: Operand, ty: &Type) -> Components {
    if op == BinaryOp::MatrixMultiply {
        return linear::multiply(left, right, ty);
    }
    left.values.iter().zip(right.values).map(|(left, right)| component(op, *left, *right)).collect()
}

fn component(op: BinaryOp, left: Value, right: Value) -> Value {
    let (a, b) = (left.to_i64(), right.to_i64());
    let (x, y) = (left.to_f64(), right.to_f64());
    let real = |value| Value::Double(value).convert(left.scalar());
    let count = b & if left.scalar().is_64_bit() { 63 } else { 31 };
    let is_real = left.scalar().is_floating();
    match op {
        BinaryOp::Add if is_real => real(x + y),
        BinaryOp::Subtract if is_real => real(x - y),
        BinaryOp::Multiply | BinaryOp::MatrixMultiply if is_real => real(x * y),
        BinaryOp::Divide if is_real => real(x / y),
        BinaryOp::Add => integer(a.wrapping_add(b), left),
        BinaryOp::Subtract => integer(a.wrapping_sub(b), left),
        BinaryOp::Multiply | BinaryOp::MatrixMultiply => integer(a.wrapping_mul(b), left),
        BinaryOp::Divide => integer(left.to_i128().checked_div(right.to_i128()).unwrap_or(0) as i64, left),
        BinaryOp::Remainder => integer(left.to_i128().checked_rem(right.to_i128()).unwrap_or(0) as i64, left),
        BinaryOp::BitAnd | BinaryOp::LogicalAnd => integer(a & b, left),
        BinaryOp::BitOr | BinaryOp::LogicalOr => integer(a | b, left),
        BinaryOp::BitXor | BinaryOp::LogicalXor => integer(a ^ b, left),
        BinaryOp::ShiftLeft => integer(a << count, left),
        BinaryOp::ShiftRight => integer((left.to_i128() >> count) as i64, left),
        BinaryOp::Less => Value::Bool(left < right),
        BinaryOp::LessEqual => Value::Bool(left <= right),
        BinaryOp::Greater => Value::Bool(left > right),
        BinaryOp::GreaterEqual => Value::Bool(left >= right),
        BinaryOp::Equal | BinaryOp::AllEqual => Value::Bool(left == right),
        BinaryOp::NotEqual | BinaryOp::AnyNotEqual => Value::Bool(left != right),
    }
}
