//! Making and using `EGLImage`s (OES_EGL_image, EXT_EGL_image_storage).

use tachylite_spec::texture::{ImageTarget, TextureTarget};

use super::address::{Addressed, TextureRef};
use crate::texture::SharedImage;
use crate::{Gl, Name, Result, error, require};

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
        Ok(self.texture_attachment(&texture, level, target.face().map(|face| face as u32))?.map(SharedImage::new))
    }

    /// `glEGLImageTargetTexture2DOES` and `glEGLImageTargetTexStorageEXT`. Makes a shared image a 2D texture's only
    /// level.
    pub fn use_shared_image(&mut self, texture: TextureRef, image: &SharedImage, is_immutable: bool) -> Result {
        let accepts = |target| match target {
            ImageTarget::Texture(target) => is_immutable || target == TextureTarget::D2,
            _ => false,
        };
        let Addressed { texture, target } = self.address(texture, accepts)?;
        require!(target == TextureTarget::D2.into(), InvalidOperation, "a 2D image cannot become a {target} texture");
        self.check_same_device(image)?;
        if is_immutable && texture.name().is_zero() {
            return Err(error!(InvalidOperation, "the default texture cannot be made immutable"));
        }
        self.adopt_storage(&texture, image.view(), is_immutable)
    }

    pub(crate) fn check_same_device(&self, image: &SharedImage) -> Result {
        let is_ours = std::sync::Arc::ptr_eq(image.image().image().device(), self.stream.device());
        require!(is_ours, InvalidOperation, "the image belongs to another device");
        Ok(())
    }
}
