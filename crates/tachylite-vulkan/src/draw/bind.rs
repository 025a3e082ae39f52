//! Bringing the open pass up to date with a [`DrawState`].

use std::sync::Arc;

use ash::vk;

use super::state::{Changed, update};
use super::{Draw, DrawState};
use crate::command::{Command, Operation, Span};
use crate::pass::{Conflict, Loops};
use crate::pipeline::{InputState, OutputState, ShaderState};
use crate::{Error, Feature, Program, Query, QueryKind, RasterState, Result, Stream, Targets, Viewport};

/// What the first round of a draw has found to differ from what the pass has.
#[derive(Default)]
pub(super) struct Found {
    pub pipeline: bool,
    pub descriptors: bool,
    pub vertex_buffers: bool,
    pub indices: bool,
    /// Whether a buffer was found in a way that serves only this draw.
    pub is_for_one_draw: bool,
    pub conflict: Conflict,
}

impl Stream {
    pub(super) fn prepare_draw(&mut self, state: &mut DrawState, draw: &Draw<'_>) -> Result<()> {
        let (Some(targets), Some(program)) = (&state.targets, &state.program) else {
            return Err(Error::Invalid("a draw needs targets and a program"));
        };
        // Until this function succeeds, the pass has seen only part of the state.
        let is_seen = std::mem::take(&mut self.bound.state_id) == state.id && !state.changed.contains(Changed::TARGETS);
        let mut changed = if is_seen { state.changed } else { Changed::all() };
        let found = loop {
            if changed.intersects(Changed::OF_THE_PASS) && !self.pass_suits(state, targets) {
                self.begin_pass_for(state, targets, program)?;
                changed = Changed::all();
            }
            let (pass, mut found) = (self.open_pass, Found::default());
            if changed.intersects(Changed::OF_THE_PIPELINE) {
                found.pipeline = self.choose_pipeline(state, targets, program, changed)?;
            }
            self.find_resources(state, program.layout(), draw, changed, &mut found)?;
            if found.conflict.is_found {
                self.end_pass();
            } else if self.open_pass == pass && !self.bound.has_moved {
                break found;
            }
            (changed, self.bound.pipeline) = (Changed::all(), None);
        };
        self.list_bindings(state, program, changed, &found)?;
        if changed.intersects(Changed::OF_FIXED_STAGES) {
            self.list_fixed_state(state, targets, changed);
        }
        self.load.shading_changes +=
            u32::from(found.pipeline || found.descriptors || changed.intersects(Changed::OF_SHADING));
        (self.bound.state_id, self.bound.has_moved) = (state.id, found.is_for_one_draw);
        (state.changed, state.changed_slots) = (Changed::empty(), 0);
        Ok(())
    }

    /// Whether the open pass has the state that cannot change inside one.
    fn pass_suits(&self, state: &DrawState, targets: &Arc<Targets>) -> bool {
        let Some(pass) = self.pass.as_ref().filter(|_| self.is_rendering_to(targets)) else { return false };
        let is_provoking_free = self.device.capabilities().extended.provoking_vertex_per_pipeline;
        (is_provoking_free || pass.provoking_last.is_none_or(|last| last == self.raster_of(state).provoking_last))
            && (!pass.loops.has_depth() || pass.loops.is_depth_read_only != state.depth_stencil.writes())
    }

    fn begin_pass_for(&mut self, state: &DrawState, targets: &Arc<Targets>, program: &Program) -> Result<()> {
        self.end_pass();
        let views =
            state.descriptors.iter().take(program.layout().slots.len()).filter_map(|descriptor| descriptor.view());
        views.clone().try_for_each(|view| self.initialize(view.image(), view.subresources()))?;
        self.begin_pass(targets, Loops::of(targets, views, state.depth_stencil.writes()))
    }

    fn raster_of(&self, state: &DrawState) -> RasterState {
        let discard = state.raster.discard && !self.discards_by_scissor(state);
        RasterState { discard, ..state.raster }.supported(&self.device, &state.multisample.supported(&self.device))
    }

    /// Whether primitives have to reach the rasterizer to be counted, so that an empty scissor stands in for discarding them.
    #[inline]
    fn discards_by_scissor(&self, state: &DrawState) -> bool {
        let counts_generated = |query: &Arc<Query>| matches!(query.kind(), QueryKind::PrimitivesGenerated { .. });
        state.raster.discard
            && !self.device.has(Feature::GeneratedWithDiscard)
            && state.queries.iter().any(counts_generated)
    }

