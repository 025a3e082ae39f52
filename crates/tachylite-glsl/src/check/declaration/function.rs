//! Functions and subroutines (GLSL 4.60 section 6.1).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::check::layout::LayoutId;
use crate::check::qualifiers::{Kinds, Written};
use crate::check::scope::Symbol;
use crate::check::types::{Contents, has_unsized_dimension};
use crate::check::{Checker, FunctionState, LocalState};
use crate::diagnostic::{Error, Result, bail, ensure};
use crate::feature::NEVER;
use crate::ir::{
    Body, Direction, Function, FunctionId, Parameter, Precision, Qualifiers, Signature, SubroutineType, Type,
};
use crate::parse::ast::{self, BaseType, Name, StorageWord};
use crate::{builtins, feature};

impl<'a> Checker<'a, '_> {
    pub(super) fn function(&mut self, function: &ast::Function<'a>) -> Result<()> {
        let name = function.name;
        let is_local_prototype = function.body.is_none() && !self.functions_share_names();
        ensure!(
            self.function.is_none() || is_local_prototype,
            name.position,
            "function {name} must be declared at global scope"
        );
        let written = self.qualifiers(function.qualifiers)?;
        let mut allowed = Kinds::PRECISION | Kinds::PRECISE | Kinds::SUBROUTINE;
        allowed.set(Kinds::LAYOUT, !written.subroutine_types.is_empty());
        written.only(allowed, "a function")?;
        let result = self.result_type(function)?;
        let result_precision = self.precision(&result, written.qualifiers.precision, function.result.position)?;
        let (parameters, qualifiers): (Vec<Parameter>, Vec<Qualifiers>) =
            function.parameters.iter().map(|parameter| self.parameter(parameter)).collect::<Result<_>>()?;
        let signature = Signature { result, parameters };
        if written.has(Kinds::SUBROUTINE) && written.subroutine_types.is_empty() {
            ensure!(function.body.is_none(), name.position, "the subroutine type {name} cannot have a body");
            let ty = Type::Subroutine(Arc::new(SubroutineType { name: name.text.into(), signature }));
            return self.declare(name, Symbol::Type(ty));
        }
        let precisions = qualifiers.iter().map(|qualifiers| qualifiers.precision).chain([result_precision]).collect();
        let id = self.declare_function(name, signature, precisions, function.body.is_some())?;
        self.shader.functions[id.index()].precise |= written.qualifiers.precise;
        if written.has(Kinds::SUBROUTINE) {
            ensure!(function.body.is_some(), name.position, "the subroutine {name} needs its body here");
            self.make_subroutine(id, &written, name)?;
        }
        match function.body {
            Some(statements) => self.define(id, function, statements, &qualifiers),
            None => Ok(()),
        }
    }

    fn result_type(&mut self, function: &ast::Function<'a>) -> Result<Type> {
        let (name, position) = (function.name, function.result.position);
        let defines_struct = matches!(function.result.base, BaseType::Struct(..));
        ensure!(
            !(defines_struct && self.language.at_least(NEVER, 300)),
            position,
            "a struct cannot be defined in a return type"
        );
        let ty = self.resolve_type(&function.result)?;
        ensure!(!has_unsized_dimension(&ty), position, "the array that {name} returns needs a size");
        ensure!(!self.holds(&ty, Contents::OPAQUE), position, "{name} cannot return the opaque type `{ty}`");
        if self.language.is_es() && self.holds(&ty, Contents::ARRAY) {
            self.language.require(feature::ARRAY_VALUES, position, "returning an array")?;
        }
        self.check_variable_size(&ty, position)?;
        Ok(ty)
    }

    fn parameter(&mut self, parameter: &ast::Parameter<'a>) -> Result<(Parameter, Qualifiers)> {
        let position = parameter.declarator.name.position;
        let written = self.qualifiers_of(parameter.qualifiers, &parameter.ty)?;
        ensure!(
            !matches!(parameter.ty.base, BaseType::Struct(..)) || !self.language.is_es(),
            position,
            "a struct cannot be defined in a parameter"
        );
        let base = self.resolve_type(&parameter.ty)?;
        let ty = self.with_dimensions(base, parameter.declarator.dimensions, position)?;
        let mut allowed = Kinds::CONST | Kinds::STORAGE | Kinds::PRECISE | Kinds::PRECISION;
        allowed.set(Kinds::MEMORY, matches!(ty.without_arrays(), Type::Image(_)));
        written.only(allowed, format_args!("a parameter of type `{ty}`"))?;
        let direction = match written.storage {
            None | Some(StorageWord::In) => Direction::In,
            Some(StorageWord::Out) => Direction::Out,
            Some(StorageWord::InOut) => Direction::InOut,
            Some(_) => bail!(position, "a parameter can only be `in`, `out` or `inout`"),
        };
        let is_const = written.has(Kinds::CONST);
        ensure!(
            !matches!(ty.without_arrays(), Type::Void | Type::Subroutine(_)),
            position,
            "a parameter cannot have type `{ty}`"
        );
        ensure!(!has_unsized_dimension(&ty), position, "an array parameter needs a size");
        if direction != Direction::In {
            ensure!(!is_const, position, "a `const` parameter cannot be `out` or `inout`");
            ensure!(!self.holds(&ty, Contents::OPAQUE), position, "the opaque type `{ty}` cannot be `out` or `inout`");
            ensure!(
                ty.as_array().is_none() || self.language.at_least(120, 100),
                position,
                "an array cannot be `out` or `inout` in GLSL 1.10"
            );
        }
        self.check_variable_size(&ty, position)?;
        let precision = self.precision(&ty, written.qualifiers.precision, position)?;
        Ok((
            Parameter { ty, direction, is_const, memory: written.qualifiers.memory },
            Qualifiers { precision, ..written.qualifiers },
        ))
    }

    /// Finds the earlier declaration of this overload, or adds it.
    fn declare_function(
        &mut self,
        name: Name<'a>,
        signature: Signature,
        precisions: Vec<Option<Precision>>,
        has_body: bool,
    ) -> Result<FunctionId> {
        let position = name.position;
        self.check_name(name)?;
        ensure!(
            name.text != "main" || (signature.result == Type::Void && signature.parameters.is_empty()),
            position,
            "`main` must be `void main()`"
        );
        self.check_not_built_in(name, &signature)?;
        let earlier = self.scopes.get(name.text);
        if (self.functions_share_names() && !matches!(earlier, Some(Symbol::Function)))
            || matches!(earlier, Some(Symbol::Type(_)))
        {
            self.declare(name, Symbol::Function)?;
        }
        self.spend(self.overloads.get(name.text).map_or(0, Vec::len) * (signature.parameters.len() + 1), position)?;
        let overloads = self.overloads.entry(name.text).or_default();
        let same_types = |id: &&FunctionId| {
            self.shader[**id]
                .signature
                .parameters
                .iter()
                .map(|parameter| &parameter.ty)
                .eq(signature.parameters.iter().map(|parameter| &parameter.ty))
        };
        if let Some(&id) = overloads.iter().find(same_types) {
            let earlier = &self.shader[id];
            ensure!(
                earlier.signature.result == signature.result,
                position,
                "{name} was declared to return `{}`",
                earlier.signature.result
            );
            ensure!(
                earlier.signature == signature,
                position,
                "the parameters of {name} were declared with other qualifiers"
            );
            ensure!(!(has_body && earlier.body.is_some()), position, "{name} is already defined");
            ensure!(
                self.function_precisions[id.index()] == precisions,
                position,
                "{name} was declared with other precisions"
            );
            let repeats_prototype = !has_body && earlier.body.is_none() && self.language.version.number == 100;
            ensure!(!repeats_prototype, position, "{name} already has a prototype");
            return Ok(id);
        }
        let is_subroutine = overloads.first().is_some_and(|id| !self.shader[*id].subroutine_types.is_empty());
        ensure!(!is_subroutine, position, "the subroutine {name} cannot be overloaded");
        let id = FunctionId(self.shader.functions.len() as u32);
        overloads.push(id);
        self.function_precisions.push(precisions);
        self.shader.functions.push(Function {
            name: name.text.into(),
            signature,
            body: None,
            precise: false,
            subroutine_types: Vec::new(),
            subroutine_index: None,
            position,
        });
        Ok(id)
    }

    /// ES 1.00 lets a shader overload a built-in function but not replace it; ES 3.00 allows neither.
    fn check_not_built_in(&self, name: Name<'a>, signature: &Signature) -> Result<()> {
        if !self.language.is_es() || !builtins::is_function(name.text, self.language) {
            return Ok(());
        }
        let types: Vec<Type> = signature.parameters.iter().map(|parameter| parameter.ty.clone()).collect();
        let replaces = builtins::candidates(name.text, &types, self.language)
            .iter()
            .any(|candidate| candidate.parameters.iter().map(|(ty, _)| ty).eq(&types));
        ensure!(
            !replaces && self.language.version.number == 100,
            name.position,
            "the built-in function {name} cannot be redeclared in {}",
            self.language.version
        );
        Ok(())
    }

    fn make_subroutine(&mut self, id: FunctionId, written: &Written<'a>, name: Name<'a>) -> Result<()> {
        ensure!(self.overloads[name.text].len() == 1, name.position, "the subroutine {name} cannot be overloaded");
        let mut types = Vec::new();
        let mut seen = FxHashSet::default();
        for type_name in written.subroutine_types.iter().filter(|type_name| seen.insert(type_name.text)) {
            let Some(Symbol::Type(Type::Subroutine(ty))) = self.scopes.get(type_name.text) else {
                bail!(type_name.position, "{type_name} is not a subroutine type");
            };
            ensure!(
                ty.signature == self.shader[id].signature,
                type_name.position,
                "{name} does not have the signature of {type_name}"
            );
            types.push(ty.clone());
        }
        let function = &mut self.shader.functions[id.index()];
        function.subroutine_types = types;
        for entry in &written.layout {
            let LayoutId::Index(index) = entry.id else { return Err(entry.misplaced("a subroutine")) };
            let (position, limit) = (entry.name.position, self.limits.subroutines);
            self.language.require(feature::UNIFORM_LOCATIONS, position, "a subroutine's `index`")?;
            ensure!(index < limit, position, "a subroutine's `index` must be below {limit}, not {index}");
            function.subroutine_index = Some(index);
        }
        Ok(())
    }

    fn define(
        &mut self,
        id: FunctionId,
        function: &ast::Function<'a>,
        written: &[ast::Statement<'a>],
        qualifiers: &[Qualifiers],
    ) -> Result<()> {
        self.function = Some(FunctionState {
            id,
            callees: FxHashSet::default(),
            loops: 0,
            switches: 0,
            branches: 0,
            has_returned: false,
        });
        let mut body = Body { parameters: Vec::new(), statements: Vec::new(), callees: Vec::new() };
        let result = self.scoped(|checker| {
            for (index, parameter) in function.parameters.iter().enumerate() {
                let Parameter { ty, is_const, memory, .. } = checker.shader[id].signature.parameters[index].clone();
                let name = parameter.declarator.name;
                ensure!(
                    !name.text.is_empty() || checker.language.has(feature::GLSL_130) || checker.language.is_es(),
                    name.position,
                    "the parameter needs a name"
                );
                let state = LocalState { read_only: is_const, memory, ..LocalState::default() };
                body.parameters.push(checker.add_local(name, ty, &qualifiers[index], state)?);
            }
            // Only in ES 1.00 can a local hide a parameter.
            if checker.language.version.number == 100 {
                checker.scoped(|checker| checker.statements(written, &mut body.statements))
            } else {
                checker.statements(written, &mut body.statements)
            }
        });
        let state = self.function.take().ok_or(Error::Cascade)?;
        result?;
        body.callees.extend(state.callees);
        body.callees.sort_unstable();
        let defined = &mut self.shader.functions[id.index()];
        defined.body = Some(body);
        let (name, result) = (function.name, &defined.signature.result);
        ensure!(
            state.has_returned || *result == Type::Void,
            name.position,
            "{name} has type `{result}` but no `return`"
        );
        Ok(())
    }
}
