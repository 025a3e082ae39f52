//! GLSL's types. A type carries its whole definition, so types of different shaders compare.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{BuiltIn, Precision, Qualifiers, Signature};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scalar {
    Bool,
    Int,
    Uint,
    Float,
    Double,
    Int64,
    Uint64,
}

impl Scalar {
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Int | Self::Uint | Self::Int64 | Self::Uint64)
    }

    pub fn is_signed_integer(self) -> bool {
        matches!(self, Self::Int | Self::Int64)
    }

    pub fn is_64_bit(self) -> bool {
        matches!(self, Self::Double | Self::Int64 | Self::Uint64)
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Self::Float | Self::Double)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Bool => "bool",
            Self::Int => "int",
            Self::Uint => "uint",
            Self::Float => "float",
            Self::Double => "double",
            Self::Int64 => "int64_t",
            Self::Uint64 => "uint64_t",
        }
    }

    /// What starts the names of vectors, matrices, samplers and images of this type.
    fn prefix(self) -> &'static str {
        match self {
            Self::Float => "",
            Self::Int64 => "i64",
            Self::Uint64 => "u64",
            other => &other.name()[..1],
        }
    }
}

/// Equality is structural: structs are equal when their names, field names and field types are.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Type {
    Void,
    Scalar(Scalar),
    /// Two to four components.
    Vector(Scalar, u8),
    Matrix {
        scalar: Scalar,
        columns: u8,
        rows: u8,
    },
    Sampler(TextureType),
    Image(TextureType),
    /// A sampler or an image that is kept as a `uint64_t`, as ARB_bindless_texture allows. Only the linker makes these.
    Handle(HandleType),
    AtomicUint,
    Subroutine(Arc<SubroutineType>),
    Struct(Arc<StructType>),
    Array(Arc<ArrayType>),
}

/// The shape of a sampler or an image.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TextureType {
    /// `Float`, `Int` or `Uint`.
    pub texel: Scalar,
    pub dimension: Dimension,
    pub arrayed: bool,
    pub multisampled: bool,
    pub shadow: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct HandleType {
    pub texture: TextureType,
    pub is_image: bool,
}

