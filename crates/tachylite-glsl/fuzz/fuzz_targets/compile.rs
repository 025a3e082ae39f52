//! Takes any text from source to SPIR-V, in every stage that it compiles for.

#![no_main]

use std::sync::Arc;

use libfuzzer_sys::fuzz_target;
use tachylite_glsl::assemble::{TargetFeatures, VariantFlags};
use tachylite_glsl::{Assembly, LinkOptions, Options, Stage, Target, Variant, compile, link};

fuzz_target!(|text: &[u8]| {
    for stage in Stage::ALL {
        let shader = match compile(stage, &[text], &Options::default()) {
            Ok(shader) => shader,
            Err(log) => {
                assert!(log.has_errors(), "a refusal needs a reason");
                continue;
            }
        };
        let Ok(program) = link(&[&shader], &LinkOptions { separable: true, ..LinkOptions::default() }) else {
            continue;
        };
        let program = Arc::new(program);
        let target = Target { features: TargetFeatures::all(), compatibility: true, ..Target::default() };
        let assembly = Assembly::new(Stage::ALL.map(|_| Some(program.clone())), &target);
        for flags in [VariantFlags::empty(), VariantFlags::all()] {
            assembly.spirv(stage, &Variant { flags, ..Variant::default() });
        }
    }
});
