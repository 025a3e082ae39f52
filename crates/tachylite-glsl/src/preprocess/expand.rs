//! Macros: their definitions, the predefined ones, and expansion by the rules of C++.

use super::Preprocessor;
use super::lexer::{Lexer, Token, TokenKind};
use crate::bounds;
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::extension::Extension;
use crate::version::Profile;

#[derive(Clone, Copy)]
pub struct Macro<'a> {
    /// `None` for a macro without parentheses.
    parameters: Option<&'a [&'a str]>,
    body: &'a [Token<'a>],
    expanding: bool,
}

pub enum Pending<'a> {
    Token(Token<'a>),
    /// Where the named macro's expansion ends, so that it can be expanded again.
    EndOf(&'a str),
}

impl Macro<'_> {
    fn same_as(&self, other: &Self) -> bool {
        let same_token = |(index, (a, b)): (usize, (&Token, &Token))| {
            a.text == b.text && (index == 0 || a.follows_space == b.follows_space)
        };
        self.parameters == other.parameters
            && self.body.len() == other.body.len()
            && self.body.iter().zip(other.body).enumerate().all(same_token)
    }
}

impl<'a> Preprocessor<'a, '_> {
    pub(super) fn define(&mut self, name: Token<'a>, mut rest: &[Token<'a>]) -> Result<()> {
        self.check_macro_name(name, "defined")?;
        ensure!(!name.text.starts_with("GL_"), name.position, "macro names that start with `GL_` are reserved");
        let mut parameters = None;
        if rest.first().is_some_and(|token| token.is("(") && !token.follows_space) {
            let Some(close) = rest.iter().position(|token| token.is(")")) else {
                bail!(name.position, "the parameters of macro {name} have no closing `)`");
            };
            parameters = Some(self.macro_parameters(&rest[1..close])?);
            rest = &rest[close + 1..];
        }
        let body = self.arena.alloc_slice_copy(rest);
        for token in body.iter_mut() {
            if let Some(index) = parameters.unwrap_or_default().iter().position(|name| *name == token.text) {
                token.kind = TokenKind::Parameter(index as u16);
            }
        }
        let pastes_nothing = [body.first(), body.last()].into_iter().flatten().any(|token| token.is("##"));
        ensure!(!pastes_nothing, name.position, "`##` needs a token on each side");
        ensure!(!body.iter().any(|token| token.is("#")), name.position, "GLSL has no `#` operator");
        let pastes = body.iter().any(|token| token.is("##"));
        ensure!(!(pastes && self.language.is_es()), name.position, "GLSL ES has no `##` operator");
        let definition = Macro { parameters, body, expanding: false };
        let previous = self.macros.insert(name.text, definition);
        ensure!(
            previous.is_none_or(|previous| previous.same_as(&definition)),
            name.position,
            "macro {name} is redefined with another body"
        );
        Ok(())
    }

    fn macro_parameters(&self, list: &[Token<'a>]) -> Result<&'a [&'a str]> {
        let mut names = Vec::new();
        for (index, token) in list.iter().enumerate() {
            if index % 2 == 1 {
                ensure!(
                    token.is(",") && index + 1 < list.len(),
                    token.position,
                    "unexpected {token} among a macro's parameters"
                );
                continue;
            }
            ensure!(token.kind == TokenKind::Identifier, token.position, "expected a macro parameter, found {token}");
            ensure!(!names.contains(&token.text), token.position, "macro parameter {token} appears twice");
            ensure!(
                names.len() < bounds::MACRO_PARAMETERS,
                token.position,
                "a macro can have at most {} parameters",
                bounds::MACRO_PARAMETERS
            );
            names.push(token.text);
        }
        Ok(self.arena.alloc_slice_copy(&names))
    }

    pub(super) fn undefine(&mut self, name: Token<'a>) -> Result<()> {
        // Desktop programs hide an extension from their own `#ifdef` in this way, and the CTS hides `__VERSION__`.
        let can_hide = name.text == "__VERSION__" || Extension::from_name(name.text).is_some();
        if can_hide && !self.language.is_es() && self.predefined(&name).is_some() {
            self.hidden_macros.push(name.text);
        }
        self.check_macro_name(name, "undefined")?;
        self.macros.remove(name.text);
        Ok(())
    }

    fn check_macro_name(&self, name: Token<'a>, verb: &str) -> Result<()> {
        ensure!(
            name.text != "defined" && self.predefined(&name).is_none(),
            name.position,
            "{name} is built in and cannot be {verb}"
        );
        Ok(())
    }

    pub(super) fn is_defined(&self, name: &Token<'a>) -> bool {
        self.macros.contains_key(name.text) || self.predefined(name).is_some()
    }

    fn predefined(&self, name: &Token<'a>) -> Option<u32> {
        if !(name.text.starts_with("GL_") || name.text.starts_with("__")) || self.hidden_macros.contains(&name.text) {
            return None;
        }
        let version = self.language.version;
        let has_profiles = !version.is_es() && version.number >= 150;
        let defined = match name.text {
            "__LINE__" => return Some(name.position.line),
            "__FILE__" => return Some(name.position.source),
            "__VERSION__" => return Some(version.number.into()),
            "GL_ES" => version.is_es(),
            "GL_FRAGMENT_PRECISION_HIGH" => version.at_least(130, 100),
            "GL_core_profile" => has_profiles && version.profile == Profile::Core,
            "GL_compatibility_profile" => has_profiles && version.profile == Profile::Compatibility,
            other => Extension::from_name(other).is_some_and(|extension| self.supports(extension)),
        };
        defined.then_some(1)
    }

    fn next_unexpanded(&mut self) -> Result<Token<'a>> {
        loop {
            match self.pending.pop() {
                Some(Pending::Token(token)) => return Ok(token),
                Some(Pending::EndOf(name)) => self.set_expanding(name, false),
                None => return self.next_from_text(),
            }
        }
    }

    fn set_expanding(&mut self, name: &str, expanding: bool) {
        if let Some(definition) = self.macros.get_mut(name) {
            definition.expanding = expanding;
        }
    }

    pub(super) fn next_expanded(&mut self) -> Result<Token<'a>> {
        loop {
            let token = self.next_unexpanded()?;
            if token.kind != TokenKind::Identifier || token.frozen {
                return Ok(token);
            }
            let Some(&definition) = self.macros.get(token.text) else {
                return Ok(self.predefined(&token).map_or(token, |value| self.number(value, token.position)));
            };
            if definition.expanding {
                return Ok(Token { frozen: true, ..token });
            }
            let mut arguments = Vec::new();
            if let Some(parameters) = definition.parameters {
                let next = self.next_unexpanded()?;
                if !next.is("(") {
                    self.pending.push(Pending::Token(next));
                    return Ok(token);
                }
                arguments = self.macro_arguments(token, parameters.len())?;
            }
            let expansion = self.substitute(definition.body, &arguments, token.position)?;
            self.set_expanding(token.text, true);
            self.pending.push(Pending::EndOf(token.text));
            self.pending.extend(expansion.into_iter().rev().map(Pending::Token));
        }
    }

    fn number(&self, value: u32, position: Position) -> Token<'a> {
        Token::new(TokenKind::Number, self.arena.alloc_str(&value.to_string()), position)
    }

    fn macro_arguments(&mut self, name: Token<'a>, expected: usize) -> Result<Vec<Vec<Token<'a>>>> {
        let mut arguments = Vec::with_capacity(expected);
        let mut argument = Vec::new();
        let mut open = 0usize;
        loop {
            let token = self.next_unexpanded()?;
            ensure!(!token.ends_line(), name.position, "the call of macro {name} has no closing `)`");
            match token.text {
                ")" if open == 0 => break,
                "," if open == 0 => {
                    arguments.push(std::mem::take(&mut argument));
                    continue;
                }
                "(" => open += 1,
                ")" => open -= 1,
                _ => {}
            }
            argument.push(token);
        }
        if expected != 0 || !arguments.is_empty() || !argument.is_empty() {
            arguments.push(argument);
        }
        let given = arguments.len();
        ensure!(given == expected, name.position, "macro {name} takes {expected} arguments, but {given} are given");
        Ok(arguments)
    }

    /// A macro's body with its arguments put in and its `##` applied.
    fn substitute(
        &mut self,
        body: &[Token<'a>],
        arguments: &[Vec<Token<'a>>],
        position: Position,
    ) -> Result<Vec<Token<'a>>> {
        self.spend(body, position)?;
        let mut expanded: Vec<Option<Vec<Token<'a>>>> = vec![None; arguments.len()];
        let mut output: Vec<Token<'a>> = Vec::with_capacity(body.len());
        let mut left_is_empty = true;
        for (index, token) in body.iter().enumerate().filter(|(_, token)| !token.is("##")) {
            let pastes_left = index > 0 && body[index - 1].is("##");
            let pastes_right = body.get(index + 1).is_some_and(|next| next.is("##"));
            let own = [Token { position, ..*token }];
            let mut piece: &[Token<'a>] = match token.kind {
                TokenKind::Parameter(parameter) if pastes_left || pastes_right => &arguments[usize::from(parameter)],
                TokenKind::Parameter(parameter) => match &mut expanded[usize::from(parameter)] {
                    Some(tokens) => tokens,
                    slot => slot.insert(self.expand_all(&arguments[usize::from(parameter)], position, false)?),
                },
                _ => &own,
            };
            if matches!(token.kind, TokenKind::Parameter(_)) {
                self.spend(piece, position)?;
            }
            let joins = pastes_left && !left_is_empty;
            left_is_empty = piece.is_empty() && !joins;
            if joins && let (Some(left), [right, rest @ ..]) = (output.last_mut(), piece) {
                *left = self.paste(*left, *right)?;
                piece = rest;
            }
            output.extend_from_slice(piece);
        }
        Ok(output)
    }

    fn paste(&mut self, left: Token<'a>, right: Token<'a>) -> Result<Token<'a>> {
        self.spend(&[left, right], left.position)?;
        let text: &str = self.arena.alloc_str(&[left.text, right.text].concat());
        match Lexer::plain(text).next() {
            Ok(token) if token.text.len() == text.len() => Ok(Token::new(token.kind, text, left.position)),
            _ => bail!(left.position, "pasting {left} and {right} does not give one token"),
        }
    }

    /// Expands a macro's argument or a directive's line on its own.
    pub(super) fn expand_all(
        &mut self,
        tokens: &[Token<'a>],
        position: Position,
        is_condition: bool,
    ) -> Result<Vec<Token<'a>>> {
        self.depth.enter(position)?;
        self.spend(tokens, position)?;
        self.pending.push(Pending::Token(Token::new(TokenKind::Newline, "", position)));
        self.pending.extend(tokens.iter().rev().copied().map(Pending::Token));
        let mut output = Vec::with_capacity(tokens.len());
        loop {
            match self.next_expanded()? {
                token if token.ends_line() => break,
                token if is_condition && token.text == "defined" => output.push(self.defined_operator()?),
                token => output.push(token),
            }
        }
        self.depth.leave();
        Ok(output)
    }

    fn defined_operator(&mut self) -> Result<Token<'a>> {
        let first = self.next_unexpanded()?;
        let name = if first.is("(") { self.next_unexpanded()? } else { first };
        ensure!(name.kind == TokenKind::Identifier, name.position, "`defined` needs a macro's name, found {name}");
        if first.is("(") {
            let close = self.next_unexpanded()?;
            ensure!(close.is(")"), close.position, "expected `)` after `defined({}`, found {close}", name.text);
        }
        Ok(Token::new(TokenKind::Number, if self.is_defined(&name) { "1" } else { "0" }, name.position))
    }
}
