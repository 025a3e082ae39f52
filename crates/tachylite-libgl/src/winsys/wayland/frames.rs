//! Frame callbacks, by which a compositor says that it wants the next frame.

use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use parking_lot::Mutex;

use super::Display;
use super::client::{CLIENT, Client, Object};
use crate::winsys::wait_until_readable;

/// A hidden window gets no callback. Its program goes on at this pace, so that it can still serve its other windows.
const PATIENCE: Duration = Duration::from_millis(100);
const SURFACE_FRAME: u32 = 3;

/// One window's callbacks.
pub struct Frames(Mutex<Option<Queue>>);

/// An event queue of our own, so that waiting runs none of the program's listeners.
struct Queue {
    client: &'static Client,
    display: Display,
    raw: Object,
    /// The one that has been asked for, and has not been seen to fire.
    callback: Option<NonNull<c_void>>,
    has_fired: Box<AtomicBool>,
}

// SAFETY: libwayland's objects belong to no thread, and these are used under the lock.
unsafe impl Send for Queue {}

extern "C" fn fire(has_fired: &AtomicBool, _callback: Object, _time: u32) {
    has_fired.store(true, Ordering::Relaxed);
}

static LISTENER: extern "C" fn(&AtomicBool, Object, u32) = fire;

impl Frames {
    pub(super) fn new(display: Display) -> Self {
        let queue = CLIENT.as_ref().and_then(|client| {
            // SAFETY: the display is connected.
            let raw = NonNull::new(unsafe { (client.wl_display_create_queue)(display.raw()) })?.as_ptr();
            Some(Queue { client, display, raw, callback: None, has_fired: Box::default() })
        });
        Self(Mutex::new(queue))
    }

    /// Asks for a callback with the surface's next commit, unless an earlier one is still to come.
    ///
    /// # Safety
    /// `surface` is a live `wl_surface` of the display.
    pub(super) unsafe fn request(&self, surface: Object) {
        let Some(mut queue) = self.0.try_lock() else { return };
        let Some(queue) = queue.as_mut().filter(|queue| queue.callback.is_none()) else { return };
        let client = queue.client;
        // SAFETY: the request has one argument, the new object. The flag outlives the callback, which `Queue` destroys.
        unsafe {
            queue.callback = client.create_on_queue(surface, SURFACE_FRAME, client.wl_callback_interface, queue.raw);
            if let Some(callback) = queue.callback {
                let has_fired = std::ptr::from_ref::<AtomicBool>(&queue.has_fired).cast();
                (client.wl_proxy_add_listener)(callback.as_ptr(), (&raw const LISTENER).cast(), has_fired);
            }
        }
    }

    /// Waits for the callback that was asked for, if any. Calls `before_blocking` unless it has come already.
    pub fn wait(&self, before_blocking: impl FnOnce()) {
        let is_due = |patience| self.0.lock().as_mut().is_none_or(|queue| queue.wait(patience));
        if !is_due(Duration::ZERO) {
            before_blocking();
            is_due(PATIENCE);
        }
    }

    /// Lets go of the display.
    pub(super) fn close(&self) {
        *self.0.lock() = None;
    }
}

impl Queue {
    /// Says whether nothing is left to wait for.
    fn wait(&mut self, patience: Duration) -> bool {
        let (client, display, deadline) = (self.client, self.display.raw(), Instant::now() + patience);
        // SAFETY: the display is connected, and each read that is prepared is made or cancelled.
        unsafe {
            while self.callback.is_some() {
                let is_broken = (client.wl_display_dispatch_queue_pending)(display, self.raw) < 0;
                if is_broken || self.has_fired.swap(false, Ordering::Relaxed) {
                    self.forget_callback();
                } else if (client.wl_display_prepare_read_queue)(display, self.raw) == 0 {
                    (client.wl_display_flush)(display);
                    if !wait_until_readable((client.wl_display_get_fd)(display), deadline) {
                        (client.wl_display_cancel_read)(display);
                        return false;
                    }
                    (client.wl_display_read_events)(display);
                    // Other events may keep coming.
                    if Instant::now() > deadline + PATIENCE {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn forget_callback(&mut self) {
        if let Some(callback) = self.callback.take() {
            // SAFETY: the proxy is ours, and is not used again.
            unsafe { (self.client.wl_proxy_destroy)(callback.as_ptr()) };
        }
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        self.forget_callback();
        // SAFETY: the queue is ours, and no proxy is left on it.
        unsafe { (self.client.wl_event_queue_destroy)(self.raw) };
    }
}
