//! The commands of a render pass, kept in a list until the pass ends.

use std::ops::Range;
use std::ptr;
use std::sync::Arc;

use ash::vk;
use smallvec::SmallVec;

use super::query::SlotAddress;
use super::{ColorTarget, DepthBias, Feedback, MAX_COLOR_TARGETS, MAX_FEEDBACK_BUFFERS, StencilFace, VertexInput};
use crate::{Device, Feature};

/// A `VkBuffer` and an offset in it.
pub(super) type Address = (vk::Buffer, u64);

/// The most draws merged into one command. Every device with multi-draws allows this many.
const LONGEST_RUN: usize = 1024;

/// Ranges refer to the lists of [`CommandList`].
pub(super) enum Command {
    Pipeline(vk::PipelineBindPoint, vk::Pipeline),
    DescriptorSet(vk::PipelineBindPoint, vk::PipelineLayout, vk::DescriptorSet),
    PushConstants(vk::PipelineLayout, vk::ShaderStageFlags, Range<usize>),
    Topology(vk::PrimitiveTopology),
    Restart(bool),
    Discard(bool),
    Cull(vk::CullModeFlags, vk::FrontFace),
    DepthBias(Option<DepthBias>),
    LineWidth(f32),
    Depth(Option<vk::CompareOp>, bool),
    StencilTest(bool),
    Stencil(vk::StencilFaceFlags, StencilFace),
    BlendConstants([f32; 4]),
    ColorTargets(Range<usize>),
    Viewports(Range<usize>),
    Scissors(Range<usize>),
    VertexInputs(Range<usize>),
    VertexBuffers {
        first: u32,
        buffers: Range<usize>,
    },
    /// From the first binding on, each to the end of its `VkBuffer`.
    UnboundedVertexBuffers(Range<usize>),
    IndexBuffer(Address, vk::IndexType),
    /// A run of draws that differ only in their vertices or indices.
    Draws {
        indexed: bool,
        instances: u32,
        first_instance: u32,
        draws: Range<usize>,
    },
    DrawIndirect {
        indexed: bool,
        commands: Address,
        count: u32,
        stride: u32,
    },
    DrawIndirectCount {
        indexed: bool,
        commands: Address,
        count: Address,
        most: u32,
        stride: u32,
    },
    DrawFeedback {
        counter: Address,
        stride: u32,
        instances: u32,
    },
    Dispatch([u32; 3]),
    DispatchIndirect(Address),
    Clear(vk::ClearAttachment, vk::ClearRect),
    BeginQuery {
        slot: SlotAddress,
        stream: u32,
        precise: bool,
    },
    EndQuery {
        slot: SlotAddress,
        stream: u32,
    },
    Timestamp(SlotAddress),
    BeginFeedback(Arc<Feedback>),
    EndFeedback(Arc<Feedback>),
}

impl Command {
    /// Whether it sets what shaders read, or what becomes of their fragments.
    #[inline]
    fn changes_shading(&self) -> bool {
        use Command::*;
        matches!(self, Pipeline(..) | DescriptorSet(..) | PushConstants(..))
            || matches!(self, Depth(..) | StencilTest(_) | Stencil(..) | BlendConstants(_) | ColorTargets(_))
    }
}

/// The lists keep their capacity, so recording allocates nothing once they have grown.
#[derive(Default)]
pub(super) struct CommandList {
    commands: Vec<Command>,
    /// Whether any command since this was last cleared changes shading.
    pub changes_shading: bool,
    pub bytes: Vec<u8>,
    pub colors: Vec<ColorTarget>,
    pub viewports: Vec<vk::Viewport>,
    pub scissors: Vec<vk::Rect2D>,
    pub inputs: Vec<VertexInput>,
    /// Each with its size.
    pub vertex_buffers: Vec<(Address, u64)>,
    /// A draw that is not indexed uses the first two fields, which lie as in `VkMultiDrawInfoEXT`.
    draws: Vec<vk::MultiDrawIndexedInfoEXT>,
}

/// Appends to a list, and returns where the items went.
pub(super) fn append<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Range<usize> {
    list.extend_from_slice(items);
    list.len() - items.len()..list.len()
}

