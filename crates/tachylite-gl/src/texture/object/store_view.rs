//! A range of a store's levels and layers, seen as a texture.

use std::ops::RangeInclusive;

use tachylite_spec::Format;
use tachylite_spec::texture::{Extent, TextureTarget};
use tachylite_vulkan::{IDENTITY_SWIZZLE, Subresources, ViewDesc, vk};

use crate::texture::{ActualFormat, Store, StoredImage};

/// Some levels and layers of a [`Store`], with the target and format that they are used in.
#[derive(Clone)]
pub struct StoreView {
    pub store: Store,
    pub target: TextureTarget,
    pub format: Format,
    pub first_level: u32,
    pub levels: u32,
    pub first_layer: u32,
    pub layers: u32,
}

impl StoreView {
    /// All of a store, in its own format.
    pub fn whole(store: Store, target: TextureTarget) -> Self {
        let (desc, format) = (store.desc(), store.format().intended);
        Self { store, target, format, first_level: 0, levels: desc.levels, first_layer: 0, layers: desc.layers }
    }

    /// Fewer of the levels, counted from this view's first, if it has them all.
    pub fn with_levels(&self, levels: RangeInclusive<u32>) -> Option<Self> {
        let (first, last) = levels.into_inner();
        let is_within = first <= last && last < self.levels;
        is_within.then(|| Self { first_level: self.first_level + first, levels: last - first + 1, ..self.clone() })
    }

    /// The size of a level as GL states it.
    pub fn extent(&self, level: u32) -> Extent {
        let vk::Extent3D { width, height, depth } = self.store.desc().level_extent(self.first_level + level);
        self.target.stack(Extent::new(width, height, depth), self.layers)
    }

    /// One level, with all its faces, layers or depth.
    pub fn image(&self, level: u32) -> StoredImage {
        let image = self.store.level(self.first_level + level, self.format);
        if self.target == TextureTarget::D3 { image } else { image.into_slices(self.first_layer, self.layers) }
    }

    /// One face of a cube map's level. For any other target, the whole level.
    pub fn face(&self, face: u32, level: u32) -> StoredImage {
        if self.target == TextureTarget::CubeMap { self.image(level).into_slices(face, 1) } else { self.image(level) }
    }

    pub fn actual(&self) -> ActualFormat {
        self.store.format_as(self.format)
    }

    /// The Vulkan view of exactly this range, with no swizzle.
    pub fn view_desc(&self, usage: vk::ImageUsageFlags) -> ViewDesc {
        let actual = self.actual();
        let range = Subresources {
            aspects: actual.aspects(),
            base_level: self.first_level,
            levels: self.levels,
            base_layer: self.first_layer,
            layers: self.layers,
        };
        let view_type = view_type(match (self.target, self.store.desc().image_type) {
            (TextureTarget::D1, vk::ImageType::TYPE_2D) => TextureTarget::D2,
            (TextureTarget::D1Array, vk::ImageType::TYPE_2D) => TextureTarget::D2Array,
            (target, _) => target,
        });
        ViewDesc { view_type, format: actual.vk, swizzle: IDENTITY_SWIZZLE, range, usage }
    }
}

pub(crate) fn view_type(target: TextureTarget) -> vk::ImageViewType {
    match target {
        TextureTarget::D1 => vk::ImageViewType::TYPE_1D,
        TextureTarget::D1Array => vk::ImageViewType::TYPE_1D_ARRAY,
        TextureTarget::D2Array | TextureTarget::D2MultisampleArray => vk::ImageViewType::TYPE_2D_ARRAY,
        TextureTarget::CubeMap => vk::ImageViewType::CUBE,
        TextureTarget::CubeMapArray => vk::ImageViewType::CUBE_ARRAY,
        TextureTarget::D3 => vk::ImageViewType::TYPE_3D,
        _ => vk::ImageViewType::TYPE_2D,
    }
}
