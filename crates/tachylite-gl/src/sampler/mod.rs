//! Sampler objects (section 8.2), and the sampling state that textures have too.

mod setting;
mod state;
mod translate;

use tachylite_spec::texture::TextureTarget;

pub use self::setting::Setting;
pub use self::state::{BorderQuery, MagFilter, MinFilter, SamplerState, Wrap};
pub(crate) use self::translate::SamplingContext;
use crate::get::Value;
use crate::{Dirty, Error, Gl, Name, Object, Result};

/// Sampling state that overrides that of whichever textures share its unit.
pub struct Sampler {
    pub state: SamplerState,
}

impl Gl<'_> {
    /// `glGenSamplers` and `glCreateSamplers` are the same, as a generated name acts as an object in every command.
    pub fn create_sampler(&mut self) -> Object<Sampler> {
        self.objects.samplers.create(Sampler { state: SamplerState::new(TextureTarget::D2) })
    }

    pub fn delete_sampler(&mut self, name: Name) {
        let Some(sampler) = self.objects.samplers.remove(name) else { return };
        for unit in self.state.textures.used_units_mut().iter_mut().filter(|unit| sampler.is_in(&unit.sampler)) {
            unit.sampler = None;
            self.state.dirty |= Dirty::TEXTURES;
        }
    }

    pub fn bind_sampler(&mut self, unit: u32, name: Name) -> Result {
        let unit = self.check_texture_unit(unit)?;
        self.state.textures.unit_mut(unit).sampler = self.objects.samplers.get_or_none(name)?;
        self.state.dirty |= Dirty::TEXTURES;
        Ok(())
    }

    pub fn set_sampler_parameter(&mut self, name: Name, parameter: u32, setting: Setting) -> Result {
        let sampler = self.objects.samplers.get(name)?;
        let changed = sampler.borrow().state.with(parameter, setting, self.profile)?;
        sampler.borrow_mut().state = changed.ok_or_else(|| unknown_parameter(parameter))?;
        self.state.dirty |= Dirty::TEXTURES;
        Ok(())
    }

    pub fn sampler_parameter(&self, name: Name, parameter: u32, border: BorderQuery) -> Result<Value> {
        let value = self.objects.samplers.get(name)?.borrow().state.get(parameter, border, self.profile);
        value.ok_or_else(|| unknown_parameter(parameter))
    }
}

fn unknown_parameter(parameter: u32) -> Error {
    Error::unknown_enum(parameter, "a sampler parameter")
}
