//! Creating, writing, reading and copying buffers, and the ring that short-lived data streams through.

use std::sync::Arc;

use ash::vk;

use super::{Access, Stream};
use crate::error::require;
use crate::resource::Mirror;
use crate::{Buffer, BufferRange, Placement, Result};

const RING_CHUNK: u64 = 256 << 10;
/// The most bytes staged at once, so that a huge transfer needs little extra memory.
pub(super) const STAGING_PIECE: usize = 4 << 20;
/// Up to this size, copying a buffer on the host is cheaper than ending a render pass.
const CHEAP_TO_RENAME: u64 = 64 << 10;

/// A buffer of up to this size is copied to the host whole when that reads it a second time.
const LARGEST_MIRROR: u64 = 32 << 20;

/// Hands out each byte of a chunk once. A chunk goes back to the allocator when its last user lets go.
#[derive(Default)]
pub(super) struct Ring {
    chunk: Option<Arc<Buffer>>,
    used: u64,
}

impl Stream {
    /// A buffer of zeros.
    pub fn create_buffer(&mut self, size: u64, placement: Placement) -> Result<Arc<Buffer>> {
        let buffer = self.allocate_buffer(size, placement)?;
        let padded = buffer.allocation.size;
        if buffer.is_mappable() {
            // SAFETY: the buffer is new, and the padding is its own.
            unsafe { buffer.bytes_mut(0, padded as usize) }.fill(0);
        } else {
            self.record_fill(&buffer, 0, padded, 0)?;
        }
        Ok(buffer)
    }

    /// A buffer that holds `data`.
    pub fn create_buffer_from(&mut self, data: &[u8], placement: Placement) -> Result<Arc<Buffer>> {
        let buffer = self.allocate_buffer(data.len() as u64, placement)?;
        self.write_buffer(&buffer, 0, data)?;
        Ok(buffer)
    }

    /// An idle buffer to take the place of a busy one. It holds zeros, or what an earlier one in its line was left with.
    pub fn orphan_buffer(&mut self, busy: &Arc<Buffer>) -> Result<Arc<Buffer>> {
        self.replace_buffer(busy, |stream| stream.create_buffer(busy.size(), busy.placement()))
    }

    /// The same, holding `data`, which is as long as it is.
    pub fn replace_buffer_with(&mut self, busy: &Arc<Buffer>, data: &[u8]) -> Result<Arc<Buffer>> {
        require(data.len() as u64 == busy.size(), "the data is not as long as the buffer")?;
        let buffer = self.replace_buffer(busy, |stream| stream.allocate_buffer(busy.size(), busy.placement()))?;
        self.write_buffer(&buffer, 0, data)?;
        Ok(buffer)
    }

    fn replace_buffer(
        &mut self,
        busy: &Arc<Buffer>,
        create: impl FnOnce(&mut Self) -> Result<Arc<Buffer>>,
    ) -> Result<Arc<Buffer>> {
        self.keep_to_budget()?;
        if let Some(earlier) = self.spares.exchange_buffer(busy, self.oldest_batch()) {
            self.batch.load.bytes += earlier.allocation.size;
            return Ok(earlier);
        }
        let buffer = create(self)?;
        buffer.line.set(busy.line.get());
        Ok(buffer)
    }

    fn allocate_buffer(&mut self, size: u64, placement: Placement) -> Result<Arc<Buffer>> {
        self.keep_to_budget()?;
        let buffer = self.retrying(|device| Buffer::new(device, size, placement))?;
        self.batch.load.bytes += buffer.allocation.size;
        Ok(buffer)
    }

    /// Has `fill` write `size` bytes for the device to read, such as uniforms or client arrays. They stay as they are
    /// while the range lives. `alignment` need not be a power of two.
    #[inline]
    pub fn transient_with(&mut self, size: usize, alignment: u64, fill: impl FnOnce(&mut [u8])) -> Result<BufferRange> {
        let range = self.reserve(size as u64, alignment.max(1))?;
        // SAFETY: the ring hands out each byte once, and its chunks are mapped.
        fill(unsafe { range.buffer.bytes_mut(range.offset, size) });
        Ok(range)
    }

    /// [`Self::transient_with`] for bytes that are already laid out.
    #[inline]
    pub fn transient(&mut self, data: &[u8], alignment: u64) -> Result<BufferRange> {
        self.transient_with(data.len(), alignment, |bytes| bytes.copy_from_slice(data))
    }

