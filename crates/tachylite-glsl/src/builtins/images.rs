//! The functions of images (GLSL 4.60 section 8.12).

use super::textures::size_type;
use super::{Candidate, Operation};
use crate::feature::{self, Feature, Language};
use crate::ir::{AtomicOp, Dimension, Direction, ImageOp, Scalar, TextureType, Type};

fn function(name: &str) -> Option<(ImageOp, Feature)> {
    if name == "sparseImageLoadARB" {
        return Some((ImageOp::SparseLoad, feature::SPARSE_LOOKUPS));
    }
    let atomic = match name.strip_prefix("image")? {
        "Load" => return Some((ImageOp::Load, feature::IMAGES)),
        "Store" => return Some((ImageOp::Store, feature::IMAGES)),
        "Size" => return Some((ImageOp::Size, feature::IMAGE_SIZE)),
        "Samples" => return Some((ImageOp::Samples, feature::QUERY_SAMPLES)),
        "AtomicAdd" => AtomicOp::Add,
        "AtomicMin" => AtomicOp::Min,
        "AtomicMax" => AtomicOp::Max,
        "AtomicAnd" => AtomicOp::And,
        "AtomicOr" => AtomicOp::Or,
        "AtomicXor" => AtomicOp::Xor,
        "AtomicExchange" => AtomicOp::Exchange,
        "AtomicCompSwap" => AtomicOp::CompareSwap,
        _ => return None,
    };
    Some((ImageOp::Atomic(atomic), feature::IMAGE_ATOMICS))
}

pub fn feature(name: &str) -> Option<Feature> {
    function(name).map(|(_, feature)| feature)
}

pub fn exists(name: &str, language: &Language) -> bool {
    feature(name).is_some_and(|feature| language.has(feature))
}

pub fn candidate(name: &str, image: TextureType, language: &Language) -> Option<Candidate> {
    let (op, _) = function(name).filter(|(_, feature)| language.has(*feature))?;
    let mut parameters = vec![Type::Image(image)];
    if !matches!(op, ImageOp::Size | ImageOp::Samples) {
        // A cube array's layer and face share the third component.
        let size = (image.dimension.coordinates() + u8::from(image.arrayed)).min(3);
        parameters.push(Type::vector(Scalar::Int, size));
        parameters.extend(image.multisampled.then_some(Type::INT));
    }
    let has_atomic = |op| {
        image.texel != Scalar::Float
            || op == AtomicOp::Exchange && language.has(feature::FLOAT_IMAGE_EXCHANGE)
            || matches!(op, AtomicOp::Add | AtomicOp::Exchange) && language.has(feature::FLOAT_ATOMICS)
    };
    let result = match op {
        ImageOp::Load => Type::Vector(image.texel, 4),
        ImageOp::SparseLoad if matches!(image.dimension, Dimension::One | Dimension::Buffer) => return None,
        ImageOp::SparseLoad => {
            let mut found = Candidate::new(Operation::Image(op), parameters, Type::INT);
            found.parameters.push((Type::Vector(image.texel, 4), Direction::Out));
            return Some(found);
        }
        ImageOp::Store => {
            parameters.push(Type::Vector(image.texel, 4));
            Type::Void
        }
        ImageOp::Atomic(op) if has_atomic(op) => {
            let operands = if op == AtomicOp::CompareSwap { 2 } else { 1 };
            parameters.extend(std::iter::repeat_n(Type::Scalar(image.texel), operands));
            Type::Scalar(image.texel)
        }
        ImageOp::Size => size_type(image),
        ImageOp::Samples if image.multisampled => Type::INT,
        ImageOp::Atomic(_) | ImageOp::Samples => return None,
    };
    Some(Candidate::new(Operation::Image(op), parameters, result))
}
