//! The parameters of table 23.18, which a texture and a sampler object have in common.

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{gl, gl_enum};

use super::Setting;
use crate::profile::{Extension, Profile, Since};
use crate::render_state::CompareFunction;
use crate::value::{Scalar, Value};
use crate::{Result, require};

gl_enum! {
    pub enum MagFilter("a magnification filter") { Nearest = NEAREST, Linear = LINEAR }
}

gl_enum! {
    pub enum MinFilter("a minification filter") {
        Nearest = NEAREST,
        Linear = LINEAR,
        NearestMipmapNearest = NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR,
    }
}

impl MinFilter {
    pub fn uses_mipmaps(self) -> bool {
        !matches!(self, Self::Nearest | Self::Linear)
    }

    pub(crate) fn blends_texels(self) -> bool {
        matches!(self, Self::Linear | Self::LinearMipmapNearest | Self::LinearMipmapLinear)
    }

    pub(crate) fn blends_levels(self) -> bool {
        matches!(self, Self::NearestMipmapLinear | Self::LinearMipmapLinear)
    }
}

gl_enum! {
    pub enum Wrap("a wrap mode") {
        Repeat = REPEAT,
        MirroredRepeat = MIRRORED_REPEAT,
        ClampToEdge = CLAMP_TO_EDGE,
        ClampToBorder = CLAMP_TO_BORDER,
        MirrorClampToEdge = MIRROR_CLAMP_TO_EDGE,
        /// Clamps the coordinate to the edge of the texture, so that a linear filter blends in half of the border.
        Clamp = CLAMP,
    }
}

gl_enum! {
    enum CompareMode("a comparison mode") { Off = NONE, On = COMPARE_REF_TO_TEXTURE }
}

gl_enum! {
    enum SrgbDecode("an sRGB decoding mode") { Decode = DECODE_EXT, Skip = SKIP_DECODE_EXT }
}

gl_enum! {
    pub enum Reduction("a reduction mode") { WeightedAverage = WEIGHTED_AVERAGE_ARB, Min = MIN, Max = MAX }
}

/// How a query returns the border colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BorderQuery {
    /// As a colour, converted to the query's type.
    Color,
    /// As the integers that the `Iiv` and `Iuiv` commands set.
    Unconverted,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SamplerState {
    pub min_filter: MinFilter,
    pub mag_filter: MagFilter,
    /// For s, t and r.
    pub wrap: [Wrap; 3],
    pub min_lod: f32,
    pub max_lod: f32,
    pub lod_bias: f32,
    pub max_anisotropy: f32,
    pub compares: bool,
    pub compare_function: CompareFunction,
    /// Floats or integers, whichever the sampled texture has (section 8.14.2).
    pub border_bits: [u32; 4],
    pub decodes_srgb: bool,
    pub seamless: bool,
    pub reduction: Reduction,
}

impl SamplerState {
    pub fn new(target: TextureTarget) -> Self {
        let mag_filter = if target.is_multisample() { MagFilter::Nearest } else { MagFilter::Linear };
        let (min_filter, wrap) = match target {
            TextureTarget::Rectangle | TextureTarget::External => (MinFilter::Linear, Wrap::ClampToEdge),
            _ if target.is_multisample() => (MinFilter::Nearest, Wrap::ClampToEdge),
            _ => (MinFilter::NearestMipmapLinear, Wrap::Repeat),
        };
        Self {
            min_filter,
            mag_filter,
            wrap: [wrap; 3],
            min_lod: -1000.0,
            max_lod: 1000.0,
            lod_bias: 0.0,
            max_anisotropy: 1.0,
            compares: false,
            compare_function: CompareFunction::LessOrEqual,
            border_bits: [0; 4],
            decodes_srgb: true,
            seamless: false,
            reduction: Reduction::WeightedAverage,
        }
    }

    /// Whether sampling ever mixes texels, which some formats do not allow (section 8.17).
    pub fn blends(&self) -> bool {
        self.mag_filter == MagFilter::Linear || self.min_filter.blends_texels() || self.min_filter.blends_levels()
    }

    /// Whether every lookup in a view of so many levels is a weighted average of the first one's texels.
    pub(crate) fn is_linear_over(&self, levels: u32) -> bool {
        (self.mag_filter == MagFilter::Linear && self.min_filter.blends_texels())
            && (levels == 1 || !self.min_filter.uses_mipmaps())
            && self.reduction == Reduction::WeightedAverage
    }

