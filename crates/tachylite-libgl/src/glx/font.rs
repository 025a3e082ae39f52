//! `glXUseXFont` (section 3.3.11): a display list for each glyph of an X font.

use tachylite_entry::functions::{glBindBuffer, glBitmap, glEndList, glGetIntegerv, glNewList, glPixelStorei};
use tachylite_spec::gl;

use super::context::glXGetCurrentDisplay;
use super::display::with_state;
use super::error::Request as Op;
use super::{Error, Xid, call};

/// The layout of a glyph's bits.
const UNPACK_STATE: [(u32, i32); 5] = [
    (gl::UNPACK_ALIGNMENT, 1),
    (gl::UNPACK_LSB_FIRST, 0),
    (gl::UNPACK_ROW_LENGTH, 0),
    (gl::UNPACK_SKIP_PIXELS, 0),
    (gl::UNPACK_SKIP_ROWS, 0),
];

fn integer(name: u32) -> i32 {
    let mut value = 0;
    // SAFETY: each name used here has one value.
    unsafe { glGetIntegerv(name, &mut value) };
    value
}

#[unsafe(no_mangle)]
pub extern "C" fn glXUseXFont(font: Xid, first: i32, count: i32, first_list: i32) {
    let display = glXGetCurrentDisplay();
    call(display, Op::UseXFont, || {
        Error::ContextState.unless(integer(gl::LIST_INDEX) == 0)?;
        let connection = with_state(display, |state| Ok(state.connection.clone()))?;
        let glyphs =
            connection.glyphs(font as u32, first..first.saturating_add(count)).map_err(|_| Error::Font(font))?;
        let saved = UNPACK_STATE.map(|(name, _)| (name, integer(name)));
        let saved_buffer = integer(gl::PIXEL_UNPACK_BUFFER_BINDING) as u32;
        // SAFETY: under this unpack state, `glBitmap` reads exactly a glyph's bits.
        unsafe {
            glBindBuffer(gl::PIXEL_UNPACK_BUFFER, 0);
            UNPACK_STATE.iter().for_each(|&(name, value)| glPixelStorei(name, value));
            for (index, glyph) in glyphs.iter().enumerate() {
                let ([width, height], [x, y]) = (glyph.size.map(i32::from), glyph.origin.map(f32::from));
                glNewList((first_list as u32).wrapping_add(index as u32), gl::COMPILE);
                glBitmap(width, height, x, y, glyph.advance.into(), 0.0, glyph.bits.as_ptr());
                glEndList();
            }
            saved.iter().for_each(|&(name, value)| glPixelStorei(name, value));
            glBindBuffer(gl::PIXEL_UNPACK_BUFFER, saved_buffer);
        }
        Ok(())
    });
}
