//! Atomic functions on buffers and shared variables, and atomic counters, which are words of storage buffers.

use spirv::{Capability, MemorySemantics, Op, Scope};

use super::operator::by_scalar;
use crate::assemble::BindingKind;
use crate::ir::{AtomicOp, ExprId, Intrinsic, Scalar, Type};
use crate::link::resource::COUNTER_WORD_BITS;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::memory::Handle;
use crate::spirv::values::Index;

impl Generator<'_> {
    /// `operands` are in GLSL's order. `None` is a load.
    pub(in crate::spirv) fn atomic(&mut self, op: Option<AtomicOp>, ty: &Type, pointer: Id, operands: &[Id]) -> Id {
        let relaxed = self.uint(MemorySemantics::NONE.bits());
        let mut words = Ids::from_slice(&[pointer, self.uint(Scope::Device as u32), relaxed]);
        if ty.scalar().is_some_and(Scalar::is_64_bit) {
            self.builder.require(Capability::Int64Atomics);
        }
        let op = match op {
            None => Op::AtomicLoad,
            Some(AtomicOp::Add) if *ty == Type::FLOAT => {
                self.builder.require_extension("SPV_EXT_shader_atomic_float_add");
                self.builder.require(Capability::AtomicFloat32AddEXT);
                Op::AtomicFAddEXT
            }
            Some(AtomicOp::Add) => Op::AtomicIAdd,
            Some(AtomicOp::Subtract) => Op::AtomicISub,
            Some(AtomicOp::Min) => by_scalar(ty, Op::AtomicSMin, Op::AtomicSMin, Op::AtomicUMin),
            Some(AtomicOp::Max) => by_scalar(ty, Op::AtomicSMax, Op::AtomicSMax, Op::AtomicUMax),
            Some(AtomicOp::And) => Op::AtomicAnd,
            Some(AtomicOp::Or) => Op::AtomicOr,
            Some(AtomicOp::Xor) => Op::AtomicXor,
            Some(AtomicOp::Exchange) => Op::AtomicExchange,
            Some(AtomicOp::CompareSwap) => {
                words.push(relaxed);
                Op::AtomicCompareExchange
            }
        };
        // SPIR-V takes the new value before the one to compare with.
        words.extend(operands.iter().rev().copied());
        self.op(op, ty, &words)
    }

    pub(super) fn memory_atomic(&mut self, op: AtomicOp, ty: &Type, arguments: &[ExprId]) -> Id {
        let place = self.place(arguments[0]);
        let operands = self.expressions(&arguments[1..]);
        self.access(&place, ty, |this, pointer| {
            let pointer = this.pointer_id(&pointer);
            this.atomic(Some(op), ty, pointer, &operands)
        })
    }

    pub(super) fn counter_atomic(&mut self, function: Intrinsic, arguments: &[ExprId]) -> Id {
        let ty = &Type::UINT;
        let counter = self.handle(arguments[0]);
        let one = self.uint(1);
        let (op, operands) = match function {
            Intrinsic::Counter(op) => (Some(op), self.expressions(&arguments[1..])),
            Intrinsic::CounterIncrement => (Some(AtomicOp::Add), Ids::from_slice(&[one])),
            Intrinsic::CounterDecrement => (Some(AtomicOp::Subtract), Ids::from_slice(&[one])),
            _ => (None, Ids::new()),
        };
        let (value, bits, mask) =
            (self.index_id(counter.value), self.uint(COUNTER_WORD_BITS), self.uint((1 << COUNTER_WORD_BITS) - 1));
        let word = self.op(Op::BitwiseAnd, ty, &[value, mask]);
        let buffer = Handle {
            value: Index::Dynamic(self.op(Op::ShiftRightLogical, ty, &[value, bits])),
            range: counter.range.start >> COUNTER_WORD_BITS
                ..(counter.range.end.saturating_sub(1) >> COUNTER_WORD_BITS) + 1,
        };
        let before = self.select_descriptor(
            &buffer,
            BindingKind::AtomicCounters,
            ty,
            |_| true,
            |this, selected| {
                let pointer = this.counter_pointer(selected, word);
                let pointer = this.pointer_id(&pointer);
                this.atomic(op, ty, pointer, &operands)
            },
        );
        if function == Intrinsic::CounterDecrement { self.op(Op::ISub, ty, &[before, one]) } else { before }
    }
}
