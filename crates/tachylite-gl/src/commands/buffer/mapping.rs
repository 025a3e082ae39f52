//! Mapping a buffer into the program's memory (section 6.3).

use std::sync::Arc;

use tachylite_vulkan::{self as vulkan, Placement};

use crate::buffer::{Access, Buffer, MAP_ALIGNMENT, Mapping};
use crate::{Dirty, Gl, Result, error, require};

fn check_access(access: Access, storage: Access) -> Result {
    let of_storage = Access::DYNAMIC_STORAGE | Access::CLIENT_STORAGE;
    let discarding = Access::INVALIDATE_RANGE | Access::INVALIDATE_BUFFER | Access::UNSYNCHRONIZED;
    let granted = Access::READ | Access::WRITE | Access::PERSISTENT | Access::COHERENT;
    let (reads, writes) = (access.contains(Access::READ), access.contains(Access::WRITE));
    require!(
        (Access::all() - of_storage).contains(access),
        InvalidValue,
        "{:#x} has unknown access bits",
        access.bits()
    );
    require!(reads || writes, InvalidOperation, "a mapping must be readable or writable");
    require!(
        !(reads && access.intersects(discarding)),
        InvalidOperation,
        "a readable mapping cannot be {:?}",
        access & discarding
    );
    require!(
        writes || !access.contains(Access::FLUSH_EXPLICIT),
        InvalidOperation,
        "only a writable mapping is flushed"
    );
    require!(
        storage.contains(access & granted),
        InvalidOperation,
        "the storage was not made for {:?}",
        (access & granted) - storage
    );
    Ok(())
}

impl Gl<'_> {
    /// `glMapBufferRange`. Returns the address.
    pub fn map_buffer(&mut self, buffer: &mut Buffer, offset: usize, size: usize, access: Access) -> Result<usize> {
        buffer.check_range(offset, size)?;
        check_access(access, buffer.flags)?;
        require!(size > 0, InvalidOperation, "a mapping cannot be empty");
        require!(buffer.mapping.is_none(), InvalidOperation, "the buffer is already mapped");

        let discards_range = access.intersects(Access::INVALIDATE_RANGE | Access::INVALIDATE_BUFFER);
        let is_synchronized = !access.contains(Access::UNSYNCHRONIZED);
        if access.contains(Access::INVALIDATE_BUFFER) || discards_range && is_synchronized && size == buffer.size() {
            self.orphan(buffer)?;
        }
        let store = buffer.store.as_ref().ok_or_else(|| error!(InvalidOperation, "the buffer is empty"))?;
        let would_stall =
            discards_range && is_synchronized && !access.contains(Access::PERSISTENT) && self.stream.is_busy(store);
        let staging = if would_stall || !store.is_mappable() {
            Some(self.stage_mapping(store, offset, size, !discards_range)?)
        } else {
            if is_synchronized && access.contains(Access::WRITE) {
                self.stream.wait_until_idle(store)?;
            } else if is_synchronized {
                self.stream.wait_until_written(store)?;
            }
            None
        };

        let (mapped, start) = staging.as_ref().map_or((store, offset), |staging| (staging, offset % MAP_ALIGNMENT));
        let base =
            mapped.mapping().ok_or_else(|| error!(OutOfMemory, "the device has no memory that can be mapped"))?;
        let address = base.as_ptr().expose_provenance() + start;
        buffer.mapping = Some(Mapping { address, offset, size, access, staging });
        self.state.dirty |= Dirty::MAPPINGS;
        Ok(address)
    }

    fn stage_mapping(
        &mut self,
        store: &Arc<vulkan::Buffer>,
        offset: usize,
        size: usize,
        keep: bool,
    ) -> Result<Arc<vulkan::Buffer>> {
        let start = (offset % MAP_ALIGNMENT) as u64;
        let staging = self
            .stream
            .create_buffer(start + size as u64, if keep { Placement::Readback } else { Placement::Upload })?;
        if keep {
            self.stream.copy_buffer(store, offset as u64, &staging, start, size as u64)?;
            self.stream.wait_until_idle(&staging)?;
        }
        Ok(staging)
    }

    /// `glFlushMappedBufferRange`. `offset` counts from the start of the mapping.
    pub fn flush_mapping(&mut self, buffer: &Buffer, offset: usize, size: usize) -> Result {
        let mapping = buffer.mapping.as_ref().filter(|mapping| mapping.access.contains(Access::FLUSH_EXPLICIT));
        let mapping =
            mapping.ok_or_else(|| error!(InvalidOperation, "the buffer is not mapped for explicit flushing"))?;
        let fits = offset.checked_add(size).is_some_and(|end| end <= mapping.size);
        require!(fits, InvalidValue, "{size} bytes at offset {offset} do not fit in a mapping of {}", mapping.size);
        self.write_back(buffer, mapping, offset, size)
    }

    /// `glUnmapBuffer`.
    pub fn unmap_buffer(&mut self, buffer: &mut Buffer) -> Result {
        let mapping = buffer.mapping.as_ref().ok_or_else(|| error!(InvalidOperation, "the buffer is not mapped"))?;
        if mapping.access & (Access::WRITE | Access::FLUSH_EXPLICIT) == Access::WRITE {
            self.write_back(buffer, mapping, 0, mapping.size)?;
        }
        buffer.mapping = None;
        self.state.dirty |= Dirty::MAPPINGS;
        Ok(())
    }

    fn write_back(&mut self, buffer: &Buffer, mapping: &Mapping, offset: usize, size: usize) -> Result {
        if let (Some(staging), Some(store)) = (&mapping.staging, &buffer.store) {
            let (from, to) = (mapping.offset % MAP_ALIGNMENT + offset, mapping.offset + offset);
            self.stream.copy_buffer(staging, from as u64, store, to as u64, size as u64)?;
        }
        Ok(())
    }
}
