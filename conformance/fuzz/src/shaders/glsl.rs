//! Shader text, from the preprocessor to SPIR-V. An input is a [`Script`]; its `[settings]` choose the context and state.

use std::hash::BuildHasher;

use fastrand::Rng;
use tachylite_glsl::reflect::FeedbackMode;
use tachylite_glsl::{Api, LinkOptions, Options, Shader, compile};

use super::{Script, back_end, piglit, text};
use crate::{Choose, Target};

pub const TARGET: Target = Target { name: "glsl", run, seeds, piglit_seeds: piglit::scripts, mutate };

pub(crate) const SCRIPTS: [&str; 6] = [
    include_str!("../../seeds/classic.txt"),
    include_str!("../../seeds/compute.txt"),
    include_str!("../../seeds/embedded.txt"),
    include_str!("../../seeds/geometry.txt"),
    include_str!("../../seeds/resources.txt"),
    include_str!("../../seeds/tessellation.txt"),
];

fn seeds() -> Vec<Vec<u8>> {
    SCRIPTS.map(Vec::from).into()
}

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    if random.one_in(16) {
        input.splice(..0, format!("[settings]\n{}\n[]\n", random.u16(..)).into_bytes());
    } else {
        text::mutate(input, random);
    }
}

/// `None` if one of the shaders is refused.
pub(super) fn compile_all(script: &Script, options: &Options) -> Option<Vec<Shader>> {
    let compile_one = |(stage, text)| {
        let outcome = compile(stage, &[text], options);
        let log = outcome.as_ref().map_or_else(|log| log, |shader| &shader.warnings);
        assert_eq!(log.has_errors(), outcome.is_err(), "only a refusal has an error, and each has one:\n{log}");
        outcome.ok()
    };
    script.shaders().map(compile_one).collect()
}

fn run(input: &[u8]) {
    let script = Script::parse(input);
    let settings = script.section("settings");
    let mut random = Rng::with_seed(rustc_hash::FxBuildHasher.hash_one(settings));
    let is_unusual = |random: &mut Rng| !settings.is_empty() && random.one_in(4);
    let api = if is_unusual(&mut random) { random.pick(&[Api::Core, Api::Es]) } else { Api::Compatibility };
    let Some(shaders) = compile_all(&script, &Options { api, ..Options::default() }) else { return };
    let options = LinkOptions {
        separable: shaders.len() == 1 || is_unusual(&mut random),
        feedback_varyings: script.captured(),
        feedback_mode: if is_unusual(&mut random) { FeedbackMode::Separate } else { FeedbackMode::Interleaved },
        ..LinkOptions::default()
    };
    back_end::check(&shaders, &options, &mut random);
}

#[test]
fn the_seeds_link() {
    for script in SCRIPTS.map(|script| Script::parse(script.as_bytes())) {
        let compile = |(stage, text)| compile(stage, &[text], &Options::default()).map_err(|log| log.to_string());
        let shaders: Vec<_> = script.shaders().map(compile).collect::<Result<_, _>>().unwrap();
        let options = LinkOptions { feedback_varyings: script.captured(), ..LinkOptions::default() };
        tachylite_glsl::link(&Vec::from_iter(&shaders), &options).map_err(|log| log.to_string()).unwrap();
    }
}
