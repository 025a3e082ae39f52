//! What shaders read and write, as descriptors: blocks, atomic counters, textures and images.

use tachylite_glsl::assemble::{self, Binding, BindingKind, BufferChannels, SamplerVariants};
use tachylite_glsl::ir::{Dimension, Scalar, TextureType};
use tachylite_spec::format::BaseFormat;
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::{BufferRange, Descriptor, Feature, vk};

use crate::buffer::{BufferTarget, IndexedBinding};
use crate::draw_state::{Emulated, Resources};
use crate::program::{Executable, Shaders, binding_inputs};
use crate::texture::{DepthMode, SampleKind};
use crate::{Dirty, Gl, Result, require};

/// Shaders have variants for only so many samplers and images.
fn emulated_number(binding: &Binding, element: u32) -> Result<u32> {
    let (number, most) = (binding.first_sampler + element, SamplerVariants::COUNT);
    require!(
        number < most,
        OutOfMemory,
        "this device can use such a texture only in a program's first {most} uniforms"
    );
    Ok(number)
}

impl Resources {
    /// Resolves the bindings that `dirty` names.
    pub fn update_descriptors(&mut self, gl: &mut Gl, shaders: &Shaders, mut dirty: Dirty) -> Result {
        if dirty.contains(Dirty::PROGRAM) {
            self.state.set_layout(&shaders.layout);
            self.samplers = SamplerVariants::default();
            dirty = Dirty::all();
        }
        for (binding, &first_slot) in shaders.assembly.bindings().iter().zip(&shaders.first_slots) {
            let Some(owner) = &self.executables[binding.owner as usize] else { continue };
            if dirty.intersects(binding_inputs(binding.kind)) {
                let owner = owner.borrow();
                for element in 0..binding.count {
                    let descriptor = resolve(gl, &owner, binding, element, &mut self.samplers, &mut self.emulated)?;
                    self.state.set_descriptor(first_slot + element as usize, descriptor);
                }
            }
        }
        Ok(())
    }
}

fn resolve(
    gl: &mut Gl,
    owner: &Executable,
    binding: &Binding,
    element: u32,
    samplers: &mut SamplerVariants,
    emulated: &mut Emulated,
) -> Result<Descriptor> {
    let (item, reflection) = ((binding.first + element) as usize, owner.reflection());
    let buffer = |range: Option<BufferRange>| range.map_or(Descriptor::Null, Descriptor::Buffer);
    let block =
        |points: &[IndexedBinding], point: u32| buffer(points.get(point as usize).and_then(IndexedBinding::resolve));
    Ok(match binding.kind {
        BindingKind::Constants => Descriptor::Null,
        BindingKind::UniformBlock => {
            block(gl.state.buffers.indexed(BufferTarget::Uniform), owner.uniform_block_bindings[item])
        }
        BindingKind::StorageBlock => {
            block(gl.state.buffers.indexed(BufferTarget::ShaderStorage), owner.storage_block_bindings[item])
        }
        BindingKind::AtomicCounters => {
            buffer(atomic_counter_range(gl, reflection.atomic_counter_buffers[item].binding).map(|(range, _)| range))
        }
        BindingKind::Capture => buffer(capture_range(gl, binding.first).map(|(range, _)| range)),
        BindingKind::Sampler => {
            let (unit, ty) = (owner.sampler_units[item] as usize, reflection.samplers[item].ty);
            let sampled = gl.sampled_texture(unit, target(ty), kind(ty))?;
            samplers.set_clamp(binding.first_sampler + element, sampled.clamp);
            samplers.set_flipped_sign_bits(binding.first_sampler + element, sampled.flipped_sign_bits);
            if ty.shadow {
                samplers.set_clamp_reference(binding.first_sampler + element, sampled.clamp_reference);
                samplers.set_depth_mode(binding.first_sampler + element, depth_mode(sampled.depth_mode));
            }
            samplers.set_mixed_border(binding.first_sampler + element, sampled.mixed_border.is_some());
            if let Some(border) = &sampled.mixed_border {
                emulated.borders[emulated_number(binding, element)? as usize] = border.color;
            }
            if ty.dimension == Dimension::One {
                let is_row = sampled.view.image().desc().image_type == vk::ImageType::TYPE_2D;
                let number = if is_row { emulated_number(binding, element)? } else { binding.first_sampler + element };
                samplers.set_row(number, is_row);
            }
            Descriptor::Sampled(sampled.view, sampled.sampler)
        }
        BindingKind::WhiteBorder => {
            let (unit, ty) = (owner.sampler_units[item] as usize, reflection.samplers[item].ty);
            let sampled = gl.sampled_texture(unit, target(ty), kind(ty))?;
            Descriptor::Sampled(
                sampled.view,
                sampled.mixed_border.map_or(sampled.sampler, |border| border.white.clone()),
            )
        }
        BindingKind::SamplerBuffer => {
            let ty = reflection.samplers[item].ty;
            let view = gl.sampled_buffer(owner.sampler_units[item] as usize, kind(ty))?;
            let Some((view, base)) = view else { return nothing(gl, ty) };
            samplers.set_buffer_channels(binding.first_sampler + element, buffer_channels(base));
            Descriptor::TexelBuffer(view)
        }
        BindingKind::Image => {
            let ty = reflection.images[item].ty;
            let view = gl.image_unit_view(owner.image_units[item] as usize, target(ty), kind(ty))?;
            let slice = view.as_ref().and_then(|&(_, slice)| slice);
            samplers.set_slice(binding.first_sampler + element, slice.is_some());
            if let Some(slice) = slice {
                emulated.slices[emulated_number(binding, element)? as usize] = slice;
            }
            view.map_or_else(|| nothing(gl, ty), |(view, _)| Ok(Descriptor::Storage(view)))?
        }
        BindingKind::ImageBuffer => {
            let ty = reflection.images[item].ty;
            let view = gl.image_unit_buffer(owner.image_units[item] as usize, kind(ty))?;
            view.map_or_else(|| nothing(gl, ty), |view| Ok(Descriptor::TexelBuffer(view)))?
        }
    })
}

