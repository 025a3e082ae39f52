//! The built-in inputs and outputs of each stage (GLSL 4.60 sections 7.1 and 7.2).

use std::sync::Arc;

use super::{state, subgroups};
use crate::extension::Extension::{self, *};
use crate::feature::{self, Feature, Language, NEVER};
use crate::ir::Storage::{In, Out};
use crate::ir::{ArraySize, BuiltIn, Field, FixedAttribute, Qualifiers, Scalar, Storage, StructType, Type};
use crate::options::{Limits, Stage};

const VEC2: Type = Type::Vector(Scalar::Float, 2);
pub(super) const VEC3: Type = Type::Vector(Scalar::Float, 3);
pub(super) const VEC4: Type = Type::Vector(Scalar::Float, 4);
const UVEC3: Type = Type::Vector(Scalar::Uint, 3);

const INSTANCE_ID: Feature = Feature::new(140, 300, &[ArbDrawInstanced, ExtDrawInstanced, ExtGpuShader4]);
const VERTEX_LAYER: Feature = Feature::extension(&[ArbShaderViewportLayerArray, AmdVertexShaderLayer]);
const VERTEX_VIEWPORT: Feature = Feature::extension(&[ArbShaderViewportLayerArray, AmdVertexShaderViewportIndex]);
const FRAGMENT_LAYER: Feature =
    Feature::new(430, 320, &[ArbFragmentLayerViewport, ExtGeometryShader, OesGeometryShader]);
const FRAGMENT_VIEWPORT: Feature = Feature::new(430, NEVER, &[ArbFragmentLayerViewport, OesViewportArray]);
const SAMPLE_MASK_IN: Feature = Feature::new(400, 320, &[ArbGpuShader5, OesSampleVariables]);

const PER_VERTEX: [&str; 11] = [
    "gl_Position",
    "gl_PointSize",
    "gl_ClipDistance",
    "gl_CullDistance",
    "gl_ClipVertex",
    "gl_FrontColor",
    "gl_BackColor",
    "gl_FrontSecondaryColor",
    "gl_BackSecondaryColor",
    "gl_TexCoord",
    "gl_FogFragCoord",
];

pub struct Variable {
    /// `None` for the blocks `gl_in` and `gl_out`.
    pub built_in: Option<BuiltIn>,
    pub storage: Storage,
    pub ty: Type,
}

type Entry = (Storage, BuiltIn, Type);

pub fn variable(name: &str, language: &Language, limits: &Limits) -> Option<Variable> {
    let stage = language.stage;
    let block =
        |storage, size| Some(Variable { built_in: None, storage, ty: Type::array(per_vertex_block(language), size) });
    let (storage, built_in, ty) = match (name, stage) {
        ("gl_in", Stage::TessControl | Stage::TessEvaluation) => {
            return block(In, ArraySize::Fixed(limits.patch_vertices));
        }
        ("gl_ViewID_OVR", _) if stage != Stage::Compute && language.has(feature::MULTIVIEW) => {
            (In, BuiltIn::ViewId, Type::UINT)
        }
        ("gl_in", Stage::Geometry) => return block(In, ArraySize::Implicit),
        ("gl_out", Stage::TessControl) => return block(Out, ArraySize::Implicit),
        _ => {
            let bare = name.strip_prefix("gl_")?;
            let own = match stage {
                Stage::Vertex => vertex(bare, language),
                Stage::TessControl | Stage::TessEvaluation => tessellation(bare, language),
                Stage::Geometry => geometry(bare, language),
                Stage::Fragment => fragment(bare, language, limits),
                Stage::Compute => compute(bare, language),
            };
            let has_vertex_output = matches!(stage, Stage::Vertex | Stage::TessEvaluation | Stage::Geometry);
            own.or_else(|| {
                per_vertex_member(name, language)
                    .filter(|_| has_vertex_output)
                    .map(|(built_in, ty)| (Out, built_in, ty))
            })
            .or_else(|| subgroups::variable(bare, language).map(|(built_in, ty)| (In, built_in, ty)))
            .or_else(|| {
                state::uniform(bare, language, limits)
                    .map(|(uniform, ty)| (Storage::Uniform, BuiltIn::State(uniform), ty))
            })?
        }
    };
    Some(Variable { built_in: Some(built_in), storage, ty })
}

