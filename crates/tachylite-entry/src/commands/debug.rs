//! Debug output and labels.

use std::ptr;
use std::sync::Arc;

use tachylite_gl::debug::{
    Callback, MAX_LABEL_LENGTH, Message, MessageSource, MessageType, ObjectType, Selector, Severity,
};
use tachylite_gl::{Error, ErrorCode, Name, Result, require};
use tachylite_spec::{GlEnum, gl};

use super::Commands;
use crate::decode::member;
use crate::functions::DebugCallback;
use crate::pointer::{In, List, Out};

fn member_or_any<E: GlEnum>(raw: u32) -> Result<Option<E>> {
    (raw != gl::DONT_CARE).then(|| member(raw)).transpose()
}

/// A null label removes the one that the object has.
pub(super) fn read_label(length: i32, label: In<u8>) -> Result<Vec<u8>> {
    let text = if label.is_null() { &[] } else { label.text(length)? };
    require!(text.len() < MAX_LABEL_LENGTH, InvalidValue, "a label must have fewer than {MAX_LABEL_LENGTH} bytes");
    Ok(text.to_vec())
}

/// With nowhere to put the text, the query gives its whole length.
pub(super) fn write_label(text: &[u8], capacity: usize, length: Out<i32>, label: Out<u8>) {
    if label.is_null() || capacity == 0 { length.set(text.len() as i32) } else { label.set_text(text, length) }
}

impl Commands<'_> {
    pub(crate) fn glDebugMessageCallback(&mut self, function: Option<DebugCallback>, user: In<u8>) {
        let user_address = user.address();
        self.gl.debug_mut().set_callback(function.map(|function| {
            let deliver = move |&Message { source, kind, id, severity, ref text }: &Message| {
                let (length, terminated) = (text.len() as i32, [text.as_slice(), &[0]].concat());
                let user = ptr::with_exposed_provenance(user_address);
                // SAFETY: the program registered the function for exactly this call, and the text outlives it.
                unsafe {
                    function(source.to_gl(), kind.to_gl(), id, severity.to_gl(), length, terminated.as_ptr(), user)
                }
            };
            Callback { deliver: Arc::new(deliver), function_address: function as usize, user_address }
        }));
    }

    pub(crate) fn glDebugMessageControl(
        &mut self,
        source: u32,
        kind: u32,
        severity: u32,
        _count: i32,
        ids: List<u32>,
        enabled: bool,
    ) -> Result {
        let selector =
            Selector { source: member_or_any(source)?, kind: member_or_any(kind)?, severity: member_or_any(severity)? };
        self.gl.debug_mut().control(selector, &ids, enabled)
    }

    pub(crate) fn glDebugMessageInsert(
        &mut self,
        source: MessageSource,
        kind: MessageType,
        id: u32,
        severity: Severity,
        length: i32,
        text: In<u8>,
    ) -> Result {
        self.gl.insert_debug_message(Message { source, kind, id, severity, text: text.text(length)?.into() })
    }

    pub(crate) fn glPushDebugGroup(&mut self, source: MessageSource, id: u32, length: i32, text: In<u8>) -> Result {
        self.gl.push_debug_group(source, id, text.text(length)?)
    }

    pub(crate) fn glPopDebugGroup(&mut self) -> Result {
        self.gl.pop_debug_group()
    }

    pub(crate) fn glGetDebugMessageLog(
        &mut self,
        count: u32,
        capacity: i32,
        mut sources: Out<u32>,
        mut kinds: Out<u32>,
        mut ids: Out<u32>,
        mut severities: Out<u32>,
        mut lengths: Out<i32>,
        mut texts: Out<u8>,
    ) -> Result<u32> {
        require!(capacity >= 0 || texts.is_null(), InvalidValue, "`bufSize` is {capacity}, which is negative");
        for fetched in 0..count {
            let room = if texts.is_null() { usize::MAX } else { texts.room() };
            let Some(message) = self.gl.debug_mut().take_logged(room) else { return Ok(fetched) };
            sources.push(message.source.to_gl());
            kinds.push(message.kind.to_gl());
            ids.push(message.id);
            severities.push(message.severity.to_gl());
            lengths.push(message.text.len() as i32 + 1);
            texts.extend(message.text.into_iter().chain([0]));
        }
        Ok(count)
    }

    fn is_list_label(&self, kind: u32) -> bool {
        kind == gl::DISPLAY_LIST && self.gl.profile().is_compatibility()
    }

    pub(crate) fn glObjectLabel(&mut self, kind: u32, name: Name, length: i32, label: In<u8>) -> Result {
        let text = read_label(length, label)?;
        if self.is_list_label(kind) {
            return self.list_label(name.0).map(|stored| *stored = text);
        }
        self.gl.set_label(member::<ObjectType>(kind)?, name, text)
    }

    pub(crate) fn glLabelObjectEXT(&mut self, kind: u32, name: Name, length: u32, label: In<u8>) -> Result {
        // Here it is a length of zero that stands for a terminated label.
        let text = read_label(if length == 0 { -1 } else { length.cast_signed() }, label)?;
        self.with_ext_label(kind, name, |stored| *stored = text)
    }

    pub(crate) fn glGetObjectLabelEXT(
        &mut self,
        kind: u32,
        name: Name,
        capacity: usize,
        length: Out<i32>,
        label: Out<u8>,
    ) -> Result {
        self.with_ext_label(kind, name, |stored| write_label(stored, capacity, length, label))
    }

    /// EXT_debug_label has its own names for some types, and another error for a missing object.
    fn with_ext_label(&mut self, kind: u32, name: Name, work: impl FnOnce(&mut Vec<u8>)) -> Result {
        let kind = match kind {
            gl::BUFFER_OBJECT_EXT => ObjectType::Buffer,
            gl::PROGRAM_OBJECT_EXT => ObjectType::Program,
            gl::PROGRAM_PIPELINE_OBJECT_EXT => ObjectType::Pipeline,
            gl::QUERY_OBJECT_EXT => ObjectType::Query,
            gl::SHADER_OBJECT_EXT => ObjectType::Shader,
            gl::VERTEX_ARRAY_OBJECT_EXT => ObjectType::VertexArray,
            gl::FRAMEBUFFER | gl::RENDERBUFFER | gl::SAMPLER | gl::TEXTURE | gl::TRANSFORM_FEEDBACK => member(kind)?,
            _ => return Err(Error::unknown_enum(kind, "a type of object")),
        };
        work(&mut self.gl.label(kind, name).map_err(|error| error.with_code(ErrorCode::InvalidOperation))?.lock());
        Ok(())
    }

    pub(crate) fn glGetObjectLabel(
        &mut self,
        kind: u32,
        name: Name,
        capacity: usize,
        length: Out<i32>,
        label: Out<u8>,
    ) -> Result {
        match self.is_list_label(kind) {
            true => write_label(self.list_label(name.0)?, capacity, length, label),
            false => write_label(&self.gl.label(member::<ObjectType>(kind)?, name)?.lock(), capacity, length, label),
        }
        Ok(())
    }
}
