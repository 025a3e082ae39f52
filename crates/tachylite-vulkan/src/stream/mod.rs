//! The command stream: work is listed in a batch, submitted, and let go of when the device has finished it.
//!
//! A batch is a row of [steps](crate::track). The last ones are still open to new commands, and after them comes the open
//! [render pass](crate::pass). When that ends they all close, and closed steps go to the [recorder](crate::command).

mod budget;
mod copies;
mod costs;
mod fence;
mod host_transfer;
mod images;
mod initialize;
mod labels;
mod schedule;

use std::collections::VecDeque;
use std::ffi::CString;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use copies::Blit;
pub use costs::{Counts, SlowPaths};
pub(crate) use fence::Timeline;
pub use fence::{Fence, Semaphore};
pub use images::ClearValue;
pub(crate) use schedule::Use;

use self::budget::Load;
use crate::buffer::{Retired, Rings};
use crate::command::{CommandBuffer, CommandList, Job, Submission};
use crate::draw::{Bound, Placeholders};
use crate::external::Sharing;
use crate::pass::{Pass, PassResources};
use crate::pipeline::Pipelines;
use crate::query::Counting;
use crate::resource::Tracked;
use crate::track::{Access, Barrier, OwnershipTransfer, Steps};
use crate::{Device, Error, Feature, Result, Sampler, SamplerDesc};

/// Well under the 4,000 samplers that every device allows.
const CACHED_SAMPLERS: usize = 1024;
/// The stamp of a batch, and the number of a step, is its stream's number above a count of this many bits.
const COUNT_BITS: u32 = 40;
/// Work of less [weight](CommandList::weight) is recorded sooner than the recorder's thread would wake up.
const WORTH_A_THREAD: usize = 128;
/// Closed steps of this weight are recorded while the batch goes on.
const WORTH_STARTING: usize = 1024;

/// One submission and what it keeps alive.
#[derive(Default)]
pub(crate) struct Batch {
    buffer: Option<Arc<Mutex<CommandBuffer>>>,
    is_begun: bool,
    value: u64,
    retained: Vec<Arc<dyn Tracked>>,
    garbage: u64,
    /// What the host and engines need, to see its work once it is done.
    last_barrier: Barrier,
    /// What it gives to another process or API after that.
    pub releases: Vec<OwnershipTransfer>,
}

/// Lists and submits the work of one share group, in order. Each operation declares what it reads and writes, and the
/// stream supplies barriers, layouts and render passes.
#[expect(clippy::vec_box, reason = "a list is large, and moves often")]
pub struct Stream {
    pub(crate) device: Arc<Device>,
    timeline: Arc<Timeline>,
    /// What the batch being listed stamps its resources with.
    pub(crate) stamp: u64,
    pub(crate) batch: Batch,
    in_flight: VecDeque<Batch>,
    spare: Vec<Batch>,
    pub(crate) waits: SmallVec<[(Semaphore, vk::PipelineStageFlags2); 2]>,
    pub(crate) load: Load,
    pub(crate) counts: Counts,
    slow_paths: SlowPaths,

    /// The batch's steps that the recorder does not have yet, and the weight of the closed ones.
    closed_steps: Vec<Box<CommandList>>,
    closed_weight: usize,
    pub(crate) open_steps: Vec<Box<CommandList>>,
    pub(crate) steps: Steps,

    /// The number of the open render pass, or zero.
    pub(crate) open_pass: u64,
    pub(crate) pass: Option<Pass>,
    pub(crate) pass_commands: Box<CommandList>,
    pub(crate) pass_resources: PassResources,
    pub(crate) bound: Bound,

    pub(crate) pipelines: Pipelines,
    pub(crate) queries: Counting,
    pub(crate) placeholders: Placeholders,
    pub(crate) retired: Retired,
    pub(crate) rings: Rings,
    pub(crate) sharing: Sharing,
    labels: Vec<CString>,
    /// Where rows are converted on their way to or from a host image copy.
    scratch: Vec<u8>,
    samplers: FxHashMap<SamplerDesc, Arc<Sampler>>,
}

