//! Where values lie in buffers: the std140 and std430 rules of GL 4.6 section 7.6.2.2.

use smallvec::SmallVec;

use super::shape;
use crate::ir::{ArraySize, Field, Layout, MatrixOrder, Packing, Scalar, Strides, StructType, Type};
use crate::reflect::MemberLayout;

/// The rules that apply at one place in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rules {
    /// Arrays and structs are aligned to 16 bytes.
    pub std140: bool,
    pub row_major: bool,
    strides: Strides,
}

/// In bytes. Sizes saturate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub size: u32,
    pub alignment: u32,
}

impl Extent {
    fn stride(self) -> u32 {
        self.stride_at_least(0)
    }

    /// The stride of a sequence of these, where a SPIR-V module asks for `explicit`.
    fn stride_at_least(self, explicit: u32) -> u32 {
        align(self.size.max(explicit), self.alignment)
    }

    fn repeated(self, count: u32, stride: u32) -> Self {
        Self { size: stride.saturating_mul(count.saturating_sub(1)).saturating_add(self.stride()), ..self }
    }
}

pub(crate) fn align(offset: u32, alignment: u32) -> u32 {
    offset.checked_next_multiple_of(alignment.max(1)).unwrap_or(u32::MAX)
}

impl Rules {
    pub const DEFAULT_BLOCK: Self =
        Self { std140: false, row_major: false, strides: Strides { matrix: 0, arrays: [0; 4] } };

    /// `shared` and `packed` blocks are laid out as `std140` ones.
    pub fn of_block(packing: Option<Packing>) -> Self {
        Self { std140: packing != Some(Packing::Std430), ..Self::DEFAULT_BLOCK }
    }

    pub fn within(self, field: &Field) -> Self {
        let Layout { matrix_order: order, strides, .. } = field.qualifiers.layout;
        Self { row_major: order.map_or(self.row_major, |order| order == MatrixOrder::RowMajor), strides, ..self }
    }

    /// Opaque types take no room.
    pub fn extent(self, ty: &Type) -> Extent {
        match *ty {
            Type::Scalar(scalar) => vector_extent(scalar, 1),
            Type::Handle(_) => vector_extent(Scalar::Uint64, 1),
            Type::Vector(scalar, size) => vector_extent(scalar, size),
            Type::Matrix { scalar, columns, rows } => {
                let count = if self.row_major { rows } else { columns };
                let vector = self.matrix_vector(scalar, columns, rows);
                vector.repeated(count.into(), vector.stride_at_least(self.strides.matrix))
            }
            Type::Array(ref array) => {
                let element = self.rounded(self.extent(&array.element));
                element
                    .repeated(shape::length(array.size), element.stride_at_least(self.explicit_stride(&array.element)))
            }
            Type::Struct(ref structure) => self.fields(structure).1,
            _ => Extent { size: 0, alignment: 1 },
        }
    }

    fn rounded(self, extent: Extent) -> Extent {
        Extent { alignment: extent.alignment.max(if self.std140 { 16 } else { 1 }), ..extent }
    }

    /// One column, or one row.
    fn matrix_vector(self, scalar: Scalar, columns: u8, rows: u8) -> Extent {
        self.rounded(vector_extent(scalar, if self.row_major { columns } else { rows }))
    }

    fn explicit_stride(self, element: &Type) -> u32 {
        self.strides.arrays.get(shape::dimensions(element).count()).copied().unwrap_or(0)
    }

    pub fn array_stride(self, element: &Type) -> u32 {
        self.rounded(self.extent(element)).stride_at_least(self.explicit_stride(element))
    }

    /// `None` unless `ty` is a matrix or an array of them.
    pub fn matrix_stride(self, ty: &Type) -> Option<u32> {
        let Type::Matrix { scalar, columns, rows } = *ty.without_arrays() else { return None };
        Some(self.matrix_vector(scalar, columns, rows).stride_at_least(self.strides.matrix))
    }

    /// The offset of each field, and the extent of them all.
    pub fn fields(self, structure: &StructType) -> (SmallVec<[u32; 8]>, Extent) {
        let mut whole = self.rounded(Extent { size: 0, alignment: 1 });
        let mut offsets = SmallVec::new();
        for field in &structure.fields {
            let extent = self.within(field).extent(&field.ty);
            let layout = &field.qualifiers.layout;
            let offset = align(layout.offset.unwrap_or(whole.size), extent.alignment.max(layout.align.unwrap_or(1)));
            offsets.push(offset);
            whole.size = whole.size.max(offset.saturating_add(extent.size));
            whole.alignment = whole.alignment.max(extent.alignment);
        }
        (offsets, Extent { size: whole.stride(), ..whole })
    }

    /// The bytes in which Vulkan allows nothing else, or `None` if explicit offsets or strides overlap or overflow.
    pub fn footprint(self, ty: &Type) -> Option<u32> {
        let end = match ty {
            Type::Matrix { columns, rows, .. } => {
                self.matrix_stride(ty)?.saturating_mul(if self.row_major { *rows } else { *columns }.into())
            }
            Type::Array(array) => {
                // An array with one element can have any stride without being large. GL reports it as an `int`.
                let stride = Some(self.array_stride(&array.element)).filter(|stride| i32::try_from(*stride).is_ok())?;
                let last = self.footprint(&array.element).filter(|element| *element <= stride)?;
                match array.size {
                    ArraySize::Runtime => u32::MAX,
                    size => stride.saturating_mul(shape::length(size) - 1).saturating_add(last),
                }
            }
            Type::Struct(structure) => {
                let mut fields: Vec<_> = self.fields(structure).0.into_iter().zip(&structure.fields).collect();
                fields.sort_by_key(|(offset, _)| *offset);
                fields.into_iter().try_fold(0, |end, (offset, field)| {
                    (offset >= end).then_some(offset.saturating_add(self.within(field).footprint(&field.ty)?))
                })?
            }
            _ => return Some(self.extent(ty).size),
        };
        Some(align(end, self.extent(ty).alignment))
    }

    /// The layout of the part of `ty` that `path` leads to, when `ty` lies at `offset`.
    pub fn locate(self, ty: &Type, path: &[u32], offset: u32) -> MemberLayout {
        match (ty, path) {
            (Type::Struct(structure), [index, rest @ ..]) => {
                let field = &structure.fields[*index as usize];
                self.within(field).locate(&field.ty, rest, offset + self.fields(structure).0[*index as usize])
            }
            (Type::Array(array), [index, rest @ ..]) => {
                self.locate(&array.element, rest, offset + index * self.array_stride(&array.element))
            }
            _ => {
                let matrix_stride = self.matrix_stride(ty);
                MemberLayout {
                    offset,
                    array_stride: ty.as_array().map_or(0, |array| self.array_stride(&array.element)),
                    matrix_stride: matrix_stride.unwrap_or(0),
                    row_major: self.row_major && matrix_stride.is_some(),
                }
            }
        }
    }
}

fn vector_extent(scalar: Scalar, size: u8) -> Extent {
    let component = 4 * shape::scalar_words(scalar);
    Extent { size: component * u32::from(size), alignment: component * u32::from(size).next_power_of_two() }
}
