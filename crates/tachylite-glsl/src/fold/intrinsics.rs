//! The built-in functions on constants, by the formulas of GLSL 4.60 chapter 8.

use super::linear::{self, build, dot};
use super::{Operand, bits};
use crate::ir::{Components, IntegerOp, Intrinsic, Scalar, Type, Value};

/// `None` for a function that is never a constant expression.
fn integer_function(op: IntegerOp, x: Value, y: Value) -> i128 {
    let (bits, is_signed) = (if x.scalar().is_64_bit() { 64 } else { 32 }, x.scalar().is_signed_integer());
    let (least, x, y) = (if is_signed { -1 << (bits - 1) } else { 0 }, x.to_i128(), y.to_i128());
    let saturate = |value: i128| value.clamp(least, least + (1 << bits) - 1);
    match op {
        IntegerOp::LeadingZeros => (x as u32).leading_zeros().into(),
        IntegerOp::TrailingZeros => (x as u32).trailing_zeros().into(),
        IntegerOp::Difference => (x - y).abs(),
        IntegerOp::SaturatedSum => saturate(x + y),
        IntegerOp::SaturatedDifference => saturate(x - y),
        IntegerOp::Average => (x + y) >> 1,
        IntegerOp::RoundedAverage => (x + y + 1) >> 1,
        IntegerOp::ShortProduct => x * if is_signed { i128::from(y as i16) } else { i128::from(y as u16) },
    }
}

pub fn evaluate(function: Intrinsic, operands: &[Operand], ty: &Type) -> Option<Components> {
    if let (Intrinsic::Integer(op), Some(scalar)) = (function, ty.scalar()) {
        let pairs = operands[0].values.iter().zip(operands.last()?.values);
        return Some(pairs.map(|(x, y)| Value::Int64(integer_function(op, *x, *y) as i64).convert(scalar)).collect());
    }
    if let Some((formula, scalar)) = of_integers(function).zip(ty.scalar().filter(|scalar| scalar.is_integer())) {
        let argument =
            |index: usize, row: usize| operands.get(index).map_or(0, |operand| operand.values[row].to_i128());
        let result = |row| Value::Int64(formula(argument(0, row), argument(1, row), argument(2, row)) as i64);
        return Some((0..ty.components().into()).map(|row| result(row).convert(scalar)).collect());
    }
    if let Some(formula) = per_component(function) {
        let argument = |index: usize, row| operands.get(index).map_or(0.0, |operand| operand.at(row));
        return Some(build(ty, |_, row| formula(argument(0, row), argument(1, row), argument(2, row))));
    }
    let scalar = |value: f64| build(ty, |_, _| value);
    Some(match (function, operands) {
        (Intrinsic::Ldexp, &[x, exponent]) => build(ty, |_, row| {
            // In two steps, since the power of two alone can overflow where the product does not.
            let half = exponent.at(row) / 2.0;
            let product = x.at(row) * half.floor().exp2() * half.ceil().exp2();
            // GPUs flush single-precision denormals.
            let flushes = ty.scalar() == Some(Scalar::Float) && product.abs() < f32::MIN_POSITIVE.into();
            if flushes { 0.0f64.copysign(product) } else { product }
        }),
        (Intrinsic::Length, &[x]) => scalar(dot(x, x).sqrt()),
        (Intrinsic::Distance, &[p, q]) => {
            scalar(p.reals().zip(q.reals()).map(|(p, q)| (p - q) * (p - q)).sum::<f64>().sqrt())
        }
        (Intrinsic::Dot, &[x, y]) => scalar(dot(x, y)),
        (Intrinsic::Cross, &[x, y]) => build(ty, |_, row| {
            let (next, last) = ((row + 1) % 3, (row + 2) % 3);
            x.at(next) * y.at(last) - y.at(next) * x.at(last)
        }),
        (Intrinsic::Normalize, &[x]) => build(ty, |_, row| x.at(row) / dot(x, x).sqrt()),
        (Intrinsic::FaceForward, &[normal, incident, reference]) => {
            build(ty, |_, row| if dot(reference, incident) < 0.0 { normal.at(row) } else { -normal.at(row) })
        }
        (Intrinsic::Reflect, &[incident, normal]) => {
            build(ty, |_, row| incident.at(row) - 2.0 * dot(normal, incident) * normal.at(row))
        }
        (Intrinsic::Refract, &[incident, normal, eta]) => {
            let (eta, cosine) = (eta.at(0), dot(normal, incident));
            let k = 1.0 - eta * eta * (1.0 - cosine * cosine);
            build(
                ty,
                |_, row| {
                    if k < 0.0 { 0.0 } else { eta * incident.at(row) - (eta * cosine + k.sqrt()) * normal.at(row) }
                },
            )
        }
        (Intrinsic::OuterProduct, &[left, right]) => build(ty, |column, row| left.at(row) * right.at(column)),
        (Intrinsic::Transpose, &[matrix]) => build(ty, |column, row| matrix.cell(row, column)),
        (Intrinsic::Determinant, &[matrix]) => scalar(linear::determinant(matrix)),
        (Intrinsic::Inverse, &[matrix]) => linear::inverse(matrix),
        (Intrinsic::Any, &[x]) => scalar(x.reals().any(|value| value != 0.0).into()),
        (Intrinsic::All, &[x]) => scalar(x.reals().all(|value| value != 0.0).into()),
        _ => return bits::evaluate(function, operands, ty),
    })
}

