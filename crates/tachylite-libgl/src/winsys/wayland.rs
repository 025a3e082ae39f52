//! Wayland. The Vulkan driver speaks the protocol, so all that is needed here is the size of a `wl_egl_window`.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{NonNull, null, null_mut};
use std::sync::LazyLock;

use libloading::Library;
use parking_lot::Mutex;
use tachylite_vulkan::present::NativeWindow;

static CLIENT: LazyLock<Option<Library>> = LazyLock::new(|| {
    // SAFETY: the library's initialisers are harmless.
    unsafe { Library::new("libwayland-client.so.0") }.ok()
});

/// A `wl_display` that outlives our use of it.
#[derive(Clone, Copy)]
pub struct Display(NonNull<c_void>);

// SAFETY: libwayland locks a display internally.
unsafe impl Send for Display {}
// SAFETY: as above.
unsafe impl Sync for Display {}

impl Display {
    /// # Safety
    /// `display` is a `wl_display` that stays connected while it has windows of ours.
    pub unsafe fn borrow(display: NonNull<c_void>) -> Self {
        Self(display)
    }

    /// Connects to the compositor that the environment names, for the rest of the process's life.
    pub fn connect() -> Option<Self> {
        type Connect = unsafe extern "C" fn(*const c_char) -> *mut c_void;
        // SAFETY: that is the function's signature, and null asks for the default.
        NonNull::new(unsafe { CLIENT.as_ref()?.get::<Connect>(b"wl_display_connect\0").ok()?(null()) }).map(Self)
    }

    /// Whether a native display of unknown kind is Wayland's, all of whose objects begin with their interface.
    ///
    /// # Safety
    /// `display` points at a structure that begins with a pointer.
    pub unsafe fn recognises(display: NonNull<c_void>) -> bool {
        // SAFETY: the symbol is only compared, and the caller vouches for the read.
        unsafe {
            let interface =
                CLIENT.as_ref().and_then(|client| client.get::<*const c_void>(b"wl_display_interface\0").ok());
            interface.is_some_and(|interface| *interface == display.cast::<*const c_void>().read())
        }
    }
}

/// `struct wl_egl_window`, version 3, from `wayland-egl-backend.h`.
#[repr(C)]
struct EglWindow {
    version: isize,
    size: [c_int; 2],
    offset: [c_int; 2],
    attached_size: [c_int; 2],
    driver_private: *mut c_void,
    on_resize: Option<unsafe extern "C" fn(*mut EglWindow, *mut c_void)>,
    on_destroy: Option<unsafe extern "C" fn(*mut c_void)>,
    surface: *mut c_void,
}

/// The program's `wl_egl_window`, until the program destroys it.
type Slot = Mutex<Option<NonNull<EglWindow>>>;

pub struct Window {
    display: Display,
    slot: Box<Slot>,
}

// SAFETY: the window is reached only under the slot's lock.
unsafe impl Send for Window {}
// SAFETY: as above.
unsafe impl Sync for Window {}

unsafe extern "C" fn forget(slot: *mut c_void) {
    // SAFETY: `Window` registered its slot, and takes the callback away before it frees it.
    *unsafe { &*slot.cast::<Slot>() }.lock() = None;
}

impl Window {
    /// Gives `None` if the window already has a surface.
    ///
    /// # Safety
    /// `window` is a live `wl_egl_window` of `display`.
    pub unsafe fn claim(display: Display, window: NonNull<c_void>) -> Option<Self> {
        let mut window = window.cast::<EglWindow>();
        let slot = Box::new(Mutex::new(Some(window)));
        // SAFETY: as the caller promised.
        let window = unsafe { window.as_mut() };
        if !window.driver_private.is_null() {
            return None;
        }
        window.driver_private = std::ptr::from_ref::<Slot>(&slot).cast_mut().cast();
        window.on_destroy = Some(forget);
        Some(Self { display, slot })
    }

    fn with_window<R>(&self, work: impl FnOnce(&mut EglWindow) -> R) -> Option<R> {
        // SAFETY: the slot is emptied before the window is freed.
        self.slot.lock().map(|mut window| work(unsafe { window.as_mut() }))
    }

    pub fn size(&self) -> Option<[u32; 2]> {
        self.with_window(|window| window.size.map(|side| side.max(1) as u32))
    }

    pub fn set_attached_size(&self, size: [u32; 2]) {
        self.with_window(|window| window.attached_size = size.map(|side| side as c_int));
    }

    pub fn native(&self) -> Option<NativeWindow> {
        self.with_window(|window| NativeWindow::Wayland { display: self.display.0.as_ptr(), surface: window.surface })
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.with_window(|window| (window.driver_private, window.on_destroy) = (null_mut(), None));
    }
}
