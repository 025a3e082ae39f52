//! Points on a stream's timeline semaphore.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use ash::vk;

use crate::{Device, Error, Result};

/// Counts the batches of one stream that the device has finished.
#[derive(Debug)]
pub(crate) struct Timeline {
    device: Arc<Device>,
    pub semaphore: vk::Semaphore,
    /// The highest value that the semaphore has been seen to have.
    reached: AtomicU64,
    /// The highest value that a submission will give it.
    pub submitted: AtomicU64,
}

impl Timeline {
    pub fn new(device: &Arc<Device>) -> Result<Arc<Self>> {
        let mut kind = vk::SemaphoreTypeCreateInfo::default().semaphore_type(vk::SemaphoreType::TIMELINE);
        let info = vk::SemaphoreCreateInfo::default().push_next(&mut kind);
        // SAFETY: timeline semaphores are always enabled.
        let semaphore = unsafe { device.raw.create_semaphore(&info, None) }?;
        let (reached, submitted) = Default::default();
        let timeline = Arc::new(Self { device: device.clone(), semaphore, reached, submitted });
        let mut timelines = device.timelines.lock();
        timelines.retain(|other| other.strong_count() > 0);
        timelines.push(Arc::downgrade(&timeline));
        Ok(timeline)
    }

    /// A lost device has reached every value: it will touch nothing again.
    pub fn has_reached(&self, value: u64) -> bool {
        if self.reached.load(Ordering::Acquire) >= value {
            return true;
        }
        // SAFETY: the semaphore is alive.
        match self.device.checked(unsafe { self.device.raw.get_semaphore_counter_value(self.semaphore) }) {
            Ok(now) => self.reached.fetch_max(now, Ordering::AcqRel).max(now) >= value,
            Err(error) => error == Error::DeviceLost,
        }
    }

    pub fn wait(&self, value: u64, timeout: Duration) -> Result<bool> {
        if self.reached.load(Ordering::Acquire) >= value {
            return Ok(true);
        }
        let (semaphores, values) = ([self.semaphore], [value]);
        let info = vk::SemaphoreWaitInfo::default().semaphores(&semaphores).values(&values);
        let nanoseconds = u64::try_from(timeout.as_nanos()).unwrap_or(u64::MAX);
        // SAFETY: the semaphore is alive.
        match unsafe { self.device.raw.wait_semaphores(&info, nanoseconds) } {
            Err(vk::Result::TIMEOUT) => return Ok(false),
            result => self.device.checked(result)?,
        }
        self.reached.fetch_max(value, Ordering::AcqRel);
        Ok(true)
    }
}

impl Device {
    /// Waits for what its streams have submitted, as far as can be done from an exit or signal handler: it does not need
    /// the queue, which this very thread may hold, and makes no Vulkan call for work that is known to be done.
    pub fn settle(&self, patience: Duration) {
        let Some(known) = self.timelines.try_lock_for(patience) else { return };
        let timelines: Vec<_> = known.iter().filter_map(Weak::upgrade).collect();
        drop(known);
        for timeline in timelines {
            // A device that cannot be waited for is lost, and runs nothing.
            let _ = timeline.wait(timeline.submitted.load(Ordering::Relaxed), patience);
        }
    }
}

impl Drop for Timeline {
    fn drop(&mut self) {
        // SAFETY: the stream waited for its submissions before it let go of the timeline.
        unsafe { self.device.raw.destroy_semaphore(self.semaphore, None) };
    }
}

/// A point in a stream's submitted work, which any thread can poll or wait for.
#[derive(Debug, Clone)]
pub struct Fence {
    pub(super) timeline: Arc<Timeline>,
    pub(super) value: u64,
}

impl Fence {
    pub fn is_signaled(&self) -> bool {
        self.timeline.has_reached(self.value)
    }

    /// Whether the point was reached in time. `Duration::MAX` waits for ever.
    pub fn wait(&self, timeout: Duration) -> Result<bool> {
        self.timeline.wait(self.value, timeout)
    }

    /// The timeline semaphore and its value at this point. It lives as long as the fence or its stream.
    pub fn semaphore(&self) -> Semaphore {
        Semaphore { raw: self.timeline.semaphore, value: self.value }
    }
}

/// A semaphore that a submission waits for or signals. A binary one ignores `value`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Semaphore {
    pub raw: vk::Semaphore,
    pub value: u64,
}

impl Semaphore {
    pub fn binary(raw: vk::Semaphore) -> Self {
        Self { raw, value: 0 }
    }

    pub(super) fn submit_info(self) -> vk::SemaphoreSubmitInfo<'static> {
        let info = vk::SemaphoreSubmitInfo::default().semaphore(self.raw).value(self.value);
        info.stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
    }
}
