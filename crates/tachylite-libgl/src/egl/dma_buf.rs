//! `EGLImage`s from and as dma-bufs (EGL_EXT_image_dma_buf_import, its modifiers, and EGL_MESA_image_dma_buf_export).

use std::sync::Arc;

use tachylite_entry::shared_images;
use tachylite_gl::texture::{DrmFormat, Fourcc, SharedImage, YuvEncoding, YuvMatrix};
use tachylite_vulkan::external::{DmaBuf, DmaBufPlane, Modifier, descriptor};
use tachylite_vulkan::{self as vulkan, Device, Stream};

use super::display::with_session;
use super::enums::*;
use super::{Attributes, Boolean, Error, Handle, Result, command};
use crate::ffi::Out;
use crate::winsys::current;

/// What the attributes say.
#[derive(Default)]
struct Request {
    size: [Option<i32>; 2],
    fourcc: Option<i32>,
    /// For each plane, the descriptor, the offset, the pitch and the two halves of the modifier.
    planes: [[Option<i32>; 5]; 4],
    encoding: YuvEncoding,
}

impl Request {
    fn parse(attributes: impl Attributes) -> Result<Self> {
        let mut request = Self::default();
        for (name, value) in attributes {
            let after = |first: i32| (name - first) as usize;
            match (name, value) {
                (WIDTH | HEIGHT, _) => request.size[usize::from(name == HEIGHT)] = Some(value),
                (LINUX_DRM_FOURCC, _) => request.fourcc = Some(value),
                (DMA_BUF_PLANE0_FD..=DMA_BUF_PLANE2_PITCH, _) => {
                    request.planes[after(DMA_BUF_PLANE0_FD) / 3][after(DMA_BUF_PLANE0_FD) % 3] = Some(value);
                }
                (DMA_BUF_PLANE3_FD..=DMA_BUF_PLANE3_PITCH, _) => {
                    request.planes[3][after(DMA_BUF_PLANE3_FD)] = Some(value)
                }
                (DMA_BUF_PLANE0_MODIFIER_LO..=DMA_BUF_PLANE3_MODIFIER_HI, _) => {
                    let half = after(DMA_BUF_PLANE0_MODIFIER_LO);
                    request.planes[half / 2][3 + half % 2] = Some(value);
                }
                (YUV_COLOR_SPACE_HINT, ITU_REC601) => request.encoding.matrix = YuvMatrix::Rec601,
                (YUV_COLOR_SPACE_HINT, ITU_REC709) => request.encoding.matrix = YuvMatrix::Rec709,
                (YUV_COLOR_SPACE_HINT, ITU_REC2020) => request.encoding.matrix = YuvMatrix::Rec2020,
                (SAMPLE_RANGE_HINT, YUV_FULL_RANGE | YUV_NARROW_RANGE) => {
                    request.encoding.is_full_range = value == YUV_FULL_RANGE;
                }
                (
                    YUV_CHROMA_HORIZONTAL_SITING_HINT | YUV_CHROMA_VERTICAL_SITING_HINT,
                    YUV_CHROMA_SITING_0 | YUV_CHROMA_SITING_0_5,
                )
                | (IMAGE_PRESERVED, 0 | 1) => {}
                (YUV_COLOR_SPACE_HINT..=YUV_CHROMA_VERTICAL_SITING_HINT, _) => {
                    return Err(Error::BadAttribute.because(format_args!("hint {name:#x} cannot be {value:#x}")));
                }
                _ => return Err(Error::BadParameter.because(format_args!("a dma-buf has no attribute {name:#x}"))),
            }
        }
        Ok(request)
    }

    fn modifier(&self) -> Result<Modifier> {
        let [_, _, _, low, high] = self.planes[0];
        let agrees = |plane: &[Option<i32>; 5]| plane[0].is_none() || plane[3..] == [low, high];
        if low.is_some() != high.is_some() || !self.planes.iter().all(agrees) {
            return Err(Error::BadParameter.because("every plane needs both halves of the same modifier, or none"));
        }
        let join = |(low, high): (i32, i32)| Modifier(u64::from(high as u32) << 32 | u64::from(low as u32));
        Ok(low.zip(high).map_or(Modifier::INVALID, join))
    }

