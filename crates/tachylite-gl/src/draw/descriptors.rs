//! What shaders read and write, as descriptors: blocks, atomic counters, textures and images.

use tachylite_glsl::assemble::{self, Binding, BindingKind, BufferChannels, SamplerVariants};
use tachylite_glsl::ir::{Dimension, Scalar, TextureType};
use tachylite_spec::format::BaseFormat;

use tachylite_vulkan::{BufferRange, Descriptor, DrawState, Feature, vk};

use super::handles::table_entry;
use crate::buffer::BufferTarget;
use crate::context::State;
use crate::draw_state::{Emulated, Resources};
use crate::profile::Limits;
use crate::program::{Executable, Shaders, binding_inputs};
use crate::texture::{DepthMode, SampleKind, SampledTexture, SamplerUse, target_of as target};
use crate::{Dirty, Gl, Result, require};

/// The more of a buffer a draw can see, the more a write to it has to copy. Programs do index past a block's declared
/// size, and every driver lets them reach this far.
const UNIFORM_BLOCK_REACH: u64 = 64 << 10;

/// Shaders have variants for only so many samplers and images.
fn emulated(number: u32) -> Result<usize> {
    let most = SamplerVariants::COUNT;
    require!(
        number < most,
        OutOfMemory,
        "this device can use such a texture only in a program's first {most} uniforms"
    );
    Ok(number as usize)
}

impl Resources {
    /// Resolves the bindings that `dirty` names.
    pub fn update_descriptors(&mut self, gl: &mut Gl, shaders: &Shaders, mut dirty: Dirty) -> Result {
        if dirty.contains(Dirty::PROGRAM) {
            self.state.set_layout(&shaders.layout);
            self.samplers = SamplerVariants::default();
            dirty = Dirty::all();
        }
        let Self { state, executables, samplers, emulated, .. } = self;
        for (binding, &first_slot) in shaders.assembly.bindings().iter().zip(&shaders.first_slots) {
            let Some(owner) = executables[binding.owner as usize].as_ref() else { continue };
            if dirty.intersects(binding_inputs(binding.kind)) {
                let owner = &*owner.borrow();
                for element in 0..binding.count {
                    let (item, slot) = ((binding.first + element) as usize, first_slot + element as usize);
                    Element {
                        owner,
                        binding,
                        item,
                        number: binding.first_sampler + element,
                        slot,
                        state,
                        samplers,
                        emulated,
                    }
                    .resolve(gl)?;
                }
            }
        }
        Ok(())
    }
}

/// One element of a binding, and where the answers for it go.
struct Element<'a> {
    owner: &'a Executable,
    binding: &'a Binding,
    /// Its place in its program's reflection, among the variant's samplers and images, and among the descriptors.
    item: usize,
    number: u32,
    slot: usize,
    state: &'a mut DrawState,
    samplers: &'a mut SamplerVariants,
    emulated: &'a mut Emulated,
}

