//! `glVertexAttrib*`, in all of its spellings.

use tachylite_gl::Result;
use tachylite_gl::vertex_array::{AttributeType, Component, CurrentValue, Slot, unpack, widen};
use tachylite_legacy::vertex::{Attribute, Input};

use super::Attributes;

/// Each row has the form that takes an array and, if there is one, the form that takes the components one by one.
macro_rules! attributes {
    ($set:ident: $($array:ident [$type:ty; $len:literal] $(, $scalar:ident $components:tt)?;)*) => {$(
        pub(crate) fn $array(index: u32, components: [$type; $len]) -> Result<Attribute> {
            Self::$set(index, components)
        }

        $(attributes!(@scalar $set, $scalar, $type, $components);)?
    )*};
    (@scalar $set:ident, $name:ident, $type:ty, ($($component:ident),*)) => {
        pub(crate) fn $name(index: u32, $($component: $type),*) -> Result<Attribute> {
            Self::$set(index, [$($component),*])
        }
    };
}

macro_rules! packed_attributes {
    ($($len:literal: $scalar:ident, $array:ident;)*) => {$(
        pub(crate) fn $scalar(index: u32, ty: AttributeType, normalized: bool, word: u32) -> Result<Attribute> {
            tachylite_gl::require!($len < 4 || ty != AttributeType::UnsignedFloat101111, InvalidEnum, "{ty} has only 3 components");
            Self::generic(index, CurrentValue::Float(widen(&unpack(ty, normalized, word)?[..$len])))
        }

        pub(crate) fn $array(index: u32, ty: AttributeType, normalized: bool, [word]: [u32; 1]) -> Result<Attribute> {
            Self::$scalar(index, ty, normalized, word)
        }
    )*};
}

impl Attributes {
    fn generic(index: u32, value: CurrentValue) -> Result<Attribute> {
        Ok(Attribute { input: Input::of_slot(Slot::generic(index)?), value })
    }

    fn floats<T: Component, const N: usize>(index: u32, components: [T; N]) -> Result<Attribute> {
        Self::generic(index, CurrentValue::Float(widen(&components.map(T::to_float))))
    }

    fn normalized<T: Component>(index: u32, components: [T; 4]) -> Result<Attribute> {
        Self::generic(index, CurrentValue::Float(components.map(T::normalize)))
    }

    fn signed<T: Into<i32>, const N: usize>(index: u32, components: [T; N]) -> Result<Attribute> {
        Self::generic(index, CurrentValue::Int(widen(&components.map(T::into))))
    }

    fn unsigned<T: Into<u32>, const N: usize>(index: u32, components: [T; N]) -> Result<Attribute> {
        Self::generic(index, CurrentValue::Uint(widen(&components.map(T::into))))
    }

    /// A current value has no type but its size, so a handle is kept as the double with its bits.
    fn handle(index: u32, [handle]: [u64; 1]) -> Result<Attribute> {
        Self::doubles(index, [f64::from_bits(handle)])
    }

    fn doubles<const N: usize>(index: u32, components: [f64; N]) -> Result<Attribute> {
        Self::generic(index, CurrentValue::Double(widen(&components)))
    }

    attributes! { floats:
        glVertexAttrib1sv [i16; 1], glVertexAttrib1s(x);
        glVertexAttrib2sv [i16; 2], glVertexAttrib2s(x, y);
        glVertexAttrib3sv [i16; 3], glVertexAttrib3s(x, y, z);
        glVertexAttrib4sv [i16; 4], glVertexAttrib4s(x, y, z, w);
        glVertexAttrib1fv [f32; 1], glVertexAttrib1f(x);
        glVertexAttrib2fv [f32; 2], glVertexAttrib2f(x, y);
        glVertexAttrib3fv [f32; 3], glVertexAttrib3f(x, y, z);
        glVertexAttrib4fv [f32; 4], glVertexAttrib4f(x, y, z, w);
        glVertexAttrib1dv [f64; 1], glVertexAttrib1d(x);
        glVertexAttrib2dv [f64; 2], glVertexAttrib2d(x, y);
        glVertexAttrib3dv [f64; 3], glVertexAttrib3d(x, y, z);
        glVertexAttrib4dv [f64; 4], glVertexAttrib4d(x, y, z, w);
        glVertexAttrib4bv [i8; 4];
        glVertexAttrib4iv [i32; 4];
        glVertexAttrib4ubv [u8; 4];
        glVertexAttrib4usv [u16; 4];
        glVertexAttrib4uiv [u32; 4];
    }

    attributes! { normalized:
        glVertexAttrib4Nbv [i8; 4];
        glVertexAttrib4Nsv [i16; 4];
        glVertexAttrib4Niv [i32; 4];
        glVertexAttrib4Nubv [u8; 4], glVertexAttrib4Nub(x, y, z, w);
        glVertexAttrib4Nusv [u16; 4];
        glVertexAttrib4Nuiv [u32; 4];
    }

    attributes! { signed:
        glVertexAttribI1iv [i32; 1], glVertexAttribI1i(x);
        glVertexAttribI2iv [i32; 2], glVertexAttribI2i(x, y);
        glVertexAttribI3iv [i32; 3], glVertexAttribI3i(x, y, z);
        glVertexAttribI4iv [i32; 4], glVertexAttribI4i(x, y, z, w);
        glVertexAttribI4bv [i8; 4];
        glVertexAttribI4sv [i16; 4];
    }

    attributes! { unsigned:
        glVertexAttribI1uiv [u32; 1], glVertexAttribI1ui(x);
        glVertexAttribI2uiv [u32; 2], glVertexAttribI2ui(x, y);
        glVertexAttribI3uiv [u32; 3], glVertexAttribI3ui(x, y, z);
        glVertexAttribI4uiv [u32; 4], glVertexAttribI4ui(x, y, z, w);
        glVertexAttribI4ubv [u8; 4];
        glVertexAttribI4usv [u16; 4];
    }

    attributes! { doubles:
        glVertexAttribL1dv [f64; 1], glVertexAttribL1d(x);
        glVertexAttribL2dv [f64; 2], glVertexAttribL2d(x, y);
        glVertexAttribL3dv [f64; 3], glVertexAttribL3d(x, y, z);
        glVertexAttribL4dv [f64; 4], glVertexAttribL4d(x, y, z, w);
    }

    attributes! { handle:
        glVertexAttribL1ui64vARB [u64; 1], glVertexAttribL1ui64ARB(x);
    }

    packed_attributes! {
        1: glVertexAttribP1ui, glVertexAttribP1uiv;
        2: glVertexAttribP2ui, glVertexAttribP2uiv;
        3: glVertexAttribP3ui, glVertexAttribP3uiv;
        4: glVertexAttribP4ui, glVertexAttribP4uiv;
    }
}
