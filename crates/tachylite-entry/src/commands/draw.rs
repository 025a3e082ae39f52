//! Drawing and dispatching.

use tachylite_gl::draw::{DrawCall, DrawRange, IndexType, Primitive, Vertices};
use tachylite_gl::{Name, Result, error, host, require};

use super::Commands;
use crate::pointer::{ClientArrays, In, List};

impl Commands<'_> {
    /// Every drawing command comes through here.
    #[inline]
    pub(crate) fn draw(&mut self, call: &DrawCall) -> Result {
        if self.compatibility.is_some() { self.draw_compatibly(call) } else { self.gl.draw(call) }
    }

    #[inline]
    fn draw_vertices(&mut self, mode: Primitive, index_type: Option<IndexType>, vertices: Vertices) -> Result {
        self.draw(&DrawCall { mode, index_type, vertices, memory: &ClientArrays })
    }

    fn draw_ranges(
        &mut self,
        mode: Primitive,
        index_type: Option<IndexType>,
        ranges: impl Iterator<Item = Result<DrawRange>>,
    ) -> Result {
        let ranges = &ranges.collect::<Result<Vec<_>>>()?;
        self.draw_vertices(mode, index_type, Vertices::Direct { ranges, instances: 1, base_instance: 0 })
    }
}

fn not_negative(value: i32, what: &str) -> Result<u32> {
    value.try_into().map_err(|_| error!(InvalidValue, "a {what} is {value}, which is negative"))
}

/// Arrays.
impl Commands<'_> {
    pub(crate) fn glDrawArrays(&mut self, mode: Primitive, first: usize, count: u32) -> Result {
        self.glDrawArraysInstancedBaseInstance(mode, first, count, 1, 0)
    }

    pub(crate) fn glDrawArraysInstanced(
        &mut self,
        mode: Primitive,
        first: usize,
        count: u32,
        instances: u32,
    ) -> Result {
        self.glDrawArraysInstancedBaseInstance(mode, first, count, instances, 0)
    }

    pub(crate) fn glDrawArraysInstancedBaseInstance(
        &mut self,
        mode: Primitive,
        first: usize,
        count: u32,
        instances: u32,
        base_instance: u32,
    ) -> Result {
        let ranges = &[DrawRange { start: first, count, base_vertex: 0 }];
        self.draw_vertices(mode, None, Vertices::Direct { ranges, instances, base_instance })
    }

    pub(crate) fn glMultiDrawArrays(
        &mut self,
        mode: Primitive,
        firsts: List<i32>,
        counts: List<i32>,
        _draws: i32,
    ) -> Result {
        let range = |(&first, &count)| {
            Ok(DrawRange {
                start: not_negative(first, "first vertex")? as usize,
                count: not_negative(count, "count")?,
                base_vertex: 0,
            })
        };
        self.draw_ranges(mode, None, firsts.iter().zip(counts.iter()).map(range))
    }
}

