//! A context's texture state: its units and what is bound to them, its default textures and its proxies (section 8.1).

use tachylite_spec::gl;
use tachylite_spec::texture::TextureTarget;

use super::plan::LastPlan;
use super::{ImageUnit, Texture};
use crate::profile::{Extension, Profile, Since};
use crate::sampler::Sampler;
use crate::{Dirty, Error, Gl, Name, Object, Result, check_index, require};

const TARGETS: usize = TextureTarget::ALL.len();

#[derive(Clone, Default)]
pub struct TextureUnit {
    /// By target. Nothing stands for the default texture.
    textures: [Option<Object<Texture>>; TARGETS],
    pub sampler: Option<Object<Sampler>>,
    /// The compatibility profile's `GL_TEXTURE_LOD_BIAS` of the unit, which adds to that of the texture.
    pub lod_bias: f32,
}

pub struct TextureState {
    /// The unit that bind-style commands act on.
    pub active_unit: usize,
    units: Vec<TextureUnit>,
    /// Nothing was ever bound to the units from here on, so a deletion need not search them.
    used_units: usize,
    defaults: [Object<Texture>; TARGETS],
    proxies: [Object<Texture>; TARGETS],
    pub(super) image_units: Vec<ImageUnit>,
    pub(super) last_plan: LastPlan,
}

impl TextureState {
    pub(crate) fn new(profile: &Profile) -> Self {
        let one_of_each =
            || std::array::from_fn(|index| Object::unnamed(Texture::new(TextureTarget::ALL[index], profile.api)));
        Self {
            active_unit: 0,
            units: vec![TextureUnit::default(); profile.compiler.limits.combined_texture_image_units as usize],
            used_units: 0,
            last_plan: LastPlan::default(),
            defaults: one_of_each(),
            proxies: one_of_each(),
            image_units: vec![ImageUnit::unbound(profile.api); profile.compiler.limits.image_units as usize],
        }
    }

    pub fn units(&self) -> &[TextureUnit] {
        &self.units
    }

    /// How many units, from the first, have ever been changed.
    pub fn used_units(&self) -> usize {
        self.used_units
    }

    pub fn unit_mut(&mut self, unit: usize) -> &mut TextureUnit {
        self.used_units = self.used_units.max(unit + 1);
        &mut self.units[unit]
    }

    pub(crate) fn used_units_mut(&mut self) -> &mut [TextureUnit] {
        &mut self.units[..self.used_units]
    }

    /// The texture that a unit has for a target, which may be the default one.
    #[inline]
    pub fn bound(&self, unit: usize, target: TextureTarget) -> &Object<Texture> {
        self.units[unit].textures[target as usize].as_ref().unwrap_or(&self.defaults[target as usize])
    }

    pub fn default_texture(&self, target: TextureTarget) -> &Object<Texture> {
        &self.defaults[target as usize]
    }

    pub(super) fn proxy(&self, target: TextureTarget) -> &Object<Texture> {
        &self.proxies[target as usize]
    }
}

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
            _ => profile.api.is_desktop(),
        }
    }

    pub(super) fn check_texture_target(&self, target: TextureTarget) -> Result {
        require!(self.has_texture_target(target), InvalidEnum, "this context has no {target} textures");
        Ok(())
    }

    pub fn check_texture_unit(&self, unit: u32) -> Result<usize> {
        check_index(unit, self.state.textures.units.len() as u32, "texture unit")
    }

    /// The unit that `GL_TEXTUREi` stands for.
    pub fn texture_unit_of(&self, name: u32) -> Result<usize> {
        self.check_texture_unit(name.wrapping_sub(gl::TEXTURE0))
            .map_err(|_| Error::unknown_enum(name, "one of this context's texture units"))
    }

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

    pub fn bind_texture(&mut self, unit: usize, target: TextureTarget, name: Name) -> Result {
        self.check_texture_target(target)?;
        let texture = (!name.is_zero()).then(|| self.texture_as(name, target)).transpose()?;
        self.set_texture_binding(unit, target, texture);
        Ok(())
    }

    /// Binds a texture to its own target. Zero unbinds every target of the unit.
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
        let binding = &mut self.state.textures.unit_mut(unit).textures[target as usize];
        if *binding != texture {
            *binding = texture;
            self.state.dirty |= Dirty::TEXTURES;
        }
    }

    /// Frees the name, and unbinds and detaches the texture in this context (section 5.1.2).
    pub fn delete_texture(&mut self, name: Name) {
        let Some(texture) = self.objects.textures.remove(name) else { return };
        self.release_drawn_resources();
        let mut state = texture.borrow_mut();
        if let Some(first) = state.home(0) {
            first.store.retire(self.stream);
        }
        if !texture.is_shared() {
            state.release_contents();
            drop(state);
            return self.objects.textures.reuse(texture);
        }
        let target = state.target();
        drop(state);
        let textures = &mut self.state.textures;
        for unit in textures.used_units_mut() {
            unit.textures[target as usize].take_if(|bound| *bound == texture);
        }
        for unit in textures.image_units.iter_mut().filter(|unit| texture.is_in(&unit.texture)) {
            *unit = ImageUnit::unbound(self.profile.api);
        }
        self.detach_texture(&texture);
        self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES;
    }

    /// To be called when a texture's levels have changed, or have moved to another image.
    pub(super) fn texture_storage_changed(&mut self) {
        self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES | Dirty::FRAMEBUFFER;
    }
}
