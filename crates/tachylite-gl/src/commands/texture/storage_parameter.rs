//! The texture parameters that concern its storage (ARB_sparse_texture, EXT_memory_object,
//! EXT_texture_storage_compression).

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{EnumName, gl};

use crate::profile::{Extension, Profile};
use crate::sampler::Setting;
use crate::texture::{FixedRate, Texture};
use crate::value::Value;
use crate::{Result, error, require};

pub(super) fn is_settable(name: u32, profile: &Profile) -> bool {
    match name {
        gl::TEXTURE_SPARSE_ARB | gl::VIRTUAL_PAGE_SIZE_INDEX_ARB => profile.lists(Extension::ARB_sparse_texture),
        gl::TEXTURE_TILING_EXT => profile.lists(Extension::EXT_memory_object),
        _ => false,
    }
}

/// The parameter [is settable](is_settable).
pub(super) fn set(texture: &mut Texture, name: u32, setting: Setting, profile: &Profile) -> Result {
    require!(!texture.is_immutable(), InvalidOperation, "{} cannot change once there is storage", EnumName(name));
    let (target, parameters) = (texture.target(), &mut texture.storage_parameters);
    match name {
        gl::TEXTURE_SPARSE_ARB => {
            let has_pages = match target {
                TextureTarget::D1 | TextureTarget::D1Array => false,
                _ => !target.is_multisample() || profile.lists(Extension::ARB_sparse_texture2),
            };
            require!(has_pages || !setting.boolean(), InvalidValue, "a {target} texture cannot be sparse");
            parameters.is_sparse = setting.boolean();
        }
        gl::VIRTUAL_PAGE_SIZE_INDEX_ARB => {
            let index = setting.integer();
            parameters.page_size_index =
                index.try_into().map_err(|_| error!(InvalidValue, "an index cannot be {index}"))?;
        }
        _ => parameters.tiling = setting.member()?,
    }
    Ok(())
}

pub(super) fn get(texture: &Texture, name: u32, profile: &Profile) -> Option<Value> {
    let (parameters, view) = (texture.storage_parameters, texture.immutable_view());
    Some(match name {
        gl::NUM_SPARSE_LEVELS_ARB if profile.lists(Extension::ARB_sparse_texture) => {
            let levels = view.and_then(|view| {
                Some(view.store.image().sparse_levels()?.saturating_sub(view.first_level).min(view.levels))
            });
            levels.unwrap_or(0).into()
        }
        gl::SURFACE_COMPRESSION_EXT if profile.lists(Extension::EXT_texture_storage_compression) => {
            Value::of_enum(view.map_or(FixedRate::None, |view| view.store.fixed_rate()))
        }
        _ if !is_settable(name, profile) => return None,
        gl::TEXTURE_SPARSE_ARB => parameters.is_sparse.into(),
        gl::VIRTUAL_PAGE_SIZE_INDEX_ARB => parameters.page_size_index.into(),
        _ => Value::of_enum(parameters.tiling),
    })
}
