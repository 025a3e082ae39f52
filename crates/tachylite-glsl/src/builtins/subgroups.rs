//! The functions and variables of invocations that run together: votes, ballots and `KHR_shader_subgroup`.

use super::notation::*;
use super::overload::{Family, Overload, Pattern};
use crate::extension::Extension::*;
use crate::feature::{ALWAYS, DOUBLES, Feature, GLSL_460, Language};
use crate::ir::Intrinsic::{AllInvocations, AllInvocationsEqual, AnyInvocation, Subgroup};
use crate::ir::Scalar::{Bool, Double, Float, Int, Uint, Uint64};
use crate::ir::SubgroupOp::{self, *};
use crate::ir::{BuiltIn, Reduction, Scan, SubgroupMask, Type};
use crate::options::Stage;

const ARB_VOTE: Feature = Feature::extension(&[ArbShaderGroupVote]);
const EXT_VOTE: Feature = Feature::extension(&[ExtShaderGroupVote]);
const ARB_BALLOT: Feature = Feature::extension(&[ArbShaderBallot]);
const BASIC: Feature = Feature::extension(&[KhrShaderSubgroupBasic]);
const VOTE: Feature = Feature::extension(&[KhrShaderSubgroupVote]);
const ARITHMETIC: Feature = Feature::extension(&[KhrShaderSubgroupArithmetic]);
const BALLOT: Feature = Feature::extension(&[KhrShaderSubgroupBallot]);
const SHUFFLE: Feature = Feature::extension(&[KhrShaderSubgroupShuffle]);
const RELATIVE: Feature = Feature::extension(&[KhrShaderSubgroupShuffleRelative]);
const CLUSTERED: Feature = Feature::extension(&[KhrShaderSubgroupClustered]);
const QUAD: Feature = Feature::extension(&[KhrShaderSubgroupQuad]);

const NUMBERS: Family = &[(Float, ALWAYS), (Int, ALWAYS), (Uint, ALWAYS), (Double, DOUBLES)];
const BITS: Family = &[(Int, ALWAYS), (Uint, ALWAYS), (Bool, ALWAYS)];
const VALUES: Family = &[(Float, ALWAYS), (Int, ALWAYS), (Uint, ALWAYS), (Bool, ALWAYS), (Double, DOUBLES)];

const fn subgroup(op: SubgroupOp, family: Family, result: Pattern, parameters: &'static [Pattern]) -> Overload {
    intrinsic(Subgroup(op), family, result, parameters)
}

const fn arithmetic(reduction: Reduction, scan: Scan) -> Overload {
    let family = if matches!(reduction, Reduction::And | Reduction::Or | Reduction::Xor) { BITS } else { NUMBERS };
    match scan {
        Scan::Clustered => subgroup(Arithmetic(reduction, scan), family, GEN, &[GEN, UINT]).needs(CLUSTERED),
        _ => subgroup(Arithmetic(reduction, scan), family, GEN, &[GEN]).needs(ARITHMETIC),
    }
}

