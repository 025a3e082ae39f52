//! `glBitmap` (section 14.8), drawn as a quad for each run of set bits, and the polygon stipple, which is given as one.

use glam::Vec2;
use tachylite_gl::Result;
use tachylite_gl::client::{Sink, Source};
use tachylite_gl::framebuffer::Rectangle;
use tachylite_pixels::bitmap;
use tachylite_spec::gl;
use tachylite_spec::pixel::{Dimensions, PixelFormat, PixelType};

use super::image::client_format;
use super::window::Route;
use crate::Legacy;
use crate::state::Changed;

/// Keeps a raster position that was meant to be whole, but was transformed to just below that, on its pixel.
const SLACK: f32 = 1e-4;

const STIPPLE_SIZE: [u32; 3] = [32, 32, 1];

impl Legacy<'_> {
    pub fn draw_bitmap(
        &mut self,
        [width, height]: [u32; 2],
        origin: [f32; 2],
        advance: [f32; 2],
        data: &dyn Source,
    ) -> Result {
        let mut quads = self.start_painting()?;
        let position = self.state.raster_position;
        if !position.is_valid {
            return Ok(());
        }
        let bits = self.unpack_bits([width, height, 1], Dimensions::Two, &self.gl.unpack_from(data))?;
        self.report_raster_position(gl::BITMAP_TOKEN);
        if let Some(bits) = bits.filter(|_| self.is_rendering()) {
            let corner = (position.window.truncate().truncate() - Vec2::from(origin) + SLACK).floor();
            for (row, bits) in (0..).zip(bits.chunks(width as usize)) {
                let (mut x, y) = (corner.x as i32, (corner.y as i32).saturating_add(row));
                for run in bits.chunk_by(|bit, next| bit == next) {
                    if run[0] != 0 {
                        quads.add(Rectangle::new([x, y], [run.len() as u32, 1]), position.window.z);
                    }
                    x = x.saturating_add(run.len() as i32);
                }
            }
            self.paint(&mut quads, Route::Pipeline(None))?;
        }
        self.state.raster_position.advance(advance.into());
        Ok(())
    }

    pub fn set_polygon_stipple(&mut self, data: &dyn Source) -> Result {
        if let Some(bits) = self.unpack_bits(STIPPLE_SIZE, Dimensions::Two, &self.gl.unpack_from(data))? {
            let rows = bits.chunks(32).map(|row| row.iter().fold(0, |word, &bit| word << 1 | u32::from(bit)));
            self.state.stipples.polygon_pattern.iter_mut().zip(rows).for_each(|(place, row)| *place = row);
            self.state.changed |= Changed::VARIANT;
        }
        Ok(())
    }

    pub fn read_polygon_stipple(&mut self, data: &mut dyn Sink) -> Result {
        let (format, mut pack) = (client_format(PixelFormat::ColorIndex, PixelType::Bitmap)?, self.gl.pack_into(data));
        let (layout, lsb_first) = (pack.store.layout(format, STIPPLE_SIZE, Dimensions::Two)?, pack.store.lsb_first);
        let Some(output) = pack.output(&layout, Some(format))? else { return Ok(()) };
        output.on_host(self.gl.stream(), layout.len, |_, bytes| {
            for (row, word) in layout.all_rows().zip(self.state.stipples.polygon_pattern) {
                let bits: [u8; 32] = std::array::from_fn(|column| (word >> (31 - column)) as u8);
                bitmap::pack_row(&bits, layout.skip_bits, lsb_first, &mut bytes[row]);
            }
            Ok(())
        })
    }
}
