//! What an assembly needs for transform feedback on a target that captures by stores.

use std::ops::Range;

use super::{Assembly, TargetFeatures};
use crate::Stage;
use crate::link::shape;
use crate::reflect::FeedbackBuffer;

/// Follows transform feedback's binding points. Its buffer holds a count of vertices, and then a [`LoggedVertex`] for each.
pub const CAPTURE_LOG_POINT: u32 = 4;

/// Where a vertex that a geometry shader has stored belongs. These sort into the order in which GL captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LoggedVertex {
    /// What the shader ran for: the instance, the primitive or patch, v and u of three tessellated vertices, and the
    /// invocation.
    pub source: [u32; 9],
    /// The place of the first vertex of that run. A device may run a shader again for the same source.
    pub run: u32,
    /// How many vertices the run emitted before it.
    pub number: u16,
    pub stream: u8,
    pub continues_strip: bool,
}

impl LoggedVertex {
    pub const WORDS: usize = 11;
    pub(crate) const STREAM_SHIFT: u32 = 16;
    pub(crate) const CONTINUES_STRIP: u32 = 1 << 31;

    pub fn from_words([source @ .., run, last]: [u32; Self::WORDS]) -> Self {
        let (number, stream) = (last as u16, (last >> Self::STREAM_SHIFT) as u8);
        Self { source, run, number, stream, continues_strip: last & Self::CONTINUES_STRIP != 0 }
    }
}

impl Assembly {
    pub(crate) fn captures_by_stores(&self) -> bool {
        self.target.features.contains(TargetFeatures::CAPTURE_BY_STORES)
    }

    /// Whether a geometry shader can log the vertices that it emits. That counts them too, so it needs no captures.
    pub fn logs_geometry(&self) -> bool {
        self.captures_by_stores() && self.stages.last_vertex_stage().is_some_and(|last| last != Stage::Vertex)
    }

    /// The buffers that the last vertex stage has to fill itself.
    pub fn stored_captures(&self) -> &[FeedbackBuffer] {
        let stage = self.stages.last_vertex_stage().filter(|_| self.captures_by_stores());
        let program =
            stage.and_then(|stage| self.program(stage).filter(|program| !self.captures(program, stage).is_empty()));
        program.map_or(&[], |program| &program.reflection().transform_feedback.buffers)
    }

    /// The bytes of a vertex that are captured to a binding point. Those between them have to stay as they are.
    pub fn captured_bytes(&self, point: u32) -> impl Iterator<Item = Range<usize>> {
        let connections = self.interfaces.last().into_iter().flat_map(|last| &last.connections);
        connections.flat_map(|connection| &connection.carriers).filter_map(move |carrier| {
            let (_, offset) = carrier.capture.filter(|&(own, _)| own == point)?;
            let words: u32 = shape::vectors(&carrier.ty).into_iter().map(|vector| vector.words()).sum();
            Some(offset as usize..(offset + 4 * words) as usize)
        })
    }
}
