//! Images that objects of any share group can have in common: `EGLImage`s (OES_EGL_image, EXT_EGL_image_storage).

use tachylite_spec::texture::TextureTarget;

use crate::texture::object::StoreView;
use crate::texture::store::StoredImage;

/// One 2D image with one sample. Its store is pinned, so every sibling keeps seeing the same texels.
#[derive(Clone)]
pub struct SharedImage(StoredImage);

impl SharedImage {
    pub(crate) fn new(image: StoredImage) -> Self {
        image.store().pin();
        Self(image)
    }

    pub(crate) fn image(&self) -> &StoredImage {
        &self.0
    }

    pub(crate) fn view(&self) -> StoreView {
        StoreView {
            store: self.0.store().clone(),
            target: TextureTarget::D2,
            format: self.0.format(),
            first_level: self.0.level(),
            levels: 1,
            first_layer: self.0.first_slice(),
            layers: 1,
        }
    }
}