/// Elements.
impl Commands<'_> {
    pub(crate) fn glDrawElements(&mut self, mode: Primitive, count: u32, ty: IndexType, indices: In<u8>) -> Result {
        self.glDrawElementsInstancedBaseVertexBaseInstance(mode, count, ty, indices, 1, 0, 0)
    }

    pub(crate) fn glDrawElementsBaseVertex(
        &mut self,
        mode: Primitive,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        base_vertex: i32,
    ) -> Result {
        self.glDrawElementsInstancedBaseVertexBaseInstance(mode, count, ty, indices, 1, base_vertex, 0)
    }

    pub(crate) fn glDrawElementsInstanced(
        &mut self,
        mode: Primitive,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        instances: u32,
    ) -> Result {
        self.glDrawElementsInstancedBaseVertexBaseInstance(mode, count, ty, indices, instances, 0, 0)
    }

    pub(crate) fn glDrawElementsInstancedBaseVertex(
        &mut self,
        mode: Primitive,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        instances: u32,
        base_vertex: i32,
    ) -> Result {
        self.glDrawElementsInstancedBaseVertexBaseInstance(mode, count, ty, indices, instances, base_vertex, 0)
    }

    pub(crate) fn glDrawElementsInstancedBaseInstance(
        &mut self,
        mode: Primitive,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        instances: u32,
        base_instance: u32,
    ) -> Result {
        self.glDrawElementsInstancedBaseVertexBaseInstance(mode, count, ty, indices, instances, 0, base_instance)
    }

    pub(crate) fn glDrawElementsInstancedBaseVertexBaseInstance(
        &mut self,
        mode: Primitive,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        instances: u32,
        base_vertex: i32,
        base_instance: u32,
    ) -> Result {
        let ranges = &[DrawRange { start: indices.address(), count, base_vertex }];
        self.draw_vertices(mode, Some(ty), Vertices::Direct { ranges, instances, base_instance })
    }

    pub(crate) fn glDrawRangeElements(
        &mut self,
        mode: Primitive,
        start: u32,
        end: u32,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
    ) -> Result {
        self.glDrawRangeElementsBaseVertex(mode, start, end, count, ty, indices, 0)
    }

    /// The range is only checked: programs often give one that their indices leave.
    pub(crate) fn glDrawRangeElementsBaseVertex(
        &mut self,
        mode: Primitive,
        start: u32,
        end: u32,
        count: u32,
        ty: IndexType,
        indices: In<u8>,
        base_vertex: i32,
    ) -> Result {
        require!(start <= end, InvalidValue, "the range of indices ends at {end}, before its start at {start}");
        self.glDrawElementsBaseVertex(mode, count, ty, indices, base_vertex)
    }

    pub(crate) fn glMultiDrawElements(
        &mut self,
        mode: Primitive,
        counts: List<i32>,
        ty: IndexType,
        indices: List<*mut u8>,
        draws: i32,
    ) -> Result {
        let base_vertices = host::zeroed(counts.len())?.into();
        self.glMultiDrawElementsBaseVertex(mode, counts, ty, indices, draws, base_vertices)
    }

    pub(crate) fn glMultiDrawElementsBaseVertex(
        &mut self,
        mode: Primitive,
        counts: List<i32>,
        ty: IndexType,
        indices: List<*mut u8>,
        _draws: i32,
        base_vertices: List<i32>,
    ) -> Result {
        let range = |index: usize| {
            let count = not_negative(counts[index], "count")?;
            Ok(DrawRange { start: indices[index].expose_provenance(), count, base_vertex: base_vertices[index] })
        };
        self.draw_ranges(mode, Some(ty), (0..counts.len()).map(range))
    }
}

fn indirect(commands: In<u8>, count: u32, stride: u32, count_offset: Option<usize>) -> Vertices<'static> {
    Vertices::Indirect { offset: commands.address(), count, stride, count_offset }
}

/// Draws whose arguments come from buffers.
impl Commands<'_> {
    pub(crate) fn glDrawArraysIndirect(&mut self, mode: Primitive, command: In<u8>) -> Result {
        self.glMultiDrawArraysIndirect(mode, command, 1, 0)
    }

    pub(crate) fn glDrawElementsIndirect(&mut self, mode: Primitive, ty: IndexType, command: In<u8>) -> Result {
        self.glMultiDrawElementsIndirect(mode, ty, command, 1, 0)
    }

    pub(crate) fn glMultiDrawArraysIndirect(
        &mut self,
        mode: Primitive,
        commands: In<u8>,
        count: u32,
        stride: u32,
    ) -> Result {
        self.draw_vertices(mode, None, indirect(commands, count, stride, None))
    }

    pub(crate) fn glMultiDrawElementsIndirect(
        &mut self,
        mode: Primitive,
        ty: IndexType,
        commands: In<u8>,
        count: u32,
        stride: u32,
    ) -> Result {
        self.draw_vertices(mode, Some(ty), indirect(commands, count, stride, None))
    }

    pub(crate) fn glMultiDrawArraysIndirectCount(
        &mut self,
        mode: Primitive,
        commands: In<u8>,
        count_offset: isize,
        most: u32,
        stride: u32,
    ) -> Result {
        self.draw_vertices(mode, None, indirect(commands, most, stride, Some(count_offset.cast_unsigned())))
    }

    pub(crate) fn glMultiDrawElementsIndirectCount(
        &mut self,
        mode: Primitive,
        ty: IndexType,
        commands: In<u8>,
        count_offset: isize,
        most: u32,
        stride: u32,
    ) -> Result {
        self.draw_vertices(mode, Some(ty), indirect(commands, most, stride, Some(count_offset.cast_unsigned())))
    }

    pub(crate) fn glDrawTransformFeedback(&mut self, mode: Primitive, name: Name) -> Result {
        self.glDrawTransformFeedbackStreamInstanced(mode, name, 0, 1)
    }

    pub(crate) fn glDrawTransformFeedbackStream(&mut self, mode: Primitive, name: Name, stream: u32) -> Result {
        self.glDrawTransformFeedbackStreamInstanced(mode, name, stream, 1)
    }

    pub(crate) fn glDrawTransformFeedbackInstanced(&mut self, mode: Primitive, name: Name, instances: u32) -> Result {
        self.glDrawTransformFeedbackStreamInstanced(mode, name, 0, instances)
    }

    pub(crate) fn glDrawTransformFeedbackStreamInstanced(
        &mut self,
        mode: Primitive,
        name: Name,
        stream: u32,
        instances: u32,
    ) -> Result {
        self.draw_vertices(mode, None, Vertices::Feedback { name, stream, instances })
    }
}

