//! Merges the shaders of one stage into one, joining the globals and functions that they share.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::layout;
use super::operands::for_each_operand_mut;
use crate::ir::{
    ArraySize, ExprId, ExprKind, Field, Function, FunctionId, Global, GlobalId, Qualifiers, Statement, Storage,
    StructType, Type, Usage,
};
use crate::link::{Linked, shape};
use crate::{Shader, Stage};

/// `shaders` holds at least one shader, and all are of `stage`.
pub(in crate::link) fn merge(stage: Stage, shaders: &[&Shader]) -> Linked<Shader> {
    let layout = layout::combine(stage, shaders)?;
    let mut merged = shaders[0].clone();
    merged.layout = layout;
    for shader in &shaders[1..] {
        absorb(&mut merged, shader)?;
    }
    Ok(merged)
}

/// How the ids of an absorbed shader change.
struct Renumbering {
    expressions: u32,
    locals: u32,
    globals: Vec<GlobalId>,
    functions: Vec<FunctionId>,
}

fn absorb(merged: &mut Shader, shader: &Shader) -> Linked<()> {
    merged.version.number = merged.version.number.max(shader.version.number);
    merged.extensions = merged.extensions.union(shader.extensions);
    merged.depth = merged.depth.max(shader.depth);
    let known: FxHashMap<_, _> = merged.constants.iter().map(|(name, value)| (name, value)).collect();
    for (name, value) in &shader.constants {
        // A NaN does not equal itself.
        let agrees = known.get(name).is_none_or(|known| *known == value || !value.eq(value));
        ensure!(agrees, "the constant `{name}` has different values in two shaders");
    }
    merged.constants.extend_from_slice(&shader.constants);
    let mut ids = Renumbering {
        expressions: merged.expressions.len() as u32,
        locals: merged.locals.len() as u32,
        globals: Vec::new(),
        functions: Vec::new(),
    };
    for global in &shader.globals {
        ids.globals.push(absorb_global(merged, shader, global, ids.expressions)?);
    }
    for function in &shader.functions {
        ids.functions.push(declare_function(merged, function)?);
    }
    for (function, id) in shader.functions.iter().zip(&ids.functions) {
        let Some(mut body) = function.body.clone() else { continue };
        body.parameters.iter_mut().for_each(|local| local.0 += ids.locals);
        body.callees.iter_mut().for_each(|callee| *callee = ids.functions[callee.index()]);
        ids.statements(&mut body.statements);
        let target = &mut merged.functions[id.index()];
        ensure!(target.body.is_none(), "two {} shaders define `{}`", shader.stage, function.name);
        *target = Function { body: Some(body), ..function.clone() };
    }
    merged.locals.extend_from_slice(&shader.locals);
    merged.expressions.extend(shader.expressions.iter().cloned().map(|mut expression| {
        ids.expression(&mut expression.kind);
        expression
    }));
    Ok(())
}

impl Renumbering {
    fn expression(&self, kind: &mut ExprKind) {
        match kind {
            ExprKind::Global(global) => *global = self.globals[global.index()],
            ExprKind::Local(local) => local.0 += self.locals,
            ExprKind::Call { function, .. } => *function = self.functions[function.index()],
            _ => {}
        }
        for_each_operand_mut(kind, |operand| operand.0 += self.expressions);
    }

    fn statements(&self, statements: &mut [Statement]) {
        for statement in statements {
            match statement {
                Statement::Expression(value) | Statement::Return(Some(value)) => value.0 += self.expressions,
                Statement::If { condition, accept, reject } => {
                    condition.0 += self.expressions;
                    self.statements(accept);
                    self.statements(reject);
                }
                Statement::Loop(repeated) => {
                    repeated.condition.iter_mut().chain(&mut repeated.step).for_each(|id| id.0 += self.expressions);
                    self.statements(&mut repeated.body);
                }
                Statement::Switch { selector, cases } => {
                    selector.0 += self.expressions;
                    cases.iter_mut().for_each(|case| self.statements(&mut case.body));
                }
                Statement::Declare(local) => local.0 += self.locals,
                Statement::Break | Statement::Continue | Statement::Return(None) | Statement::Discard => {}
            }
        }
    }
}

