//! The operations that go into a `precise` variable or result (GLSL 4.60 section 4.9).
//!
//! The order of statements is ignored: once a variable is read on the way to a precise one, all its assignments count.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Shader;
use crate::ir::{Direction, ExprId, ExprKind, GlobalId, LocalId, Statement};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Global(GlobalId),
    Local(LocalId),
}

fn variable(kind: &ExprKind) -> Option<Variable> {
    match *kind {
        ExprKind::Global(global) => Some(Variable::Global(global)),
        ExprKind::Local(local) => Some(Variable::Local(local)),
        _ => None,
    }
}

pub(super) fn operations(shader: &Shader) -> FxHashSet<ExprId> {
    let locals = (0..).map(LocalId).zip(&shader.locals).filter(|(_, local)| local.precise);
    let globals = (0..).map(GlobalId).zip(&shader.globals).filter(|(_, global)| {
        global.qualifiers.precise
            || global.block().is_some_and(|block| block.fields.iter().any(|field| field.qualifiers.precise))
    });
    let declared: Vec<_> =
        locals.map(|(id, _)| Variable::Local(id)).chain(globals.map(|(id, _)| Variable::Global(id))).collect();
    let mut pending = Vec::new();
    for body in
        shader.functions.iter().filter(|function| function.precise).filter_map(|function| function.body.as_ref())
    {
        results(&body.statements, &mut pending);
    }
    let mut found = FxHashSet::default();
    if declared.is_empty() && pending.is_empty() {
        return found;
    }
    let mut writers = writers(shader);
    pending.extend(declared.iter().filter_map(|variable| writers.remove(variable)).flatten());
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            let kind = &shader[id].kind;
            pending.extend(variable(kind).and_then(|read| writers.remove(&read)).into_iter().flatten());
            pending.extend(kind.operands());
        }
    }
    found
}

fn results(statements: &[Statement], found: &mut Vec<ExprId>) {
    for statement in statements {
        if let Statement::Return(Some(value)) = statement {
            found.push(*value);
        }
        statement.blocks().for_each(|block| results(block, found));
    }
}

/// For each variable, the expressions that give it a value.
fn writers(shader: &Shader) -> FxHashMap<Variable, Vec<ExprId>> {
    let mut writers: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (id, global) in (0..).map(GlobalId).zip(&shader.globals) {
        writers.entry(Variable::Global(id)).or_default().extend(global.initializer);
    }
    for (id, expression) in (0..).map(ExprId).zip(&shader.expressions).filter(|(_, expression)| expression.has_effects)
    {
        let mut writes = |target: &ExprId| {
            variable(shader.root(*target)).into_iter().for_each(|written| writers.entry(written).or_default().push(id));
        };
        match &expression.kind {
            ExprKind::Assign { target, .. } | ExprKind::Increment { target, .. } => writes(target),
            ExprKind::Call { function, arguments } => {
                let pairs = shader[*function].signature.parameters.iter().zip(arguments);
                pairs
                    .filter(|(parameter, _)| parameter.direction != Direction::In)
                    .for_each(|(_, target)| writes(target));
            }
            ExprKind::SubroutineCall { arguments, .. } => arguments.iter().for_each(writes),
            ExprKind::Intrinsic { function, arguments } if function.has_effects() => arguments.iter().for_each(writes),
            _ => {}
        }
    }
    writers
}
