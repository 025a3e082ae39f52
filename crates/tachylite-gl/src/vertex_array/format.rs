//! How one attribute lies in memory (section 10.3.1).

use tachylite_spec::{gl, gl_enum};

use crate::profile::{Extension, Profile, Since};
use crate::{Error, Result, require};

gl_enum! {
    pub enum AttributeType("a vertex attribute type") {
        Byte = BYTE,
        UnsignedByte = UNSIGNED_BYTE,
        Short = SHORT,
        UnsignedShort = UNSIGNED_SHORT,
        Int = INT,
        UnsignedInt = UNSIGNED_INT,
        Fixed = FIXED,
        HalfFloat = HALF_FLOAT,
        Float = FLOAT,
        Double = DOUBLE,
        /// For handles.
        UnsignedInt64 = UNSIGNED_INT64_ARB,
        Int2101010 = INT_2_10_10_10_REV,
        UnsignedInt2101010 = UNSIGNED_INT_2_10_10_10_REV,
        UnsignedFloat101111 = UNSIGNED_INT_10F_11F_11F_REV,
    }
}

impl AttributeType {
    /// Decodes a `type`, if the context has it.
    pub fn decode(value: u32, profile: &Profile) -> Result<Self> {
        let es = profile.api.is_es();
        let ty = if es && value == gl::HALF_FLOAT_OES { Some(Self::HalfFloat) } else { Self::from_gl(value) };
        let exists = |ty: &Self| match ty {
            Self::Double | Self::UnsignedFloat101111 => !es,
            Self::UnsignedInt64 => profile.lists(Extension::ARB_bindless_texture),
            Self::Int | Self::UnsignedInt | Self::Int2101010 | Self::UnsignedInt2101010 => profile.since(Since::ES_3_0),
            _ => true,
        };
        ty.filter(exists).ok_or_else(|| Error::unknown_enum(value, "a vertex attribute type"))
    }

    /// Whether one word holds all of the components.
    pub fn is_packed(self) -> bool {
        matches!(self, Self::Int2101010 | Self::UnsignedInt2101010 | Self::UnsignedFloat101111)
    }

    pub fn is_integer(self) -> bool {
        self as u8 <= Self::UnsignedInt as u8
    }

    /// The size of a component, or of the packed word.
    pub fn bytes(self) -> u32 {
        match self {
            Self::Byte | Self::UnsignedByte => 1,
            Self::Short | Self::UnsignedShort | Self::HalfFloat => 2,
            Self::Double | Self::UnsignedInt64 => 8,
            _ => 4,
        }
    }
}

/// What the shader receives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reading {
    /// A float of the same value.
    Float,
    /// A float, with an integer type's range mapped to [0, 1] or [-1, 1].
    Normalized,
    Integer,
    Double,
}

impl Reading {
    pub fn float(normalized: bool) -> Self {
        if normalized { Self::Normalized } else { Self::Float }
    }
}

/// A legal combination of `size`, `type` and `normalized`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct AttributeFormat {
    pub ty: AttributeType,
    pub components: u8,
    pub bgra: bool,
    pub reading: Reading,
}

impl AttributeFormat {
    pub const VEC4: Self = Self::floats(4);

    /// All of it in one number, which is quicker to compare.
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        u32::from_le_bytes([self.ty as u8, self.components, self.bgra.into(), self.reading as u8])
    }

    pub const fn floats(components: u8) -> Self {
        Self { ty: AttributeType::Float, components, bgra: false, reading: Reading::Float }
    }

    /// `size` is 1 to 4, or `GL_BGRA`.
    pub fn new(size: i32, ty: AttributeType, reading: Reading, profile: &Profile) -> Result<Self> {
        use AttributeType::*;
        match reading {
            Reading::Integer => require!(ty.is_integer(), InvalidEnum, "{ty} is not an integer type"),
            Reading::Double => require!(ty.bytes() == 8, InvalidEnum, "{ty} is not a 64-bit type"),
            Reading::Float | Reading::Normalized => {
                require!(ty != UnsignedInt64, InvalidEnum, "{ty} cannot be converted")
            }
        }
        let may_be_bgra = profile.api.is_desktop() && matches!(reading, Reading::Float | Reading::Normalized);
        let bgra = may_be_bgra && size.cast_unsigned() == gl::BGRA;
        require!(bgra || (1..=4).contains(&size), InvalidValue, "an attribute has 1 to 4 components, not {size}");
        let components = if bgra { 4 } else { size as u8 };
        if bgra {
            let is_color = matches!(ty, UnsignedByte | Int2101010 | UnsignedInt2101010);
            require!(is_color, InvalidOperation, "{ty} cannot be in GL_BGRA order");
            require!(reading == Reading::Normalized, InvalidOperation, "a GL_BGRA attribute must be normalized");
        }
        let packed = if ty == UnsignedFloat101111 { 3 } else { 4 };
        require!(!ty.is_packed() || components == packed, InvalidOperation, "{ty} has {packed} components, not {size}");
        Ok(Self { ty, components, bgra, reading })
    }

    pub fn bytes(self) -> u32 {
        if self.ty.is_packed() { 4 } else { self.ty.bytes() * u32::from(self.components) }
    }

    /// The `size` as the program gave it.
    pub fn size(self) -> u32 {
        if self.bgra { gl::BGRA } else { self.components.into() }
    }
}
