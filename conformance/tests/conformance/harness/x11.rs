//! A private X server, and as much of Xlib and GLX as the window tests need.

use std::ffi::{CString, c_char};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use libloading::Library;

use super::symbol;

const GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY: i32 = 0x8256;
const GLX_LOSE_CONTEXT_ON_RESET: i32 = 0x8252;
const GLX_DOUBLEBUFFER: i32 = 5;
const GLX_DEPTH_SIZE: i32 = 12;

pub type Handle = usize;

/// After this many frames that are only cleared, drawn and swapped, the library draws straight to the swapchain.
pub const SETTLING_FRAMES: u32 = 10;

/// An Xvfb of the test's own and a connection to it, for an `isolated` test.
pub struct Server {
    process: Child,
    xlib: Library,
    pub display: Handle,
}

impl Server {
    pub fn start() -> Self {
        let mut process = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "320x240x24", "-nolisten", "tcp", "-terminate"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed (the package is xvfb)");
        let mut number = String::new();
        BufReader::new(process.stdout.take().expect("the output is piped"))
            .read_line(&mut number)
            .expect("Xvfb starts");
        let name = CString::new(format!(":{}", number.trim())).expect("a number has no NUL");
        // SAFETY: Xlib's initialisers are harmless, and the type is that of `XOpenDisplay`.
        unsafe {
            let mut server =
                Self { process, xlib: Library::new("libX11.so.6").expect("Xlib is installed"), display: 0 };
            server.display = server.function::<extern "C" fn(*const c_char) -> Handle>("XOpenDisplay")(name.as_ptr());
            assert_ne!(server.display, 0, "cannot connect to Xvfb");
            server
        }
    }

    /// # Safety
    /// `F` is the function's signature.
    unsafe fn function<F: Copy>(&self, name: &str) -> F {
        // SAFETY: the caller names the right type.
        *unsafe { self.xlib.get::<F>(name.as_bytes()) }.expect("Xlib has the function")
    }

    /// The best double-buffered `GLXFBConfig` with a depth buffer.
    pub fn config(&self) -> Handle {
        let mut count = 0;
        // SAFETY: the type is that of `glXChooseFBConfig`, which returns `count` configurations.
        unsafe {
            let choose: extern "C" fn(Handle, i32, *const i32, &mut i32) -> *const Handle = symbol("glXChooseFBConfig");
            let configs = choose(self.display, 0, [GLX_DOUBLEBUFFER, 1, GLX_DEPTH_SIZE, 1, 0].as_ptr(), &mut count);
            assert!(count > 0, "there is no double-buffered configuration");
            let best = *configs;
            self.free(configs as Handle);
            best
        }
    }

    /// Gives back a list or a visual that GLX has returned.
    pub fn free(&self, returned: Handle) {
        // SAFETY: the type is that of `XFree`.
        unsafe { self.function::<extern "C" fn(Handle) -> i32>("XFree")(returned) };
    }

    /// Opens a window, and makes a new GLX context current on it.
    pub fn open_window(&self, width: u32, height: u32) -> Handle {
        type CreateWindow = extern "C" fn(Handle, Handle, i32, i32, u32, u32, u32, usize, usize) -> Handle;
        // SAFETY: the types are those of the functions.
        unsafe {
            let root = self.function::<extern "C" fn(Handle) -> Handle>("XDefaultRootWindow")(self.display);
            let window =
                self.function::<CreateWindow>("XCreateSimpleWindow")(self.display, root, 0, 0, width, height, 0, 0, 0);
            self.request("XMapWindow", window);
            self.replace_context(window);
            window
        }
    }

    /// Makes a new context, which hears of resets, current on a window, and destroys the one that was.
    pub fn replace_context(&self, window: Handle) {
        type Create = extern "C" fn(Handle, Handle, Handle, i32, *const i32) -> Handle;
        let attributes = [GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY, GLX_LOSE_CONTEXT_ON_RESET, 0];
        // SAFETY: the types are those of the functions.
        unsafe {
            let old = symbol::<extern "C" fn() -> Handle>("glXGetCurrentContext")();
            let new =
                symbol::<Create>("glXCreateContextAttribsARB")(self.display, self.config(), 0, 1, attributes.as_ptr());
            let make_current: extern "C" fn(Handle, Handle, Handle) -> i32 = symbol("glXMakeCurrent");
            assert_eq!(make_current(self.display, window, new), 1, "glXMakeCurrent failed");
            symbol::<extern "C" fn(Handle, Handle)>("glXDestroyContext")(self.display, old);
        }
    }

