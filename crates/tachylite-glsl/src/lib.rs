//! Internal to Tachylite, with no stable API: the GLSL compiler.

#![forbid(unsafe_code)]

mod compile;
mod diagnostic;
mod extension;
pub mod ir;
mod options;
pub mod stack;
mod version;

pub use compile::compile;
pub use diagnostic::{Diagnostic, InfoLog, Position, Severity};
pub use extension::{Extension, ExtensionSet};
pub use ir::Shader;
pub use options::{Api, Limits, Options, Stage, StageLimits};
pub use version::{Profile, Version};
