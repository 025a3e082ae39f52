//! SPIR-V modules, through specialization and linking to the module that the driver would get.

use std::sync::Arc;

use fastrand::Rng;
use tachylite_glsl::{Assembly, LinkOptions, Options, Stage, Variant, link, specialize};

use super::{Script, back_end, glsl, piglit};
use crate::{Choose, Target};

pub const TARGET: Target = Target { name: "spirv", run, seeds, piglit_seeds, mutate };

const HEADER_WORDS: usize = 5;
/// The word of the header that names the generator. Nothing reads it, so it chooses the constants and the state.
const GENERATOR: usize = 2;
const NUMBERS: [u32; 12] = [0, 1, 2, 3, 4, 12, 16, 64, 65536, 1 << 30, 1 << 31, u32::MAX];

/// The modules that the compiler makes of a script, where it can read them again.
pub(crate) fn generated(script: &[u8]) -> Vec<(Stage, Vec<u8>)> {
    let shaders = glsl::compile_all(&Script::parse(script), &Options::default()).unwrap_or_default();
    let options = LinkOptions { separable: true, ..LinkOptions::default() };
    let program = link(&Vec::from_iter(&shaders), &options).ok().map(Arc::new);
    // With no push constants, which GL's SPIR-V lacks.
    let target = tachylite_glsl::Target { push_constant_bytes: 0, ..Default::default() };
    let assembly = Assembly::new(Stage::ALL.map(|_| program.clone()), &target);
    let module = |stage| (stage, bytemuck::cast_slice(&assembly.spirv(stage, &Variant::default())).to_vec());
    let is_read = |(stage, module): &(_, Vec<u8>)| specialize(*stage, module, "main", &[], &Options::default()).is_ok();
    assembly.stages().iter().map(module).filter(is_read).collect()
}

fn seeds() -> Vec<Vec<u8>> {
    glsl::SCRIPTS.iter().flat_map(|script| generated(script.as_bytes())).map(|(_, module)| module).collect()
}

fn piglit_seeds() -> Vec<Vec<u8>> {
    let scripts = piglit::scripts();
    let generated = scripts.iter().step_by(6).flat_map(|script| generated(script).pop()).map(|(_, module)| module);
    generated.filter(|module| module.len() < 8192).chain(piglit::modules()).collect()
}

fn words(module: &[u8]) -> Vec<u32> {
    module.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

/// Changes one instruction, and keeps the lengths of all of them right.
pub(crate) fn mutate(module: &mut Vec<u8>, random: &mut Rng) {
    let words = words(module);
    let Some((header, mut rest)) = words.split_at_checked(HEADER_WORDS) else { return };
    let (mut header, mut instructions) = (header.to_vec(), Vec::new());
    while let Some(first) = rest.first() {
        let (instruction, after) = rest.split_at((*first as usize >> 16).clamp(1, rest.len()));
        instructions.push(instruction.to_vec());
        rest = after;
    }
    let Some(donor) = random.choice(&instructions).cloned() else { return };
    let place = random.below(instructions.len());
    let (instruction, borrowed) = (&mut instructions[place], random.pick(&donor));
    let operand = (1 + random.below(instruction.len() - 1)).min(instruction.len() - 1);
    match random.below(14) {
        0 => header[GENERATOR] = random.u32(..),
        1 => drop(instructions.remove(place)),
        2 => instructions.insert(place, donor),
        3 => instruction.truncate(operand.max(1)),
        4 => instruction.push(borrowed),
        5 => instruction[0] = random.u32(..400),
        6 | 7 => instruction[0] = instruction[0].wrapping_add_signed(random.i32(-8..=8)),
        8 | 9 => instruction[operand] = instruction[operand].wrapping_add_signed(random.i32(-4..=4)),
        10 => instruction[operand] = borrowed,
        11 => instruction[operand] = random.u32(..48),
        _ => instruction[operand] = random.pick(&NUMBERS),
    }
    for instruction in &mut instructions {
        instruction[0] = (instruction.len() as u32) << 16 | instruction[0] & 0xffff;
    }
    *module = header.into_iter().chain(instructions.concat()).flat_map(u32::to_le_bytes).collect();
}

fn run(module: &[u8]) {
    let mut random = Rng::with_seed(words(module).get(GENERATOR).copied().unwrap_or(0).into());
    let constant = [(random.u32(..4), random.pick(&NUMBERS))];
    for stage in Stage::ALL {
        let attempt = |constants| specialize(stage, module, "main", constants, &Options::default());
        let shader = match attempt(&constant) {
            Err(tachylite_glsl::SpecializeError::NoConstant(_)) => attempt(&[]),
            outcome => outcome,
        };
        if let Ok(shader) = shader {
            back_end::check(&[shader], &LinkOptions { separable: true, ..LinkOptions::default() }, &mut random);
        }
    }
}

#[test]
fn there_are_seeds_for_the_main_stages() {
    let modules = Vec::from_iter(glsl::SCRIPTS.iter().flat_map(|script| generated(script.as_bytes())));
    for stage in [Stage::Vertex, Stage::Fragment, Stage::Compute] {
        assert!(modules.iter().any(|module| module.0 == stage), "{stage}");
    }
}
