//! The table of built-in functions (GLSL 4.60 chapter 8), but for those of samplers and images.

use super::Operation;
use super::notation::*;
use super::overload::{Family, Overload, Pattern};
use crate::extension::Extension::*;
use crate::feature::*;
use crate::ir::IntegerOp;
use crate::ir::Intrinsic::*;
use crate::ir::Scalar::{Bool, Float, Int, Int64, Uint, Uint64};
use crate::ir::{AtomicOp, BinaryOp};
use crate::options::Stage;

const COUNTER_OPS: Feature = Feature::extension(&[ArbShaderAtomicCounterOps]);
const TRINARY: Feature = Feature::extension(&[AmdShaderTrinaryMinmax]);
const ATOMIC_64: Feature = Feature::extension(&[NvShaderAtomicInt64]);
const ATOMIC_INTEGERS: Family = &[(Int, ALWAYS), (Uint, ALWAYS), (Int64, ATOMIC_64), (Uint64, ATOMIC_64)];
const ATOMIC_NUMBERS: Family =
    &[(Int, ALWAYS), (Uint, ALWAYS), (Int64, ATOMIC_64), (Uint64, ATOMIC_64), (Float, FLOAT_ATOMICS)];

const fn comparison(op: BinaryOp, family: Family) -> Overload {
    operation(Operation::Binary(op), family, always(Bool, VECTOR), &[VECTOR, VECTOR])
}

const fn counter(op: AtomicOp) -> Overload {
    let parameters: &[Pattern] = match op {
        AtomicOp::CompareSwap => &[COUNTER, UINT, UINT],
        _ => &[COUNTER, UINT],
    };
    intrinsic(Counter(op), U, UINT, parameters).needs(GLSL_460)
}

const fn atomic(op: AtomicOp) -> Overload {
    let parameters: &[Pattern] = match op {
        AtomicOp::CompareSwap => &[MEMORY, SCALAR, SCALAR],
        _ => &[MEMORY, SCALAR],
    };
    let family = if matches!(op, AtomicOp::Add | AtomicOp::Exchange) { ATOMIC_NUMBERS } else { ATOMIC_INTEGERS };
    intrinsic(Atomic(op), family, SCALAR, parameters).needs(BUFFER_ATOMICS)
}

const fn of_two_integers(op: IntegerOp, family: super::overload::Family) -> Overload {
    intrinsic(Integer(op), family, GEN, &[GEN, GEN]).needs(INTEGER_FUNCTIONS_2)
}

