//! The commands on memory objects and semaphores (EXT_external_objects and its `fd` form, NV_timeline_semaphore).

use std::fs::File;
use std::sync::Arc;

use tachylite_spec::{ErrorCode, gl};
use tachylite_vulkan::external::{ExternalMemory, Handover, OwnedSemaphore};
use tachylite_vulkan::{self as vulkan, Stream, vk};

use crate::external::{MemoryObject, Semaphore, SemaphoreType, TextureLayout};
use crate::profile::Extension;
use crate::value::Value;
use crate::{Dirty, Error, Gl, Name, Namespace, Object, Result, check_index, error, require};

/// The buffers and textures that change hands at a semaphore. Those with no imported memory are ignored.
#[derive(Clone, Copy, Default)]
pub struct Barriers<'a> {
    pub buffers: &'a [Name],
    pub textures: &'a [(Name, TextureLayout)],
}

/// This subject's rows of the `glGet` table.
pub(super) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let device = gl.capabilities();
    Some(match name {
        gl::NUM_DEVICE_UUIDS_EXT if gl.has_uuids() => 1.into(),
        gl::DRIVER_UUID_EXT if gl.has_uuids() => device.driver_uuid.into(),
        gl::MAX_TIMELINE_SEMAPHORE_VALUE_DIFFERENCE_NV if gl.profile.lists(Extension::NV_timeline_semaphore) => {
            device.extended.max_timeline_difference.into()
        }
        _ => return None,
    })
}

/// This subject's rows of the `glGet*i_v` table.
pub(super) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    if name != gl::DEVICE_UUID_EXT || !gl.has_uuids() {
        return Ok(None);
    }
    check_index(index, 1, "device").map(|_| Some(gl.capabilities().device_uuid.into()))
}

fn existing<T>(names: &Namespace<T>, name: Name) -> Result<Object<T>> {
    names.get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))
}

