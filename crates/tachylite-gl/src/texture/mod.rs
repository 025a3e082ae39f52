//! Textures (chapter 8): the objects, the units that they are bound to, and the Vulkan images behind them.
//!
//! | Folder | Owns | Knows about |
//! |---|---|---|
//! | `plan` | Which Vulkan format and image a storage request becomes | A device's capabilities |
//! | `store` | Images, and moving texels into, out of and between them | The command stream |
//! | `object` | A texture's levels and parameters, and whether it is complete | Stores |
//!
//! A texture is not its `VkImage`. Mutable levels may disagree with each other and so live in different images, several
//! views may share one image, and an image is replaced when it is first used in a way that it was not made for.

mod drm;
mod handles;
mod image_unit;
mod object;
mod plan;
mod sampled;
mod sampler;
mod shared;
mod store;
mod units;

pub use tachylite_glsl::assemble::{YuvEncoding, YuvMatrix};
use tachylite_spec::texture::StorageError;

pub use self::drm::{DrmFormat, Fourcc};
pub(crate) use self::handles::{Handle, Handles, Referent, Resident};
pub use self::image_unit::{ImageAccess, ImageUnit};
pub(crate) use self::object::{BufferTexels, Immutable, view_type};
pub use self::object::{DepthMode, Level, Parameters, StorageParameters, StoreView, Swizzle, Texture, reported_bits};
pub(crate) use self::plan::formats;
pub use self::plan::{
    ActualFormat, Fallback, ImagePlan, MAX_LEVELS, Uses, is_attachable, max_samples, page_size, sample_counts,
    size_limits,
};
pub use self::sampled::{CompleteTexture, SampleKind, SampledTexture, SamplerUse};
pub(crate) use self::sampled::{MixedBorder, SampledChroma, Sampling, SamplingCache, target_of};
pub(crate) use self::sampler::SamplingContext;
pub use self::shared::SharedImage;
pub(crate) use self::shared::Yuv;
pub use self::store::{Area, Backing, ClientImage, FixedRate, Input, MemoryLayout, Output, Store, StoredImage, Tiling};
pub use self::units::{TextureState, TextureUnit};

crate::violations!(StorageError);
