//! Tachylite as a back end of libgbm, which loads it as `tachylite_gbm.so`.
//!
//! libgbm calls each function here with objects that this back end has made and not yet destroyed, and with the program's
//! own arguments, which are as `gbm.h` describes. That is what makes them sound.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_uint, c_void};
use std::os::fd::{AsRawFd, IntoRawFd};
use std::ptr::{null, null_mut};
use std::sync::Arc;

use tachylite_gl::texture::{DrmFormat, Fourcc};
use tachylite_vulkan::external::{DmaBuf, DmaBufPlane, Modifier, descriptor};

use super::allocate::Request;
use super::kernel::GemHandle;
use super::{abi, format_of};
use crate::ffi::guarded;
use crate::winsys::Gpu;

const NAME: &CStr = c"tachylite";

#[repr(C)]
struct Device {
    base: abi::Device,
    gpu: &'static Gpu,
}

#[repr(C)]
struct Buffer {
    base: abi::Buffer,
    format: &'static DrmFormat,
    dma_buf: DmaBuf,
    /// For each plane. A device that is no DRM node has none.
    handles: Vec<Option<GemHandle>>,
}

#[repr(C)]
struct Surface {
    base: abi::Surface,
    modifiers: Vec<u64>,
}

struct Mapping {
    address: *mut c_void,
    length: usize,
}

#[unsafe(no_mangle)]
extern "C" fn gbmint_get_backend(_core: *const c_void) -> &'static abi::Backend {
    static BACKEND: abi::Backend = abi::Backend { version: abi::VERSION, name: NAME.as_ptr(), create_device };
    &BACKEND
}

thread_local! {
    static IS_ASKING_SYSTEM: Cell<bool> = const { Cell::new(false) };
}

/// Whether libgbm's next choice has a driver for the device. That knows best what the display can take.
fn system_can_allocate(fd: c_int) -> Option<bool> {
    // SAFETY: libgbm is what called us. These are the types of its functions, and a device has its own back end's.
    unsafe {
        let library = libloading::Library::new("libgbm.so.1").ok()?;
        let create = library.get::<unsafe extern "C" fn(c_int) -> *mut abi::Device>(b"gbm_create_device").ok()?;
        let destroy = library.get::<unsafe extern "C" fn(*mut abi::Device)>(b"gbm_device_destroy").ok()?;
        IS_ASKING_SYSTEM.set(true);
        let device = create(fd);
        IS_ASKING_SYSTEM.set(false);
        let &abi::Device { create_buffer, file, destroy_buffer, .. } = device.as_ref()?;
        let buffer = create_buffer(device, 64, 64, Fourcc::new(b"XR24").0, abi::USE_RENDERING, null(), 0);
        let exported = if buffer.is_null() { -1 } else { file(buffer) };
        if !buffer.is_null() {
            descriptor::close(exported);
            destroy_buffer(buffer);
        }
        destroy(device);
        Some(exported >= 0)
    }
}

unsafe extern "C" fn create_device(fd: c_int, version: u32) -> *mut abi::Device {
    if IS_ASKING_SYSTEM.get() || system_can_allocate(fd) == Some(true) {
        return null_mut();
    }
    let Some(gpu) = guarded(|| Gpu::for_drm_node(fd)).flatten() else { return null_mut() };
    let base = abi::Device {
        maker: null(),
        backend: null(),
        version,
        fd,
        name: NAME.as_ptr(),
        destroy: free::<_, Device>,
        is_format_supported,
        plane_count,
        create_buffer,
        import_buffer,
        map,
        unmap,
        write,
        file,
        planes,
        handle,
        plane_file,
        stride,
        offset,
        modifier,
        destroy_buffer: free::<_, Buffer>,
        create_surface,
        lock_front_buffer: None,
        release_buffer: None,
        has_free_buffers: None,
        destroy_surface: free::<_, Surface>,
    };
    let device = Box::into_raw(Box::new(Device { base, gpu })).cast();
    // SAFETY: the device is whole. Programs ask about a surface's buffers before they have given it to EGL.
    unsafe { super::surface::serve_surfaces(device) };
    device
}

unsafe extern "C" fn free<Base, Own>(object: *mut Base) {
    // SAFETY: see the top of the file. Each object is boxed, and begins with its base.
    drop(unsafe { Box::from_raw(object.cast::<Own>()) });
}

/// Runs `work` with a device's file and its Vulkan device. It may be EGL that has called libgbm.
///
/// # Safety
/// The device is ours.
unsafe fn with_device<T>(
    device: *mut abi::Device,
    work: impl FnOnce(c_int, &Arc<tachylite_vulkan::Device>) -> Option<T>,
) -> Option<T> {
    // SAFETY: as the caller promised.
    let Device { base, gpu } = unsafe { &*device.cast::<Device>() };
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(base.fd, &gpu.device()?)));
    result.ok().flatten()
}

