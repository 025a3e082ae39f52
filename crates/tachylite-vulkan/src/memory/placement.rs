//! Which memory types suit a resource, best first.

use ash::vk::{self, MemoryPropertyFlags as Property};
use smallvec::SmallVec;

use crate::{Capabilities, Feature};

const MAPPABLE: Property = Property::from_raw(Property::HOST_VISIBLE.as_raw() | Property::HOST_COHERENT.as_raw());

/// Who reads and writes a buffer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// The device. The host reaches it through copies, unless memory is unified.
    Device,
    /// The host writes it, and the device reads it where it lies: device memory if the host can map that.
    Upload,
    /// The host writes it, and the device reads it once: the host's memory.
    Staging,
    /// The device writes it, and the host reads it: memory that the host caches.
    Readback,
    /// The same, but coherent, for a mapping that stays while both use it.
    Coherent,
}

pub(super) type Candidates = SmallVec<[u32; 16]>;

pub(super) struct MemoryTypes {
    memory: vk::PhysicalDeviceMemoryProperties,
    is_unified: bool,
}

impl MemoryTypes {
    pub fn new(memory: vk::PhysicalDeviceMemoryProperties, capabilities: &Capabilities) -> Self {
        Self { memory, is_unified: capabilities.has(Feature::UnifiedMemory) }
    }

    pub fn properties(&self, memory_type: u32) -> Property {
        self.memory.memory_types[memory_type as usize].property_flags
    }

    pub fn heap_size(&self, memory_type: u32) -> u64 {
        self.memory.memory_heaps[self.memory.memory_types[memory_type as usize].heap_index as usize].size
    }

    /// What the layer takes memory of a type to be. It relies on no more than the placement asked for.
    pub fn properties_for(&self, memory_type: u32, placement: Placement) -> Property {
        self.properties(memory_type)
            & match placement {
                _ if self.is_unified => !Property::empty(),
                Placement::Device => Property::DEVICE_LOCAL,
                Placement::Upload | Placement::Staging => !Property::HOST_CACHED,
                Placement::Readback | Placement::Coherent => !Property::empty(),
            }
    }

    /// Whether a type is the part of a discrete GPU's memory that the host can map. The driver needs some of that too.
    pub fn is_window_on_device(&self, memory_type: u32) -> bool {
        self.memory.memory_heap_count > 1 && self.properties(memory_type).contains(MAPPABLE | Property::DEVICE_LOCAL)
    }

    pub fn with(&self, properties: vk::MemoryPropertyFlags) -> u32 {
        let types = self.memory.memory_types_as_slice().iter().enumerate();
        types.filter(|(_, kind)| kind.property_flags.contains(properties)).map(|(index, _)| 1 << index).sum()
    }

    pub fn for_image(&self, allowed: u32, is_linear: bool) -> Candidates {
        match is_linear {
            true => self.candidates(allowed, MAPPABLE, &[Property::HOST_CACHED]),
            false => self.candidates(allowed, Property::empty(), &[Property::DEVICE_LOCAL]),
        }
    }

    pub fn for_buffer(&self, allowed: u32, placement: Placement) -> Candidates {
        let (local, cached) = (Property::DEVICE_LOCAL, Property::HOST_CACHED);
        match placement {
            Placement::Device if !self.is_unified => self.candidates(allowed, Property::empty(), &[local]),
            Placement::Device | Placement::Upload => self.candidates(allowed, MAPPABLE, &[local]),
            Placement::Staging => {
                let mut candidates = self.candidates(allowed, MAPPABLE, &[]);
                candidates.sort_by_key(|&index| self.is_window_on_device(index));
                candidates
            }
            Placement::Readback => self.candidates(allowed, Property::HOST_VISIBLE, &[cached, MAPPABLE]),
            Placement::Coherent => self.candidates(allowed, MAPPABLE, &[cached]),
        }
    }

    /// `liked` is in order of importance.
    fn candidates(&self, allowed: u32, needed: Property, liked: &[Property]) -> Candidates {
        let ordinary = MAPPABLE | Property::DEVICE_LOCAL | Property::HOST_CACHED;
        let suits = |properties: Property| properties.contains(needed) && ordinary.contains(properties);
        let mut candidates: Candidates = (0..self.memory.memory_type_count)
            .filter(|&index| allowed >> index & 1 != 0 && suits(self.properties(index)))
            .collect();
        // Vulkan lists a type before those with more properties, so a stable sort finds the plainest that will do.
        let lacks =
            |index| liked.iter().fold(0, |bits, &one| bits << 1 | u32::from(!self.properties(index).contains(one)));
        candidates.sort_by_key(|&index| lacks(index));
        candidates
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_discrete_gpu_gets_each_buffer_where_its_reader_is() {
        let (local, cached) = (Property::DEVICE_LOCAL, Property::HOST_CACHED);
        let mut memory = vk::PhysicalDeviceMemoryProperties { memory_heap_count: 2, ..Default::default() };
        for property_flags in [local, local | MAPPABLE, MAPPABLE | cached] {
            memory.memory_types[memory.memory_type_count as usize].property_flags = property_flags;
            memory.memory_type_count += 1;
        }
        let types = MemoryTypes { memory, is_unified: false };
        let placements = [Placement::Device, Placement::Upload, Placement::Staging, Placement::Readback];
        assert_eq!(placements.map(|placement| types.for_buffer(u32::MAX, placement)[0]), [0, 1, 2, 2]);
    }
}
