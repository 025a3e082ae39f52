//! Texture objects and their bindings. The other texture commands are in the files beside this one.

mod download;
mod forms;
mod handles;
mod parameter;
mod storage;
mod upload;

use tachylite_gl::commands::TextureRef;
use tachylite_gl::sampler::Setting;
use tachylite_gl::texture::{ImageAccess, ImageUnit};
use tachylite_gl::{Name, Result, require};
use tachylite_spec::gl;
use tachylite_spec::texture::TextureTarget;

pub(crate) use self::forms::forms;
pub(super) use self::storage::fixed_rate_in;
use super::{Commands, bind_each, make_names};
use crate::pointer::{In, List, Out};

impl Commands<'_> {
    pub(crate) fn glGenTextures(&mut self, count: usize, names: Out<u32>) {
        make_names(count, names, || self.gl.textures_mut().reserve());
    }

    pub(crate) fn glCreateTextures(&mut self, target: TextureTarget, count: usize, mut names: Out<u32>) -> Result {
        (0..count).try_for_each(|_| self.gl.create_texture(target).map(|texture| names.push(texture.name().0)))
    }

    pub(crate) fn glDeleteTextures(&mut self, _count: usize, names: List<u32>) {
        names.iter().for_each(|&name| self.gl.delete_texture(Name(name)));
    }

    pub(crate) fn glIsTexture(&mut self, name: Name) -> bool {
        self.gl.textures().find(name).is_some()
    }

    pub(crate) fn glActiveTexture(&mut self, unit: u32) -> Result {
        self.gl.set_active_texture_unit(self.gl.texture_unit_of(unit)?);
        Ok(())
    }

    pub(crate) fn glBindTexture(&mut self, target: TextureTarget, name: Name) -> Result {
        self.gl.bind_texture(self.gl.texture_state().active_unit(), target, name)
    }

    pub(crate) fn glBindMultiTextureEXT(&mut self, unit: u32, target: TextureTarget, name: Name) -> Result {
        self.gl.bind_texture(self.gl.texture_unit_of(unit)?, target, name)
    }

    pub(crate) fn glBindTextureUnit(&mut self, unit: u32, name: Name) -> Result {
        self.gl.bind_texture_unit(self.gl.check_texture_unit(unit)?, name)
    }

    pub(crate) fn glBindTextures(&mut self, first: u32, count: usize, names: In<u32>) -> Result {
        let units = self.gl.texture_state().units().len();
        bind_names(first, count, units, names, |unit, name| self.gl.bind_texture_unit(unit as usize, name))
    }

    pub(crate) fn glBindImageTexture(
        &mut self,
        unit: u32,
        name: Name,
        level: u32,
        is_layered: bool,
        layer: u32,
        access: u32,
        format: u32,
    ) -> Result {
        // The specification makes every bad argument of this command an invalid value.
        let as_value = |error: tachylite_gl::Error| error.with_code(tachylite_gl::ErrorCode::InvalidValue);
        let texture = self.gl.textures().get_or_none(name).map_err(as_value)?;
        let access = crate::decode::member::<ImageAccess>(access).map_err(as_value)?;
        let format = self.gl.image_unit_format(format)?;
        self.gl.bind_image_texture(unit, ImageUnit { texture, level, is_layered, layer, access, format })
    }

    pub(crate) fn glBindImageTextures(&mut self, first: u32, count: usize, names: In<u32>) -> Result {
        let units = self.gl.profile().compiler.limits.image_units as usize;
        bind_names(first, count, units, names, |unit, name| self.gl.bind_whole_image_texture(unit, name))
    }

    pub(crate) fn glPrioritizeTextures(&mut self, _count: usize, names: List<u32>, priorities: List<f32>) {
        for (&name, &priority) in names.iter().zip(priorities.iter()) {
            // A name that is not a texture's is ignored.
            _ = self.gl.set_tex_parameter(
                TextureRef::Named(Name(name)),
                gl::TEXTURE_PRIORITY,
                Setting::Float(priority),
            );
        }
    }

    /// Every texture is resident, and then the array is left alone.
    pub(crate) fn glAreTexturesResident(&mut self, _count: usize, names: List<u32>, _: Out<u8>) -> Result<bool> {
        for &name in names.iter() {
            require!(self.glIsTexture(Name(name)), InvalidValue, "{name} is not the name of a texture");
        }
        Ok(true)
    }

    pub(crate) fn glGenTexturesEXT(&mut self, count: usize, names: Out<u32>) {
        self.glGenTextures(count, names);
    }

    pub(crate) fn glDeleteTexturesEXT(&mut self, count: usize, names: List<u32>) {
        self.glDeleteTextures(count, names);
    }

    pub(crate) fn glIsTextureEXT(&mut self, name: Name) -> bool {
        self.glIsTexture(name)
    }

    pub(crate) fn glAreTexturesResidentEXT(&mut self, count: usize, names: List<u32>, out: Out<u8>) -> Result<bool> {
        self.glAreTexturesResident(count, names, out)
    }
}

/// Binds each of `names`, or zero if that is null, to one of `units` units from `first` on.
pub(super) fn bind_names(
    first: u32,
    count: usize,
    units: usize,
    names: In<u32>,
    mut bind: impl FnMut(u32, Name) -> Result,
) -> Result {
    require!(
        first as usize + count <= units,
        InvalidOperation,
        "{count} units from {first} on are more than the {units} there are"
    );
    let names = names.optional_list(count)?;
    bind_each(count, |index| bind(first + index as u32, names.as_ref().map_or(Name::ZERO, |names| Name(names[index]))))
}
