//! Mapping a buffer into the program's memory (section 6.3).

use tachylite_vulkan::MapAccess;

use crate::buffer::{Access, Buffer, Mapping};
use crate::{Dirty, Gl, Result, error, require};

fn check_access(access: Access, storage: Access) -> Result {
    let of_storage = Access::DYNAMIC_STORAGE | Access::CLIENT_STORAGE | Access::SPARSE_STORAGE;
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

        let store = buffer.store.as_ref().ok_or_else(|| error!(InvalidOperation, "the buffer is empty"))?;
        let is_whole = size == buffer.size() && !access.contains(Access::UNSYNCHRONIZED);
        if access.contains(Access::INVALIDATE_BUFFER) || (access.contains(Access::INVALIDATE_RANGE) && is_whole) {
            self.stream.discard_buffer(store)?;
        }
        let wanted = [
            (Access::READ, MapAccess::READ),
            (Access::WRITE, MapAccess::WRITE),
            (Access::INVALIDATE_RANGE | Access::INVALIDATE_BUFFER, MapAccess::DISCARD),
            (Access::UNSYNCHRONIZED, MapAccess::UNSYNCHRONIZED),
            (Access::PERSISTENT, MapAccess::PERSISTENT),
        ];
        let wanted = wanted.into_iter().filter(|&(bits, _)| access.intersects(bits)).map(|(_, flag)| flag).collect();
        let address = self.stream.map_buffer(store, offset as u64, size as u64, wanted)?.as_ptr().expose_provenance();
        let lock = (!access.contains(Access::PERSISTENT)).then(|| self.objects.locks.clone());
        buffer.mapping = Some(Mapping { address, offset, size, access, _lock: lock });
        self.state.dirty |= Dirty::MAPPINGS;
        Ok(address)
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
        buffer.store.iter().for_each(|store| self.stream.unmap_buffer(store));
        buffer.mapping = None;
        self.state.dirty |= Dirty::MAPPINGS;
        Ok(())
    }

    fn write_back(&mut self, buffer: &Buffer, mapping: &Mapping, offset: usize, size: usize) -> Result {
        let Some(store) = &buffer.store else { return Ok(()) };
        Ok(self.stream.flush_mapping(store, (mapping.offset + offset) as u64, size as u64)?)
    }
}
