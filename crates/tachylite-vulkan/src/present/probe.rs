//! A connection to the user's display, for a tool that wants to know how windows would fare there and has none.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{null, null_mut};
use std::sync::Arc;

use crate::{Adapter, Instance, NativeDisplay, Result};

#[derive(Debug, thiserror::Error)]
pub enum ProbeError {
    #[error("{} is not installed", .0.to_string_lossy())]
    MissingLibrary(&'static CStr),
    #[error("the server does not answer")]
    NoServer,
}

/// It stays open until the process ends.
pub struct DisplayProbe(NativeDisplay);

/// `xcb_screen_t`, as far as it is needed.
#[repr(C)]
struct Screen {
    earlier_fields: [u32; 8],
    root_visual: u32,
}

/// `xcb_screen_iterator_t`.
#[repr(C)]
struct Screens {
    first: *const Screen,
    counts: [c_int; 2],
}

/// # Safety
/// `F` is the function's signature.
unsafe fn function<F: Copy>(library: &'static CStr, name: &CStr) -> Result<F, ProbeError> {
    // SAFETY: the initialisers of the window systems' libraries are harmless, and they are never unloaded.
    unsafe {
        let handle = libc::dlopen(library.as_ptr(), libc::RTLD_LAZY);
        let function = if handle.is_null() { null_mut() } else { libc::dlsym(handle, name.as_ptr()) };
        if function.is_null() {
            Err(ProbeError::MissingLibrary(library))
        } else {
            Ok(std::mem::transmute_copy(&function))
        }
    }
}

impl DisplayProbe {
    /// The server that `DISPLAY` names.
    pub fn x11() -> Result<Self, ProbeError> {
        type Connect = extern "C" fn(*const c_char, *mut c_int) -> *mut c_void;
        const XCB: &CStr = c"libxcb.so.1";
        // SAFETY: the types are those of the functions, and a connection that works has a screen.
        unsafe {
            function::<extern "C" fn()>(c"libX11-xcb.so.1", c"XGetXCBConnection")?;
            let connection = function::<Connect>(XCB, c"xcb_connect")?(null(), null_mut());
            if function::<extern "C" fn(*mut c_void) -> c_int>(XCB, c"xcb_connection_has_error")?(connection) != 0 {
                return Err(ProbeError::NoServer);
            }
            let setup = function::<extern "C" fn(*mut c_void) -> *const c_void>(XCB, c"xcb_get_setup")?(connection);
            let screens = function::<extern "C" fn(*const c_void) -> Screens>(XCB, c"xcb_setup_roots_iterator")?(setup);
            Ok(Self(NativeDisplay::Xcb { connection, visual: (*screens.first).root_visual }))
        }
    }

    /// The compositor that `WAYLAND_DISPLAY` names.
    pub fn wayland() -> Result<Self, ProbeError> {
        type Connect = extern "C" fn(*const c_char) -> *mut c_void;
        // SAFETY: the type is that of the function.
        let display = unsafe { function::<Connect>(c"libwayland-client.so.0", c"wl_display_connect") }?(null());
        if display.is_null() { Err(ProbeError::NoServer) } else { Ok(Self(NativeDisplay::Wayland(display))) }
    }

    /// The device that windows here get, and whether it can have a swapchain.
    pub fn adapter(&self, instance: &Arc<Instance>) -> Result<(Adapter, bool)> {
        // SAFETY: the connection is never closed.
        unsafe { instance.adapter_for(self.0).map(|adapter| (adapter.clone(), adapter.can_present_to(self.0))) }
    }
}
