//! Images that objects of any share group can have in common: `EGLImage`s (OES_EGL_image, EXT_EGL_image_storage).

use std::sync::Arc;

use tachylite_spec::Format;
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::{Image, Stream};

use crate::Result;
use crate::texture::object::StoreView;
use crate::texture::plan::Uses;
use crate::texture::store::StoredImage;

/// One 2D image with one sample. Its store is pinned, so every sibling keeps seeing the same texels.
#[derive(Clone)]
pub struct SharedImage(StoredImage);

impl SharedImage {
    pub fn new(image: StoredImage) -> Self {
        image.store().pin();
        Self(image)
    }

    /// A new image for a window system to fill, in its own order of channels if the device has that.
    pub fn for_window_system(stream: &mut Stream, format: Format, size: [u32; 2]) -> Result<Self> {
        StoredImage::allocate(stream, format, size, 0, Uses::COPIED_TO_WINDOW).map(Self::new)
    }

    /// The same texels, of which a texture sees only the colour.
    #[must_use]
    pub fn without_alpha(self) -> Self {
        let format = match self.0.format() {
            Format::Rgba8 => Format::Rgb8,
            Format::Srgb8Alpha8 => Format::Srgb8,
            _ => return self,
        };
        Self(self.0.store().level(self.0.level(), format).slice(self.0.first_slice()))
    }

    pub fn vulkan_image(&self) -> Arc<Image> {
        self.0.image()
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
