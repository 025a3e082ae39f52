//! Bringing the back end's state up to date with whatever the dirty bits name.

use std::sync::Arc;

use smallvec::SmallVec;
use tachylite_glsl::assemble::{AlphaTest, AttachmentVariants, PointSize, VariantFlags};
use tachylite_glsl::{Stage, Variant};
use tachylite_vulkan::{Feature, MultisampleState, Query, QueryKind, TargetsDesc};

use super::{DrawCall, counting, stages, validate};
use crate::draw_state::{CheckedModes, DrawFacts, Graphics, Rasterized};
use crate::profile::Extension;
use crate::profile::captures_by_stores;
use crate::program::Shaders;
use crate::render_state::{ClipDepth, Faces, Origin, RenderState, Shape, Viewport};
use crate::{Dirty, Gl, Result};

/// What the shader variant depends on, beside the kind of primitive, the samplers and the vertex formats.
const VARIANT_INPUTS: Dirty = (Dirty::PROGRAM.union(Dirty::FRAMEBUFFER).union(Dirty::RASTER))
    .union(Dirty::MULTISAMPLE.union(Dirty::TRANSFORM_FEEDBACK).union(Dirty::ASSEMBLY))
    .union(Dirty::FIXED_FUNCTION);
const PADDING_INPUTS: Dirty =
    Dirty::FRAMEBUFFER.union(Dirty::COLOR).union(Dirty::MULTISAMPLE).union(Dirty::FIXED_FUNCTION);
pub(super) const VERTEX_ARRAYS: Dirty = Dirty::VERTEX_FORMAT.union(Dirty::VERTEX_BUFFERS);
/// What can change whether a call is allowed, and how its vertices reach the device, beside the arrays themselves.
const ROUTE_INPUTS: Dirty = VARIANT_INPUTS.union(Dirty::CONDITION);

impl Graphics {
    /// Lists the draws of a call. The dirty bits are cleared once all that they name has been translated.
    pub fn draw(&mut self, gl: &mut Gl, call: &DrawCall) -> Result {
        let ready = self.ready.take().filter(|ready| ready.suits(call));
        if ready.is_none() {
            validate::check_arguments(gl, call)?;
        }
        let mut dirty = gl.collect_dirty();
        if !dirty.is_empty() {
            dirty = self.update(gl, dirty)?;
        }
        if let Some((ready, rasterized)) = ready.zip(self.rasterized).filter(|_| !dirty.intersects(ROUTE_INPUTS))
            && let Some(draw) = ready.draw_for(call)
        {
            self.specialize(gl, rasterized, dirty)?;
            if !dirty.intersects(VERTEX_ARRAYS | Dirty::MAPPINGS) || self.is_still_in_place(call.index_type) {
                self.ready = Some(ready);
                return Ok(gl.stream.draw(&mut self.resources.state, draw)?);
            }
        }
        self.checked_modes.check(gl, self.shaders.as_deref(), call.mode)?;
        validate::check_sources(gl, call, &self.indices)?;
        let Some(shaders) = &self.shaders else { return Ok(()) };
        let shape = shaders.output.or(gl.state.draw.fixed.outline()).unwrap_or(call.mode.shape());
        let numbering = if shaders.reads_primitive_number { call.mode.numbering() } else { VariantFlags::empty() };
        if self.targets.as_ref().is_none_or(|targets| targets.targets.is_none()) || gl.state.queries.verdict().skips() {
            return Ok(());
        }
        if self.is_capturing && !gl.profile.desktop_or(Extension::OES_geometry_shader) {
            validate::reserve_capture(gl, call)?;
        }
        let passes = match stages::face_passes(&gl.state.render.raster) {
            // A second pass would capture every vertex twice.
            passes
                if shape == Shape::Polygon
                    && (passes.len() == 1 || !(self.is_capturing || self.is_counted_on_host)) =>
            {
                passes
            }
            _ => &[Some(Faces::FrontAndBack)],
        };
        for &faces in passes {
            let rasterized = Rasterized { shape, faces, numbering };
            if self.stand_ins.ignores_samples && self.needs_a_draw_for_each_sample(gl, rasterized) {
                self.draw_each_sample(gl, call, rasterized)?;
                continue;
            }
            self.specialize(gl, rasterized, gl.state.draw.graphics_dirty)?;
            self.submit(gl, call)?;
            self.ready.take_if(|_| passes.len() > 1 || self.needs_barriers);
            if self.needs_barriers {
                gl.stream.memory_barrier();
            }
        }
        Ok(())
    }

