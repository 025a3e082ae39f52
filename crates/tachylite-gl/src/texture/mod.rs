//! Textures (chapter 8), from the commands that programs call down to the Vulkan images behind them.
//!
//! | Folder | Owns | Knows about |
//! |---|---|---|
//! | `plan` | Which Vulkan format and image a storage request becomes | A device's capabilities |
//! | `store` | Images, and moving texels into, out of and between them | The command stream |
//! | `object` | A texture's levels and parameters, and whether it is complete | Stores |
//! | `commands` | GL's commands and their errors | The context |
//! | `query` | What GL reports about textures and formats | The context |
//! | `access` | What shaders and framebuffers get from a texture | The context |
//!
//! A texture is not its `VkImage`. Mutable levels may disagree with each other and so live in different images, several
//! views may share one image, and an image is replaced when it is first used in a way that it was not made for.

mod access;
mod commands;
mod object;
mod plan;
mod query;
mod store;
#[cfg(test)]
mod tests;
mod units;

use tachylite_spec::texture::StorageError;

pub use self::access::{CompleteTexture, ImageAccess, ImageUnit, SampleKind, SampledTexture};
pub use self::commands::{
    Addressed, CopyEnd, LevelArea, LevelRequest, Pack, SharedImage, StorageCall, TextureRef, Unpack, ViewRequest,
};
pub use self::object::{DepthMode, Level, Parameters, StoreView, Swizzle, Texture};
pub use self::plan::{
    ActualFormat, Fallback, ImagePlan, MAX_LEVELS, Uses, is_attachable, max_samples, sample_counts, size_limits,
};
pub use self::query::reported_bits;
pub(crate) use self::query::{get, get_indexed};
pub use self::store::{Area, ClientImage, Input, Output, Placement, Store, StoredImage};
pub use self::units::{TextureState, TextureUnit};

crate::violations!(StorageError);
