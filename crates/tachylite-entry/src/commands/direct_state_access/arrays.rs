//! The arrays of a named vertex array object, and the client state of a named texture unit.

use tachylite_gl::vertex_array::{AttributeFormat, AttributeType, Reading, Slot};
use tachylite_gl::{Error, Name, Result};
use tachylite_legacy::vertex::{Input, conventional_parameter, conventional_pointer, coordinate_index, coordinate_set};
use tachylite_spec::gl;

use crate::commands::Commands;
use crate::pointer::{In, Out};

/// Where an array's elements are: the object, the buffer, the stride and the offset.
type Source = (Name, Name, u32, usize);

macro_rules! offsets {
    ($($command:ident($($size:ident)?): $input:ident, $components:expr;)*) => {$(
        pub(crate) fn $command(&mut self, array: Name, buffer: Name, $($size: i32,)? ty: AttributeType, stride: u32, offset: usize) -> Result {
            self.point_conventional(Input::$input, $components, ty, (array, buffer, stride, offset))
        }
    )*};
}

/// Formats and offsets.
impl Commands<'_> {
    fn point(&mut self, slot: Slot, format: AttributeFormat, (array, buffer, stride, offset): Source) -> Result {
        let (array, buffer) = (self.make_vertex_array(array)?, self.gl.bindable_buffer(buffer)?);
        self.gl.point_attribute(&array, slot, format, stride, buffer, offset)
    }

    fn point_conventional(&mut self, input: Input, size: i32, ty: AttributeType, source: Source) -> Result {
        let format = self.legacy()?.array_format(input, size, ty)?;
        self.point(input.array_slot(), format, source)
    }

    fn point_generic(&mut self, index: u32, size: i32, ty: u32, reading: Reading, source: Source) -> Result {
        self.point(Slot::generic(index)?, self.attribute_format(size, ty, reading)?, source)
    }

    offsets! {
        glVertexArrayVertexOffsetEXT(size): POSITION, size;
        glVertexArrayNormalOffsetEXT(): NORMAL, 3;
        glVertexArrayColorOffsetEXT(size): COLOR, size;
        glVertexArraySecondaryColorOffsetEXT(size): SECONDARY_COLOR, size;
        glVertexArrayFogCoordOffsetEXT(): FOG_COORD, 1;
        glVertexArrayIndexOffsetEXT(): COLOR_INDEX, 1;
    }

    pub(crate) fn glVertexArrayEdgeFlagOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        stride: u32,
        offset: usize,
    ) -> Result {
        self.point_conventional(Input::EDGE_FLAG, 1, AttributeType::UnsignedByte, (array, buffer, stride, offset))
    }

    pub(crate) fn glVertexArrayTexCoordOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        size: i32,
        ty: AttributeType,
        stride: u32,
        offset: usize,
    ) -> Result {
        let input = Input::tex_coord(self.legacy()?.client_unit());
        self.point_conventional(input, size, ty, (array, buffer, stride, offset))
    }

    pub(crate) fn glVertexArrayMultiTexCoordOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        unit: u32,
        size: i32,
        ty: AttributeType,
        stride: u32,
        offset: usize,
    ) -> Result {
        self.point_conventional(Input::tex_coord(coordinate_set(unit)?), size, ty, (array, buffer, stride, offset))
    }

    pub(crate) fn glMultiTexCoordPointerEXT(
        &mut self,
        unit: u32,
        size: i32,
        ty: AttributeType,
        stride: u32,
        pointer: In<u8>,
    ) -> Result {
        self.legacy()?.set_pointer(Input::tex_coord(coordinate_set(unit)?), size, ty, stride, pointer.address())
    }

    pub(crate) fn glVertexArrayVertexAttribOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        index: u32,
        size: i32,
        ty: u32,
        normalized: bool,
        stride: u32,
        offset: usize,
    ) -> Result {
        self.point_generic(index, size, ty, Reading::float(normalized), (array, buffer, stride, offset))
    }

    pub(crate) fn glVertexArrayVertexAttribIOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        index: u32,
        size: i32,
        ty: u32,
        stride: u32,
        offset: usize,
    ) -> Result {
        self.point_generic(index, size, ty, Reading::Integer, (array, buffer, stride, offset))
    }

    pub(crate) fn glVertexArrayVertexAttribLOffsetEXT(
        &mut self,
        array: Name,
        buffer: Name,
        index: u32,
        size: i32,
        ty: u32,
        stride: u32,
        offset: usize,
    ) -> Result {
        self.point_generic(index, size, ty, Reading::Double, (array, buffer, stride, offset))
    }

    pub(crate) fn glVertexArrayVertexAttribDivisorEXT(&mut self, array: Name, index: u32, divisor: u32) -> Result {
        let array = self.make_vertex_array(array)?;
        self.gl.set_attribute_divisor(&array, Slot::generic(index)?, divisor);
        Ok(())
    }
}

macro_rules! unit_switches {
    ($($command:ident: $enabled:literal),*) => {$(
        pub(crate) fn $command(&mut self, name: u32, index: u32) -> Result {
            match name {
                gl::TEXTURE_COORD_ARRAY => self.legacy()?.set_unit_enabled(name, index, $enabled),
                _ => Err(Error::unknown_enum(name, "an array that each texture unit has")),
            }
        }
    )*};
}

