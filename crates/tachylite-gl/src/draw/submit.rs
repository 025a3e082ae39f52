//! Handing a call's vertices to the back end, with its indices as they are or rewritten.

use std::sync::Arc;

use tachylite_vulkan::{self as vulkan, Draw, Feature, InputAssembly, Placement, SlowPaths, vk};

use super::capture::Stores;
use super::vertices::Span;
use super::{DrawCall, DrawRange, Vertices};
use crate::draw_state::{Arguments, Assembler, Graphics, IndexFeed, IndexType, Primitive, Provoking, Ready};
use crate::render_state::ProvokingVertex;
use crate::transform_feedback::Progress;
use crate::vertex_array::VertexArray;
use crate::{Dirty, Gl, Result, host};

/// Quads of up to this many vertices share one index buffer.
const SHARED_QUAD_VERTICES: u32 = 1 << 14;

#[derive(Clone, Copy)]
pub(crate) struct Instances {
    pub base: u32,
    pub count: u32,
}

/// One draw of a call, with at least one vertex and one instance.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub call: &'a DrawCall<'a>,
    pub range: DrawRange,
    pub instances: Instances,
    pub draw_id: u32,
}

impl IndexFeed {
    pub fn update(&mut self, array: &VertexArray) {
        let buffer = array.element_buffer.as_ref().map(|buffer| buffer.borrow());
        (self.is_bound, self.is_mapped) = (buffer.is_some(), buffer.as_ref().is_some_and(|buffer| buffer.is_locked()));
        let store = buffer.as_ref().and_then(|buffer| buffer.store());
        if store.map(Arc::as_ptr) != self.buffer.as_ref().map(Arc::as_ptr) {
            (self.buffer, self.in_use) = (store.cloned(), None);
        }
    }

    pub fn release(&mut self) {
        (self.buffer, self.in_use) = (None, None);
    }

    /// Returns whether the element buffer has any bytes.
    #[inline]
    fn use_buffer(&mut self, index_type: IndexType, state: &mut vulkan::DrawState) -> bool {
        if let (Some(buffer), true) = (&self.buffer, self.in_use != Some(index_type)) {
            state.set_index_buffer(buffer, 0, u64::MAX, index_type.vulkan());
            self.in_use = Some(index_type);
        }
        self.buffer.is_some()
    }

    fn use_other(&mut self, range: vulkan::BufferRange, index_type: vk::IndexType, state: &mut vulkan::DrawState) {
        state.set_index_buffer(range.buffer(), range.offset(), range.size(), index_type);
        self.in_use = None;
    }
}

/// Patches never restart: `GL_PRIMITIVE_RESTART_FOR_PATCHES_SUPPORTED` is false.
#[inline]
pub(super) fn restart_index(gl: &Gl, assembler: Assembler, index_type: IndexType) -> Option<u32> {
    index_type.restart_index(&gl.state.render.assembly).filter(|_| assembler.mode != Primitive::Patches)
}

/// How the device draws a call's vertices in the order that they come, if it can.
#[inline]
fn native_assembly(gl: &Gl, assembler: Assembler, index_type: Option<IndexType>) -> Option<InputAssembly> {
    let (device, patch_vertices) = (gl.stream.device(), assembler.patch_vertices);
    let topology = assembler.mode.topology().filter(|_| assembler.is_native())?;
    let Some(index_type) = index_type else { return Some(InputAssembly { topology, restart: false, patch_vertices }) };
    let restart = restart_index(gl, assembler, index_type);
    let can_restart = |index| {
        let is_list = assembler.mode.list_size(patch_vertices).is_some();
        index == index_type.largest() && (!is_list || device.has(Feature::ListRestart))
    };
    let is_native =
        restart.is_none_or(can_restart) && (index_type != IndexType::U8 || device.has(Feature::IndexTypeUint8));
    is_native.then_some(InputAssembly { topology, restart: restart.is_some(), patch_vertices })
}

impl Ready {
    #[inline]
    pub fn suits(self, call: &DrawCall) -> bool {
        (call.mode, call.index_type) == (self.mode, self.index_type) && matches!(call.vertices, Vertices::Direct { .. })
    }

