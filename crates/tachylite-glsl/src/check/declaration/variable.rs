//! Variables, local and global, with their initializers.

use std::sync::Arc;

use super::new_global;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::scope::Symbol;
use crate::check::types::{Contents, has_unsized_dimension, is_unsized};
use crate::check::{Checker, LocalState};
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::ir::{
    ArraySize, BuiltIn, ExprId, ExprKind, Global, GlobalId, Local, LocalId, Qualifiers, Statement, Storage, Type, Usage,
};
use crate::options::Stage;
use crate::parse::ast::{BaseType, Declarator, Name, Qualifier, StorageWord, Variables};
use crate::{bounds, feature};

impl<'a> Checker<'a, '_> {
    pub(in crate::check) fn variables(&mut self, variables: &Variables<'a>, output: &mut Vec<Statement>) -> Result<()> {
        let result = self.try_variables(variables, output);
        result.inspect_err(|_| variables.declarators.iter().for_each(|declarator| self.declare_broken(declarator.name)))
    }

    fn try_variables(&mut self, variables: &Variables<'a>, output: &mut Vec<Statement>) -> Result<()> {
        let written = self.qualifiers_of(variables.qualifiers, &variables.ty)?;
        let base = self.resolve_type(&variables.ty)?;
        if variables.declarators.is_empty() {
            return self.declaration_without_names(&written, &base, variables);
        }
        for declarator in variables.declarators {
            let name = declarator.name;
            ensure!(base != Type::Void, name.position, "variable {name} cannot have type `void`");
            self.spend(variables.qualifiers.len() + written.layout.len(), name.position)?;
            let ty = self.with_dimensions(base.clone(), declarator.dimensions, name.position)?;
            if self.function.is_some() {
                self.local_variable(&written, ty, declarator, output)?;
            } else if name.text.starts_with("gl_") {
                self.redeclare_built_in(&written, ty, declarator)?;
            } else {
                self.global_variable(&written, ty, declarator)?;
            }
        }
        Ok(())
    }

    fn declaration_without_names(&mut self, written: &Written<'a>, ty: &Type, variables: &Variables<'a>) -> Result<()> {
        let position = variables.ty.position;
        if *ty == Type::AtomicUint && written.storage == Some(StorageWord::Uniform) {
            return self.counter_default(written, position);
        }
        let is_struct = matches!(variables.ty.base, BaseType::Struct(..));
        written.only(!Kinds::LAYOUT, "a declaration without a name")?;
        ensure!(written.storage != Some(StorageWord::Buffer), position, "`buffer` can only qualify a block");
        ensure!(!(self.language.is_es() && has_unsized_dimension(ty)), position, "the array needs a size");
        if written.has(Kinds::PRECISION) {
            self.precision(ty, written.qualifiers.precision, position)?;
        }
        if !is_struct {
            self.log.warn(position, format_args!("this declaration declares nothing"));
        }
        Ok(())
    }

    pub(in crate::check) fn check_variable_size(&mut self, ty: &Type, position: Position) -> Result<()> {
        let scalars = self.facts(ty).scalars;
        ensure!(
            scalars <= bounds::VARIABLE_SCALARS,
            position,
            "`{ty}` is too large: outside a buffer the limit is {} components",
            bounds::VARIABLE_SCALARS
        );
        Ok(())
    }

    /// Checks the initializer, which may complete the type.
    fn initial_value(&mut self, ty: &mut Type, declarator: &Declarator<'a>, is_const: bool) -> Result<Option<ExprId>> {
        let name = declarator.name;
        self.check_variable_size(ty, name.position)?;
        let Some(initializer) = declarator.initializer else {
            ensure!(!is_const, name.position, "the constant {name} needs an initializer");
            let inner_is_sized = ty.as_array().is_none_or(|array| !has_unsized_dimension(&array.element));
            ensure!(inner_is_sized, name.position, "only the outermost dimension of {name} can be left without a size");
            return Ok(None);
        };
        ensure!(!self.holds(ty, Contents::OPAQUE), name.position, "{name} is opaque and cannot have an initializer");
        if ty.as_array().is_some() {
            self.language.require(feature::ARRAY_VALUES, name.position, "an array's initializer")?;
        }
        let value = self.initializer(ty, initializer)?;
        *ty = self.type_of(value).clone();
        Ok(Some(value))
    }

    pub(super) fn check_sized_in_es(&self, ty: &Type, name: Name<'a>) -> Result<()> {
        ensure!(!(self.language.is_es() && is_unsized(ty)), name.position, "{name} needs an array size");
        Ok(())
    }

    fn local_variable(
        &mut self,
        written: &Written<'a>,
        mut ty: Type,
        declarator: &Declarator<'a>,
        output: &mut Vec<Statement>,
    ) -> Result<()> {
        let name = declarator.name;
        written.only(Kinds::CONST | Kinds::PRECISE | Kinds::PRECISION, "a local variable")?;
        ensure!(
            !self.holds(&ty, Contents::OPAQUE),
            name.position,
            "`{ty}` is opaque, so {name} must be a uniform or a parameter"
        );
        let precision = self.precision(&ty, written.qualifiers.precision, name.position)?;
        let is_const = written.has(Kinds::CONST);
        let value = self.initial_value(&mut ty, declarator, is_const)?;
        self.check_sized_in_es(&ty, name)?;
        if is_const {
            if let Some(constant) = value.and_then(|value| self.constant_of(value)) {
                return self.declare(name, Symbol::Constant(constant.clone(), ty, precision));
            }
            self.language.require(
                feature::PACK_420,
                name.position,
                format_args!("initializing the constant {name} with a value that is not constant"),
            )?;
        }
        let id = match self.scopes.get_in_innermost(name.text) {
            Some(&Symbol::Local(id)) if is_unsized(&self.shader[id].ty) => {
                check_resize(&self.shader[id].ty, self.local_states[id.index()].usage, &ty, name)?;
                self.shader.locals[id.index()].ty = ty.clone();
                id
            }
            _ => {
                let state =
                    LocalState { read_only: is_const, memory: written.qualifiers.memory, ..LocalState::default() };
                let id = self.add_local(name, ty.clone(), &Qualifiers { precision, ..written.qualifiers }, state)?;
                output.push(Statement::Declare(id));
                id
            }
        };
        if let Some(value) = value {
            let target = self.push(ExprKind::Local(id), ty.clone());
            output.push(Statement::Expression(self.push(ExprKind::Assign { op: None, target, value }, ty)));
        }
        Ok(())
    }

    pub(super) fn add_local(
        &mut self,
        name: Name<'a>,
        ty: Type,
        qualifiers: &Qualifiers,
        state: LocalState,
    ) -> Result<LocalId> {
        let id = LocalId(self.shader.locals.len() as u32);
        if !name.text.is_empty() {
            self.declare(name, Symbol::Local(id))?;
        }
        let Qualifiers { precise, precision, .. } = *qualifiers;
        self.shader.locals.push(Local { name: name.text.into(), ty, precise, precision, written: false });
        self.local_states.push(state);
        Ok(id)
    }

    /// The storage that a global declaration's keyword means in this stage.
    pub(super) fn storage(&self, written: &Written<'a>, position: Position) -> Result<Storage> {
        let stage = self.language.stage;
        Ok(match (written.storage, stage) {
            (None, _) => Storage::Private,
            (Some(StorageWord::Uniform), _) => Storage::Uniform,
            (Some(StorageWord::Buffer), _) => Storage::Buffer,
            (Some(StorageWord::Shared), Stage::Compute) => Storage::Shared,
            (Some(StorageWord::Attribute), Stage::Vertex) | (Some(StorageWord::Varying), Stage::Fragment) => {
                Storage::In
            }
            (Some(StorageWord::Varying), Stage::Vertex) => Storage::Out,
            (Some(StorageWord::Varying), Stage::Geometry | Stage::TessEvaluation)
                if self.language.is_compatibility() =>
            {
                Storage::Out
            }
            (Some(word @ (StorageWord::In | StorageWord::Out)), _) => {
                self.language.require(feature::IN_OUT_GLOBALS, position, "`in` or `out` on a global variable")?;
                if word == StorageWord::In { Storage::In } else { Storage::Out }
            }
            (Some(StorageWord::InOut), Stage::Fragment) if self.language.has(feature::FRAMEBUFFER_FETCH) => {
                self.language.require(feature::GLSL_130, position, "`inout` on a global variable")?;
                Storage::Out
            }
            (Some(StorageWord::InOut), _) => bail!(position, "only a parameter can be `inout`"),
            (Some(StorageWord::Shared), _) => bail!(position, "a {stage} shader cannot have `shared` variables"),
            (Some(StorageWord::Attribute), _) => bail!(position, "a {stage} shader cannot have an `attribute`"),
            (Some(StorageWord::Varying), _) => bail!(position, "a {stage} shader cannot have a `varying`"),
        })
    }

    fn global_variable(&mut self, written: &Written<'a>, mut ty: Type, declarator: &Declarator<'a>) -> Result<()> {
        let name = declarator.name;
        let storage = self.storage(written, name.position)?;
        let is_const = written.has(Kinds::CONST);
        if declarator.initializer.is_some() && storage != Storage::Private {
            ensure!(
                storage == Storage::Uniform,
                name.position,
                "{name} cannot have an initializer, because of its storage qualifier"
            );
            self.language.require(feature::UNIFORM_INITIALIZERS, name.position, "a uniform's initializer")?;
        }
        let is_opaque = self.holds(&ty, Contents::OPAQUE);
        ensure!(
            !is_opaque || storage == Storage::Uniform,
            name.position,
            "`{ty}` is opaque, so {name} must be a uniform or a parameter"
        );
        let initializer = self.initial_value(&mut ty, declarator, is_const)?;
        let precision = self.precision(&ty, written.qualifiers.precision, name.position)?;
        let mut global = Global {
            initializer,
            ..new_global(name.text, ty, storage, Qualifiers { precision, ..written.qualifiers }, name.position)
        };
        let plain = Kinds::STORAGE | Kinds::PRECISE | Kinds::PRECISION;
        match storage {
            Storage::Private => written.only(plain | Kinds::CONST, "a plain global variable")?,
            Storage::Shared => written.only(plain, "a `shared` variable")?,
            Storage::In | Storage::Out => self.interface_variable(written, &mut global, name)?,
            Storage::Uniform => self.uniform_variable(written, &mut global, name)?,
            Storage::Buffer => bail!(name.position, "the buffer variable {name} must be inside a block"),
        }
        if !self.is_per_vertex(&global) {
            self.check_sized_in_es(&global.ty, name)?;
        }
        if let Some(value) = initializer {
            let needs_constant = is_const || storage == Storage::Uniform || self.language.is_es();
            match self.constant_of(value) {
                Some(constant) if is_const => {
                    let constant = constant.clone();
                    self.shader.constants.push((name.text.into(), constant.clone()));
                    return self.declare(name, Symbol::Constant(constant, global.ty, precision));
                }
                None if needs_constant => {
                    bail!(name.position, "the initializer of {name} must be a constant expression")
                }
                _ => {}
            }
        }
        self.declare_global(global, name)
    }

    /// Adds a global, or gives an earlier array of that name its size.
    fn declare_global(&mut self, global: Global, name: Name<'a>) -> Result<()> {
        if let Some(&Symbol::Global(id)) = self.scopes.get(name.text)
            && let earlier = &mut self.shader.globals[id.index()]
            && is_unsized(&earlier.ty)
            && earlier.storage == global.storage
        {
            check_resize(&earlier.ty, earlier.usage, &global.ty, name)?;
            *earlier = Global { usage: earlier.usage, ..global };
            return Ok(());
        }
        let id = self.add_global(global);
        self.declare(name, Symbol::Global(id))
    }

    /// `invariant a, b;` and `precise a, b;`
    pub(super) fn requalify(&mut self, qualifiers: &'a [Qualifier<'a>], names: &[Name<'a>]) -> Result<()> {
        let Qualifiers { invariant, precise, .. } = self.qualifiers(qualifiers)?.qualifiers;
        for &name in names {
            ensure!(
                !invariant || self.function.is_none(),
                name.position,
                "`invariant` can only be used at global scope"
            );
            match self.scopes.get(name.text) {
                Some(&Symbol::Global(id)) => self.requalify_global(id, invariant, precise, name)?,
                Some(&Symbol::Local(id)) if self.scopes.get_in_innermost(name.text).is_some() => {
                    let is_used = self.local_states[id.index()].usage.is_used();
                    ensure!(!is_used, name.position, "{name} cannot be qualified after it is used");
                    self.shader.locals[id.index()].precise = true;
                }
                Some(&Symbol::BlockMember(id, member)) => {
                    self.requalify_member(id, member, invariant, precise, name)?
                }
                Some(Symbol::Broken) => return Err(Error::Cascade),
                Some(_) => bail!(name.position, "{name} is not a variable of this scope"),
                None => {
                    let id = self
                        .built_in(name.text, name.position)?
                        .ok_or_else(|| self.undeclared(name.text, name.position))?;
                    self.requalify_global(id, invariant, precise, name)?;
                }
            }
        }
        Ok(())
    }

    fn requalify_global(&mut self, id: GlobalId, invariant: bool, precise: bool, name: Name<'a>) -> Result<()> {
        let global = &self.shader[id];
        ensure!(self.function.is_none(), name.position, "{name} is not a variable of this scope");
        ensure!(!global.usage.is_used(), name.position, "{name} cannot be qualified after it is used");
        if invariant {
            let can_be = self.can_be_invariant(global.storage) && global.built_in != Some(BuiltIn::FrontFacing);
            ensure!(can_be, name.position, "{name} cannot be `invariant`: only a stage's outputs can");
        }
        let qualifiers = &mut self.shader.globals[id.index()].qualifiers;
        qualifiers.invariant |= invariant;
        qualifiers.precise |= precise;
        Ok(())
    }

    fn requalify_member(
        &mut self,
        id: GlobalId,
        member: u32,
        invariant: bool,
        precise: bool,
        name: Name<'a>,
    ) -> Result<()> {
        ensure!(
            !invariant || self.can_be_invariant(self.shader[id].storage),
            name.position,
            "{name} cannot be `invariant`: only a stage's outputs can"
        );
        ensure!(
            !self.shader[id].member_usage[member as usize].is_used(),
            name.position,
            "{name} cannot be qualified after it is used"
        );
        self.spend(self.shader[id].member_usage.len() * 16, name.position)?;
        if let Type::Struct(block) = &mut self.shader.globals[id.index()].ty {
            let qualifiers = &mut Arc::make_mut(block).fields[member as usize].qualifiers;
            qualifiers.invariant |= invariant;
            qualifiers.precise |= precise;
        }
        Ok(())
    }
}

/// GLSL 4.60 section 4.1.9: an array without a size may be declared again with one.
pub(super) fn check_resize(earlier: &Type, usage: Usage, later: &Type, name: Name) -> Result<()> {
    let Some(array) = later.as_array().filter(|array| Some(&array.element) == earlier.element().as_ref()) else {
        bail!(name.position, "{name} was declared as `{earlier}`, so it cannot become `{later}`");
    };
    if let (ArraySize::Fixed(size), Some(index)) = (array.size, usage.max_index) {
        ensure!(index < size, name.position, "{name} cannot have size {size}, since index {index} was used");
    }
    Ok(())
}
