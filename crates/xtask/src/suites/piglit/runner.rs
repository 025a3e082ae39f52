//! Driving piglit's own runner.

use std::env::consts::ARCH;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, write_script};
use crate::suites::results::Results;
use crate::suites::subject::Subject;
use crate::system;

/// The result of a test during which the validation layer spoke, whatever piglit made of it.
pub const INVALID: &str = "invalid";

/// Some of a profile's tests.
pub struct Selection {
    profile: &'static str,
    names: Vec<String>,
}

impl Selection {
    pub fn new(profile: &'static str, is_chosen: impl Fn(&str) -> bool) -> Result<Self> {
        let all = Command::new("piglit").args(["print-cmd", "--format", "{name}", profile]).read()?;
        let names = Vec::from_iter(all.lines().filter(|name| is_chosen(name)).map(str::to_owned));
        println!("{profile}: {} tests", names.len());
        Ok(Self { profile, names })
    }
}

/// Makes a view of piglit's files in which each program is a script that starts the real one through the launcher.
fn mirror_installation(subject: &Subject) -> Result<PathBuf> {
    let installed = PathBuf::from(format!("/usr/lib/{ARCH}-linux-gnu/piglit"));
    let mirror = subject.folder.join("installation");
    if mirror.exists() {
        return Ok(mirror);
    }
    fs::create_dir_all(mirror.join("bin"))?;
    for name in ["tests", "generated_tests"] {
        std::os::unix::fs::symlink(installed.join(name), mirror.join(name))?;
    }
    let stand_in = |program: &Path| {
        write_script(&mirror.join("bin").join(program.file_name().unwrap_or_default()), &subject.exec_line(program))
    };
    for entry in fs::read_dir(installed.join("bin")).context("cannot find Debian's piglit")? {
        stand_in(&entry?.path())?;
    }
    // The runner asks this which tests it can skip.
    stand_in(&system::find_program("wflinfo").context("wflinfo is not installed")?)?;
    Ok(mirror)
}

pub fn run(subject: &Subject, title: &str, selections: &[Selection], timeout_seconds: u32) -> Result<Results> {
    let mut results = Results::new();
    for Selection { profile, names } in selections.iter().filter(|selection| !selection.names.is_empty()) {
        let (list, records) = (subject.folder.join("names"), subject.folder.join(format!("{title}-{profile}")));
        fs::write(&list, names.join("\n"))?;
        let mut piglit = subject.command("piglit");
        if subject.launcher.is_some() {
            let (mirror, path) = (mirror_installation(subject)?, std::env::var_os("PATH").unwrap_or_default());
            let path = std::env::join_paths([mirror.join("bin")].into_iter().chain(std::env::split_paths(&path)))?;
            piglit.env("PIGLIT_BUILD_DIR", mirror).env("PATH", path);
        }
        piglit.args(["run", "--platform", "glx", "--all-concurrent", "--overwrite", "--log-level", "dummy"]);
        piglit.args(["--timeout", &timeout_seconds.to_string(), "--test-list"]).arg(list).arg(profile).arg(&records);
        piglit.env("PIGLIT_COMPRESSION", "none").read()?;
        let record: serde_json::Value = serde_json::from_slice(&fs::read(records.join("results.json"))?)?;
        for name in names {
            let test = &record["tests"][name];
            let is_invalid = test["err"].as_str().is_some_and(|text| text.contains("tachylite: validation"));
            let result = if is_invalid { INVALID } else { test["result"].as_str().unwrap_or("absent") };
            results.insert(name.into(), result.into());
        }
    }
    ensure!(!results.is_empty(), "no test was selected");
    Ok(results)
}
