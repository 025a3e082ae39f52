//! Surfaceless EGL contexts, and checking for GL errors.

use std::cell::RefCell;
use std::ffi::{CStr, c_char};
use std::fmt::Display;
use std::sync::OnceLock;

use tachylite_spec::EnumName;

use super::{gl, layer, symbol};

const EGL_NONE: i32 = 0x3038;
const EGL_OPENGL_ES_API: u32 = 0x30a0;
const EGL_OPENGL_API: u32 = 0x30a2;
const EGL_CONTEXT_MAJOR_VERSION: i32 = 0x3098;
const EGL_CONTEXT_MINOR_VERSION: i32 = 0x30fb;
const EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE: i32 = 0x31b1;
const EGL_CONTEXT_OPENGL_ROBUST_ACCESS: i32 = 0x31b2;
const EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY: i32 = 0x31bd;
const EGL_LOSE_CONTEXT_ON_RESET: i32 = 0x31bf;
const EGL_PLATFORM_SURFACELESS_MESA: u32 = 0x31dd;

type Handle = usize;

struct Egl {
    display: Handle,
    bind_api: extern "C" fn(u32) -> u32,
    create_context: extern "C" fn(Handle, Handle, Handle, *const i32) -> Handle,
    destroy_context: extern "C" fn(Handle, Handle) -> u32,
    make_current: extern "C" fn(Handle, Handle, Handle, Handle) -> u32,
    current_context: extern "C" fn() -> Handle,
    error: extern "C" fn() -> i32,
}

fn egl() -> &'static Egl {
    static EGL: OnceLock<Egl> = OnceLock::new();
    // SAFETY: the types are those of EGL 1.5's functions.
    EGL.get_or_init(|| unsafe {
        let get_display: extern "C" fn(u32, Handle, Handle) -> Handle = symbol("eglGetPlatformDisplay");
        let initialize: extern "C" fn(Handle, Handle, Handle) -> u32 = symbol("eglInitialize");
        let display = get_display(EGL_PLATFORM_SURFACELESS_MESA, 0, 0);
        assert_eq!(initialize(display, 0, 0), 1, "eglInitialize failed: is a Vulkan driver installed?");
        Egl {
            display,
            bind_api: symbol("eglBindAPI"),
            create_context: symbol("eglCreateContext"),
            destroy_context: symbol("eglDestroyContext"),
            make_current: symbol("eglMakeCurrent"),
            current_context: symbol("eglGetCurrentContext"),
            error: symbol("eglGetError"),
        }
    })
}

pub fn egl_display() -> Handle {
    egl().display
}

pub fn egl_error() -> i32 {
    (egl().error)()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// What a program gets by default: the highest version of the compatibility profile.
    Desktop,
    /// The same, with robust access and notice of resets.
    Robust,
    /// The highest version of the core profile.
    Core,
    Es,
    Es1,
}

/// A context, which is current on the thread that made it until another takes its place.
pub struct Context {
    handle: Handle,
    profile: Profile,
}

impl Context {
    pub fn new() -> Self {
        Self::with(Profile::Desktop)
    }

    pub fn with(profile: Profile) -> Self {
        Self::try_new(profile, None).unwrap_or_else(|error| panic!("no context: EGL error {error:#x}"))
    }

    /// Another context in this one's share group.
    pub fn share(&self) -> Self {
        Self::try_new(self.profile, Some(self)).unwrap_or_else(|error| panic!("no context: EGL error {error:#x}"))
    }

