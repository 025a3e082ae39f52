//! Finding the geometry in a stretch of immediate-mode commands.
//!
//! A vertex that comes before an attribute is first set takes the value that is current when the list runs. It cannot
//! share a buffer with the vertices after, so the geometry is cut there; a primitive that such a cut would divide, or that
//! does not both begin and end here, stays as commands.

use tachylite_gl::vertex_array::CurrentValue;

use crate::vertex::{Geometry, Input, Step};

pub(super) enum Piece<'a> {
    Steps(&'a [Step]),
    Geometry(Box<Geometry>),
}

pub(super) fn split(steps: &[Step]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let mut geometry = Geometry::default();
    let close = |geometry: &mut Geometry, pieces: &mut Vec<Piece>| {
        if !geometry.is_empty() {
            pieces.push(Piece::Geometry(std::mem::take(geometry).into()));
        }
    };
    for primitive in steps.split_inclusive(|step| *step == Step::End) {
        if !fits(&geometry, primitive) {
            close(&mut geometry, &mut pieces);
        }
        if fits(&geometry, primitive) {
            append(&mut geometry, primitive);
        } else {
            pieces.push(Piece::Steps(primitive));
        }
    }
    close(&mut geometry, &mut pieces);
    pieces
}

/// Whether the steps are one whole primitive, none of whose attributes would be new to a vertex before it.
fn fits(geometry: &Geometry, steps: &[Step]) -> bool {
    let (mut is_inside, mut has_vertices, mut added) = (false, geometry.vertices > 0, Vec::new());
    for step in steps {
        match *step {
            Step::Begin(_) | Step::BeginWhole(_) if is_inside => return false,
            Step::Begin(_) | Step::BeginWhole(_) => is_inside = true,
            Step::Restart if is_inside => {}
            Step::Restart | Step::End => return is_inside,
            Step::Attribute(attribute) => {
                let is_new = !geometry.has(attribute.input) && !added.contains(&attribute.input);
                let is_vertex = attribute.input == Input::POSITION;
                // A vertex outside a primitive belongs to one that the caller of the list has begun.
                if (is_new && has_vertices) || (is_vertex && !is_inside) {
                    return false;
                }
                added.extend(is_new.then_some(attribute.input));
                has_vertices |= is_vertex;
            }
        }
    }
    false
}

fn append(geometry: &mut Geometry, steps: &[Step]) {
    let mut open = None;
    for step in steps {
        match step {
            Step::Begin(mode) | Step::BeginWhole(mode) => open = Some(*mode),
            Step::Restart | Step::End => open.into_iter().for_each(|mode| geometry.close_run(mode)),
            Step::Attribute(attribute) => {
                geometry.set(attribute, &CurrentValue::default());
                if attribute.input == Input::POSITION {
                    geometry.push_vertex();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use tachylite_gl::draw::Primitive;

    use super::*;
    use crate::vertex::Attribute;

    /// Spells steps as `b`egin, `v`ertex, `c`olour and `e`nd, and pieces as their runs or as `-` for commands.
    fn pieces(spelling: &str) -> String {
        let step = |letter| match letter {
            'b' => Step::Begin(Primitive::Points),
            'v' => Step::Attribute(Attribute::float(Input::POSITION, [0.0; 4])),
            'c' => Step::Attribute(Attribute::float(Input::COLOR, [0.0; 4])),
            _ => Step::End,
        };
        let spell = |piece: Piece| match piece {
            Piece::Steps(_) => "-".into(),
            Piece::Geometry(geometry) => geometry.runs.len().to_string(),
        };
        split(&Vec::from_iter(spelling.chars().map(step))).into_iter().map(spell).collect()
    }

    #[test]
    fn geometry_is_cut_where_a_vertex_needs_the_caller_s_value() {
        assert_eq!(pieces("cbvebcvebve"), "3");
        assert_eq!(pieces("bvecbve"), "11");
        assert_eq!(pieces("bvcve"), "-");
        assert_eq!(pieces("vebvebv"), "-1-");
    }
}
