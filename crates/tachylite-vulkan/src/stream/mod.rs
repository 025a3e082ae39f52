//! The command stream: work is recorded into a batch, submitted, and recycled when the device has finished it.
//!
//! A batch ends with a barrier against everything that follows, on the device and on the host, so hazards are tracked
//! only within one batch.

mod barrier;
mod budget;
mod buffers;
mod copies;
mod fence;
mod host_transfer;
mod images;
mod initialize;
mod spares;

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use ash::vk;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(crate) use barrier::{Access, Barriers};
pub use copies::Blit;
pub(crate) use fence::Timeline;
pub use fence::{Fence, Semaphore};
pub use images::ClearValue;

use self::budget::{Budget, Load};
use self::buffers::Ring;
use self::spares::Spares;
use crate::draw::Renderer;
use crate::resource::Tracked;
use crate::{Device, Error, Result, Sampler, SamplerDesc};

/// Well under the 4,000 samplers that every device allows.
const CACHED_SAMPLERS: usize = 1024;
/// A batch's stamp is its stream's number above a timeline value of this many bits.
const VALUE_BITS: u32 = 36;

/// One command buffer and what it keeps alive.
#[derive(Default)]
pub(crate) struct Batch {
    pool: vk::CommandPool,
    pub commands: vk::CommandBuffer,
    is_recording: bool,
    value: u64,
    retained: Vec<Arc<dyn Tracked>>,
    pub load: Load,
}

/// Records and submits the work of one share group, in order. Each operation declares what it reads and writes, and the
/// stream supplies barriers, layouts and render passes.
pub struct Stream {
    pub(crate) device: Arc<Device>,
    timeline: Arc<Timeline>,
    /// What the batch being recorded stamps its resources with.
    pub(crate) stamp: u64,
    pub(crate) batch: Batch,
    in_flight: VecDeque<Batch>,
    spare: Vec<Batch>,
    waits: Vec<Semaphore>,
    pub(crate) barriers: Barriers,
    pub(crate) renderer: Renderer,
    budget: Budget,
    spares: Spares,
    ring: Ring,
    /// Where rows are converted on their way to or from a host image copy.
    scratch: Vec<u8>,
    samplers: FxHashMap<SamplerDesc, Arc<Sampler>>,
}

