//! Writing buffers, from the host and on the device.

use std::ops::Range;
use std::sync::Arc;

use super::{Buffer, Contents, MappedTo, SMALL, Storage};
use crate::command::{Operation, Transfer};
use crate::error::require;
use crate::resource::Tracked;
use crate::stream::Use;
use crate::track::Access;
use crate::{Placement, Result, Stream};

/// The most bytes staged at once, so that a huge transfer needs little extra memory.
pub(crate) const STAGING_PIECE: usize = 4 << 20;

/// What writes a buffer on the device.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Writer {
    Transfer,
    Shader,
}

impl Stream {
    /// Writes `data` after all earlier work, without waiting for it.
    pub fn write_buffer(&mut self, buffer: &Buffer, offset: u64, data: &[u8]) -> Result<()> {
        let bytes = buffer.bytes_at(offset, data.len() as u64)?;
        if data.is_empty() {
            return Ok(());
        }
        self.keep_to_budget()?;
        let contents = &mut *buffer.contents.borrow_mut();
        let is_large_and_whole = bytes == (0..buffer.size) && buffer.size > SMALL && contents.mapped.is_none();
        if is_large_and_whole {
            self.discard(contents, false)?;
        }
        let is_unread = self.is_unread(contents, &bytes);
        let is_deferred = !is_unread && self.would_defer(contents, &bytes) && contents.host_copy().is_ok();
        if !is_deferred {
            self.write_storage(&contents.storage, offset, data, is_unread)?;
        }
        if let Some(host) = &mut contents.host {
            host.write(&bytes, data);
        }
        self.note_host_write(contents, bytes, is_deferred);
        Ok(())
    }

    /// Whether no listed command can depend on some bytes.
    #[inline]
    pub(super) fn is_unread(&self, contents: &Contents, bytes: &Range<u64>) -> bool {
        // Asking the device is a system call, which costs more than any way of writing a few bytes.
        let batch = contents.storage.usage.batch.get();
        !contents.valid.meets(bytes)
            || if bytes.end - bytes.start > SMALL { self.poll(batch) } else { self.is_done(batch) }
    }

    /// Whether a write to bytes that are in use had better stay in the host copy.
    #[inline]
    pub(super) fn would_defer(&self, contents: &Contents, bytes: &Range<u64>) -> bool {
        let storage = &contents.storage;
        let is_cheap = bytes.end - bytes.start <= self.device.policy().largest_snapshot;
        let is_worthwhile = contents.desc.size <= SMALL || (is_cheap && self.pass_uses(storage, bytes));
        is_worthwhile && !contents.is_pinned() && !storage.is_fixed() && !self.pass_writes(&storage.usage)
    }

    /// Notes that the host has written some bytes, to the host copy alone if `is_deferred`.
    #[inline]
    pub(super) fn note_host_write(&mut self, contents: &mut Contents, bytes: Range<u64>, is_deferred: bool) {
        if let Some(host) = &mut contents.host {
            if is_deferred {
                host.newer.insert(bytes.clone())
            } else {
                host.newer.remove(&bytes)
            }
            contents.snapshot = None;
            self.note_moved(&contents.storage);
        }
        contents.valid.insert(bytes);
    }

    /// Lets go of a buffer's bytes, so that the next write need not keep clear of the device. They then read as zeros, or as
    /// something that was written to this buffer before.
    pub fn discard_buffer(&mut self, buffer: &Buffer) -> Result<()> {
        self.keep_to_budget()?;
        let contents = &mut *buffer.contents.borrow_mut();
        if contents.mapped.is_some() { Ok(()) } else { self.discard(contents, true) }
    }

    /// Unless `must_clear`, the caller overwrites all of the buffer.
    pub(super) fn discard(&mut self, contents: &mut Contents, must_clear: bool) -> Result<()> {
        if contents.storage.is_fixed() || contents.storage.is_shared() {
            return Ok(());
        }
        if let Some(host) = contents.host.as_mut().filter(|_| contents.desc.size <= SMALL) {
            // Writes will stay in the host copy, so the storage may as well stay too.
            host.unknown.clear();
            return Ok(());
        }
        if !self.poll(contents.storage.usage.batch.get()) {
            contents.replacements = contents.replacements.saturating_add(1);
            if contents.replacements > 1 {
                contents.prefer_upload();
            }
            self.replace_storage(contents, must_clear)?;
        }
        contents.valid.clear();
        contents.snapshot = None;
        contents.host.take_if(|host| !host.is_needed);
        contents.desc.is_read_by_host = contents.host.is_some();
        if let Some(host) = &mut contents.host {
            host.unknown.clear();
            host.newer.clear();
            (host.download, host.is_needed) = (None, false);
        }
        Ok(())
    }

