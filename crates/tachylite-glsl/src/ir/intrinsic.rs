//! Calls of built-in functions.

use super::{Arguments, ExprId, SubgroupOp};

/// A built-in function, with GLSL's arguments in GLSL's order. Their types tell overloads apart.
///
/// The scalar arguments of the vector overloads of `mod`, `min`, `max`, `clamp`, `mix`, `step` and
/// `smoothstep` have been splatted. An `out` argument is an l-value of exactly the parameter's
/// type. `not`, `matrixCompMult` and the vector comparisons are operators, and `noise` is zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Intrinsic {
    Radians,
    Degrees,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    /// `atan(y, x)`.
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Pow,
    Exp,
    Log,
    Exp2,
    Log2,
    Sqrt,
    InverseSqrt,
    Abs,
    Sign,
    Floor,
    Trunc,
    Round,
    RoundEven,
    Ceil,
    Fract,
    Mod,
    Modf,
    Min,
    Max,
    Clamp,
    Min3,
    Max3,
    Mid3,
    Mix,
    /// `mix(x, y, a)` with a Boolean `a`, which takes `y` where it is true.
    MixSelect,
    Step,
    SmoothStep,
    IsNan,
    IsInf,
    /// `floatBitsToInt` and its kin, and the packing and unpacking of 64-bit integers.
    BitCast,
    Integer(IntegerOp),
    Fma,
    Frexp,
    Ldexp,
    PackUnorm2x16,
    PackSnorm2x16,
    PackUnorm4x8,
    PackSnorm4x8,
    PackHalf2x16,
    PackDouble2x32,
    UnpackUnorm2x16,
    UnpackSnorm2x16,
    UnpackUnorm4x8,
    UnpackSnorm4x8,
    UnpackHalf2x16,
    UnpackDouble2x32,
    Length,
    Distance,
    /// Of two vectors or two scalars.
    Dot,
    Cross,
    Normalize,
    FaceForward,
    Reflect,
    Refract,
    OuterProduct,
    Transpose,
    Determinant,
    Inverse,
    Any,
    All,
    UaddCarry,
    UsubBorrow,
    /// `umulExtended` and `imulExtended`.
    MulExtended,
    BitfieldExtract,
    BitfieldInsert,
    BitfieldReverse,
    BitCount,
    FindLsb,
    FindMsb,
    /// The first argument is an l-value in a storage block or a `shared` variable.
    Atomic(AtomicOp),
    /// `atomicCounter`.
    CounterLoad,
    /// Gives the value from before.
    CounterIncrement,
    /// Gives the value from after.
    CounterDecrement,
    /// `atomicCounterAdd` and its kin.
    Counter(AtomicOp),
    DFdx,
    DFdy,
    Fwidth,
    DFdxFine,
    DFdyFine,
    FwidthFine,
    DFdxCoarse,
    DFdyCoarse,
    FwidthCoarse,
    /// The first argument of these three is an input under any `Member`, `Index` and `Swizzle`.
    InterpolateAtCentroid,
    InterpolateAtSample,
    InterpolateAtOffset,
    EmitVertex,
    EndPrimitive,
    /// The stream of these two is a constant.
    EmitStreamVertex,
    EndStreamPrimitive,
    Barrier,
    MemoryBarrier,
    MemoryBarrierAtomicCounter,
    MemoryBarrierBuffer,
    MemoryBarrierShared,
    MemoryBarrierImage,
    GroupMemoryBarrier,
    AnyInvocation,
    AllInvocations,
    AllInvocationsEqual,
    Subgroup(SubgroupOp),
    /// Of the result of a sparse lookup.
    TexelsResident,
    /// Gives a `uvec2` or a `uint64_t`.
    Clock,
    BeginInterlock,
    EndInterlock,
    /// The statement `demote`.
    Demote,
    /// `helperInvocationEXT`.
    IsHelper,
}

/// The functions of INTEL_shader_integer_functions2. No step in between overflows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum IntegerOp {
    LeadingZeros,
    TrailingZeros,
    /// Its size, as an unsigned number.
    Difference,
    SaturatedSum,
    SaturatedDifference,
    Average,
    RoundedAverage,
    /// With the low 16 bits of the second operand.
    ShortProduct,
}

