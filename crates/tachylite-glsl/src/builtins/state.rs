//! The uniforms that GL's state feeds (GLSL 4.60 section 7.4).

use std::sync::Arc;

use super::variables::{VEC3, VEC4};
use crate::feature::{self, Language};
use crate::ir::{ArraySize, Field, MatrixForm, Qualifiers, Scalar, StateMatrix, StateUniform, StructType, Type};
use crate::options::Limits;

/// `name` comes without its `gl_`.
pub fn uniform(name: &str, language: &Language, limits: &Limits) -> Option<(StateUniform, Type)> {
    let array = |element, size| Type::array(element, ArraySize::Fixed(size));
    let one = |name| state_struct(name, language);
    let per_light = |name| Some(array(one(name)?, limits.lights));
    Some(match name {
        "DepthRange" => (StateUniform::DepthRange, one("gl_DepthRangeParameters")?),
        "NumSamples" if language.has(feature::SAMPLE_VARIABLES) => (StateUniform::NumSamples, Type::INT),
        _ if !language.is_compatibility() => return None,
        "NormalMatrix" => (StateUniform::NormalMatrix, Type::matrix(Scalar::Float, 3, 3)),
        "NormalScale" => (StateUniform::NormalScale, Type::FLOAT),
        "ClipPlane" => (StateUniform::ClipPlane, array(VEC4, limits.clip_distances)),
        "Point" => (StateUniform::Point, one("gl_PointParameters")?),
        "FrontMaterial" => (StateUniform::FrontMaterial, one("gl_MaterialParameters")?),
        "BackMaterial" => (StateUniform::BackMaterial, one("gl_MaterialParameters")?),
        "LightSource" => (StateUniform::LightSource, per_light("gl_LightSourceParameters")?),
        "LightModel" => (StateUniform::LightModel, one("gl_LightModelParameters")?),
        "FrontLightModelProduct" => (StateUniform::FrontLightModelProduct, one("gl_LightModelProducts")?),
        "BackLightModelProduct" => (StateUniform::BackLightModelProduct, one("gl_LightModelProducts")?),
        "FrontLightProduct" => (StateUniform::FrontLightProduct, per_light("gl_LightProducts")?),
        "BackLightProduct" => (StateUniform::BackLightProduct, per_light("gl_LightProducts")?),
        "TextureEnvColor" => (StateUniform::TextureEnvColor, array(VEC4, limits.texture_units)),
        "Fog" => (StateUniform::Fog, one("gl_FogParameters")?),
        _ => {
            return texture_plane(name)
                .map(|plane| (plane, array(VEC4, limits.texture_coords)))
                .or_else(|| matrix(name, limits));
        }
    })
}

fn texture_plane(name: &str) -> Option<StateUniform> {
    let (space, coordinate) = name.split_once("Plane")?;
    let coordinate = ["S", "T", "R", "Q"].iter().position(|letter| *letter == coordinate)? as u8;
    match space {
        "Eye" => Some(StateUniform::EyePlane(coordinate)),
        "Object" => Some(StateUniform::ObjectPlane(coordinate)),
        _ => None,
    }
}

fn matrix(name: &str, limits: &Limits) -> Option<(StateUniform, Type)> {
    let (matrix, form) = name.split_once("Matrix")?;
    let mat4 = Type::matrix(Scalar::Float, 4, 4);
    let (matrix, ty) = match matrix {
        "ModelView" => (StateMatrix::ModelView, mat4),
        "Projection" => (StateMatrix::Projection, mat4),
        "ModelViewProjection" => (StateMatrix::ModelViewProjection, mat4),
        "Texture" => (StateMatrix::Texture, Type::array(mat4, ArraySize::Fixed(limits.texture_coords))),
        _ => return None,
    };
    let form = match form {
        "" => MatrixForm::Plain,
        "Inverse" => MatrixForm::Inverse,
        "Transpose" => MatrixForm::Transpose,
        "InverseTranspose" => MatrixForm::InverseTranspose,
        _ => return None,
    };
    Some((StateUniform::Matrix(matrix, form), ty))
}

/// The struct types of the uniforms, which a shader can also name.
pub fn state_struct(name: &str, language: &Language) -> Option<Type> {
    // Each run of fields is a type and names with spaces between them.
    let runs: &[(Type, &str)] = match name {
        "gl_DepthRangeParameters" => &[(Type::FLOAT, "near far diff")],
        _ if !language.is_compatibility() => return None,
        "gl_PointParameters" => &[
            (Type::FLOAT, "size sizeMin sizeMax fadeThresholdSize distanceConstantAttenuation"),
            (Type::FLOAT, "distanceLinearAttenuation distanceQuadraticAttenuation"),
        ],
        "gl_MaterialParameters" => &[(VEC4, "emission ambient diffuse specular"), (Type::FLOAT, "shininess")],
        "gl_LightSourceParameters" => &[
            (VEC4, "ambient diffuse specular position halfVector"),
            (VEC3, "spotDirection"),
            (Type::FLOAT, "spotExponent spotCutoff spotCosCutoff"),
            (Type::FLOAT, "constantAttenuation linearAttenuation quadraticAttenuation"),
        ],
        "gl_LightModelParameters" => &[(VEC4, "ambient")],
        "gl_LightModelProducts" => &[(VEC4, "sceneColor")],
        "gl_LightProducts" => &[(VEC4, "ambient diffuse specular")],
        "gl_FogParameters" => &[(VEC4, "color"), (Type::FLOAT, "density start end scale")],
        _ => return None,
    };
    let field = |name: &str, ty: &Type| Field {
        name: name.into(),
        ty: ty.clone(),
        qualifiers: Qualifiers::default(),
        built_in: None,
    };
    let fields = runs.iter().flat_map(|(ty, names)| names.split(' ').map(move |name| field(name, ty))).collect();
    Some(Type::Struct(Arc::new(StructType { name: name.into(), fields })))
}
