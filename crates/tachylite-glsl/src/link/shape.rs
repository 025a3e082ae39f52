//! Taking types apart: their sizes, their leaves as GL names them, and the vectors that they are made of.
//!
//! Counts saturate, so an absurd type fails a limit check and does not overflow.

use std::fmt::Write;

use smallvec::SmallVec;

use crate::ir::{ArraySize, Scalar, Type};

/// The field numbers and array indices that lead from a variable to a part of it.
pub(crate) type Path = SmallVec<[u32; 4]>;

/// An array's element count. One element stands for an array that is sized at run time.
pub(crate) fn length(size: ArraySize) -> u32 {
    match size {
        ArraySize::Fixed(length) => length,
        ArraySize::Implicit | ArraySize::Runtime => 1,
    }
}

/// The lengths of a type's array dimensions, outermost first.
pub(crate) fn dimensions(ty: &Type) -> impl Iterator<Item = u32> {
    std::iter::successors(ty.as_array(), |array| array.element.as_array()).map(|array| length(array.size))
}

/// The product of all array dimensions.
pub(crate) fn elements(ty: &Type) -> u32 {
    dimensions(ty).fold(1, u32::saturating_mul)
}

/// `element` within the array dimensions of `like`.
pub(crate) fn wrap_in_arrays(element: Type, like: &Type) -> Type {
    match like.as_array() {
        Some(array) => Type::array(wrap_in_arrays(element, &array.element), array.size),
        None => element,
    }
}

/// The type of field or element `index`.
pub(crate) fn part(ty: &Type, index: u32) -> Type {
    match ty {
        Type::Struct(structure) => structure.fields[index as usize].ty.clone(),
        _ => ty.element().unwrap_or(Type::Void),
    }
}

/// The number of fields, elements or columns; 0 for other types.
pub(crate) fn parts(ty: &Type) -> u32 {
    match ty {
        Type::Struct(structure) => structure.fields.len() as u32,
        Type::Array(array) => length(array.size),
        Type::Matrix { columns, .. } => u32::from(*columns),
        _ => 0,
    }
}

/// Adds up `weight` over everything in `ty` that is neither a struct nor an array.
pub(crate) fn total(ty: &Type, weight: &impl Fn(&Type) -> u32) -> u32 {
    match ty {
        Type::Array(array) => total(&array.element, weight).saturating_mul(length(array.size)),
        Type::Struct(structure) => {
            structure.fields.iter().map(|field| total(&field.ty, weight)).fold(0, u32::saturating_add)
        }
        _ => weight(ty),
    }
}

/// The 32-bit words in one component.
pub(crate) fn scalar_words(scalar: Scalar) -> u32 {
    if scalar.is_64_bit() { 2 } else { 1 }
}

/// The 32-bit words of data, without padding.
pub(crate) fn words(ty: &Type) -> u32 {
    total(ty, &|leaf| u32::from(leaf.components()) * leaf.scalar().map_or(0, scalar_words))
}

/// The locations that a varying takes (GLSL 4.60 section 4.4.1).
pub(crate) fn locations(ty: &Type) -> u32 {
    total(ty, &|leaf| match (leaf.scalar(), leaf.shape()) {
        (Some(scalar), Some((columns, rows))) => {
            u32::from(columns) * (u32::from(rows) * scalar_words(scalar)).div_ceil(4)
        }
        _ => 1,
    })
}

/// The locations that a vertex input takes: one for each column, however wide.
pub(crate) fn attribute_locations(ty: &Type) -> u32 {
    total(ty, &|leaf| leaf.shape().map_or(1, |(columns, _)| u32::from(columns)))
}

pub(crate) fn has_64_bits(ty: &Type) -> bool {
    ty.contains(&|inner| inner.scalar().is_some_and(Scalar::is_64_bit))
}

/// Whether anything in `ty` takes room in a buffer.
pub(crate) fn has_data(ty: &Type) -> bool {
    ty.contains(&|inner| inner.scalar().is_some())
}

