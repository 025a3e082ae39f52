//! `cargo xtask report`: the conformance tests on this machine's own device, written down for a bug report.

use std::io::{BufRead, BufReader};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::layer::{Layer, output_folder};
use crate::shell::{Run, cargo};
use crate::system;
use crate::test::conformance_command;

/// Shows a command's output and adds it to the report. Says whether the command succeeded.
fn record(report: &mut String, title: &str, mut command: Command) -> Result<bool> {
    println!("\n=== {title}");
    *report += &format!("\n=== {title}\n");
    let (output, input) = std::io::pipe()?;
    let mut child = command.stdout(input.try_clone()?).stderr(input).spawn()?;
    // It holds the pipe's other end.
    drop(command);
    for line in BufReader::new(output).split(b'\n') {
        let line = format!("{}\n", String::from_utf8_lossy(&line?));
        print!("{line}");
        *report += &line;
    }
    let status = child.wait()?;
    *report += &format!("{status}\n");
    Ok(status.success())
}

pub fn run() -> Result<()> {
    system::require(&[system::VULKAN_LOADER, system::VALIDATION, system::KHRONOS_XML, system::XVFB, system::X11_XCB])?;
    cargo("build --workspace --all-targets").run()?;
    let revision =
        Command::new("git").args(["describe", "--always", "--dirty"]).current_dir(crate::workspace_root()).read();
    let kernel = Command::new("uname").arg("-srm").read()?;
    let mut report =
        format!("Tachylite {} ({}) on {kernel}\n", env!("CARGO_PKG_VERSION"), revision.unwrap_or_default());

    let mut info = Command::new(Layer::built(false)?.executable());
    info.arg("info");
    let mut passed = record(&mut report, "tachylite info", info)?;
    for disabled in ["", "fallbacks"] {
        let mut tests = conformance_command();
        tests.env("TACHYLITE_VALIDATE", "1").env("TACHYLITE_DISABLE", disabled);
        passed &= record(&mut report, &format!("conformance with TACHYLITE_DISABLE={disabled}"), tests)?;
    }
    let path = output_folder("report")?.join("tachylite-report.txt");
    std::fs::write(&path, report)?;
    println!("\nThe report is in {}", path.display());
    ensure!(passed, "some tests failed");
    Ok(())
}
