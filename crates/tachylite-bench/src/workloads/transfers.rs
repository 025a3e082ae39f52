//! Texture storage, uploads, readback and mipmaps.

use anyhow::Result;

use super::{expect, expect_texel};
use crate::graphics::{Api, Format, Graphics, SWATCH, Square, Texture, swatch};
use crate::stopwatch::Stopwatch;

pub const IMAGE: Square = Square::at_origin(2048);
pub const IMAGE_ROUNDS: u8 = 30;
pub const TILE: Square = Square::at_origin(16);
pub const TILE_ROUNDS: u8 = 50;

const LAST_TEXEL: Square = Square { x: IMAGE.side - 1, y: IMAGE.side - 1, side: 1 };

/// Not zero, so that the pages behind the pixels are real. Four of these bytes are an ordinary float.
pub const FILLER: u8 = 0x3a;

/// 64x64 with all of its levels, of which a corner is written.
pub fn storage(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    const TEXTURES: usize = 1000;
    let graphics = api.open()?;
    let mut textures = Vec::with_capacity(TEXTURES);
    watch.rounds(100, TEXTURES, |round| {
        let pixels = swatch(round.into());
        for _ in 0..TEXTURES {
            let texture = graphics.create_texture(Format::Rgba8, 64, 7)?;
            graphics.write(texture, &[SWATCH], &pixels)?;
            textures.push(texture);
        }
        expect_texel(graphics, textures[TEXTURES - 1], 0, &pixels)?;
        graphics.delete_textures(&textures);
        textures.clear();
        Ok(())
    })
}

pub fn upload(api: &mut Api, watch: &mut Stopwatch, format: Format) -> Result<()> {
    let graphics = api.open()?;
    let texture = graphics.create_texture(format, IMAGE.side, 1)?;
    let mut pixels = vec![FILLER; IMAGE.area() * format.block_bytes()];
    let last_pixel = pixels.len() - format.block_bytes();
    let mut found = vec![0; format.read_as().block_bytes()];
    watch.rounds(IMAGE_ROUNDS, 1, |round| {
        // Green is the second channel in every order.
        let green = if format == Format::FloatToHalf { &f32::from(round).to_ne_bytes()[..] } else { &[round] };
        let channel = green.len()..2 * green.len();
        pixels[last_pixel..][channel.clone()].copy_from_slice(green);
        graphics.write(texture, &[IMAGE], &pixels)?;
        graphics.read(texture, 0, LAST_TEXEL, &mut found)?;
        expect(&found[channel], green)
    })
}

/// They cover a quarter of the image.
pub fn tile_squares() -> Vec<Square> {
    let steps = || (0..IMAGE.side / 2).step_by(TILE.side as usize);
    steps().flat_map(|y| steps().map(move |x| Square { x, y, ..TILE })).collect()
}

pub fn tiles(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    let graphics = api.open()?;
    let texture = graphics.create_texture(Format::Rgba8, IMAGE.side, 1)?;
    let squares = tile_squares();
    let last_tile = Square { side: 1, ..squares[squares.len() - 1] };
    watch.rounds(TILE_ROUNDS, squares.len(), |round| {
        let mut found = [0; 4];
        graphics.write(texture, &squares, &[round; 4 * TILE.area()])?;
        graphics.read(texture, 0, last_tile, &mut found)?;
        expect(&found, &[round; 4])
    })
}

fn filled_image(graphics: &mut dyn Graphics, levels: u32) -> Result<Texture> {
    let texture = graphics.create_texture(Format::Rgba8, IMAGE.side, levels)?;
    graphics.write(texture, &[IMAGE], &vec![FILLER; 4 * IMAGE.area()])?;
    expect_texel(graphics, texture, 0, &[FILLER; 4])?;
    Ok(texture)
}

pub fn readback(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    let graphics = api.open()?;
    let texture = filled_image(graphics, 1)?;
    let mut found = vec![0; 4 * IMAGE.area()];
    watch.rounds(IMAGE_ROUNDS, 1, |round| {
        graphics.write(texture, &[LAST_TEXEL], &[round; 4])?;
        graphics.read(texture, 0, IMAGE, &mut found)?;
        expect(&found[found.len() - 8..], [[FILLER; 4], [round; 4]].as_flattened())
    })
}

pub fn mipmaps(api: &mut Api, watch: &mut Stopwatch) -> Result<()> {
    let graphics = api.open()?;
    let last_level = IMAGE.side.ilog2();
    let texture = filled_image(graphics, last_level + 1)?;
    watch.rounds(10, 1, |round| {
        // The swatch shrinks to one texel of its own, and is too small to show in the last level.
        let pixels = swatch(round.into());
        graphics.write(texture, &[SWATCH], &pixels)?;
        graphics.generate_mipmaps(texture)?;
        expect_texel(graphics, texture, SWATCH.side.ilog2(), &pixels)?;
        expect_texel(graphics, texture, last_level, &[FILLER; 4])
    })
}
