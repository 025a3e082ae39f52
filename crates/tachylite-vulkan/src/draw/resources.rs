//! Finding where the buffers and images of a draw are now, and adding them to the open pass.

use std::ops::Range;
use std::sync::Arc;

use ash::vk;
use smallvec::SmallVec;

use super::bind::Found;
use super::state::{Changed, slot_bit, update};
use super::submit::index_shift;
use super::{Condition, Draw, DrawState};
use crate::command::Address;
use crate::error::require;
use crate::pass::{Conflict, Predicate};
use crate::resource::Roles;
use crate::track::Access;
use crate::{BufferRange, Layout, Result, Stream, VertexInput, format};

/// Up to this size, copying all of a binding costs less than working out which part a draw reads.
const COPIED_WHOLE: u64 = 1 << 10;

/// The vertices and instances that a draw reads.
struct Reach {
    vertices: Range<u64>,
    instances: Range<u64>,
}

/// Without `robustBufferAccess2`, a device may take a vertex to be outside its binding unless a whole stride is inside. The
/// last of an interleaved array has less, so its binding is made longer by bytes that are never read.
fn in_whole_vertices(input: &VertexInput, size: u64, slack: u64) -> u64 {
    let (stride, needed) = (u64::from(input.stride), format::block(input.format, vk::ImageAspectFlags::COLOR).bytes);
    if (1..=slack).contains(&stride) && size % stride >= needed.into() { size.next_multiple_of(stride) } else { size }
}

impl Reach {
    /// The bytes of a binding that hold them.
    fn within(&self, input: &VertexInput, range: &BufferRange) -> Range<u64> {
        let Range { start, end } = match input.divisor {
            0 => self.vertices.clone(),
            divisor => {
                self.instances.start
                    ..self.instances.start + (self.instances.end - self.instances.start).div_ceil(divisor.into())
            }
        };
        let (stride, size) =
            (u64::from(input.stride), u64::from(format::block(input.format, vk::ImageAspectFlags::COLOR).bytes));
        let end = (end.saturating_sub(1) * stride + size).min(range.size);
        range.offset + (start * stride).min(end - 1)..range.offset + end
    }
}

/// The least of some indices, and one more than the greatest.
fn index_bounds(bytes: &[u8], index_type: vk::IndexType, restarts: bool) -> Range<u64> {
    fn bounds<const N: usize>(bytes: &[u8], restarts: bool, widen: impl Fn([u8; N]) -> u32) -> Range<u64> {
        let indices =
            bytes.as_chunks().0.iter().filter(|&&index| !restarts || index != [u8::MAX; N]).map(|&index| widen(index));
        let (least, greatest) =
            indices.fold((u32::MAX, 0), |(least, greatest), index| (least.min(index), greatest.max(index)));
        least.min(greatest).into()..u64::from(greatest) + 1
    }
    match index_type {
        vk::IndexType::UINT32 => bounds(bytes, restarts, u32::from_ne_bytes),
        vk::IndexType::UINT16 => bounds(bytes, restarts, |index| u16::from_ne_bytes(index).into()),
        _ => bounds(bytes, restarts, |[index]| index.into()),
    }
}

/// The bytes of the indices that a direct draw reads.
fn index_bytes(indices: &BufferRange, index_type: vk::IndexType, first: u32, count: u32) -> Range<u64> {
    let place = |index: u64| indices.offset + (index << index_shift(index_type)).min(indices.size);
    place(first.into())..place(u64::from(first) + u64::from(count))
}

impl Stream {
    /// May end the pass, or move a buffer that it has already found. The caller then starts over.
    #[inline]
    pub(super) fn find_resources(
        &mut self,
        state: &DrawState,
        layout: &Layout,
        draw: &Draw<'_>,
        changed: Changed,
        found: &mut Found,
    ) -> Result<()> {
        let has_moved = std::mem::take(&mut self.bound.has_moved);
        let needs = |part: Changed| has_moved || changed.contains(part);
        if needs(Changed::DESCRIPTORS) {
            let is_new = changed.contains(Changed::LAYOUT);
            if is_new {
                self.bound.descriptors.resize(layout.slots.len(), Default::default());
            }
            for (index, (descriptor, slot)) in state.descriptors.iter().zip(&layout.slots).enumerate() {
                if is_new || state.changed_slots & slot_bit(index) != 0 || (has_moved && !slot.is_image()) {
                    let data = self.find_descriptor(descriptor, slot, &mut found.conflict)?;
                    found.descriptors |= update(&mut self.bound.descriptors[index], data) || is_new;
                }
            }
        }
        let is_padded = self.device.allocator.buffer_slack() > 0;
        if needs(Changed::VERTEX_BUFFERS) || (is_padded && needs(Changed::VERTEX_INPUTS)) {
            found.vertex_buffers = changed.is_all();
            self.find_vertices(state, draw, found)?;
        }
        if needs(Changed::INDEX_BUFFER) || !draw.is_direct() {
            found.indices = changed.contains(Changed::INDEX_TYPE);
            self.find_indices(state, draw, found)?;
        }
        if !draw.is_direct() {
            self.find_arguments(draw, &mut found.conflict)?;
        }
        if needs(Changed::CONDITION) {
            let condition =
                state.condition.as_ref().map(|condition| self.read_condition(condition, &mut found.conflict));
            self.bound.predicate = condition.transpose()?;
        }
        if changed.contains(Changed::FEEDBACK) || state.feedback.is_some() {
            self.find_feedback(state.feedback.as_ref(), found)?;
        }
        Ok(())
    }

