//! Reading the program's arrays on the host, as `glArrayElement` does and as a draw in a display list must (section 10.3).

use tachylite_gl::buffer::Buffer;
use tachylite_gl::client::AddressSpace;
use tachylite_gl::draw::{DirectDraw, DrawCall, DrawRange, Vertices};
use tachylite_gl::vertex_array::{
    AttributeFormat, AttributeType, Component, CurrentValue, Reading, Slot, unpack, widen,
};
use tachylite_gl::{Object, Result, host, require};

use super::{Attribute, Input, Step};
use crate::{Legacy, zeroed};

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
        AttributeType::Double | AttributeType::UnsignedInt64 if reading == Reading::Double => {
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

    /// One element of one of the bound arrays.
    pub(super) fn element(&mut self, slot: Slot, index: usize, memory: &dyn AddressSpace) -> Result<CurrentValue> {
        let object = self.gl.vertex_state().bound().clone();
        let array = object.borrow();
        let attribute = &array.attributes[slot.index()];
        let binding = &array.bindings[attribute.binding.index()];
        let element = if binding.divisor == 0 { index } else { 0 };
        let offset = element.wrapping_mul(binding.stride as usize).wrapping_add(attribute.relative_offset as usize);
        require!(binding.is_client || binding.buffer.is_some(), InvalidOperation, "an enabled array has no data");
        let bytes = &mut [0; 32][..attribute.format.bytes() as usize];
        self.read(binding.buffer.as_ref(), memory, binding.offset.wrapping_add(offset), bytes)?;
        decode(attribute.format, bytes)
    }

    /// Appends one element of each enabled array, with the position last.
    pub fn array_element(&mut self, index: usize, memory: &dyn AddressSpace, steps: &mut Vec<Step>) -> Result {
        let enabled = self.gl.vertex_state().bound().borrow().enabled;
        let position = if enabled & 1 != 0 { Slot::ALL[0] } else { Slot::POSITION };
        let others = Slot::ALL[1..].iter().filter(|&&slot| slot != Slot::POSITION);
        let slots = others.map(|&slot| (slot, Input::of_slot(slot))).chain([(position, Input::POSITION)]);
        for (slot, input) in slots.filter(|(slot, _)| enabled & slot.bit() != 0) {
            steps.push(Step::Attribute(Attribute { input, value: self.element(slot, index, memory)? }));
        }
        Ok(())
    }

    /// The immediate-mode commands that a draw is equivalent to.
    pub fn expand(&mut self, call: &DrawCall) -> Result<Vec<Step>> {
        let draws = match call.vertices {
            // A display list may be compiled in a state that no draw could be made in.
            Vertices::Direct { ranges, instances, base_instance } => {
                host::collected(ranges.iter().map(|&range| DirectDraw { range, instances, base_instance }))?
            }
            _ => self.gl.direct_draws(call)?,
        };
        let mut steps = Vec::new();
        for DirectDraw { range, .. } in draws.iter().filter(|draw| draw.range.count > 0 && draw.instances > 0) {
            for vertices in self.vertex_runs(call, range)? {
                host::reserve(&mut steps, 2)?;
                steps.push(Step::BeginWhole(call.mode));
                for index in vertices {
                    // More than there are arrays, with the end of the primitive.
                    host::reserve(&mut steps, 64)?;
                    self.array_element(index as usize, call.memory, &mut steps)?;
                }
                steps.push(Step::End);
            }
        }
        Ok(steps)
    }

    /// The vertices that one range of a call names, split where the primitive restarts.
    pub(super) fn vertex_runs(&mut self, call: &DrawCall, range: &DrawRange) -> Result<Vec<Vec<u32>>> {
        let Some(ty) = call.index_type else {
            let mut vertices: Vec<u32> = zeroed([range.count, 1, 1], 1)?;
            vertices.iter_mut().zip(range.start..).for_each(|(place, vertex)| *place = vertex as u32);
            return Ok(vec![vertices]);
        };
        let buffer = self.gl.vertex_state().bound().borrow().element_buffer.clone();
        let mut bytes = zeroed([range.count, 1, 1], ty.bytes())?;
        self.read(buffer.as_ref(), call.memory, range.start, &mut bytes)?;
        let decode = |bytes: &[u8]| bytes.iter().rfold(0, |index, &byte| index << 8 | u32::from(byte));
        let indices: Vec<u32> = host::collected(bytes.chunks(ty.bytes()).map(decode))?;
        let restart = ty.restart_index(&self.gl.render_state().assembly);
        let rebase =
            |run: &[u32]| host::collected(run.iter().map(|index| index.wrapping_add_signed(range.base_vertex)));
        indices.split(|&index| Some(index) == restart).filter(|run| !run.is_empty()).map(rebase).collect()
    }
}
