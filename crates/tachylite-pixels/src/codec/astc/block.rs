//! The fields of a block (sections C.2.9 to C.2.11, and C.2.22 to C.2.24).

use super::sequence::Range;
use super::{endpoints, field};

pub const MAX_WEIGHTS: usize = 64;
const MAX_COLOR_VALUES: usize = 18;

pub struct Block {
    /// The width and height of the grid of weights.
    pub grid: [usize; 2],
    /// Row by row, from 0 to 64. Those of a second plane are in the high halves.
    pub weights: [u32; MAX_WEIGHTS],
    /// The channel that has weights of its own.
    pub second_plane: Option<usize>,
    pub partitions: usize,
    /// Picks the pattern of the partitions.
    pub seed: u32,
    pub endpoints: [[[u8; 4]; 2]; 4],
}

struct Mode {
    grid: [usize; 2],
    planes: usize,
    weights: Range,
}

impl Mode {
    /// Table C.2.8. The mode of a void-extent block is among the reserved ones.
    fn read(block: u128) -> Option<Self> {
        let bits = |first, count| field(block, first, count) as usize;
        let (a, b) = (bits(5, 2), bits(7, 2));
        let (mut is_precise, mut is_dual) = (bits(9, 1), bits(10, 1));
        let (range, grid) = match (bits(0, 2), bits(2, 2)) {
            (0, 0) => return None,
            (0, range) => match (b, a) {
                (0, _) => (range, [12, a + 2]),
                (1, _) => (range, [a + 2, 12]),
                (2, _) => {
                    (is_precise, is_dual) = (0, 0);
                    (range, [a + 6, bits(9, 2) + 6])
                }
                (_, 0) => (range, [6, 10]),
                (_, 1) => (range, [10, 6]),
                _ => return None,
            },
            (range, 0) => (range, [b + 4, a + 2]),
            (range, 1) => (range, [b + 8, a + 2]),
            (range, 2) => (range, [a + 2, b + 8]),
            (range, _) if b < 2 => (range, [a + 2, b + 6]),
            (range, _) => (range, [b, a + 2]),
        };
        Some(Self { grid, planes: 1 + is_dual, weights: Range::nth((range << 1 | bits(4, 1)) - 2 + 6 * is_precise) })
    }
}

impl Block {
    /// Reads a block of `size` texels, unless it is illegal or has a void extent.
    pub fn read(block: u128, size: [usize; 2]) -> Option<Self> {
        let Mode { grid, planes, weights: weight_range } = Mode::read(block)?;
        let (weight_count, partitions) = (grid[0] * grid[1] * planes, field(block, 11, 2) as usize + 1);
        let weight_bits = weight_range.bits_of(weight_count);
        let fits = grid[0] <= size[0] && grid[1] <= size[1] && weight_count <= MAX_WEIGHTS;
        if !fits || !(24..=96).contains(&weight_bits) || (planes, partitions) == (2, 4) {
            return None;
        }

        // Some fields lie just under the weights.
        let mut end = 128 - weight_bits;
        let mut under_weights = |count: u32| {
            end -= count;
            field(block, end, count)
        };
        let (start, modes) = match (partitions as u32, field(block, 23, 2)) {
            (1, _) => (17, [field(block, 13, 4); 4]),
            (_, 0) => (29, [field(block, 25, 4); 4]),
            (count, class) => {
                let bits = field(block, 25, 4) | under_weights(3 * count - 4) << 4;
                (29, [0, 1, 2, 3].map(|index| (class - 1 + (bits >> index & 1)) << 2 | bits >> (count + 2 * index) & 3))
            }
        };
        let second_plane = (planes == 2).then(|| under_weights(2) as usize);

        let value_count = modes[..partitions].iter().map(|&mode| endpoints::value_count(mode)).sum();
        let mut values = [0; MAX_COLOR_VALUES];
        Range::widest(value_count, end.checked_sub(start)?)?
            .read_colors(block >> start, values.get_mut(..value_count)?);
        let (mut pairs, mut values) = ([[[0; 4]; 2]; 4], &values[..]);
        for (pair, &mode) in pairs.iter_mut().zip(&modes[..partitions]) {
            let (own, rest) = values.split_at(endpoints::value_count(mode));
            (*pair, values) = (endpoints::decode(mode, own), rest);
        }

        let mut stored = [0; MAX_WEIGHTS];
        weight_range.read_weights(block.reverse_bits(), &mut stored[..weight_count]);
        let mut weights = stored.map(u32::from);
        if planes == 2 {
            for (both, &[first, second]) in weights.iter_mut().zip(stored.as_chunks().0) {
                *both = u32::from(first) | u32::from(second) << 16;
            }
        }
        Some(Self { grid, weights, second_plane, partitions, seed: field(block, 13, 10), endpoints: pairs })
    }
}

/// The one colour of a legal void-extent block of low dynamic range.
pub fn void_extent_color(block: u128) -> Option<[u8; 4]> {
    let extent @ [low_s, high_s, low_t, high_t] = [12, 25, 38, 51].map(|first| field(block, first, 13));
    let is_legal = field(block, 0, 12) == 0xdfc && (extent == [0x1fff; 4] || (low_s < high_s && low_t < high_t));
    is_legal.then(|| [72, 88, 104, 120].map(|first| field(block, first, 8) as u8))
}