    /// This state with one parameter changed, or nothing if that is not a sampling parameter.
    pub fn with(mut self, parameter: u32, setting: Setting, profile: &Profile) -> Result<Option<Self>> {
        match parameter {
            _ if !exists(parameter, profile) => return Ok(None),
            gl::TEXTURE_MIN_FILTER => self.min_filter = setting.member()?,
            gl::TEXTURE_MAG_FILTER => self.mag_filter = setting.member()?,
            gl::TEXTURE_WRAP_S => self.wrap[0] = wrap_mode(setting, profile)?,
            gl::TEXTURE_WRAP_T => self.wrap[1] = wrap_mode(setting, profile)?,
            gl::TEXTURE_WRAP_R => self.wrap[2] = wrap_mode(setting, profile)?,
            gl::TEXTURE_MIN_LOD => self.min_lod = setting.float(),
            gl::TEXTURE_MAX_LOD => self.max_lod = setting.float(),
            gl::TEXTURE_LOD_BIAS => self.lod_bias = setting.float(),
            gl::TEXTURE_MAX_ANISOTROPY => {
                self.max_anisotropy = setting.float();
                require!(self.max_anisotropy >= 1.0, InvalidValue, "an anisotropy of {} is below 1", setting.float());
            }
            gl::TEXTURE_COMPARE_MODE => self.compares = setting.member::<CompareMode>()? == CompareMode::On,
            gl::TEXTURE_COMPARE_FUNC => self.compare_function = setting.member()?,
            gl::TEXTURE_BORDER_COLOR => self.border_bits = setting.color_bits()?,
            gl::TEXTURE_SRGB_DECODE_EXT => self.decodes_srgb = setting.member::<SrgbDecode>()? == SrgbDecode::Decode,
            gl::TEXTURE_CUBE_MAP_SEAMLESS => self.seamless = setting.boolean(),
            gl::TEXTURE_REDUCTION_MODE_ARB => self.reduction = setting.member()?,
            _ => return Ok(None),
        }
        Ok(Some(self))
    }

    /// The value of a parameter, or nothing if it is not a sampling parameter.
    pub fn get(&self, parameter: u32, border: BorderQuery, profile: &Profile) -> Option<Value> {
        Some(match parameter {
            _ if !exists(parameter, profile) => return None,
            gl::TEXTURE_MIN_FILTER => Value::of_enum(self.min_filter),
            gl::TEXTURE_MAG_FILTER => Value::of_enum(self.mag_filter),
            gl::TEXTURE_WRAP_S => Value::of_enum(self.wrap[0]),
            gl::TEXTURE_WRAP_T => Value::of_enum(self.wrap[1]),
            gl::TEXTURE_WRAP_R => Value::of_enum(self.wrap[2]),
            gl::TEXTURE_MIN_LOD => self.min_lod.into(),
            gl::TEXTURE_MAX_LOD => self.max_lod.into(),
            gl::TEXTURE_LOD_BIAS => self.lod_bias.into(),
            gl::TEXTURE_MAX_ANISOTROPY => self.max_anisotropy.into(),
            gl::TEXTURE_COMPARE_MODE => Value::of_enum(if self.compares { CompareMode::On } else { CompareMode::Off }),
            gl::TEXTURE_COMPARE_FUNC => Value::of_enum(self.compare_function),
            gl::TEXTURE_BORDER_COLOR => match border {
                BorderQuery::Color => Value::normalized(self.border_bits.map(f32::from_bits)),
                BorderQuery::Unconverted => self.border_bits.map(Scalar::Bits).into(),
            },
            gl::TEXTURE_SRGB_DECODE_EXT => {
                Value::of_enum(if self.decodes_srgb { SrgbDecode::Decode } else { SrgbDecode::Skip })
            }
            gl::TEXTURE_CUBE_MAP_SEAMLESS => self.seamless.into(),
            gl::TEXTURE_REDUCTION_MODE_ARB => Value::of_enum(self.reduction),
            _ => return None,
        })
    }
}

fn exists(parameter: u32, profile: &Profile) -> bool {
    match parameter {
        gl::TEXTURE_LOD_BIAS | gl::TEXTURE_CUBE_MAP_SEAMLESS => profile.api.is_desktop(),
        gl::TEXTURE_MIN_LOD | gl::TEXTURE_MAX_LOD => profile.since(Since::ES_3_0),
        gl::TEXTURE_REDUCTION_MODE_ARB => profile.lists(Extension::ARB_texture_filter_minmax),
        gl::TEXTURE_MAX_ANISOTROPY => profile.has(Extension::EXT_texture_filter_anisotropic),
        _ => true,
    }
}

fn wrap_mode(setting: Setting, profile: &Profile) -> Result<Wrap> {
    let wrap = setting.member()?;
    require!(wrap != Wrap::Clamp || profile.is_compatibility(), InvalidEnum, "{wrap} needs the compatibility profile");
    Ok(wrap)
}
