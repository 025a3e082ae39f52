//! `GL_BITMAP` rows, which have one bit for each pixel.

fn bit_mask(position: usize, lsb_first: bool) -> u8 {
    if lsb_first { 1 << (position % 8) } else { 0x80 >> (position % 8) }
}

/// Expands a row to a 0 or a 1 for each of `pixels`, after skipping `skip_bits`.
pub fn unpack_row(row: &[u8], skip_bits: u8, lsb_first: bool, pixels: &mut [u8]) {
    for (position, pixel) in (usize::from(skip_bits)..row.len() * 8).zip(pixels) {
        *pixel = u8::from(row[position / 8] & bit_mask(position, lsb_first) != 0);
    }
}

/// Writes the lowest bit of each of `pixels` into a row, and keeps the row's other bits.
pub fn pack_row(pixels: &[u8], skip_bits: u8, lsb_first: bool, row: &mut [u8]) {
    for (position, pixel) in (usize::from(skip_bits)..row.len() * 8).zip(pixels) {
        let (byte, mask) = (&mut row[position / 8], bit_mask(position, lsb_first));
        *byte = if pixel & 1 == 0 { *byte & !mask } else { *byte | mask };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_are_read_in_either_order_and_written_in_place() {
        let mut pixels = [9; 4];
        unpack_row(&[0b0000_0010, 0b0100_0001], 6, false, &mut pixels);
        assert_eq!(pixels, [1, 0, 0, 1]);
        let mut row = [0xff, 0x80];
        pack_row(&pixels, 6, true, &mut row);
        assert_eq!(row, [0b0111_1111, 0b1000_0010]);
    }
}
