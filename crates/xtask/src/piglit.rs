//! `cargo xtask piglit`: piglit's own runner on the layer, judged against the lists of known misses.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use regex_lite::Regex;

use crate::layer::{Layer, output_folder};
use crate::shell::{Run, XServer, cargo, name_of};
use crate::system::{self, use_driver};

/// piglit's profiles, and one in how many of their tests the sample takes.
const PROFILES: [(&str, u32); 3] = [("quick_gl", 64), ("quick_shader", 256), ("glslparser", 192)];
/// Tests that try to exhaust the machine's memory, and names that piglit's test lists cannot hold.
const NEVER_RUN: &str = "^security@|max-?(texture-)?size|large-tex|streaming-texture-leak|#";
const STORAGE: &str = concat!(
    "^spec@(arb_texture_(storage|storage_multisample|view|multisample|cube_map_array|stencil8|rectangle|compression_bptc)@",
    "|arb_(clear_texture|copy_image|get_texture_sub_image|internalformat_query2?)@|arb_direct_state_access@.*tex",
    r"|ext_texture_(array|compression_rgtc|compression_s3tc)@|!opengl 1\.[12]@.*(teximage|texsubimage|texwrap))",
);
/// The result of a test during which the validation layer spoke, whatever piglit made of it.
const INVALID: &str = "invalid";
/// In a list, the result of a test that does not always give the same one.
const FLAKY: &str = "flaky";

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(default_value = "sample")]
    suite: Suite,
    /// Run the tests whose names match, in place of a suite, and only print the misses
    #[arg(long = "match", value_name = "REGEX", conflicts_with_all = ["suite", "bless"])]
    pattern: Option<String>,
    /// Give lavapipe the shape of this hardware, and fail any test that the validation layer objects to
    #[arg(long, value_name = "NAME")]
    profile: Option<Hardware>,
    /// Rewrite the suite's list from this run
    #[arg(long)]
    bless: bool,
    /// Test an optimised build
    #[arg(long)]
    release: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Suite {
    /// A fixed part of the GL, shader and parser tests, which CI runs
    Sample,
    /// The tests of texture storage, views, transfers and formats
    Storage,
}

/// A profile of the test layer in `conformance/layer`.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Hardware {
    Amd,
    Nvidia,
    Intel,
    Phone,
}

impl Hardware {
    /// Installs the test layer in `folder`, and returns the variables that put it beneath the validation layer.
    fn install(self, layer: &Layer, folder: &Path) -> Result<Vec<(&'static str, String)>> {
        const LIBRARY: &str = "libtachylite_conformance.so";
        system::require(&[system::VALIDATION])?;
        let manifest = include_str!("../../../conformance/layer/manifest.json");
        let manifests = folder.join("vulkan/explicit_layer.d");
        fs::create_dir_all(&manifests)?;
        fs::write(manifests.join("test.json"), manifest.replace(LIBRARY, &layer.file(LIBRARY).to_string_lossy()))?;
        let mut variables = vec![
            // Some loaders stack layers in the order that they find them.
            ("XDG_DATA_DIRS", format!("/usr/local/share:/usr/share:{}", folder.display())),
            ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation:VK_LAYER_TACHYLITE_test".into()),
            ("TACHYLITE_VALIDATE", "1".into()),
            ("TACHYLITE_TEST_PROFILE", name_of(self)),
        ];
        // A phone reaches only OpenGL 2.1, for want of transform feedback, and most tests would skip.
        variables.extend((self == Self::Phone).then(|| ("TACHYLITE_GL_VERSION", "4.6".into())));
        Ok(variables)
    }
}

/// Each test's result, by its name.
type Results = BTreeMap<String, String>;

impl Suite {
    /// Desktop hardware has to do as well as lavapipe. A phone lacks extensions, and so has a list of its own.
    fn list_path(self, hardware: Option<Hardware>) -> PathBuf {
        let suffix = if hardware == Some(Hardware::Phone) { "-phone" } else { "" };
        crate::workspace_root().join(format!("conformance/piglit/{}{suffix}.txt", name_of(self)))
    }

    fn run(self, layer: &Layer, hardware: Option<Hardware>) -> Result<Results> {
        let storage = Regex::new(STORAGE)?;
        run_tests(layer, hardware, |name, (profile, one_in)| match self {
            Self::Sample => stable_hash(name).is_multiple_of(one_in),
            // Shader and parser tests share these names, but test the compiler.
            Self::Storage => profile == "quick_gl" && storage.is_match(name),
        })
    }
}

/// FNV-1a, so that the sample is the same with every Rust and keeps its members when piglit grows.
fn stable_hash(name: &str) -> u32 {
    name.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) >> 8
}

