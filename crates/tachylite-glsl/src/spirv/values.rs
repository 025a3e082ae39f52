//! Small steps on values that the rest of the generator is built from.

use spirv::{Decoration, GLOp, Op, SelectionControl, StorageClass};

use super::Generator;
use super::builder::{Id, Ids};
use crate::ir::{Scalar, Type};
use crate::link::shape;

pub(super) const VEC2: Type = Type::Vector(Scalar::Float, 2);
pub(super) const UVEC2: Type = Type::Vector(Scalar::Uint, 2);
pub(super) const VEC4: Type = Type::Vector(Scalar::Float, 4);

/// An index or a handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Index {
    Constant(u32),
    /// A `uint`, or an `int` that is known not to be negative.
    Dynamic(Id),
}

impl Generator<'_> {
    pub(super) fn op(&mut self, op: Op, ty: &Type, operands: &[u32]) -> Id {
        let ty = self.ty(ty);
        let id = self.builder.op(op, ty, operands);
        if self.is_precise && is_float_arithmetic(op) {
            self.builder.decorate(id, Decoration::NoContraction, &[]);
        }
        id
    }

    pub(super) fn extended(&mut self, op: GLOp, ty: &Type, operands: &[Id]) -> Id {
        let ty = self.ty(ty);
        let id = self.builder.extended(op, ty, operands);
        if self.is_precise && matches!(op, GLOp::Fma | GLOp::FMix | GLOp::Cross) {
            self.builder.decorate(id, Decoration::NoContraction, &[]);
        }
        id
    }

    /// The part of a value at `path`, whose type is `ty`.
    pub(super) fn extract(&mut self, ty: &Type, value: Id, path: &[u32]) -> Id {
        if path.is_empty() {
            return value;
        }
        let operands: Ids = [value].into_iter().chain(path.iter().copied()).collect();
        self.op(Op::CompositeExtract, ty, &operands)
    }

    /// The components of a scalar, vector or matrix, column by column.
    pub(super) fn components(&mut self, ty: &Type, value: Id) -> Ids {
        match *ty {
            Type::Vector(scalar, size) => {
                (0..size.into()).map(|index| self.extract(&Type::Scalar(scalar), value, &[index])).collect()
            }
            Type::Matrix { scalar, columns, rows } => {
                let paths = (0..columns.into()).flat_map(|column| (0..rows.into()).map(move |row| [column, row]));
                paths.map(|path| self.extract(&Type::Scalar(scalar), value, &path)).collect()
            }
            _ => Ids::from_slice(&[value]),
        }
    }

    /// The inverse of [`Generator::components`].
    pub(super) fn compose(&mut self, ty: &Type, components: &[Id]) -> Id {
        match *ty {
            Type::Vector(..) => self.op(Op::CompositeConstruct, ty, components),
            Type::Matrix { rows, .. } => self.build(ty, |this, column, index| {
                this.compose(column, &components[index as usize * usize::from(rows)..][..rows.into()])
            }),
            _ => components[0],
        }
    }

    /// A struct, array or matrix from its parts. `part` gets each one's type and index.
    pub(super) fn build(&mut self, ty: &Type, mut part: impl FnMut(&mut Self, &Type, u32) -> Id) -> Id {
        let parts: Ids = (0..shape::parts(ty)).map(|index| part(self, &shape::part(ty, index), index)).collect();
        self.op(Op::CompositeConstruct, ty, &parts)
    }

    pub(super) fn splat(&mut self, ty: &Type, scalar: Id) -> Id {
        self.compose(ty, &[scalar; 16][..usize::from(ty.components())])
    }

    pub(super) fn swizzle(&mut self, scalar: Scalar, vector: Id, components: &[u8]) -> Id {
        if let [only] = *components {
            return self.extract(&Type::Scalar(scalar), vector, &[only.into()]);
        }
        let (component, ty) = (Type::Scalar(scalar), Type::Vector(scalar, components.len() as u8));
        if self.is_emulated(&ty) {
            let chosen: Ids =
                components.iter().map(|index| self.extract(&component, vector, &[(*index).into()])).collect();
            return self.compose(&ty, &chosen);
        }
        let operands: Ids =
            [vector, vector].into_iter().chain(components.iter().map(|index| u32::from(*index))).collect();
        self.op(Op::VectorShuffle, &ty, &operands)
    }

    /// The component of a vector of type `ty` at an index that is in range.
    pub(super) fn dynamic_component(&mut self, ty: &Type, vector: Id, index: Id) -> Id {
        let scalar = &shape::part(ty, 0);
        if !self.is_emulated(ty) {
            return self.op(Op::VectorExtractDynamic, scalar, &[vector, index]);
        }
        let components = self.components(ty, vector);
        (1..).zip(&components[1..]).fold(components[0], |others, (position, component)| {
            let position = self.uint(position);
            let is_chosen = self.op(Op::IEqual, &Type::BOOL, &[index, position]);
            self.op(Op::Select, scalar, &[is_chosen, *component, others])
        })
    }

    pub(super) fn saturate(&mut self, ty: &Type, value: Id) -> Id {
        let (zero, one) = (self.filled(ty, 0.0), self.filled(ty, 1.0));
        self.extended(GLOp::FClamp, ty, &[value, zero, one])
    }

    /// Converts the components of a scalar, vector or matrix (GLSL 4.60 section 5.4.1).
    pub(super) fn convert(&mut self, value: Id, from: &Type, to: &Type) -> Id {
        let (Some(source), Some(target)) = (from.scalar(), to.scalar()) else { return value };
        if source == target {
            return value;
        }
        if self.is_emulated(from) || self.is_emulated(to) {
            return self.emulated_conversion((from, value), to);
        }
        if let Type::Matrix { .. } = to {
            return self.build(to, |this, column, index| {
                let source_column = column.with_scalar(source);
                let part = this.extract(&source_column, value, &[index]);
                this.convert(part, &source_column, column)
            });
        }
        let op = match (source, target) {
            (Scalar::Bool, _) => {
                let operands = [value, self.filled(to, 1.0), self.filled(to, 0.0)];
                return self.op(Op::Select, to, &operands);
            }
            (_, Scalar::Bool) => {
                let operands = [value, self.filled(from, 0.0)];
                return self.op(if source.is_floating() { Op::FUnordNotEqual } else { Op::INotEqual }, to, &operands);
            }
            _ if source.is_integer() && target.is_integer() => match (source.is_64_bit(), target.is_64_bit()) {
                (true, true) | (false, false) => Op::Bitcast,
                (false, true) if source == Scalar::Uint => {
                    let unsigned = &to.with_scalar(Scalar::Uint64);
                    let extended = self.op(Op::UConvert, unsigned, &[value]);
                    return self.convert(extended, unsigned, to);
                }
                _ => Op::SConvert,
            },
            (Scalar::Int | Scalar::Int64, _) => Op::ConvertSToF,
            (Scalar::Uint | Scalar::Uint64, _) => Op::ConvertUToF,
            (_, Scalar::Int | Scalar::Int64) => Op::ConvertFToS,
            (_, Scalar::Uint | Scalar::Uint64) => Op::ConvertFToU,
            _ => Op::FConvert,
        };
        self.op(op, to, &[value])
    }

    pub(super) fn index_id(&mut self, index: Index) -> Id {
        match index {
            Index::Constant(value) => self.uint(value),
            Index::Dynamic(id) => id,
        }
    }

    /// `index * scale + offset`, folded where it can be.
    pub(super) fn scale_and_add(&mut self, index: Index, scale: u32, offset: Index) -> Index {
        let scaled = match index {
            Index::Constant(value) => Index::Constant(value * scale),
            Index::Dynamic(_) if scale == 1 => index,
            Index::Dynamic(id) => {
                let scale = self.uint(scale);
                Index::Dynamic(self.op(Op::IMul, &Type::UINT, &[id, scale]))
            }
        };
        match (scaled, offset) {
            (Index::Constant(a), Index::Constant(b)) => Index::Constant(a.wrapping_add(b)),
            (Index::Constant(0), other) | (other, Index::Constant(0)) => other,
            _ => {
                let operands = [self.index_id(scaled), self.index_id(offset)];
                Index::Dynamic(self.op(Op::IAdd, &Type::UINT, &operands))
            }
        }
    }

    pub(super) fn temporary(&mut self, ty: &Type) -> Id {
        let ty = self.ty(ty);
        self.builder.variable(StorageClass::Function, ty, None)
    }

    /// Runs `arm` for the true case and for the false one, in an `if` and its `else`.
    pub(super) fn branch_on(&mut self, condition: Id, mut arm: impl FnMut(&mut Self, bool)) {
        let [accept, reject, merge] = [(); 3].map(|()| self.builder.id());
        self.builder.emit(Op::SelectionMerge, &[merge, SelectionControl::NONE.bits()]);
        self.builder.terminate(Op::BranchConditional, &[condition, accept, reject]);
        for (label, taken) in [(accept, true), (reject, false)] {
            self.builder.begin_block(label);
            arm(self, taken);
            self.builder.branch(merge);
        }
        self.builder.begin_block(merge);
    }

    /// Carries a value out of control flow: `flow` passes each possible result to the function that it is given.
    pub(super) fn joined(&mut self, ty: &Type, flow: impl FnOnce(&mut Self, &dyn Fn(&mut Self, Id))) -> Id {
        if *ty == Type::Void {
            flow(self, &|_, _| {});
            return 0;
        }
        let result = self.temporary(ty);
        flow(self, &|this, value| this.builder.emit(Op::Store, &[result, value]));
        self.op(Op::Load, ty, &[result])
    }

    /// Runs `case` for the one of `cases` that `selector` names, or else for the last. This stands in for the dynamic
    /// choices that SPIR-V lacks. With no cases, the result is zero.
    pub(super) fn dispatch(
        &mut self,
        selector: Index,
        cases: &[u32],
        ty: &Type,
        mut case: impl FnMut(&mut Self, u32) -> Id,
    ) -> Id {
        let selector = match (selector, cases) {
            (_, []) => return if *ty == Type::Void { 0 } else { self.zero(ty) },
            (Index::Constant(value), _) if cases.contains(&value) => return case(self, value),
            (Index::Constant(_), [.., last]) | (_, [last]) => return case(self, *last),
            (Index::Dynamic(id), _) => id,
        };
        self.joined(ty, |this, yield_value| {
            let merge = this.builder.id();
            let labels: Ids = cases.iter().map(|_| this.builder.id()).collect();
            let mut operands = vec![selector, labels[labels.len() - 1]];
            operands
                .extend(cases.iter().zip(&labels).take(cases.len() - 1).flat_map(|(value, label)| [*value, *label]));
            this.builder.emit(Op::SelectionMerge, &[merge, SelectionControl::NONE.bits()]);
            this.builder.terminate(Op::Switch, &operands);
            for (value, label) in cases.iter().zip(labels) {
                this.builder.begin_block(label);
                let result = case(this, *value);
                yield_value(this, result);
                this.builder.branch(merge);
            }
            this.builder.begin_block(merge);
        })
    }
}

fn is_float_arithmetic(op: Op) -> bool {
    use Op::*;
    matches!(
        op,
        FAdd | FSub | FMul | FDiv | FMod | FNegate | Dot | MatrixTimesVector | VectorTimesMatrix | MatrixTimesMatrix
    )
}
