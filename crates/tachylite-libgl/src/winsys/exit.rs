//! Leaving the process with work in flight.
//!
//! `exit` runs the Vulkan driver's static destructors while its threads may still be drawing or compiling. Nothing is
//! destroyed here, since a program's own exit handlers may yet call GL; the devices are only left to go idle. When those
//! handlers release and destroy the context, its unsubmitted work is dropped: the driver may no longer be able to run it.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use tachylite_entry::with_current;

use super::Gpu;

/// The process that opened a device. A forked child has none of the threads that a wait depends on.
static OWNER: AtomicU32 = AtomicU32::new(0);

static HAS_BEGUN: AtomicBool = AtomicBool::new(false);

/// Thread-local destructors run first in `exit`, even before those of statics that a driver made late.
struct ThreadEnd;

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        // SAFETY: the calls have no precondition.
        if unsafe { libc::syscall(libc::SYS_gettid) == libc::getpid().into() } {
            settle();
        } else if is_owner() && with_current(|_| ()).is_some() {
            // This thread may be calling `exit`, or only ending. Waiting is harmless either way.
            wait_for_devices();
        }
    }
}

thread_local! {
    static THREAD_END: ThreadEnd = const { ThreadEnd };
}

/// Called once a driver is loaded, so that our handler runs before the driver's.
pub fn register() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        OWNER.store(std::process::id(), Ordering::Relaxed);
        // SAFETY: the library is never unloaded, so the handler stays valid.
        unsafe { libc::atexit(settle) };
    });
    let _ = THREAD_END.try_with(|_| ());
}

fn is_owner() -> bool {
    OWNER.load(Ordering::Relaxed) == std::process::id()
}

/// A device that cannot be waited for is lost, and runs nothing.
fn wait_for_devices() {
    crate::ffi::guarded(|| Gpu::open_devices().for_each(|device| _ = device.wait_idle()));
}

pub fn has_begun() -> bool {
    HAS_BEGUN.load(Ordering::Relaxed)
}

extern "C" fn settle() {
    if is_owner() {
        HAS_BEGUN.store(true, Ordering::Relaxed);
        // A share group submits what it has recorded when it is dropped, so this one never is.
        std::mem::forget(with_current(|context| context.core().share_group().clone()));
        wait_for_devices();
    }
}
