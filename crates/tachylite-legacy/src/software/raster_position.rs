//! The current raster position (section 14.7), where bitmaps and pixel rectangles are drawn.

use glam::{Vec2, Vec4};
use tachylite_gl::Result;
use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::CurrentValue;
use tachylite_glsl::Stage;
use tachylite_glsl::ir::BuiltIn;
use tachylite_spec::gl;

use super::clip::Volume;
use super::vertex::{Processed, Processor};
use crate::fixed::FogSource;
use crate::vertex::{Attribute, Geometry, Input};
use crate::{Legacy, UNITS};

#[derive(Clone, Copy)]
pub(crate) struct RasterPosition {
    pub is_valid: bool,
    /// The fourth coordinate is the clip w.
    pub window: Vec4,
    pub distance: f32,
    /// Primary, then secondary.
    pub colors: [Vec4; 2],
    pub coordinates: [Vec4; UNITS],
}

impl Default for RasterPosition {
    fn default() -> Self {
        let (colors, coordinates) = ([Vec4::ONE, Vec4::W], [Vec4::W; UNITS]);
        Self { is_valid: true, window: Vec4::W, distance: 0.0, colors, coordinates }
    }
}

impl RasterPosition {
    pub fn get(&self, name: u32) -> Option<Value> {
        Some(match name {
            gl::CURRENT_RASTER_POSITION => self.window.to_array().into(),
            gl::CURRENT_RASTER_POSITION_VALID => self.is_valid.into(),
            gl::CURRENT_RASTER_DISTANCE => self.distance.into(),
            gl::CURRENT_RASTER_COLOR => Value::normalized(self.colors[0].to_array()),
            gl::CURRENT_RASTER_SECONDARY_COLOR => Value::normalized(self.colors[1].to_array()),
            gl::CURRENT_RASTER_INDEX => 1.into(),
            _ => return None,
        })
    }

    pub fn advance(&mut self, by: Vec2) {
        self.window += by.extend(0.0).extend(0.0);
    }
}

impl Legacy<'_> {
    fn raster_distance(&self, from_eye: f32) -> f32 {
        if self.state.fog.source == FogSource::Coordinate { self.current(Input::FOG_COORD).x } else { from_eye }
    }

    pub fn set_raster_position(&mut self, position: [f32; 4]) -> Result {
        let found = if self.has_shaders([Stage::Vertex; 2]) {
            self.shaded_position(position)?
        } else {
            Some(self.fixed_position(position))
        };
        let is_inside = |&(mut vertex, _): &(Processed, _)| {
            // IBM_rasterpos_clip lets a position be anywhere in the window's plane.
            if self.state.transform.raster_position_unclipped {
                (vertex.clip.x, vertex.clip.y) = (0.0, 0.0);
            }
            !Volume::new(self).clip(vec![(vertex, true)]).is_empty()
        };
        match found.filter(is_inside) {
            Some((_, position)) => {
                self.state.raster_position = position;
                self.state.reporting.note_hit(position.window.z);
            }
            None => self.state.raster_position.is_valid = false,
        }
        Ok(())
    }

    fn fixed_position(&self, position: [f32; 4]) -> (Processed, RasterPosition) {
        let inputs = &|input| if input == Input::POSITION { position.into() } else { self.current(input) };
        let processor = Processor::new(self);
        let vertex = processor.process(inputs);
        let position = RasterPosition {
            is_valid: true,
            window: self.window_position(vertex.clip),
            distance: self.raster_distance(processor.eye(inputs).truncate().length()),
            colors: processor.colors(inputs, 0),
            coordinates: std::array::from_fn(|unit| processor.coordinates(inputs, unit)),
        };
        (vertex, position)
    }

    fn shaded_position(&mut self, position: [f32; 4]) -> Result<Option<(Processed, RasterPosition)>> {
        let mut geometry = Geometry::default();
        geometry.set(&Attribute::float(Input::POSITION, position), &CurrentValue::default());
        geometry.push_vertex();
        let Some(shaded) = self.shade_each(&geometry)? else { return Ok(None) };
        let (vertex, output) = (self.shaded_vertex(&shaded, 0), |built_in| shaded.output(0, built_in));
        let position = RasterPosition {
            is_valid: true,
            window: self.window_position(vertex.clip),
            distance: output(BuiltIn::FogFragCoord).first().copied().unwrap_or(0.0),
            colors: [
                vertex.colors[0],
                self.shaded_vector(output(BuiltIn::FrontSecondaryColor), 0, Input::SECONDARY_COLOR),
            ],
            coordinates: std::array::from_fn(|unit| {
                self.shaded_vector(output(BuiltIn::TexCoord), unit, Input::tex_coord(unit))
            }),
        };
        Ok(Some((vertex, position)))
    }

    pub fn set_window_position(&mut self, [x, y, z, w]: [f32; 4]) -> Result {
        let viewport = &self.gl.render_state().viewports[0];
        let depth = (viewport.near + (viewport.far - viewport.near) * f64::from(z.clamp(0.0, 1.0))) as f32;
        let clamp = |color: Vec4| if self.clamps_vertex_color() { color.clamp(Vec4::ZERO, Vec4::ONE) } else { color };
        self.state.raster_position = RasterPosition {
            is_valid: true,
            window: Vec4::new(x, y, depth, w),
            distance: self.raster_distance(0.0),
            colors: [Input::COLOR, Input::SECONDARY_COLOR].map(|input| clamp(self.current(input))),
            coordinates: std::array::from_fn(|unit| self.current(Input::tex_coord(unit))),
        };
        self.state.reporting.note_hit(depth);
        Ok(())
    }
}
