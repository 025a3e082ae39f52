//! Buffer objects. Each bind-style command finds its buffer and shares the rest with its direct form.

use std::ptr::NonNull;

use tachylite_gl::buffer::{Access, Buffer, BufferTarget, IndexedBinding, Usage};
use tachylite_gl::{Error, ErrorCode, Name, Object, Result, require};
use tachylite_spec::format::InternalFormat;
use tachylite_spec::gl;
use tachylite_spec::pixel::ClientFormat;
use tachylite_vulkan::external::HostMemory;

use super::{Commands, bind_each, make_names};
use crate::pointer::{In, List, Out};

/// Declares both forms of each command. In its body, `$buffer` is the buffer that was bound or named.
macro_rules! both_forms {
    ($(
        fn $bound:ident | $named:ident($self:ident, $buffer:ident $(, $parameter:ident: $type:ty)*) -> $returns:ty $body:block
    )*) => {$(
        pub(crate) fn $bound(&mut $self, target: BufferTarget $(, $parameter: $type)*) -> $returns {
            let $buffer = $self.gl.bound_buffer(target)?;
            $body
        }

        pub(crate) fn $named(&mut $self, name: Name $(, $parameter: $type)*) -> $returns {
            let $buffer = $self.gl.buffers().get(name)?;
            $body
        }
    )*};
}

/// Names and bindings.
impl Commands<'_> {
    pub(crate) fn glGenBuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.buffers_mut().reserve());
    }

    pub(crate) fn glCreateBuffers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.buffers_mut().create(Buffer::default()).name());
    }

    pub(crate) fn glDeleteBuffers(&mut self, _count: i32, names: List<u32>) -> Result {
        names.iter().try_for_each(|&name| self.gl.delete_buffer(Name(name)))
    }

    pub(crate) fn glIsBuffer(&mut self, name: Name) -> bool {
        self.gl.buffers().find(name).is_some()
    }

    pub(crate) fn glBindBuffer(&mut self, target: BufferTarget, name: Name) -> Result {
        self.gl.bind_buffer(target, name)
    }

    fn bind_indexed_and_general(&mut self, target: BufferTarget, index: u32, binding: IndexedBinding) -> Result {
        let buffer = binding.buffer.clone();
        self.gl.bind_indexed_buffer(target, index, binding)?;
        self.gl.set_buffer_at(target, buffer);
        Ok(())
    }

    pub(crate) fn glBindBufferBase(&mut self, target: BufferTarget, index: u32, name: Name) -> Result {
        let binding = IndexedBinding::whole(self.gl.bindable_buffer(name)?);
        self.bind_indexed_and_general(target, index, binding)
    }

    pub(crate) fn glBindBufferRange(
        &mut self,
        target: BufferTarget,
        index: u32,
        name: Name,
        offset: isize,
        size: isize,
    ) -> Result {
        let binding = IndexedBinding::range(self.gl.bindable_buffer(name)?, offset, size)?;
        // Khronos's tests want the offset's alignment checked even where there is no buffer.
        if self.gl.profile().is_strict && name.is_zero() {
            self.gl.check_binding_offset(target, offset.unsigned_abs())?;
        }
        self.bind_indexed_and_general(target, index, binding)
    }

    pub(crate) fn glBindBufferOffsetEXT(
        &mut self,
        target: BufferTarget,
        index: u32,
        name: Name,
        offset: usize,
    ) -> Result {
        let binding = IndexedBinding { buffer: self.gl.bindable_buffer(name)?, offset, size: None };
        self.bind_indexed_and_general(target, index, binding)
    }

    fn bind_buffers(
        &mut self,
        target: BufferTarget,
        first: u32,
        count: usize,
        names: In<u32>,
        binding: impl Fn(usize, Option<Object<Buffer>>) -> Result<IndexedBinding>,
    ) -> Result {
        let max = self.gl.indexed_binding_count(target)?;
        require!(
            first as usize + count <= max as usize,
            InvalidOperation,
            "{count} bindings from {first} do not fit in {max}"
        );
        let names = names.optional_list(count)?;
        bind_each(count, |index| {
            let binding = match &names {
                Some(names) => binding(index, self.gl.buffers().get_or_none(Name(names[index]))?)?,
                None => IndexedBinding::default(),
            };
            self.gl.bind_indexed_buffer(target, first + index as u32, binding)
        })
    }

    pub(crate) fn glBindBuffersBase(
        &mut self,
        target: BufferTarget,
        first: u32,
        count: usize,
        names: In<u32>,
    ) -> Result {
        self.bind_buffers(target, first, count, names, |_, buffer| Ok(IndexedBinding::whole(buffer)))
    }

    pub(crate) fn glBindBuffersRange(
        &mut self,
        target: BufferTarget,
        first: u32,
        count: usize,
        names: In<u32>,
        offsets: In<isize>,
        sizes: In<isize>,
    ) -> Result {
        self.bind_buffers(target, first, count, names, |index, buffer| {
            IndexedBinding::range(buffer, offsets.list(count)?[index], sizes.list(count)?[index])
        })
    }
}

