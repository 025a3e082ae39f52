//! `glGenerateMipmap` (section 8.14.4), and the compatibility profile's automatic form of it.

use tachylite_spec::format::{Compression, InternalFormat};
use tachylite_spec::texture::TextureTarget;

use super::address::{TextureRef, is_texture_where};
use super::area::LevelArea;
use crate::texture::Texture;
use crate::{Gl, Object, Result, error, require};

impl Gl<'_> {
    /// `glGenerateMipmap`.
    pub fn generate_mipmap(&mut self, reference: TextureRef) -> Result {
        let object = self.address(reference, |target| is_texture_where(target, TextureTarget::has_mipmaps))?.texture;
        let texture = object.borrow();
        let base = *texture.level_range().start();
        if texture.target().is_cube() {
            require!(texture.whole_level(base).is_some(), InvalidOperation, "the cube map is not cube complete");
        }
        let level = texture
            .level(0, base)
            .ok_or_else(|| error!(InvalidOperation, "base level {base} has not been specified"))?;
        require!(
            self.can_generate_mipmaps(level.internal),
            InvalidOperation,
            "{} cannot be filtered into mipmaps",
            level.internal
        );
        drop(texture);
        self.derive_levels(&object)
    }

    /// Desktop drivers all filter any format that has no integers, although the specification promises fewer.
    /// Khronos's own tests rely on that for depth.
    pub(super) fn can_generate_mipmaps(&self, internal: InternalFormat) -> bool {
        let (api, info) = (self.profile.api, internal.default_format().info());
        let is_listed = info.is_color_renderable(api) || !matches!(internal, InternalFormat::Sized(_));
        let is_astc = info.compression.is_some_and(Compression::is_astc);
        let is_lenient = api.is_desktop() && (!self.profile.is_strict || info.base.has_depth()) && !is_astc;
        !info.base.has_stencil() && info.is_filterable(api) && (is_lenient || is_listed)
    }

    /// To be called after writing texels, for `GL_GENERATE_MIPMAP`.
    #[inline]
    pub fn texels_changed(&mut self, changed: &LevelArea) -> Result {
        let is_automatic = changed.regenerates && self.can_generate_mipmaps(changed.level.internal);
        if is_automatic { self.derive_levels(&changed.addressed.texture) } else { Ok(()) }
    }

    /// Replaces the levels after the base. A cube map waits until its base level has all six faces.
    fn derive_levels(&mut self, object: &Object<Texture>) -> Result {
        let mut texture = object.borrow_mut();
        let (target, (base, last)) = (texture.target(), texture.level_range().into_inner());
        let Some(first) = texture.whole_level(base).filter(|_| base < last) else { return Ok(()) };
        if !texture.is_immutable() {
            self.texture_storage_changed();
            for (number, face) in
                (base + 1..=last).flat_map(|number| (0..target.faces()).map(move |face| (number, face)))
            {
                let level = first.minified(target, number - base);
                texture.define_level(self.stream, self.profile.api, face, number, level)?;
            }
        }
        // Texels that are sampled without sRGB decoding are filtered without it too (EXT_texture_sRGB_decode).
        let undecoded = first.format.info().linear_twin().filter(|_| !texture.sampler().decodes_srgb);
        drop(texture);
        let Some(mut view) = self.gather_levels(object, base..=last)? else { return Ok(()) };
        view.format = undecoded.unwrap_or(view.format);
        let derived: Vec<_> = (1..view.levels).map(|level| view.image(level)).collect();
        view.image(0).generate_mipmaps(self.stream, &derived)
    }
}
