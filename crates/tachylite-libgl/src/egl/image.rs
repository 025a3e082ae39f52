//! `EGLImage`s made from textures and renderbuffers (section 3.9), from native pixmaps and from dma-bufs.

use std::sync::{Arc, Weak};

use tachylite_entry::shared_images;
use tachylite_gl::texture::SharedImage;
use tachylite_gl::{ErrorCode, Gl, Name};
use tachylite_spec::texture::ImageTarget;
use tachylite_spec::{GlEnum, gl};
use tachylite_vulkan::Stream;

use super::display::with_session;
use super::enums::*;
use super::platform::WindowSystem;
use super::{Attributes, Boolean, Error, Handle, Result, attributes, call, command, dma_buf};
use crate::ffi::AttributeList;
use crate::winsys::current::{self, System};
use crate::winsys::{Context, PixmapImage};

/// Keeps a handle known to GL. Its siblings keep the texels for as long as they need them.
pub struct EglImage {
    handle: Handle,
    pixmap: Option<Arc<PixmapImage>>,
    /// The one whose texture or renderbuffer it was made from.
    pub context: Weak<Context>,
}

impl Drop for EglImage {
    fn drop(&mut self) {
        let image = shared_images().remove(&self.handle);
        drop(image);
    }
}

fn share(gl: &mut Gl, source: i32, name: Name, level: u32) -> Result<SharedImage> {
    let mut texture = |target| {
        let target = ImageTarget::from_gl(target).ok_or(Error::BadParameter)?;
        Ok(gl.share_texture_level(name, target, level))
    };
    let shared = match source {
        GL_TEXTURE_2D => texture(gl::TEXTURE_2D)?,
        GL_TEXTURE_CUBE_MAP_POSITIVE_X..=GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => {
            texture(gl::TEXTURE_CUBE_MAP_POSITIVE_X + (source - GL_TEXTURE_CUBE_MAP_POSITIVE_X) as u32)?
        }
        GL_RENDERBUFFER => gl.share_renderbuffer(name).map(Some),
        _ => return Err(Error::BadParameter),
    };
    // Another share group may use the image as soon as it exists.
    gl.stream().flush().map_err(|_| Error::ContextLost)?;
    match shared {
        Ok(image) => image.ok_or(if level == 0 { Error::BadParameter } else { Error::BadMatch }),
        Err(error) if error.code() == ErrorCode::OutOfMemory => Err(Error::BadAlloc),
        Err(_) => Err(Error::BadParameter),
    }
}

fn create(display: Handle, context: Handle, source: i32, buffer: usize, attributes: impl Attributes) -> Result<Handle> {
    if source == NATIVE_PIXMAP {
        return create_from_pixmap(display, context, buffer, attributes);
    }
    if source == LINUX_DMA_BUF {
        with_session(display, |_| Ok(()))?;
        if (context, buffer) != (0, 0) {
            return Err(Error::BadParameter.because("a dma-buf takes neither a context nor a buffer"));
        }
        return register(display, dma_buf::import(display, attributes)?, None, Weak::new());
    }
    let context = with_session(display, |session| Ok(session.contexts.get(context)?.context.clone()))?;
    let name = Name(buffer.try_into().map_err(|_| Error::BadParameter)?);
    let mut level = 0;
    for attribute in attributes {
        match attribute {
            (GL_TEXTURE_LEVEL, value) => level = value.try_into().map_err(|_| Error::BadMatch)?,
            (IMAGE_PRESERVED, 0 | 1) | (GL_TEXTURE_ZOFFSET, _) => {}
            _ => return Err(Error::BadParameter),
        }
    }
    current::with_gl(|gl| gl.store_intermediates());
    let image = context.in_share_group(|gl| share(gl, source, name, level))?;
    register(display, image, None, Arc::downgrade(&context))
}

fn register(
    display: Handle,
    image: SharedImage,
    pixmap: Option<Arc<PixmapImage>>,
    context: Weak<Context>,
) -> Result<Handle> {
    with_session(display, |session| {
        let handle = session.images.insert_with(|handle| EglImage { handle, pixmap, context });
        shared_images().insert(handle, image);
        Ok(handle)
    })
}

fn create_from_pixmap(display: Handle, context: Handle, id: usize, attributes: impl Attributes) -> Result<Handle> {
    if with_session(display, |session| Ok(matches!(session.window_system, WindowSystem::Gbm(_))))? {
        let buffer = std::ptr::NonNull::new(std::ptr::with_exposed_provenance_mut(id)).filter(|_| context == 0);
        let (buffer, device) = (buffer.ok_or(Error::BadParameter)?, dma_buf::device_of(display)?);
        // SAFETY: on this platform, a program passes a `gbm_bo` for a pixmap.
        let image = unsafe { crate::gbm::import(&device, buffer) }.map_err(dma_buf::refusal)?;
        return register(display, image, None, Weak::new());
    }
    let (pixmap, gpu) = with_session(display, |session| {
        Error::BadParameter.unless(context == 0)?;
        let pixmap = id.try_into().ok().and_then(|id| session.pixmap(id)).filter(|pixmap| pixmap.has_colors());
        Ok((pixmap.ok_or(Error::BadParameter)?, session.gpu))
    })?;
    Error::BadParameter
        .unless(attributes.into_iter().all(|(name, value)| name != IMAGE_PRESERVED || matches!(value, 0 | 1)))?;
    // There need be no context. The stream finishes its work as it is dropped.
    let mut stream = gpu.device().and_then(|device| Stream::new(&device).ok()).ok_or(Error::BadAlloc)?;
    let copy = PixmapImage::new(&mut stream, pixmap).map_err(|_| Error::BadAlloc)?.ok_or(Error::BadParameter)?;
    drop(stream);
    register(display, copy.image.clone(), Some(Arc::new(copy)), Weak::new())
}

/// Copies each of a display's pixmaps one way, in the current context.
fn copy_pixmaps(display: Handle, copy: fn(&PixmapImage, &mut Stream) -> tachylite_gl::Result) {
    let list = with_session(display, |session| {
        Ok(Vec::from_iter(session.images.values().filter_map(|one| one.pixmap.clone())))
    });
    for pixmap in list.unwrap_or_default() {
        let copied = current::with_gl(|gl| pixmap.is_of(gl.stream()).then(|| copy(&pixmap, gl.stream())));
        if let Some(Err(error)) = copied.flatten() {
            log::error!("cannot copy a pixmap's EGLImage: {error}");
        }
    }
}

/// Lets images show what X has drawn to their pixmaps.
pub fn fetch_pixmaps() {
    copy_pixmaps(current::handles(System::Egl).display, PixmapImage::fetch);
}

/// Lets pixmaps show what GL has drawn to their images.
pub fn store_pixmaps() {
    copy_pixmaps(current::handles(System::Egl).display, PixmapImage::store);
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImage(
    display: Handle,
    context: Handle,
    source: i32,
    buffer: usize,
    list: AttributeList<isize>,
) -> Handle {
    call(c"eglCreateImage", display, 0, || create(display, context, source, buffer, attributes(list)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImageKHR(
    display: Handle,
    context: Handle,
    source: i32,
    buffer: usize,
    list: AttributeList<i32>,
) -> Handle {
    call(c"eglCreateImageKHR", display, 0, || create(display, context, source, buffer, attributes(list)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImage(display: Handle, image: Handle) -> Boolean {
    command(c"eglDestroyImage", image, || with_session(display, |session| session.images.remove(image)).map(drop))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImageKHR(display: Handle, image: Handle) -> Boolean {
    eglDestroyImage(display, image)
}
