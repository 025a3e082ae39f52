//! The rings that short-lived data streams through. Each hands out every byte of a chunk once, and a chunk goes back to the
//! allocator when its last user lets go.

use std::ops::Range;
use std::sync::Arc;

use super::{Buffer, BufferDesc, BufferRange, Storage};
use crate::{DrawState, Placement, Result, Stream};

const CHUNK: u64 = 256 << 10;

pub(super) struct Chunk {
    buffer: Arc<Buffer>,
    pub storage: Arc<Storage>,
    used: u64,
}

impl Chunk {
    /// Takes `size` bytes that start `lead` bytes after an aligned offset, and returns that offset.
    #[inline]
    fn take(&mut self, lead: u64, size: u64, alignment: u64) -> Option<u64> {
        let start = self.storage.address(0).1;
        let earliest = start + self.used.saturating_sub(lead);
        let aligned = match alignment.is_power_of_two() {
            true => (earliest + alignment - 1) & !(alignment - 1),
            false => earliest.next_multiple_of(alignment),
        };
        self.used = Some((aligned - start + lead).saturating_add(size)).filter(|&end| end <= self.storage.size())?;
        Some(aligned - start)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Ring {
    /// What draws read: constants and client arrays.
    Draws,
    /// Parts of buffers, some of which the device fills in.
    Snapshots,
    /// What copies read.
    Staging,
}

#[derive(Default)]
pub(crate) struct Rings([Option<Chunk>; 3]);

impl Rings {
    /// Lets go of the chunks that were made for one large request.
    pub fn shrink(&mut self) {
        for chunk in &mut self.0 {
            chunk.take_if(|chunk| chunk.storage.size() > CHUNK);
        }
    }
}

impl Stream {
    /// Room in a ring, as [`Chunk::take`] gives it. `alignment` need not be a power of two.
    #[inline]
    pub(super) fn reserve(&mut self, ring: Ring, lead: u64, size: u64, alignment: u64) -> Result<(&Chunk, u64)> {
        let taken = self.rings.0[ring as usize].as_mut().and_then(|chunk| chunk.take(lead, size, alignment));
        let offset = match taken {
            Some(offset) => offset,
            None => self.reserve_in_new_chunk(ring, lead, size, alignment)?,
        };
        Ok((self.rings.0[ring as usize].as_ref().expect("the room was taken from it"), offset))
    }

    #[cold]
    fn reserve_in_new_chunk(&mut self, ring: Ring, lead: u64, size: u64, alignment: u64) -> Result<u64> {
        // Requests with a long lead come in runs, each with a little more.
        let length = size.saturating_add(2 * lead + alignment).max(CHUNK);
        let placement = if matches!(ring, Ring::Staging) { Placement::Staging } else { Placement::Upload };
        let storage = self.allocate_storage(length, placement)?;
        let buffer = Buffer::new(BufferDesc::new(length, placement), 0, storage.clone());
        let chunk = self.rings.0[ring as usize].insert(Chunk { buffer, storage, used: 0 });
        Ok(chunk.take(lead, size, alignment).expect("the chunk was made to fit"))
    }

    #[inline]
    fn fill_ring(
        &mut self,
        ring: Ring,
        size: usize,
        alignment: u64,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<(&Chunk, Range<u64>)> {
        let (chunk, offset) = self.reserve(ring, 0, size as u64, alignment.max(1))?;
        let bytes = offset..offset + size as u64;
        // SAFETY: the ring hands out each byte once.
        fill(unsafe { chunk.storage.mapped(&bytes).as_mut() });
        Ok((chunk, bytes))
    }

    /// Has `fill` write `size` bytes for draws to read, such as client arrays. They stay as they are while the range lives.
    /// The memory may be slow to read.
    #[inline]
    pub fn transient_with(&mut self, size: usize, alignment: u64, fill: impl FnOnce(&mut [u8])) -> Result<BufferRange> {
        let (chunk, bytes) = self.fill_ring(Ring::Draws, size, alignment, fill)?;
        Ok(chunk.buffer.range(bytes.start, size as u64))
    }

    /// [`Self::transient_with`] for bytes that are already laid out.
    #[inline]
    pub fn transient(&mut self, data: &[u8], alignment: u64) -> Result<BufferRange> {
        self.transient_with(data.len(), alignment, |bytes| bytes.copy_from_slice(data))
    }

    /// The same, lending the ring's buffer and giving the offset in it. `data` is the start of `count` strides.
    #[inline]
    pub fn transient_in_place(&mut self, data: &[u8], count: usize, stride: u64) -> Result<(&Arc<Buffer>, u64)> {
        let size = count * stride as usize;
        let (chunk, bytes) =
            self.fill_ring(Ring::Draws, size, stride, |place| place[..data.len()].copy_from_slice(data))?;
        Ok((&chunk.buffer, bytes.start))
    }

    /// The same for the uniform buffer in one slot of a state.
    #[inline]
    pub fn set_uniforms(
        &mut self,
        state: &mut DrawState,
        slot: usize,
        size: usize,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<()> {
        let alignment = self.device.capabilities().limits.min_uniform_buffer_offset_alignment.max(64);
        let (chunk, bytes) = self.fill_ring(Ring::Draws, size, alignment, fill)?;
        state.set_buffer(slot, &chunk.buffer, bytes.start, size as u64);
        Ok(())
    }

    /// Has `fill` write `size` bytes for a copy to read, and returns where they are.
    pub(crate) fn stage(
        &mut self,
        size: usize,
        alignment: u64,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<(Arc<Storage>, u64)> {
        self.keep_to_budget()?;
        let (chunk, bytes) = self.fill_ring(Ring::Staging, size, alignment, fill)?;
        Ok((chunk.storage.clone(), bytes.start))
    }
}
