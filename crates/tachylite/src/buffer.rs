//! Buffers, and handing them to and from Vulkan code.

use std::fmt;

use ash::vk;
use tachylite_gl::buffer::{self as gl_buffer, Access};
use tachylite_gl::client::{Null, Source};
use tachylite_gl::{Gl, Name, Object};
use tachylite_vulkan::SharedBuffer;

use crate::{Device, Error, Result};

type GlBuffer = Object<gl_buffer::Buffer>;

/// A GL buffer object.
///
/// It can be dropped at any time: its memory is freed once the device has finished with it.
///
/// ```
/// let buffer = tachylite::Device::new()?.create_buffer_from(&[1, 2, 3, 4])?;
/// buffer.write(2, &[9, 9])?;
///
/// let mut bytes = [0; 4];
/// buffer.read(0, &mut bytes)?;
/// assert_eq!(bytes, [1, 2, 9, 9]);
/// # Ok::<(), tachylite::Error>(())
/// ```
pub struct Buffer {
    pub(crate) object: GlBuffer,
    /// Whether dropping it deletes its GL name.
    owns_name: bool,
    pub(crate) device: Device,
}

/// Making buffers.
impl Device {
    /// Makes a buffer of zeros, as `glBufferStorage` does. GL code may write it and map it, but not persistently.
    pub fn create_buffer(&self, size: usize) -> Result<Buffer> {
        self.create_buffer_with(size, &Null)
    }

    /// The same, with contents.
    pub fn create_buffer_from(&self, data: &[u8]) -> Result<Buffer> {
        self.create_buffer_with(data.len(), &data)
    }

    fn create_buffer_with(&self, size: usize, data: &dyn Source) -> Result<Buffer> {
        Buffer::create(self, |gl, buffer| {
            // Asking for a mapping here would move the buffer out of the device's memory.
            gl.buffer_storage(buffer, size, data, Access::DYNAMIC_STORAGE)?;
            buffer.borrow_mut().allow_mapping();
            Ok(())
        })
    }

    /// Refers to a buffer that GL code made in one of this device's contexts. The GL code goes on owning its name.
    pub fn buffer_from_name(&self, name: u32) -> Result<Buffer> {
        let object = self.with_gl(|gl| gl.buffers().get(Name(name)))?;
        Ok(Buffer { object, owns_name: false, device: self.clone() })
    }

    /// All the ways in which GL may use a buffer. One that is exported has these, and one that is imported needs them.
    pub fn buffer_usage(&self) -> vk::BufferUsageFlags {
        self.group().device().buffer_usage()
    }

    /// Makes a GL buffer of an engine's, with no copy. It needs the usage that [`Self::buffer_usage`] gives.
    ///
    /// It is now GL's turn with the buffer. To take it back, call [`Buffer::export`].
    ///
    /// # Safety
    /// `buffer` was made on this device from `create_info`, and has memory. It outlives the result, every GL object that
    /// refers to it and all work on it. The engine uses it only as [`Buffer::export`] describes.
    pub unsafe fn import_buffer(&self, buffer: vk::Buffer, create_info: &vk::BufferCreateInfo) -> Result<Buffer> {
        let missing = self.buffer_usage() & !create_info.usage;
        if !missing.is_empty() {
            return Err(Error::Invalid(format!("GL can use a buffer in any way, and this one lacks {missing:?}")));
        }
        if isize::try_from(create_info.size).is_err() {
            return Err(Error::Invalid(format!("GL has no buffer of {} bytes", create_info.size)));
        }
        // SAFETY: the caller's promise, and the usage has been checked.
        let store = unsafe { tachylite_vulkan::Buffer::wrap(self.group().device(), buffer, create_info.size) };
        Buffer::create(self, |_, buffer| {
            *buffer.borrow_mut() = gl_buffer::Buffer::around(store);
            Ok(())
        })
    }
}

impl Buffer {
    pub(crate) fn create(
        device: &Device,
        give_storage: impl FnOnce(&mut Gl, &GlBuffer) -> tachylite_gl::Result,
    ) -> Result<Self> {
        let object = device.with_gl(|gl| Ok(gl.buffers_mut().create(gl_buffer::Buffer::default())))?;
        let buffer = Self { object, owns_name: true, device: device.clone() };
        device.with_gl(|gl| give_storage(gl, &buffer.object))?;
        Ok(buffer)
    }

    /// Its name in the device's GL contexts.
    pub fn gl_name(&self) -> u32 {
        self.object.name().0
    }

    /// Its size in bytes, which `glBufferData` can change if GL code made it.
    pub fn size(&self) -> usize {
        self.device.with_gl(|_| Ok(self.object.borrow().size())).unwrap_or(0)
    }

    /// Writes bytes after all earlier work, without waiting for it, as `glBufferSubData` does.
    pub fn write(&self, offset: usize, data: &[u8]) -> Result<()> {
        self.device.with_gl(|gl| gl.buffer_sub_data(&self.object, offset, data.len(), &data))
    }

    /// Waits for earlier work on the buffer and reads bytes, as `glGetBufferSubData` does.
    pub fn read(&self, offset: usize, mut data: &mut [u8]) -> Result<()> {
        self.device.with_gl(|gl| gl.read_buffer_data(&self.object.borrow(), offset, data.len(), &mut data))
    }

    /// Hands the buffer's memory to Vulkan code, with no copy.
    ///
    /// All recorded work is submitted. Whatever is submitted to the same queue after this call sees GL's writes, with no
    /// further barrier. The engine must submit its work before GL uses the buffer again; GL then sees the engine's writes.
    /// Call this again for the engine's next turn: the handle stays the same, unless `glBufferData` has changed the size
    /// or the usage.
    ///
    /// From the first export on, the buffer stays in one place, so writing it between two draws can end a render pass.
    /// It must not be empty, nor mapped other than persistently.
    pub fn export(&self) -> Result<ExportedBuffer> {
        let exported = self.end_turn()?;
        self.device.flush().map(|()| exported)
    }

    /// As [`Self::export`], but leaves the flush to the caller.
    pub(crate) fn end_turn(&self) -> Result<ExportedBuffer> {
        self.device.with_gl(|gl| {
            let buffer = self.object.borrow();
            tachylite_gl::require!(!buffer.is_locked(), InvalidOperation, "the buffer is mapped");
            let store = buffer.store().ok_or_else(|| tachylite_gl::error!(InvalidOperation, "the buffer is empty"))?;
            Ok(ExportedBuffer(gl.stream().export_buffer(store)?))
        })
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if self.owns_name {
            // GL code may have deleted the name already, and even reused it.
            _ = self
                .device
                .with_gl(|gl| if self.object.is_deleted() { Ok(()) } else { gl.delete_buffer(self.object.name()) });
        }
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Buffer").field("gl_name", &self.gl_name()).finish_non_exhaustive()
    }
}

/// A buffer's Vulkan handle, from [`Buffer::export`].
///
/// It is valid while this lives, even if the buffer does not. Keep it until the engine's work on it is done.
#[derive(Clone, Debug)]
pub struct ExportedBuffer(SharedBuffer);

impl ExportedBuffer {
    /// A `VkBuffer` of exactly the GL buffer's bytes, with the usage that [`Device::buffer_usage`] gives.
    pub fn buffer(&self) -> vk::Buffer {
        self.0.raw()
    }

    /// Its size in bytes.
    pub fn size(&self) -> u64 {
        self.0.size()
    }
}
