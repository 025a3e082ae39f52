//! What EGL and GLX have in common: devices, configurations, contexts, drawables and the native window systems.

pub mod choose;
mod config;
mod context;
pub mod current;
mod damage;
mod drawable;
mod gpu;
mod native;
mod output;
mod pacing;
mod pixmap_image;
pub mod wayland;
pub mod x11;

pub use config::{Color, Config};
pub use context::{Context, ContextError, Request};
pub use damage::Damage;
pub use drawable::{Drawable, SwapError};
pub use gpu::{Gpu, IS_STARTING_DRIVER};
pub use native::Native;
pub use pixmap_image::PixmapImage;

/// Says whether there was something to read, or an error to see, by the deadline.
fn wait_until_readable(fd: std::os::fd::RawFd, deadline: std::time::Instant) -> bool {
    loop {
        let left = deadline.saturating_duration_since(std::time::Instant::now());
        let mut watched = libc::pollfd { fd, events: libc::POLLIN, revents: 0 };
        // SAFETY: the list has one entry.
        match unsafe { libc::poll(&mut watched, 1, left.as_micros().div_ceil(1000) as i32) } {
            ..0 if std::io::Error::last_os_error().kind() == std::io::ErrorKind::Interrupted => {}
            ready => return ready > 0,
        }
    }
}
