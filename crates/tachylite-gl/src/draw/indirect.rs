//! Draws whose arguments are in memory (section 10.3.11). The device reads them, unless the host has work to do for each.

use tachylite_vulkan::{self as vulkan, BufferRange, Feature, SlowPaths};

use super::submit::Instances;
use super::{DrawCall, DrawRange, Vertices, validate};
use crate::buffer::BufferTarget;
use crate::draw_state::Graphics;
use crate::transform_feedback::Progress;
use crate::{Gl, Name, Result, host};

/// One draw of any call, with its arguments on the host.
#[derive(Clone, Copy, Debug)]
pub struct DirectDraw {
    pub range: DrawRange,
    pub instances: u32,
    pub base_instance: u32,
}

/// Where an indirect call's commands are.
pub(super) struct Commands {
    /// Absent for client memory, at `address`.
    range: Option<BufferRange>,
    address: usize,
    bytes: usize,
    count: u32,
    stride: u32,
    count_buffer: Option<BufferRange>,
}

impl Commands {
    /// Checks the ranges that the call reads. `None` if it has no command.
    pub fn locate(gl: &Gl, call: &DrawCall) -> Result<Option<Self>> {
        let Vertices::Indirect { offset, count, stride, count_offset } = call.vertices else { return Ok(None) };
        let size = if call.index_type.is_some() { 20 } else { 16 };
        let stride = if stride == 0 { size } else { stride };
        let bytes = count.checked_sub(1).map_or(0, |last| last as usize * stride as usize + size as usize);
        let buffer = gl.buffer_at(BufferTarget::DrawIndirect);
        let range = buffer.map(|buffer| buffer.borrow().usable_range(offset, bytes)).transpose()?.flatten();
        let count_buffer = match count_offset {
            Some(offset) => {
                gl.bound_buffer(BufferTarget::DrawIndirect)?;
                gl.bound_buffer(BufferTarget::Parameter)?.borrow().usable_range(offset, 4)?
            }
            None => None,
        };
        Ok((count > 0).then_some(Self { range, address: offset, bytes, count, stride, count_buffer }))
    }

    fn suit(&self, device: &vulkan::Device) -> bool {
        let is_overlapping = self.count > 1 && (self.stride as usize * self.count as usize) < self.bytes;
        (self.count == 1 || device.has(Feature::MultiDrawIndirect))
            && self.count <= device.capabilities().limits.max_draw_indirect_count
            && device.has(Feature::DrawParameters)
            && !is_overlapping
            && (self.count_buffer.is_none() || (device.has(Feature::DrawIndirectCount) && self.count > 1))
    }

    fn read(&self, gl: &mut Gl, call: &DrawCall) -> Result<Vec<DirectDraw>> {
        let mut read = |range: &BufferRange| {
            gl.stream.note_slow_path(SlowPaths::COMMANDS_ON_HOST);
            gl.stream.read_buffer_with(range.buffer(), range.offset(), range.size() as usize, host::copied)?
        };
        let count = match &self.count_buffer {
            Some(range) => self.count.min(bytemuck::pod_read_unaligned(&read(range)?)),
            None => self.count,
        };
        let bytes = match &self.range {
            Some(range) => read(range)?,
            None => host::copied(call.memory.bytes(self.address, self.bytes)?)?,
        };
        host::collected((0..count as usize).map(|command| {
            let word = |index: usize| -> u32 {
                bytemuck::pod_read_unaligned(&bytes[command * self.stride as usize + 4 * index..][..4])
            };
            let (start, base_vertex, base_instance) = match call.index_type {
                Some(index_type) => (word(2) as usize * index_type.bytes(), word(3).cast_signed(), word(4)),
                None => (word(2) as usize, 0, word(3)),
            };
            DirectDraw { range: DrawRange { start, count: word(0), base_vertex }, instances: word(1), base_instance }
        }))
    }
}

impl Graphics {
    pub fn draw_indirect(&mut self, gl: &mut Gl, call: &DrawCall) -> Result {
        let Some(commands) = Commands::locate(gl, call)? else { return Ok(()) };
        if let (Some(range), true) = (&commands.range, commands.suit(gl.stream.device()))
            && self.prepare_unseen_draw(gl, call)?
        {
            let (count, stride, count_buffer) = (commands.count, commands.stride, commands.count_buffer.as_ref());
            let draw = vulkan::Draw::Indirect {
                indexed: call.index_type.is_some(),
                commands: range,
                count,
                stride,
                count_buffer,
            };
            return Ok(gl.stream.draw(&mut self.resources.state, draw)?);
        }
        (0..).zip(commands.read(gl, call)?).try_for_each(|(draw_id, DirectDraw { range, instances, base_instance })| {
            self.draw_range(gl, call, range, Instances { base: base_instance, count: instances }, draw_id)
        })
    }
}

impl Gl<'_> {
    /// Checks a call, and lists its draws. It waits for any arguments that the device has yet to write.
    pub fn direct_draws(&mut self, call: &DrawCall) -> Result<Vec<DirectDraw>> {
        let nothing = Vertices::Direct { ranges: &[], instances: 1, base_instance: 0 };
        validate::check_arguments(self, call)?;
        self.draw(&DrawCall { vertices: nothing, ..*call })?;
        self.with_graphics(|graphics, gl| validate::check_sources(gl, call, &graphics.indices))?;
        match call.vertices {
            Vertices::Direct { ranges, instances, base_instance } => {
                host::collected(ranges.iter().map(|&range| DirectDraw { range, instances, base_instance }))
            }
            Vertices::Indirect { .. } => {
                Commands::locate(self, call)?.map_or(Ok(Vec::new()), |all| all.read(self, call))
            }
            Vertices::Feedback { name, stream, instances } => {
                Ok(vec![DirectDraw { range: self.captured_range(name, stream)?, instances, base_instance: 0 }])
            }
        }
    }

    /// The vertices that a transform feedback object last captured from a stream. It waits for the device to count them.
    pub(super) fn captured_range(&mut self, name: Name, stream: u32) -> Result<DrawRange> {
        let count = match self.captured_vertices(name, stream)? {
            None => 0,
            Some((Progress::Stored(free), ..)) => free[stream as usize].start,
            Some((Progress::OnDevice(feedback), index, stride)) => {
                self.stream.feedback_bytes(&feedback, index)? / stride
            }
        };
        Ok(DrawRange { start: 0, count, base_vertex: 0 })
    }
}
