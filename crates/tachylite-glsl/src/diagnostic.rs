//! Errors and warnings, and the info log that lists them as `0:LINE(COLUMN): error: message`.

use std::fmt;

/// A place in the shader's text, as `#line` has renumbered it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Position {
    pub source: u32,
    pub line: u32,
    pub column: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// `None` for what concerns a whole program.
    pub position: Option<Position>,
    pub message: String,
}

/// What `glGetShaderInfoLog` and `glGetProgramInfoLog` print, one diagnostic to a line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct InfoLog {
    pub diagnostics: Vec<Diagnostic>,
}

impl Diagnostic {
    pub fn error(position: Option<Position>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, position, message: message.into() }
    }

    pub fn warning(position: Option<Position>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, position, message: message.into() }
    }
}

impl InfoLog {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

impl From<Diagnostic> for InfoLog {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { source, line, column }) = self.position {
            write!(f, "{source}:{line}({column}): ")?;
        }
        let severity = match self.severity {
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        write!(f, "{severity}: {}", self.message)
    }
}

impl fmt::Display for InfoLog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))
    }
}

impl std::error::Error for InfoLog {}
