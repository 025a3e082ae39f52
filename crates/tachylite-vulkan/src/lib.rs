//! Internal to Tachylite, with no stable API: the Vulkan back end.
//!
//! A [`Device`] is shared by everything. A [`Stream`] records and submits work in order: callers say what to copy,
//! clear or draw, and never write a barrier, name a layout or begin a render pass.
//!
//! Methods check what would let the device or the host leave a resource's bounds. They trust the layer above for the
//! rest of Vulkan's rules, above all for SPIR-V that is valid and matches its declared bindings.

mod buffer;
mod command;
mod device;
mod draw;
mod error;
pub mod external;
mod fixed_state;
pub mod format;
mod memory;
mod pass;
mod pipeline;
pub mod present;
mod query;
mod resource;
mod sparse;
mod stream;
mod thread;
mod track;

pub use ash::{self, vk};

pub use buffer::{Buffer, BufferDesc, BufferRange, BufferView, MapAccess, SharedBuffer};
pub use device::{
    Adapter, AdoptedDevice, Capabilities, Device, DeviceRequest, ExtendedLimits, Feature, Features, FormatSupport,
    Instance, MergedRequest, NativeDisplay, Options, Policy, QueueLock, RefusedDevice, hardware, is_false_alarm,
    validation_messages,
};
pub use draw::{Condition, Descriptor, Draw, DrawState, Feedback, Groups, MAX_FEEDBACK_BUFFERS};
pub use error::{Error, Result};
pub use fixed_state::{
    BlendEquation, BlendState, ColorTarget, DepthBias, DepthStencilState, InputAssembly, MultisampleState, RasterState,
    SampleLocations, StencilFace, VertexInput, Viewport,
};
pub use memory::Placement;
pub use pass::{Clear, MAX_COLOR_TARGETS, Targets, TargetsDesc};
pub use pipeline::{Layout, LayoutBinding, LayoutDesc, Program};
pub use query::{Query, QueryKind, QueryParts};
pub use resource::{
    BorderColor, IDENTITY_SWIZZLE, Image, ImageDesc, ImageView, InitialTexel, Pitch, Region, Rows, RowsMut, Sampler,
    SamplerDesc, Subresources, ViewDesc,
};
pub use sparse::SPARSE_BUFFER_PAGE;
pub use stream::{Blit, ClearValue, Counts, Fence, Semaphore, SlowPaths, Stream};
