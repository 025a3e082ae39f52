//! Evaluators (section 21.1): vertices computed on the host from Bézier curves and surfaces.

use glam::Vec4;
use tachylite_gl::draw::Primitive;
use tachylite_gl::render_state::PolygonMode;
use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::gl;

use super::{Attribute, Input, Step};
use crate::Legacy;

pub(crate) const MAX_ORDER: i32 = 30;

/// What each map makes, with how many components and from which initial point, in the order of their enums.
const KINDS: [(Input, usize, Vec4); 9] = [
    (Input::COLOR, 4, Vec4::ONE),
    (Input::COLOR_INDEX, 1, Vec4::new(1.0, 0.0, 0.0, 1.0)),
    (Input::NORMAL, 3, Vec4::new(0.0, 0.0, 1.0, 1.0)),
    (Input::tex_coord(0), 1, Vec4::W),
    (Input::tex_coord(0), 2, Vec4::W),
    (Input::tex_coord(0), 3, Vec4::W),
    (Input::tex_coord(0), 4, Vec4::W),
    (Input::POSITION, 3, Vec4::W),
    (Input::POSITION, 4, Vec4::W),
];

/// The number of axes less one, and the row of [`KINDS`], of a map's name.
pub(crate) fn map_named(target: u32) -> Option<(usize, usize)> {
    match target {
        gl::MAP1_COLOR_4..=gl::MAP1_VERTEX_4 => Some((0, (target - gl::MAP1_COLOR_4) as usize)),
        gl::MAP2_COLOR_4..=gl::MAP2_VERTEX_4 => Some((1, (target - gl::MAP2_COLOR_4) as usize)),
        _ => None,
    }
}

/// How many values `glMap` reads, given the stride and order of each axis.
pub fn control_values(target: u32, axes: &[[i32; 2]]) -> Result<usize> {
    let found = map_named(target).filter(|&(surface, _)| surface + 1 == axes.len());
    let components = KINDS[found.ok_or_else(|| Error::unknown_enum(target, "a map of this command"))?.1].1;
    axes.iter().try_fold(components, |len, &[stride, order]| {
        require!((1..=MAX_ORDER).contains(&order), InvalidValue, "the order is {order}, outside 1 to {MAX_ORDER}");
        require!(stride >= components as i32, InvalidValue, "a stride of {stride} is less than a point");
        Ok(len + stride as usize * (order as usize - 1))
    })
}

/// A curve is a surface whose second order is 1.
struct Map {
    orders: [usize; 2],
    domain: [[f32; 2]; 2],
    /// The second axis varies fastest.
    points: Vec<Vec4>,
}

/// The Bernstein polynomials of an order at `t`, each with its derivative.
fn basis(order: usize, t: f32) -> [[f32; 2]; MAX_ORDER as usize] {
    let mut weights = [[0.0; 2]; MAX_ORDER as usize];
    weights[0][0] = 1.0;
    for degree in 1..order {
        for index in (0..=degree).rev() {
            let (left, right) = (index.checked_sub(1).map_or(0.0, |left| weights[left][0]), weights[index][0]);
            weights[index] = [t * left + (1.0 - t) * right, degree as f32 * (left - right)];
        }
    }
    weights
}

impl Map {
    /// The value at a place, and its derivatives along both axes.
    fn evaluate(&self, place: [f32; 2]) -> [Vec4; 3] {
        let widths = self.domain.map(|[start, end]| end - start);
        let [along_u, along_v] =
            [0, 1].map(|axis| basis(self.orders[axis], (place[axis] - self.domain[axis][0]) / widths[axis]));
        let mut sums = [Vec4::ZERO; 3];
        for (row, [u, du]) in self.points.chunks(self.orders[1]).zip(along_u) {
            for (&point, [v, dv]) in row.iter().zip(along_v) {
                sums.iter_mut().zip([u * v, du * v, u * dv]).for_each(|(sum, weight)| *sum += point * weight);
            }
        }
        sums
    }
}

/// Equal steps between two values.
#[derive(Clone, Copy)]
struct GridAxis {
    steps: i32,
    ends: [f32; 2],
}

impl GridAxis {
    fn at(self, step: i32) -> f32 {
        let [start, end] = self.ends;
        if step == self.steps { end } else { start + step as f32 * (end - start) / self.steps as f32 }
    }
}

