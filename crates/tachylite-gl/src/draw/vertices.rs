//! Feeding a vertex shader's inputs: straight from buffers where the device can read them, through the streaming ring
//! for client arrays and for formats, alignments and divisors that it cannot, and from current values for the rest.

use std::sync::Arc;

use tachylite_glsl::assemble::{VertexInput, VertexInputKind as Kind};
use tachylite_vulkan::{self as vulkan, BufferRange, Feature, Stream};

use crate::client::AddressSpace;
use crate::draw_state::{Array, Fetch, Step, VertexFeed, convert, words};
use crate::vertex_array::{CurrentValue, Slot, VertexArray};
use crate::{Gl, Result, error, host};

const CONVERTED_BYTES: u32 = 16;

/// The vertices and instances that one draw reads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub first_vertex: u64,
    pub vertices: u32,
    pub base_instance: u32,
    pub instances: u32,
}

impl VertexFeed {
    /// Binds every input that is not streamed.
    pub fn update(&mut self, gl: &mut Gl, inputs: &[VertexInput], state: &mut vulkan::DrawState) -> Result {
        self.arrays.clear();
        (self.scaled, self.uses_current_values) = ([0; 2], false);
        self.known.resize(self.known.len().max(inputs.len()), None);
        state.set_vertex_input_count(inputs.len());
        let source = gl.state.vertex.bound().borrow();
        for (location, &input) in inputs.iter().enumerate() {
            let Some(array) = self.array(&source, location, input, gl.stream.device().capabilities()) else {
                let range = self.current_value(gl.stream, input, gl.state.vertex.current()[input.slot as usize])?;
                state.set_vertex_input(
                    location,
                    vulkan::VertexInput { format: words(4, input.kind), stride: 0, divisor: 0 },
                    range,
                );
                self.uses_current_values = true;
                continue;
            };
            self.scaled[0] |= u32::from(array.fetch.step == Step::ScaleSigned) << input.slot;
            self.scaled[1] |= u32::from(array.fetch.step == Step::ScaleUnsigned) << input.slot;
            if !array.is_streamed {
                array.bind(0, state);
            }
            self.arrays.push(array);
        }
        self.is_streaming = self.arrays.iter().any(|array| array.is_streamed);
        self.streams_vertices = self.arrays.iter().any(|array| array.is_streamed && array.divisor == 0);
        Ok(())
    }

    fn array(
        &mut self,
        source: &VertexArray,
        location: usize,
        input: VertexInput,
        capabilities: &vulkan::Capabilities,
    ) -> Option<Array> {
        let slot =
            if input.slot == 0 && source.enabled & 1 == 0 { Slot::POSITION.index() } else { input.slot as usize };
        let attribute = source.attributes.get(slot).filter(|_| source.enabled >> slot & 1 != 0)?;
        let (format, kind, binding) = (attribute.format, input.kind, &source.bindings[attribute.binding.index()]);
        let buffer = match &binding.buffer {
            Some(buffer) => Some(buffer.borrow().store()?.clone()),
            None if binding.is_client => None,
            None => return None,
        };
        let known = self.known[location].filter(|known| (known.0, known.1) == (format, kind));
        let fetch = self.known[location]
            .insert(known.unwrap_or_else(|| (format, kind, Fetch::choose(format, kind, capabilities))))
            .2?;
        let start = binding.offset.wrapping_add(attribute.relative_offset as usize);
        let is_streamed = buffer.is_none()
            || fetch.step == Step::Convert
            || (start as u32 | binding.stride) & (fetch.alignment - 1) != 0
            || binding.stride > capabilities.limits.max_vertex_input_binding_stride
            || !has_divisor(capabilities, binding.divisor);
        Some(Array {
            location,
            attribute: format,
            kind,
            fetch,
            buffer,
            start,
            stride: binding.stride,
            divisor: binding.divisor,
            is_streamed,
        })
    }

    fn current_value(&mut self, stream: &mut Stream, input: VertexInput, value: CurrentValue) -> Result<BufferRange> {
        let uploaded = &mut self.uploaded[input.slot as usize];
        let (_, range) = match uploaded {
            Some(known) if known.0.bytes() == value.bytes() => known,
            _ => {
                let mut bytes = [0; 32];
                bytes[..value.bytes().len()].copy_from_slice(value.bytes());
                uploaded.insert((value, stream.transient(&bytes, 16)?))
            }
        };
        Ok(range.buffer().range(range.offset() + if input.kind == Kind::DoubleHigh { 16 } else { 0 }, 16))
    }

    pub fn release(&mut self) {
        self.arrays.clear();
    }

    /// Uploads the streamed arrays. If any advances with each vertex, the span's first vertex becomes vertex zero.
    pub fn stream(
        &mut self,
        stream: &mut Stream,
        memory: &dyn AddressSpace,
        span: Span,
        state: &mut vulkan::DrawState,
    ) -> Result {
        for array in &self.arrays {
            if array.is_streamed {
                array.stream(stream, memory, span, &mut self.scratch, state)?;
            } else if self.streams_vertices && array.divisor == 0 {
                array.bind(span.first_vertex, state);
            }
        }
        Ok(())
    }
}

