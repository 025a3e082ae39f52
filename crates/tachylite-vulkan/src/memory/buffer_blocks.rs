//! Blocks that buffers are cut from. A block is a single `VkBuffer`, which makes creating a buffer a matter of
//! bookkeeping alone.

use ash::vk::{self, MemoryPropertyFlags as Property};
use gpu_allocator::vulkan::AllocationScheme;
use parking_lot::Mutex;

use super::ranges::FreeRanges;
use super::{Allocation, Allocator, Contents, FIRST_BLOCK, LARGEST_SHARED_BLOCK, LARGEST_SHARER, Mapping, Placement};
use crate::{Capabilities, Error, Feature, Result};

/// Empty blocks are kept up to this size in all, so that a workload which frees and allocates in turn stays cheap.
const SPARE_BYTES: u64 = 64 << 20;
/// The greatest stride that GL promises.
const VERTEX_SLACK: u64 = 2048;
/// An address in a pool is a block's index above an offset of this many bits.
const OFFSET_BITS: u32 = 44;

/// A range of a block, which its owner gives back to [`Allocator::free_buffer`].
#[derive(Debug)]
pub(crate) struct BufferAllocation {
    pub memory: vk::DeviceMemory,
    /// Spans the block.
    pub buffer: vk::Buffer,
    pub offset: u64,
    pub size: u64,
    pub mapping: Option<Mapping>,
    pub properties: Property,
    memory_type: u32,
    block: usize,
}

impl BufferAllocation {
    /// All of a `VkBuffer` that is no block, and that the host cannot map. It is never given back.
    pub fn outside(buffer: vk::Buffer, size: u64) -> Self {
        let (memory, properties) = (vk::DeviceMemory::null(), Property::DEVICE_LOCAL);
        Self { memory, buffer, offset: 0, size, mapping: None, properties, memory_type: 0, block: 0 }
    }
}

struct Block {
    allocation: Allocation,
    buffer: vk::Buffer,
    size: u64,
}

/// The blocks of one memory type.
#[derive(Default)]
struct Pool {
    blocks: Vec<Option<Block>>,
    free: FreeRanges,
    bytes: u64,
}

#[derive(Default)]
struct Pools {
    by_type: [Pool; vk::MAX_MEMORY_TYPES],
    spare_bytes: u64,
    allowed_types: Option<u32>,
}

pub(super) struct BufferBlocks {
    usage: vk::BufferUsageFlags,
    /// Suits every kind of descriptor, and the invalidation of memory that is not coherent.
    alignment: u64,
    max_size: u64,
    /// The bytes at the end of each block that are never cut.
    slack: u64,
    pools: Mutex<Pools>,
}

impl BufferBlocks {
    pub fn new(capabilities: &Capabilities) -> Self {
        use vk::BufferUsageFlags as Usage;
        let mut usage = Usage::TRANSFER_SRC
            | Usage::TRANSFER_DST
            | Usage::UNIFORM_TEXEL_BUFFER
            | Usage::STORAGE_TEXEL_BUFFER
            | Usage::UNIFORM_BUFFER
            | Usage::STORAGE_BUFFER
            | Usage::INDEX_BUFFER
            | Usage::VERTEX_BUFFER
            | Usage::INDIRECT_BUFFER;
        if capabilities.has(Feature::TransformFeedback) {
            usage |= Usage::TRANSFORM_FEEDBACK_BUFFER_EXT | Usage::TRANSFORM_FEEDBACK_COUNTER_BUFFER_EXT;
        }
        if capabilities.has(Feature::ConditionalRendering) {
            usage |= Usage::CONDITIONAL_RENDERING_EXT;
        }
        let (limits, extended) = (&capabilities.limits, &capabilities.extended);
        let alignment = (limits.min_uniform_buffer_offset_alignment)
            .max(limits.min_storage_buffer_offset_alignment)
            .max(limits.min_texel_buffer_offset_alignment)
            .max(limits.non_coherent_atom_size)
            .max(64);
        let max_size = extended.max_buffer_size.min(extended.max_resource_size).min(1 << (OFFSET_BITS - 1));
        let is_exact = capabilities.has(Feature::RobustBufferAccess2);
        let slack = if is_exact { 0 } else { VERTEX_SLACK.next_multiple_of(alignment) };
        Self { usage, alignment, max_size: max_size - slack, slack, pools: Mutex::default() }
    }

    /// A `VkBuffer` with no memory, and what it needs.
    fn create_buffer(&self, device: &ash::Device, size: u64) -> Result<(vk::Buffer, vk::MemoryRequirements)> {
        // SAFETY: the size is not zero, and each usage is enabled.
        unsafe {
            let buffer = device.create_buffer(&vk::BufferCreateInfo::default().size(size).usage(self.usage), None)?;
            Ok((buffer, device.get_buffer_memory_requirements(buffer)))
        }
    }
}

impl Allocator {
    /// All that any buffer may be used for.
    pub fn buffer_usage(&self) -> vk::BufferUsageFlags {
        self.buffers.usage
    }

    /// How far a binding may reach past the end of any buffer in a block.
    pub fn buffer_slack(&self) -> u64 {
        self.buffers.slack
    }

    pub fn allocate_buffer(
        &self,
        device: &ash::Device,
        size: u64,
        alignment: u64,
        placement: Placement,
    ) -> Result<BufferAllocation> {
        let alignment = alignment.max(self.buffers.alignment);
        let size = size.max(1).checked_next_multiple_of(alignment);
        let size = size.filter(|&size| size <= self.buffers.max_size).ok_or(Error::OutOfMemory)?;
        let pools = &mut *self.buffers.pools.lock();
        let allowed = match pools.allowed_types {
            Some(allowed) => allowed,
            None => {
                let (probe, requirements) = self.buffers.create_buffer(device, FIRST_BLOCK)?;
                // SAFETY: the buffer was just made and is never used.
                unsafe { device.destroy_buffer(probe, None) };
                *pools.allowed_types.insert(requirements.memory_type_bits)
            }
        };
        for memory_type in self.types.for_buffer(allowed, placement) {
            match self.cut(device, pools, size, alignment, memory_type, placement) {
                Err(Error::OutOfMemory) => {}
                result => return result,
            }
        }
        Err(Error::OutOfMemory)
    }

