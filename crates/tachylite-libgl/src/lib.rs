//! Tachylite as a shared library.
//!
//! One object stands in for `libGL`, `libOpenGL`, `libEGL`, `libGLX` and both `libGLES`. Those names are links to it, and
//! the dynamic loader maps a file once, so a program sees one state whichever names it uses.
//!
//! `egl` and `glx` decode their APIs into the contexts, configurations and drawables of `winsys`.

#![allow(non_snake_case, reason = "functions keep Khronos's names")]

mod egl;
mod exports;
mod ffi;
mod gbm;
mod glx;
mod logging;
mod vendor;
mod winsys;
