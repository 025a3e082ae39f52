//! Device memory, carved out of a few large blocks.
//!
//! Each pool holds one kind of resource in one memory type, so `bufferImageGranularity` never matters. A block of
//! buffers is a single `VkBuffer`, which makes creating a buffer a matter of bookkeeping alone. Vulkan can
//! require a dedicated allocation only for external memory, which the layer never makes.

mod ranges;

use std::ptr::NonNull;

use ash::vk::{self, MemoryPropertyFlags as Property};
use parking_lot::Mutex;
use smallvec::SmallVec;

use self::ranges::FreeRanges;
use crate::{Capabilities, Error, Feature, Result};

const FIRST_BLOCK: u64 = 4 << 20;
const LARGEST_SHARED_BLOCK: u64 = 64 << 20;
/// Anything larger gets a block of its own, since up to half of a shared one would be left over.
const LARGEST_SHARER: u64 = LARGEST_SHARED_BLOCK / 4;
/// Empty blocks are kept up to this size in all, so that a workload which frees and allocates in turn stays cheap.
const SPARE_BYTES: u64 = 64 << 20;
/// An address in a pool is a block's index above an offset of this many bits.
const OFFSET_BITS: u32 = 44;

/// Who reads and writes an allocation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// The device. The host reaches it through copies, unless memory is unified.
    Device,
    /// The host writes and the device reads.
    Upload,
    /// The host reads as well.
    Readback,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contents {
    Buffers,
    OptimalImages,
    LinearImages,
}

/// The start of mapped memory.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mapping(pub NonNull<u8>);

// SAFETY: mapped memory belongs to no thread, and each access to it is justified where it is made.
unsafe impl Send for Mapping {}
// SAFETY: as above.
unsafe impl Sync for Mapping {}

/// A range of a block, which its owner gives back to [`Allocator::free`].
#[derive(Debug)]
pub(crate) struct Allocation {
    pub memory: vk::DeviceMemory,
    /// Spans the block, if the block holds buffers.
    pub buffer: vk::Buffer,
    pub offset: u64,
    pub size: u64,
    pub mapping: Option<Mapping>,
    pub properties: Property,
    pool: usize,
    block: usize,
}

struct Block {
    memory: vk::DeviceMemory,
    buffer: vk::Buffer,
    size: u64,
    mapping: Option<Mapping>,
}

impl Block {
    fn destroy(self, device: &ash::Device) {
        // SAFETY: a block is destroyed only when empty, and resources are freed only once the device is done with them.
        unsafe {
            device.destroy_buffer(self.buffer, None);
            device.free_memory(self.memory, None);
        }
    }
}

