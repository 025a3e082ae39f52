//! Vertices that the program's own shaders have processed.

use glam::Vec4;
use tachylite_gl::Result;
use tachylite_gl::draw::{DrawCall, DrawRange, Primitive, ShadedVertices, Vertices};
use tachylite_glsl::Stage;
use tachylite_glsl::ir::BuiltIn;

use super::vertex::Processed;
use crate::Legacy;
use crate::shader::DrawFacts;
use crate::vertex::{Geometry, Input, Run};

impl Legacy<'_> {
    /// Whether the program has code of its own for a vertex processing stage from `first` to `last`.
    pub(super) fn has_shaders(&self, [first, last]: [Stage; 2]) -> bool {
        let is_own = |stage| {
            self.gl.program_state().own_stage(stage).is_some()
                || (stage == Stage::Vertex && self.state.assembly.targets[0].enabled)
        };
        Stage::ALL.into_iter().filter(|stage| (first..=last).contains(stage)).any(is_own)
            && self.gl.can_shade_vertices()
    }

    pub(super) fn shade_run(&mut self, geometry: &Geometry, run: Run, last: Stage) -> Result<Option<ShadedVertices>> {
        let (memory, mut shaded) = (bytemuck::cast_slice::<_, u8>(&geometry.cells), None);
        let ranges = &[DrawRange { start: run.first as usize, count: run.count, base_vertex: 0 }];
        let vertices = Vertices::Direct { ranges, instances: 1, base_instance: 0 };
        let call = DrawCall { mode: run.mode, index_type: None, vertices, memory: &memory };
        self.with_geometry_bound(geometry, None, |legacy| {
            legacy.prepare(DrawFacts { vertex_materials: geometry.materials(), ..DrawFacts::new(run.mode.shape()) })?;
            shaded = legacy.shade_call(&call, last)?;
            Ok(())
        })?;
        Ok(shaded)
    }

    /// Each vertex of `geometry` as the vertex shader leaves it.
    pub(super) fn shade_each(&mut self, geometry: &Geometry) -> Result<Option<ShadedVertices>> {
        let shaded = self.shade_run(
            geometry,
            Run { mode: Primitive::Points, first: 0, count: geometry.vertices },
            Stage::Vertex,
        )?;
        Ok(shaded.filter(|shaded| shaded.count() == geometry.vertices as usize))
    }

    pub(super) fn shade_call(&mut self, call: &DrawCall, last: Stage) -> Result<Option<ShadedVertices>> {
        let given = match call.vertices {
            Vertices::Direct { ranges, instances, .. } => {
                ranges.iter().map(|range| range.count as usize).sum::<usize>().saturating_mul(instances as usize)
            }
            _ => 1 << 10,
        };
        self.gl.shade_vertices(call, last, given.saturating_mul(3))
    }

    /// Vector `element` of an output. One that the shader leaves unwritten has the current value of `input`.
    pub(super) fn shaded_vector(&self, words: &[f32], element: usize, input: Input) -> Vec4 {
        words.as_chunks().0.get(element).map_or_else(|| self.current(input), |&vector| vector.into())
    }

    pub(super) fn shaded_vertex(&self, shaded: &ShadedVertices, vertex: usize) -> Processed {
        let output = |built_in| shaded.output(vertex, built_in);
        let clip = output(BuiltIn::Position).first_chunk().map_or(Vec4::ZERO, |&position| position.into());
        let (written, planes) = (output(BuiltIn::ClipDistance), self.gl.fixed_function());
        let distance = |plane: usize| match output(BuiltIn::ClipVertex).first_chunk() {
            _ if !written.is_empty() => written.get(plane).copied().unwrap_or(0.0),
            Some(&vertex) => Vec4::from(planes.eye_clip_planes[plane]).dot(vertex.into()),
            None => Vec4::from(planes.clip_space_planes[plane]).dot(clip),
        };
        let back = if self.state.program_two_side { BuiltIn::BackColor } else { BuiltIn::FrontColor };
        Processed {
            clip,
            distances: std::array::from_fn(distance),
            colors: [BuiltIn::FrontColor, back].map(|color| self.shaded_vector(output(color), 0, Input::COLOR)),
            coordinates: self.shaded_vector(output(BuiltIn::TexCoord), 0, Input::tex_coord(0)),
        }
    }
}
