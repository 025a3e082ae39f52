//! Resolves written types, defines structs, and works out precisions.

use std::sync::Arc;

use bitflags::bitflags;
use rustc_hash::FxHashSet;

use super::Checker;
use super::qualifiers::Kinds;
use super::scope::Symbol;
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::ir::{ArraySize, Dimension, Field, Precision, Qualifiers, Scalar, StructType, TextureType, Type};
use crate::options::Stage;
use crate::parse::ast::{BaseType, Dimensions, Expr, Name, TypeSpecifier, Variables};
use crate::{bounds, builtins, feature};

bitflags! {
    /// What a type has anywhere inside it.
    #[derive(Clone, Copy, Default)]
    pub struct Contents: u8 {
        const BOOL = 1;
        const INTEGER = 1 << 1;
        /// A double or a 64-bit integer.
        const WIDE = 1 << 2;
        const OPAQUE = 1 << 3;
        const COUNTER = 1 << 4;
        const ARRAY = 1 << 5;
        const STRUCT = 1 << 6;
        /// A sampler or an image, where ARB_bindless_texture makes values of those.
        const HANDLE = 1 << 7;
    }
}

/// A summary of a type. It is kept for each struct, because walking one can take long.
#[derive(Clone, Copy, Default)]
pub struct Facts {
    pub contents: Contents,
    /// An array without a size counts as one element.
    pub scalars: u64,
    pub fields: u32,
    nesting: u32,
}

/// Within one shader, each definition of a struct makes a type of its own.
pub fn is_same(a: &Type, b: &Type) -> bool {
    match (a.without_arrays(), b.without_arrays()) {
        (Type::Struct(a), Type::Struct(b)) if !Arc::ptr_eq(a, b) && !a.name.starts_with("gl_") => false,
        _ => a == b,
    }
}

pub fn is_unsized(ty: &Type) -> bool {
    ty.as_array().is_some_and(|array| !matches!(array.size, ArraySize::Fixed(_)))
}

pub fn has_unsized_dimension(ty: &Type) -> bool {
    is_unsized(ty) || ty.as_array().is_some_and(|array| has_unsized_dimension(&array.element))
}

