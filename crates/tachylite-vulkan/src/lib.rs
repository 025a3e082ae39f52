//! Internal to Tachylite, with no stable API: the Vulkan back end.
//!
//! A [`Device`] is shared by everything. A [`Stream`] records and submits work in order: callers say what to copy,
//! clear or draw, and never write a barrier, name a layout or begin a render pass.
//!
//! Methods check what would let the device or the host leave a resource's bounds. They trust the layer above for the
//! rest of Vulkan's rules, above all for SPIR-V that is valid and matches its declared bindings.

mod device;
mod draw;
mod error;
pub mod format;
mod memory;
pub mod present;
mod resource;
mod stream;

pub use ash::{self, vk};

pub use device::{
    Adapter, AdoptedDevice, Capabilities, Device, DeviceRequest, ExtendedLimits, Feature, Features, FormatSupport,
    Instance, NativeDisplay, Options, QueueLock, RefusedDevice, hardware, validation_messages,
};
pub use draw::{
    BlendEquation, BlendState, Clear, ColorTarget, DepthBias, DepthStencilState, Descriptor, Draw, DrawState, Feedback,
    Groups, InputAssembly, Layout, LayoutBinding, LayoutDesc, MAX_COLOR_TARGETS, MAX_FEEDBACK_BUFFERS,
    MultisampleState, Program, Query, QueryKind, RasterState, StencilFace, Targets, TargetsDesc, VertexInput, Viewport,
};
pub use error::{Error, Result};
pub use memory::Placement;
pub use resource::{
    BorderColor, Buffer, BufferRange, BufferView, IDENTITY_SWIZZLE, Image, ImageDesc, ImageView, InitialTexel, Pitch,
    Region, Rows, RowsMut, Sampler, SamplerDesc, Subresources, ViewDesc,
};
pub use stream::{Blit, ClearValue, Fence, Semaphore, Stream};
