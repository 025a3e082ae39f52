//! Statements (GLSL 4.60 chapter 6).

use rustc_hash::FxHashSet;

use super::{Checker, FunctionState};
use crate::diagnostic::{Error, Position, Result, bail, ensure};
use crate::feature;
use crate::ir::{Case, ExprId, ExprKind, Intrinsic, Loop, Statement, Type};
use crate::options::Stage;
use crate::parse::ast::{self, Condition, StatementKind};

impl<'a> Checker<'a, '_> {
    /// Checks statements in the current scope, logging the errors of each.
    pub(super) fn statements(&mut self, statements: &[ast::Statement<'a>], output: &mut Vec<Statement>) -> Result<()> {
        for statement in statements {
            let result = self.nested(statement.position, |checker| checker.statement(statement, output));
            self.recover(result)?;
        }
        Ok(())
    }

    fn state(&mut self) -> Result<&mut FunctionState> {
        self.function.as_mut().ok_or(Error::Cascade)
    }

    fn statement(&mut self, statement: &ast::Statement<'a>, output: &mut Vec<Statement>) -> Result<()> {
        let position = statement.position;
        self.shader.depth = self.shader.depth.max(self.depth.current());
        let checked = match statement.kind {
            StatementKind::Empty => return Ok(()),
            StatementKind::Declaration(ref declaration) => return self.declaration(declaration, output),
            StatementKind::Compound(statements) => {
                return self.scoped(|checker| checker.statements(statements, output));
            }
            StatementKind::Loop(written) => return self.scoped(|checker| checker.loop_statement(written, output)),
            StatementKind::Expression(expression) => Statement::Expression(self.value(expression)?),
            StatementKind::If(condition, accept, reject) => self.if_statement(condition, accept, reject)?,
            StatementKind::Switch(selector, body) => self.scoped(|checker| checker.switch(selector, body))?,
            StatementKind::Return(value) => self.return_statement(value, position)?,
            StatementKind::Label(_) => bail!(position, "a label must stand directly inside a `switch`"),
            StatementKind::Break => {
                let state = self.state()?;
                ensure!(state.loops + state.switches > 0, position, "`break` must be inside a loop or a `switch`");
                Statement::Break
            }
            StatementKind::Continue => {
                ensure!(self.state()?.loops > 0, position, "`continue` must be inside a loop");
                Statement::Continue
            }
            StatementKind::Discard => {
                ensure!(self.language.stage == Stage::Fragment, position, "only a fragment shader can `discard`");
                self.shader.layout.uses_discard = true;
                Statement::Discard
            }
            StatementKind::Demote => {
                ensure!(self.language.stage == Stage::Fragment, position, "only a fragment shader can `demote`");
                self.shader.layout.uses_demote = true;
                let call = ExprKind::Intrinsic { function: Intrinsic::Demote, arguments: Default::default() };
                Statement::Expression(self.push(call, Type::Void))
            }
        };
        output.push(checked);
        Ok(())
    }

    fn substatement(&mut self, statement: Option<&ast::Statement<'a>>) -> Result<Vec<Statement>> {
        let mut output = Vec::new();
        if let Some(statement) = statement {
            // Braces would only repeat the scope that a substatement has anyway.
            self.scoped(|checker| checker.statements(without_braces(statement), &mut output))?;
        }
        Ok(output)
    }

    fn if_statement(
        &mut self,
        condition: &ast::Expr<'a>,
        accept: &ast::Statement<'a>,
        reject: Option<&ast::Statement<'a>>,
    ) -> Result<Statement> {
        let condition = self.condition(condition);
        let condition = self.recover(condition)?;
        self.state()?.branches += 1;
        let (accept, reject) = (self.substatement(Some(accept))?, self.substatement(reject)?);
        self.state()?.branches -= 1;
        Ok(Statement::If { condition: condition.ok_or(Error::Cascade)?, accept, reject })
    }

    fn loop_statement(&mut self, written: &ast::Loop<'a>, output: &mut Vec<Statement>) -> Result<()> {
        self.statements(written.start.as_slice(), output)?;
        let condition = written.condition.as_ref().map(|condition| self.loop_condition(condition, output)).transpose();
        let condition = self.recover(condition)?.flatten();
        let step = written.step.as_ref().map(|step| self.value(step)).transpose();
        let step = self.recover(step)?.flatten();
        self.state()?.loops += 1;
        let mut body = Vec::new();
        if written.tests_last {
            body = self.substatement(Some(&written.body))?;
        } else {
            // The body of `for` and `while` shares the scope of the loop's own variables.
            self.statements(without_braces(&written.body), &mut body)?;
        }
        self.state()?.loops -= 1;
        output.push(Statement::Loop(Loop { condition, tests_last: written.tests_last, body, step }));
        Ok(())
    }

    fn loop_condition(&mut self, condition: &Condition<'a>, output: &mut Vec<Statement>) -> Result<ExprId> {
        let variable = match condition {
            Condition::Expression(expression) => return self.condition(expression),
            Condition::Declaration(variable) => variable,
        };
        let position = variable.ty.position;
        let mut declared = Vec::new();
        self.variables(variable, &mut declared)?;
        // The initializer runs before each iteration, and its value is the condition.
        let condition = match declared.pop() {
            Some(Statement::Expression(assignment)) => assignment,
            _ => self.name(variable.declarators[0].name.text, position)?,
        };
        output.append(&mut declared);
        self.require_bool(condition, position, "a condition")
    }

    fn switch(&mut self, selector: &ast::Expr<'a>, body: &[ast::Statement<'a>]) -> Result<Statement> {
        let position = selector.position;
        let selector = self.value(selector)?;
        let ty = self.type_of(selector).clone();
        ensure!(ty == Type::INT || ty == Type::UINT, position, "a `switch` needs an `int` or a `uint`, not `{ty}`");
        self.state()?.switches += 1;
        let cases = self.cases(&ty, body);
        self.state()?.switches -= 1;
        Ok(Statement::Switch { selector, cases: cases? })
    }

    fn cases(&mut self, selector: &Type, body: &[ast::Statement<'a>]) -> Result<Vec<Case>> {
        let mut cases: Vec<Case> = Vec::new();
        let mut seen = FxHashSet::default();
        let mut follows_label = false;
        for statement in body {
            let is_label = matches!(statement.kind, StatementKind::Label(_));
            if is_label && !follows_label {
                cases.push(Case { labels: Vec::new(), is_default: false, body: Vec::new() });
            }
            follows_label = is_label;
            let Some(case) = cases.last_mut() else {
                bail!(statement.position, "a `switch` cannot have a statement before its first label");
            };
            let StatementKind::Label(value) = statement.kind else {
                self.statements(std::slice::from_ref(statement), &mut case.body)?;
                continue;
            };
            let label = value.map(|value| self.label(selector, value)).transpose()?;
            ensure!(seen.insert(label), statement.position, "this `switch` already has such a label");
            case.labels.extend(label);
            case.is_default |= label.is_none();
        }
        if let Some(last) = body.last() {
            ensure!(!follows_label, last.position, "the last label of a `switch` needs a statement after it");
        }
        Ok(cases)
    }

    fn label(&mut self, selector: &Type, value: &ast::Expr<'a>) -> Result<u32> {
        let id = self.value(value)?;
        let ty = self.type_of(id);
        let converts = (*ty == Type::INT || *ty == Type::UINT) && self.language.has(feature::INT_TO_UINT);
        ensure!(
            ty == selector || converts,
            value.position,
            "a label of type `{ty}` does not match a `switch` on `{selector}`"
        );
        match &self.shader[id].kind {
            ExprKind::Constant(constant) => Ok(constant.components()[0].to_i64() as u32),
            _ => bail!(value.position, "a label must be a constant expression"),
        }
    }

    fn return_statement(&mut self, value: Option<&ast::Expr<'a>>, position: Position) -> Result<Statement> {
        let state = self.state()?;
        state.has_returned = true;
        let function = state.id;
        let result = self.shader[function].signature.result.clone();
        let Some(value) = value else {
            ensure!(result == Type::Void, position, "`return` needs a value of type `{result}`");
            return Ok(Statement::Return(None));
        };
        ensure!(result != Type::Void, position, "a `void` function cannot return a value");
        let value = self.value(value)?;
        let ty = self.type_of(value);
        ensure!(
            *ty == result || self.language.has(feature::RETURN_CONVERSIONS),
            position,
            "cannot return `{ty}` from a function of type `{result}`"
        );
        Ok(Statement::Return(Some(self.coerce(value, &result, position, "the returned value")?)))
    }
}

fn without_braces<'s, 'a>(statement: &'s ast::Statement<'a>) -> &'s [ast::Statement<'a>] {
    match statement.kind {
        StatementKind::Compound(statements) => statements,
        _ => std::slice::from_ref(statement),
    }
}
