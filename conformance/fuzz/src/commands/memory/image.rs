//! Where an image lies in client memory (GL 4.6 sections 8.4.4.1 and 8.7), worked out apart from the library.

use std::ops::Range;

use tachylite_spec::gl;

use crate::commands::function::integer;

/// The storage modes of one direction, and whether it has a pixel buffer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Store {
    /// Row length, image height, skipped pixels, rows and images, alignment, and a block's width, height, depth and size.
    modes: [i128; 10],
    pub has_buffer: bool,
}

macro_rules! store_names {
    ($($list:ident: $($name:ident)*;)*) => {$(
        pub const $list: [u32; 12] = [$(gl::$name),*];
    )*};
}

store_names! {
    PACK_MODES: PACK_ROW_LENGTH PACK_IMAGE_HEIGHT PACK_SKIP_PIXELS PACK_SKIP_ROWS PACK_SKIP_IMAGES PACK_ALIGNMENT
        PACK_COMPRESSED_BLOCK_WIDTH PACK_COMPRESSED_BLOCK_HEIGHT PACK_COMPRESSED_BLOCK_DEPTH PACK_COMPRESSED_BLOCK_SIZE
        PACK_SWAP_BYTES PACK_LSB_FIRST;
    UNPACK_MODES: UNPACK_ROW_LENGTH UNPACK_IMAGE_HEIGHT UNPACK_SKIP_PIXELS UNPACK_SKIP_ROWS UNPACK_SKIP_IMAGES
        UNPACK_ALIGNMENT UNPACK_COMPRESSED_BLOCK_WIDTH UNPACK_COMPRESSED_BLOCK_HEIGHT UNPACK_COMPRESSED_BLOCK_DEPTH
        UNPACK_COMPRESSED_BLOCK_SIZE UNPACK_SWAP_BYTES UNPACK_LSB_FIRST;
}

/// The rows of an image. For a compressed one, they are rows of blocks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    start: i128,
    row_bytes: i128,
    /// The count and the pitch of rows, and of images.
    steps: [(i128, i128); 2],
}

impl Layout {
    pub fn len(&self) -> i128 {
        if self.row_bytes == 0 || self.steps.iter().any(|step| step.0 == 0) {
            return 0;
        }
        self.start + self.row_bytes + self.steps.iter().map(|(count, pitch)| (count - 1) * pitch).sum::<i128>()
    }

    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        let [(rows, row_pitch), (images, image_pitch)] = if self.len() == 0 { Default::default() } else { self.steps };
        let starts = (0..images).flat_map(move |image| (0..rows).map(move |row| image * image_pitch + row * row_pitch));
        starts.map(|start| (self.start + start) as usize..(self.start + start + self.row_bytes) as usize)
    }
}

/// The size of a pixel, or 0 if the format or the type is none.
pub fn pixel_bits(format: u32, ty: u32) -> i128 {
    use gl::*;
    let components = match format {
        RED | GREEN | BLUE | ALPHA | LUMINANCE | COLOR_INDEX | STENCIL_INDEX | DEPTH_COMPONENT => 1,
        RED_INTEGER | GREEN_INTEGER | BLUE_INTEGER | ALPHA_INTEGER | LUMINANCE_INTEGER_EXT => 1,
        RG | RG_INTEGER | LUMINANCE_ALPHA | LUMINANCE_ALPHA_INTEGER_EXT | DEPTH_STENCIL => 2,
        RGB | BGR | RGB_INTEGER | BGR_INTEGER | SRGB => 3,
        RGBA | BGRA | RGBA_INTEGER | BGRA_INTEGER | ABGR_EXT | SRGB_ALPHA => 4,
        _ => return 0,
    };
    match ty {
        BITMAP => 1,
        BYTE | UNSIGNED_BYTE => 8 * components,
        SHORT | UNSIGNED_SHORT | HALF_FLOAT | HALF_FLOAT_OES => 16 * components,
        INT | UNSIGNED_INT | FLOAT => 32 * components,
        UNSIGNED_BYTE_3_3_2 | UNSIGNED_BYTE_2_3_3_REV => 8,
        UNSIGNED_SHORT_5_6_5 | UNSIGNED_SHORT_5_6_5_REV | UNSIGNED_SHORT_4_4_4_4 | UNSIGNED_SHORT_4_4_4_4_REV => 16,
        UNSIGNED_SHORT_5_5_5_1 | UNSIGNED_SHORT_1_5_5_5_REV => 16,
        UNSIGNED_INT_8_8_8_8 | UNSIGNED_INT_8_8_8_8_REV | UNSIGNED_INT_10_10_10_2 | UNSIGNED_INT_2_10_10_10_REV => 32,
        UNSIGNED_INT_24_8 | UNSIGNED_INT_10F_11F_11F_REV | UNSIGNED_INT_5_9_9_9_REV => 32,
        FLOAT_32_UNSIGNED_INT_24_8_REV => 64,
        _ => 0,
    }
}

