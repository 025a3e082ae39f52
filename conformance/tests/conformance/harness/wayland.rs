//! A Wayland client with EGL windows, for an `isolated` test.

use std::ffi::{CStr, c_char};
use std::os::fd::IntoRawFd;
use std::sync::OnceLock;

use libloading::Library;

use super::compositor::Compositor;
use super::{layer, symbol};

const EGL_NONE: i32 = 0x3038;
const EGL_ALPHA_SIZE: i32 = 0x3021;
const EGL_OPENGL_API: u32 = 0x30a2;
const EGL_PLATFORM_WAYLAND: u32 = 0x31d8;

type Handle = usize;

/// A symbol of `libwayland-egl` or `libwayland-client`.
///
/// # Safety
/// `F` is its type.
unsafe fn wayland<F: Copy>(name: &str) -> F {
    static LIBRARIES: OnceLock<[Library; 2]> = OnceLock::new();
    // SAFETY: the libraries' initialisers are harmless, and the caller names the right type.
    unsafe {
        let load = |name| Library::new(name).unwrap_or_else(|_| panic!("{name} is installed"));
        let libraries = LIBRARIES.get_or_init(|| ["libwayland-client.so.0", "libwayland-egl.so.1"].map(load));
        *libraries.iter().find_map(|library| library.get::<F>(name.as_bytes()).ok()).expect("libwayland has the symbol")
    }
}

/// One window, with a context that is current on it.
pub struct Client {
    pub compositor: Compositor,
    display: Handle,
    window: Handle,
    surface: Handle,
}

impl Client {
    /// Its configuration has alpha, and its surface these attributes.
    pub fn new([width, height]: [i32; 2], attributes: &[i32]) -> Self {
        type Create = unsafe extern "C" fn(Handle, u32, Handle, ...) -> Handle;
        type Bind = unsafe extern "C" fn(Handle, u32, Handle, u32, u32, *const c_char, u32, Handle) -> Handle;
        type Choose = extern "C" fn(Handle, *const i32, &mut Handle, i32, &mut i32) -> u32;
        type New = extern "C" fn(Handle, Handle, Handle, *const i32) -> Handle;
        const COMPOSITOR: &CStr = c"wl_compositor";
        let (compositor, socket) = Compositor::start();
        // SAFETY: no other thread reads the environment yet. The types are those of the functions, and the requests have
        // the arguments that the protocol gives them; the compositor is the first global.
        unsafe {
            std::env::set_var("XDG_RUNTIME_DIR", layer::scratch());
            let native = wayland::<extern "C" fn(i32) -> Handle>("wl_display_connect_to_fd")(socket.into_raw_fd());
            let create = wayland::<Create>("wl_proxy_marshal_constructor");
            let registry = create(native, 1, wayland("wl_registry_interface"), 0usize);
            let bind = wayland::<Bind>("wl_proxy_marshal_constructor_versioned");
            let factory = bind(registry, 0, wayland("wl_compositor_interface"), 4, 1, COMPOSITOR.as_ptr(), 4, 0);
            let surface = create(factory, 0, wayland("wl_surface_interface"), 0usize);
            let window =
                wayland::<extern "C" fn(Handle, i32, i32) -> Handle>("wl_egl_window_create")(surface, width, height);

            let get_display: extern "C" fn(u32, Handle, Handle) -> Handle = symbol("eglGetPlatformDisplay");
            let (display, mut config) = (get_display(EGL_PLATFORM_WAYLAND, native, 0), 0);
            assert_eq!(symbol::<extern "C" fn(Handle, Handle, Handle) -> u32>("eglInitialize")(display, 0, 0), 1);
            symbol::<extern "C" fn(u32) -> u32>("eglBindAPI")(EGL_OPENGL_API);
            symbol::<Choose>("eglChooseConfig")(
                display,
                [EGL_ALPHA_SIZE, 1, EGL_NONE].as_ptr(),
                &mut config,
                1,
                &mut 0,
            );
            let context = symbol::<New>("eglCreateContext")(display, config, 0, std::ptr::null());
            let attributes = [attributes, &[EGL_NONE]].concat();
            let surface = symbol::<New>("eglCreateWindowSurface")(display, config, window, attributes.as_ptr());
            let make_current: extern "C" fn(Handle, Handle, Handle, Handle) -> u32 = symbol("eglMakeCurrent");
            assert_eq!(make_current(display, surface, surface, context), 1, "eglMakeCurrent failed");
            Self { compositor, display, window, surface }
        }
    }

    pub fn resize(&self, [width, height]: [i32; 2]) {
        // SAFETY: the type is that of the function.
        let resize: extern "C" fn(Handle, i32, i32, i32, i32) = unsafe { wayland("wl_egl_window_resize") };
        resize(self.window, width, height, 0, 0);
    }

    pub fn set_swap_interval(&self, interval: i32) {
        // SAFETY: the type is that of the function.
        let set: extern "C" fn(Handle, i32) -> u32 = unsafe { symbol("eglSwapInterval") };
        assert_eq!(set(self.display, interval), 1);
    }

    /// Says whether it worked.
    pub fn swap(&self) -> bool {
        // SAFETY: the type is that of the function.
        let swap: extern "C" fn(Handle, Handle) -> u32 = unsafe { symbol("eglSwapBuffers") };
        swap(self.display, self.surface) == 1
    }
}
