//! The front end's one entry: shader text to checked IR.

use bumpalo::Bump;

use crate::bounds::{self, Depth};
use crate::diagnostic::{Diagnostic, Error, InfoLog, Result};
use crate::ir::Shader;
use crate::options::{Options, Stage};
use crate::preprocess::Source;
use crate::stack::{SHALLOW_DEPTH, with_stack};
use crate::{check, parse, preprocess};

/// Compiles the strings that `glShaderSource` gave for one shader object.
///
/// # Errors
///
/// Returns the info log, with at least one error in it, if the shader is not valid.
pub fn compile(stage: Stage, sources: &[&[u8]], options: &Options) -> Result<Shader, InfoLog> {
    let source = Source::new(sources)?;
    let attempt = |depth_limit| {
        let mut log = InfoLog::default();
        if let Some(string) = source.cut_string {
            log.push(Diagnostic::warning(
                None,
                format!("source string {string} has a NUL, and the text after it is ignored"),
            ));
        }
        let result = run(stage, &source, options, Depth::new(depth_limit), &mut log);
        (result, log)
    };
    let (result, mut log) = match attempt(SHALLOW_DEPTH) {
        (Err(Error::TooDeep(_)), _) => with_stack(bounds::NESTING, || attempt(bounds::NESTING)).map_err(|error| {
            Diagnostic::error(None, format!("no thread could be started for this deeply nested shader: {error}"))
        })?,
        outcome => outcome,
    };
    match result {
        Ok(shader) => return Ok(Shader { warnings: log, ..shader }),
        Err(Error::Invalid(diagnostic)) => log.push(*diagnostic),
        Err(Error::TooDeep(position)) => {
            let message = format!("statements, operators or macro calls nest more than {} deep", bounds::NESTING);
            log.push(Diagnostic::error(Some(position), message));
        }
        Err(Error::Cascade) => {}
    }
    Err(log)
}

fn run(stage: Stage, source: &Source, options: &Options, depth: Depth, log: &mut InfoLog) -> Result<Shader> {
    let arena = Bump::with_capacity(16 << 10);
    let (tokens, language) = preprocess::run(source, stage, options, &arena, depth, log)?;
    let declarations = parse::run(tokens, &language, &arena, depth, log)?;
    check::run(declarations, &language, &options.limits, depth, log)
}
