//! Fuzz targets for every kind of input that the library takes. `docs/robustness.md` has the commands.
//!
//! A [`Target`] runs any bytes, and panics or crashes on a finding. cargo-fuzz drives it by coverage; the tests run a few
//! of its [seeded inputs](Target::seeded_inputs).

mod choose;
mod commands;
mod shaders;

use std::ops::Range;
use std::path::Path;
use std::{env, fs};

pub use fastrand::Rng;

use self::choose::Choose;
pub use self::commands::{binary, calls, load_functions, pixels};
pub use self::shaders::{glsl, spirv};

pub struct Target {
    pub name: &'static str,
    pub run: fn(&[u8]),
    /// Inputs that get far.
    pub seeds: fn() -> Vec<Vec<u8>>,
    /// More of them, from an installed piglit.
    pub piglit_seeds: fn() -> Vec<Vec<u8>>,
    /// Makes one change that respects the structure of an input.
    pub mutate: fn(&mut Vec<u8>, &mut Rng),
}

impl Target {
    /// The input with each number, which is always the same: a seed with a few changes.
    pub fn seeded_inputs(&self, numbers: Range<u64>) -> impl Iterator<Item = Vec<u8>> {
        let seeds = (self.seeds)();
        numbers.map(move |number| {
            let (mut random, mut input) = (Rng::with_seed(number), seeds[number as usize % seeds.len()].clone());
            for _ in 0..=random.below(2) {
                (self.mutate)(&mut input, &mut random);
            }
            input
        })
    }

    /// Writes the seeds to cargo-fuzz's folder for this target, unless a run has left inputs there.
    pub fn start_corpus(&self) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(self.name);
        if fs::read_dir(&folder).is_ok_and(|mut files| files.next().is_none()) {
            for (index, seed) in (self.seeds)().into_iter().chain((self.piglit_seeds)()).enumerate() {
                fs::write(folder.join(format!("seed-{index}")), seed).expect("the corpus is writable");
            }
        }
    }

    /// libFuzzer's custom mutator: the input is the first `len` bytes of `buffer`, and the result its new length.
    pub fn mutate_within(&self, buffer: &mut [u8], len: usize, seed: u32) -> usize {
        let mut input = buffer[..len.min(buffer.len())].to_vec();
        (self.mutate)(&mut input, &mut Rng::with_seed(seed.into()));
        input.truncate(buffer.len());
        buffer[..input.len()].copy_from_slice(&input);
        input.len()
    }

    /// Runs the files that the command line names.
    pub fn replay(&self) {
        for path in env::args().skip(1) {
            eprintln!("{path}");
            (self.run)(&fs::read(&path).expect("the input is readable"));
        }
    }
}

/// A fuzzer when cargo-fuzz builds it, and otherwise a program that replays inputs.
#[macro_export]
macro_rules! main {
    ($target:path) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(init: $target.start_corpus(), |input: &[u8]| ($target.run)(input));

        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], len: usize, capacity: usize, seed: u32| {
            match seed % 4 {
                0 => libfuzzer_sys::fuzzer_mutate(buffer, len, capacity),
                _ => $target.mutate_within(&mut buffer[..capacity], len, seed),
            }
        });

        #[cfg(not(fuzzing))]
        fn main() {
            $target.replay();
        }
    };
}
