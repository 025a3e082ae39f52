//! Listing a draw.

use ash::vk;

use super::{DrawState, Feedback, MAX_FEEDBACK_BUFFERS};
use crate::command::Operation;
use crate::error::require;
use crate::{BufferRange, Error, Feature, Result, Stream};

/// What to draw.
#[derive(Debug, Clone, Copy)]
pub enum Draw<'a> {
    Arrays {
        first: u32,
        count: u32,
        first_instance: u32,
        instances: u32,
    },
    /// Indices past the end of the index buffer are left out.
    Indexed {
        first: u32,
        count: u32,
        base_vertex: i32,
        first_instance: u32,
        instances: u32,
    },
    /// `count` commands, or with `count_buffer` as many as its first word says, up to `count`.
    Indirect {
        indexed: bool,
        commands: &'a BufferRange,
        count: u32,
        stride: u32,
        count_buffer: Option<&'a BufferRange>,
    },
    /// As many vertices of `stride` bytes as `feedback` captured in one of its ranges.
    Feedback {
        feedback: &'a Feedback,
        index: usize,
        stride: u32,
        instances: u32,
    },
}

impl Draw<'_> {
    /// One instance of the first `count` vertices.
    pub fn vertices(count: u32) -> Self {
        Self::Arrays { first: 0, count, first_instance: 0, instances: 1 }
    }

    #[inline]
    pub(super) fn is_direct(&self) -> bool {
        matches!(self, Self::Arrays { .. } | Self::Indexed { .. })
    }
}

/// The base-two logarithm of an index's size.
#[inline]
pub(super) fn index_shift(index_type: vk::IndexType) -> u32 {
    match index_type {
        vk::IndexType::UINT32 => 2,
        vk::IndexType::UINT16 => 1,
        _ => 0,
    }
}

fn command_size(indexed: bool) -> u32 {
    (if indexed { size_of::<vk::DrawIndexedIndirectCommand>() } else { size_of::<vk::DrawIndirectCommand>() }) as u32
}

impl Stream {
    /// Draws. If the state is as the last draw left it, this appends to a list and does nothing else.
    #[inline]
    pub fn draw(&mut self, state: &mut DrawState, draw: Draw<'_>) -> Result<()> {
        self.keep_to_budget()?;
        let (indexed, range, instancing) = match draw {
            Draw::Arrays { first, count, first_instance, instances } => {
                (false, (first, count, 0), (instances, first_instance))
            }
            Draw::Indexed { first, count, base_vertex, first_instance, instances } => {
                let indices = state.indices.as_ref().ok_or(Error::Invalid("there is no index buffer"))?;
                let available = (indices.size >> index_shift(state.index_type)).saturating_sub(first.into());
                (true, (first, u64::from(count).min(available) as u32, base_vertex), (instances, first_instance))
            }
            _ => return self.draw_indirect(state, draw),
        };
        let (first, index_count, vertex_offset) = range;
        if indexed && index_count == 0 {
            return Ok(());
        }
        if !state.changed.is_empty() || self.bound.state_id != state.id || self.bound.has_moved {
            self.prepare_draw(state, &draw)?;
        }
        self.load.commands += 1;
        let first_index = if indexed { first.wrapping_add(self.bound.first_index) } else { first };
        let draw = vk::MultiDrawIndexedInfoEXT { first_index, index_count, vertex_offset };
        self.pass_commands.push_draw(indexed, draw, instancing, self.bound.merges_draws);
        Ok(())
    }

    fn draw_indirect(&mut self, state: &mut DrawState, draw: Draw<'_>) -> Result<()> {
        match draw {
            Draw::Indirect { count: 0, .. } | Draw::Arrays { .. } | Draw::Indexed { .. } => return Ok(()),
            Draw::Indirect { indexed, commands, count, stride, count_buffer } => {
                let size = command_size(indexed);
                require(
                    !indexed || state.indices.as_ref().is_some_and(|range| range.size > 0),
                    "there is no index buffer",
                )?;
                let is_inside = u64::from(count - 1) * u64::from(stride) + u64::from(size) <= commands.size;
                require(
                    is_inside && (commands.offset | u64::from(stride)) % 4 == 0,
                    "the draw commands are out of place",
                )?;
                let is_usable = |range: &BufferRange| {
                    range.size >= 4
                        && range.offset.is_multiple_of(4)
                        && stride >= size
                        && self.device.has(Feature::DrawIndirectCount)
                };
                require(count_buffer.is_none_or(is_usable), "the draw count cannot be read")?;

                self.prepare_draw(state, &draw)?;
                let (list, [commands, count_at]) = (&mut self.pass_commands, self.bound.arguments);
                if count_buffer.is_some() {
                    list.push_operation(Operation::DrawIndirectCount {
                        indexed,
                        commands,
                        count: count_at,
                        most: count,
                        stride,
                    });
                } else if self.device.has(Feature::MultiDrawIndirect) && stride >= size {
                    list.push_operation(Operation::DrawIndirect { indexed, commands, count, stride });
                } else {
                    for index in 0..u64::from(count) {
                        let commands = (commands.0, commands.1 + index * u64::from(stride));
                        list.push_operation(Operation::DrawIndirect { indexed, commands, count: 1, stride: size });
                    }
                }
            }
            Draw::Feedback { index, stride, instances, .. } => {
                require(index < MAX_FEEDBACK_BUFFERS && stride > 0, "the feedback has no such vertices")?;
                require(self.device.has(Feature::FeedbackDraw), "the device cannot draw from feedback")?;
                self.prepare_draw(state, &draw)?;
                self.pass_commands.push_operation(Operation::DrawFeedback {
                    counter: self.bound.arguments[0],
                    stride,
                    instances,
                });
            }
        }
        self.load.commands += 1;
        Ok(())
    }
}