fn declare_function(merged: &mut Shader, function: &Function) -> Linked<FunctionId> {
    fn types(function: &Function) -> impl Iterator<Item = &Type> {
        function.signature.parameters.iter().map(|parameter| &parameter.ty)
    }
    let same_overload = |known: &Function| known.name == function.name && types(known).eq(types(function));
    let Some(index) = merged.functions.iter().position(same_overload) else {
        merged.functions.push(Function { body: None, ..function.clone() });
        return Ok(FunctionId(merged.functions.len() as u32 - 1));
    };
    let (known, own) = (&merged.functions[index].signature, &function.signature);
    let directions_agree = known.parameters.iter().zip(&own.parameters).all(|(a, b)| a.direction == b.direction);
    ensure!(
        known.result == own.result && directions_agree,
        "two {} shaders declare `{}` with different qualifiers or return types",
        merged.stage,
        function.name
    );
    Ok(FunctionId(index as u32))
}

impl Global {
    /// The members, if it is a block or an array of blocks.
    pub(crate) fn block(&self) -> Option<&StructType> {
        self.ty.without_arrays().as_struct().filter(|_| self.is_block)
    }

    /// The name by which other shaders know it: for a block, the block name.
    pub(crate) fn link_name(&self) -> &str {
        self.block().map_or(&self.name, |block| &block.name)
    }

    /// Whether two shaders' declarations are of one variable or block.
    pub(in crate::link) fn is_shared_with(&self, other: &Self) -> bool {
        self.is_block == other.is_block
            && self.link_name() == other.link_name()
            && (!self.is_block || self.storage == other.storage)
    }

    /// Whether it is a block that puts `name` in the global scope.
    pub(in crate::link) fn exposes(&self, name: &str) -> bool {
        self.name.is_empty() && self.block().is_some_and(|block| block.fields.iter().any(|field| field.name == name))
    }

    /// A name that both declarations put in the global scope, where at least one is a block without an instance name.
    pub(in crate::link) fn clash<'a>(&'a self, other: &'a Self) -> Option<&'a str> {
        let members = self.block().filter(|_| self.name.is_empty()).into_iter().flat_map(|block| &block.fields);
        let mut names = members.map(|field| field.name.as_str()).chain((!self.is_block).then_some(self.name.as_str()));
        let exposed = names.find(|name| other.exposes(name));
        exposed.or_else(|| (!other.is_block && self.exposes(&other.name)).then_some(other.name.as_str()))
    }
}

fn absorb_global(merged: &mut Shader, shader: &Shader, global: &Global, first_expression: u32) -> Linked<GlobalId> {
    let initializer = global.initializer.map(|value| ExprId(value.0 + first_expression));
    let name = global.link_name();
    let Some(index) = merged.globals.iter().position(|known| known.is_shared_with(global)) else {
        if let Some(name) = merged.globals.iter().find_map(|known| known.clash(global)) {
            fail!("`{name}` is declared both inside a block and outside it");
        }
        merged.globals.push(Global { initializer, ..global.clone() });
        return Ok(GlobalId(merged.globals.len() as u32 - 1));
    };
    let ty = check_same_declaration((merged, &merged.globals[index]), (shader, global))?;
    let known = &mut merged.globals[index];
    if matches!(global.storage, Storage::In | Storage::Out) {
        ensure!(known.name == global.name, "block `{name}` has different instance names in two shaders");
    }
    let layout = known.qualifiers.layout;
    if !known.declared {
        known.qualifiers = global.qualifiers;
    }
    let (first, second) = (&mut known.qualifiers.layout, &global.qualifiers.layout);
    first.location = layout.location.or(second.location);
    first.component = layout.component.or(second.component);
    first.binding = layout.binding.or(second.binding);
    first.xfb_offset = layout.xfb_offset.or(second.xfb_offset);
    known.qualifiers.precise |= global.qualifiers.precise;
    known.ty = ty;
    known.declared |= global.declared;
    known.initializer = known.initializer.or(initializer);
    add_usage(&mut known.usage, global.usage);
    known.member_usage.iter_mut().zip(&global.member_usage).for_each(|(total, usage)| add_usage(total, *usage));
    Ok(GlobalId(index as u32))
}

fn add_usage(total: &mut Usage, usage: Usage) {
    total.read |= usage.read;
    total.written |= usage.written;
    total.max_index = total.max_index.max(usage.max_index);
    total.dynamically_indexed |= usage.dynamically_indexed;
}

