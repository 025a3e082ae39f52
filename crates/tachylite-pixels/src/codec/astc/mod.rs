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
    let mut infills = Infills::new(image.block);
    for (&bytes, footprint) in blocks.as_chunks().0.iter().zip(image.footprints()) {
        let rows = texels[footprint.first_texel..].chunks_mut(image.width).take(footprint.rows);
        let rows = rows.map(|row| &mut row[..footprint.columns]);
        let bits = u128::from_le_bytes(bytes);
        match Block::read(bits, image.block) {
            Some(block) => interpolate(&block, infills.of(block.grid), image.block, is_srgb, rows),
            None => {
                let color = block::void_extent_color(bits).unwrap_or(ERROR_COLOR);
                rows.for_each(|row| row.fill(color));
            }
        }
    }
}

/// Section C.2.19.
fn interpolate<'a>(
    block: &Block,
    infill: &[Infill],
    size: [usize; 2],
    is_srgb: bool,
    rows: impl Iterator<Item = &'a mut [[u8; 4]]>,
) {
    let widen = |value: u8| i32::from(value) << 8 | if is_srgb { 0x80 } else { i32::from(value) };
    let lines = block.endpoints.map(|[from, to]| {
        let (from, to) = (from.map(widen), to.map(widen));
        (from.map(|from| 64 * from + 32), std::array::from_fn::<_, 4, _>(|channel| to[channel] - from[channel]))
    });
    let pattern = (block.partitions > 1).then(|| Pattern::new(block.seed, block.partitions, size));
    for (y, (row, infill)) in rows.zip(infill.chunks(size[0])).enumerate() {
        for (x, (texel, infill)) in row.iter_mut().zip(infill).enumerate() {
            let mut weights = [infill.weight(&block.weights[0], block.grid[0]); 4];
            if let Some(channel) = block.second_plane {
                weights[channel] = infill.weight(&block.weights[1], block.grid[0]);
            }
            let (start, step) = &lines[pattern.as_ref().map_or(0, |pattern| pattern.partition(x, y))];
            *texel = std::array::from_fn(|channel| ((start[channel] + step[channel] * weights[channel]) >> 14) as u8);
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

    #[inline]
    fn weight(self, weights: &[u8; MAX_WEIGHTS], grid_width: usize) -> i32 {
        // A neighbour beyond the grid has no share, so any weight may stand for it.
        let at = |offset: usize| i32::from(weights[(usize::from(self.first) + offset) % MAX_WEIGHTS]);
        let [a, b, c, d] = self.shares.map(i32::from);
        (a * at(0) + b * at(1) + c * at(grid_width) + d * at(grid_width + 1) + 8) >> 4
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
    fn partition(&self, x: usize, y: usize) -> usize {
        // The low bits break ties in favour of the first.
        let ranks: [u32; 4] = std::array::from_fn(|partition| {
            let [across, down, origin] = self.sawtooths[partition];
            ((across * x as u32 + down * y as u32 + origin) & 63) << 2 | (3 - partition as u32)
        });
        3 - (ranks.into_iter().fold(0, u32::max) & 3) as usize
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
