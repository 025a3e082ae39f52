//! Internal to Tachylite, with no stable API: GL objects and state, and their translation to Vulkan.
//!
//! Commands are methods of [`Gl`], grouped by subject. They take typed arguments, validate before they change anything,
//! and serve the C entry points, the compatibility profile and the Rust API alike.

#![forbid(unsafe_code)]

pub mod buffer;
pub mod client;
mod context;
pub mod debug;
pub mod draw;
mod error;
pub mod framebuffer;
pub mod get;
pub mod host;
mod meta;
mod object;
pub mod profile;
pub mod program;
pub mod query;
pub mod render_state;
pub mod sampler;
pub mod sync;
pub mod texture;
pub mod transform_feedback;
pub mod vertex_array;

pub use context::{Context, ContextFlags, Dirty, Gl, Objects, ShareGroup, State};
pub use error::{Error, Result, check_index};
pub use object::{Name, Namespace, Naming, Object};
pub use tachylite_spec::ErrorCode;
