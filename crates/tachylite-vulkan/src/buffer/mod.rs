//! Buffers: bytes that the host can change at any moment, while the device still needs the old ones.
//!
//! # The problem
//!
//! GL lets a program write a buffer between any two draws, and each draw sees the bytes as they were when it was called.
//! But draws run later, and a Vulkan copy cannot be inside a render pass. The plain answers are to wait for the device or to
//! end the pass, and on a GPU either costs far more than the draw.
//!
//! # The model
//!
//! A [`Buffer`] is not its memory. It has a [`Storage`], which can be swapped for another with no one the wiser, since draws
//! look the address up as they are listed. It knows which of its bytes are *valid*, that is, have ever been written. And it
//! may have a [`HostCopy`], in which some bytes are known, and some of those are *newer* than the storage's.
//!
//! A [write](Stream::write_buffer) takes the first of these ways that is open:
//!
//! | When | Way |
//! |---|---|
//! | No listed command can need the old bytes: the storage is idle, or they are not valid | Straight into mapped memory |
//! | The buffer is not small, and all of it is written | Into another storage, which takes the old one's place |
//! | The buffer is not small, and the open render pass does not use those bytes | A copy that runs ahead of the pass |
//! | Otherwise | Only into the host copy |
//!
//! Newer bytes reach the storage when it is next used outside the pass that kept them out. A draw in that pass gets a
//! [snapshot](snapshot) instead: just the bytes that it reads, copied to a ring.
//!
//! The host copy also spares reads. Memory that the host does not cache is never read: the device copies the bytes out once,
//! and later writes keep the copy up to date.
//!
//! A hint decides where a buffer starts, and its use decides where it goes: to device memory when shaders write it, to
//! mappable memory when the host keeps replacing it, and to cached memory when the host reads what copies put there.
//!
//! # An example
//!
//! A sprite batcher rewrites the first 768 bytes of a 64 KiB vertex buffer before each of 1,000 draws. The first write is a
//! copy ahead of the pass. Each later one finds the pass reading those bytes, and stays in the host copy. Each later draw
//! finds that it reads newer bytes, and takes a snapshot of its 768. The frame is one render pass, and waits for nothing.

mod host_copy;
mod map;
mod range_set;
mod read;
mod retired;
mod ring;
mod shared;
mod snapshot;
mod storage;
mod write;

use std::ops::Range;
use std::sync::Arc;

use ash::vk;
use atomic_refcell::AtomicRefCell;

use self::host_copy::HostCopy;
pub use self::map::MapAccess;
use self::map::MappedTo;
use self::range_set::RangeSet;
pub(crate) use self::retired::Retired;
pub(crate) use self::ring::Rings;
pub use self::shared::SharedBuffer;
use self::snapshot::Snapshot;
pub(crate) use self::storage::{Backing, Storage};
pub(crate) use self::write::{STAGING_PIECE, Writer};
use crate::error::require;
use crate::{Placement, Result, Stream, format};

/// Up to this size, a buffer is cheaper to copy whole on the host than to have the device write.
const SMALL: u64 = 4 << 10;

/// What a buffer is created from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BufferDesc {
    pub size: u64,
    pub placement: Placement,
    /// Whether it may be mapped while the device uses it. It then stays where it is placed, which has to be coherent.
    pub is_persistent: bool,
    /// Whether the host is likely to need its bytes, as it does indices that it rewrites.
    pub is_read_by_host: bool,
}

impl BufferDesc {
    pub fn new(size: u64, placement: Placement) -> Self {
        Self { size, placement, is_persistent: false, is_read_by_host: false }
    }
}

/// Bytes that the device can use in any way. Made by [`Stream::create_buffer`], and used only with that stream.
#[derive(Debug)]
pub struct Buffer {
    size: u64,
    contents: AtomicRefCell<Contents>,
}

#[derive(Debug)]
struct Contents {
    /// As it was created, but for what its use has shown since.
    desc: BufferDesc,
    /// What its [`Retired`] storages are filed under.
    id: u64,
    storage: Arc<Storage>,
    valid: RangeSet,
    host: Option<Box<HostCopy>>,
    snapshot: Option<Snapshot>,
    mapped: Option<MappedTo>,
    /// Who wrote it on the device last, and how often the host has replaced it since.
    writer: Option<Writer>,
    replacements: u8,
}

impl Contents {
    #[inline]
    fn has_newer_bytes(&self) -> bool {
        self.host.as_ref().is_some_and(|host| !host.newer.is_empty())
    }

    /// Whether a pointer to the storage is out, so that it has to stay and can change at any time.
    fn is_pinned(&self) -> bool {
        self.mapped == Some(MappedTo::Storage)
    }
}

impl Buffer {
    /// Whether its memory is cut from one of the allocator's blocks.
    pub(crate) fn is_in_block(&self) -> bool {
        !self.contents.borrow().storage.is_fixed()
    }

    fn new(desc: BufferDesc, id: u64, storage: Arc<Storage>) -> Arc<Self> {
        let (valid, host, snapshot, mapped, writer, replacements) = Default::default();
        let contents = Contents { desc, id, storage, valid, host, snapshot, mapped, writer, replacements };
        Arc::new(Self { size: desc.size, contents: contents.into() })
    }

    /// The first `size` bytes of [fixed](Storage::is_fixed) storage.
    pub(crate) fn fixed(size: u64, storage: Storage) -> Arc<Self> {
        let buffer = Self::new(BufferDesc::new(size, Placement::Device), storage.device().tick(), Arc::new(storage));
        buffer.contents.borrow_mut().valid.insert(0..size);
        buffer
    }

