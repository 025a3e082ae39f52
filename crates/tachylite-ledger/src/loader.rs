//! The three functions by which the Vulkan loader enters a driver.

#![allow(non_snake_case, reason = "the loader looks for these names")]

use std::ffi::{CStr, c_char};
use std::sync::LazyLock;

use ash::vk;
use libloading::Library;

use crate::{DRIVER_VARIABLE, hooks};

/// From version 7 on, the loader would find the driver's own entry points, and pass us by.
const NEWEST_INTERFACE: u32 = 6;

static DRIVER: LazyLock<Option<Library>> = LazyLock::new(|| {
    let path = std::env::var_os(DRIVER_VARIABLE).unwrap_or_default();
    // SAFETY: the variable names a Vulkan driver, which the loader would otherwise have loaded itself.
    let library = unsafe { Library::new(&path) };
    library.inspect_err(|error| eprintln!("ledger: cannot load {DRIVER_VARIABLE}={}: {error}", path.display())).ok()
});

/// # Safety
/// `F` is the function's signature.
unsafe fn driver_function<F: Copy>(name: &CStr) -> Option<F> {
    // SAFETY: the caller names the right type, and the library is never unloaded.
    unsafe { DRIVER.as_ref()?.get(name.to_bytes_with_nul()).ok().map(|symbol| *symbol) }
}

#[unsafe(no_mangle)]
unsafe extern "system" fn vk_icdNegotiateLoaderICDInterfaceVersion(version: &mut u32) -> vk::Result {
    type Negotiate = unsafe extern "system" fn(&mut u32) -> vk::Result;
    *version = NEWEST_INTERFACE.min(*version);
    // SAFETY: the driver's function has the signature of ours.
    unsafe {
        driver_function::<Negotiate>(c"vk_icdNegotiateLoaderICDInterfaceVersion")
            .map_or(vk::Result::ERROR_INCOMPATIBLE_DRIVER, |negotiate| negotiate(version))
    }
}

#[unsafe(no_mangle)]
unsafe extern "system" fn vk_icdGetInstanceProcAddr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the driver's function has the signature of ours, and the loader passes a C string.
    unsafe {
        let function = driver_function::<vk::PFN_vkGetInstanceProcAddr>(c"vk_icdGetInstanceProcAddr")?(instance, name);
        let name = CStr::from_ptr(name);
        // The loader finds every other command of a device through this one.
        if name == c"vkGetDeviceProcAddr" { hooks::intercept(name, function) } else { function }
    }
}

#[unsafe(no_mangle)]
unsafe extern "system" fn vk_icdGetPhysicalDeviceProcAddr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the driver's function has the signature of ours.
    unsafe { driver_function::<vk::PFN_vkGetInstanceProcAddr>(c"vk_icdGetPhysicalDeviceProcAddr")?(instance, name) }
}
