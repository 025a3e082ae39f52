//! Transform feedback.

use std::sync::Arc;

use super::bind::Found;
use crate::buffer::Writer;
use crate::command::FeedbackBuffers;
use crate::error::require;
use crate::resource::Roles;
use crate::track::Access;
use crate::{Buffer, BufferRange, Error, Feature, Placement, Result, Stream};

pub const MAX_FEEDBACK_BUFFERS: usize = 4;

/// One run of capture: where vertices go, and how far each buffer has been filled.
#[derive(Debug)]
pub struct Feedback {
    pub(super) ranges: [Option<BufferRange>; MAX_FEEDBACK_BUFFERS],
    /// A word for each range, which the device keeps up to date when a render pass ends.
    pub(super) counters: Arc<Buffer>,
}

impl Feedback {
    pub fn ranges(&self) -> &[Option<BufferRange>; MAX_FEEDBACK_BUFFERS] {
        &self.ranges
    }

    /// The same run, carried on at the same offsets in other ranges.
    pub fn continued_in(&self, ranges: [Option<BufferRange>; MAX_FEEDBACK_BUFFERS]) -> Arc<Self> {
        Arc::new(Self { ranges, counters: self.counters.clone() })
    }
}

impl Stream {
    /// Capture that starts at the beginning of each range. Give it to [`DrawState::set_feedback`](super::DrawState).
    pub fn create_feedback(&mut self, ranges: [Option<BufferRange>; MAX_FEEDBACK_BUFFERS]) -> Result<Arc<Feedback>> {
        if !self.device.has(Feature::TransformFeedback) {
            return Err(Error::Unsupported("transform feedback"));
        }
        require(ranges.iter().flatten().all(|range| range.offset.is_multiple_of(4)), "a feedback range is misaligned")?;
        let counters = self.create_buffer(4 * MAX_FEEDBACK_BUFFERS as u64, Placement::Device)?;
        Ok(Arc::new(Feedback { ranges, counters }))
    }

    /// Waits for the bytes captured so far in one of the ranges.
    pub fn feedback_bytes(&mut self, feedback: &Feedback, index: usize) -> Result<u32> {
        let mut word = [0; 4];
        self.read_buffer(&feedback.counters, 4 * index as u64, &mut word)?;
        Ok(u32::from_ne_bytes(word))
    }

    /// Stops the capture that is under way unless the draw can carry it on, and finds the buffers of one that has to start.
    pub(super) fn find_feedback(&mut self, wanted: Option<&Arc<Feedback>>, found: &mut Found) -> Result<()> {
        self.bound.feedback = None;
        let active = self.pass.as_ref().and_then(|pass| pass.feedback.as_ref());
        // No pipeline can be bound during capture.
        if !found.pipeline && active.map(|(active, _)| Arc::as_ptr(active)) == wanted.map(Arc::as_ptr) {
            return Ok(());
        }
        self.stop_capture();
        let Some(Feedback { ranges, counters }) = wanted.map(Arc::as_ref) else { return Ok(()) };
        let mut find = |range: &BufferRange, access| {
            let storage = self.storage_to_write(&range.buffer, range.bytes(), Writer::Shader)?;
            self.use_storage(&storage, range.bytes(), Roles::FEEDBACK, access, &mut found.conflict);
            Ok::<_, Error>(storage.address(range.offset))
        };
        let counters = find(&counters.whole(), Access::FEEDBACK_COUNTER)?;
        let count = ranges.iter().rposition(Option::is_some).map_or(1, |last| last as u32 + 1);
        // A gap needs a buffer too: no shader writes it, and it has no room.
        let mut buffers = FeedbackBuffers { count, ranges: [(counters, 0); MAX_FEEDBACK_BUFFERS], counters };
        for (place, range) in buffers.ranges.iter_mut().zip(ranges) {
            if let Some(range) = range.as_ref().filter(|range| range.size > 0) {
                *place = (find(range, Access::FEEDBACK)?, range.size);
            }
        }
        self.bound.feedback = Some(Box::new(buffers));
        Ok(())
    }
}
