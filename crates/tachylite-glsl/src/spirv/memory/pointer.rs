//! Access chains into SPIR-V variables, and the conversions between a value and its form in a buffer.

use spirv::{Op, StorageClass};

use super::Step;
use super::doubles::packed;
use crate::ir::{Scalar, Type};
use crate::link::packing::Rules;
use crate::link::shape;
use crate::spirv::Generator;
use crate::spirv::builder::{Id, Ids};
use crate::spirv::values::Index;

/// A part of a SPIR-V variable.
#[derive(Clone, Debug)]
pub(in crate::spirv) struct Pointer {
    /// The variable, then the indices into it.
    pub chain: Ids,
    pub class: StorageClass,
    pub ty: Type,
    /// Set inside a buffer or the push constants.
    pub rules: Option<Rules>,
    /// Among emulated doubles, an index that goes at the end of the chain.
    pub deferred: Option<Index>,
}

impl Pointer {
    pub fn new(variable: Id, class: StorageClass, ty: Type) -> Self {
        Self { chain: Ids::from_slice(&[variable]), class, ty, rules: None, deferred: None }
    }

    /// Whether its form in memory differs from a value's by more than layout.
    fn needs_conversion(&self) -> bool {
        self.rules.is_some() && self.ty.contains(&|ty| ty.scalar() == Some(Scalar::Bool))
    }
}

impl Generator<'_> {
    /// Declares a variable. A small one that the shader owns starts as zero, which hides a common mistake at no cost.
    pub(in crate::spirv) fn variable(&mut self, class: StorageClass, ty: &Type) -> Pointer {
        const MAX_ZEROED_WORDS: u32 = 128;
        let is_zeroed =
            matches!(class, StorageClass::Function | StorageClass::Private) && shape::words(ty) <= MAX_ZEROED_WORDS;
        let initializer = is_zeroed.then(|| self.zero(ty));
        let id = if self.packs_doubles(class) { self.ty(&packed(ty)) } else { self.ty(ty) };
        Pointer::new(self.builder.variable(class, id, initializer), class, ty.clone())
    }

    /// Whether its type in memory is an array or a struct with offsets, which a value's is not.
    fn is_laid_out_aggregate(&self, pointer: &Pointer) -> bool {
        let ty = &pointer.ty;
        pointer.rules.is_some() && (ty.scalar().is_none() || self.is_emulated(ty) && ty.components() > 1)
    }

    pub(in crate::spirv) fn step(&mut self, mut pointer: Pointer, step: Step) -> Pointer {
        let (index, part) = match (step, pointer.ty.as_struct()) {
            (Step::Part(Index::Constant(field)), Some(structure)) if pointer.rules.is_some() => {
                let earlier =
                    structure.fields[..field as usize].iter().filter(|field| shape::has_data(&field.ty)).count();
                pointer.rules = pointer.rules.map(|rules| rules.within(&structure.fields[field as usize]));
                (Index::Constant(earlier as u32), field)
            }
            (Step::Part(index @ Index::Constant(part)), _) => (index, part),
            (Step::Part(index) | Step::Component(index), _) => (index, 0),
        };
        if self.is_emulated(&pointer.ty) {
            self.step_into_doubles(&mut pointer, index);
        } else {
            pointer.chain.push(self.index_id(index));
        }
        Pointer { ty: shape::part(&pointer.ty, part), ..pointer }
    }

    pub(in crate::spirv) fn part(&mut self, pointer: &Pointer, index: u32) -> Pointer {
        self.step(pointer.clone(), Step::Part(Index::Constant(index)))
    }

    pub(in crate::spirv) fn pointer_id(&mut self, pointer: &Pointer) -> Id {
        if let [variable] = *pointer.chain {
            return variable;
        }
        let pointee = self.stored_type(&pointer.ty, pointer.rules);
        let ty = self.builder.pointer_type(pointer.class, pointee);
        self.builder.op(Op::AccessChain, ty, &pointer.chain)
    }

    pub(in crate::spirv) fn read(&mut self, pointer: &Pointer) -> Id {
        let ty = &pointer.ty;
        if self.has_scattered_doubles(pointer) {
            return self.gather_doubles(pointer);
        }
        if self.is_laid_out_aggregate(pointer) && pointer.needs_conversion() {
            return self.build(ty, |this, _, index| {
                let part = this.part(pointer, index);
                this.read(&part)
            });
        }
        let (stored_type, id) = (self.stored_type(ty, pointer.rules), self.pointer_id(pointer));
        let stored = self.builder.op(Op::Load, stored_type, &[id]);
        if self.is_laid_out_aggregate(pointer) {
            self.op(Op::CopyLogical, ty, &[stored])
        } else if pointer.needs_conversion() {
            self.convert(stored, &ty.with_scalar(Scalar::Uint), ty)
        } else {
            stored
        }
    }

    pub(in crate::spirv) fn write(&mut self, pointer: &Pointer, value: Id) {
        let ty = &pointer.ty;
        if self.has_scattered_doubles(pointer) {
            return self.scatter_doubles(pointer, value);
        }
        let stored = match (self.is_laid_out_aggregate(pointer), pointer.needs_conversion()) {
            (true, true) => {
                return (0..shape::parts(ty)).for_each(|index| {
                    let part = self.part(pointer, index);
                    let part_value = self.extract(&part.ty, value, &[index]);
                    self.write(&part, part_value);
                });
            }
            (true, false) => {
                let stored_type = self.stored_type(ty, pointer.rules);
                self.builder.op(Op::CopyLogical, stored_type, &[value])
            }
            (false, true) => self.convert(value, ty, &ty.with_scalar(Scalar::Uint)),
            (false, false) => value,
        };
        let id = self.pointer_id(pointer);
        self.builder.emit(Op::Store, &[id, stored]);
    }
}
