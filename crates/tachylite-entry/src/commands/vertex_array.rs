//! Vertex array objects.

use tachylite_gl::vertex_array::{AttributeFormat, AttributeType, Reading, Slot, VertexArray};
use tachylite_gl::{Error, Name, Object, Result, error, require};
use tachylite_spec::gl;

use super::{Commands, bind_each, make_names};
use crate::pointer::{In, List, Out};

type Array = Object<VertexArray>;

impl Commands<'_> {
    pub(crate) fn glGenVertexArrays(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.vertex_arrays_mut().reserve());
    }

    pub(crate) fn glCreateVertexArrays(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.vertex_arrays_mut().create(VertexArray::default()).name());
    }

    pub(crate) fn glDeleteVertexArrays(&mut self, _count: i32, names: List<u32>) -> Result {
        names.iter().try_for_each(|&name| self.gl.delete_vertex_array(Name(name)))
    }

    pub(crate) fn glIsVertexArray(&mut self, name: Name) -> bool {
        self.gl.vertex_arrays().find(name).is_some()
    }

    pub(crate) fn glBindVertexArray(&mut self, name: Name) -> Result {
        self.gl.bind_vertex_array(name)
    }

    fn enable_array(&mut self, array: Result<Array>, index: u32, enabled: bool) -> Result {
        self.gl.enable_attribute(&array?, Slot::generic(index)?, enabled);
        Ok(())
    }

    pub(crate) fn glEnableVertexAttribArray(&mut self, index: u32) -> Result {
        // A core context may have no array bound. Other drivers let that pass, and Khronos's own tests rely on it.
        self.enable_array(Ok(self.gl.vertex_state().bound().clone()), index, true)
    }

    pub(crate) fn glDisableVertexAttribArray(&mut self, index: u32) -> Result {
        // Programs tidy up after unbinding their array, and other drivers let them.
        let lenient =
            |error| if self.gl.profile().is_strict { Err(error) } else { Ok(self.gl.vertex_state().bound().clone()) };
        self.enable_array(self.gl.bound_vertex_array().or_else(lenient), index, false)
    }

    pub(crate) fn glEnableVertexArrayAttrib(&mut self, array: Name, index: u32) -> Result {
        self.enable_array(self.gl.named_vertex_array(array), index, true)
    }

    pub(crate) fn glDisableVertexArrayAttrib(&mut self, array: Name, index: u32) -> Result {
        self.enable_array(self.gl.named_vertex_array(array), index, false)
    }
}

