//! GLSL's types and constants as SPIR-V's.
//!
//! As a value, anything opaque is a `uint` handle. In a buffer, it takes no room, and a Boolean is a `uint`.

use rustc_hash::FxHashMap;
use spirv::{Capability, Decoration, Op};

use super::Generator;
use super::builder::{Id, Ids};
use crate::ir::{ArraySize, Constant, Scalar, StructType, Type, Value};
use crate::link::packing::Rules;
use crate::link::shape;

#[derive(Default)]
pub(super) struct TypeCache {
    /// By scalar and size; 0 until declared.
    vectors: [[Id; 4]; 7],
    aggregates: FxHashMap<(Type, Option<Rules>), Id>,
}

fn words(bits: u64) -> [u32; 2] {
    [bits as u32, (bits >> 32) as u32]
}

impl Generator<'_> {
    pub(super) fn vector_type(&mut self, scalar: Scalar, size: u8) -> Id {
        let known = self.types.vectors[scalar as usize][usize::from(size) - 1];
        if known != 0 {
            return known;
        }
        let id = match scalar {
            Scalar::Double if self.emulates_doubles() => {
                let words = self.vector_type(Scalar::Uint, 2);
                if size > 1 { self.array_type(words, size.into()) } else { words }
            }
            _ if size > 1 => {
                let component = self.vector_type(scalar, 1);
                self.builder.ty(Op::TypeVector, &[component, size.into()])
            }
            Scalar::Bool => self.builder.ty(Op::TypeBool, &[]),
            Scalar::Int => self.builder.ty(Op::TypeInt, &[32, 1]),
            Scalar::Uint => self.builder.ty(Op::TypeInt, &[32, 0]),
            Scalar::Int64 | Scalar::Uint64 => {
                self.builder.require(Capability::Int64);
                self.builder.ty(Op::TypeInt, &[64, scalar.is_signed_integer().into()])
            }
            Scalar::Float => self.builder.ty(Op::TypeFloat, &[32]),
            Scalar::Double => {
                self.builder.require(Capability::Float64);
                self.builder.ty(Op::TypeFloat, &[64])
            }
        };
        self.types.vectors[scalar as usize][usize::from(size) - 1] = id;
        id
    }

    /// The type of a value.
    pub(super) fn ty(&mut self, ty: &Type) -> Id {
        self.stored_type(ty, None)
    }

    /// The type of a value, or with `rules` the type that holds one in a buffer.
    pub(super) fn stored_type(&mut self, ty: &Type, rules: Option<Rules>) -> Id {
        match *ty {
            Type::Void => self.builder.ty(Op::TypeVoid, &[]),
            Type::Scalar(Scalar::Bool) | Type::Vector(Scalar::Bool, _) if rules.is_some() => {
                self.vector_type(Scalar::Uint, ty.components())
            }
            Type::Vector(..) | Type::Matrix { .. } if rules.is_some() && self.is_emulated(ty) => {
                self.aggregate_type(ty, rules)
            }
            Type::Scalar(scalar) | Type::Vector(scalar, _) => self.vector_type(scalar, ty.components()),
            Type::Matrix { scalar, columns, rows } => {
                let column = self.vector_type(scalar, rows);
                if self.is_emulated(ty) {
                    return self.array_type(column, columns.into());
                }
                self.builder.ty(Op::TypeMatrix, &[column, columns.into()])
            }
            Type::Array(_) | Type::Struct(_) => self.aggregate_type(ty, rules),
            Type::Handle(_) => self.vector_type(Scalar::Uint64, 1),
            Type::Sampler(_) | Type::Image(_) | Type::AtomicUint | Type::Subroutine(_) => {
                self.vector_type(Scalar::Uint, 1)
            }
        }
    }

    fn aggregate_type(&mut self, ty: &Type, rules: Option<Rules>) -> Id {
        let key = (ty.clone(), rules);
        self.types.aggregates.get(&key).copied().unwrap_or_else(|| {
            let id = self.new_aggregate_type(ty, rules);
            self.types.aggregates.insert(key, id);
            id
        })
    }

    fn new_aggregate_type(&mut self, ty: &Type, rules: Option<Rules>) -> Id {
        match (ty, rules) {
            (&Type::Vector(scalar, size), Some(rules)) => {
                self.laid_out_array(&Type::Scalar(scalar), ArraySize::Fixed(size.into()), 8, rules)
            }
            (&Type::Matrix { scalar, columns, rows }, Some(rules)) => {
                let (count, size) = if rules.row_major { (rows, columns) } else { (columns, rows) };
                let stride = rules.matrix_stride(ty).unwrap_or(0);
                self.laid_out_array(&Type::Vector(scalar, size), ArraySize::Fixed(count.into()), stride, rules)
            }
            (Type::Struct(structure), Some(rules)) => self.laid_out_struct(structure, rules),
            (Type::Array(array), Some(rules)) => {
                self.laid_out_array(&array.element, array.size, rules.array_stride(&array.element), rules)
            }
            (Type::Array(array), None) => {
                let element = self.ty(&array.element);
                self.array_type(element, shape::length(array.size))
            }
            _ => {
                let fields: Ids = (0..shape::parts(ty)).map(|index| self.ty(&shape::part(ty, index))).collect();
                self.builder.ty(Op::TypeStruct, &fields)
            }
        }
    }

    fn laid_out_array(&mut self, element: &Type, size: ArraySize, stride: u32, rules: Rules) -> Id {
        let element = self.stored_type(element, Some(rules));
        let id = match size {
            ArraySize::Runtime => self.builder.unique_type(Op::TypeRuntimeArray, &[element]),
            size => {
                let length = self.uint(shape::length(size));
                self.builder.unique_type(Op::TypeArray, &[element, length])
            }
        };
        self.builder.decorate(id, Decoration::ArrayStride, &[stride]);
        id
    }

    pub(super) fn array_type(&mut self, element: Id, length: u32) -> Id {
        let length = self.uint(length);
        self.builder.ty(Op::TypeArray, &[element, length])
    }

    pub(super) fn laid_out_struct(&mut self, structure: &StructType, rules: Rules) -> Id {
        let fields =
            structure.fields.iter().zip(rules.fields(structure).0).filter(|(field, _)| shape::has_data(&field.ty));
        let members: Vec<_> = fields.map(|(field, offset)| (field.ty.clone(), rules.within(field), offset)).collect();
        self.struct_with_offsets(&members)
    }

    /// A new struct type whose members have the given layout rules and offsets.
    pub(super) fn struct_with_offsets(&mut self, members: &[(Type, Rules, u32)]) -> Id {
        let types: Ids = members.iter().map(|(ty, rules, _)| self.stored_type(ty, Some(*rules))).collect();
        let id = self.builder.unique_type(Op::TypeStruct, &types);
        for (member, (ty, rules, offset)) in (0..).zip(members) {
            self.builder.decorate_member(id, member, Decoration::Offset, &[*offset]);
            if let Some(stride) = rules.matrix_stride(ty).filter(|_| !self.is_emulated(ty.without_arrays())) {
                let order = if rules.row_major { Decoration::RowMajor } else { Decoration::ColMajor };
                self.builder.decorate_member(id, member, order, &[]);
                self.builder.decorate_member(id, member, Decoration::MatrixStride, &[stride]);
            }
        }
        id
    }

    pub(super) fn scalar_constant(&mut self, value: Value) -> Id {
        let ty = self.vector_type(value.scalar(), 1);
        match value {
            Value::Bool(true) => self.builder.constant(Op::ConstantTrue, ty, &[]),
            Value::Bool(false) => self.builder.constant(Op::ConstantFalse, ty, &[]),
            Value::Int(value) => self.builder.constant(Op::Constant, ty, &[value.cast_unsigned()]),
            Value::Uint(value) => self.builder.constant(Op::Constant, ty, &[value]),
            Value::Float(value) => self.builder.constant(Op::Constant, ty, &[value.to_bits()]),
            Value::Double(value) if self.emulates_doubles() => {
                let words = words(value.to_bits()).map(|word| self.uint(word));
                self.builder.constant(Op::ConstantComposite, ty, &words)
            }
            Value::Double(value) => self.builder.constant(Op::Constant, ty, &words(value.to_bits())),
            Value::Int64(value) => self.builder.constant(Op::Constant, ty, &words(value.cast_unsigned())),
            Value::Uint64(value) => self.builder.constant(Op::Constant, ty, &words(value)),
        }
    }

    pub(super) fn uint(&mut self, value: u32) -> Id {
        self.scalar_constant(Value::Uint(value))
    }

    pub(super) fn float(&mut self, value: f32) -> Id {
        self.scalar_constant(Value::Float(value))
    }

    pub(super) fn zero(&mut self, ty: &Type) -> Id {
        if ty.scalar().is_some() {
            return self.filled(ty, 0.0);
        }
        let ty = self.ty(ty);
        self.builder.constant(Op::ConstantNull, ty, &[])
    }

    /// A scalar, vector or matrix constant with `value` in every component.
    pub(super) fn filled(&mut self, ty: &Type, value: f32) -> Id {
        let value = Value::Float(value).convert(ty.scalar().unwrap_or(Scalar::Float));
        self.numeric_constant(ty, &[value; 16][..usize::from(ty.components())])
    }

    pub(super) fn numeric_constant(&mut self, ty: &Type, components: &[Value]) -> Id {
        let parts: Ids = match *ty {
            Type::Matrix { scalar, rows, .. } => {
                let columns = components.chunks(rows.into());
                columns.map(|column| self.numeric_constant(&Type::Vector(scalar, rows), column)).collect()
            }
            Type::Vector(..) => components.iter().map(|value| self.scalar_constant(*value)).collect(),
            _ => return self.scalar_constant(components[0]),
        };
        let ty = self.ty(ty);
        self.builder.constant(Op::ConstantComposite, ty, &parts)
    }

    pub(super) fn constant(&mut self, ty: &Type, constant: &Constant) -> Id {
        match constant {
            Constant::Components(components) => self.numeric_constant(ty, components),
            Constant::Aggregate(parts) => {
                let parts: Ids =
                    (0..).zip(parts.iter()).map(|(index, part)| self.constant(&shape::part(ty, index), part)).collect();
                let ty = self.ty(ty);
                self.builder.constant(Op::ConstantComposite, ty, &parts)
            }
        }
    }
}
