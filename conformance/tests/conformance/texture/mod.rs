//! Texture storage, and everything that makes it usable.

mod astc;
mod chosen_formats;
mod compressed;
mod errors;
mod framebuffers;
pub mod image;
mod mutable;
mod operations;
mod sampling;
mod sweep;
mod transfers;
mod views;
