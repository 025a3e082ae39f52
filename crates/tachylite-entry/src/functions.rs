//! The C functions, one for each command of `gl.xml`.
//!
//! Each has the safety contract that the specification gives it: see the `pointer` module.

#![allow(clippy::missing_safety_doc, reason = "the contract is the same for all, and stated above")]

use std::ffi::c_void;
use std::ptr::NonNull;

use crate::dispatch::{Command, dispatch};
use crate::reply::{NotWritten, Reply, Word};

/// `GLDEBUGPROC`.
pub type DebugCallback = unsafe extern "C" fn(u32, u32, u32, u32, i32, *const u8, *const c_void);

macro_rules! commands {
    ($(
        $module:ident {
            $(
                $pace:ident $listing:ident $name:ident($($parameter:ident: $type:ty $([$len:expr])? $({$span:expr})?),*)
                -> $returns:tt $(else $on_error:expr)?;
            )*
        }
    )*) => {$(
        pub use self::$module::*;

        mod $module {
            #![allow(unused_imports, clippy::unnecessary_cast, clippy::unused_unit, reason = "one shape serves all")]
            #![allow(clippy::identity_op, reason = "gl.xml gives some lengths as `count*1`")]

            use tachylite_spec::gl;

            use super::{Command, DebugCallback, NotWritten, Reply, Word, dispatch};
            use crate::commands::Commands;
            use crate::commands::legacy::{Keep, Span};
            use crate::decode::Decode;

            /// Rust prefers an inherent method to a trait's, so these serve only the commands that have none.
            #[allow(unused, reason = "most are overridden")]
            trait Fallbacks {
                $(fn $name(&mut self, $(_: $type),*) -> NotWritten { NotWritten })*
            }

            impl Fallbacks for Commands<'_> {}

            $(
                pub unsafe extern "C" fn $name($($parameter: $type),*) -> returned!($returns) {
                    const COMMAND: Command = Command {
                        name: stringify!($name),
                        on_error: first!($($on_error,)? 0) as Word,
                        is_batched: is_batched!($pace),
                    };
                    let bind = |$($parameter: $type),*| move |commands: &mut Commands| {
                        Commands::$name(commands, $(
                            // SAFETY: the program keeps GL's contract for the arguments of this command, and a list
                            // keeps it for its copies of them.
                            unsafe { Decode::decode($parameter, stringify!($parameter), first!($(Some($len),)? None)) }?
                        ),*).into_word()
                    };
                    let word = dispatch(&COMMAND, &bind($($parameter),*), recording!($listing, |_keeper| {
                        Ok(Box::new(bind($(
                            // SAFETY: the same contract; the generator gives each pointer's span.
                            unsafe { $parameter.keep(_keeper, first!($(Some($span),)? None)) }?
                        ),*)))
                    }));
                    returned!($returns, word)
                }
            )*

            #[cfg(test)]
            pub(super) fn written() -> impl Iterator<Item = &'static str> {
                use super::tests::{any, is_written};
                let commands = [$((stringify!($name), is_written(|c| Commands::$name(c, $(any::<$type, _, _>()),*)))),*];
                commands.into_iter().filter_map(|(name, written)| written.then_some(name))
            }
        })*

        #[cfg(test)]
        fn written() -> impl Iterator<Item = &'static str> {
            [$(Vec::from_iter($module::written())),*].into_iter().flatten().chain(attributes::NAMES.iter().copied())
        }
    };
}

macro_rules! attributes {
    ($($name:ident($($parameter:ident: $type:ty $([$len:expr])?),*);)*) => {
        pub use self::attributes::*;

        mod attributes {
            use crate::commands::Attributes;
            use crate::decode::Decode;
            use crate::dispatch::{Command, dispatch_step};

            $(
                pub unsafe extern "C" fn $name($($parameter: $type),*) {
                    const COMMAND: Command = Command { name: stringify!($name), on_error: 0, is_batched: true };
                    let decode = || Attributes::$name($(
                        // SAFETY: the program keeps GL's contract for the arguments of this command.
                        unsafe { Decode::decode($parameter, stringify!($parameter), first!($(Some($len),)? None)) }?
                    ),*);
                    dispatch_step(&COMMAND, decode());
                }
            )*

            #[cfg(test)]
            pub(super) const NAMES: &[&str] = &[$(stringify!($name)),*];
        }
    };
}

macro_rules! is_batched {
    (batched) => {
        true
    };
    (flushing) => {
        false
    };
}

macro_rules! recording {
    (listed, $keep:expr) => {
        Some(&$keep)
    };
    (unlisted, $keep:expr) => {
        None
    };
}

macro_rules! first {
    ($first:expr $(, $rest:expr)*) => {
        $first
    };
}

macro_rules! returned {
    ([$type:ty]) => {
        $type
    };
    ([()], $word:ident) => {
        _ = $word
    };
    ([$type:ty], $word:ident) => {
        $word as $type
    };
}

macro_rules! unsupported_commands {
    ($($name:ident)*) => {
        pub use self::unsupported::*;

        // They declare no parameters, which C's calling conventions allow of a function that reads none.
        mod unsupported {
            $(pub extern "C" fn $name() -> usize {
                super::unsupported(&super::Command { name: stringify!($name), on_error: 0, is_batched: false })
            })*
        }
    };
}

fn unsupported(command: &'static Command) -> Word {
    dispatch(command, &|_| NotWritten.into_word(), None)
}

include!("generated/signatures.rs");

macro_rules! lookup {
    ($($name:ident => $function:ident,)*) => {
        const FUNCTIONS: &[(&str, *const c_void)] = &[$((stringify!($name), $function as *const c_void)),*];
    };
}

include!("generated/lookup.rs");

/// The function with a name, as `eglGetProcAddress` finds it.
pub fn lookup(name: &str) -> Option<NonNull<c_void>> {
    let index = FUNCTIONS.binary_search_by_key(&name, |&(name, _)| name).ok()?;
    NonNull::new(FUNCTIONS[index].1.cast_mut())
}

#[cfg(test)]
mod tests;
