//! Finding a Rust compiler with a standard library for a target.
//!
//! The machine's own serves if it has the target. Otherwise Debian's `rustc-web` does. Debian has its standard library
//! built for its own architectures, and Cargo builds it from Debian's sources for any other.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{Run, cargo, quote, write_script};
use crate::unpack::{Packages, Release};

const DEBIAN_RUST: Packages = Packages {
    folder: "rust",
    release: Release::Bookworm,
    architecture: "amd64",
    names: &["rustc-web"],
    provided: &["gcc", "libc-dev", "binutils", "libc6", "libgcc-s1", "libstdc++6"],
    alone: &["libstd-rust-web-dev:arm64", "libstd-rust-web-dev:i386", "rust-web-src"],
};

fn has_library(sysroot: &Path, triple: &str) -> bool {
    let files = fs::read_dir(sysroot.join(format!("lib/rustlib/{triple}/lib"))).into_iter().flatten().flatten();
    files.map(|file| file.file_name()).any(|name| name.to_string_lossy().starts_with("libstd-"))
}

/// Returns a script that runs Debian's compiler, and that compiler's sysroot.
fn debian_rustc() -> Result<(PathBuf, PathBuf)> {
    ensure!(cfg!(all(target_os = "linux", target_arch = "x86_64")), "this task needs Linux on x86-64");
    let root = DEBIAN_RUST.unpacked()?;
    let (script, sysroot) = (root.join("rustc"), root.join("usr"));
    if !script.exists() {
        let [libraries, rustc] = ["lib/x86_64-linux-gnu", "bin/rustc"].map(|path| quote(sysroot.join(path)));
        let path = format!(r#"LD_LIBRARY_PATH={libraries}"${{LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}}""#);
        write_script(&script, &format!(r#"{path} exec {rustc} --sysroot {} "$@""#, quote(&sysroot)))?;
    }
    Ok((script, sysroot))
}

/// MinGW's linker needs two small objects beside the standard library, which Cargo does not build with it.
fn build_startup_objects(rustc: &Path, sysroot: &Path, triple: &str) -> Result<()> {
    let folder = sysroot.join(format!("lib/rustlib/{triple}/lib"));
    fs::create_dir_all(&folder)?;
    for name in ["rsbegin", "rsend"] {
        let (source, object) = (format!("lib/rustlib/src/rust/library/rtstartup/{name}.rs"), format!("{name}.o"));
        if !folder.join(&object).exists() {
            let mut command = Command::new(rustc);
            command.args(["--target", triple, "--emit=obj", "-o"]).args([folder.join(object), sysroot.join(source)]);
            command.env("RUSTC_BOOTSTRAP", "1").run()?;
        }
    }
    Ok(())
}

/// Cargo, about to work on some targets. `arguments` has no `--`.
pub fn cargo_for(triples: &[&str], arguments: &str) -> Result<Command> {
    let mut command = cargo(arguments);
    command.args(triples.iter().flat_map(|triple| ["--target", triple]));
    let has_all = |sysroot: &Path| triples.iter().all(|triple| has_library(sysroot, triple));
    if has_all(Command::new("rustc").args(["--print", "sysroot"]).read()?.as_ref()) {
        return Ok(command);
    }
    let (rustc, sysroot) = debian_rustc()?;
    if !has_all(&sysroot) {
        for triple in triples.iter().filter(|triple| triple.ends_with("windows-gnu")) {
            build_startup_objects(&rustc, &sysroot, triple)?;
        }
        command.arg("-Zbuild-std").env("RUSTC_BOOTSTRAP", "1");
    }
    command.env("RUSTC", rustc);
    Ok(command)
}
