//! The enums of rasterization and of the per-fragment operations.

use tachylite_glsl::ir::BlendSupport;
use tachylite_spec::gl_enum;

gl_enum! {
    pub enum CompareFunction("a comparison function") {
        Never = NEVER,
        Less = LESS,
        Equal = EQUAL,
        LessOrEqual = LEQUAL,
        Greater = GREATER,
        NotEqual = NOTEQUAL,
        GreaterOrEqual = GEQUAL,
        Always = ALWAYS,
    }
}

gl_enum! {
    pub enum Faces("a face") { Front = FRONT, Back = BACK, FrontAndBack = FRONT_AND_BACK }
}

impl Faces {
    /// The selected part of a `[front, back]` pair.
    pub fn of<T>(self, pair: &mut [T; 2]) -> &mut [T] {
        match self {
            Self::Front => &mut pair[..1],
            Self::Back => &mut pair[1..],
            Self::FrontAndBack => pair,
        }
    }
}

gl_enum! {
    pub enum Winding("a winding") { Clockwise = CW, CounterClockwise = CCW }
}

gl_enum! {
    pub enum PolygonMode("a polygon mode") { Point = POINT, Line = LINE, Fill = FILL }
}

gl_enum! {
    pub enum ProvokingVertex("a provoking vertex convention") {
        First = FIRST_VERTEX_CONVENTION,
        Last = LAST_VERTEX_CONVENTION,
    }
}

gl_enum! {
    pub enum Origin("an origin") { LowerLeft = LOWER_LEFT, UpperLeft = UPPER_LEFT }
}

gl_enum! {
    pub enum ClipDepth("a clip depth mode") { NegativeOneToOne = NEGATIVE_ONE_TO_ONE, ZeroToOne = ZERO_TO_ONE }
}

gl_enum! {
    pub enum StencilOperation("a stencil operation") {
        Keep = KEEP,
        Zero = ZERO,
        Replace = REPLACE,
        Increment = INCR,
        Decrement = DECR,
        Invert = INVERT,
        IncrementWrap = INCR_WRAP,
        DecrementWrap = DECR_WRAP,
    }
}

gl_enum! {
    pub enum BlendEquation("a blend equation") {
        Add = FUNC_ADD,
        Subtract = FUNC_SUBTRACT,
        ReverseSubtract = FUNC_REVERSE_SUBTRACT,
        Min = MIN,
        Max = MAX,
        Multiply = MULTIPLY,
        Screen = SCREEN,
        Overlay = OVERLAY,
        Darken = DARKEN,
        Lighten = LIGHTEN,
        ColorDodge = COLORDODGE,
        ColorBurn = COLORBURN,
        HardLight = HARDLIGHT,
        SoftLight = SOFTLIGHT,
        Difference = DIFFERENCE,
        Exclusion = EXCLUSION,
        HslHue = HSL_HUE,
        HslSaturation = HSL_SATURATION,
        HslColor = HSL_COLOR,
        HslLuminosity = HSL_LUMINOSITY,
    }
}

impl BlendEquation {
    /// What a fragment shader has to declare for it, if it is an advanced one. Both list those in the same order.
    pub(crate) fn advanced(self) -> Option<BlendSupport> {
        (self as u16).checked_sub(Self::Multiply as u16).map(|place| BlendSupport::from_bits_retain(1 << place))
    }
}

gl_enum! {
    pub enum BlendFactor("a blend factor") {
        Zero = ZERO,
        One = ONE,
        SourceColor = SRC_COLOR,
        OneMinusSourceColor = ONE_MINUS_SRC_COLOR,
        DestinationColor = DST_COLOR,
        OneMinusDestinationColor = ONE_MINUS_DST_COLOR,
        SourceAlpha = SRC_ALPHA,
        OneMinusSourceAlpha = ONE_MINUS_SRC_ALPHA,
        DestinationAlpha = DST_ALPHA,
        OneMinusDestinationAlpha = ONE_MINUS_DST_ALPHA,
        ConstantColor = CONSTANT_COLOR,
        OneMinusConstantColor = ONE_MINUS_CONSTANT_COLOR,
        ConstantAlpha = CONSTANT_ALPHA,
        OneMinusConstantAlpha = ONE_MINUS_CONSTANT_ALPHA,
        SourceAlphaSaturate = SRC_ALPHA_SATURATE,
        Source1Color = SRC1_COLOR,
        OneMinusSource1Color = ONE_MINUS_SRC1_COLOR,
        Source1Alpha = SRC1_ALPHA,
        OneMinusSource1Alpha = ONE_MINUS_SRC1_ALPHA,
    }
}

