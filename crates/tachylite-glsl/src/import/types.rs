//! A module's types and constants in GLSL's spelling.

use std::hash::BuildHasher;

use spirv::{Decoration, Dim, ImageFormat, Op, StorageClass};

use super::module::{Id, Instruction};
use super::{Result, Role, Writer};
use crate::bounds::TYPE_NESTING;
use crate::ir::{Dimension, Scalar, TextureType, Type};

/// A SPIR-V type.
#[derive(Clone)]
pub(super) struct Shape {
    /// The type without its array dimensions.
    pub name: String,
    /// The dimensions, outermost first.
    pub subscripts: String,
    pub kind: Kind,
    /// Sums up the structure and the layout, so that equal types of two modules get equal names.
    fingerprint: u64,
    depth: u32,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// Void, a scalar, a sampler or an image.
    Basic(Type, ImageFormat),
    /// A vector or a matrix, and the type of its parts.
    Numeric(Type, Id),
    Array(Id),
    Struct(Vec<Id>),
    Pointer(Option<StorageClass>, Id),
}

impl Shape {
    pub fn spelling(&self) -> String {
        format!("{}{}", self.name, self.subscripts)
    }

    /// Void for what is not basic or numeric.
    pub fn ty(&self) -> &Type {
        match &self.kind {
            Kind::Basic(ty, _) | Kind::Numeric(ty, _) => ty,
            _ => &Type::Void,
        }
    }
}

const LAYOUT_DECORATIONS: [Decoration; 3] = [Decoration::Offset, Decoration::MatrixStride, Decoration::RowMajor];

