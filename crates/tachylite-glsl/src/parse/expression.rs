//! Expressions and literals.

use super::Parser;
use super::ast::{Expr, ExprKind, Operator, Prefix};
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::feature;
use crate::ir::Value;
use crate::preprocess::{Token, TokenKind, parse_integer};

impl<'a> Parser<'a, '_> {
    fn node(&self, kind: ExprKind<'a>, position: Position) -> &'a Expr<'a> {
        self.alloc(Expr { kind, position })
    }

    pub(super) fn expression(&mut self) -> Result<&'a Expr<'a>> {
        let mut left = self.assignment()?;
        while self.peek().is(",") {
            let position = self.advance().position;
            let right = self.assignment()?;
            left = self.node(ExprKind::Sequence(left, right), position);
        }
        Ok(left)
    }

    pub(super) fn initializer(&mut self) -> Result<&'a Expr<'a>> {
        let position = self.position();
        if !self.eat("{") {
            return self.assignment();
        }
        self.language.require(feature::PACK_420, position, "an initializer list")?;
        let mut first = true;
        let items = self.many(|parser| {
            let has_more = std::mem::take(&mut first) || (parser.eat(",") && !parser.peek().is("}"));
            has_more.then(|| parser.nested(Self::initializer).copied()).transpose()
        })?;
        self.expect("}")?;
        Ok(self.node(ExprKind::List(items), position))
    }

    pub(super) fn assignment(&mut self) -> Result<&'a Expr<'a>> {
        self.nested(|parser| {
            let target = parser.conditional()?;
            let token = parser.peek();
            let operator = match token.text {
                "=" => None,
                "+=" | "-=" | "*=" | "/=" | "%=" | "<<=" | ">>=" | "&=" | "^=" | "|=" => {
                    Operator::from_text(token.text.trim_end_matches('='))
                }
                _ => return Ok(target),
            };
            parser.advance();
            let value = parser.assignment()?;
            Ok(parser.node(ExprKind::Assign(operator, target, value), token.position))
        })
    }

    pub(super) fn conditional(&mut self) -> Result<&'a Expr<'a>> {
        let condition = self.binary(0)?;
        let position = self.position();
        if !self.eat("?") {
            return Ok(condition);
        }
        let accept = self.expression()?;
        self.expect(":")?;
        let reject = self.assignment()?;
        Ok(self.node(ExprKind::Conditional(condition, accept, reject), position))
    }

    fn binary(&mut self, above: u8) -> Result<&'a Expr<'a>> {
        let mut left = self.unary()?;
        while let Some(operator) = Operator::from_text(self.peek().text)
            && operator.precedence() > above
        {
            let position = self.advance().position;
            let right = self.nested(|parser| parser.binary(operator.precedence()))?;
            left = self.node(ExprKind::Binary(operator, left, right), position);
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<&'a Expr<'a>> {
        let token = self.peek();
        let prefix = match token.text {
            "+" => Some(Prefix::Plus),
            "-" => Some(Prefix::Minus),
            "!" => Some(Prefix::Not),
            "~" => Some(Prefix::Complement),
            "++" | "--" => None,
            _ => return self.postfix(),
        };
        self.advance();
        let operand = self.nested(Self::unary)?;
        let kind = match prefix {
            Some(prefix) => ExprKind::Prefix(prefix, operand),
            None => ExprKind::Increment { target: operand, decrement: token.text == "--", postfix: false },
        };
        Ok(self.node(kind, token.position))
    }

    fn postfix(&mut self) -> Result<&'a Expr<'a>> {
        let mut base = self.primary()?;
        loop {
            let token = self.peek();
            let mut position = token.position;
            if !matches!(token.text, "[" | "." | "(" | "++" | "--") {
                return Ok(base);
            }
            self.advance();
            let kind = match token.text {
                "[" => {
                    let index = if self.peek().is("]") { None } else { Some(self.expression()?) };
                    self.expect("]")?;
                    ExprKind::Index(base, index)
                }
                "." => ExprKind::Field(base, self.name()?.text),
                "(" => {
                    position = base.position;
                    ExprKind::Call(base, self.parenthesized(|parser| parser.assignment().copied())?)
                }
                step => ExprKind::Increment { target: base, decrement: step == "--", postfix: true },
            };
            base = self.node(kind, position);
        }
    }

    fn primary(&mut self) -> Result<&'a Expr<'a>> {
        let token = self.peek();
        if self.eat("(") {
            let inner = self.expression()?;
            self.expect(")")?;
            return Ok(inner);
        }
        if let Some(name) = self.built_in_type() {
            return Ok(self.node(ExprKind::Type(name), token.position));
        }
        let kind = match token.kind {
            TokenKind::Identifier => ExprKind::Name(token.text),
            TokenKind::Number => ExprKind::Literal(self.number(token)?),
            _ if token.is("true") || token.is("false") => ExprKind::Literal(Value::Bool(token.is("true"))),
            _ => return Err(self.unexpected("an expression")),
        };
        self.advance();
        Ok(self.node(kind, token.position))
    }

    fn number(&mut self, token: &Token<'a>) -> Result<Value> {
        let text = token.text;
        let is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
        if is_hexadecimal || !text.contains(['.', 'e', 'E']) {
            return self.integer(token);
        }
        let value = if let Some(digits) = text.strip_suffix("lf").or_else(|| text.strip_suffix("LF")) {
            self.language.require(feature::DOUBLES, token.position, "the suffix `lf`")?;
            digits.parse().ok().map(Value::Double)
        } else {
            let digits = text.strip_suffix(['f', 'F']);
            if digits.is_some() && !self.language.has(feature::GLSL_120) {
                let version = self.language.version;
                ensure!(!self.language.is_strict, token.position, "the suffix `f` is not part of {version}");
                self.log.warn(token.position, format_args!("the suffix `f` is not part of {version}"));
            }
            digits.unwrap_or(text).parse().ok().map(Value::Float)
        };
        let Some(value) = value else { bail!(token.position, "{token} is not a valid number") };
        Ok(value)
    }

    fn integer(&mut self, token: &Token<'a>) -> Result<Value> {
        let is_mixed_case = token.text.ends_with("uL") || token.text.ends_with("Ul");
        let long = token.text.strip_suffix(['l', 'L']).filter(|_| !is_mixed_case);
        let Some((value, unsigned)) = parse_integer(long.unwrap_or(token.text)) else {
            bail!(token.position, "{token} is not a valid number");
        };
        if long.is_some() {
            self.language.require(feature::INT_64, token.position, "the suffix `l`")?;
            return Ok(if unsigned { Value::Uint64(value) } else { Value::Int64(value.cast_signed()) });
        }
        if value > u32::MAX.into() {
            ensure!(!self.language.has(feature::GLSL_130), token.position, "{token} does not fit in 32 bits");
            self.log.warn(token.position, format_args!("{token} does not fit in 32 bits"));
        }
        if unsigned {
            self.language.require(feature::INTEGERS, token.position, "the suffix `u`")?;
            return Ok(Value::Uint(value as u32));
        }
        Ok(Value::Int(value as i32))
    }
}