impl CommandList {
    #[inline]
    pub fn push(&mut self, command: Command) {
        self.changes_shading |= command.changes_shading();
        self.commands.push(command);
    }

    /// Adds a direct draw, to the run before it if `may_merge` and nothing came between.
    #[inline(always)]
    pub fn push_draw(
        &mut self,
        is_indexed: bool,
        draw: vk::MultiDrawIndexedInfoEXT,
        instancing: (u32, u32),
        may_merge: bool,
    ) {
        self.draws.push(draw);
        match self.commands.last_mut() {
            Some(Command::Draws { indexed, instances, first_instance, draws })
                if may_merge
                    && (*indexed, (*instances, *first_instance)) == (is_indexed, instancing)
                    && draws.len() < LONGEST_RUN =>
            {
                draws.end += 1;
            }
            _ => {
                let ((instances, first_instance), end) = (instancing, self.draws.len());
                self.commands.push(Command::Draws {
                    indexed: is_indexed,
                    instances,
                    first_instance,
                    draws: end - 1..end,
                });
            }
        }
    }

    /// Moves the commands into a command buffer.
    ///
    /// # Safety
    /// `buffer` is recording, the commands are valid at this point in it, and its batch holds all that they name.
    pub unsafe fn replay(&mut self, device: &Device, buffer: vk::CommandBuffer) {
        for command in &self.commands {
            // SAFETY: the caller's promise.
            unsafe { self.record(device, buffer, command) };
        }
        self.commands.clear();
        self.bytes.clear();
        self.colors.clear();
        self.viewports.clear();
        self.scissors.clear();
        self.inputs.clear();
        self.vertex_buffers.clear();
        self.draws.clear();
    }

