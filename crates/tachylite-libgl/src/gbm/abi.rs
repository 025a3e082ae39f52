//! The structures through which libgbm talks to a back end (`gbm_backend_abi.h`, version 1). They only ever grow.

use std::ffi::{c_char, c_int, c_uint, c_void};

pub const VERSION: u32 = 1;

pub const USE_SCANOUT: u32 = 1 << 0;
pub const USE_CURSOR: u32 = 1 << 1;
pub const USE_RENDERING: u32 = 1 << 2;
pub const USE_WRITE: u32 = 1 << 3;
pub const USE_LINEAR: u32 = 1 << 4;
pub const USE_PROTECTED: u32 = 1 << 5;

pub const IMPORT_FD: u32 = 0x5503;
pub const IMPORT_FD_MODIFIER: u32 = 0x5504;

#[repr(C)]
pub struct Backend {
    pub version: u32,
    pub name: *const c_char,
    pub create_device: unsafe extern "C" fn(c_int, u32) -> *mut Device,
}

// SAFETY: the name is a constant.
unsafe impl Sync for Backend {}

/// The arguments are a size, a format, the uses and a list of modifiers.
pub type Create<T> = unsafe extern "C" fn(*mut Device, u32, u32, u32, u32, *const u64, c_uint) -> *mut T;

#[repr(C)]
pub struct Device {
    /// libgbm sets these two.
    pub maker: *const c_void,
    pub backend: *const c_void,
    pub version: u32,
    pub fd: c_int,
    pub name: *const c_char,
    pub destroy: unsafe extern "C" fn(*mut Device),
    pub is_format_supported: unsafe extern "C" fn(*mut Device, u32, u32) -> c_int,
    pub plane_count: unsafe extern "C" fn(*mut Device, u32, u64) -> c_int,
    pub create_buffer: Create<Buffer>,
    pub import_buffer: unsafe extern "C" fn(*mut Device, u32, *mut c_void, u32) -> *mut Buffer,
    pub map: unsafe extern "C" fn(*mut Buffer, u32, u32, u32, u32, u32, *mut u32, *mut *mut c_void) -> *mut c_void,
    pub unmap: unsafe extern "C" fn(*mut Buffer, *mut c_void),
    pub write: unsafe extern "C" fn(*mut Buffer, *const c_void, usize) -> c_int,
    pub file: unsafe extern "C" fn(*mut Buffer) -> c_int,
    pub planes: unsafe extern "C" fn(*mut Buffer) -> c_int,
    pub handle: unsafe extern "C" fn(*mut Buffer, c_int) -> Handle,
    pub plane_file: unsafe extern "C" fn(*mut Buffer, c_int) -> c_int,
    pub stride: unsafe extern "C" fn(*mut Buffer, c_int) -> u32,
    pub offset: unsafe extern "C" fn(*mut Buffer, c_int) -> u32,
    pub modifier: unsafe extern "C" fn(*mut Buffer) -> u64,
    pub destroy_buffer: unsafe extern "C" fn(*mut Buffer),
    pub create_surface: Create<Surface>,
    /// EGL sets these three.
    pub lock_front_buffer: Option<extern "C" fn(*mut Surface) -> *mut Buffer>,
    pub release_buffer: Option<extern "C" fn(*mut Surface, *mut Buffer)>,
    pub has_free_buffers: Option<extern "C" fn(*mut Surface) -> c_int>,
    pub destroy_surface: unsafe extern "C" fn(*mut Surface),
}

/// A union of integers, of which a GEM handle is the first 32 bits.
#[repr(C)]
#[derive(Clone, Copy)]
pub union Handle {
    pub gem: u32,
    pub whole: i64,
}

#[repr(C)]
pub struct Buffer {
    pub device: *mut Device,
    pub layout: BufferLayout,
}

/// This is a structure of its own in C, which matters where a pointer is less aligned than the handle.
#[repr(C)]
pub struct BufferLayout {
    pub size: [u32; 2],
    pub stride: u32,
    pub format: u32,
    pub handle: Handle,
    pub user_data: *mut c_void,
    pub destroy_user_data: Option<unsafe extern "C" fn(*mut Buffer, *mut c_void)>,
}

#[repr(C)]
pub struct Surface {
    pub device: *mut Device,
    pub size: [u32; 2],
    pub format: u32,
    pub uses: u32,
    pub modifiers: *const u64,
    pub modifier_count: c_uint,
}

#[repr(C)]
pub struct ImportFd {
    pub fd: c_int,
    pub size: [u32; 2],
    pub stride: u32,
    pub format: u32,
}

#[repr(C)]
pub struct ImportFdModifier {
    pub size: [u32; 2],
    pub format: u32,
    pub count: u32,
    pub fds: [c_int; 4],
    pub strides: [c_int; 4],
    pub offsets: [c_int; 4],
    pub modifier: u64,
}

/// # Safety
/// `modifiers` is null or has `count` entries, which outlive the slice.
pub unsafe fn modifier_list<'a>(modifiers: *const u64, count: c_uint) -> &'a [u64] {
    // SAFETY: as the caller promised.
    if modifiers.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(modifiers, count as usize) } }
}
