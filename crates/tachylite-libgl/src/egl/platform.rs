//! Which window system a display belongs to (section 3.2, and the `platform` extensions).

use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::Arc;

use parking_lot::Mutex;

use super::display::Display;
use super::{Error, Handle, Result, attributes, call, device, enums};
use crate::ffi::{AttributeList, Attributes};
use crate::winsys::x11::{self, xlib};
use crate::winsys::{Gpu, wayland};

/// What a program asked for. The same request always gives the same display.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Source {
    platform: Platform,
    /// The native display or the device. Zero is the default.
    native: usize,
    screen: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Platform {
    Xlib,
    Xcb,
    Wayland,
    Surfaceless,
    Device,
}

/// An initialised display's window system.
#[derive(Clone)]
pub enum WindowSystem {
    None,
    X11 { connection: Arc<x11::Connection>, screen: usize },
    Wayland(wayland::Display),
}

impl Source {
    pub fn is_xlib_display(&self, display: xlib::Display) -> bool {
        self.platform == Platform::Xlib && self.native == display.address()
    }

    /// Whether the `Platform` calls point at an `xcb_window_t` rather than at Xlib's wider `Window`.
    pub fn is_xcb(&self) -> bool {
        self.platform == Platform::Xcb
    }

    pub fn gpu(&self) -> Option<&'static Gpu> {
        if self.platform == Platform::Device { device::find(self.native).ok() } else { Gpu::all().first() }
    }

    pub fn connect(&self) -> Option<WindowSystem> {
        let x11 = |(connection, default_screen): (Arc<x11::Connection>, usize)| {
            let screen = self.screen.unwrap_or(default_screen);
            (screen < connection.screen_count()).then_some(WindowSystem::X11 { connection, screen })
        };
        let Some(native) = NonNull::new(std::ptr::with_exposed_provenance_mut(self.native)) else {
            return match self.platform {
                Platform::Xlib | Platform::Xcb => x11(default_x11()?),
                Platform::Wayland => wayland::Display::connect().map(WindowSystem::Wayland),
                Platform::Surfaceless | Platform::Device => Some(WindowSystem::None),
            };
        };
        // SAFETY: the program gave this pointer as a display of the platform, and keeps it open until `eglTerminate`.
        unsafe {
            match self.platform {
                Platform::Xlib => {
                    let display = xlib::Display::borrow(native);
                    x11((display.connection(Display::native_display_closing)?, display.default_screen()))
                }
                Platform::Xcb => x11((x11::Connection::borrow(native, None)?, 0)),
                Platform::Wayland => Some(WindowSystem::Wayland(wayland::Display::borrow(native))),
                Platform::Surfaceless | Platform::Device => Some(WindowSystem::None),
            }
        }
    }
}

/// Our own connection to the default X server. It is kept, since a server may reset when its last client leaves.
fn default_x11() -> Option<(Arc<x11::Connection>, usize)> {
    static CONNECTION: Mutex<Option<(Arc<x11::Connection>, usize)>> = Mutex::new(None);
    let mut connection = CONNECTION.lock();
    *connection = connection.take().or_else(x11::Connection::open);
    connection.clone()
}

fn default_platform() -> Platform {
    // Mesa's variable, which programs and test runners rely on.
    match std::env::var("EGL_PLATFORM").unwrap_or_default().as_str() {
        "x11" => Platform::Xlib,
        "xcb" => Platform::Xcb,
        "wayland" => Platform::Wayland,
        "surfaceless" | "device" => Platform::Surfaceless,
        _ if default_x11().is_some() => Platform::Xlib,
        _ if std::env::var_os("WAYLAND_DISPLAY").is_some() => Platform::Wayland,
        _ => Platform::Surfaceless,
    }
}

/// # Safety
/// `native` is null, an Xlib display or a Wayland display.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetDisplay(native: *mut c_void) -> Handle {
    call(0, || {
        let platform = match NonNull::new(native) {
            None => default_platform(),
            // SAFETY: both kinds of display begin with a pointer.
            Some(native) if unsafe { wayland::Display::recognises(native) } => Platform::Wayland,
            Some(_) => Platform::Xlib,
        };
        Ok(Display::for_source(Source { platform, native: native.expose_provenance(), screen: None }))
    })
}

fn platform_display(platform: i32, native: usize, attributes: impl Attributes) -> Result<Handle> {
    let (platform, screen_attribute) = match platform {
        enums::PLATFORM_X11 => (Platform::Xlib, Some(enums::PLATFORM_X11_SCREEN)),
        enums::PLATFORM_XCB => (Platform::Xcb, Some(enums::PLATFORM_XCB_SCREEN)),
        enums::PLATFORM_WAYLAND => (Platform::Wayland, None),
        enums::PLATFORM_SURFACELESS if native == 0 => (Platform::Surfaceless, None),
        enums::PLATFORM_DEVICE if device::find(native).is_ok() => (Platform::Device, None),
        _ => return Err(Error::BadParameter),
    };
    let mut screen = None;
    for (name, value) in attributes {
        Error::BadAttribute.unless(Some(name) == screen_attribute)?;
        screen = Some(usize::try_from(value).map_err(|_| Error::BadAttribute)?);
    }
    Ok(Display::for_source(Source { platform, native, screen }))
}

/// # Safety
/// `native` is null or a display of `platform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplay(platform: i32, native: usize, list: AttributeList<isize>) -> Handle {
    call(0, || platform_display(platform, native, attributes(list)))
}

/// # Safety
/// `native` is null or a display of `platform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplayEXT(platform: i32, native: usize, list: AttributeList<i32>) -> Handle {
    call(0, || platform_display(platform, native, attributes(list)))
}
