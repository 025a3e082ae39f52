//! Texture environments (section 16.1). Every mode is a case of `GL_COMBINE`, which is all that the shaders know.

use glam::Vec4;
use tachylite_gl::value::Value;
use tachylite_gl::{Error, Result, error, require};
use tachylite_spec::format::BaseFormat;
use tachylite_spec::{EnumName, gl, gl_enum};

use super::texture::check_coordinate_unit;
use crate::parameter::Parameter;
use crate::state::Changed;
use crate::{Legacy, UNITS};

gl_enum! {
    pub enum Mode("a texture environment mode") {
        Replace = REPLACE,
        Modulate = MODULATE,
        Decal = DECAL,
        Blend = BLEND,
        Add = ADD,
        Combine = COMBINE,
        Combine4 = COMBINE4_NV,
    }
}

gl_enum! {
    pub enum Function("a combiner function") {
        Replace = REPLACE,
        Modulate = MODULATE,
        Add = ADD,
        AddSigned = ADD_SIGNED,
        Interpolate = INTERPOLATE,
        Subtract = SUBTRACT,
        ModulateAdd = MODULATE_ADD_ATI,
        ModulateSignedAdd = MODULATE_SIGNED_ADD_ATI,
        ModulateSubtract = MODULATE_SUBTRACT_ATI,
        Dot3Rgb = DOT3_RGB,
        Dot3Rgba = DOT3_RGBA,
        /// These two ignore the scale.
        UnscaledDot3Rgb = DOT3_RGB_EXT,
        UnscaledDot3Rgba = DOT3_RGBA_EXT,
    }
}