/// Checks two declarations of one global, in one stage or in two, and returns their common type.
pub(in crate::link) fn check_same_declaration(
    (first_shader, first): (&Shader, &Global),
    (second_shader, second): (&Shader, &Global),
) -> Linked<Type> {
    let name = first.link_name();
    ensure!(first.storage == second.storage, "`{name}` has different storage qualifiers in two shaders");
    let Some(ty) = common_type(&first.ty, &second.ty, first.is_block) else {
        ensure!(!first.is_block, "block `{name}` is defined differently in two shaders");
        fail!("`{name}` is declared both as `{}` and as `{}`", first.ty, second.ty);
    };
    if let (Some(first_value), Some(second_value)) = (first.initializer, second.initializer) {
        match (&first_shader[first_value].kind, &second_shader[second_value].kind) {
            (ExprKind::Constant(a), ExprKind::Constant(b)) => ensure!(a == b, "`{name}` has different initializers"),
            _ => fail!("`{name}` has several initializers, and not all are constant"),
        }
    }
    if first.declared && second.declared {
        // ES 1.00 programs commonly differ in the default precision of a uniform that one stage never reads.
        let both_used = first.usage.is_used() && second.usage.is_used();
        let checks_precision = !first.is_block && (first_shader.version.number >= 300 || both_used);
        ensure!(
            !checks_precision || first.ty.precisions_agree(&second.ty),
            "the members of `{name}` differ in precision"
        );
        if let Some(what) = disagreement(&first.qualifiers, &second.qualifiers, checks_precision) {
            fail!("the declarations of `{name}` disagree on {what}");
        }
    }
    if let (Some(first_block), Some(second_block)) = (first.block(), second.block()) {
        ensure!(first.name.is_empty() == second.name.is_empty(), "only some shaders give `{name}` an instance name");
        for (a, b) in first_block.fields.iter().zip(&second_block.fields) {
            let (first_layout, second_layout) = (&a.qualifiers.layout, &b.qualifiers.layout);
            let has_order = first_shader.version.is_es() || a.ty.contains(&|ty| matches!(ty, Type::Matrix { .. }));
            let placed_alike = (first_layout.offset, first_layout.align) == (second_layout.offset, second_layout.align)
                && (!has_order || first_layout.matrix_order == second_layout.matrix_order);
            let what = disagreement(&a.qualifiers, &b.qualifiers, false).or((!placed_alike).then_some("its layout"));
            if let Some(what) = what {
                fail!("the declarations of `{name}.{}` disagree on {what}", a.name);
            }
        }
    }
    Ok(ty)
}

fn disagreement(first: &Qualifiers, second: &Qualifiers, checks_precision: bool) -> Option<&'static str> {
    let conflict = |first: Option<u32>, second: Option<u32>| first.zip(second).is_some_and(|(a, b)| a != b);
    let (a, b) = (&first.layout, &second.layout);
    let differences = [
        (conflict(a.location, b.location), "its location"),
        (a.location.and(b.location).is_some() && a.component.unwrap_or(0) != b.component.unwrap_or(0), "its component"),
        (conflict(a.index, b.index), "its index"),
        (conflict(a.binding, b.binding), "its binding"),
        (conflict(a.offset, b.offset), "its offset"),
        (conflict(a.xfb_offset, b.xfb_offset) || conflict(a.xfb_buffer, b.xfb_buffer), "how it is captured"),
        (a.packing != b.packing, "its memory layout"),
        (a.format != b.format, "its image format"),
        (first.memory != second.memory, "its memory qualifiers"),
        (first.invariant != second.invariant, "`invariant`"),
        (first.interpolation() != second.interpolation(), "its interpolation"),
        (first.sampling != second.sampling || first.patch != second.patch, "its auxiliary qualifier"),
        (checks_precision && first.precision != second.precision, "its precision"),
    ];
    differences.into_iter().find_map(|(differs, what)| differs.then_some(what))
}

/// The type that two declarations agree on, where either may leave array sizes open.
fn common_type(first: &Type, second: &Type, is_block: bool) -> Option<Type> {
    match (first, second) {
        _ if first == second => Some(first.clone()),
        (Type::Array(a), Type::Array(b)) => {
            let size = match (a.size, b.size) {
                (ArraySize::Implicit, size) | (size, ArraySize::Implicit) => size,
                (size, other) => (size == other).then_some(size)?,
            };
            Some(Type::array(common_type(&a.element, &b.element, is_block)?, size))
        }
        (Type::Struct(a), Type::Struct(b)) if is_block && shape::parts(first) == shape::parts(second) => {
            let common_field = |(a, b): (&Field, &Field)| {
                Some(Field { ty: common_type(&a.ty, &b.ty, false).filter(|_| a.name == b.name)?, ..a.clone() })
            };
            let fields = a.fields.iter().zip(&b.fields).map(common_field).collect::<Option<_>>()?;
            Some(Type::Struct(Arc::new(StructType { name: a.name.clone(), fields })))
        }
        _ => None,
    }
}
