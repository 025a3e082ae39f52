//! The front end's one entry: shader text to checked IR.

use bumpalo::Bump;

use crate::bounds::{self, Depth};
use crate::diagnostic::{Diagnostic, Error, InfoLog, Result};
use crate::ir::Shader;
use crate::options::{Options, Stage};
use crate::preprocess::{Includes, Input, Output, Paths, Source};
use crate::stack::{SHALLOW_DEPTH, with_stack};
use crate::{check, parse, preprocess};

/// Compiles the strings that `glShaderSource` gave for one shader object.
///
/// # Errors
///
/// Returns the info log, with at least one error in it, if the shader is not valid.
pub fn compile(stage: Stage, sources: &[&[u8]], options: &Options) -> Result<Shader, InfoLog> {
    compile_including(stage, sources, &Includes::default(), options)
}

/// The same, with named strings for `#include`.
///
/// # Errors
///
/// As [`compile`].
pub fn compile_including(
    stage: Stage,
    sources: &[&[u8]],
    includes: &Includes,
    options: &Options,
) -> Result<Shader, InfoLog> {
    let source = Source::new(sources)?;
    let input = Input { stage, source: &source, includes, options };
    let attempt = |depth_limit| {
        let mut log = InfoLog::default();
        if let Some(string) = source.cut_string {
            log.push(Diagnostic::warning(
                None,
                format!("source string {string} has a NUL, and the text after it is ignored"),
            ));
        }
        let mut paths = Paths::default();
        let result = run(input, Depth::new(depth_limit), &mut log, &mut paths);
        (result, log, paths)
    };
    let (result, mut log, paths) = match attempt(SHALLOW_DEPTH) {
        (Err(Error::TooDeep(_)), ..) => with_stack(bounds::NESTING, || attempt(bounds::NESTING)).map_err(|error| {
            Diagnostic::error(None, format!("no thread could be started for this deeply nested shader: {error}"))
        })?,
        outcome => outcome,
    };
    match result {
        Ok(shader) => {
            paths.name_in(&mut log);
            return Ok(Shader { warnings: log, ..shader });
        }
        Err(Error::Invalid(diagnostic)) => log.push(*diagnostic),
        Err(Error::TooDeep(position)) => {
            let message = format!("statements, operators or macro calls nest more than {} deep", bounds::NESTING);
            log.push(Diagnostic::error(Some(position), message));
        }
        Err(Error::Cascade) => {}
    }
    paths.name_in(&mut log);
    Err(log)
}

fn run(input: Input, depth: Depth, log: &mut InfoLog, paths: &mut Paths) -> Result<Shader> {
    let arena = Bump::with_capacity(16 << 10);
    let Output { tokens, language, included } = preprocess::run(input, &arena, depth, log, paths)?;
    let declarations = parse::run(tokens, &language, &arena, depth, log)?;
    Ok(Shader { included, ..check::run(declarations, &language, &input.options.limits, depth, log)? })
}
