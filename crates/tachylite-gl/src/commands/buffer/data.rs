//! Creating, writing, reading and copying a buffer's bytes (sections 6.2 and 6.4 to 6.6).

use tachylite_pixels::{Converter, TexelLayout};
use tachylite_spec::Format;
use tachylite_spec::pixel::ClientFormat;
use tachylite_vulkan::{BufferDesc, Placement};

use crate::buffer::{Access, Buffer, Usage};
use crate::client::{Sink, Source};
use crate::profile::Extension;
use crate::{Dirty, ErrorCode, Gl, Object, Result, require};

/// The host keeps a copy of this many bytes of indices, so that it can rewrite them or find their bounds without waiting.
const LARGEST_KEPT_INDICES: usize = 256 << 10;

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
        self.allocate(buffer, BufferDesc::new(size as u64, usage.placement()), usage == buffer.usage, data)?;
        (buffer.usage, buffer.flags) = (usage, Access::READ | Access::WRITE | Access::DYNAMIC_STORAGE);
        Ok(())
    }

    /// `glBufferStorage`.
    pub fn buffer_storage(&mut self, buffer: &Object<Buffer>, size: usize, data: &dyn Source, flags: Access) -> Result {
        let mappable = Access::READ | Access::WRITE;
        let mut known =
            mappable | Access::PERSISTENT | Access::COHERENT | Access::DYNAMIC_STORAGE | Access::CLIENT_STORAGE;
        known.set(Access::SPARSE_STORAGE, self.profile.lists(Extension::ARB_sparse_buffer));
        let persistent = flags.contains(Access::PERSISTENT);
        require!(size > 0, InvalidValue, "immutable storage cannot be empty");
        require!(known.contains(flags), InvalidValue, "{:#x} has bits that are not storage flags", flags.bits());
        require!(
            !persistent || flags.intersects(mappable),
            InvalidValue,
            "persistent storage must be readable or writable"
        );
        require!(persistent || !flags.contains(Access::COHERENT), InvalidValue, "coherent storage must be persistent");
        if flags.contains(Access::SPARSE_STORAGE) {
            return self.sparse_buffer_storage(buffer, size, flags);
        }
        let placement = match (flags.contains(Access::READ), persistent) {
            (true, true) => Placement::Coherent,
            (true, false) => Placement::Readback,
            _ if flags.intersects(Access::WRITE | Access::CLIENT_STORAGE) => Placement::Upload,
            _ => Placement::Device,
        };
        let buffer = &mut *buffer.borrow_mut();
        self.allocate(
            buffer,
            BufferDesc { is_persistent: persistent, ..BufferDesc::new(size as u64, placement) },
            false,
            data,
        )?;
        (buffer.usage, buffer.flags, buffer.immutable) = (Usage::DynamicDraw, flags, true);
        Ok(())
    }

    /// With `is_same_use`, what the old store has shown of its use counts for more than the placement that is asked for.
    fn allocate(&mut self, buffer: &mut Buffer, mut desc: BufferDesc, is_same_use: bool, data: &dyn Source) -> Result {
        require!(buffer.handles == 0, InvalidOperation, "a texture handle refers to the buffer's storage");
        require!(!buffer.immutable, InvalidOperation, "the buffer's storage is immutable");
        let (size, max) = (desc.size as usize, self.stream.device().capabilities().extended.max_resource_size);
        require!(desc.size <= max, OutOfMemory, "{size} bytes are more than the device's limit of {max}");
        let data = (!data.is_null()).then(|| data.bytes(size)).transpose()?;
        self.unpin(buffer)?;
        let old = buffer.store.as_ref().filter(|_| is_same_use);
        match (old.filter(|store| store.size() == desc.size && buffer.mapping.is_none()), data) {
            (Some(store), Some(data)) => self.stream.write_buffer(store, 0, data)?,
            (Some(store), None) => self.stream.discard_buffer(store)?,
            (None, _) => {
                desc.is_read_by_host = buffer.holds_indices && size <= LARGEST_KEPT_INDICES;
                let desc = old.map_or(desc, |store| BufferDesc { size: desc.size, ..store.desc() });
                buffer.store = (size > 0).then(|| self.stream.create_buffer_with(desc, data)).transpose()?;
                self.state.dirty |= buffer.uses;
            }
        }
        if buffer.mapping.take().is_some() {
            self.state.dirty |= Dirty::MAPPINGS;
        }
        Ok(())
    }

    /// `glBufferSubData`.
    pub fn buffer_sub_data(
        &mut self,
        buffer: &Object<Buffer>,
        offset: usize,
        size: usize,
        data: &dyn Source,
    ) -> Result {
        let buffer = buffer.borrow();
        buffer.check_unmapped_range(offset, size)?;
        let is_writable = !buffer.immutable || buffer.flags.contains(Access::DYNAMIC_STORAGE);
        require!(is_writable, InvalidOperation, "the buffer's storage lacks GL_DYNAMIC_STORAGE_BIT");
        let Some(store) = buffer.store.as_ref().filter(|_| !data.is_null()) else { return Ok(()) };
        Ok(self.stream.write_buffer(store, offset as u64, data.bytes(size)?)?)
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

    /// `glInvalidateBufferSubData`.
    pub fn invalidate_buffer_data(&mut self, buffer: &mut Buffer, offset: usize, size: usize) -> Result {
        buffer.check_unmapped_range(offset, size)?;
        let whole = buffer.store.as_ref().filter(|_| size == buffer.size());
        Ok(whole.map_or(Ok(()), |store| self.stream.discard_buffer(store))?)
    }
}
