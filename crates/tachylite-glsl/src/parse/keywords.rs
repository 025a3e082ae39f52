//! Which words each version takes for itself (GLSL 4.60 section 3.6, and its predecessors).

use crate::builtins;
use crate::feature::{self, Feature, Language, NEVER};
use crate::ir::{Dimension, Type};
use crate::preprocess::TokenKind;

pub fn classify(word: &str, language: &Language) -> TokenKind {
    let is_reserved = || match word {
        // These were set aside until `layout` took them as ordinary names.
        "packed" => !language.has(feature::LAYOUT),
        "row_major" => !language.has(feature::LAYOUT) && language.has(feature::GLSL_130),
        _ => reserved_since(word).is_some_and(|(desktop, es)| language.at_least(desktop, es)),
    };
    if is_keyword(word, language) {
        TokenKind::Keyword
    } else if builtins::named_type(word).is_some_and(|ty| builtins::missing_feature(word, &ty, language).is_none()) {
        TokenKind::TypeName
    } else if is_reserved() {
        TokenKind::Reserved
    } else {
        TokenKind::Identifier
    }
}

fn is_keyword(word: &str, language: &Language) -> bool {
    match word {
        "attribute" | "varying" => {
            let is_removed = language.is_strict && !language.is_compatibility() && language.at_least(420, NEVER);
            !language.at_least(NEVER, 300) && !is_removed
        }
        _ => keyword_feature(word).is_some_and(|feature| language.has(feature)),
    }
}

/// What makes a word a keyword.
pub fn keyword_feature(word: &str) -> Option<Feature> {
    Some(match word {
        "const" | "uniform" | "in" | "out" | "inout" | "struct" | "true" | "false" | "if" | "else" | "for"
        | "while" | "do" | "break" | "continue" | "return" | "discard" => feature::ALWAYS,
        "switch" | "case" | "default" => feature::GLSL_130,
        "precision" | "lowp" | "mediump" | "highp" => feature::PRECISION,
        "invariant" => feature::INVARIANT,
        "centroid" => feature::CENTROID,
        "flat" => feature::INTERPOLATION,
        "smooth" => feature::GLSL_130,
        "noperspective" => feature::NO_PERSPECTIVE,
        "sample" => feature::SAMPLE_INTERPOLATION,
        "patch" => feature::TESSELLATION,
        "precise" => feature::GPU_SHADER_5,
        "layout" => feature::LAYOUT,
        "buffer" => feature::STORAGE_BLOCKS,
        "shared" => feature::COMPUTE,
        "subroutine" => feature::SUBROUTINES,
        "coherent" | "volatile" | "restrict" | "readonly" | "writeonly" => feature::MEMORY_QUALIFIERS,
        "demote" => feature::DEMOTE,
        "unsigned" => feature::GPU_SHADER_4,
        _ => return None,
    })
}

/// The first desktop and ES versions in which a word cannot be a name.
fn reserved_since(word: &str) -> Option<(u16, u16)> {
    Some(match word {
        "asm"
        | "class"
        | "union"
        | "enum"
        | "typedef"
        | "template"
        | "this"
        | "goto"
        | "switch"
        | "default"
        | "inline"
        | "noinline"
        | "volatile"
        | "public"
        | "static"
        | "extern"
        | "external"
        | "interface"
        | "long"
        | "short"
        | "double"
        | "half"
        | "fixed"
        | "unsigned"
        | "input"
        | "output"
        | "hvec2"
        | "hvec3"
        | "hvec4"
        | "dvec2"
        | "dvec3"
        | "dvec4"
        | "fvec2"
        | "fvec3"
        | "fvec4"
        | "sizeof"
        | "cast"
        | "namespace"
        | "using"
        | "sampler1D"
        | "sampler3D"
        | "sampler1DShadow"
        | "sampler2DShadow"
        | "sampler2DRect"
        | "sampler3DRect"
        | "sampler2DRectShadow" => (110, 100),
        "lowp" | "mediump" | "highp" | "precision" => (120, 100),
        "flat" | "superp" => (130, 100),
        "common" | "partition" | "active" | "filter" | "noperspective" => (130, 300),
        "coherent" | "restrict" | "readonly" | "writeonly" | "atomic_uint" | "patch" | "sample" | "subroutine" => {
            (NEVER, 300)
        }
        "attribute" | "varying" | "resource" => (420, 300),
        "samplerBuffer" => (130, 300),
        "image1DShadow" | "image2DShadow" | "image1DArrayShadow" | "image2DArrayShadow" => (130, NEVER),
        _ => match builtins::named_type(word)? {
            Type::Image(image) if !image.multisampled => (130, 300),
            Type::Sampler(sampler) if !matches!(sampler.dimension, Dimension::Cube | Dimension::External) => {
                (NEVER, 300)
            }
            _ => return None,
        },
    })
}
