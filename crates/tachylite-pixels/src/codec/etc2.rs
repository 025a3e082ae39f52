//! ETC2 colour blocks, with and without punch-through alpha (Khronos Data Format Specification, ETC1 and ETC2 chapters).

use super::{Texels, closest, distance};

type Color = [i32; 3];

/// The small and large luminance offsets of each table.
const MODIFIERS: [[i32; 2]; 8] = [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];
const DISTANCES: [i32; 8] = [3, 6, 11, 16, 23, 32, 41, 64];
/// The index that is transparent in a block that is not opaque.
const HOLE: usize = 2;

#[derive(Clone, Copy)]
struct Block(u64);

impl Block {
    /// Bits `high` down to `low`.
    fn bits(self, high: usize, low: usize) -> i32 {
        (self.0 >> low & ((1 << (high - low + 1)) - 1)) as i32
    }

    fn bit(self, position: usize) -> i32 {
        self.bits(position, position)
    }

    /// Paints each texel from the palette of its half of the block.
    fn paint(self, palettes: [[Color; 4]; 2], has_holes: bool) -> Texels<[u8; 4]> {
        std::array::from_fn(|texel| {
            let index = (self.bit(16 + index_bit(texel)) << 1 | self.bit(index_bit(texel))) as usize;
            if has_holes && index == HOLE { [0; 4] } else { opaque(palettes[half_of(texel, self.bit(32) == 1)][index]) }
        })
    }

    fn halves(self, colors: [Color; 2], has_holes: bool) -> Texels<[u8; 4]> {
        let tables = [self.bits(39, 37), self.bits(36, 34)];
        self.paint([0, 1].map(|half| modified(colors[half], tables[half] as usize, has_holes)), has_holes)
    }

    fn t_palette(self) -> [Color; 4] {
        let first = widen([self.bits(60, 59) << 2 | self.bits(57, 56), self.bits(55, 52), self.bits(51, 48)], 4);
        let second = widen([self.bits(47, 44), self.bits(43, 40), self.bits(39, 36)], 4);
        let distance = DISTANCES[(self.bits(35, 34) << 1 | self.bit(32)) as usize];
        [first, offset(second, distance), second, offset(second, -distance)]
    }

    fn h_palette(self) -> [Color; 4] {
        let first =
            widen([self.bits(62, 59), self.bits(58, 56) << 1 | self.bit(52), self.bit(51) << 3 | self.bits(49, 47)], 4);
        let second = widen([self.bits(46, 43), self.bits(42, 39), self.bits(38, 35)], 4);
        let distance = DISTANCES[(self.bit(34) << 2 | self.bit(32) << 1 | i32::from(first >= second)) as usize];
        [offset(first, distance), offset(first, -distance), offset(second, distance), offset(second, -distance)]
    }

    fn planar(self) -> Texels<[u8; 4]> {
        let color = |red, green, blue| [replicate(red, 6), replicate(green, 7), replicate(blue, 6)];
        let origin = color(
            self.bits(62, 57),
            self.bit(56) << 6 | self.bits(54, 49),
            self.bit(48) << 5 | self.bits(44, 43) << 3 | self.bits(41, 39),
        );
        let across = color(self.bits(38, 34) << 1 | self.bit(32), self.bits(31, 25), self.bits(24, 19));
        let down = color(self.bits(18, 13), self.bits(12, 6), self.bits(5, 0));
        std::array::from_fn(|texel| {
            let (x, y) = (texel as i32 % 4, texel as i32 / 4);
            opaque([0, 1, 2].map(|axis| (x * across[axis] + y * down[axis] + (4 - x - y) * origin[axis] + 2) >> 2))
        })
    }
}

/// Indices run down the columns.
fn index_bit(texel: usize) -> usize {
    texel % 4 * 4 + texel / 4
}

fn half_of(texel: usize, flipped: bool) -> usize {
    if flipped { texel / 8 } else { texel % 4 / 2 }
}

fn replicate(value: i32, bits: u32) -> i32 {
    value << (8 - bits) | value >> (2 * bits - 8)
}

fn widen(color: Color, bits: u32) -> Color {
    color.map(|value| replicate(value, bits))
}

fn offset(color: Color, by: i32) -> Color {
    color.map(|value| (value + by).clamp(0, 255))
}

fn opaque(color: Color) -> [u8; 4] {
    let [red, green, blue] = color.map(|value| value.clamp(0, 255) as u8);
    [red, green, blue, u8::MAX]
}

