//! Setting and getting a texture's parameters (sections 8.10 and 8.11.2).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{ErrorCode, gl};

use super::address::{TextureRef, is_texture_where};
use super::storage_parameter;
use crate::profile::{Extension, Profile, Since};
use crate::sampler::{BorderQuery, SamplerState, Setting, Wrap};
use crate::texture::{Parameters, StoreView, Texture};
use crate::value::Value;
use crate::{Dirty, Error, Gl, Object, Result, error, require};

impl Gl<'_> {
    fn parameter_owner(&mut self, reference: TextureRef) -> Result<Object<Texture>> {
        Ok(self
            .address(reference, |target| is_texture_where(target, |target| target != TextureTarget::Buffer))?
            .texture)
    }

    /// `glTexParameter*`.
    pub fn set_tex_parameter(&mut self, reference: TextureRef, name: u32, setting: Setting) -> Result {
        let object = self.parameter_owner(reference)?;
        if storage_parameter::is_settable(name, self.profile) {
            return storage_parameter::set(&mut object.borrow_mut(), name, setting, self.profile);
        }
        let texture = object.borrow();
        require!(texture.handles.is_empty(), InvalidOperation, "a texture that has handles cannot change");
        let (mut parameters, mut sampler) = (*texture.parameters(), *texture.sampler());
        let target = texture.target();
        if target.is_multisample() && sampler.get(name, BorderQuery::Color, self.profile).is_some() {
            let code = if reference.has_target() { ErrorCode::InvalidEnum } else { ErrorCode::InvalidOperation };
            return Err(Error::new(code, format_args!("a {target} texture has no sampler state")));
        }
        match sampler.with(name, setting, self.profile)? {
            Some(changed) if matches!(target, TextureTarget::Rectangle | TextureTarget::External) => {
                sampler = check_single_level_sampler(changed, target)?
            }
            Some(changed) => sampler = changed,
            None => set_parameter(&mut parameters, target, name, setting, self.profile)?,
        }
        // ARB_texture_storage clamps the levels to those that exist, and programs read the result back.
        if let Some(view) = texture.immutable_view().filter(|_| self.profile.api.is_desktop()) {
            match name {
                gl::TEXTURE_BASE_LEVEL => parameters.base_level = parameters.base_level.min(view.levels - 1),
                gl::TEXTURE_MAX_LEVEL => parameters.max_level = parameters.max_level.min(view.levels - 1),
                _ => {}
            }
        }
        drop(texture);
        self.set_tex_parameters(&object, parameters, sampler);
        Ok(())
    }

    /// Replaces every parameter with values that are known to be legal, as `glPopAttrib` does.
    pub fn set_tex_parameters(&mut self, texture: &Object<Texture>, parameters: Parameters, sampler: SamplerState) {
        let mut texture = texture.borrow_mut();
        let old = *texture.parameters();
        // Programs often set every parameter again before each draw.
        if (parameters, sampler) != (old, *texture.sampler()) {
            texture.set_parameters(parameters, sampler);
            self.state.dirty |= Dirty::TEXTURES | Dirty::IMAGES;
            if (parameters.base_level, parameters.max_level) != (old.base_level, old.max_level) {
                self.state.dirty |= Dirty::FRAMEBUFFER;
            }
        }
    }

    /// `glGetTexParameter*`.
    pub fn tex_parameter(&mut self, reference: TextureRef, name: u32, border: BorderQuery) -> Result<Value> {
        let object = self.parameter_owner(reference)?;
        let texture = object.borrow();
        let of_sampler = texture.sampler().get(name, border, self.profile);
        if let Some(value) = of_sampler.or_else(|| storage_parameter::get(&texture, name, self.profile)) {
            return Ok(value);
        }
        let parameters = texture.parameters();
        let of_view = |field: fn(&StoreView) -> u32| texture.immutable_view().map_or(0, field).into();
        Ok(match name {
            _ if !exists(name, self.profile) => return Err(unknown_parameter(name)),
            gl::TEXTURE_BASE_LEVEL => parameters.base_level.into(),
            gl::TEXTURE_MAX_LEVEL => parameters.max_level.into(),
            gl::TEXTURE_SWIZZLE_R..=gl::TEXTURE_SWIZZLE_A => Value::of_enum(parameters.swizzle[swizzle_index(name)]),
            gl::TEXTURE_SWIZZLE_RGBA => parameters.swizzle.map(|source| source.to_gl()).into(),
            gl::DEPTH_STENCIL_TEXTURE_MODE if parameters.samples_stencil => gl::STENCIL_INDEX.into(),
            gl::DEPTH_STENCIL_TEXTURE_MODE => gl::DEPTH_COMPONENT.into(),
            gl::DEPTH_TEXTURE_MODE => Value::of_enum(parameters.depth_mode),
            gl::GENERATE_MIPMAP => parameters.generates_mipmaps.into(),
            gl::TEXTURE_PRIORITY => Value::normalized([parameters.priority]),
            gl::TEXTURE_RESIDENT => true.into(),
            gl::REQUIRED_TEXTURE_IMAGE_UNITS_OES if texture.target() == TextureTarget::External => 1.into(),
            gl::TEXTURE_CROP_RECT_OES => parameters.crop_rectangle.into(),
            gl::TEXTURE_TARGET => Value::of_enum(texture.target()),
            gl::IMAGE_FORMAT_COMPATIBILITY_TYPE => gl::IMAGE_FORMAT_COMPATIBILITY_BY_SIZE.into(),
            gl::TEXTURE_IMMUTABLE_FORMAT => texture.is_immutable().into(),
            gl::TEXTURE_IMMUTABLE_LEVELS => texture.immutable().map_or(0, |storage| storage.original_levels).into(),
            gl::TEXTURE_VIEW_MIN_LEVEL => of_view(|view| view.first_level),
            gl::TEXTURE_VIEW_NUM_LEVELS => of_view(|view| view.levels),
            gl::TEXTURE_VIEW_MIN_LAYER => of_view(|view| view.first_layer),
            gl::TEXTURE_VIEW_NUM_LAYERS => of_view(|view| view.layers),
            _ => return Err(unknown_parameter(name)),
        })
    }
}

