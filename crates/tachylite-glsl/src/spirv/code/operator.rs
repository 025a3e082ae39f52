//! Unary and binary operators on values.

use spirv::Op;

use crate::ir::{BinaryOp, ExprId, ExprKind, Scalar, Type, UnaryOp};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::Id;

/// Chooses among the instructions for floating-point, signed and unsigned components.
pub(super) fn by_scalar<T>(ty: &Type, floating: T, signed: T, unsigned: T) -> T {
    match ty.scalar() {
        Some(Scalar::Int | Scalar::Int64) => signed,
        Some(Scalar::Uint | Scalar::Uint64) => unsigned,
        _ => floating,
    }
}

impl Generator<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, ty: &Type, value: Id) -> Id {
        if self.is_emulated(ty) {
            return self.library_call("Negate", ty, &[(ty, value)]);
        }
        let op = match op {
            UnaryOp::Negate => by_scalar(ty, Op::FNegate, Op::SNegate, Op::SNegate),
            UnaryOp::LogicalNot => Op::LogicalNot,
            UnaryOp::BitNot => Op::Not,
        };
        self.componentwise(op, ty, [value])
    }

    /// SPIR-V's arithmetic takes a matrix only column by column.
    fn componentwise<const N: usize>(&mut self, op: Op, ty: &Type, operands: [Id; N]) -> Id {
        if !matches!(ty, Type::Matrix { .. }) {
            return self.op(op, ty, &operands);
        }
        self.build(ty, |this, column, index| {
            let columns = operands.map(|operand| this.extract(column, operand, &[index]));
            this.op(op, column, &columns)
        })
    }

    pub(super) fn binary(&mut self, op: BinaryOp, result: &Type, [left, right]: [&Type; 2], operands: [Id; 2]) -> Id {
        if self.is_emulated(left) && !matches!(op, BinaryOp::AllEqual | BinaryOp::AnyNotEqual) {
            return self.emulated_binary(op, result, [(left, operands[0]), (right, operands[1])]);
        }
        let is_boolean = left.scalar() == Some(Scalar::Bool);
        let op = match op {
            BinaryOp::Add => by_scalar(left, Op::FAdd, Op::IAdd, Op::IAdd),
            BinaryOp::Subtract => by_scalar(left, Op::FSub, Op::ISub, Op::ISub),
            BinaryOp::Multiply => by_scalar(left, Op::FMul, Op::IMul, Op::IMul),
            BinaryOp::Divide => by_scalar(left, Op::FDiv, Op::SDiv, Op::UDiv),
            BinaryOp::Remainder => by_scalar(left, Op::FMod, Op::SRem, Op::UMod),
            BinaryOp::MatrixMultiply => {
                let op = match (left, right) {
                    (Type::Vector(..), _) => Op::VectorTimesMatrix,
                    (_, Type::Vector(..)) => Op::MatrixTimesVector,
                    _ => Op::MatrixTimesMatrix,
                };
                return self.op(op, result, &operands);
            }
            BinaryOp::BitAnd => Op::BitwiseAnd,
            BinaryOp::BitOr => Op::BitwiseOr,
            BinaryOp::BitXor => Op::BitwiseXor,
            BinaryOp::ShiftLeft => Op::ShiftLeftLogical,
            BinaryOp::ShiftRight if left.scalar().is_some_and(Scalar::is_signed_integer) => Op::ShiftRightArithmetic,
            BinaryOp::ShiftRight => Op::ShiftRightLogical,
            BinaryOp::Less => by_scalar(left, Op::FOrdLessThan, Op::SLessThan, Op::ULessThan),
            BinaryOp::LessEqual => by_scalar(left, Op::FOrdLessThanEqual, Op::SLessThanEqual, Op::ULessThanEqual),
            BinaryOp::Greater => by_scalar(left, Op::FOrdGreaterThan, Op::SGreaterThan, Op::UGreaterThan),
            BinaryOp::GreaterEqual => {
                by_scalar(left, Op::FOrdGreaterThanEqual, Op::SGreaterThanEqual, Op::UGreaterThanEqual)
            }
            BinaryOp::Equal if is_boolean => Op::LogicalEqual,
            BinaryOp::Equal => by_scalar(left, Op::FOrdEqual, Op::IEqual, Op::IEqual),
            BinaryOp::NotEqual if is_boolean => Op::LogicalNotEqual,
            BinaryOp::NotEqual => by_scalar(left, Op::FUnordNotEqual, Op::INotEqual, Op::INotEqual),
            BinaryOp::AllEqual => return self.all_equal(left, operands),
            BinaryOp::AnyNotEqual => {
                let equal = self.all_equal(left, operands);
                return self.op(Op::LogicalNot, result, &[equal]);
            }
            BinaryOp::LogicalAnd => Op::LogicalAnd,
            BinaryOp::LogicalOr => Op::LogicalOr,
            BinaryOp::LogicalXor => Op::LogicalNotEqual,
        };
        self.componentwise(op, result, operands)
    }

    /// `A * B * v` as `A * (B * v)`, which is far less work. Other GLSL compilers regroup it too.
    pub(super) fn matrices_times_vector(&mut self, left: ExprId, right: ExprId) -> Id {
        let mut factors = Vec::new();
        [left, right].into_iter().for_each(|side| self.factors(side, &mut factors));
        let is_column = matches!(self.shader[right].ty, Type::Vector(..));
        if is_column {
            factors.reverse();
        }
        let product = factors.into_iter().reduce(|vector, matrix| {
            let (scalar, (columns, rows)) = (matrix.0.scalar(), matrix.0.shape().unwrap_or_default());
            let ty = Type::Vector(scalar.unwrap_or(Scalar::Float), if is_column { rows } else { columns });
            let [a, b] = if is_column { [matrix, vector] } else { [vector, matrix] };
            let value = self.binary(BinaryOp::MatrixMultiply, &ty, [&a.0, &b.0], [a.1, b.1]);
            (ty, value)
        });
        product.map_or(0, |(_, value)| value)
    }

    /// Evaluates a vector, or each factor of a product of matrices.
    fn factors(&mut self, id: ExprId, found: &mut Vec<(Type, Id)>) {
        match (&self.shader[id].kind, &self.shader[id].ty) {
            (&ExprKind::Binary { op: BinaryOp::MatrixMultiply, left, right }, Type::Matrix { .. }) => {
                [left, right].into_iter().for_each(|side| self.factors(side, found));
            }
            (_, ty) => found.push((ty.clone(), self.expression(id))),
        }
    }

    fn all_equal(&mut self, ty: &Type, operands: [Id; 2]) -> Id {
        let mut all = None;
        for vector in shape::vectors(ty) {
            let ty = vector.ty();
            let pair = operands.map(|operand| self.extract(&ty, operand, &vector.path));
            let mut equal = self.binary(BinaryOp::Equal, &ty.with_scalar(Scalar::Bool), [&ty, &ty], pair);
            if vector.size > 1 {
                equal = self.op(Op::All, &Type::BOOL, &[equal]);
            }
            all = Some(all.map_or(equal, |earlier| self.op(Op::LogicalAnd, &Type::BOOL, &[earlier, equal])));
        }
        all.unwrap_or_else(|| self.filled(&Type::BOOL, 1.0))
    }
}
