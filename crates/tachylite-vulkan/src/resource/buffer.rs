//! Buffers, each a range of a large shared `VkBuffer`.

use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ash::vk;
use parking_lot::Mutex;

use super::{Stamp, Tracked, Usage};
use crate::error::require;
use crate::memory::Allocation;
use crate::{Device, Feature, Placement, Result, format};

type ViewKey = (vk::Format, u64, u64);

/// What spares the host a round trip each time that it reads a buffer which it cannot map, and which does not change.
#[derive(Debug, Default)]
pub(crate) struct Mirror {
    /// The batch that had last written the buffer when the host last read it.
    pub written_in: u64,
    pub copy: Option<Arc<Buffer>>,
}

/// Bytes that the device can use in any way. Made by [`Stream::create_buffer`](crate::Stream::create_buffer).
#[derive(Debug)]
pub struct Buffer {
    device: Arc<Device>,
    pub(crate) allocation: Allocation,
    size: u64,
    placement: Placement,
    pub(crate) usage: Usage,
    /// Shared with the buffers that it replaced and those that replace it.
    pub(crate) line: Stamp,
    /// The first byte that `usage.pass` used, and one past the last.
    pub(crate) pass_span: [Stamp; 2],
    /// The epoch of the last copy into it, and where that copy ended.
    pub(crate) last_copy: [Stamp; 2],
    /// Nothing at or past this offset has been written, so no draw can depend on it.
    pub(crate) written_end: Stamp,
    /// Whether a pointer to it has been handed out, after which writes may come at any time.
    exposed: AtomicBool,
    views: Mutex<Vec<(ViewKey, vk::BufferView)>>,
    pub(crate) mirror: Mutex<Mirror>,
    aliases: Mutex<Vec<(vk::BufferUsageFlags, vk::Buffer)>>,
}

impl Buffer {
    /// A buffer that holds whatever its memory last held.
    pub(crate) fn new(device: &Arc<Device>, size: u64, placement: Placement) -> Result<Arc<Self>> {
        let allocation = device.allocator.allocate_buffer(&device.raw, size, placement)?;
        Ok(Self::from_allocation(device, allocation, size, placement))
    }

    /// A buffer for the device to write and the host to read after [`Self::invalidate`].
    pub(crate) fn for_download(device: &Arc<Device>, size: u64) -> Result<Arc<Self>> {
        let allocation = device.allocator.allocate_cached_buffer(&device.raw, size)?;
        Ok(Self::from_allocation(device, allocation, size, Placement::Readback))
    }

    fn from_allocation(device: &Arc<Device>, allocation: Allocation, size: u64, placement: Placement) -> Arc<Self> {
        Arc::new(Self {
            device: device.clone(),
            allocation,
            size,
            placement,
            usage: Usage::default(),
            line: device.tick().into(),
            pass_span: Default::default(),
            last_copy: Default::default(),
            written_end: Stamp::default(),
            exposed: AtomicBool::new(false),
            views: Mutex::default(),
            mirror: Mutex::default(),
            aliases: Mutex::default(),
        })
    }

    /// Forgets all use of a buffer that nothing uses any more. It keeps its bytes and its views.
    pub(crate) fn renew(&mut self) {
        (self.usage, self.written_end, self.exposed, self.mirror) = Default::default();
    }

    #[inline]
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// The `VkBuffer` that it is part of, and where in that it starts.
    #[inline]
    pub fn raw(&self) -> (vk::Buffer, u64) {
        (self.allocation.buffer, self.allocation.offset)
    }

    /// Like [`Self::raw`], but if it can be had, a `VkBuffer` of exactly these bytes that has only `usage`.
    pub(crate) fn alias(&self, usage: vk::BufferUsageFlags) -> (vk::Buffer, u64) {
        let mut aliases = self.aliases.lock();
        if let Some(&(_, alias)) = aliases.iter().find(|(known, _)| *known == usage) {
            return (alias, 0);
        }
        let (device, &Allocation { memory, offset, size, .. }) = (&self.device.raw, &self.allocation);
        let info = vk::BufferCreateInfo::default().size(self.size.max(1)).usage(usage);
        // SAFETY: a buffer with fewer usages than its block allows the block's memory type, and the rest is checked.
        unsafe {
            let Ok(alias) = device.create_buffer(&info, None) else { return self.raw() };
            let needs = device.get_buffer_memory_requirements(alias);
            let fits = offset.is_multiple_of(needs.alignment) && needs.size <= size;
            if !fits || device.bind_buffer_memory(alias, memory, offset).is_err() {
                device.destroy_buffer(alias, None);
                return self.raw();
            }
            aliases.push((usage, alias));
            (alias, 0)
        }
    }

    /// Whether [`Self::mapping`] has a pointer to give. Only a [`Placement::Device`] buffer may not.
    pub fn is_mappable(&self) -> bool {
        self.allocation.mapping.is_some()
    }

    /// Its first byte, in coherent memory aligned to 64 bytes that stays mapped for the buffer's life.
    pub fn mapping(&self) -> Option<NonNull<u8>> {
        self.exposed.store(true, Ordering::Relaxed);
        self.allocation.mapping.map(|mapping| mapping.0)
    }

    pub(crate) fn is_exposed(&self) -> bool {
        self.exposed.load(Ordering::Relaxed)
    }

    /// Whether the host reads it at the speed of ordinary memory.
    pub(crate) fn is_cached(&self) -> bool {
        self.is_mappable() && self.allocation.properties.contains(vk::MemoryPropertyFlags::HOST_CACHED)
    }