fn has_divisor(capabilities: &vulkan::Capabilities, divisor: u32) -> bool {
    divisor <= 1
        || (capabilities.has(Feature::VertexAttributeDivisor) && divisor <= capabilities.extended.max_vertex_divisor)
}

impl Array {
    /// Where the bytes that the device needs of an element start.
    fn offset_of(&self, element: u64) -> u64 {
        (self.start as u64).saturating_add(element * u64::from(self.stride) + u64::from(self.fetch.offset))
    }

    fn bind(&self, first: u64, state: &mut vulkan::DrawState) {
        if let Some(buffer) = &self.buffer {
            let input = vulkan::VertexInput { format: self.fetch.format, stride: self.stride, divisor: self.divisor };
            state.set_vertex_input(self.location, input, buffer.range(self.offset_of(first), u64::MAX));
        }
    }

    fn stream(
        &self,
        stream: &mut Stream,
        memory: &dyn AddressSpace,
        span: Span,
        scratch: &mut Vec<u8>,
        state: &mut vulkan::DrawState,
    ) -> Result {
        let repeats = if has_divisor(stream.device().capabilities(), self.divisor) { 1 } else { self.divisor as usize };
        // Instanced elements keep their numbers, so room is left for those before the first.
        let (first, count, skipped) = match self.divisor {
            _ if self.stride == 0 => (0, 1, 0),
            0 => (span.first_vertex, span.vertices as usize, 0),
            divisor => {
                (span.base_instance.into(), span.instances.div_ceil(divisor) as usize, span.base_instance as usize)
            }
        };
        // Wild indices must not decide how much is copied. The device reads zeros past the copy, as it would past the buffer.
        let stored = |buffer: &Arc<vulkan::Buffer>| {
            buffer.size().saturating_sub(self.offset_of(first)) / u64::from(self.stride.max(1)) + 1
        };
        let count = self.buffer.as_ref().map_or(count, |buffer| count.min(stored(buffer) as usize));
        let (offset, length) = (self.offset_of(first), (count - 1) * self.stride as usize + self.fetch.size as usize);
        let source = match &self.buffer {
            None => memory.bytes(offset as usize, length)?,
            Some(buffer) => {
                let range = buffer.range(offset, length as u64);
                host::resize(scratch, range.size() as usize)?;
                stream.read_buffer(buffer, range.offset(), scratch)?;
                scratch
            }
        };
        let size = if self.fetch.step == Step::Convert { CONVERTED_BYTES } else { self.fetch.size } as usize;
        let is_expanded = repeats > 1 && self.stride != 0;
        let written = if is_expanded { span.instances as usize } else { count };
        let bytes =
            (skipped + written).checked_mul(size).ok_or_else(|| error!(OutOfMemory, "an array is too long to copy"))?;
        let range = stream.transient_with(bytes, 16, |target| {
            let target = &mut target[skipped * size..];
            if is_expanded {
                for (index, copy) in target.chunks_exact_mut(size).enumerate() {
                    self.gather(source.get(index / repeats * self.stride as usize..).unwrap_or_default(), copy);
                }
            } else {
                self.gather(source, target);
            }
        })?;
        let stride = if self.stride == 0 { 0 } else { size as u32 };
        let divisor = if repeats > 1 { 1 } else { self.divisor };
        state.set_vertex_input(
            self.location,
            vulkan::VertexInput { format: self.fetch.format, stride, divisor },
            range,
        );
        Ok(())
    }

    /// Packs elements into `target`. Those past the end of a buffer read as zero.
    fn gather(&self, source: &[u8], target: &mut [u8]) {
        #[inline(always)]
        fn each(
            source: &[u8],
            stride: usize,
            size: usize,
            target: &mut [u8],
            width: usize,
            copy: impl Fn(&[u8], &mut [u8]),
        ) {
            for (index, place) in target.chunks_exact_mut(width).enumerate() {
                match source.get(index * stride..index * stride + size) {
                    Some(element) => copy(element, place),
                    None => place.fill(0),
                }
            }
        }
        let (stride, size) = (self.stride as usize, self.fetch.size as usize);
        let copy = |element: &[u8], place: &mut [u8]| place.copy_from_slice(element);
        match size {
            _ if self.fetch.step == Step::Convert => {
                each(source, stride, size, target, CONVERTED_BYTES as usize, |element, place| {
                    place.copy_from_slice(bytemuck::bytes_of(&convert(
                        self.attribute,
                        self.kind != Kind::Float,
                        element,
                    )));
                })
            }
            _ if stride == size && source.len() == target.len() => copy(source, target),
            4 => each(source, stride, 4, target, 4, copy),
            8 => each(source, stride, 8, target, 8, copy),
            12 => each(source, stride, 12, target, 12, copy),
            16 => each(source, stride, 16, target, 16, copy),
            _ => each(source, stride, size, target, size, copy),
        }
    }
}
