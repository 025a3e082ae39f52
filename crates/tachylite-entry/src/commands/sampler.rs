//! Sampler objects.

use tachylite_gl::sampler::{BorderQuery, Setting};
use tachylite_gl::{Name, Result};

use super::texture::bind_names;
use super::{Commands, make_names};
use crate::pointer::{In, List, Out};

/// Reads as many values as the parameter has, and no more.
pub(super) fn read_setting<T: Copy>(name: u32, values: In<T>, setting: fn([T; 4]) -> Setting) -> Result<Setting> {
    Ok(setting(if Setting::is_vector(name) { values.array()? } else { [values.first()?; 4] }))
}

pub(super) fn unconverted(values: [u32; 4]) -> Setting {
    Setting::Unconverted(values.map(u32::cast_signed))
}

impl Commands<'_> {
    pub(crate) fn glGenSamplers(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.create_sampler().name());
    }

    pub(crate) fn glCreateSamplers(&mut self, count: usize, names: Out<u32>) {
        self.glGenSamplers(count, names);
    }

    pub(crate) fn glDeleteSamplers(&mut self, _count: usize, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_sampler(Name(name)));
    }

    pub(crate) fn glIsSampler(&mut self, name: Name) -> bool {
        self.gl.samplers().find(name).is_some()
    }

    pub(crate) fn glBindSampler(&mut self, unit: u32, name: Name) -> Result {
        self.gl.bind_sampler(unit, name)
    }

    pub(crate) fn glBindSamplers(&mut self, first: u32, count: usize, names: In<u32>) -> Result {
        let units = self.gl.texture_state().units().len();
        bind_names(first, count, units, names, |unit, name| self.gl.bind_sampler(unit, name))
    }

    pub(crate) fn glSamplerParameterf(&mut self, sampler: Name, name: u32, value: f32) -> Result {
        self.gl.set_sampler_parameter(sampler, name, Setting::Float(value))
    }

    pub(crate) fn glSamplerParameteri(&mut self, sampler: Name, name: u32, value: i32) -> Result {
        self.gl.set_sampler_parameter(sampler, name, Setting::Integer(value))
    }

    pub(crate) fn glSamplerParameterfv(&mut self, sampler: Name, name: u32, values: In<f32>) -> Result {
        self.gl.set_sampler_parameter(sampler, name, read_setting(name, values, Setting::Floats)?)
    }

    pub(crate) fn glSamplerParameteriv(&mut self, sampler: Name, name: u32, values: In<i32>) -> Result {
        self.gl.set_sampler_parameter(sampler, name, read_setting(name, values, Setting::Integers)?)
    }

    pub(crate) fn glSamplerParameterIiv(&mut self, sampler: Name, name: u32, values: In<i32>) -> Result {
        self.gl.set_sampler_parameter(sampler, name, read_setting(name, values, Setting::Unconverted)?)
    }

    pub(crate) fn glSamplerParameterIuiv(&mut self, sampler: Name, name: u32, values: In<u32>) -> Result {
        self.gl.set_sampler_parameter(sampler, name, read_setting(name, values, unconverted)?)
    }

    pub(crate) fn glGetSamplerParameterfv(&mut self, sampler: Name, name: u32, out: Out<f32>) -> Result {
        out.answer(self.gl.sampler_parameter(sampler, name, BorderQuery::Color))
    }

    pub(crate) fn glGetSamplerParameteriv(&mut self, sampler: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.sampler_parameter(sampler, name, BorderQuery::Color))
    }

    pub(crate) fn glGetSamplerParameterIiv(&mut self, sampler: Name, name: u32, out: Out<i32>) -> Result {
        out.answer(self.gl.sampler_parameter(sampler, name, BorderQuery::Unconverted))
    }

    pub(crate) fn glGetSamplerParameterIuiv(&mut self, sampler: Name, name: u32, out: Out<u32>) -> Result {
        out.answer(self.gl.sampler_parameter(sampler, name, BorderQuery::Unconverted))
    }
}
