//! One level of a store, as a texture, view, renderbuffer or window sees it.

use std::sync::Arc;

use tachylite_spec::texture::{StorageRequest, TextureTarget};
use tachylite_spec::{Api, Format};
use tachylite_vulkan::{Image, ImageView, Region, Stream, ViewDesc, vk};

use super::{Area, Store};
use crate::Result;
use crate::texture::plan::{ActualFormat, ImagePlan, Uses, aspects};

/// A run of slices in one level of a [`Store`], read in some format. A slice is a layer, a face or one step in depth.
#[derive(Clone, PartialEq)]
pub struct StoredImage {
    pub(super) store: Store,
    format: Format,
    pub(super) level: u32,
    pub(super) first_slice: u32,
    size: [u32; 3],
    /// Whether the slices are depth and not layers.
    is_volume: bool,
}

impl StoredImage {
    pub(super) fn new(store: Store, level: u32, format: Format) -> Self {
        let desc = store.desc();
        let is_volume = desc.image_type == vk::ImageType::TYPE_3D;
        let vk::Extent3D { width, height, depth } = desc.level_extent(level);
        Self { store, format, level, first_slice: 0, size: [width, height, depth * desc.layers], is_volume }
    }

    /// An image of its own to draw to, as a renderbuffer or a window has. `samples` is 0 for none, and is rounded up.
    pub fn allocate(
        stream: &mut Stream,
        format: Format,
        [width, height]: [u32; 2],
        samples: u32,
        uses: Uses,
    ) -> Result<Self> {
        Self::allocate_layers(stream, format, [width, height, 1], samples, uses)
    }

    pub fn allocate_layers(
        stream: &mut Stream,
        format: Format,
        size: [u32; 3],
        samples: u32,
        uses: Uses,
    ) -> Result<Self> {
        let target = match (samples, size[2]) {
            (0, 1) => TextureTarget::D2,
            (0, _) => TextureTarget::D2Array,
            (_, 1) => TextureTarget::D2Multisample,
            _ => TextureTarget::D2MultisampleArray,
        };
        let request = StorageRequest { target, format, extent: size.into(), levels: 1, samples };
        let plan =
            ImagePlan::for_request(request, api_with(format), uses | Uses::ATTACHMENT, stream.device().capabilities())?;
        Ok(Store::allocate(stream, plan)?.level(0, format))
    }

    /// Some of the slices.
    pub fn into_slices(self, first: u32, count: u32) -> Self {
        let [width, height, slices] = self.size;
        assert!(first.checked_add(count).is_some_and(|end| end <= slices), "the image lacks the slices");
        Self { first_slice: self.first_slice + first, size: [width, height, count], ..self }
    }

    pub fn slice(&self, index: u32) -> Self {
        self.clone().into_slices(index, 1)
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    /// The Vulkan image that holds the texels now.
    pub fn image(&self) -> Arc<Image> {
        self.store.image()
    }

    /// The format that the program sees.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The format that the texels are read in. For a view, this is not the format of [`image`](Self::image).
    pub fn actual(&self) -> ActualFormat {
        self.store.format_as(self.format)
    }

    /// Whether Vulkan's blits, resolves and clears, which go by the image's own format, would misread the texels.
    pub fn is_reinterpreted(&self) -> bool {
        self.actual().vk != self.store.format().vk
    }

    /// The level within [`image`](Self::image).
    pub fn level(&self) -> u32 {
        self.level
    }

    /// The first layer or depth slice within [`image`](Self::image).
    pub fn first_slice(&self) -> u32 {
        self.first_slice
    }

    /// Width, height and slices.
    pub fn size(&self) -> [u32; 3] {
        self.size
    }

    pub fn whole(&self) -> Area {
        Area::whole(self.size)
    }

    /// The sample count as GL reports it: 0 for a single sample.
    pub fn samples(&self) -> u32 {
        match self.store.desc().samples {
            vk::SampleCountFlags::TYPE_1 => 0,
            samples => samples.as_raw(),
        }
    }

    /// Where an area, which lies in the image, is in [`image`](Self::image). It has all the aspects that GL sees.
    pub fn region(&self, area: Area) -> Region {
        let Area { offset: [x, y, z], size: [width, height, slices] } = area;
        let first = self.first_slice + z.cast_unsigned();
        let (base_layer, layers, z, depth) =
            if self.is_volume { (0, 1, first.cast_signed(), slices) } else { (first, slices, 0, 1) };
        Region {
            aspects: aspects(self.format),
            level: self.level,
            base_layer,
            layers,
            offset: vk::Offset3D { x, y, z },
            extent: vk::Extent3D { width, height, depth },
        }
    }

    /// A view to draw to. An sRGB format is drawn to as a linear one unless `encode_srgb` is set.
    pub fn attachment_view(&self, encode_srgb: bool) -> Result<ImageView> {
        let image = self.image();
        let mut view = ViewDesc::attachment(image.desc(), self.level, self.first_slice, self.size[2]);
        if self.store.has_mutable_format() {
            view.format = self.actual().vk_with_srgb(encode_srgb);
        }
        Ok(image.view(&view)?)
    }
}

/// An API that has `format`, for storage that the layer asks for itself.
fn api_with(format: Format) -> Api {
    if format.info().exists_in(Api::Compatibility) { Api::Compatibility } else { Api::Es }
}