fn per_vertex_block(language: &Language) -> Type {
    let field = |name: &str| {
        let (built_in, ty) = per_vertex_member(name, language)?;
        Some(Field { name: name.into(), ty, qualifiers: Qualifiers::default(), built_in: Some(built_in) })
    };
    let fields = PER_VERTEX.into_iter().filter_map(field).collect();
    Type::Struct(Arc::new(StructType { name: "gl_PerVertex".into(), fields }))
}

/// A member of `gl_PerVertex`.
pub fn per_vertex_member(name: &str, language: &Language) -> Option<(BuiltIn, Type)> {
    let implicit = |element| Type::array(element, ArraySize::Implicit);
    let point_size: &[Extension] = match language.stage {
        Stage::Geometry => &[ExtGeometryPointSize, OesGeometryPointSize],
        _ => &[ExtTessellationPointSize, OesTessellationPointSize],
    };
    let has_point_size = language.stage == Stage::Vertex || language.has(Feature::new(110, NEVER, point_size));
    Some(match name.strip_prefix("gl_")? {
        "Position" => (BuiltIn::Position, VEC4),
        "PointSize" if has_point_size => (BuiltIn::PointSize, Type::FLOAT),
        "ClipDistance" if language.has(feature::CLIP_DISTANCE) => (BuiltIn::ClipDistance, implicit(Type::FLOAT)),
        "CullDistance" if language.has(feature::CULL_DISTANCE) => (BuiltIn::CullDistance, implicit(Type::FLOAT)),
        _ if !language.is_compatibility() => return None,
        "ClipVertex" => (BuiltIn::ClipVertex, VEC4),
        "FrontColor" => (BuiltIn::FrontColor, VEC4),
        "BackColor" => (BuiltIn::BackColor, VEC4),
        "FrontSecondaryColor" => (BuiltIn::FrontSecondaryColor, VEC4),
        "BackSecondaryColor" => (BuiltIn::BackSecondaryColor, VEC4),
        "TexCoord" => (BuiltIn::TexCoord, implicit(VEC4)),
        "FogFragCoord" => (BuiltIn::FogFragCoord, Type::FLOAT),
        _ => return None,
    })
}

fn vertex(name: &str, language: &Language) -> Option<Entry> {
    let core_draw_parameters = language.has(feature::GLSL_460);
    let draw_parameters = language.enables(ArbShaderDrawParameters);
    let (storage, built_in, exists) = match name {
        "VertexID" => (In, BuiltIn::VertexId, language.has(feature::INTEGERS)),
        "InstanceID" => (In, BuiltIn::InstanceId, language.has(INSTANCE_ID)),
        "InstanceIDEXT" => (In, BuiltIn::InstanceId, language.enables(ExtDrawInstanced)),
        "InstanceIDARB" => (In, BuiltIn::InstanceId, language.enables(ArbDrawInstanced)),
        "DrawID" => (In, BuiltIn::DrawId, core_draw_parameters),
        "BaseVertex" => (In, BuiltIn::BaseVertex, core_draw_parameters),
        "BaseInstance" => (In, BuiltIn::BaseInstance, core_draw_parameters),
        "DrawIDARB" => (In, BuiltIn::DrawId, draw_parameters),
        "BaseVertexARB" => (In, BuiltIn::BaseVertex, draw_parameters),
        "BaseInstanceARB" => (In, BuiltIn::BaseInstance, draw_parameters),
        "Layer" => (Out, BuiltIn::Layer, language.has(VERTEX_LAYER)),
        "ViewportIndex" => (Out, BuiltIn::ViewportIndex, language.has(VERTEX_VIEWPORT)),
        _ => return fixed_attribute(name).filter(|_| language.is_compatibility()),
    };
    exists.then_some((storage, built_in, Type::INT))
}

