//! Transform feedback objects and their buffer bindings (section 13.3).

mod capture;
mod stores;

use tachylite_spec::{gl, gl_enum};
use tachylite_vulkan::MAX_FEEDBACK_BUFFERS;

pub use self::capture::CapturedPrimitive;
use self::capture::{Active, Capture};
pub(crate) use self::stores::captures_by_stores;
use crate::buffer::{Buffer, IndexedBinding};
use crate::get::Value;
use crate::profile::Since;
use crate::program::Program;
use crate::{Dirty, Error, Gl, Name, Namespace, Naming, Object, Result, check_index, require};

/// The names of a binding point's buffer, start and size.
const BINDING_QUERIES: [u32; 3] =
    [gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, gl::TRANSFORM_FEEDBACK_BUFFER_START, gl::TRANSFORM_FEEDBACK_BUFFER_SIZE];

gl_enum! {
    pub enum FeedbackTarget("a transform feedback target") { TransformFeedback = TRANSFORM_FEEDBACK }
}

#[derive(Default)]
pub struct TransformFeedback {
    bindings: [IndexedBinding; MAX_FEEDBACK_BUFFERS],
    active: Option<Active>,
    /// What was captured up to the last `glEndTransformFeedback`.
    ended: Option<Capture>,
}

impl TransformFeedback {
    fn is_paused(&self) -> bool {
        self.active.as_ref().is_some_and(|active| active.is_paused)
    }

    /// `glGetTransformFeedbackiv`.
    pub fn parameter(&self, name: u32) -> Option<Value> {
        match name {
            gl::TRANSFORM_FEEDBACK_ACTIVE => Some(self.active.is_some().into()),
            gl::TRANSFORM_FEEDBACK_PAUSED => Some(self.is_paused().into()),
            _ => None,
        }
    }
}

pub struct TransformFeedbackState {
    pub objects: Namespace<TransformFeedback>,
    default: Object<TransformFeedback>,
    bound: Object<TransformFeedback>,
}

impl TransformFeedbackState {
    pub(crate) fn new() -> Self {
        let default = Object::unnamed(TransformFeedback::default());
        Self { objects: Namespace::new("transform feedback object"), bound: default.clone(), default }
    }

    /// The object with a name. Zero is the default one.
    pub fn named(&self, name: Name) -> Result<Object<TransformFeedback>> {
        Ok(self.objects.get_or_none(name)?.unwrap_or_else(|| self.default.clone()))
    }

    /// What draws must produce, if the bound object is active and not paused.
    pub fn primitive(&self) -> Option<CapturedPrimitive> {
        self.bound.borrow().active.as_ref().filter(|active| !active.is_paused).map(|active| active.primitive)
    }

    pub fn is_capturing(&self) -> bool {
        self.primitive().is_some()
    }

    /// Whether an active object, bound or not, captures from the program.
    pub fn uses_program(&self, program: &Object<Program>) -> bool {
        let uses = |object: &Object<TransformFeedback>| {
            object.borrow().active.as_ref().is_some_and(|active| active.program == *program)
        };
        self.objects.objects().chain([&self.default]).any(uses)
    }
}

impl Gl<'_> {
    pub fn bind_transform_feedback(&mut self, name: Name) -> Result {
        let state = &mut self.state.transform_feedback;
        require!(
            !state.is_capturing(),
            InvalidOperation,
            "the bound transform feedback object is active and not paused"
        );
        state.bound = match name {
            Name::ZERO => state.default.clone(),
            _ => state.objects.get_or_make(name, Naming::Generated, TransformFeedback::default)?,
        };
        Ok(())
    }

    pub fn delete_transform_feedbacks(&mut self, names: &[Name]) -> Result {
        let state = &mut self.state.transform_feedback;
        for &name in names {
            let is_active = state.objects.find(name).is_some_and(|object| object.borrow().active.is_some());
            require!(!is_active, InvalidOperation, "transform feedback object {name} is active");
        }
        for &name in names {
            if state.objects.remove(name).is_some_and(|object| object == state.bound) {
                state.bound = state.default.clone();
            }
        }
        Ok(())
    }

    pub(crate) fn bind_feedback_buffer(&mut self, index: u32, binding: IndexedBinding) -> Result {
        self.set_feedback_buffer(&self.state.transform_feedback.bound, index, binding)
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

    /// What deleting a buffer does to the bound object. A capture that has begun keeps the buffer.
    pub(crate) fn unbind_feedback_buffer(&mut self, buffer: &Object<Buffer>) {
        let mut object = self.state.transform_feedback.bound.borrow_mut();
        for binding in object.bindings.iter_mut().filter(|binding| buffer.is_in(&binding.buffer)) {
            *binding = IndexedBinding::default();
        }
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
    let bound = &gl.state.transform_feedback.bound;
    let value =
        if name == gl::TRANSFORM_FEEDBACK_BINDING { Some(bound.name().into()) } else { bound.borrow().parameter(name) };
    value.filter(|_| gl.profile.since(Since::ES_3_0))
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    let is_ours = BINDING_QUERIES.contains(&name) && gl.profile.since(Since::ES_3_0);
    is_ours.then(|| gl.feedback_binding_parameter(&gl.state.transform_feedback.bound.borrow(), name, index)).transpose()
}
