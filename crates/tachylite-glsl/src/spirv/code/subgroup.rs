//! Votes, ballots and the other operations of a subgroup.
//!
//! The ARB extensions promise votes and ballots in every stage. Where Vulkan has none that fit, each invocation is a
//! subgroup of its own. `KHR_shader_subgroup` cannot be enabled in such a stage.

use spirv::{BuiltIn as VulkanBuiltIn, Capability, GroupOperation, MemorySemantics, Op, Scope};

use super::operator::by_scalar;
use crate::assemble::TargetFeatures;
use crate::ir::{BinaryOp, BuiltIn, ExprId, Reduction, Scalar, Scan, SubgroupMask, SubgroupOp, Type};
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::{Extension, Stage};

const UVEC4: Type = Type::Vector(Scalar::Uint, 4);

/// `ty` is that of the first argument.
fn instruction(op: SubgroupOp, ty: &Type) -> (Op, Capability) {
    use Capability as Needs;
    use SubgroupOp::*;
    match op {
        All => (Op::GroupNonUniformAll, Needs::GroupNonUniformVote),
        Any => (Op::GroupNonUniformAny, Needs::GroupNonUniformVote),
        AllEqual => (Op::GroupNonUniformAllEqual, Needs::GroupNonUniformVote),
        Broadcast => (Op::GroupNonUniformBroadcast, Needs::GroupNonUniformBallot),
        BroadcastFirst => (Op::GroupNonUniformBroadcastFirst, Needs::GroupNonUniformBallot),
        Ballot => (Op::GroupNonUniformBallot, Needs::GroupNonUniformBallot),
        InverseBallot => (Op::GroupNonUniformInverseBallot, Needs::GroupNonUniformBallot),
        BallotBitExtract => (Op::GroupNonUniformBallotBitExtract, Needs::GroupNonUniformBallot),
        BallotBitCount(_) => (Op::GroupNonUniformBallotBitCount, Needs::GroupNonUniformBallot),
        BallotFindLsb => (Op::GroupNonUniformBallotFindLSB, Needs::GroupNonUniformBallot),
        BallotFindMsb => (Op::GroupNonUniformBallotFindMSB, Needs::GroupNonUniformBallot),
        Shuffle => (Op::GroupNonUniformShuffle, Needs::GroupNonUniformShuffle),
        ShuffleXor => (Op::GroupNonUniformShuffleXor, Needs::GroupNonUniformShuffle),
        ShuffleUp => (Op::GroupNonUniformShuffleUp, Needs::GroupNonUniformShuffleRelative),
        ShuffleDown => (Op::GroupNonUniformShuffleDown, Needs::GroupNonUniformShuffleRelative),
        Arithmetic(reduction, Scan::Clustered) => (reducing(reduction, ty), Needs::GroupNonUniformClustered),
        Arithmetic(reduction, _) => (reducing(reduction, ty), Needs::GroupNonUniformArithmetic),
        QuadBroadcast => (Op::GroupNonUniformQuadBroadcast, Needs::GroupNonUniformQuad),
        QuadSwap(_) => (Op::GroupNonUniformQuadSwap, Needs::GroupNonUniformQuad),
        _ => (Op::GroupNonUniformElect, Needs::GroupNonUniform),
    }
}

fn reducing(reduction: Reduction, ty: &Type) -> Op {
    use Op::*;
    let is_boolean = ty.scalar() == Some(Scalar::Bool);
    match reduction {
        Reduction::Add => by_scalar(ty, GroupNonUniformFAdd, GroupNonUniformIAdd, GroupNonUniformIAdd),
        Reduction::Multiply => by_scalar(ty, GroupNonUniformFMul, GroupNonUniformIMul, GroupNonUniformIMul),
        Reduction::Min => by_scalar(ty, GroupNonUniformFMin, GroupNonUniformSMin, GroupNonUniformUMin),
        Reduction::Max => by_scalar(ty, GroupNonUniformFMax, GroupNonUniformSMax, GroupNonUniformUMax),
        Reduction::And if is_boolean => GroupNonUniformLogicalAnd,
        Reduction::Or if is_boolean => GroupNonUniformLogicalOr,
        Reduction::Xor if is_boolean => GroupNonUniformLogicalXor,
        Reduction::And => GroupNonUniformBitwiseAnd,
        Reduction::Or => GroupNonUniformBitwiseOr,
        Reduction::Xor => GroupNonUniformBitwiseXor,
    }
}

