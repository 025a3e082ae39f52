//! Reading buffers on the host.

use std::ops::Range;
use std::sync::Arc;

use super::{Buffer, Contents, Storage, Writer};
use crate::{Placement, Result, SlowPaths, Stream};

/// When the host needs part of a buffer up to this size, it gets all of it.
const FETCHED_WHOLE: u64 = 64 << 10;
/// The same when it needs a second part. No more than this is staged at once, or stays on the host after a read.
const LARGEST_FETCH: u64 = 32 << 20;

impl Stream {
    /// Waits for the device's writes to a range, and lends it to `read`.
    pub fn read_buffer_with<T>(
        &mut self,
        buffer: &Buffer,
        offset: u64,
        size: usize,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Result<T> {
        let bytes = buffer.bytes_at(offset, size as u64)?;
        let contents = &mut *buffer.contents.borrow_mut();
        if bytes.is_empty() {
            return Ok(read(&[]));
        }
        if contents.is_read_in_place(&bytes) {
            self.wait_until_written(&contents.storage)?;
            // SAFETY: the device has finished writing the storage.
            return Ok(read(unsafe { contents.storage.mapped(&bytes).as_ref() }));
        }
        self.fetch(contents, &bytes)?;
        let result = read(contents.host_copy()?.bytes(&bytes));
        let is_unwanted = size as u64 > LARGEST_FETCH || contents.storage.is_fixed();
        contents.host.take_if(|host| is_unwanted && host.newer.is_empty() && contents.mapped.is_none());
        Ok(result)
    }

    pub fn read_buffer(&mut self, buffer: &Buffer, offset: u64, data: &mut [u8]) -> Result<()> {
        self.read_buffer_with(buffer, offset, data.len(), |bytes| data.copy_from_slice(bytes))
    }

    /// Whether reading a range would neither wait nor touch memory that the host does not cache.
    pub fn can_read_at_once(&self, buffer: &Buffer, offset: u64, size: u64) -> bool {
        let (contents, bytes) = (buffer.contents.borrow(), offset..offset.saturating_add(size));
        contents.host.as_ref().is_some_and(|host| !host.unknown.meets(&bytes))
            || (contents.storage.is_cached() && self.poll(contents.storage.usage.write_batch.get()))
    }

    /// Lends a range to `read` if that takes no wait. If it would, it will not once the work listed so far is done.
    pub(crate) fn peek_buffer<T>(
        &mut self,
        buffer: &Buffer,
        bytes: &Range<u64>,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Result<Option<T>> {
        let size = bytes.end - bytes.start;
        let is_known = self.can_read_at_once(buffer, bytes.start, size) || {
            let contents = &mut *buffer.contents.borrow_mut();
            !contents.is_pinned() && !contents.storage.is_fixed() && self.learn(contents, bytes)?
        };
        is_known.then(|| self.read_buffer_with(buffer, bytes.start, size as usize, read)).transpose()
    }

    pub(crate) fn wait_until_written(&mut self, storage: &Storage) -> Result<()> {
        self.wait_until_done(storage.usage.write_batch.get(), SlowPaths::WAIT_FOR_BUFFER)?;
        if storage.is_shared() {
            self.device.wait_idle()?;
        }
        storage.invalidate()
    }

    /// Makes the host copy know some bytes, waiting for the device if need be.
    pub(super) fn fetch(&mut self, contents: &mut Contents, bytes: &Range<u64>) -> Result<()> {
        let (size, storage) = (contents.desc.size, contents.storage.clone());
        if contents.writer == Some(Writer::Transfer) && !contents.desc.is_persistent {
            contents.desc.placement = Placement::Readback;
        }
        contents.desc.is_read_by_host |= contents.writer.is_none();
        let host = contents.host_copy()?;
        host.is_needed = true;
        if !host.unknown.meets(bytes) {
            return Ok(());
        }
        let is_whole = size <= if host.was_fetched { LARGEST_FETCH } else { FETCHED_WHOLE } && !storage.is_cached();
        let wanted = host.unknown.span_within(&if is_whole { 0..size } else { bytes.clone() }).unwrap_or_default();
        host.was_fetched = true;
        for start in wanted.clone().step_by(LARGEST_FETCH as usize) {
            let piece = start..wanted.end.min(start + LARGEST_FETCH);
            let (source, there) = match storage.is_cached() {
                true => (storage.clone(), piece),
                false => (self.download(&storage, &piece)?, 0..piece.end - start),
            };
            self.wait_until_written(&source)?;
            // SAFETY: the device has finished writing it.
            host.fill_in(start, unsafe { source.mapped(&there).as_ref() });
        }
        Ok(())
    }

    /// Returns whether the host copy knows some bytes, and has it find out what it can without waiting.
    pub(super) fn learn(&mut self, contents: &mut Contents, bytes: &Range<u64>) -> Result<bool> {
        if contents.host.as_mut().is_some_and(|host| {
            host.is_needed = true;
            !host.unknown.meets(bytes)
        }) {
            return Ok(true);
        }
        let (size, storage) = (contents.desc.size, contents.storage.clone());
        if storage.is_cached() && self.is_done(storage.usage.write_batch.get()) {
            return self.fetch(contents, bytes).map(|()| true);
        }
        let host = contents.host_copy()?;
        host.is_needed = true;
        if let Some((copy, offset)) = host.download.take_if(|(copy, _)| self.is_done(copy.usage.write_batch.get())) {
            copy.invalidate()?;
            // SAFETY: the device has finished writing the copy.
            host.fill_in(offset, unsafe { copy.mapped(&(0..copy.size())).as_ref() });
        }
        let wanted = host.unknown.span_within(&if size <= LARGEST_FETCH { 0..size } else { bytes.clone() });
        let is_known = !host.unknown.meets(bytes);
        if let Some(wanted) = wanted.filter(|wanted| !is_known && wanted.end - wanted.start <= LARGEST_FETCH)
            && host.download.is_none()
            && !self.pass_writes(&storage.usage)
        {
            host.download = Some((self.download(&storage, &wanted)?, wanted.start));
        }
        Ok(is_known)
    }

    /// Has the device copy some bytes to new storage that the host can read.
    fn download(&mut self, storage: &Arc<Storage>, bytes: &Range<u64>) -> Result<Arc<Storage>> {
        let copy = self.allocate_storage(bytes.end - bytes.start, Placement::Readback)?;
        self.copy_storage((storage, bytes.start), (&copy, 0), copy.size(), true).map(|()| copy)
    }
}

impl Contents {
    /// What is written through a lasting mapping is only in the storage, so that is read even if it is slow.
    pub(super) fn is_read_in_place(&self, bytes: &Range<u64>) -> bool {
        let is_copied = self.host.as_ref().is_some_and(|host| host.newer.meets(bytes) || !host.unknown.meets(bytes));
        self.is_pinned() || (self.storage.is_cached() && !is_copied)
    }
}