    fn reserve(&mut self, size: u64, alignment: u64) -> Result<BufferRange> {
        let aligned = |chunk: &Buffer, used: u64| (chunk.raw().1 + used).next_multiple_of(alignment) - chunk.raw().1;
        if let Some(chunk) = &self.ring.chunk {
            let offset = aligned(chunk, self.ring.used);
            if offset.saturating_add(size) <= chunk.size() {
                self.ring.used = offset + size;
                return Ok(BufferRange { buffer: chunk.clone(), offset, size });
            }
        }
        let buffer = self.allocate_buffer(size.saturating_add(alignment).max(RING_CHUNK), Placement::Upload)?;
        let offset = aligned(&buffer, 0);
        if buffer.size() == RING_CHUNK {
            self.ring = Ring { chunk: Some(buffer.clone()), used: offset + size };
        }
        Ok(BufferRange { buffer, offset, size })
    }

    /// Whether the device may still read or write the buffer.
    pub fn is_busy(&self, buffer: &Buffer) -> bool {
        !self.is_done(buffer.usage.batch.get())
    }

    /// Whether the device may still write the buffer.
    pub fn is_being_written(&self, buffer: &Buffer) -> bool {
        !self.is_done(buffer.usage.write_batch.get())
    }

    /// Waits until the host may write through the buffer's mapping.
    pub fn wait_until_idle(&mut self, buffer: &Buffer) -> Result<()> {
        self.wait_until_done(buffer.usage.batch.get())
    }

    /// Waits until the host may read through the buffer's mapping.
    pub fn wait_until_written(&mut self, buffer: &Buffer) -> Result<()> {
        self.wait_until_done(buffer.usage.write_batch.get())
    }

    fn can_write_in_place(&self, buffer: &Buffer, offset: u64) -> bool {
        let is_untouched =
            || offset >= buffer.written_end.get() && !buffer.is_exposed() && !self.is_being_written(buffer);
        buffer.is_mappable() && (!self.is_busy(buffer) || is_untouched())
    }

    /// Writes `data` after all earlier work, without waiting for it.
    pub fn write_buffer(&mut self, buffer: &Arc<Buffer>, offset: u64, data: &[u8]) -> Result<()> {
        buffer.check_range(offset, data.len() as u64)?;
        if self.can_write_in_place(buffer, offset) {
            // SAFETY: the range was checked, and the device makes no use of it.
            unsafe { buffer.bytes_mut(offset, data.len()) }.copy_from_slice(data);
            buffer.note_written(offset + data.len() as u64);
            return Ok(());
        }
        for (index, piece) in data.chunks(STAGING_PIECE).enumerate() {
            let staged = self.transient(piece, 16)?;
            self.copy_buffer(
                &staged.buffer,
                staged.offset,
                buffer,
                offset + (index * STAGING_PIECE) as u64,
                staged.size,
            )?;
        }
        Ok(())
    }

    /// Like [`Self::write_buffer`], but replaces a busy buffer with a new one where that is cheaper, and returns whether
    /// it did. Not for a buffer whose mapping is in use.
    pub fn update_buffer(&mut self, buffer: &mut Arc<Buffer>, offset: u64, data: &[u8]) -> Result<bool> {
        buffer.check_range(offset, data.len() as u64)?;
        if !data.is_empty() && !self.can_write_in_place(buffer, offset) {
            if data.len() as u64 == buffer.size() {
                *buffer = self.replace_buffer_with(buffer, data)?;
                return Ok(true);
            }
            let spares_pass = self.pass_reads_around(buffer, &(offset..offset + data.len() as u64));
            if buffer.size() <= CHEAP_TO_RENAME && !spares_pass && buffer.is_cached() && !self.is_being_written(buffer)
            {
                // SAFETY: the buffer is mapped, and the device only reads it.
                let old = unsafe { buffer.bytes(0, buffer.size() as usize) };
                let renamed = self.replace_buffer_with(buffer, old)?;
                self.write_buffer(&renamed, offset, data)?;
                *buffer = renamed;
                return Ok(true);
            }
        }
        self.write_buffer(buffer, offset, data).map(|()| false)
    }

