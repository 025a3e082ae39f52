//! The transfers as plain copies between two vectors.

use std::hint::black_box;

use anyhow::Result;

use super::expect;
use super::transfers::{FILLER, IMAGE, IMAGE_ROUNDS, TILE, TILE_ROUNDS, tile_squares};
use crate::stopwatch::Stopwatch;

/// Moves as many bytes in all as a transfer that reads and writes so many for each pixel.
pub fn image(watch: &mut Stopwatch, bytes_read: usize, bytes_written: usize) -> Result<()> {
    let length = IMAGE.area() * (bytes_read + bytes_written) / 2;
    let (mut source, mut destination) = (vec![FILLER; length], vec![0; length]);
    watch.rounds(IMAGE_ROUNDS, 1, |round| {
        source[length - 1] = round;
        destination.copy_from_slice(black_box(&source));
        expect(&black_box(&destination)[length - 1..], &[round])
    })
}

pub fn tiles(watch: &mut Stopwatch) -> Result<()> {
    const ROW_BYTES: usize = 4 * TILE.side as usize;
    let (squares, mut image) = (tile_squares(), vec![0; 4 * IMAGE.area()]);
    watch.rounds(TILE_ROUNDS, squares.len(), |round| {
        let tile = [[round; ROW_BYTES]; TILE.side as usize];
        for square in &squares {
            for (y, row) in (square.y..).zip(black_box(&tile)) {
                image[4 * (y * IMAGE.side + square.x) as usize..][..ROW_BYTES].copy_from_slice(row);
            }
        }
        expect(&black_box(&image)[..1], &[round])
    })
}
