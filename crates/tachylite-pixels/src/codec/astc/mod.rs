//! ASTC's profile of low dynamic range (appendix C.2 of KHR_texture_compression_astc_hdr).
//!
//! A block holds pairs of colour endpoints from its low end, and a grid of weights from its high end. A texel is a mix of
//! its partition's endpoints, by a weight that is filtered from the grid.

mod block;
mod endpoints;
mod sequence;

use self::block::{Block, MAX_WEIGHTS};
use super::Image;

/// What an illegal block decodes to.
const ERROR_COLOR: [u8; 4] = [255, 0, 255, 255];

/// The `count` bits of a block from bit `first` on.
fn field(block: u128, first: u32, count: u32) -> u32 {
    (block >> first) as u32 & ((1 << count) - 1)
}

pub(super) fn decode(image: Image, is_srgb: bool, blocks: &[u8], texels: &mut [u8]) {
    let texels = texels.as_chunks_mut::<4>().0;
    let (mut infills, mut patterns) = (Infills::new(image.block), Patterns::new(image.block));
    for (&bytes, footprint) in blocks.as_chunks().0.iter().zip(image.footprints()) {
        let rows = texels[footprint.first_texel..].chunks_mut(image.width).take(footprint.rows);
        let rows = rows.map(|row| &mut row[..footprint.columns]);
        let bits = u128::from_le_bytes(bytes);
        match Block::read(bits, image.block) {
            Some(block) => {
                let by_texel = (infills.of(block.grid), patterns.of(block.seed, block.partitions));
                interpolate(&block, by_texel, image.block[0], is_srgb, rows);
            }
            None => {
                let color = block::void_extent_color(bits).unwrap_or(ERROR_COLOR);
                rows.for_each(|row| row.fill(color));
            }
        }
    }
}

/// Section C.2.19, on all four channels at once: each has 16 bits of a word, in the order red, blue, green, alpha.
fn interpolate<'a>(
    block: &Block,
    (infill, partitions): (&[Infill], &[u8]),
    width: usize,
    is_srgb: bool,
    rows: impl Iterator<Item = &'a mut [[u8; 4]]>,
) {
    const SHIFTS: [u32; 4] = [0, 32, 16, 48];
    const ONES: u64 = 0x0001_0001_0001_0001;
    let spread = |color: [u8; 4]| (0..4).fold(0, |word, channel| word | u64::from(color[channel]) << SHIFTS[channel]);
    let second = block.second_plane.map_or(0, |channel| 0xffff << SHIFTS[channel]);
    // A negative step borrows from the channel above it, which the sum gives back.
    let lines = block.endpoints.map(|ends| {
        let [from, to] = ends.map(spread);
        (64 * from, [!second, second].map(|plane: u64| (to & plane).wrapping_sub(from & plane)))
    });
    for ((row, infill), partitions) in rows.zip(infill.chunks(width)).zip(partitions.chunks(width)) {
        for ((texel, infill), &partition) in row.iter_mut().zip(infill).zip(partitions) {
            let [first, second] = infill.weights(&block.weights, block.grid[0]);
            let (start, steps) = lines[usize::from(partition) % 4];
            let mix = start.wrapping_add(steps[0].wrapping_mul(first)).wrapping_add(steps[1].wrapping_mul(second));
            // The endpoints' low bytes, which are 0x80 in sRGB and repeat the high ones otherwise, add this much.
            let low = if is_srgb { 32 * ONES } else { ((mix + 32 * ONES) >> 8) & (0xff * ONES) };
            let channels = ((mix + low) >> 6) & (0xff * ONES);
            *texel = ((channels | channels >> 24) as u32).to_le_bytes();
        }
    }
}

/// How one texel's weight is filtered from four of the grid's (section C.2.18).
#[derive(Clone, Copy)]
struct Infill {
    first: u8,
    /// In sixteenths.
    shares: [u8; 4],
}

impl Infill {
    fn new(texel: [usize; 2], block: [usize; 2], grid: [usize; 2]) -> Self {
        let [s, t] = [0, 1].map(|axis| {
            let scale = (1024 + block[axis] / 2) / (block[axis] - 1);
            (scale * texel[axis] * (grid[axis] - 1) + 32) >> 6
        });
        let (across, down) = (s & 15, t & 15);
        let both = (across * down + 8) >> 4;
        let shares = [16 + both - across - down, across - both, down - both, both].map(|share| share as u8);
        Self { first: ((t >> 4) * grid[0] + (s >> 4)) as u8, shares }
    }

    /// The texel's weight in each plane.
    #[inline]
    fn weights(self, weights: &[u32; MAX_WEIGHTS], grid_width: usize) -> [u64; 2] {
        // A neighbour beyond the grid has no share, so any weight may stand for it.
        let at = |offset: usize| weights[(usize::from(self.first) + offset) % MAX_WEIGHTS];
        let [a, b, c, d] = self.shares.map(u32::from);
        let sums = a * at(0) + b * at(1) + c * at(grid_width) + d * at(grid_width + 1) + 0x0008_0008;
        [sums >> 4 & 0x7f, sums >> 20].map(u64::from)
    }
}

/// The infill of every texel, for each size of grid that an image has used.
struct Infills {
    block: [usize; 2],
    by_grid: Vec<Vec<Infill>>,
}

impl Infills {
    fn new(block: [usize; 2]) -> Self {
        Self { block, by_grid: vec![Vec::new(); block[0] * block[1]] }
    }