/// The opaque members of `ty`, counting each once however many arrays surround it.
pub(crate) fn opaque_members(ty: &Type) -> u32 {
    match ty.without_arrays() {
        Type::Struct(structure) => structure.fields.iter().map(|field| opaque_members(&field.ty)).sum(),
        other => u32::from(other.is_opaque()),
    }
}

/// One entry of a resource list: a basic type, or a one-dimensional array of one (GL 4.6 section 7.3.1.1).
pub(crate) struct Leaf {
    /// Ends in `[0]` for an array.
    pub name: String,
    pub path: Path,
    /// The element type, for an array.
    pub ty: Type,
    pub array: Option<ArraySize>,
}

impl Leaf {
    pub fn array_size(&self) -> Option<u32> {
        self.array.map(length)
    }

    pub fn elements(&self) -> u32 {
        self.array_size().unwrap_or(1)
    }
}

/// The leaves of a variable called `name`, in order.
pub(crate) fn leaves(name: &str, ty: &Type) -> Vec<Leaf> {
    fn collect(name: &mut String, path: &mut Path, ty: &Type, found: &mut Vec<Leaf>) {
        match ty {
            Type::Array(array) if !matches!(array.element, Type::Array(_) | Type::Struct(_)) => found.push(Leaf {
                name: format!("{name}[0]"),
                path: path.clone(),
                ty: array.element.clone(),
                array: Some(array.size),
            }),
            Type::Array(_) | Type::Struct(_) => {
                let stem = name.len();
                for index in 0..parts(ty) {
                    // Writing to a string cannot fail.
                    let _ = match ty.as_struct() {
                        Some(structure) => write!(name, ".{}", structure.fields[index as usize].name),
                        None => write!(name, "[{index}]"),
                    };
                    path.push(index);
                    collect(name, path, &part(ty, index), found);
                    path.pop();
                    name.truncate(stem);
                }
            }
            _ => found.push(Leaf { name: name.clone(), path: path.clone(), ty: ty.clone(), array: None }),
        }
    }
    let mut found = Vec::new();
    collect(&mut name.to_owned(), &mut Path::new(), ty, &mut found);
    found
}

/// Every index into the dimensions of an array, in order, with its subscripts as text.
pub(crate) fn subscripts(dimensions: impl Iterator<Item = u32>) -> Vec<(Path, String)> {
    dimensions.fold(vec![(Path::new(), String::new())], |outer, length| {
        let extend = |(path, text): &(Path, String), index| (joined(path, &[index]), format!("{text}[{index}]"));
        outer.iter().flat_map(|entry| (0..length).map(move |index| extend(entry, index))).collect()
    })
}

pub(crate) fn joined(first: &[u32], second: &[u32]) -> Path {
    first.iter().chain(second).copied().collect()
}

/// A scalar, a vector or one column of a matrix, within a larger value.
#[derive(Clone, Debug)]
pub(crate) struct Vector {
    pub path: Path,
    pub scalar: Scalar,
    pub size: u8,
}

impl Vector {
    pub fn ty(&self) -> Type {
        Type::vector(self.scalar, self.size)
    }

    pub fn words(&self) -> u32 {
        u32::from(self.size) * scalar_words(self.scalar)
    }
}

/// The vectors of a value, in order.
pub(crate) fn vectors(ty: &Type) -> Vec<Vector> {
    fn collect(path: &mut Path, ty: &Type, found: &mut Vec<Vector>) {
        if let (Some(scalar), 0) = (ty.scalar(), parts(ty)) {
            found.push(Vector { path: path.clone(), scalar, size: ty.components() });
        }
        for index in 0..parts(ty) {
            path.push(index);
            collect(path, &part(ty, index), found);
            path.pop();
        }
    }
    let mut found = Vec::new();
    collect(&mut Path::new(), ty, &mut found);
    found
}
