//! Finding and loading the library under test, with the test layer beneath it.

use std::env;
use std::path::PathBuf;
use std::sync::OnceLock;

use libloading::Library;

use super::layer;

/// A shared library that Cargo built for this test binary.
pub fn built(name: &str) -> PathBuf {
    env::current_exe().expect("the test binary has a path").with_file_name(name)
}

fn library() -> &'static Library {
    static LIBRARY: OnceLock<Library> = OnceLock::new();
    LIBRARY.get_or_init(|| {
        for (name, value) in layer::environment() {
            // SAFETY: every test comes through here before it runs any C code that could read the environment.
            unsafe { env::set_var(name, value) };
        }
        let path = env::var_os("TACHYLITE_TEST_LIBRARY").map_or_else(|| built("libtachylite_libgl.so"), PathBuf::from);
        // SAFETY: running the library's initialisers is part of what is tested.
        unsafe { Library::new(&path) }.unwrap_or_else(|error| panic!("cannot load {}: {error}", path.display()))
    })
}

/// A function that the library exports.
///
/// # Safety
/// `F` is the function's signature.
pub unsafe fn symbol<F: Copy>(name: &str) -> F {
    // SAFETY: the caller names the right type, and the library is never unloaded.
    *unsafe { library().get::<F>(name.as_bytes()) }.unwrap_or_else(|_| panic!("the library does not export {name}"))
}
