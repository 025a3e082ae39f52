//! The commands on transform feedback objects (section 13.3).

mod capture;
mod stores;

use tachylite_spec::gl;
use tachylite_vulkan::MAX_FEEDBACK_BUFFERS;

use crate::buffer::IndexedBinding;
use crate::profile::Since;
use crate::transform_feedback::TransformFeedback;
use crate::value::Value;
use crate::{Dirty, Error, Gl, Name, Object, Result, check_index, require};

/// The names of a binding point's buffer, start and size.
const BINDING_QUERIES: [u32; 3] =
    [gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, gl::TRANSFORM_FEEDBACK_BUFFER_START, gl::TRANSFORM_FEEDBACK_BUFFER_SIZE];

impl Gl<'_> {
    /// `glBindTransformFeedback`.
    pub fn bind_transform_feedback(&mut self, name: Name) -> Result {
        self.state.transform_feedback.bind(name)
    }

    /// `glDeleteTransformFeedbacks`.
    pub fn delete_transform_feedbacks(&mut self, names: &[Name]) -> Result {
        self.state.transform_feedback.delete(names)
    }

    /// `glTransformFeedbackBufferRange`.
    pub fn set_feedback_buffer(
        &self,
        object: &Object<TransformFeedback>,
        index: u32,
        binding: IndexedBinding,
    ) -> Result {
        let mut object = object.borrow_mut();
        require!(object.active.is_none(), InvalidOperation, "the buffers of active transform feedback cannot change");
        let index = self.feedback_binding_index(index)?;
        let (offset, size) = (binding.offset, binding.size.unwrap_or(0));
        require!(
            (offset | size).is_multiple_of(4),
            InvalidValue,
            "offset {offset} and size {size} must be multiples of 4"
        );
        if let Some(buffer) = &binding.buffer {
            buffer.borrow_mut().note_use(Dirty::TRANSFORM_FEEDBACK);
        }
        object.bindings[index] = binding;
        Ok(())
    }

    fn feedback_binding_index(&self, index: u32) -> Result<usize> {
        let count = self.profile.compiler.limits.transform_feedback_buffers.min(MAX_FEEDBACK_BUFFERS as u32);
        check_index(index, count, "transform feedback binding point")
    }

    /// `glGetTransformFeedbacki_v` and its 64-bit form.
    pub fn feedback_binding_parameter(&self, object: &TransformFeedback, name: u32, index: u32) -> Result<Value> {
        let binding = &object.bindings[self.feedback_binding_index(index)?];
        binding.query(BINDING_QUERIES, name).ok_or_else(|| Error::unknown_enum(name, "state of a binding point"))
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let bound = gl.state.transform_feedback.bound();
    let value =
        if name == gl::TRANSFORM_FEEDBACK_BINDING { Some(bound.name().into()) } else { bound.borrow().parameter(name) };
    value.filter(|_| gl.profile.since(Since::ES_3_0))
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let is_ours = BINDING_QUERIES.contains(&name) && gl.profile.since(Since::ES_3_0);
    is_ours
        .then(|| gl.feedback_binding_parameter(&gl.state.transform_feedback.bound().borrow(), name, index))
        .transpose()
}
