//! A Vulkan command buffer, from its beginning to its submission.

use std::sync::Arc;

use ash::prelude::VkResult;
use ash::vk;
use smallvec::SmallVec;

use super::CommandList;
use super::encode::Encoder;
use crate::stream::Timeline;
use crate::{Device, Error, Feature, Result, Semaphore};

/// How a batch goes to the queue.
pub(crate) struct Submission {
    /// Each with the stages that wait.
    pub waits: SmallVec<[(Semaphore, vk::PipelineStageFlags2); 2]>,
    pub signals: SmallVec<[Semaphore; 1]>,
    /// What the stream's timeline is then given.
    pub value: u64,
}

/// One command buffer with a pool to itself. It serves a batch at a time.
pub(crate) struct CommandBuffer {
    timeline: Arc<Timeline>,
    pool: vk::CommandPool,
    raw: vk::CommandBuffer,
    /// Present while it is recording.
    encoder: Option<Encoder>,
}

impl CommandBuffer {
    pub fn new(timeline: &Arc<Timeline>) -> Result<Self> {
        let device = &timeline.device;
        let info = vk::CommandPoolCreateInfo::default()
            .flags(vk::CommandPoolCreateFlags::TRANSIENT)
            .queue_family_index(device.queue_family());
        // SAFETY: the family is the device's own.
        let pool = unsafe { device.raw.create_command_pool(&info, None) }?;
        let mut buffer = Self { timeline: timeline.clone(), pool, raw: vk::CommandBuffer::null(), encoder: None };
        let info = vk::CommandBufferAllocateInfo::default().command_pool(pool).command_buffer_count(1);
        // SAFETY: the pool is new.
        buffer.raw = unsafe { device.raw.allocate_command_buffers(&info) }?[0];
        Ok(buffer)
    }

    /// Records lists, and submits all that has been recorded if there is a `submission`. A failure loses the device: every
    /// layout that the stream remembers assumes that the work runs.
    ///
    /// # Safety
    /// The device has finished what was last submitted from here. The lists are valid in this order, and all that they name
    /// lives until the submission completes.
    pub unsafe fn run(&mut self, lists: &[Box<CommandList>], submission: Option<&Submission>) {
        let timeline = self.timeline.clone();
        // SAFETY: the caller's promise.
        let is_done =
            !timeline.device.is_lost() && unsafe { self.try_run(&timeline.device, lists, submission) }.is_ok();
        if !is_done {
            timeline.device.mark_lost();
        }
        if let Some(submission) = submission {
            timeline.note_recorded(submission.value, is_done, self.encoder.take().and_then(|encoder| encoder.failure));
        }
    }

    /// # Safety
    /// As for [`Self::run`].
    unsafe fn try_run(
        &mut self,
        device: &Device,
        lists: &[Box<CommandList>],
        submission: Option<&Submission>,
    ) -> VkResult<()> {
        let (raw, pool, buffer) = (&device.raw, self.pool, self.raw);
        // SAFETY: the caller's promise, and the pool is this buffer's own.
        unsafe {
            if self.encoder.is_none() {
                let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
                retrying(device, || {
                    raw.reset_command_pool(pool, vk::CommandPoolResetFlags::empty())?;
                    raw.begin_command_buffer(buffer, &info)
                })?;
            }
            let encoder = self.encoder.get_or_insert_default();
            lists.iter().for_each(|list| encoder.record(device, buffer, list));
            if submission.is_none() {
                return Ok(());
            }
            if device.has(Feature::VertexRangeRelease) {
                encoder.state.release_vertex_ranges(device, buffer);
            }
            raw.end_command_buffer(buffer)?;
        }
        let Some(Submission { waits, signals, value }) = submission else { return Ok(()) };
        let describe = |Semaphore { raw, value }, stages| {
            vk::SemaphoreSubmitInfo::default().semaphore(raw).value(value).stage_mask(stages)
        };
        let own = Semaphore { raw: self.timeline.semaphore, value: *value };
        let waits: SmallVec<[_; 2]> = waits.iter().map(|&(wait, stages)| describe(wait, stages)).collect();
        let signals: SmallVec<[_; 2]> = signals
            .iter()
            .chain([&own])
            .map(|&signal| describe(signal, vk::PipelineStageFlags2::ALL_COMMANDS))
            .collect();
        let buffers = [vk::CommandBufferSubmitInfo::default().command_buffer(buffer)];
        let info = vk::SubmitInfo2::default()
            .wait_semaphore_infos(&waits)
            .command_buffer_infos(&buffers)
            .signal_semaphore_infos(&signals);
        retrying(device, || {
            // SAFETY: the queue is locked, and the caller vouches for what the commands use.
            device.call_queue_at_once(|queue| unsafe { raw.queue_submit2(queue, &[info], vk::Fence::null()) })
        })
    }
}

/// Makes a call again once the device is idle, if it ran out of memory.
fn retrying(device: &Device, call: impl Fn() -> VkResult<()>) -> VkResult<()> {
    // SAFETY: the queue is locked.
    let wait = || device.call_queue_at_once(|queue| unsafe { device.raw.queue_wait_idle(queue) });
    call().or_else(
        |error| if Error::from(error) == Error::OutOfMemory { wait().and_then(|()| call()) } else { Err(error) },
    )
}

impl Drop for CommandBuffer {
    fn drop(&mut self) {
        // SAFETY: the stream waited for its submissions before it let go of their command buffers.
        unsafe { self.timeline.device.raw.destroy_command_pool(self.pool, None) };
    }
}
