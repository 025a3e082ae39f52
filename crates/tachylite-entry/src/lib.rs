//! Internal to Tachylite, with no stable API: GL's C entry points.
//!
//! Each function in [`functions`] is generated from `gl.xml`. It finds the thread's context, decodes its arguments and
//! calls the method of the same name on `Commands`. The method's own parameter types say how to decode (see `decode`),
//! so writing that method in `commands/` is all that it takes to add a command. Until then the function raises an error
//! that names it.
//!
//! No symbol is exported from here: the same functions serve the shared library and the Rust API's loader.

#![allow(non_snake_case, reason = "commands and their parameters keep Khronos's names")]
#![allow(clippy::too_many_arguments, reason = "the signatures are GL's")]

mod commands;
mod context;
mod decode;
mod dispatch;
pub mod exit;
pub mod functions;
mod pointer;
mod reply;

pub use commands::shared_images;
pub use context::{Context, swap_current, with_current};
pub use functions::lookup;
