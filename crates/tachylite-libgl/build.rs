//! Linker settings for a library that lives inside other people's programs.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libtachylite.so.0");
    // As a libglvnd vendor, we export the same names as libglvnd, and must reach our own.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic");
    // Threads and exit handlers outlive `dlclose`, so the code has to.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
}