    /// Lets go of every image and buffer. All dirty bits have to be set before the next draw.
    pub fn release(&mut self) {
        self.resources.state.release_resources();
        self.vertices.release();
        self.indices.release();
        self.targets = None;
    }

    /// Checks and translates all that does not depend on the call. Returns the dirty bits, of which there may now be more.
    #[inline]
    fn update(&mut self, gl: &mut Gl, mut dirty: Dirty) -> Result<Dirty> {
        if dirty == Dirty::UNIFORMS {
            return Ok(dirty);
        }
        if dirty.intersects(VERTEX_ARRAYS | Dirty::MAPPINGS) {
            gl.state.draw.reads_lent_array = false;
            let array = gl.drawn_vertex_array()?.borrow();
            // The big drivers draw from a mapped buffer, and programs rely on that.
            if gl.profile.is_strict && gl.objects.locks.is_any_held() {
                validate::check_arrays_are_unmapped(&array)?;
            }
            self.indices.update(&array);
        }
        if dirty.intersects(Dirty::RASTER | Dirty::FIXED_FUNCTION | Dirty::COLOR) && self.needs_more_stand_ins(gl) {
            gl.state.dirty |= Dirty::PROGRAM;
            dirty = gl.collect_dirty();
        }
        if dirty.contains(Dirty::MULTISAMPLE)
            && self.facts.samples > 1
            && self.stand_ins.ignores_samples == gl.state.render.multisample.enabled
        {
            gl.state.dirty |= Dirty::FRAMEBUFFER;
            dirty = gl.collect_dirty();
        }
        if dirty.intersects(Dirty::PROGRAM | Dirty::SAMPLER_UNITS) {
            gl.check_programs()?;
        }
        if dirty.contains(Dirty::PROGRAM) {
            let mut executables = gl.state.programs.stages();
            executables[Stage::Compute as usize] = None;
            let has_vertex_stage = executables[Stage::Vertex as usize].is_some();
            self.shaders = if has_vertex_stage {
                Shaders::find(gl.stream, gl.profile, &gl.state.resident, &executables, self.stand_ins.needed)?
            } else {
                None
            };
            self.resources.executables = executables;
        }
        // A texture may get a new image to serve a use, which makes stale whatever was resolved before it.
        loop {
            if let Some(shaders) = self.shaders.as_deref().filter(|shaders| dirty.intersects(shaders.descriptor_inputs))
            {
                self.resources.update_descriptors(gl, shaders, dirty)?;
            }
            if dirty.contains(Dirty::FRAMEBUFFER) {
                let targets = self.targets.insert(gl.draw_targets()?);
                self.stand_ins.ignores_samples = targets.shape.samples > 1 && !gl.state.render.multisample.enabled;
            }
            if dirty.intersects(Dirty::COLOR | Dirty::PROGRAM | Dirty::FRAMEBUFFER) {
                let earlier = self.destinations;
                self.update_destinations(gl)?;
                // The variant depends on it.
                gl.state.dirty |= if earlier == self.destinations { Dirty::empty() } else { Dirty::MULTISAMPLE };
            }
            if gl.state.dirty.is_empty() {
                break;
            }
            dirty = gl.collect_dirty();
        }
        if dirty.intersects(Dirty::PROGRAM | Dirty::TRANSFORM_FEEDBACK) {
            self.checked_modes = CheckedModes::default();
        }
        if dirty.intersects(Dirty::PROGRAM | Dirty::TRANSFORM_FEEDBACK | Dirty::FRAMEBUFFER) {
            self.targets.iter().try_for_each(|targets| validate::check_views(gl, targets.shape))?;
        }
        if dirty.contains(Dirty::TRANSFORM_FEEDBACK) {
            let capture = gl.capture()?;
            self.is_capturing = gl.state.transform_feedback.is_capturing();
            let counts = |counter: &Arc<Query>| matches!(counter.kind(), QueryKind::PrimitivesGenerated { .. });
            let is_suspended = gl.state.draw.counts_only_fragments;
            let counters =
                gl.state.queries.counters().filter(|own| !is_suspended || counting::counts_fragments(own.kind()));
            self.is_counted_on_host =
                captures_by_stores(gl.capabilities()) && (self.is_capturing || counters.clone().any(counts));
            self.resources.state.set_feedback(capture.as_ref());
            self.resources.state.set_queries(counters);
        }
        if dirty.contains(Dirty::CONDITION) {
            self.resources.state.set_condition(gl.state.queries.verdict().on_device());
        }
        if dirty.intersects(PADDING_INPUTS) && gl.stream.device().policy().avoids_write_masks {
            let is_tested = gl.state.draw.fixed.alpha_test != AlphaTest::Always;
            let pads =
                !is_tested && self.targets.as_ref().is_some_and(|own| stages::only_pads_alpha(&gl.state.render, own));
            if std::mem::replace(&mut self.writes_padding, pads) != pads {
                gl.state.dirty |= Dirty::COLOR | Dirty::MULTISAMPLE;
                dirty = gl.collect_dirty();
            }
        }
        self.update_fixed_stages(gl, dirty)?;
        if let Some(shaders) = &self.shaders
            && (dirty.intersects(VERTEX_ARRAYS | Dirty::PROGRAM)
                || (self.vertices.uses_current_values && dirty.contains(Dirty::CURRENT_ATTRIBUTES)))
        {
            self.vertices.update(gl, shaders.assembly.vertex_inputs(), &mut self.resources.state)?;
        }
        Ok(dirty)
    }

