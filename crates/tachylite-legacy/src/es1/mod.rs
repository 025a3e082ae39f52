//! What OpenGL ES 1.1 has beyond the compatibility profile, whose fixed function it shares.

mod draw_texture;
mod fixed_point;
mod palette;

use tachylite_gl::value::Value;
use tachylite_gl::vertex_array::AttributeType;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::gl;

pub use self::fixed_point::{Fixed, parameter_value, query_values, split_matrix};
pub use self::palette::PaletteFormat;
use crate::Legacy;
use crate::fixed::{Coordinate, Generation};
use crate::parameter::Parameter;
use crate::vertex::Input;

/// OES_texture_cube_map generates these three together.
pub(crate) const GENERATED: [u32; 3] = [gl::TEXTURE_GEN_S, gl::TEXTURE_GEN_T, gl::TEXTURE_GEN_R];

fn check_generation(coordinates: u32, name: u32) -> Result {
    match (coordinates, name) {
        (gl::TEXTURE_GEN_STR_OES, gl::TEXTURE_GEN_MODE) => Ok(()),
        (gl::TEXTURE_GEN_STR_OES, _) => Err(Error::unknown_enum(name, "a texture generation parameter of ES")),
        _ => Err(Error::unknown_enum(coordinates, "GL_TEXTURE_GEN_STR_OES")),
    }
}

/// Table 2.4 of ES 1.1: the sizes and types of an array.
pub(crate) fn check_array(input: Input, size: i32, ty: AttributeType) -> Result {
    use AttributeType::{Byte, Fixed, Float, Short, UnsignedByte};
    let (sizes, types): (_, &[_]) = match input {
        Input::COLOR => (4..=4, &[UnsignedByte, Fixed, Float]),
        Input::POINT_SIZE => (1..=1, &[Fixed, Float]),
        _ => (2..=4, &[Byte, Short, Fixed, Float]),
    };
    require!(types.contains(&ty), InvalidEnum, "this array cannot have {ty}");
    require!(sizes.contains(&size), InvalidValue, "this array cannot have {size} components");
    Ok(())
}

impl Legacy<'_> {
    /// `glTexGen*OES`.
    pub fn set_cube_map_generation(&mut self, coordinates: u32, parameter: Parameter) -> Result {
        check_generation(coordinates, parameter.name)?;
        let mode: Generation = parameter.member()?;
        let is_for_cubes = matches!(mode, Generation::NormalMap | Generation::ReflectionMap);
        require!(is_for_cubes, InvalidEnum, "ES cannot generate coordinates by {mode}");
        let unit = self.active_unit();
        Coordinate::ALL[..3].iter().try_for_each(|&coordinate| self.set_generation(unit, coordinate, parameter))
    }

    /// `glGetTexGen*OES`.
    pub fn cube_map_generation(&self, coordinates: u32, name: u32) -> Result<Value> {
        check_generation(coordinates, name)?;
        self.generation_parameter(self.active_unit(), Coordinate::S, name)
    }

    /// The rows of the `glGet` table that only ES 1 has, or that it answers differently.
    pub(crate) fn es1_value(&mut self, name: u32) -> Option<Result<Value>> {
        let bits = |matrix: Value| matrix.components::<f32>().map(|value| value.to_bits().cast_signed()).collect();
        Some(match name {
            gl::MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES => self.get(gl::MODELVIEW_MATRIX).map(bits),
            gl::PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES => self.get(gl::PROJECTION_MATRIX).map(bits),
            gl::TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES => self.get(gl::TEXTURE_MATRIX).map(bits),
            gl::COMPRESSED_TEXTURE_FORMATS => self.gl.get(name).map(|others| {
                PaletteFormat::ALL.iter().map(|format| format.to_gl()).chain(others.components::<u32>()).collect()
            }),
            gl::NUM_COMPRESSED_TEXTURE_FORMATS => {
                self.get(gl::COMPRESSED_TEXTURE_FORMATS).map(|all| all.0.len().into())
            }
            _ => return None,
        })
    }
}
