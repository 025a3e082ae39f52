//! Buffers whose memory the program supplies: imported (EXT_memory_object), or page by page (ARB_sparse_buffer).

use std::sync::Arc;

use tachylite_vulkan::external::ExternalMemory;
use tachylite_vulkan::{self as vulkan, SPARSE_BUFFER_PAGE};

use crate::buffer::{Access, Buffer, Usage};
use crate::{Dirty, Gl, Object, Result, require};

impl Gl<'_> {
    /// `glBufferStorageMemEXT`.
    pub fn buffer_storage_in(
        &mut self,
        buffer: &Object<Buffer>,
        size: usize,
        memory: &ExternalMemory,
        offset: u64,
    ) -> Result {
        require!(size > 0, InvalidValue, "immutable storage cannot be empty");
        self.give_fixed_store(buffer, Access::empty(), |_| memory.buffer(offset, size as u64))
    }

    /// `glBufferData` on `GL_EXTERNAL_VIRTUAL_MEMORY_BUFFER_AMD`.
    pub fn pin_buffer_data(
        &mut self,
        buffer: &Object<Buffer>,
        memory: vulkan::external::HostMemory,
        usage: Usage,
    ) -> Result {
        let flags = Access::READ | Access::WRITE | Access::DYNAMIC_STORAGE;
        self.give_fixed_store(buffer, flags, |device| memory.into_buffer(device))
            .map_err(|error| error.with_code(crate::ErrorCode::InvalidOperation))?;
        let buffer = &mut *buffer.borrow_mut();
        (buffer.usage, buffer.immutable, buffer.is_pinned) = (usage, false, true);
        Ok(())
    }

    /// The program may free pinned memory once its buffer has let go of it, so the device has to be done with it by then.
    pub(super) fn unpin(&mut self, buffer: &mut Buffer) -> Result {
        if std::mem::take(&mut buffer.is_pinned) {
            self.release_drawn_resources();
            (buffer.store, buffer.mapping) = (None, None);
            self.state.dirty |= buffer.uses | Dirty::MAPPINGS;
            self.stream.finish()?;
        }
        Ok(())
    }

    pub(super) fn sparse_buffer_storage(&mut self, buffer: &Object<Buffer>, size: usize, flags: Access) -> Result {
        require!(!flags.intersects(Access::READ | Access::WRITE), InvalidValue, "sparse storage cannot be mapped");
        self.give_fixed_store(buffer, flags, |device| vulkan::Buffer::sparse(device, size as u64))
    }

    fn give_fixed_store(
        &mut self,
        buffer: &Object<Buffer>,
        flags: Access,
        make: impl FnOnce(&Arc<vulkan::Device>) -> vulkan::Result<Arc<vulkan::Buffer>>,
    ) -> Result {
        let buffer = &mut *buffer.borrow_mut();
        require!(!buffer.immutable, InvalidOperation, "the buffer's storage is immutable");
        let store = make(self.stream.device())?;
        self.unpin(buffer)?;
        buffer.store = Some(store);
        (buffer.usage, buffer.flags, buffer.immutable, buffer.mapping) = (Usage::DynamicDraw, flags, true, None);
        self.state.dirty |= buffer.uses | Dirty::MAPPINGS;
        Ok(())
    }

    /// `glBufferPageCommitmentARB`.
    pub fn commit_buffer_pages(&mut self, buffer: &Buffer, offset: usize, size: usize, commit: bool) -> Result {
        require!(buffer.flags.contains(Access::SPARSE_STORAGE), InvalidOperation, "the buffer's storage is not sparse");
        buffer.check_range(offset, size)?;
        let (page, end) = (SPARSE_BUFFER_PAGE as usize, offset + size);
        require!(
            offset.is_multiple_of(page) && (size.is_multiple_of(page) || end == buffer.size()),
            InvalidValue,
            "{size} bytes at offset {offset} are not whole pages of {page}"
        );
        let Some(store) = buffer.store() else { return Ok(()) };
        Ok(self.stream.commit_buffer(store, offset as u64, size as u64, commit)?)
    }
}