/// Formats and pointers.
impl Commands<'_> {
    pub(super) fn attribute_format(&self, size: i32, ty: u32, reading: Reading) -> Result<AttributeFormat> {
        AttributeFormat::new(size, AttributeType::decode(ty, self.gl.profile())?, reading, self.gl.profile())
    }

    fn attribute_pointer(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        reading: Reading,
        stride: u32,
        pointer: In<u8>,
    ) -> Result {
        let (slot, format) = (Slot::generic(index)?, self.attribute_format(size, ty, reading)?);
        self.gl.set_attribute_pointer(slot, format, stride, pointer.address())
    }

    pub(crate) fn glVertexAttribPointer(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        normalized: bool,
        stride: u32,
        pointer: In<u8>,
    ) -> Result {
        self.attribute_pointer(index, size, ty, Reading::float(normalized), stride, pointer)
    }

    pub(crate) fn glVertexAttribIPointer(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        stride: u32,
        pointer: In<u8>,
    ) -> Result {
        self.attribute_pointer(index, size, ty, Reading::Integer, stride, pointer)
    }

    pub(crate) fn glVertexAttribLPointer(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        stride: u32,
        pointer: In<u8>,
    ) -> Result {
        self.attribute_pointer(index, size, ty, Reading::Double, stride, pointer)
    }

    fn set_format(
        &mut self,
        array: Result<Array>,
        index: u32,
        size: i32,
        ty: u32,
        reading: Reading,
        offset: u32,
    ) -> Result {
        self.gl.set_attribute_format(&array?, Slot::generic(index)?, self.attribute_format(size, ty, reading)?, offset)
    }

    pub(crate) fn glVertexAttribFormat(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        normalized: bool,
        offset: u32,
    ) -> Result {
        self.set_format(self.gl.bound_vertex_array_object(), index, size, ty, Reading::float(normalized), offset)
    }

    pub(crate) fn glVertexAttribIFormat(&mut self, index: u32, size: i32, ty: u32, offset: u32) -> Result {
        self.set_format(self.gl.bound_vertex_array_object(), index, size, ty, Reading::Integer, offset)
    }

    pub(crate) fn glVertexAttribLFormat(&mut self, index: u32, size: i32, ty: u32, offset: u32) -> Result {
        self.set_format(self.gl.bound_vertex_array_object(), index, size, ty, Reading::Double, offset)
    }

    pub(crate) fn glVertexArrayAttribFormat(
        &mut self,
        array: Name,
        index: u32,
        size: i32,
        ty: u32,
        normalized: bool,
        offset: u32,
    ) -> Result {
        self.set_format(self.gl.named_vertex_array(array), index, size, ty, Reading::float(normalized), offset)
    }

    pub(crate) fn glVertexArrayAttribIFormat(
        &mut self,
        array: Name,
        index: u32,
        size: i32,
        ty: u32,
        offset: u32,
    ) -> Result {
        self.set_format(self.gl.named_vertex_array(array), index, size, ty, Reading::Integer, offset)
    }

    pub(crate) fn glVertexArrayAttribLFormat(
        &mut self,
        array: Name,
        index: u32,
        size: i32,
        ty: u32,
        offset: u32,
    ) -> Result {
        self.set_format(self.gl.named_vertex_array(array), index, size, ty, Reading::Double, offset)
    }
}

/// Binding points.
impl Commands<'_> {
    pub(crate) fn glVertexAttribBinding(&mut self, index: u32, binding: u32) -> Result {
        self.glVertexArrayAttribBinding(self.gl.bound_vertex_array_object()?.name(), index, binding)
    }

    pub(crate) fn glVertexArrayAttribBinding(&mut self, array: Name, index: u32, binding: u32) -> Result {
        self.gl.set_attribute_binding(
            &self.gl.named_vertex_array(array)?,
            Slot::generic(index)?,
            Slot::generic(binding)?,
        );
        Ok(())
    }

    pub(crate) fn glVertexAttribDivisor(&mut self, index: u32, divisor: u32) -> Result {
        let slot = Slot::generic(index)?;
        self.gl.set_attribute_divisor(&self.gl.bound_vertex_array()?, slot, divisor);
        Ok(())
    }

    pub(crate) fn glVertexBindingDivisor(&mut self, binding: u32, divisor: u32) -> Result {
        self.glVertexArrayBindingDivisor(self.gl.bound_vertex_array_object()?.name(), binding, divisor)
    }

    pub(crate) fn glVertexArrayBindingDivisor(&mut self, array: Name, binding: u32, divisor: u32) -> Result {
        self.gl.set_binding_divisor(&self.gl.named_vertex_array(array)?, Slot::generic(binding)?, divisor);
        Ok(())
    }

    pub(crate) fn glBindVertexBuffer(&mut self, binding: u32, buffer: Name, offset: usize, stride: u32) -> Result {
        self.glVertexArrayVertexBuffer(self.gl.bound_vertex_array_object()?.name(), binding, buffer, offset, stride)
    }

    pub(crate) fn glVertexArrayVertexBuffer(
        &mut self,
        array: Name,
        binding: u32,
        buffer: Name,
        offset: usize,
        stride: u32,
    ) -> Result {
        let (array, binding) = (self.gl.named_vertex_array(array)?, Slot::generic(binding)?);
        let buffer = self.gl.generated_buffer(buffer)?;
        self.gl.bind_vertex_buffer(&array, binding, buffer, offset, stride)
    }

    pub(crate) fn glBindVertexBuffers(
        &mut self,
        first: u32,
        count: usize,
        buffers: In<u32>,
        offsets: In<isize>,
        strides: In<i32>,
    ) -> Result {
        self.glVertexArrayVertexBuffers(
            self.gl.bound_vertex_array_object()?.name(),
            first,
            count,
            buffers,
            offsets,
            strides,
        )
    }

    pub(crate) fn glVertexArrayVertexBuffers(
        &mut self,
        array: Name,
        first: u32,
        count: usize,
        buffers: In<u32>,
        offsets: In<isize>,
        strides: In<i32>,
    ) -> Result {
        let (array, max) = (self.gl.named_vertex_array(array)?, tachylite_gl::profile::MAX_VERTEX_ATTRIBUTES);
        require!(
            first as usize + count <= max as usize,
            InvalidOperation,
            "{count} bindings from {first} do not fit in {max}"
        );
        let slot = |index| Slot::generic(first + index as u32);
        let Some(buffers) = buffers.optional_list(count)? else {
            return bind_each(count, |index| self.gl.bind_vertex_buffer(&array, slot(index)?, None, 0, 16));
        };
        let (offsets, strides) = (offsets.list(count)?, strides.list(count)?);
        bind_each(count, |index| {
            let (Ok(offset), Ok(stride)) = (offsets[index].try_into(), strides[index].try_into()) else {
                return Err(error!(InvalidValue, "offset or stride {index} is negative"));
            };
            let buffer = self.gl.buffers().get_or_none(Name(buffers[index]))?;
            self.gl.bind_vertex_buffer(&array, slot(index)?, buffer, offset, stride)
        })
    }

    pub(crate) fn glVertexArrayElementBuffer(&mut self, array: Name, buffer: Name) -> Result {
        self.gl.set_element_buffer(&self.gl.named_vertex_array(array)?, self.gl.buffers().get_or_none(buffer)?);
        Ok(())
    }
}

