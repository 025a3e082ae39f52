//! GL's symbols, and finding any function by its name.

use std::ffi::c_void;
use std::ptr::{NonNull, null};

use crate::ffi::Text;
use crate::{egl, glx};

/// The instruction that goes on to another function with the registers and the stack untouched.
macro_rules! jump {
    () => {
        cfg_select! {
            any(target_arch = "x86_64", target_arch = "x86") => { "jmp {}" }
            any(target_arch = "aarch64", target_arch = "arm", target_arch = "loongarch64") => { "b {}" }
            target_arch = "riscv64" => { "tail {}" }
        }
    };
}

/// Exports a function under a name. A jump needs no signature, so that stays in one place.
macro_rules! export {
    ($visibility:vis $name:ident => $function:path) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        $visibility unsafe extern "C" fn $name() {
            std::arch::naked_asm!($crate::exports::jump!(), sym $function)
        }
    };
}

macro_rules! exports {
    ($($name:ident => $function:ident,)*) => {$(
        export! { $name => tachylite_entry::functions::$function }
    )*};
}

include!("generated/exports.rs");

/// Defines `lookup`, which finds the listed functions by name.
macro_rules! lookup_among {
    ($($module:ident { $($name:ident)* })*) => {
        pub fn lookup(name: &str) -> Option<*const std::ffi::c_void> {
            match name {
                $($(stringify!($name) => Some($module::$name as *const _),)*)*
                _ => None,
            }
        }
    };
}

pub(crate) use {export, jump, lookup_among};

/// What `eglGetProcAddress` and `glXGetProcAddress` answer. Loaders mix the two freely, so both know every name.
pub extern "C" fn address_of(name: Text) -> *const c_void {
    crate::logging::start();
    let gl = |name| tachylite_entry::lookup(name).map(|function| NonNull::as_ptr(function).cast_const());
    name.as_str()
        .and_then(|name| gl(name).or_else(|| egl::lookup(name)).or_else(|| glx::lookup(name)))
        .unwrap_or(null())
}