#[derive(Clone, Copy)]
pub struct Block {
    /// The width and height in texels.
    pub size: [i64; 2],
    /// 0 if the format has no blocks.
    pub bytes: i128,
}

impl Block {
    pub fn of(format: u32) -> Self {
        match tachylite_spec::Format::from_gl(format)
            .filter(|format| format.is_compressed())
            .map(|format| format.info())
        {
            Some(info) => Self { size: info.block_size().map(i64::from), bytes: info.block_bytes.into() },
            None => Self { size: [4; 2], bytes: 0 },
        }
    }
}

fn units(count: i128, unit: i128) -> i128 {
    (count + unit - 1) / unit
}

fn given_or(given: i128, own: i128) -> i128 {
    if given > 0 { given } else { own }
}

impl Store {
    /// Asks the context. Between `glBegin` and `glEnd` it does not answer, but then nothing can have changed.
    pub fn refresh(&mut self, names: [u32; 12], binding: u32) {
        for (mode, name) in self.modes.iter_mut().zip(names) {
            *mode = integer(name).map_or(*mode, i128::from);
        }
        self.has_buffer = integer(binding).map_or(self.has_buffer, |name| name != 0);
    }

    pub fn pixels(&self, bits: i128, size: [i64; 3], dimensions: usize) -> Layout {
        let [width, height, depth] = size.map(|side| i128::from(side.max(0)));
        let [row_length, image_height, skip_pixels, skip_rows, skip_images, alignment, ..] = self.modes;
        let row_pitch = units(given_or(row_length, width) * bits, 8 * alignment) * alignment;
        let (image_height, skip_images) = if dimensions == 3 { (image_height, skip_images) } else { (0, 0) };
        let image_pitch = row_pitch * given_or(image_height, height);
        Layout {
            start: skip_pixels * bits / 8 + skip_rows * row_pitch + skip_images * image_pitch,
            row_bytes: if width == 0 { 0 } else { units(skip_pixels * bits % 8 + width * bits, 8) },
            steps: [(height, row_pitch), (depth, image_pitch)],
        }
    }

    /// The modes apply on the axes whose block extent is set, if the block size is.
    pub fn blocks(&self, block: Block, size: [i64; 3], dimensions: usize) -> Layout {
        let ([across, down], bytes) = (block.size.map(i128::from), block.bytes);
        let [width, height, depth] = size.map(|side| i128::from(side.max(0)));
        let on = |axis: usize, mode: usize| {
            if self.modes[9] != 0 && self.modes[6 + axis] != 0 && axis < dimensions { self.modes[mode] } else { 0 }
        };
        let row_pitch = units(given_or(on(0, 0), width), across) * bytes;
        let image_pitch = units(given_or(on(1, 1), height), down) * row_pitch;
        Layout {
            start: units(on(0, 2), across) * bytes + units(on(1, 3), down) * row_pitch + on(2, 4) * image_pitch,
            row_bytes: units(width, across) * bytes,
            steps: [(units(height, down), row_pitch), (depth, image_pitch)],
        }
    }
}