macro_rules! attribute_queries {
    ($($name:ident: $type:ty),*) => {$(
        pub(crate) fn $name(&mut self, index: u32, name: u32, out: Out<$type>) -> Result {
            out.answer(self.gl.vertex_attribute(Slot::generic(index)?, name))
        }
    )*};
}

/// Queries.
impl Commands<'_> {
    attribute_queries!(glGetVertexAttribiv: i32, glGetVertexAttribfv: f32, glGetVertexAttribdv: f64);
    attribute_queries!(glGetVertexAttribIiv: i32, glGetVertexAttribIuiv: u32, glGetVertexAttribLdv: f64);

    pub(crate) fn glGetVertexAttribPointerv(&mut self, index: u32, name: u32, out: Out<*mut u8>) -> Result {
        let slot = Slot::generic(index)?;
        if name != gl::VERTEX_ATTRIB_ARRAY_POINTER {
            return Err(Error::unknown_enum(name, "GL_VERTEX_ATTRIB_ARRAY_POINTER"));
        }
        out.set_address(self.gl.vertex_state().bound().borrow().attributes[slot.index()].given_pointer);
        Ok(())
    }

    pub(crate) fn glGetVertexArrayiv(&mut self, array: Name, name: u32, out: Out<i32>) -> Result {
        let array = self.gl.named_vertex_array(array)?;
        out.answer(match name {
            gl::ELEMENT_ARRAY_BUFFER_BINDING => Ok(Name::of(&array.borrow().element_buffer).into()),
            _ => Err(Error::unknown_enum(name, "a vertex array parameter")),
        })
    }

    pub(crate) fn glGetVertexArrayIndexediv(&mut self, array: Name, index: u32, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.vertex_array_indexed(
            &self.gl.named_vertex_array(array)?.borrow(),
            Slot::generic(index)?,
            name,
        ))
    }

    pub(crate) fn glGetVertexArrayIndexed64iv(&mut self, array: Name, index: u32, name: u32, out: Out<i64>) -> Result {
        let array = self.gl.named_vertex_array(array)?;
        out.answer(match name {
            gl::VERTEX_BINDING_OFFSET => self.gl.vertex_array_indexed(&array.borrow(), Slot::generic(index)?, name),
            _ => Err(Error::unknown_enum(name, "GL_VERTEX_BINDING_OFFSET")),
        })
    }
}