impl Writer<'_> {
    pub(super) fn shape(&self, id: Id) -> Result<&Shape> {
        self.state.types.get(&id).ok_or_else(|| format!("%{id} is not a type"))
    }

    pub(super) fn spelling(&self, id: Id) -> Result<String> {
        Ok(self.shape(id)?.spelling())
    }

    /// The type inside all array dimensions.
    pub(super) fn innermost(&self, mut id: Id) -> Result<(Id, &Shape)> {
        while let Kind::Array(element) = self.shape(id)?.kind {
            id = element;
        }
        Ok((id, self.shape(id)?))
    }

    pub(super) fn is_opaque(&self, id: Id) -> bool {
        match self.innermost(id) {
            Ok((_, Shape { kind: Kind::Struct(_), name, .. })) => name.starts_with("Opaque"),
            Ok((_, shape)) => shape.ty().is_opaque(),
            Err(_) => false,
        }
    }

    pub(super) fn is_block(&self, id: Id) -> bool {
        [Decoration::Block, Decoration::BufferBlock]
            .iter()
            .any(|kind| self.module.decoration((id, None), *kind).is_some())
    }

    pub(super) fn declare_type(&mut self, instruction: Instruction) -> Result<()> {
        let (id, word) = (instruction.word(0)?, |index| instruction.word(index));
        let hasher = rustc_hash::FxBuildHasher;
        let plain = |ty: &Type, kind| Shape {
            name: ty.to_string(),
            subscripts: String::new(),
            kind,
            fingerprint: hasher.hash_one(ty),
            depth: 0,
        };
        let basic = |ty: Type| plain(&ty.clone(), Kind::Basic(ty, ImageFormat::Unknown));
        let shape = match instruction.op {
            Op::TypeVoid => basic(Type::Void),
            Op::TypeBool => basic(Type::BOOL),
            Op::TypeInt if word(1)? == 32 => basic(if word(2)? == 0 { Type::UINT } else { Type::INT }),
            Op::TypeInt if word(1)? == 64 => {
                basic(Type::Scalar(if word(2)? == 0 { Scalar::Uint64 } else { Scalar::Int64 }))
            }
            Op::TypeFloat if matches!(word(1)?, 32 | 64) => {
                basic(if word(1)? == 32 { Type::FLOAT } else { Type::DOUBLE })
            }
            Op::TypeVector | Op::TypeMatrix => {
                let ty = match (self.shape(word(1)?)?.ty(), word(2)?) {
                    (&Type::Scalar(scalar), size @ 2..=4) => Type::Vector(scalar, size as u8),
                    (&Type::Vector(scalar, rows), columns @ 2..=4) => Type::matrix(scalar, columns as u8, rows),
                    _ => return Err(format!("%{id} is no vector or matrix of GL's")),
                };
                plain(&ty.clone(), Kind::Numeric(ty, word(1)?))
            }
            Op::TypeImage => {
                let ty = self.image_type(instruction)?;
                plain(&ty.clone(), Kind::Basic(ty, ImageFormat::from_u32(word(7)?).unwrap_or(ImageFormat::Unknown)))
            }
            Op::TypeSampledImage => self.shape(word(1)?)?.clone(),
            Op::TypeArray | Op::TypeRuntimeArray => {
                let element = self.shape(word(1)?)?;
                let length = if instruction.op == Op::TypeArray { self.text(word(2)?)? } else { String::new() };
                let stride = self.module.decoration((id, None), Decoration::ArrayStride);
                Shape {
                    name: element.name.clone(),
                    subscripts: format!("[{length}]{}", element.subscripts),
                    kind: Kind::Array(word(1)?),
                    fingerprint: hasher.hash_one((
                        element.fingerprint,
                        stride,
                        self.integer(word(2).unwrap_or(0)).ok(),
                    )),
                    depth: element.depth + 1,
                }
            }
            Op::TypeStruct => self.struct_type(id, instruction.rest(1))?,
            Op::TypePointer => Shape {
                kind: Kind::Pointer(StorageClass::from_u32(word(1)?), word(2)?),
                ..self.shape(word(2)?)?.clone()
            },
            Op::TypeFunction => return Ok(()),
            op => return Err(format!("this Op{op:?} is not available in GL")),
        };
        if shape.depth > TYPE_NESTING || self.state.types.insert(id, shape).is_some() {
            return Err(format!("type %{id} is nested too deeply, or is defined twice"));
        }
        Ok(())
    }

    fn image_type(&self, instruction: Instruction) -> Result<Type> {
        let word = |index| instruction.word(index);
        let dimension = match Dim::from_u32(word(2)?) {
            Some(Dim::Dim1D) => Dimension::One,
            Some(Dim::Dim2D) => Dimension::Two,
            Some(Dim::Dim3D) => Dimension::Three,
            Some(Dim::DimCube) => Dimension::Cube,
            Some(Dim::DimRect) => Dimension::Rectangle,
            Some(Dim::DimBuffer) => Dimension::Buffer,
            _ => return Err("an image's dimension is not available in GL".into()),
        };
        let texel = self.shape(word(1)?)?.ty().scalar().unwrap_or(Scalar::Float);
        let texture = TextureType {
            texel,
            dimension,
            arrayed: word(4)? != 0,
            multisampled: word(5)? != 0,
            shadow: word(3)? == 1,
        };
        Ok(if word(6)? == 2 { Type::Image(TextureType { shadow: false, ..texture }) } else { Type::Sampler(texture) })
    }

    fn struct_type(&mut self, id: Id, members: &[Id]) -> Result<Shape> {
        let shapes = members.iter().map(|member| self.shape(*member)).collect::<Result<Vec<_>>>()?;
        let layout =
            |member| LAYOUT_DECORATIONS.map(|decoration| self.module.decoration((id, Some(member)), decoration));
        let summary: Vec<_> = (0..).zip(&shapes).map(|(member, shape)| (shape.fingerprint, layout(member))).collect();
        let fingerprint = rustc_hash::FxBuildHasher.hash_one(summary);
        let depth = shapes.iter().map(|shape| shape.depth + 1).max().unwrap_or(0);
        let prefix = if members.iter().any(|member| self.is_opaque(*member)) { "Opaque" } else { "Struct" };
        let name = format!("{prefix}{fingerprint:x}");
        let fields: String =
            shapes.iter().enumerate().map(|(member, shape)| format!("{} m{member}; ", shape.spelling())).collect();
        if !self.is_block(id) && self.state.struct_names.insert(name.clone()) {
            self.line(format_args!("struct {name} {{ {fields}}};"))?;
        }
        Ok(Shape { name, subscripts: String::new(), kind: Kind::Struct(members.to_vec()), fingerprint, depth })
    }

    /// The value of a plain integer constant.
    pub(super) fn integer(&self, id: Id) -> Result<u32> {
        let digits = self.value(id)?.text.trim_start_matches("int(").trim_end_matches(['u', ')']);
        digits.parse().map_err(|_| format!("%{id} is not an integer constant"))
    }

    pub(super) fn declare_constant(&mut self, instruction: Instruction) -> Result<()> {
        let (ty, id) = (instruction.word(0)?, instruction.word(1)?);
        let spec_id = self.module.decoration((id, None), Decoration::SpecId);
        let chosen = self.constants.iter().rfind(|(wanted, _)| Some(*wanted) == spec_id).map(|(_, bits)| *bits);
        let expression = match instruction.op {
            Op::ConstantTrue | Op::SpecConstantTrue => chosen.is_none_or(|bits| bits != 0).to_string(),
            Op::ConstantFalse | Op::SpecConstantFalse => chosen.is_some_and(|bits| bits != 0).to_string(),
            Op::Constant | Op::SpecConstant => {
                let bits = chosen.unwrap_or(instruction.word(2)?);
                let both_words =
                    || instruction.word(3).map(|high| format!("uvec2({bits}u, {}u)", chosen.map_or(high, |_| 0)));
                let literal = match self.shape(ty)?.ty().scalar() {
                    Some(Scalar::Int) => format!("int({bits}u)"),
                    Some(Scalar::Float) => format!("uintBitsToFloat({bits}u)"),
                    Some(Scalar::Double) => format!("packDouble2x32({})", both_words()?),
                    Some(Scalar::Int64) => format!("packInt2x32(ivec2({}))", both_words()?),
                    Some(Scalar::Uint64) => format!("packUint2x32({})", both_words()?),
                    _ => format!("{bits}u"),
                };
                return self.define(id, literal, ty, Role::Plain);
            }
            Op::ConstantComposite | Op::SpecConstantComposite => {
                format!("{}({})", self.spelling(ty)?, self.list(instruction.rest(2))?)
            }
            Op::SpecConstantOp => {
                let op = Op::from_u32(instruction.word(2)?).ok_or("an opcode is unknown")?;
                let operands = [&[ty, id], instruction.rest(3)].concat();
                self.expression(Instruction { op, operands: &operands })?
            }
            _ => self.zero(ty)?,
        };
        self.line(format_args!("const {} v{id} = {expression};", self.spelling(ty)?))?;
        self.define(id, format!("v{id}"), ty, Role::Plain)
    }

    fn zero(&self, ty: Id) -> Result<String> {
        const MAX_LENGTH: usize = 1 << 20;
        let shape = self.shape(ty)?;
        let parts = match &shape.kind {
            Kind::Array(element) => vec![*element; self.array_length(ty)?.min(MAX_LENGTH)],
            Kind::Struct(members) => members.clone(),
            _ => return Ok(format!("{}(0)", shape.name)),
        };
        let mut text = shape.spelling();
        for (index, part) in parts.into_iter().enumerate() {
            text += if index == 0 { "(" } else { ", " };
            text += &self.zero(part)?;
            if text.len() > MAX_LENGTH {
                return Err("a null constant is too large".into());
            }
        }
        Ok(text + ")")
    }

    pub(super) fn array_length(&self, ty: Id) -> Result<usize> {
        let digits = self.shape(ty)?.subscripts.trim_start_matches("[int(").trim_start_matches('[').split('u').next();
        digits.and_then(|digits| digits.parse().ok()).ok_or_else(|| format!("array %{ty} has no plain length"))
    }

    pub(super) fn list(&self, ids: &[Id]) -> Result<String> {
        Ok(ids.iter().map(|id| self.text(*id)).collect::<Result<Vec<_>>>()?.join(", "))
    }
}
