//! Errors and debug output (section 2.3.1 and chapter 20).
//!
//! Messages for a callback wait in a queue until the call that raised them has released the share group's lock, so a
//! callback may call GL.

mod filter;
mod performance;

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tachylite_spec::{ErrorCode, gl_enum};
use tachylite_vulkan::SlowPaths;

use self::filter::Filter;
pub use self::filter::Selector;
use crate::profile::Shortfall;
use crate::{Error, Result, error, require};

pub const MAX_MESSAGE_LENGTH: usize = 4096;
pub const MAX_LOGGED_MESSAGES: usize = 64;
pub const MAX_GROUP_STACK_DEPTH: usize = 64;
pub const MAX_LABEL_LENGTH: usize = 256;

gl_enum! {
    pub enum MessageSource("a debug source") {
        Api = DEBUG_SOURCE_API,
        WindowSystem = DEBUG_SOURCE_WINDOW_SYSTEM,
        ShaderCompiler = DEBUG_SOURCE_SHADER_COMPILER,
        ThirdParty = DEBUG_SOURCE_THIRD_PARTY,
        Application = DEBUG_SOURCE_APPLICATION,
        Other = DEBUG_SOURCE_OTHER,
    }
}

gl_enum! {
    pub enum MessageType("a debug message type") {
        Error = DEBUG_TYPE_ERROR,
        DeprecatedBehavior = DEBUG_TYPE_DEPRECATED_BEHAVIOR,
        UndefinedBehavior = DEBUG_TYPE_UNDEFINED_BEHAVIOR,
        Portability = DEBUG_TYPE_PORTABILITY,
        Performance = DEBUG_TYPE_PERFORMANCE,
        Marker = DEBUG_TYPE_MARKER,
        PushGroup = DEBUG_TYPE_PUSH_GROUP,
        PopGroup = DEBUG_TYPE_POP_GROUP,
        Other = DEBUG_TYPE_OTHER,
    }
}

gl_enum! {
    pub enum Severity("a debug severity") {
        High = DEBUG_SEVERITY_HIGH,
        Medium = DEBUG_SEVERITY_MEDIUM,
        Low = DEBUG_SEVERITY_LOW,
        Notification = DEBUG_SEVERITY_NOTIFICATION,
    }
}

#[derive(Clone, Debug)]
pub struct Message {
    pub source: MessageSource,
    pub kind: MessageType,
    pub id: u32,
    pub severity: Severity,
    pub text: Vec<u8>,
}

/// The program's callback, with the two pointers that `glGetPointerv` gives back.
#[derive(Clone)]
pub struct Callback {
    pub deliver: Arc<dyn Fn(&Message) + Send + Sync>,
    pub function_address: usize,
    pub user_address: usize,
}

struct Group {
    opening: Message,
    outer_filter: Filter,
}

#[derive(Default)]
pub struct DebugState {
    enabled: bool,
    synchronous: bool,
    callback: Option<Callback>,
    error: Option<ErrorCode>,
    filter: Filter,
    groups: Vec<Group>,
    log: VecDeque<Message>,
    undelivered: Vec<Message>,
    /// A bit for each that has been reported.
    shortfalls: u32,
    /// How often each command has taken each slow path.
    slow_commands: FxHashMap<(&'static str, SlowPaths), u32>,
}

impl DebugState {
    pub fn new(enabled: bool) -> Self {
        Self { enabled, ..Self::default() }
    }

    /// Records that `command` was rejected.
    #[cold]
    pub fn raise(&mut self, command: &str, error: &Error) {
        let code = error.code();
        self.error.get_or_insert(code);
        log::warn!("{code} in {command}: {error}");
        if self.enabled {
            let text = format!("{code} in {command}: {error}");
            self.notify(MessageSource::Api, MessageType::Error, code.to_gl(), Severity::High, &text);
        }
    }

    /// Tells the program, once, that it has met something which the device does only roughly.
    #[cold]
    pub(crate) fn report_shortfall(&mut self, shortfall: Shortfall) {
        let (id, known) = (shortfall as u32, self.shortfalls);
        self.shortfalls |= 1 << id;
        if self.shortfalls != known {
            let text = format!("on this device, {}", shortfall.description());
            log::warn!("{text}");
            self.notify(MessageSource::Api, MessageType::Portability, id, Severity::Medium, &text);
        }
    }

