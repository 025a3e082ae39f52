//! EGL_EXT_device_base: each Vulkan device is an `EGLDeviceEXT`.

use std::ffi::{CStr, c_char};

use super::debug::THREAD;
use super::display::with_session;
use super::{Boolean, Error, Handle, Result, call, command, enums};
use crate::ffi::Out;
use crate::winsys::Gpu;

fn handle(gpu: &Gpu) -> Handle {
    std::ptr::from_ref(gpu).addr()
}

pub fn find(device: Handle) -> Result<&'static Gpu> {
    // No handle of ours exists before they are loaded, and libglvnd asks us about other vendors' devices.
    Error::BadDevice.unless(Gpu::are_loaded())?;
    Gpu::all().iter().find(|gpu| handle(gpu) == device).ok_or(Error::BadDevice)
}

/// # Safety
/// `devices` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryDevicesEXT(room: i32, devices: Out<Handle>, count: Out<i32>) -> Boolean {
    command(c"eglQueryDevicesEXT", THREAD, || {
        Error::BadParameter.unless(devices.is_null() || room > 0)?;
        // SAFETY: as the caller promised.
        unsafe { super::config::list_handles(Gpu::all().iter().map(handle), devices, room, count) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceAttribEXT(device: Handle, _name: i32, _value: Out<isize>) -> Boolean {
    // Only extensions that we lack define attributes.
    command(c"eglQueryDeviceAttribEXT", THREAD, || find(device).and(Err(Error::BadAttribute)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceStringEXT(device: Handle, name: i32) -> *const c_char {
    call(c"eglQueryDeviceStringEXT", THREAD, std::ptr::null(), || {
        let gpu = find(device)?;
        let [primary, render] = [gpu.primary_node.as_deref(), gpu.render_node.as_deref()];
        let text: Option<&CStr> = match name {
            // Programs take the first extension to promise a primary node, which a GPU with no display may lack.
            enums::EXTENSIONS if primary.is_some() => {
                Some(c"EGL_EXT_device_drm EGL_EXT_device_drm_render_node EGL_EXT_device_query_name")
            }
            enums::EXTENSIONS if render.is_some() => Some(c"EGL_EXT_device_drm_render_node EGL_EXT_device_query_name"),
            enums::EXTENSIONS if gpu.adapter.is_software() => {
                Some(c"EGL_EXT_device_query_name EGL_MESA_device_software")
            }
            enums::EXTENSIONS => Some(c"EGL_EXT_device_query_name"),
            enums::DRM_DEVICE_FILE if primary.is_some() => primary,
            enums::DRM_RENDER_NODE_FILE if primary.or(render).is_some() => render,
            enums::RENDERER => Some(&gpu.renderer),
            enums::VENDOR => Some(c"Tachylite"),
            _ => return Err(Error::BadParameter),
        };
        Ok(text.map_or(std::ptr::null(), CStr::as_ptr))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDisplayAttribEXT(display: Handle, name: i32, value: Out<Handle>) -> Boolean {
    command(c"eglQueryDisplayAttribEXT", display, || {
        let gpu = with_session(display, |session| Ok(session.gpu))?;
        Error::BadAttribute.unless(name == enums::DEVICE)?;
        value.set(handle(gpu));
        Ok(())
    })
}
