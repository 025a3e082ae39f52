//! Expressions (GLSL 4.60 chapter 5). Each node is folded as it is made, so an expression is a
//! constant expression exactly when its node is a constant.

mod access;
mod built_in_call;
mod call;
mod constructor;
mod conversion;
mod operator;
mod place;
mod precision;

use std::fmt::Display;

use super::Checker;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::fold;
use crate::ir::{Constant, ExprId, ExprKind, Expression, ImageOp, Type, Value};
use crate::parse::ast;

impl<'a> Checker<'a, '_> {
    /// Checks an expression whose value is read.
    pub(super) fn value(&mut self, expression: &ast::Expr<'a>) -> Result<ExprId> {
        let id = self.operand(expression)?;
        self.mark_read(id, expression.position)?;
        Ok(id)
    }

    /// Checks an expression, but leaves it to the caller to say how the variable in it is used.
    fn operand(&mut self, expression: &ast::Expr<'a>) -> Result<ExprId> {
        let position = expression.position;
        self.nested(position, |checker| match expression.kind {
            ast::ExprKind::Literal(value) => Ok(checker.literal(value)),
            ast::ExprKind::Name(name) => checker.name(name, position),
            ast::ExprKind::Index(base, Some(index)) => checker.index(base, index, position),
            ast::ExprKind::Field(base, field) => checker.field(base, field, position),
            ast::ExprKind::Call(callee, arguments) => checker.call(callee, arguments, position),
            ast::ExprKind::Prefix(prefix, operand) => checker.prefix(prefix, operand, position),
            ast::ExprKind::Increment { target, decrement, postfix } => {
                checker.increment(target, decrement, postfix, position)
            }
            ast::ExprKind::Binary(operator, left, right) => checker.binary(operator, left, right, position),
            ast::ExprKind::Assign(operator, target, value) => checker.assign(operator, target, value, position),
            ast::ExprKind::Conditional(condition, accept, reject) => {
                checker.conditional(condition, accept, reject, position)
            }
            ast::ExprKind::Sequence(first, second) => checker.sequence(first, second, position),
            ast::ExprKind::Type(name) => bail!(position, "`{name}` is a type, not a value"),
            ast::ExprKind::Index(_, None) => bail!(position, "the brackets need an index"),
            ast::ExprKind::List(_) => bail!(position, "an initializer list is not an expression"),
        })
    }

    pub(super) fn type_of(&self, id: ExprId) -> &Type {
        &self.shader[id].ty
    }

    pub(super) fn constant_of(&self, id: ExprId) -> Option<&Constant> {
        match &self.shader[id].kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The value of a scalar constant.
    fn integer_of(&self, id: ExprId) -> Option<i64> {
        Some(self.constant_of(id)?.components().first()?.to_i64())
    }

    /// Adds a node, or its value where that is constant.
    pub(super) fn push(&mut self, kind: ExprKind, ty: Type) -> ExprId {
        let Some(constant) = fold::evaluate(&kind, &ty, &self.shader.expressions) else {
            return self.push_unfolded(kind, ty);
        };
        let precision = self.precision_of(&kind, &ty);
        self.push_constant(constant, ty, precision)
    }

    fn push_unfolded(&mut self, kind: ExprKind, ty: Type) -> ExprId {
        let mut has_effects = match &kind {
            ExprKind::Assign { .. }
            | ExprKind::Increment { .. }
            | ExprKind::Call { .. }
            | ExprKind::SubroutineCall { .. } => true,
            ExprKind::Intrinsic { function, .. } => function.has_effects(),
            ExprKind::Image(call) => matches!(call.op, ImageOp::Store | ImageOp::Atomic(_) | ImageOp::SparseLoad),
            ExprKind::Texture(call) => call.texel.is_some(),
            _ => false,
        };
        let mut height = 1;
        for operand in kind.operands() {
            has_effects |= self.shader[operand].has_effects;
            height = height.max(self.heights[operand.index()] + 1);
        }
        self.shader.depth = self.shader.depth.max(self.depth.current() + height);
        self.heights.push(height);
        let precision = self.precision_of(&kind, &ty);
        self.shader.expressions.push(Expression { kind, ty, has_effects, precision });
        ExprId(self.shader.expressions.len() as u32 - 1)
    }

    fn literal(&mut self, value: Value) -> ExprId {
        self.push(ExprKind::Constant(value.into()), Type::Scalar(value.scalar()))
    }

    pub(super) fn constant_integer(&mut self, expression: &ast::Expr<'a>, what: impl Display) -> Result<i64> {
        let id = self.value(expression)?;
        let ty = self.type_of(id);
        ensure!(*ty == Type::INT || *ty == Type::UINT, expression.position, "{what} must be an integer, not `{ty}`");
        let is_sequence = matches!(expression.kind, ast::ExprKind::Sequence(..)) && !self.language.is_es();
        let Some(value) = self.integer_of(id).filter(|_| !is_sequence) else {
            bail!(expression.position, "{what} must be a constant expression");
        };
        Ok(value)
    }

    pub(super) fn condition(&mut self, expression: &ast::Expr<'a>) -> Result<ExprId> {
        let id = self.value(expression)?;
        self.require_bool(id, expression.position, "a condition")
    }

    pub(super) fn require_bool(&self, id: ExprId, position: Position, what: impl Display) -> Result<ExprId> {
        let ty = self.type_of(id);
        ensure!(*ty == Type::BOOL, position, "{what} must be a `bool`, not `{ty}`");
        Ok(id)
    }
}