/// Dispatches and barriers.
impl Commands<'_> {
    pub(crate) fn glDispatchCompute(&mut self, x: u32, y: u32, z: u32) -> Result {
        self.gl.dispatch([x, y, z])
    }

    pub(crate) fn glDispatchComputeIndirect(&mut self, offset: usize) -> Result {
        require!(!self.is_recording(), InvalidOperation, "a display list cannot hold an indirect dispatch");
        self.gl.dispatch_indirect(offset)
    }

    pub(crate) fn glMemoryBarrier(&mut self, bits: u32) -> Result {
        self.gl.memory_barrier(bits, false)
    }

    pub(crate) fn glMemoryBarrierByRegion(&mut self, bits: u32) -> Result {
        self.gl.memory_barrier(bits, true)
    }

    pub(crate) fn glTextureBarrier(&mut self) -> Result {
        self.gl.texture_barrier()
    }

    pub(crate) fn glBlendBarrier(&mut self) -> Result {
        self.gl.destination_barrier()
    }

    pub(crate) fn glFramebufferFetchBarrierEXT(&mut self) -> Result {
        self.gl.destination_barrier()
    }

    pub(crate) fn glTextureBarrierNV(&mut self) -> Result {
        self.gl.texture_barrier()
    }
}

/// IBM_multimode_draw_arrays.
impl Commands<'_> {
    pub(crate) fn glMultiModeDrawArraysIBM(
        &mut self,
        modes: In<u32>,
        firsts: In<i32>,
        counts: In<i32>,
        draws: usize,
        stride: usize,
    ) -> Result {
        let (firsts, counts, modes) = (firsts.list(draws)?, counts.list(draws)?, strided_modes(modes, draws, stride)?);
        (0..draws).filter(|&draw| counts[draw] > 0).try_for_each(|draw| {
            self.glDrawArrays(
                modes[draw],
                not_negative(firsts[draw], "first vertex")? as _,
                counts[draw].cast_unsigned(),
            )
        })
    }

    pub(crate) fn glMultiModeDrawElementsIBM(
        &mut self,
        modes: In<u32>,
        counts: In<i32>,
        ty: IndexType,
        indices: In<*mut u8>,
        draws: usize,
        stride: usize,
    ) -> Result {
        let (counts, indices, modes) =
            (counts.list(draws)?, indices.list(draws)?, strided_modes(modes, draws, stride)?);
        (0..draws).filter(|&draw| counts[draw] > 0).try_for_each(|draw| {
            let range = DrawRange {
                start: indices[draw].expose_provenance(),
                count: counts[draw].cast_unsigned(),
                base_vertex: 0,
            };
            self.draw_ranges(modes[draw], Some(ty), [Ok(range)].into_iter())
        })
    }
}

/// Modes that lie `stride` bytes apart.
fn strided_modes(modes: In<u32>, draws: usize, stride: usize) -> Result<Vec<Primitive>> {
    let bytes = modes.into_bytes();
    let bytes = bytes.list(draws.checked_sub(1).map_or(0, |last| last * stride + 4))?;
    let mode = |draw: usize| u32::from_ne_bytes(std::array::from_fn(|byte| bytes[draw * stride + byte]));
    (0..draws).map(mode).map(crate::decode::member).collect()
}
