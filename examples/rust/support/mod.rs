//! What the examples share.

pub mod device;
pub mod renderer;
