//! `glBegin` and `glEnd`, with `glVertex`, `glColor` and the other conventional attributes, in all of their spellings.

use tachylite_gl::draw::Primitive;
use tachylite_gl::vertex_array::{AttributeType, Component, unpack, widen};
use tachylite_gl::{Result, require};
use tachylite_legacy::vertex::{Attribute, Input, Step, coordinate_set};

use crate::commands::{Attributes, Commands};

#[inline(always)]
fn converted<T: Copy, const N: usize>(input: Input, components: [T; N], convert: fn(T) -> f32) -> Result<Attribute> {
    let at = |index: usize, default: f32| if index < N { convert(components[index]) } else { default };
    Ok(Attribute::float(input, [at(0, 0.0), at(1, 0.0), at(2, 0.0), at(3, 1.0)]))
}

#[inline(always)]
fn plain<T: Component, const N: usize>(input: Input, components: [T; N]) -> Result<Attribute> {
    converted(input, components, T::to_float)
}

#[inline(always)]
fn normalized<T: Component, const N: usize>(input: Input, components: [T; N]) -> Result<Attribute> {
    converted(input, components, T::normalize)
}

fn packed(input: Input, len: usize, ty: AttributeType, word: u32) -> Result<Attribute> {
    require!(ty != AttributeType::UnsignedFloat101111, InvalidEnum, "only a generic attribute can be given as {ty}");
    let is_normalized = matches!(input, Input::NORMAL | Input::COLOR | Input::SECONDARY_COLOR);
    Ok(Attribute::float(input, widen(&unpack(ty, is_normalized, word)?[..len])))
}

/// A group gives the parameters that come before the components, the input that they name, and the conversion.
macro_rules! attributes {
    ($($before:tt => $input:expr, $convert:ident { $($components:tt: $($type:ty => $scalar:ident $array:ident),*;)* })*) => {
        $($($(attributes!(@pair $before, $input, $convert, $components, $type, $scalar, $array);)*)*)*
    };
    (@pair ($($before:ident)?), $input:expr, $convert:ident, ($($component:ident)*), $type:ty, $scalar:ident, $array:ident) => {
        #[inline(always)]
        pub(crate) fn $scalar($($before: u32,)? $($component: $type),*) -> Result<Attribute> {
            $convert($input, [$($component),*])
        }

        #[inline(always)]
        pub(crate) fn $array($($before: u32,)? components: [$type; [$(stringify!($component)),*].len()]) -> Result<Attribute> {
            $convert($input, components)
        }
    };
}

macro_rules! packed_attributes {
    ($($before:tt => $input:expr; $($len:literal => $scalar:ident $array:ident),*;)*) => {
        $($(packed_attributes!(@pair $before, $input, $len, $scalar, $array);)*)*
    };
    (@pair ($($before:ident)?), $input:expr, $len:literal, $scalar:ident, $array:ident) => {
        pub(crate) fn $scalar($($before: u32,)? ty: AttributeType, word: u32) -> Result<Attribute> {
            packed($input, $len, ty, word)
        }

        pub(crate) fn $array($($before: u32,)? ty: AttributeType, [word]: [u32; 1]) -> Result<Attribute> {
            packed($input, $len, ty, word)
        }
    };
}

impl Attributes {
    #[inline(always)]
    pub(crate) fn glBegin(mode: Primitive) -> Result<Step> {
        Ok(Step::Begin(mode))
    }

    #[inline(always)]
    pub(crate) fn glEnd() -> Result<Step> {
        Ok(Step::End)
    }

