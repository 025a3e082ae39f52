//! Buffers that an engine uses too, in turns with the stream.
//!
//! A shared storage is never swapped for another, since the engine has its handle. The stream does not know when the
//! engine's work on it ends either, so the host reaches its bytes only through copies, which the queue puts in order.

use std::sync::Arc;

use ash::vk;

use super::{Buffer, MappedTo, Storage};
use crate::error::require;
use crate::stream::Use;
use crate::track::Access;
use crate::{Device, Error, Result, Stream};

/// No driver asks more of a `VkBuffer`.
const LARGEST_ALIGNMENT: u64 = 4096;

/// A `VkBuffer` of exactly a buffer's bytes, which is valid while this lives.
#[derive(Debug, Clone)]
pub struct SharedBuffer {
    storage: Arc<Storage>,
    raw: vk::Buffer,
}

impl SharedBuffer {
    pub fn raw(&self) -> vk::Buffer {
        self.raw
    }

    pub fn size(&self) -> u64 {
        self.storage.size()
    }
}

impl Device {
    /// The usage of every buffer.
    pub fn buffer_usage(&self) -> vk::BufferUsageFlags {
        self.allocator.buffer_usage()
    }
}

impl Buffer {
    /// Uses someone else's buffer, without owning it.
    ///
    /// # Safety
    /// `raw` is a buffer of `device` with `size` bytes, memory and [`Device::buffer_usage`]. It outlives the result and all
    /// work on it, and others use it only between [`Stream::export_buffer`] and the stream's next use.
    pub unsafe fn wrap(device: &Arc<Device>, raw: vk::Buffer, size: u64) -> Arc<Self> {
        Self::fixed(size, Storage::wrap(device, raw, size))
    }
}

impl Stream {
    /// Records what it takes for someone else to use the buffer once the stream is next flushed.
    pub fn export_buffer(&mut self, buffer: &Buffer) -> Result<SharedBuffer> {
        let (contents, all) = (&mut *buffer.contents.borrow_mut(), 0..buffer.size);
        require(contents.mapped != Some(MappedTo::HostCopy), "the buffer is mapped")?;
        self.bring_up_to_date(contents)?;
        let usage = self.device.buffer_usage();
        if contents.storage.own_buffer(usage).is_none() && !contents.is_pinned() {
            // The driver wants a buffer to start at a rounder offset than a range of one has to.
            let moved = Storage::aligned(&self.device, buffer.size, contents.desc.placement, LARGEST_ALIGNMENT)?;
            self.move_storage_to(contents, moved)?;
        }
        let storage = contents.storage.clone();
        let raw = storage.own_buffer(usage).ok_or(Error::Unsupported("a way to share a buffer that is mapped"))?;
        (contents.host, contents.snapshot) = (None, None);
        contents.valid.insert(all.clone());
        storage.mark_shared();
        self.schedule(&mut [Use::buffer(&storage, Access::EXTERNAL, all)])?;
        Ok(SharedBuffer { storage, raw })
    }
}
