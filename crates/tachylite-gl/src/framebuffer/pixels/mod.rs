//! The commands that fill, read and copy rectangles of a framebuffer (sections 17.4.3 and 17.4.4, chapter 18).

mod blit;
mod clear;
mod copy_texture;
mod range;
mod read;
mod rectangle;
mod transfer;

pub use self::blit::{BlitFilter, BlitRequest};
pub use self::clear::{BufferClear, ClearColor};
pub(crate) use self::range::ColorRange;
pub use self::read::ReadSource;
pub use self::rectangle::{Mapping, Rectangle};
pub(super) use self::transfer::{copy_rectangle, resolve_rectangle};