fn fail<T>(error: c_int, result: T) -> T {
    // SAFETY: this is the thread's own `errno`.
    unsafe { libc::__errno_location().write(error) };
    result
}

unsafe extern "C" fn is_format_supported(device: *mut abi::Device, code: u32, uses: u32) -> c_int {
    let format = format_of(code).filter(|format| !format.is_yuv() && uses & abi::USE_PROTECTED == 0);
    // SAFETY: see the top of the file.
    unsafe { with_device(device, |_, device| format.filter(|format| format.is_supported(device))) }.is_some().into()
}

unsafe extern "C" fn plane_count(device: *mut abi::Device, code: u32, modifier: u64) -> c_int {
    let find =
        |_, device: &Arc<_>| format_of(code)?.modifiers(device).into_iter().find(|(known, _)| known.0 == modifier);
    // SAFETY: see the top of the file.
    unsafe { with_device(device, find) }.map_or(-1, |(_, planes)| planes as c_int)
}

fn new_buffer(
    device: *mut abi::Device,
    node: c_int,
    format: &'static DrmFormat,
    size: [u32; 2],
    dma_buf: DmaBuf,
) -> *mut abi::Buffer {
    let handles = Vec::from_iter(dma_buf.planes.iter().map(|plane| GemHandle::of(node, &plane.file).ok()));
    let (stride, handle) = (dma_buf.planes[0].stride as u32, as_handle(handles[0].as_ref()));
    let layout = abi::BufferLayout {
        size,
        stride,
        format: format.fourcc.0,
        handle,
        user_data: null_mut(),
        destroy_user_data: None,
    };
    Box::into_raw(Box::new(Buffer { base: abi::Buffer { device, layout }, format, dma_buf, handles })).cast()
}

fn as_handle(handle: Option<&GemHandle>) -> abi::Handle {
    let mut answer = abi::Handle { whole: 0 };
    answer.gem = handle.map_or(0, |handle| handle.number);
    answer
}

unsafe extern "C" fn create_buffer(
    device: *mut abi::Device,
    width: u32,
    height: u32,
    code: u32,
    uses: u32,
    modifiers: *const u64,
    count: c_uint,
) -> *mut abi::Buffer {
    // SAFETY: see the top of the file.
    let created = unsafe {
        let (size, modifiers) = ([width, height], abi::modifier_list(modifiers, count));
        with_device(device, |node, gpu| {
            let format = format_of(code)?;
            Some(new_buffer(device, node, format, size, Request { format, size, uses, modifiers }.allocate(node, gpu)?))
        })
    };
    created.unwrap_or_else(|| fail(libc::EINVAL, null_mut()))
}

unsafe extern "C" fn import_buffer(
    device: *mut abi::Device,
    kind: u32,
    source: *mut c_void,
    _uses: u32,
) -> *mut abi::Buffer {
    // SAFETY: see the top of the file.
    let source = unsafe {
        match kind {
            abi::IMPORT_FD_MODIFIER if !source.is_null() => source.cast::<abi::ImportFdModifier>().read(),
            abi::IMPORT_FD if !source.is_null() => {
                let abi::ImportFd { fd, size, stride, format } = source.cast::<abi::ImportFd>().read();
                let (fds, strides, modifier) = ([fd; 4], [stride as c_int; 4], Modifier::INVALID.0);
                abi::ImportFdModifier { size, format, count: 1, fds, strides, offsets: [0; 4], modifier }
            }
            _ => return fail(libc::ENOSYS, null_mut()),
        }
    };
    let plane = |index: usize| {
        let file = Arc::new(descriptor::duplicate(*source.fds.get(index)?).ok()?);
        Some(DmaBufPlane {
            file,
            offset: source.offsets[index].try_into().ok()?,
            stride: source.strides[index].try_into().ok()?,
        })
    };
    let import = |node, _: &_| {
        let planes = (0..source.count.max(1) as usize).map(plane).collect::<Option<_>>()?;
        let dma_buf = DmaBuf { modifier: Modifier(source.modifier), planes };
        Some(new_buffer(device, node, format_of(source.format)?, source.size, dma_buf))
    };
    // SAFETY: see the top of the file.
    unsafe { with_device(device, import) }.unwrap_or_else(|| fail(libc::EINVAL, null_mut()))
}

impl Buffer {
    /// # Safety
    /// The buffer is ours, and outlives the reference.
    unsafe fn of<'a>(buffer: *mut abi::Buffer) -> &'a Self {
        // SAFETY: as the caller promised.
        unsafe { &*buffer.cast() }
    }

    fn plane(&self, index: c_int) -> Option<&DmaBufPlane> {
        self.dma_buf.planes.get(usize::try_from(index).ok()?)
    }

