//! Sub-allocated memory for images, and a mapped buffer for a frame's data.

use std::ops::Range;

use anyhow::{Context, Result, ensure};
use ash::vk::{self, MemoryPropertyFlags as Property};

use super::device::Device;

const BLOCK_BYTES: u64 = 32 << 20;

/// Takes the first of the `wanted` sets of properties that the device has.
fn allocate(device: &Device, needs: vk::MemoryRequirements, wanted: &[Property]) -> Result<vk::DeviceMemory> {
    let with = |&properties| {
        let mut kinds = (0..).zip(device.memory.memory_types_as_slice());
        kinds.find(|(index, kind)| needs.memory_type_bits >> index & 1 != 0 && kind.property_flags.contains(properties))
    };
    let (index, _) = wanted.iter().find_map(with).context("no memory type fits")?;
    let info = vk::MemoryAllocateInfo::default().allocation_size(needs.size).memory_type_index(index);
    // SAFETY: the type is one of the device's.
    Ok(unsafe { device.raw.allocate_memory(&info, None) }?)
}

#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub memory: vk::DeviceMemory,
    pub offset: u64,
    size: u64,
}

/// A workload frees images of one size only, so a stack of free slots is all that reuse takes.
#[derive(Default)]
pub struct ImageMemory {
    /// What is left of the newest block.
    rest: Slot,
    free: Vec<Slot>,
}

impl ImageMemory {
    pub fn take(&mut self, device: &Device, needs: vk::MemoryRequirements) -> Result<Slot> {
        let fits = |slot: &mut Slot| slot.size == needs.size && slot.offset.is_multiple_of(needs.alignment);
        if let Some(slot) = self.free.pop_if(fits) {
            return Ok(slot);
        }
        let mut padding = self.rest.offset.next_multiple_of(needs.alignment) - self.rest.offset;
        if padding + needs.size > self.rest.size {
            let size = BLOCK_BYTES.max(needs.size);
            let memory = allocate(device, needs.size(size), &[Property::DEVICE_LOCAL])?;
            (self.rest, padding) = (Slot { memory, offset: 0, size }, 0);
        }
        let slot = Slot { memory: self.rest.memory, offset: self.rest.offset + padding, size: needs.size };
        self.rest.offset += padding + needs.size;
        self.rest.size -= padding + needs.size;
        Ok(slot)
    }

    pub fn give_back(&mut self, slot: Slot) {
        self.free.push(slot);
    }
}

/// Staged pixels, readbacks and vertices. It is filled from the start again whenever the device is idle.
pub struct Ring {
    pub buffer: vk::Buffer,
    pub bytes: &'static mut [u8],
    pub used: usize,
}

impl Ring {
    pub fn new(device: &Device) -> Result<Self> {
        use vk::BufferUsageFlags as Usage;
        let usage = Usage::TRANSFER_SRC | Usage::TRANSFER_DST | Usage::VERTEX_BUFFER;
        let mappable = Property::HOST_VISIBLE | Property::HOST_COHERENT;
        // SAFETY: the memory suits the buffer, and stays mapped for good. The device touches only reserved ranges,
        // which the host leaves alone from their submission until it has waited.
        unsafe {
            let buffer =
                device.raw.create_buffer(&vk::BufferCreateInfo::default().size(BLOCK_BYTES).usage(usage), None)?;
            let needs = device.raw.get_buffer_memory_requirements(buffer);
            let memory = allocate(device, needs, &[mappable | Property::HOST_CACHED, mappable])?;
            device.raw.bind_buffer_memory(buffer, memory, 0)?;
            let start = device.raw.map_memory(memory, 0, BLOCK_BYTES, vk::MemoryMapFlags::empty())?;
            Ok(Self { buffer, bytes: std::slice::from_raw_parts_mut(start.cast(), BLOCK_BYTES as usize), used: 0 })
        }
    }

    /// Lengths are multiples of 4, which keeps every range aligned.
    pub fn reserve(&mut self, length: usize) -> Result<Range<usize>> {
        ensure!(length <= self.bytes.len() - self.used, "a frame's data outgrew the ring");
        self.used += length;
        Ok(self.used - length..self.used)
    }

    /// Returns the offset of the copy.
    pub fn push(&mut self, data: &[u8]) -> Result<u64> {
        let range = self.reserve(data.len())?;
        self.bytes[range.clone()].copy_from_slice(data);
        Ok(range.start as u64)
    }
}
