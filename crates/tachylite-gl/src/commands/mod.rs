//! GL's commands, as methods of [`Gl`](crate::Gl), with a module for each subject.
//!
//! A command takes typed arguments and checks all its rules before it changes anything. It hands each subject what that
//! needs from the others, and sets the [`Dirty`](crate::Dirty) bits of what it changed. Its comment names the GL commands
//! that it stands for, so searching for `glTexStorage` finds it.

mod buffer;
mod debug;
mod external;
mod framebuffer;
mod get;
mod program;
mod query;
mod render_state;
mod sampler;
mod sync;
mod texture;
mod transform_feedback;
mod vertex_array;

pub use self::external::Barriers;
pub use self::framebuffer::{BlitFilter, BlitRequest, BufferClear, ClearColor, ReadSource, TexturePart};
pub use self::texture::{
    Addressed, CopyEnd, LevelArea, LevelRequest, Pack, StorageCall, TextureRef, Unpack, ViewRequest,
};
