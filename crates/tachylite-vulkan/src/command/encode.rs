//! Putting a list's commands into a Vulkan command buffer.

use std::ptr;

use ash::vk;
use smallvec::SmallVec;

use super::state::DynamicState;
use super::{Command, CommandList};
use crate::track::{Access, Barrier, OwnershipTransfer, Transferred};
use crate::{Device, Error};

/// What carries over from one list to the next in a command buffer.
#[derive(Default)]
pub(super) struct Encoder {
    pub state: DynamicState,
    /// Whether the last pipeline could not be made, so that its draws are left out.
    lacks_pipeline: bool,
    /// Why, until the stream has been told.
    pub failure: Option<Error>,
}

impl Encoder {
    /// # Safety
    /// `buffer` is recording, the commands are valid at this point in it, and its batch holds all that they name.
    pub unsafe fn record(&mut self, device: &Device, buffer: vk::CommandBuffer, list: &CommandList) {
        let mut operations = list.operations.iter();
        // SAFETY: the caller's promise.
        unsafe {
            record_barrier(device, buffer, &list.barrier);
            if let Some(rendering) = &list.rendering {
                rendering.begin(device, buffer);
            }
            for command in &list.commands {
                if !matches!(command, Command::Operation) {
                    self.record_command(device, buffer, list, command);
                } else if let Some(next) =
                    operations.next().filter(|next| !(self.lacks_pipeline && next.needs_pipeline()))
                {
                    next.record(device, buffer, &list.buffer_copies);
                }
            }
            if list.rendering.is_some() {
                device.raw.cmd_end_rendering(buffer);
            }
        }
    }

    /// # Safety
    /// As for [`Self::record`].
    #[inline]
    unsafe fn record_command(
        &mut self,
        device: &Device,
        buffer: vk::CommandBuffer,
        list: &CommandList,
        command: &Command,
    ) {
        let (raw, state) = (&device.raw, &mut self.state);
        // SAFETY: the caller's promise. A command of an extension is listed only if the device has it.
        unsafe {
            match *command {
                Command::Pipeline(point, pipeline) => {
                    self.lacks_pipeline = false;
                    state.bind_pipeline(device, buffer, point, pipeline);
                }
                Command::PendingPipeline(ref pipeline) => {
                    let compiled = pipeline.wait();
                    self.lacks_pipeline = compiled.is_err();
                    match compiled {
                        Ok(compiled) => state.bind_pipeline(device, buffer, pipeline.bind_point(), compiled),
                        Err(error) => self.failure = Some(error),
                    }
                }
                Command::DescriptorSet { point, layout, set, offsets } => {
                    raw.cmd_bind_descriptor_sets(buffer, point, layout, 0, &[set], &list.offsets[offsets.range()]);
                }
                Command::PushDescriptors { template, layout, descriptors } => {
                    let data = list.descriptors[descriptors.range()].as_ptr().cast();
                    device.extensions.push.cmd_push_descriptor_set_with_template(buffer, template, layout, 0, data);
                }
                Command::PushConstants(layout, stages, bytes) => {
                    raw.cmd_push_constants(buffer, layout, stages, 0, &list.bytes[bytes.range()]);
                }
                Command::Assembly(assembly) => state.set_assembly(device, buffer, assembly),
                Command::Raster(one) => state.set_raster(device, buffer, &list.rasters[one.start as usize]),
                Command::DepthStencil(one) => {
                    state.set_depth_stencil(device, buffer, &list.depth_stencils[one.start as usize]);
                }
                Command::Blend { colors, constants } => {
                    state.set_blend(device, buffer, &list.colors[colors.range()], constants);
                }
                Command::Viewports { viewports, scissors } => {
                    state.set_viewports(
                        device,
                        buffer,
                        &list.viewports[viewports.range()],
                        &list.scissors[scissors.range()],
                    );
                }
                Command::VertexInputs(inputs) => state.set_vertex_inputs(device, buffer, &list.inputs[inputs.range()]),
                Command::VertexBuffers(buffers) => {
                    state.bind_vertex_buffers(device, buffer, &list.vertex_buffers[buffers.range()]);
                }
                Command::IndexBuffer(address, index_type) => {
                    state.bind_index_buffer(device, buffer, address, index_type)
                }
                Command::Draws { indexed, instances, first_instance, draws } if !self.lacks_pipeline => {
                    record_draws(device, buffer, indexed, &list.draws[draws.range()], (instances, first_instance));
                }
                Command::Draws { .. } | Command::Operation => {}
            }
        }
    }
}

