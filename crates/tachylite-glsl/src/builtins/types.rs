//! The names of built-in types, and the features that each needs.

use crate::extension::Extension;
use crate::feature::{self, Feature, Language, NEVER};
use crate::ir::{Dimension, Scalar, TextureType, Type};

/// The type that a word names in any version of the language.
pub fn named_type(word: &str) -> Option<Type> {
    match word {
        "void" => return Some(Type::Void),
        "bool" => return Some(Type::BOOL),
        "int" => return Some(Type::INT),
        "uint" => return Some(Type::UINT),
        "float" => return Some(Type::FLOAT),
        "double" => return Some(Type::DOUBLE),
        "int64_t" => return Some(Type::Scalar(Scalar::Int64)),
        "uint64_t" => return Some(Type::Scalar(Scalar::Uint64)),
        "atomic_uint" => return Some(Type::AtomicUint),
        "samplerExternalOES" => {
            let plain = texture_type(Scalar::Float, "2D")?;
            return Some(Type::Sampler(TextureType { dimension: Dimension::External, ..plain }));
        }
        _ => {}
    }
    let (scalar, rest) = match word.as_bytes() {
        [b'b', ..] => (Scalar::Bool, &word[1..]),
        [b'd', ..] => (Scalar::Double, &word[1..]),
        [b'i', b'6', b'4', ..] => (Scalar::Int64, &word[3..]),
        [b'u', b'6', b'4', ..] => (Scalar::Uint64, &word[3..]),
        [b'u', ..] => (Scalar::Uint, &word[1..]),
        [b'i', second, ..] if *second != b'm' => (Scalar::Int, &word[1..]),
        _ => (Scalar::Float, word),
    };
    match *rest.as_bytes() {
        [b'v', b'e', b'c', size @ b'2'..=b'4'] => Some(Type::Vector(scalar, size - b'0')),
        [b'm', b'a', b't', columns @ b'2'..=b'4', ref rows @ ..] if scalar.is_floating() => match *rows {
            [] => Some(Type::matrix(scalar, columns - b'0', columns - b'0')),
            [b'x', rows @ b'2'..=b'4'] => Some(Type::matrix(scalar, columns - b'0', rows - b'0')),
            _ => None,
        },
        _ if scalar == Scalar::Bool || scalar.is_64_bit() => None,
        _ => match rest.strip_prefix("sampler") {
            Some(shape) => texture_type(scalar, shape).map(Type::Sampler),
            None => texture_type(scalar, rest.strip_prefix("image")?).filter(|image| !image.shadow).map(Type::Image),
        },
    }
}

/// Reads the end of a sampler's name, such as `2DArrayShadow`.
pub(super) fn texture_type(texel: Scalar, shape: &str) -> Option<TextureType> {
    let plain = shape.strip_suffix("Shadow");
    let (dimension, arrayed, multisampled, has_shadow) = match plain.unwrap_or(shape) {
        "1D" => (Dimension::One, false, false, true),
        "2D" => (Dimension::Two, false, false, true),
        "3D" => (Dimension::Three, false, false, false),
        "Cube" => (Dimension::Cube, false, false, true),
        "2DRect" => (Dimension::Rectangle, false, false, true),
        "Buffer" => (Dimension::Buffer, false, false, false),
        "1DArray" => (Dimension::One, true, false, true),
        "2DArray" => (Dimension::Two, true, false, true),
        "CubeArray" => (Dimension::Cube, true, false, true),
        "2DMS" => (Dimension::Two, false, true, false),
        "2DMSArray" => (Dimension::Two, true, true, false),
        _ => return None,
    };
    let shadow = plain.is_some();
    (!shadow || (has_shadow && texel == Scalar::Float)).then_some(TextureType {
        texel,
        dimension,
        arrayed,
        multisampled,
        shadow,
    })
}

/// A feature that the type spelled `word` needs and the language lacks.
pub fn missing_feature(word: &str, ty: &Type, language: &Language) -> Option<Feature> {
    let first_missing = |needs: &[(bool, Feature)]| {
        needs.iter().find(|(applies, feature)| *applies && !language.has(*feature)).map(|(_, feature)| *feature)
    };
    match *ty {
        Type::Sampler(TextureType { texel, dimension, arrayed, multisampled, shadow }) => first_missing(&[
            (dimension == Dimension::One, feature::DESKTOP),
            (dimension == Dimension::Three, feature::SAMPLER_3D),
            (dimension == Dimension::External, feature::EXTERNAL_SAMPLERS),
            (dimension == Dimension::Rectangle, feature::RECTANGLE_SAMPLERS),
            (dimension == Dimension::Buffer, feature::BUFFER_SAMPLERS),
            (dimension == Dimension::Cube && arrayed, feature::CUBE_ARRAY_SAMPLERS),
            (dimension == Dimension::Cube && shadow, feature::INTEGERS),
            (dimension != Dimension::Cube && arrayed && !multisampled, feature::ARRAY_SAMPLERS),
            (multisampled && arrayed, feature::MULTISAMPLE_ARRAY_SAMPLERS),
            (multisampled, feature::MULTISAMPLE_SAMPLERS),
            (shadow, feature::SHADOW_SAMPLERS),
            (texel != Scalar::Float, feature::INTEGERS),
            (
                texel != Scalar::Float && dimension == Dimension::Rectangle,
                Feature::new(140, NEVER, &[Extension::ExtGpuShader4]),
            ),
        ]),
        Type::Image(TextureType { dimension, arrayed, multisampled, .. }) => first_missing(&[
            (true, feature::IMAGES),
            (multisampled || matches!(dimension, Dimension::One | Dimension::Rectangle), feature::DESKTOP),
            (language.is_es() && dimension == Dimension::Buffer, feature::BUFFER_SAMPLERS),
            (language.is_es() && dimension == Dimension::Cube && arrayed, feature::CUBE_ARRAY_SAMPLERS),
        ]),
        Type::AtomicUint => first_missing(&[(true, feature::ATOMIC_COUNTERS)]),
        _ => first_missing(&[
            (ty.scalar() == Some(Scalar::Double), feature::DOUBLES),
            (matches!(ty.scalar(), Some(Scalar::Int64 | Scalar::Uint64)), feature::INT_64),
            (ty.scalar() == Some(Scalar::Uint), feature::INTEGERS),
            (word.contains('x'), feature::GLSL_120),
        ]),
    }
}
