//! Creating and clearing images.

use std::sync::Arc;

use ash::vk;

use super::{Stream, Use};
use crate::command::{Operation, Transfer};
use crate::error::require;
use crate::format::{self, Numeric};
use crate::resource::Roles;
use crate::track::{Access, ImageAccess};
use crate::{Image, ImageDesc, InitialTexel, Region, Result, Subresources};

/// Renaming holds two copies of an image for a while.
const LARGEST_RENAMED: u64 = 16 << 20;

/// What an image or attachment is cleared to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ClearValue {
    /// Linear, even for an sRGB format.
    Float([f32; 4]),
    Signed([i32; 4]),
    Unsigned([u32; 4]),
    DepthStencil {
        depth: f32,
        stencil: u32,
    },
}

impl ClearValue {
    pub(crate) fn initial(image: &Image) -> Self {
        let format = image.desc().format;
        let alpha = u8::from(image.initial == InitialTexel::OpaqueBlack);
        match (format::aspects(format), format::numeric(format)) {
            (vk::ImageAspectFlags::COLOR, Numeric::Float) => Self::Float([0.0, 0.0, 0.0, alpha.into()]),
            (vk::ImageAspectFlags::COLOR, _) => Self::Unsigned([0, 0, 0, alpha.into()]),
            _ => Self::DepthStencil { depth: 0.0, stencil: 0 },
        }
    }

    pub(crate) fn raw(self) -> vk::ClearValue {
        match self {
            Self::Float(float32) => vk::ClearValue { color: vk::ClearColorValue { float32 } },
            Self::Signed(int32) => vk::ClearValue { color: vk::ClearColorValue { int32 } },
            Self::Unsigned(uint32) => vk::ClearValue { color: vk::ClearColorValue { uint32 } },
            Self::DepthStencil { depth, stencil } => {
                let depth = if depth.is_nan() { 0.0 } else { depth.clamp(0.0, 1.0) };
                vk::ClearValue { depth_stencil: vk::ClearDepthStencilValue { depth, stencil } }
            }
        }
    }
}

impl Stream {
    /// An image with its memory, which reads as `initial` until it is written.
    #[inline]
    pub fn create_image(&mut self, desc: &ImageDesc, initial: InitialTexel) -> Result<Arc<Image>> {
        self.create_fixed_rate_image(desc, initial, vk::ImageCompressionFixedRateFlagsEXT::NONE)
    }

    /// The same, compressed at `rate` unless that is none. It is one of [`Device::fixed_rates`](crate::Device::fixed_rates).
    #[inline]
    pub fn create_fixed_rate_image(
        &mut self,
        desc: &ImageDesc,
        initial: InitialTexel,
        rate: vk::ImageCompressionFixedRateFlagsEXT,
    ) -> Result<Arc<Image>> {
        self.keep_to_budget()?;
        let image = self.retrying(|device| Image::new(device, desc, initial, rate).map(Arc::new))?;
        self.load.allocated += image.memory_size();
        Ok(image)
    }

    /// A blank twin of an image that is about to be overwritten whole, if writing the old one would end the render pass.
    pub fn rename_image(&mut self, image: &Arc<Image>) -> Option<Arc<Image>> {
        let is_worthwhile = self.is_in_pass(&image.usage)
            && image.usage.roles() == Roles::READ
            && (1..=LARGEST_RENAMED).contains(&image.memory_size());
        is_worthwhile.then(|| self.create_image(image.desc(), image.initial).ok())?
    }

    /// Clears whole subresources of an uncompressed image.
    pub fn clear_image(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        image.check_subresources(range)?;
        image.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        require(!format::is_compressed(image.desc().format), "a compressed image cannot be cleared")?;
        let is_color = range.aspects == vk::ImageAspectFlags::COLOR;
        require(is_color != matches!(value, ClearValue::DepthStencil { .. }), "the value does not suit the image")?;
        self.keep_to_budget()?;
        if range.aspects == format::aspects(image.desc().format) {
            self.run_deferred_clears(image, range, |deferred| !range.contains(deferred))?;
        } else {
            self.initialize(image, range)?;
        }
        self.record_clear(image, range, value)?;
        image.state().contents.set_blank(range, false);
        Ok(())
    }

    pub(super) fn record_clear(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        let level = image.desc().level_region(range.base_level);
        let region = Region { aspects: range.aspects, base_layer: range.base_layer, layers: range.layers, ..level };
        let write = match range.levels {
            1 => image.transfer_to(&region),
            _ => {
                ImageAccess { discards: image.is_covered_by(&region), ..image.transfer(Access::TRANSFER_WRITE, range) }
            }
        };
        let clear = Transfer::ClearImage((image.raw(), write.layout), range.into(), value.raw());
        self.schedule(&mut [Use::Image(image, write)])?.push_operation(Operation::Transfer(clear));
        Ok(())
    }
}
