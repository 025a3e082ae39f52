//! The commands under their C names, one file or folder for each subject.

mod buffer;
mod debug;
mod direct_state_access;
mod draw;
mod external;
mod framebuffer;
mod get;
pub mod legacy;
mod monitor;
mod program;
mod query;
mod render_state;
mod sampler;
mod shared_image;
mod sync;
mod texture;
mod transform_feedback;
mod vertex_array;
mod vertex_attribute;

use tachylite_gl::{Gl, Name, Result};

use self::legacy::Compatibility;
pub use self::shared_image::shared_images;
use crate::pointer::Out;
use crate::reply::Word;

pub struct Commands<'a> {
    pub gl: Gl<'a>,
    pub compatibility: Option<&'a mut Compatibility>,
    /// Set by a command that blocks. It runs after the share group's lock is released, and gives the return value.
    pub wait: Option<Box<dyn FnOnce() -> Result<Word>>>,
}

/// The commands that are one step of immediate mode. They need no context to say which.
pub struct Attributes;

impl<'a> Commands<'a> {
    #[inline]
    pub fn new(gl: Gl<'a>, compatibility: Option<&'a mut Compatibility>) -> Self {
        Self { gl, compatibility, wait: None }
    }
}

/// The body of every `glGen*` and `glCreate*`.
fn make_names(count: usize, mut names: Out<u32>, mut make: impl FnMut() -> Name) {
    names.extend((0..count).map(|_| make().0));
}

/// The body of every multi-bind command: one bad entry is reported, but does not stop the others (section 6.1.1).
fn bind_each(count: usize, bind: impl FnMut(usize) -> Result) -> Result {
    (0..count).map(bind).fold(Ok(()), Result::and)
}
