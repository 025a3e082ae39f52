//! Texture parameters, and the queries about levels and formats.

use tachylite_gl::Result;
use tachylite_gl::render_state::saturate;
use tachylite_gl::sampler::{BorderQuery, Setting};

use super::forms;
use crate::commands::Commands;
use crate::commands::sampler::{read_setting, unconverted};
use crate::pointer::{In, Out};

impl Commands<'_> {
    forms! {
        [
            Bound glTexParameterf, Named glTextureParameterf,
            NamedAs glTextureParameterfEXT, InUnit glMultiTexParameterfEXT,
        ]
        (self, texture, name: u32, value: f32) {
            self.gl.set_tex_parameter(texture, name, Setting::Float(value))
        }

        [
            Bound glTexParameteri, Named glTextureParameteri,
            NamedAs glTextureParameteriEXT, InUnit glMultiTexParameteriEXT,
        ]
        (self, texture, name: u32, value: i32) {
            self.gl.set_tex_parameter(texture, name, Setting::Integer(value))
        }

        [
            Bound glTexParameterfv, Named glTextureParameterfv,
            NamedAs glTextureParameterfvEXT, InUnit glMultiTexParameterfvEXT,
        ]
        (self, texture, name: u32, values: In<f32>) {
            self.gl.set_tex_parameter(texture, name, read_setting(name, values, Setting::Floats)?)
        }

        [
            Bound glTexParameteriv, Named glTextureParameteriv,
            NamedAs glTextureParameterivEXT, InUnit glMultiTexParameterivEXT,
        ]
        (self, texture, name: u32, values: In<i32>) {
            self.gl.set_tex_parameter(texture, name, read_setting(name, values, Setting::Integers)?)
        }

        [
            Bound glTexParameterIiv, Named glTextureParameterIiv,
            NamedAs glTextureParameterIivEXT, InUnit glMultiTexParameterIivEXT,
        ]
        (self, texture, name: u32, values: In<i32>) {
            self.gl.set_tex_parameter(texture, name, read_setting(name, values, Setting::Unconverted)?)
        }

        [
            Bound glTexParameterIuiv, Named glTextureParameterIuiv,
            NamedAs glTextureParameterIuivEXT, InUnit glMultiTexParameterIuivEXT,
        ]
        (self, texture, name: u32, values: In<u32>) {
            self.gl.set_tex_parameter(texture, name, read_setting(name, values, unconverted)?)
        }

        [
            Bound glGetTexParameterfv, Named glGetTextureParameterfv,
            NamedAs glGetTextureParameterfvEXT, InUnit glGetMultiTexParameterfvEXT,
        ]
        (self, texture, name: u32, out: Out<f32>) {
            let value = self.gl.tex_parameter(texture, name, BorderQuery::Color)?;
            let is_clamped = name == tachylite_spec::gl::TEXTURE_BORDER_COLOR
                && self.try_legacy().is_some_and(|legacy| legacy.clamps_fragment_color());
            out.answer(Ok(if is_clamped { value.components().map(saturate).collect() } else { value }))
        }

        [
            Bound glGetTexParameteriv, Named glGetTextureParameteriv,
            NamedAs glGetTextureParameterivEXT, InUnit glGetMultiTexParameterivEXT,
        ]
        (self, texture, name: u32, out: Out<i32>) {
            out.answer(self.gl.tex_parameter(texture, name, BorderQuery::Color))
        }

        [
            Bound glGetTexParameterIiv, Named glGetTextureParameterIiv,
            NamedAs glGetTextureParameterIivEXT, InUnit glGetMultiTexParameterIivEXT,
        ]
        (self, texture, name: u32, out: Out<i32>) {
            out.answer(self.gl.tex_parameter(texture, name, BorderQuery::Unconverted))
        }

        [
            Bound glGetTexParameterIuiv, Named glGetTextureParameterIuiv,
            NamedAs glGetTextureParameterIuivEXT, InUnit glGetMultiTexParameterIuivEXT,
        ]
        (self, texture, name: u32, out: Out<u32>) {
            out.answer(self.gl.tex_parameter(texture, name, BorderQuery::Unconverted))
        }

        [
            Bound glGetTexLevelParameterfv, Named glGetTextureLevelParameterfv,
            NamedAs glGetTextureLevelParameterfvEXT, InUnit glGetMultiTexLevelParameterfvEXT,
        ]
        (self, texture, level: u32, name: u32, out: Out<f32>) {
            out.answer(self.gl.tex_level_parameter(texture, level, name))
        }

        [
            Bound glGetTexLevelParameteriv, Named glGetTextureLevelParameteriv,
            NamedAs glGetTextureLevelParameterivEXT, InUnit glGetMultiTexLevelParameterivEXT,
        ]
        (self, texture, level: u32, name: u32, out: Out<i32>) {
            out.answer(self.gl.tex_level_parameter(texture, level, name))
        }
    }

    pub(crate) fn glGetInternalformativ(
        &mut self,
        target: u32,
        format: u32,
        name: u32,
        _count: usize,
        out: Out<i32>,
    ) -> Result {
        out.answer(self.gl.internal_format_parameter(target, format, name))
    }

    pub(crate) fn glGetInternalformati64v(
        &mut self,
        target: u32,
        format: u32,
        name: u32,
        _count: usize,
        out: Out<i64>,
    ) -> Result {
        out.answer(self.gl.internal_format_parameter(target, format, name))
    }
}
