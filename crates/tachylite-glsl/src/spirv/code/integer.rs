//! The functions of INTEL_shader_integer_functions2, from operations that every device has.

use spirv::{GLOp, Op};

use crate::ir::{ExprId, IntegerOp, Scalar, Type, Value};
use crate::spirv::Generator;
use crate::spirv::builder::Id;

impl Generator<'_> {
    pub(super) fn integer_function(&mut self, op: IntegerOp, result: &Type, arguments: &[ExprId]) -> Id {
        let (ty, operands) = (&self.shader[arguments[0]].ty, self.expressions(arguments));
        let (x, y, scalar) = (operands[0], operands[operands.len() - 1], ty.scalar().unwrap_or(Scalar::Uint));
        let is_signed = scalar.is_signed_integer();
        let (min, max, shift) = match is_signed {
            true => (GLOp::SMin, GLOp::SMax, Op::ShiftRightArithmetic),
            false => (GLOp::UMin, GLOp::UMax, Op::ShiftRightLogical),
        };
        let constant = |this: &mut Self, value: i64| {
            this.numeric_constant(ty, &[Value::Int64(value).convert(scalar); 4][..ty.components().into()])
        };
        match op {
            // The search gives -1 if no bit is set.
            IntegerOp::LeadingZeros => {
                let operands = [constant(self, 31), self.extended(GLOp::FindUMsb, ty, &[x])];
                self.op(Op::ISub, ty, &operands)
            }
            IntegerOp::TrailingZeros => {
                let operands = [constant(self, 32), self.extended(GLOp::FindILsb, ty, &[x])];
                self.extended(min, ty, &operands)
            }
            IntegerOp::Difference => {
                let operands = [max, min].map(|end| self.extended(end, ty, &[x, y]));
                self.op(Op::ISub, result, &operands)
            }
            IntegerOp::SaturatedSum if !is_signed => {
                let room = self.op(Op::Not, ty, &[y]);
                let kept = self.extended(min, ty, &[x, room]);
                self.op(Op::IAdd, ty, &[kept, y])
            }
            IntegerOp::SaturatedDifference if !is_signed => {
                let kept = self.extended(max, ty, &[x, y]);
                self.op(Op::ISub, ty, &[kept, y])
            }
            // The first operand is kept to the range in which the result fits.
            IntegerOp::SaturatedSum | IntegerOp::SaturatedDifference => {
                let least = if scalar.is_64_bit() { i64::MIN } else { i32::MIN.into() };
                let [least, zero, greatest] = [least, 0, !least].map(|value| constant(self, value));
                let (forward, backward, sides) = match op {
                    IntegerOp::SaturatedSum => (Op::IAdd, Op::ISub, [min, max]),
                    _ => (Op::ISub, Op::IAdd, [max, min]),
                };
                let [low, high] = [(least, sides[0]), (greatest, sides[1])].map(|(end, side)| {
                    let outward = self.extended(side, ty, &[y, zero]);
                    self.op(backward, ty, &[end, outward])
                });
                let kept = self.extended(GLOp::SClamp, ty, &[x, low, high]);
                self.op(forward, ty, &[kept, y])
            }
            IntegerOp::Average | IntegerOp::RoundedAverage => {
                let (base, join) =
                    if op == IntegerOp::Average { (Op::BitwiseAnd, Op::IAdd) } else { (Op::BitwiseOr, Op::ISub) };
                let differing = [self.op(Op::BitwiseXor, ty, &[x, y]), constant(self, 1)];
                let operands = [self.op(base, ty, &[x, y]), self.op(shift, ty, &differing)];
                self.op(join, ty, &operands)
            }
            IntegerOp::ShortProduct => {
                let half = constant(self, 16);
                let raised = self.op(Op::ShiftLeftLogical, ty, &[y, half]);
                let short = self.op(shift, ty, &[raised, half]);
                self.op(Op::IMul, ty, &[x, short])
            }
        }
    }
}
