//! Images that draws go to in place of attachments which Vulkan cannot take as they are.
//!
//! | The attachment | Its intermediate |
//! |---|---|
//! | A texture that is drawn to with implicit samples, where the device cannot do that | A multisample image |
//! | A depth image, and another for stencil | One image for both |
//! | An image that cannot be drawn to, such as a slice of a sparse volume | A plain one |
//!
//! An intermediate is loaded from its attachment when it is first needed, unless that is for a clear of all of it. It is
//! stored back when another framebuffer is drawn to, when the attachment is used in any other way, and at a flush.

use tachylite_vulkan::vk::ImageAspectFlags as Aspect;

use super::object::{Attachment, Attachments, Slot};
use crate::texture::StoredImage;

/// One attachment, and what stands in for it.
pub(crate) struct Intermediate {
    pub slot: Slot,
    pub attachment: Attachment,
    pub attached: StoredImage,
    /// Depth and stencil have the same one.
    pub image: StoredImage,
    /// Whether `image` has the attachment's texels.
    pub is_loaded: bool,
}

impl Intermediate {
    pub fn aspect(&self) -> Aspect {
        match self.slot {
            Slot::Depth => Aspect::DEPTH,
            Slot::Stencil => Aspect::STENCIL,
            Slot::Color(_) | Slot::Window(_) => Aspect::COLOR,
        }
    }

    pub fn serves(&self, attachments: &Attachments) -> bool {
        attachments.get(self.slot) == Some(&self.attachment)
    }
}
