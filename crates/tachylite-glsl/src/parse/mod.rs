//! A recursive-descent parser for the grammar of GLSL 4.60 chapter 9. It needs no symbol table, and
//! stops at the first syntax error.

pub mod ast;
mod declaration;
mod expression;
mod keywords;
mod statement;

use bumpalo::Bump;
use smallvec::SmallVec;

use self::ast::{Declaration, Name};
use crate::bounds::Depth;
use crate::builtins;
use crate::diagnostic::{Error, InfoLog, Position, Result};
use crate::feature::{Feature, Language};
use crate::preprocess::{Token, TokenKind};

struct Parser<'a, 'p> {
    /// Never empty: the last token is the end.
    tokens: &'p [Token<'a>],
    language: &'p Language,
    arena: &'a Bump,
    log: &'p mut InfoLog,
    depth: Depth,
}

pub fn run<'a>(
    mut tokens: Vec<Token<'a>>,
    language: &Language,
    arena: &'a Bump,
    depth: Depth,
    log: &mut InfoLog,
) -> Result<&'a [Declaration<'a>]> {
    for token in tokens.iter_mut().filter(|token| token.kind == TokenKind::Identifier) {
        token.kind = keywords::classify(token.text, language);
    }
    let mut parser = Parser { tokens: &tokens, language, arena, log, depth };
    let mut declarations = Vec::new();
    while parser.peek().kind != TokenKind::End {
        // Only 4.60 allows a stray semicolon here, but shaders of every version have them.
        if !parser.eat(";") {
            declarations.push(parser.declaration()?);
        }
    }
    Ok(arena.alloc_slice_copy(&declarations))
}

/// The feature that would give a word a meaning which it lacks in this language.
pub fn missing_feature(word: &str, language: &Language) -> Option<Feature> {
    let keyword = keywords::keyword_feature(word).filter(|feature| !language.has(*feature));
    keyword.or_else(|| builtins::missing_feature(word, &builtins::named_type(word)?, language))
}

impl<'a, 'p> Parser<'a, 'p> {
    fn peek(&self) -> &'p Token<'a> {
        &self.tokens[0]
    }

    fn peek_at(&self, distance: usize) -> &'p Token<'a> {
        &self.tokens[distance.min(self.tokens.len() - 1)]
    }

    fn position(&self) -> Position {
        self.peek().position
    }

    fn advance(&mut self) -> &'p Token<'a> {
        let token = self.peek();
        if self.tokens.len() > 1 {
            self.tokens = &self.tokens[1..];
        }
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().is(text);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(format_args!("`{text}`"))) }
    }

    #[cold]
    fn unexpected(&self, expected: impl std::fmt::Display) -> Error {
        let found = self.peek();
        self.unavailable_word(found).unwrap_or_else(|| {
            Error::at(found.position, format_args!("syntax error: expected {expected}, found {found}"))
        })
    }

    /// The error for a word that a later version or an extension would have made sense of.
    fn unavailable_word(&self, token: &Token<'a>) -> Option<Error> {
        let remedy = self.language.remedy(missing_feature(token.text, self.language)?);
        let version = self.language.version;
        Some(Error::at(token.position, format_args!("`{}` is not available in {version}{remedy}", token.text)))
    }

    /// Takes the next token as a name, whatever it is.
    fn word(&mut self) -> Name<'a> {
        let token = self.advance();
        Name { text: token.text, position: token.position }
    }

    fn name(&mut self) -> Result<Name<'a>> {
        match self.peek().kind {
            TokenKind::Identifier => Ok(self.word()),
            _ => Err(self.unexpected("a name")),
        }
    }

    fn alloc<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    /// Collects items until `item` gives none.
    fn many<T: Copy>(&mut self, mut item: impl FnMut(&mut Self) -> Result<Option<T>>) -> Result<&'a [T]> {
        let mut items = SmallVec::<[T; 2]>::new();
        while let Some(next) = item(self)? {
            items.push(next);
        }
        Ok(self.arena.alloc_slice_copy(&items))
    }

    /// One or more items with commas between them.
    fn separated<T: Copy>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<&'a [T]> {
        let mut first = true;
        self.many(
            |parser| if std::mem::take(&mut first) || parser.eat(",") { item(parser).map(Some) } else { Ok(None) },
        )
    }

    /// After an opening parenthesis: nothing, `void`, or items with commas; then the closing one.
    fn parenthesized<T: Copy>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<&'a [T]> {
        if self.peek().text == "void" && self.peek_at(1).is(")") {
            self.advance();
        }
        let items = if self.peek().is(")") { &[] } else { self.separated(item)? };
        self.expect(")")?;
        Ok(items)
    }

    /// Every cycle of the grammar passes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth.enter(self.position())?;
        let result = parse(self);
        self.depth.leave();
        result
    }
}
