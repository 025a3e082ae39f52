//! GLX_MESA_query_renderer. The one renderer is the display's device.

use std::ffi::c_char;

use tachylite_spec::Api;
use tachylite_vulkan::vk::PhysicalDeviceType;

use super::context::glXGetCurrentDisplay;
use super::display::State;
use super::enums::*;
use super::{Bool, Display, query};
use crate::ffi::Out;
use crate::winsys::{Context, Gpu};

fn integers(gpu: &Gpu, name: i32) -> Option<Vec<u32>> {
    let device = gpu.device()?;
    let capabilities = device.capabilities();
    let version = |api| {
        Context::highest_version(&device, api)
            .map_or(vec![0, 0], |highest| vec![highest.major.into(), highest.minor.into()])
    };
    Some(match name {
        RENDERER_VENDOR_ID => vec![capabilities.vendor_id],
        RENDERER_DEVICE_ID => vec![capabilities.device_id],
        RENDERER_VERSION => {
            env!("CARGO_PKG_VERSION").split('.').take(3).map(|part| part.parse().unwrap_or(0)).collect()
        }
        RENDERER_ACCELERATED => vec![(capabilities.device_type != PhysicalDeviceType::CPU).into()],
        RENDERER_VIDEO_MEMORY => vec![(capabilities.extended.device_memory >> 20) as u32],
        RENDERER_UNIFIED_MEMORY_ARCHITECTURE => {
            vec![(capabilities.device_type != PhysicalDeviceType::DISCRETE_GPU).into()]
        }
        RENDERER_PREFERRED_PROFILE => vec![CONTEXT_CORE_PROFILE_BIT as u32],
        RENDERER_OPENGL_CORE_PROFILE_VERSION => version(Api::Core),
        RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION => version(Api::Compatibility),
        RENDERER_OPENGL_ES_PROFILE_VERSION => vec![1, 1],
        RENDERER_OPENGL_ES2_PROFILE_VERSION => version(Api::Es),
        _ => return None,
    })
}

/// # Safety
/// `values` has room for as many values as `name` has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXQueryRendererIntegerMESA(
    display: Display,
    _screen: i32,
    renderer: i32,
    name: i32,
    values: Out<u32>,
) -> Bool {
    let answer = query(display, |state| integers(state.gpu()?, name)).filter(|_| renderer == 0 && !values.is_null());
    // SAFETY: as the caller promised.
    answer.map(|answer| unsafe { values.fill(answer) }).is_some().into()
}

/// # Safety
/// `values` has room for as many values as `name` has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXQueryCurrentRendererIntegerMESA(name: i32, values: Out<u32>) -> Bool {
    // SAFETY: as the caller promised.
    unsafe { glXQueryRendererIntegerMESA(glXGetCurrentDisplay(), 0, 0, name, values) }
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryRendererStringMESA(
    display: Display,
    _screen: i32,
    renderer: i32,
    name: i32,
) -> *const c_char {
    let text = |state: &mut State| match (renderer, name) {
        (0, RENDERER_VENDOR_ID) => Some(c"Tachylite".as_ptr()),
        (0, RENDERER_DEVICE_ID) => Some(state.gpu()?.renderer.as_ptr()),
        _ => None,
    };
    query(display, text).unwrap_or(std::ptr::null())
}

#[unsafe(no_mangle)]
pub extern "C" fn glXQueryCurrentRendererStringMESA(name: i32) -> *const c_char {
    glXQueryRendererStringMESA(glXGetCurrentDisplay(), 0, 0, name)
}