    /// Gives a buffer idle storage, where it is now best placed.
    fn replace_storage(&mut self, contents: &mut Contents, must_clear: bool) -> Result<()> {
        let (size, placement) = (contents.desc.size, contents.desc.placement);
        let earlier =
            self.retired.take(contents.id, self.oldest_batch()).filter(|earlier| earlier.placement == placement);
        let storage = match earlier {
            Some(earlier) => earlier,
            None => {
                let storage = self.allocate_storage(size, placement)?;
                if must_clear {
                    self.clear_storage(&storage)?;
                }
                storage
            }
        };
        self.note_moved(&contents.storage);
        self.retired.keep(contents.id, std::mem::replace(&mut contents.storage, storage));
        Ok(())
    }

    /// Gives the storage the bytes that only the host copy has.
    #[inline]
    pub(super) fn bring_up_to_date(&mut self, contents: &mut Contents) -> Result<()> {
        if contents.has_newer_bytes() { self.write_newer_bytes(contents) } else { Ok(()) }
    }

    fn write_newer_bytes(&mut self, contents: &mut Contents) -> Result<()> {
        let all = 0..contents.desc.size;
        let mut is_unread = self.is_done(contents.storage.usage.batch.get());
        if !is_unread && all.end <= SMALL && !contents.storage.is_shared() && self.learn(contents, &all)? {
            contents.prefer_upload();
            self.replace_storage(contents, false)?;
            contents.host_copy()?.newer.insert(all);
            is_unread = true;
        }
        let Contents { host: Some(host), storage, .. } = contents else { return Ok(()) };
        for bytes in host.newer.iter() {
            self.write_storage(storage, bytes.start, host.bytes(&bytes), is_unread)?;
        }
        host.newer.clear();
        self.note_moved(storage);
        Ok(())
    }

    /// The storage of a buffer, for the device to read.
    pub(crate) fn storage_to_read(&mut self, buffer: &Buffer) -> Result<Arc<Storage>> {
        let contents = &mut *buffer.contents.borrow_mut();
        self.bring_up_to_date(contents).map(|()| contents.storage.clone())
    }

    /// The storage of a buffer, for the device to write some bytes of.
    pub(crate) fn storage_to_write(
        &mut self,
        buffer: &Buffer,
        bytes: Range<u64>,
        writer: Writer,
    ) -> Result<Arc<Storage>> {
        let contents = &mut *buffer.contents.borrow_mut();
        self.bring_up_to_date(contents)?;
        (contents.writer, contents.replacements) = (Some(writer), 0);
        let (desc, storage) = (&mut contents.desc, &contents.storage);
        let is_misplaced = match (writer, desc.placement) {
            _ if desc.is_persistent || contents.mapped.is_some() || storage.is_fixed() || storage.is_shared() => false,
            (_, Placement::Readback) => !storage.is_cached(),
            (Writer::Shader, _) if !storage.is_device_local() => {
                desc.placement = Placement::Device;
                true
            }
            _ => false,
        };
        if is_misplaced && storage.placement != desc.placement {
            self.move_storage(contents)?;
        }
        contents.valid.insert(bytes.clone());
        contents.host.take_if(|_| bytes == (0..buffer.size) && contents.mapped != Some(MappedTo::HostCopy));
        if let Some(host) = &mut contents.host {
            host.forget(bytes);
        }
        Ok(contents.storage.clone())
    }

    /// Copies a buffer to where it is now best placed, if there is room there.
    fn move_storage(&mut self, contents: &mut Contents) -> Result<()> {
        let moved = Storage::new(&self.device, contents.desc.size, contents.desc.placement);
        moved.map_or(Ok(()), |moved| self.move_storage_to(contents, moved))
    }

    pub(super) fn move_storage_to(&mut self, contents: &mut Contents, moved: Arc<Storage>) -> Result<()> {
        let size = contents.desc.size;
        self.copy_storage((&contents.storage, 0), (&moved, 0), size, false)?;
        self.note_moved(&contents.storage);
        contents.storage = moved;
        // The copy would overwrite whatever the host wrote in place.
        contents.valid.insert(0..size);
        Ok(())
    }

    /// Copies between ranges that do not overlap.
    pub fn copy_buffer(&mut self, source: &Buffer, from: u64, target: &Buffer, to: u64, size: u64) -> Result<()> {
        let (_, written) = (source.bytes_at(from, size)?, target.bytes_at(to, size)?);
        require(!std::ptr::eq(source, target) || from.abs_diff(to) >= size, "the ranges overlap")?;
        if size == 0 {
            return Ok(());
        }
        self.keep_to_budget()?;
        let is_unread = !target.contents.borrow().valid.meets(&written);
        let target = self.storage_to_write(target, written, Writer::Transfer)?;
        let source = self.storage_to_read(source)?;
        self.copy_storage((&source, from), (&target, to), size, is_unread)
    }