    fn of(&mut self, grid: [usize; 2]) -> &[Infill] {
        let block @ [width, height] = self.block;
        let infill = &mut self.by_grid[(grid[1] - 1) * width + grid[0] - 1];
        if infill.is_empty() {
            infill.extend((0..width * height).map(|texel| Infill::new([texel % width, texel / width], block, grid)));
        }
        infill
    }
}

/// The partition of every texel, for each pattern that an image has used.
struct Patterns {
    block: [usize; 2],
    /// Where each pattern starts in `partitions`, by count and seed. It is 0 until it is used.
    starts: Vec<u32>,
    /// Begins with the pattern of one partition.
    partitions: Vec<u8>,
}

impl Patterns {
    const SEEDS: usize = 1024;

    fn new(block: [usize; 2]) -> Self {
        Self { block, starts: vec![0; 3 * Self::SEEDS], partitions: vec![0; block[0] * block[1]] }
    }

    fn of(&mut self, seed: u32, count: usize) -> &[u8] {
        let [width, height] = self.block;
        let Some(row) = count.checked_sub(2) else { return &self.partitions[..width * height] };
        let start = &mut self.starts[row * Self::SEEDS + seed as usize];
        if *start == 0 {
            let pattern = Pattern::new(seed, count, self.block);
            *start = self.partitions.len() as u32;
            (0..height).for_each(|y| self.partitions.extend((0..width).map(|x| pattern.partition(x, y))));
        }
        &self.partitions[*start as usize..][..width * height]
    }
}

/// Which partition each texel is in: the one whose sawtooth is highest there (section C.2.21).
struct Pattern {
    /// For each partition, the steps in x and y and the value at the origin.
    sawtooths: [[u32; 3]; 4],
}

impl Pattern {
    fn new(seed: u32, partitions: usize, [width, height]: [usize; 2]) -> Self {
        let random = hash52(seed + 1024 * (partitions as u32 - 1));
        let (by_seed, by_count) = (if seed & 2 == 0 { 5 } else { 4 }, if partitions == 3 { 6 } else { 5 });
        let shifts = if seed & 1 == 0 { [by_count, by_seed] } else { [by_seed, by_count] };
        let scale = if width * height < 31 { 2 } else { 1 };
        let sawtooth = |partition: usize| {
            let step = |axis: usize| scale * ((random >> (8 * partition + 4 * axis) & 15).pow(2) >> shifts[axis]);
            if partition < partitions { [step(0), step(1), random >> (14 - 4 * partition)] } else { [0; 3] }
        };
        Self { sawtooths: std::array::from_fn(sawtooth) }
    }

    #[inline]
    fn partition(&self, x: usize, y: usize) -> u8 {
        // The low bits break ties in favour of the first.
        let ranks: [u32; 4] = std::array::from_fn(|partition| {
            let [across, down, origin] = self.sawtooths[partition];
            ((across * x as u32 + down * y as u32 + origin) & 63) << 2 | (3 - partition as u32)
        });
        3 - (ranks.into_iter().fold(0, u32::max) & 3) as u8
    }
}

fn hash52(mut value: u32) -> u32 {
    value ^= value >> 15;
    value = value.wrapping_sub(value << 17);
    value = value.wrapping_add(value << 7);
    value = value.wrapping_add(value << 4);
    value ^= value >> 5;
    value = value.wrapping_add(value << 16);
    value ^= value >> 7;
    value ^= value >> 3;
    value ^= value << 6;
    value ^ value >> 17
}

/// Writes one kind of block only: a pair of RGBA endpoints, and a 4x4 grid of 2-bit weights. GL never compresses to ASTC,
/// so this serves only the Rust API.
pub(super) fn encode(image: Image, texels: &[u8], blocks: &mut [u8]) {
    const MODE_4X4_OF_2_BITS: u128 = 0x42;
    const RGBA_DIRECT: u128 = 12 << 13;
    let texels = texels.as_chunks::<4>().0;
    for (block, footprint) in blocks.as_chunks_mut().0.iter_mut().zip(image.footprints()) {
        let samples: [[i32; 4]; 16] = std::array::from_fn(|index| {
            let nearest = |point: usize, side: usize| (point * (side - 1) + 1) / 3;
            let x = nearest(index % 4, image.block[0]).min(footprint.columns - 1);
            let y = nearest(index / 4, image.block[1]).min(footprint.rows - 1);
            texels[footprint.first_texel + y * image.width + x].map(i32::from)
        });
        let along = |from: [i32; 4], to: [i32; 4], point: [i32; 4]| -> i32 {
            (0..4).map(|channel| (to[channel] - from[channel]) * (point[channel] - from[channel])).sum()
        };
        let farthest = |from| samples.into_iter().max_by_key(|&sample| along(from, sample, sample)).unwrap_or(from);
        let one = farthest(samples[0]);
        let mut ends = [one, farthest(one)];
        // The other order would ask for blue contraction.
        ends.sort_by_key(|end| end[..3].iter().sum::<i32>());
        let length = along(ends[0], ends[1], ends[1]).max(1);
        let weight = |sample| ((3 * along(ends[0], ends[1], sample) + length / 2) / length).clamp(0, 3) as u128;
        let weights = samples.into_iter().rev().fold(0, |bits, sample| bits << 2 | weight(sample));
        let colors = (0..8).rev().fold(0, |bits, value| bits << 8 | ends[value % 2][value / 2] as u128);
        *block = (MODE_4X4_OF_2_BITS | RGBA_DIRECT | colors << 17 | weights.reverse_bits()).to_le_bytes();
    }
}