/// Data and mappings.
impl Commands<'_> {
    pub(crate) fn glBufferData(&mut self, target: BufferTarget, size: usize, data: In<u8>, usage: Usage) -> Result {
        let buffer = self.gl.bound_buffer(target)?;
        if target != BufferTarget::ExternalVirtualMemory {
            return self.gl.buffer_data(&buffer, size, &data, usage);
        }
        let start = NonNull::new(std::ptr::with_exposed_provenance_mut(data.address()));
        let start = start.ok_or_else(|| tachylite_gl::error!(InvalidOperation, "the memory to pin is null"))?;
        // SAFETY: AMD_pinned_memory has the program keep the memory for as long as the buffer has it.
        self.gl.pin_buffer_data(&buffer, unsafe { HostMemory::new(start, size as u64) }, usage)
    }

    pub(crate) fn glNamedBufferData(&mut self, name: Name, size: usize, data: In<u8>, usage: Usage) -> Result {
        self.gl.buffer_data(&self.gl.buffers().get(name)?, size, &data, usage)
    }

    both_forms! {

        fn glBufferStorage | glNamedBufferStorage(self, buffer, size: usize, data: In<u8>, flags: u32) -> Result {
            self.gl.buffer_storage(&buffer, size, &data, Access::from_bits_retain(flags))
        }

        fn glBufferStorageMemEXT | glNamedBufferStorageMemEXT(self, buffer, size: usize, memory: Name, offset: u64) -> Result {
            self.gl.buffer_storage_in(&buffer, size, &*self.gl.imported_memory(memory)?, offset)
        }

        fn glBufferPageCommitmentARB | glNamedBufferPageCommitmentARB(self, buffer, offset: usize, size: usize, commit: bool) -> Result {
            self.gl.commit_buffer_pages(&buffer.borrow(), offset, size, commit)
        }

        fn glBufferSubData | glNamedBufferSubData(self, buffer, offset: usize, size: usize, data: In<u8>) -> Result {
            self.gl.buffer_sub_data(&buffer, offset, size, &data)
        }

        fn glGetBufferSubData | glGetNamedBufferSubData(self, buffer, offset: usize, size: usize, data: Out<u8>) -> Result {
            self.gl.read_buffer_data(&buffer.borrow(), offset, size, &mut { data })
        }

        fn glMapBuffer | glMapNamedBuffer(self, buffer, access: u32) -> Result<usize> {
            let size = buffer.borrow().size();
            self.gl.map_buffer(&mut buffer.borrow_mut(), 0, size, whole_buffer_access(access)?)
        }

        fn glMapBufferRange | glMapNamedBufferRange(self, buffer, offset: usize, size: usize, access: u32) -> Result<usize> {
            self.gl.map_buffer(&mut buffer.borrow_mut(), offset, size, Access::from_bits_retain(access))
        }

        fn glFlushMappedBufferRange | glFlushMappedNamedBufferRange(self, buffer, offset: usize, size: usize) -> Result {
            self.gl.flush_mapping(&buffer.borrow(), offset, size)
        }

        fn glUnmapBuffer | glUnmapNamedBuffer(self, buffer) -> Result<bool> {
            self.gl.unmap_buffer(&mut buffer.borrow_mut()).map(|()| true)
        }

        fn glGetBufferParameteriv | glGetNamedBufferParameteriv(self, buffer, parameter: u32, out: Out<i32>) -> Result {
            out.answer(self.gl.buffer_parameter(&buffer.borrow(), parameter))
        }

        fn glGetBufferParameteri64v | glGetNamedBufferParameteri64v(self, buffer, parameter: u32, out: Out<i64>) -> Result {
            out.answer(self.gl.buffer_parameter(&buffer.borrow(), parameter))
        }

        fn glGetBufferPointerv | glGetNamedBufferPointerv(self, buffer, parameter: u32, out: Out<*mut u8>) -> Result {
            require!(parameter == gl::BUFFER_MAP_POINTER, InvalidEnum, "only GL_BUFFER_MAP_POINTER is a pointer");
            out.set_address(buffer.borrow().mapping().map_or(0, |mapping| mapping.address));
            Ok(())
        }
    }

    pub(crate) fn glNamedBufferPageCommitmentEXT(
        &mut self,
        name: Name,
        offset: usize,
        size: usize,
        commit: bool,
    ) -> Result {
        self.glNamedBufferPageCommitmentARB(name, offset, size, commit)
    }

    /// Alone among the bind-style commands, the clears report an empty binding as an invalid value (section 6.2.1).
    fn buffer_to_clear(&self, target: BufferTarget) -> Result<Object<Buffer>> {
        self.gl.bound_buffer(target).map_err(|error| match error.code() {
            ErrorCode::InvalidOperation => error.with_code(ErrorCode::InvalidValue),
            _ => error,
        })
    }

    pub(crate) fn glClearBufferData(
        &mut self,
        target: BufferTarget,
        stored: u32,
        format: u32,
        ty: u32,
        data: In<u8>,
    ) -> Result {
        self.clear_buffer_range(&self.buffer_to_clear(target)?, stored, None, format, ty, data)
    }

    pub(crate) fn glClearNamedBufferData(
        &mut self,
        name: Name,
        stored: u32,
        format: u32,
        ty: u32,
        data: In<u8>,
    ) -> Result {
        self.clear_buffer_range(&self.gl.buffers().get(name)?, stored, None, format, ty, data)
    }

    pub(crate) fn glClearBufferSubData(
        &mut self,
        target: BufferTarget,
        stored: u32,
        offset: usize,
        size: usize,
        format: u32,
        ty: u32,
        data: In<u8>,
    ) -> Result {
        self.clear_buffer_range(&self.buffer_to_clear(target)?, stored, Some((offset, size)), format, ty, data)
    }

    pub(crate) fn glClearNamedBufferSubData(
        &mut self,
        name: Name,
        stored: u32,
        offset: usize,
        size: usize,
        format: u32,
        ty: u32,
        data: In<u8>,
    ) -> Result {
        self.clear_buffer_range(&self.gl.buffers().get(name)?, stored, Some((offset, size)), format, ty, data)
    }

    fn clear_buffer_range(
        &mut self,
        buffer: &Object<Buffer>,
        stored: u32,
        range: Option<(usize, usize)>,
        format: u32,
        ty: u32,
        data: In<u8>,
    ) -> Result {
        let api = self.gl.profile().api;
        let stored = InternalFormat::sized_from_gl(stored, api)?;
        let client = ClientFormat::from_gl(format, ty, api)
            .map_err(|error| Error::from(error).with_code(ErrorCode::InvalidValue))?;
        let buffer = buffer.borrow();
        self.gl.clear_buffer_data(&buffer, stored, range.unwrap_or((0, buffer.size())), client, &data)
    }

    pub(crate) fn glCopyBufferSubData(
        &mut self,
        source: BufferTarget,
        target: BufferTarget,
        from: usize,
        to: usize,
        size: usize,
    ) -> Result {
        let (source, target) = (self.gl.bound_buffer(source)?, self.gl.bound_buffer(target)?);
        self.gl.copy_buffer_data(&source.borrow(), from, &target.borrow(), to, size)
    }

    pub(crate) fn glCopyNamedBufferSubData(
        &mut self,
        source: Name,
        target: Name,
        from: usize,
        to: usize,
        size: usize,
    ) -> Result {
        let (source, target) = (self.gl.buffers().get(source)?, self.gl.buffers().get(target)?);
        self.gl.copy_buffer_data(&source.borrow(), from, &target.borrow(), to, size)
    }

    pub(crate) fn glInvalidateBufferData(&mut self, name: Name) -> Result {
        let size = self.gl.buffers().find(name).map_or(0, |buffer| buffer.borrow().size());
        self.glInvalidateBufferSubData(name, 0, size)
    }

    pub(crate) fn glInvalidateBufferSubData(&mut self, name: Name, offset: usize, size: usize) -> Result {
        let buffer = self.gl.buffers().get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        self.gl.invalidate_buffer_data(&mut buffer.borrow_mut(), offset, size)
    }
}

fn whole_buffer_access(access: u32) -> Result<Access> {
    match access {
        gl::READ_ONLY => Ok(Access::READ),
        gl::WRITE_ONLY => Ok(Access::WRITE),
        gl::READ_WRITE => Ok(Access::READ | Access::WRITE),
        _ => Err(Error::unknown_enum(access, "a kind of access")),
    }
}
