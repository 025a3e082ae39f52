//! The non-uniform group instructions, as the functions of `KHR_shader_subgroup`.

use spirv::{Capability, GroupOperation, Op, Scope};

use super::module::{Id, Instruction};
use super::{Result, Writer};
use crate::Extension;

/// The part of `KHR_shader_subgroup` that has a capability's functions.
pub(super) fn extension(capability: Capability) -> Option<Extension> {
    Some(match capability {
        Capability::GroupNonUniform => Extension::KhrShaderSubgroupBasic,
        Capability::GroupNonUniformVote => Extension::KhrShaderSubgroupVote,
        Capability::GroupNonUniformArithmetic => Extension::KhrShaderSubgroupArithmetic,
        Capability::GroupNonUniformBallot => Extension::KhrShaderSubgroupBallot,
        Capability::GroupNonUniformShuffle => Extension::KhrShaderSubgroupShuffle,
        Capability::GroupNonUniformShuffleRelative => Extension::KhrShaderSubgroupShuffleRelative,
        Capability::GroupNonUniformClustered => Extension::KhrShaderSubgroupClustered,
        Capability::GroupNonUniformQuad => Extension::KhrShaderSubgroupQuad,
        _ => return None,
    })
}

/// For the instructions whose operands follow the scope.
fn plain(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::GroupNonUniformElect => "Elect()",
        Op::GroupNonUniformAll => "All($0)",
        Op::GroupNonUniformAny => "Any($0)",
        Op::GroupNonUniformAllEqual => "AllEqual($0)",
        Op::GroupNonUniformBroadcast => "Broadcast($0, $u1)",
        Op::GroupNonUniformBroadcastFirst => "BroadcastFirst($0)",
        Op::GroupNonUniformBallot => "Ballot($0)",
        Op::GroupNonUniformInverseBallot => "InverseBallot($0)",
        Op::GroupNonUniformBallotBitExtract => "BallotBitExtract($0, $u1)",
        Op::GroupNonUniformBallotFindLSB => "BallotFindLSB($0)",
        Op::GroupNonUniformBallotFindMSB => "BallotFindMSB($0)",
        Op::GroupNonUniformShuffle => "Shuffle($0, $u1)",
        Op::GroupNonUniformShuffleXor => "ShuffleXor($0, $u1)",
        Op::GroupNonUniformShuffleUp => "ShuffleUp($0, $u1)",
        Op::GroupNonUniformShuffleDown => "ShuffleDown($0, $u1)",
        Op::GroupNonUniformQuadBroadcast => "QuadBroadcast($0, $u1)",
        _ => return None,
    })
}

/// The end of the function's name, and its first argument.
fn reduction(op: Op) -> Option<(&'static str, &'static str)> {
    Some(match op {
        Op::GroupNonUniformIAdd | Op::GroupNonUniformFAdd => ("Add", "$0"),
        Op::GroupNonUniformIMul | Op::GroupNonUniformFMul => ("Mul", "$0"),
        Op::GroupNonUniformFMin => ("Min", "$0"),
        Op::GroupNonUniformSMin => ("Min", "$s0"),
        Op::GroupNonUniformUMin => ("Min", "$u0"),
        Op::GroupNonUniformFMax => ("Max", "$0"),
        Op::GroupNonUniformSMax => ("Max", "$s0"),
        Op::GroupNonUniformUMax => ("Max", "$u0"),
        Op::GroupNonUniformBitwiseAnd | Op::GroupNonUniformLogicalAnd => ("And", "$0"),
        Op::GroupNonUniformBitwiseOr | Op::GroupNonUniformLogicalOr => ("Or", "$0"),
        Op::GroupNonUniformBitwiseXor | Op::GroupNonUniformLogicalXor => ("Xor", "$0"),
        _ => return None,
    })
}

fn scan(operation: u32) -> Result<&'static str> {
    Ok(match GroupOperation::from_u32(operation) {
        Some(GroupOperation::Reduce) => "",
        Some(GroupOperation::InclusiveScan) => "Inclusive",
        Some(GroupOperation::ExclusiveScan) => "Exclusive",
        Some(GroupOperation::ClusteredReduce) => "Clustered",
        _ => return Err("a group operation is not available in GL".into()),
    })
}

impl Writer<'_> {
    pub(super) fn is_subgroup_scope(&self, scope: Id) -> bool {
        self.integer(scope) == Ok(Scope::Subgroup as u32)
    }

    pub(super) fn subgroup_expression(&self, instruction: Instruction) -> Result<String> {
        let (op, word) = (instruction.op, |index| instruction.word(index));
        let (template, first_operand) = if let Some(template) = plain(op) {
            (template.to_owned(), 3)
        } else if let Some((name, value)) = reduction(op) {
            let cluster_size = if word(3)? == GroupOperation::ClusteredReduce as u32 { ", $u1" } else { "" };
            (format!("{}{name}({value}{cluster_size})", scan(word(3)?)?), 4)
        } else if op == Op::GroupNonUniformBallotBitCount {
            (format!("Ballot{}BitCount($0)", scan(word(3)?)?), 4)
        } else if op == Op::GroupNonUniformQuadSwap {
            let direction = ["Horizontal", "Vertical", "Diagonal"].get(self.integer(word(4)?)? as usize);
            (format!("QuadSwap{}($0)", direction.ok_or("a quad swap has no such direction")?), 3)
        } else {
            return Err(format!("Op{op:?} is not available in GL"));
        };
        self.fill(&format!("subgroup{template}"), instruction.rest(first_operand))
    }
}
