//! The value given to `glTexParameter*` or `glSamplerParameter*`, and its conversions (section 2.2.1).

use tachylite_spec::{GlEnum, gl};

use crate::{Error, Result, error};

/// A parameter's new value, in the form that the program gave it.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    Float(f32),
    Integer(i32),
    Floats([f32; 4]),
    /// As a colour, these are signed normalized.
    Integers([i32; 4]),
    /// From the `Iiv` and `Iuiv` commands. As a colour, these are kept as they are.
    Unconverted([i32; 4]),
}

impl Setting {
    /// Whether `parameter` has four components, and so cannot be set by the commands that take one.
    pub fn is_vector(parameter: u32) -> bool {
        matches!(parameter, gl::TEXTURE_BORDER_COLOR | gl::TEXTURE_SWIZZLE_RGBA | gl::TEXTURE_CROP_RECT_OES)
    }

    pub fn float(self) -> f32 {
        match self {
            Self::Float(value) | Self::Floats([value, ..]) => value,
            Self::Integer(value) | Self::Integers([value, ..]) | Self::Unconverted([value, ..]) => value as f32,
        }
    }

    pub fn integer(self) -> i32 {
        match self {
            Self::Float(value) | Self::Floats([value, ..]) => value.round() as i32,
            Self::Integer(value) | Self::Integers([value, ..]) | Self::Unconverted([value, ..]) => value,
        }
    }

    pub fn boolean(self) -> bool {
        self.float() != 0.0
    }

    pub fn member<E: GlEnum>(self) -> Result<E> {
        let value = self.integer().cast_unsigned();
        E::from_gl(value).ok_or_else(|| Error::unknown_enum(value, E::KIND))
    }

    pub fn components(self) -> Result<[Self; 4]> {
        match self {
            Self::Floats(values) => Ok(values.map(Self::Float)),
            Self::Integers(values) | Self::Unconverted(values) => Ok(values.map(Self::Integer)),
            _ => Err(error!(InvalidEnum, "the parameter has four components, but this command takes one")),
        }
    }

    /// The bits of a border colour: floats, unless the program asked for no conversion.
    pub(super) fn color_bits(self) -> Result<[u32; 4]> {
        Ok(match self {
            Self::Unconverted(values) => values.map(i32::cast_unsigned),
            Self::Integers(values) => values.map(|value| (value as f32 / i32::MAX as f32).max(-1.0).to_bits()),
            _ => self.components()?.map(|component| component.float().to_bits()),
        })
    }
}
