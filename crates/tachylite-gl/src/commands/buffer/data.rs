//! Creating, writing, reading and copying a buffer's bytes (sections 6.2 and 6.4 to 6.6).

use std::sync::Arc;

use tachylite_pixels::{Converter, TexelLayout};
use tachylite_spec::Format;
use tachylite_spec::pixel::ClientFormat;
use tachylite_vulkan::{self as vulkan, Placement};

use crate::buffer::{Access, Buffer, Usage};
use crate::client::{Sink, Source};
use crate::{Dirty, ErrorCode, Gl, Object, Result, require};

impl Usage {
    fn placement(self) -> Placement {
        match self {
            Self::StreamDraw | Self::DynamicDraw => Placement::Upload,
            Self::StreamRead | Self::StaticRead | Self::DynamicRead => Placement::Readback,
            Self::StaticDraw | Self::StreamCopy | Self::StaticCopy | Self::DynamicCopy => Placement::Device,
        }
    }
}

impl Gl<'_> {
    /// `glBufferData`.
    pub fn buffer_data(&mut self, buffer: &Object<Buffer>, size: usize, data: &dyn Source, usage: Usage) -> Result {
        let buffer = &mut *buffer.borrow_mut();
        self.allocate(buffer, size, data, usage.placement())?;
        (buffer.usage, buffer.flags) = (usage, Access::READ | Access::WRITE | Access::DYNAMIC_STORAGE);
        Ok(())
    }

    /// `glBufferStorage`.
    pub fn buffer_storage(&mut self, buffer: &Object<Buffer>, size: usize, data: &dyn Source, flags: Access) -> Result {
        let mappable = Access::READ | Access::WRITE;
        let known = mappable | Access::PERSISTENT | Access::COHERENT | Access::DYNAMIC_STORAGE | Access::CLIENT_STORAGE;
        let persistent = flags.contains(Access::PERSISTENT);
        require!(size > 0, InvalidValue, "immutable storage cannot be empty");
        require!(known.contains(flags), InvalidValue, "{:#x} has bits that are not storage flags", flags.bits());
        require!(
            !persistent || flags.intersects(mappable),
            InvalidValue,
            "persistent storage must be readable or writable"
        );
        require!(persistent || !flags.contains(Access::COHERENT), InvalidValue, "coherent storage must be persistent");
        let placement = if flags.contains(Access::READ) {
            Placement::Readback
        } else if flags.intersects(Access::WRITE | Access::CLIENT_STORAGE) {
            Placement::Upload
        } else {
            Placement::Device
        };
        let buffer = &mut *buffer.borrow_mut();
        self.allocate(buffer, size, data, placement)?;
        (buffer.usage, buffer.flags, buffer.immutable) = (Usage::DynamicDraw, flags, true);
        Ok(())
    }

    fn allocate(&mut self, buffer: &mut Buffer, size: usize, data: &dyn Source, placement: Placement) -> Result {
        require!(!buffer.immutable, InvalidOperation, "the buffer's storage is immutable");
        let max = self.stream.device().capabilities().extended.max_resource_size;
        require!(size as u64 <= max, OutOfMemory, "{size} bytes are more than the device's limit of {max}");
        let data = (!data.is_null()).then(|| data.bytes(size)).transpose()?;
        let same = buffer.store.as_ref().filter(|store| (store.size(), store.placement()) == (size as u64, placement));
        let store = match (same, data) {
            (Some(idle), data) if !self.stream.is_busy(idle) => {
                data.map(|data| self.stream.write_buffer(idle, 0, data)).transpose()?;
                Some(idle.clone())
            }
            (Some(busy), Some(data)) => Some(self.stream.replace_buffer_with(busy, data)?),
            (Some(busy), None) => Some(self.stream.orphan_buffer(busy)?),
            (None, _) if size == 0 => None,
            (None, Some(data)) => Some(self.stream.create_buffer_from(data, placement)?),
            (None, None) => Some(self.stream.create_buffer(size as u64, placement)?),
        };
        if store.as_ref().map(Arc::as_ptr) != buffer.store.as_ref().map(Arc::as_ptr) {
            self.replace_store(buffer, store);
        }
        if buffer.mapping.take().is_some() {
            self.state.dirty |= Dirty::MAPPINGS;
        }
        Ok(())
    }

    pub(super) fn replace_store(&mut self, buffer: &mut Buffer, store: Option<Arc<vulkan::Buffer>>) {
        buffer.store = store;
        self.state.dirty |= buffer.uses;
    }

    /// `glBufferSubData`.
    pub fn buffer_sub_data(
        &mut self,
        buffer: &Object<Buffer>,
        offset: usize,
        size: usize,
        data: &dyn Source,
    ) -> Result {
        let buffer = &mut *buffer.borrow_mut();
        buffer.check_unmapped_range(offset, size)?;
        let is_writable = !buffer.immutable || buffer.flags.contains(Access::DYNAMIC_STORAGE);
        require!(is_writable, InvalidOperation, "the buffer's storage lacks GL_DYNAMIC_STORAGE_BIT");
        let Some(store) = buffer.store.as_mut().filter(|_| !data.is_null()) else { return Ok(()) };
        if buffer.mapping.is_some() {
            self.stream.write_buffer(store, offset as u64, data.bytes(size)?)?;
        } else if self.stream.update_buffer(store, offset as u64, data.bytes(size)?)? {
            self.state.dirty |= buffer.uses;
        }
        Ok(())
    }

    /// `glGetBufferSubData`.
    pub fn read_buffer_data(&mut self, buffer: &Buffer, offset: usize, size: usize, data: &mut dyn Sink) -> Result {
        buffer.check_range(offset, size)?;
        let Some(range) = buffer.usable_range(offset, size)? else { return Ok(()) };
        Ok(self.stream.read_buffer(range.buffer(), range.offset(), data.bytes_mut(size)?)?)
    }

    /// `glCopyBufferSubData`.
    pub fn copy_buffer_data(
        &mut self,
        source: &Buffer,
        from: usize,
        target: &Buffer,
        to: usize,
        size: usize,
    ) -> Result {
        require!(!source.is_locked() && !target.is_locked(), InvalidOperation, "a buffer is mapped");
        source.check_range(from, size)?;
        target.check_range(to, size)?;
        let overlaps = std::ptr::eq(source, target) && from.abs_diff(to) < size;
        require!(!overlaps, InvalidValue, "the ranges of {size} bytes at {from} and {to} overlap");
        if let (Some(source), Some(target)) = (&source.store, &target.store) {
            self.stream.copy_buffer(source, from as u64, target, to as u64, size as u64)?;
        }
        Ok(())
    }

    /// `glClearBufferSubData`. Null data means zeros.
    pub fn clear_buffer_data(
        &mut self,
        buffer: &Buffer,
        format: Format,
        (offset, size): (usize, usize),
        client: ClientFormat,
        data: &dyn Source,
    ) -> Result {
        require!(format.info().is_buffer_format(self.profile.api), InvalidEnum, "a buffer cannot hold {format}");
        buffer.check_unmapped_range(offset, size)?;
        let texel_bytes = usize::from(format.info().block_bytes);
        let is_aligned = offset.is_multiple_of(texel_bytes) && size.is_multiple_of(texel_bytes);
        require!(is_aligned, InvalidValue, "{size} bytes at offset {offset} are not whole texels of {format}");
        client.check_clear(format).map_err(|error| match crate::Error::from(error) {
            error if client.format().is_color() => error,
            error => error.with_code(ErrorCode::InvalidValue),
        })?;
        let texel = &mut [0; 16][..texel_bytes];
        if !data.is_null() {
            let (from, to) =
                (TexelLayout::client(client, false), TexelLayout::client(ClientFormat::native(format), false));
            Converter::new(from, to).convert(data.bytes(from.bytes())?, texel);
        }
        let Some(store) = &buffer.store else { return Ok(()) };
        Ok(self.stream.fill_buffer(store, offset as u64, size as u64, texel)?)
    }

    /// `glInvalidateBufferSubData`. It lets a busy buffer be replaced, so that the next write need not wait.
    pub fn invalidate_buffer_data(&mut self, buffer: &mut Buffer, offset: usize, size: usize) -> Result {
        buffer.check_unmapped_range(offset, size)?;
        if size == buffer.size() && buffer.mapping.is_none() { self.orphan(buffer) } else { Ok(()) }
    }

    pub(super) fn orphan(&mut self, buffer: &mut Buffer) -> Result {
        if let Some(busy) = buffer.store.as_ref().filter(|store| self.stream.is_busy(store)) {
            let fresh = self.stream.orphan_buffer(busy)?;
            self.replace_store(buffer, Some(fresh));
        }
        Ok(())
    }
}
