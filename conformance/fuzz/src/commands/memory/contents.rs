//! What the arrays and strings of a call hold.

use fastrand::Rng;
use tachylite_spec::gl;

use super::Call;
use crate::Choose;
use crate::commands::registry::{Parameter, REGISTRY, Type};
use crate::shaders::glsl::SCRIPTS;
use crate::shaders::{Script, text};

pub const EXTREMES: [i64; 20] = [
    -1,
    -4,
    15,
    16,
    31,
    32,
    33,
    64,
    255,
    256,
    1024,
    4096,
    65536,
    1 << 30,
    i32::MAX as i64 - 3,
    i32::MAX as i64,
    i32::MIN as i64,
    1 << 40,
    i64::MAX - 255,
    i64::MAX,
];

const NAMES: &str = "position tint weights weights[2] picture place color Scene Scene[1] Items lights[1].tint moves flip \
    counter items[0].turn gl_Position gl_NextBuffer gl_SkipComponents3 weights[4294967296] weights[-1] [ main \u{e9}";

const ASSEMBLY: [&str; 2] = [
    "!!ARBvp1.0\nADDRESS a;\nPARAM table[4] = { program.env[0..1], program.local[3], { 1, 2 } };\n\
     PARAM view[] = { state.matrix.mvp.inverse };\nTEMP t;\nARL a.x, vertex.attrib[1].y;\n\
     MAD t, table[a.x + 1], -view[2].wzyx, state.light[0].diffuse;\nSWZ result.color, t, 0, 1, -x, y;\n\
     LIT result.texcoord[1], t;\nMOV result.position, vertex.position;\nEND",
    "!!ARBfp1.0\nOPTION ARB_fog_exp;\nATTRIB place = fragment.texcoord[1];\nTEMP t, u;\nALIAS same = t;\n\
     TXP t, place, texture[0], 2D;\nTEX u, t, texture[1], CUBE;\nKIL -same;\nMOV result.depth.z, u.x;\n\
     LRP_SAT result.color.xyz, t, program.local[2], state.texenv[0].color;\nEND",
];

pub fn real(random: &mut Rng) -> f64 {
    match random.below(5) {
        0 => random.pick(&[1e-40, 1e9, 1e30, -1e30, 1e300, f64::INFINITY, f64::NEG_INFINITY, f64::NAN]),
        _ => random.pick(&[0.0, 0.0, 1.0, 1.0, 0.5, -0.5, -1.0, 2.0, 8.0]),
    }
}

/// An enum that some `pname` can be set to.
pub fn setting(random: &mut Rng) -> u32 {
    const GROUPS: &str = "TextureMinFilter TextureWrapMode TextureSwizzle TextureCompareMode DepthFunction FogMode \
        TextureEnvMode TextureGenMode LightModelColorControl TextureEnvParameter BlendingFactor DrawBufferMode";
    const OTHERS: [u32; 8] = [
        gl::COMBINE,
        gl::DOT3_RGBA,
        gl::INTERPOLATE,
        gl::TEXTURE1,
        gl::STENCIL_INDEX,
        gl::INTENSITY,
        gl::FOG_COORD,
        gl::LOWER_LEFT,
    ];
    let group = GROUPS.split_whitespace().nth(random.below(13));
    random.pick(group.map_or(&OTHERS, |group| REGISTRY.group(group)))
}

pub fn text(call: &Call, random: &mut Rng) -> Vec<u8> {
    let mut text = match call.command.name() {
        "glShaderSource" | "glCreateShaderProgramv" => {
            let shaders = Vec::from_iter(Script::parse(random.pick(&SCRIPTS).as_bytes()).shaders());
            // Unchanged, as a shader that never ends would be the program's fault.
            return random.pick(&shaders).1.into();
        }
        name if name.contains("ProgramString") => {
            ASSEMBLY[usize::from(call.get("target") == Some(gl::FRAGMENT_PROGRAM_ARB.into()))].into()
        }
        _ => return random.pick(&Vec::from_iter(NAMES.split_whitespace())).into(),
    };
    for _ in 0..random.below(3) {
        text::mutate(&mut text, random);
    }
    text
}

/// Noise, or words that make sense as indices or as floats. Past a megabyte, the bytes stay as they were.
pub fn fill_raw(bytes: &mut [u8], random: &mut Rng) {
    let word: fn(&mut Rng) -> u32 = match random.below(3) {
        0 => |random| random.u32(..),
        1 => |random| random.u32(..5),
        _ => |random| (real(random) as f32).to_bits(),
    };
    let period: Vec<u8> = (0..bytes.len().div_ceil(4).min(61)).flat_map(|_| word(random).to_ne_bytes()).collect();
    for piece in bytes.chunks_mut(period.len().max(1)).take(4096) {
        piece.copy_from_slice(&period[..piece.len()]);
    }
}

pub fn fill(bytes: &mut [u8], call: &Call, pointer: &Parameter, random: &mut Rng) {
    if pointer.ty == Type::Void {
        return fill_raw(bytes, random);
    }
    let is_setting = pointer.ty == Type::Enum || call.get("pname").is_some() && random.one_in(3);
    // The time of a draw is in proportion to its counts.
    let is_wild = pointer.name != "count" && random.one_in(4);
    for value in bytes.chunks_exact_mut(pointer.ty.bytes()) {
        let integer = match pointer.group.len() {
            _ if is_wild && random.bool() => random.pick(&EXTREMES),
            2.. => random.pick(&pointer.group).into(),
            _ if is_setting => setting(random).into(),
            _ => random.i64(0..8),
        };
        let real = if is_setting { integer as f64 } else { real(random) };
        match pointer.ty {
            Type::Float => value.copy_from_slice(&(real as f32).to_le_bytes()),
            Type::Double => value.copy_from_slice(&real.to_le_bytes()),
            _ => value.copy_from_slice(&integer.to_le_bytes()[..value.len()]),
        }
    }
}
