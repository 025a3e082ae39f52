//! The values of commands that take a parameter's name, such as `glLight` and `glTexEnv`.

use glam::Vec4;
use tachylite_gl::vertex_array::Component;
use tachylite_gl::{Error, Result, require};
use tachylite_spec::{EnumName, GlEnum, gl};

/// Whether integers are mapped to [-1, 1].
fn is_color(name: u32) -> bool {
    matches!(
        name,
        gl::AMBIENT
            | gl::DIFFUSE
            | gl::SPECULAR
            | gl::EMISSION
            | gl::AMBIENT_AND_DIFFUSE
            | gl::LIGHT_MODEL_AMBIENT
            | gl::FOG_COLOR
            | gl::TEXTURE_ENV_COLOR
            | gl::TEXTURE_BORDER_COLOR
    )
}

/// How many values a parameter has.
pub fn count(name: u32) -> usize {
    match name {
        _ if is_color(name) => 4,
        gl::POSITION | gl::OBJECT_PLANE | gl::EYE_PLANE | gl::TEXTURE_SWIZZLE_RGBA => 4,
        gl::PATCH_DEFAULT_OUTER_LEVEL | gl::COLOR | gl::TEXTURE_CROP_RECT_OES => 4,
        gl::SPOT_DIRECTION | gl::COLOR_INDEXES | gl::POINT_DISTANCE_ATTENUATION => 3,
        gl::PATCH_DEFAULT_INNER_LEVEL => 2,
        _ => 1,
    }
}

/// A parameter with its values. Every `GLenum` is exact as a float.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: u32,
    values: [f32; 4],
}

impl Parameter {
    pub fn new<T: Component>(name: u32, given: &[T]) -> Result<Self> {
        require!(given.len() == count(name), InvalidEnum, "{} has several values", EnumName(name));
        let convert = if is_color(name) { T::normalize } else { T::to_float };
        Ok(Self { name, values: std::array::from_fn(|index| given.get(index).map_or(0.0, |&value| convert(value))) })
    }

    pub(crate) fn vector(self) -> Vec4 {
        self.values.into()
    }

    pub(crate) fn number(self) -> f32 {
        self.values[0]
    }

    pub(crate) fn flag(self) -> bool {
        self.number() != 0.0
    }

    pub(crate) fn member<E: GlEnum>(self) -> Result<E> {
        member(self.number() as u32)
    }

    pub(crate) fn within(self, least: f32, greatest: f32) -> Result<f32> {
        let (name, value) = (EnumName(self.name), self.number());
        require!((least..=greatest).contains(&value), InvalidValue, "{name} is {value}, outside {least} to {greatest}");
        Ok(value)
    }

    pub(crate) fn not_negative(self) -> Result<f32> {
        self.within(0.0, f32::INFINITY)
    }
}

pub(crate) fn member<E: GlEnum>(value: u32) -> Result<E> {
    E::from_gl(value).ok_or_else(|| Error::unknown_enum(value, E::KIND))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_integer_colours_are_normalized() {
        assert_eq!(Parameter::new(gl::DIFFUSE, &[i32::MAX, 0, 0, 0]).unwrap().number(), 1.0);
        assert_eq!(Parameter::new(gl::POSITION, &[7, 0, 0, 0]).unwrap().number(), 7.0);
        assert!(Parameter::new(gl::POSITION, &[7]).is_err());
    }
}
