//! Invalidating (section 8.20) and clearing (section 8.21) texels.

use tachylite_pixels::TexelLayout;
use tachylite_spec::ErrorCode;
use tachylite_spec::pixel::ClientFormat;
use tachylite_spec::texture::TextureTarget;

use super::address::TextureRef;
use super::area::bounds;
use crate::client::Source;
use crate::texture::Area;
use crate::{Gl, Name, Result, require};

/// Enough for a pixel of any format.
const ZERO_PIXEL: [u8; 16] = [0; 16];

impl Gl<'_> {
    /// `glClearTexImage` and `glClearTexSubImage`. With no area, it clears the whole level. Null data stands for zeros.
    pub fn clear_tex_image(
        &mut self,
        reference: TextureRef,
        number: u32,
        area: Option<Area>,
        client: ClientFormat,
        data: &dyn Source,
    ) -> Result {
        let addressed = self.address(reference, |target| target != TextureTarget::Buffer.into())?;
        self.check_level_number(addressed.target.texture_target(), number)?;
        let to = self.level_area(addressed, number, area).map_err(|error| match error.code() {
            ErrorCode::InvalidValue => error.with_code(ErrorCode::InvalidOperation),
            _ => error,
        })?;
        let format = to.level.format;
        require!(!format.is_compressed(), InvalidOperation, "{format} is compressed, and cannot be cleared");
        client.check_clear(format)?;
        let pixel =
            if data.is_null() { &ZERO_PIXEL[..client.pixel_bytes()] } else { data.bytes(client.pixel_bytes())? };
        to.image.map_or(Ok(()), |image| image.fill(self.stream, to.area, TexelLayout::client(client, false), pixel))
    }

    /// `glInvalidateTexImage` and `glInvalidateTexSubImage`. Undefined texels may keep their values, so only whole
    /// layers are worth telling the back end about.
    pub fn invalidate_tex_image(&mut self, name: Name, number: u32, area: Option<Area>) -> Result {
        let texture = self.objects.textures.get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        let texture = texture.borrow();
        self.check_level_number(texture.target(), number)?;
        let bounds = texture.level(0, number).map(|level| bounds(texture.target().into(), &level));
        if let Some((area, bounds)) = area.zip(bounds) {
            require!(
                bounds.contains(area),
                InvalidValue,
                "the region {area} is not inside the level, which is {bounds}"
            );
        }
        if area.is_none() || area == bounds {
            for image in (0..texture.target().faces()).filter_map(|face| texture.face_image(face, number)) {
                self.stream.invalidate_image(&image.image(), image.region(image.whole()).subresources())?;
            }
        }
        Ok(())
    }
}