impl Generator<'_> {
    fn has_subgroups(&self) -> bool {
        let feature = if self.stage < Stage::Fragment { TargetFeatures::VERTEX_VOTE } else { TargetFeatures::VOTE };
        let has = |feature| self.assembly.target.features.contains(feature);
        let enables = |extension| self.linked.shader.extensions.contains(extension);
        enables(Extension::KhrShaderSubgroupBasic)
            || has(feature) && (has(TargetFeatures::BALLOT) || !enables(Extension::ArbShaderBallot))
    }

    pub(super) fn subgroup(&mut self, op: SubgroupOp, result: &Type, arguments: &[ExprId]) -> Id {
        let values = self.expressions(arguments);
        let ty = arguments.first().map_or(result, |first| &self.shader[*first].ty);
        match op {
            _ if *result == Type::Void => {
                self.subgroup_barrier(op);
                0
            }
            SubgroupOp::AllEqual if !self.has_subgroups() => self.filled(result, 1.0),
            _ if !self.has_subgroups() => self.convert(values[0], ty, result),
            _ if self.is_emulated(ty) => self.subgroup_of_doubles(op, ty, &values),
            SubgroupOp::Ballot if *result != UVEC4 => {
                let mask = self.across_subgroup(op, &UVEC4, ty, &values);
                self.low_64_bits(mask)
            }
            _ => self.across_subgroup(op, result, ty, &values),
        }
    }

    fn across_subgroup(&mut self, op: SubgroupOp, result: &Type, ty: &Type, values: &[Id]) -> Id {
        let (instruction, capability) = instruction(op, ty);
        self.builder.require(capability);
        let mut operands = Ids::from_slice(&[self.uint(Scope::Subgroup as u32)]);
        if let SubgroupOp::Arithmetic(_, scan) | SubgroupOp::BallotBitCount(scan) = op {
            operands.push(match scan {
                Scan::All => GroupOperation::Reduce,
                Scan::Inclusive => GroupOperation::InclusiveScan,
                Scan::Exclusive => GroupOperation::ExclusiveScan,
                Scan::Clustered => GroupOperation::ClusteredReduce,
            } as u32);
        }
        operands.extend_from_slice(values);
        if let SubgroupOp::QuadSwap(direction) = op {
            operands.push(self.uint(direction.into()));
        }
        self.op(instruction, result, &operands)
    }

    fn low_64_bits(&mut self, mask: Id) -> Id {
        let words = self.swizzle(Scalar::Uint, mask, &[0, 1]);
        self.join_words(Scalar::Uint64, words)
    }

    fn subgroup_of_doubles(&mut self, op: SubgroupOp, ty: &Type, values: &[Id]) -> Id {
        match op {
            SubgroupOp::AllEqual => {
                let first = self.subgroup_of_doubles(SubgroupOp::BroadcastFirst, ty, values);
                let is_equal = self.binary(BinaryOp::AllEqual, &Type::BOOL, [ty, ty], [values[0], first]);
                self.across_subgroup(SubgroupOp::All, &Type::BOOL, &Type::BOOL, &[is_equal])
            }
            SubgroupOp::Arithmetic(reduction, scan) => {
                let [first, end] = self.scanned_invocations(scan, values).map(|bound| (&Type::UINT, bound));
                self.per_component(ty, &[(ty, values[0])], |this, ty, scalars| {
                    this.library_call(&format!("Subgroup{reduction:?}"), ty, &[scalars[0], first, end])
                })
            }
            _ => self.per_component(ty, &[(ty, values[0])], |this, ty, scalars| {
                this.across_subgroup(op, ty, ty, &[&[scalars[0].1], &values[1..]].concat())
            }),
        }
    }

    /// The first invocation that goes into this one's result, and the one after the last.
    fn scanned_invocations(&mut self, scan: Scan, values: &[Id]) -> [Id; 2] {
        let uint = &Type::UINT;
        let (own, zero, one) = (self.subgroup_input(BuiltIn::SubgroupInvocationId, uint), self.uint(0), self.uint(1));
        match scan {
            Scan::All => [zero, self.uint(u32::MAX)],
            Scan::Inclusive => [zero, self.op(Op::IAdd, uint, &[own, one])],
            Scan::Exclusive => [zero, own],
            Scan::Clustered => {
                let within = self.op(Op::UMod, uint, &[own, values[1]]);
                let first = self.op(Op::ISub, uint, &[own, within]);
                [first, self.op(Op::IAdd, uint, &[first, values[1]])]
            }
        }
    }

    fn subgroup_barrier(&mut self, op: SubgroupOp) {
        let (buffers, images) = (MemorySemantics::UNIFORM_MEMORY, MemorySemantics::IMAGE_MEMORY);
        let memory = match op {
            SubgroupOp::MemoryBarrierBuffer => buffers,
            SubgroupOp::MemoryBarrierImage => images,
            SubgroupOp::MemoryBarrierShared => MemorySemantics::WORKGROUP_MEMORY,
            _ if self.stage == Stage::Compute => buffers | images | MemorySemantics::WORKGROUP_MEMORY,
            _ => buffers | images,
        };
        self.builder.require(Capability::GroupNonUniform);
        let (scope, semantics) =
            (self.uint(Scope::Subgroup as u32), self.uint((memory | MemorySemantics::ACQUIRE_RELEASE).bits()));
        if op == SubgroupOp::Barrier {
            self.builder.emit(Op::ControlBarrier, &[scope, scope, semantics]);
        } else {
            self.builder.emit(Op::MemoryBarrier, &[scope, semantics]);
        }
    }

    /// The value of one of the subgroup's built-in variables, as a `ty`.
    pub(in crate::spirv) fn subgroup_input(&mut self, built_in: BuiltIn, ty: &Type) -> Id {
        use SubgroupMask::*;
        let (source, when_alone) = match built_in {
            BuiltIn::NumSubgroups => (VulkanBuiltIn::NumSubgroups, 1.0),
            BuiltIn::SubgroupId => (VulkanBuiltIn::SubgroupId, 0.0),
            BuiltIn::SubgroupSize => (VulkanBuiltIn::SubgroupSize, 1.0),
            BuiltIn::SubgroupMask(Equal) => (VulkanBuiltIn::SubgroupEqMask, 1.0),
            BuiltIn::SubgroupMask(GreaterEqual) => (VulkanBuiltIn::SubgroupGeMask, 1.0),
            BuiltIn::SubgroupMask(Greater) => (VulkanBuiltIn::SubgroupGtMask, 0.0),
            BuiltIn::SubgroupMask(LessEqual) => (VulkanBuiltIn::SubgroupLeMask, 1.0),
            BuiltIn::SubgroupMask(Less) => (VulkanBuiltIn::SubgroupLtMask, 0.0),
            _ => (VulkanBuiltIn::SubgroupLocalInvocationId, 0.0),
        };
        if !self.has_subgroups() {
            return self.filled(ty, when_alone);
        }
        if !matches!(built_in, BuiltIn::SubgroupMask(_)) {
            self.builder.require(Capability::GroupNonUniform);
            return self.read_built_in(source, ty);
        }
        self.builder.require(Capability::GroupNonUniformBallot);
        let mask = self.read_built_in(source, &UVEC4);
        if *ty == UVEC4 { mask } else { self.low_64_bits(mask) }
    }
}
