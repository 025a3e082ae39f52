//! Reading the program's arrays on the host, as `glArrayElement` does and as a draw in a display list must (section 10.3).

use tachylite_gl::buffer::Buffer;
use tachylite_gl::client::AddressSpace;
use tachylite_gl::draw::{DrawCall, DrawRange, IndexType, Vertices};
use tachylite_gl::vertex_array::{
    AttributeFormat, AttributeType, Component, CurrentValue, Reading, Slot, unpack, widen,
};
use tachylite_gl::{Object, Result, error};

use super::{Attribute, Input, Step};
use crate::Legacy;

fn components<T: bytemuck::Pod, U: Copy + From<u8>>(bytes: &[u8], convert: impl Fn(T) -> U) -> [U; 4] {
    let given = bytes.chunks_exact(size_of::<T>()).map(|bytes| convert(bytemuck::pod_read_unaligned(bytes)));
    let mut value = widen(&[]);
    value.iter_mut().zip(given).for_each(|(place, component)| *place = component);
    value
}

fn decode(format: AttributeFormat, bytes: &[u8]) -> Result<CurrentValue> {
    fn integer<T: Component + bytemuck::Pod + Into<i64>>(reading: Reading, bytes: &[u8]) -> CurrentValue {
        match reading {
            Reading::Integer => CurrentValue::Int(components(bytes, |value: T| value.into() as i32)),
            Reading::Normalized => CurrentValue::Float(components(bytes, T::normalize)),
            _ => CurrentValue::Float(components(bytes, T::to_float)),
        }
    }
    let reading = format.reading;
    let mut value = match format.ty {
        AttributeType::Byte => integer::<i8>(reading, bytes),
        AttributeType::UnsignedByte => integer::<u8>(reading, bytes),
        AttributeType::Short => integer::<i16>(reading, bytes),
        AttributeType::UnsignedShort => integer::<u16>(reading, bytes),
        AttributeType::Int => integer::<i32>(reading, bytes),
        AttributeType::UnsignedInt => integer::<u32>(reading, bytes),
        AttributeType::Fixed => CurrentValue::Float(components(bytes, |value: i32| value as f32 / 65536.0)),
        AttributeType::HalfFloat => CurrentValue::Float(components(bytes, |bits| half::f16::from_bits(bits).to_f32())),
        AttributeType::Float => CurrentValue::Float(components(bytes, f32::to_float)),
        AttributeType::Double if reading == Reading::Double => {
            CurrentValue::Double(components(bytes, |value: f64| value))
        }
        AttributeType::Double => CurrentValue::Float(components(bytes, f64::to_float)),
        packed => {
            CurrentValue::Float(unpack(packed, reading == Reading::Normalized, bytemuck::pod_read_unaligned(bytes))?)
        }
    };
    if let (true, CurrentValue::Float(color)) = (format.bgra, &mut value) {
        color.swap(0, 2);
    }
    Ok(value)
}

impl Legacy<'_> {
    /// Copies bytes out of a buffer, or else out of client memory.
    fn read(
        &mut self,
        buffer: Option<&Object<Buffer>>,
        memory: &dyn AddressSpace,
        at: usize,
        mut bytes: &mut [u8],
    ) -> Result {
        match buffer {
            Some(buffer) => self.gl.read_buffer_data(&buffer.borrow(), at, bytes.len(), &mut bytes),
            None => memory.bytes(at, bytes.len()).map(|source| bytes.copy_from_slice(source)),
        }
    }

    /// Appends one element of each enabled array, with the position last.
    pub fn array_element(&mut self, index: usize, memory: &dyn AddressSpace, steps: &mut Vec<Step>) -> Result {
        let object = self.gl.state.vertex.bound.clone();
        let array = object.borrow();
        let position = if array.enabled & 1 != 0 { Slot::ALL[0] } else { Slot::POSITION };
        let others = Slot::ALL[1..].iter().filter(|&&slot| slot != Slot::POSITION);
        let slots = others.map(|&slot| (slot, Input::of_slot(slot))).chain([(position, Input::POSITION)]);
        for (slot, input) in slots.filter(|(slot, _)| array.enabled & slot.bit() != 0) {
            let attribute = &array.attributes[slot.index()];
            let binding = &array.bindings[attribute.binding.index()];
            let element = if binding.divisor == 0 { index } else { 0 };
            let offset = element.wrapping_mul(binding.stride as usize).wrapping_add(attribute.relative_offset as usize);
            let bytes = &mut [0; 32][..attribute.format.bytes() as usize];
            self.read(binding.buffer.as_ref(), memory, binding.offset.wrapping_add(offset), bytes)?;
            steps.push(Step::Attribute(Attribute { input, value: decode(attribute.format, bytes)? }));
        }
        Ok(())
    }

    /// The immediate-mode commands that a direct draw is equivalent to.
    pub fn expand(&mut self, call: &DrawCall) -> Result<Vec<Step>> {
        let Vertices::Direct { ranges, instances, .. } = call.vertices else {
            return Err(error!(InvalidOperation, "the draw's vertices are known only to the device"));
        };
        let mut steps = Vec::new();
        for range in ranges.iter().filter(|range| range.count > 0 && instances > 0) {
            steps.push(Step::Begin(call.mode));
            match call.index_type {
                Some(ty) => self.expand_indices(call, ty, range, &mut steps)?,
                None => (range.start..range.start + range.count as usize)
                    .try_for_each(|index| self.array_element(index, call.memory, &mut steps))?,
            }
            steps.push(Step::End);
        }
        Ok(steps)
    }

    fn expand_indices(&mut self, call: &DrawCall, ty: IndexType, range: &DrawRange, steps: &mut Vec<Step>) -> Result {
        let buffer = self.gl.state.vertex.bound.borrow().element_buffer.clone();
        let restart = ty.restart_index(&self.gl.state.render.assembly);
        for position in 0..range.count as usize {
            let mut bytes = [0; 4];
            self.read(
                buffer.as_ref(),
                call.memory,
                range.start.wrapping_add(position * ty.bytes()),
                &mut bytes[..ty.bytes()],
            )?;
            let index = u32::from_le_bytes(bytes);
            if Some(index) == restart {
                steps.push(Step::Restart);
            } else {
                self.array_element(index.wrapping_add_signed(range.base_vertex) as usize, call.memory, steps)?;
            }
        }
        Ok(())
    }
}
