//! What shaders are given, and its form in a descriptor.

use std::sync::Arc;

use ash::vk::{self, DescriptorType as Type, Handle};

use crate::buffer::{Storage, Writer};
use crate::command::Address;
use crate::error::require;
use crate::pass::Conflict;
use crate::pipeline::{DescriptorData, Slot};
use crate::resource::Roles;
use crate::{BufferRange, BufferView, Error, Feature, ImageView, Result, Sampler, Stream};

/// What one element of a binding refers to.
#[derive(Debug, Clone)]
pub enum Descriptor {
    /// Nothing. Allowed for uniform and storage buffers, and with [`Feature::NullDescriptor`] for all but samplers.
    Null,
    Buffer(BufferRange),
    TexelBuffer(BufferView),
    Sampled(ImageView, Arc<Sampler>),
    Storage(ImageView),
    /// A colour target's own subresources, or any view if the shader does not read it.
    InputAttachment(ImageView),
}

impl PartialEq for Descriptor {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Null, Self::Null) => true,
            (Self::Buffer(one), Self::Buffer(other)) => one == other,
            (Self::TexelBuffer(one), Self::TexelBuffer(other)) => one == other,
            (Self::Sampled(view, sampler), Self::Sampled(other_view, other_sampler)) => {
                view == other_view && Arc::ptr_eq(sampler, other_sampler)
            }
            (Self::Storage(one), Self::Storage(other)) | (Self::InputAttachment(one), Self::InputAttachment(other)) => {
                one == other
            }
            _ => false,
        }
    }
}

impl Descriptor {
    pub(super) fn view(&self) -> Option<&ImageView> {
        match self {
            Self::Sampled(view, _) | Self::Storage(view) | Self::InputAttachment(view) => Some(view),
            _ => None,
        }
    }
}

/// A descriptor that suits its slot.
pub(super) enum Checked<'a> {
    Null,
    /// The placeholder stands in for it.
    NoBuffer,
    Buffer(&'a BufferRange),
    Texels(&'a BufferView),
    Image(&'a ImageView, vk::Sampler),
}

#[inline]
pub(super) fn image_data(view: &ImageView, sampler: vk::Sampler, layout: vk::ImageLayout) -> DescriptorData {
    [sampler.as_raw(), view.raw().as_raw(), bytemuck::cast([layout.as_raw(), 0])]
}

#[inline]
pub(super) fn buffer_data((raw, offset): Address, size: u64) -> DescriptorData {
    [raw.as_raw(), offset, size]
}

pub(super) fn texel_data(storage: &Storage, view: &BufferView) -> Result<DescriptorData> {
    Ok([storage.view(view.format, view.range.bytes())?.as_raw(), 0, 0])
}

impl Stream {
    /// Also keeps its sampler until the batch is done.
    #[inline]
    pub(super) fn check_descriptor<'a>(&mut self, descriptor: &'a Descriptor, slot: &Slot) -> Result<Checked<'a>> {
        Ok(match (descriptor, slot.descriptor_type) {
            (Descriptor::Buffer(range), Type::UNIFORM_BUFFER | Type::STORAGE_BUFFER) if range.size > 0 => {
                require(range.offset & (slot.alignment - 1) == 0, "a buffer descriptor is misaligned")?;
                Checked::Buffer(range)
            }
            (Descriptor::Sampled(view, sampler), Type::COMBINED_IMAGE_SAMPLER) => {
                self.retain(sampler);
                Checked::Image(view, sampler.raw())
            }
            (Descriptor::Storage(view), Type::STORAGE_IMAGE)
            | (Descriptor::InputAttachment(view), Type::INPUT_ATTACHMENT) => Checked::Image(view, vk::Sampler::null()),
            (Descriptor::TexelBuffer(view), Type::UNIFORM_TEXEL_BUFFER | Type::STORAGE_TEXEL_BUFFER) => {
                Checked::Texels(view)
            }
            (Descriptor::Buffer(_) | Descriptor::Null, Type::UNIFORM_BUFFER | Type::STORAGE_BUFFER) => {
                Checked::NoBuffer
            }
            (Descriptor::Null, kind)
                if !matches!(kind, Type::COMBINED_IMAGE_SAMPLER | Type::INPUT_ATTACHMENT)
                    && self.device.has(Feature::NullDescriptor) =>
            {
                Checked::Null
            }
            _ => return Err(Error::Invalid("a descriptor does not suit its binding")),
        })
    }

    /// The storage of a range, up to date, for shaders to use through a slot.
    pub(super) fn storage_for(&mut self, range: &BufferRange, slot: &Slot) -> Result<Arc<Storage>> {
        match slot.role {
            Roles::READ => self.storage_to_read(&range.buffer),
            _ => self.storage_to_write(&range.buffer, range.bytes(), Writer::Shader),
        }
    }

    /// Has the open pass use a descriptor. May end the pass.
    #[inline]
    pub(super) fn find_descriptor(
        &mut self,
        descriptor: &Descriptor,
        slot: &Slot,
        conflict: &mut Conflict,
    ) -> Result<DescriptorData> {
        match self.check_descriptor(descriptor, slot)? {
            Checked::Buffer(range) => self.find_buffer(range, slot, conflict),
            Checked::Image(view, sampler) => {
                Ok(image_data(view, sampler, self.use_view(view, slot.role, slot.access, conflict)?))
            }
            Checked::Texels(view) => {
                let storage = self.storage_for(&view.range, slot)?;
                self.use_storage(&storage, view.range.bytes(), slot.role, slot.access, conflict);
                texel_data(&storage, view)
            }
            Checked::NoBuffer => self.placeholder_for(slot).and_then(|range| self.find_buffer(&range, slot, conflict)),
            Checked::Null => Ok(DescriptorData::default()),
        }
    }

    #[inline]
    fn find_buffer(&mut self, range: &BufferRange, slot: &Slot, conflict: &mut Conflict) -> Result<DescriptorData> {
        let size = range.size.min(slot.largest);
        if slot.role == Roles::READ {
            return Ok(buffer_data(self.read_range(range, size, slot.access, conflict)?, size));
        }
        let storage = self.storage_for(range, slot)?;
        self.use_storage(&storage, range.bytes(), slot.role, slot.access, conflict);
        Ok(buffer_data(storage.address(range.offset), size))
    }
}
