//! GBM, through which compositors and Xwayland get buffers that a display can scan out.
//!
//! There are two halves, and either works without the other. `surface` is the EGL platform. It asks whichever back end
//! libgbm has loaded for buffers, and draws to them as dma-bufs. `backend` is such a back end, for a device that the system's
//! own has no driver for.

mod abi;
mod allocate;
mod backend;
mod kernel;
mod surface;

use std::fs::File;
use std::os::fd::FromRawFd;
use std::ptr::NonNull;
use std::sync::Arc;

use tachylite_gl::texture::{DrmFormat, Fourcc, SharedImage, YuvEncoding};
use tachylite_vulkan::external::{DmaBuf, DmaBufPlane, Modifier};
use tachylite_vulkan::{self as vulkan, Error};

pub use self::surface::{Device, Surface, fourcc_of};

/// Also takes the two numbers that GBM had before it used DRM's.
fn format_of(code: u32) -> Option<&'static DrmFormat> {
    DrmFormat::find(match code {
        0 => Fourcc::new(b"XR24"),
        1 => Fourcc::new(b"AR24"),
        _ => Fourcc(code),
    })
}

/// # Safety
/// `buffer` is a `gbm_bo`.
unsafe fn dma_buf_of(buffer: NonNull<abi::Buffer>) -> vulkan::Result<DmaBuf> {
    let buffer = buffer.as_ptr();
    // SAFETY: a buffer's device outlives it, only its own planes are asked for, and each descriptor is new.
    unsafe {
        let &abi::Device { planes, plane_file, offset, stride, modifier, .. } = &*(*buffer).device;
        let plane = |index| match plane_file(buffer, index) {
            ..0 => Err(Error::BadImport("GBM cannot export the buffer")),
            fd => {
                let (offset, stride) = (offset(buffer, index).into(), stride(buffer, index).into());
                Ok(DmaBufPlane { file: Arc::new(File::from_raw_fd(fd)), offset, stride })
            }
        };
        Ok(DmaBuf {
            modifier: Modifier(modifier(buffer)),
            planes: (0..planes(buffer)).map(plane).collect::<Result<_, _>>()?,
        })
    }
}

/// # Safety
/// `buffer` is a `gbm_bo`.
pub unsafe fn import(device: &Arc<vulkan::Device>, buffer: NonNull<abi::Buffer>) -> vulkan::Result<SharedImage> {
    // SAFETY: as the caller promised.
    let (&abi::BufferLayout { size, format, .. }, dma_buf) = unsafe { (&buffer.as_ref().layout, dma_buf_of(buffer)?) };
    let format = format_of(format).ok_or(Error::Unsupported("the buffer's format"))?;
    SharedImage::import(device, (format, size), dma_buf, YuvEncoding::default())
}
