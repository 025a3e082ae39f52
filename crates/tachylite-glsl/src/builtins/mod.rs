//! The built-in types, variables, constants and functions.
//!
//! Nothing is built ahead of time: a name that the shader has not declared is looked up in a
//! `match`, and only the overloads that could fit a call's arguments are written out.

mod constants;
mod functions;
mod images;
mod notation;
mod overload;
mod state;
mod subgroups;
mod textures;
mod types;
mod variables;

use smallvec::SmallVec;

pub use self::constants::constant;
pub use self::state::state_struct;
pub use self::textures::{LevelForm, OffsetForm, ReferenceForm, TextureForm};
pub use self::types::{missing_feature, named_type};
pub use self::variables::{Variable, per_vertex_member, variable};
use crate::feature::Language;
use crate::ir::{BinaryOp, Direction, ImageOp, Intrinsic, Type};

/// What a call of a built-in function becomes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operation {
    Intrinsic(Intrinsic),
    Binary(BinaryOp),
    Not,
    Noise,
    FixedTransform,
    Texture(TextureForm),
    Image(ImageOp),
}

pub type Parameters = SmallVec<[(Type, Direction); 4]>;

/// One overload of a built-in function, with concrete types.
#[derive(Debug, Clone)]
pub struct Candidate {
    pub operation: Operation,
    pub parameters: Parameters,
    pub result: Type,
    /// Whether scalar arguments are to be copied to each component of the result's shape.
    pub splats: bool,
    /// Whether the version has dropped the function. Drivers go on accepting it.
    pub is_removed: bool,
}

impl Candidate {
    fn new(operation: Operation, parameters: impl IntoIterator<Item = Type>, result: Type) -> Self {
        let parameters = parameters.into_iter().map(|ty| (ty, Direction::In)).collect();
        Self { operation, parameters, result, splats: false, is_removed: false }
    }
}

fn overloads(name: &str) -> &'static [overload::Overload] {
    match functions::overloads(name) {
        [] => subgroups::overloads(name),
        found => found,
    }
}

/// The overloads of a function that have the shape of these arguments. Some may still not fit.
pub fn candidates(name: &str, arguments: &[Type], language: &Language) -> Vec<Candidate> {
    let mut found = Vec::new();
    for overload in overloads(name).iter().filter(|overload| overload.exists_in(language)) {
        overload.instantiate(arguments, language, &mut found);
    }
    match arguments.first() {
        Some(Type::Sampler(sampler)) => found.extend(textures::candidate(name, *sampler, arguments, language)),
        Some(Type::Image(image)) => found.extend(images::candidate(name, *image, language)),
        _ => {}
    }
    found
}

pub fn is_function(name: &str, language: &Language) -> bool {
    overloads(name).iter().any(|overload| overload.exists_in(language))
        || textures::exists(name, language)
        || images::exists(name, language)
}

/// Why a function that some GLSL has is missing from this shader, as the end of a sentence.
pub fn why_unavailable(name: &str, language: &Language) -> Option<String> {
    let feature = match overloads(name).first() {
        Some(overload) if !overload.runs_in(language.stage) => return Some(format!("a {} shader", language.stage)),
        Some(overload) => overload.feature,
        None => textures::feature(name, language).or_else(|| images::feature(name))?,
    };
    let remedy = if language.has(feature) { String::new() } else { language.remedy(feature) };
    Some(format!("{}{remedy}", language.version))
}
