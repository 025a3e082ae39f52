//! Errors and warnings, and the info log that lists them as `0:LINE(COLUMN): error: message`.

use std::fmt;

use crate::bounds;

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
    /// The name of the position's source string, if it is an included one.
    pub path: Option<String>,
    pub message: String,
}

/// What `glGetShaderInfoLog` and `glGetProgramInfoLog` print, one diagnostic to a line.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct InfoLog {
    pub diagnostics: Vec<Diagnostic>,
}

impl Diagnostic {
    pub fn error(position: Option<Position>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, position, path: None, message: message.into() }
    }

    pub fn warning(position: Option<Position>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, position, path: None, message: message.into() }
    }
}

impl InfoLog {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Adds a warning, unless the log is already longer than anyone would read.
    pub(crate) fn warn(&mut self, position: Position, message: fmt::Arguments<'_>) {
        if self.diagnostics.len() < bounds::DIAGNOSTICS / 2 {
            self.push(Diagnostic::warning(Some(position), abridged(message)));
        }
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
            match &self.path {
                Some(path) => write!(f, "\"{path}\":{line}({column}): ")?,
                None => write!(f, "{source}:{line}({column}): ")?,
            }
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

fn abridged(message: fmt::Arguments<'_>) -> String {
    let text = message.to_string();
    if text.len() <= bounds::MESSAGE_BYTES {
        text
    } else {
        format!("{}...", &text[..text.floor_char_boundary(bounds::MESSAGE_BYTES)])
    }
}

/// Why a part of the front end gave up.
#[derive(Debug)]
pub(crate) enum Error {
    Invalid(Box<Diagnostic>),
    /// The consequence of an error that is already in the log.
    Cascade,
    /// The nesting passed what the current stack has room for.
    TooDeep(Position),
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    #[cold]
    #[inline(never)]
    pub(crate) fn at(position: Position, message: fmt::Arguments<'_>) -> Self {
        Self::Invalid(Box::new(Diagnostic::error(Some(position), abridged(message))))
    }
}

/// Returns an error at a position, with a formatted message.
macro_rules! bail {
    ($position:expr, $($message:tt)*) => {
        return Err($crate::diagnostic::Error::at($position, format_args!($($message)*)))
    };
}

/// Returns an error at a position unless a rule holds.
macro_rules! ensure {
    ($rule:expr, $position:expr, $($message:tt)*) => {
        let holds: bool = $rule;
        if !holds {
            $crate::diagnostic::bail!($position, $($message)*);
        }
    };
}

pub(crate) use {bail, ensure};
