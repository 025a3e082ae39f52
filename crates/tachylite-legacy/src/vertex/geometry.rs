//! Vertices gathered from immediate-mode commands, interleaved as the device reads them.
//!
//! A vertex has only the attributes that were set while they were gathered; the others keep their current values. When
//! a new one turns up, the vertices before it are widened to hold the value that it had until then.

use glam::Vec4;
use tachylite_gl::draw::Primitive;
use tachylite_gl::vertex_array::CurrentValue;

use super::{Attribute, Input};

/// Four 32-bit components. A vector of doubles takes two.
pub(crate) type Cell = [f32; 4];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Float,
    Int,
    Uint,
    Double,
}

impl Kind {
    fn of(value: &CurrentValue) -> Self {
        match value {
            CurrentValue::Float(_) => Self::Float,
            CurrentValue::Int(_) => Self::Int,
            CurrentValue::Uint(_) => Self::Uint,
            CurrentValue::Double(_) => Self::Double,
        }
    }
}

/// The vertices between one `glBegin` and its `glEnd`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub mode: Primitive,
    pub first: u32,
    pub count: u32,
}

/// What tells one arrangement of a vertex from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Layout {
    inputs: u64,
    cells: usize,
    /// As plain bytes, which compare at once.
    places: [[u8; 2]; Input::COUNT],
}

#[derive(Clone)]
pub(crate) struct Geometry {
    /// The inputs that the vertices have, one bit each, and those among them that are floats.
    inputs: u64,
    floats: u64,
    /// By input: its kind, and its first cell in a vertex.
    places: [(Kind, u8); Input::COUNT],
    /// The next vertex, which holds the latest value of each input.
    latest: Vec<Cell>,
    pub cells: Vec<Cell>,
    pub vertices: u32,
    pub runs: Vec<Run>,
}

impl Default for Geometry {
    fn default() -> Self {
        let places = [(Kind::Float, 0); Input::COUNT];
        Self { inputs: 0, floats: 0, places, latest: Vec::new(), cells: Vec::new(), vertices: 0, runs: Vec::new() }
    }
}

impl Geometry {
    pub fn clear(&mut self) {
        (self.inputs, self.floats, self.vertices) = (0, 0, 0);
        self.latest.clear();
        self.cells.clear();
        self.runs.clear();
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.inputs == 0 && self.runs.is_empty()
    }

    pub fn has(&self, input: Input) -> bool {
        self.inputs & input.bit() != 0
    }

    /// Each input with its kind and its offset in bytes.
    pub fn inputs(&self) -> impl Iterator<Item = (Input, Kind, u32)> {
        let mut rest = self.inputs;
        std::iter::from_fn(move || {
            let index = rest.trailing_zeros() as u8;
            rest &= rest.checked_sub(1)?;
            let (kind, cell) = self.places[usize::from(index)];
            Some((Input(index), kind, u32::from(cell) * size_of::<Cell>() as u32))
        })
    }

    /// The material values that the vertices have, one bit each.
    pub fn materials(&self) -> u16 {
        (self.inputs >> Input::material(0).index()) as u16
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        Layout {
            inputs: self.inputs,
            cells: self.latest.len(),
            places: self.places.map(|(kind, cell)| [kind as u8, cell]),
        }
    }

    pub fn stride(&self) -> u32 {
        size_of_val(&self.latest[..]) as u32
    }

    /// Sets an input that the vertices already have as floats, and says whether they do.
    #[inline(always)]
    pub fn set_float(&mut self, input: Input, value: Vec4) -> bool {
        let is_present = self.floats & input.bit() != 0;
        if is_present {
            self.latest[usize::from(self.places[input.index()].1)] = value.to_array();
        }
        is_present
    }

    /// Adds an input as floats before the first vertex, and says whether it could.
    #[inline(never)]
    pub fn add_float(&mut self, input: Input, value: Vec4) -> bool {
        let is_new = self.vertices == 0 && !self.has(input);
        if is_new {
            self.places[input.index()] = (Kind::Float, self.latest.len() as u8);
            (self.inputs, self.floats) = (self.inputs | input.bit(), self.floats | input.bit());
            self.latest.push(value.to_array());
        }
        is_new
    }

