//! The points, segments and polygons that a run of vertices makes (section 10.1).

use smallvec::{SmallVec, smallvec};
use tachylite_gl::draw::Primitive;
use tachylite_gl::render_state::ProvokingVertex;

use super::geometry::Run;

/// One primitive's vertices in winding order, turned so that the last is the one that provokes by default (table 13.2).
pub(crate) type Corners = SmallVec<[u32; 4]>;

impl Run {
    /// Adjacent vertices are dropped. Patches make nothing.
    pub fn primitives(self) -> impl Iterator<Item = Corners> {
        use Primitive::*;
        let Self { mode, first, count } = self;
        let (size, step) = match mode {
            Points => (1, 1),
            Lines => (2, 2),
            LineStrip | LineLoop => (2, 1),
            Triangles => (3, 3),
            TriangleStrip | TriangleFan => (3, 1),
            Quads | LinesAdjacency => (4, 4),
            QuadStrip => (4, 2),
            LineStripAdjacency => (4, 1),
            TrianglesAdjacency => (6, 6),
            TriangleStripAdjacency => (6, 2),
            Polygon => (count.max(3), count.max(3)),
            Patches => (u32::MAX, 1),
        };
        let corners = move |at: u32| -> Corners {
            let vertex = first + at;
            match mode {
                TriangleStrip => smallvec![vertex + at % 2, vertex + 1 - at % 2, vertex + 2],
                TriangleFan => smallvec![first, vertex + 1, vertex + 2],
                QuadStrip => smallvec![vertex + 2, vertex, vertex + 1, vertex + 3],
                Polygon => (first + 1..first + count).chain([first]).collect(),
                LinesAdjacency | LineStripAdjacency => smallvec![vertex + 1, vertex + 2],
                TrianglesAdjacency => smallvec![vertex, vertex + 2, vertex + 4],
                TriangleStripAdjacency => smallvec![vertex + at % 4, vertex + 2 - at % 4, vertex + 4],
                _ => (vertex..vertex + size).collect(),
            }
        };
        let closing = (mode == LineLoop && count >= 2).then(|| smallvec![first + count - 1, first]);
        (0..(count + 1).saturating_sub(size)).step_by(step as usize).map(corners).chain(closing)
    }

    /// The position among a primitive's corners of the one that gives flat outputs their value.
    pub fn provoking_corner(self, corners: &[u32], convention: ProvokingVertex) -> usize {
        match (self.mode, convention) {
            (Primitive::Polygon, _) | (_, ProvokingVertex::Last) => corners.len() - 1,
            (Primitive::TriangleFan, _) => 1,
            (Primitive::LineLoop, _) => 0,
            _ => (0..corners.len()).min_by_key(|&at| corners[at]).unwrap_or(0),
        }
    }

    /// Whether edge flags apply. All edges of a strip or a fan are boundaries.
    pub fn has_edge_flags(self) -> bool {
        matches!(self.mode, Primitive::Triangles | Primitive::Quads | Primitive::Polygon)
    }

    /// Appends the indices of a list of points, segments or triangles that draws the same.
    pub fn append_list(self, indices: &mut Vec<u32>) {
        let whole = |size: u32| self.first..self.first + self.count / size * size;
        match self.mode {
            Primitive::Triangles => return indices.extend(whole(3)),
            Primitive::Quads => {
                let halves = |at: u32| indices.extend_from_slice(&[at, at + 1, at + 3, at + 1, at + 2, at + 3]);
                return whole(4).step_by(4).for_each(halves);
            }
            _ => {}
        }
        for corners in self.primitives() {
            match corners[..] {
                [ref rim @ .., last] if rim.len() > 1 => {
                    rim.windows(2).for_each(|edge| indices.extend_from_slice(&[edge[0], edge[1], last]));
                }
                _ => indices.extend_from_slice(&corners),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn list(mode: Primitive, count: u32) -> Vec<u32> {
        let mut indices = Vec::new();
        Run { mode, first: 10, count }.append_list(&mut indices);
        indices.iter().map(|index| index - 10).collect()
    }

    #[test]
    fn lists_keep_the_winding_and_end_with_the_provoking_vertex() {
        assert_eq!(list(Primitive::Quads, 7), [0, 1, 3, 1, 2, 3]);
        assert_eq!(list(Primitive::QuadStrip, 5), [2, 0, 3, 0, 1, 3]);
        assert_eq!(list(Primitive::Polygon, 4), [1, 2, 0, 2, 3, 0]);
        assert_eq!(list(Primitive::TriangleStrip, 4), [0, 1, 2, 2, 1, 3]);
        assert_eq!(list(Primitive::LineLoop, 3), [0, 1, 1, 2, 2, 0]);
        assert_eq!(list(Primitive::Polygon, 2), []);
    }
}
