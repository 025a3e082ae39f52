//! The shapes that a texture can have, and the rules for giving it storage (GL 4.6 sections 8.8 and 8.19).
//!
//! A [`StorageRequest`] holds the arguments of a `glTexStorage*` call. Validating it is the only way to get a
//! [`Storage`], so whoever holds one can plan and allocate an image without checking anything again.

mod error;
mod extent;
mod storage;
mod target;

pub use error::StorageError;
pub use extent::Extent;
pub use storage::{SizeLimits, Storage, StorageLimits, StorageRequest};
pub use target::{CubeFace, ImageTarget, TextureTarget};