/// `GL_EVAL_BIT`'s share of the state.
#[derive(Clone, Copy)]
pub(crate) struct Evaluation {
    pub enabled: [[bool; KINDS.len()]; 2],
    pub auto_normal: bool,
    curve_grid: GridAxis,
    surface_grid: [GridAxis; 2],
}

impl Default for Evaluation {
    fn default() -> Self {
        let axis = GridAxis { steps: 1, ends: [0.0, 1.0] };
        Self { enabled: Default::default(), auto_normal: false, curve_grid: axis, surface_grid: [axis; 2] }
    }
}

impl Evaluation {
    pub fn get(&self, name: u32) -> Option<Value> {
        Some(match name {
            gl::MAP1_GRID_DOMAIN => self.curve_grid.ends.into(),
            gl::MAP1_GRID_SEGMENTS => self.curve_grid.steps.into(),
            gl::MAP2_GRID_DOMAIN => self.surface_grid.iter().flat_map(|axis| axis.ends).collect(),
            gl::MAP2_GRID_SEGMENTS => self.surface_grid.map(|axis| axis.steps).into(),
            gl::MAX_EVAL_ORDER => MAX_ORDER.into(),
            _ => return None,
        })
    }
}

pub(crate) struct Maps([[Map; KINDS.len()]; 2]);

impl Default for Maps {
    fn default() -> Self {
        let map = |(_, _, point)| Map { orders: [1; 2], domain: [[0.0, 1.0]; 2], points: vec![point] };
        Self([KINDS.map(map), KINDS.map(map)])
    }
}

