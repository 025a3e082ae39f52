//! The commands on buffer objects (chapter 6).

mod bindings;
mod data;
mod mapping;
mod memory;

use tachylite_spec::gl;

pub(super) use self::bindings::{get, get_indexed};
use crate::buffer::{Access, Buffer, Mapping};
use crate::profile::Extension;
use crate::value::Value;
use crate::{Error, Gl, Result};

impl Gl<'_> {
    /// `glGetBufferParameter*`.
    pub fn buffer_parameter(&self, buffer: &Buffer, name: u32) -> Result<Value> {
        let mapping = |field: fn(&Mapping) -> usize| buffer.mapping().map_or(0, field).into();
        let access = buffer.mapping().map_or(Access::empty(), |mapping| mapping.access);
        Ok(match name {
            gl::BUFFER_SIZE => buffer.size().into(),
            gl::BUFFER_USAGE => Value::of_enum(buffer.usage),
            gl::BUFFER_MAPPED => buffer.mapping.is_some().into(),
            gl::BUFFER_ACCESS_FLAGS => access.bits().into(),
            gl::BUFFER_MAP_OFFSET => mapping(|mapping| mapping.offset),
            gl::BUFFER_MAP_LENGTH => mapping(|mapping| mapping.size),
            gl::BUFFER_ACCESS => match access & (Access::READ | Access::WRITE) {
                Access::READ => gl::READ_ONLY.into(),
                Access::WRITE => gl::WRITE_ONLY.into(),
                _ if self.profile.api.is_es() => gl::WRITE_ONLY.into(),
                _ => gl::READ_WRITE.into(),
            },
            gl::BUFFER_IMMUTABLE_STORAGE if self.profile.desktop_or(Extension::EXT_buffer_storage) => {
                buffer.immutable.into()
            }
            gl::BUFFER_STORAGE_FLAGS if self.profile.desktop_or(Extension::EXT_buffer_storage) => {
                buffer.flags.bits().into()
            }
            _ => return Err(Error::unknown_enum(name, "a buffer parameter")),
        })
    }
}
