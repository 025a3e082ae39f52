//! What GL reports about textures: bindings and limits here, levels and formats in their own files.

mod format;
mod level;
mod storage;

use tachylite_spec::texture::TextureTarget;
use tachylite_spec::{Format, gl};

use crate::profile::{Extension, Profile, Since};
use crate::texture::{ImageUnit, max_samples, size_limits};
use crate::value::Value;
use crate::{Gl, Name, Result};

/// This subject's rows of the `glGet` table.
pub(crate) fn get(gl: &Gl, name: u32) -> Option<Value> {
    let (profile, textures) = (gl.profile, &gl.state.textures);
    let buffer_texels =
        || textures.bound(textures.active_unit(), TextureTarget::Buffer).borrow().buffer_texels().cloned();
    Some(match name {
        gl::ACTIVE_TEXTURE => (gl::TEXTURE0 + textures.active_unit() as u32).into(),
        gl::NUM_COMPRESSED_TEXTURE_FORMATS => listed_compressed_formats(profile).count().into(),
        gl::COMPRESSED_TEXTURE_FORMATS => listed_compressed_formats(profile).collect(),
        gl::TEXTURE_BUFFER_DATA_STORE_BINDING if profile.api.is_desktop() => {
            Name::of(&buffer_texels()?.binding.buffer).into()
        }
        gl::TEXTURE_BUFFER_FORMAT_ARB if profile.api.is_desktop() => buffer_texels()?.format.to_gl().into(),
        _ => return limit(gl, name).or_else(|| unit_binding(gl, textures.active_unit(), name)),
    })
}

/// This subject's rows of the `glGet*i_v` table.
pub(crate) fn get_indexed(gl: &Gl, name: u32, index: u32) -> Result<Option<Value>> {
    if ImageUnit::unbound(gl.profile.api).get(name).is_some() && gl.profile.since(Since::ES_3_1) {
        return Ok(gl.state.textures.image_units()[gl.check_image_unit(index)?].get(name));
    }
    if unit_binding(gl, 0, name).is_some() && gl.profile.api.is_desktop() {
        return Ok(unit_binding(gl, gl.check_texture_unit(index)?, name));
    }
    Ok(None)
}

fn limit(gl: &Gl, name: u32) -> Option<Value> {
    let (device, has) = (gl.capabilities(), |target| gl.has_texture_target(target));
    let sizes = size_limits(device);
    // These limits hold for every format of their kind, and the widest format has the fewest samples.
    let samples = |formats: [Format; 2]| formats.map(|format| max_samples(format, device)).into_iter().min();
    let (has_samples, has_pages) = (has(TextureTarget::D2Multisample), gl.profile.lists(Extension::ARB_sparse_texture));
    Some(match name {
        gl::MAX_TEXTURE_SIZE => sizes.side.into(),
        gl::MAX_CUBE_MAP_TEXTURE_SIZE => sizes.cube_side.into(),
        gl::MAX_3D_TEXTURE_SIZE => sizes.volume_side.into(),
        gl::MAX_RECTANGLE_TEXTURE_SIZE if has(TextureTarget::Rectangle) => sizes.side.into(),
        gl::MAX_ARRAY_TEXTURE_LAYERS if has(TextureTarget::D2Array) => sizes.layers.into(),
        gl::MAX_TEXTURE_BUFFER_SIZE if has(TextureTarget::Buffer) => device.limits.max_texel_buffer_elements.into(),
        gl::TEXTURE_BUFFER_OFFSET_ALIGNMENT if has(TextureTarget::Buffer) => gl.texture_buffer_alignment().into(),
        gl::MAX_TEXTURE_LOD_BIAS if gl.profile.since(Since::ES_3_0) => device.limits.max_sampler_lod_bias.into(),
        gl::MAX_TEXTURE_MAX_ANISOTROPY if gl.profile.has(Extension::EXT_texture_filter_anisotropic) => {
            device.limits.max_sampler_anisotropy.into()
        }
        gl::MAX_SPARSE_TEXTURE_SIZE_ARB if has_pages => sizes.side.into(),
        gl::MAX_SPARSE_3D_TEXTURE_SIZE_ARB if has_pages => sizes.volume_side.into(),
        gl::MAX_SPARSE_ARRAY_TEXTURE_LAYERS_ARB if has_pages => sizes.layers.into(),
        gl::SPARSE_TEXTURE_FULL_ARRAY_CUBE_MIPMAPS_ARB if has_pages => true.into(),
        gl::MAX_COLOR_TEXTURE_SAMPLES if has_samples => samples([Format::Rgba8, Format::Rgba32Float])?.into(),
        gl::MAX_DEPTH_TEXTURE_SAMPLES if has_samples => {
            samples([Format::Depth24Stencil8, Format::Depth32Float])?.into()
        }
        gl::MAX_INTEGER_SAMPLES if has_samples => samples([Format::Rgba8Sint, Format::Rgba32Uint])?.into(),
        _ => return None,
    })
}

fn unit_binding(gl: &Gl, unit: usize, name: u32) -> Option<Value> {
    if name == gl::SAMPLER_BINDING && gl.profile.since(Since::ES_3_0) {
        return Some(Name::of(&gl.state.textures.units()[unit].sampler).into());
    }
    let target = *TextureTarget::ALL.iter().find(|target| target.binding_query() == name)?;
    gl.has_texture_target(target).then(|| gl.state.textures.bound(unit, target).name().into())
}

/// ES lists every format that it has. Desktop GL lists only those fit for general use (section 8.7).
fn listed_compressed_formats(profile: &Profile) -> impl Iterator<Item = u32> {
    let is_listed = |&&format: &&Format| match format.info().compression {
        _ if !format.info().exists_in(profile.api) => false,
        Some(scheme) if scheme.is_s3tc() => profile.api.is_es() || (!format.is_srgb() && format != Format::Dxt1Rgba),
        Some(scheme) if scheme.is_etc() => format == Format::Etc1Rgb8 || profile.since(Since::ES_3_0),
        Some(scheme) if scheme.is_astc() => profile.api.is_es(),
        Some(_) => profile.api.is_es() && profile.since(Since::ES_3_0),
        None => false,
    };
    Format::ALL.iter().filter(is_listed).map(|format| format.to_gl())
}
