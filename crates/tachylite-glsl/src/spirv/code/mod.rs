//! The shader's own code: functions, statements, expressions and built-in functions.

mod atomic;
mod discard;
mod expression;
mod function;
mod geometry;
mod image;
mod integer;
mod intrinsic;
mod operator;
mod statement;
mod subgroup;
mod texture;

pub(super) use function::{Frame, Instances};
pub(super) use geometry::Emitted;
