//! What shaders and framebuffers get from textures.
//!
//! Any of these may gather a texture's levels or replace its image, and then sets the dirty bits of everything that
//! could hold a view of the old one.

use std::ops::RangeInclusive;

use tachylite_spec::texture::TextureTarget;

use crate::texture::{Store, StoreView, StoredImage, Texture, Uses};
use crate::{Gl, Object, Result};

impl Gl<'_> {
    /// A run of consistent levels in one image.
    pub(super) fn gather_levels(
        &mut self,
        texture: &Object<Texture>,
        levels: RangeInclusive<u32>,
    ) -> Result<Option<StoreView>> {
        self.store_intermediates_of_texture(texture)?;
        let gathered = texture.borrow_mut().gather(self.stream, self.profile.api, levels);
        // A failure may come after some levels have moved.
        if !matches!(gathered, Ok(None | Some((_, false)))) {
            self.texture_storage_changed();
        }
        Ok(gathered?.map(|(view, _)| view))
    }

    /// Makes `store`, and any that the texture gets later, fit for `uses`.
    pub(crate) fn prepare_store(&mut self, texture: &Object<Texture>, store: &Store, uses: Uses) -> Result {
        texture.borrow_mut().add_uses(uses);
        if store.prepare_for(self.stream, uses)? {
            self.texture_storage_changed();
        }
        Ok(())
    }

    /// The texels of a level: one face of a cube map, or else all its slices. Nothing if it is missing or empty, or if
    /// all faces are wanted and they disagree.
    #[inline]
    pub fn level_image(
        &mut self,
        texture: &Object<Texture>,
        face: Option<u32>,
        level: u32,
    ) -> Result<Option<StoredImage>> {
        self.store_intermediates_of_texture(texture)?;
        let state = texture.borrow();
        if face.is_some() || state.target() != TextureTarget::CubeMap {
            return Ok(state.face_image(face.unwrap_or(0), level));
        }
        if state.whole_level(level).is_none() {
            return Ok(None);
        }
        drop(state);
        Ok(self.gather_levels(texture, level..=level)?.map(|view| view.image(0)))
    }

    /// A level to draw to: one layer, face or depth slice, or else all of them. Nothing if there is no such image.
    pub fn texture_attachment(
        &mut self,
        texture: &Object<Texture>,
        level: u32,
        slice: Option<u32>,
    ) -> Result<Option<StoredImage>> {
        let is_cube = texture.borrow().target() == TextureTarget::CubeMap;
        let (face, slice) = if is_cube { (slice, None) } else { (None, slice) };
        if face.is_some_and(|face| face >= 6) {
            return Ok(None);
        }
        let Some(image) = self.level_image(texture, face, level)? else { return Ok(None) };
        self.prepare_store(texture, image.store(), Uses::ATTACHMENT)?;
        Ok(match slice {
            Some(slice) => (slice < image.size()[2]).then(|| image.into_slices(slice, 1)),
            None => Some(image),
        })
    }
}
