//! All that one step waits for, as plain data.

use ash::vk;

use super::Access;
use crate::Subresources;

/// A change of layout.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Transition {
    pub image: vk::Image,
    pub range: Subresources,
    /// Whether the image has no layer but the range's one.
    pub has_all_layers: bool,
    pub layouts: [vk::ImageLayout; 2],
    pub source: Access,
    pub destination: Access,
}

impl Transition {
    pub fn vulkan_range(&self) -> vk::ImageSubresourceRange {
        let range = vk::ImageSubresourceRange::from(self.range);
        // From maintenance9 on, a count of 1 would mean one slice of a 3D image.
        if self.has_all_layers { range.layer_count(vk::REMAINING_ARRAY_LAYERS) } else { range }
    }
}

/// A resource that passes between our queue family and that of another process or API.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OwnershipTransfer {
    pub resource: Transferred,
    /// Who gives it, and who takes it.
    pub families: [u32; 2],
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Transferred {
    /// It keeps its layout, so that the other side need know only that one.
    Image(vk::Image, Subresources, vk::ImageLayout),
    Buffer(vk::Buffer),
}

/// One `vkCmdPipelineBarrier2`. GPUs flush caches and not addresses, so only changes of layout or owner name a resource.
#[derive(Debug, Default)]
pub(crate) struct Barrier {
    pub source: Access,
    pub destination: Access,
    pub transitions: Vec<Transition>,
    pub transfers: Vec<OwnershipTransfer>,
}

impl Barrier {
    pub fn is_empty(&self) -> bool {
        self.source == Access::NONE && self.transitions.is_empty() && self.transfers.is_empty()
    }

    pub fn clear(&mut self) {
        (self.source, self.destination) = (Access::NONE, Access::NONE);
        self.transitions.clear();
        self.transfers.clear();
    }

    pub fn order(&mut self, source: Access, destination: Access) {
        if source != Access::NONE {
            self.source |= source;
            self.destination |= destination;
        }
    }

    /// Adds a transition, as part of the last one if it carries on from that by layers or by levels.
    pub(super) fn transition(&mut self, next: Transition) {
        self.transitions.push(next);
        while let [.., earlier, later] = &mut self.transitions[..]
            && (Transition { range: later.range, ..*earlier }) == *later
            && let Some(both) = earlier.range.joined(later.range)
        {
            earlier.range = both;
            self.transitions.pop();
        }
    }
}
