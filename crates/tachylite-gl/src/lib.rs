//! Internal to Tachylite, with no stable API: GL objects and state, and their translation to Vulkan.
//!
//! Commands are methods of [`Gl`], a context borrowed for the length of one call. They take typed arguments, validate before
//! they change anything, and serve the C entry points, the compatibility profile and the Rust API alike.
//!
//! A module imports only modules that come before it in this table. The test in `tests/layers.rs` reads the table and holds
//! the code to it.
//!
//! | Layer | Modules, in order | What they hold |
//! |---|---|---|
//! | Base | `error`, `object`, `client`, `host`, `dirty`, `value`, `profile` | What every subject needs |
//! | Subjects | `debug`, `render_state`, `buffer`, `sampler`, `vertex_array`, `texture`, `program`, `framebuffer`, `query`, `transform_feedback`, `sync`, `external` | One chapter's objects and per-context state each. None knows `Gl` |
//! | Translation | `meta`, `draw_state` | The layer's own draws, and what a context remembers between the program's |
//! | Context | `context` | [`Context`], [`ShareGroup`] and [`Gl`], which own the subjects' state |
//! | Commands | `draw`, `commands` | `impl Gl`: the rules and effects of each GL command |
//!
//! For example, `glDeleteBuffers` concerns buffer bindings, vertex arrays and transform feedback. Each of those subjects
//! knows how to unbind a buffer from its own state, and `commands/buffer` calls the three in turn.

#![forbid(unsafe_code)]

pub mod buffer;
pub mod client;
pub mod commands;
mod context;
pub mod debug;
mod dirty;
pub mod draw;
mod draw_state;
mod error;
pub mod external;
pub mod framebuffer;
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
pub mod value;
pub mod vertex_array;

pub use context::{Context, Gl, ShareGroup};
pub use dirty::Dirty;
pub use error::{Error, Result, check_index};
pub use object::{Name, Namespace, Naming, Object};
pub use profile::ContextFlags;
pub use tachylite_spec::ErrorCode;