impl BlendFactor {
    pub fn is_dual_source(self) -> bool {
        matches!(
            self,
            Self::Source1Color | Self::OneMinusSource1Color | Self::Source1Alpha | Self::OneMinusSource1Alpha
        )
    }
}

gl_enum! {
    pub enum LogicOperation("a logical operation") {
        Clear = CLEAR,
        And = AND,
        AndReverse = AND_REVERSE,
        Copy = COPY,
        AndInverted = AND_INVERTED,
        NoOp = NOOP,
        Xor = XOR,
        Or = OR,
        Nor = NOR,
        Equivalent = EQUIV,
        Invert = INVERT,
        OrReverse = OR_REVERSE,
        CopyInverted = COPY_INVERTED,
        OrInverted = OR_INVERTED,
        Nand = NAND,
        Set = SET,
    }
}

gl_enum! {
    pub enum ColorClamp("a colour clamp mode") { Never = FALSE, Always = TRUE, FixedOnly = FIXED_ONLY }
}

gl_enum! {
    pub enum HintTarget("a hint") {
        LineSmooth = LINE_SMOOTH_HINT,
        PolygonSmooth = POLYGON_SMOOTH_HINT,
        TextureCompression = TEXTURE_COMPRESSION_HINT,
        FragmentShaderDerivative = FRAGMENT_SHADER_DERIVATIVE_HINT,
        GenerateMipmap = GENERATE_MIPMAP_HINT,
    }
}

gl_enum! {
    pub enum HintMode("a hint mode") { DontCare = DONT_CARE, Fastest = FASTEST, Nicest = NICEST }
}

/// What reaches transform feedback and the rasterizer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Point,
    Line,
    Polygon,
}

gl_enum! {
    pub enum Switch("something that can be enabled") {
        ClipDistance0 = CLIP_DISTANCE0,
        ClipDistance1 = CLIP_DISTANCE1,
        ClipDistance2 = CLIP_DISTANCE2,
        ClipDistance3 = CLIP_DISTANCE3,
        ClipDistance4 = CLIP_DISTANCE4,
        ClipDistance5 = CLIP_DISTANCE5,
        ClipDistance6 = CLIP_DISTANCE6,
        ClipDistance7 = CLIP_DISTANCE7,
        Blend = BLEND,
        ColorLogicOperation = COLOR_LOGIC_OP,
        CullFace = CULL_FACE,
        DebugOutput = DEBUG_OUTPUT,
        DebugOutputSynchronous = DEBUG_OUTPUT_SYNCHRONOUS,
        DepthBoundsTest = DEPTH_BOUNDS_TEST_EXT,
DepthClamp = DEPTH_CLAMP,
        DepthTest = DEPTH_TEST,
        Dither = DITHER,
        CoherentBlending = BLEND_ADVANCED_COHERENT_KHR,
        FramebufferSrgb = FRAMEBUFFER_SRGB,
        LineSmooth = LINE_SMOOTH,
        Multisample = MULTISAMPLE,
        PolygonOffsetFill = POLYGON_OFFSET_FILL,
        PolygonOffsetLine = POLYGON_OFFSET_LINE,
        PolygonOffsetPoint = POLYGON_OFFSET_POINT,
        PolygonSmooth = POLYGON_SMOOTH,
        PrimitiveRestart = PRIMITIVE_RESTART,
        PrimitiveRestartFixedIndex = PRIMITIVE_RESTART_FIXED_INDEX,
        ProgramPointSize = PROGRAM_POINT_SIZE,
        RasterizerDiscard = RASTERIZER_DISCARD,
        SampleAlphaToCoverage = SAMPLE_ALPHA_TO_COVERAGE,
        SampleAlphaToOne = SAMPLE_ALPHA_TO_ONE,
        SampleCoverage = SAMPLE_COVERAGE,
        SampleMask = SAMPLE_MASK,
        SampleShading = SAMPLE_SHADING,
        ScissorTest = SCISSOR_TEST,
        SeamlessCubeMaps = TEXTURE_CUBE_MAP_SEAMLESS,
        StencilTest = STENCIL_TEST,
StencilTwoSide = STENCIL_TEST_TWO_SIDE_EXT,
    }
}
