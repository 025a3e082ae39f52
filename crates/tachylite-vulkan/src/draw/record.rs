//! Turning a [`DrawState`] and a draw or dispatch into commands.

use std::ops::Range;
use std::sync::Arc;

use ash::vk;
use smallvec::SmallVec;

use super::command::Command;
use super::descriptors::is_storage;
use super::pass::Role;
use super::pipeline::PipelineKey;
use super::state::{Changed, update};
use super::{Descriptor, DrawState, Feedback, MAX_FEEDBACK_BUFFERS, Program, Targets};
use crate::error::require;
use crate::stream::Access;
use crate::{Buffer, BufferRange, Error, Feature, Result, Stream};

const ALL_BYTES: Range<u64> = 0..u64::MAX;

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

    /// The buffers that it reads its arguments from.
    fn buffers(&self) -> impl Iterator<Item = &Arc<Buffer>> {
        let buffers = match *self {
            Self::Indirect { commands, count_buffer, .. } => {
                [Some(&commands.buffer), count_buffer.map(BufferRange::buffer)]
            }
            Self::Feedback { feedback, .. } => [Some(&feedback.counters), None],
            _ => [None, None],
        };
        buffers.into_iter().flatten()
    }
}

/// How many work groups to dispatch.
#[derive(Debug, Clone, Copy)]
pub enum Groups<'a> {
    Direct([u32; 3]),
    Indirect(&'a BufferRange),
}

fn descriptor_role(descriptor_type: vk::DescriptorType) -> Role {
    if is_storage(descriptor_type) { Role::Storage } else { Role::Read }
}

fn index_size(index_type: vk::IndexType) -> u64 {
    match index_type {
        vk::IndexType::UINT32 => 4,
        vk::IndexType::UINT16 => 2,
        _ => 1,
    }
}

impl Stream {
    /// Draws. If the state is as the last draw left it, this appends to a list and does nothing else.
    #[inline]
    pub fn draw(&mut self, state: &mut DrawState, draw: Draw<'_>) -> Result<()> {
        self.keep_to_budget()?;
        let is_direct = matches!(draw, Draw::Arrays { .. } | Draw::Indexed { .. });
        if !is_direct || !state.changed.is_empty() || self.renderer.state_id != state.id {
            self.prepare_draw(state, &draw)?;
        }
        self.batch.load.commands += 1;
        let (list, may_merge) = (&mut self.renderer.commands, self.renderer.merges_draws);
        match draw {
            Draw::Arrays { first, count, first_instance, instances } => {
                let draw = vk::MultiDrawIndexedInfoEXT { first_index: first, index_count: count, vertex_offset: 0 };
                list.push_draw(false, draw, (instances, first_instance), may_merge);
            }
            Draw::Indexed { first, count, base_vertex, first_instance, instances } => {
                let (indices, index_type) = state.indices.as_ref().ok_or(Error::Invalid("there is no index buffer"))?;
                let available = (indices.size / index_size(*index_type)).saturating_sub(first.into());
                let index_count = u64::from(count).min(available) as u32;
                if index_count > 0 {
                    let draw =
                        vk::MultiDrawIndexedInfoEXT { first_index: first, index_count, vertex_offset: base_vertex };
                    list.push_draw(true, draw, (instances, first_instance), may_merge);
                }
            }
            _ => self.list_indirect_draw(state, draw)?,
        }
        Ok(())
    }