/// What an image or a buffer texture is when its unit has nothing valid.
fn nothing(gl: &mut Gl, ty: TextureType) -> Result<Descriptor> {
    if gl.stream.device().has(Feature::NullDescriptor) {
        return Ok(Descriptor::Null);
    }
    let format = match ty.texel {
        Scalar::Int => vk::Format::R32_SINT,
        Scalar::Uint => vk::Format::R32_UINT,
        _ => vk::Format::R32_SFLOAT,
    };
    if ty.dimension == Dimension::Buffer {
        return Ok(Descriptor::TexelBuffer(gl.stream.placeholder_buffer()?.view(format, 0, 4)?));
    }
    let view_type = match (ty.dimension, ty.arrayed) {
        (Dimension::One, false) => vk::ImageViewType::TYPE_1D,
        (Dimension::One, true) => vk::ImageViewType::TYPE_1D_ARRAY,
        (Dimension::Three, _) => vk::ImageViewType::TYPE_3D,
        (Dimension::Cube, false) => vk::ImageViewType::CUBE,
        (Dimension::Cube, true) => vk::ImageViewType::CUBE_ARRAY,
        (_, false) => vk::ImageViewType::TYPE_2D,
        (_, true) => vk::ImageViewType::TYPE_2D_ARRAY,
    };
    let samples = if ty.multisampled { vk::SampleCountFlags::TYPE_4 } else { vk::SampleCountFlags::TYPE_1 };
    Ok(Descriptor::Storage(gl.stream.placeholder_view(view_type, format, samples, vk::ImageUsageFlags::STORAGE)?))
}

fn target(ty: TextureType) -> TextureTarget {
    match (ty.dimension, ty.arrayed) {
        (_, false) if ty.multisampled => TextureTarget::D2Multisample,
        (_, true) if ty.multisampled => TextureTarget::D2MultisampleArray,
        (Dimension::One, false) => TextureTarget::D1,
        (Dimension::One, true) => TextureTarget::D1Array,
        (Dimension::Two, false) => TextureTarget::D2,
        (Dimension::Two, true) => TextureTarget::D2Array,
        (Dimension::Three, _) => TextureTarget::D3,
        (Dimension::Cube, false) => TextureTarget::CubeMap,
        (Dimension::Cube, true) => TextureTarget::CubeMapArray,
        (Dimension::Rectangle, _) => TextureTarget::Rectangle,
        (Dimension::Buffer, _) => TextureTarget::Buffer,
    }
}

fn kind(ty: TextureType) -> SampleKind {
    match ty.texel {
        _ if ty.shadow => SampleKind::Shadow,
        Scalar::Int => SampleKind::Int,
        Scalar::Uint => SampleKind::Uint,
        _ => SampleKind::Float,
    }
}

fn buffer_channels(base: BaseFormat) -> BufferChannels {
    match base {
        BaseFormat::Alpha => BufferChannels::Alpha,
        BaseFormat::Luminance => BufferChannels::Luminance,
        BaseFormat::Intensity => BufferChannels::Intensity,
        BaseFormat::LuminanceAlpha => BufferChannels::LuminanceAlpha,
        _ => BufferChannels::Color,
    }
}

fn depth_mode(mode: DepthMode) -> assemble::DepthMode {
    match mode {
        DepthMode::Luminance => assemble::DepthMode::Luminance,
        DepthMode::Intensity => assemble::DepthMode::Intensity,
        DepthMode::Alpha => assemble::DepthMode::Alpha,
        DepthMode::Red => assemble::DepthMode::Red,
    }
}

/// The range bound at an atomic counter binding point, begun early enough for Vulkan's alignment, and by how many bytes.
pub(super) fn atomic_counter_range(gl: &Gl, point: u32) -> Option<(BufferRange, u32)> {
    Some(aligned_for_storage(
        gl,
        &gl.state.buffers.indexed(BufferTarget::AtomicCounter).get(point as usize)?.resolve()?,
    ))
}

/// The same for a transform feedback binding point that a vertex shader stores to.
pub(super) fn capture_range(gl: &Gl, point: u32) -> Option<(BufferRange, u32)> {
    Some(aligned_for_storage(gl, &gl.state.transform_feedback.captured_range(point)?))
}

fn aligned_for_storage(gl: &Gl, range: &BufferRange) -> (BufferRange, u32) {
    let excess = range.offset() % gl.stream.device().capabilities().limits.min_storage_buffer_offset_alignment;
    (range.buffer().range(range.offset() - excess, range.size() + excess), excess as u32)
}
