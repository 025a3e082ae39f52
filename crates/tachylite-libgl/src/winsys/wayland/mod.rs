//! Wayland. The Vulkan driver normally attaches and commits the frames, which leaves a `wl_egl_window`'s size and pace to us.

mod client;
mod frames;
mod shm;

use std::ffi::{c_int, c_void};
use std::io;
use std::ptr::{NonNull, null, null_mut};
use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_vulkan::present::NativeWindow;

use self::client::CLIENT;
pub use self::frames::Frames;
use self::shm::Shm;

const SURFACE_OFFSET: u32 = 10;
const SURFACE_OFFSET_SINCE_VERSION: u32 = 5;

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
        // SAFETY: null asks for the default.
        NonNull::new(unsafe { (CLIENT.as_ref()?.wl_display_connect)(null()) }).map(Self)
    }

    /// Whether a native display that begins with this word is Wayland's, all of whose objects begin with their interface.
    pub fn begins_with(first_word: usize) -> bool {
        CLIENT.as_ref().is_some_and(|client| client.wl_display_interface == first_word)
    }

    pub fn raw(self) -> *mut c_void {
        self.0.as_ptr()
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

/// What the program has told us of its window, perhaps from another thread than the one that draws.
struct Known {
    /// `None` once the program has destroyed it.
    window: Option<NonNull<EglWindow>>,
    size: [c_int; 2],
    /// How far the next frame moves.
    offset: [c_int; 2],
}

pub struct Window {
    display: Display,
    known: Box<Mutex<Known>>,
    frames: Arc<Frames>,
    shm: Mutex<Option<Shm>>,
}

// SAFETY: the window and libwayland's objects are reached only under the locks.
unsafe impl Send for Window {}
// SAFETY: as above.
unsafe impl Sync for Window {}

unsafe extern "C" fn note_resized(window: *mut EglWindow, known: *mut c_void) {
    // SAFETY: `Window` registered its state, and takes the callback away before it frees that. The window is the caller's.
    let (mut known, size, offset) =
        unsafe { ((*known.cast::<Mutex<Known>>()).lock(), (*window).size, (*window).offset) };
    (known.size, known.offset) = (size, offset);
}

unsafe extern "C" fn note_destroyed(known: *mut c_void) {
    // SAFETY: as above.
    unsafe { &*known.cast::<Mutex<Known>>() }.lock().window = None;
}

impl Window {
    /// Gives `None` if the window already has a surface.
    ///
    /// # Safety
    /// `window` is a live `wl_egl_window` of `display`.
    pub unsafe fn claim(display: Display, window: NonNull<c_void>) -> Option<Self> {
        let mut pointer = window.cast::<EglWindow>();
        // SAFETY: as the caller promised.
        let window = unsafe { pointer.as_mut() };
        if !window.driver_private.is_null() {
            return None;
        }
        let known = Box::new(Mutex::new(Known { window: Some(pointer), size: window.size, offset: [0, 0] }));
        window.driver_private = std::ptr::from_ref::<Mutex<Known>>(&known).cast_mut().cast();
        window.on_resize = Some(note_resized);
        window.on_destroy = Some(note_destroyed);
        Some(Self { display, known, frames: Arc::new(Frames::new(display)), shm: Mutex::new(None) })
    }

    fn with_window<R>(&self, work: impl FnOnce(*mut EglWindow, &mut Known) -> R) -> Option<R> {
        let known = &mut *self.known.lock();
        known.window.map(|window| work(window.as_ptr(), known))
    }

    pub fn size(&self) -> Option<[u32; 2]> {
        self.with_window(|_, known| known.size.map(|side| side.max(1) as u32))
    }

    pub fn frames(&self) -> Arc<Frames> {
        self.frames.clone()
    }

    /// Sends what goes with the next frame: how far it moves, and a request to be told when another is wanted.
    pub fn prepare_commit(&self, wants_callback: bool) {
        let Some(client) = CLIENT.as_ref() else { return };
        // SAFETY: the window is alive, and so its surface is. The request takes two integers.
        self.with_window(|window, known| unsafe {
            let (surface, [x, y]) = ((*window).surface, std::mem::take(&mut known.offset));
            if [x, y] != [0, 0] && (client.wl_proxy_get_version)(surface) >= SURFACE_OFFSET_SINCE_VERSION {
                (client.wl_proxy_marshal)(surface, SURFACE_OFFSET, x, y);
            }
            if wants_callback {
                self.frames.request(surface);
            }
        });
    }

    /// Commits a frame of BGRA rows, top first.
    pub fn put_pixels(&self, size: [u32; 2], pixels: &[u8], is_translucent: bool) -> io::Result<()> {
        let mut shm = self.shm.lock();
        *shm = shm.take().or_else(|| Shm::bind(self.display));
        let shm = shm.as_mut().ok_or_else(|| io::Error::other("the compositor has no wl_shm"))?;
        // SAFETY: the window is alive, and so its surface is.
        self.with_window(|window, _| unsafe { shm.commit((*window).surface, size, pixels, is_translucent) })
            .unwrap_or(Ok(()))
    }

    pub fn set_attached_size(&self, size: [u32; 2]) {
        // SAFETY: the window is alive.
        self.with_window(|window, _| unsafe { (*window).attached_size = size.map(|side| side as c_int) });
    }

    pub fn native(&self) -> Option<NativeWindow> {
        // SAFETY: the window is alive.
        let surface = self.with_window(|window, _| unsafe { (*window).surface })?;
        Some(NativeWindow::Wayland { display: self.display.raw(), surface })
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        self.frames.close();
        // SAFETY: the window is alive.
        self.with_window(|window, _| unsafe {
            ((*window).driver_private, (*window).on_resize, (*window).on_destroy) = (null_mut(), None, None);
        });
    }
}
