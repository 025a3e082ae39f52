//! EGL_KHR_debug: labels, and a callback for errors.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char};

use parking_lot::Mutex;

use super::display::{Display, with_session};
use super::enums::*;
use super::{Boolean, Error, Handle, Result, call, command};
use crate::ffi::{AttributeList, Out};

type Label = usize;
type Callback = Option<unsafe extern "C" fn(i32, *const c_char, i32, Label, Label, *const c_char)>;

/// Stands for the calling thread where a call names the object that it works on.
pub const THREAD: Handle = Handle::MAX;

const KINDS: [i32; 4] = [DEBUG_MSG_CRITICAL, DEBUG_MSG_ERROR, DEBUG_MSG_WARN, DEBUG_MSG_INFO];

#[derive(Clone, Copy)]
struct Output {
    callback: Callback,
    is_enabled: [bool; KINDS.len()],
}

const NO_OUTPUT: Output = Output { callback: None, is_enabled: [true, true, false, false] };

static OUTPUT: Mutex<Output> = Mutex::new(NO_OUTPUT);
/// No handle is used twice, so one table serves every kind of object.
static LABELS: Mutex<BTreeMap<Handle, Label>> = Mutex::new(BTreeMap::new());

thread_local! {
    static THREAD_LABEL: Cell<Label> = const { Cell::new(0) };
}

fn place_of(kind: i32) -> Result<usize> {
    KINDS.iter().position(|&known| known == kind).ok_or(Error::BadAttribute)
}

pub fn forget_label(object: Handle) {
    LABELS.lock().remove(&object);
}

pub fn forget_thread_label() {
    THREAD_LABEL.set(0);
}

/// Tells the program's callback, if it wants to know. No lock may be held.
pub fn report(error: Error, message: String, command: &CStr, object: Handle) {
    let kind = if matches!(error, Error::BadAlloc | Error::ContextLost) { DEBUG_MSG_CRITICAL } else { DEBUG_MSG_ERROR };
    let output = *OUTPUT.lock();
    let Some(callback) = output.callback.filter(|_| place_of(kind).is_ok_and(|place| output.is_enabled[place])) else {
        return;
    };
    let label = if object == THREAD { THREAD_LABEL.get() } else { LABELS.lock().get(&object).copied().unwrap_or(0) };
    let message = CString::new(message).unwrap_or_default();
    // SAFETY: the program gave the function for this, and both strings outlive the call.
    unsafe { callback(error as i32, command.as_ptr(), kind, THREAD_LABEL.get(), label, message.as_ptr()) };
}

/// Runs a call that returns its error.
fn status(name: &CStr, object: Handle, work: impl FnOnce() -> Result<()>) -> i32 {
    let mut status = Error::BadAlloc as i32;
    call(name, object, (), || work().inspect(|()| status = SUCCESS).inspect_err(|&error| status = error as i32));
    status
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDebugMessageControlKHR(callback: Callback, list: AttributeList<isize>) -> i32 {
    status(c"eglDebugMessageControlKHR", 0, || {
        let mut output = OUTPUT.lock();
        let mut is_enabled = output.is_enabled;
        for (kind, value) in list.pairs(NONE) {
            Error::BadAttribute.unless(matches!(value, 0 | 1))?;
            is_enabled[place_of(kind)?] = value == 1;
        }
        *output = if callback.is_some() { Output { callback, is_enabled } } else { NO_OUTPUT };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDebugKHR(name: i32, value: Out<usize>) -> Boolean {
    command(c"eglQueryDebugKHR", 0, || {
        let output = *OUTPUT.lock();
        value.set(match name {
            DEBUG_CALLBACK => output.callback.map_or(0, |callback| callback as usize),
            kind => output.is_enabled[place_of(kind)?].into(),
        });
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglLabelObjectKHR(display: Handle, kind: i32, object: Handle, label: Label) -> i32 {
    status(c"eglLabelObjectKHR", if kind == OBJECT_THREAD { THREAD } else { object }, || {
        let exists = match kind {
            OBJECT_THREAD => {
                THREAD_LABEL.set(label);
                return Ok(());
            }
            OBJECT_DISPLAY => Display::find(display).map(|_| object == display),
            _ => with_session(display, |session| {
                Ok(match kind {
                    OBJECT_CONTEXT => session.contexts.get(object).is_ok(),
                    OBJECT_SURFACE => session.surfaces.get(object).is_ok(),
                    OBJECT_IMAGE => session.images.get(object).is_ok(),
                    OBJECT_SYNC => session.syncs.get(object).is_ok(),
                    _ => false,
                })
            }),
        };
        Error::BadParameter.unless(exists?)?;
        LABELS.lock().insert(object, label);
        Ok(())
    })
}
