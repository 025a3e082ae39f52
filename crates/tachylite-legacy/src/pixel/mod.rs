//! Pixel rectangles and bitmaps: their transfer operations, drawing them, and the accumulation buffer.

mod accumulation;
mod bitmap;
mod image;
mod rectangle;
mod transfer;
mod window;

pub(crate) use self::accumulation::Accumulation;
pub use self::accumulation::AccumulationOperation;
pub use self::rectangle::CopiedBuffer;
pub use self::transfer::{MapValue, PixelMap};
pub(crate) use self::transfer::{PixelMaps, Transfer};
pub(crate) use self::window::{Painter, Route};
