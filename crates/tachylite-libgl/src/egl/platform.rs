//! Which window system a display belongs to (section 3.2, and the `platform` extensions).

use std::ffi::{CStr, c_void};
use std::ptr::NonNull;
use std::sync::Arc;

use parking_lot::Mutex;

use super::debug::THREAD;
use super::display::Display;
use super::system::pass_on_for_driver;
use super::{Error, Handle, Result, attributes, call, device, enums};
use crate::ffi::{AttributeList, Attributes};
use crate::gbm;
use crate::winsys::x11::{self, xlib};
use crate::winsys::{Gpu, wayland};

/// What a program asked for. The same request always gives the same display.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Source {
    platform: Platform,
    /// The native display or the device. Zero is the default.
    native: usize,
    /// The X screen, or a device's DRM master file. We change no output, so that only tells displays apart.
    attribute: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Platform {
    Xlib,
    Xcb,
    Wayland,
    Gbm,
    Surfaceless,
    Device,
}

/// An initialised display's window system.
#[derive(Clone)]
pub enum WindowSystem {
    None,
    X11 { connection: Arc<x11::Connection>, screen: usize },
    Wayland(wayland::Display),
    Gbm(gbm::Device),
}

impl Source {
    pub fn is_xlib_display(&self, display: xlib::Display) -> bool {
        self.platform == Platform::Xlib && self.native == display.address()
    }

    /// Whether the `Platform` calls point at an `xcb_window_t` rather than at Xlib's wider `Window`.
    pub fn is_xcb(&self) -> bool {
        self.platform == Platform::Xcb
    }

    pub fn gpu(&self, window_system: &WindowSystem) -> Option<&'static Gpu> {
        match window_system {
            WindowSystem::X11 { connection, screen } => Gpu::for_x11(connection, *screen),
            WindowSystem::Wayland(display) => Gpu::for_wayland(*display),
            WindowSystem::Gbm(device) => Gpu::for_drm_node(device.fd),
            WindowSystem::None if self.platform == Platform::Device => device::find(self.native).ok(),
            WindowSystem::None => Gpu::all().first(),
        }
    }

    pub fn connect(&self) -> Option<WindowSystem> {
        let x11 = |(connection, default_screen): (Arc<x11::Connection>, usize)| {
            let screen = self.attribute.unwrap_or(default_screen);
            (screen < connection.screen_count()).then_some(WindowSystem::X11 { connection, screen })
        };
        let Some(native) = NonNull::new(std::ptr::with_exposed_provenance_mut(self.native)) else {
            return match self.platform {
                Platform::Xlib | Platform::Xcb => x11(default_x11()?),
                Platform::Wayland => wayland::Display::connect().map(WindowSystem::Wayland),
                // With no device, a program can make no GBM surface.
                Platform::Gbm | Platform::Surfaceless | Platform::Device => Some(WindowSystem::None),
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
                Platform::Gbm => Some(WindowSystem::Gbm(gbm::Device::claim(native))),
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

/// A `gbm_device` begins with the address of the function that made it, just so that EGL can tell.
fn is_gbm_device(first_word: *const c_void) -> bool {
    // SAFETY: `dladdr` only compares the address. It fills in the zeros with null or a string that the loader keeps.
    unsafe {
        let mut found = std::mem::zeroed::<libc::Dl_info>();
        libc::dladdr(first_word, &mut found) != 0
            && !found.dli_sname.is_null()
            && CStr::from_ptr(found.dli_sname) == c"gbm_create_device"
    }
}

/// # Safety
/// `native` is null, an Xlib display, a Wayland display or a GBM device.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetDisplay(native: *mut c_void) -> Handle {
    pass_on_for_driver!(c"eglGetDisplay"(native: *mut c_void) -> Handle);
    call(c"eglGetDisplay", THREAD, 0, || {
        let platform = match NonNull::new(native) {
            None => default_platform(),
            // SAFETY: every kind of display begins with a pointer.
            Some(native) => match unsafe { native.cast::<*const c_void>().read() } {
                first if is_gbm_device(first) => Platform::Gbm,
                first if wayland::Display::begins_with(first.addr()) => Platform::Wayland,
                _ => Platform::Xlib,
            },
        };
        Ok(Display::for_source(Source { platform, native: native.expose_provenance(), attribute: None }))
    })
}

/// A platform, and the one attribute that its displays take.
fn find_platform(name: i32) -> Option<(Platform, Option<i32>)> {
    Some(match name {
        enums::PLATFORM_X11 => (Platform::Xlib, Some(enums::PLATFORM_X11_SCREEN)),
        enums::PLATFORM_XCB => (Platform::Xcb, Some(enums::PLATFORM_XCB_SCREEN)),
        enums::PLATFORM_WAYLAND => (Platform::Wayland, None),
        enums::PLATFORM_GBM => (Platform::Gbm, None),
        enums::PLATFORM_SURFACELESS => (Platform::Surfaceless, None),
        enums::PLATFORM_DEVICE => (Platform::Device, Some(enums::DRM_MASTER_FD)),
        _ => return None,
    })
}

pub fn has_platform(name: i32) -> bool {
    find_platform(name).is_some()
}

fn platform_display(name: i32, native: usize, attributes: impl Attributes) -> Result<Handle> {
    let (platform, known_attribute) = find_platform(name).ok_or(Error::BadParameter)?;
    Error::BadParameter.unless(match platform {
        Platform::Surfaceless => native == 0,
        Platform::Device => device::find(native).is_ok(),
        Platform::Xlib | Platform::Xcb | Platform::Wayland | Platform::Gbm => true,
    })?;
    let mut attribute = None;
    for (name, value) in attributes {
        Error::BadAttribute.unless(Some(name) == known_attribute)?;
        attribute = Some(usize::try_from(value).map_err(|_| Error::BadAttribute)?);
    }
    Ok(Display::for_source(Source { platform, native, attribute }))
}

/// # Safety
/// `native` is null or a display of `platform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplay(platform: i32, native: usize, list: AttributeList<isize>) -> Handle {
    pass_on_for_driver!(c"eglGetPlatformDisplay"(platform: i32, native: usize, list: AttributeList<isize>) -> Handle);
    call(c"eglGetPlatformDisplay", THREAD, 0, || platform_display(platform, native, attributes(list)))
}

/// # Safety
/// `native` is null or a display of `platform`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglGetPlatformDisplayEXT(platform: i32, native: usize, list: AttributeList<i32>) -> Handle {
    call(c"eglGetPlatformDisplayEXT", THREAD, 0, || platform_display(platform, native, attributes(list)))
}
