//! The larger and rarer commands: transfers, queries, indirect draws and the frame of a render pass.

use std::ffi::CString;

use ash::vk;
use smallvec::SmallVec;

use super::{Address, Span};
use crate::{Device, MAX_FEEDBACK_BUFFERS};

/// An image, in the layout that it has for a command.
pub(crate) type ImageIn = (vk::Image, vk::ImageLayout);

/// Where a Vulkan query lives.
#[derive(Debug, Clone, Copy)]
pub(crate) struct QuerySlot {
    pub pool: vk::QueryPool,
    pub index: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct FeedbackBuffers {
    pub count: u32,
    /// Each with its size.
    pub ranges: [(Address, u64); MAX_FEEDBACK_BUFFERS],
    /// A word for each.
    pub counters: Address,
}

pub(crate) enum Transfer {
    FillBuffer {
        range: (Address, u64),
        word: u32,
    },
    Upload(vk::Buffer, ImageIn, vk::BufferImageCopy),
    Download(ImageIn, vk::Buffer, SmallVec<[vk::BufferImageCopy; 1]>),
    CopyImage([ImageIn; 2], SmallVec<[vk::ImageCopy; 1]>),
    Blit([ImageIn; 2], vk::ImageBlit, vk::Filter),
    Resolve([ImageIn; 2], vk::ImageResolve),
    ClearImage(ImageIn, vk::ImageSubresourceRange, vk::ClearValue),
    ResetQueries(vk::QueryPool, u32),
    /// 64-bit results, once they are known.
    CopyQueries {
        first: QuerySlot,
        count: u32,
        target: Address,
        stride: u64,
    },
}

pub(crate) enum Operation {
    Transfer(Transfer),
    CopyBuffer { buffers: [vk::Buffer; 2], copies: Span },
    DrawIndirect { indexed: bool, commands: Address, count: u32, stride: u32 },
    DrawIndirectCount { indexed: bool, commands: Address, count: Address, most: u32, stride: u32 },
    DrawFeedback { counter: Address, stride: u32, instances: u32 },
    Dispatch([u32; 3]),
    DispatchIndirect(Address),
    Clear(vk::ClearAttachment, vk::ClearRect),
    BeginQuery { slot: QuerySlot, stream: u32, precise: bool },
    EndQuery { slot: QuerySlot, stream: u32 },
    Timestamp(QuerySlot),
    BeginFeedback(Box<FeedbackBuffers>),
    EndFeedback { count: u32, counters: Address },
    BeginCondition { predicate: Address, is_inverted: bool },
    EndCondition,
    BeginLabel(CString),
    EndLabel,
    InsertLabel(CString),
}

impl Operation {
    /// Whether it is invalid with no pipeline bound.
    pub(super) fn needs_pipeline(&self) -> bool {
        use Operation::*;
        matches!(self, DrawIndirect { .. } | DrawIndirectCount { .. } | DrawFeedback { .. })
            || matches!(self, Dispatch(_) | DispatchIndirect(_) | BeginFeedback(_) | EndFeedback { .. })
    }