/// A GPU maps its memory in large pages. With small ones each row of a wide image is in a page of its own, to be faulted
/// in and looked up.
fn prefer_huge_pages(start: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: the advice changes no contents, and a kernel that cannot follow it only returns an error.
    unsafe { libc::madvise(start.wrapping_add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
}

struct Pool {
    memory_type: u32,
    contents: Contents,
    blocks: Vec<Option<Block>>,
    free: FreeRanges,
    bytes: u64,
}

impl Pool {
    fn release(&mut self, device: &ash::Device, index: usize) {
        if let Some(block) = self.blocks[index].take() {
            self.free.remove((index as u64) << OFFSET_BITS, block.size);
            self.bytes -= block.size;
            block.destroy(device);
        }
    }
}

#[derive(Default)]
struct Pools {
    pools: Vec<Pool>,
    spare_bytes: u64,
    buffer_memory_types: Option<u32>,
}

pub(crate) struct Allocator {
    memory: vk::PhysicalDeviceMemoryProperties,
    buffer_usage: vk::BufferUsageFlags,
    /// Suits every kind of descriptor, and the invalidation of memory that is not coherent.
    buffer_alignment: u64,
    max_size: u64,
    max_buffer_size: u64,
    unified: bool,
    /// Whether device memory is the process's own.
    is_process_memory: bool,
    pools: Mutex<Pools>,
}

impl Allocator {
    pub fn new(memory: vk::PhysicalDeviceMemoryProperties, capabilities: &Capabilities) -> Self {
        use vk::BufferUsageFlags as Usage;
        let mut buffer_usage = Usage::TRANSFER_SRC
            | Usage::TRANSFER_DST
            | Usage::UNIFORM_TEXEL_BUFFER
            | Usage::STORAGE_TEXEL_BUFFER
            | Usage::UNIFORM_BUFFER
            | Usage::STORAGE_BUFFER
            | Usage::INDEX_BUFFER
            | Usage::VERTEX_BUFFER
            | Usage::INDIRECT_BUFFER;
        if capabilities.has(Feature::TransformFeedback) {
            buffer_usage |= Usage::TRANSFORM_FEEDBACK_BUFFER_EXT | Usage::TRANSFORM_FEEDBACK_COUNTER_BUFFER_EXT;
        }
        let limits = &capabilities.limits;
        let buffer_alignment = (limits.min_uniform_buffer_offset_alignment)
            .max(limits.min_storage_buffer_offset_alignment)
            .max(limits.min_texel_buffer_offset_alignment)
            .max(limits.non_coherent_atom_size)
            .max(64);
        Self {
            memory,
            buffer_usage,
            buffer_alignment,
            max_size: capabilities.extended.max_resource_size.min(1 << (OFFSET_BITS - 1)),
            max_buffer_size: capabilities.extended.max_buffer_size,
            unified: capabilities.has(Feature::UnifiedMemory),
            is_process_memory: capabilities.device_type == vk::PhysicalDeviceType::CPU,
            pools: Mutex::default(),
        }
    }

    pub fn allocate_buffer(&self, device: &ash::Device, size: u64, placement: Placement) -> Result<Allocation> {
        let known_types = self.pools.lock().buffer_memory_types;
        let memory_type_bits = match known_types {
            Some(bits) => bits,
            None => {
                let probe = self.create_buffer(device, FIRST_BLOCK)?;
                // SAFETY: the buffer was just made and is never used.
                let requirements = unsafe {
                    let requirements = device.get_buffer_memory_requirements(probe);
                    device.destroy_buffer(probe, None);
                    requirements
                };
                *self.pools.lock().buffer_memory_types.insert(requirements.memory_type_bits)
            }
        };
        let alignment = self.buffer_alignment;
        let size = size.max(1).checked_next_multiple_of(alignment).filter(|&size| size <= self.max_buffer_size);
        let size = size.ok_or(Error::OutOfMemory)?;
        self.allocate(
            device,
            vk::MemoryRequirements { size, alignment, memory_type_bits },
            placement,
            Contents::Buffers,
        )
    }

    /// Host-visible placements get coherent memory, which Vulkan guarantees for buffers and linear images.
    pub fn allocate(
        &self,
        device: &ash::Device,
        requirements: vk::MemoryRequirements,
        placement: Placement,
        contents: Contents,
    ) -> Result<Allocation> {
        if requirements.size > self.max_size {
            return Err(Error::OutOfMemory);
        }
        let mappable = Property::HOST_VISIBLE | Property::HOST_COHERENT;
        let (needed, liked) = match placement {
            _ if self.unified && contents != Contents::OptimalImages => {
                (mappable, Property::DEVICE_LOCAL | Property::HOST_CACHED)
            }
            Placement::Device => (Property::empty(), Property::DEVICE_LOCAL),
            Placement::Upload => (mappable, Property::empty()),
            Placement::Readback => (mappable, Property::HOST_CACHED),
        };
        let mut allocation = self.allocate_with(device, requirements, needed, liked, contents)?;
        if needed.is_empty() {
            allocation.mapping = None;
        }
        Ok(allocation)
    }

    /// Memory that the host reads at full speed, and must invalidate first unless it is coherent.
    pub fn allocate_cached_buffer(&self, device: &ash::Device, size: u64) -> Result<Allocation> {
        let coherent = self.allocate_buffer(device, size, Placement::Readback)?;
        let bits = self.pools.lock().buffer_memory_types;
        let (Some(memory_type_bits), false) = (bits, coherent.properties.contains(Property::HOST_CACHED)) else {
            return Ok(coherent);
        };
        let requirements =
            vk::MemoryRequirements { size: coherent.size, alignment: self.buffer_alignment, memory_type_bits };
        let cached = Property::HOST_VISIBLE | Property::HOST_CACHED;
        match self.allocate_with(device, requirements, cached, Property::empty(), Contents::Buffers) {
            Ok(allocation) => {
                self.free(device, &coherent);
                Ok(allocation)
            }
            Err(_) => Ok(coherent),
        }
    }

    fn allocate_with(
        &self,
        device: &ash::Device,
        requirements: vk::MemoryRequirements,
        needed: Property,
        liked: Property,
        contents: Contents,
    ) -> Result<Allocation> {
        let ordinary =
            Property::DEVICE_LOCAL | Property::HOST_VISIBLE | Property::HOST_COHERENT | Property::HOST_CACHED;
        let properties = |index: u32| self.memory.memory_types[index as usize].property_flags;
        let mut candidates: SmallVec<[u32; 16]> = (0..self.memory.memory_type_count)
            .filter(|&index| requirements.memory_type_bits >> index & 1 != 0)
            .filter(|&index| properties(index).contains(needed) && ordinary.contains(properties(index)))
            .collect();
        // Vulkan lists a type before those with more properties, so a stable sort finds the plainest that will do.
        candidates.sort_by_key(|&index| (liked & !properties(index)).as_raw().count_ones());
        let mut pools = self.pools.lock();
        for memory_type in candidates {
            match self.allocate_from(device, &mut pools, requirements, memory_type, contents) {
                Err(Error::OutOfMemory) => {}
                result => return result,
            }
        }
        Err(Error::OutOfMemory)
    }

    fn allocate_from(
        &self,
        device: &ash::Device,
        pools: &mut Pools,
        vk::MemoryRequirements { size, alignment, .. }: vk::MemoryRequirements,
        memory_type: u32,
        contents: Contents,
    ) -> Result<Allocation> {
        let existing = pools.pools.iter().position(|pool| pool.memory_type == memory_type && pool.contents == contents);
        let pool_index = existing.unwrap_or_else(|| {
            pools.pools.push(Pool { memory_type, contents, blocks: Vec::new(), free: FreeRanges::default(), bytes: 0 });
            pools.pools.len() - 1
        });
        let pool = &mut pools.pools[pool_index];
        let (address, free_size) = match pool.free.take(size, alignment) {
            Some(found) => found,
            None => {
                let grown = pool.bytes.next_power_of_two().clamp(FIRST_BLOCK, LARGEST_SHARED_BLOCK);
                let shared_size = if size > LARGEST_SHARER { size } else { grown };
                let block = match self.create_block(device, pool, shared_size.max(size)) {
                    Err(Error::OutOfMemory) if size < shared_size => self.create_block(device, pool, size),
                    created => created,
                }?;
                let index = pool.blocks.iter().position(Option::is_none).unwrap_or(pool.blocks.len());
                pool.blocks.resize_with(pool.blocks.len().max(index + 1), || None);
                let address = (index as u64) << OFFSET_BITS;
                pool.free.give(address + size, block.size - size);
                pool.bytes += block.size;
                pool.blocks[index] = Some(block);
                (address, 0)
            }
        };
        let (block_index, offset) = ((address >> OFFSET_BITS) as usize, address & ((1 << OFFSET_BITS) - 1));
        let block = pool.blocks[block_index].as_ref().expect("free ranges lie in live blocks");
        if free_size == block.size {
            pools.spare_bytes -= block.size;
        }
        Ok(Allocation {
            memory: block.memory,
            buffer: block.buffer,
            offset,
            size,
            // SAFETY: the offset is inside the block, all of which is mapped.
            mapping: block.mapping.map(|start| Mapping(unsafe { start.0.add(offset as usize) })),
            properties: self.memory.memory_types[memory_type as usize].property_flags,
            pool: pool_index,
            block: block_index,
        })
    }

    fn create_buffer(&self, device: &ash::Device, size: u64) -> Result<vk::Buffer> {
        // SAFETY: the size is not zero, and each usage is enabled.
        Ok(unsafe { device.create_buffer(&vk::BufferCreateInfo::default().size(size).usage(self.buffer_usage), None) }?)
    }

    fn create_block(&self, device: &ash::Device, pool: &Pool, size: u64) -> Result<Block> {
        let memory_type = self.memory.memory_types[pool.memory_type as usize];
        if size > self.memory.memory_heaps[memory_type.heap_index as usize].size {
            return Err(Error::OutOfMemory);
        }
        let mut block = Block { memory: vk::DeviceMemory::null(), buffer: vk::Buffer::null(), size, mapping: None };
        let mut fill_in = || -> Result<()> {
            let mut info = vk::MemoryAllocateInfo::default().allocation_size(size).memory_type_index(pool.memory_type);
            // SAFETY: the memory is of a type that suits the buffer, as large as it needs, and mapped only if it can be.
            unsafe {
                if pool.contents == Contents::Buffers {
                    block.buffer = self.create_buffer(device, size)?;
                    info.allocation_size = device.get_buffer_memory_requirements(block.buffer).size;
                }
                block.memory = device.allocate_memory(&info, None)?;
                if pool.contents == Contents::Buffers {
                    device.bind_buffer_memory(block.buffer, block.memory, 0)?;
                }
                let is_for_host = pool.contents != Contents::OptimalImages;
                if (is_for_host || self.is_process_memory)
                    && memory_type.property_flags.contains(Property::HOST_VISIBLE)
                {
                    let start = device.map_memory(block.memory, 0, vk::WHOLE_SIZE, vk::MemoryMapFlags::empty())?;
                    if self.is_process_memory && pool.contents != Contents::Buffers {
                        prefer_huge_pages(start.cast(), size as usize);
                    }
                    block.mapping = NonNull::new(start.cast()).filter(|_| is_for_host).map(Mapping);
                }
            }
            Ok(())
        };
        match fill_in() {
            Ok(()) => Ok(block),
            Err(error) => {
                block.destroy(device);
                Err(error)
            }
        }
    }

    pub fn free(&self, device: &ash::Device, allocation: &Allocation) {
        let pools = &mut *self.pools.lock();
        let pool = &mut pools.pools[allocation.pool];
        let free_size = pool.free.give((allocation.block as u64) << OFFSET_BITS | allocation.offset, allocation.size);
        if pool.blocks[allocation.block].as_ref().is_some_and(|block| block.size == free_size) {
            if pools.spare_bytes + free_size > SPARE_BYTES {
                pool.release(device, allocation.block);
            } else {
                pools.spare_bytes += free_size;
            }
        }
    }

    /// Returns every empty block to the driver.
    pub fn trim(&self, device: &ash::Device) {
        let mut pools = self.pools.lock();
        pools.spare_bytes = 0;
        for pool in &mut pools.pools {
            for index in 0..pool.blocks.len() {
                let start = (index as u64) << OFFSET_BITS;
                if pool.blocks[index].as_ref().is_some_and(|block| pool.free.is_free(start, block.size)) {
                    pool.release(device, index);
                }
            }
        }
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.pools.lock().pools.iter().map(|pool| pool.bytes).sum()
    }
}