impl Element<'_> {
    #[inline]
    fn resolve(mut self, gl: &mut Gl) -> Result {
        let (owner, item, reflection) = (self.owner, self.item, self.owner.reflection());
        let buffer =
            |range: Option<(BufferRange, u32)>| range.map_or(Descriptor::Null, |(range, _)| Descriptor::Buffer(range));
        let descriptor = match self.binding.kind {
            BindingKind::UniformBlock => {
                let most = UNIFORM_BLOCK_REACH.max(reflection.uniform_blocks[item].size.into());
                return self.bind_block(gl, BufferTarget::Uniform, owner.uniform_block_bindings[item], most);
            }
            BindingKind::StorageBlock => {
                return self.bind_block(gl, BufferTarget::ShaderStorage, owner.storage_block_bindings[item], u64::MAX);
            }
            BindingKind::Sampler | BindingKind::WhiteBorder | BindingKind::Chroma(_) => {
                let (unit, ty) = (owner.sampler_units[item] as usize, reflection.samplers[item].ty);
                let can_retype = self.binding.count == 1 && self.number < SamplerVariants::COUNT;
                let usage = SamplerUse { can_retype, is_fetched: reflection.samplers[item].is_fetched };
                return gl.with_sampled_texture((unit, target(ty), kind(ty)), usage, |sampled| {
                    self.bind_texture(ty, sampled)
                })?;
            }
            BindingKind::Constants | BindingKind::Destination | BindingKind::InputAttachment => Descriptor::Null,
            BindingKind::Handles { .. } => table_entry(gl, owner, self.binding, item as u32 - self.binding.first)?,
            BindingKind::AtomicCounters => buffer(atomic_counter_range(
                gl.state,
                &gl.profile.limits,
                reflection.atomic_counter_buffers[item].binding,
            )),
            BindingKind::Capture => buffer(self.emulated.captures[self.binding.first as usize].clone()),
            BindingKind::SamplerBuffer => {
                let ty = reflection.samplers[item].ty;
                let view = gl.sampled_buffer(owner.sampler_units[item] as usize, kind(ty))?;
                view.iter()
                    .for_each(|&(_, base)| self.samplers.set_buffer_channels(self.number, buffer_channels(base)));
                view.map_or_else(|| nothing(gl, ty, self.binding), |(view, _)| Ok(Descriptor::TexelBuffer(view)))?
            }
            BindingKind::Image => {
                let ty = reflection.images[item].ty;
                let view = gl.image_unit_view(owner.image_units[item] as usize, target(ty), kind(ty))?;
                let slice = view.as_ref().and_then(|&(_, slice)| slice);
                self.samplers.set_slice(self.number, slice.is_some());
                if let Some(slice) = slice {
                    self.emulated.slices[emulated(self.number)?] = slice;
                }
                view.map_or_else(|| nothing(gl, ty, self.binding), |(view, _)| Ok(Descriptor::Storage(view)))?
            }
            BindingKind::ImageBuffer => {
                let ty = reflection.images[item].ty;
                let view = gl.image_unit_buffer(owner.image_units[item] as usize, kind(ty))?;
                view.map_or_else(|| nothing(gl, ty, self.binding), |view| Ok(Descriptor::TexelBuffer(view)))?
            }
        };
        self.state.set_descriptor(self.slot, descriptor);
        Ok(())
    }

    #[inline]
    fn bind_block(self, gl: &Gl, target: BufferTarget, point: u32, most: u64) -> Result {
        match gl.state.buffers.indexed(target).get(point as usize) {
            Some(point) => point.bind(self.state, self.slot, most),
            None => self.state.set_descriptor(self.slot, Descriptor::Null),
        }
        Ok(())
    }

    #[inline]
    fn bind_texture(&mut self, ty: TextureType, sampled: &SampledTexture) -> Result {
        let (samplers, number) = (&mut *self.samplers, self.number);
        if self.binding.kind != BindingKind::Sampler {
            let (view, sampler) = match (self.binding.kind, &sampled.chroma, &sampled.mixed_border) {
                (BindingKind::Chroma(component), Some(chroma), _) => {
                    (&chroma.views[component as usize], &sampled.sampler)
                }
                (BindingKind::WhiteBorder, _, Some(border)) => (&sampled.view, &border.white),
                _ => (&sampled.view, &sampled.sampler),
            };
            self.state.set_sampled(self.slot, view, sampler);
            return Ok(());
        }
        if ty.dimension == Dimension::External {
            let encoding = sampled.chroma.as_ref().map(|chroma| chroma.encoding);
            samplers.set_yuv(if encoding.is_some() { emulated(number)? as u32 } else { number }, encoding);
        }
        samplers.set_clamp(number, sampled.clamp);
        samplers.set_filter(number, sampled.needs_filter);
        samplers.set_flipped_sign_bits(number, sampled.flipped_sign_bits);
        samplers.set_texel(number, sampled.retyped.map(texel));
        if ty.shadow {
            samplers.set_clamp_reference(number, sampled.clamp_reference);
            samplers.set_depth_mode(number, depth_mode(sampled.depth_mode));
        }
        samplers.set_mixed_border(number, sampled.mixed_border.is_some());
        if let Some(border) = &sampled.mixed_border {
            self.emulated.borders[emulated(number)?] = border.color;
        }
        if ty.dimension == Dimension::One {
            let is_row = sampled.view.image().desc().image_type == vk::ImageType::TYPE_2D;
            samplers.set_row(if is_row { emulated(number)? as u32 } else { number }, is_row);
        }
        self.state.set_sampled(self.slot, &sampled.view, &sampled.sampler);
        Ok(())
    }
}

/// What an image or a buffer texture is when its unit has nothing valid.
pub(super) fn nothing(gl: &mut Gl, ty: TextureType, binding: &Binding) -> Result<Descriptor> {
    if gl.stream.device().has(Feature::NullDescriptor) {
        return Ok(Descriptor::Null);
    }
    let format = match ty.texel {
        Scalar::Int => vk::Format::R32_SINT,
        Scalar::Uint => vk::Format::R32_UINT,
        _ => vk::Format::R32_SFLOAT,
    };
    if ty.dimension == Dimension::Buffer {
        let zeros = if binding.is_written { gl.stream.scratch_buffer() } else { gl.stream.placeholder_buffer() };
        return Ok(Descriptor::TexelBuffer(zeros?.view(format, 0, 4)?));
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

pub(super) fn kind(ty: TextureType) -> SampleKind {
    match ty.texel {
        _ if ty.shadow => SampleKind::Shadow,
        Scalar::Int => SampleKind::Int,
        Scalar::Uint => SampleKind::Uint,
        _ => SampleKind::Float,
    }
}

fn texel(kind: SampleKind) -> Scalar {
    match kind {
        SampleKind::Int => Scalar::Int,
        SampleKind::Uint => Scalar::Uint,
        SampleKind::Float | SampleKind::Shadow => Scalar::Float,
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
pub(super) fn atomic_counter_range(state: &State, limits: &Limits, point: u32) -> Option<(BufferRange, u32)> {
    Some(aligned_for_storage(
        limits,
        &state.buffers.indexed(BufferTarget::AtomicCounter).get(point as usize)?.resolve()?,
    ))
}

pub(super) fn aligned_for_storage(limits: &Limits, range: &BufferRange) -> (BufferRange, u32) {
    let excess = range.offset() % limits.storage_buffer_alignment as u64;
    (range.buffer().range(range.offset() - excess, range.size() + excess), excess as u32)
}