    fn list_indirect_draw(&mut self, state: &mut DrawState, draw: Draw<'_>) -> Result<()> {
        let list = &mut self.renderer.commands;
        match draw {
            Draw::Indirect { count: 0, .. } | Draw::Arrays { .. } | Draw::Indexed { .. } => {}
            Draw::Indirect { indexed, commands, count, stride, count_buffer } => {
                let size = if indexed { 20 } else { 16 };
                if indexed {
                    let (indices, index_type) = state
                        .indices
                        .as_ref()
                        .filter(|(range, _)| range.size > 0)
                        .ok_or(Error::Invalid("there is no index buffer"))?;
                    // An alias bounds the indices, and needs no offset, which some drivers ignore in indirect draws.
                    let (raw, start) = indices.buffer.alias(vk::BufferUsageFlags::INDEX_BUFFER);
                    self.renderer.applied.index_buffer(list, (raw, start + indices.offset), *index_type);
                    state.changed |= Changed::INDEX_BUFFER;
                }
                let is_inside = u64::from(count - 1) * u64::from(stride) + u64::from(size) <= commands.size;
                require(
                    is_inside && (commands.offset | u64::from(stride)) % 4 == 0,
                    "the draw commands are out of place",
                )?;
                let commands = commands.raw();
                if let Some(range) = count_buffer {
                    let is_usable = range.size >= 4 && range.offset % 4 == 0 && stride >= size;
                    require(is_usable && self.device.has(Feature::DrawIndirectCount), "the draw count cannot be read")?;
                    list.push(Command::DrawIndirectCount {
                        indexed,
                        commands,
                        count: range.raw(),
                        most: count,
                        stride,
                    });
                } else if self.device.has(Feature::MultiDrawIndirect) && stride >= size {
                    list.push(Command::DrawIndirect { indexed, commands, count, stride });
                } else {
                    for index in 0..u64::from(count) {
                        let commands = (commands.0, commands.1 + index * u64::from(stride));
                        list.push(Command::DrawIndirect { indexed, commands, count: 1, stride: size });
                    }
                }
            }
            Draw::Feedback { feedback, index, stride, instances } => {
                require(index < MAX_FEEDBACK_BUFFERS && stride > 0, "the feedback has no such vertices")?;
                let (counters, start) = feedback.counters.raw();
                list.push(Command::DrawFeedback { counter: (counters, start + 4 * index as u64), stride, instances });
            }
        }
        Ok(())
    }

    fn prepare_draw(&mut self, state: &mut DrawState, draw: &Draw<'_>) -> Result<()> {
        let (Some(targets), Some(_)) = (&state.targets, &state.program) else {
            return Err(Error::Invalid("a draw needs targets and a program"));
        };
        if self.renderer.state_id != state.id || state.changed.contains(Changed::TARGETS) {
            state.changed = Changed::all();
        }
        // Until this function succeeds, the pass has seen only part of the state.
        self.renderer.state_id = 0;
        if state.changed.contains(Changed::DESCRIPTORS) {
            self.prepare_descriptors(&state.descriptors)?;
        }
        if state.changed.contains(Changed::VERTEX_BUFFERS)
            && state.vertex_buffers.iter().any(|range| range.as_ref().is_none_or(|range| range.size == 0))
        {
            self.placeholder_buffer()?;
        }
        let pipeline = self.find_pipeline(state, targets)?;
        if !self.is_rendering_to(targets) || self.must_end_pass(state, draw, pipeline) {
            self.end_pass();
            self.open_pass(targets)?;
            state.changed = Changed::all();
        }
        for buffer in draw.buffers() {
            self.use_buffer(buffer, ALL_BYTES, Role::Read);
        }
        self.apply(state, targets, pipeline)?;
        state.changed = Changed::empty();
        self.renderer.state_id = state.id;
        Ok(())
    }

    fn find_pipeline(&mut self, state: &DrawState, targets: &Targets) -> Result<vk::Pipeline> {
        let mut in_key = Changed::TARGETS | Changed::ASSEMBLY | Changed::RASTER | Changed::MULTISAMPLE | Changed::BLEND;
        in_key.set(Changed::VERTEX_INPUTS, !self.device.has(Feature::DynamicVertexInput));
        let is_new_key = state.changed.intersects(in_key)
            && update(&mut self.renderer.key, Some(PipelineKey::new(&self.device, state, targets)));
        if let Some(program) = state.program.as_ref().filter(|_| is_new_key || state.changed.contains(Changed::PROGRAM))
        {
            self.renderer.pipeline = program.pipeline(&self.renderer.key)?;
        }
        Ok(self.renderer.pipeline)
    }