    /// Sets any input. `earlier` is its value for the vertices so far, if they lack it.
    pub fn set(&mut self, &Attribute { input, value }: &Attribute, earlier: &CurrentValue) {
        let (kind, bytes) = (Kind::of(&value), value.bytes());
        let is_too_narrow = kind == Kind::Double && self.places[input.index()].0 != Kind::Double;
        if !self.has(input) || is_too_narrow {
            self.widen(input, bytes.len() / size_of::<Cell>(), earlier);
        }
        let place = &mut self.places[input.index()];
        // The two cells of a double stay its own, so that widening is bounded.
        if place.0 != Kind::Double || kind == Kind::Double {
            place.0 = kind;
        }
        self.floats = if place.0 == Kind::Float { self.floats | input.bit() } else { self.floats & !input.bit() };
        let value = match (place.0, kind) {
            (Kind::Double, Kind::Double) | (Kind::Float | Kind::Int | Kind::Uint, _) => value,
            (Kind::Double, _) => CurrentValue::Double(super::to_vector(value).to_array().map(f64::from)),
        };
        let cells: &mut [u8] = bytemuck::cast_slice_mut(&mut self.latest[usize::from(place.1)..]);
        cells[..value.bytes().len()].copy_from_slice(value.bytes());
    }

    fn widen(&mut self, input: Input, cells: usize, earlier: &CurrentValue) {
        let mut filling = [[0.0; 4]; 2];
        bytemuck::bytes_of_mut(&mut filling)[..earlier.bytes().len()].copy_from_slice(earlier.bytes());
        let (old, filling) = (self.latest.len(), &filling[..cells]);
        self.inputs |= input.bit();
        self.places[input.index()] = (Kind::Float, old as u8);
        self.latest.extend_from_slice(filling);
        let new = self.latest.len();
        self.cells.resize(self.vertices as usize * new, [0.0; 4]);
        for vertex in (0..self.vertices as usize).rev() {
            self.cells.copy_within(vertex * old..(vertex + 1) * old, vertex * new);
            self.cells[vertex * new + old..][..cells].copy_from_slice(filling);
        }
    }

    #[inline(always)]
    pub fn push_vertex(&mut self) {
        // A call to copy so few cells would cost more than the rest of the vertex.
        for &cell in &self.latest {
            self.cells.push(cell);
        }
        self.vertices += 1;
    }

    /// Makes a run of the vertices since the last one.
    #[inline]
    pub fn close_run(&mut self, mode: Primitive) {
        let first = self.runs.last().map_or(0, |run| run.first + run.count);
        self.runs.push(Run { mode, first, count: self.vertices - first });
    }

    #[inline(always)]
    fn read(&self, vertex: &[Cell], input: Input) -> CurrentValue {
        let (kind, cell) = self.places[input.index()];
        let cells = &vertex[usize::from(cell)..];
        match kind {
            Kind::Float => CurrentValue::Float(cells[0]),
            Kind::Int => CurrentValue::Int(bytemuck::cast(cells[0])),
            Kind::Uint => CurrentValue::Uint(bytemuck::cast(cells[0])),
            Kind::Double => CurrentValue::Double(bytemuck::cast([cells[0], cells[1]])),
        }
    }

    /// One vertex's value of an input, if the vertices have it.
    pub fn value(&self, vertex: u32, input: Input) -> Option<CurrentValue> {
        self.has(input).then(|| self.read(&self.cells[vertex as usize * self.latest.len()..], input))
    }

    /// The values that become the current ones.
    pub fn latest(&self) -> impl Iterator<Item = Attribute> {
        self.inputs().map(|(input, ..)| Attribute { input, value: self.read(&self.latest, input) })
    }

    pub fn latest_value(&self, input: Input) -> Option<CurrentValue> {
        self.has(input).then(|| self.read(&self.latest, input))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_late_attribute_leaves_earlier_vertices_their_current_value() {
        let (white, red) = (CurrentValue::Float([1.0; 4]), [1.0, 0.0, 0.0, 1.0]);
        let mut geometry = Geometry::default();
        for x in 0..3 {
            if x == 2 {
                assert!(!geometry.set_float(Input::COLOR, red.into()));
                geometry.set(&Attribute::float(Input::COLOR, red), &white);
            }
            geometry.set(&Attribute::float(Input::POSITION, [x as f32; 4]), &white);
            geometry.push_vertex();
        }
        assert_eq!(geometry.cells, [[0.0; 4], [1.0; 4], [1.0; 4], [1.0; 4], [2.0; 4], red]);
        assert_eq!(geometry.value(1, Input::COLOR), Some(white));
        assert_eq!(geometry.stride(), 32);
    }
}
