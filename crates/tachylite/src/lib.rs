//! OpenGL on Vulkan, for Rust programs.
//!
//! A [`TextureDesc`] holds the arguments of a `glTexStorage*` call. It is checked by GL's rules and becomes a `VkImage`,
//! in another format if the device lacks the one asked for.
//!
//! ```
//! use tachylite::{Device, Format, PixelLayout, Region, TextureDesc};
//!
//! let device = Device::new()?;
//! let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 2, 2).with_mipmaps())?;
//! texture.write(Region::level(0), PixelLayout::RGBA8, &[10, 20, 30, 255].repeat(4))?;
//! texture.generate_mipmaps()?;
//!
//! let mut smallest = [0; 4];
//! texture.read(Region::level(1), PixelLayout::RGBA8, &mut smallest)?;
//! assert_eq!(smallest, [10, 20, 30, 255]);
//! # Ok::<(), tachylite::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | See what a texture would become, with no device | [`Capabilities::plan`] |
//! | List the devices, and choose one | [`Adapter::all`] |
//! | Run on an engine's own `VkDevice` and queue | [`Requirements`], then [`Device::adopt`] |
//! | Run existing `glow` or `gl` code in this process | [`Device::create_context`] and [`get_proc_address`] |
//! | Hear why a GL call was rejected | [`Context::set_debug_callback`] |
//! | Use a GL texture as a `VkImage` | [`Texture::export`] |
//! | Use a `VkImage` as a GL texture | [`Device::import_texture`] |
//! | Do the same with buffers | [`Buffer::export`] and [`Device::import_buffer`] |
//! | Make storage sparse, or import its memory | [`TextureDesc::with_sparse_pages`]; `Device::import_memory`, on Unix |
//! | Give GL code a default framebuffer | [`Surface`] |
//! | Show that in a window | `Device::create_window_surface`, with the feature `raw-window-handle` |
//! | Share a device, textures and buffers with wgpu | `WgpuDevice`, with the feature `wgpu` |

#![deny(missing_docs)]

mod adapter;
mod buffer;
mod context;
mod debug;
mod desc;
mod device;
mod engine;
mod error;
#[cfg(unix)]
mod external;
mod pixels;
mod plan;
mod requirements;
mod sparse;
mod surface;
mod texture;
#[cfg(feature = "wgpu")]
mod wgpu_device;

/// The version of `ash` whose types this crate takes and returns.
pub use ash;
pub use tachylite_gl::texture::Fallback;
pub use tachylite_spec::Format;
pub use tachylite_spec::pixel::{PixelFormat, PixelType};
pub use tachylite_spec::texture::{Extent, StorageError, TextureTarget};

pub use self::adapter::Adapter;
pub use self::buffer::{Buffer, ExportedBuffer};
pub use self::context::{Context, Profile, get_proc_address};
pub use self::debug::{DebugKind, DebugMessage, DebugSeverity, DebugSource};
pub use self::desc::TextureDesc;
pub use self::device::Device;
pub use self::engine::{EngineDevice, QueueLock, TimelinePoint};
pub use self::error::{Error, Result};
#[cfg(unix)]
pub use self::external::ExternalMemory;
pub use self::pixels::{PixelLayout, Region};
pub use self::plan::{Capabilities, ImagePlan};
pub use self::requirements::{MergedCreateInfo, Requirements};
pub use self::surface::{Surface, SurfaceDesc};
pub use self::texture::{ExportedImage, Texture, ViewDesc};
#[cfg(feature = "wgpu")]
pub use self::wgpu_device::{WgpuBuffer, WgpuDevice, WgpuTexture};
