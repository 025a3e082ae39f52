//! Fence syncs (section 3.8.1), EGL_KHR_reusable_sync and EGL_ANDROID_native_fence_sync.
//!
//! Making a fence flushes, so a wait on any thread always ends.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};
use tachylite_vulkan::external::{SyncFile, descriptor};
use tachylite_vulkan::{Feature, Fence, Stream};

use super::display::with_session;
use super::enums::*;
use super::{Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::winsys::current::{self, System};

const NO_DESCRIPTOR: i32 = -1;

/// A sync object, for as long as its handle is valid.
pub struct EglSync(Signal);

#[derive(Clone)]
enum Signal {
    Fence(Fence),
    Reusable(Arc<Reusable>),
    Native { file: Arc<SyncFile>, is_imported: bool },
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
            Self::Native { file, .. } => file.wait(timeout),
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

/// Submits all that the current context has drawn, in the way that `flush` does.
fn submit<T>(flush: impl FnOnce(&mut Stream) -> tachylite_vulkan::Result<T>) -> Result<T> {
    let flushed = current::with_gl(|gl| gl.store_intermediates().and_then(|()| Ok(flush(gl.stream())?)));
    flushed.ok_or(Error::BadMatch)?.map_err(|_| Error::ContextLost)
}

fn native_fence(descriptor: i32) -> Result<Signal> {
    if descriptor == NO_DESCRIPTOR {
        return Ok(Signal::Native { file: Arc::new(submit(Stream::flush_to_sync_file)?), is_imported: false });
    }
    let file = descriptor::duplicate(descriptor)
        .map_err(|_| Error::BadAttribute.because("the file descriptor is not open"))?;
    // SAFETY: the program gives the descriptor up if the call succeeds, as it now does.
    unsafe { descriptor::close(descriptor) };
    Ok(Signal::Native { file: Arc::new(SyncFile::new(file)), is_imported: true })
}

/// EGL 1.5 and EGL_KHR_fence_sync disagree on the error for an unknown type.
fn create(display: Handle, kind: i32, attributes: impl Attributes, unknown_kind: Error) -> Result<Handle> {
    let is_native = kind == SYNC_NATIVE_FENCE && super::dma_buf::device_of(display)?.has(Feature::SyncFiles);
    with_session(display, |_| unknown_kind.unless(is_native || matches!(kind, SYNC_FENCE | SYNC_REUSABLE)))?;
    let mut descriptor = NO_DESCRIPTOR;
    for (name, value) in attributes {
        Error::BadAttribute.unless(is_native && name == SYNC_NATIVE_FENCE_FD)?;
        descriptor = value;
    }
    let sync = match kind {
        SYNC_REUSABLE => Signal::Reusable(Arc::default()),
        SYNC_FENCE => Signal::Fence(require_context_of(display).and_then(|()| submit(Stream::flush))?),
        _ => require_context_of(display).and_then(|()| native_fence(descriptor))?,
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
        (Signal::Native { .. }, SYNC_TYPE) => Ok(SYNC_NATIVE_FENCE),
        (Signal::Native { is_imported: true, .. }, SYNC_CONDITION) => Ok(SYNC_NATIVE_FENCE_SIGNALED),
        (Signal::Fence(_) | Signal::Native { .. }, SYNC_CONDITION) => Ok(SYNC_PRIOR_COMMANDS_COMPLETE),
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
        match sync {
            // Its work is already on the one queue, and is ordered before all that follows.
            Signal::Fence(_) | Signal::Native { is_imported: false, .. } => {}
            // Only the host can wait for the host.
            Signal::Reusable(reusable) => _ = reusable.wait(Duration::MAX),
            Signal::Native { file, .. } => submit(|stream| stream.wait_for_sync_file(&file))?,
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

#[unsafe(no_mangle)]
pub extern "C" fn eglDupNativeFenceFDANDROID(display: Handle, sync: Handle) -> i32 {
    call(c"eglDupNativeFenceFDANDROID", sync, NO_DESCRIPTOR, || {
        let Signal::Native { file, .. } = find(display, sync)? else {
            return Err(Error::BadParameter.because("the sync is not a native fence"));
        };
        file.duplicate().map(descriptor::into_raw).map_err(|error| Error::BadAlloc.because(error))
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