impl Stream {
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            device: device.clone(),
            timeline: Timeline::new(device)?,
            stamp: device.next_stream_number() << VALUE_BITS | 1,
            batch: Batch::default(),
            in_flight: VecDeque::new(),
            spare: Vec::new(),
            waits: Vec::new(),
            barriers: Barriers::new(device),
            renderer: Renderer::default(),
            budget: Budget::of(device),
            spares: Spares::default(),
            ring: Ring::default(),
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
            self.finish()?;
        }
        if !has_room || self.samplers.len() >= CACHED_SAMPLERS {
            self.samplers.retain(|_, sampler| Arc::strong_count(sampler) > 1);
        }
        let sampler = self.retrying(|device| Sampler::new(device, desc))?;
        self.samplers.insert(*desc, sampler.clone());
        Ok(sampler)
    }

    /// Submits what has been recorded, and returns the point at which all work so far is done.
    pub fn flush(&mut self) -> Result<Fence> {
        self.submit_signaling(&[])?;
        self.throttle()?;
        self.spares.age();
        Ok(self.last_fence())
    }

    /// Submits what has been recorded, waits for it, and destroys all that was deleted.
    pub fn finish(&mut self) -> Result<()> {
        self.release_spares();
        self.flush()?.wait(Duration::MAX)?;
        self.recycle();
        Ok(())
    }

    /// Lets go of the deleted images and replaced buffers that were kept to serve again.
    pub fn release_spares(&mut self) {
        self.spares = Spares::default();
    }

    /// Submits what has been recorded, to start after `waits` and to signal `signals` when done.
    ///
    /// # Safety
    /// The semaphores belong to the device, live until the submission completes, and follow Vulkan's rules for waiting
    /// and signalling.
    pub unsafe fn submit(&mut self, waits: &[Semaphore], signals: &[Semaphore]) -> Result<Fence> {
        self.waits.extend_from_slice(waits);
        self.submit_signaling(signals)?;
        Ok(self.last_fence())
    }

    /// Makes all work recorded from now on wait for a semaphore.
    ///
    /// # Safety
    /// As for [`Self::submit`].
    pub unsafe fn wait_for(&mut self, semaphore: Semaphore) -> Result<()> {
        self.submit_signaling(&[])?;
        self.waits.push(semaphore);
        Ok(())
    }

    /// Makes the batch being recorded wait for a semaphore, what it holds already included.
    ///
    /// # Safety
    /// As for [`Self::submit`], and [`Self::commands`] has succeeded since the last submission.
    pub(crate) unsafe fn hold_batch_for(&mut self, semaphore: Semaphore) {
        self.waits.push(semaphore);
    }

    /// Records with `record`, and submits that to signal `signal`. Unless the device is lost, the submission is made even
    /// if recording fails, so that the stream is left with no semaphore to wait for.
    ///
    /// # Safety
    /// As for [`Self::submit`].
    pub(crate) unsafe fn submit_after(
        &mut self,
        record: impl FnOnce(&mut Self) -> Result<()>,
        signal: Semaphore,
    ) -> Result<Fence> {
        let recorded = record(self);
        let submitted = self.submit_signaling(if recorded.is_ok() { std::slice::from_ref(&signal) } else { &[] });
        recorded.and(submitted).map(|()| self.last_fence())
    }

    /// The point at which all work so far is done. That is submitted at once unless it would end a render pass, so pass
    /// the fence to [`Self::submit_up_to`] before waiting for it.
    pub fn mark(&mut self) -> Result<Fence> {
        if self.barriers.open_pass == 0 {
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
    fn oldest_batch(&self) -> u64 {
        self.stamp - self.in_flight.len() as u64
    }

    fn last_fence(&self) -> Fence {
        Fence { timeline: self.timeline.clone(), value: self.value() - 1 }
    }

    /// The timeline value of the batch being recorded.
    fn value(&self) -> u64 {
        self.stamp & ((1 << VALUE_BITS) - 1)
    }

    /// The command buffer of the batch being recorded. Commands put here run before the open render pass.
    #[inline]
    pub(crate) fn commands(&mut self) -> Result<vk::CommandBuffer> {
        if !self.batch.is_recording {
            self.begin_batch()?;
        }
        Ok(self.batch.commands)
    }

    fn begin_batch(&mut self) -> Result<()> {
        if self.device.is_lost() {
            return Err(Error::DeviceLost);
        }
        let (device, batch) = (&self.device.raw, &mut self.batch);
        // SAFETY: the pool is this batch's own, and the device has finished whatever it last held.
        unsafe {
            if batch.pool == vk::CommandPool::null() {
                let info = vk::CommandPoolCreateInfo::default()
                    .flags(vk::CommandPoolCreateFlags::TRANSIENT)
                    .queue_family_index(self.device.queue_family());
                batch.pool = device.create_command_pool(&info, None)?;
            }
            if batch.commands == vk::CommandBuffer::null() {
                let info = vk::CommandBufferAllocateInfo::default().command_pool(batch.pool).command_buffer_count(1);
                batch.commands = device.allocate_command_buffers(&info)?[0];
            }
            device.reset_command_pool(batch.pool, vk::CommandPoolResetFlags::empty())?;
            let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
            device.begin_command_buffer(batch.commands, &info)?;
        }
        batch.is_recording = true;
        self.renderer.begin_batch();
        Ok(())
    }

    fn submit_signaling(&mut self, signals: &[Semaphore]) -> Result<()> {
        if !self.batch.is_recording && self.waits.is_empty() && signals.is_empty() {
            self.recycle();
            // The batch may be empty because submitting it failed, and then waiting for it would never end.
            return if self.device.is_lost() { Err(Error::DeviceLost) } else { Ok(()) };
        }
        let commands = self.commands()?;
        self.end_pass();
        self.release_vertex_ranges();
        self.barriers.emit_last(&self.device, commands);

        let own = Semaphore { raw: self.timeline.semaphore, value: self.value() };
        let waits: SmallVec<[_; 2]> = self.waits.drain(..).map(Semaphore::submit_info).collect();
        let signals: SmallVec<[_; 2]> = signals.iter().chain([&own]).map(|signal| signal.submit_info()).collect();
        let buffers = [vk::CommandBufferSubmitInfo::default().command_buffer(commands)];
        let info = vk::SubmitInfo2::default()
            .wait_semaphore_infos(&waits)
            .command_buffer_infos(&buffers)
            .signal_semaphore_infos(&signals);
        let device = &self.device;
        // SAFETY: the queue is locked, and the batch holds everything that its commands use.
        let submitted = unsafe {
            let submit = || device.call_queue(|queue| device.raw.queue_submit2(queue, &[info], vk::Fence::null()));
            device.raw.end_command_buffer(commands).and_then(|()| {
                submit().or_else(|error| match Error::from(error) {
                    Error::OutOfMemory if device.wait_idle().is_ok() => submit(),
                    _ => Err(error),
                })
            })
        };
        self.batch.is_recording = false;
        if submitted.is_err() {
            // Every layout that we remember assumes that the batch ran, so there is no going on without it.
            self.device.mark_lost();
            return Err(Error::DeviceLost);
        }
        self.batch.value = own.value;
        self.timeline.submitted.store(own.value, Ordering::Relaxed);
        self.stamp += 1;
        self.recycle();
        let next = self.spare.pop().unwrap_or_default();
        self.in_flight.push_back(std::mem::replace(&mut self.batch, next));
        Ok(())
    }

    /// Lets go of what finished batches held.
    pub fn recycle(&mut self) {
        while let Some(mut batch) = self.in_flight.pop_front_if(|batch| self.timeline.has_reached(batch.value)) {
            batch.retained.clear();
            batch.load = Load::default();
            self.spare.push(batch);
        }
    }

    /// Runs `create` again after giving back all the memory that can be. Called between operations, never inside one.
    pub(crate) fn retrying<T>(&mut self, create: impl Fn(&Arc<Device>) -> Result<T>) -> Result<T> {
        match create(&self.device) {
            Err(Error::OutOfMemory) => {
                self.finish()?;
                self.device.allocator.trim(&self.device.raw);
                create(&self.device)
            }
            result => result,
        }
    }

    /// Keeps a resource alive until the batch being recorded is done.
    #[inline]
    pub(crate) fn retain<T: Tracked>(&mut self, resource: &Arc<T>) {
        let batch = &resource.usage().batch;
        if batch.get() != self.stamp {
            batch.set(self.stamp);
            self.batch.retained.push(resource.clone());
        }
    }

    /// Whether the device is done with the batch that left `stamp`. That of another stream is never known to be.
    #[inline]
    pub(crate) fn is_done(&self, stamp: u64) -> bool {
        stamp == 0
            || (stamp != self.stamp && self.own_value(stamp).is_some_and(|value| self.timeline.has_reached(value)))
    }

    /// Waits until the device is done with the batch that left `stamp`.
    pub(crate) fn wait_until_done(&mut self, stamp: u64) -> Result<()> {
        if stamp == self.stamp {
            self.submit_signaling(&[])?;
        }
        match self.own_value(stamp) {
            Some(value) => self.timeline.wait(value, Duration::MAX).map(|_| self.recycle()),
            None if stamp == 0 => Ok(()),
            None => self.device.wait_idle(),
        }
    }

    fn own_value(&self, stamp: u64) -> Option<u64> {
        (stamp >> VALUE_BITS == self.stamp >> VALUE_BITS).then_some(stamp & ((1 << VALUE_BITS) - 1))
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        if self.finish().is_err() {
            // A failed submission leaves earlier ones running. If this fails too, the device runs nothing.
            let _ = self.last_fence().wait(Duration::MAX);
        }
        for batch in self.in_flight.iter().chain(&self.spare).chain([&self.batch]) {
            // SAFETY: the device has finished the batch.
            unsafe { self.device.raw.destroy_command_pool(batch.pool, None) };
        }
    }
}

impl std::fmt::Debug for Stream {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Stream").field("device", &self.device).field("batch", &self.value()).finish()
    }
}
