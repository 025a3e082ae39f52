//! Internal to Tachylite, with no stable API: the GLSL compiler.
//!
//! ```text
//! text -compile-> Shader -link-> Program -Assembly::new-> Assembly -spirv(stage, variant)-> SPIR-V
//!                                   '-> Reflection           '-> bindings, constants, vertex inputs
//! ```
//!
//! Nothing here calls Vulkan, and optimisation is left to the driver.

#![forbid(unsafe_code)]

pub mod assemble;
mod bounds;
mod builtins;
mod check;
mod compile;
mod diagnostic;
mod extension;
mod feature;
mod fold;
mod import;
pub mod ir;
mod link;
mod options;
mod parse;
mod preprocess;
pub mod reflect;
mod spirv;
pub mod stack;
mod version;

pub use assemble::{Assembly, Target, Variant};
pub use compile::{compile, compile_including};
pub use diagnostic::{Diagnostic, InfoLog, Position, Severity};
pub use extension::{Extension, ExtensionSet};
pub use import::{SpecializeError, is_spirv, specialize};
pub use ir::Shader;
pub use link::{LinkOptions, OutputBinding, Program, check_pipeline_interfaces, link};
pub use options::{Api, Limits, Options, Stage, StageLimits};
pub use preprocess::{Includes, tree_location};
pub use reflect::Reflection;
pub use version::{Profile, Version};
