//! Sequences of integers that take a fraction of a bit each, and what the integers stand for (sections C.2.12, C.2.13
//! and C.2.17).

use std::sync::LazyLock;

/// The sizes of the ranges that integers can have.
const SIZES: [u32; 21] = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256];

/// A range of integers, each of which is some low bits under a trit, a quint or nothing.
#[derive(Clone, Copy)]
pub struct Range {
    index: usize,
    /// 3 for a trit, 5 for a quint, or else 1.
    base: u32,
    bits: u32,
}

/// For each range, what each integer stands for.
struct Tables {
    colors: [[u8; 256]; SIZES.len()],
    weights: [[u8; 256]; SIZES.len()],
    trits: [[u8; 5]; 256],
    quints: [[u8; 3]; 128],
    /// See [`Range::widest`]: by pairs of values and bits of room.
    widest: [[Option<u8>; 128]; 10],
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let table = |unquantize: fn(Range, u32) -> u32| {
        std::array::from_fn(|range| {
            std::array::from_fn(|value| unquantize(Range::nth(range), value as u32 % SIZES[range]) as u8)
        })
    };
    Tables {
        colors: table(Range::color),
        weights: table(Range::weight),
        trits: std::array::from_fn(|packed| trits(packed as u8)),
        quints: std::array::from_fn(|packed| quints(packed as u8)),
        widest: std::array::from_fn(|pairs| {
            let fits = |range: u8, room: usize| Range::nth(range.into()).bits_of(2 * pairs) as usize <= room;
            std::array::from_fn(|room| (4..SIZES.len() as u8).rfind(|&range| fits(range, room)))
        }),
    }
});

impl Range {
    pub const fn nth(index: usize) -> Self {
        let bits = SIZES[index].trailing_zeros();
        Self { index, base: SIZES[index] >> bits, bits }
    }

    /// The widest range in which an even `count` of colour values fits in `room` bits of a block.
    pub fn widest(count: usize, room: u32) -> Option<Self> {
        TABLES.widest.get(count / 2)?[room as usize].map(|index| Self::nth(index.into()))
    }

    /// The length of a sequence.
    pub fn bits_of(self, count: usize) -> u32 {
        let count = count as u32;
        count * self.bits
            + match self.base {
                3 => (8 * count).div_ceil(5),
                5 => (7 * count).div_ceil(3),
                _ => 0,
            }
    }

    pub fn read_colors(self, stream: u128, values: &mut [u8]) {
        self.read(stream, &TABLES.colors[self.index], values);
    }

    pub fn read_weights(self, stream: u128, values: &mut [u8]) {
        self.read(stream, &TABLES.weights[self.index], values);
    }

    fn read(self, stream: u128, meanings: &[u8; 256], values: &mut [u8]) {
        // A last group that is not full reads zeros for the rest.
        let stream = stream & ((1 << self.bits_of(values.len())) - 1);
        match self.base {
            3 => self.read_groups(stream, [2, 2, 1, 2, 1], &TABLES.trits, meanings, values),
            5 => self.read_groups(stream, [3, 2, 2], &TABLES.quints, meanings, values),
            _ => self.read_groups(stream, [0], &[[0]], meanings, values),
        }
    }

    /// Each integer's low bits are followed by `shares` of the bits that hold the whole group's digits.
    fn read_groups<const N: usize>(
        self,
        mut stream: u128,
        shares: [u32; N],
        digits: &[[u8; N]],
        meanings: &[u8; 256],
        values: &mut [u8],
    ) {
        let group_bits = N as u32 * self.bits + shares.iter().sum::<u32>();
        for group in values.chunks_mut(N) {
            let (mut rest, mut packed, mut known) = (stream as u64, 0, 0);
            stream >>= group_bits;
            let lows = shares.map(|share| {
                let low = rest & ((1 << self.bits) - 1);
                packed |= (rest >> self.bits & ((1 << share) - 1)) << known;
                (rest, known) = (rest >> (self.bits + share), known + share);
                low
            });
            for ((value, low), digit) in group.iter_mut().zip(lows).zip(digits[packed as usize]) {
                *value = meanings[(u64::from(digit) << self.bits | low) as usize % 256];
            }
        }
    }

