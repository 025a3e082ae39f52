//! Feeding a vertex shader's inputs: straight from buffers where the device can read them, through the streaming ring
//! for client arrays and for formats, alignments and divisors that it cannot, and from current values for the rest.

use std::ops::Range;
use std::sync::Arc;

use tachylite_glsl::assemble::{VertexInput, VertexInputKind as Kind};
use tachylite_vulkan::{self as vulkan, Feature, SlowPaths, Stream};

use crate::buffer::Buffer;
use crate::client::AddressSpace;
use crate::draw_state::{Array, Fetch, Step, VertexFeed, convert, words};
use crate::vertex_array::{CurrentValue, Slot, VertexArray};
use crate::{Gl, Object, Result, error, host};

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
        self.bound_ring = None;
        (self.scaled, self.uses_current_values, self.interleaved) = ([0; 2], false, None);
        if self.known.len() < inputs.len() {
            self.known.resize(inputs.len(), None);
        }
        state.set_vertex_input_count(inputs.len());
        let source = gl.state.vertex.bound().borrow();
        // The attributes of a mesh tend to share a buffer, which is then looked into once.
        let mut last = None;
        for (location, &input) in inputs.iter().enumerate() {
            let found = self.array(&source, location, input, gl.stream.device().capabilities());
            if let Some((_, Some(object))) =
                found.as_ref().filter(|(_, own)| *own != last.as_ref().map(|&(object, _)| object))
            {
                last = Some((*object, object.borrow()));
            }
            let store = last.as_ref().and_then(|(_, buffer)| buffer.store());
            let Some((array, buffer)) = found.filter(|(_, buffer)| buffer.is_none() || store.is_some()) else {
                self.bind_current_value(
                    gl.stream,
                    (location, input),
                    gl.state.vertex.current()[input.slot as usize],
                    state,
                )?;
                continue;
            };
            self.scaled[0] |= u32::from(array.fetch.step == Step::ScaleSigned) << input.slot;
            self.scaled[1] |= u32::from(array.fetch.step == Step::ScaleUnsigned) << input.slot;
            if let Some(store) = store.filter(|_| buffer.is_some() && !array.is_streamed) {
                array.bind(store, 0, state);
            }
            self.arrays.push(array);
        }
        self.is_streaming = self.arrays.iter().any(|array| array.is_streamed);
        self.streams_vertices =
            self.is_streaming && self.arrays.iter().any(|array| array.is_streamed && array.divisor == 0);
        if self.is_streaming {
            for array in &mut self.arrays {
                let buffer = source.bindings[array.binding].buffer.as_ref();
                array.buffer = buffer.and_then(|buffer| buffer.borrow().store().cloned());
            }
            self.interleaved = interleaved(&self.arrays, gl.stream.device().capabilities());
        }
        Ok(())
    }

    /// An input's array, with no store yet, and its buffer unless it is in client memory.
    #[inline]
    fn array<'a>(
        &mut self,
        source: &'a VertexArray,
        location: usize,
        input: VertexInput,
        capabilities: &vulkan::Capabilities,
    ) -> Option<(Array, Option<&'a Object<Buffer>>)> {
        let slot =
            if input.slot == 0 && source.enabled & 1 == 0 { Slot::POSITION.index() } else { input.slot as usize };
        let attribute = source.attributes.get(slot).filter(|_| source.enabled >> slot & 1 != 0)?;
        let (format, kind, binding) = (attribute.format, input.kind, &source.bindings[attribute.binding.index()]);
        let buffer = binding.buffer.as_ref();
        if buffer.is_none() && !binding.is_client {
            return None;
        }
        let key = u64::from(format.bits()) << 8 | kind as u64;
        let fetch = match &mut self.known[location] {
            Some((known, fetch)) if *known == key => (*fetch)?,
            other => other.insert((key, Fetch::choose(format, kind, capabilities))).1?,
        };
        let start = binding.offset.wrapping_add(attribute.relative_offset as usize);
        let is_streamed = buffer.is_none()
            || fetch.step == Step::Convert
            || (start as u32 | binding.stride) & (fetch.alignment - 1) != 0
            || binding.stride > capabilities.limits.max_vertex_input_binding_stride
            || !has_divisor(capabilities, binding.divisor);
        let (stride, divisor, binding) = (binding.stride, binding.divisor, attribute.binding.index());
        Some((
            Array {
                location,
                binding,
                attribute: format,
                kind,
                fetch,
                buffer: None,
                start,
                stride,
                divisor,
                is_streamed,
            },
            buffer,
        ))
    }

    fn bind_current_value(
        &mut self,
        stream: &mut Stream,
        (location, input): (usize, VertexInput),
        value: CurrentValue,
        state: &mut vulkan::DrawState,
    ) -> Result {
        let (_, range) = match &mut self.uploaded[input.slot as usize] {
            Some(known) if known.0.bytes() == value.bytes() => known,
            uploaded => {
                let mut bytes = [0; 32];
                bytes[..value.bytes().len()].copy_from_slice(value.bytes());
                uploaded.insert((value, stream.transient(&bytes, 16)?))
            }
        };
        state.set_vertex_input(location, vulkan::VertexInput { format: words(4, input.kind), stride: 0, divisor: 0 });
        state.set_vertex_buffer(
            location,
            range.buffer(),
            range.offset() + if input.kind == Kind::DoubleHigh { 16 } else { 0 },
            16,
        );
        self.uses_current_values = true;
        Ok(())
    }

    pub fn release(&mut self) {
        self.arrays.clear();
    }

    /// Uploads the streamed arrays. If any advances with each vertex, the span's first vertex gets the number that this returns.
    pub fn stream(
        &mut self,
        stream: &mut Stream,
        memory: &dyn AddressSpace,
        span: Span,
        state: &mut vulkan::DrawState,
    ) -> Result<u32> {
        if let Some(vertex) = self.interleaved.clone() {
            return self.stream_interleaved(stream, memory, span, vertex, state);
        }
        for array in &self.arrays {
            if array.is_streamed {
                array.stream(stream, memory, span, &mut self.scratch, state)?;
            } else if let Some(buffer) = array.buffer.as_ref().filter(|_| self.streams_vertices && array.divisor == 0) {
                array.bind(buffer, span.first_vertex, state);
            }
        }
        Ok(0)
    }

    /// Copies whole vertices to a multiple of their stride in the ring, so that its binding serves the next draw too.
    fn stream_interleaved(
        &mut self,
        stream: &mut Stream,
        memory: &dyn AddressSpace,
        span: Span,
        vertex: Range<u64>,
        state: &mut vulkan::DrawState,
    ) -> Result<u32> {
        let stride = u64::from(self.arrays[0].stride);
        let length = u64::from(span.vertices - 1) * stride + vertex.end - vertex.start;
        let source = memory.bytes(vertex.start.saturating_add(span.first_vertex * stride) as usize, length as usize)?;
        let (buffer, start) = stream.transient_in_place(source, span.vertices as usize, stride)?;
        let (first, origin) = (start / stride, start % stride);
        let place = (Arc::as_ptr(buffer).addr(), origin);
        if self.bound_ring.replace(place) == Some(place) {
            return Ok(first as u32);
        }
        for array in &self.arrays {
            state.set_vertex_input(array.location, array.input());
            state.set_vertex_buffer(array.location, buffer, origin + array.offset_of(0) - vertex.start, u64::MAX);
        }
        Ok(first as u32)
    }
}

