//! Reading and writing variables, wherever they live.

mod descriptors;
mod doubles;
mod handles;
mod place;
mod pointer;

pub(super) use descriptors::Descriptors;
pub(super) use handles::{Handle, Selected};
pub(super) use place::{Place, Step};
pub(super) use pointer::Pointer;
