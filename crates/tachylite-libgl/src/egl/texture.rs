//! A pbuffer's colour buffer as a texture (section 3.6). The two share one image.

use tachylite_gl::texture::SharedImage;
use tachylite_gl::{ErrorCode, Name};
use tachylite_spec::texture::TextureTarget;

use super::enums::*;
use super::surface::{EglSurface, Kind, with_surface};
use super::{Boolean, Error, Handle, Result, command};
use crate::winsys::current::{self, System};

/// The texture that a pbuffer was last bound to. Deleting or specifying that again releases it too.
#[derive(Clone)]
pub struct BoundTexture {
    name: Name,
    image: SharedImage,
}

fn check(surface: &EglSurface, buffer: i32) -> Result<()> {
    Error::BadParameter.unless(buffer == BACK_BUFFER)?;
    Error::BadSurface.unless(surface.kind == Kind::Pbuffer)?;
    Error::BadMatch.unless(surface.settings.texture_format != NO_TEXTURE)
}

/// Does nothing without a current context.
fn with_gl<T>(work: impl FnOnce(&mut tachylite_gl::Gl) -> tachylite_gl::Result<T>) -> Result<Option<T>> {
    let outcome = current::binding(System::Egl).and_then(|_| current::with_gl(work)).transpose();
    outcome.map_err(|error| if error.code() == ErrorCode::OutOfMemory { Error::BadAlloc } else { Error::BadMatch })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglBindTexImage(display: Handle, handle: Handle, buffer: i32) -> Boolean {
    command(c"eglBindTexImage", handle, || {
        let (drawable, format, last) = with_surface(display, handle, |surface| {
            check(surface, buffer)?;
            Ok((surface.drawable.clone(), surface.settings.texture_format, surface.texture.clone()))
        })?;
        if let Some(BoundTexture { name, image }) = last {
            let is_bound = with_gl(|gl| Ok(gl.has_surface_image(TextureTarget::D2, name, &image)))?;
            Error::BadAccess.unless(is_bound != Some(true))?;
        }
        let bound = with_gl(|gl| {
            let image = drawable.shared_color(gl.stream())?;
            let image = if format == TEXTURE_RGB { image.without_alpha() } else { image };
            gl.bind_surface_image(TextureTarget::D2, &image).map(|name| BoundTexture { name, image })
        })?;
        with_surface(display, handle, |surface| {
            surface.texture = bound.or(surface.texture.take());
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn eglReleaseTexImage(display: Handle, handle: Handle, buffer: i32) -> Boolean {
    command(c"eglReleaseTexImage", handle, || {
        let bound = with_surface(display, handle, |surface| check(surface, buffer).map(|()| surface.texture.take()))?;
        let Some(BoundTexture { name, image }) = bound else { return Ok(()) };
        with_gl(|gl| gl.release_surface_image(TextureTarget::D2, name, &image)).map(drop)
    })
}
