//! Emulated doubles in memory whose form is not that of a value. They are read and written one at a time.
//!
//! A row-major matrix is an array of rows, so the index of a column waits until the row is known. And between the
//! tessellation stages, where the shaders work on Vulkan's variables themselves, a vector is an array of `uvec4` with two
//! doubles in each, so that it takes no more locations than GL counts.

use std::sync::Arc;

use spirv::{Op, StorageClass};

use super::Pointer;
use crate::ir::{ArraySize, Scalar, Type};
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::{Index, UVEC2};

/// The type of an input or output variable that holds a `ty`.
pub(super) fn packed(ty: &Type) -> Type {
    let array = |element, length: u8| Type::array(element, ArraySize::Fixed(length.into()));
    match *ty {
        Type::Vector(Scalar::Double, size) => array(Type::Vector(Scalar::Uint, 4), size.div_ceil(2)),
        Type::Matrix { scalar: Scalar::Double, columns, .. } => array(packed(&shape::part(ty, 0)), columns),
        Type::Array(ref array) => Type::array(packed(&array.element), array.size),
        Type::Struct(ref structure) => {
            let mut structure = (**structure).clone();
            structure.fields.iter_mut().for_each(|field| field.ty = packed(&field.ty));
            Type::Struct(Arc::new(structure))
        }
        _ => ty.clone(),
    }
}

fn parts_or_components(ty: &Type) -> u32 {
    if let Type::Vector(_, size) = ty { (*size).into() } else { shape::parts(ty) }
}

impl Generator<'_> {
    pub(super) fn packs_doubles(&self, class: StorageClass) -> bool {
        self.emulates_doubles() && matches!(class, StorageClass::Input | StorageClass::Output)
    }

    /// Extends the chain of a pointer to a vector or a matrix.
    pub(super) fn step_into_doubles(&mut self, pointer: &mut Pointer, index: Index) {
        match pointer.ty {
            Type::Matrix { .. } if pointer.rules.is_some_and(|rules| rules.row_major) => pointer.deferred = Some(index),
            Type::Vector(..) if self.packs_doubles(pointer.class) => {
                let [pair, member] = match index {
                    Index::Constant(index) => [index / 2, index % 2].map(Index::Constant),
                    Index::Dynamic(index) => [Op::ShiftRightLogical, Op::BitwiseAnd].map(|op| {
                        let one = self.uint(1);
                        Index::Dynamic(self.op(op, &Type::UINT, &[index, one]))
                    }),
                };
                pointer.chain.push(self.index_id(pair));
                pointer.deferred = Some(member);
            }
            _ => {
                let indices = [index].into_iter().chain(pointer.deferred.take());
                pointer.chain.extend(indices.map(|index| self.index_id(index)));
            }
        }
    }

    pub(super) fn has_scattered_doubles(&self, pointer: &Pointer) -> bool {
        let is_scattered = |ty: &Type| match ty {
            Type::Matrix { scalar: Scalar::Double, .. } if pointer.rules.is_some() => true,
            _ => self.packs_doubles(pointer.class) && ty.scalar() == Some(Scalar::Double) && ty.components() > 1,
        };
        pointer.deferred.is_some() || self.emulates_doubles() && pointer.ty.contains(&is_scattered)
    }

    /// The two words of a double in a `uvec4`.
    fn word_pointers(&mut self, pointer: &Pointer, member: Index) -> [Pointer; 2] {
        [0, 1].map(|word| {
            let index = self.scale_and_add(member, 2, Index::Constant(word));
            let chain = pointer.chain.iter().copied().chain([self.index_id(index)]).collect();
            Pointer { chain, ty: Type::UINT, deferred: None, ..*pointer }
        })
    }

    pub(super) fn gather_doubles(&mut self, pointer: &Pointer) -> Id {
        if let (&Type::DOUBLE, Some(member)) = (&pointer.ty, pointer.deferred) {
            let words = self.word_pointers(pointer, member).map(|word| self.read(&word));
            return self.compose(&UVEC2, &words);
        }
        let parts = (0..parts_or_components(&pointer.ty)).map(|index| {
            let part = self.part(pointer, index);
            self.read(&part)
        });
        let parts: Ids = parts.collect();
        self.op(Op::CompositeConstruct, &pointer.ty, &parts)
    }

    pub(super) fn scatter_doubles(&mut self, pointer: &Pointer, value: Id) {
        let parts: Vec<_> = match (&pointer.ty, pointer.deferred) {
            (&Type::DOUBLE, Some(member)) => self.word_pointers(pointer, member).into(),
            (ty, _) => (0..parts_or_components(ty)).map(|index| self.part(pointer, index)).collect(),
        };
        for (index, part) in (0..).zip(parts) {
            let part_value = self.extract(&part.ty, value, &[index]);
            self.write(&part, part_value);
        }
    }
}