    /// Returns whether the pipeline differs from the last draw's.
    fn choose_pipeline(
        &mut self,
        state: &DrawState,
        targets: &Targets,
        program: &Arc<Program>,
        changed: Changed,
    ) -> Result<bool> {
        let (device, mut is_new) = (&*self.device, false);
        if changed.contains(Changed::ASSEMBLY)
            || (changed.contains(Changed::VERTEX_INPUTS) && !device.has(Feature::DynamicVertexInput))
        {
            is_new |= update(&mut self.bound.key.input, InputState::new(device, state.assembly, &state.vertex_inputs));
        }
        if changed.intersects(Changed::ASSEMBLY | Changed::RASTER | Changed::MULTISAMPLE | Changed::TARGETS) {
            let shaders = ShaderState::new(device, state.assembly, &self.raster_of(state), self.pipelines.is_robust);
            is_new |=
                update(&mut self.bound.key.shaders, ShaderState { view_mask: targets.formats.view_mask, ..shaders });
        }
        if changed.intersects(Changed::TARGETS | Changed::MULTISAMPLE | Changed::BLEND) {
            let multisample = state.multisample.supported(device);
            let mut output = OutputState::new(device, &targets.formats, self.loop_flags(), multisample, &state.blend);
            output.orders_reads = self.orders_reads();
            is_new |= update(&mut self.bound.key.output, output);
        }
        if !is_new && !changed.contains(Changed::PROGRAM) {
            return Ok(false);
        }
        let key = self
            .bound
            .interned_key
            .take()
            .filter(|_| !is_new)
            .unwrap_or_else(|| self.pipelines.intern(&self.bound.key));
        let mut pipeline = self.bound.pipeline.take();
        let differs = self.find_pipeline(program, &key, &mut pipeline)?;
        (self.bound.interned_key, self.bound.pipeline) = (Some(key), pipeline);
        self.retain(program);
        self.bound.merges_draws = self.device.has(Feature::MultiDraw) && !program.tells_draws_apart;
        Ok(differs || changed.is_all())
    }

    /// Lists the pipeline, and what was found for it. After a failure the next draw lists everything.
    #[inline]
    fn list_bindings(&mut self, state: &DrawState, program: &Program, changed: Changed, found: &Found) -> Result<()> {
        let layout = program.layout();
        // Lavapipe 22 crashes if a query begins after descriptors and before any pipeline.
        if let Some(pipeline) = self.bound.pipeline.as_ref().filter(|_| found.pipeline) {
            self.pass_commands.push_pipeline(pipeline);
        }
        if found.descriptors {
            let binding = self.prepare_binding(layout, &self.bound.descriptors)?;
            layout.list_descriptors(&mut self.pass_commands, binding, &self.bound.descriptors);
        }
        if changed.contains(Changed::QUERIES) {
            self.count_with(&state.queries)?;
        }
        if changed.contains(Changed::CONDITION) || state.condition.is_some() {
            self.set_predicate(self.bound.predicate);
        }
        let (list, bound) = (&mut *self.pass_commands, &mut self.bound);
        if changed.contains(Changed::PUSH_CONSTANTS) {
            layout.list_push_constants(list, &state.push_constants);
        }
        if found.vertex_buffers {
            let buffers = Span::copied(&mut list.vertex_buffers, &bound.vertex_buffers);
            list.push(Command::VertexBuffers(buffers));
        }
        if found.indices {
            list.push(Command::IndexBuffer(bound.indices, state.index_type));
        }
        let Some(pass) = &mut self.pass else { return Ok(()) };
        pass.has_content = true;
        if let (Some(feedback), Some(buffers)) = (&state.feedback, bound.feedback.take()) {
            pass.feedback =
                Some((feedback.clone(), Operation::EndFeedback { count: buffers.count, counters: buffers.counters }));
            list.push_operation(Operation::BeginFeedback(buffers));
        }
        Ok(())
    }

    fn list_fixed_state(&mut self, state: &DrawState, targets: &Targets, changed: Changed) {
        let raster = changed.intersects(Changed::RASTER | Changed::MULTISAMPLE).then(|| self.raster_of(state));
        let is_hidden = self.discards_by_scissor(state);
        let (list, Some(pass)) = (&mut *self.pass_commands, &mut self.pass) else { return };
        if changed.contains(Changed::ASSEMBLY) {
            list.push(Command::Assembly(state.assembly));
        }
        if let Some(mut raster) = raster {
            let is_clockwise = (raster.front_face == vk::FrontFace::CLOCKWISE) != targets.desc().is_upside_down;
            raster.front_face = if is_clockwise { vk::FrontFace::CLOCKWISE } else { vk::FrontFace::COUNTER_CLOCKWISE };
            pass.provoking_last = Some(raster.provoking_last);
            let raster = Span::copied(&mut list.rasters, &[raster]);
            list.push(Command::Raster(raster));
        }
        if changed.contains(Changed::DEPTH_STENCIL) {
            pass.writes_depth_stencil |= state.depth_stencil.writes();
            let depth_stencil = Span::copied(&mut list.depth_stencils, &[state.depth_stencil]);
            list.push(Command::DepthStencil(depth_stencil));
        }
        if changed.contains(Changed::BLEND) {
            let colors = Span::copied(&mut list.colors, &state.blend.targets[..targets.formats.color_count]);
            list.push(Command::Blend { colors, constants: state.blend.constants });
        }
        if changed.contains(Changed::VERTEX_INPUTS) && self.device.has(Feature::DynamicVertexInput) {
            let inputs = Span::copied(&mut list.inputs, &state.vertex_inputs);
            list.push(Command::VertexInputs(inputs));
        }
        if changed.contains(Changed::VIEWPORTS) {
            let (limits, whole) = (&self.device.capabilities().limits, [Viewport::from(targets.area())]);
            let most = if self.device.has(Feature::MultiViewport) { limits.max_viewports as usize } else { 1 };
            let all =
                if state.viewports.is_empty() { &whole } else { &state.viewports[..state.viewports.len().min(most)] };
            let place = |viewport| targets.place_viewport(viewport, limits, state.raster.is_filled);
            let scissor =
                |viewport: &Viewport| if is_hidden { vk::Rect2D::default() } else { targets.place(viewport.scissor) };
            let viewports = Span::of(&mut list.viewports, all.iter().map(place));
            let scissors = Span::of(&mut list.scissors, all.iter().map(scissor));
            list.push(Command::Viewports { viewports, scissors });
        }
    }
}
