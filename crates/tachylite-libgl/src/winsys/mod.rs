//! What EGL and GLX have in common: devices, configurations, contexts, drawables and the native window systems.

pub mod choose;
mod config;
mod context;
pub mod current;
mod drawable;
mod gpu;
mod output;
pub mod wayland;
pub mod x11;

pub use config::Config;
pub use context::{Context, ContextError, Request};
pub use drawable::{Drawable, SwapError};
pub use gpu::Gpu;
pub use output::Native;