fn modified(base: Color, table: usize, has_holes: bool) -> [Color; 4] {
    let [small, large] = MODIFIERS[table];
    [if has_holes { 0 } else { small }, large, -small, -large].map(|modifier| offset(base, modifier))
}

pub(super) fn decode(block: &[u8; 8], punchthrough: bool) -> Texels<[u8; 4]> {
    let block = Block(u64::from_be_bytes(*block));
    // One bit means "differential" without punch-through alpha, and "opaque" with it.
    let flag = block.bit(33) == 1;
    if !flag && !punchthrough {
        let colors = [63, 59].map(|red| widen([red, red - 8, red - 16].map(|top| block.bits(top, top - 3)), 4));
        return block.halves(colors, false);
    }
    let has_holes = !flag;
    let first = [63, 55, 47].map(|top| block.bits(top, top - 4));
    let second = [63, 55, 47].map(|top| block.bits(top, top - 4) + (block.bits(top - 5, top - 7) << 29 >> 29));
    // A difference that overflows selects one of the modes that ETC2 added.
    match second.iter().position(|value| !(0..32).contains(value)) {
        None => block.halves([widen(first, 5), widen(second, 5)], has_holes),
        Some(0) => block.paint([block.t_palette(); 2], has_holes),
        Some(1) => block.paint([block.h_palette(); 2], has_holes),
        Some(_) => block.planar(),
    }
}

/// Encodes with ETC1's modes alone, so the result serves `GL_ETC1_RGB8_OES` too.
pub(super) fn encode(texels: Texels<[u8; 4]>, punchthrough: bool) -> [u8; 8] {
    let colors = texels
        .map(|[red, green, blue, alpha]| (!punchthrough || alpha >= 128).then(|| [red, green, blue].map(i32::from)));
    let [upright, flipped] = [false, true].map(|flipped| encode_halves(&colors, flipped, punchthrough));
    upright.min(flipped).1.to_be_bytes()
}

/// The error and the bits of a block whose halves are based on their mean colours. `None` is a hole.
fn encode_halves(colors: &Texels<Option<Color>>, flipped: bool, punchthrough: bool) -> (i64, u64) {
    let has_holes = colors.contains(&None);
    let texels_of = |half: usize| (0..16).filter(move |&texel| half_of(texel, flipped) == half);
    let mean = |half: usize, steps: i32| {
        let count = texels_of(half).filter_map(|texel| colors[texel]).count().max(1) as i32;
        let sum = |axis: usize| texels_of(half).filter_map(|texel| colors[texel]).map(|color| color[axis]).sum::<i32>();
        [0, 1, 2].map(|axis| (sum(axis) * steps / count + 127) / 255)
    };
    let [first, second] = [0, 1].map(|half| mean(half, 31));
    let differential = punchthrough || (0..3).all(|axis| (-4..4).contains(&(second[axis] - first[axis])));
    let (bases, bytes) = if differential {
        let step = [0, 1, 2].map(|axis| (second[axis] - first[axis]).clamp(-4, 3));
        let second = [0, 1, 2].map(|axis| first[axis] + step[axis]);
        ([widen(first, 5), widen(second, 5)], [0, 1, 2].map(|axis| first[axis] << 3 | step[axis] & 7))
    } else {
        let [first, second] = [0, 1].map(|half| mean(half, 15));
        ([widen(first, 4), widen(second, 4)], [0, 1, 2].map(|axis| first[axis] << 4 | second[axis]))
    };
    let header = bytes.iter().fold(0, |bits, &byte| bits << 8 | byte as u64) << 40
        | u64::from(differential && !has_holes) << 33
        | u64::from(flipped) << 32;

    let with_table = |half: usize, table: usize| {
        let palette = modified(bases[half], table, has_holes);
        texels_of(half).fold((0, (table as u64) << (37 - 3 * half)), |(total, bits), texel| {
            let (index, error) =
                colors[texel].map_or((HOLE as u64, 0), |color| {
                    closest((0..4).map(|index| {
                        if has_holes && index == HOLE { i64::MAX } else { distance(palette[index], color) }
                    }))
                });
            (total + error, bits | (index >> 1 << 16 | index & 1) << index_bit(texel))
        })
    };
    let [first, second] = [0, 1].map(|half| (0..8).map(|table| with_table(half, table)).min().unwrap_or_default());
    (first.0 + second.0, header | first.1 | second.1)
}
