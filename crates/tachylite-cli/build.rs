//! Builds the shared library into the executable, when Cargo is going to keep nothing else.
//!
//! `cargo install` builds one package and keeps only its executables. In a checkout the library is built beside the
//! executable anyway, so there this script does no work.

use std::error::Error;
use std::hash::{DefaultHasher, Hasher};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let output = PathBuf::from(env::var("OUT_DIR")?);
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("../..");
    // Cargo leaves this file in each source tree that it has fetched itself.
    if !root.join(".cargo-ok").exists() {
        return Ok(fs::write(output.join("library"), [])?);
    }

    let target = env::var("TARGET")?;
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--release", "--locked", "--package", "tachylite-libgl", "--target", &target, "--target-dir"])
        .arg(output.join("target"))
        .env("CARGO_PROFILE_RELEASE_STRIP", "true")
        .current_dir(root)
        .status()?;
    if !status.success() {
        return Err(format!("building the shared library ended with {status}").into());
    }
    let library = fs::read(output.join("target").join(target).join("release/libtachylite_libgl.so"))?;
    let mut digest = DefaultHasher::new();
    digest.write(&library);
    println!("cargo::rustc-env=TACHYLITE_EMBEDDED_DIGEST={:016x}", digest.finish());
    Ok(fs::write(output.join("library"), library)?)
}
