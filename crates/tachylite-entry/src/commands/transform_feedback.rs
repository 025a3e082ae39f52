//! Transform feedback objects. The commands that draw from them are with the other draws.

use tachylite_gl::buffer::IndexedBinding;
use tachylite_gl::transform_feedback::{CapturedPrimitive, FeedbackTarget, TransformFeedback};
use tachylite_gl::{Error, ErrorCode, Name, Result, require};
use tachylite_spec::gl;

use super::{Commands, make_names};
use crate::pointer::{List, Out};

impl Commands<'_> {
    pub(crate) fn glGenTransformFeedbacks(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.transform_feedbacks_mut().reserve());
    }

    pub(crate) fn glCreateTransformFeedbacks(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.transform_feedbacks_mut().create(TransformFeedback::default()).name());
    }

    pub(crate) fn glDeleteTransformFeedbacks(&mut self, _count: usize, names: List<u32>) -> Result {
        self.gl.delete_transform_feedbacks(&names.iter().copied().map(Name).collect::<Vec<_>>())
    }

    pub(crate) fn glIsTransformFeedback(&mut self, name: Name) -> bool {
        self.gl.transform_feedbacks().find(name).is_some()
    }

    pub(crate) fn glBindTransformFeedback(&mut self, _target: FeedbackTarget, name: Name) -> Result {
        self.gl.bind_transform_feedback(name)
    }

    pub(crate) fn glBeginTransformFeedback(&mut self, primitive: CapturedPrimitive) -> Result {
        self.gl.begin_transform_feedback(primitive)
    }

    pub(crate) fn glEndTransformFeedback(&mut self) -> Result {
        self.gl.end_transform_feedback()
    }

    pub(crate) fn glPauseTransformFeedback(&mut self) -> Result {
        self.gl.pause_transform_feedback(true)
    }

    pub(crate) fn glResumeTransformFeedback(&mut self) -> Result {
        self.gl.pause_transform_feedback(false)
    }

    pub(crate) fn glTransformFeedbackBufferBase(&mut self, object: Name, index: u32, buffer: Name) -> Result {
        self.set_feedback_buffer(object, index, buffer, None)
    }

    pub(crate) fn glTransformFeedbackBufferRange(
        &mut self,
        object: Name,
        index: u32,
        buffer: Name,
        offset: isize,
        size: isize,
    ) -> Result {
        self.set_feedback_buffer(object, index, buffer, Some((offset, size)))
    }

    fn set_feedback_buffer(&mut self, object: Name, index: u32, buffer: Name, range: Option<(isize, isize)>) -> Result {
        let object = self.gl.feedback_state().named(object)?;
        let buffer = self.gl.buffers().get_or_none(buffer).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        let binding = match range {
            Some((offset, size)) => IndexedBinding::range(buffer, offset, size)?,
            None => IndexedBinding::whole(buffer),
        };
        self.gl.set_feedback_buffer(&object, index, binding)
    }

    pub(crate) fn glGetTransformFeedbackiv(&mut self, object: Name, name: u32, value: Out<i32>) -> Result {
        let found = self.gl.feedback_state().named(object)?.borrow().parameter(name);
        value.answer(found.ok_or_else(|| Error::unknown_enum(name, "a transform feedback parameter")))
    }

    pub(crate) fn glGetTransformFeedbacki_v(&mut self, object: Name, name: u32, index: u32, value: Out<i32>) -> Result {
        let object = self.gl.feedback_state().named(object)?;
        require!(name == gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, InvalidEnum, "only a buffer's name is a 32-bit value");
        value.answer(self.gl.feedback_binding_parameter(&object.borrow(), name, index))
    }

    pub(crate) fn glGetTransformFeedbacki64_v(
        &mut self,
        object: Name,
        name: u32,
        index: u32,
        value: Out<i64>,
    ) -> Result {
        let object = self.gl.feedback_state().named(object)?;
        require!(name != gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, InvalidEnum, "a buffer's name is not a 64-bit value");
        value.answer(self.gl.feedback_binding_parameter(&object.borrow(), name, index))
    }
}
