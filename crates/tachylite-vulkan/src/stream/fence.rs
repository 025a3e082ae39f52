//! Points on a stream's timeline semaphore.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use ash::vk;
use parking_lot::{Condvar, Mutex};

use crate::{Device, Error, Result};

/// Counts the batches of one stream that the device has finished.
#[derive(Debug)]
pub(crate) struct Timeline {
    pub device: Arc<Device>,
    pub semaphore: vk::Semaphore,
    /// The highest value that the semaphore has been seen to have.
    reached: AtomicU64,
    /// The highest value that a submission will give it.
    queued: AtomicU64,
    /// The last batch that the recorder has been given.
    pub handed_in: AtomicU64,
    /// The last batch that the recorder is done with. If that is not `queued`, the device is lost.
    recorded: AtomicU64,
    /// What went wrong there short of that, until the stream has been told.
    failure: Mutex<Option<Error>>,
    has_recorded: Condvar,
}

impl Timeline {
    pub fn new(device: &Arc<Device>) -> Result<Arc<Self>> {
        let mut kind = vk::SemaphoreTypeCreateInfo::default().semaphore_type(vk::SemaphoreType::TIMELINE);
        let info = vk::SemaphoreCreateInfo::default().push_next(&mut kind);
        // SAFETY: timeline semaphores are always enabled.
        let semaphore = unsafe { device.raw.create_semaphore(&info, None) }?;
        let (reached, queued, handed_in, recorded, failure, has_recorded) = Default::default();
        let timeline = Arc::new(Self {
            device: device.clone(),
            semaphore,
            reached,
            queued,
            handed_in,
            recorded,
            failure,
            has_recorded,
        });
        let mut timelines = device.timelines.lock();
        timelines.retain(|other| other.strong_count() > 0);
        timelines.push(Arc::downgrade(&timeline));
        Ok(timeline)
    }

    /// Says that the recorder is done with a batch, and whether it reached the queue.
    pub fn note_recorded(&self, value: u64, is_queued: bool, failure: Option<Error>) {
        let mut earlier = self.failure.lock();
        *earlier = earlier.take().or(failure);
        if is_queued {
            self.queued.store(value, Ordering::Release);
        }
        self.recorded.store(value, Ordering::Release);
        self.has_recorded.notify_all();
    }

    /// Reports a loss, or once, some work that had to be left out.
    pub fn take_failure(&self) -> Result<()> {
        if self.device.is_lost() { Err(Error::DeviceLost) } else { self.failure.lock().take().map_or(Ok(()), Err) }
    }

    #[inline]
    pub fn is_known_to_have_reached(&self, value: u64) -> bool {
        self.reached.load(Ordering::Acquire) >= value
    }

    /// A lost device has reached every value that the recorder is done with: it will touch nothing again.
    #[inline]
    pub fn has_reached(&self, value: u64) -> bool {
        self.is_known_to_have_reached(value) || (self.recorded.load(Ordering::Acquire) >= value && self.ask(value))
    }

    fn ask(&self, value: u64) -> bool {
        // A batch that was never queued is as good as done once those before it are.
        let value = value.min(self.queued.load(Ordering::Acquire));
        // SAFETY: the semaphore is alive.
        match self.device.checked(unsafe { self.device.raw.get_semaphore_counter_value(self.semaphore) }) {
            Ok(now) => self.reached.fetch_max(now, Ordering::AcqRel).max(now) >= value,
            Err(error) => error == Error::DeviceLost,
        }
    }

    pub fn wait(&self, value: u64, timeout: Duration) -> Result<bool> {
        if self.is_known_to_have_reached(value) {
            return Ok(true);
        }
        let deadline = Instant::now().checked_add(timeout);
        // If the next batch is on its way, the device had better have that before this thread sleeps.
        let next =
            if timeout.is_zero() { value } else { self.handed_in.load(Ordering::Acquire).clamp(value, value + 1) };
        if next > value && self.recorded.load(Ordering::Acquire) < next && self.has_reached(value) {
            return Ok(true);
        }
        let is_unrecorded = |_: &mut _| self.recorded.load(Ordering::Acquire) < next;
        match deadline {
            Some(deadline)
                if self
                    .has_recorded
                    .wait_while_until(&mut self.failure.lock(), is_unrecorded, deadline)
                    .timed_out() =>
            {
                return Ok(self.has_reached(value));
            }
            Some(_) => {}
            None => self.has_recorded.wait_while(&mut self.failure.lock(), is_unrecorded),
        }
        if self.queued.load(Ordering::Acquire) < value {
            return Err(Error::DeviceLost);
        }
        self.wait_for_device(
            value,
            deadline.map_or(timeout, |deadline| deadline.saturating_duration_since(Instant::now())),
        )
    }

    fn wait_for_device(&self, value: u64, timeout: Duration) -> Result<bool> {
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

    /// Waits for all that is in the queue, with no lock, and with no Vulkan call if that is known to be done.
    pub fn settle(&self, patience: Duration) {
        let queued = self.queued.load(Ordering::Acquire);
        if !self.is_known_to_have_reached(queued) {
            // A device that cannot be waited for is lost, and runs nothing.
            let _ = self.wait_for_device(queued, patience);
        }
    }
}

impl Device {
    /// Waits until the driver is at rest, as far as can be done from an exit or signal handler: it does not need the queue,
    /// which this very thread may hold. Compiles that have not started are dropped.
    pub fn settle(&self, patience: Duration) {
        let deadline = Instant::now() + patience;
        self.recorder.drain_until(deadline);
        self.compiler.finish_started(Some(deadline));
        let Some(known) = self.timelines.try_lock_until(deadline) else { return };
        let timelines: Vec<_> = known.iter().filter_map(Weak::upgrade).collect();
        drop(known);
        timelines.iter().for_each(|timeline| timeline.settle(patience));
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
}
