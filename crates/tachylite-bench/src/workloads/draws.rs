//! Frames of draws with one kind of change between them.

use std::ops::Range;

use anyhow::Result;

use super::{create_swatches, expect_texel};
use crate::graphics::{Api, Change, Format, Frame, Graphics, Program, Texture, shade};
use crate::shaders::MarkedShaders;
use crate::stopwatch::Stopwatch;

/// What frames draw with.
pub struct Scene {
    programs: Vec<Program>,
    marks: Vec<u8>,
    textures: Vec<Texture>,
    target: Texture,
}

impl Scene {
    /// It has no program yet.
    pub fn new(graphics: &mut dyn Graphics, textures: usize) -> Result<Self> {
        let target = graphics.create_texture(Format::Rgba8, 1, 1)?;
        let textures = create_swatches(graphics, textures)?;
        graphics.finish()?;
        Ok(Self { programs: Vec::new(), marks: Vec::new(), textures, target })
    }

    pub fn use_programs(&mut self, graphics: &mut dyn Graphics, shaders: &[MarkedShaders]) -> Result<()> {
        self.programs = shaders.iter().map(|shaders| graphics.create_program(shaders)).collect::<Result<_>>()?;
        self.marks = shaders.iter().map(|shaders| shaders.mark).collect();
        Ok(())
    }

    /// Draws a frame, and checks that its pixel shows the inputs of the last draw.
    pub fn frame(&self, graphics: &mut dyn Graphics, change: Change, draws: Range<usize>) -> Result<()> {
        let last = |input| if change == input { draws.end - 1 } else { 0 };
        let Self { programs, textures, .. } = self;
        let frame = Frame { change, draws: draws.clone(), programs, textures, target: self.target };
        graphics.draw(&frame)?;
        let swatch = frame.texture_index(last(Change::Texture)) + last(Change::Texels);
        let mark = self.marks[frame.program_index(last(Change::Program))];
        let expected = [shade(last(Change::Uniform)), shade(swatch), shade(last(Change::Vertices)), mark];
        expect_texel(graphics, self.target, 0, &expected)
    }

    pub fn time(&self, graphics: &mut dyn Graphics, watch: &mut Stopwatch, change: Change) -> Result<()> {
        let draws = match change {
            Change::Nothing => 10_000,
            Change::Uniform | Change::Texture | Change::Program => 2000,
            Change::Vertices => 1000,
            Change::Texels => 300,
        };
        watch.rounds(10, draws, |round| {
            let first = usize::from(round) * draws;
            self.frame(graphics, change, first..first + draws)
        })
    }
}

pub fn run(api: &mut Api, watch: &mut Stopwatch, change: Change) -> Result<()> {
    let graphics = api.open()?;
    let mut scene = Scene::new(graphics, 2)?;
    scene.use_programs(graphics, &[MarkedShaders::new(1)?, MarkedShaders::new(2)?])?;
    scene.time(graphics, watch, change)
}
