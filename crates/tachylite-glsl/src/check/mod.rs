//! Turns the syntax tree into IR: resolves names, types expressions and enforces the rules that
//! concern a single shader.
//!
//! An error ends the statement or declaration that it is in, and checking goes on with the next.
//! The names that a failed declaration would have introduced are marked, so that one mistake gives
//! one message.

mod declaration;
mod expression;
mod layout;
mod qualifiers;
mod scope;
mod statement;
mod types;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::declaration::Defaults;
use self::scope::Scopes;
use self::types::Facts;
use crate::bounds::{self, Depth};
use crate::diagnostic::{Error, InfoLog, Position, Result, bail, ensure};
use crate::feature::{self, Language};
use crate::ir::{
    ArraySize, ArrayType, BuiltIn, ExprKind, FunctionId, Global, GlobalId, Memory, Precision, Shader, ShaderLayout,
    Storage, StructType, Type, Usage, Value,
};
use crate::options::{Limits, Stage};
use crate::parse::ast::Declaration;

struct Checker<'a, 'c> {
    language: &'c Language,
    limits: &'c Limits,
    log: &'c mut InfoLog,
    shader: Shader,
    scopes: Scopes<'a>,
    /// The built-in variables that have been used or redeclared.
    built_ins: FxHashMap<&'a str, GlobalId>,
    overloads: FxHashMap<&'a str, Vec<FunctionId>>,
    /// The precisions of each function's result and parameters, which ES wants repeated exactly.
    function_precisions: Vec<Vec<Option<Precision>>>,
    /// By the struct's address, which the `Arc` beside the facts keeps from being reused.
    struct_facts: FxHashMap<usize, (Arc<StructType>, Facts)>,
    /// One for each of the shader's locals.
    local_states: Vec<LocalState>,
    /// The height of each of the shader's expressions.
    heights: Vec<u32>,
    defaults: Defaults,
    function: Option<FunctionState>,
    depth: Depth,
    search_steps: u64,
    interlock: Interlock,
}

/// How far `main` has come with its one critical section.
#[derive(Clone, Copy, PartialEq)]
enum Interlock {
    Unused,
    Begun(Position),
    Ended,
}

#[derive(Default)]
struct LocalState {
    read_only: bool,
    memory: Memory,
    usage: Usage,
}

/// The function whose body is being checked.
struct FunctionState {
    id: FunctionId,
    callees: FxHashSet<FunctionId>,
    loops: u32,
    switches: u32,
    branches: u32,
    has_returned: bool,
}

pub fn run(
    declarations: &[Declaration],
    language: &Language,
    limits: &Limits,
    depth: Depth,
    log: &mut InfoLog,
) -> Result<Shader> {
    let stage_feature = match language.stage {
        Stage::Vertex | Stage::Fragment => feature::ALWAYS,
        Stage::TessControl | Stage::TessEvaluation => feature::TESSELLATION,
        Stage::Geometry if !language.is_es() => feature::ALWAYS,
        Stage::Geometry => feature::GEOMETRY,
        Stage::Compute => feature::COMPUTE,
    };
    let start = Position { source: 0, line: 1, column: 1 };
    language.require(stage_feature, start, format_args!("a {} shader", language.stage))?;
    let shader = Shader {
        stage: language.stage,
        from_spirv: false,
        included: Default::default(),
        version: language.version,
        extensions: language.extensions,
        layout: ShaderLayout::default(),
        globals: Vec::new(),
        constants: Vec::new(),
        locals: Vec::new(),
        functions: Vec::new(),
        expressions: Vec::new(),
        depth: 0,
        warnings: InfoLog::default(),
    };
    let mut checker = Checker {
        language,
        limits,
        log,
        shader,
        scopes: Scopes::default(),
        built_ins: FxHashMap::default(),
        overloads: FxHashMap::default(),
        function_precisions: Vec::new(),
        struct_facts: FxHashMap::default(),
        local_states: Vec::new(),
        heights: Vec::new(),
        defaults: Defaults::default(),
        function: None,
        depth,
        search_steps: 0,
        interlock: Interlock::Unused,
    };
    for declaration in declarations {
        let result = checker.declaration(declaration, &mut Vec::new());
        checker.recover(result)?;
    }
    checker.finish()
}

