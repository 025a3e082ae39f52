//! Beginning, pausing and ending a capture (section 13.3.2).

use std::sync::Arc;

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::FeedbackBuffer;
use tachylite_spec::ErrorCode;
use tachylite_vulkan::{BufferRange, Feedback, MAX_FEEDBACK_BUFFERS, Placement, Stream};

use crate::buffer::IndexedBinding;
use crate::profile::captures_by_stores;
use crate::program::Program;
use crate::transform_feedback::{Active, Capture, CapturedPrimitive, Progress};
use crate::{Dirty, Gl, Name, Object, Result, error, require};

type Ranges = [Option<BufferRange>; MAX_FEEDBACK_BUFFERS];

fn buffers_of(code: &tachylite_glsl::Program) -> &[FeedbackBuffer] {
    &code.reflection().transform_feedback.buffers
}

/// Where the bindings that `code` writes are stored now.
fn ranges(stream: &mut Stream, code: &tachylite_glsl::Program, bindings: &[IndexedBinding]) -> Result<Ranges> {
    let mut ranges = Ranges::default();
    for index in buffers_of(code).iter().map(|buffer| buffer.binding as usize) {
        ranges[index] = Some(match bindings[index].resolve() {
            Some(range) => range,
            // A binding with no bytes must still overflow.
            None => stream.create_buffer(4, Placement::Device)?.range(0, 0),
        });
    }
    Ok(ranges)
}

impl Gl<'_> {
    /// The program and the code of the last stage before the rasterizer.
    fn captured_program(&self) -> Option<(Object<Program>, Arc<tachylite_glsl::Program>)> {
        let programs = &self.state.programs;
        [Stage::Geometry, Stage::TessEvaluation, Stage::TessControl, Stage::Vertex].into_iter().find_map(|stage| {
            let code = programs.own_stage(stage)?.borrow().code.clone();
            Some((programs.program(stage)?, code))
        })
    }

    /// `glBeginTransformFeedback`.
    pub fn begin_transform_feedback(&mut self, primitive: CapturedPrimitive) -> Result {
        let is_active = self.state.transform_feedback.bound().borrow().active.is_some();
        require!(!is_active, InvalidOperation, "transform feedback is already active");
        let captured = self.captured_program().filter(|(_, code)| !buffers_of(code).is_empty());
        let (program, code) =
            captured.ok_or_else(|| error!(InvalidOperation, "no program in use has varyings to capture"))?;
        self.begin_capture(program, code, primitive)
    }

    pub(crate) fn begin_capture(
        &mut self,
        program: Object<Program>,
        code: Arc<tachylite_glsl::Program>,
        primitive: CapturedPrimitive,
    ) -> Result {
        let object = self.state.transform_feedback.bound().clone();
        let mut object = object.borrow_mut();
        for &FeedbackBuffer { binding, .. } in buffers_of(&code) {
            let buffer = object.bindings.get(binding as usize).and_then(|binding| binding.buffer.as_ref());
            let buffer = buffer.ok_or_else(|| error!(InvalidOperation, "binding point {binding} has no buffer"))?;
            require!(!buffer.borrow().is_locked(), InvalidOperation, "the buffer at binding point {binding} is mapped");
        }

        let ranges = ranges(self.stream, &code, &object.bindings)?;
        let vertices = |buffer: &FeedbackBuffer| {
            ranges[buffer.binding as usize].as_ref()?.size().checked_div(buffer.stride.into())
        };
        let room = buffers_of(&code).iter().filter_map(vertices).min().unwrap_or(u64::MAX) / primitive.vertices();
        let progress = if captures_by_stores(self.capabilities()) {
            Progress::Stored([0, 1, 2, 3].map(|stream| {
                let buffers = buffers_of(&code).iter().filter(|buffer| buffer.stream == stream);
                let most = buffers.filter_map(vertices).min().unwrap_or(0).min(u32::MAX.into());
                0..(most - most % primitive.vertices()) as u32
            }))
        } else {
            Progress::OnDevice(self.stream.create_feedback(ranges)?)
        };
        let capture = Capture { code, progress };
        object.active =
            Some(Active { primitive, program, is_paused: false, bindings: object.bindings.clone(), capture, room });
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// `glEndTransformFeedback`.
    pub fn end_transform_feedback(&mut self) -> Result {
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        let active =
            object.active.take().ok_or_else(|| error!(InvalidOperation, "transform feedback is not active"))?;
        object.ended = Some(active.capture);
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// `glPauseTransformFeedback` and `glResumeTransformFeedback`.
    pub fn pause_transform_feedback(&mut self, pause: bool) -> Result {
        let in_use = self.captured_program().map(|(program, _)| program);
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        let active =
            object.active.as_mut().ok_or_else(|| error!(InvalidOperation, "transform feedback is not active"))?;
        require!(
            active.is_paused != pause,
            InvalidOperation,
            "transform feedback is {} paused",
            if pause { "already" } else { "not" }
        );
        require!(
            pause || active.program.is_in(&in_use),
            InvalidOperation,
            "the program that was captured is not in use"
        );
        active.is_paused = pause;
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        Ok(())
    }

    /// Where the device captures draws' vertices now. It changes with [`Dirty::TRANSFORM_FEEDBACK`].
    pub fn capture(&mut self) -> Result<Option<Arc<Feedback>>> {
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        let Some(Active { is_paused: false, bindings, capture, .. }) = &mut object.active else { return Ok(None) };
        let Progress::OnDevice(feedback) = &mut capture.progress else { return Ok(None) };
        // A buffer may have been given another store since the capture began.
        let ranges = ranges(self.stream, &capture.code, bindings)?;
        if *feedback.ranges() != ranges {
            *feedback = feedback.continued_in(ranges);
        }
        Ok(Some(feedback.clone()))
    }

    /// Takes room for a draw's primitives. ES refuses a draw that would overflow (ES 3.0 section 2.15.2).
    pub fn reserve_capture(&mut self, primitives: u64) -> Result {
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        let Some(Active { is_paused: false, room, .. }) = &mut object.active else { return Ok(()) };
        require!(
            primitives <= *room,
            InvalidOperation,
            "{primitives} primitives would be captured, but only {room} fit"
        );
        *room -= primitives;
        Ok(())
    }

    /// What `glDrawTransformFeedbackStream` draws: a capture, which of its ranges, and the bytes of a vertex there.
    pub(crate) fn captured_vertices(&self, name: Name, stream: u32) -> Result<Option<(Progress, usize, u32)>> {
        let object =
            self.state.transform_feedback.named(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        let object = object.borrow();
        let capture =
            object.ended.as_ref().ok_or_else(|| error!(InvalidOperation, "object {name} has never ended a capture"))?;
        let buffer = buffers_of(&capture.code).iter().find(|buffer| buffer.stream == stream && buffer.stride > 0);
        Ok(buffer.map(|buffer| (capture.progress.clone(), buffer.binding as usize, buffer.stride)))
    }
}
