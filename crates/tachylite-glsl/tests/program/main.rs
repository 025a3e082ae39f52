//! The back half of the compiler: linking, reflection, assembly and SPIR-V.

mod assembly;
mod extensions;
mod import;
mod link_errors;
mod modules;
mod reflection;
mod snapshots;

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::Arc;

use tachylite_glsl::{Assembly, InfoLog, LinkOptions, Options, Program, Stage, Target, compile, link};

const EMPTY_VERTEX: (Stage, &str) = (Stage::Vertex, "void main() { gl_Position = vec4(0); }");

/// A source without `#version` is GLSL 4.60 with the compatibility profile.
fn try_link(sources: &[(Stage, &str)], options: &LinkOptions) -> Result<Program, InfoLog> {
    let compile_one = |&(stage, text): &(Stage, &str)| {
        let version = if text.starts_with("#version") { "" } else { "#version 460 compatibility\n" };
        compile(stage, &[version.as_bytes(), text.as_bytes()], &Options::default())
            .unwrap_or_else(|log| panic!("{log}"))
    };
    let shaders: Vec<_> = sources.iter().map(compile_one).collect();
    link(&shaders.iter().collect::<Vec<_>>(), options)
}

fn program_with(sources: &[(Stage, &str)], options: &LinkOptions) -> Arc<Program> {
    Arc::new(try_link(sources, options).unwrap_or_else(|log| panic!("{log}")))
}

fn program(sources: &[(Stage, &str)]) -> Arc<Program> {
    program_with(sources, &LinkOptions::default())
}

fn capturing(names: &[&str]) -> LinkOptions {
    LinkOptions { feedback_varyings: names.iter().map(ToString::to_string).collect(), ..LinkOptions::default() }
}

fn assemble(program: &Arc<Program>, target: &Target) -> Assembly {
    Assembly::new(std::array::from_fn(|_| Some(program.clone())), target)
}

/// Runs one of SPIRV-Tools on `input`, and returns what it printed.
fn run_tool(tool: &str, arguments: &[&str], input: &[u8]) -> Vec<u8> {
    let mut child = Command::new(tool)
        .args(arguments)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{tool} (from spirv-tools) did not start: {error}"));
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// Validates a module for Vulkan 1.3, and returns its disassembly.
fn validated(words: &[u32]) -> String {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_ne_bytes()).collect();
    run_tool("spirv-val", &["--target-env", "vulkan1.3", "--uniform-buffer-standard-layout"], &bytes);
    String::from_utf8(run_tool("spirv-dis", &[], &bytes)).unwrap()
}