    /// # Safety
    /// As for [`Self::replay`].
    unsafe fn record(&self, device: &Device, buffer: vk::CommandBuffer, command: &Command) {
        let (raw, extensions) = (&device.raw, &device.extensions);
        // SAFETY: the caller's promise. A command of an extension is listed only if the device has it.
        unsafe {
            match *command {
                Command::Pipeline(point, pipeline) => raw.cmd_bind_pipeline(buffer, point, pipeline),
                Command::DescriptorSet(point, layout, set) => {
                    raw.cmd_bind_descriptor_sets(buffer, point, layout, 0, &[set], &[])
                }
                Command::PushConstants(layout, stages, ref bytes) => {
                    raw.cmd_push_constants(buffer, layout, stages, 0, &self.bytes[bytes.clone()]);
                }
                Command::Topology(topology) => raw.cmd_set_primitive_topology(buffer, topology),
                Command::Restart(restart) => raw.cmd_set_primitive_restart_enable(buffer, restart),
                Command::Discard(discard) => raw.cmd_set_rasterizer_discard_enable(buffer, discard),
                Command::Cull(cull, front_face) => {
                    raw.cmd_set_cull_mode(buffer, cull);
                    raw.cmd_set_front_face(buffer, front_face);
                }
                Command::DepthBias(bias) => {
                    let DepthBias { constant, clamp, slope } = bias.unwrap_or_default();
                    raw.cmd_set_depth_bias_enable(buffer, bias.is_some());
                    raw.cmd_set_depth_bias(
                        buffer,
                        constant,
                        if device.has(Feature::DepthBiasClamp) { clamp } else { 0.0 },
                        slope,
                    );
                }
                Command::LineWidth(width) => {
                    raw.cmd_set_line_width(buffer, if device.has(Feature::WideLines) { width } else { 1.0 })
                }
                Command::Depth(compare, write) => {
                    raw.cmd_set_depth_test_enable(buffer, compare.is_some());
                    raw.cmd_set_depth_compare_op(buffer, compare.unwrap_or(vk::CompareOp::ALWAYS));
                    raw.cmd_set_depth_write_enable(buffer, write);
                }
                Command::StencilTest(test) => raw.cmd_set_stencil_test_enable(buffer, test),
                Command::Stencil(faces, face) => {
                    raw.cmd_set_stencil_op(buffer, faces, face.fail, face.pass, face.depth_fail, face.compare);
                    raw.cmd_set_stencil_compare_mask(buffer, faces, face.compare_mask);
                    raw.cmd_set_stencil_write_mask(buffer, faces, face.write_mask);
                    raw.cmd_set_stencil_reference(buffer, faces, face.reference);
                }
                Command::BlendConstants(ref constants) => raw.cmd_set_blend_constants(buffer, constants),
                Command::ColorTargets(ref range) => {
                    let targets = self.colors[range.clone()].iter();
                    type List<T> = SmallVec<[T; MAX_COLOR_TARGETS]>;
                    let enables: List<_> = targets.clone().map(|target| target.blend.is_some().into()).collect();
                    let equations: List<_> = targets.clone().map(ColorTarget::equation).collect();
                    let masks: List<_> = targets.map(|target| target.write_mask).collect();
                    extensions.dynamic3.cmd_set_color_blend_enable(buffer, 0, &enables);
                    extensions.dynamic3.cmd_set_color_blend_equation(buffer, 0, &equations);
                    extensions.dynamic3.cmd_set_color_write_mask(buffer, 0, &masks);
                }
                Command::Viewports(ref range) => {
                    raw.cmd_set_viewport_with_count(buffer, &self.viewports[range.clone()])
                }
                Command::Scissors(ref range) => raw.cmd_set_scissor_with_count(buffer, &self.scissors[range.clone()]),
                Command::VertexInputs(ref range) => {
                    let (bindings, attributes): (SmallVec<[_; 16]>, SmallVec<[_; 16]>) =
                        (0..).zip(&self.inputs[range.clone()]).map(describe_input).unzip();
                    let count = range.len() as u32;
                    (extensions.vertex_input.cmd_set_vertex_input_ext)(
                        buffer,
                        count,
                        bindings.as_ptr(),
                        count,
                        attributes.as_ptr(),
                    );
                }
                Command::VertexBuffers { first, ref buffers } => {
                    type List<T> = SmallVec<[T; 16]>;
                    let ((handles, offsets), sizes): ((List<_>, List<_>), List<_>) =
                        self.vertex_buffers[buffers.clone()].iter().copied().unzip();
                    raw.cmd_bind_vertex_buffers2(buffer, first, &handles, &offsets, Some(&sizes), None);
                }
                Command::UnboundedVertexBuffers(ref buffers) => {
                    let (handles, offsets): (SmallVec<[_; 16]>, SmallVec<[_; 16]>) =
                        self.vertex_buffers[buffers.clone()].iter().map(|&(address, _)| address).unzip();
                    raw.cmd_bind_vertex_buffers(buffer, 0, &handles, &offsets);
                }
                Command::IndexBuffer((indices, offset), index_type) => {
                    raw.cmd_bind_index_buffer(buffer, indices, offset, index_type)
                }
                Command::Draws { indexed, instances, first_instance, ref draws } => {
                    let (multi, stride) = (&extensions.multi_draw, size_of::<vk::MultiDrawIndexedInfoEXT>() as u32);
                    match (&self.draws[draws.clone()], indexed) {
                        ([draw], false) => {
                            raw.cmd_draw(buffer, draw.index_count, instances, draw.first_index, first_instance)
                        }
                        ([draw], true) => {
                            raw.cmd_draw_indexed(
                                buffer,
                                draw.index_count,
                                instances,
                                draw.first_index,
                                draw.vertex_offset,
                                first_instance,
                            );
                        }
                        (run, false) => {
                            (multi.cmd_draw_multi_ext)(
                                buffer,
                                run.len() as u32,
                                run.as_ptr().cast(),
                                instances,
                                first_instance,
                                stride,
                            );
                        }
                        (run, true) => {
                            let draw = multi.cmd_draw_multi_indexed_ext;
                            draw(
                                buffer,
                                run.len() as u32,
                                run.as_ptr(),
                                instances,
                                first_instance,
                                stride,
                                ptr::null(),
                            );
                        }
                    }
                }
                Command::DrawIndirect { indexed, commands: (commands, offset), count, stride } => {
                    let draw =
                        if indexed { ash::Device::cmd_draw_indexed_indirect } else { ash::Device::cmd_draw_indirect };
                    draw(raw, buffer, commands, offset, count, stride);
                }
                Command::DrawIndirectCount { indexed, commands, count, most, stride } => {
                    let draw = if indexed {
                        ash::Device::cmd_draw_indexed_indirect_count
                    } else {
                        ash::Device::cmd_draw_indirect_count
                    };
                    draw(raw, buffer, commands.0, commands.1, count.0, count.1, most, stride);
                }
                Command::DrawFeedback { counter, stride, instances } => {
                    (extensions.feedback.cmd_draw_indirect_byte_count_ext)(
                        buffer, instances, 0, counter.0, counter.1, 0, stride,
                    );
                }
                Command::Dispatch([x, y, z]) => raw.cmd_dispatch(buffer, x, y, z),
                Command::DispatchIndirect((groups, offset)) => raw.cmd_dispatch_indirect(buffer, groups, offset),
                Command::Clear(attachment, rect) => raw.cmd_clear_attachments(buffer, &[attachment], &[rect]),
                Command::BeginQuery { slot, stream, precise } => {
                    let flags = if precise { vk::QueryControlFlags::PRECISE } else { vk::QueryControlFlags::empty() };
                    match stream {
                        0 => raw.cmd_begin_query(buffer, slot.pool, slot.index, flags),
                        _ => (extensions.feedback.cmd_begin_query_indexed_ext)(
                            buffer, slot.pool, slot.index, flags, stream,
                        ),
                    }
                }
                Command::EndQuery { slot, stream: 0 } => raw.cmd_end_query(buffer, slot.pool, slot.index),
                Command::EndQuery { slot, stream } => {
                    (extensions.feedback.cmd_end_query_indexed_ext)(buffer, slot.pool, slot.index, stream)
                }
                Command::Timestamp(slot) => {
                    raw.cmd_write_timestamp(buffer, vk::PipelineStageFlags::BOTTOM_OF_PIPE, slot.pool, slot.index);
                }
                Command::BeginFeedback(ref feedback) => {
                    let (count, counters, offsets) = counters(feedback);
                    // A gap needs a buffer too: no shader writes it, and it has no room.
                    let ranges = feedback.ranges.each_ref().map(|range| match range {
                        Some(range) if range.size > 0 => (range.raw(), range.size),
                        _ => (feedback.counters.raw(), 0),
                    });
                    let (handles, starts) =
                        (ranges.map(|((handle, _), _)| handle), ranges.map(|((_, start), _)| start));
                    let (sizes, bind) =
                        (ranges.map(|(_, size)| size), extensions.feedback.cmd_bind_transform_feedback_buffers_ext);
                    bind(buffer, 0, count, handles.as_ptr(), starts.as_ptr(), sizes.as_ptr());
                    (extensions.feedback.cmd_begin_transform_feedback_ext)(
                        buffer,
                        0,
                        count,
                        counters.as_ptr(),
                        offsets.as_ptr(),
                    );
                }
                Command::EndFeedback(ref feedback) => {
                    let (count, counters, offsets) = counters(feedback);
                    (extensions.feedback.cmd_end_transform_feedback_ext)(
                        buffer,
                        0,
                        count,
                        counters.as_ptr(),
                        offsets.as_ptr(),
                    );
                }
            }
        }
    }
}

fn describe_input(
    (location, input): (u32, &VertexInput),
) -> (vk::VertexInputBindingDescription2EXT<'static>, vk::VertexInputAttributeDescription2EXT<'static>) {
    let rate = if input.divisor == 0 { vk::VertexInputRate::VERTEX } else { vk::VertexInputRate::INSTANCE };
    let binding = vk::VertexInputBindingDescription2EXT::default().binding(location).stride(input.stride);
    let attribute = vk::VertexInputAttributeDescription2EXT::default().location(location).binding(location);
    (binding.input_rate(rate).divisor(input.divisor.max(1)), attribute.format(input.format))
}

fn counters(feedback: &Feedback) -> (u32, [vk::Buffer; MAX_FEEDBACK_BUFFERS], [u64; MAX_FEEDBACK_BUFFERS]) {
    let count = feedback.ranges.iter().rposition(Option::is_some).map_or(1, |last| last + 1);
    let (handle, start) = feedback.counters.raw();
    (count as u32, [handle; MAX_FEEDBACK_BUFFERS], std::array::from_fn(|index| start + 4 * index as u64))
}