    /// Whether a window's first pixel takes a colour, given as 0xRRGGBB.
    pub fn shows(&self, window: Handle, color: usize) -> bool {
        self.shows_picture(window, 1, &[color])
    }

    /// Whether a window's corner takes these rows of colours, top first. Presenting is asynchronous, so it is given time.
    pub fn shows_picture(&self, window: Handle, width: usize, colors: &[usize]) -> bool {
        type GetImage = extern "C" fn(Handle, Handle, i32, i32, u32, u32, usize, i32) -> Handle;
        const Z_PIXMAP: i32 = 2;
        let size = [width, colors.len() / width].map(|side| side as u32);
        // SAFETY: the types are those of the functions.
        (0..3000).any(|attempt| unsafe {
            std::thread::sleep(Duration::from_millis(attempt.min(10)));
            let get_image = self.function::<GetImage>("XGetImage");
            let image = get_image(self.display, window, 0, 0, size[0], size[1], usize::MAX, Z_PIXMAP);
            let get_pixel = self.function::<extern "C" fn(Handle, i32, i32) -> usize>("XGetPixel");
            let pixel = |index: usize| get_pixel(image, (index % width) as i32, (index / width) as i32) & 0xff_ffff;
            let is_shown = (0..colors.len()).map(pixel).eq(colors.iter().copied());
            self.function::<extern "C" fn(Handle) -> i32>("XDestroyImage")(image);
            is_shown
        })
    }

    pub fn resize_window(&self, window: Handle, width: u32, height: u32) {
        type Resize = extern "C" fn(Handle, Handle, u32, u32) -> i32;
        // SAFETY: the type is that of the function.
        unsafe { self.function::<Resize>("XResizeWindow")(self.display, window, width, height) };
        self.request("XMapWindow", window);
    }

    pub fn buffer_age(&self, window: Handle) -> u32 {
        const GLX_BACK_BUFFER_AGE: i32 = 0x20f4;
        // SAFETY: the type is that of `glXQueryDrawable`.
        let query: extern "C" fn(Handle, Handle, i32, &mut u32) = unsafe { symbol("glXQueryDrawable") };
        let mut age = u32::MAX;
        query(self.display, window, GLX_BACK_BUFFER_AGE, &mut age);
        age
    }

    /// Does what a toolkit does as it quits.
    pub fn shut_down(&self) {
        // SAFETY: the types are those of the functions.
        unsafe {
            let context = symbol::<extern "C" fn() -> Handle>("glXGetCurrentContext")();
            symbol::<extern "C" fn(i32) -> i32>("glXSwapIntervalMESA")(0);
            symbol::<extern "C" fn(Handle, Handle, Handle) -> i32>("glXMakeCurrent")(self.display, 0, 0);
            symbol::<extern "C" fn(Handle, Handle)>("glXDestroyContext")(self.display, context);
        }
        self.close_display();
    }

    pub fn close_display(&self) {
        // SAFETY: the type is that of the function.
        unsafe { self.function::<extern "C" fn(Handle) -> i32>("XCloseDisplay")(self.display) };
    }

    pub fn destroy_window(&self, window: Handle) {
        self.request("XDestroyWindow", window);
    }

    pub fn swap(&self, window: Handle) {
        // SAFETY: the type is that of `glXSwapBuffers`.
        let swap: extern "C" fn(Handle, Handle) = unsafe { symbol("glXSwapBuffers") };
        swap(self.display, window);
    }

    /// Calls a function of a display and a window, and waits for the server to act.
    fn request(&self, name: &str, window: Handle) {
        // SAFETY: the types are those of the functions.
        unsafe {
            self.function::<extern "C" fn(Handle, Handle) -> i32>(name)(self.display, window);
            self.function::<extern "C" fn(Handle, i32) -> i32>("XSync")(self.display, 0);
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // SAFETY: the process is this value's own child, which has not been waited for. A plain kill would leave its socket.
        unsafe { libc::kill(self.process.id() as i32, libc::SIGTERM) };
        let _ = self.process.wait();
    }
}