impl Legacy<'_> {
    /// `glMap1` and `glMap2`. `values` are as many as [`control_values`] says.
    pub fn set_map<T: Component>(
        &mut self,
        target: u32,
        domain: &[[f32; 2]],
        axes: &[[i32; 2]],
        values: &[T],
    ) -> Result {
        let (surface, kind) = map_named(target).ok_or_else(|| Error::unknown_enum(target, "a map"))?;
        require!(domain.iter().all(|[start, end]| start != end), InvalidValue, "the domain is empty");
        require!(self.active_unit() == 0, InvalidOperation, "the active texture unit is not the first");
        let [[u_stride, u_order], [v_stride, v_order]] =
            [0, 1].map(|axis| axes.get(axis).unwrap_or(&[0, 1]).map(|value| value as usize));
        let point = |index: usize| {
            let given = &values[index / v_order * u_stride + index % v_order * v_stride..][..KINDS[kind].1];
            let mut point = Vec4::W;
            given.iter().enumerate().for_each(|(component, value)| point[component] = value.to_float());
            point
        };
        self.state.maps.0[surface][kind] = Map {
            orders: [u_order, v_order],
            domain: [0, 1].map(|axis| domain.get(axis).copied().unwrap_or([0.0, 1.0])),
            points: (0..u_order * v_order).map(point).collect(),
        };
        Ok(())
    }

    pub fn map_parameter(&self, target: u32, name: u32) -> Result<Value> {
        let (surface, kind) = map_named(target).ok_or_else(|| Error::unknown_enum(target, "a map"))?;
        let map = &self.state.maps.0[surface][kind];
        Ok(match name {
            gl::ORDER => map.orders[..=surface].iter().copied().collect(),
            gl::DOMAIN => map.domain[..=surface].iter().flatten().copied().collect(),
            gl::COEFF => map.points.iter().flat_map(|point| point.to_array().into_iter().take(KINDS[kind].1)).collect(),
            _ => return Err(Error::unknown_enum(name, "a map parameter")),
        })
    }

    /// `glMapGrid1` and `glMapGrid2`, with the steps and the ends of each axis.
    pub fn set_grid(&mut self, axes: &[(i32, [f32; 2])]) -> Result {
        require!(axes.iter().all(|&(steps, _)| steps > 0), InvalidValue, "a grid needs at least one step");
        let evaluation = &mut self.state.evaluation;
        let grid = if axes.len() == 1 {
            std::slice::from_mut(&mut evaluation.curve_grid)
        } else {
            &mut evaluation.surface_grid
        };
        grid.iter_mut().zip(axes).for_each(|(axis, &(steps, ends))| *axis = GridAxis { steps, ends });
        Ok(())
    }

    /// `glEvalCoord1` and `glEvalCoord2`. They leave the current values as they were.
    pub fn evaluate(&mut self, place: &[f32]) {
        let (surface, place) = (place.len() - 1, [place[0], place.get(1).copied().unwrap_or(0.0)]);
        // Of two maps for one input, the later has precedence.
        let mut values: smallvec::SmallVec<[(Input, Vec4); 6]> = smallvec::SmallVec::new();
        let mut set = |input, value| {
            values.retain(|(other, _)| *other != input);
            values.push((input, value));
        };
        let evaluation = &self.state.evaluation;
        for (kind, &(input, components, _)) in
            KINDS.iter().enumerate().filter(|&(kind, _)| evaluation.enabled[surface][kind])
        {
            let [value, along_u, along_v] = self.state.maps.0[surface][kind].evaluate(place);
            if input == Input::POSITION && surface == 1 && evaluation.auto_normal {
                let tangent = |along: Vec4| (along * value.w - value * along.w).truncate();
                set(Input::NORMAL, tangent(along_u).cross(tangent(along_v)).normalize_or_zero().extend(1.0));
            }
            set(input, if components == 4 { value } else { value.with_w(1.0) });
        }
        let Some(((Input::POSITION, _), others)) = values.split_last() else { return };
        let current: smallvec::SmallVec<[_; 6]> =
            others.iter().map(|&(input, _)| Attribute { input, value: self.latest_value(input) }).collect();
        values.iter().for_each(|&(input, value)| self.set_attribute(&Attribute::float(input, value.into())));
        current.iter().for_each(|attribute| self.set_attribute(attribute));
    }

    /// `glEvalPoint1` and `glEvalPoint2`.
    pub fn evaluate_grid_point(&mut self, steps: &[i32]) {
        let Evaluation { curve_grid, surface_grid: [across, along], .. } = self.state.evaluation;
        match *steps {
            [u, v] => self.evaluate(&[across.at(u), along.at(v)]),
            _ => self.evaluate(&[curve_grid.at(steps[0])]),
        }
    }

    fn evaluate_run<const N: usize>(&mut self, mode: Primitive, points: impl Iterator<Item = [i32; N]>) -> Result {
        self.step(&Step::Begin(mode))?;
        points.for_each(|point| self.evaluate_grid_point(&point));
        self.step(&Step::End)
    }

    pub fn evaluate_curve(&mut self, mode: PolygonMode, [first, last]: [i32; 2]) -> Result {
        require!(mode != PolygonMode::Fill, InvalidEnum, "a curve cannot be filled");
        let mode = if mode == PolygonMode::Point { Primitive::Points } else { Primitive::LineStrip };
        self.evaluate_run(mode, (first..=last).map(|step| [step]))
    }

    pub fn evaluate_surface(&mut self, mode: PolygonMode, [left, right]: [i32; 2], [bottom, top]: [i32; 2]) -> Result {
        let row = |v| (left..=right).map(move |u| [u, v]);
        match mode {
            PolygonMode::Point => self.evaluate_run(Primitive::Points, (bottom..=top).flat_map(row)),
            PolygonMode::Line => {
                (bottom..=top).try_for_each(|v| self.evaluate_run(Primitive::LineStrip, row(v)))?;
                (left..=right).try_for_each(|u| self.evaluate_run(Primitive::LineStrip, (bottom..=top).map(|v| [u, v])))
            }
            PolygonMode::Fill => (bottom..top).try_for_each(|v| {
                self.evaluate_run(Primitive::QuadStrip, row(v).flat_map(|[u, v]| [[u, v], [u, v + 1]]))
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_has_its_value_and_slope() {
        let map =
            Map { orders: [3, 1], domain: [[0.0, 2.0], [0.0, 1.0]], points: vec![Vec4::ZERO, Vec4::ZERO, Vec4::X] };
        assert_eq!(map.evaluate([1.0, 0.0]), [Vec4::X * 0.25, Vec4::X, Vec4::ZERO]);
        assert_eq!(control_values(gl::MAP2_VERTEX_3, &[[3, 4], [12, 4]]).unwrap(), 48);
    }
}
