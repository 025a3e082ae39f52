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
struct MainThread;

impl Drop for MainThread {
    fn drop(&mut self) {
        settle();
    }
}

thread_local! {
    static MAIN_THREAD: MainThread = const { MainThread };
}

/// Called once a driver is loaded, so that our handler runs before the driver's.
pub fn register() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        OWNER.store(std::process::id(), Ordering::Relaxed);
        // SAFETY: the library is never unloaded, so the handler stays valid.
        unsafe { libc::atexit(settle) };
    });
    // SAFETY: the calls have no precondition.
    if unsafe { libc::syscall(libc::SYS_gettid) == libc::getpid().into() } {
        let _ = MAIN_THREAD.try_with(|_| ());
    }
}

pub fn has_begun() -> bool {
    HAS_BEGUN.load(Ordering::Relaxed)
}

extern "C" fn settle() {
    if OWNER.load(Ordering::Relaxed) == std::process::id() {
        HAS_BEGUN.store(true, Ordering::Relaxed);
        // A share group submits what it has recorded when it is dropped, so this one never is.
        std::mem::forget(with_current(|context| context.core().share_group().clone()));
        // A device that cannot be waited for is lost, and runs nothing.
        crate::ffi::guarded(|| Gpu::open_devices().for_each(|device| _ = device.wait_idle()));
    }
}