impl HandleType {
    /// The type that the shader's text gives it.
    pub fn declared(self) -> Type {
        if self.is_image { Type::Image(self.texture) } else { Type::Sampler(self.texture) }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dimension {
    One,
    Two,
    Three,
    Cube,
    Rectangle,
    Buffer,
    /// A 2D image of one level, whose texels may be YUV (OES_EGL_image_external).
    External,
}

impl Dimension {
    /// The components of a sampling coordinate, without the array layer.
    pub fn coordinates(self) -> u8 {
        match self {
            Self::One | Self::Buffer => 1,
            Self::Two | Self::Rectangle | Self::External => 2,
            Self::Three | Self::Cube => 3,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SubroutineType {
    pub name: String,
    pub signature: Signature,
}

/// A struct, or the members of an interface block.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct StructType {
    /// Empty for an anonymous struct.
    pub name: String,
    pub fields: Vec<Field>,
}

/// Only the name and the type take part in equality.
#[derive(Debug, Clone)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    /// In a struct, only the precision. In a block, the member's own qualifiers together with the
    /// block's interpolation, auxiliary, invariance, memory, matrix order, `align`, `stream` and
    /// `xfb_buffer`. The block's `location` and `xfb_offset` are not handed down.
    pub qualifiers: Qualifiers,
    /// Set for the members of `gl_in` and `gl_out`.
    pub built_in: Option<BuiltIn>,
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.ty == other.ty
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
        self.ty.hash(state);
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct ArrayType {
    pub element: Type,
    pub size: ArraySize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ArraySize {
    /// At least 1.
    Fixed(u32),
    /// The linker decides: from another shader's declaration, from the stage's vertex count for
    /// per-vertex arrays, or else from [`Usage::max_index`](super::Usage::max_index). Only the
    /// outermost dimension of a global or of a block member can be implicit. Such an array is only
    /// ever indexed, and an expression that names it may say `Implicit` although a later
    /// declaration gave the global its size: take the type from the global.
    Implicit,
    /// The last member of a storage block, sized by the bound buffer.
    Runtime,
}

impl Type {
    pub const BOOL: Self = Self::Scalar(Scalar::Bool);
    pub const INT: Self = Self::Scalar(Scalar::Int);
    pub const UINT: Self = Self::Scalar(Scalar::Uint);
    pub const FLOAT: Self = Self::Scalar(Scalar::Float);
    pub const DOUBLE: Self = Self::Scalar(Scalar::Double);

    /// A vector, or a scalar where `size` is 1.
    pub const fn vector(scalar: Scalar, size: u8) -> Self {
        if size == 1 { Self::Scalar(scalar) } else { Self::Vector(scalar, size) }
    }

    pub const fn matrix(scalar: Scalar, columns: u8, rows: u8) -> Self {
        Self::Matrix { scalar, columns, rows }
    }

    pub fn array(element: Self, size: ArraySize) -> Self {
        Self::Array(Arc::new(ArrayType { element, size }))
    }

    /// The component type of a scalar, vector or matrix.
    pub fn scalar(&self) -> Option<Scalar> {
        match *self {
            Self::Scalar(scalar) | Self::Vector(scalar, _) | Self::Matrix { scalar, .. } => Some(scalar),
            Self::Handle(_) => Some(Scalar::Uint64),
            _ => None,
        }
    }

    /// The columns and rows of a scalar, vector or matrix. A vector is one column.
    pub fn shape(&self) -> Option<(u8, u8)> {
        match *self {
            Self::Scalar(_) | Self::Handle(_) => Some((1, 1)),
            Self::Vector(_, size) => Some((1, size)),
            Self::Matrix { columns, rows, .. } => Some((columns, rows)),
            _ => None,
        }
    }

    /// The number of components of a scalar, vector or matrix; 0 for other types.
    pub fn components(&self) -> u8 {
        self.shape().map_or(0, |(columns, rows)| columns * rows)
    }

    /// The same shape with another component type. Other types come back unchanged.
    pub fn with_scalar(&self, scalar: Scalar) -> Self {
        match *self {
            Self::Scalar(_) => Self::Scalar(scalar),
            Self::Vector(_, size) => Self::Vector(scalar, size),
            Self::Matrix { columns, rows, .. } => Self::Matrix { scalar, columns, rows },
            _ => self.clone(),
        }
    }

    pub fn as_array(&self) -> Option<&ArrayType> {
        match self {
            Self::Array(array) => Some(array),
            _ => None,
        }
    }

    pub fn as_struct(&self) -> Option<&StructType> {
        match self {
            Self::Struct(structure) => Some(structure),
            _ => None,
        }
    }

    /// What indexing gives: an array's element, a matrix's column or a vector's component.
    pub fn element(&self) -> Option<Self> {
        match self {
            Self::Array(array) => Some(array.element.clone()),
            Self::Matrix { scalar, rows, .. } => Some(Self::Vector(*scalar, *rows)),
            Self::Vector(scalar, _) => Some(Self::Scalar(*scalar)),
            _ => None,
        }
    }

    /// The type with every array dimension removed.
    pub fn without_arrays(&self) -> &Self {
        let mut ty = self;
        while let Self::Array(array) = ty {
            ty = &array.element;
        }
        ty
    }

    /// Whether it is made of floats that need no more than 16 bits at this precision.
    pub(crate) fn fits_in_half(&self, precision: Option<Precision>) -> bool {
        matches!(precision, Some(Precision::Low | Precision::Medium))
            && self.without_arrays().scalar() == Some(Scalar::Float)
    }

    pub fn is_opaque(&self) -> bool {
        matches!(self, Self::Sampler(_) | Self::Image(_) | Self::AtomicUint | Self::Subroutine(_))
    }

    /// Whether this type, or one inside it, satisfies `test`.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Array(array) => array.element.contains(test),
                Self::Struct(structure) => structure.fields.iter().any(|field| field.ty.contains(test)),
                _ => false,
            }
    }

    /// Compares the precisions of the fields of two equal types, which their equality leaves out.
    pub(crate) fn precisions_agree(&self, other: &Self) -> bool {
        let agree =
            |(a, b): (&Field, &Field)| a.qualifiers.precision == b.qualifiers.precision && a.ty.precisions_agree(&b.ty);
        let structs = self.without_arrays().as_struct().zip(other.without_arrays().as_struct());
        structs.is_none_or(|(a, b)| a.fields.iter().zip(&b.fields).all(agree))
    }
}

/// Writes the type as GLSL spells it.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Void => f.write_str("void"),
            Self::Scalar(scalar) => f.write_str(scalar.name()),
            Self::Vector(scalar, size) => write!(f, "{}vec{size}", scalar.prefix()),
            Self::Matrix { scalar, columns, rows } if columns == rows => write!(f, "{}mat{columns}", scalar.prefix()),
            Self::Matrix { scalar, columns, rows } => write!(f, "{}mat{columns}x{rows}", scalar.prefix()),
            Self::Sampler(texture) => texture.write("sampler", f),
            Self::Image(texture) => texture.write("image", f),
            Self::Handle(handle) => handle.declared().fmt(f),
            Self::AtomicUint => f.write_str("atomic_uint"),
            Self::Subroutine(subroutine) => f.write_str(&subroutine.name),
            Self::Struct(structure) if structure.name.is_empty() => f.write_str("struct"),
            Self::Struct(structure) => f.write_str(&structure.name),
            Self::Array(_) => {
                self.without_arrays().fmt(f)?;
                let mut ty = self;
                while let Self::Array(array) = ty {
                    match array.size {
                        ArraySize::Fixed(size) => write!(f, "[{size}]")?,
                        ArraySize::Implicit | ArraySize::Runtime => f.write_str("[]")?,
                    }
                    ty = &array.element;
                }
                Ok(())
            }
        }
    }
}

impl TextureType {
    fn write(self, kind: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dimension = match self.dimension {
            Dimension::One => "1D",
            Dimension::Two => "2D",
            Dimension::Three => "3D",
            Dimension::Cube => "Cube",
            Dimension::Rectangle => "2DRect",
            Dimension::Buffer => "Buffer",
            Dimension::External => "ExternalOES",
        };
        write!(f, "{}{kind}{dimension}", self.texel.prefix())?;
        [(self.multisampled, "MS"), (self.arrayed, "Array"), (self.shadow, "Shadow")]
            .into_iter()
            .filter(|(present, _)| *present)
            .try_for_each(|(_, suffix)| f.write_str(suffix))
    }
}