/// # Safety
/// As for [`Encoder::record`].
#[inline]
unsafe fn record_draws(
    device: &Device,
    buffer: vk::CommandBuffer,
    indexed: bool,
    draws: &[vk::MultiDrawIndexedInfoEXT],
    (instances, first_instance): (u32, u32),
) {
    let (raw, multi) = (&device.raw, &device.extensions.multi_draw);
    let (count, stride) = (draws.len() as u32, size_of::<vk::MultiDrawIndexedInfoEXT>() as u32);
    // SAFETY: the caller's promise. Draws are merged only if the device has multi-draws.
    unsafe {
        match (draws, indexed) {
            ([one], false) => raw.cmd_draw(buffer, one.index_count, instances, one.first_index, first_instance),
            ([one], true) => {
                raw.cmd_draw_indexed(
                    buffer,
                    one.index_count,
                    instances,
                    one.first_index,
                    one.vertex_offset,
                    first_instance,
                );
            }
            (_, false) => {
                (multi.cmd_draw_multi_ext)(buffer, count, draws.as_ptr().cast(), instances, first_instance, stride)
            }
            (_, true) => {
                let draw = multi.cmd_draw_multi_indexed_ext;
                draw(buffer, count, draws.as_ptr(), instances, first_instance, stride, ptr::null());
            }
        }
    }
}

fn image_barrier(source: Access, destination: Access) -> vk::ImageMemoryBarrier2<'static> {
    vk::ImageMemoryBarrier2::default()
        .src_stage_mask(source.stages())
        .src_access_mask(source.kinds())
        .dst_stage_mask(destination.stages())
        .dst_access_mask(destination.kinds())
}

/// # Safety
/// `buffer` is recording outside a render pass, and its batch holds the images.
unsafe fn record_barrier(device: &Device, buffer: vk::CommandBuffer, barrier: &Barrier) {
    if barrier.is_empty() {
        return;
    }
    let memory = [vk::MemoryBarrier2::default()
        .src_stage_mask(barrier.source.stages())
        .src_access_mask(barrier.source.kinds())
        .dst_stage_mask(barrier.destination.stages())
        .dst_access_mask(barrier.destination.kinds())];
    let transitions = barrier.transitions.iter().map(|transition| {
        image_barrier(transition.source, transition.destination)
            .old_layout(transition.layouts[0])
            .new_layout(transition.layouts[1])
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .image(transition.image)
            .subresource_range(transition.vulkan_range())
    });
    let (mut images, mut buffers) = (SmallVec::<[_; 16]>::from_iter(transitions), Vec::new());
    for &OwnershipTransfer { resource, families: [giver, taker] } in &barrier.transfers {
        let is_release = giver == device.queue_family();
        let [source, destination] =
            if is_release { [Access::EXTERNAL, Access::NONE] } else { [Access::NONE, Access::EXTERNAL] };
        match resource {
            Transferred::Image(image, range, layout) => images.push(
                image_barrier(source, destination)
                    .old_layout(layout)
                    .new_layout(layout)
                    .src_queue_family_index(giver)
                    .dst_queue_family_index(taker)
                    .image(image)
                    .subresource_range(vk::ImageSubresourceRange::from(range).layer_count(vk::REMAINING_ARRAY_LAYERS)),
            ),
            Transferred::Buffer(raw) => buffers.push(
                vk::BufferMemoryBarrier2::default()
                    .src_stage_mask(source.stages())
                    .src_access_mask(source.kinds())
                    .dst_stage_mask(destination.stages())
                    .dst_access_mask(destination.kinds())
                    .src_queue_family_index(giver)
                    .dst_queue_family_index(taker)
                    .buffer(raw)
                    .size(vk::WHOLE_SIZE),
            ),
        }
    }
    let memory = &memory[..usize::from(!barrier.source.stages().is_empty())];
    let info = vk::DependencyInfo::default()
        .memory_barriers(memory)
        .image_memory_barriers(&images)
        .buffer_memory_barriers(&buffers);
    // SAFETY: the caller's promise.
    unsafe { device.raw.cmd_pipeline_barrier2(buffer, &info) };
}
