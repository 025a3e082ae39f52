//! Typed expressions. Operands are evaluated left to right, and each node has one parent.

use smallvec::{SmallVec, smallvec};

use super::{Constant, ExprId, FunctionId, GlobalId, ImageCall, Intrinsic, LocalId, Precision, TextureCall, Type};

pub type Arguments = SmallVec<[ExprId; 4]>;

#[derive(Debug, Clone)]
pub struct Expression {
    pub kind: ExprKind,
    pub ty: Type,
    /// Whether it or an operand writes anything or calls a function of the shader. Where this is
    /// false, `&&`, `||` and `?:` need no branch.
    pub has_effects: bool,
    /// The precision of its operation, where less than `High` can pay: in ES fragment and compute shaders. `None`
    /// elsewhere, and for what has none of its own, such as a literal.
    pub precision: Option<Precision>,
}

/// An l-value is a `Global` or a `Local` under any chain of `Member`, `Index` and `Swizzle`.
#[derive(Debug, Clone)]
pub enum ExprKind {
    Constant(Constant),
    Global(GlobalId),
    Local(LocalId),
    /// A field of a struct or a block.
    Member {
        base: ExprId,
        field: u32,
    },
    /// Into an array, matrix or vector, which need not be an l-value and may be a `Swizzle`. The
    /// index is an `int` or a `uint`, and in range where it is constant and the size is fixed.
    Index {
        base: ExprId,
        index: ExprId,
    },
    /// Of a vector that is not itself a `Swizzle`. One component gives a scalar. The swizzle of
    /// a scalar becomes a `Splat`.
    Swizzle {
        base: ExprId,
        components: SmallVec<[u8; 4]>,
    },
    /// `length()` as an `int`: of a block's run-time sized `Member`, or of a global or member that
    /// the linker sizes.
    ArrayLength(ExprId),

    /// To the same shape with another component type.
    Convert(ExprId),
    /// A scalar copied to every component of a vector or a matrix.
    Splat(ExprId),
    /// A matrix with a scalar on its diagonal and zero elsewhere.
    Diagonal(ExprId),
    /// A matrix from a matrix of another size, filled up from the identity.
    ResizeMatrix(ExprId),
    /// An array or struct: one argument of exactly the right type for each element or field.
    /// A scalar, vector or matrix: the components of the arguments in order, which already have
    /// the result's component type. The last argument may have some to spare.
    Construct(Arguments),

    Unary {
        op: UnaryOp,
        operand: ExprId,
    },
    Binary {
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
    },
    /// `?:`. Both arms have the result's type, which may be an aggregate or `void`.
    Select {
        condition: ExprId,
        accept: ExprId,
        reject: ExprId,
    },
    /// `target = value`, or `target = target op value` with the target's indices evaluated once.
    /// The result is the stored value.
    Assign {
        op: Option<BinaryOp>,
        target: ExprId,
        value: ExprId,
    },
    /// `++` and `--` on every component of a scalar, vector or matrix.
    Increment {
        target: ExprId,
        decrement: bool,
        postfix: bool,
    },
    /// The comma operator.
    Sequence {
        first: ExprId,
        second: ExprId,
    },

    /// An `in` argument has the parameter's type. An `out` or `inout` argument is an l-value,
    /// whose component type may differ for `out`: the value is then converted when copied back.
    Call {
        function: FunctionId,
        arguments: Arguments,
    },
    /// A call through a subroutine uniform: a `Global`, or an `Index` into one.
    SubroutineCall {
        uniform: ExprId,
        arguments: Arguments,
    },
    Intrinsic {
        function: Intrinsic,
        arguments: Arguments,
    },
    Texture(Box<TextureCall>),
    Image(Box<ImageCall>),
}

impl ExprKind {
    /// The expressions directly inside this one, in the order in which they are evaluated.
    pub fn operands(&self) -> Arguments {
        match self {
            Self::Constant(_) | Self::Global(_) | Self::Local(_) => Arguments::new(),
            Self::Member { base: only, .. }
            | Self::Swizzle { base: only, .. }
            | Self::ArrayLength(only)
            | Self::Convert(only)
            | Self::Splat(only)
            | Self::Diagonal(only)
            | Self::ResizeMatrix(only)
            | Self::Unary { operand: only, .. }
            | Self::Increment { target: only, .. } => smallvec![*only],
            Self::Index { base: first, index: second }
            | Self::Binary { left: first, right: second, .. }
            | Self::Assign { target: first, value: second, .. }
            | Self::Sequence { first, second } => smallvec![*first, *second],
            Self::Select { condition, accept, reject } => smallvec![*condition, *accept, *reject],
            Self::Construct(arguments) | Self::Call { arguments, .. } | Self::Intrinsic { arguments, .. } => {
                arguments.clone()
            }
            Self::SubroutineCall { uniform, arguments } => [uniform].into_iter().chain(arguments).copied().collect(),
            Self::Texture(call) => call.operands(),
            Self::Image(call) => [Some(call.image), call.coordinate, call.sample]
                .into_iter()
                .flatten()
                .chain(call.data.iter().copied())
                .collect(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// Of a scalar, vector or matrix.
    Negate,
    /// `!`, and `not()` of a vector.
    LogicalNot,
    BitNot,
}

/// Unless a variant says otherwise, it works on each component, and both operands have the
/// result's type: a scalar beside a vector or a matrix has been [splatted](ExprKind::Splat).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    /// On matrices too: `matrixCompMult`, or a matrix times a splatted scalar.
    Multiply,
    Divide,
    /// `%`, on integers.
    Remainder,
    /// The linear-algebra product: matrix by vector, vector by matrix or matrix by matrix.
    MatrixMultiply,
    BitAnd,
    BitOr,
    BitXor,
    /// The operands of a shift have the same shape but may differ in sign.
    ShiftLeft,
    ShiftRight,
    /// The comparisons of scalars, and `lessThan` and its kin on vectors, which give a `bvec`.
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    /// `==` on scalars and `equal()` on vectors.
    Equal,
    NotEqual,
    /// `==` on two vectors, matrices, arrays or structs of one type, giving one `bool`.
    AllEqual,
    AnyNotEqual,
    /// On scalars. The right operand is evaluated only where the left does not decide.
    LogicalAnd,
    LogicalOr,
    LogicalXor,
}