fn set_parameter(
    parameters: &mut Parameters,
    target: TextureTarget,
    name: u32,
    setting: Setting,
    profile: &Profile,
) -> Result {
    let level = || {
        u32::try_from(setting.integer()).map_err(|_| error!(InvalidValue, "a level cannot be {}", setting.integer()))
    };
    match name {
        _ if !exists(name, profile) => return Err(unknown_parameter(name)),
        gl::TEXTURE_BASE_LEVEL => {
            parameters.base_level = level()?;
            let is_possible = parameters.base_level == 0 || target.has_mipmaps();
            require!(is_possible, InvalidOperation, "the base level of a {target} texture can only be 0");
        }
        gl::TEXTURE_MAX_LEVEL => parameters.max_level = level()?,
        gl::TEXTURE_SWIZZLE_R..=gl::TEXTURE_SWIZZLE_A => parameters.swizzle[swizzle_index(name)] = setting.member()?,
        gl::TEXTURE_SWIZZLE_RGBA => {
            for (source, component) in parameters.swizzle.iter_mut().zip(setting.components()?) {
                *source = component.member()?;
            }
        }
        gl::DEPTH_STENCIL_TEXTURE_MODE => match setting.integer().cast_unsigned() {
            mode @ (gl::DEPTH_COMPONENT | gl::STENCIL_INDEX) => parameters.samples_stencil = mode == gl::STENCIL_INDEX,
            other => return Err(Error::unknown_enum(other, "a depth-stencil texture mode")),
        },
        gl::DEPTH_TEXTURE_MODE => parameters.depth_mode = setting.member()?,
        gl::GENERATE_MIPMAP => parameters.generates_mipmaps = setting.boolean(),
        gl::TEXTURE_CROP_RECT_OES => parameters.crop_rectangle = setting.components()?.map(Setting::integer),
        gl::TEXTURE_PRIORITY => parameters.priority = setting.float().clamp(0.0, 1.0),
        _ => return Err(unknown_parameter(name)),
    }
    Ok(())
}

fn check_single_level_sampler(sampler: SamplerState, target: TextureTarget) -> Result<SamplerState> {
    let has_border = target == TextureTarget::Rectangle;
    let clamps =
        |wrap: &Wrap| *wrap == Wrap::ClampToEdge || (has_border && matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder));
    require!(sampler.wrap.iter().all(clamps), InvalidEnum, "a {target} texture cannot have this wrap mode");
    require!(!sampler.min_filter.uses_mipmaps(), InvalidEnum, "a {target} texture has no mipmaps to filter");
    Ok(sampler)
}

fn swizzle_index(name: u32) -> usize {
    (name - gl::TEXTURE_SWIZZLE_R) as usize
}

fn exists(name: u32, profile: &Profile) -> bool {
    match name {
        gl::DEPTH_TEXTURE_MODE | gl::TEXTURE_PRIORITY | gl::TEXTURE_RESIDENT => profile.is_compatibility(),
        gl::GENERATE_MIPMAP => profile.has_fixed_function(),
        gl::TEXTURE_CROP_RECT_OES => profile.is_es1(),
        gl::TEXTURE_IMMUTABLE_FORMAT | gl::TEXTURE_MAX_LEVEL | gl::REQUIRED_TEXTURE_IMAGE_UNITS_OES => true,
        gl::TEXTURE_BASE_LEVEL | gl::TEXTURE_SWIZZLE_R..=gl::TEXTURE_SWIZZLE_A | gl::TEXTURE_IMMUTABLE_LEVELS => {
            profile.since(Since::ES_3_0)
        }
        gl::DEPTH_STENCIL_TEXTURE_MODE | gl::IMAGE_FORMAT_COMPATIBILITY_TYPE => profile.since(Since::ES_3_1),
        gl::TEXTURE_VIEW_MIN_LEVEL..=gl::TEXTURE_VIEW_NUM_LAYERS => profile.desktop_or(Extension::OES_texture_view),
        _ => profile.api.is_desktop(),
    }
}

fn unknown_parameter(name: u32) -> Error {
    Error::unknown_enum(name, "a texture parameter")
}
