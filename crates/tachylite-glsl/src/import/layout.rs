//! Gives compiled blocks the offsets and strides that the module's decorations spell out.

use std::sync::Arc;

use spirv::Decoration;

use super::Writer;
use super::module::Id;
use super::types::Kind;
use crate::Shader;
use crate::ir::{Field, MatrixOrder, Strides, StructType, Type};
use crate::link::shape;

impl Writer<'_> {
    pub(super) fn apply_block_layouts(&self, shader: &mut Shader) {
        for global in &mut shader.globals {
            if let Some((_, id)) = self.state.blocks.iter().find(|(name, _)| *name == global.name) {
                global.ty = self.laid_out(&global.ty, *id);
            }
        }
    }

    /// `id` is the SPIR-V type that `ty` was written from, with or without its array dimensions.
    fn laid_out(&self, ty: &Type, id: Id) -> Type {
        let (Some(structure), Ok((id, shape))) = (ty.without_arrays().as_struct(), self.innermost(id)) else {
            return ty.clone();
        };
        let Kind::Struct(members) = &shape.kind else { return ty.clone() };
        let field = |((index, field), member): ((u32, &Field), &Id)| {
            let decoration = |decoration| self.module.decoration((id, Some(index)), decoration);
            let mut field = Field { ty: self.laid_out(&field.ty, *member), ..field.clone() };
            let layout = &mut field.qualifiers.layout;
            layout.offset = decoration(Decoration::Offset);
            layout.matrix_order =
                Some(decoration(Decoration::RowMajor).map_or(MatrixOrder::ColumnMajor, |_| MatrixOrder::RowMajor));
            layout.strides =
                Strides { matrix: decoration(Decoration::MatrixStride).unwrap_or(0), ..self.array_strides(*member) };
            field
        };
        let fields = (0..).zip(&structure.fields).zip(members).map(field).collect();
        shape::wrap_in_arrays(Type::Struct(Arc::new(StructType { name: structure.name.clone(), fields })), ty)
    }

    fn array_strides(&self, id: Id) -> Strides {
        let element = |id: &Id| match self.shape(*id).ok()?.kind {
            Kind::Array(element) => Some(element),
            _ => None,
        };
        let dimensions: Vec<_> = std::iter::successors(Some(id), element).collect();
        let mut strides = Strides::default();
        for (stride, array) in strides.arrays.iter_mut().zip(dimensions.iter().rev().skip(1)) {
            *stride = self.module.decoration((*array, None), Decoration::ArrayStride).unwrap_or(0);
        }
        strides
    }
}
