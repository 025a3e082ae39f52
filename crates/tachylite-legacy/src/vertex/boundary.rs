//! Polygons with their boundary edges (section 10.1.17), and the indices that draw them in each way.

use tachylite_gl::draw::Primitive;
use tachylite_gl::render_state::ProvokingVertex;

use super::Run;

/// The index between two strips.
pub(super) const RESTART: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Corner {
    pub vertex: u32,
    /// Whether the edge that starts here is a boundary.
    pub is_boundary: bool,
}

#[derive(Default)]
pub(super) struct Polygons {
    /// In winding order. The last of each polygon provokes.
    corners: Vec<Corner>,
    /// How many corners each has, and which of those was given first.
    shapes: Vec<(usize, usize)>,
}

impl Polygons {
    /// `corner` is given each position in the run.
    pub fn add(&mut self, run: Run, convention: ProvokingVertex, corner: impl Fn(u32) -> Corner) {
        let flagged = |at| if run.has_edge_flags() { corner(at) } else { Corner { is_boundary: true, ..corner(at) } };
        for mut positions in run.primitives() {
            let turn = run.provoking_corner(&positions, convention) + 1;
            positions.rotate_left(turn);
            self.shapes.push((positions.len(), (0..positions.len()).min_by_key(|&at| positions[at]).unwrap_or(0)));
            self.corners.extend(positions.into_iter().map(flagged));
        }
    }

    fn each(&self) -> impl Iterator<Item = (&[Corner], usize)> {
        self.shapes.iter().scan(&self.corners[..], |rest, &(count, first)| Some((rest.split_off(..count)?, first)))
    }

    fn cut(&self) -> impl Iterator<Item = [Corner; 3]> {
        self.each().flat_map(|(corners, _)| {
            let last = corners.len() - 1;
            let corner =
                |at: usize, is_outer| Corner { is_boundary: is_outer && corners[at].is_boundary, ..corners[at] };
            (1..last).map(move |at| [corner(at - 1, true), corner(at, at + 1 == last), corner(last, at == 1)])
        })
    }

    pub fn triangles(&self) -> Vec<u32> {
        self.cut().flatten().map(|corner| corner.vertex).collect()
    }

    pub fn points(&self) -> Vec<u32> {
        self.corners.iter().filter(|corner| corner.is_boundary).map(|corner| corner.vertex).collect()
    }

    /// With [`RESTART`] after each.
    pub fn line_strips(&self) -> Vec<u32> {
        let mut indices = Vec::new();
        for (corners, first) in self.each() {
            let at = |step: usize| corners[(first + step) % corners.len()];
            for step in (0..corners.len()).filter(|&step| at(step).is_boundary) {
                indices.push(at(step).vertex);
                if step + 1 == corners.len() || !at(step + 1).is_boundary {
                    indices.extend([at(step + 1).vertex, RESTART]);
                }
            }
        }
        indices
    }

    /// As the geometry shader of [`OUTLINE`](tachylite_glsl::assemble::VariantFlags::OUTLINE) takes them.
    pub fn with_adjacency(&self) -> (Primitive, Vec<u32>) {
        if self.shapes.iter().all(|&(count, _)| count == 4) && self.corners.iter().all(|corner| corner.is_boundary) {
            return (Primitive::LinesAdjacency, self.points());
        }
        let edge =
            |from: Corner, opposite: Corner| [from.vertex, if from.is_boundary { from } else { opposite }.vertex];
        let edges = self.cut().flat_map(|[a, b, c]| [edge(a, c), edge(b, a), edge(c, b)]);
        (Primitive::TrianglesAdjacency, edges.flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygons(mode: Primitive, count: u32, unflagged: u32) -> Polygons {
        let mut polygons = Polygons::default();
        let corner = |vertex| Corner { vertex, is_boundary: vertex != unflagged };
        polygons.add(Run { mode, first: 0, count }, ProvokingVertex::Last, corner);
        polygons
    }

    #[test]
    fn a_quad_s_diagonal_and_unflagged_edges_are_not_boundaries() {
        let quad = polygons(Primitive::Quads, 4, 2);
        assert_eq!(quad.with_adjacency().1, [0, 0, 1, 0, 3, 3, 1, 1, 2, 1, 3, 2]);
        assert_eq!(quad.line_strips(), [0, 1, 2, RESTART, 3, 0, RESTART]);
        assert_eq!(quad.points(), [0, 1, 3]);
    }

    #[test]
    fn a_boundary_is_one_strip_from_the_first_vertex() {
        assert_eq!(polygons(Primitive::Polygon, 5, 9).line_strips(), [0, 1, 2, 3, 4, 0, RESTART]);
        assert_eq!(
            polygons(Primitive::QuadStrip, 4, 2).with_adjacency(),
            (Primitive::LinesAdjacency, vec![2, 0, 1, 3])
        );
    }
}
