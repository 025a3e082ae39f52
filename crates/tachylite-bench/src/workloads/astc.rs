//! Uploading ASTC, which a desktop device has decoded for it.

use anyhow::Result;
use tachylite_pixels::codec;

use super::expect_texel;
use crate::graphics::{Api, Change, Format, Frame, Square, shade};
use crate::shaders::MarkedShaders;
use crate::stopwatch::Stopwatch;

const BLOCKS_ACROSS: usize = 170;
const ERROR_COLOR: [u8; 4] = [255, 0, 255, 255];

/// Random bits that are a legal block. They have more partitions and planes than an encoder would choose.
fn legal_block(random: &mut fastrand::Rng) -> [u8; 16] {
    let is_legal = |block: &[u8; 16]| {
        let mut texels = [[0; 4]; 36];
        codec::decode(tachylite_spec::Format::Astc6x6Rgba, block, [6, 6, 1], texels.as_flattened_mut());
        !texels.contains(&ERROR_COLOR)
    };
    std::iter::repeat_with(|| random.u128(..).to_le_bytes()).find(is_legal).unwrap_or_default()
}

/// A void-extent block.
fn green_block(green: u8) -> [u8; 16] {
    bytemuck::cast([0xfdfc, 0xffff, 0xffff, 0xffff, 0, 257 * u16::from(green), 0, 0])
}

pub fn upload(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    let (graphics, shaders, mut random) = (api.open()?, MarkedShaders::new(1)?, fastrand::Rng::with_seed(1));
    let image = Square::at_origin(BLOCKS_ACROSS as u32 * Format::Astc6x6.block_side());
    let textures = &[graphics.create_texture(Format::Astc6x6, image.side, 1)?];
    let (target, programs) = (graphics.create_texture(Format::Rgba8, 1, 1)?, &[graphics.create_program(&shaders)?]);
    let kinds = Vec::from_iter((0..1024).map(|_| legal_block(&mut random)));
    let mut blocks = Vec::from_iter((0..BLOCKS_ACROSS.pow(2)).map(|_| kinds[random.usize(..kinds.len())]));
    watch.rounds(5, 1, |round| {
        // The draw samples along the diagonal.
        for (row, step) in (0..BLOCKS_ACROSS).flat_map(|row| [BLOCKS_ACROSS - 1, 0, 1].map(|step| (row, step))) {
            blocks[row * BLOCKS_ACROSS + (row + step) % BLOCKS_ACROSS] = green_block(shade(round.into()));
        }
        graphics.write(textures[0], &[image], blocks.as_flattened())?;
        graphics.draw(&Frame { change: Change::Nothing, draws: 0..1, programs, textures, target })?;
        expect_texel(graphics, target, 0, &[shade(0), shade(round.into()), shade(0), shaders.mark])
    })
}