    /// Its storage, if that is fixed. The host then never has newer bytes.
    pub(crate) fn fixed_storage(&self) -> Option<Arc<Storage>> {
        Some(&self.contents.borrow().storage).filter(|storage| storage.is_fixed()).cloned()
    }

    #[inline]
    pub fn size(&self) -> u64 {
        self.size
    }

    /// What to create a buffer from that will be used as this one has been.
    pub fn desc(&self) -> BufferDesc {
        self.contents.borrow().desc
    }

    /// Whether the host reads it at the speed of ordinary memory, with no copy by the device.
    pub fn is_cached(&self) -> bool {
        self.contents.borrow().storage.is_cached()
    }

    /// `size` bytes from `offset`, if it has them.
    pub(crate) fn bytes_at(&self, offset: u64, size: u64) -> Result<Range<u64>> {
        let end = offset.saturating_add(size);
        require(end <= self.size, "the range leaves the buffer").map(|()| offset..end)
    }

    /// All of the buffer.
    pub fn whole(self: &Arc<Self>) -> BufferRange {
        self.range(0, self.size)
    }

    /// The part of a range that lies inside the buffer.
    #[inline]
    pub fn range(self: &Arc<Self>, offset: u64, size: u64) -> BufferRange {
        let offset = offset.min(self.size);
        BufferRange { buffer: self.clone(), offset, size: size.min(self.size - offset) }
    }

    /// As many whole texels of a range as the device allows. There must be at least one.
    pub fn view(self: &Arc<Self>, format: vk::Format, offset: u64, size: u64) -> Result<BufferView> {
        self.bytes_at(offset, size)?;
        let contents = self.contents.borrow();
        let capabilities = contents.storage.device().capabilities();
        let texel = u64::from(format::block(format, vk::ImageAspectFlags::COLOR).bytes);
        let size = (size / texel).min(capabilities.limits.max_texel_buffer_elements.into()) * texel;
        require(size > 0, "a buffer view has no texel")?;
        let is_aligned = offset.is_multiple_of(capabilities.limits.min_texel_buffer_offset_alignment);
        require(is_aligned, "a buffer view is misaligned")?;
        let is_supported = capabilities.format(format).buffer.contains(vk::FormatFeatureFlags::UNIFORM_TEXEL_BUFFER);
        require(is_supported, "the device has no texel buffers of the format")?;
        Ok(BufferView { range: self.range(offset, size), format })
    }
}

/// A range that lies inside a buffer, and keeps it alive.
#[derive(Debug, Clone)]
pub struct BufferRange {
    pub(crate) buffer: Arc<Buffer>,
    pub(crate) offset: u64,
    pub(crate) size: u64,
}

impl BufferRange {
    pub fn buffer(&self) -> &Arc<Buffer> {
        &self.buffer
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    #[inline]
    pub(crate) fn bytes(&self) -> Range<u64> {
        self.offset..self.offset + self.size
    }

    #[inline]
    pub(crate) fn contains(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.buffer, &other.buffer) && self.offset <= other.offset && other.bytes().end <= self.bytes().end
    }

    /// Makes `place` the part of a range that lies inside `buffer`, and returns whether that is a change. It spares the
    /// buffer's reference count when it can.
    #[inline]
    pub(crate) fn update(place: &mut Option<Self>, buffer: &Arc<Buffer>, offset: u64, size: u64) -> bool {
        match place {
            Some(own) if Arc::ptr_eq(&own.buffer, buffer) => own.move_to(offset, size),
            _ => {
                *place = Some(buffer.range(offset, size));
                true
            }
        }
    }

    /// Returns whether that is a change.
    #[inline]
    pub(crate) fn move_to(&mut self, offset: u64, size: u64) -> bool {
        let (before, offset) = ((self.offset, self.size), offset.min(self.buffer.size));
        (self.offset, self.size) = (offset, size.min(self.buffer.size - offset));
        before != (self.offset, self.size)
    }
}

impl PartialEq for BufferRange {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.buffer, &other.buffer) && self.offset == other.offset && self.size == other.size
    }
}

/// A range of a buffer, as texels.
#[derive(Debug, Clone, PartialEq)]
pub struct BufferView {
    pub(crate) range: BufferRange,
    pub(crate) format: vk::Format,
}

impl Stream {
    /// A buffer of zeros.
    pub fn create_buffer(&mut self, size: u64, placement: Placement) -> Result<Arc<Buffer>> {
        self.create_buffer_with(BufferDesc::new(size, placement), None)
    }

    /// A buffer that holds `data`.
    pub fn create_buffer_from(&mut self, data: &[u8], placement: Placement) -> Result<Arc<Buffer>> {
        self.create_buffer_with(BufferDesc::new(data.len() as u64, placement), Some(data))
    }

    /// A buffer that holds `data`, which is as long as it is, or else zeros.
    pub fn create_buffer_with(&mut self, desc: BufferDesc, data: Option<&[u8]>) -> Result<Arc<Buffer>> {
        require(data.is_none_or(|data| data.len() as u64 == desc.size), "the data is not as long as the buffer")?;
        self.keep_to_budget()?;
        let storage = self.allocate_storage(desc.size, desc.placement)?;
        if data.is_none() {
            self.clear_storage(&storage)?;
        }
        let is_copied = desc.is_read_by_host && !desc.is_persistent && !storage.is_cached();
        let buffer = Buffer::new(desc, self.device.tick(), storage);
        if is_copied {
            // It is only a saving, so the host's running out of memory is no failure.
            let _ = buffer.contents.borrow_mut().host_copy();
        }
        data.map_or(Ok(()), |data| self.write_buffer(&buffer, 0, data)).map(|()| buffer)
    }
}
