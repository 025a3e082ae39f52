//! Buffer textures (section 8.9).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{EnumName, Format};

use super::address::TextureRef;
use crate::buffer::IndexedBinding;
use crate::texture::BufferTexels;
use crate::{Dirty, Gl, Name, Result, error, require};

impl Gl<'_> {
    /// `glTexBuffer` and `glTexBufferRange`. With no range, the texture follows the whole buffer as that grows and
    /// shrinks.
    pub fn tex_buffer(
        &mut self,
        reference: TextureRef,
        format: u32,
        buffer: Name,
        range: Option<(isize, isize)>,
    ) -> Result {
        let texture = self.address(reference, |target| target == TextureTarget::Buffer.into())?.texture;
        require!(texture.borrow().handles.is_empty(), InvalidOperation, "a texture that has handles cannot change");
        let format = Format::from_gl(format)
            .filter(|format| format.info().is_buffer_format(self.profile.api))
            .ok_or_else(|| error!(InvalidEnum, "{} is not a format of buffer textures", EnumName(format)))?;
        let buffer = self.objects.buffers.get_or_none(buffer)?;
        let binding = match range {
            Some((offset, size)) => IndexedBinding::range(buffer, offset, size)?,
            None => IndexedBinding::whole(buffer),
        };
        if let Some(buffer) = &binding.buffer {
            let (offset, available, alignment) =
                (binding.offset, buffer.borrow().size(), self.texture_buffer_alignment());
            let end = offset + binding.size.unwrap_or(0);
            require!(end <= available, InvalidValue, "the range ends at byte {end}, but the buffer has {available}");
            require!(
                offset.is_multiple_of(alignment),
                InvalidValue,
                "offset {offset} is not a multiple of {alignment}"
            );
            buffer.borrow_mut().note_use(Dirty::TEXTURES | Dirty::IMAGES);
        }
        texture.borrow_mut().set_buffer_texels(BufferTexels { format, binding });
        self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES;
        Ok(())
    }

    pub(super) fn texture_buffer_alignment(&self) -> usize {
        self.capabilities().limits.min_texel_buffer_offset_alignment.max(1) as usize
    }
}
