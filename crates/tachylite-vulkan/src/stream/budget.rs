//! When a batch is submitted without being asked, because some programs never flush, and how far the device may lag.
//!
//! What has to be bounded is *garbage*: memory that only batches keep alive, such as staged pixels and deleted textures.
//! What the program itself holds costs nothing more for being in a batch.

use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::Stream;
use crate::Result;

/// Garbage is counted each time that this much memory has been allocated.
const BYTES_BETWEEN_REVIEWS: u64 = 4 << 20;
/// A batch is submitted once it holds this much garbage or this many commands.
const BATCH_BYTES: u64 = 16 << 20;
const BATCH_COMMANDS: u32 = 32768;
/// Both are this many times larger where submitting would cut a render pass in two.
const PASS_ALLOWANCE: u32 = 4;
/// Recording waits while submitted batches exceed either of these.
const IN_FLIGHT_BYTES: u64 = 48 << 20;
const IN_FLIGHT_BATCHES: usize = 16;
/// A batch may be waiting for a semaphore that an engine will signal only after this call returns.
const THROTTLE_PATIENCE: Duration = Duration::from_secs(1);

/// What has been asked of a stream lately.
#[derive(Default)]
pub(crate) struct Load {
    /// The batch's commands, and its draws that are shaded, tested or blended otherwise than the one before.
    pub commands: u32,
    pub shading_changes: u32,
    /// How many of the commands were there at the last review.
    pub reviewed: u32,
    /// Memory allocated since garbage was last counted, and how much garbage there may have been then.
    pub allocated: u64,
    garbage: u64,
}

impl Stream {
    /// Submits the batch if it is due.
    #[inline]
    pub(crate) fn keep_to_budget(&mut self) -> Result<()> {
        let (load, policy) = (&self.load, self.device.policy());
        let is_due = load.commands - load.reviewed >= policy.commands_between_reviews
            || load.shading_changes >= policy.most_shading_changes
            || load.allocated >= BYTES_BETWEEN_REVIEWS;
        if is_due { self.review_batch() } else { Ok(()) }
    }

    #[cold]
    fn review_batch(&mut self) -> Result<()> {
        self.recycle();
        let policy = self.device.policy();
        let keeps_pass = self.open_pass != 0 && !policy.cuts_passes;
        let allowance = if keeps_pass { PASS_ALLOWANCE } else { 1 };
        let is_long = self.load.commands - self.load.reviewed >= policy.commands_between_reviews;
        let is_device_hungry = is_long && !keeps_pass && self.in_flight.len() <= 1;
        let mut is_full = self.load.commands >= BATCH_COMMANDS * allowance
            || self.load.shading_changes >= policy.most_shading_changes;
        if is_long {
            self.load.reviewed = self.load.commands;
        }
        // Counting visits every resource in use, so it waits until there could be too much.
        self.load.garbage += std::mem::take(&mut self.load.allocated);
        let is_counted = self.load.garbage >= BATCH_BYTES;
        if is_counted {
            let own = self.count_garbage();
            is_full |= own >= BATCH_BYTES * u64::from(allowance);
            self.load.garbage = own;
        }
        if is_full || is_device_hungry {
            self.submit_batch(&[], false)?;
            self.load.garbage = 0;
        }
        self.throttle()
    }

    /// Gives each batch the bytes that go when it is done, and returns those of the one being listed.
    fn count_garbage(&mut self) -> u64 {
        let mut holders = FxHashMap::<usize, usize>::default();
        for address in self.pass_resources() {
            *holders.entry(address).or_default() += 1;
        }
        for batch in self.in_flight.iter_mut().chain([&mut self.batch]) {
            batch.garbage = 0;
            for resource in batch.retained.iter().filter(|resource| resource.memory_size() > 0) {
                let count = holders.entry(Arc::as_ptr(resource).addr()).or_default();
                *count += 1;
                batch.garbage += if *count == Arc::strong_count(resource) { resource.memory_size() } else { 0 };
            }
        }
        self.batch.garbage
    }

    /// Waits until the device is no more than a few batches behind. It is always left the newest one to work on.
    pub(super) fn throttle(&mut self) -> Result<()> {
        while self.in_flight.len() > IN_FLIGHT_BATCHES
            || (self.in_flight.len() > 1
                && self.in_flight.iter().map(|batch| batch.garbage).sum::<u64>() > IN_FLIGHT_BYTES)
        {
            if !self.timeline.wait(self.in_flight[0].value, THROTTLE_PATIENCE)? {
                break;
            }
            self.recycle();
        }
        Ok(())
    }
}
