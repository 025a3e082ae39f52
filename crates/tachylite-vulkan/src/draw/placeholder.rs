//! Stand-ins for slots that have nothing bound.

use std::sync::Arc;

use ash::vk;
use rustc_hash::FxHashMap;

use crate::pipeline::Slot;
use crate::{Buffer, BufferRange, ImageDesc, ImageView, InitialTexel, Placement, Result, Stream, ViewDesc};

/// The least uniform buffer range that a device must allow.
const BUFFER_BYTES: u64 = 16 << 10;

type ViewKey = (vk::ImageViewType, vk::Format, vk::SampleCountFlags, vk::ImageUsageFlags);

#[derive(Default)]
pub(crate) struct Placeholders {
    /// One that is only read, and one that shaders may write.
    buffers: [Option<Arc<Buffer>>; 2],
    views: FxHashMap<ViewKey, ImageView>,
}

impl Stream {
    /// Zeros, which nothing may write. The stream keeps them for its whole life.
    pub fn placeholder_buffer(&mut self) -> Result<Arc<Buffer>> {
        self.zeros(false)
    }

    /// What shaders that write through an empty slot write to.
    pub fn scratch_buffer(&mut self) -> Result<Arc<Buffer>> {
        self.zeros(true)
    }

    pub(super) fn placeholder_for(&mut self, slot: &Slot) -> Result<BufferRange> {
        self.zeros(slot.access.writes()).map(|buffer| buffer.whole())
    }

    fn zeros(&mut self, is_written: bool) -> Result<Arc<Buffer>> {
        if let Some(buffer) = &self.placeholders.buffers[usize::from(is_written)] {
            return Ok(buffer.clone());
        }
        let buffer = self.create_buffer(BUFFER_BYTES, Placement::Device)?;
        Ok(self.placeholders.buffers[usize::from(is_written)].insert(buffer).clone())
    }

    /// A view of one texel: (0, 0, 0, 1) if it is for sampling colour, else zero.
    pub fn placeholder_view(
        &mut self,
        view_type: vk::ImageViewType,
        format: vk::Format,
        samples: vk::SampleCountFlags,
        usage: vk::ImageUsageFlags,
    ) -> Result<ImageView> {
        use vk::ImageViewType as Type;
        // As for a texture, a format that has no 1D images gets a 2D one.
        let view_type = match view_type {
            Type::TYPE_1D if !self.device.capabilities().format(format).image_1d => Type::TYPE_2D,
            Type::TYPE_1D_ARRAY if !self.device.capabilities().format(format).image_1d => Type::TYPE_2D_ARRAY,
            other => other,
        };
        let key = (view_type, format, samples, usage);
        if let Some(view) = self.placeholders.views.get(&key) {
            return Ok(view.clone());
        }
        let mut desc = ImageDesc { samples, ..ImageDesc::new_2d(format, 1, 1, usage) };
        match view_type {
            Type::TYPE_1D | Type::TYPE_1D_ARRAY => desc.image_type = vk::ImageType::TYPE_1D,
            Type::TYPE_3D => desc.image_type = vk::ImageType::TYPE_3D,
            Type::CUBE | Type::CUBE_ARRAY => (desc.flags, desc.layers) = (vk::ImageCreateFlags::CUBE_COMPATIBLE, 6),
            _ => {}
        }
        let is_sampled_color =
            usage == vk::ImageUsageFlags::SAMPLED && crate::format::aspects(format) == vk::ImageAspectFlags::COLOR;
        let image =
            self.create_image(&desc, if is_sampled_color { InitialTexel::OpaqueBlack } else { InitialTexel::Zero })?;
        let view = image.view(&ViewDesc::whole(&desc, view_type, usage))?;
        self.placeholders.views.insert(key, view.clone());
        Ok(view)
    }
}
