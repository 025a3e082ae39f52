//! The state that `glPixelStore` sets (tables 8.1 and 18.1).

use super::{ClientLayout, PixelError};
use crate::{Api, gl_enum};

/// Which of a context's two [`PixelStore`]s a parameter belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From GL to the program.
    Pack,
    /// From the program to GL.
    Unpack,
}

/// One field of a [`PixelStore`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoreField {
    SwapBytes,
    LsbFirst,
    RowLength,
    ImageHeight,
    SkipPixels,
    SkipRows,
    SkipImages,
    Alignment,
    BlockWidth,
    BlockHeight,
    BlockDepth,
    BlockSize,
    InvertsRows,
}

macro_rules! store_parameters {
    ($($field:ident: $pack:ident = $pack_name:ident, $unpack:ident = $unpack_name:ident;)*) => {
        gl_enum! {
            /// The `pname` of `glPixelStore`, which `glGet` takes too.
            pub enum StoreParameter("a pixel storage parameter") {
                $($pack = $pack_name, $unpack = $unpack_name,)*
                PackInvert = PACK_INVERT_MESA,
                PackReverseRowOrder = PACK_REVERSE_ROW_ORDER_ANGLE,
            }
        }

        impl StoreParameter {
            pub const fn direction(self) -> Direction {
                match self {
                    $(Self::$pack => Direction::Pack, Self::$unpack => Direction::Unpack,)*
                    Self::PackInvert | Self::PackReverseRowOrder => Direction::Pack,
                }
            }

            pub const fn field(self) -> StoreField {
                match self {
                    $(Self::$pack | Self::$unpack => StoreField::$field,)*
                    Self::PackInvert | Self::PackReverseRowOrder => StoreField::InvertsRows,
                }
            }
        }
    };
}

store_parameters! {
    SwapBytes: PackSwapBytes = PACK_SWAP_BYTES, UnpackSwapBytes = UNPACK_SWAP_BYTES;
    LsbFirst: PackLsbFirst = PACK_LSB_FIRST, UnpackLsbFirst = UNPACK_LSB_FIRST;
    RowLength: PackRowLength = PACK_ROW_LENGTH, UnpackRowLength = UNPACK_ROW_LENGTH;
    ImageHeight: PackImageHeight = PACK_IMAGE_HEIGHT, UnpackImageHeight = UNPACK_IMAGE_HEIGHT;
    SkipPixels: PackSkipPixels = PACK_SKIP_PIXELS, UnpackSkipPixels = UNPACK_SKIP_PIXELS;
    SkipRows: PackSkipRows = PACK_SKIP_ROWS, UnpackSkipRows = UNPACK_SKIP_ROWS;
    SkipImages: PackSkipImages = PACK_SKIP_IMAGES, UnpackSkipImages = UNPACK_SKIP_IMAGES;
    Alignment: PackAlignment = PACK_ALIGNMENT, UnpackAlignment = UNPACK_ALIGNMENT;
    BlockWidth: PackBlockWidth = PACK_COMPRESSED_BLOCK_WIDTH, UnpackBlockWidth = UNPACK_COMPRESSED_BLOCK_WIDTH;
    BlockHeight: PackBlockHeight = PACK_COMPRESSED_BLOCK_HEIGHT, UnpackBlockHeight = UNPACK_COMPRESSED_BLOCK_HEIGHT;
    BlockDepth: PackBlockDepth = PACK_COMPRESSED_BLOCK_DEPTH, UnpackBlockDepth = UNPACK_COMPRESSED_BLOCK_DEPTH;
    BlockSize: PackBlockSize = PACK_COMPRESSED_BLOCK_SIZE, UnpackBlockSize = UNPACK_COMPRESSED_BLOCK_SIZE;
}

impl StoreParameter {
    /// Decodes a `pname`, if `api` has it.
    pub fn decode(value: u32, api: Api) -> Result<Self, PixelError> {
        Self::from_gl(value).filter(|parameter| parameter.exists_in(api)).ok_or(PixelError::UnknownParameter { value })
    }

    pub fn exists_in(self, api: Api) -> bool {
        match self.field() {
            StoreField::InvertsRows => api.is_es() == (self == Self::PackReverseRowOrder),
            _ if api != Api::Es => true,
            StoreField::RowLength | StoreField::SkipPixels | StoreField::SkipRows | StoreField::Alignment => true,
            StoreField::ImageHeight | StoreField::SkipImages => self.direction() == Direction::Unpack,
            _ => false,
        }
    }