    /// Has the open pass read all of a range, and returns where it starts.
    #[inline]
    pub(super) fn read_range(
        &mut self,
        range: &BufferRange,
        size: u64,
        access: Access,
        conflict: &mut Conflict,
    ) -> Result<Address> {
        let bytes = range.offset..range.offset + size;
        match self.read_in_place(&range.buffer, bytes.clone(), access, conflict) {
            Some(address) => Ok(address),
            None => self.read_newest(&range.buffer, range.offset, bytes, access, conflict),
        }
    }

    pub(crate) fn read_condition(&mut self, condition: &Condition, conflict: &mut Conflict) -> Result<Predicate> {
        condition.check(&self.device)?;
        Ok((self.read_range(&condition.predicate, 4, Access::CONDITION, conflict)?, condition.is_inverted))
    }

    fn find_vertices(&mut self, state: &DrawState, draw: &Draw<'_>, found: &mut Found) -> Result<()> {
        if self.bound.vertex_buffers.len() != state.vertex_buffers.len() {
            self.bound.vertex_buffers.resize(state.vertex_buffers.len(), Default::default());
        }
        let slack = self.device.allocator.buffer_slack();
        let (mut reach, mut last) = (None, None::<(&BufferRange, Address)>);
        for (location, range) in state.vertex_buffers.iter().enumerate() {
            let mut binding = match (range.as_ref().filter(|range| range.size > 0), last) {
                // Interleaved attributes lie inside what the first of them has found.
                (Some(range), Some((first, (raw, start)))) if first.contains(range) => {
                    ((raw, start + range.offset - first.offset), range.size)
                }
                (Some(range), _) => {
                    match self.read_in_place(&range.buffer, range.bytes(), Access::VERTICES, &mut found.conflict) {
                        Some(address) => (last.insert((range, address)).1, range.size),
                        None => self.find_newer_vertices(state, location, draw, &mut reach, found)?,
                    }
                }
                (None, _) => {
                    let zeros = self.placeholder_buffer()?.whole();
                    (self.read_range(&zeros, zeros.size, Access::VERTICES, &mut found.conflict)?, zeros.size)
                }
            };
            if slack > 0 && range.as_ref().is_some_and(|range| range.size > 0 && range.buffer.is_in_block()) {
                binding.1 = in_whole_vertices(&state.vertex_inputs[location], binding.1, slack);
            }
            found.vertex_buffers |= update(&mut self.bound.vertex_buffers[location], binding);
        }
        Ok(())
    }

    /// The same for a buffer that the host has written since the pass read it. All its attributes share a snapshot.
    fn find_newer_vertices(
        &mut self,
        state: &DrawState,
        location: usize,
        draw: &Draw<'_>,
        reach: &mut Option<Option<Reach>>,
        found: &mut Found,
    ) -> Result<(Address, u64)> {
        let own = state.vertex_buffers[location].as_ref().expect("the location has a buffer");
        if reach.is_none() && own.size > COPIED_WHOLE {
            *reach = Some(self.reach_of(state, draw)?);
        }
        let reach = reach.as_ref().and_then(Option::as_ref);
        let sharing: SmallVec<[_; 8]> = (state.vertex_inputs.iter().zip(&state.vertex_buffers))
            .filter_map(|(input, range)| Some((input, range.as_ref()?)))
            .filter(|(_, range)| Arc::ptr_eq(&range.buffer, &own.buffer) && range.size > 0)
            .map(|(input, range)| (range.offset, reach.map_or(range.bytes(), |reach| reach.within(input, range))))
            .collect();
        let join = |(offset, bytes): (u64, Range<u64>), (other, more): (u64, Range<u64>)| {
            (offset.min(other), bytes.start.min(more.start)..bytes.end.max(more.end))
        };
        let (offset, bytes) = sharing.into_iter().reduce(join).expect("the location is one of them");
        let size = own.size.min(bytes.end - own.offset);
        let (raw, start) = self.read_newest(&own.buffer, offset, bytes, Access::VERTICES, &mut found.conflict)?;
        found.is_for_one_draw |= reach.is_some();
        Ok(((raw, start + own.offset - offset), size))
    }