/// Enables and defaults.
impl Commands<'_> {
    /// `GL_TEXTUREi` stands for that unit's coordinates.
    fn enable_conventional(&mut self, array: Name, name: u32, enabled: bool) -> Result {
        let array = self.make_vertex_array(array)?;
        let input =
            Input::of_array(name, self.legacy()?.client_unit()).or(coordinate_set(name).ok().map(Input::tex_coord));
        let input = input.ok_or_else(|| Error::unknown_enum(name, "an array"))?;
        self.gl.enable_attribute(&array, input.array_slot(), enabled);
        Ok(())
    }

    pub(crate) fn glEnableVertexArrayEXT(&mut self, array: Name, name: u32) -> Result {
        self.enable_conventional(array, name, true)
    }

    pub(crate) fn glDisableVertexArrayEXT(&mut self, array: Name, name: u32) -> Result {
        self.enable_conventional(array, name, false)
    }

    unit_switches!(glEnableClientStateIndexedEXT: true, glEnableClientStateiEXT: true);
    unit_switches!(glDisableClientStateIndexedEXT: false, glDisableClientStateiEXT: false);

    pub(crate) fn glClientAttribDefaultEXT(&mut self, mask: u32) -> Result {
        self.legacy().map(|mut legacy| legacy.reset_client_attributes(mask))
    }

    pub(crate) fn glPushClientAttribDefaultEXT(&mut self, mask: u32) -> Result {
        self.glPushClientAttrib(mask)?;
        self.glClientAttribDefaultEXT(mask)
    }
}

/// Queries.
impl Commands<'_> {
    pub(crate) fn glGetVertexArrayIntegervEXT(&mut self, array: Name, name: u32, out: Out<i32>) -> Result {
        let (array, unit) = (self.make_vertex_array(array)?, self.legacy()?.client_unit());
        let array = array.borrow();
        let value = match name {
            gl::CLIENT_ACTIVE_TEXTURE | gl::ARRAY_BUFFER_BINDING => return self.glGetIntegerv(name, out),
            gl::ELEMENT_ARRAY_BUFFER_BINDING => Some(Name::of(&array.element_buffer).into()),
            _ => conventional_parameter(&array, unit, name)
                .or_else(|| conventional_pointer(&array, unit, name).map(|address| (address as i32).into())),
        };
        out.answer(value.ok_or_else(|| Error::unknown_enum(name, "a vertex array parameter")))
    }

    pub(crate) fn glGetVertexArrayIntegeri_vEXT(
        &mut self,
        array: Name,
        index: u32,
        name: u32,
        out: Out<i32>,
    ) -> Result {
        let array = self.make_vertex_array(array)?;
        let array = array.borrow();
        out.answer(match name {
            gl::TEXTURE_COORD_ARRAY
            | gl::TEXTURE_COORD_ARRAY_SIZE..=gl::TEXTURE_COORD_ARRAY_STRIDE
            | gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING => {
                Ok(conventional_parameter(&array, coordinate_index(index)?, name).unwrap_or_default())
            }
            _ => self.gl.vertex_array_indexed(&array, Slot::generic(index)?, name),
        })
    }

    pub(crate) fn glGetVertexArrayPointervEXT(&mut self, array: Name, name: u32, out: Out<*mut u8>) -> Result {
        let (array, unit) = (self.make_vertex_array(array)?, self.legacy()?.client_unit());
        let address = conventional_pointer(&array.borrow(), unit, name);
        out.set_address(address.ok_or_else(|| Error::unknown_enum(name, "the pointer of an array"))?);
        Ok(())
    }

    pub(crate) fn glGetVertexArrayPointeri_vEXT(
        &mut self,
        array: Name,
        index: u32,
        name: u32,
        out: Out<*mut u8>,
    ) -> Result {
        let array = self.make_vertex_array(array)?;
        let slot = match name {
            gl::TEXTURE_COORD_ARRAY_POINTER => Input::tex_coord(coordinate_index(index)?).array_slot(),
            gl::VERTEX_ATTRIB_ARRAY_POINTER => Slot::generic(index)?,
            _ => return Err(Error::unknown_enum(name, "the pointer of an indexed array")),
        };
        out.set_address(array.borrow().attributes[slot.index()].given_pointer);
        Ok(())
    }

    pub(crate) fn glGetPointerIndexedvEXT(&mut self, name: u32, index: u32, out: Out<*mut u8>) -> Result {
        if name != gl::TEXTURE_COORD_ARRAY_POINTER {
            return Err(Error::unknown_enum(name, "a pointer that each texture unit has"));
        }
        self.glGetVertexArrayPointeri_vEXT(self.gl.vertex_state().bound().name(), index, name, out)
    }

    pub(crate) fn glGetPointeri_vEXT(&mut self, name: u32, index: u32, out: Out<*mut u8>) -> Result {
        self.glGetPointerIndexedvEXT(name, index, out)
    }
}
