//! Implicit conversions (GLSL 4.60 section 4.1.10), and how they rank overloads (section 6.1).

use std::fmt::Display;

use crate::check::Checker;
use crate::check::types::is_same;
use crate::diagnostic::{Position, Result, ensure};
use crate::feature;
use crate::ir::{ExprId, ExprKind, Scalar, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Conversion {
    Exact,
    /// To more bits of the same kind.
    Widening,
    IntegerToFloat,
    IntegerToDouble,
    IntToUint,
}

impl Conversion {
    /// Of some pairs, neither is better.
    pub fn is_better_than(self, other: Self) -> bool {
        match (self, other) {
            _ if self == other => false,
            (Self::Exact, _) | (Self::IntegerToFloat, Self::IntegerToDouble) => true,
            (Self::Widening, _) => other != Self::Exact,
            _ => false,
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn scalar_conversion(&self, from: Scalar, to: Scalar) -> Option<Conversion> {
        match (from, to) {
            _ if from == to => Some(Conversion::Exact),
            _ if !self.language.has(feature::IMPLICIT_CONVERSIONS) => None,
            (Scalar::Int, Scalar::Uint) if self.language.has(feature::INT_TO_UINT) => Some(Conversion::IntToUint),
            (Scalar::Int | Scalar::Uint, Scalar::Float) => Some(Conversion::IntegerToFloat),
            (Scalar::Int | Scalar::Int64, Scalar::Uint64) => Some(Conversion::IntToUint),
            (_, Scalar::Double) if from.is_integer() => Some(Conversion::IntegerToDouble),
            (Scalar::Float, Scalar::Double) | (Scalar::Int, Scalar::Int64) | (Scalar::Uint, Scalar::Uint64) => {
                Some(Conversion::Widening)
            }
            _ => None,
        }
    }

    pub(super) fn conversion(&self, from: &Type, to: &Type) -> Option<Conversion> {
        match (from.scalar(), to.scalar()) {
            (Some(source), Some(target)) if from.shape() == to.shape() => self.scalar_conversion(source, target),
            _ => is_same(from, to).then_some(Conversion::Exact),
        }
    }

    /// Converts implicitly. `what` names the value in the error.
    pub(in crate::check) fn coerce(
        &mut self,
        id: ExprId,
        to: &Type,
        position: Position,
        what: impl Display,
    ) -> Result<ExprId> {
        let from = self.type_of(id);
        ensure!(
            self.conversion(from, to).is_some(),
            position,
            "{what} has type `{from}`, which does not convert to `{to}`"
        );
        Ok(self.convert_like(id, to))
    }

    /// Gives a value the component type of `to`, if that has one.
    pub(super) fn convert_like(&mut self, id: ExprId, to: &Type) -> ExprId {
        let from = self.type_of(id);
        match to.scalar() {
            Some(scalar) if from.scalar() != Some(scalar) => self.push(ExprKind::Convert(id), from.with_scalar(scalar)),
            _ => id,
        }
    }

    /// Converts one of two operands to the other's component type, where that is allowed.
    pub(super) fn balance(&mut self, left: ExprId, right: ExprId) -> (ExprId, ExprId) {
        match (self.type_of(left).scalar(), self.type_of(right).scalar()) {
            (Some(a), Some(b)) if self.scalar_conversion(b, a).is_some() => {
                (left, self.convert_like(right, &Type::Scalar(a)))
            }
            (Some(a), Some(b)) if self.scalar_conversion(a, b).is_some() => {
                (self.convert_like(left, &Type::Scalar(b)), right)
            }
            _ => (left, right),
        }
    }

    /// Gives a scalar the shape of a vector or a matrix. Anything else stays as it is.
    pub(super) fn splat_like(&mut self, id: ExprId, shape: &Type) -> ExprId {
        match *self.type_of(id) {
            Type::Scalar(scalar) if shape.components() > 1 => self.push(ExprKind::Splat(id), shape.with_scalar(scalar)),
            _ => id,
        }
    }
}
