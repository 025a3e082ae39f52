//! Whether the value of an input can matter.
//!
//! Other drivers match stages after they have removed dead code, so programs get away with an input that nothing feeds.

use rustc_hash::FxHashSet;

use super::LinkedStage;
use crate::Shader;
use crate::ir::{ExprId, ExprKind, FunctionId, GlobalId, LocalId, Statement};
use crate::link::interface::Varying;

/// The variables that some expression outside dead assignments reads.
struct Liveness<'a> {
    shader: &'a Shader,
    globals: FxHashSet<GlobalId>,
    functions: FxHashSet<FunctionId>,
    parameters: FxHashSet<LocalId>,
    /// For each local, the assignments that matter only if it does.
    assignments: Vec<Vec<ExprId>>,
    pending: Vec<ExprId>,
}

impl LinkedStage {
    /// False if only code that cannot run reads it, or only assignments to locals that nothing uses.
    pub(in crate::link) fn depends_on(&self, input: &Varying) -> bool {
        if !input.active {
            return false;
        }
        let shader = &self.shader;
        let mut liveness = Liveness {
            shader,
            globals: FxHashSet::default(),
            functions: FxHashSet::default(),
            parameters: FxHashSet::default(),
            assignments: vec![Vec::new(); shader.locals.len()],
            pending: shader.globals.iter().filter_map(|global| global.initializer).collect(),
        };
        for (id, function) in (0..).map(FunctionId).zip(&shader.functions) {
            if id == self.main || !function.subroutine_types.is_empty() {
                liveness.enter(id);
            }
        }
        while let Some(id) = liveness.pending.pop() {
            liveness.visit(id);
        }
        liveness.globals.contains(&input.global)
    }
}

impl Liveness<'_> {
    fn enter(&mut self, function: FunctionId) {
        if let Some(body) = self.shader[function].body.as_ref().filter(|_| self.functions.insert(function)) {
            self.parameters.extend(&body.parameters);
            self.collect(&body.statements);
        }
    }

    fn collect(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let Statement::Expression(id) = *statement
                && let ExprKind::Assign { target, value, .. } = self.shader[id].kind
                && let ExprKind::Local(local) = self.shader.root(target)
                && !(self.parameters.contains(local)
                    || self.shader[target].has_effects
                    || self.shader[value].has_effects)
            {
                self.assignments[local.index()].push(id);
                continue;
            }
            if let Statement::If { condition, accept, reject } = statement
                && let Some(taken) = self.shader.known_condition(*condition)
            {
                self.collect(if taken { accept } else { reject });
                continue;
            }
            self.pending.extend(statement.expressions());
            statement.blocks().for_each(|block| self.collect(block));
        }
    }

    fn visit(&mut self, id: ExprId) {
        match &self.shader[id].kind {
            ExprKind::Global(global) => _ = self.globals.insert(*global),
            ExprKind::Local(local) => self.pending.append(&mut self.assignments[local.index()]),
            ExprKind::Call { function, arguments } => {
                self.pending.extend(arguments);
                self.enter(*function);
            }
            kind => self.pending.extend(kind.operands()),
        }
    }
}
