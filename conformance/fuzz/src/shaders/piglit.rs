//! Seeds from an installed piglit. Without one there are none.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::back_end::run_tool;
use super::{STAGE_TITLES, Script};

const LONGEST: usize = 4096;

/// One in `stride` of the files in a folder of piglit's and its subfolders.
fn files(folder: &str, stride: usize) -> impl Iterator<Item = (PathBuf, Vec<u8>)> {
    fn list(path: &Path) -> Vec<PathBuf> {
        fs::read_dir(path)
            .map_or(vec![path.into()], |files| files.flatten().flat_map(|file| list(&file.path())).collect())
    }
    let mut paths = list(Path::new(&format!("/usr/lib/{}-linux-gnu/piglit/{folder}", env::consts::ARCH)));
    paths.sort();
    paths.into_iter().step_by(stride).filter_map(|path| fs::read(&path).ok().map(|contents| (path, contents)))
}

fn without_comments(text: &[u8]) -> Vec<u8> {
    let is_comment =
        |line: &[u8]| ["//", "/*", "* ", "*\n", "*/"].iter().any(|start| line.starts_with(start.as_bytes()));
    let lines = text.split_inclusive(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_start);
    lines.filter(|line| !is_comment(line)).collect::<Vec<_>>().concat()
}

/// piglit's runner takes a missing `#version` from the test's requirements.
fn version(script: &Script) -> String {
    let requirements = String::from_utf8_lossy(script.section("require"));
    let line = requirements.lines().find(|line| line.starts_with("GLSL")).unwrap_or("110");
    let number: String = line.chars().filter(char::is_ascii_digit).collect();
    format!("#version {number}{}\n", if line.contains("ES") && number != "100" { " es" } else { "" })
}

pub fn scripts() -> Vec<Vec<u8>> {
    let convert = |(path, contents): (PathBuf, Vec<u8>)| {
        let (extension, script) = (path.extension()?, Script::parse(&contents));
        let lone = ["vert", "tesc", "tese", "geom", "frag", "comp"].iter().position(|known| extension == *known);
        let shaders = lone.map(|index| (STAGE_TITLES[index].1, &contents[..])).into_iter().chain(script.shaders());
        let mut seed = Vec::new();
        for (stage, text) in shaders {
            let text = String::from_utf8(without_comments(text)).ok()?;
            let version = if text.contains("#version") { String::new() } else { version(&script) };
            seed.extend(format!("[{}]\n{version}{text}\n", STAGE_TITLES[stage as usize].0).bytes());
        }
        (1..LONGEST).contains(&seed.len()).then_some(seed)
    };
    files("tests", 2).chain(files("generated_tests", 101)).filter_map(convert).collect()
}

pub fn modules() -> Vec<Vec<u8>> {
    let mut modules = Vec::new();
    for (_, contents) in files("tests/spec/arb_gl_spirv", 1) {
        let script = Script::parse(&contents);
        let texts = STAGE_TITLES.map(|(title, _)| script.section(&format!("{title} spirv")));
        for text in texts.into_iter().filter(|text| !text.is_empty()) {
            modules.push(run_tool("spirv-as", &["--target-env", "opengl4.5", "-o", "-"], text).stdout);
        }
    }
    modules.retain(|module| module.len() < 2 * LONGEST);
    modules
}
