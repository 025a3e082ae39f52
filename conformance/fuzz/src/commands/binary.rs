//! Program binaries. An input is the body of one; it gets this build's header, so that it reaches the decoder. A program
//! that loads is inspected, saved again and drawn with.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use fastrand::Rng;
use tachylite_spec::gl::*;

use super::function::{answer, finish, integer, is_bound, listen};
use super::memory::Arena;
use super::{furniture, linked};
use crate::shaders::glsl::SCRIPTS;
use crate::shaders::{Script, spirv, text};
use crate::{Choose, Target};

pub const TARGET: Target = Target { name: "binary", run: run_linked, seeds, piglit_seeds: Vec::new, mutate };

/// A stage, then source strings or a SPIR-V module with its entry point and constants.
type Shader = (u8, Vec<Vec<u8>>, Option<(Vec<u8>, String, Vec<(u32, u32)>)>);
/// Shaders, attribute bindings, output bindings, feedback varyings, separate feedback, separable.
type Body = (Vec<Shader>, Vec<(String, u32)>, Vec<(String, u32, u32)>, Vec<String>, bool, bool);

const NAMES: &str = "position turn cell precise_place color colors colors[1] place shade pair.first gl_Position gl_Vertex \
    gl_FragColor gl_NextBuffer gl_SkipComponents4 gl_ClipDistance[1] shade[4294967295]";
const NUMBERS: [u32; 12] = [0, 1, 2, 3, 7, 8, 15, 16, 32, 64, u32::MAX - 1, u32::MAX];

fn encode(body: &Body) -> Vec<u8> {
    borsh::to_vec(body).expect("a vector takes any bytes")
}

fn seeds() -> Vec<Vec<u8>> {
    let bodies = SCRIPTS.into_iter().flat_map(|text| {
        let script = Script::parse(text.as_bytes());
        let sources = script.shaders().map(|(stage, source)| (stage as u8, vec![source.into()], None)).collect();
        let module = |(stage, module)| (stage as u8, Vec::new(), Some((module, "main".into(), Vec::new())));
        let modules = spirv::generated(text.as_bytes()).into_iter().map(module).collect();
        [sources, modules].map(|shaders| (shaders, Vec::new(), Vec::new(), script.captured(), false, false))
    });
    bodies.map(|body| encode(&body)).collect()
}

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    let Ok(mut body) = borsh::from_slice::<Body>(input) else { return };
    let (shaders, attributes, outputs, captured, is_separate, is_separable) = &mut body;
    let (name, index) = (random.pick(&Vec::from_iter(NAMES.split_whitespace())).into(), random.below(shaders.len()));
    match (random.below(12), shaders.get_mut(index)) {
        (0, _) => attributes.push((name, random.pick(&NUMBERS))),
        (1, _) => outputs.push((name, random.pick(&NUMBERS), random.pick(&NUMBERS))),
        (2, _) => captured.extend(std::iter::repeat_n(name, random.pick(&[1, 1, 5]))),
        (3, _) | (_, None) => (*is_separate, *is_separable) = (random.bool(), random.bool()),
        (4, Some(shader)) if random.bool() => shader.0 = random.u8(..8),
        (4, Some(_)) => drop(shaders.remove(index)),
        (5, Some(_)) => {
            let donor = Script::parse(random.pick(&SCRIPTS).as_bytes());
            let (stage, source) = random.pick(&Vec::from_iter(donor.shaders()));
            shaders[index] = (stage as u8, vec![source.into()], None);
        }
        (_, Some((_, _, Some((module, ..))))) => spirv::mutate(module, random),
        (_, Some((_, sources, None))) => sources.iter_mut().for_each(|source| text::mutate(source, random)),
    }
    *input = encode(&body);
}

fn checksum(body: &[u8]) -> [u8; 8] {
    rustc_hash::FxBuildHasher.hash_one(body).to_le_bytes()
}

fn save(program: i64) -> Vec<u8> {
    let (len, mut format) = (answer(|len| call!(GetProgramiv(program, PROGRAM_BINARY_LENGTH, len))), 0);
    let mut arena = Arena::new();
    let binary = arena.take(len as usize, true);
    call!(GetProgramBinary(program, len, 0, &raw mut format, binary.as_mut_ptr()));
    binary.to_vec()
}

/// What stands before the checksum in a real binary. Finding it proves that the format is the one assumed here.
fn build_id() -> Vec<u8> {
    let program = call!(CreateProgram()) as u32;
    furniture::link(program.into(), SCRIPTS[0]);
    let binary = save(program.into());
    let is_body = |body: &[u8]| borsh::from_slice::<Body>(body).is_ok();
    let fits = |&len: &usize| binary[len..len + 8] == checksum(&binary[len + 8..]) && is_body(&binary[len + 8..]);
    binary[..(0..binary.len().saturating_sub(8)).find(fits).expect("a binary is an id, a checksum and a body")].to_vec()
}

fn inspect(program: i64) {
    let (mut name, mut values) = ([0_u8; 64], [0_i32; 4]);
    let interfaces = (UNIFORM..=SHADER_STORAGE_BLOCK).chain(VERTEX_SUBROUTINE..=TRANSFORM_FEEDBACK_VARYING);
    for interface in interfaces.chain([ATOMIC_COUNTER_BUFFER, TRANSFORM_FEEDBACK_BUFFER]) {
        let count = answer(|count| call!(GetProgramInterfaceiv(program, interface, ACTIVE_RESOURCES, count)));
        for index in 0..count.min(8) {
            call!(GetProgramResourceName(program, interface, index, name.len(), 0, name.as_mut_ptr()));
            let location = call!(GetProgramResourceLocation(program, interface, name.as_ptr())) as i32;
            call!(GetnUniformiv(program, location, size_of_val(&values), values.as_mut_ptr()));
            for property in (NAME_LENGTH..=LOCATION_INDEX).chain([LOCATION_COMPONENT]) {
                let property = &raw const property;
                call!(GetProgramResourceiv(program, interface, index, 1, property, 4, 0, values.as_mut_ptr()));
            }
        }
    }
}

fn run_linked(input: &[u8]) {
    linked::resume();
    run(input);
}

/// Runs an input on the current context, and says whether it loaded.
pub fn run(body: &[u8]) -> bool {
    static BUILD_ID: OnceLock<Vec<u8>> = OnceLock::new();
    listen();
    if !is_bound(VERTEX_ARRAY_BINDING) {
        furniture::furnish();
    }
    let binary = [BUILD_ID.get_or_init(build_id), &checksum(body)[..], body].concat();
    let (program, mut arena) = (i64::from(call!(CreateProgram()) as u32), Arena::new());
    let format = integer(PROGRAM_BINARY_FORMATS).expect("there is a binary format");
    call!(ProgramBinary(program, format, arena.hold(&binary), binary.len()));
    let is_linked = answer(|status| call!(GetProgramiv(program, LINK_STATUS, status))) != 0;
    if is_linked {
        inspect(program);
        assert!(!save(program).is_empty(), "a program that was loaded can be saved");
        call!(UseProgram(program));
        furniture::exercise_program();
        call!(UseProgram(0));
    } else {
        assert_ne!(answer(|len| call!(GetProgramiv(program, INFO_LOG_LENGTH, len))), 0, "a refusal has a reason");
    }
    call!(DeleteProgram(program));
    finish();
    is_linked
}
