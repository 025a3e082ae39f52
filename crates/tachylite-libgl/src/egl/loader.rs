//! `eglGetProcAddress` (section 3.11).

use std::ffi::c_void;
use std::ptr::NonNull;

use super::call;
use super::debug::THREAD;
use super::system::{self, pass_on_for_driver};
use crate::ffi::Text;

#[unsafe(no_mangle)]
pub extern "C" fn eglGetProcAddress(name: Text) -> *const c_void {
    pass_on_for_driver!(c"eglGetProcAddress"(name: Text) -> *const c_void);
    // The look-up takes no lock, so it answers even where a call is refused.
    call(c"eglGetProcAddress", THREAD, (), || Ok(()));
    let ours = crate::exports::address_of(name);
    if ours.is_null()
        && name.as_str().is_some_and(|name| name.starts_with("egl"))
        && system::is_called_from_vulkan()
        && let Some(function) = system::function(c"eglGetProcAddress")
    {
        // SAFETY: the function has our own name, and so our own signature.
        return unsafe { std::mem::transmute::<NonNull<c_void>, extern "C" fn(Text) -> *const c_void>(function)(name) };
    }
    ours
}
