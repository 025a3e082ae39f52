//! Polygons that are drawn as lines or points (section 14.6.4).
//!
//! Vulkan draws every edge of every triangle, so it is right only for triangles with no edge flags. For the rest, a
//! geometry shader draws the boundary edges. That needs the device to have one, and the vertex stage to be fixed function;
//! otherwise the edges are drawn as plain lines, if no face is culled.

use tachylite_gl::Result;
use tachylite_gl::client::AddressSpace;
use tachylite_gl::draw::{DrawCall, Primitive, Shape, Vertices};
use tachylite_gl::render_state::{ClipDepth, Faces, Origin, PolygonMode, ProvokingVertex, Winding};
use tachylite_gl::vertex_array::Slot;
use tachylite_glsl::Stage;
use tachylite_glsl::reflect::{LegacyVaryings, UniformStorage};
use tachylite_spec::gl;

use super::{Geometry, Input, Run, to_vector};
use crate::Legacy;
use crate::fixed::ShadeModel;
use crate::shader::OutlineKey;

/// Each corner's vertex, and whether the edge that starts there is a boundary. The last corner provokes.
type Triangle = [(u32, bool); 3];

fn add_triangles(
    run: Run,
    convention: ProvokingVertex,
    vertex: impl Fn(u32) -> (u32, bool),
    triangles: &mut Vec<Triangle>,
) {
    for mut corners in run.primitives() {
        let turn = run.provoking_corner(&corners, convention) + 1;
        corners.rotate_left(turn);
        let corner = |at: usize, is_outer: bool| {
            let (vertex, is_flagged) = vertex(corners[at]);
            (vertex, is_outer && (is_flagged || !run.has_edge_flags()))
        };
        let last = corners.len() - 1;
        triangles.extend((1..last).map(|at| [corner(at - 1, true), corner(at, at + 1 == last), corner(last, at == 1)]));
    }
}

/// The arrays and instances that triangles are drawn from.
struct Feed<'a> {
    memory: &'a dyn AddressSpace,
    instances: [u32; 2],
}