    /// From 0 to 255 (table C.2.16).
    fn color(self, value: u32) -> u32 {
        let (pattern, scale) = match (self.base, self.bits) {
            (1, _) => return replicate(value, self.bits, 8),
            (3, 2) => ("b000b0bb0", 93),
            (3, 3) => ("cb000cbcb", 44),
            (3, 4) => ("dcb000dcb", 22),
            (3, 5) => ("edcb000ed", 11),
            (3, 6) => ("fedcb000f", 5),
            (3, _) => ("", 204),
            (_, 2) => ("b0000bb00", 54),
            (_, 3) => ("cb0000cbc", 26),
            (_, 4) => ("dcb0000dc", 13),
            (_, 5) => ("edcb0000e", 6),
            _ => ("", 113),
        };
        self.unscramble(value, pattern, scale, 8)
    }

    /// From 0 to 64 (table C.2.24).
    fn weight(self, value: u32) -> u32 {
        let weight = match (self.base, self.bits) {
            (1, _) => replicate(value, self.bits, 6),
            (3, 0) => [0, 32, 63][value as usize],
            (3, 1) => self.unscramble(value, "", 50, 6),
            (3, 2) => self.unscramble(value, "b000b0b", 23, 6),
            (3, _) => self.unscramble(value, "cb000cb", 11, 6),
            (_, 0) => [0, 16, 32, 47, 63][value as usize],
            (_, 1) => self.unscramble(value, "", 28, 6),
            _ => self.unscramble(value, "b0000b0", 13, 6),
        };
        weight + u32::from(weight > 32)
    }

    /// The letters of `pattern` name the value's low bits, `a` being the lowest. That one mirrors the result.
    fn unscramble(self, value: u32, pattern: &str, scale: u32, width: u32) -> u32 {
        let bit = |letter: u8| if letter == b'0' { 0 } else { value >> (letter - b'a') & 1 };
        let spread = pattern.bytes().fold(0, |bits, letter| bits << 1 | bit(letter));
        let mirror = (value & 1) * ((2 << width) - 1);
        mirror & 1 << (width - 1) | (((value >> self.bits) * scale + spread) ^ mirror) >> 2
    }
}

/// Widens a value by repeating its bits.
fn replicate(value: u32, bits: u32, width: u32) -> u32 {
    let copies = width.div_ceil(bits);
    (0..copies).fold(0, |wide, _| wide << bits | value) >> (copies * bits - width)
}

fn trits(packed: u8) -> [u8; 5] {
    let (top, next) = (packed >> 7, packed >> 5 & 3);
    let (rest, [fourth, fifth]) = match (packed >> 2 & 7, next) {
        (7, _) => (packed >> 5 << 2 | packed & 3, [2, 2]),
        (_, 3) => (packed & 31, [top, 2]),
        _ => (packed & 31, [next, top]),
    };
    let [first, second, third] = match (rest & 3, rest >> 2 & 3) {
        (3, middle) => [middle.min(2), rest >> 4, 2],
        (low, 3) => [low, 2, 2],
        (low, middle) => [low, middle, rest >> 4],
    };
    [first, second, third, fourth, fifth]
}

fn quints(packed: u8) -> [u8; 3] {
    let (low, middle, high) = (packed & 1, packed >> 3 & 3, packed >> 5);
    let (rest, third) = match (packed >> 1 & 3, high) {
        (3, 0) => return [4, 4, if low == 1 { 4 } else { middle }],
        (3, _) => (middle << 3 | (!high & 3) << 1 | low, 4),
        _ => (packed & 31, high),
    };
    if rest & 7 == 5 { [rest >> 3, 4, third] } else { [rest & 7, rest >> 3, third] }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_group_of_digits_has_an_encoding() {
        assert_eq!(BTreeSet::from(TABLES.trits).len(), 3_usize.pow(5));
        assert_eq!(BTreeSet::from(TABLES.quints).len(), 5_usize.pow(3));
    }

    #[test]
    fn the_values_of_a_range_are_evenly_spread() {
        let colors = (4..SIZES.len()).map(|range| (range, TABLES.colors[range], 255.0));
        for (range, table, top) in colors.chain((0..12).map(|range| (range, TABLES.weights[range], 64.0))) {
            let values = BTreeSet::from(table);
            assert_eq!(values.len(), SIZES[range] as usize);
            for (step, value) in values.into_iter().enumerate() {
                let ideal = top * step as f32 / (SIZES[range] - 1) as f32;
                assert!((f32::from(value) - ideal).abs() <= 1.5, "{value} among {} values", SIZES[range]);
            }
        }
    }
}
