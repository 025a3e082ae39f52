//! The colour endpoint modes (section C.2.14).

use super::ERROR_COLOR;

type Color = [i32; 4];

/// How many integers a mode takes.
pub fn value_count(mode: u32) -> usize {
    2 * (mode as usize / 4 + 1)
}

/// A pair of endpoints. The modes of high dynamic range give the error colour.
pub fn decode(mode: u32, values: &[u8]) -> [[u8; 4]; 2] {
    // The values alternate between the endpoints, and an alpha that is left out is 1.
    let of = |end: usize| -> Color {
        std::array::from_fn(|pair| values.get(2 * pair + end).map_or(255, |&value| value.into()))
    };
    let (even, odd) = (of(0), of(1));
    let gray = |[luminance, alpha, ..]: Color| [luminance, luminance, luminance, alpha];
    let sum = |color: Color| color[0] + color[1] + color[2];
    let pair = match mode {
        0 | 4 => [gray(even), gray(odd)],
        1 => {
            let base = even[0] >> 2 | odd[0] & 0xc0;
            [base, base + (odd[0] & 0x3f)].map(|luminance| gray([luminance, 255, 0, 0]))
        }
        5 => base_and_offset(even, odd, values.len() / 2).map(gray),
        6 | 10 => {
            let ([red, green, blue], scale) = ([even[0], odd[0], even[1]], odd[1]);
            [[(red * scale) >> 8, (green * scale) >> 8, (blue * scale) >> 8, even[2]], [red, green, blue, odd[2]]]
        }
        8 | 9 | 12 | 13 => match if mode & 1 == 0 { [even, odd] } else { base_and_offset(even, odd, values.len() / 2) }
        {
            [first, second] if sum(second) >= sum(first) => [first, second],
            [first, second] => [second, first].map(blue_contract),
        },
        _ => return [ERROR_COLOR; 2],
    };
    pair.map(|color| color.map(|channel| channel.clamp(0, 255) as u8))
}

/// Each of the first `channels` offsets gives its top bit to the base, and is signed in the next six.
fn base_and_offset(mut base: Color, offsets: Color, channels: usize) -> [Color; 2] {
    let mut end = base;
    for channel in 0..channels {
        base[channel] = base[channel] >> 1 | offsets[channel] & 0x80;
        end[channel] = base[channel] + (offsets[channel] << 25 >> 26);
    }
    [base, end]
}

fn blue_contract([red, green, blue, alpha]: Color) -> Color {
    [(red + blue) >> 1, (green + blue) >> 1, blue, alpha]
}