fn fixed_attribute(name: &str) -> Option<Entry> {
    let (attribute, ty) = match name {
        "Vertex" => (FixedAttribute::Vertex, VEC4),
        "Normal" => (FixedAttribute::Normal, VEC3),
        "Color" => (FixedAttribute::Color, VEC4),
        "SecondaryColor" => (FixedAttribute::SecondaryColor, VEC4),
        "FogCoord" => (FixedAttribute::FogCoord, Type::FLOAT),
        _ => match *name.strip_prefix("MultiTexCoord")?.as_bytes() {
            [unit @ b'0'..=b'7'] => (FixedAttribute::MultiTexCoord(unit - b'0'), VEC4),
            _ => return None,
        },
    };
    Some((In, BuiltIn::Attribute(attribute), ty))
}

fn tessellation(name: &str, language: &Language) -> Option<Entry> {
    let is_control = language.stage == Stage::TessControl;
    let has_layer = !is_control && language.enables(ArbShaderViewportLayerArray);
    let level = |built_in, size| {
        (if is_control { Out } else { In }, built_in, Type::array(Type::FLOAT, ArraySize::Fixed(size)))
    };
    let has_bounding_box = |suffix| match suffix {
        "" => language.at_least(NEVER, 320),
        "ARB" => language.enables(ArbEs32Compatibility),
        "EXT" => language.enables(ExtPrimitiveBoundingBox),
        "OES" => language.enables(OesPrimitiveBoundingBox),
        _ => false,
    };
    Some(match name {
        _ if is_control && name.strip_prefix("BoundingBox").is_some_and(has_bounding_box) => {
            (Out, BuiltIn::BoundingBox, Type::array(VEC4, ArraySize::Fixed(2)))
        }
        "PatchVerticesIn" => (In, BuiltIn::PatchVerticesIn, Type::INT),
        "PrimitiveID" => (In, BuiltIn::PrimitiveId, Type::INT),
        "InvocationID" if is_control => (In, BuiltIn::InvocationId, Type::INT),
        "TessCoord" if !is_control => (In, BuiltIn::TessCoord, VEC3),
        "TessLevelOuter" => level(BuiltIn::TessLevelOuter, 4),
        "TessLevelInner" => level(BuiltIn::TessLevelInner, 2),
        "Layer" if has_layer => (Out, BuiltIn::Layer, Type::INT),
        "ViewportIndex" if has_layer => (Out, BuiltIn::ViewportIndex, Type::INT),
        _ => return None,
    })
}

fn geometry(name: &str, language: &Language) -> Option<Entry> {
    let (storage, built_in) = match name {
        "PrimitiveIDIn" => (In, BuiltIn::PrimitiveId),
        "InvocationID" if language.has(feature::GEOMETRY_INVOCATIONS) => (In, BuiltIn::InvocationId),
        "PrimitiveID" => (Out, BuiltIn::PrimitiveId),
        "Layer" => (Out, BuiltIn::Layer),
        "ViewportIndex" if language.has(feature::VIEWPORT_ARRAYS) => (Out, BuiltIn::ViewportIndex),
        _ => return None,
    };
    Some((storage, built_in, Type::INT))
}

