//! Calls: tells functions, constructors, methods and subroutines apart, and picks an overload
//! (GLSL 4.60 section 6.1).

use smallvec::SmallVec;

use super::conversion::Conversion;
use crate::check::Checker;
use crate::check::scope::Symbol;
use crate::check::types::is_same;
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::ir::{Arguments, Direction, ExprId, ExprKind, FunctionId, Memory, Signature, Type};
use crate::parse::ast::{self, Expr};
use crate::{builtins, feature};

type Conversions = SmallVec<[Conversion; 6]>;

/// Which of several overloads a call means.
enum Choice {
    None,
    Exact(usize),
    Converting(usize),
    Ambiguous,
}

fn parameters(signature: &Signature) -> impl ExactSizeIterator<Item = (&Type, Direction)> {
    signature.parameters.iter().map(|parameter| (&parameter.ty, parameter.direction))
}

fn choose(fits: impl Iterator<Item = Option<Conversions>>, ranks: bool) -> Choice {
    let fits: SmallVec<[(usize, Conversions); 4]> =
        fits.enumerate().filter_map(|(index, fit)| Some((index, fit?))).collect();
    if let Some((index, _)) = fits.iter().find(|(_, fit)| fit.iter().all(|conversion| *conversion == Conversion::Exact))
    {
        return Choice::Exact(*index);
    }
    let wins_somewhere = |a: &Conversions, b: &Conversions| a.iter().zip(b).any(|(a, b)| a.is_better_than(*b));
    let beats = |a, b| ranks && wins_somewhere(a, b) && !wins_somewhere(b, a);
    let Some((best, fit)) = fits.iter().reduce(|best, other| if beats(&other.1, &best.1) { other } else { best })
    else {
        return Choice::None;
    };
    if fits.iter().all(|(index, other)| index == best || beats(fit, other)) {
        Choice::Converting(*best)
    } else {
        Choice::Ambiguous
    }
}

fn list<'t>(types: impl IntoIterator<Item = &'t Type>) -> String {
    types.into_iter().take(16).map(Type::to_string).collect::<Vec<_>>().join(", ")
}