    /// The program keeps its descriptors.
    fn planes(&self, count: usize) -> Result<Vec<DmaBufPlane>> {
        if self.planes.iter().skip(count).flat_map(|plane| &plane[..3]).any(Option::is_some) {
            return Err(Error::BadAttribute.because(format_args!("the format and modifier have only {count} planes")));
        }
        let plane = |(number, plane): (usize, &[Option<i32>; 5])| {
            let refuse = |error: Error, fault| error.because(format_args!("plane {number} {fault}"));
            let [Some(file), Some(offset), Some(stride), ..] = *plane else {
                return Err(refuse(Error::BadParameter, "lacks its file descriptor, offset or pitch"));
            };
            let (Ok(offset), Ok(stride @ 1..)) = (u64::try_from(offset), u64::try_from(stride)) else {
                return Err(refuse(Error::BadAccess, "has a negative offset, or no pitch"));
            };
            let file =
                descriptor::duplicate(file).map_err(|_| refuse(Error::BadParameter, "has no open file descriptor"))?;
            Ok(DmaBufPlane { file: Arc::new(file), offset, stride })
        };
        self.planes.iter().enumerate().take(count).map(plane).collect()
    }
}

pub fn device_of(display: Handle) -> Result<Arc<Device>> {
    with_session(display, |session| Ok(session.gpu))?.device().ok_or(Error::BadAlloc)
}

fn format_of(fourcc: i32, device: &Device, unknown: Error) -> Result<&'static DrmFormat> {
    let fourcc = Fourcc(fourcc as u32);
    let format = DrmFormat::find(fourcc).filter(|format| format.is_supported(device));
    format.ok_or_else(|| unknown.because(format_args!("format {fourcc} cannot be imported")))
}

pub fn import(display: Handle, attributes: impl Attributes) -> Result<SharedImage> {
    let (device, request) = (device_of(display)?, Request::parse(attributes)?);
    let ([Some(width @ 1..), Some(height @ 1..)], Some(fourcc)) = (request.size, request.fourcc) else {
        return Err(Error::BadParameter.because("a dma-buf needs a format, and a width and a height of at least 1"));
    };
    let (modifier, format) = (request.modifier()?, format_of(fourcc, &device, Error::BadMatch)?);
    let wanted = if modifier == Modifier::INVALID { Modifier::LINEAR } else { modifier };
    let Some((_, count)) = format.modifiers(&device).into_iter().find(|&(known, _)| known == wanted) else {
        return Err(
            Error::BadMatch.because(format_args!("the device has no modifier {:#x} for {}", wanted.0, format.fourcc))
        );
    };
    let dma_buf = DmaBuf { modifier, planes: request.planes(count)? };
    SharedImage::import(&device, (format, [width as u32, height as u32]), dma_buf, request.encoding).map_err(refusal)
}

pub fn refusal(error: vulkan::Error) -> Error {
    let code = match error {
        vulkan::Error::BadImport(_) => Error::BadAccess,
        vulkan::Error::OutOfMemory => Error::BadAlloc,
        vulkan::Error::Unsupported(_) => Error::BadMatch,
        _ => Error::BadParameter,
    };
    code.because(error)
}

/// Answers a query for at most `room` of `total` items, and gives how many are to be written.
fn answer_count(total: usize, room: i32, count: &Out<i32>) -> Result<usize> {
    let room = usize::try_from(room).map_err(|_| Error::BadParameter.because("the length of the list is negative"))?;
    count.set(if room == 0 { total } else { total.min(room) } as i32);
    Ok(total.min(room))
}

/// # Safety
/// `list` is null or has room for the values.
unsafe fn fill_if_given<T>(list: &Out<T>, values: impl IntoIterator<Item = T>) {
    if !list.is_null() {
        // SAFETY: as the caller promised.
        unsafe { list.fill(values) };
    }
}

