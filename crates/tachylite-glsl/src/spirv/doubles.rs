//! Doubles on a device without `shaderFloat64`.
//!
//! A `double` is then a `uvec2` of its bits, a vector is an array of those, and a matrix is an array of columns. So
//! constructing, taking apart and copying work as for any other value. Every operation is a call into a library that is
//! written in GLSL (`shaders/doubles`), checked once by our own front end, and generated on demand like the shader's
//! own functions. The library names each function after the [`BinaryOp`] or [`Intrinsic`] that it stands for.
//!
//! In memory the same arrays get GL's strides. `memory/doubles.rs` deals with the two cases where that is not enough.

use std::sync::LazyLock;

use smallvec::SmallVec;
use spirv::{GLOp, Op};

use super::Generator;
use super::builder::{Id, Ids};
use super::values::UVEC2;
use crate::assemble::TargetFeatures;
use crate::ir::{BinaryOp, FunctionId, Intrinsic, Scalar, Type};
use crate::{Options, Shader, Stage, compile};

pub(super) static LIBRARY: LazyLock<Shader> = LazyLock::new(|| {
    let sources: [&[u8]; 7] = [
        b"#version 460 core
          #extension GL_KHR_shader_subgroup_ballot : require
          #extension GL_KHR_shader_subgroup_shuffle : require\n",
        include_bytes!("../../shaders/doubles/integers.glsl"),
        include_bytes!("../../shaders/doubles/arithmetic.glsl"),
        include_bytes!("../../shaders/doubles/functions.glsl"),
        include_bytes!("../../shaders/doubles/subgroups.glsl"),
        // Advanced blending and the stand-ins for the rasterizer are called in the same way.
        include_bytes!("../../shaders/blend.glsl"),
        include_bytes!("../../shaders/raster.glsl"),
    ];
    compile(Stage::Compute, &sources, &Options::default()).unwrap_or_else(|log| panic!("the library of doubles: {log}"))
});

/// A value with its type.
pub(super) type Operand<'t> = (&'t Type, Id);

fn find(name: &str, operands: &[Operand]) -> Option<FunctionId> {
    let position = LIBRARY.functions.iter().position(|function| {
        let parameters = function.signature.parameters.iter().map(|parameter| &parameter.ty);
        function.name == name && parameters.eq(operands.iter().map(|(ty, _)| *ty))
    });
    position.map(|index| FunctionId(index as u32))
}