impl Gl<'_> {
    fn has_uuids(&self) -> bool {
        self.profile.lists(Extension::EXT_memory_object) || self.profile.lists(Extension::EXT_semaphore)
    }

    fn memory_object_with(&self, name: Name, parameter: u32) -> Result<Object<MemoryObject>> {
        if parameter != gl::DEDICATED_MEMORY_OBJECT_EXT {
            return Err(Error::unknown_enum(parameter, "a parameter of a memory object"));
        }
        existing(&self.objects.memory_objects, name)
    }

    /// `glMemoryObjectParameterivEXT`.
    pub fn set_memory_object_parameter(&mut self, name: Name, parameter: u32, value: i32) -> Result {
        let object = self.memory_object_with(name, parameter)?;
        let mut object = object.borrow_mut();
        require!(object.memory.is_none(), InvalidOperation, "memory object {name} has memory, and so is immutable");
        object.is_dedicated = value != 0;
        Ok(())
    }

    /// `glGetMemoryObjectParameterivEXT`.
    pub fn memory_object_parameter(&self, name: Name, parameter: u32) -> Result<Value> {
        Ok(self.memory_object_with(name, parameter)?.borrow().is_dedicated.into())
    }

    /// `glImportMemoryFdEXT`.
    pub fn import_memory(&mut self, name: Name, size: u64, file: File) -> Result {
        let object = existing(&self.objects.memory_objects, name)?;
        let mut object = object.borrow_mut();
        require!(object.memory.is_none(), InvalidOperation, "memory object {name} has memory already");
        object.memory = Some(ExternalMemory::new(self.stream.device(), file, size, object.is_dedicated)?.into());
        Ok(())
    }

    /// The memory that a `*StorageMem*` command names.
    pub fn imported_memory(&self, name: Name) -> Result<Arc<ExternalMemory>> {
        let memory = existing(&self.objects.memory_objects, name)?.borrow().memory.clone();
        memory.ok_or_else(|| error!(InvalidOperation, "no memory has been imported into memory object {name}"))
    }

    /// The semaphore of a command that takes only the parameter `known`.
    fn semaphore_with(&self, name: Name, parameter: u32, known: u32) -> Result<Object<Semaphore>> {
        if parameter != known || !self.profile.lists(Extension::NV_timeline_semaphore) {
            return Err(Error::unknown_enum(parameter, "a semaphore parameter of this type"));
        }
        let semaphore = existing(&self.objects.semaphores, name)?;
        let has_it = known == gl::SEMAPHORE_TYPE_NV || semaphore.borrow().kind == SemaphoreType::Timeline;
        require!(has_it, InvalidOperation, "semaphore {name} is binary, and so has no value");
        Ok(semaphore)
    }

    /// `glSemaphoreParameterivNV`.
    pub fn set_semaphore_type(&mut self, name: Name, parameter: u32, kind: u32) -> Result {
        let semaphore = self.semaphore_with(name, parameter, gl::SEMAPHORE_TYPE_NV)?;
        let kind = SemaphoreType::from_gl(kind).ok_or_else(|| Error::unknown_enum(kind, "a type of semaphore"))?;
        let mut semaphore = semaphore.borrow_mut();
        let can_change = semaphore.imported.is_none() || kind == semaphore.kind;
        require!(can_change, InvalidOperation, "semaphore {name} has been imported as {}", semaphore.kind);
        semaphore.kind = kind;
        Ok(())
    }

    /// `glGetSemaphoreParameterivNV`.
    pub fn semaphore_type(&self, name: Name, parameter: u32) -> Result<Value> {
        Ok(Value::of_enum(self.semaphore_with(name, parameter, gl::SEMAPHORE_TYPE_NV)?.borrow().kind))
    }

    /// `glSemaphoreParameterui64vEXT`.
    pub fn set_semaphore_value(&mut self, name: Name, parameter: u32, value: u64) -> Result {
        self.semaphore_with(name, parameter, gl::TIMELINE_SEMAPHORE_VALUE_NV)?.borrow_mut().value = value;
        Ok(())
    }

    /// `glGetSemaphoreParameterui64vEXT`.
    pub fn semaphore_value(&self, name: Name, parameter: u32) -> Result<Value> {
        Ok(self.semaphore_with(name, parameter, gl::TIMELINE_SEMAPHORE_VALUE_NV)?.borrow().value.into())
    }

    /// `glImportSemaphoreFdEXT`.
    pub fn import_semaphore(&mut self, name: Name, file: File) -> Result {
        let semaphore = existing(&self.objects.semaphores, name)?;
        let mut semaphore = semaphore.borrow_mut();
        let is_timeline = semaphore.kind == SemaphoreType::Timeline;
        let kind = if is_timeline { vk::SemaphoreType::TIMELINE } else { vk::SemaphoreType::BINARY };
        semaphore.imported = Some(OwnedSemaphore::import(self.stream.device(), file, kind)?);
        Ok(())
    }

    /// `glWaitSemaphoreEXT`.
    pub fn wait_semaphore(&mut self, name: Name, barriers: Barriers) -> Result {
        self.hand_over(name, barriers, Stream::wait_and_acquire)
    }

    /// `glSignalSemaphoreEXT`.
    pub fn signal_semaphore(&mut self, name: Name, barriers: Barriers) -> Result {
        self.hand_over(name, barriers, Stream::release_and_signal)?;
        self.flush().map(drop)
    }

    fn hand_over(
        &mut self,
        name: Name,
        barriers: Barriers,
        operation: impl FnOnce(&mut Stream, &Arc<OwnedSemaphore>, u64, Handover) -> vulkan::Result<()>,
    ) -> Result {
        let semaphore = existing(&self.objects.semaphores, name)?;
        let Semaphore { imported: Some(imported), value, .. } = &*semaphore.borrow() else {
            return Err(error!(InvalidOperation, "nothing has been imported into semaphore {name}"));
        };
        let buffer = |&name: &Name| self.objects.buffers.find(name)?.borrow().store().cloned();
        let image = |&(name, layout): &(Name, TextureLayout)| {
            Some((self.objects.textures.find(name)?.borrow().immutable_view()?.store.image(), layout.vulkan()))
        };
        let buffers = Vec::from_iter(barriers.buffers.iter().filter_map(buffer));
        let images = Vec::from_iter(barriers.textures.iter().filter_map(image));
        self.store_intermediates()?;
        self.state.dirty |= Dirty::FRAMEBUFFER;
        Ok(operation(self.stream, imported, *value, Handover { buffers: &buffers, images: &images })?)
    }
}
