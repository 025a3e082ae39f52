//! Running a draw's vertex stages for the host: the raster position, selection and feedback are made from what those put out.

use std::sync::Arc;

use tachylite_glsl::ir::{BuiltIn, OutputPrimitive, TessellationPrimitive};
use tachylite_glsl::{self as glsl, Stage};

use super::{DrawCall, Shape};
use crate::buffer::{Buffer, IndexedBinding, Usage};
use crate::profile::Extension;
use crate::program::{Program, ProgramBindings};
use crate::transform_feedback::{CapturedPrimitive, TransformFeedback};
use crate::{Dirty, Gl, Object, Result, host};

/// A NaN that no arithmetic gives. It fills the places that no vertex has reached.
const UNWRITTEN: u32 = 0xffa5_c3a5;

/// The vertices of separate points, segments or triangles, before clipping.
pub struct ShadedVertices {
    pub shape: Shape,
    code: Arc<glsl::Program>,
    stride: usize,
    words: Vec<u32>,
}

impl ShadedVertices {
    pub fn count(&self) -> usize {
        self.words.len() / self.stride
    }

    /// Empty if the shader does not write it.
    pub fn output(&self, vertex: usize, built_in: BuiltIn) -> &[f32] {
        let words = self.code.captured_words(built_in).unwrap_or_default();
        bytemuck::cast_slice(&self.words[vertex * self.stride..][words])
    }
}

/// What the last stage of `code` makes of primitives of some shape.
fn shape_after(code: &glsl::Program, last: Stage, given: Shape) -> Shape {
    let reflection = code.reflection();
    match (last, reflection.geometry.map(|own| own.output), reflection.tessellation) {
        (Stage::Geometry, Some(OutputPrimitive::Points), _) => Shape::Point,
        (Stage::Geometry, Some(OutputPrimitive::LineStrip), _) => Shape::Line,
        (Stage::Vertex, ..) => given,
        (Stage::TessEvaluation, _, Some(layout)) if layout.point_mode => Shape::Point,
        (Stage::TessEvaluation, _, Some(layout)) if layout.primitive == TessellationPrimitive::Isolines => Shape::Line,
        _ => Shape::Polygon,
    }
}

impl Gl<'_> {
    pub fn can_shade_vertices(&self) -> bool {
        self.profile.lists(Extension::EXT_transform_feedback)
    }

    /// Runs the stages up to `last` on a call, draws nothing, and waits for their outputs, of which about `expected` vertices
    /// will come. `None` if there are no outputs.
    pub fn shade_vertices(&mut self, call: &DrawCall, last: Stage, expected: usize) -> Result<Option<ShadedVertices>> {
        let mut stages = self.state.programs.stages();
        stages[last as usize + 1..].fill(None);
        let found = Stage::ALL.into_iter().zip(stages.clone()).rev().find_map(|(stage, own)| Some((stage, own?)));
        let Some((last, own)) = found else { return Ok(None) };
        let Some(twin) = own.borrow_mut().capturing_built_ins(last) else { return Ok(None) };
        let code = twin.borrow().code.clone();
        let Some(buffer) = code.reflection().transform_feedback.buffers.first() else { return Ok(None) };
        let (shape, stride) = (shape_after(&code, last, call.mode.shape()), buffer.stride as usize / 4);

        let selections =
            Stage::ALL.map(|stage| self.state.programs.subroutine_selection(stage, &own.borrow().code).into_owned());
        let replaced = Stage::ALL.map(|stage| stages[stage as usize].take_if(|bound| *bound == own).is_some());
        let select = |gl: &mut Self, code: &Arc<glsl::Program>| {
            for stage in Stage::ALL.into_iter().filter(|stage| replaced[*stage as usize]) {
                gl.state.programs.select_subroutines(stage, code.clone(), &selections[stage as usize]);
            }
        };
        stages
            .iter_mut()
            .zip(replaced)
            .filter(|(_, is_replaced)| *is_replaced)
            .for_each(|(stage, _)| *stage = Some(twin.clone()));
        let (programs, raster) =
            (self.replace_program_bindings(ProgramBindings::of_stages(stages)), self.state.render.raster);
        select(self, &code);
        self.change_raster(|raster| raster.discard = true);

        let mut shaded = ShadedVertices { shape, code, stride, words: Vec::new() };
        let result = self.capture_all(call, &mut shaded, expected);

        self.change_raster(|changed| *changed = raster);
        self.replace_program_bindings(programs);
        select(self, &own.borrow().code);
        result.map(|()| Some(shaded))
    }

    /// Draws again with more room for as long as the room is used up.
    fn capture_all(&mut self, call: &DrawCall, shaded: &mut ShadedVertices, expected: usize) -> Result {
        let mut room = expected.saturating_add(3);
        loop {
            shaded.words = host::zeroed(room.saturating_mul(shaded.stride))?;
            shaded.words.fill(UNWRITTEN);
            self.capture_once(call, shaded)?;
            let count = shaded.words.chunks(shaded.stride).take_while(|vertex| vertex[0] != UNWRITTEN).count();
            if count + 3 <= room {
                shaded.words.truncate(count * shaded.stride);
                return Ok(());
            }
            room = room.saturating_mul(8);
        }
    }

    fn capture_once(&mut self, call: &DrawCall, shaded: &mut ShadedVertices) -> Result {
        let (buffer, mut bytes) =
            (Object::unnamed(Buffer::default()), bytemuck::cast_slice_mut::<_, u8>(&mut shaded.words));
        self.buffer_data(&buffer, bytes.len(), &&*bytes, Usage::StreamRead)?;
        let mut object = TransformFeedback::default();
        object.bindings[0] = IndexedBinding::whole(Some(buffer.clone()));
        let primitive = match shaded.shape {
            Shape::Point => CapturedPrimitive::Points,
            Shape::Line => CapturedPrimitive::Lines,
            Shape::Polygon => CapturedPrimitive::Triangles,
        };
        let own = self.state.transform_feedback.replace_bound(Object::unnamed(object));
        let result = self
            .begin_capture(Object::unnamed(Program::default()), shaded.code.clone(), primitive)
            .and_then(|()| self.draw(call));
        self.state.transform_feedback.replace_bound(own);
        self.state.dirty |= Dirty::TRANSFORM_FEEDBACK;
        result?;
        self.read_buffer_data(&buffer.borrow(), 0, bytes.len(), &mut bytes)
    }
}
