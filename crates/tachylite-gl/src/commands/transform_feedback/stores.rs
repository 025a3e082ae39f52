//! The counting that the host does for a device without transform feedback.

use std::ops::Range;

use tachylite_vulkan::QueryKind;

use crate::Gl;
use crate::transform_feedback::{Active, Capture, Progress};

impl Gl<'_> {
    /// The places, in vertices, that are still free in the buffers that are being captured to.
    pub(crate) fn free_places(&self) -> Option<Range<u32>> {
        match self.state.transform_feedback.bound().borrow().active.as_ref().filter(|active| !active.is_paused)? {
            Active { capture: Capture { progress: Progress::Stored { vertices, most }, .. }, .. } => {
                Some(*vertices..*most)
            }
            _ => None,
        }
    }

    /// Counts the primitives of a draw. As many as fit have been stored.
    pub(crate) fn count_primitives(&mut self, generated: u64) {
        let (mut written, mut dropped) = (0, 0);
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        if let Some(Active { is_paused: false, primitive, capture, .. }) = &mut object.active
            && let Progress::Stored { vertices, most } = &mut capture.progress
        {
            written = generated.min(u64::from(*most - *vertices) / primitive.vertices());
            dropped = generated - written;
            *vertices += (written * primitive.vertices()) as u32;
        }
        for counter in self.state.queries.counters() {
            match counter.kind() {
                QueryKind::PrimitivesGenerated { .. } => counter.add(generated),
                QueryKind::PrimitivesWritten { .. } => counter.add(written),
                QueryKind::PrimitivesDropped { .. } => counter.add(dropped),
                _ => {}
            }
        }
    }
}