fn fragment(name: &str, language: &Language, limits: &Limits) -> Option<Entry> {
    let has = |feature| language.has(feature);
    let array = |element, size| Type::array(element, ArraySize::Fixed(size));
    let mask = || array(Type::INT, limits.samples.div_ceil(32).max(1));
    let is_es_100 = !language.at_least(110, 300);
    let has_secondary = is_es_100 && language.enables(ExtBlendFuncExtended);
    Some(match name {
        "FragCoord" => (In, BuiltIn::FragCoord, VEC4),
        "FrontFacing" => (In, BuiltIn::FrontFacing, Type::BOOL),
        "PointCoord" => (In, BuiltIn::PointCoord, VEC2),
        "PrimitiveID" if has(feature::GEOMETRY) || has(feature::GPU_SHADER_4) => (In, BuiltIn::PrimitiveId, Type::INT),
        "Layer" if has(FRAGMENT_LAYER) => (In, BuiltIn::Layer, Type::INT),
        "ViewportIndex" if has(FRAGMENT_VIEWPORT) => (In, BuiltIn::ViewportIndex, Type::INT),
        "SampleID" if has(feature::SAMPLE_VARIABLES) => (In, BuiltIn::SampleId, Type::INT),
        "SamplePosition" if has(feature::SAMPLE_VARIABLES) => (In, BuiltIn::SamplePosition, VEC2),
        "SampleMaskIn" if has(SAMPLE_MASK_IN) => (In, BuiltIn::SampleMaskIn, mask()),
        "HelperInvocation" if has(feature::ES_31_COMPATIBILITY) => (In, BuiltIn::HelperInvocation, Type::BOOL),
        "ClipDistance" if has(feature::CLIP_DISTANCE) => {
            (In, BuiltIn::ClipDistance, Type::array(Type::FLOAT, ArraySize::Implicit))
        }
        "CullDistance" if has(feature::CULL_DISTANCE) => {
            (In, BuiltIn::CullDistance, Type::array(Type::FLOAT, ArraySize::Implicit))
        }
        "FragColor" if language.has_deprecated() => (Out, BuiltIn::FragColor, VEC4),
        "FragData" if language.has_deprecated() => (Out, BuiltIn::FragData, array(VEC4, limits.draw_buffers)),
        "LastFragData" if language.has_deprecated() && has(feature::FRAMEBUFFER_FETCH) => {
            (In, BuiltIn::LastFragData, array(VEC4, limits.draw_buffers))
        }
        "SecondaryFragColorEXT" if has_secondary => (Out, BuiltIn::SecondaryFragColor, VEC4),
        "SecondaryFragDataEXT" if has_secondary => {
            (Out, BuiltIn::SecondaryFragData, array(VEC4, limits.dual_source_draw_buffers.max(1)))
        }
        "FragDepth" if !is_es_100 => (Out, BuiltIn::FragDepth, Type::FLOAT),
        "FragDepthEXT" if language.enables(ExtFragDepth) => (Out, BuiltIn::FragDepth, Type::FLOAT),
        "SampleMask" if has(feature::SAMPLE_VARIABLES) => (Out, BuiltIn::SampleMask, mask()),
        "FragStencilRefARB" if language.enables(ArbShaderStencilExport) => (Out, BuiltIn::FragStencilRef, Type::INT),
        "FragStencilRefAMD" if language.enables(AmdShaderStencilExport) => (Out, BuiltIn::FragStencilRef, Type::INT),
        _ if !language.is_compatibility() => return None,
        "Color" => (In, BuiltIn::Color, VEC4),
        "SecondaryColor" => (In, BuiltIn::SecondaryColor, VEC4),
        "TexCoord" => (In, BuiltIn::TexCoord, Type::array(VEC4, ArraySize::Implicit)),
        "FogFragCoord" => (In, BuiltIn::FogFragCoord, Type::FLOAT),
        _ => return None,
    })
}

fn compute(name: &str, language: &Language) -> Option<Entry> {
    Some(match name {
        "NumWorkGroups" => (In, BuiltIn::NumWorkGroups, UVEC3),
        "LocalGroupSizeARB" if language.has(feature::VARIABLE_GROUP_SIZE) => (In, BuiltIn::LocalGroupSize, UVEC3),
        "WorkGroupID" => (In, BuiltIn::WorkGroupId, UVEC3),
        "LocalInvocationID" => (In, BuiltIn::LocalInvocationId, UVEC3),
        "GlobalInvocationID" => (In, BuiltIn::GlobalInvocationId, UVEC3),
        "LocalInvocationIndex" => (In, BuiltIn::LocalInvocationIndex, Type::UINT),
        _ => return None,
    })
}