functions! {
    "anyInvocation" => intrinsic(AnyInvocation, B, SCALAR, &[SCALAR]).needs(GLSL_460);
    "allInvocations" => intrinsic(AllInvocations, B, SCALAR, &[SCALAR]).needs(GLSL_460);
    "allInvocationsEqual" => intrinsic(AllInvocationsEqual, B, SCALAR, &[SCALAR]).needs(GLSL_460);
    "anyInvocationARB" => intrinsic(AnyInvocation, B, SCALAR, &[SCALAR]).needs(ARB_VOTE);
    "allInvocationsARB" => intrinsic(AllInvocations, B, SCALAR, &[SCALAR]).needs(ARB_VOTE);
    "allInvocationsEqualARB" => intrinsic(AllInvocationsEqual, B, SCALAR, &[SCALAR]).needs(ARB_VOTE);
    "anyInvocationEXT" => intrinsic(AnyInvocation, B, SCALAR, &[SCALAR]).needs(EXT_VOTE);
    "allInvocationsEXT" => intrinsic(AllInvocations, B, SCALAR, &[SCALAR]).needs(EXT_VOTE);
    "allInvocationsEqualEXT" => intrinsic(AllInvocationsEqual, B, SCALAR, &[SCALAR]).needs(EXT_VOTE);

    "ballotARB" => subgroup(Ballot, B, UINT64, &[SCALAR]).needs(ARB_BALLOT);
    "readInvocationARB" => subgroup(Shuffle, FIU, GEN, &[GEN, UINT]).needs(ARB_BALLOT);
    "readFirstInvocationARB" => subgroup(BroadcastFirst, FIU, GEN, &[GEN]).needs(ARB_BALLOT);

    "subgroupBarrier" => command(Subgroup(Barrier)).needs(BASIC);
    "subgroupMemoryBarrier" => command(Subgroup(MemoryBarrier)).needs(BASIC);
    "subgroupMemoryBarrierBuffer" => command(Subgroup(MemoryBarrierBuffer)).needs(BASIC);
    "subgroupMemoryBarrierShared" => command(Subgroup(MemoryBarrierShared)).needs(BASIC).only(&[Stage::Compute]);
    "subgroupMemoryBarrierImage" => command(Subgroup(MemoryBarrierImage)).needs(BASIC);
    "subgroupElect" => subgroup(Elect, B, SCALAR, &[]).needs(BASIC);
    "subgroupAll" => subgroup(All, B, SCALAR, &[SCALAR]).needs(VOTE);
    "subgroupAny" => subgroup(Any, B, SCALAR, &[SCALAR]).needs(VOTE);
    "subgroupAllEqual" => subgroup(AllEqual, VALUES, BOOL, &[GEN]).needs(VOTE);
    "subgroupBroadcast" => subgroup(Broadcast, VALUES, GEN, &[GEN, UINT]).needs(BALLOT);
    "subgroupBroadcastFirst" => subgroup(BroadcastFirst, VALUES, GEN, &[GEN]).needs(BALLOT);
    "subgroupBallot" => subgroup(Ballot, U, VEC4, &[BOOL]).needs(BALLOT);
    "subgroupInverseBallot" => subgroup(InverseBallot, U, BOOL, &[VEC4]).needs(BALLOT);
    "subgroupBallotBitExtract" => subgroup(BallotBitExtract, U, BOOL, &[VEC4, UINT]).needs(BALLOT);
    "subgroupBallotBitCount" => subgroup(BallotBitCount(Scan::All), U, UINT, &[VEC4]).needs(BALLOT);
    "subgroupBallotInclusiveBitCount" => subgroup(BallotBitCount(Scan::Inclusive), U, UINT, &[VEC4]).needs(BALLOT);
    "subgroupBallotExclusiveBitCount" => subgroup(BallotBitCount(Scan::Exclusive), U, UINT, &[VEC4]).needs(BALLOT);
    "subgroupBallotFindLSB" => subgroup(BallotFindLsb, U, UINT, &[VEC4]).needs(BALLOT);
    "subgroupBallotFindMSB" => subgroup(BallotFindMsb, U, UINT, &[VEC4]).needs(BALLOT);
    "subgroupShuffle" => subgroup(Shuffle, VALUES, GEN, &[GEN, UINT]).needs(SHUFFLE);
    "subgroupShuffleXor" => subgroup(ShuffleXor, VALUES, GEN, &[GEN, UINT]).needs(SHUFFLE);
    "subgroupShuffleUp" => subgroup(ShuffleUp, VALUES, GEN, &[GEN, UINT]).needs(RELATIVE);
    "subgroupShuffleDown" => subgroup(ShuffleDown, VALUES, GEN, &[GEN, UINT]).needs(RELATIVE);
    "subgroupQuadBroadcast" => subgroup(QuadBroadcast, VALUES, GEN, &[GEN, UINT]).needs(QUAD);
    "subgroupQuadSwapHorizontal" => subgroup(QuadSwap(0), VALUES, GEN, &[GEN]).needs(QUAD);
    "subgroupQuadSwapVertical" => subgroup(QuadSwap(1), VALUES, GEN, &[GEN]).needs(QUAD);
    "subgroupQuadSwapDiagonal" => subgroup(QuadSwap(2), VALUES, GEN, &[GEN]).needs(QUAD);
    "subgroupAdd" => arithmetic(Reduction::Add, Scan::All);
    "subgroupMul" => arithmetic(Reduction::Multiply, Scan::All);
    "subgroupMin" => arithmetic(Reduction::Min, Scan::All);
    "subgroupMax" => arithmetic(Reduction::Max, Scan::All);
    "subgroupAnd" => arithmetic(Reduction::And, Scan::All);
    "subgroupOr" => arithmetic(Reduction::Or, Scan::All);
    "subgroupXor" => arithmetic(Reduction::Xor, Scan::All);
    "subgroupInclusiveAdd" => arithmetic(Reduction::Add, Scan::Inclusive);
    "subgroupInclusiveMul" => arithmetic(Reduction::Multiply, Scan::Inclusive);
    "subgroupInclusiveMin" => arithmetic(Reduction::Min, Scan::Inclusive);
    "subgroupInclusiveMax" => arithmetic(Reduction::Max, Scan::Inclusive);
    "subgroupInclusiveAnd" => arithmetic(Reduction::And, Scan::Inclusive);
    "subgroupInclusiveOr" => arithmetic(Reduction::Or, Scan::Inclusive);
    "subgroupInclusiveXor" => arithmetic(Reduction::Xor, Scan::Inclusive);
    "subgroupExclusiveAdd" => arithmetic(Reduction::Add, Scan::Exclusive);
    "subgroupExclusiveMul" => arithmetic(Reduction::Multiply, Scan::Exclusive);
    "subgroupExclusiveMin" => arithmetic(Reduction::Min, Scan::Exclusive);
    "subgroupExclusiveMax" => arithmetic(Reduction::Max, Scan::Exclusive);
    "subgroupExclusiveAnd" => arithmetic(Reduction::And, Scan::Exclusive);
    "subgroupExclusiveOr" => arithmetic(Reduction::Or, Scan::Exclusive);
    "subgroupExclusiveXor" => arithmetic(Reduction::Xor, Scan::Exclusive);
    "subgroupClusteredAdd" => arithmetic(Reduction::Add, Scan::Clustered);
    "subgroupClusteredMul" => arithmetic(Reduction::Multiply, Scan::Clustered);
    "subgroupClusteredMin" => arithmetic(Reduction::Min, Scan::Clustered);
    "subgroupClusteredMax" => arithmetic(Reduction::Max, Scan::Clustered);
    "subgroupClusteredAnd" => arithmetic(Reduction::And, Scan::Clustered);
    "subgroupClusteredOr" => arithmetic(Reduction::Or, Scan::Clustered);
    "subgroupClusteredXor" => arithmetic(Reduction::Xor, Scan::Clustered);
}

