//! `discard`.
//!
//! GLSL leaves derivatives undefined once a neighbouring fragment is discarded, but programs sample textures after it
//! and expect the right level. So where derivatives are taken, the invocation is demoted: it runs on as a helper, whose
//! stores and atomics have no effect. It then meets values that the shader meant to keep out, so it leaves every loop
//! that might not end for it.

use spirv::{Capability, Op, StorageClass};

use crate::assemble::{TargetFeatures, VariantFlags};
use crate::ir::{BinaryOp, Direction, ExprId, ExprKind, LocalId, Loop, Statement, Storage, Type};
use crate::spirv::Generator;
use crate::spirv::builder::Id;
use crate::spirv::memory::Pointer;
use crate::{Shader, Stage};

impl Generator<'_> {
    fn demotes(&self) -> bool {
        self.stage == Stage::Fragment
            && self.linked.differentiates
            && (self.shader.layout.uses_discard || self.has(VariantFlags::POLYGON_STIPPLE))
            && self.assembly.target.features.contains(TargetFeatures::DEMOTE_TO_HELPER)
    }

    pub(in crate::spirv) fn kill(&mut self) {
        self.builder.terminate(Op::Kill, &[]);
    }

    pub(in crate::spirv) fn discard(&mut self) {
        if !self.demotes() {
            return self.kill();
        }
        self.demote();
        let (flag, set) = (self.demotion_flag(), self.filled(&Type::BOOL, 1.0));
        self.write(&flag, set);
    }

    pub(super) fn demote(&mut self) {
        self.require_demotion();
        self.builder.emit(Op::DemoteToHelperInvocation, &[]);
    }

    pub(super) fn is_helper(&mut self) -> Id {
        self.require_demotion();
        self.op(Op::IsHelperInvocationEXT, &Type::BOOL, &[])
    }

    fn require_demotion(&mut self) {
        self.builder.require_extension("SPV_EXT_demote_to_helper_invocation");
        self.builder.require(Capability::DemoteToHelperInvocation);
    }

    fn demotion_flag(&mut self) -> Pointer {
        let flag = self.is_demoted.take().unwrap_or_else(|| self.variable(StorageClass::Private, &Type::BOOL));
        self.is_demoted.insert(flag).clone()
    }

    /// Comes before each iteration. `before` is the statement in front of the loop.
    pub(super) fn leave_loop_if_demoted(&mut self, repeated: &Loop, before: Option<&Statement>, merge: Id) {
        if self.demotes() && !self.shader.is_counted(repeated, before) {
            let flag = self.demotion_flag();
            let (is_demoted, next) = (self.read(&flag), self.builder.id());
            self.builder.terminate(Op::BranchConditional, &[is_demoted, merge, next]);
            self.builder.begin_block(next);
        }
    }
}

impl Shader {
    /// Whether the loop is `for (i = a; i < b; i += c)` or the like, with the same count for every fragment.
    fn is_counted(&self, repeated: &Loop, before: Option<&Statement>) -> bool {
        let (Some(&Statement::Expression(start)), Some(condition), Some(step)) =
            (before, repeated.condition, repeated.step)
        else {
            return false;
        };
        let ExprKind::Assign { op: None, target, value: first } = self[start].kind else { return false };
        let ExprKind::Local(counter) = self[target].kind else { return false };
        let is_counter = |id: ExprId| matches!(self[id].kind, ExprKind::Local(local) if local == counter);
        let is_bounded = matches!(
            self[condition].kind,
            ExprKind::Binary { op: BinaryOp::Less | BinaryOp::LessEqual | BinaryOp::Greater | BinaryOp::GreaterEqual, left, right }
                if is_counter(left) && self.is_uniform(right)
        );
        let advances = match self[step].kind {
            ExprKind::Increment { target, .. } => is_counter(target),
            ExprKind::Assign { op: Some(_), target, value } => is_counter(target) && self.is_uniform(value),
            _ => false,
        };
        self.is_uniform(first) && is_bounded && advances && !self.may_write(&repeated.body, counter)
    }

    /// Whether it is made of nothing but constants and uniforms.
    fn is_uniform(&self, id: ExprId) -> bool {
        match &self[id].kind {
            _ if self[id].has_effects => false,
            ExprKind::Global(global) => self[*global].storage == Storage::Uniform,
            ExprKind::Local(_) => false,
            kind => kind.operands().into_iter().all(|operand| self.is_uniform(operand)),
        }
    }

    fn may_write(&self, statements: &[Statement], local: LocalId) -> bool {
        statements.iter().any(|statement| {
            statement.expressions().any(|id| self.expression_may_write(id, local))
                || statement.blocks().any(|block| self.may_write(block, local))
        })
    }

    fn expression_may_write(&self, id: ExprId, local: LocalId) -> bool {
        let is_local = |id: &ExprId| matches!(self.root(*id), ExprKind::Local(own) if *own == local);
        let kind = &self[id].kind;
        let writes = match kind {
            _ if !self[id].has_effects => return false,
            ExprKind::Assign { target, .. } | ExprKind::Increment { target, .. } => is_local(target),
            ExprKind::Call { function, arguments } => {
                let mut pairs = self[*function].signature.parameters.iter().zip(arguments);
                pairs.any(|(parameter, argument)| parameter.direction != Direction::In && is_local(argument))
            }
            ExprKind::SubroutineCall { arguments, .. } | ExprKind::Intrinsic { arguments, .. } => {
                arguments.iter().any(is_local)
            }
            _ => false,
        };
        writes || kind.operands().into_iter().any(|operand| self.expression_may_write(operand, local))
    }
}
