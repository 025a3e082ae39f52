//! The compatibility profile's rows of the `glGet` table.

use glam::Vec4;
use tachylite_gl::Result;
use tachylite_gl::value::Value;
use tachylite_spec::gl;

use crate::fixed::{Hint, Stack};
use crate::vertex::{Input, conventional_parameter, coordinate_index};
use crate::{Legacy, UNITS, attribute_stack, is_per_unit, list};

impl Legacy<'_> {
    /// Any piece of state, the core's included.
    pub fn get(&mut self, name: u32) -> Result<Value> {
        let unit = self.active_unit();
        if let Some(enabled) = self.find_enabled(name, unit) {
            return enabled.map(Value::from);
        }
        if let Some(value) = self.unit_value(name, unit) {
            return value;
        }
        if let Some(value) = self.gl.profile().is_es1().then(|| self.es1_value(name)).flatten() {
            return value;
        }
        let state = &*self.state;
        let found = (self.fixed_value(name).or_else(|| self.array_value(name)).or_else(|| constant(name)))
            .or_else(|| state.evaluation.get(name).or_else(|| state.raster_position.get(name)))
            .or_else(|| state.transfer.get(name).or_else(|| state.pixel_maps.get(name)))
            .or_else(|| state.reporting.get(name).or_else(|| self.accumulation_value(name)))
            .or_else(|| state.assembly.get(name).or_else(|| state.fragment_shaders.get(name)));
        found.map_or_else(|| self.gl.get(name), Ok)
    }

    /// `glGet*i_v`, which EXT_direct_state_access extends to the state of texture units.
    pub fn get_indexed(&mut self, name: u32, index: u32) -> Result<Value> {
        let value = match name {
            _ if is_per_unit(name) => return self.is_unit_enabled(name, index).map(Value::from),
            gl::TEXTURE_COORD_ARRAY_SIZE..=gl::TEXTURE_COORD_ARRAY_STRIDE | gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING => {
                conventional_parameter(&self.gl.vertex_state().bound().borrow(), coordinate_index(index)?, name).map(Ok)
            }
            gl::TEXTURE_MATRIX
            | gl::TRANSPOSE_TEXTURE_MATRIX
            | gl::TEXTURE_STACK_DEPTH
            | gl::CURRENT_TEXTURE_COORDS
            | gl::CURRENT_RASTER_TEXTURE_COORDS => self.unit_value(name, coordinate_index(index)?),
            _ => None,
        };
        value.unwrap_or_else(|| self.gl.get_indexed(name, index))
    }

    /// `glGetPointerv`.
    pub fn pointer(&self, name: u32) -> Option<usize> {
        self.array_pointer(name).or_else(|| self.state.reporting.pointer(name))
    }

    /// The state that depends on a texture unit, with that of the other matrix stacks.
    pub fn unit_value(&self, name: u32, unit: usize) -> Option<Result<Value>> {
        let unit = || crate::fixed::check_coordinate_unit(unit);
        let matrices = &self.state.matrices;
        let matrix = |stack| matrices.top(stack).to_cols_array().into();
        let transposed = |stack| matrices.top(stack).transpose().to_cols_array().into();
        let depth = |stack| matrices.depth(stack).into();
        Some(match name {
            gl::CURRENT_MATRIX_ARB => self.current_stack().map(matrix),
            gl::TRANSPOSE_CURRENT_MATRIX_ARB => self.current_stack().map(transposed),
            gl::CURRENT_MATRIX_STACK_DEPTH_ARB => self.current_stack().map(depth),
            gl::MODELVIEW_MATRIX => Ok(matrix(Stack::ModelView)),
            gl::PROJECTION_MATRIX => Ok(matrix(Stack::Projection)),
            gl::TEXTURE_MATRIX => unit().map(Stack::Texture).map(matrix),
            gl::TRANSPOSE_MODELVIEW_MATRIX => Ok(transposed(Stack::ModelView)),
            gl::TRANSPOSE_PROJECTION_MATRIX => Ok(transposed(Stack::Projection)),
            gl::TRANSPOSE_TEXTURE_MATRIX => unit().map(Stack::Texture).map(transposed),
            gl::MODELVIEW_STACK_DEPTH => Ok(depth(Stack::ModelView)),
            gl::PROJECTION_STACK_DEPTH => Ok(depth(Stack::Projection)),
            gl::TEXTURE_STACK_DEPTH => unit().map(Stack::Texture).map(depth),
            gl::CURRENT_RASTER_TEXTURE_COORDS => {
                unit().map(|unit| self.state.raster_position.coordinates[unit].to_array().into())
            }
            gl::CURRENT_TEXTURE_COORDS => unit().map(|unit| self.current(Input::tex_coord(unit)).to_array().into()),
            _ => return None,
        })
    }

    fn fixed_value(&self, name: u32) -> Option<Value> {
        let state = &*self.state;
        let (lighting, fog, points, color) = (&state.lighting, &state.fog, &state.points, &state.color);
        let render = self.gl.render_state();
        let fragment_color = |color: Vec4| Value::normalized(self.fragment_color(color).to_array());
        if let Some(hint) = Hint::from_gl(name) {
            return Some(Value::of_enum(state.hints[hint as usize]));
        }
        Some(match name {
            gl::CURRENT_COLOR => Value::normalized(self.current(Input::COLOR).to_array()),
            gl::CURRENT_SECONDARY_COLOR => Value::normalized(self.current(Input::SECONDARY_COLOR).to_array()),
            gl::CURRENT_NORMAL => Value::normalized(self.current(Input::NORMAL).truncate().to_array()),
            gl::CURRENT_FOG_COORD => self.current(Input::FOG_COORD).x.into(),
            gl::CURRENT_INDEX => self.current(Input::COLOR_INDEX).x.into(),
            gl::EDGE_FLAG => (self.current(Input::EDGE_FLAG).x != 0.0).into(),
            gl::MATRIX_MODE => Value::of_enum(state.transform.mode),

            gl::SHADE_MODEL => Value::of_enum(lighting.shade_model),
            gl::COLOR_MATERIAL_FACE => Value::of_enum(lighting.color_material_target.0),
            gl::COLOR_MATERIAL_PARAMETER => Value::of_enum(lighting.color_material_target.1),
            gl::LIGHT_MODEL_AMBIENT => Value::normalized(lighting.ambient.to_array()),
            gl::LIGHT_MODEL_LOCAL_VIEWER => lighting.local_viewer.into(),
            gl::LIGHT_MODEL_TWO_SIDE => lighting.two_side.into(),
            gl::LIGHT_MODEL_COLOR_CONTROL => Value::of_enum(lighting.color_control),
            gl::CLAMP_VERTEX_COLOR => Value::of_enum(lighting.clamp_vertex_color),

            gl::FOG_MODE => Value::of_enum(fog.mode),
            gl::FOG_COORD_SRC => Value::of_enum(fog.source),
            gl::FOG_DISTANCE_MODE_NV => Value::of_enum(fog.distance),
            gl::FOG_COLOR => fragment_color(fog.color),
            gl::FOG_DENSITY => fog.density.into(),
            gl::FOG_START => fog.start.into(),
            gl::FOG_END => fog.end.into(),
            gl::FOG_INDEX => fog.index.into(),

            gl::POINT_SIZE_MIN => points.size_range[0].into(),
            gl::POINT_SIZE_MAX => points.size_range[1].into(),
            gl::POINT_DISTANCE_ATTENUATION => points.attenuation.into(),
            gl::LINE_STIPPLE_PATTERN => u32::from(state.stipples.line_pattern).into(),
            gl::LINE_STIPPLE_REPEAT => state.stipples.line_factor.into(),

            gl::ALPHA_TEST_FUNC => Value::of_enum(color.alpha_function),
            gl::ALPHA_TEST_REF => Value::normalized([self.fragment_color(Vec4::splat(color.alpha_reference)).x]),
            gl::CLAMP_FRAGMENT_COLOR => Value::of_enum(color.clamp_fragment_color),
            gl::COLOR_CLEAR_VALUE => fragment_color(render.clear.color.map(|value| value as f32).into()),
            gl::BLEND_COLOR => fragment_color(render.color.blend_color.into()),
            gl::INDEX_CLEAR_VALUE => color.clear_index.into(),
            gl::INDEX_WRITEMASK => Value::bits(color.index_mask),

            gl::ATTRIB_STACK_DEPTH => state.server_stack.len().into(),
            gl::CLIENT_ATTRIB_STACK_DEPTH => state.client_stack.len().into(),
            gl::LIST_BASE => Value::bits(state.list_base),
            gl::LIST_INDEX => Value::bits(state.open_list.map_or(0, |(name, _)| name)),
            gl::LIST_MODE => state.open_list.map_or(0, |(_, mode)| mode.to_gl()).into(),
            _ => return None,
        })
    }
}

fn constant(name: u32) -> Option<Value> {
    Some(match name {
        gl::MAX_LIGHTS => 8.into(),
        gl::MAX_SHININESS_NV | gl::MAX_SPOT_EXPONENT_NV => 128.0.into(),
        gl::MAX_TEXTURE_UNITS | gl::MAX_TEXTURE_COORDS => UNITS.into(),
        gl::MAX_MODELVIEW_STACK_DEPTH | gl::MAX_PROJECTION_STACK_DEPTH | gl::MAX_TEXTURE_STACK_DEPTH => {
            Stack::DEPTH.into()
        }
        gl::MAX_ATTRIB_STACK_DEPTH | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH => attribute_stack::DEPTH.into(),
        gl::MAX_LIST_NESTING => list::MAX_NESTING.into(),
        gl::RGBA_MODE => true.into(),
        gl::INDEX_MODE | gl::INDEX_BITS | gl::AUX_BUFFERS => 0.into(),
        _ => return None,
    })
}
