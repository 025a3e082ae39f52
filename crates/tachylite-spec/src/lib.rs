//! Internal to Tachylite, with no stable API: OpenGL's tables and rules.
//!
//! Nothing here knows about Vulkan or holds state, so every rule is a function that can be tested alone.

#![forbid(unsafe_code)]

mod api;
mod enums;
mod error;
pub mod format;
pub mod pixel;
pub mod texture;

pub use api::{Api, Version};
pub use enums::{EnumName, GlEnum, is_es1_enum};
pub use error::{ErrorCode, Violation};
pub use format::Format;

/// Every 32-bit constant of `gl.xml`, without its `GL_` prefix.
#[allow(non_upper_case_globals, reason = "the names are Khronos's")]
pub mod gl {
    include!("generated/constants.rs");

    /// From ATI_texture_compression_3dc, which is not in the registry.
    pub const COMPRESSED_LUMINANCE_ALPHA_3DC_ATI: u32 = 0x8837;
}
