//! The tables of descriptors that the handles of ARB_bindless_texture index. Each holds every resident handle of its target
//! from the start, and from the end the units that the program's uniforms name. Placeholders fill the rest.

use tachylite_glsl::assemble::Binding;
use tachylite_glsl::ir::{Dimension, TextureType};
use tachylite_glsl::reflect::HandleTable;
use tachylite_spec::Format;
use tachylite_vulkan::{Descriptor, vk};

use super::descriptors::{kind, nothing};
use crate::program::Executable;
use crate::texture::{Handle, ImageUnit, Referent, SampleKind, target_of};
use crate::{Gl, Result};

/// What one place in a table stands for.
enum Entry {
    Empty,
    Resident(Referent),
    Unit(usize),
}

#[inline(never)]
pub(super) fn table_entry(gl: &mut Gl, owner: &Executable, binding: &Binding, index: u32) -> Result<Descriptor> {
    let HandleTable { ty, is_atomic, .. } = owner.reflection().handle_tables[binding.first as usize];
    let unit = binding.count - 1 - index;
    let entry = match gl.state.resident.get(Handle::new(ty.is_image, target_of(ty.texture), index)) {
        Some(referent) => Entry::Resident(referent.clone()),
        None if owner.handle_units.contains(&(ty, unit)) => Entry::Unit(unit as usize),
        None => Entry::Empty,
    };
    let descriptor = match entry {
        Entry::Resident(Referent::Image(image)) => stored(gl, ty.texture, &image, is_atomic)?,
        Entry::Unit(unit) if ty.is_image => match gl.state.textures.image_units().get(unit).cloned() {
            Some(image) => stored(gl, ty.texture, &image, is_atomic)?,
            None => None,
        },
        _ if ty.is_image => None,
        _ if ty.texture.dimension == Dimension::Buffer => {
            let view = match entry {
                Entry::Resident(referent) => gl.sampled_texels(&referent.texture().borrow(), kind(ty.texture))?,
                Entry::Unit(unit) => gl.sampled_buffer(unit, kind(ty.texture))?,
                Entry::Empty => None,
            };
            view.map(|(view, _)| Descriptor::TexelBuffer(view))
        }
        _ => Some(sampled(gl, ty.texture, entry)?),
    };
    descriptor.map_or_else(|| nothing(gl, ty.texture, binding), Ok)
}

fn sampled(gl: &mut Gl, ty: TextureType, entry: Entry) -> Result<Descriptor> {
    let (target, kind) = (target_of(ty), kind(ty));
    let mut sampled = match entry {
        Entry::Resident(Referent::Texture { texture, sampler }) => {
            gl.sample_by_handle(&texture, sampler.as_ref(), kind)?
        }
        Entry::Unit(unit) => gl.with_sampled_texture((unit, target, kind), Default::default(), Clone::clone)?,
        _ => gl.incomplete_texture(target, kind)?,
    };
    // A shader cannot know which of a table's 1D textures the device keeps as 2D ones.
    if ty.dimension == Dimension::One && sampled.view.image().desc().image_type != vk::ImageType::TYPE_1D {
        sampled = gl.incomplete_texture(target, if ty.shadow { SampleKind::Float } else { kind })?;
    }
    Ok(Descriptor::Sampled(sampled.view, sampled.sampler))
}

fn stored(gl: &mut Gl, ty: TextureType, image: &ImageUnit, is_atomic: bool) -> Result<Option<Descriptor>> {
    if is_atomic && !matches!(image.format, Format::R32Uint | Format::R32Sint | Format::R32Float) {
        return Ok(None);
    }
    if ty.dimension == Dimension::Buffer {
        return Ok(gl.stored_texels(image, kind(ty))?.map(Descriptor::TexelBuffer));
    }
    let view = gl.stored_view(image, target_of(ty), kind(ty))?;
    Ok(view.filter(|(_, slice)| slice.is_none()).map(|(view, _)| Descriptor::Storage(view)))
}
