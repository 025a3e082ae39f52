//! The commands of ARB_bindless_texture that make handles, and make them resident.

use tachylite_spec::texture::TextureTarget;

use crate::profile::most_handles;
use crate::sampler::{Sampler, SamplerState};
use crate::texture::{Handle, ImageAccess, ImageUnit, Referent, Texture};
use crate::{Dirty, ErrorCode, Gl, Name, Object, Result, error, require};

impl Gl<'_> {
    fn texture_for_handle(&self, name: Name) -> Result<Object<Texture>> {
        self.objects.textures.get(name).map_err(|error| error.with_code(ErrorCode::InvalidValue))
    }

    /// Returns whether it holds integers.
    fn check_complete(&self, texture: &Texture, sampler: &SamplerState) -> Result<bool> {
        let format = texture.complete_levels(sampler, self.profile.api).map(|(_, level)| level.format);
        let format = format.or(texture.buffer_texels().map(|texels| texels.format));
        Ok(format.ok_or_else(|| error!(InvalidOperation, "the texture is not complete"))?.info().is_integer())
    }

    /// `glGetTextureHandleARB` and `glGetTextureSamplerHandleARB`.
    pub fn texture_handle(&mut self, texture: Name, sampler: Option<Name>) -> Result<u32> {
        let texture = self.texture_for_handle(texture)?;
        let sampler = sampler.map(|name| self.objects.samplers.get(name)).transpose();
        let sampler = sampler.map_err(|error| error.with_code(ErrorCode::InvalidValue))?;
        let state = sampler.as_ref().map_or(*texture.borrow().sampler(), |sampler| sampler.borrow().state);
        let one = if self.check_complete(&texture.borrow(), &state)? { 1 } else { 1f32.to_bits() };
        let [red, green, blue, alpha] = state.border_bits;
        require!(
            [green, blue] == [red; 2] && [red, alpha].iter().all(|bits| [0, one].contains(bits)),
            InvalidOperation,
            "the border of a handle must be black or white, and opaque or transparent"
        );
        let handle = self.handle_of(Referent::Texture { texture, sampler: sampler.clone() })?;
        sampler.iter().for_each(|sampler| sampler.borrow_mut().has_handles = true);
        Ok(handle.0)
    }

    /// `glGetImageHandleARB`.
    pub fn image_handle(
        &mut self,
        texture: Name,
        level: u32,
        is_layered: bool,
        layer: u32,
        format: u32,
    ) -> Result<u32> {
        let object = self.texture_for_handle(texture)?;
        let texture = object.borrow();
        let target = texture.target();
        let extent = texture.level(0, level).map(|level| level.extent).filter(|extent| !extent.is_empty());
        let layers = match (target, extent) {
            // That is a buffer texture, or an incomplete one.
            (_, None) if level == 0 => 1,
            (_, None) => return Err(error!(InvalidValue, "the texture has no level {level}")),
            (TextureTarget::CubeMap, _) => 6,
            (TextureTarget::D1Array, Some(extent)) => extent.height,
            (_, Some(extent)) => extent.depth,
        };
        require!(is_layered || layer < layers, InvalidValue, "level {level} has no layer {layer}");
        let format = self.image_unit_format(format)?;
        self.check_complete(&texture, texture.sampler())?;
        require!(!is_layered || target.is_layered(), InvalidOperation, "a {target} texture has no layers");
        drop(texture);
        let (layer, access) = (if is_layered { 0 } else { layer }, ImageAccess::ReadWrite);
        let image = ImageUnit { texture: Some(object), level, is_layered, layer, access, format };
        self.accessed_level(&image)?;
        Ok(self.handle_of(Referent::Image(image))?.0)
    }

    fn handle_of(&mut self, referent: Referent) -> Result<Handle> {
        let (texture, most) = (referent.texture().clone(), most_handles(self.capabilities()));
        let handles = &mut self.objects.handles;
        let is_known = |handle: &&Handle| handles.get(**handle).is_some_and(|known| **known == referent);
        if let Some(known) = texture.borrow().handles.iter().find(is_known) {
            return Ok(*known);
        }
        let handle = handles
            .create(referent, most)
            .ok_or_else(|| error!(OutOfMemory, "there can be only {most} such handles"))?;
        let mut texture = texture.borrow_mut();
        texture.handles.push(handle);
        if let Some(buffer) = texture.buffer_texels().and_then(|texels| texels.binding.buffer.as_ref()) {
            buffer.borrow_mut().handles += 1;
        }
        Ok(handle)
    }

    fn check_handle(&self, value: u64, is_image: bool) -> Result<Handle> {
        let exists =
            |&handle: &Handle| self.objects.handles.get(handle).is_some() || self.state.resident.get(handle).is_some();
        let handle = value.try_into().ok().map(Handle).filter(|handle| handle.is_image() == is_image).filter(exists);
        let kind = if is_image { "an image" } else { "a texture" };
        handle.ok_or_else(|| error!(InvalidOperation, "{value:#x} is not {kind} handle"))
    }

    /// `glIsTextureHandleResidentARB` and `glIsImageHandleResidentARB`.
    pub fn is_resident(&self, value: u64, is_image: bool) -> Result<bool> {
        Ok(self.state.resident.get(self.check_handle(value, is_image)?).is_some())
    }

    /// `glMake*HandleResidentARB` and `glMake*HandleNonResidentARB`.
    pub fn set_resident(&mut self, value: u64, is_image: bool, is_resident: bool) -> Result {
        let handle = self.check_handle(value, is_image)?;
        let state = if is_resident { "already" } else { "not" };
        require!(
            self.state.resident.get(handle).is_some() != is_resident,
            InvalidOperation,
            "the handle is {state} resident"
        );
        match self.objects.handles.get(handle).filter(|_| is_resident) {
            Some(referent) => self.state.resident.insert(handle, referent.clone()),
            None => self.state.resident.remove(handle),
        }
        // A table may have to grow.
        self.state.dirty |= Dirty::PROGRAM;
        Ok(())
    }

    pub(super) fn retire_handles_of(&mut self, texture: &Object<Texture>) {
        let handles = texture.borrow().handles.clone();
        self.retire_handles(handles);
    }

    pub(crate) fn retire_handles_with(&mut self, sampler: &Object<Sampler>) {
        if sampler.borrow().has_handles {
            // Those that are resident last as long as their texture.
            let mut handles = self.objects.handles.of_sampler(sampler);
            handles.retain(|&handle| self.state.resident.get(handle).is_none());
            self.retire_handles(handles);
        }
    }

    fn retire_handles(&mut self, handles: Vec<Handle>) {
        for handle in handles {
            let Some(referent) = self.objects.handles.retire(handle) else { continue };
            let mut texture = referent.texture().borrow_mut();
            texture.handles.retain(|other| *other != handle);
            if let Some(buffer) = texture.buffer_texels().and_then(|texels| texels.binding.buffer.as_ref()) {
                buffer.borrow_mut().handles -= 1;
            }
            self.state.resident.remove(handle);
            self.state.dirty |= Dirty::PROGRAM;
        }
    }
}
