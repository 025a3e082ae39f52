//! The memory behind a buffer, which is nearly always a range of a large shared `VkBuffer`.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ash::vk::{self, MemoryPropertyFlags as Property};
use atomic_refcell::AtomicRefCell;

use crate::command::Address;
use crate::external::DeviceMemory;
use crate::memory::BufferAllocation;
use crate::resource::{Stamp, Tracked, Usage};
use crate::sparse::Pages;
use crate::track::BufferHazards;
use crate::{Device, Feature, Placement, Result};

type ViewKey = (vk::Format, Range<u64>);

#[derive(Debug, Default)]
struct Handles {
    views: Vec<(ViewKey, vk::BufferView)>,
    aliases: Vec<(vk::BufferUsageFlags, vk::Buffer)>,
}

/// What is behind a `VkBuffer` that one storage has to itself.
#[derive(Debug)]
pub(crate) enum Backing {
    /// Absent until it has been bound.
    Imported {
        _memory: Option<DeviceMemory>,
    },
    Sparse(Pages),
    /// The engine owns the `VkBuffer` too.
    Engine,
}

/// What batches hold, and the tracker orders.
#[derive(Debug)]
pub(crate) struct Storage {
    device: Arc<Device>,
    allocation: BufferAllocation,
    /// Absent from a range of a block.
    pub backing: Option<Box<Backing>>,
    size: u64,
    pub placement: Placement,
    pub usage: Usage,
    /// The first byte that `usage.pass` used, and one past the last.
    pub pass_span: [Stamp; 2],
    pub hazards: AtomicRefCell<BufferHazards>,
    handles: AtomicRefCell<Handles>,
    /// Whether an engine [uses it too](super::shared).
    shared: AtomicBool,
}

impl Storage {
    /// It holds whatever its memory last held.
    pub fn new(device: &Arc<Device>, size: u64, placement: Placement) -> Result<Arc<Self>> {
        Self::aligned(device, size, placement, 1)
    }

    /// The same, at a multiple of `alignment` in its memory, and padded to one.
    pub fn aligned(device: &Arc<Device>, size: u64, placement: Placement, alignment: u64) -> Result<Arc<Self>> {
        let allocation = device.allocator.allocate_buffer(&device.raw, size, alignment, placement)?;
        Ok(Arc::new(Self::around(device, allocation, size, placement)))
    }

    /// All of an engine's buffer.
    pub(super) fn wrap(device: &Arc<Device>, raw: vk::Buffer, size: u64) -> Self {
        let mut storage = Self::around(device, BufferAllocation::outside(raw, size), size, Placement::Device);
        (storage.backing, storage.shared) = (Some(Backing::Engine.into()), true.into());
        storage
    }

    fn around(device: &Arc<Device>, allocation: BufferAllocation, size: u64, placement: Placement) -> Self {
        let (usage, pass_span, hazards, handles, backing, shared) = Default::default();
        Self {
            device: device.clone(),
            allocation,
            backing,
            size,
            placement,
            usage,
            pass_span,
            hazards,
            handles,
            shared,
        }
    }

    /// Storage with a `VkBuffer` of its own, which the caller then gives its memory and its real `backing`.
    ///
    /// # Safety
    /// The device allows `info` with any usage.
    pub unsafe fn unbound(
        device: &Arc<Device>,
        info: vk::BufferCreateInfo<'_>,
    ) -> Result<(Self, vk::MemoryRequirements)> {
        // SAFETY: the caller's promise.
        let raw = unsafe { device.raw.create_buffer(&info.usage(device.allocator.buffer_usage()), None) }?;
        let mut storage = Self::around(device, BufferAllocation::outside(raw, info.size), info.size, Placement::Device);
        storage.backing = Some(Backing::Imported { _memory: None }.into());
        // SAFETY: the buffer was just made.
        Ok((storage, unsafe { device.raw.get_buffer_memory_requirements(raw) }))
    }

    /// For imported memory that the host has, coherently, at `start`.
    pub fn mapped_at(mut self, start: NonNull<u8>) -> Self {
        self.allocation.mapping = Some(crate::memory::Mapping(start));
        self.allocation.properties = Property::HOST_VISIBLE | Property::HOST_COHERENT | Property::HOST_CACHED;
        self
    }

    /// Whether its buffer can never have another, and its bytes may change unknown to the host.
    #[inline]
    pub fn is_fixed(&self) -> bool {
        self.backing.is_some()
    }

    pub(super) fn mark_shared(&self) {
        self.shared.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.shared.load(Ordering::Relaxed)
    }

    pub fn device(&self) -> &Arc<Device> {
        &self.device
    }

    #[inline]
    pub fn size(&self) -> u64 {
        self.size
    }

    /// Where one of its bytes is.
    #[inline]
    pub fn address(&self, offset: u64) -> Address {
        (self.allocation.buffer, self.allocation.offset + offset)
    }

    /// Like [`Self::address`], but if it can be had, in a `VkBuffer` of exactly these bytes that has only `usage`.
    pub fn alias(&self, usage: vk::BufferUsageFlags, offset: u64) -> Address {
        self.own_buffer(usage).map_or_else(|| self.address(offset), |own| (own, offset))
    }

