//! Evaluates constant expressions (GLSL 4.60 section 4.3.3), built-in functions included.
//!
//! Where GLSL leaves a result undefined, as for a division by zero, some value comes out.

mod bits;
mod intrinsics;
mod linear;
mod operators;

use smallvec::SmallVec;

use crate::ir::{Components, Constant, ExprId, ExprKind, Expression, Scalar, Type, Value};

/// A constant scalar, vector or matrix with its type.
#[derive(Clone, Copy)]
struct Operand<'e> {
    ty: &'e Type,
    values: &'e [Value],
}

/// The value of a new node of type `ty`, if its operands are constants and it has no effects.
pub fn evaluate(kind: &ExprKind, ty: &Type, expressions: &[Expression]) -> Option<Constant> {
    let constant = |id: &ExprId| match &expressions[id.index()].kind {
        ExprKind::Constant(constant) => Some(constant),
        _ => None,
    };
    let operand = |id: &ExprId| Some(Operand { ty: &expressions[id.index()].ty, values: constant(id)?.components() });
    let components: Components = match kind {
        ExprKind::Member { base, field } => return element(constant(base)?, *field as usize, ty),
        ExprKind::Index { base, index } => {
            return element(constant(base)?, usize::try_from(operand(index)?.values[0].to_i64()).ok()?, ty);
        }
        ExprKind::Select { condition, accept, reject } => {
            let (accept, reject) = (constant(accept)?, constant(reject)?);
            return Some(if operand(condition)?.values == [Value::Bool(true)] { accept } else { reject }.clone());
        }
        ExprKind::Construct(arguments) if ty.shape().is_none() => {
            return arguments.iter().map(|id| constant(id).cloned()).collect::<Option<_>>().map(Constant::Aggregate);
        }
        ExprKind::Construct(arguments) => {
            let operands: SmallVec<[Operand; 4]> = arguments.iter().map(operand).collect::<Option<_>>()?;
            operands.iter().flat_map(|operand| operand.values).copied().take(ty.components().into()).collect()
        }
        ExprKind::Swizzle { base, components } => {
            let base = operand(base)?;
            components.iter().map(|component| base.values[usize::from(*component)]).collect()
        }
        ExprKind::Convert(source) => {
            let scalar = ty.scalar()?;
            operand(source)?.values.iter().map(|value| value.convert(scalar)).collect()
        }
        ExprKind::Splat(source) => Components::from_elem(operand(source)?.values[0], ty.components().into()),
        ExprKind::Diagonal(source) => linear::diagonal(operand(source)?.values[0], ty),
        ExprKind::ResizeMatrix(source) => linear::resize(operand(source)?, ty),
        ExprKind::Unary { op, operand: source } => {
            operand(source)?.values.iter().map(|value| operators::unary(*op, *value)).collect()
        }
        ExprKind::Binary { op, left, right } => match operators::equality(*op, constant(left)?, constant(right)?) {
            Some(result) => return Some(Value::Bool(result).into()),
            None => operators::binary(*op, operand(left)?, operand(right)?, ty),
        },
        ExprKind::Intrinsic { function, arguments } if !arguments.is_empty() => {
            let operands: SmallVec<[Operand; 4]> = arguments.iter().map(operand).collect::<Option<_>>()?;
            intrinsics::evaluate(*function, &operands, ty)?
        }
        _ => return None,
    };
    Some(Constant::Components(components))
}

fn element(base: &Constant, index: usize, ty: &Type) -> Option<Constant> {
    match base {
        Constant::Aggregate(elements) => elements.get(index).cloned(),
        Constant::Components(values) => {
            values.chunks(ty.components().into()).nth(index).map(|part| Constant::Components(part.into()))
        }
    }
}

/// The constant of a scalar or vector type that is zero everywhere.
pub fn zero(ty: &Type) -> Constant {
    let zero = Value::Int(0).convert(ty.scalar().unwrap_or(Scalar::Float));
    Constant::Components(Components::from_elem(zero, ty.components().into()))
}

/// Rounds results that were worked out in double precision to the type's components.
fn narrow(values: impl IntoIterator<Item = f64>, ty: &Type) -> Components {
    let scalar = ty.scalar().unwrap_or(Scalar::Float);
    values.into_iter().map(|value| Value::Double(value).convert(scalar)).collect()
}

impl Operand<'_> {
    fn at(&self, index: usize) -> f64 {
        self.values[index].to_f64()
    }

    fn reals(&self) -> impl Iterator<Item = f64> {
        self.values.iter().map(|value| value.to_f64())
    }
}
