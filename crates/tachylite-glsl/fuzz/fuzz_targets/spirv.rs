//! Takes any bytes as a SPIR-V module through specialization, linking and generation.

#![no_main]

use std::sync::Arc;

use libfuzzer_sys::fuzz_target;
use tachylite_glsl::{Assembly, LinkOptions, Options, Stage, Target, Variant, link, specialize};

fuzz_target!(|module: &[u8]| {
    for stage in Stage::ALL {
        let Ok(shader) = specialize(stage, module, "main", &[], &Options::default()) else { continue };
        if let Ok(program) = link(&[&shader], &LinkOptions { separable: true, ..LinkOptions::default() }) {
            let program = Arc::new(program);
            Assembly::new(Stage::ALL.map(|_| Some(program.clone())), &Target::default())
                .spirv(stage, &Variant::default());
        }
    }
});
