//! Why a call was rejected.
//!
//! A command returns an [`Error`] before it changes anything. Families of rules that the Rust API also shows have enums
//! of their own (see [`Violation`]); a rule that is checked in one place is written there with [`require!`].

use std::fmt;

use tachylite_spec::{EnumName, ErrorCode, Violation};

pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// A GL error code with its reason. One word wide, so that success costs nothing to return.
#[derive(Clone, Debug)]
pub struct Error(Box<(ErrorCode, String)>);

impl Error {
    #[cold]
    pub fn new(code: ErrorCode, reason: fmt::Arguments) -> Self {
        Self(Box::new((code, reason.to_string())))
    }

    /// `GL_INVALID_ENUM`: `value` is not `kind`, as in "a texture parameter".
    #[cold]
    pub fn unknown_enum(value: u32, kind: &str) -> Self {
        crate::error!(InvalidEnum, "{} is not {kind}", EnumName(value))
    }

    #[cold]
    pub fn broken(violation: &dyn Violation) -> Self {
        Self::new(violation.code(), format_args!("{violation}"))
    }

    pub fn code(&self) -> ErrorCode {
        self.0.0
    }

    /// The same reason under another code, for commands that report a shared rule differently.
    pub fn with_code(mut self, code: ErrorCode) -> Self {
        self.0.0 = code;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.1)
    }
}

impl std::error::Error for Error {}

/// Lets `?` turn an enum that implements [`Violation`] into an [`Error`].
#[macro_export]
macro_rules! violations {
    ($($type:ty),+) => {$(
        impl From<$type> for $crate::Error {
            #[cold]
            fn from(violation: $type) -> Self {
                Self::broken(&violation)
            }
        }
    )+};
}

violations!(tachylite_spec::pixel::PixelError, tachylite_spec::format::FormatError);

impl From<tachylite_vulkan::Error> for Error {
    #[cold]
    fn from(error: tachylite_vulkan::Error) -> Self {
        let code = match error {
            tachylite_vulkan::Error::DeviceLost => ErrorCode::ContextLost,
            tachylite_vulkan::Error::Unsupported(_) | tachylite_vulkan::Error::Invalid(_) => {
                ErrorCode::InvalidOperation
            }
            tachylite_vulkan::Error::BadImport(_) => ErrorCode::InvalidValue,
            _ => ErrorCode::OutOfMemory,
        };
        Self::new(code, format_args!("{error}"))
    }
}

/// Builds an [`Error`]: `error!(InvalidValue, "level {level} does not exist")`.
#[macro_export]
macro_rules! error {
    ($code:ident, $($reason:tt)+) => {
        $crate::Error::new($crate::ErrorCode::$code, format_args!($($reason)+))
    };
}

/// Returns an [`Error`] unless a rule holds: `require!(width > 0, InvalidValue, "width is {width}, not positive")`.
#[macro_export]
macro_rules! require {
    ($rule:expr, $code:ident, $($reason:tt)+) => {{
        let holds: bool = $rule;
        if !holds {
            return Err($crate::error!($code, $($reason)+));
        }
    }};
}

/// Checks an index into `count` of something, for `GL_INVALID_VALUE`.
#[inline]
pub fn check_index(index: u32, count: u32, kind: &str) -> Result<usize> {
    require!(index < count, InvalidValue, "there is no {kind} {index}: the limit is {count}");
    Ok(index as usize)
}
