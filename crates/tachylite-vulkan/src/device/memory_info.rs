//! How much memory a device has, and how much of it is free.

use ash::vk;

use super::{Device, Feature};

/// In bytes.
#[derive(Debug, Clone, Copy, Default)]
pub struct HeapInfo {
    pub size: u64,
    pub free: u64,
}

/// The largest heap of each kind. A device that shares the host's memory has only the first.
#[derive(Debug, Clone, Copy, Default)]
pub struct MemoryInfo {
    pub device: HeapInfo,
    pub host: HeapInfo,
}

impl Device {
    /// Without [`Feature::MemoryBudget`], all that this device has not allocated counts as free.
    pub fn memory_info(&self) -> MemoryInfo {
        let has_budget = self.has(Feature::MemoryBudget);
        let mut budget = vk::PhysicalDeviceMemoryBudgetPropertiesEXT::default();
        let mut answer = vk::PhysicalDeviceMemoryProperties2::default();
        if has_budget {
            answer = answer.push_next(&mut budget);
        }
        // SAFETY: the device belongs to the instance, and knows each structure in the chain.
        unsafe { self.instance().raw().get_physical_device_memory_properties2(self.physical_device(), &mut answer) };
        let (properties, mut info) = (answer.memory_properties, MemoryInfo::default());
        for (index, &vk::MemoryHeap { size, flags }) in properties.memory_heaps_as_slice().iter().enumerate() {
            let is_local = flags.contains(vk::MemoryHeapFlags::DEVICE_LOCAL);
            let free = match has_budget {
                true => budget.heap_budget[index].saturating_sub(budget.heap_usage[index]),
                false => size.saturating_sub(if is_local { self.allocated_bytes() } else { 0 }),
            };
            let largest = if is_local { &mut info.device } else { &mut info.host };
            if size > largest.size {
                *largest = HeapInfo { size, free };
            }
        }
        info
    }
}