/// # Safety
/// `formats` is null or has room for `room` of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryDmaBufFormatsEXT(
    display: Handle,
    room: i32,
    formats: Out<u32>,
    count: Out<i32>,
) -> Boolean {
    command(c"eglQueryDmaBufFormatsEXT", display, || {
        let device = device_of(display)?;
        Error::BadParameter.unless(room == 0 || !formats.is_null())?;
        let all = Vec::from_iter(DrmFormat::ALL.iter().filter(|format| format.is_supported(&device)));
        let listed = &all[..answer_count(all.len(), room, &count)?];
        // SAFETY: as the caller promised.
        unsafe { fill_if_given(&formats, listed.iter().map(|format| format.fourcc.0)) };
        Ok(())
    })
}

/// # Safety
/// `modifiers` and `external_only` are null or have room for `room` answers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglQueryDmaBufModifiersEXT(
    display: Handle,
    fourcc: i32,
    room: i32,
    modifiers: Out<u64>,
    external_only: Out<Boolean>,
    count: Out<i32>,
) -> Boolean {
    command(c"eglQueryDmaBufModifiersEXT", display, || {
        let device = device_of(display)?;
        Error::BadParameter.unless(room == 0 || !modifiers.is_null())?;
        let format = format_of(fourcc, &device, Error::BadParameter)?;
        let all = format.modifiers(&device);
        let listed = &all[..answer_count(all.len(), room, &count)?];
        // SAFETY: as the caller promised.
        unsafe {
            fill_if_given(&modifiers, listed.iter().map(|(modifier, _)| modifier.0));
            fill_if_given(&external_only, listed.iter().map(|_| format.is_yuv().into()));
        }
        Ok(())
    })
}

fn describe(display: Handle, handle: Handle) -> Result<(SharedImage, (&'static DrmFormat, DmaBuf, bool))> {
    with_session(display, |session| session.images.get(handle).map(drop))?;
    let image = shared_images().get(&handle).cloned().ok_or(Error::BadParameter)?;
    let reason =
        "only a whole 2D texture of one level, or a renderbuffer, in a format that has a fourcc can be exported";
    let described = image.as_dma_buf().ok_or_else(|| Error::BadMatch.because(reason))?;
    Ok((image, described))
}

/// # Safety
/// `modifiers` is null or has room for one for each plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglExportDMABUFImageQueryMESA(
    display: Handle,
    image: Handle,
    fourcc: Out<u32>,
    planes: Out<i32>,
    modifiers: Out<u64>,
) -> Boolean {
    command(c"eglExportDMABUFImageQueryMESA", image, || {
        let (_, (format, dma_buf, _)) = describe(display, image)?;
        fourcc.set(format.fourcc.0);
        planes.set(dma_buf.planes.len() as i32);
        // SAFETY: as the caller promised.
        unsafe { fill_if_given(&modifiers, dma_buf.planes.iter().map(|_| dma_buf.modifier.0)) };
        Ok(())
    })
}

/// # Safety
/// Each list is null or has room for a value for each plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn eglExportDMABUFImageMESA(
    display: Handle,
    handle: Handle,
    files: Out<i32>,
    strides: Out<i32>,
    offsets: Out<i32>,
) -> Boolean {
    command(c"eglExportDMABUFImageMESA", handle, || {
        let (image, (_, DmaBuf { planes, .. }, is_shared)) = describe(display, handle)?;
        current::with_gl(|gl| gl.store_intermediates());
        if !is_shared {
            let image = image.vulkan_image();
            // Its context's stream may hold work on it.
            let exported = match with_session(display, |session| Ok(session.images.get(handle)?.context.upgrade()))? {
                Some(context) => context.in_share_group(|gl| gl.stream().export_dma_buf(&image)),
                None => Stream::new(image.device()).and_then(|mut stream| stream.export_dma_buf(&image)),
            };
            exported.map_err(refusal)?;
        }
        let wanted = planes.iter().filter(|_| !files.is_null());
        let duplicates: std::io::Result<Vec<_>> = wanted.map(|plane| plane.file.try_clone()).collect();
        let duplicates = duplicates.map_err(|error| Error::BadAlloc.because(error))?;
        // SAFETY: as the caller promised.
        unsafe {
            fill_if_given(&files, duplicates.into_iter().map(descriptor::into_raw));
            fill_if_given(&strides, planes.iter().map(|plane| plane.stride as i32));
            fill_if_given(&offsets, planes.iter().map(|plane| plane.offset as i32));
        }
        Ok(())
    })
}
