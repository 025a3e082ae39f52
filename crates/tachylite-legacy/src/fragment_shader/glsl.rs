//! A shader's instructions as GLSL statements, which read `primary` and set `color`.

use tachylite_glsl::reflect::LegacyVaryings;
use tachylite_spec::texture::TextureTarget;

use super::code::{
    Argument, CONSTANTS, Channels, Code, Coordinates, Instruction, Modifiers, Operation, REGISTERS, Route, Routing,
    Source, Swizzle,
};
use crate::shader::source::{Source as Text, declare, emit};

impl Code {
    pub fn inputs(&self) -> LegacyVaryings {
        let set = |(_, route): (_, Route)| match route.source {
            Coordinates::Interpolated(set) => LegacyVaryings::from_bits_retain(1 << set),
            Coordinates::Register(_) => LegacyVaryings::empty(),
        };
        let mut inputs: LegacyVaryings = self.routes().map(set).collect();
        inputs.set(LegacyVaryings::SECONDARY_COLOR, self.passes.iter().any(|pass| pass.reads(Source::Secondary)));
        inputs
    }

    /// `target` gives the target of a unit that has an enabled, complete texture.
    pub fn write(&self, text: &mut Text, target: impl Fn(usize) -> Option<TextureTarget>) {
        let sampling = |unit| {
            let is_sampled = self.routes().any(|(own, route)| own == unit && route.routing == Routing::Texture);
            target(unit).filter(|_| is_sampled).map(sampling)
        };
        declare!(text, "uniform vec4 constants[{CONSTANTS}];");
        emit!(text, "vec4 a0, a1, a2, result0, result1;");
        for register in 0..REGISTERS {
            emit!(text, "vec4 register{register} = vec4(0), earlier{register};");
            if let Some((ty, _)) = sampling(register) {
                declare!(text, "layout(binding = {register}) uniform sampler{ty} unit{register};");
            }
        }
        for pass in &self.passes {
            (0..REGISTERS).for_each(|register| emit!(text, "earlier{register} = register{register};"));
            for (register, route) in pass.routes.iter().enumerate().filter_map(|(at, route)| Some((at, (*route)?))) {
                write_coordinates(text, route);
                let value = match (route.routing, sampling(register)) {
                    (Routing::Coordinates, _) => "a0".into(),
                    (Routing::Texture, Some((_, components))) => format!("texture(unit{register}, a0.{components})"),
                    (Routing::Texture, None) => "vec4(0, 0, 0, 1)".into(),
                };
                emit!(text, "register{register} = {value};");
            }
            for pair in &pass.pairs {
                let instructions = || pair.iter().enumerate().filter_map(|(side, one)| Some((side, one.as_ref()?)));
                instructions().for_each(|(side, instruction)| write_result(text, side, instruction));
                instructions().for_each(|(side, instruction)| write_store(text, side, instruction));
            }
        }
        emit!(text, "color = register0;");
    }
}

/// The sampler's type, and the coordinates that it takes.
fn sampling(target: TextureTarget) -> (&'static str, &'static str) {
    match target {
        TextureTarget::CubeMap => ("Cube", "xyz"),
        TextureTarget::D3 => ("3D", "xyz"),
        TextureTarget::Rectangle => ("2DRect", "xy"),
        TextureTarget::D1 => ("1D", "x"),
        _ => ("2D", "xy"),
    }
}

fn write_coordinates(text: &mut Text, Route { source, swizzle, .. }: Route) {
    let components = if swizzle.takes_q() { "xywz" } else { "xyzw" };
    match source {
        Coordinates::Interpolated(set) => emit!(text, "a0 = gl_TexCoord[{set}].{components};"),
        Coordinates::Register(register) => emit!(text, "a0 = earlier{register};"),
    }
    if matches!(swizzle, Swizzle::StrOverR | Swizzle::StqOverQ) {
        emit!(text, "a0 = vec4(a0.xy, 1, 1) / a0.z;");
    }
}

fn argument(&Argument { source, replication, modifiers }: &Argument) -> String {
    let value = match source {
        Source::Register(register) => format!("register{register}"),
        Source::Constant(constant) => format!("constants[{constant}]"),
        Source::Zero => "vec4(0)".into(),
        Source::One => "vec4(1)".into(),
        Source::Primary => "primary".into(),
        Source::Secondary => "gl_SecondaryColor".into(),
    };
    let steps = [
        (Modifiers::COMPLEMENT, "1.0 - "),
        (Modifiers::BIAS, "-0.5 + "),
        (Modifiers::DOUBLE, "2.0 * "),
        (Modifiers::NEGATE, "-"),
    ];
    let replicated = value + ["", ".rrrr", ".gggg", ".bbbb", ".aaaa"][replication as usize];
    let wanted = steps.into_iter().filter(|&(modifier, _)| modifiers.contains(modifier));
    wanted.fold(replicated, |value, (_, step)| format!("({step}{value})"))
}

fn write_result(text: &mut Text, side: usize, instruction: &Instruction) {
    if instruction.channels == Channels::Alpha && instruction.operation.is_dot_product() {
        return emit!(text, "result1 = result0;");
    }
    for (index, one) in instruction.arguments.iter().enumerate() {
        emit!(text, "a{index} = {};", argument(one));
    }
    let value = match instruction.operation {
        Operation::Move => "a0",
        Operation::Add => "a0 + a1",
        Operation::Multiply => "a0 * a1",
        Operation::Subtract => "a0 - a1",
        Operation::Dot3 => "vec4(dot(a0.rgb, a1.rgb))",
        Operation::Dot4 => "vec4(dot(a0, a1))",
        Operation::MultiplyAdd => "a0 * a1 + a2",
        Operation::Interpolate => "mix(a2, a1, a0)",
        Operation::IfAboveHalf => "mix(a1, a0, greaterThan(a2, vec4(0.5)))",
        Operation::IfNotNegative => "mix(a1, a0, greaterThanEqual(a2, vec4(0)))",
        Operation::Dot2Add => "vec4(dot(a0.rg, a1.rg) + a2.b)",
    };
    emit!(text, "result{side} = {value};");
}

fn write_store(
    text: &mut Text,
    side: usize,
    &Instruction { channels, register, exponent, saturates, .. }: &Instruction,
) {
    let written: String = match channels {
        Channels::Alpha => "a".into(),
        Channels::Color(mask) => {
            let is_written = |&(bit, _): &(usize, char)| mask & 7 == 0 || mask >> bit & 1 != 0;
            "rgb".char_indices().filter(is_written).map(|(_, channel)| channel).collect()
        }
    };
    let (scale, range) = (2f32.powi(exponent.into()), if saturates { "0.0, 1.0" } else { "-8.0, 8.0" });
    emit!(text, "register{register}.{written} = clamp(result{side} * {scale:?}, {range}).{written};");
}
