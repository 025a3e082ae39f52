//! Transform feedback (section 13.3).

use crate::get::Value;
use crate::profile::Profile;
use crate::{Gl, Namespace, Result};

pub struct TransformFeedback {}

pub struct TransformFeedbackState {
    pub objects: Namespace<TransformFeedback>,
}

impl TransformFeedbackState {
    pub(crate) fn new(_profile: &Profile) -> Self {
        Self { objects: Namespace::new("transform feedback object") }
    }
}

/// This subject's rows of the `glGet` table.
pub(crate) fn get(_gl: &Gl, _name: u32) -> Option<Value> {
    None
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(_gl: &Gl, _name: u32, _index: u32) -> Result<Option<Value>> {
    Ok(None)
}

impl TransformFeedbackState {
    /// Whether the bound object is active and not paused.
    pub fn is_capturing(&self) -> bool {
        false
    }

    /// Whether an active object, bound or not, captures from the program.
    pub fn uses_program(&self, _program: &crate::Object<crate::program::Program>) -> bool {
        false
    }
}

impl Gl<'_> {
    pub(crate) fn bind_feedback_buffer(&mut self, _index: u32, _binding: crate::buffer::IndexedBinding) -> Result {
        Err(crate::error!(InvalidOperation, "Tachylite does not implement transform feedback"))
    }

    pub(crate) fn unbind_feedback_buffer(&mut self, _buffer: &crate::Object<crate::buffer::Buffer>) {}
}
