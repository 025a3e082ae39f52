//! Transform feedback.

use std::sync::Arc;

use crate::error::require;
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

    /// Every buffer that capture writes.
    pub(super) fn buffers(&self) -> impl Iterator<Item = &Arc<Buffer>> {
        self.ranges.iter().flatten().map(BufferRange::buffer).chain([&self.counters])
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
}
