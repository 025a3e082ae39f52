//! The integer expressions of `#if`, `#elif` and `#line`, after macro expansion.

use super::lexer::{Token, TokenKind, parse_integer};
use crate::bounds::Depth;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::parse::ast::Operator;

pub struct Evaluator<'t, 'a> {
    pub tokens: &'t [Token<'a>],
    /// Where the directive is.
    pub position: Position,
    /// ES has no default of 0 for a name that is not a macro.
    pub is_es: bool,
    pub depth: Depth,
}

impl<'a> Evaluator<'_, 'a> {
    pub fn expression(&mut self) -> Result<i64> {
        self.binary(0, true)
    }

    pub fn finish(&self) -> Result<()> {
        match self.tokens.first() {
            Some(token) => bail!(token.position, "unexpected {token} in a preprocessor expression"),
            None => Ok(()),
        }
    }

    fn next(&mut self) -> Token<'a> {
        self.tokens.split_off_first().copied().unwrap_or(Token::new(TokenKind::Newline, "", self.position))
    }

    /// `live` is false in an operand that `&&` or `||` does not evaluate.
    fn binary(&mut self, above: u8, live: bool) -> Result<i64> {
        let mut left = self.unary(live)?;
        while let Some(operator) = self.tokens.first().and_then(|token| Operator::from_text(token.text))
            && operator.precedence() > above
        {
            let position = self.next().position;
            let decided = matches!((operator, left != 0), (Operator::And, false) | (Operator::Or, true));
            let right = self.binary(operator.precedence(), live && !decided)?;
            left = match operator {
                Operator::Divide | Operator::Remainder if right == 0 => {
                    ensure!(!live, position, "division by zero in a preprocessor expression");
                    0
                }
                Operator::Xor => bail!(position, "the preprocessor has no `^^`"),
                Operator::Multiply => left.wrapping_mul(right),
                Operator::Divide => left.wrapping_div(right),
                Operator::Remainder => left.wrapping_rem(right),
                Operator::Add => left.wrapping_add(right),
                Operator::Subtract => left.wrapping_sub(right),
                Operator::ShiftLeft => left.wrapping_shl(right as u32),
                Operator::ShiftRight => left.wrapping_shr(right as u32),
                Operator::Less => (left < right).into(),
                Operator::Greater => (left > right).into(),
                Operator::LessEqual => (left <= right).into(),
                Operator::GreaterEqual => (left >= right).into(),
                Operator::Equal => (left == right).into(),
                Operator::NotEqual => (left != right).into(),
                Operator::BitAnd => left & right,
                Operator::BitXor => left ^ right,
                Operator::BitOr => left | right,
                Operator::And => (left != 0 && right != 0).into(),
                Operator::Or => (left != 0 || right != 0).into(),
            };
        }
        Ok(left)
    }

    fn unary(&mut self, live: bool) -> Result<i64> {
        let token = self.next();
        self.depth.enter(token.position)?;
        let value = match (token.kind, token.text) {
            (TokenKind::Number, text) => match parse_integer(text) {
                Some((value, _)) => value as i64,
                None => bail!(token.position, "a preprocessor expression takes integers, and {token} is not one"),
            },
            (TokenKind::Identifier, _) => {
                ensure!(!(self.is_es && live), token.position, "{token} is not a defined macro");
                0
            }
            (_, "+") => self.unary(live)?,
            (_, "-") => self.unary(live)?.wrapping_neg(),
            (_, "~") => !self.unary(live)?,
            (_, "!") => (self.unary(live)? == 0).into(),
            (_, "(") => {
                let value = self.binary(0, live)?;
                let close = self.next();
                ensure!(close.is(")"), close.position, "expected `)`, found {close}");
                value
            }
            _ => bail!(token.position, "expected a preprocessor expression, found {token}"),
        };
        self.depth.leave();
        Ok(value)
    }
}
