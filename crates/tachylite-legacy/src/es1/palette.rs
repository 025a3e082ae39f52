//! Paletted textures (ES 1.1 section 3.7.4), which are expanded as they are loaded.

use tachylite_gl::client::{Null, Source};
use tachylite_gl::commands::{LevelRequest, TextureRef, Unpack};
use tachylite_gl::{Result, require};
use tachylite_spec::pixel::{ClientFormat, Dimensions, PixelStore};
use tachylite_spec::{Api, gl, gl_enum};

use crate::{Legacy, zeroed};

gl_enum! {
    pub enum PaletteFormat("a paletted format") {
        FourBitRgb8 = PALETTE4_RGB8_OES,
        FourBitRgba8 = PALETTE4_RGBA8_OES,
        FourBitRgb565 = PALETTE4_R5_G6_B5_OES,
        FourBitRgba4 = PALETTE4_RGBA4_OES,
        FourBitRgb5A1 = PALETTE4_RGB5_A1_OES,
        EightBitRgb8 = PALETTE8_RGB8_OES,
        EightBitRgba8 = PALETTE8_RGBA8_OES,
        EightBitRgb565 = PALETTE8_R5_G6_B5_OES,
        EightBitRgba4 = PALETTE8_RGBA4_OES,
        EightBitRgb5A1 = PALETTE8_RGB5_A1_OES,
    }
}

impl PaletteFormat {
    const ENTRIES: [(u32, u32); 5] = [
        (gl::RGB, gl::UNSIGNED_BYTE),
        (gl::RGBA, gl::UNSIGNED_BYTE),
        (gl::RGB, gl::UNSIGNED_SHORT_5_6_5),
        (gl::RGBA, gl::UNSIGNED_SHORT_4_4_4_4),
        (gl::RGBA, gl::UNSIGNED_SHORT_5_5_5_1),
    ];

    fn index_bits(self) -> usize {
        if (self as usize) < Self::ENTRIES.len() { 4 } else { 8 }
    }

    fn entry(self) -> Result<ClientFormat> {
        let (format, ty) = Self::ENTRIES[self as usize % Self::ENTRIES.len()];
        Ok(ClientFormat::from_gl(format, ty, Api::Es)?)
    }
}

impl Legacy<'_> {
    /// `glCompressedTexImage2D`. The data has a palette, and then the indices of `1 - level` levels.
    pub fn load_paletted_texture(
        &mut self,
        texture: TextureRef,
        (format, level, border): (PaletteFormat, i32, u32),
        size: [u32; 2],
        (len, data): (usize, &dyn Source),
    ) -> Result {
        let (entry, bits, last) = (format.entry()?, format.index_bits(), level.unsigned_abs());
        let exists = level <= 0 && last <= size[0].max(size[1]).max(1).ilog2();
        require!(exists, InvalidValue, "the level is {level}, not the negated number of the image's last level");
        require!(border == 0, InvalidValue, "a paletted texture has no border");
        let level_size = |number: u32| size.map(|side| (side >> number).max(side.min(1)));
        let index_bytes =
            |[width, height]: [u32; 2]| (u128::from(width) * u128::from(height) * bits as u128).div_ceil(8);
        let palette_bytes = entry.pixel_bytes() << bits;
        let needed = palette_bytes as u128 + (0..=last).map(level_size).map(index_bytes).sum::<u128>();
        require!(len as u128 == needed, InvalidValue, "the image has {needed} bytes, not {len}");

        let mut parts = (!data.is_null()).then(|| data.bytes(len)).transpose()?.map(|all| all.split_at(palette_bytes));
        for number in 0..=last {
            let [width, height] = level_size(number);
            let (internal_format, extent) = (entry.format().to_gl(), [width, height, 1].into());
            let request = LevelRequest { dimensions: Dimensions::Two, number, internal_format, extent, border };
            let Some((palette, indices)) = &mut parts else {
                self.gl.tex_image(texture, request, entry, &Unpack::memory(&Null, PixelStore::TIGHT))?;
                continue;
            };
            let mut texels: Vec<u8> = zeroed([width, height, 1], entry.pixel_bytes())?;
            for (at, texel) in texels.chunks_exact_mut(entry.pixel_bytes()).enumerate() {
                // The first of two indices in a byte is the high one.
                let index = if bits == 8 { indices[at] } else { indices[at / 2] >> (4 - at % 2 * 4) & 0xf };
                texel.copy_from_slice(&palette[usize::from(index) * texel.len()..][..texel.len()]);
            }
            self.gl.tex_image(texture, request, entry, &Unpack::memory(&texels.as_slice(), PixelStore::TIGHT))?;
            *indices = &indices[index_bytes([width, height]) as usize..];
        }
        Ok(())
    }
}
