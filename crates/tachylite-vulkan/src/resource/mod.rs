//! Images and samplers. Each is shared through an `Arc`, and a batch that uses one holds it until the device is done, so
//! dropping one is always safe.

mod contents;
mod image;
mod image_rules;
mod region;
mod sampler;
mod usage;
mod view;

pub(crate) use contents::{Contents, DeferredClear};
pub use image::{Image, ImageDesc, InitialTexel};
pub(crate) use image_rules::{HostAccess, ImageRules};
pub(crate) use region::Shape;
pub use region::{Pitch, Region, Rows, RowsMut, Subresources};
pub(crate) use sampler::SamplerCounts;
pub use sampler::{BorderColor, Sampler, SamplerDesc};
pub(crate) use usage::{Roles, Stamp, Tracked, Usage};
pub use view::{IDENTITY_SWIZZLE, ImageView, ViewDesc};