    /// Whether the parameter is a boolean, so that `glPixelStoref` tests for zero instead of rounding.
    pub const fn is_boolean(self) -> bool {
        matches!(self.field(), StoreField::SwapBytes | StoreField::LsbFirst | StoreField::InvertsRows)
    }
}

/// How pixels are laid out in client memory, for one [`Direction`]. A length of 0 means the image's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelStore {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    pub row_length: u32,
    pub image_height: u32,
    pub skip_pixels: u32,
    pub skip_rows: u32,
    pub skip_images: u32,
    /// 1, 2, 4 or 8.
    pub alignment: u32,
    pub block_width: u32,
    pub block_height: u32,
    pub block_depth: u32,
    pub block_size: u32,
    /// Whether each image is packed from its top row down.
    pub inverts_rows: bool,
}

impl Default for PixelStore {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

impl PixelStore {
    /// Rows and images that follow each other without a gap.
    pub const TIGHT: Self = Self {
        swap_bytes: false,
        lsb_first: false,
        row_length: 0,
        image_height: 0,
        skip_pixels: 0,
        skip_rows: 0,
        skip_images: 0,
        alignment: 1,
        block_width: 0,
        block_height: 0,
        block_depth: 0,
        block_size: 0,
        inverts_rows: false,
    };

    /// Turns each image in `bytes` over, if rows are to be inverted.
    pub fn order_rows(&self, layout: &ClientLayout, bytes: &mut [u8]) {
        for image in (0..layout.images).filter(|_| self.inverts_rows) {
            let start = |row: usize| layout.offset + image * layout.image_pitch + row * layout.row_pitch;
            for row in 0..layout.rows / 2 {
                let (low, high) = (start(row), start(layout.rows - 1 - row));
                (0..layout.row_bytes).for_each(|byte| bytes.swap(low + byte, high + byte));
            }
        }
    }

    /// Sets the field that `parameter` names; the caller has picked the store by its direction.
    pub fn set(&mut self, parameter: StoreParameter, value: i32) -> Result<(), PixelError> {
        let count = u32::try_from(value).map_err(|_| PixelError::NegativeParameter { parameter, value });
        match parameter.field() {
            StoreField::SwapBytes => self.swap_bytes = value != 0,
            StoreField::LsbFirst => self.lsb_first = value != 0,
            StoreField::RowLength => self.row_length = count?,
            StoreField::ImageHeight => self.image_height = count?,
            StoreField::SkipPixels => self.skip_pixels = count?,
            StoreField::SkipRows => self.skip_rows = count?,
            StoreField::SkipImages => self.skip_images = count?,
            StoreField::Alignment if matches!(value, 1 | 2 | 4 | 8) => self.alignment = count?,
            StoreField::Alignment => return Err(PixelError::Alignment { value }),
            StoreField::BlockWidth => self.block_width = count?,
            StoreField::BlockHeight => self.block_height = count?,
            StoreField::BlockDepth => self.block_depth = count?,
            StoreField::BlockSize => self.block_size = count?,
            StoreField::InvertsRows => self.inverts_rows = value != 0,
        }
        Ok(())
    }

    /// The value of the field that `parameter` names.
    pub fn get(&self, parameter: StoreParameter) -> i32 {
        let value = match parameter.field() {
            StoreField::SwapBytes => self.swap_bytes.into(),
            StoreField::LsbFirst => self.lsb_first.into(),
            StoreField::RowLength => self.row_length,
            StoreField::ImageHeight => self.image_height,
            StoreField::SkipPixels => self.skip_pixels,
            StoreField::SkipRows => self.skip_rows,
            StoreField::SkipImages => self.skip_images,
            StoreField::Alignment => self.alignment,
            StoreField::BlockWidth => self.block_width,
            StoreField::BlockHeight => self.block_height,
            StoreField::BlockDepth => self.block_depth,
            StoreField::BlockSize => self.block_size,
            StoreField::InvertsRows => self.inverts_rows.into(),
        };
        i32::try_from(value).unwrap_or(i32::MAX)
    }
}