    /// What to draw, if the call is of this kind and draws something.
    #[inline]
    pub fn draw_for(self, call: &DrawCall) -> Option<Draw<'static>> {
        let Vertices::Direct { ranges: &[range], instances, base_instance: first_instance } = call.vertices else {
            return None;
        };
        if !self.suits(call) || range.count == 0 || instances == 0 {
            return None;
        }
        let (start, count) = (u32::try_from(range.start).ok()?, range.count);
        let Some(index_type) = self.index_type else {
            return Some(Draw::Arrays { first: start, count, first_instance, instances });
        };
        let shift = index_type.bytes().ilog2();
        let (first, base_vertex) = (start >> shift, range.base_vertex);
        (first << shift == start).then_some(Draw::Indexed { first, count, base_vertex, first_instance, instances })
    }
}

impl Graphics {
    /// Whether the device can read the arrays where they are, after they have changed. If so, it has the indices too.
    #[inline]
    pub fn is_still_in_place(&mut self, index_type: Option<IndexType>) -> bool {
        let (indices, state) = (&mut self.indices, &mut self.resources.state);
        !self.vertices.is_streaming
            && index_type.is_none_or(|index_type| !indices.is_mapped && indices.use_buffer(index_type, state))
    }

    #[inline]
    pub fn submit(&mut self, gl: &mut Gl, call: &DrawCall) -> Result {
        match call.vertices {
            Vertices::Direct { ranges, instances, base_instance } => {
                let instances = Instances { base: base_instance, count: instances };
                (0..).zip(ranges).try_for_each(|(draw_id, &range)| self.draw_range(gl, call, range, instances, draw_id))
            }
            Vertices::Indirect { .. } => self.draw_indirect(gl, call),
            Vertices::Feedback { name, stream, instances } => {
                let device = gl.stream.device();
                if device.has(Feature::FeedbackDraw)
                    && device.policy().converts_on_device
                    && let Some((Progress::OnDevice(feedback), index, stride)) = gl.captured_vertices(name, stream)?
                    && self.prepare_unseen_draw(gl, call)?
                {
                    let draw = Draw::Feedback { feedback: &feedback, index, stride, instances };
                    return Ok(gl.stream.draw(&mut self.resources.state, draw)?);
                }
                let range = gl.captured_range(name, stream)?;
                self.draw_range(gl, call, range, Instances { base: 0, count: instances }, 0)
            }
        }
    }

    #[inline]
    pub(super) fn assembler(&self, gl: &Gl, mode: Primitive) -> Assembler {
        let provoking = match gl.state.render.raster.provoking_vertex {
            ProvokingVertex::First => Provoking::First,
            ProvokingVertex::Last if gl.stream.device().has(Feature::ProvokingVertexLast) => Provoking::Last,
            // Moving vertices would show in captured output and to later shaders, which matters more.
            ProvokingVertex::Last
                if self.has_flat_inputs
                    && !self.is_capturing
                    && self.shaders.as_ref().is_some_and(|shaders| shaders.output.is_none()) =>
            {
                Provoking::LastMovedFirst
            }
            ProvokingVertex::Last => Provoking::Last,
        };
        let patch_vertices = if mode == Primitive::Patches { gl.state.render.assembly.patch_vertices } else { 0 };
        // Later shaders and transform feedback have to be given the polygons themselves.
        let outline = self
            .stand_ins
            .outline
            .filter(|_| !self.is_capturing && self.shaders.as_ref().is_some_and(|shaders| shaders.output.is_none()));
        Assembler { mode, provoking, patch_vertices, outline }
    }

    /// Gets ready for draws whose arguments only the device sees, and returns whether that could be done.
    pub fn prepare_unseen_draw(&mut self, gl: &mut Gl, call: &DrawCall) -> Result<bool> {
        let assembly = native_assembly(gl, self.assembler(gl, call.mode), call.index_type);
        let Some(assembly) = assembly.filter(|_| !self.vertices.is_streaming && !self.is_counted_on_host) else {
            return Ok(false);
        };
        self.resources.state.set_assembly(assembly);
        self.set_arguments(gl, Arguments { is_indexed: call.index_type.is_some(), ..Arguments::default() })?;
        Ok(call.index_type.is_none_or(|index_type| self.indices.use_buffer(index_type, &mut self.resources.state)))
    }

