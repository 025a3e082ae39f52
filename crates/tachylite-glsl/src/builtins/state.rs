//! The uniforms that GL's state feeds (GLSL 4.60 section 7.4).

use std::sync::Arc;

use super::variables::{VEC3, VEC4};
use crate::feature::{self, Language};
use crate::ir::{ArraySize, Field, MatrixForm, Qualifiers, Scalar, StateMatrix, StateUniform, StructType, Type};
use crate::options::Limits;

/// `name` comes without its `gl_`.
pub fn uniform(name: &str, language: &Language, limits: &Limits) -> Option<(StateUniform, Type)> {
    let array = |element, size| Type::array(element, ArraySize::Fixed(size));
    Some(match name {
        "DepthRange" => {
            (StateUniform::DepthRange, structure("gl_DepthRangeParameters", &[(Type::FLOAT, "near far diff")]))
        }
        "NumSamples" if language.has(feature::SAMPLE_VARIABLES) => (StateUniform::NumSamples, Type::INT),
        _ if !language.is_compatibility() => return None,
        "NormalMatrix" => (StateUniform::NormalMatrix, Type::matrix(Scalar::Float, 3, 3)),
        "NormalScale" => (StateUniform::NormalScale, Type::FLOAT),
        "ClipPlane" => (StateUniform::ClipPlane, array(VEC4, limits.clip_distances)),
        "Point" => (StateUniform::Point, point()),
        "FrontMaterial" => (StateUniform::FrontMaterial, material()),
        "BackMaterial" => (StateUniform::BackMaterial, material()),
        "LightSource" => (StateUniform::LightSource, array(light_source(), limits.lights)),
        "LightModel" => (StateUniform::LightModel, structure("gl_LightModelParameters", &[(VEC4, "ambient")])),
        "FrontLightModelProduct" => (StateUniform::FrontLightModelProduct, light_model_products()),
        "BackLightModelProduct" => (StateUniform::BackLightModelProduct, light_model_products()),
        "FrontLightProduct" => (StateUniform::FrontLightProduct, array(light_products(), limits.lights)),
        "BackLightProduct" => (StateUniform::BackLightProduct, array(light_products(), limits.lights)),
        "TextureEnvColor" => (StateUniform::TextureEnvColor, array(VEC4, limits.texture_units)),
        "Fog" => (
            StateUniform::Fog,
            structure("gl_FogParameters", &[(VEC4, "color"), (Type::FLOAT, "density start end scale")]),
        ),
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

/// Each run of fields is a type and names with spaces between them.
fn structure(name: &str, runs: &[(Type, &str)]) -> Type {
    let field = |name: &str, ty: &Type| Field {
        name: name.into(),
        ty: ty.clone(),
        qualifiers: Qualifiers::default(),
        built_in: None,
    };
    let fields = runs.iter().flat_map(|(ty, names)| names.split(' ').map(move |name| field(name, ty))).collect();
    Type::Struct(Arc::new(StructType { name: name.into(), fields }))
}

fn point() -> Type {
    let attenuation = "distanceConstantAttenuation distanceLinearAttenuation distanceQuadraticAttenuation";
    structure(
        "gl_PointParameters",
        &[(Type::FLOAT, "size sizeMin sizeMax fadeThresholdSize"), (Type::FLOAT, attenuation)],
    )
}

fn material() -> Type {
    structure("gl_MaterialParameters", &[(VEC4, "emission ambient diffuse specular"), (Type::FLOAT, "shininess")])
}

fn light_source() -> Type {
    let runs = [
        (VEC4, "ambient diffuse specular position halfVector"),
        (VEC3, "spotDirection"),
        (Type::FLOAT, "spotExponent spotCutoff spotCosCutoff"),
        (Type::FLOAT, "constantAttenuation linearAttenuation quadraticAttenuation"),
    ];
    structure("gl_LightSourceParameters", &runs)
}

fn light_model_products() -> Type {
    structure("gl_LightModelProducts", &[(VEC4, "sceneColor")])
}

fn light_products() -> Type {
    structure("gl_LightProducts", &[(VEC4, "ambient diffuse specular")])
}
