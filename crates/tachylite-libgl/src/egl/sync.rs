//! Fence syncs (section 3.8.1). Making one flushes, so a wait on any thread always ends.

use std::time::Duration;

use tachylite_vulkan::Fence;

use super::display::with_session;
use super::enums::*;
use super::{Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::{AttributeList, Attributes, Out};
use crate::winsys::current::{self, System};

fn require_context_of(display: Handle) -> Result<()> {
    Error::BadMatch.unless(current::handles(System::Egl).display == display)
}

/// EGL 1.5 and EGL_KHR_fence_sync disagree on the error for an unknown type.
fn create(display: Handle, kind: i32, attributes: impl Attributes, unknown_kind: Error) -> Result<Handle> {
    with_session(display, |_| unknown_kind.unless(kind == SYNC_FENCE))?;
    Error::BadAttribute.unless(attributes.into_iter().next().is_none())?;
    require_context_of(display)?;
    let fence = current::with_gl(|gl| gl.stream().flush()).ok_or(Error::BadMatch)?.map_err(|_| Error::ContextLost)?;
    with_session(display, |session| Ok(session.syncs.insert(fence)))
}

fn find(display: Handle, sync: Handle) -> Result<Fence> {
    with_session(display, |session| session.syncs.get(sync).cloned())
}

fn attribute(display: Handle, sync: Handle, name: i32) -> Result<i32> {
    let fence = find(display, sync)?;
    match name {
        SYNC_TYPE => Ok(SYNC_FENCE),
        SYNC_CONDITION => Ok(SYNC_PRIOR_COMMANDS_COMPLETE),
        SYNC_STATUS => Ok(if fence.is_signaled() { SIGNALED } else { UNSIGNALED }),
        _ => Err(Error::BadAttribute),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateSync(display: Handle, kind: i32, list: AttributeList<isize>) -> Handle {
    call(0, || create(display, kind, attributes(list), Error::BadParameter))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateSyncKHR(display: Handle, kind: i32, list: AttributeList<i32>) -> Handle {
    call(0, || create(display, kind, attributes(list), Error::BadAttribute))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySync(display: Handle, sync: Handle) -> Boolean {
    command(|| with_session(display, |session| session.syncs.remove(sync)).map(drop))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroySyncKHR(display: Handle, sync: Handle) -> Boolean {
    eglDestroySync(display, sync)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSync(display: Handle, sync: Handle, _flags: i32, timeout: u64) -> i32 {
    call(0, || {
        // A lost device has finished all that it ever will.
        let is_done = find(display, sync)?.wait(Duration::from_nanos(timeout)).unwrap_or(true);
        Ok(if is_done { CONDITION_SATISFIED } else { TIMEOUT_EXPIRED })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglClientWaitSyncKHR(display: Handle, sync: Handle, flags: i32, timeout: u64) -> i32 {
    eglClientWaitSync(display, sync, flags, timeout)
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSync(display: Handle, sync: Handle, flags: i32) -> Boolean {
    // The fence's work is already on the one queue, and every batch ends with a barrier against all that follows.
    command(|| {
        find(display, sync)?;
        Error::BadParameter.unless(flags == 0)?;
        require_context_of(display)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglWaitSyncKHR(display: Handle, sync: Handle, flags: i32) -> Boolean {
    eglWaitSync(display, sync, flags)
}

fn get_attribute<T>(answer: Result<T>, value: &Out<T>) -> Result<()> {
    let answer = answer?;
    Error::BadParameter.unless(!value.is_null())?;
    value.set(answer);
    Ok(())
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetSyncAttrib(display: Handle, sync: Handle, name: i32, value: Out<isize>) -> Boolean {
    command(|| get_attribute(attribute(display, sync, name).map(|answer| answer as isize), &value))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetSyncAttribKHR(display: Handle, sync: Handle, name: i32, value: Out<i32>) -> Boolean {
    command(|| get_attribute(attribute(display, sync, name), &value))
}