    /// A range of a mapped buffer.
    ///
    /// # Safety
    /// The range is inside the buffer, and nothing writes it while the slice lives.
    pub(crate) unsafe fn bytes(&self, offset: u64, size: usize) -> &[u8] {
        // SAFETY: the caller's promise.
        unsafe { NonNull::slice_from_raw_parts(self.pointer(offset), size).as_ref() }
    }

    /// A range of a mapped buffer, to write.
    ///
    /// # Safety
    /// The range is inside the buffer, and nothing else uses it while the slice lives.
    #[expect(clippy::mut_from_ref, reason = "the memory is the driver's, and the caller vouches for exclusion")]
    pub(crate) unsafe fn bytes_mut(&self, offset: u64, size: usize) -> &mut [u8] {
        // SAFETY: the caller's promise.
        unsafe { NonNull::slice_from_raw_parts(self.pointer(offset), size).as_mut() }
    }

    /// # Safety
    /// `offset` is inside the buffer.
    unsafe fn pointer(&self, offset: u64) -> NonNull<u8> {
        // SAFETY: the caller's promise.
        unsafe { self.allocation.mapping.expect("the buffer is mapped").0.add(offset as usize) }
    }

    /// Makes what the device wrote visible to the host.
    pub(crate) fn invalidate(&self) -> Result<()> {
        let Allocation { memory, offset, size, properties, .. } = self.allocation;
        if !properties.contains(vk::MemoryPropertyFlags::HOST_COHERENT) || !self.device.has(Feature::CoherentMemory) {
            let range = vk::MappedMemoryRange::default().memory(memory).offset(offset).size(size);
            // SAFETY: the memory is mapped, and buffers are aligned and sized in whole atoms.
            unsafe { self.device.raw.invalidate_mapped_memory_ranges(&[range]) }?;
        }
        Ok(())
    }

    pub(crate) fn check_range(&self, offset: u64, size: u64) -> Result<()> {
        require(offset.checked_add(size).is_some_and(|end| end <= self.size), "the range leaves the buffer")
    }

    pub(crate) fn note_written(&self, end: u64) {
        self.written_end.set(self.written_end.get().max(end));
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

    /// Finds or makes a view of as many whole texels of a range as the device allows. There must be at least one.
    pub fn view(self: &Arc<Self>, format: vk::Format, offset: u64, size: u64) -> Result<BufferView> {
        self.check_range(offset, size)?;
        let capabilities = self.device.capabilities();
        let texel = u64::from(format::block(format, vk::ImageAspectFlags::COLOR).bytes);
        let size = (size / texel).min(capabilities.limits.max_texel_buffer_elements.into()) * texel;
        let mut views = self.views.lock();
        if let Some(&(_, raw)) = views.iter().find(|(key, _)| *key == (format, offset, size)) {
            return Ok(BufferView { buffer: self.clone(), raw });
        }
        require(size > 0, "a buffer view has no texel")?;
        let is_aligned = offset.is_multiple_of(capabilities.limits.min_texel_buffer_offset_alignment);
        require(is_aligned, "a buffer view is misaligned")?;
        let features = capabilities.format(format).buffer;
        require(
            features.contains(vk::FormatFeatureFlags::UNIFORM_TEXEL_BUFFER),
            "the device has no texel buffers of the format",
        )?;
        // A view's format has to support every texel usage of its buffer.
        let is_storable = features.contains(vk::FormatFeatureFlags::STORAGE_TEXEL_BUFFER);
        let (raw, start) =
            if is_storable { self.raw() } else { self.alias(vk::BufferUsageFlags::UNIFORM_TEXEL_BUFFER) };
        let info = vk::BufferViewCreateInfo::default().buffer(raw).format(format).offset(start + offset).range(size);
        // SAFETY: the range, its alignment and the format were checked.
        let raw = unsafe { self.device.raw.create_buffer_view(&info, None) }?;
        views.push(((format, offset, size), raw));
        Ok(BufferView { buffer: self.clone(), raw })
    }
}

impl Tracked for Buffer {
    fn usage(&self) -> &Usage {
        &self.usage
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        for (_, view) in self.views.get_mut().drain(..) {
            // SAFETY: each batch that used a view held its buffer until the device was done.
            unsafe { self.device.raw.destroy_buffer_view(view, None) };
        }
        for (_, alias) in self.aliases.get_mut().drain(..) {
            // SAFETY: as above.
            unsafe { self.device.raw.destroy_buffer(alias, None) };
        }
        self.device.allocator.free(&self.device.raw, &self.allocation);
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

    /// The `VkBuffer` that it is part of, and where in that it starts.
    #[inline]
    pub fn raw(&self) -> (vk::Buffer, u64) {
        (self.buffer.allocation.buffer, self.buffer.allocation.offset + self.offset)
    }

    /// [`Self::raw`] for a vertex binding. Some validation layers take an indexed draw to read to the end of the
    /// `VkBuffer`, whatever size was bound, so under validation it gets one that ends where its buffer does.
    #[inline]
    pub(crate) fn raw_vertices(&self) -> (vk::Buffer, u64) {
        if !self.buffer.device.instance().is_validated() {
            return self.raw();
        }
        let (raw, start) = self.buffer.alias(vk::BufferUsageFlags::VERTEX_BUFFER);
        (raw, start + self.offset)
    }
}

impl PartialEq for BufferRange {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.buffer, &other.buffer) && self.offset == other.offset && self.size == other.size
    }
}

/// A `VkBufferView`, which keeps its buffer alive.
#[derive(Debug, Clone)]
pub struct BufferView {
    pub(crate) buffer: Arc<Buffer>,
    pub(crate) raw: vk::BufferView,
}

impl PartialEq for BufferView {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}
