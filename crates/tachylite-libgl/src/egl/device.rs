//! EGL_EXT_device_base: each Vulkan device is an `EGLDeviceEXT`.

use std::ffi::c_char;

use tachylite_vulkan::vk;

use super::display::with_session;
use super::{Boolean, Error, Handle, Result, call, command, enums};
use crate::ffi::Out;
use crate::winsys::Gpu;

fn handle(gpu: &Gpu) -> Handle {
    std::ptr::from_ref(gpu).addr()
}

pub fn find(device: Handle) -> Result<&'static Gpu> {
    Gpu::all().iter().find(|gpu| handle(gpu) == device).ok_or(Error::BadDevice)
}

/// # Safety
/// `devices` is null or has room for `room` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryDevicesEXT(room: i32, devices: Out<Handle>, count: Out<i32>) -> Boolean {
    command(|| {
        Error::BadParameter.unless(devices.is_null() || room > 0)?;
        // SAFETY: as the caller promised.
        unsafe { super::config::list_handles(Gpu::all().iter().map(handle), devices, room, count) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceAttribEXT(device: Handle, _name: i32, _value: Out<isize>) -> Boolean {
    // Only extensions that we lack define attributes.
    command(|| find(device).and(Err(Error::BadAttribute)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDeviceStringEXT(device: Handle, name: i32) -> *const c_char {
    call(std::ptr::null(), || {
        let gpu = find(device)?;
        let text = match name {
            enums::EXTENSIONS if gpu.adapter.device_type() == vk::PhysicalDeviceType::CPU => {
                c"EGL_EXT_device_query_name EGL_MESA_device_software"
            }
            enums::EXTENSIONS => c"EGL_EXT_device_query_name",
            enums::RENDERER => &gpu.renderer,
            enums::VENDOR => c"Tachylite",
            _ => return Err(Error::BadParameter),
        };
        Ok(text.as_ptr())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglQueryDisplayAttribEXT(display: Handle, name: i32, value: Out<Handle>) -> Boolean {
    command(|| {
        let gpu = with_session(display, |session| Ok(session.gpu))?;
        Error::BadAttribute.unless(name == enums::DEVICE)?;
        value.set(handle(gpu));
        Ok(())
    })
}
