//! The Rust examples, built for Windows and run under Wine on lavapipe.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::{cargo_for, target_variable};
use crate::examples::RUST_EXAMPLES;
use crate::layer::{output_folder, target_folder};
use crate::shell::{Run, XServer};
use crate::system::{self, use_driver};

const TRIPLE: &str = "x86_64-pc-windows-gnu";
const C_COMPILER: &str = "x86_64-w64-mingw32-gcc";

/// Rust's standard library gets its random numbers from a DLL that Windows 10 has and Debian 12's Wine 8.0 lacks.
const BCRYPT_PRIMITIVES: &str = "#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, count); }
";

pub fn run_examples(lavapipe: &Path) -> Result<()> {
    system::require(&[system::MINGW, system::WINE[0], system::WINE[1]])?;
    let mut build = cargo_for(&[TRIPLE], "build --profile quick --package tachylite-examples --examples")?;
    build.env(target_variable(TRIPLE, "LINKER"), C_COMPILER).run()?;
    let programs = target_folder()?.join(TRIPLE).join("quick/examples");
    let source = output_folder("wine")?.join("bcryptprimitives.c");
    fs::write(&source, BCRYPT_PRIMITIVES)?;
    Command::new(C_COMPILER).args(["-shared", "-o"]).args([programs.join("bcryptprimitives.dll"), source]).run()?;

    let (server, prefix) = (XServer::start(true)?, system::cache_folder()?.join("wine"));
    let wine = |program: &str| {
        let mut command = Command::new(program);
        command.env("WINEPREFIX", &prefix).env("WINEDEBUG", "-all").env("WINEDLLOVERRIDES", "mscoree,mshtml=");
        use_driver(&mut command, lavapipe).env("DISPLAY", &server.display);
        command
    };
    let outcome = RUST_EXAMPLES.iter().try_for_each(|name| {
        println!("--- {name}.exe");
        wine("wine").arg(programs.join(format!("{name}.exe"))).run()
    });
    // Wine's services outlive its programs for a moment, and need their X server.
    wine("wineserver").arg("--wait").run().and(outcome)
}
