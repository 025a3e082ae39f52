//! Memory objects and semaphores.

use std::fs::File;

use tachylite_gl::commands::Barriers;
use tachylite_gl::external::{HandleType, MemoryObject, Semaphore};
use tachylite_gl::value::Value;
use tachylite_gl::{Gl, Name, Result, error};
use tachylite_vulkan::external::descriptor;

use super::{Commands, make_names};
use crate::decode::member;
use crate::pointer::{In, Out};

/// Imports from a descriptor of the program's, which is closed if that succeeds and left open if it does not.
fn take_descriptor(number: i32, import: impl FnOnce(File) -> Result) -> Result {
    import(
        descriptor::duplicate(number)
            .map_err(|why| error!(InvalidValue, "file descriptor {number} cannot be used: {why}"))?,
    )?;
    // SAFETY: the specification gives us the descriptor of a successful import.
    unsafe { descriptor::close(number) };
    Ok(())
}

fn bytes_of(value: Result<Value>, mut out: Out<u8>) -> Result {
    out.extend(value?.components::<u32>().map(|byte| byte.min(u8::MAX.into()) as u8));
    Ok(())
}

/// Memory objects.
impl Commands<'_> {
    pub(crate) fn glGetUnsignedBytevEXT(&mut self, name: u32, out: Out<u8>) -> Result {
        bytes_of(self.gl.get(name), out)
    }

    pub(crate) fn glGetUnsignedBytei_vEXT(&mut self, name: u32, index: u32, out: Out<u8>) -> Result {
        bytes_of(self.gl.get_indexed(name, index), out)
    }

    pub(crate) fn glCreateMemoryObjectsEXT(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.memory_objects_mut().create(MemoryObject::default()).name());
    }

    pub(crate) fn glDeleteMemoryObjectsEXT(&mut self, count: usize, names: In<u32>) -> Result {
        names.list(count)?.iter().for_each(|&name| drop(self.gl.memory_objects_mut().remove(Name(name))));
        Ok(())
    }

    pub(crate) fn glIsMemoryObjectEXT(&mut self, name: Name) -> bool {
        self.gl.memory_objects().find(name).is_some()
    }

    pub(crate) fn glMemoryObjectParameterivEXT(&mut self, name: Name, parameter: u32, value: In<i32>) -> Result {
        self.gl.set_memory_object_parameter(name, parameter, value.first()?)
    }

    pub(crate) fn glGetMemoryObjectParameterivEXT(&mut self, name: Name, parameter: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.memory_object_parameter(name, parameter))
    }

    pub(crate) fn glImportMemoryFdEXT(&mut self, name: Name, size: u64, _: HandleType, descriptor: i32) -> Result {
        take_descriptor(descriptor, |file| self.gl.import_memory(name, size, file))
    }
}

/// Semaphores.
impl Commands<'_> {
    pub(crate) fn glGenSemaphoresEXT(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.semaphores_mut().create(Semaphore::default()).name());
    }

    pub(crate) fn glCreateSemaphoresNV(&mut self, count: usize, names: Out<u32>) {
        self.glGenSemaphoresEXT(count, names);
    }

    pub(crate) fn glDeleteSemaphoresEXT(&mut self, count: usize, names: In<u32>) -> Result {
        names.list(count)?.iter().for_each(|&name| drop(self.gl.semaphores_mut().remove(Name(name))));
        Ok(())
    }

    pub(crate) fn glIsSemaphoreEXT(&mut self, name: Name) -> bool {
        self.gl.semaphores().find(name).is_some()
    }

    pub(crate) fn glSemaphoreParameterivNV(&mut self, name: Name, parameter: u32, value: In<i32>) -> Result {
        self.gl.set_semaphore_type(name, parameter, value.first()?.cast_unsigned())
    }

    pub(crate) fn glGetSemaphoreParameterivNV(&mut self, name: Name, parameter: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.semaphore_type(name, parameter))
    }

    pub(crate) fn glSemaphoreParameterui64vEXT(&mut self, name: Name, parameter: u32, value: In<u64>) -> Result {
        self.gl.set_semaphore_value(name, parameter, value.first()?)
    }

    pub(crate) fn glGetSemaphoreParameterui64vEXT(&mut self, name: Name, parameter: u32, out: Out<u64>) -> Result {
        out.answer(self.gl.semaphore_value(name, parameter))
    }

    pub(crate) fn glImportSemaphoreFdEXT(&mut self, name: Name, _: HandleType, descriptor: i32) -> Result {
        take_descriptor(descriptor, |file| self.gl.import_semaphore(name, file))
    }

    pub(crate) fn glWaitSemaphoreEXT(
        &mut self,
        name: Name,
        buffer_count: u32,
        buffers: In<u32>,
        texture_count: u32,
        textures: In<u32>,
        layouts: In<u32>,
    ) -> Result {
        self.with_barriers((buffer_count, buffers), (texture_count, textures, layouts), |gl, all| {
            gl.wait_semaphore(name, all)
        })
    }

    pub(crate) fn glSignalSemaphoreEXT(
        &mut self,
        name: Name,
        buffer_count: u32,
        buffers: In<u32>,
        texture_count: u32,
        textures: In<u32>,
        layouts: In<u32>,
    ) -> Result {
        self.with_barriers((buffer_count, buffers), (texture_count, textures, layouts), |gl, all| {
            gl.signal_semaphore(name, all)
        })
    }

    fn with_barriers(
        &mut self,
        (buffer_count, buffers): (u32, In<u32>),
        (texture_count, textures, layouts): (u32, In<u32>, In<u32>),
        command: impl FnOnce(&mut Gl, Barriers) -> Result,
    ) -> Result {
        let buffers = Vec::from_iter(buffers.list(buffer_count as usize)?.iter().copied().map(Name));
        let (textures, layouts) = (textures.list(texture_count as usize)?, layouts.list(texture_count as usize)?);
        let textures = textures.iter().zip(layouts.iter()).map(|(&name, &layout)| Ok((Name(name), member(layout)?)));
        command(&mut self.gl, Barriers { buffers: &buffers, textures: &textures.collect::<Result<Vec<_>>>()? })
    }
}
