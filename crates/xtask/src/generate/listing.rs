//! How each command stands to `glBegin` and to display lists (GL 4.6 compatibility sections 10.7.5 and 21.4.1).
//!
//! Names are given without `gl`. A final `*` matches any ending, and a final `#` any that starts with a digit.

use super::registry::{Command, Parameter};

/// Those that only begin or end a primitive, or set an attribute of the next vertex.
const ATTRIBUTES: &str = "Begin End Vertex# VertexP# Color# ColorP# SecondaryColor# SecondaryColorP# \
    Normal# NormalP# TexCoord# TexCoordP# MultiTexCoord# MultiTexCoordP# FogCoordf* FogCoordd* FogCoordh* Indexd* Indexf* \
    Indexi* Indexs* Indexub* EdgeFlag EdgeFlagv VertexAttrib# VertexAttribI# VertexAttribL# VertexAttribP#";

/// Those that see to the immediate-mode batch themselves, and go in a list as the vertices that they make.
const BATCHED: &str = "ArrayElement Rect* PrimitiveRestartNV DrawArrays DrawElements DrawElementsBaseVertex \
    DrawRangeElements* MultiDrawArrays MultiDrawElements MultiDrawElementsBaseVertex MultiModeDraw* VertexAttribs#";

/// Those that join the batch, and are kept in a list as they are.
const BATCHED_AND_LISTED: &str = "CallList CallLists EvalCoord# EvalPoint# Material*";

/// The others that are kept in a list.
const LISTED: &str = "Accum ActiveStencilFaceEXT ActiveTexture AlphaFunc BeginConditionalRender BeginQuery* \
    BeginTransformFeedback BindFragmentShaderATI SetFragmentShaderConstantATI \
    BindImageTexture BindMultiTextureEXT BindProgramARB BindSampler BindTexture BindTextureUnit \
    BindTransformFeedback Bitmap Blend* BlitFramebuffer ClampColor Clear ClearAccum ClearBufferf* ClearBufferi* \
    ClearBufferu* ClearColor* ClearDepth* ClearIndex ClearStencil ClipControl ClipPlane ColorMask* ColorMaterial \
    CompressedMultiTex* CompressedTex* CopyMultiTex* CopyPixels CopyTex* CullFace DepthBoundsEXT DepthFunc DepthMask \
    DepthRange* Disable Disablei DispatchCompute DrawBuffer DrawBuffers DrawPixels DrawTransformFeedback* Enable Enablei \
    EndConditionalRender EndQuery* EndTransformFeedback EvalMesh# Fogf* Fogi* FramebufferFetchBarrierEXT \
    FrontFace Frustum Hint IndexMask InitNames \
    Light* LineStipple LineWidth ListBase Load* LogicOp Map# MapGrid# Matrix* MinSampleShading MultMatrix* \
    MultTransposeMatrix* MultiTexEnv* MultiTexGen* MultiTexImage# MultiTexParameter* MultiTexSubImage# \
    NamedProgramLocalParameter* NamedProgramStringEXT Ortho PassThrough PatchParameter* PauseTransformFeedback PixelMap* \
    PixelTransfer* PixelZoom PointParameter* PointSize Polygon* PopAttrib PopMatrix PopName PrioritizeTextures \
    ProgramEnvParameter* ProgramLocalParameter* ProgramStringARB ProgramUniform* ProvokingVertex PushAttrib PushMatrix \
    PushName QueryCounter RasterPos# ReadBuffer ResumeTransformFeedback Rotate* SampleCoverage SampleMaski \
    SamplerParameter* Scale* Scissor* ShadeModel Stencil* TexEnv* TexGen* TexImage1D TexImage2D TexImage3D TexParameter* \
    TexSubImage1D TexSubImage2D TexSubImage3D TextureBarrier* TextureImage# TextureParameter* TextureSubImage# \
    Translate* Uniform* UseProgram UseProgramStages Viewport* WindowPos#";

pub fn is_among(patterns: &str, name: &str) -> bool {
    let name = name.trim_start_matches("gl");
    patterns.split_whitespace().any(|pattern| match pattern.split_at(pattern.len() - 1) {
        (start, "*") => name.starts_with(start),
        (start, "#") => name.strip_prefix(start).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())),
        _ => name == pattern,
    })
}

pub fn is_attribute(name: &str) -> bool {
    is_among(ATTRIBUTES, name)
}

pub fn is_batched(name: &str) -> bool {
    is_among(BATCHED, name) || is_among(BATCHED_AND_LISTED, name)
}

pub fn is_listed(name: &str) -> bool {
    (is_among(LISTED, name) || is_among(BATCHED_AND_LISTED, name)) && !name.ends_with("OES")
}

/// An expression for the `Span` of a pointer whose data a list must copy. `len` is its length, if `gl.xml` has one.
pub fn span(name: &str, command: &Command, pointer: &Parameter, len: Option<&str>) -> String {
    let has = |wanted: &str| command.parameters.iter().any(|parameter| parameter.name == wanted);
    let side = |side| if has(side) { side } else { "1" };
    let first_of = |names: &[&'static str]| names.iter().copied().find(|name| has(name));
    let proxy_check = if has("target") && has("border") { ".unless_proxy(target)" } else { "" };
    let index = command.parameters.iter().position(|parameter| parameter.name == pointer.name).unwrap_or_default();
    match name {
        "glBitmap" => "Span::bitmap(width, height)".into(),
        "glPolygonStipple" => "Span::bitmap(32, 32)".into(),
        "glCallLists" => "Span::list_names(n, r#type)".into(),
        _ if name.starts_with("glPixelMap") => "Span::Unpacked(mapsize as i64)".into(),
        _ if name.starts_with("glMap1") => "Span::map(target, &[[stride, order]])".into(),
        _ if name.starts_with("glMap2") => "Span::map(target, &[[ustride, uorder], [vstride, vorder]])".into(),
        _ if name.starts_with("glClearBuffer") => "Span::parameter(buffer)".into(),
        _ if has("imageSize") => {
            let sides = Vec::from_iter(["width", "height", "depth"].into_iter().filter(|side| has(side))).join(", ");
            let format = first_of(&["format"]).unwrap_or("internalformat");
            format!("Span::blocks(&[{sides}], {format}, imageSize){proxy_check}")
        }
        _ if has("format") && has("type") => {
            let (height, depth) = (side("height"), side("depth"));
            format!("Span::image([width, {height}, {depth}], {}, format, r#type){proxy_check}", has("depth"))
        }
        _ if has("pname") => "Span::parameter(pname)".into(),
        "glDepthRangeArrayv" | "glDepthRangeArraydvNV" => "Span::Values(count as i64 * 2)".into(),
        "glScissorArrayv" | "glViewportArrayv" => "Span::Values(count as i64 * 4)".into(),
        _ if name.contains("UniformHandle") => "Span::Values(count as i64)".into(),
        // gl.xml leaves the size of a uniform out of some lengths.
        _ if name.contains("Uniform") && has("location") => {
            let shape = name.trim_start_matches(|c: char| !c.is_ascii_digit());
            let mut sides = shape.chars().filter_map(|c| c.to_digit(10));
            let columns = sides.next().unwrap_or(1);
            let rows = if name.contains("Matrix") { sides.next().unwrap_or(columns) } else { 1 };
            format!("Span::Values(count as i64 * {})", columns * rows)
        }
        _ => {
            let len =
                len.map(String::from).or_else(|| first_of(&["n", "count"]).map(|count| format!("{count} as i64")));
            format!("Span::Values({})", len.unwrap_or_else(|| panic!("argument {index} of {name} has no known length")))
        }
    }
}
