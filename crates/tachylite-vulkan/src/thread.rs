//! The layer's own threads.

use std::thread::{Builder, JoinHandle};

/// Drivers' compilers recurse deeply, and expect a main thread's stack.
const STACK_BYTES: usize = 8 << 20;

/// Starts a thread on which the program's signal handlers never run. Callers do its work themselves if there is none.
pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Option<JoinHandle<()>> {
    let spawned = without_signals(|| Builder::new().name(name.into()).stack_size(STACK_BYTES).spawn(work));
    spawned.inspect_err(|error| log::warn!("cannot start the thread {name}: {error}")).ok()
}

/// A new thread inherits the signal mask. Faults stay unblocked: they would otherwise bypass a crash handler.
#[cfg(unix)]
fn without_signals<T>(start: impl FnOnce() -> T) -> T {
    // SAFETY: the sets are plain data that the calls fill in, and this thread's mask is put back.
    unsafe {
        let (mut blocked, mut before) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigfillset(&mut blocked);
        for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGSYS] {
            libc::sigdelset(&mut blocked, fault);
        }
        libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut before);
        let started = start();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        started
    }
}

#[cfg(not(unix))]
fn without_signals<T>(start: impl FnOnce() -> T) -> T {
    start()
}

/// Keeps this thread from taking the core of one that is running when it wakes. Its share of the time stays the same, since
/// a frame may come to wait for it.
pub(crate) fn run_in_background() {
    #[cfg(target_os = "linux")]
    // SAFETY: the parameters are plain data, and zero is the only priority of this policy. A refusal is no loss.
    unsafe {
        libc::pthread_setschedparam(libc::pthread_self(), libc::SCHED_BATCH, &std::mem::zeroed());
    }
}