    /// Waits for earlier writes to a range, and lends it to `read`.
    pub fn read_buffer_with<T>(
        &mut self,
        buffer: &Arc<Buffer>,
        offset: u64,
        size: usize,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Result<T> {
        buffer.check_range(offset, size as u64)?;
        if buffer.is_mappable() {
            self.wait_until_written(buffer)?;
            // SAFETY: the range was checked, and the device has finished writing it.
            return Ok(read(unsafe { buffer.bytes(offset, size) }));
        }
        // A read submits the batch, so any later write leaves another stamp.
        let (mirror, written_in) = (&mut *buffer.mirror.lock(), buffer.usage.write_batch.get());
        let is_unchanged = mirror.written_in == written_in && buffer.size() <= LARGEST_MIRROR;
        let (copy, start) = match &mirror.copy {
            Some(copy) if is_unchanged => (copy.clone(), offset),
            None if is_unchanged => (mirror.copy.insert(self.download(buffer, 0, buffer.size())?).clone(), offset),
            _ => {
                let copy = self.download(buffer, offset, size as u64)?;
                *mirror = Mirror { written_in: if size == 0 { 0 } else { written_in }, copy: None };
                (copy, 0)
            }
        };
        // SAFETY: the copy has the range, and the device has finished writing it.
        Ok(read(unsafe { copy.bytes(start, size) }))
    }

    fn download(&mut self, buffer: &Arc<Buffer>, offset: u64, size: u64) -> Result<Arc<Buffer>> {
        let copy = self.retrying(|device| Buffer::for_download(device, size))?;
        self.copy_buffer(buffer, offset, &copy, 0, size)?;
        self.wait_until_written(&copy)?;
        copy.invalidate().map(|()| copy)
    }

    pub fn read_buffer(&mut self, buffer: &Arc<Buffer>, offset: u64, data: &mut [u8]) -> Result<()> {
        self.read_buffer_with(buffer, offset, data.len(), |bytes| data.copy_from_slice(bytes))
    }

    /// Copies between ranges that do not overlap.
    pub fn copy_buffer(
        &mut self,
        source: &Arc<Buffer>,
        source_offset: u64,
        target: &Arc<Buffer>,
        target_offset: u64,
        size: u64,
    ) -> Result<()> {
        source.check_range(source_offset, size)?;
        target.check_range(target_offset, size)?;
        require(!Arc::ptr_eq(source, target) || source_offset.abs_diff(target_offset) >= size, "the ranges overlap")?;
        if size == 0 {
            return Ok(());
        }
        self.keep_to_budget()?;
        let written = target_offset..target_offset + size;
        let write = if Arc::ptr_eq(source, target) {
            Access::WriteBuffer(target)
        } else {
            Access::WriteBytes(target, &written)
        };
        let commands = self.declare(&[Access::ReadBuffer(source), write])?;
        target.note_written(target_offset + size);
        let ((source, source_start), (target, target_start)) = (source.raw(), target.raw());
        let copy =
            vk::BufferCopy { src_offset: source_start + source_offset, dst_offset: target_start + target_offset, size };
        // SAFETY: both ranges were checked and declared.
        unsafe { self.device.raw.cmd_copy_buffer(commands, source, target, &[copy]) };
        Ok(())
    }

    /// Repeats `pattern` over a range whose size is a multiple of the pattern's.
    pub fn fill_buffer(&mut self, buffer: &Arc<Buffer>, offset: u64, size: u64, pattern: &[u8]) -> Result<()> {
        buffer.check_range(offset, size)?;
        require(
            !pattern.is_empty() && size.is_multiple_of(pattern.len() as u64),
            "the pattern does not fit the range",
        )?;
        let word: [u8; 4] = std::array::from_fn(|index| pattern[index % pattern.len()]);
        let is_one_word = (0..pattern.len() * 4).all(|index| pattern[index % pattern.len()] == word[index % 4]);
        if size > 0 && is_one_word && (offset | size).is_multiple_of(4) {
            buffer.note_written(offset + size);
            return self.record_fill(buffer, offset, size, u32::from_ne_bytes(word));
        }
        let piece = pattern.repeat((size as usize).min(STAGING_PIECE).div_ceil(pattern.len()).max(1));
        for start in (0..size).step_by(piece.len()) {
            self.write_buffer(buffer, offset + start, &piece[..piece.len().min((size - start) as usize)])?;
        }
        Ok(())
    }

    fn record_fill(&mut self, buffer: &Arc<Buffer>, offset: u64, size: u64, word: u32) -> Result<()> {
        self.keep_to_budget()?;
        let commands = self.declare(&[Access::WriteBuffer(buffer)])?;
        let (raw, start) = buffer.raw();
        // SAFETY: the range is inside the buffer's allocation, aligned to four bytes, and declared.
        unsafe { self.device.raw.cmd_fill_buffer(commands, raw, start + offset, size, word) };
        Ok(())
    }
}