/// The addresses of the first vertex, if all the arrays lie in one run of vertices in client memory that is mostly theirs.
fn interleaved(arrays: &[Array], capabilities: &vulkan::Capabilities) -> Option<Range<u64>> {
    let stride = arrays.first()?.stride;
    let start = arrays.iter().map(|array| array.offset_of(0)).min()?;
    let end = arrays.iter().map(|array| array.offset_of(0).saturating_add(array.fetch.size.into())).max()?;
    let is_part = |array: &Array| {
        let is_aligned = ((array.offset_of(0) - start) as u32 | stride) & (array.fetch.alignment - 1) == 0;
        array.buffer.is_none()
            && (array.stride, array.divisor) == (stride, 0)
            && array.fetch.step != Step::Convert
            && is_aligned
    };
    let is_dense =
        end - start <= stride.into() && stride <= 2 * arrays.iter().map(|array| array.fetch.size).sum::<u32>();
    (is_dense && stride <= capabilities.limits.max_vertex_input_binding_stride && arrays.iter().all(is_part))
        .then_some(start..end)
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

    #[inline]
    fn input(&self) -> vulkan::VertexInput {
        vulkan::VertexInput { format: self.fetch.format, stride: self.stride, divisor: self.divisor }
    }

    #[inline]
    fn bind(&self, buffer: &Arc<vulkan::Buffer>, first: u64, state: &mut vulkan::DrawState) {
        state.set_vertex_input(self.location, self.input());
        state.set_vertex_buffer(self.location, buffer, self.offset_of(first), u64::MAX);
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
                stream.note_slow_path(SlowPaths::VERTICES_ON_HOST);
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
        state.set_vertex_input(self.location, vulkan::VertexInput { format: self.fetch.format, stride, divisor });
        state.set_vertex_buffer(self.location, range.buffer(), range.offset(), range.size());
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
