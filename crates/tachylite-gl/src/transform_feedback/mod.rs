//! Transform feedback objects and their buffer bindings (section 13.3).

mod capture;

use tachylite_spec::{gl, gl_enum};
use tachylite_vulkan::{BufferRange, MAX_FEEDBACK_BUFFERS};

pub use self::capture::CapturedPrimitive;
pub(crate) use self::capture::{Active, Capture, PerStream, Progress};
use crate::buffer::{Buffer, IndexedBinding};
use crate::program::Program;
use crate::value::Value;
use crate::{Name, Namespace, Naming, Object, Result, require};

gl_enum! {
    pub enum FeedbackTarget("a transform feedback target") { TransformFeedback = TRANSFORM_FEEDBACK }
}

#[derive(Default)]
pub struct TransformFeedback {
    pub(crate) bindings: [IndexedBinding; MAX_FEEDBACK_BUFFERS],
    pub(crate) active: Option<Active>,
    /// What was captured up to the last `glEndTransformFeedback`.
    pub(crate) ended: Option<Capture>,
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

    /// What deleting a buffer does to the bound object. A capture that has begun keeps the buffer.
    pub(crate) fn unbind(&mut self, buffer: &Object<Buffer>) {
        for binding in self.bindings.iter_mut().filter(|binding| buffer.is_in(&binding.buffer)) {
            *binding = IndexedBinding::default();
        }
    }
}

pub struct TransformFeedbackState {
    objects: Namespace<TransformFeedback>,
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

    /// The bytes of a binding point, while it is being captured to.
    pub(crate) fn captured_range(&self, point: u32) -> Option<BufferRange> {
        let object = self.bound.borrow();
        object.active.as_ref().filter(|active| !active.is_paused)?.bindings.get(point as usize)?.resolve()
    }

    #[inline]
    pub fn names(&self) -> &Namespace<TransformFeedback> {
        &self.objects
    }

    #[inline]
    pub fn names_mut(&mut self) -> &mut Namespace<TransformFeedback> {
        &mut self.objects
    }

    #[inline]
    pub(crate) fn bound(&self) -> &Object<TransformFeedback> {
        &self.bound
    }

    pub(crate) fn replace_bound(&mut self, object: Object<TransformFeedback>) -> Object<TransformFeedback> {
        std::mem::replace(&mut self.bound, object)
    }

    pub(crate) fn bind(&mut self, name: Name) -> Result {
        require!(
            !self.is_capturing(),
            InvalidOperation,
            "the bound transform feedback object is active and not paused"
        );
        self.bound = match name {
            Name::ZERO => self.default.clone(),
            _ => self.objects.get_or_make(name, Naming::Generated, TransformFeedback::default)?,
        };
        Ok(())
    }

    pub(crate) fn delete(&mut self, names: &[Name]) -> Result {
        for &name in names {
            let is_active = self.objects.find(name).is_some_and(|object| object.borrow().active.is_some());
            require!(!is_active, InvalidOperation, "transform feedback object {name} is active");
        }
        for &name in names {
            if self.objects.remove(name).is_some_and(|object| object == self.bound) {
                self.bound = self.default.clone();
            }
        }
        Ok(())
    }
}
