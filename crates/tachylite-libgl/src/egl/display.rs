//! Displays, and the objects that an initialised one owns (section 3.2).

use std::collections::HashMap;
use std::ffi::{CStr, CString, c_char};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;
use tachylite_gl::texture::DrmFormat;
use tachylite_vulkan::{Device, Feature};

use super::config::EglConfig;
use super::context::EglContext;
use super::image::EglImage;
use super::platform::{Source, WindowSystem};
use super::surface::EglSurface;
use super::sync::EglSync;
use super::system::pass_on_for_driver;
use super::{Boolean, Error, Handle, Result, call, command, debug, enums};
use crate::ffi::Out;
use crate::winsys::Gpu;
use crate::winsys::x11::xlib;

pub const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration \
    EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_wayland EGL_EXT_platform_x11 \
    EGL_EXT_platform_xcb EGL_KHR_client_get_all_proc_addresses EGL_KHR_debug EGL_KHR_platform_gbm \
    EGL_KHR_platform_wayland EGL_KHR_platform_x11 EGL_MESA_platform_gbm EGL_MESA_platform_surfaceless";

const DISPLAY_EXTENSIONS: &str = "EGL_EXT_buffer_age EGL_EXT_create_context_robustness EGL_EXT_image_dma_buf_import \
    EGL_EXT_image_dma_buf_import_modifiers EGL_EXT_pixel_format_float EGL_EXT_query_reset_notification_strategy \
    EGL_EXT_present_opaque EGL_EXT_swap_buffers_with_damage EGL_KHR_config_attribs EGL_KHR_context_flush_control \
    EGL_KHR_create_context EGL_KHR_create_context_no_error EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses \
    EGL_KHR_gl_colorspace EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image EGL_KHR_gl_texture_cubemap_image \
    EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_partial_update EGL_KHR_reusable_sync \
    EGL_KHR_surfaceless_context EGL_KHR_swap_buffers_with_damage EGL_KHR_wait_sync EGL_MESA_configless_context";

fn extensions(device: &Device, window_system: &WindowSystem) -> CString {
    let can_export =
        DrmFormat::ALL[0].images([64, 64], device).any(|desc| !device.exportable_modifiers(&desc).is_empty());
    let optional = [
        ("EGL_ANDROID_native_fence_sync", device.has(Feature::SyncFiles)),
        (
            "EGL_KHR_image EGL_KHR_image_pixmap",
            matches!(window_system, WindowSystem::X11 { .. } | WindowSystem::Gbm(_)),
        ),
        ("EGL_MESA_image_dma_buf_export", can_export),
    ];
    let offered = optional.into_iter().filter_map(|(names, is_offered)| is_offered.then_some(names));
    CString::new(Vec::from_iter([DISPLAY_EXTENSIONS].into_iter().chain(offered)).join(" ")).unwrap_or_default()
}

static DISPLAYS: Mutex<Vec<&'static Display>> = Mutex::new(Vec::new());

pub struct Display {
    source: Source,
    session: Mutex<Option<Session>>,
    /// Programs keep the string past `eglTerminate`.
    extensions: OnceLock<CString>,
}

/// A display between `eglInitialize` and `eglTerminate`.
pub struct Session {
    pub source: Source,
    pub gpu: &'static Gpu,
    pub window_system: WindowSystem,
    pub configs: Vec<EglConfig>,
    pub contexts: Table<EglContext>,
    pub surfaces: Table<EglSurface>,
    pub syncs: Table<EglSync>,
    pub images: Table<EglImage>,
}

/// Objects of one kind. No handle is used twice in a process.
pub struct Table<T> {
    objects: HashMap<Handle, T>,
    unknown: Error,
}

impl<T> Table<T> {
    fn new(unknown: Error) -> Self {
        Self { objects: HashMap::new(), unknown }
    }

    pub fn insert(&mut self, object: T) -> Handle {
        self.insert_with(|_| object)
    }

    pub fn insert_with(&mut self, make: impl FnOnce(Handle) -> T) -> Handle {
        // Above every configuration's handle.
        static NEXT: AtomicUsize = AtomicUsize::new(0x1_0000);
        let handle = NEXT.fetch_add(1, Ordering::Relaxed);
        self.objects.insert(handle, make(handle));
        handle
    }

    pub fn get(&self, handle: Handle) -> Result<&T> {
        self.objects.get(&handle).ok_or(self.unknown)
    }

