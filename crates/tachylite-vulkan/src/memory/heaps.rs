//! `gpu-allocator`, once for the images and once for the buffer blocks of each memory type.
//!
//! It always keeps its last block, even an empty one. Separate instances let that be given back when memory runs out. Any
//! other block it frees as soon as that is empty, and the kernel would have to clear a new one for the next images. So in a
//! small heap, the last allocation of a block stays as a *placeholder* until the block is used again.

use std::ptr::NonNull;

use ash::vk;
use gpu_allocator::vulkan::{AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc};
use gpu_allocator::{AllocationSizes, AllocatorDebugSettings, MemoryLocation};
use rustc_hash::FxHashMap;

use super::{FIRST_BLOCK, LARGEST_SHARED_BLOCK};
use crate::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Contents {
    OptimalImages,
    LinearImages,
    /// Of sparse images and buffers.
    Pages,
    /// Each is at least [`FIRST_BLOCK`] bytes, and so gets a `VkDeviceMemory` to itself.
    BufferBlocks,
}

/// Memory that its owner gives back to [`Heaps::free`].
#[derive(Debug)]
pub(crate) struct Allocation {
    inner: gpu_allocator::vulkan::Allocation,
    key: (u32, Contents),
    shares_block: bool,
}

impl Allocation {
    /// The memory that it is part of, and where in that it starts.
    pub fn raw(&self) -> (vk::DeviceMemory, u64) {
        // SAFETY: the handle is only bound to, within this allocation, and is neither mapped nor freed by us.
        (unsafe { self.inner.memory() }, self.inner.offset())
    }

    pub fn size(&self) -> u64 {
        self.inner.size()
    }

    pub fn mapping(&self) -> Option<NonNull<u8>> {
        self.inner.mapped_ptr().map(NonNull::cast)
    }
}

struct Heap {
    key: (u32, Contents),
    allocator: Allocator,
    /// How many allocations each block has, apart from its placeholder.
    blocks: FxHashMap<vk::DeviceMemory, usize>,
    placeholders: Vec<Allocation>,
}

impl Heap {
    fn release(&mut self, allocation: Allocation) {
        if let Err(error) = self.allocator.free(allocation.inner) {
            log::error!("cannot free device memory: {error}");
        }
    }
}

pub(super) struct Heaps {
    desc: AllocatorCreateDesc,
    heaps: Vec<Heap>,
}

impl Heaps {
    pub fn new(instance: &ash::Instance, physical_device: vk::PhysicalDevice, device: &ash::Device) -> Self {
        let desc = AllocatorCreateDesc {
            instance: instance.clone(),
            device: device.clone(),
            physical_device,
            debug_settings: AllocatorDebugSettings::default(),
            buffer_device_address: false,
            allocation_sizes: AllocationSizes::default(),
        };
        Self { desc, heaps: Vec::new() }
    }

    pub fn allocate(
        &mut self,
        requirements: vk::MemoryRequirements,
        key @ (memory_type, contents): (u32, Contents),
        allocation_scheme: AllocationScheme,
    ) -> Result<Allocation> {
        let index = self.heaps.iter().position(|heap| heap.key == key).unwrap_or(self.heaps.len());
        if index == self.heaps.len() {
            let largest = if contents == Contents::BufferBlocks { FIRST_BLOCK } else { LARGEST_SHARED_BLOCK };
            self.desc.allocation_sizes = AllocationSizes::new(FIRST_BLOCK, FIRST_BLOCK)
                .with_max_device_memblock_size(largest)
                .with_max_host_memblock_size(largest);
            let allocator = Allocator::new(&self.desc).map_err(|_| Error::OutOfMemory)?;
            self.heaps.push(Heap { key, allocator, blocks: FxHashMap::default(), placeholders: Vec::new() });
        }
        let heap = &mut self.heaps[index];
        let inner = heap.allocator.allocate(&AllocationCreateDesc {
            name: "",
            // With no location and a mask of one type, the choice is ours.
            requirements: requirements.memory_type_bits(1 << memory_type),
            location: MemoryLocation::Unknown,
            linear: contents != Contents::OptimalImages,
            allocation_scheme,
        });
        let inner = inner.map_err(|_| Error::OutOfMemory)?;
        let shares_block = allocation_scheme == AllocationScheme::GpuAllocatorManaged;
        let allocation = Allocation { inner, key, shares_block };
        let (block, _) = allocation.raw();
        *heap.blocks.entry(block).or_default() += 1;
        if let Some(index) = heap.placeholders.iter().position(|placeholder| placeholder.raw().0 == block) {
            let placeholder = heap.placeholders.swap_remove(index);
            heap.release(placeholder);
        }
        Ok(allocation)
    }

    pub fn free(&mut self, allocation: Allocation) {
        let Some(heap) = self.heaps.iter_mut().find(|heap| heap.key == allocation.key) else { return };
        let (block, _) = allocation.raw();
        let count = heap.blocks.entry(block).or_insert(1);
        *count -= 1;
        if *count == 0 {
            heap.blocks.remove(&block);
            let leaves_room = allocation.shares_block && allocation.size() <= FIRST_BLOCK / 4;
            if leaves_room && heap.allocator.capacity() <= LARGEST_SHARED_BLOCK {
                return heap.placeholders.push(allocation);
            }
        }
        heap.release(allocation);
    }

    pub fn trim(&mut self) {
        for heap in &mut self.heaps {
            std::mem::take(&mut heap.placeholders).into_iter().for_each(|placeholder| heap.release(placeholder));
        }
        self.heaps.retain(|heap| !heap.blocks.is_empty());
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.heaps.iter().map(|heap| heap.allocator.capacity()).sum()
    }
}
