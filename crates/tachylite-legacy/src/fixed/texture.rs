//! A fixed-function texture unit, and its generation of coordinates (section 12.1.3).

use glam::Vec4;
use tachylite_gl::profile::Profile;
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{gl, gl_enum};

use super::environment::Environment;
use crate::parameter::Parameter;
use crate::state::Changed;
use crate::{Legacy, UNITS};

/// The targets that can be enabled, in order of precedence (section 16.2).
pub(crate) const TARGETS: [TextureTarget; 5] =
    [TextureTarget::CubeMap, TextureTarget::D3, TextureTarget::Rectangle, TextureTarget::D2, TextureTarget::D1];

gl_enum! {
    pub enum Coordinate("a texture coordinate") { S = S, T = T, R = R, Q = Q }
}

gl_enum! {
    pub enum Generation("a texture generation mode") {
        ObjectLinear = OBJECT_LINEAR,
        EyeLinear = EYE_LINEAR,
        SphereMap = SPHERE_MAP,
        ReflectionMap = REFLECTION_MAP,
        NormalMap = NORMAL_MAP,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub enabled: bool,
    pub mode: Generation,
    pub object_plane: Vec4,
    pub eye_plane: Vec4,
}

#[derive(Clone, Copy)]
pub(crate) struct TextureUnit {
    /// Parallel to [`TARGETS`].
    pub enabled: [bool; TARGETS.len()],
    pub environment: Environment,
    pub generators: [Generator; 4],
}

impl Default for TextureUnit {
    fn default() -> Self {
        let generator =
            |plane| Generator { enabled: false, mode: Generation::EyeLinear, object_plane: plane, eye_plane: plane };
        let generators = [Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::ZERO].map(generator);
        Self { enabled: Default::default(), environment: Environment::default(), generators }
    }
}

impl TextureUnit {
    pub fn new(profile: &Profile) -> Self {
        let mut unit = Self::default();
        if profile.is_es1() {
            unit.generators[..3].iter_mut().for_each(|generator| generator.mode = Generation::ReflectionMap);
        }
        unit
    }
}

pub(crate) fn check_coordinate_unit(unit: usize) -> Result<usize> {
    require!(unit < UNITS, InvalidOperation, "texture unit {unit} is not among the {UNITS} of fixed function");
    Ok(unit)
}

impl Legacy<'_> {
    pub fn active_unit(&self) -> usize {
        self.gl.texture_state().active_unit()
    }

    pub(crate) fn active_coordinate_unit(&self) -> Result<usize> {
        check_coordinate_unit(self.active_unit())
    }

    pub fn set_generation(&mut self, unit: usize, coordinate: Coordinate, parameter: Parameter) -> Result {
        let generator = &mut self.state.units[check_coordinate_unit(unit)?].generators[coordinate as usize];
        match parameter.name {
            gl::TEXTURE_GEN_MODE => {
                let mode = parameter.member()?;
                let coordinates = match mode {
                    Generation::SphereMap => 2,
                    Generation::ReflectionMap | Generation::NormalMap => 3,
                    Generation::ObjectLinear | Generation::EyeLinear => 4,
                };
                require!((coordinate as u32) < coordinates, InvalidEnum, "{mode} does not generate {coordinate}");
                generator.mode = mode;
            }
            gl::OBJECT_PLANE => generator.object_plane = parameter.vector(),
            gl::EYE_PLANE => generator.eye_plane = self.state.matrices.plane_to_eye(parameter.vector()),
            name => return Err(Error::unknown_enum(name, "a texture generation parameter")),
        }
        self.state.changed |= Changed::VALUES | Changed::KEYS;
        Ok(())
    }

    pub fn generation_parameter(&self, unit: usize, coordinate: Coordinate, name: u32) -> Result<Value> {
        let generator = &self.state.units[check_coordinate_unit(unit)?].generators[coordinate as usize];
        match name {
            gl::TEXTURE_GEN_MODE => Ok(Value::of_enum(generator.mode)),
            gl::OBJECT_PLANE => Ok(generator.object_plane.to_array().into()),
            gl::EYE_PLANE => Ok(generator.eye_plane.to_array().into()),
            _ => Err(Error::unknown_enum(name, "a texture generation parameter")),
        }
    }
}