    /// Repeats `pattern` over a range whose size is a multiple of the pattern's.
    pub fn fill_buffer(&mut self, buffer: &Buffer, offset: u64, size: u64, pattern: &[u8]) -> Result<()> {
        let bytes = buffer.bytes_at(offset, size)?;
        let fits = !pattern.is_empty() && size.is_multiple_of(pattern.len() as u64);
        require(fits, "the pattern does not fit the range")?;
        let word: [u8; 4] = std::array::from_fn(|index| pattern[index % pattern.len()]);
        let is_one_word = (0..pattern.len() * 4).all(|index| pattern[index % pattern.len()] == word[index % 4]);
        if size > SMALL && is_one_word && (offset | size).is_multiple_of(4) {
            self.keep_to_budget()?;
            let storage = self.storage_to_write(buffer, bytes.clone(), Writer::Transfer)?;
            return self.fill_storage(&storage, bytes, u32::from_ne_bytes(word));
        }
        let piece = pattern.repeat((size as usize).min(STAGING_PIECE).div_ceil(pattern.len()).max(1));
        for start in (0..size).step_by(piece.len()) {
            self.write_buffer(buffer, offset + start, &piece[..piece.len().min((size - start) as usize)])?;
        }
        Ok(())
    }

    pub(crate) fn allocate_storage(&mut self, size: u64, placement: Placement) -> Result<Arc<Storage>> {
        let storage = self.retrying(|device| Storage::new(device, size, placement))?;
        self.load.allocated += storage.memory_size();
        Ok(storage)
    }

    /// Zeroes new storage, with its padding.
    pub(super) fn clear_storage(&mut self, storage: &Arc<Storage>) -> Result<()> {
        let all = 0..storage.memory_size();
        if !storage.is_host_writable() {
            return self.fill_storage(storage, all, 0);
        }
        // SAFETY: nothing uses the storage yet.
        unsafe { storage.mapped(&all).as_mut() }.fill(0);
        Ok(())
    }

    /// Writes storage. If `is_unread`, no listed command depends on the bytes that are there.
    #[inline]
    pub(super) fn write_storage(
        &mut self,
        storage: &Arc<Storage>,
        offset: u64,
        data: &[u8],
        is_unread: bool,
    ) -> Result<()> {
        if is_unread && storage.is_host_writable() {
            // SAFETY: the device makes no use of the bytes.
            unsafe { storage.mapped(&(offset..offset + data.len() as u64)).as_mut() }.copy_from_slice(data);
            return Ok(());
        }
        for (piece, offset) in data.chunks(STAGING_PIECE).zip((offset..).step_by(STAGING_PIECE)) {
            let (staged, start) = self.stage(piece.len(), 16, |bytes| bytes.copy_from_slice(piece))?;
            self.copy_storage((&staged, start), (storage, offset), piece.len() as u64, is_unread)?;
        }
        Ok(())
    }

    /// Copies between checked ranges. If `is_unread`, no draw of the open pass depends on the bytes that are overwritten.
    pub(crate) fn copy_storage(
        &mut self,
        (source, from): (&Arc<Storage>, u64),
        (target, to): (&Arc<Storage>, u64),
        size: u64,
        is_unread: bool,
    ) -> Result<()> {
        let read = Use::buffer(source, Access::TRANSFER_READ, from..from + size);
        let write = Use::Buffer { storage: target, access: Access::TRANSFER_WRITE, bytes: to..to + size, is_unread };
        self.schedule(&mut [read, write])?.push_buffer_copy(source.address(from), target.address(to), size);
        Ok(())
    }

    /// `bytes` is aligned to four.
    fn fill_storage(&mut self, storage: &Arc<Storage>, bytes: Range<u64>, word: u32) -> Result<()> {
        let fill = Transfer::FillBuffer { range: (storage.address(bytes.start), bytes.end - bytes.start), word };
        self.schedule(&mut [Use::buffer(storage, Access::TRANSFER_WRITE, bytes)])?
            .push_operation(Operation::Transfer(fill));
        Ok(())
    }
}

impl Contents {
    /// Notes that the host streams data through the buffer, so that its next storage is mappable.
    pub(super) fn prefer_upload(&mut self) {
        if self.desc.placement == Placement::Device && self.writer != Some(Writer::Shader) {
            self.desc.placement = Placement::Upload;
        }
    }
}
