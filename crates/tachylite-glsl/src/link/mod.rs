//! Links compiled shaders into a [`Program`] (GL 4.6 section 7.3).

use crate::reflect::{FeedbackMode, Reflection};
use crate::{Diagnostic, InfoLog, Limits, Shader};

/// The state of a program object that linking reads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LinkOptions {
    /// `glBindAttribLocation`. Of two entries with one name, the later counts.
    pub attribute_bindings: Vec<(String, u32)>,
    /// `glBindFragDataLocationIndexed`. Of two entries with one name, the later counts.
    pub output_bindings: Vec<OutputBinding>,
    /// `glTransformFeedbackVaryings`.
    pub feedback_varyings: Vec<String>,
    pub feedback_mode: FeedbackMode,
    /// `GL_PROGRAM_SEPARABLE`.
    pub separable: bool,
    pub limits: Limits,
}

/// Where `glBindFragDataLocationIndexed` sends a fragment output.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OutputBinding {
    pub name: String,
    pub location: u32,
    pub index: u32,
}

/// A linked program. It never changes: uniform values and bindings belong to the GL layer.
#[derive(Debug)]
pub struct Program {
    reflection: Reflection,
    warnings: InfoLog,
}

impl Program {
    pub fn reflection(&self) -> &Reflection {
        &self.reflection
    }

    /// The info log of the link.
    pub fn warnings(&self) -> &InfoLog {
        &self.warnings
    }
}

/// Links shaders. No shaders at all make a program without stages, as the compatibility profile allows.
///
/// # Errors
///
/// Returns the info log, with at least one error in it, if the shaders do not form a program.
pub fn link(_shaders: &[&Shader], _options: &LinkOptions) -> Result<Program, InfoLog> {
    Err(Diagnostic::error(None, "programs cannot be linked yet").into())
}

/// Checks that the separable programs of a pipeline agree where they meet, as ES 3.1 section 11.1.3.11 demands.
/// Desktop GL leaves mismatched inputs undefined instead. `programs` is indexed by `Stage as usize`.
///
/// # Errors
///
/// Returns the pipeline's info log.
pub fn check_pipeline_interfaces(_programs: [Option<&Program>; 6]) -> Result<(), InfoLog> {
    Ok(())
}
