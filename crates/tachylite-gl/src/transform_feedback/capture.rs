//! Capturing vertices, from `glBeginTransformFeedback` to `glEndTransformFeedback` (section 13.3.2).
//!
//! How far each buffer has been filled is known only to the device, in the back end's [`Feedback`], unless shaders have to
//! store the vertices. A paused capture is simply not handed to draws.

use std::ops::Range;
use std::sync::Arc;

use tachylite_spec::gl_enum;
use tachylite_vulkan::{Feedback, MAX_FEEDBACK_BUFFERS};

use crate::Object;
use crate::buffer::IndexedBinding;
use crate::program::Program;

gl_enum! {
    pub enum CapturedPrimitive("a transform feedback primitive") { Points = POINTS, Lines = LINES, Triangles = TRIANGLES }
}

impl CapturedPrimitive {
    pub fn vertices(self) -> u64 {
        self as u64 + 1
    }
}

pub(crate) struct Capture {
    pub(crate) code: Arc<tachylite_glsl::Program>,
    pub progress: Progress,
}

/// How far a capture has got.
#[derive(Clone)]
pub(crate) enum Progress {
    OnDevice(Arc<Feedback>),
    /// For each stream, the places that shaders have yet to store vertices in.
    Stored(PerStream<Range<u32>>),
}

pub(crate) type PerStream<T> = [T; 4];

pub(crate) struct Active {
    pub primitive: CapturedPrimitive,
    pub program: Object<Program>,
    pub is_paused: bool,
    pub bindings: [IndexedBinding; MAX_FEEDBACK_BUFFERS],
    pub capture: Capture,
    /// How many more primitives fit, for as long as every draw's count is known to the host.
    pub(crate) room: u64,
}
