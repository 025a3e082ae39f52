//! Making, running and deleting display lists.

use tachylite_gl::{Error, Result, error, require};
use tachylite_legacy::list::{Lists, MAX_NESTING, Mode, Operation, Recorder};
use tachylite_spec::gl;

use super::{Call, Compatibility, not_compatible};
use crate::commands::Commands;
use crate::pointer::In;

/// The size of a name in `glCallLists`' array.
pub(super) fn name_bytes(ty: u32) -> Option<usize> {
    match ty {
        gl::BYTE | gl::UNSIGNED_BYTE => Some(1),
        gl::SHORT | gl::UNSIGNED_SHORT | gl::_2_BYTES => Some(2),
        gl::_3_BYTES => Some(3),
        gl::INT | gl::UNSIGNED_INT | gl::FLOAT | gl::_4_BYTES => Some(4),
        _ => None,
    }
}

fn name_offset(ty: u32, bytes: &[u8]) -> u32 {
    use bytemuck::pod_read_unaligned as read;
    match ty {
        gl::BYTE => read::<i8>(bytes) as u32,
        gl::SHORT => read::<i16>(bytes) as u32,
        gl::UNSIGNED_SHORT => read::<u16>(bytes).into(),
        gl::INT | gl::UNSIGNED_INT => read(bytes),
        gl::FLOAT => read::<f32>(bytes) as i32 as u32,
        _ => bytes.iter().fold(0, |name, &byte| name << 8 | u32::from(byte)),
    }
}

impl Commands<'_> {
    fn compatibility(&mut self) -> Result<&mut Compatibility> {
        self.compatibility.as_deref_mut().ok_or_else(not_compatible)
    }

    fn lists(&mut self) -> Result<&mut Lists<Call>> {
        self.compatibility()?;
        Ok(self.gl.layered())
    }

    pub(in crate::commands) fn list_label(&mut self, name: u32) -> Result<&mut Vec<u8>> {
        self.lists()?.label(name).ok_or_else(|| error!(InvalidValue, "{name} is not the name of a display list"))
    }

    pub(crate) fn glGenLists(&mut self, count: u32) -> Result<u32> {
        Ok(self.lists()?.generate(count))
    }

    pub(crate) fn glDeleteLists(&mut self, first: u32, count: u32) -> Result {
        self.lists().map(|lists| lists.delete(first, count))
    }

    pub(crate) fn glIsList(&mut self, name: u32) -> Result<bool> {
        Ok(self.lists()?.get(name).is_some())
    }

    pub(crate) fn glListBase(&mut self, base: u32) -> Result {
        self.with_legacy(|legacy| legacy.state.list_base = base)
    }

    pub(crate) fn glNewList(&mut self, name: u32, mode: Mode) -> Result {
        let compatibility = self.compatibility()?;
        require!(name != 0, InvalidValue, "0 cannot name a list");
        require!(compatibility.recorder.is_none(), InvalidOperation, "a list is already being compiled");
        (compatibility.recorder, compatibility.state.open_list) = (Some(Recorder::default()), Some((name, mode)));
        Ok(())
    }

    pub(crate) fn glEndList(&mut self) -> Result {
        let compatibility = self.compatibility()?;
        let open = compatibility.recorder.take().zip(compatibility.state.open_list.take());
        let (recorder, (name, _)) = open.ok_or_else(|| error!(InvalidOperation, "no list is being compiled"))?;
        let list = recorder.finish(&mut self.gl)?;
        self.lists().map(|lists| lists.define(name, list))
    }

    pub(crate) fn glCallList(&mut self, name: u32) -> Result {
        let Some(list) = self.lists()?.get(name).cloned() else { return Ok(()) };
        let nesting = self.compatibility()?.nesting;
        if nesting == MAX_NESTING {
            return Ok(());
        }
        self.compatibility()?.nesting = nesting + 1;
        for operation in list.iter() {
            match operation {
                Operation::Command(call) => self.replay(call),
                Operation::Vertices(vertices) => {
                    if let Err(error) = self.legacy()?.replay(vertices) {
                        self.gl.debug_mut().raise("glCallList", &error);
                    }
                }
            }
        }
        self.compatibility()?.nesting = nesting;
        Ok(())
    }

    pub(crate) fn glCallLists(&mut self, count: usize, ty: u32, names: In<u8>) -> Result {
        let bytes = name_bytes(ty).ok_or_else(|| Error::unknown_enum(ty, "a type of list name"))?;
        let base = self.compatibility()?.state.list_base;
        let names = names.optional_list(count * bytes)?.unwrap_or_default();
        names.chunks(bytes).try_for_each(|name| self.glCallList(base.wrapping_add(name_offset(ty, name))))
    }
}
