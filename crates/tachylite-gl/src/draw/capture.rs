//! Transform feedback, and counts of primitives, on a device that has neither.
//!
//! Shaders store their outputs in storage buffers, and the host does the counting. There are three routes:
//!
//! | The draw | Its shader stores | The host |
//! |---|---|---|
//! | Separate primitives with no indices | In the program's buffers, where each vertex belongs | Does not wait |
//! | Any other with only a vertex shader | Each vertex once, in a scratch buffer | Waits, and copies them in the order of the primitives |
//! | One with tessellation or a geometry shader | Each emitted vertex, in a scratch buffer and a log | Waits, sorts the log, and does the same |

use tachylite_glsl::Stage;
use tachylite_glsl::assemble::{CAPTURE_LOG_POINT, LoggedVertex};
use tachylite_vulkan::{Placement, SlowPaths};

use super::descriptors::aligned_for_storage;
use super::submit::{Part, index_bytes, restart_index};
use crate::draw_state::{Assembler, Graphics, Indices, Primitive};
use crate::program::Shaders;
use crate::render_state::Shape;
use crate::transform_feedback::PerStream;
use crate::{Dirty, Gl, Result, host, require};

/// The least range that Vulkan promises for a storage buffer.
const MAX_SCRATCH_BYTES: u64 = 1 << 27;
const LOGGED_VERTEX_BYTES: u32 = 4 * LoggedVertex::WORDS as u32;

/// A vertex, and its place in the scratch buffers.
type Logged = (LoggedVertex, u32);

/// Which of a draw's vertices its shader stores, and where.
#[derive(Clone, Copy, Default)]
pub(super) struct Stores {
    /// A vertex shader stores this many consecutive indices of each instance.
    least_index: u32,
    vertices: u32,
    first_place: u32,
    end_place: u32,
}

impl Stores {
    /// See [`DriverValue::CapturedDraw`](tachylite_glsl::assemble::DriverValue::CapturedDraw).
    pub fn words(self, base_vertex: i64, base_instance: u32) -> [u32; 5] {
        let first_vertex = self.least_index.wrapping_add(base_vertex as u32);
        [first_vertex, base_instance, self.vertices, self.first_place, self.end_place]
    }
}

fn vertices_of(shape: Shape) -> usize {
    match shape {
        Shape::Point => 1,
        Shape::Line => 2,
        Shape::Polygon => 3,
    }
}

impl Graphics {
    #[cold]
    pub(super) fn draw_counted(&mut self, gl: &mut Gl, part: Part) -> Result {
        let Some(shaders) = self.shaders.clone() else { return Ok(()) };
        let generated = match shaders.assembly.logs_geometry() {
            true => self.draw_logged(gl, &shaders, part),
            false => self.draw_vertices(gl, &shaders, part).map(|generated| [generated, 0, 0, 0]),
        };
        self.resources.emulated.captures = Default::default();
        gl.count_primitives(generated?);
        Ok(())
    }

    /// Draws with only a vertex shader, and returns how many primitives that made.
    fn draw_vertices(&mut self, gl: &mut Gl, shaders: &Shaders, part: Part) -> Result<u64> {
        let (mode, instances) = (part.call.mode, part.instances.count);
        let (size, free) = (vertices_of(mode.shape()), gl.free_places(0));
        if part.call.index_type.is_none() && mode.list_size(0) == Some(size) {
            for buffer in shaders.assembly.stored_captures() {
                let range = gl.state.transform_feedback.captured_range(buffer.binding);
                self.resources.emulated.captures[buffer.binding as usize] =
                    range.map(|range| aligned_for_storage(&gl.profile.limits, &range));
            }
            let primitives = part.range.count / size as u32;
            let vertices = primitives * size as u32;
            let stores = Stores { least_index: 0, vertices, first_place: free.start, end_place: free.end };
            self.draw_storing(gl, shaders, part, stores)?;
            return Ok(u64::from(primitives) * u64::from(instances));
        }

        let list = self.separate_primitives(gl, part)?;
        let generated = (list.len() / size) as u64 * u64::from(instances);
        let Some((&least, &most)) = list.iter().min().zip(list.iter().max()).filter(|_| !free.is_empty()) else {
            return self.draw_storing(gl, shaders, part, Stores::default()).map(|()| generated);
        };
        let vertices = (most - least).saturating_add(1);
        let captured_instances = instances.min(free.len().div_ceil(list.len()) as u32);
        let end_place = vertices.saturating_mul(captured_instances);
        self.make_scratch_buffers(gl, shaders, end_place)?;
        self.draw_storing(gl, shaders, part, Stores { least_index: least, vertices, first_place: 0, end_place })?;
        let places = (0..captured_instances)
            .flat_map(|instance| list.iter().map(move |index| instance * vertices + (index - least)));
        self.copy_from_scratch(gl, shaders, 0, places)?;
        Ok(generated)
    }

