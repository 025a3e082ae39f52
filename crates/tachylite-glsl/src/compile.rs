//! The front end's one entry: shader text to checked IR.

use crate::diagnostic::{Diagnostic, InfoLog};
use crate::ir::Shader;
use crate::options::{Options, Stage};

/// Compiles the strings that `glShaderSource` gave for one shader object.
///
/// # Errors
///
/// Returns the info log, with at least one error in it, if the shader is not valid.
pub fn compile(stage: Stage, _sources: &[&[u8]], _options: &Options) -> Result<Shader, InfoLog> {
    Err(Diagnostic::error(None, format!("{stage} shaders cannot be compiled yet")).into())
}