    pub fn get_mut(&mut self, handle: Handle) -> Result<&mut T> {
        self.objects.get_mut(&handle).ok_or(self.unknown)
    }

    pub fn remove(&mut self, handle: Handle) -> Result<T> {
        self.objects.remove(&handle).inspect(|_| debug::forget_label(handle)).ok_or(self.unknown)
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.objects.values()
    }
}

impl<T> Drop for Table<T> {
    fn drop(&mut self) {
        self.objects.keys().copied().for_each(debug::forget_label);
    }
}

impl Display {
    pub fn for_source(source: Source) -> Handle {
        let mut displays = DISPLAYS.lock();
        let known = displays.iter().copied().find(|display| display.source == source);
        let new = || {
            *displays.push_mut(Box::leak(Box::new(Self {
                source,
                session: Mutex::new(None),
                extensions: OnceLock::new(),
            })))
        };
        known.unwrap_or_else(new).handle()
    }

    fn handle(&self) -> Handle {
        std::ptr::from_ref(self).addr()
    }

    pub fn find(handle: Handle) -> Result<&'static Self> {
        DISPLAYS.lock().iter().copied().find(|display| display.handle() == handle).ok_or(Error::BadDisplay)
    }

    fn terminate(&self) {
        // Whatever is current lives on in its thread's binding, but may not outlive the native display.
        let session = self.session.lock().take();
        if let Some(session) = session {
            session.surfaces.values().for_each(|surface| surface.drawable.disconnect());
        }
    }

    /// Many programs close their X display without terminating ours.
    pub fn native_display_closing(native: xlib::Display) {
        let displays = DISPLAYS.lock().clone();
        displays
            .iter()
            .filter(|display| display.source.is_xlib_display(native))
            .for_each(|display| display.terminate());
    }
}

/// Works on an initialised display, under its lock.
pub fn with_session<T>(display: Handle, work: impl FnOnce(&mut Session) -> Result<T>) -> Result<T> {
    work(Display::find(display)?.session.lock().as_mut().ok_or(Error::NotInitialized)?)
}

impl Session {
    fn open(source: Source) -> Option<Self> {
        let window_system = source.connect()?;
        let gpu = source.gpu(&window_system)?;
        let device = gpu.device()?;
        Some(Self {
            configs: EglConfig::list(&device, &window_system),
            contexts: Table::new(Error::BadContext),
            surfaces: Table::new(Error::BadSurface),
            syncs: Table::new(Error::BadParameter),
            images: Table::new(Error::BadParameter),
            source,
            gpu,
            window_system,
        })
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn eglInitialize(display: Handle, major: Out<i32>, minor: Out<i32>) -> Boolean {
    pass_on_for_driver!(c"eglInitialize"(display: Handle, major: Out<i32>, minor: Out<i32>) -> Boolean);
    command(c"eglInitialize", display, || {
        let display = Display::find(display)?;
        let mut session = display.session.lock();
        if session.is_none() {
            *session = Some(Session::open(display.source).ok_or(Error::NotInitialized)?);
        }
        major.set(1);
        minor.set(5);
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglTerminate(display: Handle) -> Boolean {
    pass_on_for_driver!(c"eglTerminate"(display: Handle) -> Boolean);
    command(c"eglTerminate", display, || Display::find(display).map(Display::terminate))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryString(display: Handle, name: i32) -> *const c_char {
    pass_on_for_driver!(c"eglQueryString"(display: Handle, name: i32) -> *const c_char);
    const VERSION: &CStr = c"1.5 Tachylite";
    let text = || match (display, name) {
        (0, enums::EXTENSIONS) => Ok(CLIENT_EXTENSIONS),
        (0, enums::VERSION) => Ok(VERSION),
        _ => with_session(display, |session| match name {
            enums::CLIENT_APIS => Ok(c"OpenGL OpenGL_ES"),
            enums::EXTENSIONS => {
                let device = session.gpu.device().ok_or(Error::NotInitialized)?;
                Ok(Display::find(display)?.extensions.get_or_init(|| extensions(&device, &session.window_system)))
            }
            enums::VENDOR => Ok(c"Tachylite"),
            enums::VERSION => Ok(VERSION),
            _ => Err(Error::BadParameter),
        }),
    };
    call(c"eglQueryString", display, std::ptr::null(), || text().map(CStr::as_ptr))
}
