//! Built-in functions, other than those of textures, images and atomics.

use spirv::{Capability, GLOp, MemorySemantics, Op, Scope, StorageClass};

use super::operator::by_scalar;
use crate::Stage;
use crate::assemble::VariantFlags;
use crate::ir::{ExprId, Intrinsic, Scalar, SubgroupOp, Type};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::VEC2;

/// A function that is one instruction on its arguments.
enum Instruction {
    Core(Op),
    Extended(GLOp),
}

/// `first` is the type of the first argument.
fn instruction(function: Intrinsic, first: &Type) -> Option<Instruction> {
    use Instruction::{Core, Extended};
    macro_rules! table {
        (core: $($core:ident)*; extended: $($extended:ident)*; $($other:pat => $instruction:expr,)*) => {
            match function {
                $(Intrinsic::$core => Core(Op::$core),)*
                $(Intrinsic::$extended => Extended(GLOp::$extended),)*
                $($other => $instruction,)*
            }
        };
    }
    Some(table! {
        core: IsNan IsInf OuterProduct Transpose Any All BitCount Fwidth FwidthFine FwidthCoarse;
        extended: Radians Degrees Sin Cos Tan Asin Acos Atan Atan2 Sinh Cosh Tanh Asinh Acosh Atanh Pow Exp Log Exp2
            Log2 Sqrt InverseSqrt Floor Trunc Round RoundEven Ceil Fract Step SmoothStep Fma Ldexp PackUnorm2x16
            PackSnorm2x16 PackUnorm4x8 PackSnorm4x8 PackHalf2x16 PackDouble2x32 UnpackUnorm2x16 UnpackSnorm2x16
            UnpackUnorm4x8 UnpackSnorm4x8 UnpackHalf2x16 UnpackDouble2x32 Length Distance Cross Normalize FaceForward
            Reflect Refract Determinant;
        Intrinsic::Abs => Extended(by_scalar(first, GLOp::FAbs, GLOp::SAbs, GLOp::SAbs)),
        Intrinsic::Sign => Extended(by_scalar(first, GLOp::FSign, GLOp::SSign, GLOp::SSign)),
        // Of a NaN and a number, GPUs give the number, and programs rely on it.
        Intrinsic::Min => Extended(by_scalar(first, GLOp::NMin, GLOp::SMin, GLOp::UMin)),
        Intrinsic::Max => Extended(by_scalar(first, GLOp::NMax, GLOp::SMax, GLOp::UMax)),
        Intrinsic::Clamp => Extended(by_scalar(first, GLOp::FClamp, GLOp::SClamp, GLOp::UClamp)),
        Intrinsic::Mix => Extended(GLOp::FMix),
        Intrinsic::Inverse => Extended(GLOp::MatrixInverse),
        Intrinsic::FindLsb => Extended(GLOp::FindILsb),
        Intrinsic::FindMsb => Extended(by_scalar(first, GLOp::FindSMsb, GLOp::FindSMsb, GLOp::FindUMsb)),
        Intrinsic::Mod => Core(Op::FMod),
        Intrinsic::BitCast => Core(Op::Bitcast),
        Intrinsic::Dot => Core(if first.components() == 1 { Op::FMul } else { Op::Dot }),
        Intrinsic::BitfieldExtract => Core(by_scalar(first, Op::Nop, Op::BitFieldSExtract, Op::BitFieldUExtract)),
        Intrinsic::BitfieldInsert => Core(Op::BitFieldInsert),
        Intrinsic::BitfieldReverse => Core(Op::BitReverse),
        Intrinsic::DFdx => Core(Op::DPdx),
        Intrinsic::DFdy => Core(Op::DPdy),
        Intrinsic::DFdxFine => Core(Op::DPdxFine),
        Intrinsic::DFdyFine => Core(Op::DPdyFine),
        Intrinsic::DFdxCoarse => Core(Op::DPdxCoarse),
        Intrinsic::DFdyCoarse => Core(Op::DPdyCoarse),
        _ => return None,
    })
}

