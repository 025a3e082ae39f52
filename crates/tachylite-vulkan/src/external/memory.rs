//! Images and buffers in memory that another Vulkan device has exported as an opaque descriptor.

use std::fs::File;
use std::sync::Arc;

use ash::vk::{self, ExternalMemoryFeatureFlags as Can, ExternalMemoryHandleTypeFlags as HandleType};

use super::{External, Source, descriptor};
use crate::buffer::{Backing, Storage};
use crate::{Buffer, Device, Error, Feature, Image, ImageDesc, Result};

/// A `VkDeviceMemory` that one resource has to itself, and that is dropped after it.
#[derive(Debug)]
pub(crate) struct DeviceMemory {
    device: Arc<Device>,
    pub(super) raw: vk::DeviceMemory,
}

impl DeviceMemory {
    /// # Safety
    /// The device allows `info`, with any of the memory types in the mask.
    pub(super) unsafe fn new(device: &Arc<Device>, info: vk::MemoryAllocateInfo<'_>, types: u32) -> Result<Self> {
        let memory_type = device.allocator.device_memory_type(types);
        let info = info
            .memory_type_index(memory_type.ok_or(Error::BadImport("the memory is of a type that cannot hold this"))?);
        // SAFETY: the caller's promise.
        Ok(Self { device: device.clone(), raw: unsafe { device.raw.allocate_memory(&info, None) }? })
    }

    /// # Safety
    /// As for [`Self::new`], and the device can import handles of this type.
    pub(super) unsafe fn import(
        device: &Arc<Device>,
        info: vk::MemoryAllocateInfo<'_>,
        types: u32,
        (file, handle_type): (&File, HandleType),
    ) -> Result<Self> {
        let file = file.try_clone().map_err(|_| Error::OutOfMemory)?;
        let mut import = vk::ImportMemoryFdInfoKHR::default().handle_type(handle_type).fd(descriptor::raw(&file));
        // SAFETY: the caller's promise. The driver takes the duplicate if it succeeds.
        unsafe { Self::new(device, info.push_next(&mut import), types) }.inspect(|_| std::mem::forget(file))
    }
}

impl Drop for DeviceMemory {
    fn drop(&mut self) {
        // SAFETY: each batch that used the memory held its resource until the device was done.
        unsafe { self.device.raw.free_memory(self.raw, None) };
    }
}

impl Device {
    /// What can be done with the memory of an image like `desc` through a type of handle. `question` has its tiling.
    ///
    /// # Safety
    /// The device has the extensions for the handle type and for whatever is chained to `question`.
    pub(super) unsafe fn external_features(
        &self,
        desc: &ImageDesc,
        question: vk::PhysicalDeviceImageFormatInfo2<'_>,
        handle_type: HandleType,
    ) -> Can {
        let mut handle = vk::PhysicalDeviceExternalImageFormatInfo::default().handle_type(handle_type);
        let mut external = vk::ExternalImageFormatProperties::default();
        let answer = vk::ImageFormatProperties2::default().push_next(&mut external);
        // SAFETY: the caller's promise.
        let limits = unsafe { self.image_limits(desc, question.push_next(&mut handle), answer) };
        let fits = limits.is_some_and(|limits| desc.fits(&limits)) && desc.check(&self.capabilities().limits).is_ok();
        if fits { external.external_memory_properties.external_memory_features } else { Can::empty() }
    }

    /// The features of a format in images of linear tiling.
    pub(super) fn linear_features(&self, format: vk::Format) -> vk::FormatFeatureFlags {
        // SAFETY: the device belongs to the instance.
        unsafe { self.instance().raw().get_physical_device_format_properties(self.physical_device(), format) }
            .linear_tiling_features
    }

    /// What an image like `desc` is made from in [`ExternalMemory`], if it can be, and what that memory has to be.
    pub fn importable(&self, desc: &ImageDesc, tiling: vk::ImageTiling) -> Option<(ImageDesc, Can)> {
        let mut desc = desc.with_transfers();
        if tiling == vk::ImageTiling::LINEAR {
            desc.usage &= crate::format::usage_allowed_by(self.linear_features(desc.format));
        }
        if !self.has(Feature::ExternalMemory) || desc.usage.is_empty() {
            return None;
        }
        let question = vk::PhysicalDeviceImageFormatInfo2::default().tiling(tiling);
        // SAFETY: the device has the extension.
        let features = unsafe { self.external_features(&desc, question, HandleType::OPAQUE_FD) };
        features.contains(Can::IMPORTABLE).then_some((desc, features))
    }
}

/// Memory that another user of the same device and driver has exported.
///
/// Vulkan imports memory as one of its types, and for one resource if it is dedicated. GL names neither, so the descriptor
/// is imported anew for each resource, as the first type that the device reads fastest.
#[derive(Debug)]
pub struct ExternalMemory {
    device: Arc<Device>,
    file: File,
    size: u64,
    is_dedicated: bool,
}

