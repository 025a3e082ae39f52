//! Internal to Tachylite, with no stable API: the compatibility profile, and OpenGL ES 1.1.
//!
//! It sits on top of the core, which does not know that it exists. Fixed-function state becomes generated shaders and
//! the values of built-in uniforms; immediate mode, display lists and pixel rectangles become the core's draws. Section
//! numbers are those of the GL 4.6 compatibility specification.

#![forbid(unsafe_code)]

pub mod assembly;
mod attribute_stack;
pub mod es1;
pub mod fixed;
pub mod fragment_shader;
mod get;
pub mod list;
pub mod parameter;
pub mod pixel;
mod shader;
pub mod software;
mod state;
mod switches;
pub mod vertex;

use tachylite_gl::{Gl, Result};

pub use self::state::State;
pub use self::switches::is_per_unit;

/// The number of texture units that fixed function has, and of texture coordinate sets.
pub const UNITS: usize = 8;

/// A compatibility context for the length of one command.
pub struct Legacy<'a> {
    pub gl: Gl<'a>,
    pub state: &'a mut State,
}

/// Room for `each` values for every element of a box whose size the program chose.
fn zeroed<T: bytemuck::Zeroable + Clone>(size: [u32; 3], each: usize) -> Result<Vec<T>> {
    tachylite_gl::host::zeroed(size.into_iter().fold(each, |len, side| len.saturating_mul(side as usize)))
}
