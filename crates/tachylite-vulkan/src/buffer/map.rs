//! Mapping a buffer. The program gets the storage itself where that takes no wait, and the host copy where it would.

use std::ops::Range;
use std::ptr::NonNull;

use super::{Buffer, Contents};
use crate::error::require;
use crate::{Result, SlowPaths, Stream};

/// Past this size, two copies of a range cost more than a wait.
const LARGEST_DETOUR: u64 = 4 << 20;

bitflags::bitflags! {
    /// What a mapping is for.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub struct MapAccess: u8 {
        const READ = 1;
        const WRITE = 2;
        /// The bytes of the range need not be kept.
        const DISCARD = 4;
        /// The program sees to it that no earlier command needs the bytes that it writes.
        const UNSYNCHRONIZED = 8;
        /// The device may use the buffer meanwhile. Only for one that [is persistent](super::BufferDesc::is_persistent).
        const PERSISTENT = 16;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum MappedTo {
    Storage,
    HostCopy,
}

impl Stream {
    /// Returns the first byte of a range, which lives until the buffer is unmapped or dropped. Its address is a multiple of
    /// 64 more than `offset`. Pass what has been written to [`Self::flush_mapping`].
    pub fn map_buffer(&mut self, buffer: &Buffer, offset: u64, size: u64, access: MapAccess) -> Result<NonNull<u8>> {
        let bytes = buffer.bytes_at(offset, size)?;
        self.keep_to_budget()?;
        let contents = &mut *buffer.contents.borrow_mut();
        require(contents.mapped.is_none(), "the buffer is already mapped")?;
        let can_map = !contents.storage.is_fixed() || contents.storage.is_shared() || contents.storage.is_mapped();
        require(can_map, "imported and sparse buffers cannot be mapped")?;
        if access.contains(MapAccess::WRITE) {
            contents.prefer_upload();
        }
        if !self.maps_storage(contents, &bytes, access) {
            if !access.contains(MapAccess::DISCARD) && contents.valid.meets(&bytes) {
                self.fetch(contents, &bytes)?;
            }
            let pointer = contents.host_copy()?.pointer(&bytes);
            contents.mapped = Some(MappedTo::HostCopy);
            return Ok(pointer);
        }
        self.bring_up_to_date(contents)?;
        let storage = &contents.storage;
        require(storage.is_mapped(), "the buffer was not made to be mapped while it is used")?;
        if access.contains(MapAccess::WRITE)
            && !access.contains(MapAccess::UNSYNCHRONIZED)
            && contents.valid.meets(&bytes)
        {
            self.wait_until_done(storage.usage.batch.get(), SlowPaths::WAIT_FOR_BUFFER)?;
        }
        if access.contains(MapAccess::READ) {
            self.wait_until_written(storage)?;
        }
        let pointer = storage.mapped(&bytes).cast();
        if access.contains(MapAccess::WRITE) {
            contents.valid.insert(bytes);
        }
        (contents.host, contents.mapped) = (None, Some(MappedTo::Storage));
        Ok(pointer)
    }

    fn maps_storage(&self, contents: &Contents, bytes: &Range<u64>, access: MapAccess) -> bool {
        let storage = &contents.storage;
        let is_kept = contents.host.as_ref().is_some_and(|host| host.is_needed || !host.newer.is_empty());
        let is_too_large =
            storage.is_cached() && bytes.end - bytes.start > LARGEST_DETOUR && !access.contains(MapAccess::DISCARD);
        let is_free = || {
            access.contains(MapAccess::UNSYNCHRONIZED)
                || !contents.valid.meets(bytes)
                || self.poll(storage.usage.batch.get())
        };
        access.contains(MapAccess::PERSISTENT)
            || (!is_kept
                && (storage.is_cached() || !access.contains(MapAccess::READ))
                && (!access.contains(MapAccess::WRITE) || (storage.is_host_writable() && (is_too_large || is_free()))))
    }

    /// Makes later commands see what has been written to some bytes of a mapping.
    pub fn flush_mapping(&mut self, buffer: &Buffer, offset: u64, size: u64) -> Result<()> {
        let bytes = buffer.bytes_at(offset, size)?;
        let contents = &mut *buffer.contents.borrow_mut();
        if contents.mapped != Some(MappedTo::HostCopy) || size == 0 {
            return Ok(());
        }
        let is_unread = self.is_unread(contents, &bytes);
        let is_deferred = !is_unread && self.would_defer(contents, &bytes);
        let Contents { host: Some(host), storage, .. } = contents else { return Ok(()) };
        if !is_deferred {
            self.write_storage(storage, offset, host.bytes(&bytes), is_unread)?;
        }
        host.unknown.remove(&bytes);
        self.note_host_write(contents, bytes, is_deferred);
        Ok(())
    }

    pub fn unmap_buffer(&mut self, buffer: &Buffer) {
        let contents = &mut *buffer.contents.borrow_mut();
        // A buffer that is written through its mapping again and again would pay for a new host copy each time.
        let is_seldom_mapped = contents.desc.size > LARGEST_DETOUR;
        contents.host.take_if(|host| is_seldom_mapped && !host.is_needed && host.newer.is_empty());
        contents.mapped = None;
    }
}
