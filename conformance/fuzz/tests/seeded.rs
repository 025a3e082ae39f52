//! A few seconds of each target. The conformance tests run those that call GL for longer, and on every driver.

use tachylite_fuzz::{Target, binary, calls, glsl, pixels, spirv};

fn run(target: &Target, inputs: u64) {
    for (number, input) in target.seeded_inputs(0..inputs).enumerate() {
        println!("{} input {number}", target.name);
        (target.run)(&input);
    }
}

#[test]
fn shader_text() {
    run(&glsl::TARGET, 600);
}

#[test]
fn spirv_modules() {
    run(&spirv::TARGET, 600);
}

#[test]
fn the_linked_in_library() {
    run(&binary::TARGET, 2);
    run(&pixels::TARGET, 10);
    run(&calls::TARGET, 2);
}
