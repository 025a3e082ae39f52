//! The cost of one operation while `LIVE` textures exist.

use anyhow::Result;

use super::draws::Scene;
use super::{create_swatch, create_swatches, expect_texel};
use crate::graphics::{Api, Change, swatch};
use crate::shaders::MarkedShaders;
use crate::stopwatch::Stopwatch;

const BATCH: usize = 1000;

pub fn create<const LIVE: usize>(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    replace_batches(api, LIVE, &mut Stopwatch::default(), watch)
}

pub fn delete<const LIVE: usize>(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    replace_batches(api, LIVE, watch, &mut Stopwatch::default())
}

/// Each round deletes textures from all over the set, and creates and fills others in their place.
fn replace_batches(api: &mut Api, live: usize, deleting: &mut Stopwatch, creating: &mut Stopwatch) -> Result<()> {
    let graphics = api.open()?;
    let mut textures = create_swatches(graphics, live)?;
    expect_texel(graphics, textures[live - 1], 0, &swatch(live - 1))?;
    let stride = live / BATCH;
    for round in 0..20 {
        let places = Vec::from_iter((round % stride..live).step_by(stride));
        let doomed = Vec::from_iter(places.iter().map(|&place| textures[place]));
        deleting.time(BATCH, || {
            graphics.delete_textures(&doomed);
            graphics.finish()
        })?;
        creating.time(BATCH, || {
            for &place in &places {
                textures[place] = create_swatch(graphics, round)?;
            }
            expect_texel(graphics, textures[places[BATCH - 1]], 0, &swatch(round))
        })?;
    }
    Ok(())
}

pub fn draw<const LIVE: usize>(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    let graphics = api.open()?;
    let mut scene = Scene::new(graphics, LIVE)?;
    scene.use_programs(graphics, &[MarkedShaders::new(1)?])?;
    // Every texture is drawn once beforehand, or the larger set would have a larger share of first uses.
    for first in (0..LIVE).step_by(BATCH) {
        scene.frame(graphics, Change::Texture, first..first + BATCH)?;
    }
    scene.time(graphics, watch, Change::Texture)
}