impl Generator<'_> {
    pub(super) fn emulates_doubles(&self) -> bool {
        self.assembly.target.features.contains(TargetFeatures::DOUBLES_BY_INTEGERS)
    }

    /// Whether it is a scalar, vector or matrix of doubles that the device lacks.
    pub(super) fn is_emulated(&self, ty: &Type) -> bool {
        ty.scalar() == Some(Scalar::Double) && self.emulates_doubles()
    }

    /// The `uvec2` with the bits of a 64-bit scalar.
    pub(super) fn split_words(&mut self, scalar: Scalar, value: Id) -> Id {
        match scalar {
            Scalar::Double if self.emulates_doubles() => value,
            Scalar::Double => self.extended(GLOp::UnpackDouble2x32, &UVEC2, &[value]),
            _ => self.op(Op::Bitcast, &UVEC2, &[value]),
        }
    }

    pub(super) fn join_words(&mut self, scalar: Scalar, words: Id) -> Id {
        match scalar {
            Scalar::Double if self.emulates_doubles() => words,
            Scalar::Double => self.extended(GLOp::PackDouble2x32, &Type::DOUBLE, &[words]),
            _ => self.op(Op::Bitcast, &Type::Scalar(scalar), &[words]),
        }
    }

    /// Calls the overload for these operands, or else the one for scalars on each component.
    pub(super) fn library_call(&mut self, name: &str, result: &Type, operands: &[Operand]) -> Id {
        if let Some(function) = find(name, operands) {
            return self.call_library(function, &operands.iter().map(|(_, value)| *value).collect::<Ids>());
        }
        assert!(result.components() > 1, "the library of doubles lacks `{name}`");
        self.per_component(result, operands, |this, result, scalars| this.library_call(name, result, scalars))
    }

    /// Builds a `result` from `compute` on each component of `operands`, which have its shape.
    pub(super) fn per_component(
        &mut self,
        result: &Type,
        operands: &[Operand],
        mut compute: impl FnMut(&mut Self, &Type, &[Operand]) -> Id,
    ) -> Id {
        let scalar = |ty: &Type| ty.scalar().map_or(Type::Void, Type::Scalar);
        let parts: Vec<_> = operands.iter().map(|(ty, value)| (scalar(ty), self.components(ty, *value))).collect();
        let components = (0..usize::from(result.components())).map(|index| {
            let scalars: SmallVec<[Operand; 4]> = parts.iter().map(|(ty, values)| (ty, values[index])).collect();
            compute(self, &scalar(result), &scalars)
        });
        let components: Ids = components.collect();
        self.compose(result, &components)
    }

    /// Any operator but those that compare whole values.
    pub(super) fn emulated_binary(&mut self, op: BinaryOp, result: &Type, [left, right]: [Operand; 2]) -> Id {
        if op != BinaryOp::MatrixMultiply {
            return self.library_call(&format!("{op:?}"), result, &[left, right]);
        }
        let rows = match left.0 {
            Type::Matrix { .. } => self.transposed(left),
            _ => self.components(left.0, left.1),
        };
        let columns = self.components(right.0, right.1);
        let inner = right.0.shape().map_or(1, |(_, rows)| rows);
        let vector = &Type::Vector(Scalar::Double, inner);
        let [rows, columns] = [rows, columns]
            .map(|all| all.chunks(inner.into()).map(|components| self.compose(vector, components)).collect::<Ids>());
        let pairs = columns.iter().flat_map(|column| rows.iter().map(|row| [(vector, *row), (vector, *column)]));
        let products: Ids = pairs.map(|pair| self.library_call("Dot", &Type::DOUBLE, &pair)).collect();
        self.compose(result, &products)
    }

    /// The components of a matrix, row by row.
    fn transposed(&mut self, (ty, matrix): Operand) -> Ids {
        let (components, rows) = (self.components(ty, matrix), ty.shape().map_or(1, |(_, rows)| usize::from(rows)));
        (0..rows).flat_map(|row| components[row..].iter().step_by(rows).copied()).collect()
    }

    /// Any function with one result.
    pub(super) fn emulated_intrinsic(&mut self, function: Intrinsic, result: &Type, operands: &[Operand]) -> Id {
        match function {
            Intrinsic::PackDouble2x32 | Intrinsic::UnpackDouble2x32 => operands[0].1,
            Intrinsic::BitCast => {
                self.per_component(result, operands, |this, ty, scalars| this.op(Op::Bitcast, ty, &[scalars[0].1]))
            }
            Intrinsic::MixSelect => self.per_component(result, operands, |this, ty, scalars| {
                this.op(Op::Select, ty, &[scalars[2].1, scalars[1].1, scalars[0].1])
            }),
            Intrinsic::Transpose => {
                let components = self.transposed(operands[0]);
                self.compose(result, &components)
            }
            Intrinsic::OuterProduct => self.build(result, |this, column, index| {
                let factor = this.extract(&Type::DOUBLE, operands[1].1, &[index]);
                let factor = this.splat(column, factor);
                this.library_call("Multiply", column, &[operands[0], (column, factor)])
            }),
            _ => self.library_call(&format!("{function:?}"), result, operands),
        }
    }

    /// What `modf` or `frexp` returns, and what it stores.
    pub(super) fn emulated_pair(&mut self, function: Intrinsic, types: [&Type; 2], value: Id) -> [Id; 2] {
        let names = if function == Intrinsic::Modf { ["Fraction", "Trunc"] } else { ["Significand", "Exponent"] };
        [0, 1].map(|index| self.library_call(names[index], types[index], &[(types[0], value)]))
    }

    /// Either side has doubles, and the other does not.
    pub(super) fn emulated_conversion(&mut self, source: Operand, to: &Type) -> Id {
        self.per_component(to, &[source], |this, to, scalars| {
            let (from, value) = scalars[0];
            match (from.scalar(), to.scalar()) {
                (Some(Scalar::Bool), _) => {
                    let operands = [value, this.filled(to, 1.0), this.filled(to, 0.0)];
                    this.op(Op::Select, to, &operands)
                }
                (_, Some(Scalar::Bool)) => {
                    let zero = this.zero(from);
                    this.library_call("NotEqual", to, &[(from, value), (from, zero)])
                }
                (_, Some(Scalar::Float)) => this.library_call("ToFloat", to, scalars),
                (_, Some(target @ (Scalar::Int64 | Scalar::Uint64))) => {
                    let words = this.library_call("ToInteger", &UVEC2, scalars);
                    this.join_words(target, words)
                }
                (Some(source @ (Scalar::Int64 | Scalar::Uint64)), _) => {
                    let words = this.split_words(source, value);
                    this.library_call(&format!("From{source:?}"), to, &[(&UVEC2, words)])
                }
                (Some(Scalar::Double), _) => {
                    let words = this.library_call("ToInteger", &UVEC2, scalars);
                    let low = this.extract(&Type::UINT, words, &[0]);
                    this.convert(low, &Type::UINT, to)
                }
                (source, _) => this.library_call(&format!("From{:?}", source.unwrap_or(Scalar::Float)), to, scalars),
            }
        })
    }
}

#[test]
fn the_library_is_generated_within_any_stack() {
    assert!(LIBRARY.depth <= crate::stack::SHALLOW_DEPTH);
}
