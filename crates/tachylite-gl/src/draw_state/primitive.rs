//! Primitive types (section 10.1), and their assembly into lists where Vulkan cannot draw them as they are.

use tachylite_glsl::assemble::VariantFlags;
use tachylite_spec::gl_enum;
use tachylite_vulkan::vk::PrimitiveTopology as Topology;

use crate::render_state::Shape;

gl_enum! {
    pub enum Primitive("a primitive type") {
        Points = POINTS,
        Lines = LINES,
        LineLoop = LINE_LOOP,
        LineStrip = LINE_STRIP,
        Triangles = TRIANGLES,
        TriangleStrip = TRIANGLE_STRIP,
        TriangleFan = TRIANGLE_FAN,
        Quads = QUADS,
        QuadStrip = QUAD_STRIP,
        Polygon = POLYGON,
        LinesAdjacency = LINES_ADJACENCY,
        LineStripAdjacency = LINE_STRIP_ADJACENCY,
        TrianglesAdjacency = TRIANGLES_ADJACENCY,
        TriangleStripAdjacency = TRIANGLE_STRIP_ADJACENCY,
        Patches = PATCHES,
    }
}

/// The index that separates strips in rewritten indices.
pub(crate) const RESTART: u32 = u32::MAX;

impl Primitive {
    /// What it draws when no geometry or tessellation shader decides.
    pub fn shape(self) -> Shape {
        match self {
            Self::Points => Shape::Point,
            Self::Lines | Self::LineLoop | Self::LineStrip | Self::LinesAdjacency | Self::LineStripAdjacency => {
                Shape::Line
            }
            _ => Shape::Polygon,
        }
    }

    pub fn is_legacy(self) -> bool {
        matches!(self, Self::Quads | Self::QuadStrip | Self::Polygon)
    }

    /// How a fragment shader gets from the number of a triangle to that of the primitive.
    pub fn numbering(self) -> VariantFlags {
        match self {
            Self::Quads | Self::QuadStrip => VariantFlags::NUMBER_QUADS,
            Self::Polygon => VariantFlags::NUMBER_POLYGON,
            _ => VariantFlags::empty(),
        }
    }

    pub fn has_adjacency(self) -> bool {
        matches!(
            self,
            Self::LinesAdjacency | Self::LineStripAdjacency | Self::TrianglesAdjacency | Self::TriangleStripAdjacency
        )
    }

    /// Vulkan's twin, if it has one.
    pub(crate) fn topology(self) -> Option<Topology> {
        Some(match self {
            Self::Points => Topology::POINT_LIST,
            Self::Lines => Topology::LINE_LIST,
            Self::LineStrip => Topology::LINE_STRIP,
            Self::Triangles => Topology::TRIANGLE_LIST,
            Self::TriangleStrip => Topology::TRIANGLE_STRIP,
            Self::TriangleFan => Topology::TRIANGLE_FAN,
            Self::LinesAdjacency => Topology::LINE_LIST_WITH_ADJACENCY,
            Self::LineStripAdjacency => Topology::LINE_STRIP_WITH_ADJACENCY,
            Self::TrianglesAdjacency => Topology::TRIANGLE_LIST_WITH_ADJACENCY,
            Self::TriangleStripAdjacency => Topology::TRIANGLE_STRIP_WITH_ADJACENCY,
            Self::Patches => Topology::PATCH_LIST,
            Self::LineLoop | Self::Quads | Self::QuadStrip | Self::Polygon => return None,
        })
    }

    /// The vertices in each primitive, if primitives share none.
    pub(crate) fn list_size(self, patch_vertices: u32) -> Option<usize> {
        match self {
            Self::Points => Some(1),
            Self::Lines => Some(2),
            Self::Triangles => Some(3),
            Self::Quads | Self::LinesAdjacency => Some(4),
            Self::TrianglesAdjacency => Some(6),
            Self::Patches => Some(patch_vertices as usize),
            _ => None,
        }
    }
}

/// Which vertex gives flat outputs their value (table 13.2), for GL and for the pipeline that draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Provoking {
    First,
    Last,
    /// GL's is the last, and the device can only take the first.
    LastMovedFirst,
}

