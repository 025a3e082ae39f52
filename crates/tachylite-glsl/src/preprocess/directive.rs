//! The lines that start with `#`.

use super::Preprocessor;
use super::condition::Evaluator;
use super::lexer::{Token, TokenKind};
use crate::diagnostic::{Position, Result, bail, ensure};
use crate::extension::{Extension, ExtensionSet};
use crate::options::{Api, Stage};
use crate::version::{Profile, Version};

/// An `#if` whose `#endif` has not come yet.
pub struct Conditional {
    pub position: Position,
    branch: Branch,
    seen_else: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taking,
    /// No branch has been taken so far.
    Waiting,
    /// A branch was taken, or the whole conditional is inside skipped text.
    Done,
}

impl<'a> Preprocessor<'a, '_> {
    pub(super) fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|conditional| conditional.branch != Branch::Taking)
    }

    pub(super) fn supports(&self, extension: Extension) -> bool {
        let offered = match extension {
            Extension::ArbCompatibility => self.options.api == Api::Compatibility,
            // Vulkan promises quads only where invocations form a grid.
            Extension::KhrShaderSubgroupQuad if self.language.stage < Stage::Fragment => false,
            _ if Extension::SUBGROUP.contains(&extension)
                && !self.options.limits.subgroup_stages.contains(self.language.stage) =>
            {
                false
            }
            _ => self.options.extensions.contains(extension),
        };
        offered && extension.exists_in(self.language.version)
    }

    fn rest_of_line(&mut self) -> Result<Vec<Token<'a>>> {
        let mut tokens = Vec::new();
        loop {
            let token = self.lexer.next()?;
            if token.ends_line() {
                return Ok(tokens);
            }
            self.spend(&[token], token.position)?;
            tokens.push(token);
        }
    }

    /// Reads `#version` if the text starts with it, and sets up the language.
    pub(super) fn read_version(&mut self) -> Result<()> {
        let mut ahead = self.lexer.clone();
        let mut first = ahead.next()?;
        while first.kind == TokenKind::Newline {
            first = ahead.next()?;
        }
        if first.is("#") && ahead.next()?.text == "version" {
            self.lexer = ahead;
            let line = self.rest_of_line()?;
            self.language.version = self.version(&line, first.position)?;
        }
        // Shaders from before `#extension` existed use rectangle samplers without asking.
        if self.supports(Extension::ArbTextureRectangle) {
            self.language.extensions.insert(Extension::ArbTextureRectangle);
        }
        Ok(())
    }

    fn version(&self, line: &[Token<'a>], position: Position) -> Result<Version> {
        let (number, profile) = match line {
            [number] => (number, None),
            [number, profile] => (number, Some(profile.text)),
            _ => bail!(position, "`#version` takes a number and at most a profile"),
        };
        let Ok(number) = number.text.parse::<u16>() else {
            bail!(number.position, "{number} is not a version number such as `330`");
        };
        let is_compatibility_context = self.options.api == Api::Compatibility;
        let profile = match (number, profile) {
            (100, None) | (300.., Some("es")) => Profile::Es,
            (300 | 310 | 320, _) => bail!(position, "write `#version {number} es`"),
            (..140, None) => Profile::Compatibility,
            (140, None) if is_compatibility_context => Profile::Compatibility,
            (_, None) | (150.., Some("core")) => Profile::Core,
            (150.., Some("compatibility")) => {
                ensure!(is_compatibility_context, position, "the compatibility profile needs a compatibility context");
                Profile::Compatibility
            }
            (_, Some(profile)) => bail!(position, "version {number} has no profile `{profile}`"),
        };
        let desktop = Version::DESKTOP
            .into_iter()
            .filter(|known| self.options.api != Api::Es && *known <= self.options.max_desktop_version);
        let es = Version::ES.into_iter().filter(|known| *known <= self.options.max_es_version);
        let is_supported = match profile {
            Profile::Es => es.clone().any(|known| known == number),
            _ => desktop.clone().any(|known| known == number),
        };
        let version = Version { number, profile };
        if !is_supported {
            let es = es.map(|known| if known == 100 { known.to_string() } else { format!("{known} es") });
            let supported: Vec<String> = desktop.map(|known| known.to_string()).chain(es).collect();
            bail!(position, "{version} is not supported; this context takes {}", supported.join(", "));
        }
        Ok(version)
    }

    /// Handles the line after a `#`, up to and including its newline.
    pub(super) fn directive(&mut self) -> Result<()> {
        let line = self.rest_of_line()?;
        let [name, operands @ ..] = &line[..] else { return Ok(()) };
        let position = name.position;
        match name.text {
            "if" | "ifdef" | "ifndef" => {
                let branch = if self.is_skipping() { Branch::Done } else { self.branch(name, operands)? };
                self.conditionals.push(Conditional { position, branch, seen_else: false });
                Ok(())
            }
            "elif" | "else" | "endif" => self.continue_conditional(name, operands),
            _ if self.is_skipping() => Ok(()),
            "define" => self.define(macro_name(name, operands)?, &operands[1..]),
            "undef" => {
                self.undefine(macro_name(name, operands)?)?;
                self.expect_nothing(&operands[1..])
            }
            "extension" => self.extension(operands, position),
            "include" if self.language.enables(Extension::ArbShadingLanguageInclude) => {
                self.include(operands, position)
            }
            "line" => self.line(operands, position),
            "pragma" => self.pragma(operands, position),
            "error" => {
                let words = operands.iter().flat_map(|token| [if token.follows_space { " " } else { "" }, token.text]);
                bail!(position, "#error{}", words.collect::<String>().replace(char::is_control, "?"))
            }
            "version" => bail!(position, "`#version` must come before everything but comments"),
            _ => bail!(position, "{name} is not a preprocessor directive"),
        }
    }

    /// Desktop drivers let text after a complete directive pass.
    fn expect_nothing(&mut self, rest: &[Token<'a>]) -> Result<()> {
        if let Some(token) = rest.first() {
            ensure!(
                !self.language.is_es() && !self.language.is_strict,
                token.position,
                "unexpected {token} after the directive"
            );
            self.log.warn(token.position, format_args!("{token} after the directive is ignored"));
        }
        Ok(())
    }

    fn evaluator<'t>(&self, tokens: &'t [Token<'a>], position: Position) -> Evaluator<'t, 'a> {
        Evaluator { tokens, position, is_es: self.language.is_es(), depth: self.depth }
    }

    fn branch(&mut self, directive: &Token<'a>, operands: &[Token<'a>]) -> Result<Branch> {
        let holds = if matches!(directive.text, "ifdef" | "ifndef") {
            let name = macro_name(directive, operands)?;
            self.expect_nothing(&operands[1..])?;
            self.is_defined(&name) == (directive.text == "ifdef")
        } else {
            let tokens = self.expand_all(operands, directive.position, true)?;
            let mut evaluator = self.evaluator(&tokens, directive.position);
            let value = evaluator.expression()?;
            evaluator.finish()?;
            value != 0
        };
        Ok(if holds { Branch::Taking } else { Branch::Waiting })
    }

    fn continue_conditional(&mut self, directive: &Token<'a>, operands: &[Token<'a>]) -> Result<()> {
        let Some(mut conditional) = self.conditionals.pop() else {
            bail!(directive.position, "`#{}` has no `#if`", directive.text);
        };
        if directive.text != "elif" && !self.is_skipping() {
            self.expect_nothing(operands)?;
        }
        if directive.text == "endif" {
            return Ok(());
        }
        ensure!(!conditional.seen_else, directive.position, "`#{}` cannot follow `#else`", directive.text);
        conditional.seen_else = directive.text == "else";
        conditional.branch = match conditional.branch {
            Branch::Waiting if conditional.seen_else => Branch::Taking,
            Branch::Waiting => self.branch(directive, operands)?,
            Branch::Taking | Branch::Done => Branch::Done,
        };
        self.conditionals.push(conditional);
        Ok(())
    }

    fn extension(&mut self, operands: &[Token<'a>], position: Position) -> Result<()> {
        let [name, Token { text: ":", .. }, behavior] = operands else {
            bail!(position, "write `#extension NAME : BEHAVIOR`");
        };

        ensure!(
            matches!(behavior.text, "require" | "enable" | "warn" | "disable"),
            behavior.position,
            "{behavior} is not one of `require`, `enable`, `warn` and `disable`"
        );
        if self.seen_code {
            ensure!(!self.language.is_es(), position, "`#extension` must come before the first declaration");
            self.log.warn(position, format_args!("`#extension` should come before the first declaration"));
        }
        let named: ExtensionSet = if name.text == "all" {
            ensure!(matches!(behavior.text, "warn" | "disable"), position, "`all` can only take `warn` or `disable`");
            self.options.extensions.iter().filter(|extension| self.supports(*extension)).collect()
        } else {
            Extension::from_name(name.text).filter(|extension| self.supports(*extension)).into_iter().collect()
        };
        if named == ExtensionSet::EMPTY && name.text != "all" {
            let version = self.language.version;
            ensure!(behavior.text != "require", name.position, "extension {name} is not supported in {version}");
            self.log.warn(name.position, format_args!("extension {name} is not supported in {version}"));
        }
        // One set holds for the whole shader, so code that came before keeps what it had.
        if behavior.text != "disable" {
            let implied = named.iter().flat_map(|extension| extension.implied()).copied().collect();
            self.language.extensions = self.language.extensions.union(named).union(implied);
        } else if !self.seen_code {
            named.iter().for_each(|extension| self.language.extensions.remove(extension));
        }
        Ok(())
    }

    fn line(&mut self, operands: &[Token<'a>], position: Position) -> Result<()> {
        let mut tokens = self.expand_all(operands, position, false)?;
        let takes_path = self.language.enables(Extension::ArbShadingLanguageInclude);
        if let Some(path) = tokens.pop_if(|token| takes_path && token.kind == TokenKind::Quoted) {
            self.lexer.source = self.paths.source_number(path.text.trim_matches('"'));
        }
        let mut evaluator = self.evaluator(&tokens, position);
        // A name here is a mistake in every version.
        evaluator.is_es = true;
        let line = evaluator.expression()? as u32;
        if !evaluator.tokens.is_empty() {
            self.lexer.source = evaluator.expression()? as u32;
            evaluator.finish()?;
        }
        // Before 3.30 the number is that of the directive's own line.
        self.lexer.line = line.wrapping_add(u32::from(!self.language.at_least(330, 100)));
        Ok(())
    }

    fn pragma(&mut self, operands: &[Token<'a>], position: Position) -> Result<()> {
        if let [name @ Token { text: "debug" | "optimize", .. }, _, Token { text: "on" | "off", .. }, _] = operands {
            ensure!(self.braces == 0, position, "`#pragma {}` cannot be inside a function", name.text);
        }
        if operands.iter().map(|token| token.text).eq(["STDGL", "invariant", "(", "all", ")"]) {
            let language = &mut self.language;
            let is_es3_fragment =
                language.is_es() && language.version.number >= 300 && language.stage == Stage::Fragment;
            ensure!(!is_es3_fragment, position, "`invariant(all)` cannot be used in a fragment shader");
            language.all_invariant = language.at_least(120, 100);
        }
        Ok(())
    }
}

fn macro_name<'a>(directive: &Token<'a>, operands: &[Token<'a>]) -> Result<Token<'a>> {
    match operands.first() {
        Some(name) if name.kind == TokenKind::Identifier => Ok(*name),
        _ => bail!(directive.position, "`#{}` needs a macro's name", directive.text),
    }
}