    /// # Safety
    /// `buffer` is recording, the operation is valid at this point in it, and its batch holds all that that names.
    pub(super) unsafe fn record(&self, device: &Device, buffer: vk::CommandBuffer, buffer_copies: &[vk::BufferCopy]) {
        let (raw, extensions) = (&device.raw, &device.extensions);
        let (feedback, conditional) = (&extensions.feedback, &extensions.conditional);
        let words = |(counters, start): Address| {
            ([counters; MAX_FEEDBACK_BUFFERS], [0, 4, 8, 12].map(|offset: u64| start + offset))
        };
        // SAFETY: the caller's promise. An operation of an extension is listed only if the device has it.
        unsafe {
            match *self {
                Self::Transfer(ref transfer) => transfer.record(raw, buffer),
                Self::CopyBuffer { buffers: [source, target], copies } => {
                    raw.cmd_copy_buffer(buffer, source, target, &buffer_copies[copies.range()]);
                }
                Self::DrawIndirect { indexed: false, commands, count, stride } => {
                    raw.cmd_draw_indirect(buffer, commands.0, commands.1, count, stride);
                }
                Self::DrawIndirect { indexed: true, commands, count, stride } => {
                    raw.cmd_draw_indexed_indirect(buffer, commands.0, commands.1, count, stride);
                }
                Self::DrawIndirectCount { indexed: false, commands, count, most, stride } => {
                    raw.cmd_draw_indirect_count(buffer, commands.0, commands.1, count.0, count.1, most, stride);
                }
                Self::DrawIndirectCount { indexed: true, commands, count, most, stride } => {
                    raw.cmd_draw_indexed_indirect_count(buffer, commands.0, commands.1, count.0, count.1, most, stride);
                }
                Self::DrawFeedback { counter, stride, instances } => {
                    (feedback.cmd_draw_indirect_byte_count_ext)(buffer, instances, 0, counter.0, counter.1, 0, stride);
                }
                Self::Dispatch([x, y, z]) => raw.cmd_dispatch(buffer, x, y, z),
                Self::DispatchIndirect((groups, offset)) => raw.cmd_dispatch_indirect(buffer, groups, offset),
                Self::Clear(attachment, rect) => raw.cmd_clear_attachments(buffer, &[attachment], &[rect]),
                Self::BeginQuery { slot, stream, precise } => {
                    let flags = if precise { vk::QueryControlFlags::PRECISE } else { vk::QueryControlFlags::empty() };
                    match stream {
                        0 => raw.cmd_begin_query(buffer, slot.pool, slot.index, flags),
                        _ => (feedback.cmd_begin_query_indexed_ext)(buffer, slot.pool, slot.index, flags, stream),
                    }
                }
                Self::EndQuery { slot, stream: 0 } => raw.cmd_end_query(buffer, slot.pool, slot.index),
                Self::EndQuery { slot, stream } => {
                    (feedback.cmd_end_query_indexed_ext)(buffer, slot.pool, slot.index, stream);
                }
                Self::Timestamp(slot) => {
                    raw.cmd_write_timestamp(buffer, vk::PipelineStageFlags::BOTTOM_OF_PIPE, slot.pool, slot.index);
                }
                Self::BeginFeedback(ref buffers) => {
                    let FeedbackBuffers { count, ranges, counters } = **buffers;
                    let (handles, starts) = (ranges.map(|((handle, _), _)| handle), ranges.map(|((_, at), _)| at));
                    let (sizes, (counters, offsets)) = (ranges.map(|(_, size)| size), words(counters));
                    let bind = feedback.cmd_bind_transform_feedback_buffers_ext;
                    bind(buffer, 0, count, handles.as_ptr(), starts.as_ptr(), sizes.as_ptr());
                    (feedback.cmd_begin_transform_feedback_ext)(buffer, 0, count, counters.as_ptr(), offsets.as_ptr());
                }
                Self::EndFeedback { count, counters } => {
                    let (counters, offsets) = words(counters);
                    (feedback.cmd_end_transform_feedback_ext)(buffer, 0, count, counters.as_ptr(), offsets.as_ptr());
                }
                Self::BeginCondition { predicate, is_inverted } => {
                    let flags = vk::ConditionalRenderingFlagsEXT::from_raw(is_inverted.into());
                    let info = vk::ConditionalRenderingBeginInfoEXT::default().buffer(predicate.0).offset(predicate.1);
                    (conditional.cmd_begin_conditional_rendering_ext)(buffer, &info.flags(flags));
                }
                Self::EndCondition => (conditional.cmd_end_conditional_rendering_ext)(buffer),
                Self::BeginLabel(ref text) => {
                    extensions
                        .debug
                        .cmd_begin_debug_utils_label(buffer, &vk::DebugUtilsLabelEXT::default().label_name(text));
                }
                Self::EndLabel => extensions.debug.cmd_end_debug_utils_label(buffer),
                Self::InsertLabel(ref text) => {
                    extensions
                        .debug
                        .cmd_insert_debug_utils_label(buffer, &vk::DebugUtilsLabelEXT::default().label_name(text));
                }
            }
        }
    }
}

impl Transfer {
    /// # Safety
    /// As for [`Operation::record`].
    unsafe fn record(&self, raw: &ash::Device, buffer: vk::CommandBuffer) {
        // SAFETY: the caller's promise. A clear value is of the kind that its aspects call for.
        unsafe {
            match *self {
                Self::FillBuffer { range: ((target, offset), size), word } => {
                    raw.cmd_fill_buffer(buffer, target, offset, size, word);
                }
                Self::Upload(from, to, copy) => raw.cmd_copy_buffer_to_image(buffer, from, to.0, to.1, &[copy]),
                Self::Download(from, to, ref copies) => {
                    raw.cmd_copy_image_to_buffer(buffer, from.0, from.1, to, copies)
                }
                Self::CopyImage([from, to], ref copies) => {
                    raw.cmd_copy_image(buffer, from.0, from.1, to.0, to.1, copies)
                }
                Self::Blit([from, to], blit, filter) => {
                    raw.cmd_blit_image(buffer, from.0, from.1, to.0, to.1, &[blit], filter);
                }
                Self::Resolve([from, to], resolve) => {
                    raw.cmd_resolve_image(buffer, from.0, from.1, to.0, to.1, &[resolve])
                }
                Self::ClearImage((image, layout), range, value) => match range.aspect_mask {
                    vk::ImageAspectFlags::COLOR => {
                        raw.cmd_clear_color_image(buffer, image, layout, &value.color, &[range])
                    }
                    _ => raw.cmd_clear_depth_stencil_image(buffer, image, layout, &value.depth_stencil, &[range]),
                },
                Self::ResetQueries(pool, count) => raw.cmd_reset_query_pool(buffer, pool, 0, count),
                Self::CopyQueries { first, count, target: (target, offset), stride } => {
                    let flags = vk::QueryResultFlags::TYPE_64 | vk::QueryResultFlags::WAIT;
                    raw.cmd_copy_query_pool_results(
                        buffer,
                        first.pool,
                        first.index,
                        count,
                        target,
                        offset,
                        stride,
                        flags,
                    );
                }
            }
        }
    }
}

/// The arguments of `vkCmdBeginRendering`.
pub(crate) struct Rendering {
    pub area: vk::Rect2D,
    pub layers: u32,
    pub view_mask: u32,
    /// Present if attachments of one sample are rendered to with this many.
    pub implicit_samples: Option<vk::SampleCountFlags>,
    pub colors: SmallVec<[vk::RenderingAttachmentInfo<'static>; 2]>,
    pub depth: Option<vk::RenderingAttachmentInfo<'static>>,
    pub stencil: Option<vk::RenderingAttachmentInfo<'static>>,
}

impl Rendering {
    /// # Safety
    /// As for [`Operation::record`].
    pub(super) unsafe fn begin(&self, device: &Device, buffer: vk::CommandBuffer) {
        let mut info =
            vk::RenderingInfo::default().render_area(self.area).layer_count(self.layers).view_mask(self.view_mask);
        let mut implicit = self.implicit_samples.map(|samples| {
            vk::MultisampledRenderToSingleSampledInfoEXT::default()
                .multisampled_render_to_single_sampled_enable(true)
                .rasterization_samples(samples)
        });
        if let Some(implicit) = &mut implicit {
            info = info.push_next(implicit);
        }
        if let Some(depth) = &self.depth {
            info = info.depth_attachment(depth);
        }
        if let Some(stencil) = &self.stencil {
            info = info.stencil_attachment(stencil);
        }
        // SAFETY: the caller's promise.
        unsafe { device.raw.cmd_begin_rendering(buffer, &info.color_attachments(&self.colors)) };
    }
}
