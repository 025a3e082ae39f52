//! Making and using `EGLImage`s (OES_EGL_image, EXT_EGL_image_storage), and binding a window system's buffers.

use tachylite_spec::texture::{Extent, ImageTarget, TextureTarget};
use tachylite_vulkan::Feature;

use super::address::{Addressed, TextureRef};
use crate::texture::{Level, SharedImage, StoreView, StoredImage, Texture, Uses, is_attachable};
use crate::{Gl, Name, Object, Result, error, require};

impl Gl<'_> {
    /// Shares a level of a 2D texture or of a cube map's face, or gives `None` if the texture has no such level.
    pub fn share_texture_level(&mut self, name: Name, target: ImageTarget, level: u32) -> Result<Option<SharedImage>> {
        let texture = self.objects.textures.get(name)?;
        let (actual, levels) = (texture.borrow().target(), texture.borrow().level_range());
        require!(actual == target.texture_target(), InvalidOperation, "texture {} is a {actual} texture", name.0);
        let is_complete = texture.borrow().is_mipmap_complete();
        require!(level == 0 || is_complete, InvalidOperation, "level {level} belongs to an incomplete texture");
        if is_complete {
            // Gathering later would move the level away from its siblings.
            self.gather_levels(&texture, levels)?;
        }
        let layer = target.face().map(|face| face as u32);
        let Some(mut image) = self.texture_attachment(&texture, level, layer)? else { return Ok(None) };
        let is_alone =
            !texture.borrow().is_immutable() && level == 0 && layer.is_none() && texture.borrow().level(0, 1).is_none();
        if is_alone
            && image.store().desc().levels > 1
            && self.stream.device().has(Feature::DmaBuf)
            && is_attachable(image.format(), self.capabilities())
        {
            // The room that was left for mipmaps would keep it from becoming a dma-buf.
            let [width, height, _] = image.size();
            let alone = StoredImage::allocate(self.stream, image.format(), [width, height], 0, Uses::empty())?;
            alone.copy_all_from(self.stream, &image)?;
            let described = texture.borrow().level(0, 0).unwrap_or(Level::new(image.format(), image.size().into()));
            texture.borrow_mut().adopt_level(StoreView::whole(alone.store().clone(), TextureTarget::D2), described);
            image = alone;
        }
        self.share(image).map(Some)
    }

    /// A pinned image cannot be moved, so this is the time to make it one that can be exported.
    pub(crate) fn share(&mut self, image: StoredImage) -> Result<SharedImage> {
        image.store().make_exportable(self.stream)?;
        self.texture_storage_changed();
        Ok(SharedImage::new(image))
    }

    /// `glEGLImageTargetTexture2DOES` and `glEGLImageTargetTexStorageEXT`. Makes a shared image the only level of a 2D
    /// or external texture.
    pub fn use_shared_image(&mut self, texture: TextureRef, image: &SharedImage, is_immutable: bool) -> Result {
        let accepts = |target| match target {
            ImageTarget::Texture(target) => {
                is_immutable || matches!(target, TextureTarget::D2 | TextureTarget::External)
            }
            _ => false,
        };
        let Addressed { texture, target } = self.address(texture, accepts)?;
        let (target, kind) = (target.texture_target(), if image.yuv().is_some() { "YUV" } else { "2D" });
        let fits = target == TextureTarget::External || (target == TextureTarget::D2 && image.yuv().is_none());
        require!(fits, InvalidOperation, "a {kind} image cannot become a {target} texture");
        self.check_same_device(image)?;
        if is_immutable && texture.name().is_zero() {
            return Err(error!(InvalidOperation, "the default texture cannot be made immutable"));
        }
        self.adopt_storage(&texture, StoreView { target, ..image.view() }, is_immutable)?;
        texture.borrow_mut().yuv = image.yuv().cloned();
        Ok(())
    }

    /// `eglBindTexImage` and `glXBindTexImageEXT`. Makes an image the only level of the texture that is bound to a 2D or
    /// rectangle target, and gives that texture's name.
    pub fn bind_surface_image(&mut self, target: TextureTarget, image: &SharedImage) -> Result<Name> {
        let Addressed { texture, .. } = self.address(TextureRef::Bound(target.into()), |_| true)?;
        self.check_same_device(image)?;
        self.adopt_storage(&texture, StoreView { target, ..image.view() }, false)?;
        Ok(texture.name())
    }

    /// Whether a texture has been neither deleted nor specified again since [`Self::bind_surface_image`].
    pub fn has_surface_image(&self, target: TextureTarget, name: Name, image: &SharedImage) -> bool {
        self.holder_of(target, name, image).is_some()
    }

    /// `eglReleaseTexImage` and `glXReleaseTexImageEXT`. Leaves the texture empty, if it still has the image.
    pub fn release_surface_image(&mut self, target: TextureTarget, name: Name, image: &SharedImage) -> Result {
        let Some(texture) = self.holder_of(target, name, image) else { return Ok(()) };
        let empty = Level::new(image.image().format(), Extent::new(0, 0, 1));
        texture.borrow_mut().define_level(self.stream, self.profile.api, 0, 0, empty)?;
        self.texture_storage_changed();
        Ok(())
    }

    fn holder_of(&self, target: TextureTarget, name: Name, image: &SharedImage) -> Option<Object<Texture>> {
        let default = || self.state.textures.default_texture(target).clone();
        let texture = self.objects.textures.get_or_none(name).ok()?.unwrap_or_else(default);
        let first_level = texture.borrow().face_image(0, 0)?;
        (first_level.store() == image.image().store()).then_some(texture)
    }

    pub(crate) fn check_same_device(&self, image: &SharedImage) -> Result {
        let is_ours = std::sync::Arc::ptr_eq(image.image().image().device(), self.stream.device());
        require!(is_ours, InvalidOperation, "the image belongs to another device");
        Ok(())
    }
}
