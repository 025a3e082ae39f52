//! The targets that call GL's C functions.
//!
//! Each has a `run` that works on the current context, whoever made it. Its `TARGET` runs that on the crates that are
//! linked in, which a fuzzer can instrument.

/// Calls a GL function, named without `gl`. As in C, each pointer needs the memory that the other arguments describe.
macro_rules! call {
    ($name:ident($($argument:expr),* $(,)?)) => {{
        static FUNCTION: std::sync::LazyLock<$crate::commands::function::Function> =
            std::sync::LazyLock::new(|| $crate::commands::function::Function::find(concat!("gl", stringify!($name))));
        FUNCTION.call(&[$($crate::commands::function::Argument::Word($crate::commands::function::Word::word($argument))),*])
    }};
}

pub mod binary;
pub mod calls;
mod function;
mod furniture;
mod linked;
mod memory;
pub mod pixels;
mod registry;

pub use self::function::load_functions;