    attributes! {
        () => Input::POSITION, plain {
            (x y): i16 => glVertex2s glVertex2sv, i32 => glVertex2i glVertex2iv;
            (x y): f32 => glVertex2f glVertex2fv, f64 => glVertex2d glVertex2dv;
            (x y z): i16 => glVertex3s glVertex3sv, i32 => glVertex3i glVertex3iv;
            (x y z): f32 => glVertex3f glVertex3fv, f64 => glVertex3d glVertex3dv;
            (x y z w): i16 => glVertex4s glVertex4sv, i32 => glVertex4i glVertex4iv;
            (x y z w): f32 => glVertex4f glVertex4fv, f64 => glVertex4d glVertex4dv;
        }
        () => Input::NORMAL, normalized {
            (x y z): i8 => glNormal3b glNormal3bv, i16 => glNormal3s glNormal3sv, i32 => glNormal3i glNormal3iv;
            (x y z): f32 => glNormal3f glNormal3fv, f64 => glNormal3d glNormal3dv;
        }
        () => Input::COLOR, normalized {
            (r g b): i8 => glColor3b glColor3bv, i16 => glColor3s glColor3sv, i32 => glColor3i glColor3iv;
            (r g b): u8 => glColor3ub glColor3ubv, u16 => glColor3us glColor3usv, u32 => glColor3ui glColor3uiv;
            (r g b): f32 => glColor3f glColor3fv, f64 => glColor3d glColor3dv;
            (r g b a): i8 => glColor4b glColor4bv, i16 => glColor4s glColor4sv, i32 => glColor4i glColor4iv;
            (r g b a): u8 => glColor4ub glColor4ubv, u16 => glColor4us glColor4usv, u32 => glColor4ui glColor4uiv;
            (r g b a): f32 => glColor4f glColor4fv, f64 => glColor4d glColor4dv;
        }
        () => Input::SECONDARY_COLOR, normalized {
            (r g b): i8 => glSecondaryColor3b glSecondaryColor3bv, u8 => glSecondaryColor3ub glSecondaryColor3ubv;
            (r g b): i16 => glSecondaryColor3s glSecondaryColor3sv, u16 => glSecondaryColor3us glSecondaryColor3usv;
            (r g b): i32 => glSecondaryColor3i glSecondaryColor3iv, u32 => glSecondaryColor3ui glSecondaryColor3uiv;
            (r g b): f32 => glSecondaryColor3f glSecondaryColor3fv, f64 => glSecondaryColor3d glSecondaryColor3dv;
        }
        () => Input::FOG_COORD, plain {
            (distance): f32 => glFogCoordf glFogCoordfv, f64 => glFogCoordd glFogCoorddv;
        }
        () => Input::COLOR_INDEX, plain {
            (index): u8 => glIndexub glIndexubv, i16 => glIndexs glIndexsv, i32 => glIndexi glIndexiv;
            (index): f32 => glIndexf glIndexfv, f64 => glIndexd glIndexdv;
        }
        () => Input::EDGE_FLAG, plain {
            (flag): u8 => glEdgeFlag glEdgeFlagv;
        }
        () => Input::tex_coord(0), plain {
            (s): i16 => glTexCoord1s glTexCoord1sv, i32 => glTexCoord1i glTexCoord1iv;
            (s): f32 => glTexCoord1f glTexCoord1fv, f64 => glTexCoord1d glTexCoord1dv;
            (s t): i16 => glTexCoord2s glTexCoord2sv, i32 => glTexCoord2i glTexCoord2iv;
            (s t): f32 => glTexCoord2f glTexCoord2fv, f64 => glTexCoord2d glTexCoord2dv;
            (s t r): i16 => glTexCoord3s glTexCoord3sv, i32 => glTexCoord3i glTexCoord3iv;
            (s t r): f32 => glTexCoord3f glTexCoord3fv, f64 => glTexCoord3d glTexCoord3dv;
            (s t r q): i16 => glTexCoord4s glTexCoord4sv, i32 => glTexCoord4i glTexCoord4iv;
            (s t r q): f32 => glTexCoord4f glTexCoord4fv, f64 => glTexCoord4d glTexCoord4dv;
        }
        (unit) => Input::tex_coord(coordinate_set(unit)?), plain {
            (s): i16 => glMultiTexCoord1s glMultiTexCoord1sv, i32 => glMultiTexCoord1i glMultiTexCoord1iv;
            (s): f32 => glMultiTexCoord1f glMultiTexCoord1fv, f64 => glMultiTexCoord1d glMultiTexCoord1dv;
            (s t): i16 => glMultiTexCoord2s glMultiTexCoord2sv, i32 => glMultiTexCoord2i glMultiTexCoord2iv;
            (s t): f32 => glMultiTexCoord2f glMultiTexCoord2fv, f64 => glMultiTexCoord2d glMultiTexCoord2dv;
            (s t r): i16 => glMultiTexCoord3s glMultiTexCoord3sv, i32 => glMultiTexCoord3i glMultiTexCoord3iv;
            (s t r): f32 => glMultiTexCoord3f glMultiTexCoord3fv, f64 => glMultiTexCoord3d glMultiTexCoord3dv;
            (s t r q): i16 => glMultiTexCoord4s glMultiTexCoord4sv, i32 => glMultiTexCoord4i glMultiTexCoord4iv;
            (s t r q): f32 => glMultiTexCoord4f glMultiTexCoord4fv, f64 => glMultiTexCoord4d glMultiTexCoord4dv;
        }
    }

    packed_attributes! {
        () => Input::POSITION; 2 => glVertexP2ui glVertexP2uiv, 3 => glVertexP3ui glVertexP3uiv;
        () => Input::POSITION; 4 => glVertexP4ui glVertexP4uiv;
        () => Input::NORMAL; 3 => glNormalP3ui glNormalP3uiv;
        () => Input::COLOR; 3 => glColorP3ui glColorP3uiv, 4 => glColorP4ui glColorP4uiv;
        () => Input::SECONDARY_COLOR; 3 => glSecondaryColorP3ui glSecondaryColorP3uiv;
        () => Input::tex_coord(0); 1 => glTexCoordP1ui glTexCoordP1uiv, 2 => glTexCoordP2ui glTexCoordP2uiv;
        () => Input::tex_coord(0); 3 => glTexCoordP3ui glTexCoordP3uiv, 4 => glTexCoordP4ui glTexCoordP4uiv;
        (unit) => Input::tex_coord(coordinate_set(unit)?);
            1 => glMultiTexCoordP1ui glMultiTexCoordP1uiv, 2 => glMultiTexCoordP2ui glMultiTexCoordP2uiv,
            3 => glMultiTexCoordP3ui glMultiTexCoordP3uiv, 4 => glMultiTexCoordP4ui glMultiTexCoordP4uiv;
    }
}

impl Commands<'_> {
    /// A step that the batch could not take by itself. Only generic attributes exist in every context.
    pub(crate) fn take_step(&mut self, step: Result<Step>, is_generic: bool) -> Result {
        if self.compatibility.is_some() || !is_generic {
            return self.step(step);
        }
        if let Step::Attribute(Attribute { input, value }) = step? {
            self.gl.set_current_value(input.slot(), value);
        }
        Ok(())
    }
}