    #[inline]
    fn set_arguments(&mut self, gl: &mut Gl, arguments: Arguments) -> Result {
        match &self.shaders {
            Some(shaders) if shaders.reads_arguments && self.facts.arguments != arguments => {
                self.facts.arguments = arguments;
                self.resources.update_constants(gl, shaders, &self.facts, Dirty::empty())
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn draw_range(
        &mut self,
        gl: &mut Gl,
        call: &DrawCall,
        range: DrawRange,
        instances: Instances,
        draw_id: u32,
    ) -> Result {
        if range.count == 0 || instances.count == 0 {
            return Ok(());
        }
        let part = Part { call, range, instances, draw_id };
        if self.is_counted_on_host { self.draw_counted(gl, part) } else { self.draw_part(gl, part, None) }
    }

    #[inline]
    pub(super) fn draw_part(&mut self, gl: &mut Gl, part: Part, stores: Option<Stores>) -> Result {
        let Part { call, range, instances, draw_id } = part;
        let assembler = self.assembler(gl, call.mode);
        let assembly = native_assembly(gl, assembler, call.index_type);
        let is_in_place = assembly.is_some()
            && call.index_type.is_none_or(|index_type| {
                self.indices.is_bound
                    && !self.vertices.streams_vertices
                    && range.start.is_multiple_of(index_type.bytes())
            });
        self.ready = None;
        let found = match (call.index_type, assembly) {
            (None, Some(assembly)) => {
                let (first, count) = (range.start as u32, range.count);
                Some(Located { assembly, first_index: None, count, base: first.into(), bounds: (0, count - 1) })
            }
            (Some(index_type), Some(assembly)) if is_in_place => {
                let first_index = u32::try_from(range.start / index_type.bytes()).ok();
                let exists = first_index.is_some() && self.indices.use_buffer(index_type, &mut self.resources.state);
                exists.then_some(Located {
                    assembly,
                    first_index,
                    count: range.count,
                    base: range.base_vertex.into(),
                    bounds: (0, 0),
                })
            }
            (None, None) => self.generate_indices(gl, assembler, range)?,
            (Some(index_type), assembly) => self.read_indices(gl, call, index_type, assembler, assembly, range)?,
        };
        let Some(Located { assembly, first_index, count, mut base, bounds: (least, most) }) = found else {
            return Ok(());
        };

        let mut vertex_bias = 0;
        if self.vertices.is_streaming {
            let first_vertex = (base + i64::from(least)).max(0);
            let vertices = (base + i64::from(most) + 1 - first_vertex).clamp(1, u32::MAX.into()) as u32;
            let span = Span {
                first_vertex: first_vertex as u64,
                vertices,
                base_instance: instances.base,
                instances: instances.count,
            };
            let place = self.vertices.stream(gl.stream, call.memory, span, &mut self.resources.state)?;
            if self.vertices.streams_vertices {
                let bias = first_vertex - i64::from(place);
                (base, vertex_bias) = (base - bias, bias as i32);
            }
        }
        let (is_indexed, base_instance) = (call.index_type.is_some(), instances.base);
        let captured = stores.map_or([0; 5], |stores| stores.words(base, base_instance));
        self.set_arguments(
            gl,
            Arguments { vertex_bias, is_indexed, base_vertex: range.base_vertex, base_instance, draw_id, captured },
        )?;
        self.resources.state.set_assembly(assembly);
        let (first_instance, instances) = (instances.base, instances.count);
        let draw = match first_index {
            Some(first) => Draw::Indexed { first, count, base_vertex: base as i32, first_instance, instances },
            None => Draw::Arrays { first: base as u32, count, first_instance, instances },
        };
        gl.stream.draw(&mut self.resources.state, draw)?;
        let reads_arguments = self.shaders.as_ref().is_none_or(|shaders| shaders.reads_arguments);
        if is_in_place
            && !(self.vertices.is_streaming || self.is_capturing || self.is_counted_on_host || reads_arguments)
        {
            self.ready = Some(Ready { mode: call.mode, index_type: call.index_type });
        }
        Ok(())
    }

    /// Makes indices for consecutive vertices.
    fn generate_indices(&mut self, gl: &mut Gl, assembler: Assembler, range: DrawRange) -> Result<Option<Located>> {
        let feed = &mut self.indices;
        let is_filled_quads = assembler.mode == Primitive::Quads && assembler.outline.is_none();
        let count = if is_filled_quads && range.count <= SHARED_QUAD_VERTICES {
            let (_, buffer) = match &feed.quads {
                Some(quads) if quads.0 == assembler.provoking => quads,
                _ => {
                    feed.rewriter.generate(assembler, SHARED_QUAD_VERTICES)?;
                    let buffer =
                        gl.stream.create_buffer_from(bytemuck::cast_slice(&feed.rewriter.output), Placement::Device)?;
                    feed.quads.insert((assembler.provoking, buffer))
                }
            };
            self.resources.state.set_index_buffer(buffer, 0, u64::MAX, vk::IndexType::UINT32);
            feed.in_use = None;
            range.count / 4 * 6
        } else {
            feed.rewriter.generate(assembler, range.count)?;
            let indices = gl.stream.transient(bytemuck::cast_slice(&feed.rewriter.output), 4)?;
            feed.use_other(indices, vk::IndexType::UINT32, &mut self.resources.state);
            feed.rewriter.output.len() as u32
        };
        let (assembly, bounds) = (rewritten_assembly(assembler), (0, range.count - 1));
        Ok((count > 0).then_some(Located { assembly, first_index: Some(0), count, base: range.start as i64, bounds }))
    }

    /// Takes indices through the host: to find their bounds, to upload them, and to rewrite them unless `native` is given.
    fn read_indices(
        &mut self,
        gl: &mut Gl,
        call: &DrawCall,
        index_type: IndexType,
        assembler: Assembler,
        native: Option<InputAssembly>,
        range: DrawRange,
    ) -> Result<Option<Located>> {
        let feed = &mut self.indices;
        let Some(bytes) = index_bytes(gl, call, index_type, range, (&feed.buffer, feed.is_bound), &mut feed.scratch)?
        else {
            return Ok(None);
        };
        let restart = restart_index(gl, assembler, index_type);
        let bounds = if self.vertices.streams_vertices { index_type.bounds(bytes, restart) } else { Some((0, 0)) };
        let Some(bounds) = bounds else { return Ok(None) };
        let (bytes, index_type) = match native {
            Some(_) => (bytes, index_type),
            None => {
                feed.rewriter.rewrite(assembler, index_type, bytes, restart)?;
                (bytemuck::cast_slice(&feed.rewriter.output), IndexType::U32)
            }
        };
        let (count, indices) = ((bytes.len() / index_type.bytes()) as u32, gl.stream.transient(bytes, 4)?);
        feed.use_other(indices, index_type.vulkan(), &mut self.resources.state);
        let assembly = native.unwrap_or_else(|| rewritten_assembly(assembler));
        Ok((count > 0).then_some(Located {
            assembly,
            first_index: Some(0),
            count,
            base: range.base_vertex.into(),
            bounds,
        }))
    }
}

/// A draw's indices, from the element buffer if one is bound, and else from the client.
pub(super) fn index_bytes<'a>(
    gl: &mut Gl,
    call: &DrawCall<'a>,
    index_type: IndexType,
    range: DrawRange,
    (buffer, is_bound): (&Option<Arc<vulkan::Buffer>>, bool),
    scratch: &'a mut Vec<u8>,
) -> Result<Option<&'a [u8]>> {
    let size = range.count as usize * index_type.bytes();
    match buffer {
        Some(buffer) => {
            let stored = buffer.range(range.start as u64, size as u64);
            host::resize(scratch, stored.size() as usize / index_type.bytes() * index_type.bytes())?;
            gl.stream.note_slow_path(SlowPaths::INDICES_ON_HOST);
            gl.stream.read_buffer(buffer, stored.offset(), scratch)?;
            Ok(Some(scratch))
        }
        None if is_bound => Ok(None),
        None => match call.memory.bytes(range.start, size) {
            // Drivers agree in ignoring a draw with neither a buffer nor a pointer.
            Err(_) if range.start == 0 => Ok(None),
            bytes => bytes.map(Some),
        },
    }
}

/// A draw's vertices, once its indices are where the device can read them.
struct Located {
    assembly: InputAssembly,
    first_index: Option<u32>,
    count: u32,
    /// Added to each index, or to each of 0 to `count - 1`, to number a vertex.
    base: i64,
    /// The least and the greatest of those, where streamed arrays need them.
    bounds: (u32, u32),
}

fn rewritten_assembly(assembler: Assembler) -> InputAssembly {
    let (topology, restart) = assembler.topology();
    InputAssembly { topology, restart, patch_vertices: assembler.patch_vertices }
}
