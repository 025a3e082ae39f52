//! Calls that are likely to be accepted. Chance alone almost never gets a dozen arguments right at once.

use std::sync::LazyLock;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::Choose;
use crate::commands::registry::{Command, Parameter, REGISTRY, Type};

/// The choices for each parameter that a row of `examples.txt` names. None stands for the registry's group.
pub struct Example(Vec<(&'static str, Vec<i64>)>);

fn parse(row: &'static str) -> (Vec<&'static str>, Example) {
    let (words, arguments) = row.split_once(": ").expect("a row has words and arguments");
    let value = |text: &str| text.parse().unwrap_or_else(|_| REGISTRY.value(text).into());
    let argument = |text: &'static str| {
        let (parameter, choices) = text.split_once('=').expect("an argument has a name");
        (parameter, choices.split('|').filter(|choice| *choice != "*").map(value).collect())
    };
    (words.split(' ').collect(), Example(arguments.split(' ').map(argument).collect()))
}

static ROWS: LazyLock<Vec<(Vec<&str>, Example)>> = LazyLock::new(|| {
    include_str!("examples.txt").lines().filter(|row| !row.is_empty() && !row.starts_with('#')).map(parse).collect()
});

static BY_COMMAND: LazyLock<FxHashMap<&str, Vec<&Example>>> = LazyLock::new(|| {
    let examples = |name: &'static str| {
        let fit = |words: &[&str]| words.iter().filter(|word| name.contains(**word)).map(|word| word.len()).max();
        let best = ROWS.iter().filter_map(|row| fit(&row.0)).max();
        (name, ROWS.iter().filter(|row| best.is_some() && fit(&row.0) == best).map(|row| &row.1).collect())
    };
    REGISTRY.commands.iter().map(Command::name).map(examples).collect()
});

impl Example {
    pub fn for_command(command: &Command, random: &mut Rng) -> &'static Self {
        static NONE: Example = Example(Vec::new());
        random.choice(&BY_COMMAND[command.name()]).copied().unwrap_or(&NONE)
    }

    /// `None` leaves the choice to chance.
    pub fn value(&self, parameter: &Parameter, random: &mut Rng) -> Option<i64> {
        let name = parameter.name.as_str();
        if let Some((_, choices)) = self.0.iter().find(|argument| argument.0 == name) {
            return random.choice(choices).copied();
        }
        Some(match name {
            "texunit" => REGISTRY.value("TEXTURE0").into(),
            "internalformat" if random.bool() => REGISTRY.value(random.pick(&["RGBA8", "RGB16F", "ALPHA8"])).into(),
            "bufSize" => 4096,
            "levels" | "depth" | "srcDepth" if parameter.ty == Type::Size => 1,
            "vaobj" | "framebuffer" | "renderbuffer" | "sampler" | "texture" | "list" | "program" => 1,
            "size" | "order" | "uorder" | "vorder" | "numlevels" => 2,
            _ if name.starts_with("num_groups") => 1,
            _ if parameter.ty == Type::Size => random.pick(&[1, 2, 4]),
            _ if parameter.group.is_empty() && matches!(parameter.ty, Type::Signed(_) | Type::Unsigned(_)) => 0,
            _ => return None,
        })
    }
}
