//! The program's end of a transfer: its memory or pixel buffer, and the storage modes that lay pixels out there.

use std::sync::Arc;

use tachylite_spec::pixel::{ClientFormat, ClientLayout, PixelStore};
use tachylite_vulkan as vulkan;

use crate::buffer::BufferTarget;
use crate::client::{Sink, Source};
use crate::texture::{Input, Output};
use crate::{Gl, Result, require};

/// A bound pixel buffer, as it is when the command is called.
struct PixelBuffer {
    store: Option<Arc<vulkan::Buffer>>,
    is_mapped: bool,
}

impl PixelBuffer {
    fn bound(gl: &Gl, target: BufferTarget) -> Option<Self> {
        let buffer = gl.buffer_at(target)?;
        let buffer = buffer.borrow();
        Some(Self { store: buffer.store().cloned(), is_mapped: buffer.is_locked() })
    }

    /// The buffer's bytes, if the pixels at `offset` are within them. `format` is absent for compressed data.
    fn holding(
        &self,
        offset: u64,
        layout: &ClientLayout,
        format: Option<ClientFormat>,
    ) -> Result<Option<&Arc<vulkan::Buffer>>> {
        require!(!self.is_mapped, InvalidOperation, "the pixel buffer is mapped");
        format.map_or(Ok(()), |format| format.check_buffer_offset(offset))?;
        layout.check_fits(offset, self.store.as_ref().map_or(0, |store| store.size()))?;
        Ok(self.store.as_ref().filter(|_| layout.len > 0))
    }
}

/// Where an upload takes its pixels from.
pub struct Unpack<'a> {
    pub store: PixelStore,
    buffer: Option<PixelBuffer>,
    data: &'a dyn Source,
}

impl<'a> Unpack<'a> {
    /// Memory, whatever the context has bound.
    pub fn memory(data: &'a dyn Source, store: PixelStore) -> Self {
        Self { store, buffer: None, data }
    }

    /// The bytes that `layout` spans. Nothing if it is empty, or if the program gave a null pointer.
    #[inline]
    pub fn input(&self, layout: &ClientLayout, format: Option<ClientFormat>) -> Result<Option<Input<'_>>> {
        let offset = self.data.address() as u64;
        match &self.buffer {
            Some(buffer) => Ok(buffer.holding(offset, layout, format)?.map(|store| Input::Buffer(store, offset))),
            None if self.data.is_null() || layout.len == 0 => Ok(None),
            None => Ok(Some(Input::Host(self.data.bytes(layout.len)?))),
        }
    }
}

/// Where a read puts its pixels.
pub struct Pack<'a> {
    pub store: PixelStore,
    buffer: Option<PixelBuffer>,
    data: &'a mut dyn Sink,
}

impl<'a> Pack<'a> {
    /// Memory, whatever the context has bound.
    pub fn memory(data: &'a mut dyn Sink, store: PixelStore) -> Self {
        Self { store, buffer: None, data }
    }

    /// The bytes that `layout` spans. Nothing if it is empty, or if the program gave a null pointer.
    pub fn output(&mut self, layout: &ClientLayout, format: Option<ClientFormat>) -> Result<Option<Output<'_>>> {
        let offset = self.data.address() as u64;
        match &self.buffer {
            Some(buffer) => Ok(buffer.holding(offset, layout, format)?.map(|store| Output::Buffer(store, offset))),
            None if offset == 0 || layout.len == 0 => Ok(None),
            None => Ok(Some(Output::Host(self.data.bytes_mut(layout.len)?))),
        }
    }
}

impl Gl<'_> {
    /// A command's pointer, under the context's unpack state.
    #[inline]
    pub fn unpack_from<'a>(&self, data: &'a dyn Source) -> Unpack<'a> {
        Unpack { store: self.state.unpack, buffer: PixelBuffer::bound(self, BufferTarget::PixelUnpack), data }
    }

    /// A command's pointer, under the context's pack state.
    pub fn pack_into<'a>(&self, data: &'a mut dyn Sink) -> Pack<'a> {
        Pack { store: self.state.pack, buffer: PixelBuffer::bound(self, BufferTarget::PixelPack), data }
    }
}
