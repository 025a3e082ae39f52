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
pub(crate) use self::window::Painter;

use tachylite_gl::texture::Output;
use tachylite_gl::{Gl, Result};

/// Lends the first `len` bytes of an output to the host.
fn write_on_host(gl: &mut Gl, output: Output, len: usize, work: impl FnOnce(&mut [u8]) -> Result) -> Result {
    match output {
        Output::Host(bytes) => work(bytes),
        Output::Buffer(buffer, offset) => {
            let mut bytes = vec![0; len];
            gl.stream.read_buffer(buffer, offset, &mut bytes)?;
            work(&mut bytes)?;
            Ok(gl.stream.write_buffer(buffer, offset, &bytes)?)
        }
    }
}
