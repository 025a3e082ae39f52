//! Sync objects (section 4.1).

pub use tachylite_vulkan::Fence;

/// A fence sync. Its `GLsync` is its name, so a stale or wild one is only an error.
pub struct SyncObject(pub(crate) Fence);
