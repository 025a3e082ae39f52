//! What can go wrong in the back end.

use ash::vk;

/// The result of a back-end call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure of the back end. Unless the device was lost, the call changed nothing.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(
        "no usable Vulkan driver ({0}); install the Vulkan loader and a Vulkan driver, \
         such as the packages libvulkan1 and mesa-vulkan-drivers on Debian or Ubuntu"
    )]
    NoDriver(String),
    #[error("TACHYLITE_DEVICE={wanted} matches no device; there are: {}", available.join(", "))]
    NoSuchDevice { wanted: String, available: Vec<String> },
    #[error("TACHYLITE_DISABLE names `{0}`, which is not a feature")]
    UnknownFeature(String),
    #[error("TACHYLITE_VALIDATE is set, but the Khronos validation layer is missing; install vulkan-validationlayers")]
    NoValidationLayer,
    #[error("the Vulkan device lacks {0}")]
    Unsupported(&'static str),
    #[error("out of memory")]
    OutOfMemory,
    #[error("the Vulkan device was lost")]
    DeviceLost,
    /// The caller asked for something that Vulkan leaves undefined.
    #[error("invalid request: {0}")]
    Invalid(&'static str),
    /// A file descriptor, or an offset, size or stride that came with it, is not what it was said to be.
    #[error("{0}")]
    BadImport(&'static str),
    #[error("Vulkan reported {0:?}")]
    Vulkan(vk::Result),
}

impl From<vk::Result> for Error {
    fn from(result: vk::Result) -> Self {
        match result {
            vk::Result::ERROR_OUT_OF_HOST_MEMORY
            | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY
            | vk::Result::ERROR_OUT_OF_POOL_MEMORY
            | vk::Result::ERROR_MEMORY_MAP_FAILED
            | vk::Result::ERROR_TOO_MANY_OBJECTS => Self::OutOfMemory,
            vk::Result::ERROR_DEVICE_LOST => Self::DeviceLost,
            vk::Result::ERROR_INVALID_EXTERNAL_HANDLE => Self::BadImport("the driver refuses the file descriptor"),
            other => Self::Vulkan(other),
        }
    }
}

/// Refuses a request that breaks a rule.
pub(crate) fn require(holds: bool, broken_rule: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(broken_rule)) }
}