impl Generator<'_> {
    pub(super) fn has_derivatives(&self) -> bool {
        self.stage == crate::Stage::Fragment || self.shader.layout.derivative_group.is_some()
    }

    pub(super) fn intrinsic(&mut self, function: Intrinsic, ty: &Type, arguments: &[ExprId]) -> Id {
        use Intrinsic::*;
        let shader = self.shader;
        let types = || arguments.iter().map(|argument| &shader[*argument].ty);
        if types().chain([ty]).any(|ty| self.is_emulated(ty)) && !matches!(function, Modf | Frexp | Subgroup(_)) {
            let operands: Vec<_> = types().zip(self.expressions(arguments)).collect();
            return self.emulated_intrinsic(function, ty, &operands);
        }
        if matches!(function, Round | RoundEven) && ty.scalar() == Some(Scalar::Double) {
            return self.round_doubles(ty, arguments[0]);
        }
        if let Some(instruction) = arguments.first().and_then(|first| instruction(function, &self.shader[*first].ty)) {
            if matches!(function, DFdxFine | DFdyFine | FwidthFine | DFdxCoarse | DFdyCoarse | FwidthCoarse) {
                self.builder.require(Capability::DerivativeControl);
            }
            let operands = self.expressions(arguments);
            if function.is_derivative() && !self.has_derivatives() {
                return self.zero(ty);
            }
            let result = match instruction {
                Instruction::Core(op) => self.op(op, ty, &operands),
                Instruction::Extended(op) => self.extended(op, ty, &operands),
            };
            let is_turned = matches!(function, DFdy | DFdyFine | DFdyCoarse) && self.has(VariantFlags::UPSIDE_DOWN);
            return if is_turned { self.op(Op::FNegate, ty, &[result]) } else { result };
        }
        match function {
            MixSelect => {
                let operands = self.expressions(arguments);
                self.op(Op::Select, ty, &[operands[2], operands[1], operands[0]])
            }
            Modf | Frexp | UaddCarry | UsubBorrow | MulExtended => self.two_results(function, arguments),
            Atomic(op) => self.memory_atomic(op, ty, arguments),
            CounterLoad | CounterIncrement | CounterDecrement | Counter(_) => self.counter_atomic(function, arguments),
            InterpolateAtCentroid => self.interpolate(GLOp::InterpolateAtCentroid, arguments),
            InterpolateAtSample => self.interpolate(GLOp::InterpolateAtSample, arguments),
            InterpolateAtOffset => self.interpolate(GLOp::InterpolateAtOffset, arguments),
            Min3 | Max3 | Mid3 => self.of_three(function, ty, arguments),
            Integer(op) => self.integer_function(op, ty, arguments),
            AnyInvocation => self.subgroup(SubgroupOp::Any, ty, arguments),
            AllInvocations => self.subgroup(SubgroupOp::All, ty, arguments),
            AllInvocationsEqual => self.subgroup(SubgroupOp::AllEqual, ty, arguments),
            Subgroup(op) => self.subgroup(op, ty, arguments),
            TexelsResident => {
                self.builder.require(Capability::SparseResidency);
                let code = self.expressions(arguments);
                self.op(Op::ImageSparseTexelsResident, ty, &code)
            }
            Clock => {
                self.builder.require_extension("SPV_KHR_shader_clock");
                self.builder.require(Capability::ShaderClockKHR);
                let scope = self.uint(Scope::Subgroup as u32);
                self.op(Op::ReadClockKHR, ty, &[scope])
            }
            BeginInterlock | EndInterlock => {
                let begins = function == BeginInterlock;
                self.builder
                    .emit(if begins { Op::BeginInvocationInterlockEXT } else { Op::EndInvocationInterlockEXT }, &[]);
                0
            }
            IsHelper => self.is_helper(),
            Demote => {
                self.demote();
                0
            }
            EmitVertex | EmitStreamVertex => {
                self.emit_vertex(arguments.first().copied());
                0
            }
            EndPrimitive | EndStreamPrimitive => {
                self.end_primitive(arguments.first().copied());
                0
            }
            _ => {
                self.barrier(function);
                0
            }
        }
    }

    /// Rounds to even through `floor`, because lavapipe's own instruction gets the ties of doubles wrong.
    fn round_doubles(&mut self, ty: &Type, argument: ExprId) -> Id {
        let flags = &ty.with_scalar(Scalar::Bool);
        let (value, half, one) = (self.expression(argument), self.filled(ty, 0.5), self.filled(ty, 1.0));
        let below = self.extended(GLOp::Floor, ty, &[value]);
        let (above, fraction) = (self.op(Op::FAdd, ty, &[below, one]), self.op(Op::FSub, ty, &[value, below]));
        let halved = self.op(Op::FMul, ty, &[below, half]);
        let whole_half = self.extended(GLOp::Floor, ty, &[halved]);
        let is_odd = self.op(Op::FOrdNotEqual, flags, &[halved, whole_half]);
        let [past_half, from_half] =
            [Op::FOrdGreaterThan, Op::FOrdGreaterThanEqual].map(|op| self.op(op, flags, &[fraction, half]));
        let goes_up = self.op(Op::Select, flags, &[is_odd, from_half, past_half]);
        self.op(Op::Select, ty, &[goes_up, above, below])
    }

    /// A function whose instruction gives a pair, of which one or both go to `out` arguments.
    fn two_results(&mut self, function: Intrinsic, arguments: &[ExprId]) -> Id {
        let (inputs, outputs) =
            arguments.split_at(if matches!(function, Intrinsic::Modf | Intrinsic::Frexp) { 1 } else { 2 });
        let types = [&self.shader[inputs[0]].ty, &self.shader[outputs[0]].ty];
        let operands = self.expressions(inputs);
        let places: Vec<_> = outputs.iter().map(|output| self.place(*output)).collect();
        let [first, second] = if self.is_emulated(types[0]) {
            self.emulated_pair(function, types, operands[0])
        } else {
            self.pair(function, types, &operands)
        };
        places.iter().zip([second, first]).for_each(|(place, value)| self.store(place, value));
        first
    }

    fn pair(&mut self, function: Intrinsic, types: [&Type; 2], operands: &[Id]) -> [Id; 2] {
        let members = types.map(|ty| self.ty(ty));
        let pair_type = self.builder.ty(Op::TypeStruct, &members);
        let pair = match function {
            Intrinsic::Modf => self.builder.extended(GLOp::ModfStruct, pair_type, operands),
            Intrinsic::Frexp => self.builder.extended(GLOp::FrexpStruct, pair_type, operands),
            Intrinsic::UaddCarry => self.builder.op(Op::IAddCarry, pair_type, operands),
            Intrinsic::UsubBorrow => self.builder.op(Op::ISubBorrow, pair_type, operands),
            _ => self.builder.op(by_scalar(types[0], Op::Nop, Op::SMulExtended, Op::UMulExtended), pair_type, operands),
        };
        [0, 1].map(|index| self.extract(types[index as usize], pair, &[index]))
    }

    fn interpolate(&mut self, op: GLOp, arguments: &[ExprId]) -> Id {
        let place = self.place(arguments[0]);
        let mut position = self.expressions(&arguments[1..]);
        if op == GLOp::InterpolateAtOffset && self.has(VariantFlags::UPSIDE_DOWN) {
            let signs = [1.0, -1.0].map(|sign| self.float(sign));
            let signs = self.compose(&VEC2, &signs);
            position[0] = self.op(Op::FMul, &VEC2, &[position[0], signs]);
        }
        self.load_with(&place, &mut |this, pointer| {
            if pointer.class != StorageClass::Input || !this.is_interpolated(pointer.chain[0]) {
                return this.read(&pointer);
            }
            this.builder.require(Capability::InterpolationFunction);
            let operands: Ids = [this.pointer_id(&pointer)].into_iter().chain(position.iter().copied()).collect();
            this.extended(op, &pointer.ty, &operands)
        })
    }

    fn of_three(&mut self, function: Intrinsic, ty: &Type, arguments: &[ExprId]) -> Id {
        let min = by_scalar(ty, GLOp::FMin, GLOp::SMin, GLOp::UMin);
        let max = by_scalar(ty, GLOp::FMax, GLOp::SMax, GLOp::UMax);
        let operands = self.expressions(arguments);
        let (pair, third) = (&operands[..2], operands[2]);
        let of_pair = self.extended(if function == Intrinsic::Max3 { max } else { min }, ty, pair);
        let of_all = self.extended(if function == Intrinsic::Min3 { min } else { max }, ty, &[of_pair, third]);
        if function != Intrinsic::Mid3 {
            return of_all;
        }
        let larger = self.extended(max, ty, pair);
        self.extended(min, ty, &[of_all, larger])
    }

    fn barrier(&mut self, function: Intrinsic) {
        let shared =
            if self.stage == Stage::Compute { MemorySemantics::WORKGROUP_MEMORY } else { MemorySemantics::NONE };
        let all = MemorySemantics::UNIFORM_MEMORY | MemorySemantics::IMAGE_MEMORY | shared;
        let (scope, memory) = match function {
            Intrinsic::Barrier if self.stage == Stage::TessControl => (Scope::Invocation, MemorySemantics::NONE),
            Intrinsic::Barrier | Intrinsic::MemoryBarrierShared if self.stage == Stage::Compute => {
                (Scope::Workgroup, shared)
            }
            Intrinsic::GroupMemoryBarrier if self.stage == Stage::Compute => (Scope::Workgroup, all),
            Intrinsic::MemoryBarrierAtomicCounter | Intrinsic::MemoryBarrierBuffer => {
                (Scope::Device, MemorySemantics::UNIFORM_MEMORY)
            }
            Intrinsic::MemoryBarrierImage => (Scope::Device, MemorySemantics::IMAGE_MEMORY),
            _ => (Scope::Device, all),
        };
        let semantics = if memory.is_empty() { memory } else { memory | MemorySemantics::ACQUIRE_RELEASE };
        let operands = [Scope::Workgroup as u32, scope as u32, semantics.bits()].map(|word| self.uint(word));
        if function == Intrinsic::Barrier {
            self.builder.emit(Op::ControlBarrier, &operands);
        } else {
            self.builder.emit(Op::MemoryBarrier, &operands[1..]);
        }
    }
}
