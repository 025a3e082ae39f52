//! Device memory: its limit, its first contents, and the memory types of a profile.
//!
//! A profile's types all stand on one real type that is mappable and coherent. Memory that a profile calls non-coherent is
//! mapped as a copy, which only flushes and invalidations connect to the real thing, so a missing one gives wrong pixels.

use std::collections::BTreeMap;
use std::ptr;

use ash::vk::{self, MemoryPropertyFlags as Property};
use parking_lot::Mutex;

use crate::chain::{Opaque, hooks, next_device_function, next_instance_function};
use crate::faults::fallible;
use crate::profile::profile;
use crate::{STATE, objects};

const POISON: u8 = 0xa5;
const MAPPABLE: Property = Property::from_raw(Property::HOST_VISIBLE.as_raw() | Property::HOST_COHERENT.as_raw());

/// A page, so that a copy is as aligned as a real mapping.
#[derive(Clone, Copy)]
#[repr(align(4096))]
struct Page(#[expect(unused, reason = "reached through pointers")] [u8; 4096]);

struct Allocation {
    size: u64,
    properties: Property,
    /// For non-coherent memory that is mapped: the address of the real mapping, and what the host sees.
    host_copy: Option<(usize, Vec<Page>)>,
}

static REAL_TYPES: Mutex<Vec<Property>> = Mutex::new(Vec::new());
static ALLOCATIONS: Mutex<BTreeMap<vk::DeviceMemory, Allocation>> = Mutex::new(BTreeMap::new());

pub fn learn_types(adapter: vk::PhysicalDevice) {
    let mut memory = vk::PhysicalDeviceMemoryProperties::default();
    // SAFETY: the type is that of the function, and the adapter is the one that a device is being made from.
    unsafe {
        let query: vk::PFN_vkGetPhysicalDeviceMemoryProperties =
            next_instance_function(c"vkGetPhysicalDeviceMemoryProperties");
        query(adapter, &mut memory);
    }
    *REAL_TYPES.lock() = memory.memory_types_as_slice().iter().map(|kind| kind.property_flags).collect();
}

fn reserve(size: u64) -> Result<(), vk::Result> {
    let mut state = STATE.lock();
    let live = state.live.get("vkAllocateMemory").copied().unwrap_or(0);
    if profile().is_some_and(|profile| live.max(0).cast_unsigned() >= profile.max_allocations()) {
        return Err(vk::Result::ERROR_TOO_MANY_OBJECTS);
    }
    if state.allocated_bytes.saturating_add(size) > state.heap_limit {
        return Err(vk::Result::ERROR_OUT_OF_DEVICE_MEMORY);
    }
    state.allocated_bytes += size;
    state.peak_bytes = state.peak_bytes.max(state.allocated_bytes);
    Ok(())
}

fn poison(device: vk::Device, memory: vk::DeviceMemory, size: u64) {
    let mut start = ptr::null_mut();
    // SAFETY: the types are those of the functions, and the memory is mappable, `size` bytes long and not yet in use.
    unsafe {
        let map: vk::PFN_vkMapMemory = next_device_function(device, c"vkMapMemory");
        if map(device, memory, 0, size, vk::MemoryMapFlags::empty(), &mut start) == vk::Result::SUCCESS {
            start.cast::<u8>().write_bytes(POISON, size as usize);
            next_device_function::<vk::PFN_vkUnmapMemory>(device, c"vkUnmapMemory")(device, memory);
        }
    }
}

/// Copies ranges between the host's copy and the real memory.
fn synchronize(count: u32, ranges: *const vk::MappedMemoryRange, to_device: bool) -> vk::Result {
    // SAFETY: Vulkan passes `count` ranges.
    for range in unsafe { std::slice::from_raw_parts(ranges, count as usize) } {
        let mut allocations = ALLOCATIONS.lock();
        let Some(Allocation { size, host_copy: Some((real, copy)), .. }) = allocations.get_mut(&range.memory) else {
            continue;
        };
        let (offset, length) =
            (range.offset.min(*size) as usize, range.size.min(size.saturating_sub(range.offset)) as usize);
        // SAFETY: both are `size` bytes long, and the range was cut to that.
        unsafe {
            let (real, copy) = ((*real as *mut u8).add(offset), copy.as_mut_ptr().cast::<u8>().add(offset));
            if to_device { real.copy_from(copy, length) } else { copy.copy_from(real, length) }
        }
    }
    vk::Result::SUCCESS
}

fn reshape(requirements: &mut vk::MemoryRequirements, is_image: bool) {
    if let Some(profile) = profile() {
        requirements.alignment = requirements.alignment.max(if is_image { profile.image_alignment } else { 256 });
        requirements.size = requirements.size.next_multiple_of(256);
        let suits =
            profile.memory_types.iter().map(|kind| if is_image { kind.holds_images } else { kind.holds_buffers });
        requirements.memory_type_bits = suits.enumerate().map(|(index, suits)| u32::from(suits) << index).sum();
    }
}

hooks! { hooks:
    vkAllocateMemory(
        device: vk::Device, info: &vk::MemoryAllocateInfo, allocator: Opaque, memory: &mut vk::DeviceMemory,
    ) -> vk::Result = |next| {
        let (size, mut index) = (info.allocation_size, info.memory_type_index as usize);
        let real_types = REAL_TYPES.lock().clone();
        let properties = profile().map_or_else(|| real_types[index], |profile| profile.memory_types[index].raw.property_flags);
        if profile().is_some() {
            index = real_types.iter().position(|kind| kind.contains(MAPPABLE)).unwrap_or(0);
        }
        if let Err(error) = reserve(size) {
            return error;
        }
        let result =
            objects::create("vkAllocateMemory", 1, || next(device, &info.memory_type_index(index as u32), allocator, memory));
        if result != vk::Result::SUCCESS {
            STATE.lock().allocated_bytes -= size;
            return result;
        }
        let wants_poison = STATE.lock().poison_memory;
        if wants_poison && info.p_next.is_null() && real_types[index].contains(MAPPABLE) {
            poison(device, *memory, size);
        }
        ALLOCATIONS.lock().insert(*memory, Allocation { size, properties, host_copy: None });
        result
    };
    vkFreeMemory(device: vk::Device, memory: vk::DeviceMemory, allocator: Opaque) = |next| {
        let freed = ALLOCATIONS.lock().remove(&memory);
        STATE.lock().allocated_bytes -= freed.map_or(0, |allocation| allocation.size);
        objects::destroyed("vkAllocateMemory", vk::Handle::as_raw(memory));
        next(device, memory, allocator);
    };
    vkMapMemory(
        device: vk::Device, memory: vk::DeviceMemory, offset: u64, size: u64, flags: u32, start: &mut usize,
    ) -> vk::Result = |next| {
        let result = fallible("vkMapMemory", || next(device, memory, offset, size, flags, start));
        match ALLOCATIONS.lock().get_mut(&memory) {
            Some(allocation) if !allocation.properties.contains(Property::HOST_VISIBLE) => {
                return vk::Result::ERROR_MEMORY_MAP_FAILED;
            }
            Some(allocation) if result == vk::Result::SUCCESS && profile().is_some() && !allocation.properties.contains(MAPPABLE) => {
                let mut copy = vec![Page([POISON; 4096]); allocation.size.div_ceil(4096) as usize];
                let real = std::mem::replace(start, copy.as_mut_ptr() as usize + offset as usize);
                allocation.host_copy = Some((real - offset as usize, copy));
            }
            _ => {}
        }
        result
    };
    vkFlushMappedMemoryRanges(device: vk::Device, count: u32, ranges: *const vk::MappedMemoryRange) -> vk::Result =
        |next| if profile().is_some() { synchronize(count, ranges, true) } else { next(device, count, ranges) };
    vkInvalidateMappedMemoryRanges(device: vk::Device, count: u32, ranges: *const vk::MappedMemoryRange) -> vk::Result =
        |next| if profile().is_some() { synchronize(count, ranges, false) } else { next(device, count, ranges) };

    vkGetBufferMemoryRequirements(device: vk::Device, buffer: u64, needs: &mut vk::MemoryRequirements) = |next| {
        next(device, buffer, needs);
        reshape(needs, false);
    };
    vkGetImageMemoryRequirements(device: vk::Device, image: u64, needs: &mut vk::MemoryRequirements) = |next| {
        next(device, image, needs);
        reshape(needs, true);
    };
    vkGetBufferMemoryRequirements2(device: vk::Device, info: Opaque, needs: &mut vk::MemoryRequirements2) = |next| {
        next(device, info, needs);
        reshape(&mut needs.memory_requirements, false);
    };
    vkGetImageMemoryRequirements2(device: vk::Device, info: Opaque, needs: &mut vk::MemoryRequirements2) = |next| {
        next(device, info, needs);
        reshape(&mut needs.memory_requirements, true);
    };
    vkGetDeviceBufferMemoryRequirements(device: vk::Device, info: Opaque, needs: &mut vk::MemoryRequirements2) = |next| {
        next(device, info, needs);
        reshape(&mut needs.memory_requirements, false);
    };
    vkGetDeviceImageMemoryRequirements(device: vk::Device, info: Opaque, needs: &mut vk::MemoryRequirements2) = |next| {
        next(device, info, needs);
        reshape(&mut needs.memory_requirements, true);
    };
}
