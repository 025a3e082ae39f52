//! Vertex array queries (section 10.5).

use tachylite_spec::gl;

use crate::profile::Since;
use crate::value::Value;
use crate::vertex_array::{Reading, Slot, VertexArray, VertexBinding};
use crate::{Error, Gl, Name, Result, require};

impl Gl<'_> {
    /// `glGetVertexAttrib*`.
    pub fn vertex_attribute(&self, slot: Slot, name: u32) -> Result<Value> {
        if name == gl::CURRENT_VERTEX_ATTRIB {
            let is_position = slot.index() == 0 && self.profile.is_compatibility();
            require!(!is_position, InvalidOperation, "attribute 0 is the vertex itself, and has no current value");
            return Ok(self.state.vertex.current()[slot.index()].to_value());
        }
        let value = self.attribute_state(&self.state.vertex.bound().borrow(), slot, name);
        value.ok_or_else(|| Error::unknown_enum(name, "a vertex attribute parameter"))
    }

    /// `glGetVertexArrayIndexed*`.
    pub fn vertex_array_indexed(&self, array: &VertexArray, slot: Slot, name: u32) -> Result<Value> {
        let value =
            self.attribute_state(array, slot, name).or_else(|| binding_state(&array.bindings[slot.index()], name));
        value.ok_or_else(|| Error::unknown_enum(name, "an indexed vertex array parameter"))
    }

    fn attribute_state(&self, array: &VertexArray, slot: Slot, name: u32) -> Option<Value> {
        let attribute = &array.attributes[slot.index()];
        let (format, binding) = (attribute.format, &array.bindings[attribute.binding.index()]);
        let since = |version| self.profile.since(version);
        Some(match name {
            gl::VERTEX_ATTRIB_ARRAY_ENABLED => (array.enabled & slot.bit() != 0).into(),
            gl::VERTEX_ATTRIB_ARRAY_SIZE => format.size().into(),
            gl::VERTEX_ATTRIB_ARRAY_STRIDE => attribute.given_stride.into(),
            gl::VERTEX_ATTRIB_ARRAY_TYPE => Value::of_enum(format.ty),
            gl::VERTEX_ATTRIB_ARRAY_NORMALIZED => (format.reading == Reading::Normalized).into(),
            gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING => Name::of(&binding.buffer).into(),
            gl::VERTEX_ATTRIB_ARRAY_INTEGER if since(Since::ES_3_0) => (format.reading == Reading::Integer).into(),
            gl::VERTEX_ATTRIB_ARRAY_DIVISOR if since(Since::ES_3_0) => binding.divisor.into(),
            gl::VERTEX_ATTRIB_ARRAY_LONG if since(Since::DESKTOP) => (format.reading == Reading::Double).into(),
            gl::VERTEX_ATTRIB_BINDING if since(Since::ES_3_1) => attribute.binding.index().into(),
            gl::VERTEX_ATTRIB_RELATIVE_OFFSET if since(Since::ES_3_1) => attribute.relative_offset.into(),
            _ => return None,
        })
    }
}

fn binding_state(binding: &VertexBinding, name: u32) -> Option<Value> {
    Some(match name {
        gl::VERTEX_BINDING_BUFFER => Name::of(&binding.buffer).into(),
        gl::VERTEX_BINDING_OFFSET => binding.offset.into(),
        gl::VERTEX_BINDING_STRIDE => binding.stride.into(),
        gl::VERTEX_BINDING_DIVISOR => binding.divisor.into(),
        _ => return None,
    })
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    (name == gl::VERTEX_ARRAY_BINDING).then(|| gl.state.vertex.bound().name().into())
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let bindings = &gl.state.vertex.bound().borrow().bindings;
    if binding_state(&bindings[0], name).is_none() || !gl.profile.since(Since::ES_3_1) {
        return Ok(None);
    }
    Ok(binding_state(&bindings[Slot::generic(index)?.index()], name))
}