    pub fn try_new(profile: Profile, shared: Option<&Self>) -> Result<Self, i32> {
        let egl = egl();
        let attributes: &[i32] = match profile {
            Profile::Desktop => &[EGL_NONE],
            Profile::Core => &[
                EGL_CONTEXT_MAJOR_VERSION,
                3,
                EGL_CONTEXT_MINOR_VERSION,
                1,
                EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                1,
                EGL_NONE,
            ],
            Profile::Robust => &[
                EGL_CONTEXT_OPENGL_ROBUST_ACCESS,
                1,
                EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
                EGL_LOSE_CONTEXT_ON_RESET,
                EGL_NONE,
            ],
            Profile::Es => &[EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE],
            Profile::Es1 => &[EGL_CONTEXT_MAJOR_VERSION, 1, EGL_NONE],
        };
        (egl.bind_api)(if matches!(profile, Profile::Es | Profile::Es1) { EGL_OPENGL_ES_API } else { EGL_OPENGL_API });
        let handle =
            (egl.create_context)(egl.display, 0, shared.map_or(0, |context| context.handle), attributes.as_ptr());
        if handle == 0 {
            return Err((egl.error)());
        }
        let context = Self { handle, profile };
        context.make_current();
        gl::DebugMessageCallback(remember, 0);
        gl::Enable(gl::DEBUG_OUTPUT);
        gl::Enable(gl::DEBUG_OUTPUT_SYNCHRONOUS);
        gl::PixelStorei(gl::PACK_ALIGNMENT, 1);
        gl::PixelStorei(gl::UNPACK_ALIGNMENT, 1);
        Ok(context)
    }

    pub fn make_current(&self) {
        assert_eq!((egl().make_current)(egl().display, 0, 0, self.handle), 1, "eglMakeCurrent failed");
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        let egl = egl();
        let mut error = gl::NO_ERROR;
        if (egl.current_context)() == self.handle {
            error = gl::GetError();
            (egl.make_current)(egl.display, 0, 0, 0);
        }
        (egl.destroy_context)(egl.display, self.handle);
        if !std::thread::panicking() {
            assert!(
                matches!(error, gl::NO_ERROR | gl::CONTEXT_LOST),
                "{} was left: {}",
                EnumName(error),
                take_message()
            );
            layer::check_validation();
        }
    }
}

thread_local! {
    static MESSAGE: RefCell<String> = const { RefCell::new(String::new()) };
    static PERFORMANCE: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

extern "C" fn remember(_: u32, kind: u32, _: u32, _: u32, _: i32, message: *const c_char, _: usize) {
    // SAFETY: GL passes a C string.
    let message = unsafe { CStr::from_ptr(message) }.to_string_lossy().into_owned();
    match kind {
        gl::DEBUG_TYPE_ERROR => MESSAGE.set(message),
        gl::DEBUG_TYPE_PERFORMANCE => PERFORMANCE.with_borrow_mut(|messages| messages.push(message)),
        _ => {}
    }
}

/// The performance messages that KHR_debug has delivered on this thread since the last call.
pub fn take_performance_messages() -> Vec<String> {
    PERFORMANCE.take()
}

/// The last error message that KHR_debug delivered on this thread.
pub fn take_message() -> String {
    MESSAGE.take()
}

/// Checks that the calls since the last check raised this error, and that it came with an explanation.
#[track_caller]
pub fn expect(expected: u32, what: impl Display) {
    let (error, message) = (gl::GetError(), take_message());
    assert!(error == expected, "{what}: got {} for {} ({message})", EnumName(error), EnumName(expected));
    assert!(error == gl::NO_ERROR || message.contains("gl"), "{what}: the message `{message}` names no function");
}

#[track_caller]
pub fn ok(what: impl Display) {
    expect(gl::NO_ERROR, what);
}

pub fn integer(name: u32) -> i32 {
    gl::answer(|value| gl::GetIntegerv(name, value))
}

pub fn has_extension(name: &str) -> bool {
    // SAFETY: `GL_EXTENSIONS` is a C string in every profile but the core one.
    unsafe { CStr::from_ptr(gl::GetString(gl::EXTENSIONS)) }.to_string_lossy().split(' ').any(|listed| listed == name)
}

/// The version of the current context, as in 46.
pub fn version() -> i32 {
    integer(gl::MAJOR_VERSION) * 10 + integer(gl::MINOR_VERSION)
}