    fn update_fixed_stages(&mut self, gl: &mut Gl, dirty: Dirty) -> Result {
        let (Some(targets), render, state) = (&self.targets, &gl.state.render, &mut self.resources.state) else {
            return Ok(());
        };
        let is_stale = |inputs: Dirty| dirty.intersects(inputs | Dirty::FRAMEBUFFER);
        let written = || self.shaders.as_ref().map_or(0, |shaders| shaders.fragment.color_outputs);
        if let (true, Some(attachments)) = (dirty.contains(Dirty::FRAMEBUFFER), &targets.targets) {
            state.set_targets(attachments);
            self.attachments = stages::attachments(attachments);
            let TargetsDesc { height, samples, is_upside_down, .. } = *attachments.desc();
            self.facts = DrawFacts { height, samples: samples.as_raw(), is_upside_down, ..self.facts };
        }
        if is_stale(Dirty::COLOR | Dirty::PROGRAM) {
            validate::check_blending(&render.color, targets)?;
            let (written, capabilities) = ((written(), self.writes_padding), gl.stream.device().capabilities());
            state.set_blend(stages::blend(&render.color, targets, written, capabilities, &mut gl.state.debug));
        }
        if is_stale(Dirty::DEPTH_STENCIL) {
            state.set_depth_stencil(stages::depth_stencil(render, targets));
        }
        if is_stale(Dirty::MULTISAMPLE) || (render.multisample.alpha_to_coverage && dirty.contains(Dirty::PROGRAM)) {
            let samples = if render.multisample.enabled { self.facts.samples } else { 1 };
            let mut multisample = stages::multisample(&render.multisample, samples, targets);
            // Vulkan wants an alpha to make the coverage from.
            multisample.alpha_to_coverage &= written() & 1 != 0;
            multisample.locations = targets.sample_locations;
            state.set_multisample(multisample);
        }
        if dirty.intersects(Dirty::VIEWPORT | Dirty::SCISSOR | Dirty::PROGRAM) {
            self.set_viewports(render, [0.0; 2]);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn set_viewports(&mut self, render: &RenderState, [right, up]: [f32; 2]) {
        let is_indexed = self.shaders.as_ref().is_some_and(|shaders| shaders.writes_viewport_index);
        let pairs = render.viewports.iter().zip(&render.scissors).take(if is_indexed { usize::MAX } else { 1 });
        let shifted = |&own: &Viewport| Viewport { x: own.x + right, y: own.y + up, ..own };
        let viewports = pairs.map(|(own, scissor)| stages::viewport(&shifted(own), scissor));
        self.resources.state.set_viewports(&viewports.collect::<SmallVec<[_; 1]>>());
    }

    /// Sets what depends on the kind of primitive: the rasterizer's state, the shader variant and so the constants.
    #[inline]
    pub(super) fn specialize(&mut self, gl: &mut Gl, rasterized: Rasterized, mut dirty: Dirty) -> Result {
        if self.rasterized.take() != Some(rasterized) {
            dirty |= Dirty::RASTER;
        }
        let is_new_variant = dirty.intersects(VARIANT_INPUTS | VERTEX_ARRAYS | Dirty::TEXTURES | Dirty::IMAGES)
            && self.choose_variant(gl, rasterized, dirty)?;
        if let Some(shaders) =
            self.shaders.as_deref().filter(|own| is_new_variant || dirty.intersects(own.constant_inputs))
        {
            self.resources.update_constants(gl, shaders, &self.facts, dirty)?;
        }
        (self.rasterized, gl.state.draw.graphics_dirty) = (Some(rasterized), Dirty::empty());
        Ok(())
    }

    /// Sets the rasterizer's state and the program, and returns whether that is another variant.
    fn choose_variant(&mut self, gl: &mut Gl, rasterized: Rasterized, dirty: Dirty) -> Result<bool> {
        let is_multisampled = gl.state.render.multisample.enabled && self.facts.samples > 1;
        if dirty.intersects(Dirty::RASTER | Dirty::MULTISAMPLE | Dirty::FRAMEBUFFER | Dirty::FIXED_FUNCTION) {
            let (raster, stipple) = (&gl.state.render.raster, gl.state.draw.fixed.line_stipple);
            let mut raster = stages::raster(raster, rasterized, is_multisampled, stipple, gl.capabilities());
            self.choose_stand_ins(gl, &mut raster, &self.multisample(gl, is_multisampled));
            self.resources.state.set_raster(raster);
        }
        let Some(shaders) = self.shaders.as_deref() else { return Ok(false) };
        let scaled = [self.variant.signed_scaled_inputs, self.variant.unsigned_scaled_inputs];
        if !dirty.intersects(VARIANT_INPUTS)
            && scaled == self.vertices.scaled
            && self.variant.samplers == self.resources.samplers
        {
            return Ok(false);
        }
        let mut variant = self.variant_for(gl, rasterized, is_multisampled);
        [variant.signed_scaled_inputs, variant.unsigned_scaled_inputs] = self.vertices.scaled;
        variant.samplers = self.resources.samplers;
        variant.flags |= self.stand_ins.lines;
        let is_new = dirty.contains(Dirty::PROGRAM) || variant != self.variant;
        if is_new {
            let compiled = self.resources.use_variant(shaders, &variant)?;
            (self.variant, self.has_flat_inputs) = (variant, compiled.has_flat_inputs);
        }
        self.provoke_for_stipple();
        Ok(is_new)
    }

    /// Has the driver start on a program that has just been linked, for filled triangles in the state that there is now.
    pub fn compile_ahead(&self, gl: &mut Gl, shaders: &Shaders) -> Result {
        let rasterized = Rasterized {
            shape: shaders.output.unwrap_or(Shape::Polygon),
            faces: Some(Faces::FrontAndBack),
            numbering: VariantFlags::empty(),
        };
        let mut variant = self.variant_for(gl, rasterized, false);
        // Whatever it writes is likely to be attached when it is used.
        (variant.attachments, variant.destinations) = (AttachmentVariants::default(), None);
        let raster = stages::raster(&gl.state.render.raster, rasterized, false, None, gl.capabilities());
        shaders.compile_ahead(gl.stream, variant, raster)
    }

    #[inline]
    fn multisample(&self, gl: &Gl, is_multisampled: bool) -> MultisampleState {
        let targets = self.targets.as_ref().filter(|_| is_multisampled);
        targets
            .map(|targets| stages::multisample(&gl.state.render.multisample, self.facts.samples, targets))
            .unwrap_or_default()
    }

    fn variant_for(&self, gl: &Gl, rasterized: Rasterized, is_multisampled: bool) -> Variant {
        let (render, fixed) = (&gl.state.render, &gl.state.draw.fixed);
        let (raster, appearance) = (&render.raster, rasterized.appearance(&render.raster));
        let multisample = self.multisample(gl, is_multisampled);
        let lacks_alpha_to_one = !multisample.alpha_to_coverage && !gl.stream.device().has(Feature::AlphaToOne);

        let mut flags = fixed.flags | rasterized.numbering;
        flags.set(VariantFlags::DEPTH_MINUS_ONE_TO_ONE, raster.clip_depth == ClipDepth::NegativeOneToOne);
        flags.set(VariantFlags::CLIP_ORIGIN_UPPER_LEFT, raster.clip_origin == Origin::UpperLeft);
        let first_row = if self.facts.is_upside_down { Origin::UpperLeft } else { Origin::LowerLeft };
        flags.set(VariantFlags::POINT_ORIGIN_IN_FIRST_ROW, raster.point_sprite_origin == first_row);
        flags.set(VariantFlags::UPSIDE_DOWN, self.facts.is_upside_down);
        flags.set(VariantFlags::TRANSFORM_FEEDBACK, self.is_capturing || self.is_counted_on_host);
        flags.set(VariantFlags::MULTISAMPLED, is_multisampled);
        flags.set(VariantFlags::SAMPLE_SHADING, multisample.shaded_samples > 1 || self.stand_ins.draws_one_sample);
        flags.set(VariantFlags::ALPHA_TO_ONE, self.writes_padding || (multisample.alpha_to_one && lacks_alpha_to_one));
        flags.set(
            VariantFlags::IGNORE_LAYER,
            self.targets.as_ref().is_none_or(|targets| targets.shape.layers <= 1 || targets.shape.is_multiview),
        );
        if appearance != Shape::Polygon {
            flags -= VariantFlags::POLYGON_STIPPLE;
        }
        if appearance != Shape::Point || is_multisampled {
            flags -= VariantFlags::POINT_SMOOTH;
        }
        if fixed.alpha_test == AlphaTest::Always && self.targets.as_ref().is_none_or(stages::clamps_colors) {
            flags -= VariantFlags::CLAMP_FRAGMENT_COLOR;
        }
        let last_color = self.targets.as_ref().and_then(|targets| targets.colors.iter().rposition(Option::is_some));
        Variant {
            flags,
            clip_distances: raster.clip_distances,
            point_size: match appearance {
                Shape::Point if fixed.program_point_size.unwrap_or(raster.program_point_size) => PointSize::Program,
                Shape::Point => PointSize::State,
                _ => PointSize::Unused,
            },
            color_outputs: last_color.map_or(1, |last| last as u8 + 1),
            attachments: if multisample.alpha_to_coverage {
                self.attachments.keeping_first()
            } else {
                self.attachments
            },
            alpha_test: fixed.alpha_test,
            destinations: self.destinations,
            coord_replace: if appearance == Shape::Point { fixed.coord_replace } else { 0 },
            patch_vertices: render.assembly.patch_vertices as u8,
            ..Variant::default()
        }
    }
}
