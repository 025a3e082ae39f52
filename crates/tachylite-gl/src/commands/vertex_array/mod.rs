//! Changes to vertex arrays.

mod queries;

use tachylite_spec::Api;

pub(super) use self::queries::{get, get_indexed};
use crate::buffer::{Buffer, BufferTarget};
use crate::client::LOWEST_ADDRESS;
use crate::vertex_array::{AttributeFormat, CurrentValue, SLOTS, Slot, VertexArray};
use crate::{Dirty, Gl, Name, Object, Result, require};

type Array = Object<VertexArray>;

impl Gl<'_> {
    /// `glBindVertexArray`.
    pub fn bind_vertex_array(&mut self, name: Name) -> Result {
        if self.state.vertex.bound().name() != name {
            let array = self.state.vertex.bindable(name)?;
            self.replace_vertex_array(array);
        }
        Ok(())
    }

    /// Binds an array that need not have a name, and returns the one that was bound.
    #[inline]
    pub fn replace_vertex_array(&mut self, array: Array) -> Array {
        self.state.dirty |= Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS;
        self.state.vertex.bind(array)
    }

    /// `glDeleteVertexArrays`.
    pub fn delete_vertex_array(&mut self, name: Name) -> Result {
        match self.state.vertex.names_mut().remove(name) {
            Some(array) if array == *self.state.vertex.bound() => self.bind_vertex_array(Name::ZERO),
            _ => Ok(()),
        }
    }

    /// The array that the bind-style commands change, and that draws read.
    pub fn bound_vertex_array(&self) -> Result<Array> {
        self.drawn_vertex_array().cloned()
    }

    #[inline]
    pub(crate) fn drawn_vertex_array(&self) -> Result<&Array> {
        let array = self.state.vertex.bound();
        require!(
            !array.name().is_zero() || self.profile.api != Api::Core,
            InvalidOperation,
            "no vertex array is bound"
        );
        Ok(array)
    }

    /// The array that the commands of ARB_vertex_attrib_binding change. GL ES does not let them change array zero.
    pub fn bound_vertex_array_object(&self) -> Result<Array> {
        let is_default = self.state.vertex.bound().name().is_zero();
        require!(!is_default || self.profile.is_compatibility(), InvalidOperation, "no vertex array is bound");
        self.bound_vertex_array()
    }

    pub fn named_vertex_array(&self, name: Name) -> Result<Array> {
        match name {
            Name::ZERO if self.profile.is_compatibility() => Ok(self.state.vertex.default_array().clone()),
            _ => self.state.vertex.names().get(name),
        }
    }

    /// Changes one field of an array, marking `dirty` if that can affect the next draw.
    fn update<T: PartialEq>(
        &mut self,
        array: &Array,
        dirty: Dirty,
        value: T,
        field: impl FnOnce(&mut VertexArray) -> &mut T,
    ) {
        let mut state = array.borrow_mut();
        let field = field(&mut state);
        if *field != value {
            *field = value;
            if *array == *self.state.vertex.bound() {
                self.state.dirty |= dirty;
            }
        }
    }

    /// `glEnableVertexAttribArray` and `glDisableVertexAttribArray`.
    pub fn enable_attribute(&mut self, array: &Array, slot: Slot, enabled: bool) {
        let others = array.borrow().enabled & !slot.bit();
        let mask = if enabled { others | slot.bit() } else { others };
        self.update(array, Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS, mask, |array| &mut array.enabled);
    }

    /// `glVertexAttribFormat`.
    pub fn set_attribute_format(&mut self, array: &Array, slot: Slot, format: AttributeFormat, offset: u32) -> Result {
        let max = self.profile.limits.max_vertex_relative_offset;
        require!(offset <= max, InvalidValue, "the relative offset is {offset}, above the limit of {max}");
        self.update(array, Dirty::VERTEX_FORMAT, format, |array| &mut array.attributes[slot.index()].format);
        self.update(array, Dirty::VERTEX_FORMAT, offset, |array| &mut array.attributes[slot.index()].relative_offset);
        Ok(())
    }

    /// `glVertexAttribBinding`.
    pub fn set_attribute_binding(&mut self, array: &Array, slot: Slot, binding: Slot) {
        let dirty = Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS;
        self.update(array, dirty, binding, |array| &mut array.attributes[slot.index()].binding);
    }

    /// `glVertexBindingDivisor`.
    pub fn set_binding_divisor(&mut self, array: &Array, binding: Slot, divisor: u32) {
        self.update(array, Dirty::VERTEX_FORMAT, divisor, |array| &mut array.bindings[binding.index()].divisor);
    }

    /// `glVertexAttribDivisor`.
    pub fn set_attribute_divisor(&mut self, array: &Array, slot: Slot, divisor: u32) {
        self.set_attribute_binding(array, slot, slot);
        self.set_binding_divisor(array, slot, divisor);
    }

    fn check_stride(&self, stride: u32) -> Result {
        let max = self.profile.limits.max_vertex_stride;
        require!(stride <= max, InvalidValue, "the stride is {stride}, above the limit of {max}");
        Ok(())
    }

    /// `glBindVertexBuffer`.
    pub fn bind_vertex_buffer(
        &mut self,
        array: &Array,
        binding: Slot,
        buffer: Option<Object<Buffer>>,
        offset: usize,
        stride: u32,
    ) -> Result {
        self.check_stride(stride)?;
        self.set_source(array, binding, buffer, offset, false, stride);
        Ok(())
    }

    fn set_source(
        &mut self,
        array: &Array,
        slot: Slot,
        buffer: Option<Object<Buffer>>,
        offset: usize,
        is_client: bool,
        stride: u32,
    ) {
        let both = Dirty::VERTEX_FORMAT | Dirty::VERTEX_BUFFERS;
        if let Some(buffer) = &buffer {
            buffer.borrow_mut().note_use(Dirty::VERTEX_BUFFERS);
        }
        self.update(array, Dirty::VERTEX_BUFFERS, buffer, |array| &mut array.bindings[slot.index()].buffer);
        self.update(array, Dirty::VERTEX_BUFFERS, offset, |array| &mut array.bindings[slot.index()].offset);
        self.update(array, both, is_client, |array| &mut array.bindings[slot.index()].is_client);
        self.update(array, both, stride, |array| &mut array.bindings[slot.index()].stride);
    }

    /// The `gl*Pointer` commands: a format, and a source in the array buffer or in client memory.
    pub fn set_attribute_pointer(
        &mut self,
        slot: Slot,
        format: AttributeFormat,
        stride: u32,
        pointer: usize,
    ) -> Result {
        let buffer = self.buffer_at(BufferTarget::Array);
        self.point_attribute(&self.bound_vertex_array()?, slot, format, stride, buffer, pointer)
    }

    /// The same, for any array and buffer.
    pub fn point_attribute(
        &mut self,
        array: &Array,
        slot: Slot,
        format: AttributeFormat,
        stride: u32,
        buffer: Option<Object<Buffer>>,
        pointer: usize,
    ) -> Result {
        self.check_stride(stride)?;
        // Section 10.3.1 forbids this in the compatibility profile too, where all big drivers allow it.
        let allows_client = array.name().is_zero() || (self.profile.is_compatibility() && !self.profile.is_strict);
        let is_allowed = buffer.is_some() || pointer == 0 || allows_client;
        require!(is_allowed, InvalidOperation, "a vertex array object needs a bound array buffer");
        let is_client = buffer.is_none() && pointer >= LOWEST_ADDRESS;
        self.set_attribute_format(array, slot, format, 0)?;
        self.set_attribute_binding(array, slot, slot);
        self.set_source(array, slot, buffer, pointer, is_client, if stride == 0 { format.bytes() } else { stride });
        let attribute = &mut array.borrow_mut().attributes[slot.index()];
        (attribute.given_stride, attribute.given_pointer) = (stride, pointer);
        Ok(())
    }

    /// `glVertexArrayElementBuffer`.
    pub fn set_element_buffer(&mut self, array: &Array, buffer: Option<Object<Buffer>>) {
        if let Some(buffer) = &buffer {
            let buffer = &mut *buffer.borrow_mut();
            buffer.note_use(Dirty::VERTEX_BUFFERS);
            buffer.holds_indices = true;
        }
        self.update(array, Dirty::VERTEX_BUFFERS, buffer, |array| &mut array.element_buffer);
    }

    /// `glVertexAttrib*`.
    #[inline]
    pub fn set_current_value(&mut self, slot: Slot, value: CurrentValue) {
        self.state.vertex.current_mut()[slot.index()] = value;
        self.state.dirty |= Dirty::CURRENT_ATTRIBUTES;
    }

    /// Replaces every current value, as `glPopAttrib` does.
    pub fn set_current_values(&mut self, values: &[CurrentValue; SLOTS]) {
        *self.state.vertex.current_mut() = *values;
        self.state.dirty |= Dirty::CURRENT_ATTRIBUTES;
    }
}
