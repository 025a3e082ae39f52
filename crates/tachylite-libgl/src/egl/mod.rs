//! EGL 1.5.
//!
//! A display's handle is its address, and displays are never freed. Every other handle is a number that is looked up in
//! its display, so a stale or wild one is an error and nothing worse.

mod config;
mod context;
mod debug;
mod device;
mod display;
mod dma_buf;
pub mod enums;
mod error;
mod image;
mod loader;
mod platform;
mod surface;
mod swap;
mod sync;
mod system;
mod texture;

pub use self::device::eglQueryDevicesEXT;
pub use self::display::CLIENT_EXTENSIONS;
pub use self::error::Error;
use self::error::{Result, call, command};
pub use self::platform::{eglGetDisplay, eglGetPlatformDisplay, has_platform};
use crate::ffi::{AttributeList, Attributes};

/// An `EGLDisplay`, `EGLConfig`, `EGLContext` or the like. Zero is none.
type Handle = usize;
type Boolean = u32;

/// The attributes of a list of either width. A wide one may hold 32 bits as an unsigned number.
fn attributes<T: Copy + TryInto<i32> + TryInto<u32>>(list: AttributeList<T>) -> impl Attributes {
    let narrow = |value: T| value.try_into().ok().or(value.try_into().ok().map(u32::cast_signed));
    list.pairs(enums::NONE).map(move |(name, value)| (name, narrow(value).unwrap_or(i32::MIN)))
}

crate::exports::lookup_among! {
    config { eglChooseConfig eglGetConfigAttrib eglGetConfigs }
    context {
        eglBindAPI eglCreateContext eglDestroyContext eglGetCurrentContext eglGetCurrentDisplay eglGetCurrentSurface
        eglMakeCurrent eglQueryAPI eglQueryContext eglReleaseThread eglWaitClient eglWaitGL eglWaitNative
    }
    debug { eglDebugMessageControlKHR eglLabelObjectKHR eglQueryDebugKHR }
    device { eglQueryDeviceAttribEXT eglQueryDeviceStringEXT eglQueryDevicesEXT eglQueryDisplayAttribEXT }
    display { eglInitialize eglQueryString eglTerminate }
    dma_buf { eglExportDMABUFImageMESA eglExportDMABUFImageQueryMESA eglQueryDmaBufFormatsEXT eglQueryDmaBufModifiersEXT }
    error { eglGetError }
    image { eglCreateImage eglCreateImageKHR eglDestroyImage eglDestroyImageKHR }
    loader { eglGetProcAddress }
    platform { eglGetDisplay eglGetPlatformDisplay eglGetPlatformDisplayEXT }
    surface {
        eglCreatePbufferFromClientBuffer eglCreatePbufferSurface eglCreatePixmapSurface
        eglCreatePlatformPixmapSurface eglCreatePlatformPixmapSurfaceEXT eglCreatePlatformWindowSurface
        eglCreatePlatformWindowSurfaceEXT eglCreateWindowSurface eglDestroySurface eglQuerySurface
        eglSurfaceAttrib
    }
    swap {
        eglCopyBuffers eglSetDamageRegionKHR eglSwapBuffers eglSwapBuffersWithDamageEXT eglSwapBuffersWithDamageKHR
        eglSwapInterval
    }
    sync {
        eglClientWaitSync eglClientWaitSyncKHR eglCreateSync eglCreateSyncKHR eglDestroySync eglDestroySyncKHR
        eglDupNativeFenceFDANDROID eglGetSyncAttrib eglGetSyncAttribKHR eglSignalSyncKHR eglWaitSync eglWaitSyncKHR
    }
    texture { eglBindTexImage eglReleaseTexImage }
}
