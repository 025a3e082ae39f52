//! A current context with no surface, from a libEGL that is loaded at run time.

use std::ffi::{CStr, c_char, c_void};
use std::path::Path;
use std::ptr::{null, null_mut};

use anyhow::{Context, Result, ensure};
use libloading::Library;

type Handle = *mut c_void;

const EXTENSIONS: i32 = 0x3055;
const NONE: i32 = 0x3038;
const CONTEXT_MAJOR_VERSION: i32 = 0x3098;
const CONTEXT_MINOR_VERSION: i32 = 0x30fb;
const OPENGL_ES_API: u32 = 0x30a0;
const OPENGL_API: u32 = 0x30a2;
const PLATFORM_SURFACELESS: u32 = 0x31dd;
const PLATFORM_ANGLE: u32 = 0x3202;
const ANGLE_TYPE: isize = 0x3203;
const ANGLE_TYPE_VULKAN: isize = 0x3450;
const ANGLE_NATIVE_PLATFORM: isize = 0x348f;

/// Calls a function of `library`, given its C signature.
macro_rules! call {
    ($library:ident.$name:ident($($argument:expr => $parameter:ty),*) -> $result:ty) => {
        $library.get::<unsafe extern "C" fn($($parameter),*) -> $result>(stringify!($name).as_bytes())?($($argument),*)
    };
}

/// glow can only delete one texture a call.
pub type DeleteTextures = unsafe extern "C" fn(i32, *const u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// GL 3.3 or later, or ES 3.0 on ANGLE.
    Core,
    /// The newest version that has everything.
    Compatibility,
}

/// A context that stays current on this thread until the process ends.
pub struct Current {
    pub gl: glow::Context,
    address: unsafe extern "C" fn(*const c_char) -> *const c_void,
}

impl Current {
    /// A command that glow lacks.
    ///
    /// # Safety
    /// `F` is a pointer to a function with the command's signature.
    pub unsafe fn find<F>(&self, name: &CStr) -> Result<F> {
        // SAFETY: the name is a C string, and the caller names the right type.
        unsafe {
            let address = (self.address)(name.as_ptr());
            ensure!(!address.is_null(), "there is no {}", name.to_string_lossy());
            Ok(std::mem::transmute_copy(&address))
        }
    }
}

pub fn make_current(path: &Path, profile: Profile) -> Result<Current> {
    // SAFETY: the user names a libEGL. The signatures are EGL 1.5's, each attribute list ends in `NONE`, and the
    // library is never unloaded.
    unsafe {
        let egl = Box::leak(Box::new(Library::new(path).with_context(|| format!("cannot load {}", path.display()))?));
        let extensions = call!(egl.eglQueryString(null_mut() => Handle, EXTENSIONS => i32) -> *const c_char);
        ensure!(!extensions.is_null(), "EGL has no client extensions");
        let is_angle = CStr::from_ptr(extensions).to_string_lossy().contains("EGL_ANGLE_platform_angle");

        let on_vulkan =
            [ANGLE_TYPE, ANGLE_TYPE_VULKAN, ANGLE_NATIVE_PLATFORM, PLATFORM_SURFACELESS as isize, NONE as isize];
        let (platform, attributes, api, minor_version) = match is_angle {
            true => (PLATFORM_ANGLE, on_vulkan.as_ptr(), OPENGL_ES_API, 0),
            false => (PLATFORM_SURFACELESS, null(), OPENGL_API, 3),
        };
        let display = call!(
            egl.eglGetPlatformDisplay(platform => u32, null_mut() => Handle, attributes => *const isize) -> Handle
        );
        let initialized =
            call!(egl.eglInitialize(display => Handle, null_mut() => *mut i32, null_mut() => *mut i32) -> u32);
        ensure!(initialized != 0 && call!(egl.eglBindAPI(api => u32) -> u32) != 0, "EGL has no surfaceless display");

        let version = [CONTEXT_MAJOR_VERSION, 3, CONTEXT_MINOR_VERSION, minor_version, NONE];
        let version = if profile == Profile::Core { &version[..] } else { &[NONE] };
        let none = null_mut();
        let context = call!(
            egl.eglCreateContext(display => Handle, none => Handle, none => Handle, version.as_ptr() => *const i32)
                -> Handle
        );
        ensure!(!context.is_null(), "EGL makes no context");
        let is_current =
            call!(egl.eglMakeCurrent(display => Handle, none => Handle, none => Handle, context => Handle) -> u32);
        ensure!(is_current != 0, "EGL cannot make the context current");

        let address = *egl.get::<unsafe extern "C" fn(*const c_char) -> *const c_void>(b"eglGetProcAddress")?;
        Ok(Current { gl: glow::Context::from_loader_function_cstr(|name| address(name.as_ptr())), address })
    }
}
