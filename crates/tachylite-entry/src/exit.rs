//! Leaving the process with work in flight.
//!
//! `exit` runs the Vulkan driver's static destructors while its threads may still be drawing or compiling. Nothing is
//! destroyed here, since a program's own exit handlers may yet call GL; the devices are only left to go idle. When those
//! handlers release and destroy the context, its unsubmitted work is dropped: the driver may no longer be able to run it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::time::Duration;

use tachylite_gl::ShareGroup;
use tachylite_vulkan::Device;

use crate::with_current;

/// Work may be waiting for a semaphore that nobody is left to signal.
const PATIENCE: Duration = Duration::from_secs(30);

/// The process that opened a device. A forked child has none of the threads that a wait depends on.
static OWNER: AtomicU32 = AtomicU32::new(0);

static HAS_BEGUN: AtomicBool = AtomicBool::new(false);

/// Thread-local destructors run first in `exit`, even before those of statics that a driver made late.
struct ThreadEnd;

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        if is_main_thread() {
            settle();
        } else if is_owner() && with_current(|_| ()).is_some() {
            // This thread may be calling `exit`, or only ending. Waiting is harmless either way.
            wait_for_devices();
        }
    }
}

#[cfg(target_os = "linux")]
fn is_main_thread() -> bool {
    // SAFETY: the calls have no precondition.
    unsafe { libc::syscall(libc::SYS_gettid) == libc::getpid().into() }
}

/// Other systems have no common way to tell, so there the exit handler does the work.
#[cfg(not(target_os = "linux"))]
fn is_main_thread() -> bool {
    false
}

thread_local! {
    static THREAD_END: ThreadEnd = const { ThreadEnd };
}

fn devices() -> MutexGuard<'static, Vec<Weak<Device>>> {
    static DEVICES: Mutex<Vec<Weak<Device>>> = Mutex::new(Vec::new());
    DEVICES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has the process wait for a device that was just opened before it exits.
pub fn watch_device(device: &Arc<Device>) {
    let mut devices = devices();
    devices.retain(|device| device.strong_count() > 0);
    OWNER.store(std::process::id(), Ordering::Relaxed);
    // The driver may have been loaded afresh, and our handler has to run before its own.
    if devices.is_empty() {
        // SAFETY: the C library runs the handler before it unloads the object that registered it.
        unsafe { libc::atexit(settle) };
    }
    devices.push(Arc::downgrade(device));
    watch_thread();
}

/// Has this thread, which may be the one to call `exit`, wait before any exit handler runs.
pub fn watch_thread() {
    let _ = THREAD_END.try_with(|_| ());
}

fn is_owner() -> bool {
    OWNER.load(Ordering::Relaxed) == std::process::id()
}

fn wait_for_devices() {
    let open: Vec<_> = devices().iter().filter_map(Weak::upgrade).collect();
    open.iter().for_each(|device| device.settle(PATIENCE));
}

pub fn has_begun() -> bool {
    HAS_BEGUN.load(Ordering::Relaxed)
}

extern "C" fn settle() {
    HAS_BEGUN.store(true, Ordering::Relaxed);
    // A share group submits what it has recorded and waits for it when it is dropped, so this one never is. In a static,
    // a leak checker does not report it.
    static KEPT: OnceLock<Arc<ShareGroup>> = OnceLock::new();
    std::mem::forget(with_current(|context| KEPT.set(context.core().share_group().clone())));
    if is_owner() {
        wait_for_devices();
    }
}