impl ExternalMemory {
    pub fn new(device: &Arc<Device>, file: File, size: u64, is_dedicated: bool) -> Result<Self> {
        if !device.has(Feature::ExternalMemory) {
            return Err(Error::Unsupported(Feature::ExternalMemory.vulkan_name()));
        }
        // Some drivers' descriptors are devices, which have no size. No driver's is a pipe, a socket or a folder.
        let known =
            file.metadata().ok().filter(|known| !known.is_dir() && descriptor::size(&file).is_ok() || is_device(known));
        let known = known.ok_or(Error::BadImport("the file descriptor is not one of memory"))?;
        if size == 0 || (size > known.len() && (known.len() > 0 || known.is_file())) {
            return Err(Error::BadImport("the size is zero, or more than the file descriptor has"));
        }
        Ok(Self { device: device.clone(), file, size, is_dedicated })
    }

    /// An image at `offset`, which holds what the other side has left there.
    pub fn image(&self, offset: u64, desc: &ImageDesc, tiling: vk::ImageTiling) -> Result<Arc<Image>> {
        let importable = self.device.importable(desc, tiling);
        let (desc, features) = importable.ok_or(Error::Unsupported("such images in imported memory"))?;
        let mut handles = vk::ExternalMemoryImageCreateInfo::default().handle_types(HandleType::OPAQUE_FD);
        let (raw, info) = (&self.device.raw, desc.create_info().tiling(tiling).push_next(&mut handles));
        // SAFETY: the driver has said that it imports such an image, and `place` checks the memory against its needs.
        unsafe {
            let image = Image::unbound(&self.device, &desc, info)?;
            let owner = vk::MemoryDedicatedAllocateInfo::default().image(image.raw());
            // Programs leave the flag out, as some drivers do not need it.
            let owner = (self.is_dedicated || features.contains(Can::DEDICATED_ONLY)).then_some(owner);
            let memory = self.place(offset, raw.get_image_memory_requirements(image.raw()), owner)?;
            raw.bind_image_memory(image.raw(), memory.raw, offset)?;
            Ok(image.into_imported(External::new(Source::Memory(memory), tiling, None)))
        }
    }

    /// A buffer of the `size` bytes at `offset`.
    pub fn buffer(&self, offset: u64, size: u64) -> Result<Arc<Buffer>> {
        if size == 0
            || offset.saturating_add(size) > self.size
            || size > self.device.capabilities().extended.max_buffer_size
        {
            return Err(Error::BadImport("the buffer does not fit in the memory"));
        }
        let mut handles = vk::ExternalMemoryBufferCreateInfo::default().handle_types(HandleType::OPAQUE_FD);
        let info = vk::BufferCreateInfo::default().size(size).push_next(&mut handles);
        // SAFETY: the device has the extension, and `place` checks the memory against the buffer's needs.
        unsafe {
            let (mut storage, needs) = Storage::unbound(&self.device, info)?;
            let (raw, _) = storage.address(0);
            let owner = self.is_dedicated.then(|| vk::MemoryDedicatedAllocateInfo::default().buffer(raw));
            let memory = self.place(offset, needs, owner)?;
            self.device.raw.bind_buffer_memory(raw, memory.raw, offset)?;
            storage.backing = Some(Backing::Imported { _memory: Some(memory) }.into());
            Ok(Buffer::fixed(size, storage))
        }
    }

    /// Imports the memory for a resource that has these needs at `offset`.
    fn place(
        &self,
        offset: u64,
        needs: vk::MemoryRequirements,
        mut owner: Option<vk::MemoryDedicatedAllocateInfo<'_>>,
    ) -> Result<DeviceMemory> {
        if !offset.is_multiple_of(needs.alignment) || (owner.is_some() && offset != 0) {
            return Err(Error::BadImport("the offset is misaligned, or is not zero in dedicated memory"));
        }
        if offset.saturating_add(needs.size) > self.size {
            return Err(Error::BadImport("the memory is too small for this at that offset"));
        }
        let mut info = vk::MemoryAllocateInfo::default().allocation_size(self.size);
        if let Some(owner) = &mut owner {
            info = info.push_next(owner);
        }
        // SAFETY: the device has the extension, and the program vouches for where the descriptor came from.
        unsafe { DeviceMemory::import(&self.device, info, needs.memory_type_bits, (&self.file, HandleType::OPAQUE_FD)) }
    }
}

#[cfg(unix)]
fn is_device(file: &std::fs::Metadata) -> bool {
    std::os::unix::fs::FileTypeExt::is_char_device(&file.file_type())
}

#[cfg(not(unix))]
fn is_device(_: &std::fs::Metadata) -> bool {
    false
}
