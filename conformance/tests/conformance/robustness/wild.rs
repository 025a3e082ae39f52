//! Seeded inputs of the fuzz targets that call GL, on the built library and under the validation layer.
//!
//! `TACHYLITE_TEST_SEEDS=FIRST..END` runs other inputs, and `TACHYLITE_TEST_TRACE=1` prints each call first.

use std::env;

use tachylite_fuzz::{Target, binary, calls, load_functions, pixels};

use super::faults::check_scene;
use crate::harness::{Context, Profile, gl, isolated};

fn inputs(target: &Target, count: u64) -> impl Iterator<Item = Vec<u8>> {
    load_functions(gl::find);
    let seeds = env::var("TACHYLITE_TEST_SEEDS").unwrap_or_else(|_| format!("0..{count}"));
    let bounds: Vec<u64> = seeds.split("..").map(|bound| bound.parse().expect("the seeds are FIRST..END")).collect();
    let numbers = bounds[0]..bounds[1];
    target.seeded_inputs(numbers.clone()).zip(numbers).map(|(input, number)| {
        eprintln!("seed {number}");
        input
    })
}

#[test]
fn no_sequence_of_calls_crashes_or_panics() {
    isolated(|| {
        for input in inputs(&calls::TARGET, 12) {
            let _context = Context::with(if input[0] % 4 == 3 { Profile::Es } else { Profile::Robust });
            calls::run(&input);
        }
        let _context = Context::new();
        check_scene("after the wild calls");
    });
}

#[test]
fn no_parameter_name_has_more_values_than_the_specification_says() {
    isolated(|| {
        load_functions(gl::find);
        let _context = Context::with(Profile::Robust);
        calls::sweep_parameter_names();
    });
}

#[test]
fn no_transfer_leaves_its_client_memory() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        inputs(&pixels::TARGET, 256).for_each(|input| pixels::run(&input));
    });
}

#[test]
fn a_forged_program_binary_is_refused_or_usable() {
    isolated(|| {
        let _context = Context::with(Profile::Robust);
        let loaded: Vec<bool> = inputs(&binary::TARGET, 48).map(|input| binary::run(&input)).collect();
        assert!(loaded.contains(&true) && loaded.contains(&false));
    });
}
