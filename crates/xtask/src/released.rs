//! Checks that all that was released is still there. The lists are in `conformance/released`.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::layer::{Layer, output_folder, target_folder};
use crate::shell::{Run, XServer, as_cargo, cargo};
use crate::system::{self, use_driver};
use crate::{demo, examples, workspace_root};

const RELEASED_COMMIT: &str = "c38dc21";
const SEMVER_CHECKS_VERSION: &str = "0.51.0";

fn read_list(name: &str) -> Result<Vec<String>> {
    let path = workspace_root().join(format!("conformance/released/{name}.txt"));
    let text = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect())
}

/// Fails unless each line of a list is a line of `present`.
fn require_all(list: &str, present: &str) -> Result<()> {
    let (released, present) = (read_list(list)?, HashSet::<&str>::from_iter(present.lines()));
    let gone = Vec::from_iter(released.iter().map(String::as_str).filter(|line| !present.contains(line)));
    ensure!(gone.is_empty(), "these released {list} have gone:\n{}", gone.join("\n"));
    println!("All {} released {list} are there", released.len());
    Ok(())
}

pub fn check_library(layer: &Layer, lavapipe: &Path) -> Result<()> {
    let mut symbols = Command::new("nm");
    symbols.args(["--dynamic", "--defined-only", "--format=just-symbols"]).arg(layer.library());
    require_all("symbols", &symbols.read()?)?;

    let (folder, server) = (output_folder("released")?, XServer::start(true)?);
    let mut extensions = layer.command(demo::compile("conformance/released/extensions.c", &folder)?);
    use_driver(&mut extensions, lavapipe).env("DISPLAY", &server.display).env_remove("TACHYLITE_DISABLE");
    require_all("extensions", &extensions.read()?)?;

    let (features, mut info) = (read_list("features")?, Command::new(layer.executable()));
    use_driver(&mut info, lavapipe).arg("info").env("TACHYLITE_DISABLE", features.join(","));
    info.read().context("TACHYLITE_DISABLE refuses a released name")?;
    println!("All {} released names for TACHYLITE_DISABLE are taken", features.len());
    Ok(())
}

pub fn check_rust_api() -> Result<()> {
    let mut command = as_cargo(system::cargo_tool("cargo-semver-checks", SEMVER_CHECKS_VERSION)?);
    command.args(["semver-checks", "--package", "tachylite", "--baseline-rev", RELEASED_COMMIT]);
    // Whatever the version number says, nothing may break.
    command.args(["--release-type", "minor"]).run()
}

/// Builds a crate outside the workspace, which gets `tachylite` from this repository's last commit as a user's would. Its
/// programs are the released commit's examples, unchanged, and today's example of the `wgpu` feature.
pub fn check_downstream(layer: &Layer, lavapipe: &Path) -> Result<()> {
    let (folder, root) = (output_folder("downstream")?, workspace_root());
    let git = |arguments: &[&str]| Command::new("git").args(arguments).current_dir(root).read();
    git(&["archive", RELEASED_COMMIT, "examples", "--output", &folder.join("released.tar").to_string_lossy()])?;
    Command::new("tar").args(["-xf", "released.tar"]).current_dir(&folder).run()?;
    Command::new("cp").arg("-r").arg(root.join("examples/rust/port")).arg(&folder).run()?;
    // The same versions of the other crates are then built only once.
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;

    let released = fs::read_to_string(folder.join("examples/rust/Cargo.toml"))?;
    let section = released.lines().skip_while(|&line| line != "[dev-dependencies]").take_while(|line| !line.is_empty());
    let others = Vec::from_iter(section.filter(|line| !line.contains(".workspace"))).join("\n");
    let source = format!("git = {:?}, rev = {:?}", format!("file://{}", root.display()), git(&["rev-parse", "HEAD"])?);
    let mut manifest = format!(
        "[workspace]\n[package]\nname = 'downstream'\nedition = '2024'\nautoexamples = false\n[profile.dev]\ndebug = false\n\
         {others}\nanyhow = '1'\ntachylite = {{ {source}, features = ['wgpu'] }}\n"
    );
    let programs =
        ["storage", "glow_ash", "glow_wgpu", "window"].map(|name| (name, format!("examples/rust/{name}.rs")));
    let programs = [&programs[..], &[("port", "port/main.rs".into())]].concat();
    for (name, path) in &programs {
        manifest += &format!("[[example]]\nname = 'downstream_{name}'\npath = '{path}'\n");
    }
    fs::write(folder.join("Cargo.toml"), manifest)?;
    cargo("build --examples --target-dir").arg(target_folder()?).current_dir(&folder).run()?;

    let server = XServer::start(true)?;
    for (name, _) in programs {
        examples::run_validated(&layer.example(&format!("downstream_{name}")), lavapipe, &server)?;
    }
    examples::run_c_examples(layer, &folder.join("examples"), lavapipe, &server)
}