impl<'a> Checker<'a, '_> {
    pub(super) fn call(&mut self, callee: &Expr<'a>, arguments: &[Expr<'a>], position: Position) -> Result<ExprId> {
        if let Some(ty) = self.constructed_type(callee)? {
            return self.construct(ty, arguments, position);
        }
        match callee.kind {
            ast::ExprKind::Field(base, "length") if arguments.is_empty() => self.length(base, callee.position),
            ast::ExprKind::Field(..) => bail!(position, "the only method is `length()`, without arguments"),
            ast::ExprKind::Name(name) => match self.scopes.get(name) {
                Some(Symbol::Broken) => Err(Error::Cascade),
                None | Some(Symbol::Function | Symbol::Block(_)) => self.call_by_name(name, arguments, position),
                Some(_) if !self.functions_share_names() => self.call_by_name(name, arguments, position),
                Some(Symbol::Global(id)) if matches!(self.shader[*id].ty, Type::Subroutine(_)) => {
                    self.call_subroutine(callee, arguments, position)
                }
                Some(_) => bail!(position, "`{name}` is a variable here, not a function"),
            },
            _ => self.call_subroutine(callee, arguments, position),
        }
    }

    /// The type that a callee such as `vec2` or `Light[3]` names.
    fn constructed_type(&mut self, callee: &Expr<'a>) -> Result<Option<Type>> {
        let mut dimensions = Vec::new();
        let mut base = callee;
        while let ast::ExprKind::Index(inner, size) = base.kind {
            dimensions.push(size.copied());
            base = inner;
        }
        let element = match base.kind {
            ast::ExprKind::Type(name) => builtins::named_type(name),
            ast::ExprKind::Name(name) if name.starts_with("gl_") => builtins::state_struct(name, self.language),
            ast::ExprKind::Name(name) if let Some(Symbol::Type(ty)) = self.scopes.get(name) => Some(ty.clone()),
            _ => None,
        };
        let Some(element) = element else { return Ok(None) };
        if !dimensions.is_empty() {
            self.language.require(feature::ARRAY_VALUES, base.position, "an array constructor")?;
        }
        dimensions.reverse();
        self.with_dimensions(element, &dimensions, base.position).map(Some)
    }

    fn arguments(&mut self, written: &[Expr<'a>]) -> Result<(Arguments, SmallVec<[Type; 4]>)> {
        let arguments = written.iter().map(|argument| self.operand(argument)).collect::<Result<Arguments>>()?;
        let types = arguments.iter().map(|argument| self.type_of(*argument).clone()).collect();
        Ok((arguments, types))
    }

    fn fit<'t>(
        &self,
        parameters: impl ExactSizeIterator<Item = (&'t Type, Direction)>,
        arguments: &[Type],
        converts_out: bool,
    ) -> Option<Conversions> {
        if parameters.len() != arguments.len() {
            return None;
        }
        let convert = |((parameter, direction), argument): ((&Type, Direction), &Type)| match direction {
            Direction::In => self.conversion(argument, parameter),
            Direction::Out if converts_out => self.conversion(parameter, argument),
            Direction::Out | Direction::InOut => is_same(parameter, argument).then_some(Conversion::Exact),
        };
        parameters.zip(arguments).map(convert).collect()
    }

    fn call_by_name(&mut self, name: &'a str, written: &[Expr<'a>], position: Position) -> Result<ExprId> {
        let (arguments, types) = self.arguments(written)?;
        self.spend(self.overloads.get(name).map_or(0, Vec::len) * (types.len() + 1), position)?;
        let own: &[FunctionId] = self.overloads.get(name).map_or(&[], Vec::as_slice);
        let ranks = self.language.has(feature::RANKED_OVERLOADS);
        let own_choice =
            choose(own.iter().map(|id| self.fit(parameters(&self.shader[*id].signature), &types, true)), ranks);
        if let Choice::Exact(index) = own_choice {
            return self.call_function(own[index], arguments, written);
        }
        // Before GLSL 1.30, a shader's own function hides every built-in of its name.
        let hides_built_ins = !own.is_empty() && !self.language.at_least(130, 100);
        let mut candidates =
            if hides_built_ins { Vec::new() } else { builtins::candidates(name, &types, self.language) };
        let fit = |candidate: &builtins::Candidate| {
            self.fit(candidate.parameters.iter().map(|(ty, direction)| (ty, *direction)), &types, false)
        };
        match (own_choice, choose(candidates.iter().map(fit), true)) {
            (_, Choice::Exact(index)) | (Choice::None, Choice::Converting(index)) => {
                self.call_built_in(name, candidates.swap_remove(index), arguments, written, position)
            }
            (Choice::Converting(index), _) => self.call_function(own[index], arguments, written),
            (Choice::None, Choice::None) => Err(self.no_overload(name, &types, own, position)),
            _ => bail!(position, "the call `{name}({})` fits more than one overload", list(&types)),
        }
    }

    #[cold]
    fn no_overload(&self, name: &str, types: &[Type], own: &[FunctionId], position: Position) -> Error {
        if own.is_empty() && !builtins::is_function(name, self.language) {
            return match builtins::why_unavailable(name, self.language) {
                Some(place) => Error::at(position, format_args!("`{name}` is not available in {place}")),
                None => self.undeclared(name, position),
            };
        }
        let declared = |id: &FunctionId| {
            format!("; there is `{name}({})`", list(parameters(&self.shader[*id].signature).map(|(ty, _)| ty)))
        };
        let hint: String = own.iter().take(4).map(declared).collect();
        Error::at(position, format_args!("no overload fits the call `{name}({})`{hint}", list(types)))
    }

    /// Converts one argument for its parameter, and records how its variable is used.
    pub(super) fn pass(
        &mut self,
        argument: ExprId,
        ty: &Type,
        direction: Direction,
        written: &Expr<'a>,
    ) -> Result<ExprId> {
        if direction != Direction::Out {
            self.mark_read(argument, written.position)?;
        }
        if direction == Direction::In {
            return Ok(self.convert_like(argument, ty));
        }
        self.mark_written(argument, written)?;
        Ok(argument)
    }

    fn pass_all(&mut self, signature: &Signature, mut arguments: Arguments, written: &[Expr<'a>]) -> Result<Arguments> {
        for ((argument, parameter), written) in arguments.iter_mut().zip(&signature.parameters).zip(written) {
            if matches!(parameter.ty.without_arrays(), Type::Image(_)) {
                let mut lost = self.memory_of(*argument) - parameter.memory;
                if self.language.at_least(430, 310) {
                    lost -= Memory::RESTRICT;
                }
                ensure!(
                    lost.is_empty(),
                    written.position,
                    "the parameter lacks a memory qualifier that this image has"
                );
            }
            *argument = self.pass(*argument, &parameter.ty, parameter.direction, written)?;
        }
        Ok(arguments)
    }

    fn call_function(&mut self, function: FunctionId, arguments: Arguments, written: &[Expr<'a>]) -> Result<ExprId> {
        let signature = self.shader[function].signature.clone();
        let arguments = self.pass_all(&signature, arguments, written)?;
        if let Some(caller) = &mut self.function {
            caller.callees.insert(function);
        }
        Ok(self.push(ExprKind::Call { function, arguments }, signature.result))
    }

    fn call_subroutine(&mut self, callee: &Expr<'a>, written: &[Expr<'a>], position: Position) -> Result<ExprId> {
        let uniform = self.value(callee)?;
        let Type::Subroutine(subroutine) = self.type_of(uniform).clone() else {
            bail!(position, "a value of type `{}` cannot be called", self.type_of(uniform));
        };
        let (arguments, types) = self.arguments(written)?;
        let fits = self.fit(parameters(&subroutine.signature), &types, true).is_some();
        ensure!(fits, position, "the arguments `({})` do not fit subroutine type `{}`", list(&types), subroutine.name);
        let arguments = self.pass_all(&subroutine.signature, arguments, written)?;
        Ok(self.push(ExprKind::SubroutineCall { uniform, arguments }, subroutine.signature.result.clone()))
    }
}