    /// The index of each vertex of each primitive of one instance.
    fn separate_primitives(&mut self, gl: &mut Gl, Part { call, range, .. }: Part) -> Result<Vec<u32>> {
        let assembler = self.assembler(gl, call.mode);
        let feed = &mut self.indices;
        let indices = match call.index_type {
            Some(index_type) => {
                let bytes = index_bytes(gl, call, index_type, range, (&feed.buffer, feed.is_bound), &mut feed.scratch)?;
                let restart = restart_index(gl, assembler, index_type);
                Some(Indices { index_type, bytes: bytes.unwrap_or_default(), restart })
            }
            None => None,
        };
        feed.rewriter.separate(assembler, indices, range.count)?;
        Ok(std::mem::take(&mut feed.rewriter.output))
    }

    /// Draws with a shader that logs its vertices, and returns how many primitives that made.
    fn draw_logged(&mut self, gl: &mut Gl, shaders: &Shaders, part: Part) -> Result<PerStream<u64>> {
        let strides = shaders.assembly.stored_captures().iter().map(|buffer| buffer.stride);
        let widest = strides.fold(LOGGED_VERTEX_BYTES, u32::max);
        let end_place = most_vertices(gl, shaders, part).clamp(1, MAX_SCRATCH_BYTES / u64::from(widest) - 1) as u32;
        self.make_scratch_buffers(gl, shaders, end_place)?;
        let log = gl.stream.create_buffer(4 + u64::from(end_place * LOGGED_VERTEX_BYTES), Placement::Readback)?;
        self.resources.emulated.captures[CAPTURE_LOG_POINT as usize] = Some((log.whole(), 0));
        self.draw_storing(gl, shaders, part, Stores { end_place, ..Stores::default() })?;

        let mut count = 0u32;
        gl.stream.note_slow_path(SlowPaths::CAPTURE_ON_HOST);
        gl.stream.read_buffer(&log, 0, bytemuck::bytes_of_mut(&mut count))?;
        require!(count <= end_place, OutOfMemory, "this device can capture only {end_place} vertices from one draw");
        let mut words: Vec<[u32; LoggedVertex::WORDS]> = host::zeroed(count as usize)?;
        gl.stream.read_buffer(&log, 4, bytemuck::cast_slice_mut(&mut words))?;
        let mut logged = host::collected(words.into_iter().map(LoggedVertex::from_words).zip(0..count))?;
        logged.sort_unstable();

        let shape = shaders.output.unwrap_or(Shape::Point);
        let mode = [Primitive::Points, Primitive::LineStrip, Primitive::TriangleStrip][vertices_of(shape) - 1];
        let assembler = Assembler { mode, ..self.assembler(gl, part.call.mode) };
        let mut places = PerStream::<Vec<u32>>::default();
        host::reserve(&mut places[0], 3 * logged.len())?;
        for run in distinct_runs(&logged, shaders.tessellated.is_some()) {
            // Only points can be in several streams, and they make no strips.
            for strip in run.chunk_by(|_, (next, _)| next.continues_strip && shape != Shape::Point) {
                if let Some(places) = places.get_mut(usize::from(strip[0].0.stream)) {
                    assembler.separate(&Vec::from_iter(strip.iter().map(|&(_, place)| place)), places);
                }
            }
        }
        for (stream, places) in places.iter().enumerate() {
            self.copy_from_scratch(gl, shaders, stream, places.iter().copied())?;
        }
        Ok(places.map(|places| (places.len() / vertices_of(shape)) as u64))
    }

    fn make_scratch_buffers(&mut self, gl: &mut Gl, shaders: &Shaders, places: u32) -> Result {
        for buffer in shaders.assembly.stored_captures() {
            let size = u64::from(places) * u64::from(buffer.stride);
            require!(size <= MAX_SCRATCH_BYTES, OutOfMemory, "this device cannot capture {size} bytes from one draw");
            let scratch = gl.stream.create_buffer(size.max(4), Placement::Readback)?;
            self.resources.emulated.captures[buffer.binding as usize] = Some((scratch.whole(), 0));
        }
        Ok(())
    }

