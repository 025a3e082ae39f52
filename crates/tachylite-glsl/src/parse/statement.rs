//! Statements.

use super::Parser;
use super::ast::{Condition, Declarator, Loop, Statement, StatementKind, Variables};
use crate::diagnostic::Result;
use crate::preprocess::TokenKind;

impl<'a> Parser<'a, '_> {
    /// `{ ... }`
    pub(super) fn compound(&mut self) -> Result<&'a [Statement<'a>]> {
        self.expect("{")?;
        self.many(|parser| match parser.peek().kind {
            TokenKind::End => Err(parser.unexpected("`}`")),
            _ if parser.eat("}") => Ok(None),
            _ => parser.statement().map(Some),
        })
    }

    fn statement(&mut self) -> Result<Statement<'a>> {
        let token = self.peek();
        let kind = self.nested(|parser| match token.text {
            "{" => parser.compound().map(StatementKind::Compound),
            _ if token.kind != TokenKind::Keyword => parser.simple_statement(),
            "if" => parser.if_statement(),
            "for" | "while" => parser.loop_statement(),
            "do" => parser.do_statement(),
            "switch" => {
                parser.advance();
                Ok(StatementKind::Switch(parser.in_parentheses(Self::expression)?, parser.compound()?))
            }
            "case" | "default" => {
                parser.advance();
                let value = token.is("case").then(|| parser.expression()).transpose()?;
                parser.expect(":")?;
                Ok(StatementKind::Label(value))
            }
            "break" | "continue" | "discard" | "demote" | "return" => parser.jump(),
            _ => parser.simple_statement(),
        })?;
        Ok(Statement { kind, position: token.position })
    }

    fn in_parentheses<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expect("(")?;
        let inner = parse(self)?;
        self.expect(")")?;
        Ok(inner)
    }

    /// A declaration, an expression or nothing, with its semicolon.
    fn simple_statement(&mut self) -> Result<StatementKind<'a>> {
        if self.eat(";") {
            return Ok(StatementKind::Empty);
        }
        if self.at_declaration() {
            return self.declaration().map(StatementKind::Declaration);
        }
        let expression = self.expression()?;
        self.expect(";")?;
        Ok(StatementKind::Expression(expression))
    }

    /// A type with its array brackets starts a declaration if a name follows, and else an expression.
    fn at_declaration(&self) -> bool {
        let first = self.peek();
        let mut distance = match first.kind {
            TokenKind::Keyword if first.is("unsigned") => 2,
            TokenKind::Keyword => return !first.is("true") && !first.is("false"),
            TokenKind::Identifier | TokenKind::TypeName => 1,
            _ => return false,
        };
        let mut open = 0usize;
        loop {
            let token = self.peek_at(distance);
            match token.text {
                "[" => open += 1,
                "]" if open > 0 => open -= 1,
                _ if open > 0 && token.kind != TokenKind::End => {}
                _ if first.kind != TokenKind::Identifier => return !token.is("("),
                _ => return !matches!(token.kind, TokenKind::Punctuator | TokenKind::Number | TokenKind::End),
            }
            distance += 1;
        }
    }

    fn jump(&mut self) -> Result<StatementKind<'a>> {
        let kind = match self.advance().text {
            "break" => StatementKind::Break,
            "continue" => StatementKind::Continue,
            "discard" => StatementKind::Discard,
            "demote" => StatementKind::Demote,
            _ if self.peek().is(";") => StatementKind::Return(None),
            _ => StatementKind::Return(Some(self.expression()?)),
        };
        self.expect(";")?;
        Ok(kind)
    }

    fn if_statement(&mut self) -> Result<StatementKind<'a>> {
        self.advance();
        let condition = self.in_parentheses(Self::expression)?;
        let accept = self.statement()?;
        let reject = self.eat("else").then(|| self.statement()).transpose()?;
        Ok(StatementKind::If(condition, self.alloc(accept), reject.map(|reject| self.alloc(reject))))
    }

    fn loop_statement(&mut self) -> Result<StatementKind<'a>> {
        let is_for = self.advance().is("for");
        let (start, condition, step) = self.in_parentheses(|parser| {
            if !is_for {
                return Ok((None, Some(parser.condition()?), None));
            }
            let position = parser.position();
            let start = Statement { kind: parser.simple_statement()?, position };
            let condition = (!parser.peek().is(";")).then(|| parser.condition()).transpose()?;
            parser.expect(";")?;
            let step = (!parser.peek().is(")")).then(|| parser.expression().copied()).transpose()?;
            Ok((Some(start), condition, step))
        })?;
        let body = self.statement()?;
        Ok(StatementKind::Loop(self.alloc(Loop { start, condition, step, body, tests_last: false })))
    }

    fn do_statement(&mut self) -> Result<StatementKind<'a>> {
        self.advance();
        let body = self.statement()?;
        self.expect("while")?;
        let condition = Some(Condition::Expression(*self.in_parentheses(Self::expression)?));
        self.expect(";")?;
        Ok(StatementKind::Loop(self.alloc(Loop { start: None, condition, step: None, body, tests_last: true })))
    }

    fn condition(&mut self) -> Result<Condition<'a>> {
        if !self.at_declaration() {
            return self.expression().copied().map(Condition::Expression);
        }
        let (qualifiers, ty, name) = (self.qualifiers()?, self.type_specifier()?, self.name()?);
        self.expect("=")?;
        let initializer = Some(self.initializer()?);
        let declarators = std::slice::from_ref(self.alloc(Declarator { name, dimensions: &[], initializer }));
        Ok(Condition::Declaration(Variables { qualifiers, ty, declarators }))
    }
}