/// An input of any stage. `name` is without its `gl_`.
pub fn variable(name: &str, language: &Language) -> Option<(BuiltIn, Type)> {
    let mask = |comparison: &str| {
        Some(BuiltIn::SubgroupMask(match comparison {
            "Eq" => SubgroupMask::Equal,
            "Ge" => SubgroupMask::GreaterEqual,
            "Gt" => SubgroupMask::Greater,
            "Le" => SubgroupMask::LessEqual,
            "Lt" => SubgroupMask::Less,
            _ => return None,
        }))
    };
    let (built_in, ty, feature) = match name {
        "NumSubgroups" if language.stage == Stage::Compute => (BuiltIn::NumSubgroups, Type::UINT, BASIC),
        "SubgroupID" if language.stage == Stage::Compute => (BuiltIn::SubgroupId, Type::UINT, BASIC),
        "SubgroupSize" => (BuiltIn::SubgroupSize, Type::UINT, BASIC),
        "SubgroupInvocationID" => (BuiltIn::SubgroupInvocationId, Type::UINT, BASIC),
        "SubGroupSizeARB" => (BuiltIn::SubgroupSize, Type::UINT, ARB_BALLOT),
        "SubGroupInvocationARB" => (BuiltIn::SubgroupInvocationId, Type::UINT, ARB_BALLOT),
        _ => match name.strip_prefix("SubGroup") {
            Some(rest) => (mask(rest.strip_suffix("MaskARB")?)?, Type::Scalar(Uint64), ARB_BALLOT),
            None => (mask(name.strip_prefix("Subgroup")?.strip_suffix("Mask")?)?, Type::Vector(Uint, 4), BALLOT),
        },
    };
    language.has(feature).then_some((built_in, ty))
}
