//! Creating, binding and deleting textures (section 8.1).

use tachylite_spec::gl;
use tachylite_spec::texture::TextureTarget;

use crate::profile::{Extension, Since};
use crate::texture::{Texture, TextureUnit};
use crate::{Dirty, Error, Gl, Name, Object, Result, check_index, require};

impl Gl<'_> {
    pub fn has_texture_target(&self, target: TextureTarget) -> bool {
        let profile = self.profile;
        match target {
            TextureTarget::D2 | TextureTarget::CubeMap | TextureTarget::D3 => true,
            TextureTarget::D2Array => profile.since(Since::ES_3_0),
            TextureTarget::CubeMapArray => {
                profile.since(Since::ES_3_1) && profile.has(Extension::ARB_texture_cube_map_array)
            }
            TextureTarget::D2Multisample | TextureTarget::D2MultisampleArray | TextureTarget::Buffer => {
                profile.since(Since::ES_3_1)
            }
            TextureTarget::External => profile.lists(Extension::OES_EGL_image_external),
            _ => profile.api.is_desktop(),
        }
    }

    pub(super) fn check_texture_target(&self, target: TextureTarget) -> Result {
        require!(self.has_texture_target(target), InvalidEnum, "this context has no {target} textures");
        Ok(())
    }

    pub fn check_texture_unit(&self, unit: u32) -> Result<usize> {
        check_index(unit, self.state.textures.units().len() as u32, "texture unit")
    }

    /// The unit that `GL_TEXTUREi` stands for.
    pub fn texture_unit_of(&self, name: u32) -> Result<usize> {
        self.check_texture_unit(name.wrapping_sub(gl::TEXTURE0))
            .map_err(|_| Error::unknown_enum(name, "one of this context's texture units"))
    }

    /// `glActiveTexture`, for a unit that exists.
    #[inline]
    pub fn set_active_texture_unit(&mut self, unit: usize) {
        self.state.textures.set_active_unit(unit);
    }

    /// `glTexEnv*` with `GL_TEXTURE_LOD_BIAS`.
    pub fn set_unit_lod_bias(&mut self, unit: usize, bias: f32) {
        self.state.textures.unit_mut(unit).lod_bias = bias;
        self.state.dirty |= Dirty::TEXTURES;
    }

    /// Swaps all that a unit has, for a draw of the layer's own.
    pub fn replace_texture_unit(&mut self, unit: usize, contents: TextureUnit) -> TextureUnit {
        self.state.dirty |= Dirty::TEXTURES;
        std::mem::replace(self.state.textures.unit_mut(unit), contents)
    }

    /// `glCreateTextures`.
    pub fn create_texture(&mut self, target: TextureTarget) -> Result<Object<Texture>> {
        self.check_texture_target(target)?;
        Ok(self.objects.textures.create(Texture::new(target, self.profile.api)))
    }

    /// The texture that has a non-zero name, which is made now if this is the name's first use.
    pub(super) fn texture_as(&mut self, name: Name, target: TextureTarget) -> Result<Object<Texture>> {
        let api = self.profile.api;
        let texture = self.objects.textures.get_or_make(name, self.profile.naming(), || Texture::new(target, api))?;
        let own = texture.borrow().target();
        require!(own == target, InvalidOperation, "texture {name} is a {own} texture, not a {target} one");
        Ok(texture)
    }

    /// `glBindTexture`.
    pub fn bind_texture(&mut self, unit: usize, target: TextureTarget, name: Name) -> Result {
        self.check_texture_target(target)?;
        let texture = (!name.is_zero()).then(|| self.texture_as(name, target)).transpose()?;
        self.set_texture_binding(unit, target, texture);
        Ok(())
    }

    /// `glBindTextureUnit`. Binds a texture to its own target. Zero unbinds every target of the unit.
    pub fn bind_texture_unit(&mut self, unit: usize, name: Name) -> Result {
        if let Some(texture) = self.objects.textures.get_or_none(name)? {
            let target = texture.borrow().target();
            self.set_texture_binding(unit, target, Some(texture));
        } else {
            TextureTarget::ALL.iter().for_each(|&target| self.set_texture_binding(unit, target, None));
        }
        Ok(())
    }

    /// Binds a texture of `target`, or else the default one.
    pub fn set_texture_binding(&mut self, unit: usize, target: TextureTarget, texture: Option<Object<Texture>>) {
        if self.state.textures.bind(unit, target, texture) {
            self.state.dirty |= Dirty::TEXTURES;
        }
    }

    /// `glDeleteTextures`. Frees the name, and unbinds and detaches the texture in this context (section 5.1.2).
    pub fn delete_texture(&mut self, name: Name) {
        let Some(texture) = self.objects.textures.remove(name) else { return };
        self.release_drawn_resources();
        if texture.is_shared() {
            self.retire_handles_of(&texture);
            self.state.textures.unbind(&texture, self.profile.api);
            self.detach_texture(&texture);
            self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES;
        }
    }

    /// To be called when a texture's levels have changed, or have moved to another image.
    pub(crate) fn texture_storage_changed(&mut self) {
        self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES | Dirty::FRAMEBUFFER;
    }
}