fn of_integers(function: Intrinsic) -> Option<fn(i128, i128, i128) -> i128> {
    use Intrinsic::*;
    Some(match function {
        Abs => |x, _, _| x.abs(),
        Sign => |x, _, _| x.signum(),
        Min => |x, y, _| x.min(y),
        Max => |x, y, _| x.max(y),
        Clamp => |x, low, high| x.max(low).min(high),
        MixSelect => |x, y, a| if a == 0 { x } else { y },
        Min3 => |x, y, z| x.min(y).min(z),
        Max3 => |x, y, z| x.max(y).max(z),
        Mid3 => |x, y, z| z.max(x.min(y)).min(x.max(y)),
        _ => return None,
    })
}

/// A formula of up to three arguments; those that the function lacks are zero.
fn per_component(function: Intrinsic) -> Option<fn(f64, f64, f64) -> f64> {
    use Intrinsic::*;
    Some(match function {
        Radians => |x, _, _| x.to_radians(),
        Degrees => |x, _, _| x.to_degrees(),
        Sin => |x, _, _| x.sin(),
        Cos => |x, _, _| x.cos(),
        Tan => |x, _, _| x.tan(),
        Asin => |x, _, _| x.asin(),
        Acos => |x, _, _| x.acos(),
        Atan => |x, _, _| x.atan(),
        Atan2 => |y, x, _| y.atan2(x),
        Sinh => |x, _, _| x.sinh(),
        Cosh => |x, _, _| x.cosh(),
        Tanh => |x, _, _| x.tanh(),
        // The standard library's calls `hypot`, which alone would need glibc 2.35.
        Asinh => |x, _, _| (x.abs() + x * x / (1.0 + (1.0 + x * x).sqrt())).ln_1p().copysign(x),
        Acosh => |x, _, _| x.acosh(),
        Atanh => |x, _, _| x.atanh(),
        Pow => |x, y, _| x.powf(y),
        Exp => |x, _, _| x.exp(),
        Log => |x, _, _| x.ln(),
        Exp2 => |x, _, _| x.exp2(),
        Log2 => |x, _, _| x.log2(),
        Sqrt => |x, _, _| x.sqrt(),
        InverseSqrt => |x, _, _| x.sqrt().recip(),
        Abs => |x, _, _| x.abs(),
        Sign => |x, _, _| f64::from(x > 0.0) - f64::from(x < 0.0),
        Floor => |x, _, _| x.floor(),
        Trunc => |x, _, _| x.trunc(),
        Round | RoundEven => |x, _, _| x.round_ties_even(),
        Ceil => |x, _, _| x.ceil(),
        Fract => |x, _, _| x - x.floor(),
        Mod => |x, y, _| x - y * (x / y).floor(),
        Min => |x, y, _| x.min(y),
        Max => |x, y, _| x.max(y),
        Clamp => |x, low, high| x.max(low).min(high),
        Min3 => |x, y, z| x.min(y).min(z),
        Max3 => |x, y, z| x.max(y).max(z),
        Mid3 => |x, y, z| z.max(x.min(y)).min(x.max(y)),
        Mix => |x, y, a| x * (1.0 - a) + y * a,
        MixSelect => |x, y, a| if a == 0.0 { x } else { y },
        Step => |edge, x, _| f64::from(x >= edge),
        SmoothStep => |low, high, x| {
            let t = ((x - low) / (high - low)).clamp(0.0, 1.0);
            t * t * (3.0 - 2.0 * t)
        },
        IsNan => |x, _, _| x.is_nan().into(),
        IsInf => |x, _, _| x.is_infinite().into(),
        Fma => |a, b, c| a.mul_add(b, c),
        DFdx | DFdy | Fwidth | DFdxFine | DFdyFine | FwidthFine | DFdxCoarse | DFdyCoarse | FwidthCoarse => {
            |_, _, _| 0.0
        }
        _ => return None,
    })
}
