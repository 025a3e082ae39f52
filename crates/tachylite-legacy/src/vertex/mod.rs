//! Specifying vertices (chapter 10): current values, immediate mode and the conventional arrays.

mod arrays;
mod boundary;
mod draw;
mod element;
mod evaluator;
mod geometry;
mod immediate;
mod topology;
mod unfilled;

use glam::Vec4;
use tachylite_gl::Gl;
use tachylite_gl::draw::Primitive;
use tachylite_gl::vertex_array::{CurrentValue, SLOTS, Slot};
use tachylite_glsl::ir::FixedAttribute;
use tachylite_spec::gl;

pub use self::arrays::{conventional_parameter, conventional_pointer, coordinate_index, coordinate_set};
pub(crate) use self::draw::{Compiled, list_mode};
pub use self::evaluator::control_values;
pub(crate) use self::evaluator::{Evaluation, Maps, map_named};
pub(crate) use self::geometry::{Geometry, Run};
pub use self::immediate::Immediate;
use crate::Legacy;
use crate::fixed::Material;

/// Something that a vertex can have a value of: one of the core's attribute slots, or a material property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Input(u8);

impl Input {
    /// Also generic attribute 0. Setting it between `glBegin` and `glEnd` makes a vertex.
    pub const POSITION: Self = Self::fixed(FixedAttribute::Vertex);
    pub const NORMAL: Self = Self::fixed(FixedAttribute::Normal);
    pub const COLOR: Self = Self::fixed(FixedAttribute::Color);
    pub const SECONDARY_COLOR: Self = Self::fixed(FixedAttribute::SecondaryColor);
    pub const FOG_COORD: Self = Self::fixed(FixedAttribute::FogCoord);
    pub const COLOR_INDEX: Self = Self::of_slot(Slot::COLOR_INDEX);
    pub const EDGE_FLAG: Self = Self::of_slot(Slot::EDGE_FLAG);
    /// ES 1's point size borrows a generic attribute, as that API has none of its own.
    pub const POINT_SIZE: Self = Self(15);
    pub(crate) const COUNT: usize = SLOTS + 10;

    #[inline]
    const fn fixed(attribute: FixedAttribute) -> Self {
        Self::of_slot(Slot::conventional(attribute))
    }

    #[inline]
    pub const fn of_slot(slot: Slot) -> Self {
        Self(slot.index() as u8)
    }

    #[inline]
    pub const fn tex_coord(unit: usize) -> Self {
        Self::fixed(FixedAttribute::MultiTexCoord(unit as u8))
    }

    /// A value of either material, by its bit in a mask of them.
    pub(crate) const fn material(bit: usize) -> Self {
        Self((SLOTS + bit) as u8)
    }

    /// The input that an array's name stands for. `unit` is the client's active texture unit.
    pub fn of_array(name: u32, unit: usize) -> Option<Self> {
        Some(match name {
            gl::VERTEX_ARRAY => Self::POSITION,
            gl::NORMAL_ARRAY => Self::NORMAL,
            gl::COLOR_ARRAY => Self::COLOR,
            gl::SECONDARY_COLOR_ARRAY => Self::SECONDARY_COLOR,
            gl::FOG_COORD_ARRAY => Self::FOG_COORD,
            gl::INDEX_ARRAY => Self::COLOR_INDEX,
            gl::EDGE_FLAG_ARRAY => Self::EDGE_FLAG,
            gl::TEXTURE_COORD_ARRAY => Self::tex_coord(unit),
            gl::POINT_SIZE_ARRAY_OES => Self::POINT_SIZE,
            _ => return None,
        })
    }

    #[inline]
    const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    const fn bit(self) -> u64 {
        1 << self.0
    }

    fn material_bit(self) -> Option<usize> {
        self.index().checked_sub(SLOTS)
    }

    /// Where a shader reads it. Materials borrow generic attributes, which fixed function has no other use for.
    pub fn slot(self) -> Slot {
        Slot::ALL[self.material_bit().map_or(self.index(), |bit| bit + 1)]
    }

    /// Where its conventional array is kept.
    pub fn array_slot(self) -> Slot {
        if self == Self::POSITION { Slot::POSITION } else { self.slot() }
    }
}

/// What one `glVertex`, `glColor` or `glVertexAttrib` call says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attribute {
    pub input: Input,
    pub value: CurrentValue,
}

impl Attribute {
    #[inline]
    pub fn float(input: Input, value: [f32; 4]) -> Self {
        Self { input, value: CurrentValue::Float(value) }
    }
}

/// The commands that all others that specify vertices come down to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Begin(Primitive),
    /// The start of a command that makes a whole primitive, such as `glRect`. If it fails, so does all up to its end.
    BeginWhole(Primitive),
    Attribute(Attribute),
    /// Ends the primitive and begins another of its mode.
    Restart,
    End,
}

impl From<Attribute> for Step {
    #[inline]
    fn from(attribute: Attribute) -> Self {
        Self::Attribute(attribute)
    }
}

pub(crate) fn set_initial_values(gl: &mut Gl) {
    let one = [1.0, 0.0, 0.0, 1.0];
    for (input, value) in [
        (Input::NORMAL, [0.0, 0.0, 1.0, 1.0]),
        (Input::COLOR, [1.0; 4]),
        (Input::COLOR_INDEX, one),
        (Input::EDGE_FLAG, one),
    ] {
        gl.set_current_value(input.slot(), CurrentValue::Float(value));
    }
}

pub(crate) fn to_vector(value: CurrentValue) -> Vec4 {
    match value {
        CurrentValue::Float(value) => value,
        CurrentValue::Int(value) => value.map(|component| component as f32),
        CurrentValue::Uint(value) => value.map(|component| component as f32),
        CurrentValue::Double(value) => value.map(|component| component as f32),
    }
    .into()
}

impl Legacy<'_> {
    /// A current value, as of the last flush.
    pub(crate) fn current(&self, input: Input) -> Vec4 {
        to_vector(self.stored_value(input))
    }

    fn stored_value(&self, input: Input) -> CurrentValue {
        match input.material_bit() {
            Some(bit) => CurrentValue::Float(
                self.state.lighting.materials[bit / Material::VALUES].values[bit % Material::VALUES].into(),
            ),
            None => self.gl.vertex_state().current()[input.index()],
        }
    }

    #[inline(always)]
    fn store_value(&mut self, Attribute { input, value }: Attribute) {
        match input.material_bit() {
            Some(bit) => self.store_material(1 << bit, to_vector(value)),
            None if self.gl.vertex_state().current()[input.index()] == value => {}
            None => {
                self.gl.set_current_value(input.slot(), value);
                if input == Input::COLOR {
                    self.track_color();
                }
            }
        }
    }
}