/// Turns unbroken runs of indices into what one Vulkan topology draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Assembler {
    pub mode: Primitive,
    pub provoking: Provoking,
    pub patch_vertices: u32,
    /// The points or lines that polygons have to be drawn as.
    pub outline: Option<Shape>,
}

impl Assembler {
    /// Whether Vulkan can draw the vertices in the order that they come.
    pub fn is_native(self) -> bool {
        self.mode.topology().is_some() && !self.moves_vertices() && self.outline.is_none()
    }

    fn moves_vertices(self) -> bool {
        self.provoking == Provoking::LastMovedFirst
            && !self.mode.has_adjacency()
            && !matches!(self.mode, Primitive::Points | Primitive::Patches)
    }

    /// The topology of the output, and whether that is strips with [`RESTART`] after each.
    pub fn topology(self) -> (Topology, bool) {
        match (self.mode.topology(), self.mode.shape()) {
            _ if self.outline == Some(Shape::Point) => (Topology::POINT_LIST, false),
            _ if self.outline.is_some() => (Topology::LINE_LIST, false),
            (Some(topology), _) if self.is_native() => (topology, self.mode.list_size(self.patch_vertices).is_none()),
            (_, Shape::Line) if self.moves_vertices() => (Topology::LINE_LIST, false),
            (_, Shape::Line) => (Topology::LINE_STRIP, true),
            _ => (Topology::TRIANGLE_LIST, false),
        }
    }

    pub fn assemble(self, run: &[u32], output: &mut Vec<u32>) {
        if self.is_native() {
            match self.mode.list_size(self.patch_vertices) {
                Some(size) => output.extend_from_slice(&run[..run.len() - run.len() % size]),
                None => output.extend(run.iter().chain([&RESTART])),
            }
        } else if let Some(outline) = self.outline {
            let start = output.len();
            self.separate(run, output);
            if outline == Shape::Line {
                let corners = output.split_off(start);
                output.extend(corners.as_chunks().0.iter().flat_map(|&[a, b, c]| [a, b, b, c, c, a]));
            }
        } else if self.mode.shape() == Shape::Line {
            self.assemble_lines(run, output);
        } else {
            self.assemble_triangles(run, output);
        }
    }

    /// Appends the points, lines or triangles of a run, each with vertices of its own, as transform feedback has them.
    pub fn separate(self, run: &[u32], output: &mut Vec<u32>) {
        let is_first = self.provoking == Provoking::First;
        let strip = |run: &[u32], output: &mut Vec<u32>| {
            output.extend(run.array_windows().enumerate().flat_map(|(number, &[a, b, c])| match number % 2 {
                0 => [a, b, c],
                _ if is_first => [a, c, b],
                _ => [b, a, c],
            }));
        };
        match self.mode {
            Primitive::Points | Primitive::Patches => output.extend(run),
            Primitive::Lines => output.extend(run.as_chunks::<2>().0.as_flattened()),
            Primitive::Triangles => output.extend(run.as_chunks::<3>().0.as_flattened()),
            Primitive::LineStrip | Primitive::LineLoop => {
                output.extend(run.windows(2).flatten());
                if let (Primitive::LineLoop, &[first, .., last]) = (self.mode, run) {
                    output.extend([last, first]);
                }
            }
            Primitive::TriangleStrip => strip(run, output),
            Primitive::TriangleFan => output.extend(
                (run.array_windows().skip(1))
                    .flat_map(|&[b, c]| if is_first { [b, c, run[0]] } else { [run[0], b, c] }),
            ),
            Primitive::LinesAdjacency => output.extend(run.as_chunks().0.iter().flat_map(|&[_, a, b, _]| [a, b])),
            Primitive::LineStripAdjacency => output.extend(run.array_windows().flat_map(|&[_, a, b, _]| [a, b])),
            Primitive::TrianglesAdjacency => output.extend(run.as_chunks::<6>().0.as_flattened().iter().step_by(2)),
            Primitive::TriangleStripAdjacency => {
                strip(&Vec::from_iter(run.as_chunks().0.iter().map(|&[corner, _]| corner)), output);
            }
            Primitive::Quads | Primitive::QuadStrip | Primitive::Polygon => self.assemble_triangles(run, output),
        }
    }