impl Checker<'_, '_> {
    /// Logs an error so that checking can go on, unless it is one that ends the compilation.
    fn recover<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        let is_hopeless =
            self.log.diagnostics.len() + 1 >= bounds::DIAGNOSTICS || self.search_steps > bounds::SEARCH_STEPS;
        match result {
            Ok(value) => return Ok(Some(value)),
            Err(Error::Invalid(diagnostic)) if !is_hopeless => self.log.push(*diagnostic),
            Err(Error::Cascade) => {}
            Err(fatal) => return Err(fatal),
        }
        Ok(None)
    }

    fn nested<T>(&mut self, position: Position, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth.enter(position)?;
        let result = check(self);
        self.depth.leave();
        result
    }

    /// Accounts for work that is not proportional to the length of the text that causes it.
    fn spend(&mut self, steps: usize, position: Position) -> Result<()> {
        self.search_steps += steps as u64;
        ensure!(
            self.search_steps <= bounds::SEARCH_STEPS,
            position,
            "the shader is too complex: checking it takes more than {} steps",
            bounds::SEARCH_STEPS
        );
        Ok(())
    }

    fn finish(mut self) -> Result<Shader> {
        if self.log.has_errors() {
            return Err(Error::Cascade);
        }
        self.check_fragment_outputs()?;
        if let Interlock::Begun(position) = self.interlock {
            bail!(position, "this interlock is never ended");
        }
        self.size_local_arrays();
        if self.language.all_invariant {
            self.make_outputs_invariant();
        }
        Ok(self.shader)
    }

    /// GLSL 4.60 section 7.1.7: the three ways to write colours exclude each other.
    fn check_fragment_outputs(&self) -> Result<()> {
        let style = |global: &Global| match global.built_in {
            Some(BuiltIn::FragColor | BuiltIn::SecondaryFragColor) => Some(Some(BuiltIn::FragColor)),
            Some(BuiltIn::FragData | BuiltIn::SecondaryFragData) => Some(Some(BuiltIn::FragData)),
            Some(_) => None,
            None => (global.storage == Storage::Out).then_some(None),
        };
        let mut written = self.shader.globals.iter().filter(|global| global.usage.written && style(global).is_some());
        if let Some(first) = written.next() {
            for other in written {
                ensure!(
                    style(first) == style(other),
                    other.position,
                    "a shader cannot write both `{}` and `{}`",
                    first.name,
                    other.name
                );
            }
        }
        Ok(())
    }

    /// A local array without a size gets the smallest that holds its indices.
    fn size_local_arrays(&mut self) {
        for (local, state) in self.shader.locals.iter_mut().zip(&self.local_states) {
            if let Some(array) = local.ty.as_array().filter(|array| array.size == ArraySize::Implicit) {
                let size = state.usage.max_index.unwrap_or(0) + 1;
                local.ty = Type::array(array.element.clone(), ArraySize::Fixed(size));
            }
        }
        for index in 0..self.shader.expressions.len() {
            let (earlier, rest) = self.shader.expressions.split_at_mut(index);
            let expression = &mut rest[0];
            match expression.kind {
                ExprKind::Local(local) if expression.ty.as_array().is_some() => {
                    expression.ty = self.shader.locals[local.index()].ty.clone()
                }
                ExprKind::ArrayLength(array)
                    if let Some(ArrayType { size: ArraySize::Fixed(size), .. }) =
                        earlier[array.index()].ty.as_array() =>
                {
                    expression.kind = ExprKind::Constant(Value::Int(*size as i32).into());
                }
                _ => {}
            }
        }
    }

    fn make_outputs_invariant(&mut self) {
        for global in self.shader.globals.iter_mut().filter(|global| global.storage == Storage::Out) {
            global.qualifiers.invariant = true;
        }
    }
}
