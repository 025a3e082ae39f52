//! A surface's accumulation buffer, which only the host works on.

use super::Surface;
use crate::framebuffer::Rectangle;
use crate::{Result, host};

/// Empty until it is first used, and again after the surface changes size.
#[derive(Default)]
pub(super) struct AccumulationBuffer {
    size: [u32; 2],
    pixels: Vec<[f32; 4]>,
}

impl Surface {
    /// Visits the accumulation buffer's pixels in `area`, row by row from the bottom.
    pub fn accumulate(&self, area: Rectangle, visit: impl FnMut(&mut [f32; 4])) -> Result {
        let (size, mut buffer) = (self.size(), self.accumulation.lock());
        if buffer.size != size {
            *buffer = AccumulationBuffer { size, pixels: host::zeroed(size[0] as usize * size[1] as usize)? };
        }
        let ([x, y], [width, height]) = (area.origin().map(|at| at as usize), area.size().map(|side| side as usize));
        let rows = buffer.pixels.chunks_mut(size[0].max(1) as usize).skip(y).take(height);
        rows.flat_map(|row| row.iter_mut().skip(x).take(width)).for_each(visit);
        Ok(())
    }
}