    fn cut(
        &self,
        device: &ash::Device,
        pools: &mut Pools,
        size: u64,
        alignment: u64,
        memory_type: u32,
        placement: Placement,
    ) -> Result<BufferAllocation> {
        let pool = &mut pools.by_type[memory_type as usize];
        let (address, free_size) = match pool.free.take(size, alignment) {
            Some(found) => found,
            None => (self.grow(device, pool, size, memory_type)?, 0),
        };
        let (index, offset) = ((address >> OFFSET_BITS) as usize, address & ((1 << OFFSET_BITS) - 1));
        let block = pool.blocks[index].as_ref().expect("free ranges lie in live blocks");
        if free_size == block.size {
            pools.spare_bytes -= block.size;
        }
        let properties = self.types.properties_for(memory_type, placement);
        let start = block.allocation.mapping().filter(|_| properties.contains(Property::HOST_VISIBLE));
        Ok(BufferAllocation {
            memory: block.allocation.raw().0,
            buffer: block.buffer,
            offset,
            size,
            // SAFETY: the offset is inside the block, all of which is mapped.
            mapping: start.map(|start| Mapping(unsafe { start.add(offset as usize) })),
            properties,
            memory_type,
            block: index,
        })
    }

    /// Adds a block, and returns the address of its first `size` bytes, which are taken.
    fn grow(&self, device: &ash::Device, pool: &mut Pool, size: u64, memory_type: u32) -> Result<u64> {
        let share = if self.types.is_window_on_device(memory_type) { 2 } else { 1 };
        let room = (self.types.heap_size(memory_type) / share).saturating_sub(pool.bytes);
        let grown = pool.bytes.next_power_of_two().clamp(FIRST_BLOCK, LARGEST_SHARED_BLOCK);
        let needed = size + self.buffers.slack;
        let shared_size = (size <= LARGEST_SHARER && needed < grown).then_some(grown);
        let mut sizes = shared_size.into_iter().chain([needed.max(FIRST_BLOCK)]).filter(|&size| size <= room);
        let block =
            sizes.find_map(|size| self.create_block(device, size, memory_type).ok()).ok_or(Error::OutOfMemory)?;
        let index = pool.blocks.iter().position(Option::is_none).unwrap_or(pool.blocks.len());
        pool.blocks.resize_with(pool.blocks.len().max(index + 1), || None);
        let address = (index as u64) << OFFSET_BITS;
        pool.free.give(address + size, block.size - size);
        pool.bytes += block.size;
        pool.blocks[index] = Some(block);
        Ok(address)
    }

    fn create_block(&self, device: &ash::Device, size: u64, memory_type: u32) -> Result<Block> {
        let (buffer, requirements) = self.buffers.create_buffer(device, size)?;
        // Not a dedicated allocation, since aliases of the buffer are bound to it too.
        let (key, scheme) = ((memory_type, Contents::BufferBlocks), AllocationScheme::GpuAllocatorManaged);
        let allocated = self.heaps.lock().allocate(requirements, key, scheme);
        // SAFETY: the buffer was just made, and is not used without memory.
        let allocation = allocated.inspect_err(|_| unsafe { device.destroy_buffer(buffer, None) })?;
        let ((memory, offset), block) =
            (allocation.raw(), Block { allocation, buffer, size: size - self.buffers.slack });
        // SAFETY: the memory meets the buffer's requirements.
        match unsafe { device.bind_buffer_memory(buffer, memory, offset) } {
            Ok(()) => Ok(block),
            Err(error) => {
                self.destroy_block(device, block);
                Err(error.into())
            }
        }
    }

    fn destroy_block(&self, device: &ash::Device, block: Block) {
        // SAFETY: a block is destroyed only when empty, and buffers are freed only once the device is done with them.
        unsafe { device.destroy_buffer(block.buffer, None) };
        self.free(block.allocation);
    }

    fn release(&self, device: &ash::Device, pool: &mut Pool, index: usize) {
        if let Some(block) = pool.blocks[index].take() {
            pool.free.remove((index as u64) << OFFSET_BITS, block.size);
            pool.bytes -= block.size;
            self.destroy_block(device, block);
        }
    }

    pub fn free_buffer(&self, device: &ash::Device, allocation: &BufferAllocation) {
        let pools = &mut *self.buffers.pools.lock();
        let pool = &mut pools.by_type[allocation.memory_type as usize];
        let free_size = pool.free.give((allocation.block as u64) << OFFSET_BITS | allocation.offset, allocation.size);
        if pool.blocks[allocation.block].as_ref().is_some_and(|block| block.size == free_size) {
            if pools.spare_bytes + free_size > SPARE_BYTES {
                self.release(device, pool, allocation.block);
            } else {
                pools.spare_bytes += free_size;
            }
        }
    }

    pub(super) fn trim_buffers(&self, device: &ash::Device) {
        let pools = &mut *self.buffers.pools.lock();
        pools.spare_bytes = 0;
        for pool in &mut pools.by_type {
            for index in 0..pool.blocks.len() {
                let start = (index as u64) << OFFSET_BITS;
                if pool.blocks[index].as_ref().is_some_and(|block| pool.free.is_free(start, block.size)) {
                    self.release(device, pool, index);
                }
            }
        }
    }
}