fn run_tests(
    layer: &Layer,
    hardware: Option<Hardware>,
    is_chosen: impl Fn(&str, (&str, u32)) -> bool,
) -> Result<Results> {
    system::require(&[system::PIGLIT, system::WAFFLE, system::XVFB, system::X11_XCB, system::LAVAPIPE])?;
    let (folder, server) = (output_folder("piglit")?, XServer::start(true)?);
    let lavapipe = system::lavapipe().context("lavapipe is not installed")?;
    let shape = hardware.map(|hardware| hardware.install(layer, &folder)).transpose()?.unwrap_or_default();
    let on_layer = |program| {
        let mut command = layer.command(program);
        use_driver(&mut command, &lavapipe).env("DISPLAY", &server.display).env("PIGLIT_COMPRESSION", "none");
        command.env("XDG_RUNTIME_DIR", &folder).envs(shape.iter().cloned()).current_dir(&folder);
        command
    };
    let answer = on_layer("wflinfo").args(["--platform", "glx", "--api", "gl"]).read()?;
    ensure!(answer.contains("renderer string: Tachylite"), "piglit would run on some other GL:\n{answer}");

    let never_run = Regex::new(NEVER_RUN)?;
    let mut results = Results::new();
    for (profile, one_in) in PROFILES {
        let names = Command::new("piglit").args(["print-cmd", "--format", "{name}", profile]).read()?;
        let names: Vec<_> =
            names.lines().filter(|name| is_chosen(name, (profile, one_in)) && !never_run.is_match(name)).collect();
        if names.is_empty() {
            continue;
        }
        println!("{profile}: {} tests", names.len());
        fs::write(folder.join("names"), names.join("\n"))?;
        // Tests of many draws are several times slower under validation.
        let seconds = if hardware.is_some() { "600" } else { "120" };
        let options = ["run", "--platform", "glx", "--all-concurrent", "--timeout", seconds, "--log-level", "dummy"];
        on_layer("piglit").args(options).args(["--test-list", "names", profile, profile]).read()?;
        let record: serde_json::Value = serde_json::from_slice(&fs::read(folder.join(profile).join("results.json"))?)?;
        for name in names {
            let test = &record["tests"][name];
            let is_invalid = test["err"].as_str().is_some_and(|text| text.contains("tachylite: validation"));
            let result = if is_invalid { INVALID } else { test["result"].as_str().unwrap_or("absent") };
            results.insert(name.into(), result.into());
        }
    }
    ensure!(!results.is_empty(), "no test was selected");
    println!("piglit's full records are in {}", folder.display());
    Ok(results)
}

/// The first line of a list. Results depend on both packages.
fn provenance() -> String {
    let [piglit, mesa] = [system::PIGLIT, system::LAVAPIPE].map(|package| system::version(package).unwrap_or_default());
    let upstream = |version: &str| version.rsplit_once('-').map_or(version, |(upstream, _)| upstream).to_owned();
    format!("# piglit {} on lavapipe {}", upstream(&piglit), upstream(&mesa))
}

fn parse_list(text: &str) -> Results {
    let rows = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('\t'));
    rows.map(|(result, name)| (name.to_owned(), result.to_owned())).collect()
}

fn format_list(results: &Results) -> String {
    results.iter().filter(|(_, result)| *result != "pass").map(|(name, result)| format!("{result}\t{name}\n")).collect()
}

/// Where the results and the list disagree, in either direction.
fn differences(results: &Results, known: &Results) -> Vec<String> {
    let names: BTreeSet<_> = results.keys().chain(known.keys()).collect();
    let difference = |name: &String| {
        let (actual, listed) = (results.get(name).map_or("absent", |it| it), known.get(name).map_or("pass", |it| it));
        (actual != listed && listed != FLAKY).then(|| format!("{name}: {actual}, but listed as {listed}"))
    };
    names.into_iter().filter_map(difference).collect()
}

fn print_totals(results: &Results) {
    let mut totals = BTreeMap::<&str, u32>::new();
    results.values().for_each(|result| *totals.entry(result).or_default() += 1);
    println!("{}", Vec::from_iter(totals.iter().map(|(result, count)| format!("{count} {result}"))).join(", "));
}

/// Fails if the suite's list is wrong.
pub fn check(layer: &Layer, suite: Suite, hardware: Option<Hardware>) -> Result<()> {
    let (results, path) = (suite.run(layer, hardware)?, suite.list_path(hardware));
    let list = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let differences = differences(&results, &parse_list(&list));
    differences.iter().for_each(|difference| println!("{difference}"));
    print_totals(&results);
    let recorded = list.lines().next().unwrap_or_default();
    if recorded != provenance() {
        eprintln!("warning: the list is for{}, so differences here are not errors", recorded.trim_start_matches('#'));
        return Ok(());
    }
    ensure!(differences.is_empty(), "{} is wrong; fix the layer, or rewrite the list with --bless", path.display());
    Ok(())
}

fn bless(layer: &Layer, suite: Suite, hardware: Option<Hardware>) -> Result<()> {
    let (mut results, path) = (suite.run(layer, hardware)?, suite.list_path(hardware));
    print_totals(&results);
    results.extend(parse_list(&fs::read_to_string(&path).unwrap_or_default()).into_iter().filter(|row| row.1 == FLAKY));
    let about = "# Every test of the suite that does not pass. `cargo xtask piglit --bless` writes this file.";
    Ok(fs::write(path, format!("{}\n{about}\n{}", provenance(), format_list(&results)))?)
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let pattern = arguments.pattern.as_deref().map(Regex::new).transpose()?;
    let layer = Layer::build(arguments.release)?;
    if arguments.profile.is_some() {
        cargo("build --package tachylite-conformance").args(arguments.release.then_some("--release")).run()?;
    }
    match pattern {
        Some(pattern) => run_tests(&layer, arguments.profile, |name, _| pattern.is_match(name)).map(|results| {
            print!("{}", format_list(&results));
            print_totals(&results);
        }),
        None if arguments.bless => bless(&layer, arguments.suite, arguments.profile),
        None => check(&layer, arguments.suite, arguments.profile),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_can_be_wrong_in_either_direction() {
        let results = parse_list("pass\tfixed\nfail\tbroken\nfail\tknown\ncrash\tunsteady\npass\tfine\n");
        let known = parse_list("# a comment\nfail\tfixed\nfail\tknown\nflaky\tunsteady\nskip\tremoved\n");
        let expected = [
            "broken: fail, but listed as pass",
            "fixed: pass, but listed as fail",
            "removed: absent, but listed as skip",
        ];
        assert_eq!(differences(&results, &known), expected);
    }
}
