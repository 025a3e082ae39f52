//! Built-in variables. Built-in constants, `gl_WorkGroupSize` among them, are folded instead.

/// Which `gl_` variable a global is. Its storage says whether it is an input or an output, and its
/// type is the one that GLSL gives it. Extension spellings such as `gl_FragDepthEXT` and
/// `gl_InstanceIDARB` keep their names but map to the same variants.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    VertexId,
    InstanceId,
    DrawId,
    BaseVertex,
    BaseInstance,
    ViewId,

    Position,
    PointSize,
    ClipDistance,
    CullDistance,

    PatchVerticesIn,
    /// Also `gl_PrimitiveIDIn`.
    PrimitiveId,
    InvocationId,
    TessLevelOuter,
    TessLevelInner,
    /// A hint that no Vulkan device takes.
    BoundingBox,
    TessCoord,
    Layer,
    ViewportIndex,

    FragCoord,
    FrontFacing,
    PointCoord,
    SampleId,
    SamplePosition,
    SampleMaskIn,
    HelperInvocation,
    /// What the colour attachments hold.
    LastFragData,
    FragColor,
    FragData,
    /// `gl_SecondaryFragColorEXT`, for dual-source blending in ES 1.00.
    SecondaryFragColor,
    SecondaryFragData,
    FragDepth,
    SampleMask,
    FragStencilRef,

    NumWorkGroups,
    /// `gl_LocalGroupSizeARB`.
    LocalGroupSize,
    WorkGroupId,
    LocalInvocationId,
    GlobalInvocationId,
    LocalInvocationIndex,

    NumSubgroups,
    SubgroupId,
    SubgroupSize,
    SubgroupInvocationId,
    /// A `uvec4`, or a `uint64_t` as `ARB_shader_ballot` has it.
    SubgroupMask(super::SubgroupMask),

    /// An input of a compatibility vertex shader.
    Attribute(FixedAttribute),
    ClipVertex,
    FrontColor,
    BackColor,
    FrontSecondaryColor,
    BackSecondaryColor,
    TexCoord,
    FogFragCoord,
    /// The fragment shader's `gl_Color`.
    Color,
    /// The fragment shader's `gl_SecondaryColor`.
    SecondaryColor,

    /// A uniform that GL's state feeds.
    State(StateUniform),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum FixedAttribute {
    Vertex,
    Normal,
    Color,
    SecondaryColor,
    FogCoord,
    /// Units 0 to 7.
    MultiTexCoord(u8),
}

/// The built-in uniforms of GLSL 4.60 section 7.4, named without `gl_`. Arrays have fixed sizes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum StateUniform {
    DepthRange,
    NumSamples,
    Matrix(StateMatrix, MatrixForm),
    NormalMatrix,
    NormalScale,
    ClipPlane,
    Point,
    FrontMaterial,
    BackMaterial,
    LightSource,
    LightModel,
    FrontLightModelProduct,
    BackLightModelProduct,
    FrontLightProduct,
    BackLightProduct,
    TextureEnvColor,
    /// For S, T, R and Q as 0 to 3.
    EyePlane(u8),
    ObjectPlane(u8),
    Fog,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum StateMatrix {
    ModelView,
    Projection,
    /// `ftransform()` becomes this matrix times `gl_Vertex`.
    ModelViewProjection,
    /// An array, with one matrix for each texture coordinate set.
    Texture,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum MatrixForm {
    Plain,
    Inverse,
    Transpose,
    InverseTranspose,
}
