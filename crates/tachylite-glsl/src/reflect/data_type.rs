//! The type of one reflected resource, and the number by which GL knows it.

use crate::ir::{Dimension, Scalar, TextureType, Type};

/// A type that is neither a struct nor an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataType {
    /// A scalar is 1 by 1, and a vector is one column.
    Numeric {
        scalar: Scalar,
        columns: u8,
        rows: u8,
    },
    Sampler(TextureType),
    Image(TextureType),
    AtomicCounter,
}

impl DataType {
    pub(crate) fn of(ty: &Type) -> Option<Self> {
        Some(match *ty {
            Type::Sampler(texture) => Self::Sampler(texture),
            Type::Image(texture) => Self::Image(texture),
            Type::Handle(handle) => return Self::of(&handle.declared()),
            Type::AtomicUint => Self::AtomicCounter,
            _ => {
                let (columns, rows) = ty.shape()?;
                Self::Numeric { scalar: ty.scalar()?, columns, rows }
            }
        })
    }

    /// The value of the `TYPE` property (GL 4.6 table 7.3).
    pub fn gl_enum(self) -> u32 {
        match self {
            Self::Numeric { scalar, columns: 1, rows } => vector_enums(scalar)[usize::from(rows) - 1],
            Self::Numeric { scalar, columns, rows } => {
                let table = if scalar == Scalar::Double { DOUBLE_MATRICES } else { FLOAT_MATRICES };
                table[usize::from(columns) - 2][usize::from(rows) - 2]
            }
            Self::Sampler(texture) => match texture.texel {
                _ if texture.dimension == Dimension::External => 0x8D66,
                _ if texture.shadow => SHADOW_SAMPLERS[shape_index(texture)],
                Scalar::Int => INT_SAMPLERS[shape_index(texture)],
                Scalar::Uint => UINT_SAMPLERS[shape_index(texture)],
                _ => FLOAT_SAMPLERS[shape_index(texture)],
            },
            Self::Image(texture) => {
                let image_1d = match texture.texel {
                    Scalar::Int => 0x9057,
                    Scalar::Uint => 0x9062,
                    _ => 0x904C,
                };
                image_1d + shape_index(texture) as u32
            }
            Self::AtomicCounter => 0x92DB,
        }
    }
}

fn vector_enums(scalar: Scalar) -> [u32; 4] {
    match scalar {
        Scalar::Bool => [0x8B56, 0x8B57, 0x8B58, 0x8B59],
        Scalar::Int => [0x1404, 0x8B53, 0x8B54, 0x8B55],
        Scalar::Uint => [0x1405, 0x8DC6, 0x8DC7, 0x8DC8],
        Scalar::Float => [0x1406, 0x8B50, 0x8B51, 0x8B52],
        Scalar::Double => [0x140A, 0x8FFC, 0x8FFD, 0x8FFE],
        Scalar::Int64 => [0x140E, 0x8FE9, 0x8FEA, 0x8FEB],
        Scalar::Uint64 => [0x140F, 0x8FF5, 0x8FF6, 0x8FF7],
    }
}

const FLOAT_MATRICES: [[u32; 3]; 3] = [[0x8B5A, 0x8B65, 0x8B66], [0x8B67, 0x8B5B, 0x8B68], [0x8B69, 0x8B6A, 0x8B5C]];
const DOUBLE_MATRICES: [[u32; 3]; 3] = [[0x8F46, 0x8F49, 0x8F4A], [0x8F4B, 0x8F47, 0x8F4C], [0x8F4D, 0x8F4E, 0x8F48]];

/// The order in which GL numbers its image types, which the sampler tables below follow.
pub(crate) fn shape_index(texture: TextureType) -> usize {
    match (texture.dimension, texture.arrayed) {
        _ if texture.multisampled => 9 + usize::from(texture.arrayed),
        (Dimension::One, false) => 0,
        (Dimension::Two, false) | (Dimension::External, _) => 1,
        (Dimension::Three, _) => 2,
        (Dimension::Rectangle, _) => 3,
        (Dimension::Cube, false) => 4,
        (Dimension::Buffer, _) => 5,
        (Dimension::One, true) => 6,
        (Dimension::Two, true) => 7,
        (Dimension::Cube, true) => 8,
    }
}

const FLOAT_SAMPLERS: [u32; 11] =
    [0x8B5D, 0x8B5E, 0x8B5F, 0x8B63, 0x8B60, 0x8DC2, 0x8DC0, 0x8DC1, 0x900C, 0x9108, 0x910B];
const INT_SAMPLERS: [u32; 11] =
    [0x8DC9, 0x8DCA, 0x8DCB, 0x8DCD, 0x8DCC, 0x8DD0, 0x8DCE, 0x8DCF, 0x900E, 0x9109, 0x910C];
const UINT_SAMPLERS: [u32; 11] =
    [0x8DD1, 0x8DD2, 0x8DD3, 0x8DD5, 0x8DD4, 0x8DD8, 0x8DD6, 0x8DD7, 0x900F, 0x910A, 0x910D];
/// Zero where GLSL has no such shadow sampler.
const SHADOW_SAMPLERS: [u32; 11] = [0x8B61, 0x8B62, 0, 0x8B64, 0x8DC5, 0, 0x8DC3, 0x8DC4, 0x900D, 0, 0];
