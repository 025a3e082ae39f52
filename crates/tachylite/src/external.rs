//! Textures and buffers in memory that another Vulkan device or process has exported.

use std::fmt;
use std::os::fd::OwnedFd;

use ash::vk;
use tachylite_gl::buffer;
use tachylite_gl::texture::{Backing, ImagePlan, Tiling, Uses};
use tachylite_vulkan::external;

use crate::{Buffer, Device, Error, Result, Texture, TextureDesc};

/// Imported memory: what `EXT_memory_object_fd` calls a memory object. What is made in it does not need it to stay.
///
/// Images in it are shared in the layout `GENERAL`. The two sides take turns, and Tachylite's ends with
/// [`Texture::export`] or [`Buffer::export`], followed by [`Device::finish`] or [`Device::flush_and_signal`].
pub struct ExternalMemory {
    memory: external::ExternalMemory,
    device: Device,
}

/// External memory.
impl Device {
    /// Imports an opaque file descriptor, as `glImportMemoryFdEXT` does.
    ///
    /// # Safety
    /// A device with the same device and driver UUIDs exported it, from an allocation of `size` bytes that was dedicated
    /// if `is_dedicated` says so. Textures are made in it only where that side has an image with the
    /// [same parameters](Self::external_image_info).
    pub unsafe fn import_memory(&self, descriptor: OwnedFd, size: u64, is_dedicated: bool) -> Result<ExternalMemory> {
        let memory = external::ExternalMemory::new(self.group().device(), descriptor.into(), size, is_dedicated);
        Ok(ExternalMemory { memory: memory.map_err(Error::from_vulkan)?, device: self.clone() })
    }

    /// What the other side has to make its image from, apart from `VkExternalMemoryImageCreateInfo`.
    pub fn external_image_info(&self, desc: &TextureDesc) -> Result<vk::ImageCreateInfo<'static>> {
        let importable = self.group().device().importable(self.plan_import(desc)?.desc(), vk::ImageTiling::OPTIMAL);
        let refusal = || Error::Unavailable(format!("{} cannot import such an image", self.capabilities().name()));
        importable.map(|(image, _)| image.create_info()).ok_or_else(refusal)
    }

    fn plan_import(&self, desc: &TextureDesc) -> Result<ImagePlan> {
        if desc.uses.contains(Uses::SPARSE) {
            return Err(Error::Invalid("a sparse texture cannot be in imported memory".into()));
        }
        Ok(self.capabilities().plan(&TextureDesc { uses: Uses::IMPORTED, ..*desc })?.0)
    }
}

impl ExternalMemory {
    /// Makes a texture of optimal tiling at an offset, as `glTexStorageMem*EXT` does. It holds what is there.
    pub fn create_texture(&self, desc: &TextureDesc, offset: u64) -> Result<Texture> {
        let plan = self.device.plan_import(desc)?;
        let backing = Backing::Imported { memory: &self.memory, offset, tiling: Tiling::Optimal };
        let desc = desc.with_samples(plan.samples());
        Texture::create(&self.device, desc, |gl, texture| gl.give_storage_with(texture, plan, true, backing))
    }

    /// Makes a buffer at an offset, as `glBufferStorageMemEXT` does. It can be written, but not mapped.
    pub fn create_buffer(&self, size: usize, offset: u64) -> Result<Buffer> {
        if size == 0 {
            return Err(Error::Invalid("immutable storage cannot be empty".into()));
        }
        Buffer::create(&self.device, |_, buffer| {
            *buffer.borrow_mut() = buffer::Buffer::around(self.memory.buffer(offset, size as u64)?);
            Ok(())
        })
    }
}

impl fmt::Debug for ExternalMemory {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("ExternalMemory").finish_non_exhaustive()
    }
}
