//! The generic signatures that the function table is written in, and how a call makes them concrete.

use super::{Candidate, Operation, Parameters};
use crate::feature::{Feature, Language};
use crate::ir::{Direction, Scalar, Type};
use crate::options::Stage;

/// The component types that an overload exists for, each with the feature that it needs.
pub type Family = &'static [(Scalar, Feature)];

#[derive(Clone, Copy)]
pub struct Overload {
    pub operation: Operation,
    pub family: Family,
    pub result: Pattern,
    pub parameters: &'static [Pattern],
    pub feature: Feature,
    pub stages: &'static [Stage],
}

#[derive(Clone, Copy)]
pub struct Pattern {
    /// `None` is the member of the overload's family.
    pub scalar: Option<Scalar>,
    pub shape: Shape,
    pub direction: Direction,
}

/// The first `Generic`, `Vector`, `Matrix` or `Square` parameter takes its shape from the argument,
/// and the others follow it.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Void,
    Counter,
    Fixed(u8),
    /// A scalar or a vector.
    Generic,
    Vector,
    Matrix,
    Square,
    /// `Generic`, or else a scalar in every such place.
    GenericOrScalar,
    /// A vector of a size of its own.
    SecondVector,
    Transposed,
    /// The outer product of the `Vector` and the `SecondVector`.
    Outer,
}

impl Overload {
    pub const fn needs(self, feature: Feature) -> Self {
        Self { feature, ..self }
    }

    pub const fn only(self, stages: &'static [Stage]) -> Self {
        Self { stages, ..self }
    }

    pub fn runs_in(&self, stage: Stage) -> bool {
        self.stages.contains(&stage)
    }

    pub fn exists_in(&self, language: &Language) -> bool {
        let fits_profile = self.operation != Operation::FixedTransform || language.is_compatibility();
        let differentiates = matches!(self.operation, Operation::Intrinsic(function) if function.is_derivative());
        (self.runs_in(language.stage) || (differentiates && language.has_derivatives()))
            && language.has(self.feature)
            && fits_profile
    }

    pub fn instantiate(&self, arguments: &[Type], language: &Language, found: &mut Vec<Candidate>) {
        if arguments.len() != self.parameters.len() {
            return;
        }
        let first = |shapes: &[Shape]| {
            let (pattern, argument) =
                self.parameters.iter().zip(arguments).find(|(pattern, _)| shapes.contains(&pattern.shape))?;
            Some((pattern.shape, argument.shape().unwrap_or((0, 0))))
        };
        let (columns, rows) = match first(&[Shape::Generic, Shape::Vector, Shape::Matrix, Shape::Square]) {
            None => (1, 1),
            Some(
                (Shape::Generic, shape @ (1, _))
                | (Shape::Vector, shape @ (1, 2..))
                | (Shape::Matrix, shape @ (2.., _)),
            ) => shape,
            Some((Shape::Square, (columns @ 2.., rows))) if columns == rows => (columns, rows),
            Some(_) => return,
        };
        let splats = matches!(first(&[Shape::GenericOrScalar]), Some((_, (1, 1))));
        let second = first(&[Shape::SecondVector]).map_or(2, |(_, (_, size))| size.max(2));
        for (member, _) in self.family.iter().filter(|(_, feature)| language.has(*feature)) {
            let concrete = |pattern: &Pattern| {
                let scalar = pattern.scalar.unwrap_or(*member);
                match pattern.shape {
                    Shape::Void => Type::Void,
                    Shape::Counter => Type::AtomicUint,
                    Shape::Fixed(size) => Type::vector(scalar, size),
                    Shape::GenericOrScalar if splats => Type::Scalar(scalar),
                    Shape::Generic | Shape::GenericOrScalar | Shape::Vector => Type::vector(scalar, rows),
                    Shape::Matrix | Shape::Square => Type::matrix(scalar, columns, rows),
                    Shape::SecondVector => Type::Vector(scalar, second),
                    Shape::Transposed => Type::matrix(scalar, rows, columns),
                    Shape::Outer => Type::matrix(scalar, second, rows),
                }
            };
            let parameters: Parameters =
                self.parameters.iter().map(|pattern| (concrete(pattern), pattern.direction)).collect();
            found.push(Candidate {
                operation: self.operation,
                parameters,
                result: concrete(&self.result),
                splats,
                is_removed: false,
            });
        }
    }
}
