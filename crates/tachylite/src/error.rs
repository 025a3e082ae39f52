//! What can go wrong.

use tachylite_spec::ErrorCode;

use crate::StorageError;

/// The result of a call to this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. Unless the device was lost, it changed nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A texture's description breaks a rule of GL, or a limit of the device.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// Some other argument breaks a rule. The text says which.
    #[error("{0}")]
    Invalid(String),
    /// There is no Vulkan driver or device that can do what was asked. The text says what is missing.
    #[error("{0}")]
    Unavailable(String),
    /// The context is current on another thread.
    #[error("the context is current on another thread")]
    ContextInUse,
    /// Host or device memory ran out. The device can still be used.
    #[error("out of memory")]
    OutOfMemory,
    /// The Vulkan device was lost, and everything made from it with it.
    #[error("the Vulkan device was lost")]
    DeviceLost,
}

// These are not `From` implementations, which would make the internal crates' types part of the public API.
impl Error {
    pub(crate) fn from_gl(error: impl Into<tachylite_gl::Error>) -> Self {
        let error = error.into();
        match error.code() {
            ErrorCode::OutOfMemory => Self::OutOfMemory,
            ErrorCode::ContextLost => Self::DeviceLost,
            _ => Self::Invalid(error.to_string()),
        }
    }

    pub(crate) fn from_vulkan(error: tachylite_vulkan::Error) -> Self {
        match error {
            tachylite_vulkan::Error::OutOfMemory => Self::OutOfMemory,
            tachylite_vulkan::Error::DeviceLost => Self::DeviceLost,
            tachylite_vulkan::Error::BadImport(_) => Self::Invalid(error.to_string()),
            other => Self::Unavailable(other.to_string()),
        }
    }
}
