//! EGL's errors (section 3.1), and what happens around every call.

use std::cell::Cell;

use super::{Boolean, enums};
use crate::ffi::guarded;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    NotInitialized = 0x3001,
    BadAccess = 0x3002,
    BadAlloc = 0x3003,
    BadAttribute = 0x3004,
    BadConfig = 0x3005,
    BadContext = 0x3006,
    BadDisplay = 0x3008,
    BadMatch = 0x3009,
    BadNativePixmap = 0x300A,
    BadNativeWindow = 0x300B,
    BadParameter = 0x300C,
    BadSurface = 0x300D,
    ContextLost = 0x300E,
    BadDevice = 0x322B,
}

impl Error {
    pub fn unless(self, holds: bool) -> Result<()> {
        if holds { Ok(()) } else { Err(self) }
    }
}

thread_local! {
    static LAST: Cell<i32> = const { Cell::new(enums::SUCCESS) };
}

/// Runs a call and records its outcome. `failed` is what it returns on an error.
#[track_caller]
pub fn call<T>(failed: T, work: impl FnOnce() -> Result<T>) -> T {
    let result = guarded(work).unwrap_or(Err(Error::BadAlloc));
    LAST.set(result.as_ref().map_or_else(|&error| error as i32, |_| enums::SUCCESS));
    if let Err(error) = &result {
        log::info!("EGL error {error:?} at {}", std::panic::Location::caller());
    }
    result.unwrap_or(failed)
}

/// Runs a call that returns only whether it worked.
#[track_caller]
pub fn command(work: impl FnOnce() -> Result<()>) -> Boolean {
    call(0, || work().map(|()| 1))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglGetError() -> i32 {
    LAST.replace(enums::SUCCESS)
}
