//! The preprocessor (GLSL 4.60 section 3.3): source text in; tokens and the shader's language out.

mod condition;
mod directive;
mod expand;
mod include;
mod lexer;
mod source;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use self::directive::Conditional;
use self::expand::{Macro, Pending};
use self::include::Inclusion;
pub use self::include::{Includes, Paths, tree_location};
use self::lexer::Lexer;
pub use self::lexer::{Token, TokenKind, parse_integer};
pub use self::source::Source;
use crate::bounds::{self, Depth};
use crate::diagnostic::{InfoLog, Position, Result, bail, ensure};
use crate::extension::ExtensionSet;
use crate::feature::Language;
use crate::options::{Api, Options, Stage};
use crate::version::{Profile, Version};

struct Preprocessor<'a, 'log> {
    lexer: Lexer<'a>,
    arena: &'a Bump,
    options: &'a Options,
    log: &'log mut InfoLog,
    language: Language,
    macros: FxHashMap<&'a str, Macro<'a>>,
    /// What macros have produced and is yet to be rescanned, last first.
    pending: Vec<Pending<'a>>,
    /// The extensions whose macros `#undef` has removed.
    hidden_macros: Vec<&'a str>,
    conditionals: Vec<Conditional>,
    at_line_start: bool,
    /// Whether a token outside any directive has been read.
    seen_code: bool,
    /// How many braces are open in the text.
    braces: usize,
    depth: Depth,
    tokens_spent: usize,
    includes: &'a Includes,
    /// The part of them that has been used.
    included: Includes,
    included_bytes: usize,
    inclusions: Vec<Inclusion<'a>>,
    paths: &'log mut Paths,
}

/// What is to be compiled.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub stage: Stage,
    pub source: &'a Source,
    pub includes: &'a Includes,
    pub options: &'a Options,
}

pub struct Output<'a> {
    /// They end with one of kind [`TokenKind::End`].
    pub tokens: Vec<Token<'a>>,
    pub language: Language,
    pub included: Includes,
}

pub fn run<'a>(
    Input { stage, source, includes, options }: Input<'a>,
    arena: &'a Bump,
    depth: Depth,
    log: &mut InfoLog,
    paths: &mut Paths,
) -> Result<Output<'a>> {
    let version = match options.api {
        Api::Es => Version { number: 100, profile: Profile::Es },
        Api::Core | Api::Compatibility => Version { number: 110, profile: Profile::Compatibility },
    };
    let mut preprocessor = Preprocessor {
        lexer: Lexer::new(source),
        arena,
        options,
        log,
        language: Language {
            stage,
            version,
            extensions: ExtensionSet::EMPTY,
            all_invariant: false,
            is_strict: options.is_strict,
        },
        macros: FxHashMap::default(),
        pending: Vec::new(),
        hidden_macros: Vec::new(),
        conditionals: Vec::new(),
        at_line_start: true,
        seen_code: false,
        braces: 0,
        depth,
        tokens_spent: 0,
        includes,
        included: Includes { search_paths: includes.search_paths.clone(), ..Includes::default() },
        included_bytes: 0,
        inclusions: Vec::new(),
        paths,
    };
    preprocessor.read_version()?;
    let mut tokens = Vec::with_capacity(source.text.len().min(1 << 16) / 3);
    loop {
        let token = preprocessor.next_expanded()?;
        tokens.push(token);
        if token.kind == TokenKind::End {
            return Ok(Output { tokens, language: preprocessor.language, included: preprocessor.included });
        }
    }
}

impl<'a> Preprocessor<'a, '_> {
    /// The next token of the text that is neither part of a directive nor skipped by one.
    fn next_from_text(&mut self) -> Result<Token<'a>> {
        loop {
            let token = self.lexer.next()?;
            let starts_line = std::mem::replace(&mut self.at_line_start, token.ends_line());
            match token.kind {
                TokenKind::Newline => {}
                TokenKind::End if let Some(inclusion) = self.inclusions.pop() => self.lexer = inclusion.outer,
                TokenKind::End => match self.conditionals.last() {
                    Some(open) => bail!(open.position, "this conditional has no `#endif`"),
                    None => return Ok(token),
                },
                _ if starts_line && token.is("#") => {
                    self.directive()?;
                    self.at_line_start = true;
                }
                _ if self.is_skipping() => {}
                _ => {
                    self.seen_code = true;
                    self.braces = (self.braces + usize::from(token.is("{"))).saturating_sub(token.is("}").into());
                    self.spend(&[token], token.position)?;
                    return Ok(token);
                }
            }
        }
    }

    fn spend(&mut self, tokens: &[Token<'a>], position: Position) -> Result<()> {
        self.tokens_spent += tokens.iter().map(|token| 1 + token.text.len() / 32).sum::<usize>();
        ensure!(
            self.tokens_spent <= bounds::TOKENS,
            position,
            "the shader expands to more than {} tokens",
            bounds::TOKENS
        );
        Ok(())
    }
}
