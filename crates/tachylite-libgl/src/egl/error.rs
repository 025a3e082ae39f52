//! EGL's errors (section 3.1), and what happens around every call.

use std::cell::Cell;
use std::ffi::CStr;
use std::fmt::Display;

use super::system::pass_on_for_driver;
use super::{Boolean, Handle, debug, enums};
use crate::ffi::guarded;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("EGL_NOT_INITIALIZED: the display is not initialised, or cannot be")]
    NotInitialized = 0x3001,
    #[error("EGL_BAD_ACCESS: the object is in use, or is not ready for this")]
    BadAccess = 0x3002,
    #[error("EGL_BAD_ALLOC: memory has run out, or the native object already has a surface")]
    BadAlloc = 0x3003,
    #[error("EGL_BAD_ATTRIBUTE: an attribute or its value is unknown here")]
    BadAttribute = 0x3004,
    #[error("EGL_BAD_CONFIG: the configuration does not exist, or lacks the API")]
    BadConfig = 0x3005,
    #[error("EGL_BAD_CONTEXT: the context does not exist, or none is current")]
    BadContext = 0x3006,
    #[error("EGL_BAD_DISPLAY: the display does not exist")]
    BadDisplay = 0x3008,
    #[error("EGL_BAD_MATCH: the arguments do not suit each other or the current context")]
    BadMatch = 0x3009,
    #[error("EGL_BAD_NATIVE_PIXMAP: the pixmap does not exist, or cannot be drawn to")]
    BadNativePixmap = 0x300A,
    #[error("EGL_BAD_NATIVE_WINDOW: the window does not exist, or did not take the frame")]
    BadNativeWindow = 0x300B,
    #[error("EGL_BAD_PARAMETER: an argument is invalid")]
    BadParameter = 0x300C,
    #[error("EGL_BAD_SURFACE: the surface does not exist, is of the wrong kind or is not current")]
    BadSurface = 0x300D,
    #[error("EGL_CONTEXT_LOST: the device was lost")]
    ContextLost = 0x300E,
    #[error("EGL_BAD_DEVICE_EXT: the device does not exist")]
    BadDevice = 0x322B,
}

impl Error {
    pub fn unless(self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self) }
    }

    /// The same error, for a call that is about to fail with it, and can say more than its general meaning.
    pub fn because(self, reason: impl Display) -> Self {
        let general = self.to_string();
        MESSAGE.set(Some(format!("{}: {reason}", general.split(':').next().unwrap_or_default())));
        self
    }

    /// Makes this the thread's error without telling anyone.
    pub fn record(self) {
        LAST.set(self as i32);
    }
}

thread_local! {
    static LAST: Cell<i32> = const { Cell::new(enums::SUCCESS) };
    static MESSAGE: Cell<Option<String>> = const { Cell::new(None) };
}

/// Runs the call `name`, which works on `object`, and records its outcome. `failed` is what it returns on an error.
pub fn call<T>(name: &CStr, object: Handle, failed: T, work: impl FnOnce() -> Result<T>) -> T {
    let Some(result) = guarded(work) else {
        Error::BadAlloc.record();
        return failed;
    };
    LAST.set(enums::SUCCESS);
    result.unwrap_or_else(|error| {
        let message = MESSAGE.try_with(Cell::take).ok().flatten().unwrap_or_else(|| error.to_string());
        log::info!("{}: {message}", name.to_string_lossy());
        debug::report(error, message, name, object);
        error.record();
        failed
    })
}

/// Runs a call that returns only whether it worked.
pub fn command(name: &CStr, object: Handle, work: impl FnOnce() -> Result<()>) -> Boolean {
    call(name, object, 0, || work().map(|()| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetError() -> i32 {
    pass_on_for_driver!(c"eglGetError"() -> i32);
    LAST.replace(enums::SUCCESS)
}