    /// Nothing if that would take a wait to find out.
    fn reach_of(&mut self, state: &DrawState, draw: &Draw<'_>) -> Result<Option<Reach>> {
        let span = |first: u32, count: u32| u64::from(first)..u64::from(first) + u64::from(count);
        Ok(match (*draw, &state.indices) {
            (Draw::Arrays { first, count, first_instance, instances }, _) => {
                Some(Reach { vertices: span(first, count), instances: span(first_instance, instances) })
            }
            (Draw::Indexed { first, count, base_vertex, first_instance, instances }, Some(indices)) => {
                let bytes = index_bytes(indices, state.index_type, first, count);
                let bounds = |bytes: &[u8]| index_bounds(bytes, state.index_type, state.assembly.restart);
                let based = |index: u64| index.saturating_add_signed(base_vertex.into());
                self.peek_buffer(&indices.buffer, &bytes, bounds)?.map(|bounds| Reach {
                    vertices: based(bounds.start)..based(bounds.end),
                    instances: span(first_instance, instances),
                })
            }
            _ => None,
        })
    }

    fn find_indices(&mut self, state: &DrawState, draw: &Draw<'_>, found: &mut Found) -> Result<()> {
        let Some(indices) = state.indices.as_ref().filter(|range| range.size > 0) else {
            found.indices = false;
            return Ok(());
        };
        let (shift, conflict) = (index_shift(state.index_type), &mut found.conflict);
        require(indices.offset.trailing_zeros() >= shift, "the index buffer is misaligned")?;
        if let Draw::Indirect { indexed: true, .. } = draw {
            // An alias bounds the indices, and needs no offset, which some drivers ignore in indirect draws.
            let storage = self.storage_to_read(&indices.buffer)?;
            self.use_storage(&storage, indices.bytes(), Roles::READ, Access::INDICES, conflict);
            self.bound.indices = storage.alias(vk::BufferUsageFlags::INDEX_BUFFER, indices.offset);
            (found.indices, found.is_for_one_draw) = (true, true);
            return Ok(());
        }
        let ((raw, offset), first) =
            match (self.read_in_place(&indices.buffer, indices.bytes(), Access::INDICES, conflict), *draw) {
                (Some(address), _) => (address, 0),
                (None, Draw::Indexed { first, count, .. }) => {
                    let bytes = index_bytes(indices, state.index_type, first, count);
                    found.is_for_one_draw = true;
                    (self.read_newest(&indices.buffer, bytes.start, bytes, Access::INDICES, conflict)?, first)
                }
                (None, _) => {
                    (self.bound.indices, found.indices, found.is_for_one_draw) = (Address::default(), false, true);
                    return Ok(());
                }
            };
        let start = if offset + indices.size < u32::MAX.into() { 0 } else { offset };
        self.bound.first_index = (((offset - start) >> shift) as u32).wrapping_sub(first);
        found.indices |= update(&mut self.bound.indices, (raw, start));
        Ok(())
    }

    fn find_arguments(&mut self, draw: &Draw<'_>, conflict: &mut Conflict) -> Result<()> {
        match *draw {
            Draw::Indirect { commands, count, stride, count_buffer, .. } => {
                let size = commands
                    .size
                    .min(u64::from(count - 1) * u64::from(stride) + size_of::<vk::DrawIndexedIndirectCommand>() as u64);
                self.bound.arguments[0] = self.read_range(commands, size, Access::INDIRECT_COMMANDS, conflict)?;
                if let Some(count) = count_buffer {
                    self.bound.arguments[1] = self.read_range(count, 4, Access::INDIRECT_COMMANDS, conflict)?;
                }
            }
            Draw::Feedback { feedback, index, .. } => {
                let counter = feedback.counters.range(4 * index as u64, 4);
                self.bound.arguments[0] = self.read_range(&counter, 4, Access::FEEDBACK_COUNTER_READ, conflict)?;
            }
            Draw::Arrays { .. } | Draw::Indexed { .. } => {}
        }
        Ok(())
    }
}
