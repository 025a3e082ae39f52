//! Tests that load the built library as a C program would, and judge it by the specification alone.
//!
//! The Vulkan driver and the `TACHYLITE_*` variables come from the environment. `conformance/README.md` has the commands.

mod buffers;
mod compatibility;
mod core_profile;
mod direct_state_access;
mod draw;
mod errors;
mod es;
mod extensions;
mod framebuffer;
mod harness;
mod leniency;
mod model;
mod ordering;
mod performance;
mod polygons;
mod programs;
mod rasterizer;
mod robustness;
mod shaders;
mod storage;
mod texture;
mod traps;
mod wayland;
mod window;
