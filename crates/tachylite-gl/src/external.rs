//! Memory objects and semaphores, which another API has made (EXT_external_objects, NV_timeline_semaphore).

use std::sync::Arc;

use tachylite_spec::gl_enum;
use tachylite_vulkan::external::{ExternalMemory, OwnedSemaphore};
use tachylite_vulkan::vk;

gl_enum! {
    pub enum HandleType("a type of handle") { OpaqueFd = HANDLE_TYPE_OPAQUE_FD_EXT }
}

gl_enum! {
    #[derive(Default)]
    pub enum SemaphoreType("a type of semaphore") {
        #[default]
        Binary = SEMAPHORE_TYPE_BINARY_NV,
        Timeline = SEMAPHORE_TYPE_TIMELINE_NV,
    }
}

gl_enum! {
    /// The layout that a texture's image has when it changes hands.
    pub enum TextureLayout("a texture layout") {
        Undefined = NONE,
        General = LAYOUT_GENERAL_EXT,
        ColorAttachment = LAYOUT_COLOR_ATTACHMENT_EXT,
        DepthStencilAttachment = LAYOUT_DEPTH_STENCIL_ATTACHMENT_EXT,
        DepthStencilReadOnly = LAYOUT_DEPTH_STENCIL_READ_ONLY_EXT,
        ShaderReadOnly = LAYOUT_SHADER_READ_ONLY_EXT,
        TransferSource = LAYOUT_TRANSFER_SRC_EXT,
        TransferDestination = LAYOUT_TRANSFER_DST_EXT,
        DepthReadOnlyStencilAttachment = LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_EXT,
        DepthAttachmentStencilReadOnly = LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_EXT,
    }
}

impl TextureLayout {
    pub(crate) fn vulkan(self) -> vk::ImageLayout {
        use vk::ImageLayout as Vk;
        match self {
            Self::Undefined => Vk::UNDEFINED,
            Self::General => Vk::GENERAL,
            Self::ColorAttachment => Vk::COLOR_ATTACHMENT_OPTIMAL,
            Self::DepthStencilAttachment => Vk::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
            Self::DepthStencilReadOnly => Vk::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
            Self::ShaderReadOnly => Vk::SHADER_READ_ONLY_OPTIMAL,
            Self::TransferSource => Vk::TRANSFER_SRC_OPTIMAL,
            Self::TransferDestination => Vk::TRANSFER_DST_OPTIMAL,
            Self::DepthReadOnlyStencilAttachment => Vk::DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
            Self::DepthAttachmentStencilReadOnly => Vk::DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL,
        }
    }
}

/// Each texture and buffer in it holds the memory by itself, so the object may be deleted before them.
#[derive(Default)]
pub struct MemoryObject {
    pub(crate) is_dedicated: bool,
    pub(crate) memory: Option<Arc<ExternalMemory>>,
}

#[derive(Default)]
pub struct Semaphore {
    pub(crate) kind: SemaphoreType,
    /// What a timeline is next waited for, or set to.
    pub(crate) value: u64,
    pub(crate) imported: Option<Arc<OwnedSemaphore>>,
}
