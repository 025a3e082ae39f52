//! Buffers in memory that the program has allocated itself.

use std::ptr::NonNull;
use std::sync::Arc;

use ash::vk::{self, ExternalMemoryHandleTypeFlags as HandleType};

use super::DeviceMemory;
use crate::buffer::{Backing, Storage};
use crate::{Buffer, Device, Error, Feature, Result};

/// Bytes of the process that a device may use in place.
#[derive(Debug)]
pub struct HostMemory {
    start: NonNull<u8>,
    size: u64,
}

impl HostMemory {
    /// # Safety
    /// The bytes can be read and written for as long as a buffer of them is used.
    pub unsafe fn new(start: NonNull<u8>, size: u64) -> Self {
        Self { start, size }
    }

    pub fn into_buffer(self, device: &Arc<Device>) -> Result<Arc<Buffer>> {
        if !device.has(Feature::HostMemory) {
            return Err(Error::Unsupported(Feature::HostMemory.vulkan_name()));
        }
        let (Self { start, size }, extended) = (self, &device.capabilities().extended);
        let page = extended.host_memory_alignment;
        if !(1..=extended.max_buffer_size).contains(&size) || !(start.addr().get() as u64).is_multiple_of(page) {
            return Err(Error::BadImport("the memory is empty, too large, or not at the start of a page"));
        }
        let (kind, pointer) = (HandleType::HOST_ALLOCATION_EXT, start.as_ptr().cast());
        let mut handles = vk::ExternalMemoryBufferCreateInfo::default().handle_types(kind);
        let mut import = vk::ImportMemoryHostPointerInfoEXT::default().handle_type(kind).host_pointer(pointer);
        let info =
            vk::MemoryAllocateInfo::default().allocation_size(size.next_multiple_of(page)).push_next(&mut import);
        let mut found = vk::MemoryHostPointerPropertiesEXT::default();
        // SAFETY: the device has the extension, the process has all of the last page, and the buffer's needs are checked.
        unsafe {
            let ask = device.extensions.host_memory.fp().get_memory_host_pointer_properties_ext;
            ask(device.raw.handle(), kind, pointer, &mut found).result()?;
            let (mut storage, needs) =
                Storage::unbound(device, vk::BufferCreateInfo::default().size(size).push_next(&mut handles))?;
            if needs.size > info.allocation_size {
                return Err(Error::BadImport("the memory is too small for a buffer"));
            }
            let memory = DeviceMemory::new(
                device,
                info,
                needs.memory_type_bits & found.memory_type_bits & device.allocator.coherent_types(),
            )?;
            device.raw.bind_buffer_memory(storage.address(0).0, memory.raw, 0)?;
            storage.backing = Some(Backing::Imported { _memory: Some(memory) }.into());
            Ok(Buffer::fixed(size, storage.mapped_at(start)))
        }
    }
}