    /// Whether the draw needs a barrier, or other state that cannot change inside a pass.
    fn must_end_pass(&self, state: &DrawState, draw: &Draw<'_>, pipeline: vk::Pipeline) -> bool {
        let (Some(pass), Some(program)) = (&self.renderer.pass, &state.program) else { return false };
        if let Some(active) = &pass.feedback
            && (pipeline != self.renderer.applied.pipeline
                || !state.feedback.as_ref().is_some_and(|wanted| Arc::ptr_eq(wanted, active)))
        {
            return true;
        }
        let provoking_last = self.renderer.key.as_ref().map(|key| key.provoking_last);
        if pass.provoking_last.is_some()
            && pass.provoking_last != provoking_last
            && !self.device.capabilities().extended.provoking_vertex_per_pipeline
        {
            return true;
        }
        let is_depth_sampled = || {
            pass.targets
                .desc()
                .depth_stencil
                .as_ref()
                .is_some_and(|view| self.has_role(&view.image().usage, Role::Read))
        };
        if state.changed.contains(Changed::DEPTH_STENCIL)
            && state.depth_stencil.writes() != pass.writes_depth_stencil
            && is_depth_sampled()
        {
            return true;
        }
        let mut conflicts = draw.buffers().any(|buffer| self.conflicts(&buffer.usage, Role::Read));
        for_each_buffer(state, program, |buffer, _, role| conflicts |= self.conflicts(&buffer.usage, role));
        let mut images = state
            .descriptors
            .iter()
            .zip(&program.layout.slots)
            .filter_map(|(descriptor, &slot)| Some((descriptor.view()?, slot)));
        conflicts
            || (state.changed.contains(Changed::DESCRIPTORS)
                && images.any(|(view, slot)| self.conflicts(&view.image().usage, descriptor_role(slot))))
    }

    /// Declares and lists what has changed. The pass is open, and stays so.
    fn apply(&mut self, state: &DrawState, targets: &Targets, pipeline: vk::Pipeline) -> Result<()> {
        let Some(program) = &state.program else { return Ok(()) };
        let (changed, layout) = (state.changed, &program.layout);
        for_each_buffer(state, program, |buffer, bytes, role| self.use_buffer(buffer, bytes, role));
        if changed.contains(Changed::PROGRAM) {
            self.retain(program);
            self.renderer.merges_draws = self.device.has(Feature::MultiDraw) && !program.tells_draws_apart;
        }
        if update(&mut self.renderer.applied.pipeline, pipeline) {
            self.renderer.commands.push(Command::Pipeline(vk::PipelineBindPoint::GRAPHICS, pipeline));
        }
        if changed.contains(Changed::DESCRIPTORS) && !layout.slots.is_empty() {
            for (descriptor, &slot) in state.descriptors.iter().zip(&layout.slots) {
                if let Some(view) = descriptor.view() {
                    self.use_image(view.image(), descriptor_role(slot));
                }
            }
            let set = self.descriptor_set(layout, &state.descriptors)?;
            if update(&mut self.renderer.applied.set, set) {
                self.renderer.commands.push(Command::DescriptorSet(vk::PipelineBindPoint::GRAPHICS, layout.raw, set));
            }
        }
        if changed.contains(Changed::VERTEX_BUFFERS) {
            let mut buffers = SmallVec::<[_; 16]>::new();
            for range in &state.vertex_buffers {
                buffers.push(match range {
                    Some(range) if range.size > 0 => (range.raw_vertices(), range.size),
                    _ => self.placeholder_buffer().map(|zeros| (zeros.raw(), zeros.size()))?,
                });
            }
            self.renderer.applied.vertex_buffers(&mut self.renderer.commands, &buffers);
        }
        if changed.contains(Changed::QUERIES) {
            self.count_with(&state.queries)?;
        }
        let renderer = &mut self.renderer;
        if changed.contains(Changed::INDEX_BUFFER)
            && let Some((range, index_type)) = state.indices.as_ref().filter(|(range, _)| range.size > 0)
        {
            require(range.offset % index_size(*index_type) == 0, "the index buffer is misaligned")?;
            renderer.applied.index_buffer(&mut renderer.commands, range.raw(), *index_type);
        }
        if changed.contains(Changed::PUSH_CONSTANTS) {
            renderer.applied.push_constants(&mut renderer.commands, layout, &state.push_constants);
        }
        renderer.applied.fixed_state(&self.device, &mut renderer.commands, state, targets);
        self.batch.load.shading_changes += u32::from(std::mem::take(&mut renderer.commands.changes_shading));

        if let Some(pass) = &mut renderer.pass {
            pass.has_content = true;
            pass.writes_depth_stencil |= changed.contains(Changed::DEPTH_STENCIL) && state.depth_stencil.writes();
            pass.provoking_last = renderer.key.as_ref().map(|key| key.provoking_last);
            if let (None, Some(feedback)) = (&pass.feedback, &state.feedback) {
                renderer.commands.push(Command::BeginFeedback(feedback.clone()));
                pass.feedback = Some(feedback.clone());
            }
        }
        Ok(())
    }

