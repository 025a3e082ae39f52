//! When a batch is submitted without being asked, because some programs never flush, and how far the device may lag.

use std::time::Duration;

use ash::vk;

use super::Stream;
use crate::{Device, Result};

/// A batch is submitted once it holds this much memory or this many commands.
const BATCH_BYTES: u64 = 16 << 20;
const BATCH_COMMANDS: u32 = 32768;
/// Recording waits while submitted batches exceed either of these.
const IN_FLIGHT_BYTES: u64 = 48 << 20;
const IN_FLIGHT_BATCHES: usize = 16;
/// A batch may be waiting for a semaphore that an engine will signal only after this call returns.
const THROTTLE_PATIENCE: Duration = Duration::from_secs(1);

/// What a batch holds.
#[derive(Default)]
pub(crate) struct Load {
    pub bytes: u64,
    pub commands: u32,
    /// Draws that are shaded, tested or blended otherwise than the one before.
    pub shading_changes: u32,
    /// How many of the commands were there at the last review.
    reviewed: u32,
}

/// The limits that depend on the kind of device.
pub(super) struct Budget {
    /// After each this many commands, a batch is submitted if the device has nothing else waiting.
    commands_between_reviews: u32,
    shading_changes: u32,
}

impl Budget {
    /// A software rasterizer loses little by a short render pass, and is twice as fast while the kilobytes that it keeps for
    /// each change of shading fit in the cache. A GPU would rather have long passes, but each change may take a descriptor set.
    pub fn of(device: &Device) -> Self {
        match device.capabilities().device_type {
            vk::PhysicalDeviceType::CPU => Self { commands_between_reviews: 256, shading_changes: 64 },
            _ => Self { commands_between_reviews: 2048, shading_changes: 4096 },
        }
    }
}

impl Stream {
    /// Submits the batch if it is due. Called between operations, never inside one.
    #[inline]
    pub(crate) fn keep_to_budget(&mut self) -> Result<()> {
        let load = &self.batch.load;
        if load.commands - load.reviewed < self.budget.commands_between_reviews && !self.is_batch_full() {
            return Ok(());
        }
        self.review_batch()
    }

    #[inline]
    fn is_batch_full(&self) -> bool {
        self.batch.load.bytes >= BATCH_BYTES || self.batch.load.shading_changes >= self.budget.shading_changes
    }

    #[cold]
    fn review_batch(&mut self) -> Result<()> {
        self.recycle();
        let is_device_fed = self.in_flight.len() > 1;
        if is_device_fed && self.batch.load.commands < BATCH_COMMANDS && !self.is_batch_full() {
            self.batch.load.reviewed = self.batch.load.commands;
            return Ok(());
        }
        self.submit_signaling(&[])?;
        self.batch.load = Load::default();
        self.throttle()
    }

    /// Waits until the device is no more than a few batches behind.
    pub(super) fn throttle(&mut self) -> Result<()> {
        while self.in_flight.len() > IN_FLIGHT_BATCHES
            || self.in_flight.iter().map(|batch| batch.load.bytes).sum::<u64>() > IN_FLIGHT_BYTES
        {
            if !self.timeline.wait(self.in_flight[0].value, THROTTLE_PATIENCE)? {
                break;
            }
            self.recycle();
        }
        Ok(())
    }
}
