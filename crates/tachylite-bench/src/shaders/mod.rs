//! The shaders of the workloads, and their way to SPIR-V through Tachylite's own compiler.

use std::sync::Arc;

use anyhow::{Result, anyhow};
use tachylite_glsl::{Assembly, LinkOptions, Options, Stage, Target, Variant};

/// A vertex and a fragment shader.
pub type Pair<T> = [T; 2];

/// What a game might draw a character with: skinning, normal mapping, shadows and several lights.
pub const CHARACTER: Pair<&str> = [include_str!("character.vert"), include_str!("character.frag")];

pub const DESKTOP_HEADER: &str = "#version 330 core";
pub const ES_HEADER: &str = "#version 300 es\nprecision highp float;";

/// The shaders of a [`Frame`](crate::graphics::Frame). Those with different marks share no compiled code.
pub struct MarkedShaders {
    /// The alpha that they write.
    pub mark: u8,
    /// The sampler is binding 0, and the tint starts the push constants.
    pub spirv: Pair<Vec<u32>>,
}

impl MarkedShaders {
    pub fn new(mark: u8) -> Result<Self> {
        let mut shaders = Self { mark, spirv: Pair::default() };
        shaders.spirv = to_spirv(shaders.glsl(DESKTOP_HEADER).each_ref().map(String::as_str))?;
        Ok(shaders)
    }

    pub fn glsl(&self, header: &str) -> Pair<String> {
        [include_str!("marked.vert"), include_str!("marked.frag")]
            .map(|body| format!("{header}\n#define MARK {}.0\n{body}", self.mark))
    }
}

pub fn to_spirv([vertex, fragment]: Pair<&str>) -> Result<Pair<Vec<u32>>> {
    let options = Options::default();
    let compile = |stage, text: &str| {
        tachylite_glsl::compile(stage, &[text.as_bytes()], &options).map_err(|log| anyhow!("{log}"))
    };
    let shaders = [&compile(Stage::Vertex, vertex)?, &compile(Stage::Fragment, fragment)?];
    let program = Arc::new(tachylite_glsl::link(&shaders, &LinkOptions::default()).map_err(|log| anyhow!("{log}"))?);
    let assembly = Assembly::new(Stage::ALL.map(|_| Some(program.clone())), &Target::default());
    Ok([Stage::Vertex, Stage::Fragment].map(|stage| assembly.spirv(stage, &Variant::default())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shaders_compile() {
        assert!(to_spirv(CHARACTER).unwrap().iter().all(|words| !words.is_empty()));
        let [first, second] = [1, 2].map(|mark| MarkedShaders::new(mark).unwrap().spirv);
        assert!(first[0] != second[0] && first[1] != second[1]);
    }
}
