//! Fence syncs (section 3.8.1), and EGL_KHR_reusable_sync. Making a fence flushes, so a wait on any thread always ends.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};
use tachylite_vulkan::Fence;

use super::display::with_session;
use super::enums::*;
use super::{Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::winsys::current::{self, System};

/// A sync object, for as long as its handle is valid.
pub struct EglSync(Signal);

#[derive(Clone)]
enum Signal {
    Fence(Fence),
    Reusable(Arc<Reusable>),
}

#[derive(Default)]
struct Reusable {
    /// How often the status has changed, so an odd count means signalled. A waiter sees a signal even if that is taken
    /// back before it wakes.
    changes: Mutex<u64>,
    changed: Condvar,
}

impl Reusable {
    fn set(&self, is_signaled: bool) {
        let mut changes = self.changes.lock();
        *changes += u64::from((*changes % 2 == 1) != is_signaled);
        self.changed.notify_all();
    }

    fn wait(&self, timeout: Duration) -> bool {
        let mut changes = self.changes.lock();
        let wanted = *changes | 1;
        self.changed.wait_while_for(&mut changes, |changes| *changes < wanted, timeout);
        *changes >= wanted
    }
}

impl Signal {
    /// Says whether it was signalled in time.
    fn wait(&self, timeout: Duration) -> bool {
        match self {
            // A lost device has finished all that it ever will.
            Self::Fence(fence) => fence.wait(timeout).unwrap_or(true),
            Self::Reusable(reusable) => reusable.wait(timeout),
        }
    }
}

impl Drop for EglSync {
    fn drop(&mut self) {
        if let Signal::Reusable(reusable) = &self.0 {
            reusable.set(true);
        }
    }
}

fn require_context_of(display: Handle) -> Result<()> {
    Error::BadMatch.unless(current::handles(System::Egl).display == display)
}

/// EGL 1.5 and EGL_KHR_fence_sync disagree on the error for an unknown type.
fn create(display: Handle, kind: i32, attributes: impl Attributes, unknown_kind: Error) -> Result<Handle> {
    with_session(display, |_| unknown_kind.unless(matches!(kind, SYNC_FENCE | SYNC_REUSABLE)))?;
    Error::BadAttribute.unless(attributes.into_iter().next().is_none())?;
    let sync = if kind == SYNC_FENCE {
        require_context_of(display)?;
        Signal::Fence(
            current::with_gl(|gl| gl.stream().flush()).ok_or(Error::BadMatch)?.map_err(|_| Error::ContextLost)?,
        )
    } else {
        Signal::Reusable(Arc::default())
    };
    with_session(display, |session| Ok(session.syncs.insert(EglSync(sync))))
}

fn find(display: Handle, sync: Handle) -> Result<Signal> {
    with_session(display, |session| Ok(session.syncs.get(sync)?.0.clone()))
}

fn attribute(display: Handle, sync: Handle, name: i32) -> Result<i32> {
    match (find(display, sync)?, name) {
        (Signal::Fence(_), SYNC_TYPE) => Ok(SYNC_FENCE),
        (Signal::Reusable(_), SYNC_TYPE) => Ok(SYNC_REUSABLE),
        (Signal::Fence(_), SYNC_CONDITION) => Ok(SYNC_PRIOR_COMMANDS_COMPLETE),
        (Signal::Reusable(_), SYNC_CONDITION) => Err(Error::BadMatch),
        (sync, SYNC_STATUS) => Ok(if sync.wait(Duration::ZERO) { SIGNALED } else { UNSIGNALED }),
        _ => Err(Error::BadAttribute),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateSync(display: Handle, kind: i32, list: AttributeList<isize>) -> Handle {
    call(c"eglCreateSync", display, 0, || create(display, kind, attributes(list), Error::BadParameter))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateSyncKHR(display: Handle, kind: i32, list: AttributeList<i32>) -> Handle {
    call(c"eglCreateSyncKHR", display, 0, || create(display, kind, attributes(list), Error::BadAttribute))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySync(display: Handle, sync: Handle) -> Boolean {
    command(c"eglDestroySync", sync, || with_session(display, |session| session.syncs.remove(sync)).map(drop))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySyncKHR(display: Handle, sync: Handle) -> Boolean {
    eglDestroySync(display, sync)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSync(display: Handle, sync: Handle, flags: i32, timeout: u64) -> i32 {
    call(c"eglClientWaitSync", sync, 0, || {
        let sync = find(display, sync)?;
        let wants_flush = flags & SYNC_FLUSH_COMMANDS_BIT != 0 && current::binding(System::Egl).is_some();
        if wants_flush && !sync.wait(Duration::ZERO) {
            current::with_gl(|gl| gl.flush());
        }
        let is_done = sync.wait(if timeout == u64::MAX { Duration::MAX } else { Duration::from_nanos(timeout) });
        Ok(if is_done { CONDITION_SATISFIED } else { TIMEOUT_EXPIRED })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSyncKHR(display: Handle, sync: Handle, flags: i32, timeout: u64) -> i32 {
    eglClientWaitSync(display, sync, flags, timeout)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSync(display: Handle, sync: Handle, flags: i32) -> Boolean {
    command(c"eglWaitSync", sync, || {
        let sync = find(display, sync)?;
        Error::BadParameter.unless(flags == 0)?;
        require_context_of(display)?;
        // A fence's work is already on the one queue, and is ordered before all that follows. Only the host can wait for
        // the host.
        if let Signal::Reusable(reusable) = sync {
            reusable.wait(Duration::MAX);
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSyncKHR(display: Handle, sync: Handle, flags: i32) -> Boolean {
    eglWaitSync(display, sync, flags)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglSignalSyncKHR(display: Handle, sync: Handle, status: i32) -> Boolean {
    command(c"eglSignalSyncKHR", sync, || {
        let Signal::Reusable(reusable) = find(display, sync)? else { return Err(Error::BadMatch) };
        Error::BadParameter.unless(matches!(status, SIGNALED | UNSIGNALED))?;
        reusable.set(status == SIGNALED);
        Ok(())
    })
}

fn get_attribute<T>(answer: Result<T>, value: &Out<T>) -> Result<()> {
    let answer = answer?;
    Error::BadParameter.unless(!value.is_null())?;
    value.set(answer);
    Ok(())
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetSyncAttrib(display: Handle, sync: Handle, name: i32, value: Out<isize>) -> Boolean {
    command(c"eglGetSyncAttrib", sync, || {
        get_attribute(attribute(display, sync, name).map(|answer| answer as isize), &value)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetSyncAttribKHR(display: Handle, sync: Handle, name: i32, value: Out<i32>) -> Boolean {
    command(c"eglGetSyncAttribKHR", sync, || get_attribute(attribute(display, sync, name), &value))
}
