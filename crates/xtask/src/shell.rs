//! Running other programs.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;

pub trait Run {
    /// Runs to the end on our terminal, and fails if the program does.
    fn run(&mut self) -> Result<()>;
    /// As [`Run::run`], and returns the standard output.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        self.stdout(Stdio::inherit());
        finish(self).map(drop)
    }

    fn read(&mut self) -> Result<String> {
        self.stdout(Stdio::piped());
        finish(self)
    }
}

fn finish(command: &mut Command) -> Result<String> {
    let words = std::iter::once(command.get_program()).chain(command.get_args()).map(OsStr::to_string_lossy);
    let line = Vec::from_iter(words).join(" ");
    let output = command.spawn().and_then(Child::wait_with_output).with_context(|| format!("cannot run `{line}`"))?;
    ensure!(output.status.success(), "`{line}` ended with {}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}

/// Cargo, in the workspace's root.
pub fn cargo(arguments: &str) -> Command {
    let mut command = as_cargo(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(arguments.split(' '));
    command
}

/// Cargo or a program that runs it, in the workspace's root.
pub fn as_cargo(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(crate::workspace_root());
    // What Cargo told xtask about itself would make build scripts that read the same names run again.
    for (name, _) in std::env::vars_os() {
        if name.to_str().is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")) {
            command.env_remove(name);
        }
    }
    command
}

/// A value as the command line spells it.
pub fn name_of(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

/// As one word for `sh`.
pub fn quote(word: impl AsRef<OsStr>) -> String {
    format!("'{}'", word.as_ref().to_string_lossy().replace('\'', r"'\''"))
}

/// Writes an executable `sh` script, without disturbing a process that is running the one it replaces.
pub fn write_script(path: &Path, body: &str) -> Result<()> {
    let partial = path.with_added_extension(std::process::id().to_string());
    fs::write(&partial, format!("#!/bin/sh\n{body}\n")).with_context(|| format!("cannot write {}", path.display()))?;
    fs::set_permissions(&partial, fs::Permissions::from_mode(0o755))?;
    Ok(fs::rename(partial, path)?)
}

/// A private X server with no screen.
pub struct XServer {
    process: Child,
    pub display: String,
}

impl XServer {
    pub fn start(has_glx: bool) -> Result<Self> {
        let mut process = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x1024x24", "-noreset", "-nolisten", "tcp"])
            .args([if has_glx { "+extension" } else { "-extension" }, "GLX"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .context("cannot start Xvfb")?;
        let mut number = String::new();
        BufReader::new(process.stdout.take().context("Xvfb has no output")?).read_line(&mut number)?;
        let server = Self { process, display: format!(":{}", number.trim()) };
        ensure!(!number.is_empty(), "Xvfb did not start");
        Ok(server)
    }

    /// Waits until the screen shows a picture of many colours, and leaves a screenshot in `xwd`'s format.
    pub fn wait_for_picture(&self, screenshot: &Path) -> Result<()> {
        /// The header and the colour table are shorter than this.
        const PREAMBLE: usize = 4096;
        for _ in 0..120 {
            std::thread::sleep(Duration::from_millis(500));
            Command::new("xwd").args(["-root", "-silent", "-display", &self.display, "-out"]).arg(screenshot).run()?;
            let bytes = fs::read(screenshot)?;
            let mut pixels = Vec::from_iter(bytes.get(PREAMBLE..).unwrap_or_default().as_chunks::<4>().0);
            pixels.dedup();
            if HashSet::<_>::from_iter(pixels).len() > 32 {
                return Ok(());
            }
        }
        bail!("the screen stayed blank; see {}", screenshot.display())
    }
}

impl Drop for XServer {
    fn drop(&mut self) {
        // `Child::kill` would leave the server's socket and lock behind.
        if Command::new("sh").args(["-c", &format!("kill {}", self.process.id())]).run().is_ok() {
            let _ = self.process.wait();
        }
    }
}