functions! {
    // 8.1 and 8.2: angles and exponentials
    "radians" => unary(Radians, F);
    "degrees" => unary(Degrees, F);
    "sin" => unary(Sin, F);
    "cos" => unary(Cos, F);
    "tan" => unary(Tan, F);
    "asin" => unary(Asin, F);
    "acos" => unary(Acos, F);
    "atan" => unary(Atan, F), intrinsic(Atan2, F, GEN, &[GEN, GEN]);
    "sinh" => unary(Sinh, F).needs(GLSL_130);
    "cosh" => unary(Cosh, F).needs(GLSL_130);
    "tanh" => unary(Tanh, F).needs(GLSL_130);
    "asinh" => unary(Asinh, F).needs(GLSL_130);
    "acosh" => unary(Acosh, F).needs(GLSL_130);
    "atanh" => unary(Atanh, F).needs(GLSL_130);
    "pow" => intrinsic(Pow, F, GEN, &[GEN, GEN]);
    "exp" => unary(Exp, F);
    "log" => unary(Log, F);
    "exp2" => unary(Exp2, F);
    "log2" => unary(Log2, F);
    "sqrt" => unary(Sqrt, FD);
    "inversesqrt" => unary(InverseSqrt, FD);

    // 8.3: common functions
    "abs" => unary(Abs, FID);
    "sign" => unary(Sign, FID);
    "floor" => unary(Floor, FD);
    "ceil" => unary(Ceil, FD);
    "fract" => unary(Fract, FD);
    "trunc" => unary(Trunc, FD).needs(GLSL_130);
    "truncate" => unary(Trunc, F).needs(GPU_SHADER_4);
    "round" => unary(Round, FD).needs(INTEGERS);
    "roundEven" => unary(RoundEven, FD).needs(GLSL_130);
    "mod" => intrinsic(Mod, FD, GEN, &[GEN, EITHER]);
    "modf" => intrinsic(Modf, FD, GEN, &[GEN, OUT_GEN]).needs(GLSL_130);
    "min" => intrinsic(Min, FIUD, GEN, &[GEN, EITHER]);
    "max" => intrinsic(Max, FIUD, GEN, &[GEN, EITHER]);
    "clamp" => intrinsic(Clamp, FIUD, GEN, &[GEN, EITHER, EITHER]);
    "mix" =>
        intrinsic(Mix, FD, GEN, &[GEN, GEN, EITHER]),
        intrinsic(MixSelect, SELECTABLE, GEN, &[GEN, GEN, GEN_BOOL]).needs(GLSL_130);
    "step" => intrinsic(Step, FD, GEN, &[EITHER, GEN]);
    "smoothstep" => intrinsic(SmoothStep, FD, GEN, &[EITHER, EITHER, GEN]);
    "isnan" => intrinsic(IsNan, FD, GEN_BOOL, &[GEN]).needs(GLSL_130);
    "isinf" => intrinsic(IsInf, FD, GEN_BOOL, &[GEN]).needs(GLSL_130);
    "floatBitsToInt" => intrinsic(BitCast, F, GEN_INT, &[GEN]).needs(BIT_ENCODING);
    "floatBitsToUint" => intrinsic(BitCast, F, GEN_UINT, &[GEN]).needs(BIT_ENCODING);
    "intBitsToFloat" => intrinsic(BitCast, F, GEN, &[GEN_INT]).needs(BIT_ENCODING);
    "uintBitsToFloat" => intrinsic(BitCast, F, GEN, &[GEN_UINT]).needs(BIT_ENCODING);
    "fma" =>
        intrinsic(Fma, F, GEN, &[GEN, GEN, GEN]).needs(GPU_SHADER_5),
        intrinsic(Fma, D, GEN, &[GEN, GEN, GEN]).needs(DOUBLES);
    "frexp" =>
        intrinsic(Frexp, F, GEN, &[GEN, OUT_GEN_INT]).needs(INTEGER_FUNCTIONS),
        intrinsic(Frexp, D, GEN, &[GEN, OUT_GEN_INT]).needs(DOUBLES);
    "ldexp" =>
        intrinsic(Ldexp, F, GEN, &[GEN, GEN_INT]).needs(INTEGER_FUNCTIONS),
        intrinsic(Ldexp, D, GEN, &[GEN, GEN_INT]).needs(DOUBLES);

    // 8.4: packing
    "packUnorm2x16" => intrinsic(PackUnorm2x16, F, UINT, &[VEC2]).needs(PACK_UNORM_16);
    "unpackUnorm2x16" => intrinsic(UnpackUnorm2x16, F, VEC2, &[UINT]).needs(PACK_UNORM_16);
    "packSnorm2x16" => intrinsic(PackSnorm2x16, F, UINT, &[VEC2]).needs(PACK_16);
    "unpackSnorm2x16" => intrinsic(UnpackSnorm2x16, F, VEC2, &[UINT]).needs(PACK_16);
    "packHalf2x16" => intrinsic(PackHalf2x16, F, UINT, &[VEC2]).needs(PACK_16);
    "unpackHalf2x16" => intrinsic(UnpackHalf2x16, F, VEC2, &[UINT]).needs(PACK_16);
    "packUnorm4x8" => intrinsic(PackUnorm4x8, F, UINT, &[VEC4]).needs(PACK_8);
    "unpackUnorm4x8" => intrinsic(UnpackUnorm4x8, F, VEC4, &[UINT]).needs(PACK_8);
    "packSnorm4x8" => intrinsic(PackSnorm4x8, F, UINT, &[VEC4]).needs(PACK_8);
    "unpackSnorm4x8" => intrinsic(UnpackSnorm4x8, F, VEC4, &[UINT]).needs(PACK_8);
    "packDouble2x32" => intrinsic(PackDouble2x32, D, SCALAR, &[UVEC2]).needs(DOUBLES);
    "unpackDouble2x32" => intrinsic(UnpackDouble2x32, D, UVEC2, &[SCALAR]).needs(DOUBLES);

    // 8.5 and 8.6: geometry and matrices
    "length" => intrinsic(Length, FD, SCALAR, &[GEN]);
    "distance" => intrinsic(Distance, FD, SCALAR, &[GEN, GEN]);
    "dot" => intrinsic(Dot, FD, SCALAR, &[GEN, GEN]);
    "cross" => intrinsic(Cross, FD, VEC3, &[VEC3, VEC3]);
    "normalize" => unary(Normalize, FD);
    "faceforward" => intrinsic(FaceForward, FD, GEN, &[GEN, GEN, GEN]);
    "reflect" => intrinsic(Reflect, FD, GEN, &[GEN, GEN]);
    "refract" => intrinsic(Refract, FD, GEN, &[GEN, GEN, SCALAR]);
    "ftransform" =>
        operation(Operation::FixedTransform, F, VEC4, &[]).needs(DESKTOP).only(&[Stage::Vertex]);
    "matrixCompMult" =>
        operation(Operation::Binary(BinaryOp::Multiply), FD, MATRIX, &[MATRIX, MATRIX]);
    "outerProduct" => intrinsic(OuterProduct, FD, OUTER, &[VECTOR, SECOND_VECTOR]).needs(GLSL_120);
    "transpose" => intrinsic(Transpose, FD, TRANSPOSED, &[MATRIX]).needs(GLSL_120);
    "determinant" => intrinsic(Determinant, FD, SCALAR, &[SQUARE]).needs(GLSL_150);
    "inverse" => intrinsic(Inverse, FD, SQUARE, &[SQUARE]).needs(GLSL_140);

    // 8.7: vector comparisons
    "lessThan" => comparison(BinaryOp::Less, ORDERED);
    "lessThanEqual" => comparison(BinaryOp::LessEqual, ORDERED);
    "greaterThan" => comparison(BinaryOp::Greater, ORDERED);
    "greaterThanEqual" => comparison(BinaryOp::GreaterEqual, ORDERED);
    "equal" => comparison(BinaryOp::Equal, ANY);
    "notEqual" => comparison(BinaryOp::NotEqual, ANY);
    "any" => intrinsic(Any, B, SCALAR, &[VECTOR]);
    "all" => intrinsic(All, B, SCALAR, &[VECTOR]);
    "not" => operation(Operation::Not, B, VECTOR, &[VECTOR]);

    // 8.8: integers
    "uaddCarry" => intrinsic(UaddCarry, U, GEN, &[GEN, GEN, OUT_GEN]).needs(INTEGER_FUNCTIONS);
    "usubBorrow" => intrinsic(UsubBorrow, U, GEN, &[GEN, GEN, OUT_GEN]).needs(INTEGER_FUNCTIONS);
    "umulExtended" =>
        intrinsic(MulExtended, U, VOID, &[GEN, GEN, OUT_GEN, OUT_GEN]).needs(INTEGER_FUNCTIONS);
    "imulExtended" =>
        intrinsic(MulExtended, I, VOID, &[GEN, GEN, OUT_GEN, OUT_GEN]).needs(INTEGER_FUNCTIONS);
    "bitfieldExtract" =>
        intrinsic(BitfieldExtract, IU, GEN, &[GEN, INT, INT]).needs(INTEGER_FUNCTIONS);
    "bitfieldInsert" =>
        intrinsic(BitfieldInsert, IU, GEN, &[GEN, GEN, INT, INT]).needs(INTEGER_FUNCTIONS);
    "bitfieldReverse" => unary(BitfieldReverse, IU).needs(INTEGER_FUNCTIONS);
    "bitCount" => intrinsic(BitCount, IU, GEN_INT, &[GEN]).needs(INTEGER_FUNCTIONS);
    "findLSB" => intrinsic(FindLsb, IU, GEN_INT, &[GEN]).needs(INTEGER_FUNCTIONS);
    "findMSB" => intrinsic(FindMsb, IU, GEN_INT, &[GEN]).needs(INTEGER_FUNCTIONS);
    "countLeadingZeros" => unary(Integer(IntegerOp::LeadingZeros), U).needs(INTEGER_FUNCTIONS_2);
    "countTrailingZeros" => unary(Integer(IntegerOp::TrailingZeros), U).needs(INTEGER_FUNCTIONS_2);
    "absoluteDifference" =>
        intrinsic(Integer(IntegerOp::Difference), IU, GEN_UINT, &[GEN, GEN]).needs(INTEGER_FUNCTIONS_2),
        intrinsic(Integer(IntegerOp::Difference), IU64, GEN_UINT64, &[GEN, GEN]).needs(INTEGER_FUNCTIONS_2);
    "addSaturate" => of_two_integers(IntegerOp::SaturatedSum, ANY_INTEGER);
    "subtractSaturate" => of_two_integers(IntegerOp::SaturatedDifference, ANY_INTEGER);
    "average" => of_two_integers(IntegerOp::Average, ANY_INTEGER);
    "averageRounded" => of_two_integers(IntegerOp::RoundedAverage, ANY_INTEGER);
    "multiply32x16" => of_two_integers(IntegerOp::ShortProduct, IU);

    // 8.10 and 8.11: atomics
    "atomicCounter" => intrinsic(CounterLoad, U, UINT, &[COUNTER]).needs(ATOMIC_COUNTERS);
    "atomicCounterIncrement" =>
        intrinsic(CounterIncrement, U, UINT, &[COUNTER]).needs(ATOMIC_COUNTERS);
    "atomicCounterDecrement" =>
        intrinsic(CounterDecrement, U, UINT, &[COUNTER]).needs(ATOMIC_COUNTERS);
    "atomicCounterAdd" => counter(AtomicOp::Add);
    "atomicCounterSubtract" => counter(AtomicOp::Subtract);
    "atomicCounterMin" => counter(AtomicOp::Min);
    "atomicCounterMax" => counter(AtomicOp::Max);
    "atomicCounterAnd" => counter(AtomicOp::And);
    "atomicCounterOr" => counter(AtomicOp::Or);
    "atomicCounterXor" => counter(AtomicOp::Xor);
    "atomicCounterExchange" => counter(AtomicOp::Exchange);
    "atomicCounterCompSwap" => counter(AtomicOp::CompareSwap);
    "atomicAdd" => atomic(AtomicOp::Add);
    "atomicMin" => atomic(AtomicOp::Min);
    "atomicMax" => atomic(AtomicOp::Max);
    "atomicAnd" => atomic(AtomicOp::And);
    "atomicOr" => atomic(AtomicOp::Or);
    "atomicXor" => atomic(AtomicOp::Xor);
    "atomicExchange" => atomic(AtomicOp::Exchange);
    "atomicCompSwap" => atomic(AtomicOp::CompareSwap);

    // 8.13 and 8.14: geometry and fragment shaders
    "EmitVertex" => command(EmitVertex).only(&[Stage::Geometry]);
    "EndPrimitive" => command(EndPrimitive).only(&[Stage::Geometry]);
    "EmitStreamVertex" =>
        intrinsic(EmitStreamVertex, I, VOID, &[INT]).needs(STREAMS).only(&[Stage::Geometry]);
    "EndStreamPrimitive" =>
        intrinsic(EndStreamPrimitive, I, VOID, &[INT]).needs(STREAMS).only(&[Stage::Geometry]);
    "dFdx" => unary(DFdx, F).needs(DERIVATIVES).only(FRAGMENT);
    "dFdy" => unary(DFdy, F).needs(DERIVATIVES).only(FRAGMENT);
    "fwidth" => unary(Fwidth, F).needs(DERIVATIVES).only(FRAGMENT);
    "dFdxFine" => unary(DFdxFine, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "dFdyFine" => unary(DFdyFine, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "fwidthFine" => unary(FwidthFine, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "dFdxCoarse" => unary(DFdxCoarse, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "dFdyCoarse" => unary(DFdyCoarse, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "fwidthCoarse" => unary(FwidthCoarse, F).needs(DERIVATIVE_CONTROL).only(FRAGMENT);
    "interpolateAtCentroid" =>
        intrinsic(InterpolateAtCentroid, F, GEN, &[GEN]).needs(SAMPLE_INTERPOLATION).only(FRAGMENT);
    "interpolateAtSample" =>
        intrinsic(InterpolateAtSample, F, GEN, &[GEN, INT]).needs(SAMPLE_INTERPOLATION).only(FRAGMENT);
    "interpolateAtOffset" =>
        intrinsic(InterpolateAtOffset, F, GEN, &[GEN, VEC2]).needs(SAMPLE_INTERPOLATION).only(FRAGMENT);

    // 8.15 to 8.17: noise and barriers
    "noise1" => operation(Operation::Noise, F, SCALAR, &[GEN]).needs(DESKTOP);
    "noise2" => operation(Operation::Noise, F, VEC2, &[GEN]).needs(DESKTOP);
    "noise3" => operation(Operation::Noise, F, VEC3, &[GEN]).needs(DESKTOP);
    "noise4" => operation(Operation::Noise, F, VEC4, &[GEN]).needs(DESKTOP);
    "barrier" => command(Barrier).only(&[Stage::TessControl, Stage::Compute]);
    "memoryBarrier" => command(MemoryBarrier).needs(MEMORY_BARRIER);
    "memoryBarrierAtomicCounter" => command(MemoryBarrierAtomicCounter).needs(BUFFER_ATOMICS);
    "memoryBarrierBuffer" => command(MemoryBarrierBuffer).needs(BUFFER_ATOMICS);
    "memoryBarrierImage" => command(MemoryBarrierImage).needs(BUFFER_ATOMICS);
    "memoryBarrierShared" => command(MemoryBarrierShared).only(&[Stage::Compute]);
    "groupMemoryBarrier" => command(GroupMemoryBarrier).only(&[Stage::Compute]);

    // The names that extensions gave before 4.60
    "atomicCounterAddARB" => counter(AtomicOp::Add).needs(COUNTER_OPS);
    "atomicCounterSubtractARB" => counter(AtomicOp::Subtract).needs(COUNTER_OPS);
    "atomicCounterMinARB" => counter(AtomicOp::Min).needs(COUNTER_OPS);
    "atomicCounterMaxARB" => counter(AtomicOp::Max).needs(COUNTER_OPS);
    "atomicCounterAndARB" => counter(AtomicOp::And).needs(COUNTER_OPS);
    "atomicCounterOrARB" => counter(AtomicOp::Or).needs(COUNTER_OPS);
    "atomicCounterXorARB" => counter(AtomicOp::Xor).needs(COUNTER_OPS);
    "atomicCounterExchangeARB" => counter(AtomicOp::Exchange).needs(COUNTER_OPS);
    "atomicCounterCompSwapARB" => counter(AtomicOp::CompareSwap).needs(COUNTER_OPS);

    // Functions that only extensions have
    "min3" => intrinsic(Min3, FIU, GEN, &[GEN, GEN, GEN]).needs(TRINARY);
    "max3" => intrinsic(Max3, FIU, GEN, &[GEN, GEN, GEN]).needs(TRINARY);
    "mid3" => intrinsic(Mid3, FIU, GEN, &[GEN, GEN, GEN]).needs(TRINARY);
    "doubleBitsToInt64" => intrinsic(BitCast, D, GEN_INT64, &[GEN]).needs(INT_64);
    "doubleBitsToUint64" => intrinsic(BitCast, D, GEN_UINT64, &[GEN]).needs(INT_64);
    "int64BitsToDouble" => intrinsic(BitCast, D, GEN, &[GEN_INT64]).needs(INT_64);
    "uint64BitsToDouble" => intrinsic(BitCast, D, GEN, &[GEN_UINT64]).needs(INT_64);
    "packInt2x32" => intrinsic(BitCast, I, INT64, &[VEC2]).needs(INT_64);
    "packUint2x32" => intrinsic(BitCast, U, UINT64, &[VEC2]).needs(INT_64);
    "unpackInt2x32" => intrinsic(BitCast, I, VEC2, &[INT64]).needs(INT_64);
    "unpackUint2x32" => intrinsic(BitCast, U, VEC2, &[UINT64]).needs(INT_64);
    "sparseTexelsResidentARB" => intrinsic(TexelsResident, I, BOOL, &[SCALAR]).needs(SPARSE_LOOKUPS);
    "clock2x32ARB" => intrinsic(Clock, U, VEC2, &[]).needs(Feature::extension(&[ArbShaderClock]));
    "clockARB" => intrinsic(Clock, U64, SCALAR, &[]).needs(Feature::extension(&[ArbShaderClock]));
    "clock2x32EXT" => intrinsic(Clock, U, VEC2, &[]).needs(Feature::extension(&[ExtShaderClock]));
    "clockEXT" => intrinsic(Clock, U64, SCALAR, &[]).needs(Feature::extension(&[ExtShaderClock]));
    "helperInvocationEXT" => intrinsic(IsHelper, B, SCALAR, &[]).needs(DEMOTE).only(FRAGMENT);
    "beginInvocationInterlockARB" | "beginInvocationInterlockNV" =>
        command(BeginInterlock).needs(INTERLOCK).only(FRAGMENT);
    "endInvocationInterlockARB" | "endInvocationInterlockNV" => command(EndInterlock).needs(INTERLOCK).only(FRAGMENT);
}
