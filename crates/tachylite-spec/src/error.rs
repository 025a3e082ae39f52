//! GL's error codes (section 2.3.1).

crate::gl_enum! {
    /// What `glGetError` returns.
    pub enum ErrorCode("an error code") {
        InvalidEnum = INVALID_ENUM,
        InvalidValue = INVALID_VALUE,
        InvalidOperation = INVALID_OPERATION,
        StackOverflow = STACK_OVERFLOW,
        StackUnderflow = STACK_UNDERFLOW,
        OutOfMemory = OUT_OF_MEMORY,
        InvalidFramebufferOperation = INVALID_FRAMEBUFFER_OPERATION,
        ContextLost = CONTEXT_LOST,
    }
}

/// A broken rule of the specification. Its `Display` says in one sentence which argument broke which rule.
pub trait Violation: std::error::Error {
    /// The error that the specification assigns to the rule.
    fn code(&self) -> ErrorCode;
}
