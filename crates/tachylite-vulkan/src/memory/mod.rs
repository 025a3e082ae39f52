//! Device memory, from `gpu-allocator`.
//!
//! An image is one allocation of it. Buffers are far more numerous and short-lived, so it gives them [whole
//! blocks](buffer_blocks) to be cut from. [`placement`] decides which memory type either goes in.

mod buffer_blocks;
mod heaps;
mod placement;
mod ranges;

use std::ptr::NonNull;

use ash::vk;
use gpu_allocator::vulkan::AllocationScheme;
use parking_lot::Mutex;

pub(crate) use self::buffer_blocks::BufferAllocation;
use self::buffer_blocks::BufferBlocks;
pub(crate) use self::heaps::Allocation;
use self::heaps::{Contents, Heaps};
use self::placement::MemoryTypes;
pub use self::placement::Placement;
use crate::{Capabilities, Error, Result};

const FIRST_BLOCK: u64 = 4 << 20;
const LARGEST_SHARED_BLOCK: u64 = 64 << 20;
/// Anything larger gets a block of its own, since up to half of a shared one would be left over.
const LARGEST_SHARER: u64 = LARGEST_SHARED_BLOCK / 4;

/// The start of mapped memory.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mapping(pub NonNull<u8>);

// SAFETY: mapped memory belongs to no thread, and each access to it is justified where it is made.
unsafe impl Send for Mapping {}
// SAFETY: as above.
unsafe impl Sync for Mapping {}

pub(crate) struct Allocator {
    types: MemoryTypes,
    max_size: u64,
    wants_huge_pages: bool,
    heaps: Mutex<Heaps>,
    buffers: BufferBlocks,
}

impl Allocator {
    pub fn new(
        instance: &ash::Instance,
        physical_device: vk::PhysicalDevice,
        device: &ash::Device,
        capabilities: &Capabilities,
    ) -> Self {
        // SAFETY: the device belongs to the instance.
        let memory = unsafe { instance.get_physical_device_memory_properties(physical_device) };
        Self {
            types: MemoryTypes::new(memory, capabilities),
            max_size: capabilities.extended.max_resource_size,
            wants_huge_pages: capabilities.policy.wants_huge_pages,
            heaps: Mutex::new(Heaps::new(instance, physical_device, device)),
            buffers: BufferBlocks::new(capabilities),
        }
    }

    /// Memory for a new image, which the host can write if the image `is_linear`.
    ///
    /// # Safety
    /// The image belongs to `device`, and has no memory yet.
    pub unsafe fn allocate_image(&self, device: &ash::Device, image: vk::Image, is_linear: bool) -> Result<Allocation> {
        let mut dedicated = vk::MemoryDedicatedRequirements::default();
        let mut answer = vk::MemoryRequirements2::default().push_next(&mut dedicated);
        let question = vk::ImageMemoryRequirementsInfo2::default().image(image);
        // SAFETY: the caller's promise.
        unsafe { device.get_image_memory_requirements2(&question, &mut answer) };
        let requirements = answer.memory_requirements;
        let is_dedicated = dedicated.prefers_dedicated_allocation == vk::TRUE || requirements.size > LARGEST_SHARER;
        // There may be room for the image where there is none for another block, and a driver may limit how many
        // allocations it makes.
        let mut schemes = [AllocationScheme::GpuAllocatorManaged, AllocationScheme::DedicatedImage(image)];
        schemes.rotate_left(is_dedicated.into());
        let schemes = &schemes[..if dedicated.requires_dedicated_allocation == vk::TRUE { 1 } else { 2 }];
        let contents = if is_linear { Contents::LinearImages } else { Contents::OptimalImages };
        let types = self.types.for_image(requirements.memory_type_bits, is_linear);
        let allocation = (types.into_iter().filter(|_| requirements.size <= self.max_size))
            .flat_map(|memory_type| schemes.iter().map(move |&scheme| (memory_type, scheme)))
            .find_map(|(memory_type, scheme)| {
                self.heaps.lock().allocate(requirements, (memory_type, contents), scheme).ok()
            })
            .ok_or(Error::OutOfMemory)?;
        if let Some(start) = allocation.mapping().filter(|_| self.wants_huge_pages) {
            prefer_huge_pages(start.as_ptr(), allocation.size() as usize);
        }
        Ok(allocation)
    }

    /// The type that the device reads fastest, among those of a mask.
    pub fn device_memory_type(&self, allowed: u32) -> Option<u32> {
        self.types.for_image(allowed, false).first().copied()
    }

    /// The memory types that the host can map and need not flush, as a mask.
    pub fn coherent_types(&self) -> u32 {
        self.types.with(vk::MemoryPropertyFlags::HOST_VISIBLE | vk::MemoryPropertyFlags::HOST_COHERENT)
    }

    /// Memory for pages of a sparse resource.
    pub fn allocate_pages(&self, requirements: vk::MemoryRequirements) -> Result<Allocation> {
        let (contents, scheme) = (Contents::Pages, AllocationScheme::GpuAllocatorManaged);
        let mut types = self.types.for_image(requirements.memory_type_bits, false).into_iter();
        types
            .find_map(|memory_type| self.heaps.lock().allocate(requirements, (memory_type, contents), scheme).ok())
            .ok_or(Error::OutOfMemory)
    }

    pub fn free(&self, allocation: Allocation) {
        self.heaps.lock().free(allocation);
    }

    /// Gives the driver back the blocks that are empty.
    pub fn trim(&self, device: &ash::Device) {
        self.trim_buffers(device);
        self.heaps.lock().trim();
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.heaps.lock().allocated_bytes()
    }
}

/// A GPU maps its memory in large pages. With small ones each row of a wide image is in a page of its own, to be faulted
/// in and looked up.
#[cfg(target_os = "linux")]
fn prefer_huge_pages(start: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the advice changes no contents, and a kernel that cannot follow it only returns an error.
        unsafe { libc::madvise(start.wrapping_add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}
