//! A context's texture state: its units and what is bound to them, its default textures and its proxies (section 8.1).

use tachylite_spec::Api;
use tachylite_spec::texture::TextureTarget;

use super::Texture;
use super::image_unit::ImageUnit;
use crate::Object;
use crate::profile::Profile;
use crate::sampler::Sampler;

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
    active_unit: usize,
    units: Vec<TextureUnit>,
    /// Nothing was ever bound to the units from here on, so a deletion need not search them.
    used_units: usize,
    defaults: [Object<Texture>; TARGETS],
    proxies: [Object<Texture>; TARGETS],
    image_units: Vec<ImageUnit>,
}

impl TextureState {
    pub(crate) fn new(profile: &Profile) -> Self {
        let one_of_each =
            || std::array::from_fn(|index| Object::unnamed(Texture::new(TextureTarget::ALL[index], profile.api)));
        Self {
            active_unit: 0,
            units: vec![TextureUnit::default(); profile.compiler.limits.combined_texture_image_units as usize],
            used_units: 0,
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

    pub(crate) fn unit_mut(&mut self, unit: usize) -> &mut TextureUnit {
        self.used_units = self.used_units.max(unit + 1);
        &mut self.units[unit]
    }

    #[inline]
    pub fn active_unit(&self) -> usize {
        self.active_unit
    }

    #[inline]
    pub(crate) fn set_active_unit(&mut self, unit: usize) {
        self.active_unit = unit;
    }

    /// Binds a texture of `target`, or else the default one, and says whether that changes anything.
    #[inline]
    pub(crate) fn bind(&mut self, unit: usize, target: TextureTarget, texture: Option<Object<Texture>>) -> bool {
        let binding = &mut self.unit_mut(unit).textures[target as usize];
        let is_new = *binding != texture;
        *binding = texture;
        is_new
    }

    pub(crate) fn image_units(&self) -> &[ImageUnit] {
        &self.image_units
    }

    pub(crate) fn bind_image(&mut self, unit: usize, binding: ImageUnit) {
        self.image_units[unit] = binding;
    }

    /// Takes a texture out of every texture and image unit.
    pub(crate) fn unbind(&mut self, texture: &Object<Texture>, api: Api) {
        let target = texture.borrow().target();
        for unit in &mut self.units[..self.used_units] {
            unit.textures[target as usize].take_if(|bound| bound == texture);
        }
        for unit in self.image_units.iter_mut().filter(|unit| texture.is_in(&unit.texture)) {
            *unit = ImageUnit::unbound(api);
        }
    }

    /// Takes a sampler out of every unit, and says whether it was in one.
    pub(crate) fn unbind_sampler(&mut self, sampler: &Object<Sampler>) -> bool {
        let units = self.units[..self.used_units].iter_mut();
        units.filter_map(|unit| unit.sampler.take_if(|bound| bound == sampler)).count() > 0
    }

    /// The texture that a unit has for a target, which may be the default one.
    #[inline]
    pub fn bound(&self, unit: usize, target: TextureTarget) -> &Object<Texture> {
        self.units[unit].textures[target as usize].as_ref().unwrap_or(&self.defaults[target as usize])
    }

    pub fn default_texture(&self, target: TextureTarget) -> &Object<Texture> {
        &self.defaults[target as usize]
    }

    pub(crate) fn proxy(&self, target: TextureTarget) -> &Object<Texture> {
        &self.proxies[target as usize]
    }
}
