//! Program objects (section 7.3).

use tachylite_glsl::{Diagnostic, InfoLog, LinkOptions};

use super::shader::Compiled;
use super::{Executable, Shader};
use crate::{Object, Result, error};

#[derive(Default)]
pub struct Program {
    pub shaders: Vec<Object<Shader>>,
    /// What the next link will use.
    pub options: LinkOptions,
    pub log: String,
    pub validated: bool,
    pub binary_hint: bool,
    /// What `binary_hint` was at the last link, which is when it takes effect.
    pub linked_binary_hint: bool,
    /// From the last link that succeeded.
    pub executable: Option<Object<Executable>>,
    /// What the last link used, if it succeeded.
    pub(crate) inputs: Option<LinkInputs>,
}

pub(crate) struct LinkInputs {
    pub shaders: Vec<Compiled>,
    pub options: LinkOptions,
}

impl Program {
    pub fn is_linked(&self) -> bool {
        self.inputs.is_some()
    }

    #[inline]
    pub fn linked(&self) -> Result<&Object<Executable>> {
        let executable = self.executable.as_ref().filter(|_| self.is_linked());
        executable.ok_or_else(|| error!(InvalidOperation, "the program has not been linked successfully"))
    }
}

pub(crate) fn link_error(message: impl Into<String>) -> InfoLog {
    Diagnostic::error(None, message).into()
}
