//! What GLX keeps for each X display, and the calls that describe the implementation (sections 3.3.1 and 3.3.2).

use std::collections::HashMap;
use std::ffi::{CStr, c_char};
use std::ptr::null;
use std::sync::Arc;

use parking_lot::Mutex;
use x11rb::x11_utils::ExtensionInformation;

use super::config::Configs;
use super::drawable::GlxDrawable;
use super::{Bool, Display, Error, Result, Xid, enums, query};
use crate::ffi::Out;
use crate::winsys::Gpu;
use crate::winsys::current::{self, System};
use crate::winsys::x11::{Connection, xlib};

const EXTENSIONS: &CStr = c"GLX_ARB_context_flush_control GLX_ARB_create_context GLX_ARB_create_context_no_error \
    GLX_ARB_create_context_profile GLX_ARB_create_context_robustness GLX_ARB_framebuffer_sRGB \
    GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_buffer_age GLX_EXT_create_context_es2_profile \
    GLX_EXT_create_context_es_profile GLX_EXT_framebuffer_sRGB GLX_EXT_no_config_context GLX_EXT_swap_control \
    GLX_EXT_swap_control_tear GLX_EXT_texture_from_pixmap GLX_EXT_visual_info GLX_EXT_visual_rating \
    GLX_MESA_query_renderer GLX_MESA_swap_control GLX_OML_sync_control GLX_SGIS_multisample GLX_SGIX_fbconfig \
    GLX_SGIX_pbuffer GLX_SGI_make_current_read GLX_SGI_swap_control GLX_SGI_video_sync ";

/// For a server without GLX: codes at the top of their ranges, which servers hand out from the bottom.
const OWN_CODES: ExtensionInformation = ExtensionInformation { major_opcode: 255, first_event: 126, first_error: 240 };

static DISPLAYS: Mutex<Vec<(usize, Arc<Mutex<State>>)>> = Mutex::new(Vec::new());

pub struct State {
    pub connection: Arc<Connection>,
    pub configs: Configs,
    gpu: Option<&'static Gpu>,
    /// GLX's own drawables, and the plain windows that have been used as one.
    pub drawables: HashMap<Xid, GlxDrawable>,
}

impl State {
    /// The device of every screen.
    pub fn gpu(&mut self) -> Option<&'static Gpu> {
        self.gpu = self.gpu.or_else(|| Gpu::for_x11(&self.connection, 0));
        self.gpu
    }

    /// The server's codes if it has them, so that Xlib can name our errors.
    pub fn codes(&self) -> ExtensionInformation {
        self.connection.extension("GLX").unwrap_or(OWN_CODES)
    }
}

/// Works on a display's state, under its lock.
pub fn with_state<T>(display: Display, work: impl FnOnce(&mut State) -> Result<T>) -> Result<T> {
    let display = display.ok_or(Error::Value)?;
    let mut displays = DISPLAYS.lock();
    let state = match displays.iter().find(|known| known.0 == display.address()) {
        Some((_, state)) => state.clone(),
        None => {
            let connection = display.connection(closing).ok_or(Error::Alloc)?;
            let (configs, drawables) = Default::default();
            let state = Arc::new(Mutex::new(State { connection, configs, gpu: None, drawables }));
            displays.push((display.address(), state.clone()));
            state
        }
    };
    drop(displays);
    work(&mut state.lock())
}

fn closing(display: xlib::Display) {
    if current::handles(System::Glx).display == display.address() {
        current::release(System::Glx);
    }
    super::context::destroy_all_of(display);
    let closed: Vec<_> = DISPLAYS.lock().extract_if(.., |known| known.0 == display.address()).collect();
    for (_, state) in closed {
        state.lock().drawables.values().for_each(|entry| entry.drawable.disconnect());
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryExtension(display: Display, first_error: Out<i32>, first_event: Out<i32>) -> Bool {
    let Some(codes) = query(display, |state| Some(state.codes())) else { return 0 };
    first_error.set(codes.first_error.into());
    first_event.set(codes.first_event.into());
    1
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryVersion(_display: Display, major: Out<i32>, minor: Out<i32>) -> Bool {
    major.set(1);
    minor.set(4);
    1
}

#[unsafe(no_mangle)]
pub extern "C" fn glXGetClientString(_display: Display, name: i32) -> *const c_char {
    match name {
        enums::VENDOR => c"Tachylite".as_ptr(),
        enums::VERSION => c"1.4".as_ptr(),
        enums::EXTENSIONS => EXTENSIONS.as_ptr(),
        _ => null(),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryServerString(display: Display, _screen: i32, name: i32) -> *const c_char {
    glXGetClientString(display, name)
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryExtensionsString(_display: Display, _screen: i32) -> *const c_char {
    EXTENSIONS.as_ptr()
}