impl Stream {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        let first = device.next_stream_number() << COUNT_BITS | 1;
        Ok(Self {
            device: device.clone(),
            timeline: Timeline::new(device)?,
            stamp: first,
            batch: Batch::default(),
            in_flight: VecDeque::new(),
            spare: Vec::new(),
            waits: SmallVec::new(),
            load: Load::default(),
            counts: Counts::default(),
            slow_paths: SlowPaths::empty(),
            closed_steps: Vec::new(),
            closed_weight: 0,
            open_steps: Vec::new(),
            steps: Steps::starting_at(first),
            open_pass: 0,
            pass: None,
            pass_commands: device.recorder.empty_list(true),
            pass_resources: PassResources::default(),
            bound: Bound::default(),
            pipelines: Pipelines::new(device),
            queries: Counting::default(),
            placeholders: Placeholders::default(),
            retired: Retired::default(),
            rings: Rings::default(),
            sharing: Sharing::default(),
            labels: Vec::new(),
            scratch: Vec::new(),
            samplers: FxHashMap::default(),
        })
    }

    #[inline]
    pub fn device(&self) -> &Arc<Device> {
        &self.device
    }

    /// Finds or makes a sampler.
    pub fn sampler(&mut self, desc: &SamplerDesc) -> Result<Arc<Sampler>> {
        if let Some(sampler) = self.samplers.get(desc) {
            return Ok(sampler.clone());
        }
        let has_room = Sampler::has_room(&self.device, desc);
        if !has_room {
            self.note_stall(SlowPaths::WAIT_FOR_ROOM);
            self.finish()?;
        }
        if !has_room || self.samplers.len() >= CACHED_SAMPLERS {
            self.samplers.retain(|_, sampler| Arc::strong_count(sampler) > 1);
        }
        let sampler = self.retrying(|device| Sampler::new(device, desc))?;
        self.samplers.insert(*desc, sampler.clone());
        Ok(sampler)
    }

    /// Submits what has been listed, and returns the point at which all work so far is done.
    pub fn flush(&mut self) -> Result<Fence> {
        self.submit_to_sharers(&[], false)?;
        self.throttle()?;
        self.retired.age();
        self.rings.shrink();
        Ok(self.last_fence())
    }

    /// Submits what has been listed, waits for it, and destroys all that was deleted.
    pub fn finish(&mut self) -> Result<()> {
        self.release_spares();
        self.submit_batch(&[], true)?;
        self.last_fence().wait(Duration::MAX)?;
        self.recycle();
        Ok(())
    }

    /// Lets go of the memory that was kept to serve again.
    pub fn release_spares(&mut self) {
        self.retired = Retired::default();
        self.rings.shrink();
    }

    /// Submits what has been listed, to start after `waits` and to signal `signals` when done.
    ///
    /// # Safety
    /// The semaphores belong to the device, live until the submission completes, and follow Vulkan's rules for waiting
    /// and signalling.
    pub unsafe fn submit(&mut self, waits: &[Semaphore], signals: &[Semaphore]) -> Result<Fence> {
        self.waits.extend(waits.iter().map(|&wait| (wait, vk::PipelineStageFlags2::ALL_COMMANDS)));
        self.submit_to_sharers(signals, true)?;
        Ok(self.last_fence())
    }

    /// Makes all work listed from now on wait for a semaphore.
    ///
    /// # Safety
    /// As for [`Self::submit`].
    pub unsafe fn wait_for(&mut self, semaphore: Semaphore) -> Result<()> {
        self.submit_batch(&[], false)?;
        self.waits.push((semaphore, vk::PipelineStageFlags2::ALL_COMMANDS));
        Ok(())
    }

    /// Makes the batch being listed wait for the semaphore of a swapchain's image, what it holds already included.
    ///
    /// # Safety
    /// As for [`Self::submit`], and [`Self::begin_batch`] has succeeded since the last submission.
    pub(crate) unsafe fn hold_batch_for(&mut self, semaphore: Semaphore) {
        self.waits.push((semaphore, Access::PRESENT.stages()));
    }

    /// Lists work with `record`, and submits that to signal `signal`. Unless the device is lost, the submission is made even
    /// if listing fails, so that the stream is left with no semaphore to wait for.
    ///
    /// # Safety
    /// As for [`Self::submit`].
    pub(crate) unsafe fn submit_after(
        &mut self,
        record: impl FnOnce(&mut Self) -> Result<()>,
        signal: Semaphore,
    ) -> Result<Fence> {
        let recorded = record(self);
        let submitted =
            self.submit_to_sharers(if recorded.is_ok() { std::slice::from_ref(&signal) } else { &[] }, true);
        recorded.and(submitted).map(|()| self.last_fence())
    }

    /// The point at which all work so far is done. That is submitted at once unless it would end a render pass, so pass
    /// the fence to [`Self::submit_up_to`] before waiting for it.
    pub fn mark(&mut self) -> Result<Fence> {
        if self.open_pass == 0 || self.sharing.holds_dma_bufs() {
            return self.flush();
        }
        Ok(Fence { timeline: self.timeline.clone(), value: self.value() })
    }

    /// Makes sure that a fence of this stream will be reached.
    pub fn submit_up_to(&mut self, fence: &Fence) -> Result<()> {
        if fence.value == self.value() { self.flush().map(drop) } else { Ok(()) }
    }

    /// The stamp of the oldest batch that still holds its resources.
    #[inline]
    pub(crate) fn oldest_batch(&self) -> u64 {
        self.stamp - self.in_flight.len() as u64
    }

    pub(crate) fn last_fence(&self) -> Fence {
        Fence { timeline: self.timeline.clone(), value: self.value() - 1 }
    }

    /// The timeline value of the batch being listed.
    fn value(&self) -> u64 {
        self.stamp & ((1 << COUNT_BITS) - 1)
    }

    /// Does what can fail before a batch gets its first command.
    #[inline]
    pub(crate) fn begin_batch(&mut self) -> Result<()> {
        if self.batch.is_begun {
            return Ok(());
        }
        if self.device.is_lost() {
            return Err(Error::DeviceLost);
        }
        if self.batch.buffer.is_none() {
            self.batch.buffer = Some(Arc::new(Mutex::new(CommandBuffer::new(&self.timeline)?)));
        }
        self.batch.is_begun = true;
        self.reopen_labels()
    }

    /// Lets no command join the open steps any more.
    pub(crate) fn close_steps(&mut self) {
        self.steps.close();
        self.closed_weight += self.open_steps.iter().map(|list| list.weight()).sum::<usize>();
        self.closed_steps.append(&mut self.open_steps);
    }

    /// Puts a barrier before every command that could still use a resource which the batch has not yet used.
    pub(crate) fn acquire_ownership(&mut self, transfer: OwnershipTransfer) {
        let mut list = self.device.recorder.empty_list(false);
        list.barrier.transfers.push(transfer);
        self.closed_steps.push(list);
    }

    /// Has the recorder start on the closed steps, if they are many.
    pub(crate) fn start_recording(&mut self) {
        if self.closed_weight >= WORTH_STARTING && self.device.has(Feature::RecordingThread) {
            let job = self.take_job(None);
            self.device.recorder.hand_in(job, false);
        }
    }

    fn take_job(&mut self, submission: Option<Submission>) -> Job {
        let lists = std::mem::replace(&mut self.closed_steps, self.device.recorder.empty_row());
        let buffer = self.batch.buffer.clone().expect("a batch with steps has begun");
        self.closed_weight = 0;
        // SAFETY: a batch serves again only once the device has finished it, and holds all that its commands use until then.
        // The tracker has put each command after its barriers.
        unsafe { Job::new(buffer, lists, submission) }
    }

    /// With `at_once`, the batch is in the queue when this returns.
    pub(crate) fn submit_batch(&mut self, signals: &[Semaphore], at_once: bool) -> Result<()> {
        if !self.batch.is_begun && self.waits.is_empty() && signals.is_empty() {
            if at_once {
                self.device.recorder.drain();
            }
            self.recycle();
            return self.timeline.take_failure();
        }
        self.begin_batch()?;
        self.close_pass();
        self.suspend_labels()?;
        self.close_steps();
        // Whoever shares an image or a semaphore with us may use the queue as soon as this returns.
        let is_shared = self.batch.last_barrier.destination.contains(Access::EXTERNAL) || !self.waits.is_empty();
        let implicit = self.begin_implicit_sync();
        if !self.batch.last_barrier.is_empty() {
            let mut last = self.device.recorder.empty_list(false);
            std::mem::swap(&mut last.barrier, &mut self.batch.last_barrier);
            self.closed_steps.push(last);
        }
        if !self.batch.releases.is_empty() {
            let mut last = self.device.recorder.empty_list(false);
            last.barrier.transfers.append(&mut self.batch.releases);
            self.closed_steps.push(last);
        }
        let signals = signals.iter().copied().chain(implicit.as_ref().and_then(|sync| sync.semaphore())).collect();
        self.batch.value = self.value();
        self.timeline.handed_in.store(self.batch.value, Ordering::Release);
        let (waits, is_small) = (std::mem::take(&mut self.waits), self.closed_weight < WORTH_A_THREAD);
        let job = self.take_job(Some(Submission { waits, signals, value: self.batch.value }));
        if at_once || is_shared || implicit.is_some() || !self.device.has(Feature::RecordingThread) {
            self.device.recorder.run(job);
        } else {
            self.device.recorder.hand_in(job, is_small);
        }
        implicit.into_iter().for_each(|sync| self.end_implicit_sync(&sync));
        (self.batch.is_begun, self.load.commands, self.load.reviewed, self.load.shading_changes) = Default::default();
        self.stamp += 1;
        self.recycle();
        let next = self.spare.pop().unwrap_or_default();
        self.in_flight.push_back(std::mem::replace(&mut self.batch, next));
        self.timeline.take_failure()
    }

    /// Lets go of what finished batches held.
    pub fn recycle(&mut self) {
        while let Some(mut batch) = self.in_flight.pop_front_if(|batch| self.timeline.has_reached(batch.value)) {
            batch.retained.clear();
            batch.garbage = 0;
            self.spare.push(batch);
        }
    }

    /// Runs `create` again after giving back all the memory that can be. That ends the open pass.
    pub(crate) fn retrying<T>(&mut self, create: impl Fn(&Arc<Device>) -> Result<T>) -> Result<T> {
        match create(&self.device) {
            Err(Error::OutOfMemory) => {
                self.note_stall(SlowPaths::WAIT_FOR_ROOM);
                self.finish()?;
                self.device.allocator.trim(&self.device.raw);
                create(&self.device)
            }
            result => result,
        }
    }

    /// Keeps a resource alive until the batch being listed is done.
    #[inline]
    pub(crate) fn retain<T: Tracked>(&mut self, resource: &Arc<T>) {
        let batch = &resource.usage().batch;
        if batch.get() != self.stamp {
            batch.set(self.stamp);
            self.batch.retained.push(resource.clone());
        }
    }

    /// Whether the device is known to be done with the batch that left `stamp`. That of another stream never is.
    #[inline]
    pub(crate) fn is_done(&self, stamp: u64) -> bool {
        stamp == 0 || self.own_value(stamp).is_some_and(|value| self.timeline.is_known_to_have_reached(value))
    }

    /// The same, after asking the device.
    #[inline]
    pub(crate) fn poll(&self, stamp: u64) -> bool {
        stamp == 0 || self.own_value(stamp).is_some_and(|value| self.timeline.has_reached(value))
    }

    /// Waits until the device is done with the batch that left `stamp`.
    pub(crate) fn wait_until_done(&mut self, stamp: u64, cause: SlowPaths) -> Result<()> {
        if !self.poll(stamp) {
            self.note_stall(cause);
        }
        if stamp == self.stamp {
            self.submit_batch(&[], true)?;
        }
        match self.own_value(stamp) {
            _ if self.is_done(stamp) => Ok(()),
            Some(value) => self.timeline.wait(value, Duration::MAX).map(|_| self.recycle()),
            None => self.device.wait_idle(),
        }
    }

    #[inline]
    fn own_value(&self, stamp: u64) -> Option<u64> {
        (stamp >> COUNT_BITS == self.stamp >> COUNT_BITS).then_some(stamp & ((1 << COUNT_BITS) - 1))
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        if self.submit_to_sharers(&[], true).and_then(|()| self.finish()).is_err() {
            // A failed submission leaves earlier ones running. If this fails too, the device runs nothing.
            self.timeline.settle(Duration::MAX);
        }
        // Jobs hold the device, and none may be the last to.
        self.device.recorder.drain();
        self.device.compiler.finish_started(None);
    }
}

impl std::fmt::Debug for Stream {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Stream").field("device", &self.device).field("batch", &self.value()).finish()
    }
}
