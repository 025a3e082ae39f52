//! The hazard tracker.
//!
//! A barrier orders all earlier work before all later work and starts a new epoch. An access therefore needs one only
//! if it conflicts with another of the same epoch, and one barrier serves every resource written before it.

use std::ops::Range;
use std::sync::Arc;

use ash::vk::{self, AccessFlags2, PipelineStageFlags2};

use super::Stream;
use crate::resource::{ImageState, Usage};
use crate::{Buffer, Device, Image, Region, Result, format};

/// More separate writes to one image than this in an epoch are taken to overlap.
const TRACKED_WRITES: usize = 64;

/// One thing that a command outside a render pass does to a resource.
#[derive(Clone, Copy)]
pub(crate) enum Access<'a> {
    ReadBuffer(&'a Arc<Buffer>),
    WriteBuffer(&'a Arc<Buffer>),
    /// Some of a buffer of which the command reads nothing.
    WriteBytes(&'a Arc<Buffer>, &'a Range<u64>),
    ReadImage(&'a Arc<Image>, vk::ImageLayout),
    /// With the region written, if the command writes just one and reads nothing of the image.
    WriteImage(&'a Arc<Image>, vk::ImageLayout, Option<&'a Region>),
}

impl Access<'_> {
    fn usage(&self) -> &Usage {
        match self {
            Self::ReadBuffer(buffer) | Self::WriteBuffer(buffer) | Self::WriteBytes(buffer, _) => &buffer.usage,
            Self::ReadImage(image, _) | Self::WriteImage(image, ..) => &image.usage,
        }
    }

    fn writes(&self) -> bool {
        !matches!(self, Self::ReadBuffer(_) | Self::ReadImage(..))
    }
}

pub(crate) struct Barriers {
    epoch: u64,
    /// The render pass being gathered, or zero. It runs after everything in the command buffer.
    pub open_pass: u64,
    /// The last pass in the command buffer, and the last one that a barrier follows.
    pub last_pass: u64,
    synchronized_pass: u64,
    pub is_needed: bool,
    /// Whether a buffer that the open pass had already declared has been written ahead of it.
    pub is_needed_by_pass: bool,
    transitions: Vec<vk::ImageMemoryBarrier2<'static>>,
}

impl Barriers {
    pub fn new(device: &Device) -> Self {
        let epoch = device.tick();
        Self {
            epoch,
            open_pass: 0,
            last_pass: 0,
            synchronized_pass: 0,
            is_needed: false,
            is_needed_by_pass: false,
            transitions: Vec::new(),
        }
    }

    /// Whether an access must wait for something that is in the command buffer.
    #[inline]
    pub fn is_hazard(&self, usage: &Usage, writes: bool) -> bool {
        let epoch = if writes { &usage.epoch } else { &usage.write_epoch };
        epoch.get() == self.epoch || self.is_pass_hazard(usage, writes)
    }

    fn is_pass_hazard(&self, usage: &Usage, writes: bool) -> bool {
        let pass = if writes { usage.pass.get() } else { usage.write_pass.get() };
        // The open pass's stamp hides that of the pass before it.
        pass.min(self.last_pass) > self.synchronized_pass
    }

    /// Has the next barrier put an image in `layout`. Returns whether that is a change.
    pub fn transition(&mut self, image: &Image, state: &mut ImageState, layout: vk::ImageLayout) -> bool {
        if state.layout == layout {
            return false;
        }
        let transition = vk::ImageMemoryBarrier2::default()
            .src_stage_mask(PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(PipelineStageFlags2::ALL_COMMANDS)
            .dst_access_mask(AccessFlags2::MEMORY_READ | AccessFlags2::MEMORY_WRITE)
            .old_layout(std::mem::replace(&mut state.layout, layout))
            .new_layout(layout)
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .image(image.raw())
            // From maintenance9 on, a count of 1 would mean one slice of a 3D image.
            .subresource_range(
                vk::ImageSubresourceRange::from(image.desc().subresources()).layer_count(vk::REMAINING_ARRAY_LAYERS),
            );
        self.transitions.push(transition);
        self.is_needed = true;
        true
    }

    /// Records a barrier if anything asked for one.
    pub fn emit(&mut self, device: &Device, commands: vk::CommandBuffer) {
        if self.is_needed {
            self.record(device, commands, PipelineStageFlags2::ALL_COMMANDS, AccessFlags2::NONE);
        }
    }

    /// Records the barrier that ends a batch.
    pub fn emit_last(&mut self, device: &Device, commands: vk::CommandBuffer) {
        let stages = PipelineStageFlags2::ALL_COMMANDS | PipelineStageFlags2::HOST;
        self.record(device, commands, stages, AccessFlags2::HOST_READ | AccessFlags2::HOST_WRITE);
    }

    fn record(
        &mut self,
        device: &Device,
        commands: vk::CommandBuffer,
        stages: PipelineStageFlags2,
        host: AccessFlags2,
    ) {
        let memory = [vk::MemoryBarrier2::default()
            .src_stage_mask(PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(stages)
            .dst_access_mask(AccessFlags2::MEMORY_READ | AccessFlags2::MEMORY_WRITE | host)];
        let info = vk::DependencyInfo::default().memory_barriers(&memory).image_memory_barriers(&self.transitions);
        // SAFETY: the command buffer is recording outside a render pass, and its batch holds the images.
        unsafe { device.raw.cmd_pipeline_barrier2(commands, &info) };
        self.transitions.clear();
        self.is_needed = false;
        self.epoch = device.tick();
        self.synchronized_pass = self.last_pass;
    }
}

impl Stream {
    /// Makes the command buffer ready for a command with these accesses. The open render pass stays open, and so comes
    /// to run after the command, unless one of them conflicts with it.
    pub(crate) fn declare(&mut self, accesses: &[Access<'_>]) -> Result<vk::CommandBuffer> {
        let commands = self.commands()?;
        let open_pass = self.barriers.open_pass;
        let conflicts = |access: &Access<'_>| {
            let usage = access.usage();
            open_pass == if access.writes() { usage.pass.get() } else { usage.write_pass.get() }
                && !matches!(access, Access::WriteBytes(buffer, bytes) if self.pass_reads_around(buffer, bytes))
        };
        if open_pass != 0 && accesses.iter().any(conflicts) {
            self.end_pass();
        }
        for access in accesses {
            let mut is_hazard = self.barriers.is_hazard(access.usage(), access.writes());
            match *access {
                Access::ReadBuffer(buffer) | Access::WriteBuffer(buffer) => self.retain(buffer),
                Access::WriteBytes(buffer, bytes) => {
                    self.retain(buffer);
                    let [epoch, end] = &buffer.last_copy;
                    if epoch.get() == self.barriers.epoch && end.get() <= bytes.start {
                        is_hazard = self.barriers.is_pass_hazard(&buffer.usage, true);
                    }
                    self.barriers.is_needed_by_pass |= self.is_in_pass(&buffer.usage);
                }
                Access::ReadImage(image, layout) | Access::WriteImage(image, layout, _) => {
                    self.retain(image);
                    let mut state = image.state();
                    if self.barriers.transition(image, &mut state, layout) {
                        image.usage.write_batch.set(self.stamp);
                    }
                    if let Access::WriteImage(_, _, Some(region)) = access
                        && image.usage.write_epoch.get() == self.barriers.epoch
                        // Validation layers measure the regions of compressed images too coarsely to tell them apart.
                        && !format::is_compressed(image.desc().format)
                        && (1..TRACKED_WRITES).contains(&state.written.len())
                        && !state.written.iter().any(|written| overlap(written, region))
                    {
                        is_hazard = self.barriers.is_pass_hazard(&image.usage, true);
                    }
                }
            }
            self.barriers.is_needed |= is_hazard;
        }
        self.barriers.emit(&self.device, commands);

        let epoch = self.barriers.epoch;
        for access in accesses {
            let usage = access.usage();
            if let Access::WriteImage(image, _, region) = access {
                let written = &mut image.state().written;
                if usage.write_epoch.get() != epoch || region.is_none() {
                    written.clear();
                }
                written.extend(region.copied());
            }
            if let Access::WriteBytes(buffer, bytes) = access {
                buffer.last_copy[0].set(epoch);
                buffer.last_copy[1].set(bytes.end);
            }
            usage.epoch.set(epoch);
            if access.writes() {
                usage.write_epoch.set(epoch);
                usage.write_batch.set(self.stamp);
            }
        }
        self.batch.load.commands += 1;
        Ok(commands)
    }
}

fn overlap(one: &Region, other: &Region) -> bool {
    let spans = |region: &Region| {
        let (offset, extent) = (region.offset, region.extent);
        let span = |start: i32, size: u32| (start as u32, start as u32 + size);
        let layers = (region.base_layer, region.base_layer + region.layers);
        [span(offset.x, extent.width), span(offset.y, extent.height), span(offset.z, extent.depth), layers]
    };
    one.level == other.level
        && spans(one).iter().zip(spans(other)).all(|(one, other)| one.0 < other.1 && other.0 < one.1)
}
