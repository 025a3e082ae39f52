//! What a program waits for once: the context, and each of its shaders.

use std::hint::black_box;

use anyhow::Result;

use super::draws::Scene;
use super::{create_swatch, expect_texel};
use crate::graphics::{Api, Change, swatch};
use crate::shaders::{CHARACTER, MarkedShaders, to_spirv};
use crate::stopwatch::Stopwatch;

/// From loading the library to the first texel read back.
pub fn startup(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    watch.time(1, || {
        let graphics = api.open()?;
        let texture = create_swatch(graphics, 0)?;
        expect_texel(graphics, texture, 0, &swatch(0))
    })
}

/// GL starts from GLSL, and the twin from SPIR-V.
pub fn first_draw(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    const PROGRAMS: u8 = 10;
    let graphics = api.open()?;
    let mut scene = Scene::new(graphics, 1)?;
    let shaders = (1..=PROGRAMS + 1).map(MarkedShaders::new).collect::<Result<Vec<_>>>()?;
    watch.rounds(PROGRAMS, 1, |round| {
        scene.use_programs(graphics, std::slice::from_ref(&shaders[usize::from(round)]))?;
        scene.frame(graphics, Change::Nothing, 0..1)
    })
}

fn compile_character() -> Result<()> {
    black_box(to_spirv(black_box(CHARACTER))?);
    Ok(())
}

pub fn compile(watch: &mut Stopwatch) -> Result<()> {
    watch.rounds(200, 1, |_| compile_character())
}

/// This includes setting up the compiler's tables.
pub fn compile_first(watch: &mut Stopwatch) -> Result<()> {
    watch.time(1, compile_character)
}