    /// `glGetError`.
    pub fn take_error(&mut self) -> Option<ErrorCode> {
        self.error.take()
    }

    /// Emits a message of the layer's own.
    pub fn notify(&mut self, source: MessageSource, kind: MessageType, id: u32, severity: Severity, text: &str) {
        let text = text[..text.floor_char_boundary(MAX_MESSAGE_LENGTH - 1)].into();
        self.emit(Message { source, kind, id, severity, text });
    }

    fn emit(&mut self, message: Message) {
        if !self.enabled || !self.filter.passes(&message) {
            return;
        }
        if self.callback.is_some() {
            self.undelivered.push(message);
        } else if self.log.len() < MAX_LOGGED_MESSAGES {
            self.log.push_back(message);
        }
    }

    #[inline]
    pub fn has_undelivered(&self) -> bool {
        !self.undelivered.is_empty()
    }

    pub fn take_undelivered(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.undelivered)
    }

    /// `glDebugMessageInsert`.
    pub fn insert(&mut self, message: Message) -> Result {
        check_program_message(&message)?;
        self.emit(message);
        Ok(())
    }

    /// `glDebugMessageControl`.
    pub fn control(&mut self, selector: Selector, ids: &[u32], enabled: bool) -> Result {
        let names_one_id_space = selector.source.is_some() && selector.kind.is_some() && selector.severity.is_none();
        require!(
            ids.is_empty() || names_one_id_space,
            InvalidOperation,
            "ids need one source, one type and a severity of GL_DONT_CARE"
        );
        self.filter.set(selector, ids, enabled);
        Ok(())
    }

    pub fn push_group(&mut self, source: MessageSource, id: u32, text: &[u8]) -> Result {
        let opening =
            Message { source, kind: MessageType::PushGroup, id, severity: Severity::Notification, text: text.into() };
        check_program_message(&opening)?;
        require!(self.group_depth() < MAX_GROUP_STACK_DEPTH, StackOverflow, "the debug group stack is full");
        self.emit(opening.clone());
        self.groups.push(Group { opening, outer_filter: self.filter.clone() });
        Ok(())
    }

    pub fn pop_group(&mut self) -> Result {
        let group = self.groups.pop().ok_or_else(|| error!(StackUnderflow, "no debug group is open"))?;
        self.filter = group.outer_filter;
        self.emit(Message { kind: MessageType::PopGroup, ..group.opening });
        Ok(())
    }

    pub fn group_depth(&self) -> usize {
        self.groups.len() + 1
    }

    pub fn logged(&self) -> &VecDeque<Message> {
        &self.log
    }

    /// Removes the oldest logged message, if it fits in `room` bytes with its terminator.
    pub fn take_logged(&mut self, room: usize) -> Option<Message> {
        self.log.pop_front_if(|message| message.text.len() < room)
    }

    pub fn callback(&self) -> Option<&Callback> {
        self.callback.as_ref()
    }

    /// `glDebugMessageCallback`.
    pub fn set_callback(&mut self, callback: Option<Callback>) {
        self.callback = callback;
    }

    /// The switches `GL_DEBUG_OUTPUT` and `GL_DEBUG_OUTPUT_SYNCHRONOUS`.
    pub(crate) fn switches_mut(&mut self) -> (&mut bool, &mut bool) {
        (&mut self.enabled, &mut self.synchronous)
    }
}

fn check_program_message(message: &Message) -> Result {
    let Message { source, text, .. } = message;
    require!(
        matches!(source, MessageSource::Application | MessageSource::ThirdParty),
        InvalidEnum,
        "a program cannot send messages as {source}"
    );
    require!(
        text.len() < MAX_MESSAGE_LENGTH,
        InvalidValue,
        "the message has {} bytes, but must have fewer than {MAX_MESSAGE_LENGTH}",
        text.len()
    );
    Ok(())
}

gl_enum! {
    pub enum ObjectType("a type of object") {
        Buffer = BUFFER,
        Framebuffer = FRAMEBUFFER,
        Pipeline = PROGRAM_PIPELINE,
        Program = PROGRAM,
        Query = QUERY,
        Renderbuffer = RENDERBUFFER,
        Sampler = SAMPLER,
        Shader = SHADER,
        Texture = TEXTURE,
        TransformFeedback = TRANSFORM_FEEDBACK,
        VertexArray = VERTEX_ARRAY,
    }
}