    /// Runs the state's compute program with its descriptors, push constants and queries.
    pub fn dispatch(&mut self, state: &mut DrawState, groups: Groups<'_>) -> Result<()> {
        let program = state.program.as_ref().ok_or(Error::Invalid("a dispatch needs a program"))?;
        let (layout, pipeline) = (&program.layout, program.pipeline(&None)?);
        self.keep_to_budget()?;
        self.end_pass();
        self.prepare_descriptors(&state.descriptors)?;

        let mut accesses = SmallVec::<[_; 16]>::new();
        for (descriptor, &slot) in state.descriptors.iter().zip(&layout.slots) {
            if let Some(image) = descriptor.view().map(|view| view.image()) {
                let layout = self.shader_layout(image);
                accesses.push(if is_storage(slot) {
                    Access::WriteImage(image, layout, None)
                } else {
                    Access::ReadImage(image, layout)
                });
            } else if let Some(buffer) = descriptor.buffer() {
                buffer.note_written(if is_storage(slot) { buffer.size() } else { 0 });
                accesses.push(if is_storage(slot) { Access::WriteBuffer(buffer) } else { Access::ReadBuffer(buffer) });
            }
        }
        let dispatch = match groups {
            Groups::Direct(counts) => {
                let limits = self.device.capabilities().limits.max_compute_work_group_count;
                require(
                    counts.iter().zip(limits).all(|(&count, limit)| count <= limit),
                    "there are too many work groups",
                )?;
                Command::Dispatch(counts)
            }
            Groups::Indirect(range) => {
                require(range.size >= 12 && range.offset % 4 == 0, "the dispatch command is out of place")?;
                accesses.push(Access::ReadBuffer(&range.buffer));
                Command::DispatchIndirect(range.raw())
            }
        };
        self.declare(&accesses)?;
        self.retain(program);
        let point = vk::PipelineBindPoint::COMPUTE;
        if !layout.slots.is_empty() {
            let set = self.descriptor_set(layout, &state.descriptors)?;
            self.renderer.commands.push(Command::DescriptorSet(point, layout.raw, set));
        }
        self.renderer.commands.push(Command::Pipeline(point, pipeline));
        self.renderer.applied.push_constants(&mut self.renderer.commands, layout, &state.push_constants);
        let counted = self.count_with(&state.queries).map(|()| self.renderer.commands.push(dispatch));
        self.stop_counting();
        self.replay_outside_pass();
        counted
    }
}

/// Visits the buffers in the parts of the state that have changed, each with the bytes that draws may use.
#[inline]
fn for_each_buffer(state: &DrawState, program: &Program, mut visit: impl FnMut(&Arc<Buffer>, Range<u64>, Role)) {
    if state.changed.contains(Changed::VERTEX_BUFFERS) {
        state.vertex_buffers.iter().flatten().for_each(|range| visit(&range.buffer, ALL_BYTES, Role::Read));
    }
    if let (true, Some((range, _))) = (state.changed.contains(Changed::INDEX_BUFFER), &state.indices) {
        visit(&range.buffer, ALL_BYTES, Role::Read);
    }
    if state.changed.contains(Changed::DESCRIPTORS) {
        for (descriptor, &slot) in state.descriptors.iter().zip(&program.layout.slots) {
            let bytes = match descriptor {
                Descriptor::Buffer(range) => range.offset..range.offset + range.size,
                _ => ALL_BYTES,
            };
            if let Some(buffer) = descriptor.buffer() {
                visit(buffer, bytes, descriptor_role(slot));
            }
        }
    }
    if let (true, Some(feedback)) = (state.changed.contains(Changed::FEEDBACK), &state.feedback) {
        feedback.buffers().for_each(|buffer| visit(buffer, ALL_BYTES, Role::Feedback));
    }
}
