//! Polygons that are drawn as lines or points (section 14.6.4).
//!
//! Vulkan draws every edge of every triangle, so it is right only for triangles with no edge flags. For the rest, the boundary
//! is drawn as plain lines or points wherever nothing could tell. Culling, polygon offset, flat shading and the like need the
//! whole polygon, and so a geometry shader, which the compiler puts after the vertex shader.
//!
//! Transform feedback and queries have to see the polygons themselves, and get a draw of their own.

use tachylite_gl::Result;
use tachylite_gl::client::AddressSpace;
use tachylite_gl::draw::{DirectDraw, DrawCall, FixedFunction, Primitive, Shape};
use tachylite_gl::render_state::{ClipDepth, Faces, Origin, PolygonMode, Winding};
use tachylite_gl::vertex_array::Slot;
use tachylite_glsl::Stage;
use tachylite_glsl::assemble::VariantFlags;
use tachylite_spec::gl;

use super::boundary::{Corner, Polygons};
use super::{Geometry, Input, Run, to_vector};
use crate::Legacy;

/// What polygons were given as, and the arrays and instances that they are drawn from.
struct Feed<'a> {
    mode: Primitive,
    memory: &'a dyn AddressSpace,
    instances: [u32; 2],
}

impl Legacy<'_> {
    #[inline]
    pub(crate) fn has_unfilled_faces(&self) -> bool {
        self.gl.render_state().raster.polygon_modes != [PolygonMode::Fill; 2]
    }

    fn can_generate_outlines(&self) -> bool {
        let views = self.state.shaders.program(Stage::Vertex).and_then(|own| own.borrow().reflection().views);
        self.gl.profile().has_stage(Stage::Geometry) && views.is_none()
    }

    fn treats_faces_alike(&self) -> bool {
        let raster = &self.gl.render_state().raster;
        !raster.cull && raster.polygon_modes[0] == raster.polygon_modes[1]
    }

    /// Whether a boundary looks just as lines or points between its vertices do.
    fn has_plain_outlines(&self) -> bool {
        let (raster, flags) = (&self.gl.render_state().raster, self.gl.fixed_function().flags);
        self.treats_faces_alike()
            && !raster.polygon_offset_enabled[raster.polygon_modes[0] as usize]
            && !flags.intersects(VariantFlags::FLAT_SHADING | VariantFlags::TWO_SIDED_COLOR)
            && !self.state.shaders.has_own(Stage::Fragment)
    }

    /// Whether the core would draw edges that are not boundaries or restart the stipple, and that can be avoided.
    fn needs_outlines(&self, mode: Primitive, has_edge_flags: bool) -> bool {
        let is_flagged = has_edge_flags || self.current(Input::EDGE_FLAG).x == 0.0;
        mode.shape() == Shape::Polygon
            && (mode.is_legacy() || (mode == Primitive::Triangles && is_flagged) || self.state.stipples.line_enabled)
            && (self.treats_faces_alike() || self.can_generate_outlines())
            && !self.state.shaders.has_own(Stage::Geometry)
            && !self.state.shaders.has_own(Stage::TessEvaluation)
            && mode != Primitive::Patches
    }

    /// `whole` gives the core the polygons as they are. `outlines`, if there is one, makes the picture instead.
    fn draw_unfilled(
        &mut self,
        whole: impl Fn(&mut Self) -> Result,
        outlines: Option<impl Fn(&mut Self) -> Result>,
    ) -> Result {
        let raster = self.gl.render_state().raster;
        if raster.discard || (outlines.is_none() && raster.polygon_modes[0] == raster.polygon_modes[1]) {
            return whole(self);
        }
        let picture = |legacy: &mut Self| outlines.as_ref().map_or(&whole as &dyn Fn(_) -> _, |own| own)(legacy);
        if !self.gl.counts_primitives() {
            return picture(self);
        }
        self.gl.change_raster(|raster| raster.discard = true);
        let counted = whole(self);
        self.gl.change_raster(|changed| *changed = raster);
        counted?;
        let counting = self.gl.suspend_counting();
        let result = picture(self);
        self.gl.resume_counting(counting);
        result
    }

    /// Draws bound geometry, some of whose faces are unfilled.
    pub(super) fn draw_unfilled_runs(&mut self, geometry: &Geometry, runs: &[Run]) -> Result {
        let (has_flags, current) = (geometry.has(Input::EDGE_FLAG), self.current(Input::EDGE_FLAG));
        let is_boundary = |vertex| geometry.value(vertex, Input::EDGE_FLAG).map_or(current, to_vector).x != 0.0;
        let (convention, memory) =
            (self.gl.render_state().raster.provoking_vertex, bytemuck::cast_slice(&geometry.cells));
        // A fragment shader could tell from the numbers of primitives that runs were joined.
        let joined = if self.state.shaders.has_own(Stage::Fragment) { 1 } else { runs.len() };
        let outlines = |legacy: &mut Self| {
            runs.chunks(joined).try_for_each(|runs| {
                let mut polygons = Polygons::default();
                for &run in runs {
                    polygons.add(run, convention, |vertex| Corner { vertex, is_boundary: is_boundary(vertex) });
                }
                legacy.draw_outlines(&polygons, &Feed { mode: runs[0].mode, memory: &memory, instances: [1, 0] })
            })
        };
        let needs_outlines = runs.iter().any(|run| self.needs_outlines(run.mode, has_flags));
        self.draw_unfilled(|legacy| legacy.draw_runs(geometry, runs), needs_outlines.then_some(outlines))
    }

    /// Makes one of the program's draws, some of whose faces are unfilled.
    pub(super) fn draw_unfilled_call(&mut self, call: &DrawCall) -> Result {
        let has_flags = self.gl.vertex_state().bound().borrow().enabled & Slot::EDGE_FLAG.bit() != 0;
        let needs_outlines = self.needs_outlines(call.mode, has_flags);
        let outlines = |legacy: &mut Self| legacy.draw_call_outlines(call, has_flags);
        self.draw_unfilled(|legacy| legacy.gl.draw(call), needs_outlines.then_some(outlines))
    }

    fn draw_call_outlines(&mut self, call: &DrawCall, has_flags: bool) -> Result {
        let (convention, current) = (self.gl.render_state().raster.provoking_vertex, self.current(Input::EDGE_FLAG));
        for DirectDraw { range, instances, base_instance } in self.gl.direct_draws(call)? {
            let mut polygons = Polygons::default();
            for vertices in self.vertex_runs(call, &range)? {
                let corner = |vertex| -> Result<_> {
                    let flag =
                        has_flags.then(|| self.element(Slot::EDGE_FLAG, vertex as usize, call.memory)).transpose()?;
                    Ok(Corner { vertex, is_boundary: flag.map_or(current, to_vector).x != 0.0 })
                };
                let corners = vertices.into_iter().map(corner).collect::<Result<Vec<_>>>()?;
                let run = Run { mode: call.mode, first: 0, count: corners.len() as u32 };
                polygons.add(run, convention, |at| corners[at as usize]);
            }
            let feed = Feed { mode: call.mode, memory: call.memory, instances: [instances, base_instance] };
            self.draw_outlines(&polygons, &feed)?;
        }
        Ok(())
    }

    fn draw_outlines(&mut self, polygons: &Polygons, feed: &Feed) -> Result {
        let (raster, fixed) = (self.gl.render_state().raster, self.gl.fixed_function().clone());
        if self.has_plain_outlines() || !self.can_generate_outlines() {
            let (mode, indices) = match raster.polygon_modes[0] {
                PolygonMode::Point => (Primitive::Points, polygons.points()),
                _ => (Primitive::LineStrip, polygons.line_strips()),
            };
            return self.draw_host_indices(mode, &indices, feed.memory, feed.instances);
        }
        let mut faces = [(Faces::Front, Faces::Back), (Faces::Back, Faces::Front)].into_iter();
        faces.try_for_each(|(face, other)| {
            if raster.cull && raster.cull_faces != other {
                return Ok(());
            }
            let (mode, indices, mut own) = if raster.polygon_modes[face as usize] == PolygonMode::Fill {
                self.gl.change_raster(|raster| (raster.cull, raster.cull_faces) = (true, other));
                (Primitive::Triangles, polygons.triangles(), fixed.clone())
            } else {
                let (mode, indices) = polygons.with_adjacency();
                (mode, indices, self.outline_state(face, mode)?)
            };
            if mode != Primitive::LinesAdjacency {
                own.flags |= feed.mode.numbering();
            }
            self.gl.set_fixed_function(&own);
            let result = self.draw_host_indices(mode, &indices, feed.memory, feed.instances);
            self.gl.set_fixed_function(&fixed);
            self.gl.change_raster(|changed| *changed = raster);
            result
        })
    }

    /// The state in which the core draws the boundaries of one face, from primitives of `mode`.
    fn outline_state(&mut self, face: Faces, mode: Primitive) -> Result<FixedFunction> {
        let (raster, mut fixed) = (self.gl.render_state().raster, self.gl.fixed_function().clone());
        let polygon_mode = raster.polygon_modes[face as usize];
        let is_flipped = (raster.front_face == Winding::Clockwise) != (raster.clip_origin == Origin::UpperLeft);
        fixed.flags |= VariantFlags::OUTLINE;
        fixed.flags.set(VariantFlags::OUTLINE_OF_QUADS, mode == Primitive::LinesAdjacency);
        fixed.flags.set(VariantFlags::OUTLINE_AS_POINTS, polygon_mode == PolygonMode::Point);
        fixed.flags.set(VariantFlags::OUTLINE_CLOCKWISE, (face == Faces::Front) == is_flipped);
        fixed.flags.set(VariantFlags::OUTLINE_OF_BACK, face == Faces::Back);
        fixed.outline_offset = self.outline_offset(polygon_mode)?;
        Ok(fixed)
    }

    fn outline_offset(&mut self, mode: PolygonMode) -> Result<[f32; 4]> {
        let bits = self.gl.get(gl::DEPTH_BITS)?.components::<i32>().next().unwrap_or(0).clamp(1, 23);
        let (raster, viewport) = (&self.gl.render_state().raster, &self.gl.render_state().viewports[0]);
        let range =
            (viewport.far - viewport.near) as f32 * if raster.clip_depth == ClipDepth::ZeroToOne { 1.0 } else { 0.5 };
        let is_offset = raster.polygon_offset_enabled[mode as usize] && range != 0.0;
        let offset = if is_offset {
            [raster.polygon_offset.factor * range.signum(), raster.polygon_offset.units * 2f32.powi(-bits) / range]
        } else {
            [0.0; 2]
        };
        Ok([0.5 * viewport.width, 0.5 * viewport.height, offset[0], offset[1]])
    }
}
