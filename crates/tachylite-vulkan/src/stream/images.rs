//! Creating, clearing and exporting images.

use std::sync::Arc;

use ash::vk;

use super::{Access, Stream};
use crate::error::require;
use crate::format::{self, Numeric};
use crate::resource::HostAccess;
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
        self.keep_to_budget()?;
        let image = match self.spares.take_image(desc, initial, self.oldest_batch()) {
            Some(spare) => spare,
            None => self.retrying(|device| Image::new(device, desc, initial))?,
        };
        self.batch.load.bytes += image.memory_size();
        Ok(image)
    }

    /// Says that the caller is letting go of an image. It may serve as a new one once everyone else has too.
    #[inline]
    pub fn retire_image(&mut self, image: &Arc<Image>) {
        self.spares.offer_image(image);
    }

    /// A blank twin of an image that is about to be overwritten whole, if writing that would be cheaper: the device is
    /// still reading the old one, so a write would end the render pass or need staging.
    pub fn rename_image(&mut self, image: &Arc<Image>) -> Option<Arc<Image>> {
        let is_in_open_pass = image.usage.pass.get() == self.barriers.open_pass;
        let is_worthwhile = !self.is_done(image.usage.batch.get())
            && (is_in_open_pass || image.host_access != HostAccess::None)
            && image.usage.write_pass.get() == 0
            && (1..=LARGEST_RENAMED).contains(&image.memory_size());
        let twin = is_worthwhile.then(|| self.create_image(image.desc(), image.initial).ok())??;
        self.retire_image(image);
        Some(twin)
    }

    /// Clears whole subresources of an uncompressed image.
    pub fn clear_image(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        image.check_subresources(range)?;
        image.check_usage(vk::ImageUsageFlags::TRANSFER_DST)?;
        require(!format::is_compressed(image.desc().format), "a compressed image cannot be cleared")?;
        let is_color = range.aspects == vk::ImageAspectFlags::COLOR;
        require(is_color != matches!(value, ClearValue::DepthStencil { .. }), "the value does not suit the image")?;
        self.keep_to_budget()?;
        if range.aspects != format::aspects(image.desc().format) {
            self.initialize(image, range)?;
        }
        self.record_clear(image, range, value)
    }

    pub(super) fn record_clear(&mut self, image: &Arc<Image>, range: Subresources, value: ClearValue) -> Result<()> {
        let layout = image.layout_for(vk::ImageLayout::TRANSFER_DST_OPTIMAL);
        let region = Region {
            base_layer: range.base_layer,
            layers: range.layers,
            ..image.desc().level_region(range.base_level)
        };
        let commands = self.declare(&[Access::WriteImage(image, layout, (range.levels == 1).then_some(&region))])?;
        let (device, value, ranges) = (&self.device.raw, value.raw(), [range.into()]);
        // SAFETY: the range was checked and declared, and the value is of the kind that the aspect calls for.
        unsafe {
            if range.aspects == vk::ImageAspectFlags::COLOR {
                device.cmd_clear_color_image(commands, image.raw(), layout, &value.color, &ranges);
            } else {
                device.cmd_clear_depth_stencil_image(commands, image.raw(), layout, &value.depth_stencil, &ranges);
            }
        }
        image.state().set_blank(range, false);
        Ok(())
    }

    /// Records what it takes for someone else to use the image in `layout` once the stream is next flushed.
    pub fn export_image(&mut self, image: &Arc<Image>, layout: vk::ImageLayout) -> Result<()> {
        let is_initial = matches!(layout, vk::ImageLayout::UNDEFINED | vk::ImageLayout::PREINITIALIZED);
        require(!is_initial, "an image cannot be put in an initial layout")?;
        self.initialize(image, image.desc().subresources())?;
        image.mark_exported();
        self.declare(&[Access::WriteImage(image, layout, None)]).map(drop)
    }
}
