//! Damaged shaders never make the compiler panic, and a refusal always has a reason.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use tachylite_glsl::{Options, Stage, compile};

use crate::accepted;

const SHADERS: [(Stage, &str); 5] = [
    (Stage::Vertex, include_str!("shaders/fixed.vert")),
    (Stage::TessControl, include_str!("shaders/patch.tesc")),
    (Stage::Geometry, include_str!("shaders/strip.geom")),
    (Stage::Fragment, include_str!("shaders/surface.frag")),
    (Stage::Compute, include_str!("shaders/reduce.comp")),
];

/// Words, numbers and single other characters.
fn pieces(text: &str) -> Vec<&[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)).collect()
}

fn check<S: Strategy>(cases: u32, strategy: S, input: impl Fn(S::Value) -> (Stage, Vec<u8>)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&strategy, |value| {
        let (stage, text) = input(value);
        match compile(stage, &[&text], &Options::default()) {
            Ok(shader) => prop_assert!(!shader.warnings.has_errors()),
            Err(log) => prop_assert!(log.has_errors(), "no reason for {}", String::from_utf8_lossy(&text)),
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_undamaged_shaders_compile() {
    for (stage, text) in SHADERS {
        assert!(accepted(stage, text).warnings.is_empty());
    }
}

#[test]
fn swapped_words_do_not_panic() {
    let shaders = SHADERS.map(|(stage, text)| (stage, pieces(text)));
    let is_word = |piece: &[u8]| piece[0].is_ascii_alphanumeric();
    let words: Vec<&[u8]> =
        shaders.iter().flat_map(|(_, pieces)| pieces).copied().filter(|piece| is_word(piece)).collect();
    let swaps = prop::collection::vec(any::<(Index, Index)>(), 1..4);
    check(2500, (0..shaders.len(), swaps), |(shader, swaps)| {
        let (stage, mut pieces) = shaders[shader].clone();
        let places: Vec<usize> = (0..pieces.len()).filter(|place| is_word(pieces[*place])).collect();
        for (place, word) in swaps {
            pieces[*place.get(&places)] = words[word.index(words.len())];
        }
        (stage, pieces.concat())
    });
}

#[test]
fn changed_bytes_and_cut_text_do_not_panic() {
    let changes = prop::collection::vec(any::<(Index, u8)>(), 0..4);
    check(1500, (0..SHADERS.len(), changes, any::<Option<Index>>()), |(shader, changes, end)| {
        let (stage, text) = SHADERS[shader];
        let mut bytes = text.as_bytes().to_vec();
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        bytes.truncate(end.map_or(bytes.len(), |end| end.index(bytes.len())));
        (stage, bytes)
    });
}