/// The product of the known array sizes.
pub fn element_count(ty: &Type) -> u64 {
    match ty.as_array() {
        Some(array) => match array.size {
            ArraySize::Fixed(size) => element_count(&array.element).saturating_mul(size.into()),
            _ => element_count(&array.element),
        },
        None => 1,
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn facts(&mut self, ty: &Type) -> Facts {
        let contents = match ty {
            Type::Array(array) => {
                let inner = self.facts(&array.element);
                let size = if let ArraySize::Fixed(size) = array.size { size } else { 1 };
                let scalars = inner.scalars.saturating_mul(size.into());
                return Facts {
                    contents: inner.contents | Contents::ARRAY,
                    scalars,
                    nesting: inner.nesting + 1,
                    ..inner
                };
            }
            Type::Struct(structure) => return self.facts_of_struct(structure),
            Type::AtomicUint => Contents::OPAQUE | Contents::COUNTER,
            Type::Sampler(_) | Type::Image(_) if self.language.has(feature::BINDLESS) => {
                Contents::HANDLE | Contents::WIDE | Contents::INTEGER
            }
            _ if ty.is_opaque() => Contents::OPAQUE,
            _ => match ty.scalar() {
                Some(Scalar::Bool) => Contents::BOOL,
                Some(Scalar::Int | Scalar::Uint) => Contents::INTEGER,
                Some(Scalar::Double) => Contents::WIDE,
                Some(Scalar::Int64 | Scalar::Uint64) => Contents::WIDE | Contents::INTEGER,
                _ => Contents::empty(),
            },
        };
        Facts { contents, scalars: ty.components().max(1).into(), fields: 0, nesting: 0 }
    }

    fn facts_of_struct(&mut self, structure: &Arc<StructType>) -> Facts {
        let address = Arc::as_ptr(structure).addr();
        if let Some((_, facts)) = self.struct_facts.get(&address) {
            return *facts;
        }
        let mut facts = Facts { contents: Contents::STRUCT, ..Facts::default() };
        for field in &structure.fields {
            let inner = self.facts(&field.ty);
            facts.contents |= inner.contents;
            facts.scalars = facts.scalars.saturating_add(inner.scalars);
            facts.fields = facts.fields.saturating_add(inner.fields + 1);
            facts.nesting = facts.nesting.max(inner.nesting + 1);
        }
        self.struct_facts.insert(address, (structure.clone(), facts));
        facts
    }

    pub(super) fn holds(&mut self, ty: &Type, contents: Contents) -> bool {
        self.facts(ty).contents.intersects(contents)
    }

    pub(super) fn check_type_bounds(&mut self, ty: &Type, position: Position) -> Result<()> {
        let facts = self.facts(ty);
        ensure!(
            facts.nesting <= bounds::TYPE_NESTING,
            position,
            "arrays and structs nest more than {} deep",
            bounds::TYPE_NESTING
        );
        ensure!(
            facts.fields <= bounds::STRUCT_FIELDS,
            position,
            "`{ty}` has more than {} fields in all",
            bounds::STRUCT_FIELDS
        );
        ensure!(
            facts.scalars <= bounds::TYPE_SCALARS,
            position,
            "`{ty}` is too large: the limit is {} components",
            bounds::TYPE_SCALARS
        );
        Ok(())
    }

    pub(super) fn resolve_type(&mut self, specifier: &TypeSpecifier<'a>) -> Result<Type> {
        let position = specifier.position;
        let base = match specifier.base {
            BaseType::BuiltIn(name) => builtins::named_type(name).ok_or(Error::Cascade)?,
            BaseType::Struct(name, members) => {
                let result = self.nested(position, |checker| checker.define_struct(name, members, position));
                result.inspect_err(|_| name.into_iter().for_each(|name| self.declare_broken(name)))?
            }
            BaseType::Named(name) => match self.scopes.get(name) {
                Some(Symbol::Type(ty)) => ty.clone(),
                Some(Symbol::Broken) => return Err(Error::Cascade),
                Some(_) => bail!(position, "`{name}` is not a type"),
                None => builtins::state_struct(name, self.language).ok_or_else(|| self.undeclared(name, position))?,
            },
        };
        if !specifier.dimensions.is_empty() {
            self.language.require(feature::SIZE_AFTER_TYPE, position, "an array size after the type")?;
        }
        self.with_dimensions(base, specifier.dimensions, position)
    }

    #[cold]
    pub(super) fn undeclared(&self, name: &str, position: Position) -> Error {
        let (language, version) = (self.language, self.language.version);
        match crate::parse::missing_feature(name, language) {
            Some(feature) => {
                Error::at(position, format_args!("`{name}` is not available in {version}{}", language.remedy(feature)))
            }
            None if name.starts_with("gl_") => {
                Error::at(position, format_args!("`{name}` is not a built-in of {version} {} shaders", language.stage))
            }
            None => Error::at(position, format_args!("`{name}` is not declared")),
        }
    }

    /// Wraps a type in array dimensions. Empty brackets give [`ArraySize::Implicit`].
    pub(super) fn with_dimensions(
        &mut self,
        element: Type,
        dimensions: &[Option<Expr<'a>>],
        position: Position,
    ) -> Result<Type> {
        let mut ty = element;
        for dimension in dimensions.iter().rev() {
            ensure!(ty != Type::Void, position, "an array cannot hold `void`");
            if ty.as_array().is_some() {
                self.language.require(feature::ARRAYS_OF_ARRAYS, position, "an array of arrays")?;
            }
            let size = match dimension {
                Some(expression) => {
                    let size = self.constant_integer(expression, "an array's size")?;
                    ensure!(size > 0, expression.position, "an array's size must be positive, not {size}");
                    ArraySize::Fixed(size as u32)
                }
                None => ArraySize::Implicit,
            };
            ty = Type::array(ty, size);
            self.check_type_bounds(&ty, position)?;
        }
        Ok(ty)
    }

    fn define_struct(
        &mut self,
        name: Option<Name<'a>>,
        members: &'a [Variables<'a>],
        position: Position,
    ) -> Result<Type> {
        let mut fields = Vec::new();
        let mut names = FxHashSet::default();
        for member in members {
            let written = self.qualifiers_of(member.qualifiers, &member.ty)?;
            written.only(Kinds::PRECISION, "a struct's field")?;
            let is_embedded = matches!(member.ty.base, BaseType::Struct(..)) && self.language.at_least(120, 100);
            ensure!(!is_embedded, member.ty.position, "a struct cannot be defined inside another");
            let base = self.resolve_type(&member.ty)?;
            for declarator in member.declarators {
                let field = declarator.name;
                let ty = self.member_type(&base, field, declarator.dimensions, &mut names)?;
                ensure!(!has_unsized_dimension(&ty), field.position, "field {field} needs an array size");
                ensure!(!self.holds(&ty, Contents::COUNTER), field.position, "a struct cannot hold an atomic counter");
                self.check_name(field)?;
                if matches!(base.without_arrays(), Type::Image(_)) && self.language.has(feature::BINDLESS) {
                    self.check_image(&written.qualifiers, field)?;
                }
                let precision = self.precision(&ty, written.qualifiers.precision, field.position)?;
                fields.push(Field {
                    name: field.text.into(),
                    ty,
                    qualifiers: Qualifiers { precision, ..Qualifiers::default() },
                    built_in: None,
                });
            }
        }
        let ty = Type::Struct(Arc::new(StructType { name: name.map_or("", |name| name.text).into(), fields }));
        self.check_type_bounds(&ty, position)?;
        if let Some(name) = name {
            self.declare(name, Symbol::Type(ty.clone()))?;
        }
        Ok(ty)
    }

    /// The type of a struct's or a block's member. `names` are those of the members before it.
    pub(super) fn member_type(
        &mut self,
        base: &Type,
        name: Name<'a>,
        dimensions: Dimensions<'a>,
        names: &mut FxHashSet<&'a str>,
    ) -> Result<Type> {
        ensure!(names.insert(name.text), name.position, "there is already a member {name}");
        let is_storable = !matches!(base.without_arrays(), Type::Void | Type::Subroutine(_));
        ensure!(is_storable, name.position, "member {name} cannot have type `{base}`");
        self.with_dimensions(base.clone(), dimensions, name.position)
    }

    /// The precision that a declaration ends up with: `None` but in ES (GLSL ES 3.00 section 4.5).
    pub(super) fn precision(
        &self,
        ty: &Type,
        written: Option<Precision>,
        position: Position,
    ) -> Result<Option<Precision>> {
        let Some(key) = precision_key(ty.without_arrays()) else {
            ensure!(written.is_none(), position, "`{ty}` cannot have a precision");
            return Ok(None);
        };
        if !self.language.is_es() {
            return Ok(None);
        }
        let is_fragment = self.language.stage == Stage::Fragment;
        let predeclared = match key {
            Type::FLOAT if is_fragment => None,
            Type::INT if is_fragment => Some(Precision::Medium),
            Type::Scalar(_) | Type::AtomicUint => Some(Precision::High),
            Type::Sampler(_) if self.language.version.number == 100 => Some(Precision::Low),
            Type::Sampler(TextureType {
                texel: Scalar::Float,
                dimension: Dimension::Two | Dimension::Cube | Dimension::External,
                arrayed: false,
                multisampled: false,
                shadow: false,
            }) => Some(Precision::Low),
            _ => None,
        };
        let precision = written.or_else(|| self.scopes.default_precision(&key)).or(predeclared);
        ensure!(
            precision.is_some(),
            position,
            "`{key}` has no default precision here; add one, as in `precision mediump {key};`"
        );
        ensure!(
            key != Type::AtomicUint || precision == Some(Precision::High),
            position,
            "an atomic counter can only be `highp`"
        );
        Ok(precision)
    }

    pub(super) fn precision_statement(&mut self, precision: Precision, specifier: &TypeSpecifier<'a>) -> Result<()> {
        let ty = self.resolve_type(specifier)?;
        let position = specifier.position;
        ensure!(
            precision_key(&ty).as_ref() == Some(&ty),
            position,
            "a default precision is for `float`, `int` or an opaque type, not `{ty}`"
        );
        self.precision(&ty, Some(precision), position)?;
        self.scopes.set_default_precision(ty, precision);
        Ok(())
    }
}

/// The type whose default precision applies to `ty`.
fn precision_key(ty: &Type) -> Option<Type> {
    match (ty, ty.scalar()) {
        (Type::Sampler(_) | Type::Image(_) | Type::AtomicUint, _) => Some(ty.clone()),
        (_, Some(Scalar::Float)) => Some(Type::FLOAT),
        (_, Some(Scalar::Int | Scalar::Uint)) => Some(Type::INT),
        _ => None,
    }
}
