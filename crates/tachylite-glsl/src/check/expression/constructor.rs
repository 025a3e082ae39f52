//! Constructors (GLSL 4.60 section 5.4) and initializer lists (section 4.1.11).

use smallvec::smallvec;

use crate::check::Checker;
use crate::check::types::Contents;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::feature;
use crate::ir::{Arguments, ArraySize, ExprId, ExprKind, Intrinsic, Scalar, Type};
use crate::parse::ast::{self, Expr};

/// The declared type with each missing array size taken from `actual`.
fn complete(declared: &Type, actual: &Type) -> Type {
    match (declared.as_array(), actual.as_array()) {
        (Some(array), Some(actual)) => {
            let size = if array.size == ArraySize::Implicit { actual.size } else { array.size };
            Type::array(complete(&array.element, &actual.element), size)
        }
        _ => declared.clone(),
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn construct(&mut self, ty: Type, arguments: &[Expr<'a>], position: Position) -> Result<ExprId> {
        ensure!(!arguments.is_empty(), position, "the constructor of `{ty}` needs arguments");
        let arguments = arguments.iter().map(|argument| self.value(argument)).collect::<Result<Arguments>>()?;
        if let [only] = *arguments
            && self.language.has(feature::BINDLESS)
            && let Some(handle) = self.convert_handle(only, &ty)
        {
            Ok(handle)
        } else if ty.shape().is_some() {
            self.construct_numeric(ty, arguments, position)
        } else {
            self.assemble(ty, arguments, position)
        }
    }

    /// A sampler or an image from the 64 bits of its handle, or the reverse.
    fn convert_handle(&mut self, argument: ExprId, ty: &Type) -> Option<ExprId> {
        let bits = match (ty, self.type_of(argument)) {
            (Type::Sampler(_) | Type::Image(_), source) if source == ty => return Some(argument),
            (Type::Sampler(_) | Type::Image(_), bits) | (bits, Type::Sampler(_) | Type::Image(_)) => bits,
            _ => return None,
        };
        let kind = match bits {
            Type::Vector(Scalar::Uint, 2) => {
                ExprKind::Intrinsic { function: Intrinsic::BitCast, arguments: smallvec![argument] }
            }
            Type::Scalar(Scalar::Uint64) => ExprKind::Convert(argument),
            _ => return None,
        };
        Some(self.push_unfolded(kind, ty.clone()))
    }

    /// The value for a variable of type `declared`. Its type has the array sizes that were left out.
    pub(in crate::check) fn initializer(&mut self, declared: &Type, initializer: &Expr<'a>) -> Result<ExprId> {
        let position = initializer.position;
        let ast::ExprKind::List(items) = initializer.kind else {
            let value = self.value(initializer)?;
            return self.coerce(value, &complete(declared, self.type_of(value)), position, "the initializer");
        };
        let mut parts = Arguments::new();
        for (index, item) in items.iter().enumerate() {
            let part = match declared.as_struct() {
                Some(structure) => structure.fields.get(index).map(|field| field.ty.clone()),
                None => declared.element(),
            };
            let Some(part) = part else { bail!(item.position, "`{declared}` has no part for this item of the list") };
            parts.push(self.nested(position, |checker| checker.initializer(&part, item))?);
        }
        self.assemble(declared.clone(), parts, position)
    }

    /// Builds a value from one expression for each of its fields, elements or columns.
    fn assemble(&mut self, mut ty: Type, mut parts: Arguments, position: Position) -> Result<ExprId> {
        ensure!(!self.holds(&ty, Contents::OPAQUE), position, "`{ty}` is opaque and cannot be constructed");
        if let Some(array) = ty.as_array() {
            let actual = Type::array(self.type_of(parts[0]).clone(), ArraySize::Fixed(parts.len() as u32));
            ensure!(array.element != Type::Void, position, "an array cannot hold `void`");
            ty = complete(&ty, &actual);
            self.check_type_bounds(&ty, position)?;
            self.check_variable_size(&ty, position)?;
        }
        let expected = match &ty {
            Type::Struct(structure) => structure.fields.len(),
            Type::Array(array) if let ArraySize::Fixed(size) = array.size => size as usize,
            Type::Vector(_, size) | Type::Matrix { columns: size, .. } => usize::from(*size),
            _ => bail!(position, "`{ty}` cannot be constructed"),
        };
        ensure!(
            parts.len() == expected,
            position,
            "`{ty}` is made of {expected} values, but {} are given",
            parts.len()
        );
        for (index, part) in parts.iter_mut().enumerate() {
            let wanted = ty
                .as_struct()
                .map(|structure| structure.fields[index].ty.clone())
                .or_else(|| ty.element())
                .unwrap_or(Type::Void);
            *part = self.coerce(*part, &wanted, position, format_args!("value {} for `{ty}`", index + 1))?;
        }
        Ok(self.push(ExprKind::Construct(parts), ty))
    }

    fn construct_numeric(&mut self, ty: Type, mut arguments: Arguments, position: Position) -> Result<ExprId> {
        let is_matrix = |ty: &Type| matches!(ty, Type::Matrix { .. });
        let (needed, count) = (ty.components(), arguments.len());
        let mut given = 0;
        for argument in &mut arguments {
            let source = self.type_of(*argument);
            ensure!(source.shape().is_some(), position, "`{ty}` cannot be constructed from `{source}`");
            ensure!(given < needed, position, "the constructor of `{ty}` has more arguments than it can use");
            if is_matrix(&ty) && is_matrix(source) {
                self.language.require(feature::MATRIX_FROM_MATRIX, position, "constructing a matrix from a matrix")?;
                ensure!(count == 1, position, "a matrix that constructs `{ty}` must be the only argument");
            }
            given += source.components();
            // There are no matrices of integers or Booleans to convert a matrix to.
            if is_matrix(source) && !is_matrix(&ty) {
                *argument = self.leading_components(*argument, needed);
            }
            *argument = self.convert_like(*argument, &ty);
        }
        let first = arguments[0];
        let kind = match (&ty, self.type_of(first)) {
            (_, source) if *source == ty => return Ok(first),
            (Type::Scalar(_), _) => return Ok(self.leading_components(first, 1)),
            (Type::Matrix { .. }, Type::Matrix { .. }) => ExprKind::ResizeMatrix(first),
            (Type::Matrix { .. }, _) if given == 1 => ExprKind::Diagonal(first),
            _ if given == 1 => ExprKind::Splat(first),
            _ if given < needed => bail!(position, "`{ty}` needs {needed} components, but {given} are given"),
            _ => ExprKind::Construct(arguments),
        };
        Ok(self.push(kind, ty))
    }

    /// The first components of a vector or a matrix, of which there are at least `count`.
    fn leading_components(&mut self, id: ExprId, count: u8) -> ExprId {
        let ty = Type::vector(self.type_of(id).scalar().unwrap_or(Scalar::Float), count);
        self.push(ExprKind::Construct(smallvec![id]), ty)
    }
}
