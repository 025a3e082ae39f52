//! Drawing through the core: the program's own calls, and gathered geometry.

use tachylite_gl::buffer::{Buffer, Usage};
use tachylite_gl::client::AddressSpace;
use tachylite_gl::draw::{DrawCall, DrawRange, IndexType, Primitive, Shape, Vertices};
use tachylite_gl::render_state::ProvokingVertex;
use tachylite_gl::vertex_array::{AttributeFormat, AttributeType, Reading, Slot, VertexArray, VertexBinding};
use tachylite_gl::{Dirty, Gl, Object, Result, host};
use tachylite_glsl::Stage;

use super::boundary::RESTART;
use super::geometry::{Kind, Run};
use super::{Geometry, Input};
use crate::Legacy;
use crate::shader::DrawFacts;

/// Geometry of a display list, which is kept on the device too.
pub(crate) struct Compiled {
    pub geometry: Geometry,
    stored: Stored,
}

/// A buffer with the vertices, and after them the indices of each group of runs as a list.
pub(crate) struct Stored {
    buffer: Object<Buffer>,
    lists: Vec<DrawRange>,
}

impl Compiled {
    pub fn new(gl: &mut Gl, geometry: Geometry) -> Result<Self> {
        let mut words: Vec<u32> = host::copied(bytemuck::cast_slice(&geometry.cells))?;
        let append = |runs: &[Run]| {
            let start = words.len();
            runs.iter().for_each(|run| run.append_list(&mut words));
            DrawRange { start: start * size_of::<u32>(), count: (words.len() - start) as u32, base_vertex: 0 }
        };
        let lists = groups(&geometry.runs).map(append).collect();
        let (buffer, bytes) = (Object::unnamed(Buffer::default()), bytemuck::cast_slice::<_, u8>(&words));
        gl.buffer_data(&buffer, bytes.len(), &bytes, Usage::StaticDraw)?;
        Ok(Self { geometry, stored: Stored { buffer, lists } })
    }
}

/// Splits runs where the shape changes.
fn groups(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    runs.chunk_by(|one, next| one.mode.shape() == next.mode.shape())
}

pub(crate) fn list_mode(shape: Shape) -> Primitive {
    match shape {
        Shape::Point => Primitive::Points,
        Shape::Line => Primitive::Lines,
        Shape::Polygon => Primitive::Triangles,
    }
}

fn direct(ranges: &[DrawRange]) -> Vertices<'_> {
    Vertices::Direct { ranges, instances: 1, base_instance: 0 }
}

/// An address space with indices added to it, at an address that no process has.
struct WithIndices<'a> {
    vertices: &'a dyn AddressSpace,
    indices: &'a [u8],
}

impl WithIndices<'_> {
    const START: usize = usize::MAX / 4 * 3 + 3;
}

impl AddressSpace for WithIndices<'_> {
    fn bytes(&self, address: usize, len: usize) -> Result<&[u8]> {
        if address == Self::START { Ok(self.indices) } else { self.vertices.bytes(address, len) }
    }
}

