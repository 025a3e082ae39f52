//! Selection and feedback (sections 21.2 and 21.3).
//!
//! Records are gathered here, and reach the program's buffer when `glRenderMode` leaves the mode, which is the first time
//! that the program may read them.

use glam::Vec4;
use tachylite_gl::draw::{DrawCall, Primitive, ShadedVertices, Shape};
use tachylite_gl::render_state::{Faces, Origin, PolygonMode, Winding};
use tachylite_gl::value::Value;
use tachylite_gl::{Result, error, require};
use tachylite_glsl::Stage;
use tachylite_spec::{gl, gl_enum};

use super::clip::{Corner, Volume};
use super::vertex::{Processed, Processor};
use crate::Legacy;
use crate::fixed::ShadeModel;
use crate::vertex::{Geometry, Input, Run, list_mode, to_vector};

const NAME_STACK_DEPTH: usize = 64;

gl_enum! {
    #[derive(Default)]
    pub enum RenderMode("a render mode") { #[default] Render = RENDER, Select = SELECT, Feedback = FEEDBACK }
}

gl_enum! {
    #[derive(Default)]
    pub enum FeedbackType("a feedback type") {
        #[default]
        Flat = _2D,
        Deep = _3D,
        Colored = _3D_COLOR,
        Textured = _3D_COLOR_TEXTURE,
        Homogeneous = _4D_COLOR_TEXTURE,
    }
}

#[derive(Clone, Copy)]
struct ClientBuffer {
    address: usize,
    words: usize,
}

/// What leaving a render mode gives the program.
#[derive(Default)]
pub struct Report {
    /// Where `words` are to be written. They fit there.
    pub address: usize,
    pub words: Vec<u32>,
    pub result: i32,
}

#[derive(Default)]
pub(crate) struct Reporting {
    mode: RenderMode,
    select_buffer: Option<ClientBuffer>,
    feedback_buffer: Option<ClientBuffer>,
    feedback_type: FeedbackType,
    names: Vec<u32>,
    /// The least and greatest depth since the name stack last changed.
    hit: Option<[f32; 2]>,
    hits: i32,
    words: Vec<u32>,
    has_overflowed: bool,
}

impl Reporting {
    #[inline]
    pub fn is_rendering(&self) -> bool {
        self.mode == RenderMode::Render
    }

    fn buffer(&self, mode: RenderMode) -> Option<ClientBuffer> {
        match mode {
            RenderMode::Render => None,
            RenderMode::Select => self.select_buffer,
            RenderMode::Feedback => self.feedback_buffer,
        }
    }

    fn write(&mut self, word: u32) {
        if self.buffer(self.mode).is_some_and(|buffer| self.words.len() < buffer.words) {
            self.words.push(word);
        } else {
            self.has_overflowed = true;
        }
    }

    fn write_floats(&mut self, values: &[f32]) {
        if self.mode == RenderMode::Feedback {
            values.iter().for_each(|value| self.write(value.to_bits()));
        }
    }

    pub fn note_hit(&mut self, depth: f32) {
        if self.mode == RenderMode::Select {
            let [least, greatest] = self.hit.unwrap_or([depth; 2]);
            self.hit = Some([least.min(depth), greatest.max(depth)]);
        }
    }

    fn write_hit(&mut self) {
        let Some(depths) = self.hit.take() else { return };
        let [least, greatest] = depths.map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32);
        let record = [self.names.len() as u32, least, greatest].into_iter().chain(self.names.clone());
        record.for_each(|word| self.write(word));
        self.hits += 1;
    }

    fn write_vertex(&mut self, window: Vec4, color: Vec4, coordinates: Vec4) {
        let ty = self.feedback_type as usize;
        self.write_floats(&window.to_array()[..[2, 3, 3, 3, 4][ty]]);
        self.write_floats(&color.to_array()[..[0, 0, 4, 4, 4][ty]]);
        self.write_floats(&coordinates.to_array()[..[0, 0, 0, 4, 4][ty]]);
    }

    pub fn get(&self, name: u32) -> Option<Value> {
        let size = |buffer: Option<ClientBuffer>| buffer.map_or(0, |buffer| buffer.words).into();
        Some(match name {
            gl::RENDER_MODE => Value::of_enum(self.mode),
            gl::NAME_STACK_DEPTH => self.names.len().into(),
            gl::MAX_NAME_STACK_DEPTH => NAME_STACK_DEPTH.into(),
            gl::SELECTION_BUFFER_SIZE => size(self.select_buffer),
            gl::FEEDBACK_BUFFER_SIZE => size(self.feedback_buffer),
            gl::FEEDBACK_BUFFER_TYPE => Value::of_enum(self.feedback_type),
            _ => return None,
        })
    }

    pub fn pointer(&self, name: u32) -> Option<usize> {
        let buffer = match name {
            gl::SELECTION_BUFFER_POINTER => self.select_buffer,
            gl::FEEDBACK_BUFFER_POINTER => self.feedback_buffer,
            _ => return None,
        };
        Some(buffer.map_or(0, |buffer| buffer.address))
    }
}