    fn draw_storing(&mut self, gl: &mut Gl, shaders: &Shaders, part: Part, stores: Stores) -> Result {
        self.resources.update_descriptors(gl, shaders, Dirty::TRANSFORM_FEEDBACK)?;
        self.resources.update_constants(gl, shaders, &self.facts, Dirty::TRANSFORM_FEEDBACK)?;
        self.draw_part(gl, part, Some(stores))
    }

    /// Fills the free places of a stream's buffers from `places` in the scratch buffers.
    fn copy_from_scratch(
        &self,
        gl: &mut Gl,
        shaders: &Shaders,
        stream: usize,
        places: impl Iterator<Item = u32> + Clone,
    ) -> Result {
        gl.stream.note_slow_path(SlowPaths::CAPTURE_ON_HOST);
        let free = gl.free_places(stream);
        let count = places.clone().take(free.len()).count();
        for buffer in shaders.assembly.stored_captures().iter().filter(|buffer| buffer.stream as usize == stream) {
            let scratch = self.resources.emulated.captures[buffer.binding as usize].as_ref();
            let Some(((scratch, _), target)) = scratch.zip(gl.state.transform_feedback.captured_range(buffer.binding))
            else {
                continue;
            };
            // The buffer may have been given a smaller store since the capture began.
            let (stride, start) = (buffer.stride as usize, u64::from(free.start) * u64::from(buffer.stride));
            let count = count.min(target.size().saturating_sub(start).checked_div(stride as u64).unwrap_or(0) as usize);
            if count == 0 {
                continue;
            }
            let (mut ordered, start): (Vec<u8>, _) = (host::zeroed(count * stride)?, target.offset() + start);
            let captured = Vec::from_iter(shaders.assembly.captured_bytes(buffer.binding));
            if captured.iter().map(ExactSizeIterator::len).sum::<usize>() < stride {
                gl.stream.read_buffer(target.buffer(), start, &mut ordered)?;
            }
            gl.stream.read_buffer_with(scratch.buffer(), 0, scratch.size() as usize, |stored| {
                for (vertex, place) in ordered.chunks_exact_mut(stride).zip(places.clone()) {
                    let stored = &stored[place as usize * stride..][..stride];
                    captured.iter().for_each(|bytes| vertex[bytes.clone()].copy_from_slice(&stored[bytes.clone()]));
                }
            })?;
            gl.stream.write_buffer(target.buffer(), start, &ordered)?;
        }
        Ok(())
    }
}

/// The most vertices that a draw can log.
fn most_vertices(gl: &Gl, shaders: &Shaders, part: Part) -> u64 {
    let vertices_in_one = part.call.mode.list_size(gl.state.render.assembly.patch_vertices).unwrap_or(1);
    let inputs = u64::from(part.range.count) / vertices_in_one as u64 * u64::from(part.instances.count);
    let level = u64::from(gl.profile.compiler.limits.tess_gen_level);
    let geometry = shaders.assembly.program(Stage::Geometry).and_then(|own| own.reflection().geometry);
    let emitted = geometry.map_or(3, |own| u64::from(own.max_vertices) * u64::from(own.invocations.max(1)));
    // A tiler may run the shader twice.
    let primitives = 2 * if shaders.tessellated.is_some() { 2 * level * level } else { 1 };
    inputs.saturating_mul(primitives).saturating_mul(emitted)
}

/// The runs of a sorted log, less those that only repeat another.
///
/// A tessellator can make two primitives that lie exactly alike. Few do, so the source with the fewest runs shows how often
/// the device has run each.
fn distinct_runs(logged: &[Logged], is_tessellated: bool) -> impl Iterator<Item = &[Logged]> {
    fn runs(source: &[Logged]) -> impl Iterator<Item = &[Logged]> {
        source.chunk_by(|(one, _), (next, _)| one.run == next.run)
    }
    let sources = || logged.chunk_by(|(one, _), (next, _)| one.source == next.source);
    let repeats = sources().map(|source| runs(source).count()).min().filter(|_| is_tessellated).unwrap_or(usize::MAX);
    sources().flat_map(move |source| runs(source).take(runs(source).count().div_ceil(repeats)))
}