    /// Maps all of a linear buffer once the GPU is done with it, and gives where its first pixel is.
    fn map(&self) -> Option<(Mapping, *mut u8)> {
        let DmaBufPlane { file, offset, stride } = &self.dma_buf.planes[0];
        let ([width, height], length) = (self.base.layout.size.map(u64::from), descriptor::size(file).ok()?);
        let fits = width * u64::from(self.format.bytes_per_pixel()) <= *stride && offset + stride * height <= length;
        if !fits || ![Modifier::LINEAR, Modifier::INVALID].contains(&self.dma_buf.modifier) {
            return None;
        }
        let (length, access) = (usize::try_from(length).ok()?, libc::PROT_READ | libc::PROT_WRITE);
        // SAFETY: the mapping is new.
        let address = unsafe { libc::mmap(null_mut(), length, access, libc::MAP_SHARED, file.as_raw_fd(), 0) };
        let mapping = (address != libc::MAP_FAILED).then_some(Mapping { address, length })?;
        descriptor::begin_host_access(file);
        Some((mapping, address.cast::<u8>().wrapping_add(*offset as usize)))
    }

    fn unmap(&self, mapping: Mapping) {
        descriptor::end_host_access(&self.dma_buf.planes[0].file);
        // SAFETY: `map` made it.
        unsafe { libc::munmap(mapping.address, mapping.length) };
    }
}

unsafe extern "C" fn map(
    buffer: *mut abi::Buffer,
    x: u32,
    y: u32,
    _width: u32,
    _height: u32,
    _access: u32,
    stride: *mut u32,
    token: *mut *mut c_void,
) -> *mut c_void {
    // SAFETY: see the top of the file.
    unsafe {
        let buffer = Buffer::of(buffer);
        let Some((mapping, first)) = buffer.map() else { return fail(libc::EINVAL, null_mut()) };
        stride.write(buffer.base.layout.stride);
        token.write(Box::into_raw(Box::new(mapping)).cast());
        let skipped =
            y as usize * buffer.base.layout.stride as usize + x as usize * buffer.format.bytes_per_pixel() as usize;
        first.wrapping_add(skipped).cast()
    }
}

unsafe extern "C" fn unmap(buffer: *mut abi::Buffer, token: *mut c_void) {
    // SAFETY: see the top of the file.
    unsafe { Buffer::of(buffer).unmap(*Box::from_raw(token.cast())) }
}

unsafe extern "C" fn write(buffer: *mut abi::Buffer, bytes: *const c_void, count: usize) -> c_int {
    // SAFETY: see the top of the file. The mapping has all of the rows.
    unsafe {
        let buffer = Buffer::of(buffer);
        let fits = count as u64 <= u64::from(buffer.base.layout.stride) * u64::from(buffer.base.layout.size[1]);
        let Some((mapping, first)) = fits.then(|| buffer.map()).flatten() else { return fail(libc::EINVAL, -1) };
        first.copy_from_nonoverlapping(bytes.cast(), count);
        buffer.unmap(mapping);
    }
    0
}

macro_rules! getters {
    ($(fn $name:ident($buffer:ident $(, $index:ident)?) -> $result:ty $body:block)*) => {$(
        unsafe extern "C" fn $name($buffer: *mut abi::Buffer $(, $index: c_int)?) -> $result {
            // SAFETY: see the top of the file.
            let $buffer = unsafe { Buffer::of($buffer) };
            $body
        }
    )*};
}

fn duplicate(plane: Option<&DmaBufPlane>) -> c_int {
    plane.and_then(|plane| plane.file.try_clone().ok()).map_or(-1, IntoRawFd::into_raw_fd)
}

getters! {
    fn file(buffer) -> c_int { duplicate(buffer.plane(0)) }
    fn planes(buffer) -> c_int { buffer.dma_buf.planes.len() as c_int }
    fn modifier(buffer) -> u64 { buffer.dma_buf.modifier.0 }
    fn plane_file(buffer, index) -> c_int { duplicate(buffer.plane(index)) }
    fn stride(buffer, index) -> u32 { buffer.plane(index).map_or(0, |plane| plane.stride as u32) }
    fn offset(buffer, index) -> u32 { buffer.plane(index).map_or(0, |plane| plane.offset as u32) }
    fn handle(buffer, index) -> abi::Handle {
        buffer.handles.get(index as usize).map_or(abi::Handle { whole: -1 }, |handle| as_handle(handle.as_ref()))
    }
}

unsafe extern "C" fn create_surface(
    device: *mut abi::Device,
    width: u32,
    height: u32,
    code: u32,
    uses: u32,
    modifiers: *const u64,
    modifier_count: c_uint,
) -> *mut abi::Surface {
    let Some(format) = format_of(code).filter(|format| !format.is_yuv()) else { return fail(libc::EINVAL, null_mut()) };
    // SAFETY: see the top of the file.
    let list = unsafe { abi::modifier_list(modifiers, modifier_count) }.to_vec();
    let (size, format, modifiers) =
        ([width, height], format.fourcc.0, if list.is_empty() { null() } else { list.as_ptr() });
    let base = abi::Surface { device, size, format, uses, modifiers, modifier_count: list.len() as c_uint };
    Box::into_raw(Box::new(Surface { base, modifiers: list })).cast()
}
