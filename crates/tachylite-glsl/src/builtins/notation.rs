//! The words in which the tables of built-in functions are written.

use super::Operation;
use super::overload::{Family, Overload, Pattern, Shape};
use crate::feature::*;
use crate::ir::Scalar::{self, Bool, Double, Float, Int, Int64, Uint, Uint64};
use crate::ir::{Direction, Intrinsic};
use crate::options::Stage;

// Families are named by the first letters of their component types.
pub const B: Family = &[(Bool, ALWAYS)];
pub const I: Family = &[(Int, ALWAYS)];
pub const U: Family = &[(Uint, ALWAYS)];
pub const F: Family = &[(Float, ALWAYS)];
pub const D: Family = &[(Double, ALWAYS)];
pub const U64: Family = &[(Uint64, INT_64)];
pub const IU: Family = &[(Int, ALWAYS), (Uint, ALWAYS)];
pub const ANY_INTEGER: Family = &[(Int, ALWAYS), (Uint, ALWAYS), (Int64, INT_64), (Uint64, INT_64)];
pub const IU64: Family = &[(Int64, INT_64), (Uint64, INT_64)];
pub const FIU: Family = &[(Float, ALWAYS), (Int, ALWAYS), (Uint, INTEGERS)];
pub const FD: Family = &[(Float, ALWAYS), (Double, DOUBLES)];
pub const FID: Family = &[(Float, ALWAYS), (Int, INTEGERS), (Double, DOUBLES), (Int64, INT_64)];
/// Desktop drivers have the integer `min`, `max` and `clamp` in every version.
pub const FIUD: Family = &[
    (Float, ALWAYS),
    (Int, Feature::new(110, 300, &[])),
    (Uint, INTEGERS),
    (Double, DOUBLES),
    (Int64, INT_64),
    (Uint64, INT_64),
];
pub const ORDERED: Family =
    &[(Float, ALWAYS), (Int, ALWAYS), (Uint, INTEGERS), (Double, DOUBLES), (Int64, INT_64), (Uint64, INT_64)];
pub const ANY: Family = &[
    (Float, ALWAYS),
    (Int, ALWAYS),
    (Bool, ALWAYS),
    (Uint, INTEGERS),
    (Double, DOUBLES),
    (Int64, INT_64),
    (Uint64, INT_64),
];
pub const SELECTABLE: Family = &[
    (Float, ALWAYS),
    (Double, DOUBLES),
    (Int, INTEGER_MIX),
    (Uint, INTEGER_MIX),
    (Bool, INTEGER_MIX),
    (Int64, INT_64),
    (Uint64, INT_64),
];

pub const VOID: Pattern = of_family(Shape::Void);
pub const COUNTER: Pattern = of_family(Shape::Counter);
pub const SCALAR: Pattern = of_family(Shape::Fixed(1));
pub const VEC2: Pattern = of_family(Shape::Fixed(2));
pub const VEC3: Pattern = of_family(Shape::Fixed(3));
pub const VEC4: Pattern = of_family(Shape::Fixed(4));
pub const GEN: Pattern = of_family(Shape::Generic);
pub const EITHER: Pattern = of_family(Shape::GenericOrScalar);
pub const VECTOR: Pattern = of_family(Shape::Vector);
pub const SECOND_VECTOR: Pattern = of_family(Shape::SecondVector);
pub const MATRIX: Pattern = of_family(Shape::Matrix);
pub const SQUARE: Pattern = of_family(Shape::Square);
pub const TRANSPOSED: Pattern = of_family(Shape::Transposed);
pub const OUTER: Pattern = of_family(Shape::Outer);
pub const INT: Pattern = always(Int, SCALAR);
pub const UINT: Pattern = always(Uint, SCALAR);
pub const INT64: Pattern = always(Int64, SCALAR);
pub const UINT64: Pattern = always(Uint64, SCALAR);
pub const BOOL: Pattern = always(Bool, SCALAR);
pub const UVEC2: Pattern = always(Uint, VEC2);
pub const GEN_BOOL: Pattern = always(Bool, GEN);
pub const GEN_INT: Pattern = always(Int, GEN);
pub const GEN_UINT: Pattern = always(Uint, GEN);
pub const GEN_INT64: Pattern = always(Int64, GEN);
pub const GEN_UINT64: Pattern = always(Uint64, GEN);
pub const OUT_GEN: Pattern = Pattern { direction: Direction::Out, ..GEN };
pub const OUT_GEN_INT: Pattern = Pattern { direction: Direction::Out, ..GEN_INT };
pub const MEMORY: Pattern = Pattern { direction: Direction::InOut, ..SCALAR };

pub const FRAGMENT: &[Stage] = &[Stage::Fragment];

pub const fn of_family(shape: Shape) -> Pattern {
    Pattern { scalar: None, shape, direction: Direction::In }
}

pub const fn always(scalar: Scalar, pattern: Pattern) -> Pattern {
    Pattern { scalar: Some(scalar), ..pattern }
}

pub const fn operation(
    operation: Operation,
    family: Family,
    result: Pattern,
    parameters: &'static [Pattern],
) -> Overload {
    Overload { operation, family, result, parameters, feature: ALWAYS, stages: &Stage::ALL }
}

pub const fn intrinsic(
    function: Intrinsic,
    family: Family,
    result: Pattern,
    parameters: &'static [Pattern],
) -> Overload {
    operation(Operation::Intrinsic(function), family, result, parameters)
}

pub const fn unary(function: Intrinsic, family: Family) -> Overload {
    intrinsic(function, family, GEN, &[GEN])
}

pub const fn command(function: Intrinsic) -> Overload {
    intrinsic(function, F, VOID, &[])
}

macro_rules! functions {
    ($($($name:literal)|+ => $($overload:expr),+;)*) => {
        pub fn overloads(name: &str) -> &'static [Overload] {
            match name {
                $($($name)|+ => const { &[$($overload),+] },)*
                _ => &[],
            }
        }
    };
}

pub(super) use functions;
