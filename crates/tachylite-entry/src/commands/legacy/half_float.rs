//! NV_half_float's attributes.

use half::f16;
use tachylite_gl::vertex_array::{CurrentValue, Slot, widen};
use tachylite_gl::{Result, error};
use tachylite_legacy::vertex::{Attribute, Input, Step, coordinate_set};

use crate::commands::{Attributes, Commands};
use crate::pointer::In;

fn attribute(input: Input, halves: &[u16]) -> Attribute {
    let mut value = widen::<f32>(&[]);
    value.iter_mut().zip(halves).for_each(|(place, &bits)| *place = f16::from_bits(bits).to_f32());
    Attribute { input, value: CurrentValue::Float(value) }
}

/// A group gives the parameter that comes before the components, and the input that it names.
macro_rules! attributes {
    ($($before:tt => $input:expr; $($scalar:ident $array:ident $components:tt),*;)*) => {
        $($(attributes!(@pair $before, $input, $scalar, $array, $components);)*)*
    };
    (@pair ($($before:ident)?), $input:expr, $scalar:ident, $array:ident, ($($component:ident)*)) => {
        pub(crate) fn $scalar($($before: u32,)? $($component: u16),*) -> Result<Attribute> {
            Self::$array($($before,)? [$($component),*])
        }

        pub(crate) fn $array($($before: u32,)? halves: [u16; [$(stringify!($component)),*].len()]) -> Result<Attribute> {
            Ok(attribute($input, &halves))
        }
    };
}

impl Attributes {
    attributes! {
        () => Input::POSITION;
            glVertex2hNV glVertex2hvNV (x y), glVertex3hNV glVertex3hvNV (x y z), glVertex4hNV glVertex4hvNV (x y z w);
        () => Input::NORMAL; glNormal3hNV glNormal3hvNV (x y z);
        () => Input::COLOR; glColor3hNV glColor3hvNV (r g b), glColor4hNV glColor4hvNV (r g b a);
        () => Input::SECONDARY_COLOR; glSecondaryColor3hNV glSecondaryColor3hvNV (r g b);
        () => Input::FOG_COORD; glFogCoordhNV glFogCoordhvNV (distance);
        () => Input::tex_coord(0);
            glTexCoord1hNV glTexCoord1hvNV (s), glTexCoord2hNV glTexCoord2hvNV (s t),
            glTexCoord3hNV glTexCoord3hvNV (s t r), glTexCoord4hNV glTexCoord4hvNV (s t r q);
        (unit) => Input::tex_coord(coordinate_set(unit)?);
            glMultiTexCoord1hNV glMultiTexCoord1hvNV (s), glMultiTexCoord2hNV glMultiTexCoord2hvNV (s t),
            glMultiTexCoord3hNV glMultiTexCoord3hvNV (s t r), glMultiTexCoord4hNV glMultiTexCoord4hvNV (s t r q);
        (index) => Input::of_slot(Slot::generic(index)?);
            glVertexAttrib1hNV glVertexAttrib1hvNV (x), glVertexAttrib2hNV glVertexAttrib2hvNV (x y),
            glVertexAttrib3hNV glVertexAttrib3hvNV (x y z), glVertexAttrib4hNV glVertexAttrib4hvNV (x y z w);
    }
}

macro_rules! runs {
    ($($name:ident: $components:literal;)*) => {$(
        pub(crate) fn $name(&mut self, first: u32, count: u32, halves: In<u16>) -> Result {
            self.set_half_attributes(first, count, halves, $components)
        }
    )*};
}

impl Commands<'_> {
    /// The last comes first, so that attribute 0 makes its vertex after the others are set.
    fn set_half_attributes(&mut self, first: u32, count: u32, halves: In<u16>, components: usize) -> Result {
        let end = first.checked_add(count).ok_or_else(|| error!(InvalidValue, "there is no attribute {first}"))?;
        let slots = (first..end).map(Slot::generic).collect::<Result<Vec<_>>>()?;
        let halves = halves.list(slots.len() * components)?;
        let mut attributes = slots.into_iter().zip(halves.chunks(components)).rev();
        attributes
            .try_for_each(|(slot, halves)| self.step(Ok(Step::Attribute(attribute(Input::of_slot(slot), halves)))))
    }

    runs! {
        glVertexAttribs1hvNV: 1;
        glVertexAttribs2hvNV: 2;
        glVertexAttribs3hvNV: 3;
        glVertexAttribs4hvNV: 4;
    }
}