gl_enum! {
    pub enum Operand("a combiner operand") {
        Color = SRC_COLOR,
        OneMinusColor = ONE_MINUS_SRC_COLOR,
        Alpha = SRC_ALPHA,
        OneMinusAlpha = ONE_MINUS_SRC_ALPHA,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Texture,
    TextureOf(u8),
    Constant,
    Primary,
    Previous,
    Zero,
    One,
}

impl Source {
    fn from_gl(value: u32) -> Result<Self> {
        Ok(match value {
            gl::TEXTURE => Self::Texture,
            gl::CONSTANT => Self::Constant,
            gl::PRIMARY_COLOR => Self::Primary,
            gl::PREVIOUS => Self::Previous,
            gl::ZERO => Self::Zero,
            gl::ONE => Self::One,
            _ if value.wrapping_sub(gl::TEXTURE0) < UNITS as u32 => Self::TextureOf((value - gl::TEXTURE0) as u8),
            _ => return Err(Error::unknown_enum(value, "a combiner source")),
        })
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::Texture => gl::TEXTURE,
            Self::TextureOf(unit) => gl::TEXTURE0 + u32::from(unit),
            Self::Constant => gl::CONSTANT,
            Self::Primary => gl::PRIMARY_COLOR,
            Self::Previous => gl::PREVIOUS,
            Self::Zero => gl::ZERO,
            Self::One => gl::ONE,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Argument {
    pub source: Source,
    pub operand: Operand,
}

/// How a unit makes its colour, or its alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Combiner {
    pub function: Function,
    pub arguments: [Argument; 4],
    pub scale: u8,
    /// Whether a sum is of two products, as under `GL_COMBINE4_NV`.
    pub adds_products: bool,
}

impl Combiner {
    fn new(function: Function, sources: [Source; 3], operands: [Operand; 3]) -> Self {
        let [first, second, third] =
            [0, 1, 2].map(|index| Argument { source: sources[index], operand: operands[index] });
        let operand = if operands[0] == Operand::Color { Operand::OneMinusColor } else { Operand::OneMinusAlpha };
        let arguments = [first, second, third, Argument { source: Source::Zero, operand }];
        Self { function, arguments, scale: 1, adds_products: false }
    }

    pub fn used_arguments(&self) -> &[Argument] {
        match self.function {
            Function::Replace => &self.arguments[..1],
            Function::Add | Function::AddSigned if self.adds_products => &self.arguments,
            Function::Interpolate
            | Function::ModulateAdd
            | Function::ModulateSignedAdd
            | Function::ModulateSubtract => &self.arguments[..3],
            _ => &self.arguments[..2],
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Environment {
    mode: Mode,
    /// For colour, then for alpha.
    combiners: [Combiner; 2],
    /// As given; it is clamped when used.
    pub color: Vec4,
}

impl Default for Environment {
    fn default() -> Self {
        let combiner = |operand| {
            let sources = [Source::Texture, Source::Previous, Source::Constant];
            Combiner::new(Function::Modulate, sources, [operand, operand, Operand::Alpha])
        };
        Self { mode: Mode::Modulate, combiners: [Operand::Color, Operand::Alpha].map(combiner), color: Vec4::ZERO }
    }
}

impl Environment {
    /// What the mode does to colour and to alpha with a texture of this format (tables 16.1 and 16.2).
    pub fn combiners(&self, base: BaseFormat) -> [Combiner; 2] {
        use BaseFormat::{Alpha, Intensity, LuminanceAlpha, Rgba};
        use Source::{Constant, Previous, Texture};
        let apply = |mode, operand| {
            let (function, sources, last_operand) = match mode {
                None => (Function::Replace, [Previous; 3], operand),
                Some(Mode::Replace) => (Function::Replace, [Texture; 3], operand),
                Some(Mode::Decal) => (Function::Interpolate, [Texture, Previous, Texture], Operand::Alpha),
                Some(Mode::Blend) => (Function::Interpolate, [Constant, Previous, Texture], operand),
                Some(Mode::Add) => (Function::Add, [Texture, Previous, Texture], operand),
                Some(Mode::Modulate | Mode::Combine | Mode::Combine4) => {
                    (Function::Modulate, [Texture, Previous, Texture], operand)
                }
            };
            Combiner::new(function, sources, [operand, operand, last_operand])
        };
        let alpha = match self.mode {
            Mode::Combine => return self.combiners,
            Mode::Combine4 => return self.combiners.map(|combiner| Combiner { adds_products: true, ..combiner }),
            Mode::Decal => None,
            _ if !matches!(base, Alpha | LuminanceAlpha | Intensity | Rgba) => None,
            Mode::Blend | Mode::Add if base != Intensity => Some(Mode::Modulate),
            mode => Some(mode),
        };
        [apply((base != Alpha).then_some(self.mode), Operand::Color), apply(alpha, Operand::Alpha)]
    }

    fn set(&mut self, parameter: Parameter) -> Result {
        match (parameter.name, CombinerField::named(parameter.name)) {
            (gl::TEXTURE_ENV_MODE, _) => self.mode = parameter.member()?,
            (gl::TEXTURE_ENV_COLOR, _) => self.color = parameter.vector(),
            (_, Some((channel, field))) => field.set(&mut self.combiners[channel], channel == 1, parameter)?,
            (name, None) => return Err(unknown_parameter(name)),
        }
        Ok(())
    }
}

enum CombinerField {
    Function,
    Source(usize),
    Operand(usize),
    Scale,
}

impl CombinerField {
    /// The field that a parameter names, and of which combiner.
    fn named(name: u32) -> Option<(usize, Self)> {
        let from = |first: u32| (name - first) as usize;
        Some(match name {
            gl::COMBINE_RGB => (0, Self::Function),
            gl::COMBINE_ALPHA => (1, Self::Function),
            gl::SRC0_RGB..=gl::SOURCE3_RGB_NV => (0, Self::Source(from(gl::SRC0_RGB))),
            gl::SRC0_ALPHA..=gl::SOURCE3_ALPHA_NV => (1, Self::Source(from(gl::SRC0_ALPHA))),
            gl::OPERAND0_RGB..=gl::OPERAND3_RGB_NV => (0, Self::Operand(from(gl::OPERAND0_RGB))),
            gl::OPERAND0_ALPHA..=gl::OPERAND3_ALPHA_NV => (1, Self::Operand(from(gl::OPERAND0_ALPHA))),
            gl::RGB_SCALE => (0, Self::Scale),
            gl::ALPHA_SCALE => (1, Self::Scale),
            _ => return None,
        })
    }

    fn set(self, combiner: &mut Combiner, is_alpha: bool, parameter: Parameter) -> Result {
        match self {
            Self::Function => {
                let function: Function = parameter.member()?;
                let is_dot = function as u8 >= Function::Dot3Rgb as u8;
                require!(!(is_alpha && is_dot), InvalidEnum, "{function} does not combine alphas");
                combiner.function = function;
            }
            Self::Source(index) => combiner.arguments[index].source = Source::from_gl(parameter.number() as u32)?,
            Self::Operand(index) => {
                let operand = parameter.member()?;
                let is_color = matches!(operand, Operand::Color | Operand::OneMinusColor);
                require!(!(is_alpha && is_color), InvalidEnum, "{operand} is not an alpha");
                combiner.arguments[index].operand = operand;
            }
            Self::Scale => {
                let scale = parameter.number();
                require!([1.0, 2.0, 4.0].contains(&scale), InvalidValue, "the scale is {scale}, not 1, 2 or 4");
                combiner.scale = scale as u8;
            }
        }
        Ok(())
    }

    fn get(self, combiner: &Combiner) -> Value {
        match self {
            Self::Function => Value::of_enum(combiner.function),
            Self::Source(index) => combiner.arguments[index].source.to_gl().into(),
            Self::Operand(index) => Value::of_enum(combiner.arguments[index].operand),
            Self::Scale => combiner.scale.into(),
        }
    }
}

fn unknown_parameter(name: u32) -> Error {
    Error::unknown_enum(name, "a texture environment parameter")
}

fn unknown_pair(target: u32, name: u32) -> Error {
    error!(InvalidEnum, "{} is not a parameter of {}", EnumName(name), EnumName(target))
}

impl Legacy<'_> {
    /// `glTexEnv`. The units beyond those of fixed function accept an environment, which nothing can use.
    pub fn set_environment(&mut self, unit: usize, target: u32, parameter: Parameter) -> Result {
        match (target, parameter.name) {
            (gl::TEXTURE_ENV, _) => {
                let Some(unit) = self.state.units.get_mut(unit) else { return Environment::default().set(parameter) };
                let old = unit.environment;
                unit.environment.set(parameter)?;
                if old.color != unit.environment.color {
                    self.state.changed |= Changed::VALUES;
                } else if old != unit.environment {
                    self.state.changed |= Changed::KEYS;
                }
            }
            (gl::TEXTURE_FILTER_CONTROL, gl::TEXTURE_LOD_BIAS) => {
                self.gl.set_unit_lod_bias(unit, parameter.number());
            }
            (gl::POINT_SPRITE, gl::COORD_REPLACE) => {
                let (bit, value) = (1 << check_coordinate_unit(unit)?, parameter.number());
                require!(value == 0.0 || value == 1.0, InvalidValue, "{value} is neither GL_TRUE nor GL_FALSE");
                let mask = &mut self.state.points.coord_replace;
                *mask = if parameter.flag() { *mask | bit } else { *mask & !bit };
                self.state.changed |= Changed::VARIANT;
            }
            (_, name) => return Err(unknown_pair(target, name)),
        }
        Ok(())
    }

    pub fn environment_parameter(&self, unit: usize, target: u32, name: u32) -> Result<Value> {
        let environment = self.state.units.get(unit).map(|unit| unit.environment).unwrap_or_default();
        Ok(match (target, name) {
            (gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE) => Value::of_enum(environment.mode),
            (gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR) => {
                Value::normalized(self.fragment_color(environment.color).to_array())
            }
            (gl::TEXTURE_ENV, _) => {
                let (channel, field) = CombinerField::named(name).ok_or_else(|| unknown_parameter(name))?;
                field.get(&environment.combiners[channel])
            }
            (gl::TEXTURE_FILTER_CONTROL, gl::TEXTURE_LOD_BIAS) => self.gl.texture_state().units()[unit].lod_bias.into(),
            (gl::POINT_SPRITE, gl::COORD_REPLACE) => {
                (self.state.points.coord_replace >> check_coordinate_unit(unit)? & 1).into()
            }
            _ => return Err(unknown_pair(target, name)),
        })
    }
}
