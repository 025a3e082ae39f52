//! GL's debug output, as Rust values.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use tachylite_gl::debug::{Callback, Message, MessageSource, MessageType, Severity};
use tachylite_gl::render_state::Switch;

use crate::{Context, Error, Result};

/// Where a [`DebugMessage`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DebugSource {
    /// A GL command.
    Api,
    /// The window system.
    WindowSystem,
    /// The shader compiler.
    ShaderCompiler,
    /// A tool or library, through `glDebugMessageInsert` or a debug group.
    ThirdParty,
    /// The program, through `glDebugMessageInsert` or a debug group.
    Application,
    /// Anything else.
    Other,
}

/// What a [`DebugMessage`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DebugKind {
    /// A command was rejected, or a shader did not compile.
    Error,
    /// Something deprecated was used.
    DeprecatedBehavior,
    /// Something undefined was done.
    UndefinedBehavior,
    /// Other implementations may behave differently.
    Portability,
    /// Something was slow.
    Performance,
    /// A note in the stream of commands.
    Marker,
    /// A debug group began.
    PushGroup,
    /// A debug group ended.
    PopGroup,
    /// Anything else.
    Other,
}

/// How much a [`DebugMessage`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DebugSeverity {
    /// An error, or dangerous undefined behaviour.
    High,
    /// A severe warning.
    Medium,
    /// A mild warning. GL holds these back until `glDebugMessageControl` asks for them.
    Low,
    /// Neither an error nor a warning.
    Notification,
}

/// A message of GL's debug output. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DebugMessage {
    /// Where it comes from.
    pub source: DebugSource,
    /// What it is about, which GL calls its type.
    pub kind: DebugKind,
    /// How much it matters.
    pub severity: DebugSeverity,
    /// For a rejected command, the value that `glGetError` gives.
    pub id: u32,
    /// For a rejected command, its name and the rule that it broke.
    pub text: String,
}

impl DebugMessage {
    fn new(message: &Message) -> Self {
        let source = match message.source {
            MessageSource::Api => DebugSource::Api,
            MessageSource::WindowSystem => DebugSource::WindowSystem,
            MessageSource::ShaderCompiler => DebugSource::ShaderCompiler,
            MessageSource::ThirdParty => DebugSource::ThirdParty,
            MessageSource::Application => DebugSource::Application,
            MessageSource::Other => DebugSource::Other,
        };
        let kind = match message.kind {
            MessageType::Error => DebugKind::Error,
            MessageType::DeprecatedBehavior => DebugKind::DeprecatedBehavior,
            MessageType::UndefinedBehavior => DebugKind::UndefinedBehavior,
            MessageType::Portability => DebugKind::Portability,
            MessageType::Performance => DebugKind::Performance,
            MessageType::Marker => DebugKind::Marker,
            MessageType::PushGroup => DebugKind::PushGroup,
            MessageType::PopGroup => DebugKind::PopGroup,
            MessageType::Other => DebugKind::Other,
        };
        let severity = match message.severity {
            Severity::High => DebugSeverity::High,
            Severity::Medium => DebugSeverity::Medium,
            Severity::Low => DebugSeverity::Low,
            Severity::Notification => DebugSeverity::Notification,
        };
        Self { source, kind, severity, id: message.id, text: String::from_utf8_lossy(&message.text).into_owned() }
    }
}

impl fmt::Display for DebugMessage {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

/// Debug output.
impl Context {
    /// Turns on `GL_DEBUG_OUTPUT` and has `callback` receive the messages, in place of any other callback.
    ///
    /// It runs on the thread of the GL call that caused a message, just before that call returns, and may itself call
    /// GL. A panic in it is printed and goes no further, as it cannot unwind through a GL function. Calls to the rest of
    /// this crate return their errors, and send no message.
    ///
    /// ```
    /// use tachylite::{DebugKind, Device, Profile};
    ///
    /// let context = Device::new()?.create_context(Profile::Es)?;
    /// context.set_debug_callback(|message| {
    ///     if message.kind == DebugKind::Error {
    ///         eprintln!("{message}");
    ///     }
    /// })?;
    /// # Ok::<(), tachylite::Error>(())
    /// ```
    pub fn set_debug_callback(&self, callback: impl Fn(&DebugMessage) + Send + Sync + 'static) -> Result<()> {
        let deliver = move |message: &Message| {
            _ = catch_unwind(AssertUnwindSafe(|| callback(&DebugMessage::new(message))));
        };
        self.replace_callback(Some(Callback { deliver: Arc::new(deliver), function_address: 0, user_address: 0 }))
    }

    /// Drops the callback, and turns `GL_DEBUG_OUTPUT` off.
    pub fn remove_debug_callback(&self) -> Result<()> {
        self.replace_callback(None)
    }

    fn replace_callback(&self, callback: Option<Callback>) -> Result<()> {
        // A callback may own textures, which cannot be dropped while the share group is locked.
        let replaced = self.with_gl(|gl| {
            gl.set_enabled(Switch::DebugOutput, callback.is_some())?;
            let replaced = gl.debug_mut().callback().cloned();
            gl.debug_mut().set_callback(callback.clone());
            Ok::<_, tachylite_gl::Error>(replaced)
        });
        replaced?.map(drop).map_err(Error::from_gl)
    }
}
