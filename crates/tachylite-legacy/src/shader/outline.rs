//! A geometry shader that draws the boundary of a polygon, as `glPolygonMode` asks (section 14.6.4).
//!
//! It takes triangles with adjacency. An edge is a boundary if its adjacent vertex is the one that the edge starts at.

use tachylite_glsl::Stage;
use tachylite_glsl::reflect::LegacyVaryings;

use super::Key;
use super::source::{Source, declare, emit};
use crate::UNITS;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OutlineKey {
    /// What the vertex shader writes.
    pub varyings: LegacyVaryings,
    pub draws_points: bool,
    /// Whether the triangles to draw are those that run counter-clockwise in clip space.
    pub is_counter_clockwise: bool,
    pub shows_back_colors: bool,
    pub is_flat: bool,
}

impl Key for OutlineKey {
    const STAGE: Stage = Stage::Geometry;

    fn source(&self) -> String {
        let mut source = Source::default();
        let (output, ends) = if self.draws_points { ("points", 1) } else { ("line_strip", 2) };
        declare!(source, "layout(triangles_adjacency) in;");
        declare!(source, "layout({output}, max_vertices = {}) out;", 3 * ends);
        // Half of the viewport's size, then the polygon offset's factor and its constant part in device coordinates.
        declare!(source, "uniform vec4 offset;");
        emit!(source, "vec4 a = gl_in[0].gl_Position, b = gl_in[2].gl_Position, c = gl_in[4].gl_Position;");
        emit!(source, "if ((determinant(mat3(a.xyw, b.xyw, c.xyw)) >= 0.0) != {}) return;", self.is_counter_clockwise);
        emit!(source, "vec3 scale = vec3(offset.xy, 1), origin = a.xyz / a.w;");
        emit!(source, "vec3 normal = cross((b.xyz / b.w - origin) * scale, (c.xyz / c.w - origin) * scale);");
        emit!(source, "float slope = normal.z == 0.0 ? 0.0 : max(abs(normal.x), abs(normal.y)) / abs(normal.z);");
        emit!(source, "float bias = (offset.z == 0.0 ? 0.0 : slope * offset.z) + offset.w;");
        for edge in [0, 2, 4] {
            emit!(source, "if (gl_in[{edge}].gl_Position == gl_in[{}].gl_Position) {{", edge + 1);
            (0..ends).for_each(|end| self.write_vertex(&mut source, (edge + 2 * end) % 6));
            emit!(source, "EndPrimitive(); }}");
        }
        source.finish()
    }
}

impl OutlineKey {
    fn write_vertex(&self, source: &mut Source, index: usize) {
        let has = |varying| self.varyings.contains(varying);
        emit!(source, "gl_Position = gl_in[{index}].gl_Position;");
        emit!(source, "gl_Position.z += bias * gl_in[{index}].gl_Position.w;");
        let (face, colored) =
            (if self.shows_back_colors { "Back" } else { "Front" }, if self.is_flat { 4 } else { index });
        for (varying, name) in [(LegacyVaryings::COLOR, "Color"), (LegacyVaryings::SECONDARY_COLOR, "SecondaryColor")] {
            if has(varying) {
                emit!(source, "gl_Front{name} = gl_in[{colored}].gl_{face}{name};");
            }
        }
        let others = [
            (LegacyVaryings::FOG_COORD, "FogFragCoord".into()),
            (LegacyVaryings::CLIP_VERTEX, "ClipVertex".into()),
            (LegacyVaryings::POINT_SIZE, "PointSize".into()),
        ];
        let coordinates =
            (0..UNITS).map(|unit| (LegacyVaryings::from_bits_retain(1 << unit), format!("TexCoord[{unit}]")));
        for (_, name) in coordinates.chain(others).filter(|&(varying, _)| has(varying)) {
            emit!(source, "gl_{name} = gl_in[{index}].gl_{name};");
        }
        emit!(source, "EmitVertex();");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_varying_can_be_passed_on() {
        let varyings = LegacyVaryings::all();
        let key = OutlineKey {
            varyings,
            draws_points: false,
            is_counter_clockwise: true,
            shows_back_colors: true,
            is_flat: true,
        };
        tachylite_gl::program::Executable::build(&[(Stage::Geometry, &key.source())], true).unwrap();
    }
}
