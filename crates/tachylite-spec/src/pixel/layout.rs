//! Where each row of an image lies in client memory (sections 8.4.4.1 and 8.7).
//!
//! All arithmetic is done once, in 128 bits, so that whoever holds a [`ClientLayout`] can index without checks.

use std::ops::Range;

use super::{ClientFormat, PixelError, PixelStore, PixelType};
use crate::format::Format;

/// How many dimensions a command's image has, which decides the storage parameters that apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dimensions {
    One,
    Two,
    Three,
}

/// The bytes that a transfer touches, counted from the program's pointer. For compressed data a row is a row of blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClientLayout {
    /// The first byte of the first row.
    pub offset: usize,
    /// For `GL_BITMAP`, how many bits of each row's first byte are skipped.
    pub skip_bits: u8,
    /// The bytes of one row that belong to the image.
    pub row_bytes: usize,
    pub row_pitch: usize,
    pub image_pitch: usize,
    /// The rows in one image.
    pub rows: usize,
    pub images: usize,
    /// One past the last byte touched: the last row is not padded. 0 for an empty image.
    pub len: usize,
}

impl ClientLayout {
    /// The bytes of one row.
    #[inline]
    pub const fn row(&self, image: usize, row: usize) -> Range<usize> {
        let start = self.offset + image * self.image_pitch + row * self.row_pitch;
        start..start + self.row_bytes
    }

    /// The bytes of every row, image by image.
    pub fn all_rows(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let layout = *self;
        (0..layout.images).flat_map(move |image| (0..layout.rows).map(move |row| layout.row(image, row)))
    }

    /// Whether the rows follow each other with no gap, so that `offset..len` is exactly the image.
    pub const fn is_contiguous(&self) -> bool {
        (self.rows <= 1 || self.row_pitch == self.row_bytes)
            && (self.images <= 1 || self.image_pitch as u128 == self.rows as u128 * self.row_bytes as u128)
    }

    /// Checks that the image fits in a buffer of `available` bytes when the pointer is at `start`.
    pub fn check_fits(&self, start: u64, available: u64) -> Result<(), PixelError> {
        let needed = start.saturating_add(self.len as u64);
        if self.len == 0 || needed <= available {
            Ok(())
        } else {
            Err(PixelError::BufferTooSmall { needed, available })
        }
    }
}

/// A layout before it is known to fit in the address space.
struct Strides {
    skip_bytes: u128,
    skip_rows: u32,
    skip_images: u32,
    row_bytes: u128,
    row_pitch: u128,
    rows: u32,
    rows_per_image: u32,
}

impl Strides {
    #[inline]
    fn finish(self, size: [u32; 3]) -> Result<ClientLayout, PixelError> {
        if size.contains(&0) {
            return Ok(ClientLayout::default());
        }
        let image_pitch = self.row_pitch * u128::from(self.rows_per_image);
        let offset =
            self.skip_bytes + u128::from(self.skip_rows) * self.row_pitch + u128::from(self.skip_images) * image_pitch;
        let len = offset
            + u128::from(size[2] - 1) * image_pitch
            + u128::from(self.rows - 1) * self.row_pitch
            + self.row_bytes;
        if isize::try_from(len).is_err() {
            return Err(PixelError::TooLarge { size });
        }
        // A pitch can exceed `len` only where there is no second row or image to apply it to.
        let pitch = |bytes: u128| usize::try_from(bytes).unwrap_or(usize::MAX);
        Ok(ClientLayout {
            offset: offset as usize,
            skip_bits: 0,
            row_bytes: self.row_bytes as usize,
            row_pitch: pitch(self.row_pitch),
            image_pitch: pitch(image_pitch),
            rows: self.rows as usize,
            images: size[2] as usize,
            len: len as usize,
        })
    }
}

fn nonzero_or(length: u32, own: u32) -> u32 {
    if length == 0 { own } else { length }
}

impl PixelStore {
    /// The layout of an uncompressed image of this width, height and depth.
    #[inline]
    pub fn layout(
        &self,
        client: ClientFormat,
        size: [u32; 3],
        dimensions: Dimensions,
    ) -> Result<ClientLayout, PixelError> {
        let [width, height, _] = size;
        let bits = if client.ty() == PixelType::Bitmap { 1 } else { 8 * client.pixel_bytes() as u64 };
        let skipped = u64::from(self.skip_pixels) * bits;
        let unpadded = (u64::from(nonzero_or(self.row_length, width)) * bits).div_ceil(8);
        let padding = u64::from(self.alignment.max(1) - 1);
        let volume = dimensions == Dimensions::Three;
        let strides = Strides {
            skip_bytes: (skipped / 8).into(),
            skip_rows: self.skip_rows,
            skip_images: if volume { self.skip_images } else { 0 },
            row_bytes: (skipped % 8 + u64::from(width) * bits).div_ceil(8).into(),
            row_pitch: ((unpadded + padding) & !padding).into(),
            rows: height,
            rows_per_image: if volume { nonzero_or(self.image_height, height) } else { height },
        };
        Ok(ClientLayout { skip_bits: (skipped % 8) as u8, ..strides.finish(size)? })
    }