impl Legacy<'_> {
    #[inline]
    pub(crate) fn has_unfilled_faces(&self) -> bool {
        self.gl.render_state().raster.polygon_modes != [PolygonMode::Fill; 2]
    }

    fn can_generate_outlines(&self) -> bool {
        self.gl.profile().has_stage(Stage::Geometry) && self.state.shaders.program(Stage::Vertex).is_none()
    }

    /// Whether the core would draw edges that are not boundaries, and they can be left out.
    fn needs_outlines(&self, mode: Primitive, has_edge_flags: bool) -> bool {
        let (raster, shaders) = (&self.gl.render_state().raster, &self.state.shaders);
        let is_flagged = has_edge_flags || self.current(Input::EDGE_FLAG).x == 0.0;
        let is_one_sided = !raster.cull && raster.polygon_modes[0] == raster.polygon_modes[1];
        mode.shape() == Shape::Polygon
            && (mode.is_legacy() || (mode == Primitive::Triangles && is_flagged))
            && (is_one_sided || self.can_generate_outlines())
            && !shaders.has_own(Stage::Geometry)
            && !shaders.has_own(Stage::TessEvaluation)
            && !self.gl.feedback_state().is_capturing()
    }

    /// Draws bound geometry, some of whose faces are unfilled.
    pub(super) fn draw_unfilled_runs(&mut self, geometry: &Geometry, runs: &[Run]) -> Result {
        let has_flags = geometry.has(Input::EDGE_FLAG);
        if !runs.iter().any(|run| self.needs_outlines(run.mode, has_flags)) {
            return self.draw_runs(geometry, runs);
        }
        let (mut triangles, current) = (Vec::new(), self.current(Input::EDGE_FLAG));
        let vertex = |vertex| (vertex, geometry.value(vertex, Input::EDGE_FLAG).map_or(current, to_vector).x != 0.0);
        runs.iter().for_each(|&run| {
            add_triangles(run, self.gl.render_state().raster.provoking_vertex, vertex, &mut triangles)
        });
        let memory: &[u8] = bytemuck::cast_slice(&geometry.cells);
        self.draw_outlines(&triangles, &Feed { memory: &memory, instances: [1, 0] })
    }

    /// Makes one of the program's draws, some of whose faces are unfilled.
    pub(super) fn draw_unfilled_call(&mut self, call: &DrawCall) -> Result {
        let has_flags = self.gl.vertex_state().bound().borrow().enabled & Slot::EDGE_FLAG.bit() != 0;
        let (Vertices::Direct { ranges, instances, base_instance }, true) =
            (call.vertices, self.needs_outlines(call.mode, has_flags))
        else {
            return self.gl.draw(call);
        };
        self.gl.draw(&DrawCall { vertices: Vertices::Direct { ranges: &[], instances, base_instance }, ..*call })?;
        let (mut triangles, current) = (Vec::new(), self.current(Input::EDGE_FLAG));
        for range in ranges {
            for vertices in self.vertex_runs(call, range)? {
                let mut flagged = |vertex| -> Result<_> {
                    let flag = if has_flags {
                        to_vector(self.element(Slot::EDGE_FLAG, vertex as usize, call.memory)?)
                    } else {
                        current
                    };
                    Ok((vertex, flag.x != 0.0))
                };
                let vertices = vertices.into_iter().map(&mut flagged).collect::<Result<Vec<_>>>()?;
                let run = Run { mode: call.mode, first: 0, count: vertices.len() as u32 };
                add_triangles(
                    run,
                    self.gl.render_state().raster.provoking_vertex,
                    |at| vertices[at as usize],
                    &mut triangles,
                );
            }
        }
        self.draw_outlines(&triangles, &Feed { memory: call.memory, instances: [instances, base_instance] })
    }

    fn draw_outlines(&mut self, triangles: &[Triangle], feed: &Feed) -> Result {
        let raster = self.gl.render_state().raster;
        if !self.can_generate_outlines() {
            let edges =
                triangles.iter().flat_map(|&[a, b, c]| [(a, b.0), (b, c.0), (c, a.0)]).filter(|(from, _)| from.1);
            let (mode, ends) = if raster.polygon_modes[0] == PolygonMode::Point {
                (Primitive::Points, 1)
            } else {
                (Primitive::Lines, 2)
            };
            let indices: Vec<u32> = edges.flat_map(|(from, to)| [from.0, to].into_iter().take(ends)).collect();
            return self.draw_host_indices(mode, &indices, feed.memory, feed.instances);
        }
        for (face, other) in [(Faces::Front, Faces::Back), (Faces::Back, Faces::Front)] {
            if raster.cull && raster.cull_faces != other {
                continue;
            }
            if raster.polygon_modes[face as usize] == PolygonMode::Fill {
                let indices: Vec<u32> = triangles.iter().flatten().map(|corner| corner.0).collect();
                self.gl.change_raster(|raster| (raster.cull, raster.cull_faces) = (true, other));
                let result = self.draw_host_indices(Primitive::Triangles, &indices, feed.memory, feed.instances);
                self.gl.change_raster(|changed| *changed = raster);
                result?;
            } else {
                self.draw_face_outlines(face, triangles, feed)?;
            }
        }
        Ok(())
    }

    fn draw_face_outlines(&mut self, face: Faces, triangles: &[Triangle], feed: &Feed) -> Result {
        let (raster, lighting) = (self.gl.render_state().raster, &self.state.lighting);
        let mode = raster.polygon_modes[face as usize];
        let is_flipped = (raster.front_face == Winding::Clockwise) != (raster.clip_origin == Origin::UpperLeft);
        let vertex_shader = &self.gl.program_state().fallbacks()[Stage::Vertex as usize];
        let key = OutlineKey {
            varyings: vertex_shader
                .as_ref()
                .map_or(LegacyVaryings::empty(), |shader| shader.borrow().reflection().legacy_outputs),
            draws_points: mode == PolygonMode::Point,
            is_counter_clockwise: (face == Faces::Front) != is_flipped,
            shows_back_colors: face == Faces::Back && lighting.enabled && lighting.two_side,
            is_flat: lighting.shade_model == ShadeModel::Flat,
        };
        let (shader, offset) = (self.state.shaders.outline.get(key)?, self.outline_offset(mode)?);
        let storage = shader.borrow().reflection().uniforms.first().map(|uniform| uniform.storage);
        if let Some(UniformStorage::Default(layout)) = storage {
            shader.borrow_mut().default_block[layout.offset as usize..][..16]
                .copy_from_slice(bytemuck::bytes_of(&offset));
        }
        let with_adjacent = |(vertex, is_boundary): (u32, bool), opposite: (u32, bool)| {
            [vertex, if is_boundary { vertex } else { opposite.0 }]
        };
        let indices =
            triangles.iter().flat_map(|&[a, b, c]| [with_adjacent(a, c), with_adjacent(b, a), with_adjacent(c, b)]);
        self.gl.set_fallback(Stage::Geometry, Some(shader));
        self.gl.uniforms_changed();
        let result = self.draw_host_indices(
            Primitive::TrianglesAdjacency,
            &Vec::from_iter(indices.flatten()),
            feed.memory,
            feed.instances,
        );
        self.gl.set_fallback(Stage::Geometry, None);
        result
    }

    /// The value of the geometry shader's uniform.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quad_s_diagonal_and_unflagged_edges_are_not_boundaries() {
        let mut triangles = Vec::new();
        add_triangles(
            Run { mode: Primitive::Quads, first: 0, count: 4 },
            ProvokingVertex::Last,
            |vertex| (vertex, vertex != 2),
            &mut triangles,
        );
        assert_eq!(triangles, [[(0, true), (1, false), (3, true)], [(1, true), (2, false), (3, false)]]);
    }
}
