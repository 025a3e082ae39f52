//! What the invocations of a subgroup do together (`KHR_shader_subgroup` and `ARB_shader_ballot`).

/// Each is the function whose name is `subgroup` followed by this one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SubgroupOp {
    Barrier,
    MemoryBarrier,
    MemoryBarrierBuffer,
    MemoryBarrierShared,
    MemoryBarrierImage,
    Elect,
    All,
    Any,
    AllEqual,
    /// The index is a constant.
    Broadcast,
    BroadcastFirst,
    /// Gives a `uvec4`, or a `uint64_t` as `ballotARB`.
    Ballot,
    InverseBallot,
    BallotBitExtract,
    BallotBitCount(Scan),
    BallotFindLsb,
    BallotFindMsb,
    /// Also `readInvocationARB`.
    Shuffle,
    ShuffleXor,
    ShuffleUp,
    ShuffleDown,
    Arithmetic(Reduction, Scan),
    /// The index is a constant.
    QuadBroadcast,
    /// Horizontal, vertical or diagonal, as 0 to 2.
    QuadSwap(u8),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reduction {
    Add,
    Multiply,
    Min,
    Max,
    And,
    Or,
    Xor,
}

/// Which invocations' values go into a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scan {
    All,
    Inclusive,
    Exclusive,
    /// The second argument is the cluster's size, a constant power of two.
    Clustered,
}

/// The invocations whose index compares so with one's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SubgroupMask {
    Equal,
    GreaterEqual,
    Greater,
    LessEqual,
    Less,
}