impl Legacy<'_> {
    /// One of the program's own draws.
    #[inline]
    pub fn draw(&mut self, call: &DrawCall) -> Result {
        let mut facts = DrawFacts::new(call.mode.shape());
        if facts.is_points && self.gl.profile().is_es1() {
            facts.has_point_sizes =
                self.gl.vertex_state().bound().borrow().enabled & Input::POINT_SIZE.slot().bit() != 0;
        }
        self.prepare(facts)?;
        let has_positions = || self.gl.vertex_state().bound().borrow().enabled & (Slot::POSITION.bit() | 1) != 0;
        if !self.state.shaders.has_own(Stage::Vertex) && !has_positions() {
            self.gl.check_draw(call.mode)
        } else if !self.is_rendering() {
            self.report_call(call)
        } else if self.has_unfilled_faces() {
            self.draw_unfilled_call(call)
        } else {
            self.gl.draw(call)
        }
    }

    fn report_call(&mut self, call: &DrawCall) -> Result {
        self.gl.check_draw(call.mode)?;
        if self.report_shaded_call(call)? {
            return Ok(());
        }
        let current = *self.gl.vertex_state().current();
        let result = self.expand(call)?.iter().try_for_each(|step| self.step(step)).and(self.flush());
        self.gl.set_current_values(&current);
        result
    }

    /// The errors of a draw that reads no array of the program's.
    pub(super) fn check_draw(&mut self, mode: Primitive) -> Result {
        // Without a program or a framebuffer object there is no rule to break, but for these.
        let programs = self.gl.program_state();
        let is_simple = programs.current().is_none()
            && programs.pipeline().is_none()
            && !self.state.assembly.is_enabled()
            && mode != Primitive::Patches
            && !self.gl.dirty_since_draw().contains(Dirty::FRAMEBUFFER)
            && !self.gl.feedback_state().is_capturing();
        if is_simple {
            return Ok(());
        }
        self.prepare(DrawFacts::new(mode.shape()))?;
        self.with_geometry_bound(&Geometry::default(), None, |legacy| legacy.gl.check_draw(mode))
    }

    pub(crate) fn draw_compiled(&mut self, compiled: &Compiled) -> Result {
        self.check_outside()?;
        self.flush()?;
        let result = self.draw_geometry(&compiled.geometry, Some(&compiled.stored));
        compiled.geometry.latest().for_each(|attribute| self.store_value(attribute));
        result
    }

    pub(super) fn draw_geometry(&mut self, geometry: &Geometry, stored: Option<&Stored>) -> Result {
        if geometry.vertices == 0 {
            return Ok(());
        }
        if !self.is_rendering() {
            return self.report_geometry(geometry);
        }
        self.with_geometry_bound(geometry, stored.map(|stored| &stored.buffer), |legacy| {
            for (group, runs) in groups(&geometry.runs).enumerate() {
                let shape = runs[0].mode.shape();
                legacy.prepare(DrawFacts { vertex_materials: geometry.materials(), ..DrawFacts::new(shape) })?;
                if shape == Shape::Polygon && legacy.has_unfilled_faces() {
                    legacy.draw_unfilled_runs(geometry, runs)?;
                } else if !legacy.can_draw_as_list(shape) {
                    legacy.draw_runs(geometry, runs)?;
                } else if let Some(stored) = stored {
                    let (mode, vertices) = (list_mode(shape), direct(&stored.lists[group..=group]));
                    legacy.gl.draw(&DrawCall {
                        mode,
                        index_type: Some(IndexType::U32),
                        vertices,
                        memory: &[].as_slice(),
                    })?;
                } else {
                    legacy.draw_as_list(geometry, runs)?;
                }
            }
            Ok(())
        })
    }

    /// Whether nothing could tell runs from one indexed list of their points, segments or triangles.
    fn can_draw_as_list(&self, shape: Shape) -> bool {
        let render = self.gl.render_state();
        let is_stippled = shape == Shape::Line && self.state.stipples.line_enabled;
        let is_observed = is_stippled || self.state.shaders.has_any_own() || render.assembly.primitive_restart;
        !is_observed && render.raster.provoking_vertex == ProvokingVertex::Last
    }

    pub(crate) fn draw_runs(&mut self, geometry: &Geometry, runs: &[Run]) -> Result {
        let memory: &[u8] = bytemuck::cast_slice(&geometry.cells);
        runs.iter().try_for_each(|run| {
            let ranges = &[DrawRange { start: run.first as usize, count: run.count, base_vertex: 0 }];
            self.gl.draw(&DrawCall { mode: run.mode, index_type: None, vertices: direct(ranges), memory: &memory })
        })
    }

    fn draw_as_list(&mut self, geometry: &Geometry, runs: &[Run]) -> Result {
        if runs.len() == 1 {
            return self.draw_runs(geometry, runs);
        }
        let mut indices = std::mem::take(&mut self.state.immediate.indices);
        indices.clear();
        runs.iter().for_each(|run| run.append_list(&mut indices));
        let result = self.draw_host_indices(
            list_mode(runs[0].mode.shape()),
            &indices,
            &bytemuck::cast_slice::<_, u8>(&geometry.cells),
            [1, 0],
        );
        self.state.immediate.indices = indices;
        result
    }

    /// Draws the bound arrays with indices of our own, whatever the element buffer and primitive restart are. Line strips
    /// end at [`RESTART`].
    pub(super) fn draw_host_indices(
        &mut self,
        mode: Primitive,
        indices: &[u32],
        memory: &dyn AddressSpace,
        [instances, base_instance]: [u32; 2],
    ) -> Result {
        let ranges = &[DrawRange { start: WithIndices::START, count: indices.len() as u32, base_vertex: 0 }];
        let memory = &WithIndices { vertices: memory, indices: bytemuck::cast_slice(indices) };
        let (array, assembly) = (self.gl.vertex_state().bound().clone(), self.gl.render_state().assembly);
        let buffer = array.borrow().element_buffer.clone();
        self.gl.set_element_buffer(&array, None);
        self.gl.change_assembly(|assembly| {
            (assembly.primitive_restart, assembly.primitive_restart_index) = (mode == Primitive::LineStrip, RESTART);
            assembly.primitive_restart_fixed_index = false;
        });
        let vertices = Vertices::Direct { ranges, instances, base_instance };
        let result = self.gl.draw(&DrawCall { mode, index_type: Some(IndexType::U32), vertices, memory });
        self.gl.change_assembly(|changed| *changed = assembly);
        self.gl.set_element_buffer(&array, buffer);
        result
    }

    /// Runs `work` with the vertices of `geometry` in place of the program's arrays: in `buffer`, or else at address 0.
    pub(crate) fn with_geometry_bound(
        &mut self,
        geometry: &Geometry,
        buffer: Option<&Object<Buffer>>,
        work: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        let has_program =
            self.gl.program_state().own_stage(Stage::Vertex).is_some() || self.state.assembly.targets[0].enabled;
        let object = self.state.immediate.array.clone();
        let layout = Some((geometry.layout(), has_program));
        let is_as_lent = self.state.immediate.layout == layout && object.borrow().element_buffer.as_ref() == buffer;
        if !is_as_lent {
            describe(&mut object.borrow_mut(), geometry, buffer, has_program);
            self.state.immediate.layout = layout;
        }
        let own = self.gl.lend_vertex_array(object, is_as_lent);
        let result = work(self);
        self.gl.take_back_vertex_array(own);
        result
    }
}

fn describe(array: &mut VertexArray, geometry: &Geometry, buffer: Option<&Object<Buffer>>, has_program: bool) {
    array.enabled = 0;
    for (input, kind, offset) in geometry.inputs().filter(|(input, ..)| !has_program || input.material_bit().is_none())
    {
        array.enabled |= input.slot().bit();
        let attribute = &mut array.attributes[input.slot().index()];
        (attribute.format, attribute.relative_offset, attribute.binding) = (format(kind), offset, Slot::ALL[0]);
    }
    let (stride, is_client) = (geometry.stride(), buffer.is_none());
    array.bindings[0] = VertexBinding { buffer: buffer.cloned(), offset: 0, is_client, stride, divisor: 0 };
    array.element_buffer = buffer.cloned();
}

fn format(kind: Kind) -> AttributeFormat {
    let mut format = AttributeFormat::VEC4;
    (format.ty, format.reading) = match kind {
        Kind::Float => (AttributeType::Float, Reading::Float),
        Kind::Int => (AttributeType::Int, Reading::Integer),
        Kind::Uint => (AttributeType::UnsignedInt, Reading::Integer),
        Kind::Double => (AttributeType::Double, Reading::Double),
    };
    format
}
