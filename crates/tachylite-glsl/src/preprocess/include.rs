//! `#include`, from the tree of named strings of `ARB_shading_language_include`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Preprocessor;
use super::lexer::{Lexer, Token, TokenKind};
use super::source::Source;
use crate::bounds;
use crate::diagnostic::{Error, InfoLog, Position, Result, bail, ensure};

/// What `#include` can reach. Every path in it is a [`tree_location`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Includes {
    pub strings: BTreeMap<String, Arc<[u8]>>,
    /// Where relative paths start from, in order.
    pub search_paths: Vec<String>,
}

/// An absolute path without its `.` and `..`, or `None` if it is not a valid one. The root is the empty string.
pub fn tree_location(path: &str) -> Option<String> {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b" _.+-/*%[](){}^|&~=!:;,?#".contains(&byte);
    let relative = path.strip_prefix('/').filter(|_| path.bytes().all(is_allowed))?;
    let mut names = Vec::new();
    for name in relative.split('/').filter(|_| !relative.is_empty()) {
        match name {
            "" => return None,
            "." => {}
            ".." => _ = names.pop(),
            _ => names.push(name),
        }
    }
    Some(names.into_iter().flat_map(|name| ["/", name]).collect())
}

/// The paths that stand in for numbers of source strings.
#[derive(Default)]
pub struct Paths(Vec<String>);

impl Paths {
    const FIRST_NUMBER: u32 = 1 << 30;

    pub(super) fn source_number(&mut self, path: &str) -> u32 {
        let known = self.0.iter().position(|known| known == path);
        let index = known.unwrap_or_else(|| {
            self.0.extend((self.0.len() < bounds::PATHS).then(|| path.to_owned()));
            self.0.len() - 1
        });
        Self::FIRST_NUMBER + index as u32
    }

    pub fn name_in(&self, log: &mut InfoLog) {
        for diagnostic in &mut log.diagnostics {
            let index = diagnostic.position.and_then(|position| position.source.checked_sub(Self::FIRST_NUMBER));
            diagnostic.path = index.and_then(|index| self.0.get(index as usize).cloned());
        }
    }
}

/// A string that is being included.
pub struct Inclusion<'a> {
    location: &'a str,
    /// Where to go on when it ends.
    pub outer: Lexer<'a>,
}

impl<'a> Preprocessor<'a, '_> {
    pub(super) fn include(&mut self, operands: &[Token<'a>], position: Position) -> Result<()> {
        let is_literal = operands.first().is_some_and(|token| token.is("<"));
        let operands = if is_literal { operands.to_vec() } else { self.expand_all(operands, position, false)? };
        let (path, includer) = match &operands[..] {
            [path] if path.kind == TokenKind::Quoted => {
                (path.text.trim_matches('"').to_owned(), self.inclusions.last())
            }
            [open, path @ .., close] if open.is("<") && close.is(">") => {
                (path.iter().flat_map(|token| [if token.follows_space { " " } else { "" }, token.text]).collect(), None)
            }
            _ => bail!(position, "write `#include \"path\"` or `#include <path>`"),
        };
        let beside_includer = includer.and_then(|includer| Some(includer.location.rsplit_once('/')?.0));
        let starts = beside_includer.into_iter().chain(self.includes.search_paths.iter().map(String::as_str));
        let candidates: Vec<_> = if path.starts_with('/') {
            vec![path.clone()]
        } else {
            starts.map(|start| format!("{start}/{path}")).collect()
        };
        let found = candidates.iter().find_map(|full| self.includes.strings.get_key_value(&tree_location(full)?));
        let Some((location, text)) = found else { bail!(position, "no named string is found for `{path}`") };
        ensure!(
            self.inclusions.len() < bounds::INCLUDE_NESTING,
            position,
            "`#include` nests more than {} deep",
            bounds::INCLUDE_NESTING
        );
        self.included_bytes += text.len();
        ensure!(
            self.included_bytes <= bounds::SOURCE_BYTES,
            position,
            "the included strings have more than {} bytes",
            bounds::SOURCE_BYTES
        );
        let source = Source::new(&[text]).map_err(|diagnostic| Error::Invalid(Box::new(diagnostic)))?;
        let mut lexer = Lexer::in_arena(&source, self.arena);
        lexer.source = self.paths.source_number(&path);
        self.inclusions.push(Inclusion { location, outer: std::mem::replace(&mut self.lexer, lexer) });
        self.included.strings.insert(location.clone(), text.clone());
        Ok(())
    }
}