    /// The layout of a compressed image. Storage parameters apply along an axis only if the block size and the block's
    /// extent on that axis are set. Values that do not match the format give undefined results in GL, so the format's
    /// own are used.
    pub fn compressed_layout(
        &self,
        format: Format,
        size: [u32; 3],
        dimensions: Dimensions,
    ) -> Result<ClientLayout, PixelError> {
        let info = format.info();
        if info.compression.is_none() {
            return Err(PixelError::NotCompressed { format });
        }
        let applies = |block: u32, from: Dimensions, what: &'static str, skip: u32| {
            let applies = self.block_size != 0 && block != 0 && dimensions >= from;
            if applies && !skip.is_multiple_of(block) {
                return Err(PixelError::SkipSplitsBlock { what, skip, block });
            }
            Ok(applies)
        };
        let across = applies(self.block_width, Dimensions::One, "pixels", self.skip_pixels)?;
        let down = applies(self.block_height, Dimensions::Two, "rows", self.skip_rows)?;
        let deep = applies(self.block_depth, Dimensions::Three, "images", self.skip_images)?;

        let [width, height, _] = size;
        let [block_width, block_height] = info.block_size();
        let blocks = |rows: u32| rows.div_ceil(block_height);
        let bytes = |texels: u32| u128::from(texels.div_ceil(block_width)) * u128::from(info.block_bytes);
        let strides = Strides {
            skip_bytes: if across { bytes(self.skip_pixels) } else { 0 },
            skip_rows: if down { blocks(self.skip_rows) } else { 0 },
            skip_images: if deep { self.skip_images } else { 0 },
            row_bytes: bytes(width),
            row_pitch: bytes(if across { nonzero_or(self.row_length, width) } else { width }),
            rows: blocks(height),
            rows_per_image: blocks(if down { nonzero_or(self.image_height, height) } else { height }),
        };
        strides.finish(size)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn the_last_row_is_not_padded() {
        let store = PixelStore { row_length: 512, ..PixelStore::TIGHT };
        let layout = store.layout(ClientFormat::native(Format::R8), [36, 40, 1], Dimensions::Two);
        assert_eq!(layout.unwrap().len, 20_004);
    }

    #[test]
    fn bitmaps_skip_bits() {
        let store = PixelStore { skip_pixels: 14, row_length: 40, ..PixelStore::default() };
        let layout = store.layout(ClientFormat::BITMAP, [3, 2, 1], Dimensions::Two).unwrap();
        assert_eq!((layout.offset, layout.skip_bits, layout.row_bytes, layout.row_pitch, layout.len), (1, 6, 2, 8, 11));
    }

    #[test]
    fn compressed_data_ignores_storage_until_blocks_are_described() {
        let plain = PixelStore { row_length: 16, skip_pixels: 4, skip_rows: 4, ..PixelStore::default() };
        let described = PixelStore { block_width: 4, block_height: 4, block_size: 8, ..plain };
        let layout = |store: PixelStore| store.compressed_layout(Format::Dxt1Rgb, [8, 8, 1], Dimensions::Two);
        assert_eq!(layout(plain).map(|layout| (layout.offset, layout.len)), Ok((0, 32)));
        assert_eq!(layout(described).map(|layout| (layout.offset, layout.len)), Ok((40, 88)));
        assert!(layout(PixelStore { skip_rows: 3, ..described }).is_err());
    }

    fn length() -> impl Strategy<Value = u32> {
        prop_oneof![8 => 0..9_u32, 1 => any::<u32>()]
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn the_last_pixel_ends_where_the_specification_puts_it(
            format in proptest::sample::select(Format::ALL),
            [row_length, image_height, skip_pixels, skip_rows, skip_images] in [(); 5].map(|()| length()),
            size in [(); 3].map(|()| length()),
            alignment in (0..4_u32).prop_map(|power| 1 << power),
        ) {
            let store =
                PixelStore { row_length, image_height, skip_pixels, skip_rows, skip_images, alignment, ..PixelStore::TIGHT };
            let client = ClientFormat::native(format);
            let layout = store.layout(client, size, Dimensions::Three);

            let [width, height, depth] = size.map(i128::from);
            let pixel = client.pixel_bytes() as i128;
            let row = if row_length > 0 { row_length.into() } else { width } * pixel;
            let row = (row + i128::from(alignment) - 1) / i128::from(alignment) * i128::from(alignment);
            let image = if image_height > 0 { image_height.into() } else { height } * row;
            let end = (i128::from(skip_images) + depth - 1) * image
                + (i128::from(skip_rows) + height - 1) * row
                + (i128::from(skip_pixels) + width) * pixel;
            match layout {
                Ok(layout) if size.contains(&0) => prop_assert_eq!(layout.len, 0),
                Ok(layout) => {
                    prop_assert_eq!(layout.len as i128, end);
                    prop_assert_eq!(layout.row(layout.images - 1, layout.rows - 1).end, layout.len);
                }
                Err(_) => prop_assert!(end > isize::MAX as i128),
            }
        }
    }
}
