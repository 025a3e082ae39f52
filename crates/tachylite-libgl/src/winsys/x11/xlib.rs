//! The few things that only Xlib can do for a program that passes us its `Display`.

use std::ffi::{CStr, c_char, c_int, c_long, c_ulong, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::{Arc, LazyLock};

use libloading::os::unix::Library;
use parking_lot::Mutex;

use super::Connection;

/// `XVisualInfo`.
#[repr(C)]
pub struct VisualInfo {
    visual: *mut c_void,
    pub id: c_ulong,
    pub screen: c_int,
    depth: c_int,
    class: c_int,
    masks: [c_ulong; 3],
    colormap_size: c_int,
    bits_per_rgb: c_int,
}

/// `XErrorEvent`.
#[repr(C)]
struct ErrorEvent {
    kind: c_int,
    display: Display,
    resource: c_ulong,
    serial: c_ulong,
    error_code: u8,
    major_opcode: u8,
    minor_opcode: u8,
}

type ErrorHandler = Option<unsafe extern "C" fn(Display, *mut ErrorEvent) -> c_int>;
type CloseHandler = Option<extern "C" fn(Display, *mut c_void) -> c_int>;

macro_rules! functions {
    ($($library:literal { $($name:ident($($parameter:ty),*) -> $returns:ty;)* })*) => {
        struct Functions {
            $($($name: unsafe extern "C" fn($($parameter),*) -> $returns,)*)*
        }

        fn load() -> Result<Functions, libloading::Error> {
            // SAFETY: the signatures are those of Xlib's headers, and the libraries are never unloaded.
            unsafe {
                $(
                    let library = std::mem::ManuallyDrop::new(Library::new($library)?);
                    $(let $name = *library.get(stringify!($name).as_bytes())?;)*
                )*
                Ok(Functions { $($($name,)*)* })
            }
        }
    };
}

functions! {
    "libX11.so.6" {
        XAddExtension(Display) -> *const c_int;
        XDefaultScreen(Display) -> c_int;
        XDisplayString(Display) -> *const c_char;
        XESetCloseDisplay(Display, c_int, CloseHandler) -> CloseHandler;
        XGetVisualInfo(Display, c_long, *const VisualInfo, *mut c_int) -> *mut VisualInfo;
        XNextRequest(Display) -> c_ulong;
        XNoOp(Display) -> c_int;
        XSetErrorHandler(ErrorHandler) -> ErrorHandler;
    }
    "libX11-xcb.so.1" {
        XGetXCBConnection(Display) -> *mut c_void;
    }
}

static XLIB: LazyLock<Option<Functions>> =
    LazyLock::new(|| load().inspect_err(|error| log::error!("cannot load Xlib: {error}")).ok());

/// Called as a display closes, while its connection still works.
pub type CloseHook = fn(Display);

struct OpenDisplay {
    display: usize,
    connection: Arc<Connection>,
    hooks: Vec<CloseHook>,
}

static OPEN: Mutex<Vec<OpenDisplay>> = Mutex::new(Vec::new());

/// An Xlib `Display` that a program passed to the call in progress.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Display(NonNull<c_void>);

impl Display {
    /// # Safety
    /// `display` is an open Xlib display for as long as the result is used.
    pub unsafe fn borrow(display: NonNull<c_void>) -> Self {
        Self(display)
    }

    pub fn address(self) -> usize {
        self.0.as_ptr().expose_provenance()
    }

    /// The connection under the display. `on_close` lets go of whatever uses it.
    pub fn connection(self, on_close: CloseHook) -> Option<Arc<Connection>> {
        let xlib = XLIB.as_ref()?;
        let mut open = OPEN.lock();
        if let Some(known) = open.iter_mut().find(|known| known.display == self.address()) {
            known.hooks.push(on_close);
            return Some(known.connection.clone());
        }
        // SAFETY: the display is open, and `closing` marks the connection before it closes. An `XExtCodes` begins with
        // the extension's number.
        let connection = unsafe {
            (xlib.XESetCloseDisplay)(self, *(xlib.XAddExtension)(self).as_ref()?, Some(closing));
            let name = CStr::from_ptr((xlib.XDisplayString)(self)).to_owned();
            Connection::borrow(NonNull::new((xlib.XGetXCBConnection)(self))?, Some(name))?
        };
        open.push(OpenDisplay { display: self.address(), connection: connection.clone(), hooks: vec![on_close] });
        Some(connection)
    }

    pub fn default_screen(self) -> usize {
        // SAFETY: the display is open.
        XLIB.as_ref().map_or(0, |xlib| unsafe { (xlib.XDefaultScreen)(self) } as usize)
    }

    /// Describes a visual, in memory that the program frees with `XFree`.
    pub fn visual_info(self, visual: u32) -> *mut VisualInfo {
        const VISUAL_ID_MASK: c_long = 1;
        // SAFETY: the display is open, and zeros are a valid template.
        XLIB.as_ref().map_or(null_mut(), |xlib| unsafe {
            let template = VisualInfo { id: visual.into(), ..std::mem::zeroed() };
            (xlib.XGetVisualInfo)(self, VISUAL_ID_MASK, &template, &mut 0)
        })
    }

    /// Reports an error as if the server had sent it. The program's handler may call anything, `exit` included, so no
    /// lock may be held.
    pub fn raise(self, error_code: u8, [major_opcode, minor_opcode]: [u8; 2], resource: c_ulong) {
        let Some(xlib) = XLIB.as_ref() else { return };
        // SAFETY: the display is open. Xlib has no way to read the handler but to replace it and put it back.
        unsafe {
            let handler = (xlib.XSetErrorHandler)(None);
            (xlib.XSetErrorHandler)(handler);
            // A toolkit's trap catches only the errors of requests that were made inside it.
            (xlib.XNoOp)(self);
            let serial = (xlib.XNextRequest)(self).wrapping_sub(1);
            let mut event =
                ErrorEvent { kind: 0, display: self, resource, serial, error_code, major_opcode, minor_opcode };
            if let Some(handler) = handler {
                handler(self, &mut event);
            }
        }
    }
}

extern "C" fn closing(display: Display, _codes: *mut c_void) -> c_int {
    let has_let_go = crate::ffi::guarded(|| {
        let closed: Vec<_> = OPEN.lock().extract_if(.., |open| open.display == display.address()).collect();
        for OpenDisplay { connection, hooks, .. } in closed {
            hooks.iter().for_each(|hook| hook(display));
            connection.mark_closed();
        }
    });
    // In a signal handler nothing can be taken apart, but the connection must still not be used again.
    if has_let_go.is_none()
        && let Some(open) = OPEN.try_lock()
    {
        open.iter().filter(|open| open.display == display.address()).for_each(|open| open.connection.mark_closed());
    }
    0
}
