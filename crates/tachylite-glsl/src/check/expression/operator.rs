//! The operators (GLSL 4.60 sections 5.8 and 5.9).

use crate::check::Checker;
use crate::check::types::{Contents, is_same};
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::feature;
use crate::ir::{BinaryOp, ExprId, ExprKind, Scalar, Type, UnaryOp};
use crate::parse::ast::{Expr, Operator, Prefix};

/// An operation whose operands have been converted and splatted.
struct Typed {
    op: BinaryOp,
    left: ExprId,
    right: ExprId,
    ty: Type,
}

fn is_arithmetic(ty: &Type) -> bool {
    ty.scalar().is_some_and(|scalar| scalar != Scalar::Bool)
}

fn is_integer(ty: &Type) -> bool {
    ty.scalar().is_some_and(Scalar::is_integer)
}

fn lower(operator: Operator) -> BinaryOp {
    match operator {
        Operator::Multiply => BinaryOp::Multiply,
        Operator::Divide => BinaryOp::Divide,
        Operator::Remainder => BinaryOp::Remainder,
        Operator::Add => BinaryOp::Add,
        Operator::Subtract => BinaryOp::Subtract,
        Operator::ShiftLeft => BinaryOp::ShiftLeft,
        Operator::ShiftRight => BinaryOp::ShiftRight,
        Operator::Less => BinaryOp::Less,
        Operator::Greater => BinaryOp::Greater,
        Operator::LessEqual => BinaryOp::LessEqual,
        Operator::GreaterEqual => BinaryOp::GreaterEqual,
        Operator::Equal => BinaryOp::Equal,
        Operator::NotEqual => BinaryOp::NotEqual,
        Operator::BitAnd => BinaryOp::BitAnd,
        Operator::BitXor => BinaryOp::BitXor,
        Operator::BitOr => BinaryOp::BitOr,
        Operator::And => BinaryOp::LogicalAnd,
        Operator::Xor => BinaryOp::LogicalXor,
        Operator::Or => BinaryOp::LogicalOr,
    }
}

