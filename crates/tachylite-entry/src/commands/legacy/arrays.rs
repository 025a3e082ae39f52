//! Rectangles, and the conventional arrays.

use tachylite_gl::Result;
use tachylite_gl::draw::Primitive;
use tachylite_gl::vertex_array::{AttributeType, Component};
use tachylite_legacy::vertex::{Attribute, Input, Step};

use crate::commands::Commands;
use crate::pointer::{ClientArrays, In};

macro_rules! rectangles {
    ($($type:ty: $scalar:ident, $array:ident;)*) => {$(
        pub(crate) fn $scalar(&mut self, x1: $type, y1: $type, x2: $type, y2: $type) -> Result {
            self.rectangle([x1, y1, x2, y2].map(Component::to_float))
        }

        pub(crate) fn $array(&mut self, [x1, y1]: [$type; 2], [x2, y2]: [$type; 2]) -> Result {
            self.$scalar(x1, y1, x2, y2)
        }
    )*};
}

impl Commands<'_> {
    fn rectangle(&mut self, [x1, y1, x2, y2]: [f32; 4]) -> Result {
        let corner = |x, y| Step::Attribute(Attribute::float(Input::POSITION, [x, y, 0.0, 1.0]));
        let begin = Step::BeginWhole(Primitive::Polygon);
        let steps = [begin, corner(x1, y1), corner(x2, y1), corner(x2, y2), corner(x1, y2), Step::End];
        self.record_steps(&steps);
        if self.executes() { self.legacy()?.replay_steps(&steps) } else { Ok(()) }
    }

    rectangles! {
        i16: glRects, glRectsv;
        i32: glRecti, glRectiv;
        f32: glRectf, glRectfv;
        f64: glRectd, glRectdv;
    }

    pub(crate) fn glArrayElement(&mut self, index: usize) -> Result {
        let assembly = self.gl.render_state().assembly;
        if assembly.primitive_restart && index == assembly.primitive_restart_index as usize {
            return self.step(Ok(Step::Restart));
        }
        let mut steps = Vec::new();
        self.legacy()?.array_element(index, &ClientArrays, &mut steps)?;
        steps.into_iter().try_for_each(|step| self.step(Ok(step)))
    }

    pub(crate) fn glPrimitiveRestartNV(&mut self) -> Result {
        self.step(Ok(Step::Restart))
    }

    pub(crate) fn glPrimitiveRestartIndexNV(&mut self, index: u32) {
        self.glPrimitiveRestartIndex(index);
    }
}

/// EXT_vertex_array's commands have a count as well, which is only a hint.
macro_rules! pointers {
    ($($name:ident $(, $ext:ident)? ($($size:ident)?): |$legacy:ident| $input:expr, $components:expr;)*) => {$(
        pub(crate) fn $name(&mut self, $($size: i32,)? ty: AttributeType, stride: u32, pointer: In<u8>) -> Result {
            let mut $legacy = self.legacy()?;
            $legacy.set_pointer($input, $components, ty, stride, pointer.address())
        }

        pointers!(@counted $name ($($size)?) $($ext)?);
    )*};
    (@counted $name:ident $size:tt) => {};
    (@counted $name:ident ($($size:ident)?) $ext:ident) => {
        pub(crate) fn $ext(&mut self, $($size: i32,)? ty: AttributeType, stride: u32, _count: u32, pointer: In<u8>) -> Result {
            self.$name($($size,)? ty, stride, pointer)
        }
    };
}

impl Commands<'_> {
    pointers! {
        glVertexPointer, glVertexPointerEXT(size): |legacy| Input::POSITION, size;
        glNormalPointer, glNormalPointerEXT(): |legacy| Input::NORMAL, 3;
        glColorPointer, glColorPointerEXT(size): |legacy| Input::COLOR, size;
        glSecondaryColorPointer(size): |legacy| Input::SECONDARY_COLOR, size;
        glFogCoordPointer(): |legacy| Input::FOG_COORD, 1;
        glIndexPointer, glIndexPointerEXT(): |legacy| Input::COLOR_INDEX, 1;
        glTexCoordPointer, glTexCoordPointerEXT(size): |legacy| Input::tex_coord(legacy.client_unit()), size;
    }

    pub(crate) fn glEdgeFlagPointer(&mut self, stride: u32, pointer: In<u8>) -> Result {
        self.legacy()?.set_pointer(Input::EDGE_FLAG, 1, AttributeType::UnsignedByte, stride, pointer.address())
    }

    pub(crate) fn glEdgeFlagPointerEXT(&mut self, stride: u32, _count: u32, pointer: In<u8>) -> Result {
        self.glEdgeFlagPointer(stride, pointer)
    }

    pub(crate) fn glInterleavedArrays(&mut self, format: u32, stride: u32, pointer: In<u8>) -> Result {
        self.legacy()?.set_interleaved_arrays(format, stride, pointer.address())
    }

    pub(crate) fn glEnableClientState(&mut self, array: u32) -> Result {
        self.legacy()?.enable_client_state(array, true)
    }

    pub(crate) fn glDisableClientState(&mut self, array: u32) -> Result {
        self.legacy()?.enable_client_state(array, false)
    }

    pub(crate) fn glClientActiveTexture(&mut self, unit: u32) -> Result {
        self.legacy()?.set_client_unit(unit)
    }

    pub(crate) fn glLockArraysEXT(&mut self, first: u32, count: u32) -> Result {
        self.legacy()?.lock_arrays(Some([first, count]))
    }

    pub(crate) fn glUnlockArraysEXT(&mut self) -> Result {
        self.legacy()?.lock_arrays(None)
    }

    pub(crate) fn glPushClientAttrib(&mut self, mask: u32) -> Result {
        self.legacy()?.push_client_attributes(mask)
    }

    pub(crate) fn glPopClientAttrib(&mut self) -> Result {
        self.legacy()?.pop_client_attributes()
    }
}