impl Intrinsic {
    pub fn is_derivative(self) -> bool {
        use Intrinsic::*;
        matches!(self, DFdx | DFdy | Fwidth | DFdxFine | DFdyFine | FwidthFine | DFdxCoarse | DFdyCoarse | FwidthCoarse)
    }
    /// Whether a call does more than compute its result.
    pub fn has_effects(self) -> bool {
        use Intrinsic::*;
        matches!(
            self,
            Modf | Frexp
                | UaddCarry
                | UsubBorrow
                | MulExtended
                | Atomic(_)
                | CounterIncrement
                | CounterDecrement
                | Counter(_)
                | EmitVertex
                | EndPrimitive
                | EmitStreamVertex
                | EndStreamPrimitive
                | Barrier
                | MemoryBarrier
                | MemoryBarrierAtomicCounter
                | MemoryBarrierBuffer
                | MemoryBarrierShared
                | MemoryBarrierImage
                | GroupMemoryBarrier
                | AnyInvocation
                | AllInvocations
                | AllInvocationsEqual
                | Subgroup(_)
                | Clock
                | BeginInterlock
                | EndInterlock
                | Demote
        )
    }
}

/// A read-modify-write that gives the value from before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum AtomicOp {
    Add,
    Subtract,
    Min,
    Max,
    And,
    Or,
    Xor,
    Exchange,
    /// Takes the value to compare with, then the value to store.
    CompareSwap,
}

/// Any function of a sampler.
///
/// A shadow lookup has type `float`, but the old `shadow2D` family has type `vec4`, which the
/// depth texture mode fills.
#[derive(Debug, Clone)]
pub struct TextureCall {
    pub op: TextureOp,
    pub sampler: ExprId,
    /// As the shader wrote it: the position, then the array layer, then whatever `reference` and
    /// `projective` take from it, with unused components between. `None` for the queries of size,
    /// levels and samples.
    pub coordinate: Option<ExprId>,
    /// Whether the position and the reference are divided by the coordinate's last component.
    pub projective: bool,
    pub reference: Option<Reference>,
    pub level: Level,
    pub offset: Option<TexelOffset>,
    /// The least level of detail.
    pub lod_clamp: Option<ExprId>,
    /// The l-value that a sparse lookup stores to. The call then gives a code of residency.
    pub texel: Option<ExprId>,
}

impl TextureCall {
    pub(super) fn operands(&self) -> Arguments {
        let reference = match self.reference {
            Some(Reference::Separate(reference)) => Some(reference),
            _ => None,
        };
        let (level, dy) = match self.level {
            Level::Implicit => (None, None),
            Level::Bias(level) | Level::Lod(level) | Level::SampleIndex(level) => (Some(level), None),
            Level::Gradient { dx, dy } => (Some(dx), Some(dy)),
        };
        let offset = self.offset.map(|(TexelOffset::Single(offset) | TexelOffset::Four(offset))| offset);
        [Some(self.sampler), self.coordinate, reference, level, dy, offset, self.lod_clamp, self.texel]
            .into_iter()
            .flatten()
            .collect()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TextureOp {
    Sample,
    Fetch,
    /// The component is 0 for a shadow sampler.
    Gather {
        component: u8,
    },
    Size,
    QueryLod,
    QueryLevels,
    Samples,
}

/// Where a shadow lookup finds the depth to compare with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reference {
    /// In this component of the coordinate.
    Component(u8),
    Separate(ExprId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// No argument. A sample uses derivatives in a fragment shader and level 0 elsewhere.
    Implicit,
    /// Only in a fragment shader.
    Bias(ExprId),
    /// A `float` for `Sample`; an `int` for `Fetch` and `Size`.
    Lod(ExprId),
    Gradient {
        dx: ExprId,
        dy: ExprId,
    },
    /// The sample to fetch from a multisample texture.
    SampleIndex(ExprId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TexelOffset {
    /// A constant, except that a gather's may be any expression.
    Single(ExprId),
    /// The constant `ivec2[4]` of `textureGatherOffsets`.
    Four(ExprId),
}

/// Any function of an image.
#[derive(Debug, Clone)]
pub struct ImageCall {
    pub op: ImageOp,
    pub image: ExprId,
    /// `None` for `Size` and `Samples`.
    pub coordinate: Option<ExprId>,
    /// The sample of a multisample image.
    pub sample: Option<ExprId>,
    /// The texel to store or the operands of an atomic.
    pub data: Arguments,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ImageOp {
    Load,
    /// Stores to its one `data`, and gives a code of residency.
    SparseLoad,
    Store,
    Atomic(AtomicOp),
    Size,
    Samples,
}
