//! Reading the glyphs of a core X font.

use x11rb::image::Image;
use x11rb::protocol::xproto::{
    Char2b, Charinfo, ConnectionExt as _, CreateGCAux, GcontextWrapper, PixmapWrapper, QueryFontReply,
};

use super::{Connection, Failure};
use x11rb::connection::Connection as _;

/// A glyph in the terms of `glBitmap`.
#[derive(Default)]
pub struct Glyph {
    pub size: [u16; 2],
    pub origin: [i16; 2],
    pub advance: i16,
    /// Rows from the bottom, each padded to a byte, with the leftmost pixel in the highest bit.
    pub bits: Vec<u8>,
}

impl Connection {
    /// The glyph of each character. One that the font lacks is empty.
    pub fn glyphs(&self, font: u32, characters: impl Iterator<Item = i32>) -> Result<Vec<Glyph>, Failure> {
        let description = self.live().ok_or("the display is closed")?.query_font(font)?.reply()?;
        let glyph = |character: i32| {
            let code = u16::try_from(character).ok();
            match code.and_then(|code| metrics(&description, code)).zip(code) {
                Some((metrics, code)) => self.glyph(font, code, metrics),
                None => Ok(Glyph::default()),
            }
        };
        characters.map(glyph).collect()
    }

    fn glyph(&self, font: u32, code: u16, metrics: Charinfo) -> Result<Glyph, Failure> {
        let Charinfo { left_side_bearing: left, right_side_bearing: right, ascent, descent, .. } = metrics;
        let size = [right.saturating_sub(left), ascent.saturating_add(descent)].map(|side| side.max(0) as u16);
        let origin = [left.saturating_neg(), descent];
        let mut glyph = Glyph { size, origin, advance: metrics.character_width, bits: Vec::new() };
        if size.contains(&0) {
            return Ok(glyph);
        }

        let (xcb, [width, height], [byte1, byte2]) = (&self.xcb, size, code.to_be_bytes());
        let pixmap = PixmapWrapper::create_pixmap(xcb, 1, xcb.setup().roots[0].root, width, height)?;
        let paper = GcontextWrapper::create_gc(xcb, pixmap.pixmap(), &CreateGCAux::new().foreground(0))?;
        let whole = x11rb::protocol::xproto::Rectangle { x: 0, y: 0, width, height };
        xcb.poly_fill_rectangle(pixmap.pixmap(), paper.gcontext(), &[whole])?;
        let ink = CreateGCAux::new().foreground(1).background(0).font(font);
        let ink = GcontextWrapper::create_gc(xcb, pixmap.pixmap(), &ink)?;
        xcb.image_text16(pixmap.pixmap(), ink.gcontext(), origin[0], ascent, &[Char2b { byte1, byte2 }])?;
        let (image, _) = Image::get(xcb, pixmap.pixmap(), 0, 0, width, height)?;

        for y in (0..height).rev() {
            for first in (0..width).step_by(8) {
                let lit = (first..width.min(first + 8)).filter(|&x| image.get_pixel(x, y) & 1 != 0);
                glyph.bits.push(lit.map(|x| 0x80 >> (x % 8)).sum());
            }
        }
        Ok(glyph)
    }
}

/// Finds a character as the core protocol's `QueryFont` describes.
fn metrics(font: &QueryFontReply, code: u16) -> Option<Charinfo> {
    let is_linear = font.max_byte1 == 0;
    let (row, column) = if is_linear { (0, code) } else { (code >> 8, code & 0xff) };
    let columns = font.min_char_or_byte2..=font.max_char_or_byte2;
    if !columns.contains(&column) || !(font.min_byte1.into()..=font.max_byte1.into()).contains(&row) {
        return None;
    }
    let index = usize::from(row - u16::from(font.min_byte1)) * columns.len() + usize::from(column - columns.start());
    if font.char_infos.is_empty() { Some(font.max_bounds) } else { font.char_infos.get(index).copied() }
}