    /// A `VkBuffer` that starts with these bytes, if the driver allows one. Unless the storage is fixed, it has only `usage`.
    pub(super) fn own_buffer(&self, usage: vk::BufferUsageFlags) -> Option<vk::Buffer> {
        if self.is_fixed() {
            return Some(self.allocation.buffer);
        }
        let aliases = &mut self.handles.borrow_mut().aliases;
        if let Some(&(_, alias)) = aliases.iter().find(|(known, _)| *known == usage) {
            return Some(alias);
        }
        let (device, own) = (&self.device.raw, &self.allocation);
        let info = vk::BufferCreateInfo::default().size(self.size.max(1)).usage(usage);
        // SAFETY: a buffer with fewer usages than its block allows the block's memory type, and the rest is checked.
        unsafe {
            let alias = device.create_buffer(&info, None).ok()?;
            let needs = device.get_buffer_memory_requirements(alias);
            let fits = own.offset.is_multiple_of(needs.alignment) && needs.size <= own.size;
            if !fits || device.bind_buffer_memory(alias, own.memory, own.offset).is_err() {
                device.destroy_buffer(alias, None);
                return None;
            }
            aliases.push((usage, alias));
            Some(alias)
        }
    }

    /// Finds or makes the Vulkan view for a [`BufferView`](super::BufferView).
    pub fn view(&self, format: vk::Format, bytes: Range<u64>) -> Result<vk::BufferView> {
        let key = (format, bytes.clone());
        if let Some(&(_, raw)) = self.handles.borrow().views.iter().find(|(known, _)| *known == key) {
            return Ok(raw);
        }
        // A view's format has to support every texel usage of its buffer.
        let features = self.device.capabilities().format(format).buffer;
        let (raw, offset) = match features.contains(vk::FormatFeatureFlags::STORAGE_TEXEL_BUFFER) {
            true => self.address(bytes.start),
            false => self.alias(vk::BufferUsageFlags::UNIFORM_TEXEL_BUFFER, bytes.start),
        };
        let info = vk::BufferViewCreateInfo::default().buffer(raw).format(format).offset(offset);
        // SAFETY: the range, its alignment and the format were checked when the `BufferView` was made.
        let raw = unsafe { self.device.raw.create_buffer_view(&info.range(bytes.end - bytes.start), None) }?;
        self.handles.borrow_mut().views.push((key, raw));
        Ok(raw)
    }

    pub fn is_mapped(&self) -> bool {
        self.allocation.mapping.is_some()
    }

    /// Whether the host may write it in place, and the device sees that.
    #[inline]
    pub fn is_host_writable(&self) -> bool {
        self.allocation.properties.contains(Property::HOST_VISIBLE | Property::HOST_COHERENT) && !self.is_shared()
    }

    /// Whether the host reads it at the speed of ordinary memory, after [`Self::invalidate`].
    pub fn is_cached(&self) -> bool {
        self.allocation.properties.contains(Property::HOST_VISIBLE | Property::HOST_CACHED) && !self.is_shared()
    }

    pub fn is_device_local(&self) -> bool {
        self.allocation.properties.contains(Property::DEVICE_LOCAL)
    }

    /// Some bytes of mapped storage. Its first byte is aligned to 64, and its padding may be included.
    #[inline]
    pub fn mapped(&self, bytes: &Range<u64>) -> NonNull<[u8]> {
        let start = self.allocation.mapping.expect("the storage is mapped").0;
        assert!(bytes.start <= bytes.end && bytes.end <= self.allocation.size, "the range leaves the storage");
        // SAFETY: the offset is inside the mapping.
        NonNull::slice_from_raw_parts(unsafe { start.add(bytes.start as usize) }, (bytes.end - bytes.start) as usize)
    }

    /// Makes what the device wrote visible to the host.
    pub fn invalidate(&self) -> Result<()> {
        let BufferAllocation { memory, offset, size, .. } = self.allocation;
        if !self.is_host_writable() || !self.device.has(Feature::CoherentMemory) {
            let range = vk::MappedMemoryRange::default().memory(memory).offset(offset).size(size);
            // SAFETY: the memory is mapped, and storage is aligned and sized in whole atoms.
            unsafe { self.device.raw.invalidate_mapped_memory_ranges(&[range]) }?;
        }
        Ok(())
    }
}

impl Tracked for Storage {
    fn usage(&self) -> &Usage {
        &self.usage
    }

    fn memory_size(&self) -> u64 {
        if self.is_fixed() { 0 } else { self.allocation.size }
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        let (device, handles) = (&self.device.raw, self.handles.get_mut());
        // SAFETY: each batch that used a view or an alias held its storage until the device was done.
        unsafe {
            handles.views.iter().for_each(|&(_, view)| device.destroy_buffer_view(view, None));
            handles.aliases.iter().for_each(|&(_, alias)| device.destroy_buffer(alias, None));
        }
        match self.backing.as_deref() {
            Some(Backing::Engine) => {}
            // SAFETY: as above.
            Some(_) => unsafe { device.destroy_buffer(self.allocation.buffer, None) },
            None => self.device.allocator.free_buffer(device, &self.allocation),
        }
    }
}
