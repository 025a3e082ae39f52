//! Clipping primitives to the view volume and the user's planes (section 13.7).

use glam::Vec4;
use tachylite_gl::render_state::ClipDepth;

use super::vertex::Processed;
use crate::Legacy;

/// A vertex of a primitive, and whether the edge that it starts is one of the polygon's own.
pub(super) type Corner = (Processed, bool);

enum Plane {
    Clip(Vec4),
    User(usize),
}

impl Plane {
    fn distance(&self, vertex: &Processed) -> f32 {
        match self {
            Self::Clip(plane) => plane.dot(vertex.clip),
            Self::User(index) => vertex.distances[*index],
        }
    }
}

fn between(from: &Processed, to: &Processed, share: f32) -> Processed {
    Processed {
        clip: from.clip.lerp(to.clip, share),
        distances: std::array::from_fn(|plane| {
            from.distances[plane] + (to.distances[plane] - from.distances[plane]) * share
        }),
        colors: [0, 1].map(|face| from.colors[face].lerp(to.colors[face], share)),
        coordinates: from.coordinates.lerp(to.coordinates, share),
    }
}

pub(super) struct Volume(Vec<Plane>);

impl Volume {
    pub fn new(legacy: &Legacy) -> Self {
        let raster = &legacy.gl.render_state().raster;
        let near = if raster.clip_depth == ClipDepth::ZeroToOne { Vec4::Z } else { Vec4::W + Vec4::Z };
        let sides = [Vec4::X, Vec4::NEG_X, Vec4::Y, Vec4::NEG_Y].map(|axis| Vec4::W + axis);
        let ends = [near, Vec4::W - Vec4::Z].into_iter().filter(|_| !raster.depth_clamp);
        let user = (0..8).filter(|index| raster.clip_distances >> index & 1 != 0).map(Plane::User);
        Self(sides.into_iter().chain(ends).map(Plane::Clip).chain(user).collect())
    }

    /// What is left of a point, a segment or a polygon.
    pub fn clip(&self, mut corners: Vec<Corner>) -> Vec<Corner> {
        let is_polygon = corners.len() > 2;
        for plane in &self.0 {
            let mut kept = Vec::with_capacity(corners.len() + 1);
            for (index, (from, is_edge)) in corners.iter().enumerate() {
                let to = &corners[(index + 1) % corners.len()].0;
                let (start, end) = (plane.distance(from), plane.distance(to));
                if start >= 0.0 {
                    kept.push((*from, *is_edge));
                }
                if (start >= 0.0) != (end >= 0.0) && (is_polygon || index == 0) {
                    kept.push((between(from, to, start / (start - end)), *is_edge || start >= 0.0));
                }
            }
            corners = kept;
        }
        corners
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clipped(xs: &[f32]) -> Vec<f32> {
        let corner = |&x| (Processed { clip: Vec4::new(x, 0.0, 0.0, 1.0), ..Processed::default() }, true);
        let volume = Volume(vec![Plane::Clip(Vec4::W - Vec4::X)]);
        volume.clip(xs.iter().map(corner).collect()).iter().map(|(vertex, _)| vertex.clip.x).collect()
    }

    #[test]
    fn each_kind_of_primitive_is_cut_at_the_plane() {
        assert_eq!(clipped(&[2.0]), []);
        assert_eq!(clipped(&[0.0, 2.0]), [0.0, 1.0]);
        assert_eq!(clipped(&[2.0, 0.0]), [1.0, 0.0]);
        assert_eq!(clipped(&[0.0, 2.0, -2.0]), [0.0, 1.0, 1.0, -2.0]);
    }
}
