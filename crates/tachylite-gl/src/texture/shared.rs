//! Images that objects of any share group can have in common: `EGLImage`s (OES_EGL_image, EXT_EGL_image_storage).

use std::sync::Arc;

use tachylite_spec::Format;
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::external::DmaBuf;
use tachylite_vulkan::{self as vulkan, Device, Image, Stream, vk};

use super::{DrmFormat, FixedRate, Store, StoreView, StoredImage, Uses, YuvEncoding};
use crate::Result;

/// One 2D image with one sample. Its store is pinned, so every sibling keeps seeing the same texels.
#[derive(Clone)]
pub struct SharedImage {
    /// For YUV, the image that has Y.
    image: StoredImage,
    yuv: Option<Arc<Yuv>>,
    /// What it was imported from.
    source: Option<(&'static DrmFormat, DmaBuf)>,
}

/// Where the components of a YUV image are.
pub(crate) struct Yuv {
    pub luma: vk::ComponentSwizzle,
    pub chroma: [(StoreView, vk::ComponentSwizzle); 2],
    pub encoding: YuvEncoding,
}

impl SharedImage {
    pub fn new(image: StoredImage) -> Self {
        image.store().pin();
        Self { image, yuv: None, source: None }
    }

    /// The texels of a dma-buf, which has as many planes as its format and modifier call for.
    pub fn import(
        device: &Arc<Device>,
        (format, size): (&'static DrmFormat, [u32; 2]),
        dma_buf: DmaBuf,
        encoding: YuvEncoding,
    ) -> vulkan::Result<Self> {
        let mut stores = Vec::new();
        for (part, desc) in format.parts.iter().zip(format.images(size, device)) {
            let actual = part.actual().ok_or(vulkan::Error::Unsupported("this format"))?;
            let planes = if format.parts.len() == 1 {
                Some(&dma_buf.planes[..])
            } else {
                dma_buf.planes.get(part.plane..=part.plane)
            };
            let planes = planes.ok_or(vulkan::Error::BadImport("a plane is missing"))?.to_vec();
            let image = Image::import_dma_buf(device, &desc, &DmaBuf { modifier: dma_buf.modifier, planes })?;
            stores.push(Store::adopt(image, actual));
        }
        let whole = |(part, channel): (usize, _)| (StoreView::whole(stores[part].clone(), TextureTarget::D2), channel);
        let encoding = YuvEncoding { is_16_bit: format.gl_format() == Format::R16, ..encoding };
        let yuv = format.yuv.map(|[(_, luma), cb, cr]| Arc::new(Yuv { luma, chroma: [cb, cr].map(whole), encoding }));
        Ok(Self { image: stores[0].level(0, format.gl_format()), yuv, source: Some((format, dma_buf)) })
    }

    /// The format and the planes that it has as a dma-buf, and whether anyone else has that already.
    pub fn as_dma_buf(&self) -> Option<(&'static DrmFormat, DmaBuf, bool)> {
        if let Some((format, dma_buf)) = self.source.clone() {
            return Some((format, dma_buf, true));
        }
        let image = self.vulkan_image();
        Some((DrmFormat::of(self.image.actual())?, image.describe_dma_buf().ok()?, image.dma_buf().is_some()))
    }

    pub fn fixed_rate(&self) -> FixedRate {
        self.image.store().fixed_rate()
    }

    pub(crate) fn yuv(&self) -> Option<&Arc<Yuv>> {
        self.yuv.as_ref()
    }

    /// A new image for a window system to fill, in its own order of channels if the device has that.
    pub fn for_window_system(stream: &mut Stream, format: Format, size: [u32; 2]) -> Result<Self> {
        StoredImage::allocate(stream, format, size, 0, Uses::COPIED_TO_WINDOW).map(Self::new)
    }

    /// The same texels, of which a texture sees only the colour.
    #[must_use]
    pub fn without_alpha(self) -> Self {
        let format = match self.image.format() {
            Format::Rgba8 => Format::Rgb8,
            Format::Srgb8Alpha8 => Format::Srgb8,
            _ => return self,
        };
        Self { image: self.image.store().level(self.image.level(), format).slice(self.image.first_slice()), ..self }
    }

    pub fn vulkan_image(&self) -> Arc<Image> {
        self.image.image()
    }

    pub(crate) fn image(&self) -> &StoredImage {
        &self.image
    }

    pub(crate) fn view(&self) -> StoreView {
        StoreView {
            store: self.image.store().clone(),
            target: TextureTarget::D2,
            format: self.image.format(),
            first_level: self.image.level(),
            levels: 1,
            first_layer: self.image.first_slice(),
            layers: 1,
        }
    }
}
