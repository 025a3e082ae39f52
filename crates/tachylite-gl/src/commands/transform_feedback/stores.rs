//! The counting that the host does for a device without transform feedback.

use std::ops::Range;

use tachylite_vulkan::QueryKind;

use crate::Gl;
use crate::transform_feedback::{Active, Capture, PerStream, Progress};

impl Gl<'_> {
    /// The places, in vertices, that are still free in the buffers that a stream is being captured to.
    pub(crate) fn free_places(&self, stream: usize) -> Range<u32> {
        match &self.state.transform_feedback.bound().borrow().active {
            Some(Active { is_paused: false, capture: Capture { progress: Progress::Stored(free), .. }, .. }) => {
                free[stream].clone()
            }
            _ => 0..0,
        }
    }

    /// Counts the primitives of a draw. As many as fit have been stored.
    pub(crate) fn count_primitives(&mut self, generated: PerStream<u64>) {
        let (mut written, mut dropped) = (PerStream::<u64>::default(), PerStream::<u64>::default());
        let mut object = self.state.transform_feedback.bound().borrow_mut();
        if let Some(Active { is_paused: false, primitive, capture, .. }) = &mut object.active
            && let Progress::Stored(free) = &mut capture.progress
        {
            let buffers = &capture.code.reflection().transform_feedback.buffers;
            for (stream, free) in free.iter_mut().enumerate() {
                if buffers.iter().any(|buffer| buffer.stream as usize == stream) {
                    written[stream] = generated[stream].min(free.len() as u64 / primitive.vertices());
                    dropped[stream] = generated[stream] - written[stream];
                    free.start += (written[stream] * primitive.vertices()) as u32;
                }
            }
        }
        for counter in self.state.queries.counters() {
            counter.add(match counter.kind() {
                QueryKind::PrimitivesGenerated { stream } => generated[stream as usize],
                QueryKind::PrimitivesWritten { stream } => written[stream as usize],
                QueryKind::PrimitivesDropped { stream: Some(stream) } => dropped[stream as usize],
                QueryKind::PrimitivesDropped { stream: None } => dropped.iter().sum(),
                _ => 0,
            });
        }
    }
}
