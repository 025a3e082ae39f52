//! `EGLImage`s made from textures and renderbuffers (section 3.9).

use tachylite_entry::shared_images;
use tachylite_gl::texture::SharedImage;
use tachylite_gl::{ErrorCode, Gl, Name};
use tachylite_spec::texture::ImageTarget;
use tachylite_spec::{GlEnum, gl};

use super::display::with_session;
use super::enums::*;
use super::{Attributes, Boolean, Error, Handle, Result, attributes, call, command};
use crate::ffi::AttributeList;

/// Keeps a handle known to GL. Its siblings keep the texels for as long as they need them.
pub struct EglImage(Handle);

impl Drop for EglImage {
    fn drop(&mut self) {
        let image = shared_images().remove(&self.0);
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
    let image = context.in_share_group(|gl| share(gl, source, name, level))?;
    with_session(display, |session| {
        let handle = session.images.insert_with(EglImage);
        shared_images().insert(handle, image);
        Ok(handle)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImage(
    display: Handle,
    context: Handle,
    source: i32,
    buffer: usize,
    list: AttributeList<isize>,
) -> Handle {
    call(0, || create(display, context, source, buffer, attributes(list)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglCreateImageKHR(
    display: Handle,
    context: Handle,
    source: i32,
    buffer: usize,
    list: AttributeList<i32>,
) -> Handle {
    call(0, || create(display, context, source, buffer, attributes(list)))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImage(display: Handle, image: Handle) -> Boolean {
    command(|| with_session(display, |session| session.images.remove(image)).map(drop))
}

#[unsafe(no_mangle)]
pub extern "C" fn eglDestroyImageKHR(display: Handle, image: Handle) -> Boolean {
    eglDestroyImage(display, image)
}
