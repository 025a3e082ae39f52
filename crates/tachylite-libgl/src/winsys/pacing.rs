//! Waiting for the screen before a swap.
//!
//! A Vulkan driver can keep a swap interval of 1, but on Wayland it does so by blocking inside `vkQueuePresentKHR`, for as
//! long as the window is hidden, while we hold the queue and the share group. So there, and wherever else the swapchain
//! does not keep the pace, a swap first waits here with no lock held.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{wayland, x11};

pub(super) enum Turn {
    Now,
    /// Until the compositor wants another frame.
    Compositor {
        frames: Arc<wayland::Frames>,
        blanks: u32,
    },
    /// Until so many vertical blanks have passed since the last swap.
    Retrace {
        window: x11::Drawable,
        blanks: u32,
    },
}

#[derive(Default)]
pub(super) struct Pacer {
    last_retrace: AtomicU64,
    pub swap_count: AtomicU64,
    /// The vertical blank that the program has asked its last swap to be shown at, or an earlier one.
    pub due: AtomicU64,
}

impl Turn {
    /// How many times the frame is shown. A compositor answers only a frame, so there a longer interval repeats it.
    pub fn repeats(&self) -> u32 {
        if let Self::Compositor { blanks, .. } = self { *blanks } else { 1 }
    }
}

impl Pacer {
    /// Calls `flush` before it blocks, so that the device works on the frame meanwhile.
    pub fn wait_for(&self, turn: &Turn, flush: impl FnOnce()) {
        match turn {
            Turn::Now => {}
            Turn::Compositor { frames, .. } => frames.wait(flush),
            Turn::Retrace { window, blanks } => {
                flush();
                // The window may have moved to a screen whose count is lower.
                let last = self.last_retrace.load(Ordering::Relaxed).min(window.retrace().count);
                self.last_retrace.store(window.wait_for_retrace(last + u64::from(*blanks)).count, Ordering::Relaxed);
            }
        }
    }
}
