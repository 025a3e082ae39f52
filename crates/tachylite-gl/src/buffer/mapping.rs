//! The state of a mapped buffer (section 6.3).

use std::sync::Arc;

use tachylite_vulkan as vulkan;

use super::Access;

/// `GL_MIN_MAP_BUFFER_ALIGNMENT`: a mapping, less its offset, is a multiple of this.
pub const MAP_ALIGNMENT: usize = 64;

pub struct Mapping {
    pub address: usize,
    pub offset: usize,
    pub size: usize,
    pub access: Access,
    /// What the program really writes, when the store is out of the host's reach or is busy.
    pub(crate) staging: Option<Arc<vulkan::Buffer>>,
}
