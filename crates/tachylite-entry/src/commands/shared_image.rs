//! OES_EGL_image and EXT_EGL_image_storage, and the table that gives their handles a meaning.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use tachylite_gl::commands::TextureRef;
use tachylite_gl::framebuffer::RenderbufferTarget;
use tachylite_gl::texture::{FixedRate, SharedImage};
use tachylite_gl::{Name, Result, error, require};
use tachylite_spec::texture::ImageTarget;

use super::Commands;
use super::texture::fixed_rate_in;
use crate::pointer::In;

/// Every `EGLImage` of the process, by its handle. EGL fills it.
pub fn shared_images() -> MutexGuard<'static, BTreeMap<usize, SharedImage>> {
    static IMAGES: Mutex<BTreeMap<usize, SharedImage>> = Mutex::new(BTreeMap::new());
    IMAGES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn find(handle: usize) -> Result<SharedImage> {
    shared_images().get(&handle).cloned().ok_or_else(|| error!(InvalidValue, "{handle:#x} is not an EGLImage"))
}

impl Commands<'_> {
    pub(crate) fn glEGLImageTargetTexture2DOES(&mut self, target: ImageTarget, image: usize) -> Result {
        self.gl.use_shared_image(TextureRef::Bound(target), &find(image)?, false)
    }

    pub(crate) fn glEGLImageTargetRenderbufferStorageOES(&mut self, _: RenderbufferTarget, image: usize) -> Result {
        self.gl.set_renderbuffer_image(&self.gl.bound_renderbuffer()?, &find(image)?)
    }

    pub(crate) fn glEGLImageTargetTexStorageEXT(&mut self, target: ImageTarget, image: usize, list: In<i32>) -> Result {
        self.image_storage(TextureRef::Bound(target), image, list)
    }

    pub(crate) fn glEGLImageTargetTextureStorageEXT(&mut self, texture: Name, image: usize, list: In<i32>) -> Result {
        self.image_storage(TextureRef::Named(texture), image, list)
    }

    fn image_storage(&mut self, texture: TextureRef, image: usize, attributes: In<i32>) -> Result {
        let (rate, image) = (fixed_rate_in(attributes)?, find(image)?);
        require!(!matches!(rate, FixedRate::BitsPerComponent(_)), InvalidValue, "an image's rate cannot be chosen");
        let is_allowed = rate == FixedRate::Any || image.fixed_rate() == FixedRate::None;
        require!(is_allowed, InvalidOperation, "the image is compressed at a fixed rate");
        self.gl.use_shared_image(texture, &image, true)
    }
}
