//! GLX_EXT_texture_from_pixmap. Binding copies the pixmap.

use std::sync::Arc;

use parking_lot::Mutex;
use tachylite_gl::{ErrorCode, Gl, Name};
use tachylite_spec::texture::TextureTarget;

use super::display::with_state;
use super::drawable::Kind;
use super::enums::*;
use super::error::Request as Op;
use super::{Display, Error, Result, Xid, call};
use crate::ffi::{AttributeList, Attributes};
use crate::winsys::current::{self, System};
use crate::winsys::{Drawable, PixmapImage, x11};

/// How a `GLXPixmap` serves as a texture.
#[derive(Clone)]
pub struct PixmapTexture {
    pub format: i32,
    pub target: i32,
    copy: Arc<Mutex<Option<Snapshot>>>,
}

struct Snapshot {
    image: PixmapImage,
    /// The texture that has it now, and the context that bound it.
    holder: Option<(Name, usize)>,
    /// Whether the program binds it again when X has drawn, as the extension asks.
    is_rebound: bool,
}

impl Default for PixmapTexture {
    fn default() -> Self {
        Self { format: TEXTURE_FORMAT_NONE, target: TEXTURE_2D, copy: Arc::default() }
    }
}

impl PixmapTexture {
    pub fn parse(attributes: impl Attributes) -> Result<Self> {
        let mut texture = Self::default();
        for (name, value) in attributes {
            match (name, value) {
                (TEXTURE_FORMAT, TEXTURE_FORMAT_NONE | TEXTURE_FORMAT_RGB | TEXTURE_FORMAT_RGBA) => {
                    texture.format = value
                }
                (TEXTURE_TARGET, TEXTURE_2D | TEXTURE_RECTANGLE) => texture.target = value,
                (TEXTURE_TARGET, TEXTURE_1D) => return Err(Error::Config),
                (TEXTURE_FORMAT | TEXTURE_TARGET, _) => return Err(Error::Value),
                _ => {}
            }
        }
        Ok(texture)
    }

    fn gl_target(&self) -> TextureTarget {
        if self.target == TEXTURE_RECTANGLE { TextureTarget::Rectangle } else { TextureTarget::D2 }
    }

    fn bind(&self, gl: &mut Gl, drawable: &Arc<Drawable>, mut pixmap: x11::Drawable) -> tachylite_gl::Result {
        if drawable.is_drawn_to_by(gl) {
            gl.flush()?;
        }
        let mut copy = self.copy.lock();
        copy.take_if(|copy| !copy.image.is_of(gl.stream()));
        if let Some(copy) = &mut *copy {
            copy.is_rebound = true;
            copy.image.fetch(gl.stream())?;
        } else {
            pixmap.ignores_alpha = self.format == TEXTURE_FORMAT_RGB;
            *copy =
                PixmapImage::new(gl.stream(), pixmap)?.map(|image| Snapshot { image, holder: None, is_rebound: false });
        }
        let Some(copy) = &mut *copy else { return Ok(()) };
        let name = gl.bind_surface_image(self.gl_target(), &copy.image.image)?;
        copy.holder = Some((name, current::handles(System::Glx).context));
        Ok(())
    }

    fn release(&self, gl: &mut Gl) -> tachylite_gl::Result {
        let mut copy = self.copy.lock();
        let Some(((name, _), copy)) = copy.as_mut().and_then(|copy| Some((copy.holder.take()?, copy))) else {
            return Ok(());
        };
        gl.release_surface_image(self.gl_target(), name, &copy.image.image)
    }

    fn refresh(&self, gl: &mut Gl) -> tachylite_gl::Result {
        let (copy, context) = (self.copy.lock(), current::handles(System::Glx).context);
        let is_stale = |copy: &&Snapshot| !copy.is_rebound && copy.holder.is_some_and(|(_, binder)| binder == context);
        copy.as_ref().filter(is_stale).map_or(Ok(()), |copy| copy.image.fetch(gl.stream()))
    }
}

/// Copies the pixmaps that are bound again. The extension leaves what X draws meanwhile undefined, but on the big drivers
/// it shows, and some compositors bind each window only once.
pub fn refresh_bound_pixmaps(display: Display) {
    let textures = with_state(display, |state| {
        let bindable = state.drawables.values().filter(|entry| entry.texture.format != TEXTURE_FORMAT_NONE);
        Ok(Vec::from_iter(bindable.map(|entry| entry.texture.clone())))
    });
    for texture in textures.unwrap_or_default() {
        if let Some(Err(error)) = current::with_gl(|gl| texture.refresh(gl)) {
            log::error!("cannot read a pixmap: {error}");
        }
    }
}

fn find(display: Display, pixmap: Xid, buffer: i32) -> Result<(PixmapTexture, Arc<Drawable>)> {
    let entry = with_state(display, |state| {
        state.drawables.get(&pixmap).filter(|entry| entry.kind == Kind::Pixmap).cloned().ok_or(Error::Pixmap(pixmap))
    })?;
    // A pixmap has no other buffer.
    Error::Value.unless(buffer == FRONT_LEFT)?;
    Error::Match.unless(entry.texture.format != TEXTURE_FORMAT_NONE)?;
    Ok((entry.texture, entry.drawable))
}

fn with_gl(work: impl FnOnce(&mut Gl) -> tachylite_gl::Result) -> Result<()> {
    let outcome = current::binding(System::Glx).and_then(|_| current::with_gl(work)).ok_or(Error::ContextState)?;
    outcome.map_err(|error| if error.code() == ErrorCode::OutOfMemory { Error::Alloc } else { Error::Match })
}

#[unsafe(no_mangle)]
pub extern "C" fn glXBindTexImageEXT(display: Display, pixmap: Xid, buffer: i32, _: AttributeList<i32>) {
    call(display, Op::VendorPrivate, || {
        let (texture, drawable) = find(display, pixmap, buffer)?;
        let native = drawable.x11().ok_or(Error::Pixmap(pixmap))?;
        with_gl(|gl| texture.bind(gl, &drawable, native))
    });
}

#[unsafe(no_mangle)]
pub extern "C" fn glXReleaseTexImageEXT(display: Display, pixmap: Xid, buffer: i32) {
    call(display, Op::VendorPrivate, || {
        let (texture, _) = find(display, pixmap, buffer)?;
        current::binding(System::Glx).map_or(Ok(()), |_| with_gl(|gl| texture.release(gl)))
    });
}