    fn assemble_lines(self, run: &[u32], output: &mut Vec<u32>) {
        let [first, .., last] = *run else { return };
        if !self.moves_vertices() {
            return output.extend(run.iter().chain(&[first, RESTART]));
        }
        let step = if self.mode == Primitive::Lines { 2 } else { 1 };
        output.extend(run.windows(2).step_by(step).flat_map(|line| [line[1], line[0]]));
        if self.mode == Primitive::LineLoop {
            output.extend([first, last]);
        }
    }

    fn assemble_triangles(self, run: &[u32], output: &mut Vec<u32>) {
        // Corners are positions in the run, in winding order, with the provoking vertex last.
        let mut triangle = |[second, third, provoking]: [usize; 3]| {
            let corners =
                if self.provoking == Provoking::Last { [second, third, provoking] } else { [provoking, second, third] };
            output.extend(corners.map(|corner| run[corner]));
        };
        let starts = |size: usize, step: usize| (0..(run.len() + 1).saturating_sub(size)).step_by(step);
        let is_first = self.provoking == Provoking::First;
        match self.mode {
            Primitive::Triangles => starts(3, 3).for_each(|at| triangle([at, at + 1, at + 2])),
            Primitive::TriangleStrip => starts(3, 1).for_each(|at| triangle([at + at % 2, at + 1 - at % 2, at + 2])),
            Primitive::TriangleFan => starts(3, 1).for_each(|at| triangle([0, at + 1, at + 2])),
            Primitive::Polygon => starts(3, 1).for_each(|at| triangle([at + 1, at + 2, 0])),
            _ => {
                let (step, halves) = match (self.mode, is_first) {
                    (Primitive::Quads, true) => (4, [[1, 2, 0], [2, 3, 0]]),
                    (Primitive::Quads, false) => (4, [[0, 1, 3], [1, 2, 3]]),
                    (_, true) => (2, [[1, 3, 0], [3, 2, 0]]),
                    (_, false) => (2, [[0, 1, 3], [2, 0, 3]]),
                };
                starts(4, step).for_each(|at| halves.iter().for_each(|half| triangle(half.map(|corner| at + corner))));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assemble(mode: Primitive, provoking: Provoking, count: u32) -> Vec<u32> {
        let mut output = Vec::new();
        Assembler { mode, provoking, patch_vertices: 3, outline: None }
            .assemble(&Vec::from_iter(0..count), &mut output);
        output
    }

    #[test]
    fn legacy_primitives_keep_their_provoking_vertex_and_winding() {
        assert_eq!(assemble(Primitive::Quads, Provoking::Last, 7), [0, 1, 3, 1, 2, 3]);
        assert_eq!(assemble(Primitive::Quads, Provoking::First, 4), [0, 1, 2, 0, 2, 3]);
        assert_eq!(assemble(Primitive::QuadStrip, Provoking::LastMovedFirst, 5), [3, 0, 1, 3, 2, 0]);
        assert_eq!(assemble(Primitive::Polygon, Provoking::Last, 4), [1, 2, 0, 2, 3, 0]);
        assert_eq!(assemble(Primitive::Polygon, Provoking::Last, 2), []);
    }

    #[test]
    fn a_device_with_only_the_first_vertex_gets_the_last_one_first() {
        assert_eq!(assemble(Primitive::TriangleStrip, Provoking::LastMovedFirst, 4), [2, 0, 1, 3, 2, 1]);
        assert_eq!(assemble(Primitive::LineLoop, Provoking::LastMovedFirst, 3), [1, 0, 2, 1, 0, 2]);
    }

    #[test]
    fn loops_close_and_lists_drop_a_partial_primitive() {
        assert_eq!(assemble(Primitive::LineLoop, Provoking::Last, 3), [0, 1, 2, 0, RESTART]);
        assert_eq!(assemble(Primitive::LineLoop, Provoking::Last, 1), []);
        assert_eq!(assemble(Primitive::Triangles, Provoking::Last, 5), [0, 1, 2]);
    }
}