/// A token with its vertices, and the face whose colours they show.
type Record = (u32, Vec<Processed>, usize);

impl Legacy<'_> {
    pub fn is_rendering(&self) -> bool {
        self.state.reporting.is_rendering()
    }

    pub fn set_render_mode(&mut self, mode: RenderMode) -> Result<Report> {
        let reporting = &mut self.state.reporting;
        let has_buffer = mode == RenderMode::Render || reporting.buffer(mode).is_some();
        require!(has_buffer, InvalidOperation, "no buffer has been given for {mode}");
        reporting.write_hit();
        let (address, words) =
            (reporting.buffer(reporting.mode).map_or(0, |buffer| buffer.address), std::mem::take(&mut reporting.words));
        let count = if reporting.mode == RenderMode::Select { reporting.hits } else { words.len() as i32 };
        let result = if reporting.has_overflowed { -1 } else { count };
        (reporting.mode, reporting.hits, reporting.has_overflowed) = (mode, 0, false);
        reporting.names.clear();
        Ok(Report { address, words, result })
    }

    pub fn set_select_buffer(&mut self, address: usize, words: usize) -> Result {
        let reporting = &mut self.state.reporting;
        require!(reporting.mode != RenderMode::Select, InvalidOperation, "the selection buffer is in use");
        reporting.select_buffer = Some(ClientBuffer { address, words });
        Ok(())
    }

    pub fn set_feedback_buffer(&mut self, address: usize, words: usize, ty: FeedbackType) -> Result {
        let reporting = &mut self.state.reporting;
        require!(reporting.mode != RenderMode::Feedback, InvalidOperation, "the feedback buffer is in use");
        require!(address != 0 || words == 0, InvalidValue, "the feedback buffer is null");
        (reporting.feedback_buffer, reporting.feedback_type) = (Some(ClientBuffer { address, words }), ty);
        Ok(())
    }

    /// The name stack exists only in selection mode.
    fn change_names(&mut self, change: impl FnOnce(&mut Vec<u32>) -> Result) -> Result {
        let reporting = &mut self.state.reporting;
        if reporting.mode == RenderMode::Select {
            let mut names = reporting.names.clone();
            change(&mut names)?;
            reporting.write_hit();
            reporting.names = names;
        }
        Ok(())
    }

    pub fn init_names(&mut self) -> Result {
        self.change_names(|names| {
            names.clear();
            Ok(())
        })
    }

    pub fn push_name(&mut self, name: u32) -> Result {
        self.change_names(|names| {
            require!(names.len() < NAME_STACK_DEPTH, StackOverflow, "the name stack is full");
            names.push(name);
            Ok(())
        })
    }

    pub fn pop_name(&mut self) -> Result {
        self.change_names(|names| {
            names.pop().map(drop).ok_or_else(|| error!(StackUnderflow, "the name stack is empty"))
        })
    }

    pub fn load_name(&mut self, name: u32) -> Result {
        let empty = || error!(InvalidOperation, "the name stack is empty");
        self.change_names(|names| names.last_mut().map(|top| *top = name).ok_or_else(empty))
    }

    pub fn pass_through(&mut self, marker: f32) {
        self.state.reporting.write_floats(&[gl::PASS_THROUGH_TOKEN as f32, marker]);
    }

    /// Reports a bitmap or a pixel rectangle.
    pub(crate) fn report_raster_position(&mut self, token: u32) {
        let position = self.state.raster_position;
        self.state.reporting.write_floats(&[token as f32]);
        self.state.reporting.write_vertex(position.window, position.colors[0], position.coordinates[0]);
    }

    /// What takes the place of drawing.
    pub(crate) fn report_geometry(&mut self, geometry: &Geometry) -> Result {
        if self.has_shaders([Stage::TessControl, Stage::Geometry]) {
            return geometry.runs.iter().try_for_each(|&run| {
                let shaded = self.shade_run(geometry, run, Stage::Geometry)?;
                self.report_shaded(shaded, false);
                Ok(())
            });
        }
        let shaded = match self.has_shaders([Stage::Vertex; 2]) {
            true => match self.shade_each(geometry)? {
                None => return Ok(()),
                shaded => shaded,
            },
            false => None,
        };
        let processor = Processor::new(self);
        let value = |vertex, input| geometry.value(vertex, input).map_or_else(|| self.current(input), to_vector);
        let process = |vertex| match &shaded {
            Some(shaded) => self.shaded_vertex(shaded, vertex as usize),
            None => processor.process(&|input| value(vertex, input)),
        };
        let corner = |vertex| (process(vertex), value(vertex, Input::EDGE_FLAG).x != 0.0);
        let (corners, volume) = (Vec::from_iter((0..geometry.vertices).map(corner)), Volume::new(self));
        geometry.runs.iter().for_each(|&run| self.report(self.records(run, &corners, &volume)));
        Ok(())
    }

    /// The same for one of the program's draws, and says whether it could. Shaders have to see that as it is, with its
    /// instances and the numbers of its vertices, unless its polygons would be lost in triangles.
    pub(crate) fn report_shaded_call(&mut self, call: &DrawCall) -> Result<bool> {
        let is_assembled_anew = self.has_shaders([Stage::TessControl, Stage::Geometry]);
        let needs_polygons = call.mode.is_legacy() || self.has_unfilled_faces();
        if !is_assembled_anew && (needs_polygons || !self.has_shaders([Stage::Vertex; 2])) {
            return Ok(false);
        }
        let shaded = self.shade_call(call, Stage::Geometry)?;
        self.report_shaded(
            shaded,
            !is_assembled_anew && matches!(call.mode, Primitive::LineStrip | Primitive::LineLoop),
        );
        Ok(true)
    }

    fn report_shaded(&mut self, shaded: Option<ShadedVertices>, is_line_strip: bool) {
        let Some(shaded) = shaded else { return };
        let corners = Vec::from_iter((0..shaded.count()).map(|vertex| (self.shaded_vertex(&shaded, vertex), true)));
        let run = Run { mode: list_mode(shaded.shape), first: 0, count: corners.len() as u32 };
        let mut records = self.records(run, &corners, &Volume::new(self));
        records.iter_mut().skip(1).filter(|_| is_line_strip).for_each(|record| record.0 = gl::LINE_TOKEN);
        self.report(records);
    }

    fn report(&mut self, records: Vec<Record>) {
        for (token, vertices, face) in records {
            let header = [token as f32, vertices.len() as f32];
            self.state.reporting.write_floats(&header[..1 + usize::from(token == gl::POLYGON_TOKEN)]);
            for vertex in vertices {
                let window = self.window_position(vertex.clip);
                self.state.reporting.note_hit(window.z);
                self.state.reporting.write_vertex(window, vertex.colors[face], vertex.coordinates);
            }
        }
    }

    fn records(&self, run: Run, all: &[Corner], volume: &Volume) -> Vec<Record> {
        let mut records = Vec::new();
        let convention = self.gl.render_state().raster.provoking_vertex;
        for mut indices in run.primitives() {
            let provoking = all[indices[run.provoking_corner(&indices, convention)] as usize].0;
            indices.rotate_right(usize::from(run.mode == Primitive::Polygon));
            let corner = |&index: &u32| {
                let (vertex, is_edge) = all[index as usize];
                let colors =
                    if self.state.lighting.shade_model == ShadeModel::Flat { provoking.colors } else { vertex.colors };
                (Processed { colors, ..vertex }, is_edge || !run.has_edge_flags())
            };
            let corners = volume.clip(indices.iter().map(corner).collect());
            let token = match run.mode.shape() {
                _ if corners.is_empty() => continue,
                Shape::Point => gl::POINT_TOKEN,
                Shape::Line if records.is_empty() || run.mode == Primitive::Lines => gl::LINE_RESET_TOKEN,
                Shape::Line => gl::LINE_TOKEN,
                Shape::Polygon => {
                    self.add_polygon(&corners, &mut records);
                    continue;
                }
            };
            records.push((token, corners.iter().map(|corner| corner.0).collect(), 0));
        }
        records
    }

    fn add_polygon(&self, corners: &[Corner], records: &mut Vec<Record>) {
        let raster = &self.gl.render_state().raster;
        let edges = || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| (from.0, to.0, from.1));
        let flat = |vertex: Processed| vertex.clip.truncate().truncate() / vertex.clip.w;
        let area: f32 = edges().map(|(from, to, _)| flat(from).perp_dot(flat(to))).sum();
        let is_flipped = (raster.front_face == Winding::Clockwise) != (raster.clip_origin == Origin::UpperLeft);
        let face = usize::from((area < 0.0) != is_flipped);
        if raster.cull && (raster.cull_faces == Faces::FrontAndBack || raster.cull_faces as usize == face) {
            return;
        }
        let boundary = edges().filter(|edge| edge.2);
        match raster.polygon_modes[face] {
            PolygonMode::Point => records.extend(boundary.map(|(from, ..)| (gl::POINT_TOKEN, vec![from], face))),
            PolygonMode::Line => records.extend(boundary.enumerate().map(|(index, (from, to, _))| {
                (if index == 0 { gl::LINE_RESET_TOKEN } else { gl::LINE_TOKEN }, vec![from, to], face)
            })),
            PolygonMode::Fill => {
                records.push((gl::POLYGON_TOKEN, corners.iter().map(|corner| corner.0).collect(), face))
            }
        }
    }
}