/// The type of a linear-algebra product, if the sizes agree.
fn product(left: &Type, right: &Type) -> Option<Type> {
    let (scalar, (left_columns, left_rows), (right_columns, right_rows)) =
        (left.scalar()?, left.shape()?, right.shape()?);
    match (left_columns, right_columns) {
        (1, _) => (left_rows == right_rows).then_some(Type::Vector(scalar, right_columns)),
        (_, 1) => (left_columns == right_rows).then_some(Type::Vector(scalar, left_rows)),
        _ => (left_columns == right_rows).then_some(Type::matrix(scalar, right_columns, left_rows)),
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn prefix(&mut self, prefix: Prefix, operand: &Expr<'a>, position: Position) -> Result<ExprId> {
        let operand = self.value(operand)?;
        let ty = self.type_of(operand).clone();
        let (text, op, fits) = match prefix {
            Prefix::Plus => ("+", None, is_arithmetic(&ty)),
            Prefix::Minus => ("-", Some(UnaryOp::Negate), is_arithmetic(&ty)),
            Prefix::Not => ("!", Some(UnaryOp::LogicalNot), ty == Type::BOOL),
            Prefix::Complement => {
                self.language.require(feature::INTEGERS, position, "`~`")?;
                ("~", Some(UnaryOp::BitNot), is_integer(&ty))
            }
        };
        ensure!(fits, position, "`{text}` cannot be applied to `{ty}`");
        Ok(op.map_or(operand, |op| self.push(ExprKind::Unary { op, operand }, ty)))
    }

    pub(super) fn increment(
        &mut self,
        written: &Expr<'a>,
        decrement: bool,
        postfix: bool,
        position: Position,
    ) -> Result<ExprId> {
        let target = self.value(written)?;
        let ty = self.type_of(target).clone();
        ensure!(is_arithmetic(&ty), position, "`{}` cannot be applied to `{ty}`", if decrement { "--" } else { "++" });
        self.mark_written(target, written)?;
        Ok(self.push(ExprKind::Increment { target, decrement, postfix }, ty))
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Expr<'a>,
        right: &Expr<'a>,
        position: Position,
    ) -> Result<ExprId> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        let Typed { op, left, right, ty } = self.type_binary(operator, left, right, position)?;
        Ok(self.push(ExprKind::Binary { op, left, right }, ty))
    }

    fn type_binary(&mut self, operator: Operator, left: ExprId, right: ExprId, position: Position) -> Result<Typed> {
        use Operator::*;
        let needs_integers = matches!(operator, Remainder | BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight);
        if needs_integers {
            self.language.require(feature::INTEGERS, position, format_args!("`{}`", operator.text()))?;
        }
        let is_shift = matches!(operator, ShiftLeft | ShiftRight);
        let written = (left, right);
        let (left, right) = if is_shift { written } else { self.balance(left, right) };
        let (a, b) = (self.type_of(left).clone(), self.type_of(right).clone());
        let as_written = |ty| Some(Typed { op: lower(operator), left, right, ty });
        let typed = match operator {
            And | Or | Xor if a == Type::BOOL && b == Type::BOOL => as_written(Type::BOOL),
            Less | Greater | LessEqual | GreaterEqual if a == b && is_arithmetic(&a) && a.components() == 1 => {
                as_written(Type::BOOL)
            }
            Equal | NotEqual if a == b && a.components() == 1 => as_written(Type::BOOL),
            Equal | NotEqual if is_same(&a, &b) && a != Type::Void => {
                self.check_whole_value(&a, position, "compared")?;
                ensure!(!self.holds(&a, Contents::HANDLE), position, "`{a}` is opaque and cannot be compared");
                if self.constant_of(left).is_some() && self.constant_of(right).is_some() {
                    let scalars = self.facts(&a).scalars;
                    self.spend(scalars as usize, position)?;
                }
                let op = if operator == Equal { BinaryOp::AllEqual } else { BinaryOp::AnyNotEqual };
                Some(Typed { op, left, right, ty: Type::BOOL })
            }
            And | Or | Xor | Less | Greater | LessEqual | GreaterEqual | Equal | NotEqual => None,
            _ if needs_integers && !(is_integer(&a) && is_integer(&b)) => None,
            _ if is_shift && a.components() < b.components() => None,
            _ if !is_shift && (a.scalar() != b.scalar() || !is_arithmetic(&a)) => None,
            Multiply
                if a.components().min(b.components()) > 1
                    && [&a, &b].iter().any(|ty| matches!(ty, Type::Matrix { .. })) =>
            {
                product(&a, &b).map(|ty| Typed { op: BinaryOp::MatrixMultiply, left, right, ty })
            }
            _ => {
                let (left, right) = (self.splat_like(left, &b), self.splat_like(right, &a));
                let ty = self.type_of(left).clone();
                (ty.shape() == self.type_of(right).shape()).then_some(Typed { op: lower(operator), left, right, ty })
            }
        };
        typed.ok_or_else(|| {
            let (a, b) = (self.type_of(written.0), self.type_of(written.1));
            Error::at(position, format_args!("`{}` cannot be applied to `{a}` and `{b}`", operator.text()))
        })
    }

    /// Opaque types, and arrays in the first versions, can only be indexed and passed to functions.
    fn check_whole_value(&mut self, ty: &Type, position: Position, verb: &str) -> Result<()> {
        let contents = self.facts(ty).contents;
        ensure!(!contents.contains(Contents::OPAQUE), position, "`{ty}` is opaque and cannot be {verb}");
        let has_array = ty.as_array().is_some() || (self.language.is_es() && contents.contains(Contents::ARRAY));
        ensure!(
            !has_array || self.language.has(feature::ARRAY_VALUES),
            position,
            "arrays cannot be {verb} in {}",
            self.language.version
        );
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        operator: Option<Operator>,
        written: &Expr<'a>,
        value: &Expr<'a>,
        position: Position,
    ) -> Result<ExprId> {
        let target = if operator.is_some() { self.value(written)? } else { self.operand(written)? };
        let value = self.value(value)?;
        self.mark_written(target, written)?;
        let ty = self.type_of(target).clone();
        let Some(operator) = operator else {
            self.check_whole_value(&ty, position, "assigned")?;
            let value = self.coerce(value, &ty, position, "the assigned value")?;
            return Ok(self.push(ExprKind::Assign { op: None, target, value }, ty));
        };
        let typed = self.type_binary(operator, target, value, position)?;
        if typed.left != target || typed.ty != ty {
            bail!(position, "`{}=` gives `{}`, which cannot be stored in `{ty}`", operator.text(), typed.ty);
        }
        Ok(self.push(ExprKind::Assign { op: Some(typed.op), target, value: typed.right }, ty))
    }

    pub(super) fn conditional(
        &mut self,
        condition: &Expr<'a>,
        accept: &Expr<'a>,
        reject: &Expr<'a>,
        position: Position,
    ) -> Result<ExprId> {
        let (condition, accept, reject) = (self.condition(condition)?, self.value(accept)?, self.value(reject)?);
        let (accept, reject) = self.balance(accept, reject);
        let (ty, other) = (self.type_of(accept).clone(), self.type_of(reject));
        ensure!(is_same(&ty, other), position, "the two results of `?:` have different types, `{ty}` and `{other}`");
        self.check_whole_value(&ty, position, "chosen by `?:`")?;
        Ok(self.push(ExprKind::Select { condition, accept, reject }, ty))
    }

    pub(super) fn sequence(&mut self, first: &Expr<'a>, second: &Expr<'a>, position: Position) -> Result<ExprId> {
        let (first, second) = (self.value(first)?, self.value(second)?);
        let ty = self.type_of(second).clone();
        self.check_whole_value(&ty, position, "the result of `,`")?;
        // Later versions exclude this operator from constant expressions.
        if self.constant_of(first).is_some() && !self.language.at_least(430, 300) {
            return Ok(second);
        }
        Ok(self.push(ExprKind::Sequence { first, second }, ty))
    }
}
