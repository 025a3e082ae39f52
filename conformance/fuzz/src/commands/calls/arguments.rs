//! Plausible and wild values for the arguments of any command.

use fastrand::Rng;
use tachylite_spec::gl;

use super::examples::Example;
use crate::Choose;
use crate::commands::memory::{Call, EXTREMES, MOST_TEXELS, real, setting, texels};
use crate::commands::registry::{Command, Parameter, REGISTRY, Type};

const SIZES: [i64; 14] = [0, 1, 1, 1, 1, 2, 2, 3, 4, 4, 6, 8, 8, 16];
/// No device has a longer side, so a command with one is refused or clipped.
const LONGEST_SIDE: i64 = 32768;

fn integer(parameter: &Parameter, last_sync: i64, random: &mut Rng) -> i64 {
    let (name, group) = (parameter.name.as_str(), &parameter.group);
    let is_size =
        parameter.ty == Type::Size || ["size", "order", "length", "num"].iter().any(|word| name.contains(word));
    match parameter.ty {
        Type::Sync if !random.one_in(4) => last_sync,
        Type::Boolean => random.pick(&[0, 1, 1, 0, 255]),
        Type::Bitfield if !group.is_empty() && !random.one_in(8) => (random.pick(group) | random.pick(group)).into(),
        _ if group.len() > 1 && !random.one_in(12) => random.pick(group).into(),
        _ if name == "param" && random.bool() => setting(random).into(),
        _ if (parameter.ty == Type::Enum || group.len() > 1) && !random.one_in(4) => {
            random.pick(&REGISTRY.enums).into()
        }
        _ if random.one_in(8) => random.pick(&EXTREMES),
        _ if is_size => random.pick(&SIZES),
        Type::Unsigned(4) if !random.one_in(3) => random.i64(0..10),
        _ => random.pick(&[0, 0, 0, 0, 0, 1, 1, 2, 4]),
    }
}

fn any_value(parameter: &Parameter, last_sync: i64, random: &mut Rng) -> i64 {
    match parameter.ty {
        Type::Float if parameter.name == "param" && random.bool() => encode(parameter, setting(random).into()),
        Type::Float | Type::Double => real(random).to_bits() as i64,
        ty => ty.wrap(integer(parameter, last_sync, random)),
    }
}

fn encode(parameter: &Parameter, value: i64) -> i64 {
    if matches!(parameter.ty, Type::Float | Type::Double) {
        (value as f64).to_bits() as i64
    } else {
        parameter.ty.wrap(value)
    }
}

/// An example, with `strays` of its arguments left to chance or pushed to an extreme.
pub fn choose<'a>(command: &'a Command, strays: usize, last_sync: i64, random: &mut Rng) -> Call<'a> {
    let example = Example::for_command(command, random);
    let value = |parameter: &Parameter| match example.value(parameter, random) {
        Some(value) => encode(parameter, value),
        None => any_value(parameter, last_sync, random),
    };
    let mut call = Call { command, values: command.parameters.iter().map(value).collect() };
    for _ in 0..strays.min(2 * call.values.len()) {
        let index = random.below(call.values.len());
        let parameter = &command.parameters[index];
        call.values[index] = if parameter.group.is_empty() && random.one_in(3) {
            encode(parameter, random.pick(&EXTREMES))
        } else {
            any_value(parameter, last_sync, random)
        };
    }
    tame(&mut call, random);
    call
}

/// Changes what is legal but would take a correct GL minutes or gigabytes.
fn tame(call: &mut Call, random: &mut Rng) {
    let name = call.command.name();
    let mut shrink = |call: &mut Call, parameter: &str, is_excessive: &dyn Fn(i64) -> bool| {
        if call.get(parameter).is_some_and(is_excessive) {
            call.set(parameter, random.pick(&SIZES));
        }
    };
    if name.starts_with("glDraw") || name.starts_with("glMultiDraw") || name.starts_with("glMultiModeDraw") {
        shrink(call, "count", &|count| count > 256);
        for parameter in ["instancecount", "drawcount", "maxdrawcount", "primcount"] {
            shrink(call, parameter, &|count| count > 16);
        }
    }
    for parameter in ["num_groups_x", "num_groups_y", "num_groups_z"] {
        shrink(call, parameter, &|count| (17..u32::MAX.into()).contains(&count));
    }
    if name.starts_with("glEvalMesh") {
        ["i1", "i2", "j1", "j2"]
            .into_iter()
            .for_each(|parameter| shrink(call, parameter, &|end| !(-16..=16).contains(&end)));
    }
    if name.contains("Buffer") && (name.contains("Data") || name.contains("Storage")) {
        shrink(call, "size", &|size| (1 << 20..1 << 40).contains(&size));
    }
    if name == "glFramebufferParameteri" || name.starts_with("glNamedFramebufferParameteri") {
        shrink(call, "param", &|side| (257..=LONGEST_SIDE).contains(&side));
    }
    if texels(call.size()) > MOST_TEXELS && call.size().iter().all(|&side| side <= LONGEST_SIDE) {
        ["height", "depth"].into_iter().for_each(|side| shrink(call, side, &|_| true));
    }
    // With no buffer, an offset is an address.
    if name.ends_with("OffsetEXT") && call.get("buffer") == Some(0) {
        call.set("offset", 0);
    }
    if !random.one_in(8) {
        call.set("imageSize", call.compressed_bytes());
    }
    if name.contains("ProgramString") && call.get("format").is_some() {
        call.set("format", gl::PROGRAM_FORMAT_ASCII_ARB.into());
    }
}
