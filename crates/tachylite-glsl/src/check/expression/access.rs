//! Names, and taking values apart: fields, swizzles, indices and `length()`.

use smallvec::SmallVec;

use super::place::Root;
use crate::check::Checker;
use crate::check::scope::Symbol;
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::ir::{ArraySize, BuiltIn, Components, Constant, ExprId, ExprKind, GlobalId, Scalar, Storage, Type, Value};
use crate::options::Stage;
use crate::parse::ast::{Expr, Name};
use crate::{bounds, builtins, feature};

impl<'a> Checker<'a, '_> {
    pub(in crate::check) fn name(&mut self, name: &'a str, position: Position) -> Result<ExprId> {
        match self.scopes.get(name).cloned() {
            Some(Symbol::Global(id)) => Ok(self.global(id)),
            Some(Symbol::Local(id)) => Ok(self.push(ExprKind::Local(id), self.shader[id].ty.clone())),
            Some(Symbol::Constant(constant, ty, precision)) => Ok(self.push_constant(constant, ty, precision)),
            Some(Symbol::BlockMember(block, field)) => {
                let base = self.global(block);
                let ty = self.type_of(base).as_struct().ok_or(Error::Cascade)?.fields[field as usize].ty.clone();
                Ok(self.push(ExprKind::Member { base, field }, ty))
            }
            Some(Symbol::Type(_)) => bail!(position, "`{name}` is a type, not a value"),
            Some(Symbol::Function) => bail!(position, "`{name}` is a function, not a value"),
            Some(Symbol::Block(_)) => bail!(position, "`{name}` is the name of a block, not of its instance"),
            Some(Symbol::Broken) => Err(Error::Cascade),
            None => self.built_in_name(name, position),
        }
    }

    fn global(&mut self, id: GlobalId) -> ExprId {
        self.push(ExprKind::Global(id), self.shader[id].ty.clone())
    }

    fn built_in_name(&mut self, name: &'a str, position: Position) -> Result<ExprId> {
        if let Some(id) = self.built_in(name, position)? {
            if self.shader[id].built_in == Some(BuiltIn::LastFragData) {
                self.check_fetch(&self.shader[id], Name { text: name, position })?;
            }
            return Ok(self.global(id));
        }
        let components: Components = if name == "gl_WorkGroupSize" && self.language.stage == Stage::Compute {
            let Some(size) = self.shader.layout.local_size else {
                bail!(position, "`gl_WorkGroupSize` cannot be used before the local size is declared");
            };
            size.into_iter().map(Value::Uint).collect()
        } else {
            builtins::constant(name, self.language, self.limits).ok_or_else(|| self.undeclared(name, position))?
        };
        let ty = Type::vector(components[0].scalar(), components.len() as u8);
        Ok(self.push(ExprKind::Constant(Constant::Components(components)), ty))
    }

    pub(super) fn field(&mut self, base: &Expr<'a>, name: &str, position: Position) -> Result<ExprId> {
        let base = self.operand(base)?;
        match self.type_of(base).clone() {
            Type::Struct(structure) => {
                let Some(field) = structure.fields.iter().position(|field| field.name == name) else {
                    bail!(position, "`{}` has no member `{name}`", self.type_of(base));
                };
                self.spend(field, position)?;
                Ok(self.push(ExprKind::Member { base, field: field as u32 }, structure.fields[field].ty.clone()))
            }
            Type::Vector(scalar, size) => self.swizzle(base, scalar, size, name, position),
            Type::Scalar(scalar) => {
                self.language.require(feature::PACK_420, position, "a swizzle of a scalar")?;
                self.swizzle(base, scalar, 1, name, position)
            }
            ty => bail!(position, "`{ty}` has no member `{name}`"),
        }
    }

    fn swizzle(
        &mut self,
        mut base: ExprId,
        scalar: Scalar,
        size: u8,
        letters: &str,
        position: Position,
    ) -> Result<ExprId> {
        let in_set = |set: &str| {
            letters
                .chars()
                .map(|letter| Some(set[..size.into()].find(letter)? as u8))
                .collect::<Option<SmallVec<[u8; 4]>>>()
        };
        let Some(mut components) =
            ["xyzw", "rgba", "stpq"].into_iter().find_map(in_set).filter(|components| components.len() <= 4)
        else {
            bail!(position, "`{letters}` is not a swizzle of `{}`", self.type_of(base));
        };
        let ty = Type::vector(scalar, components.len() as u8);
        if size == 1 {
            if components.len() > 1 {
                self.mark_read(base, position)?;
            }
            return Ok(self.splat_like(base, &ty));
        }
        if let ExprKind::Swizzle { base: inner, components: first } = &self.shader[base].kind {
            components.iter_mut().for_each(|component| *component = first[usize::from(*component)]);
            base = *inner;
        }
        Ok(self.push(ExprKind::Swizzle { base, components }, ty))
    }

    pub(super) fn index(&mut self, base: &Expr<'a>, index: &Expr<'a>, position: Position) -> Result<ExprId> {
        let (base, index) = (self.operand(base)?, self.value(index)?);
        let (ty, index_type) = (self.type_of(base).clone(), self.type_of(index));
        let Some(element) = ty.element() else { bail!(position, "`{ty}` cannot be indexed") };
        ensure!(
            *index_type == Type::INT || *index_type == Type::UINT,
            position,
            "an index must be an integer, not `{index_type}`"
        );
        let constant = self.integer_of(index);
        match constant {
            Some(value) => {
                let size = self.index_limit(base, &ty, &element);
                ensure!(
                    (0..size).contains(&value),
                    position,
                    "index {value} is out of range for `{ty}`: it must be from 0 to {}",
                    size - 1
                );
            }
            None if ty.as_array().is_some() => self.check_dynamic_index(base, &ty, position)?,
            None => {}
        }
        if ty.as_array().is_some()
            && let Some(usage) = self.usage_of_whole(base)
        {
            usage.max_index = usage.max_index.max(constant.map(|value| value as u32));
            usage.dynamically_indexed |= constant.is_none();
        }
        Ok(self.push(ExprKind::Index { base, index }, element))
    }

    /// One more than the highest constant index that is allowed.
    fn index_limit(&mut self, base: ExprId, ty: &Type, element: &Type) -> i64 {
        match (ty.as_array().map(|array| array.size), ty.shape()) {
            (Some(ArraySize::Fixed(size)), _) => size.into(),
            (Some(ArraySize::Runtime), _) => 1 << 31,
            (_, Some((1, size) | (size, _))) => size.into(),
            _ => match self.built_in_of(base).and_then(|built_in| self.built_in_array_limit(built_in)) {
                Some(limit) => limit.into(),
                None => (bounds::VARIABLE_SCALARS / self.facts(element).scalars).max(1) as i64,
            },
        }
    }

    fn built_in_of(&self, id: ExprId) -> Option<BuiltIn> {
        match self.shader[id].kind {
            ExprKind::Global(global) => self.shader[global].built_in,
            ExprKind::Member { base, field } => self.type_of(base).as_struct()?.fields[field as usize].built_in,
            _ => None,
        }
    }

    fn check_dynamic_index(&self, base: ExprId, ty: &Type, position: Position) -> Result<()> {
        let language = self.language;
        let whole_global = match self.root(base) {
            Some(Root::Global { id, member: None, index }) => Some((&self.shader[id], index.is_none())),
            _ => None,
        };
        let is_patch_output = whole_global.is_some_and(|(global, is_outermost)| {
            is_outermost
                && language.stage == Stage::TessControl
                && global.storage == Storage::Out
                && !global.qualifiers.patch
        });
        let is_implicit = ty.as_array().is_some_and(|array| array.size == ArraySize::Implicit);
        // The linker refuses this in a storage block, where only the last member may stay without a size.
        let is_left_to_linker = self.storage_of(base) == Some(Storage::Buffer) && whole_global.is_none();
        ensure!(
            !is_implicit || is_patch_output || is_left_to_linker,
            position,
            "an array without a size can only be indexed by a constant"
        );
        let what = format_args!("an index into `{ty}` that is not constant");
        match (ty.without_arrays(), whole_global.map(|(global, _)| (global.storage, global.is_block))) {
            (Type::Sampler(_), _) if language.has(feature::GLSL_130) && !language.has(feature::BINDLESS) => {
                language.require(feature::GPU_SHADER_5, position, what)
            }
            (_, Some((Storage::Uniform, true))) => language.require(feature::GPU_SHADER_5, position, what),
            (Type::Image(_), _) | (_, Some((Storage::Buffer, true))) => {
                language.require(feature::DESKTOP, position, what)
            }
            (_, Some((Storage::Out, _)))
                if language.stage == Stage::Fragment
                    && language.has(feature::GLSL_130)
                    && self.built_in_of(base).is_none() =>
            {
                language.require(feature::DESKTOP, position, what)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn length(&mut self, base: &Expr<'a>, position: Position) -> Result<ExprId> {
        self.language.require(feature::ARRAY_VALUES, position, "`length()`")?;
        let base = self.operand(base)?;
        let ty = self.type_of(base).clone();
        let length = match ty {
            Type::Array(ref array) => match array.size {
                ArraySize::Fixed(size) => size,
                ArraySize::Implicit | ArraySize::Runtime => {
                    let is_per_vertex =
                        matches!(self.shader[base].kind, ExprKind::Global(id) if self.is_per_vertex(&self.shader[id]));
                    let is_known_later = !is_per_vertex && self.language.has(feature::STORAGE_BLOCKS);
                    ensure!(is_known_later, position, "`length()` cannot be used on an array that has no size yet");
                    self.mark_measured(base);
                    return Ok(self.push(ExprKind::ArrayLength(base), Type::INT));
                }
            },
            Type::Vector(_, size) | Type::Matrix { columns: size, .. } => {
                self.language.require(feature::VECTOR_LENGTH, position, format_args!("`length()` on `{ty}`"))?;
                size.into()
            }
            _ => bail!(position, "`{ty}` has no `length()`"),
        };
        let second = self.literal(Value::Int(length as i32));
        if self.shader[base].has_effects {
            self.mark_measured(base);
            return Ok(self.push(ExprKind::Sequence { first: base, second }, Type::INT));
        }
        Ok(second)
    }
}
