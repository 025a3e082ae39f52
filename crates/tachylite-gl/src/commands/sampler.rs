//! The commands on sampler objects (section 8.2).

use tachylite_spec::texture::TextureTarget;

use crate::sampler::{BorderQuery, Sampler, SamplerState, Setting};
use crate::value::Value;
use crate::{Dirty, Error, Gl, Name, Object, Result};

impl Gl<'_> {
    /// `glGenSamplers` and `glCreateSamplers` are the same, as a generated name acts as an object in every command.
    pub fn create_sampler(&mut self) -> Object<Sampler> {
        self.objects.samplers.create(Sampler { state: SamplerState::new(TextureTarget::D2), has_handles: false })
    }

    /// `glDeleteSamplers`.
    pub fn delete_sampler(&mut self, name: Name) {
        let Some(sampler) = self.objects.samplers.remove(name) else { return };
        self.retire_handles_with(&sampler);
        if self.state.textures.unbind_sampler(&sampler) {
            self.state.dirty |= Dirty::TEXTURES;
        }
    }

    /// `glBindSampler`.
    pub fn bind_sampler(&mut self, unit: u32, name: Name) -> Result {
        let unit = self.check_texture_unit(unit)?;
        self.state.textures.unit_mut(unit).sampler = self.objects.samplers.get_or_none(name)?;
        self.state.dirty |= Dirty::TEXTURES;
        Ok(())
    }

    /// `glSamplerParameter*`.
    pub fn set_sampler_parameter(&mut self, name: Name, parameter: u32, setting: Setting) -> Result {
        let sampler = self.objects.samplers.get(name)?;
        crate::require!(!sampler.borrow().has_handles, InvalidOperation, "a sampler that has handles cannot change");
        let changed = sampler.borrow().state.with(parameter, setting, self.profile)?;
        sampler.borrow_mut().state = changed.ok_or_else(|| unknown_parameter(parameter))?;
        self.state.dirty |= Dirty::TEXTURES;
        Ok(())
    }

    /// `glGetSamplerParameter*`.
    pub fn sampler_parameter(&self, name: Name, parameter: u32, border: BorderQuery) -> Result<Value> {
        let value = self.objects.samplers.get(name)?.borrow().state.get(parameter, border, self.profile);
        value.ok_or_else(|| unknown_parameter(parameter))
    }
}

fn unknown_parameter(parameter: u32) -> Error {
    Error::unknown_enum(parameter, "a sampler parameter")
}
