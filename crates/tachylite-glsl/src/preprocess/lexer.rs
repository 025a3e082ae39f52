//! Splits the text into tokens, drops comments and keeps the position.

use std::fmt;

use bumpalo::Bump;

use super::source::{FOREIGN, Seam, Source};
use crate::diagnostic::{Position, Result, bail};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    Identifier,
    /// Anything that starts like a number; the parser decides whether it is one.
    Number,
    Punctuator,
    /// A path in double quotes.
    Quoted,
    /// A character that GLSL does not use.
    Stray,
    Newline,
    End,
    /// In a macro's body: the use of a parameter.
    Parameter(u16),
    /// These three are identifiers until the parser has looked them up.
    Keyword,
    TypeName,
    Reserved,
}

#[derive(Debug, Clone, Copy)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub position: Position,
    pub follows_space: bool,
    /// A macro's name that was met inside its own expansion, and so is never expanded.
    pub frozen: bool,
}

impl<'a> Token<'a> {
    pub fn new(kind: TokenKind, text: &'a str, position: Position) -> Self {
        Self { kind, text, position, follows_space: false, frozen: false }
    }

    /// Whether this is the given punctuator or keyword.
    pub fn is(&self, text: &str) -> bool {
        self.text == text && matches!(self.kind, TokenKind::Punctuator | TokenKind::Keyword)
    }

    pub fn ends_line(&self) -> bool {
        matches!(self.kind, TokenKind::Newline | TokenKind::End)
    }
}

/// Names the token for an error message.
impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            TokenKind::Newline => f.write_str("the end of the line"),
            TokenKind::End => f.write_str("the end of the shader"),
            TokenKind::Stray if self.text.starts_with(FOREIGN) => f.write_str("a character outside ASCII"),
            TokenKind::Keyword => write!(f, "the keyword `{}`", self.text),
            TokenKind::Reserved => write!(f, "the reserved word `{}`", self.text),
            _ => write!(f, "`{}`", self.text.escape_default()),
        }
    }
}

#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    seams: &'a [(usize, Seam)],
    offset: usize,
    line_start: usize,
    pub line: u32,
    pub source: u32,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { seams: &source.seams, ..Self::plain(&source.text) }
    }

    /// For text that must outlive the function that read it.
    pub fn in_arena(source: &Source, arena: &'a Bump) -> Self {
        Self { seams: arena.alloc_slice_copy(&source.seams[1..]), ..Self::plain(arena.alloc_str(&source.text)) }
    }

    pub fn plain(text: &'a str) -> Self {
        Self { text, seams: &[], offset: 0, line_start: 0, line: 1, source: 0 }
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        let before = self.offset;
        self.skip_space()?;
        let (start, position) = (self.offset, self.position());
        let rest = &self.text.as_bytes()[start..];
        let (kind, length) = match rest {
            [] => (TokenKind::End, 0),
            [b'\n', ..] => {
                self.start_line();
                (TokenKind::Newline, 1)
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (TokenKind::Identifier, word_length(rest)),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (TokenKind::Number, number_length(rest)),
            [b'"', inside @ ..]
                if let Some(length) = inside.iter().position(|byte| b"\"\n".contains(byte))
                    && inside[length] == b'"' =>
            {
                (TokenKind::Quoted, length + 2)
            }
            _ => punctuator_length(rest).map_or((TokenKind::Stray, 1), |length| (TokenKind::Punctuator, length)),
        };
        self.offset += length;
        let text = &self.text[start..self.offset];
        Ok(Token { follows_space: start != before, ..Token::new(kind, text, position) })
    }

    fn skip_space(&mut self) -> Result<()> {
        loop {
            let rest = &self.text[self.offset..];
            match rest.as_bytes() {
                [b' ' | b'\t' | 0x0b | 0x0c, ..] => self.offset += 1,
                [b'/', b'/', ..] => self.offset += rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => self.skip_block_comment()?,
                _ => return Ok(()),
            }
        }
    }

    fn skip_block_comment(&mut self) -> Result<()> {
        let opening = self.position();
        self.offset += 2;
        loop {
            match self.text.as_bytes()[self.offset..] {
                [] => bail!(opening, "this comment has no closing `*/`"),
                [b'*', b'/', ..] => break,
                [b'\n', ..] => self.start_line(),
                _ => {}
            }
            self.offset += 1;
        }
        self.offset += 2;
        Ok(())
    }

    /// Counts the newline at the current offset.
    fn start_line(&mut self) {
        self.line = self.position().line.wrapping_add(1);
        self.line_start = self.offset + 1;
    }

    fn position(&mut self) -> Position {
        while let [(offset, seam), rest @ ..] = self.seams
            && *offset <= self.offset
        {
            match *seam {
                Seam::Continuation => self.line = self.line.wrapping_add(1),
                Seam::StartOfString(number) => (self.source, self.line) = (number, 1),
            }
            self.line_start = *offset;
            self.seams = rest;
        }
        Position { source: self.source, line: self.line, column: (self.offset - self.line_start) as u32 + 1 }
    }
}

fn word_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count()
}

fn number_length(bytes: &[u8]) -> usize {
    let digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut length = digits(0);
    if bytes.get(length) == Some(&b'.') {
        length = digits(length + 1);
    }
    if let [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = bytes[length..] {
        length += 2;
    }
    length + word_length(&bytes[length..])
}

fn punctuator_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => Some(3),
        [first, second, ..] if first == second && b"+-<>&|^#".contains(first) => Some(2),
        [first, b'=', ..] if b"+-*/%<>=!&|^".contains(first) => Some(2),
        [first, ..] if b"()[]{}.,;:?~#+-*/%<>=!&|^".contains(first) => Some(1),
        _ => None,
    }
}

/// Reads a decimal, octal or hexadecimal integer, and whether it has a `u` suffix.
pub fn parse_integer(text: &str) -> Option<(u64, bool)> {
    let digits = text.strip_suffix(['u', 'U']);
    let unsigned = digits.is_some();
    let digits = digits.unwrap_or(text);
    let value = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => u64::from_str_radix(&digits[2..], 16),
        [b'0', _, ..] => u64::from_str_radix(digits, 8),
        _ => digits.parse(),
    };
    Some((value.ok()?, unsigned))
}
