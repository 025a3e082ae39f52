//! `mediump` and `lowp` as `RelaxedPrecision`, on the floats of fragment and compute shaders.

use spirv::Decoration;

use super::Generator;
use super::builder::Id;
use super::memory::Pointer;
use crate::Stage;
use crate::ir::{ExprId, Precision, Type};

impl Generator<'_> {
    /// Runs `compute`, and gives the instruction that makes its result the precision of all of `operands`.
    pub(super) fn with_precision_of(&mut self, operands: &[ExprId], compute: impl FnOnce(&mut Self) -> Id) -> Id {
        let first_new = self.builder.next_id();
        let result = compute(self);
        let precision = operands.iter().map(|operand| self.shader[*operand].precision).max().flatten();
        if result >= first_new && self.relaxes(&self.shader[operands[0]].ty, precision) {
            self.builder.relax(result);
        }
        result
    }

    pub(super) fn give_precision(&mut self, variable: &Pointer, precision: Option<Precision>) {
        if self.relaxes(&variable.ty, precision) {
            self.builder.decorate(variable.chain[0], Decoration::RelaxedPrecision, &[]);
        }
    }

    fn relaxes(&self, ty: &Type, precision: Option<Precision>) -> bool {
        self.stage >= Stage::Fragment && ty.fits_in_half(precision)
    }
}
