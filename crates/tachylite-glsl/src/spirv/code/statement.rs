//! Statements, as structured control flow.

use std::mem::replace;

use spirv::{LoopControl, Op, SelectionControl};

use crate::ir::{Case, ExprId, Loop, Statement, Type};
use crate::spirv::Generator;
use crate::spirv::builder::Ids;

impl Generator<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        for (position, statement) in statements.iter().enumerate() {
            if !self.builder.block_is_open() {
                return;
            }
            match statement {
                Statement::Expression(value) => self.effects(*value),
                Statement::If { condition, accept, reject } => {
                    let arm = |this: &mut Self, taken| this.statements(if taken { accept } else { reject });
                    match self.shader.known_condition(*condition) {
                        Some(taken) => arm(self, taken),
                        None => {
                            let condition = self.expression(*condition);
                            self.branch_on(condition, arm);
                        }
                    }
                }
                Statement::Loop(repeated) => self.repeat(repeated, statements[..position].last()),
                Statement::Switch { selector, cases } => self.switch(*selector, cases),
                Statement::Break => self.builder.branch(self.frame.break_target),
                Statement::Continue => self.builder.branch(self.frame.continue_target),
                Statement::Return(Some(value)) if self.shader[*value].ty != Type::Void => {
                    let value = self.expression(*value);
                    self.builder.terminate(Op::ReturnValue, &[value]);
                }
                Statement::Return(value) => {
                    value.iter().for_each(|value| self.effects(*value));
                    self.builder.terminate(Op::Return, &[]);
                }
                Statement::Discard => self.discard(),
                Statement::Declare(_) => {}
            }
        }
    }

    fn repeat(&mut self, repeated: &Loop, before: Option<&Statement>) {
        let [header, first, next, merge] = [(); 4].map(|()| self.builder.id());
        self.builder.branch(header);
        self.builder.begin_block(header);
        self.builder.emit(Op::LoopMerge, &[merge, next, LoopControl::NONE.bits()]);
        self.builder.branch(first);
        self.builder.begin_block(first);
        self.leave_loop_if_demoted(repeated, before, merge);
        if let Some(condition) = repeated.condition.filter(|_| !repeated.tests_last) {
            let (condition, body) = (self.expression(condition), self.builder.id());
            self.builder.terminate(Op::BranchConditional, &[condition, body, merge]);
            self.builder.begin_block(body);
        }

        let outer = (replace(&mut self.frame.break_target, merge), replace(&mut self.frame.continue_target, next));
        self.statements(&repeated.body);
        (self.frame.break_target, self.frame.continue_target) = outer;
        self.builder.branch(next);

        self.builder.begin_block(next);
        repeated.step.iter().for_each(|step| self.effects(*step));
        if let Some(condition) = repeated.condition.filter(|_| repeated.tests_last) {
            let condition = self.expression(condition);
            self.builder.terminate(Op::BranchConditional, &[condition, header, merge]);
        }
        self.builder.branch(header);
        self.builder.begin_block(merge);
    }

    fn switch(&mut self, selector: ExprId, cases: &[Case]) {
        let selector = self.expression(selector);
        // One label for each case, and the merge block's.
        let labels: Ids = (0..=cases.len()).map(|_| self.builder.id()).collect();
        let merge = labels[cases.len()];
        let mut operands = vec![selector, labels[cases.iter().position(|case| case.is_default).unwrap_or(cases.len())]];
        for (case, label) in cases.iter().zip(&labels).filter(|(case, _)| !case.is_default) {
            operands.extend(case.labels.iter().flat_map(|value| [*value, *label]));
        }
        self.builder.emit(Op::SelectionMerge, &[merge, SelectionControl::NONE.bits()]);
        self.builder.terminate(Op::Switch, &operands);

        let outer = replace(&mut self.frame.break_target, merge);
        for (case, labels) in cases.iter().zip(labels.windows(2)) {
            self.builder.begin_block(labels[0]);
            self.statements(&case.body);
            self.builder.branch(labels[1]);
        }
        self.frame.break_target = outer;
        self.builder.begin_block(merge);
    }
}
