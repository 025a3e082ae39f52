//! The view and sampler behind a sampler uniform (section 11.1.3.5).

use std::ops::RangeInclusive;
use std::sync::Arc;

use tachylite_spec::Format;
use tachylite_spec::format::{BaseFormat, InternalFormat};
use tachylite_spec::texture::TextureTarget;
use tachylite_vulkan::vk::{self, ComponentSwizzle as From};
use tachylite_vulkan::{BufferView, Feature, IDENTITY_SWIZZLE, SamplerDesc, ViewDesc};

use crate::profile::mixes_borders;
use crate::sampler::{Sampler, SamplerState};
use crate::texture::{
    ActualFormat, BufferTexels, CompleteTexture, DepthMode, Level, MixedBorder, SampleKind, SampledChroma,
    SampledTexture, SamplerUse, Sampling, SamplingCache, SamplingContext, StoreView, Swizzle, Texture, Uses, Yuv,
    formats, view_type,
};
use crate::{Gl, Object, Result};

impl Gl<'_> {
    fn sampler_state(&self, unit: usize, texture: &Texture) -> SamplerState {
        let sampler = &self.state.textures.units()[unit].sampler;
        sampler.as_ref().map_or(*texture.sampler(), |sampler| sampler.borrow().state)
    }

    /// The texture that a unit has for a target, if it is complete.
    pub fn complete_texture(&self, unit: usize, target: TextureTarget) -> Option<CompleteTexture> {
        let texture = self.state.textures.bound(unit, target).borrow();
        let sampler = self.sampler_state(unit, &texture);
        let Level { format, extent, .. } = texture.complete_levels(&sampler, self.profile.api)?.1;
        let base = match texture.parameters().depth_mode {
            _ if !format.has_depth() => format.info().base,
            DepthMode::Red => BaseFormat::Red,
            DepthMode::Luminance => BaseFormat::Luminance,
            DepthMode::Intensity => BaseFormat::Intensity,
            DepthMode::Alpha => BaseFormat::Alpha,
        };
        Some(CompleteTexture {
            base,
            format,
            size: [extent.width, extent.height],
            is_shadow: format.has_depth() && sampler.compares,
        })
    }

    /// Lends `take` what a sampler uniform reads from a unit. A texture that is incomplete reads as (0, 0, 0, 1), and so does
    /// one of another kind unless the shader `can_retype`.
    #[inline]
    pub fn with_sampled_texture<T>(
        &mut self,
        (unit, target, kind): (usize, TextureTarget, SampleKind),
        SamplerUse { can_retype, is_fetched }: SamplerUse,
        take: impl FnOnce(&SampledTexture) -> T,
    ) -> Result<T> {
        let object = self.state.textures.bound(unit, target);
        let texture = object.borrow();
        let state = self.sampler_state(unit, &texture);
        let sampling = Sampling {
            state: SamplerState { decodes_srgb: state.decodes_srgb || is_fetched, ..state },
            kind,
            can_retype,
            is_seamless: self.state.render.seamless_cube_maps || !target.is_cube(),
            unit_lod_bias: self.state.textures.units()[unit].lod_bias,
        };
        if let Some(cache) = &texture.sampling_cache
            && cache.sampling == sampling
            && cache.store.holds(cache.sampled.view.image())
        {
            return Ok(take(&cache.sampled));
        }
        drop(texture);
        self.sample_anew(&object.clone(), target, sampling).map(|sampled| take(&sampled))
    }

    /// What a shader reads through a handle, which no state of the context affects.
    pub(crate) fn sample_by_handle(
        &mut self,
        object: &Object<Texture>,
        sampler: Option<&Object<Sampler>>,
        kind: SampleKind,
    ) -> Result<SampledTexture> {
        let texture = object.borrow();
        let (target, state) = (texture.target(), sampler.map_or(*texture.sampler(), |sampler| sampler.borrow().state));
        let sampling = Sampling { state, kind, can_retype: false, is_seamless: !target.is_cube(), unit_lod_bias: 0.0 };
        if let Some(cache) = &texture.sampling_cache
            && cache.sampling == sampling
            && cache.store.holds(cache.sampled.view.image())
        {
            return Ok(cache.sampled.clone());
        }
        drop(texture);
        self.sample_anew(object, target, sampling)
    }

    fn sample_anew(
        &mut self,
        object: &Object<Texture>,
        target: TextureTarget,
        sampling: Sampling,
    ) -> Result<SampledTexture> {
        let Some(cache) = self.prepare_sampling(object, sampling)? else {
            return self.incomplete_texture(target, sampling.kind);
        };
        Ok(object.borrow_mut().sampling_cache.insert(cache.into()).sampled.clone())
    }

    fn prepare_sampling(&mut self, object: &Object<Texture>, sampling: Sampling) -> Result<Option<SamplingCache>> {
        let texture = object.borrow();
        let Some((levels, level)) = texture.complete_levels(&sampling.state, self.profile.api) else { return Ok(None) };
        let (parameters, is_stencil) = (*texture.parameters(), texture.samples_stencil(level.format));
        let yuv = texture.yuv.clone();
        drop(texture);
        let own_kind = if is_stencil { SampleKind::Uint } else { SampleKind::of(level.format) };
        let (format, retyped) = match sampling.kind.reading(level.format, is_stencil) {
            Some(format) => (format, None),
            None if sampling.can_retype && sampling.kind != SampleKind::Shadow && yuv.is_none() => {
                (level.format, Some(own_kind))
            }
            None => return Ok(None),
        };
        let Some(view) = self.gather_as(object, levels, format)? else { return Ok(None) };

        let (image, is_shadow) = (view.store.image(), sampling.kind == SampleKind::Shadow);
        view.store.pass_label_from(object);
        let depth_mode = self.depth_mode(&level, parameters.depth_mode);
        let (texel, format_swizzle) = match view.actual() {
            _ if is_stencil => (ActualFormat::STENCIL, depth_swizzle(DepthMode::Red)),
            actual if format.has_depth() => (actual, depth_swizzle(depth_mode)),
            actual => (actual, actual.swizzle()),
        };
        let mut desc = view.view_desc(vk::ImageUsageFlags::SAMPLED);
        desc.swizzle = if is_shadow { IDENTITY_SWIZZLE } else { compose(format_swizzle, parameters.swizzle) };
        if let Some(yuv) = &yuv {
            desc.swizzle = [yuv.luma, From::ZERO, From::ZERO, format_swizzle[3]];
            if format.info().base != BaseFormat::Rgba {
                desc.swizzle[3] = From::ONE;
            }
        }
        if format.has_depth() {
            desc.range.aspects = if is_stencil { vk::ImageAspectFlags::STENCIL } else { vk::ImageAspectFlags::DEPTH };
        }
        if view.store.has_mutable_format() {
            desc.format = view.actual().vk_with_srgb(sampling.state.decodes_srgb);
        }

        let features = self.capabilities().format(desc.format).image;
        let context = SamplingContext {
            format: texel,
            can_filter: features.contains(vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR) && !is_stencil,
            can_reduce: features.contains(vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_MINMAX),
            is_shadow,
            is_seamless: sampling.is_seamless,
            unit_lod_bias: sampling.unit_lod_bias,
        };
        let lacks_filter =
            sampling.state.blends() && !context.can_filter && retyped.unwrap_or(sampling.kind) == SampleKind::Float;
        let needs_filter = lacks_filter && !view.target.is_cube() && sampling.state.is_linear_over(desc.range.levels);
        if lacks_filter && !needs_filter {
            self.state.debug.report_shortfall(crate::profile::Shortfall::Filtering);
        }
        let mut sampler = sampling.state.to_vulkan(&context);
        // A wrap mode for an axis that the target lacks must not bring the border in, nor cost a custom one.
        let axes = if view.target.is_cube() { 3 } else { view.target.texel_axes() };
        sampler.address_modes[axes..].fill(vk::SamplerAddressMode::REPEAT);
        let has_border = !view.target.is_cube()
            && view.target != TextureTarget::External
            && !view.target.is_multisample()
            && sampler.has_border();
        let mixed_border = if has_border { self.mixed_border(&mut sampler, desc.swizzle)? } else { None };
        let clamp = if view.target.is_cube() {
            [!self.capabilities().has(Feature::NonSeamlessCubeMap) && sampling.state.stays_within_face(&context); 3]
        } else {
            sampling.state.clamped_coordinates()
        };
        let sampled = SampledTexture {
            view: image.view(&desc)?,
            sampler: self.stream.sampler(&sampler)?,
            retyped,
            needs_filter,
            mixed_border,
            chroma: yuv.as_deref().map(sampled_chroma).transpose()?,
            clamp,
            depth_mode,
            clamp_reference: texel.has_fixed_depth_as_float(),
            flipped_sign_bits: if format == level.format { 0 } else { format.info().component_bits[0] },
        };
        Ok(Some(SamplingCache { sampling, store: view.store, sampled }))
    }

    /// Takes a border colour that the device lacks out of `sampler`.
    fn mixed_border(&mut self, sampler: &mut SamplerDesc, swizzle: [From; 4]) -> Result<Option<Arc<MixedBorder>>> {
        let (border, [black, white]) = (sampler.border, [0, 1].map(|value| sampler.border.uniform(value)));
        if !mixes_borders(self.capabilities()) || border == black || border == white {
            return Ok(None);
        }
        // A constant channel is the same with either border, so its value here does not matter.
        let channel = |from| [From::R, From::G, From::B, From::A].iter().position(|&own| own == from).unwrap_or(0);
        let color = swizzle.map(|from| border.bits()[channel(from)]);
        let white = self.stream.sampler(&SamplerDesc { border: white, ..*sampler })?;
        sampler.border = black;
        Ok(Some(Arc::new(MixedBorder { white, color })))
    }

    /// A run of levels in one image, which can be viewed in `format`.
    fn gather_as(
        &mut self,
        texture: &Object<Texture>,
        levels: RangeInclusive<u32>,
        format: Format,
    ) -> Result<Option<StoreView>> {
        let Some(view) = self.gather_levels(texture, levels)? else { return Ok(None) };
        if format == view.format {
            return Ok(Some(view));
        }
        self.prepare_store(texture, &view.store, Uses::OTHER_FORMATS)?;
        let can_view = view.store.has_mutable_format() && view.store.format().viewed_as(format).is_some();
        Ok(can_view.then_some(StoreView { format, ..view }))
    }

    /// ES has no such parameter, but samples OES_depth_texture's unsized formats as luminance.
    fn depth_mode(&self, level: &Level, parameter: DepthMode) -> DepthMode {
        let is_unsized = !matches!(level.internal, InternalFormat::Sized(_));
        if self.profile.api.is_es() && is_unsized { DepthMode::Luminance } else { parameter }
    }

    pub(crate) fn incomplete_texture(&mut self, target: TextureTarget, kind: SampleKind) -> Result<SampledTexture> {
        let format = match kind {
            SampleKind::Float => vk::Format::R8G8B8A8_UNORM,
            SampleKind::Int => vk::Format::R8G8B8A8_SINT,
            SampleKind::Uint => vk::Format::R8G8B8A8_UINT,
            SampleKind::Shadow => vk::Format::D16_UNORM,
        };
        let has_samples = |samples| self.capabilities().format(format).sample_counts.contains(samples);
        let samples = Some(vk::SampleCountFlags::TYPE_4).filter(|&four| target.is_multisample() && has_samples(four));
        let samples = samples.unwrap_or(vk::SampleCountFlags::TYPE_1);
        let compare = (kind == SampleKind::Shadow).then_some(vk::CompareOp::NEVER);
        Ok(SampledTexture {
            view: self.stream.placeholder_view(view_type(target), format, samples, vk::ImageUsageFlags::SAMPLED)?,
            sampler: self.stream.sampler(&SamplerDesc { compare, ..SamplerDesc::default() })?,
            clamp: [false; 3],
            depth_mode: DepthMode::Red,
            clamp_reference: false,
            flipped_sign_bits: 0,
            retyped: None,
            needs_filter: false,
            mixed_border: None,
            chroma: None,
        })
    }

    /// What a buffer sampler reads from a unit, unless that has no texels of the expected kind. A buffer view has no
    /// swizzle, so the shader has to apply the base format.
    pub fn sampled_buffer(&mut self, unit: usize, kind: SampleKind) -> Result<Option<(BufferView, BaseFormat)>> {
        self.sampled_texels(&self.state.textures.bound(unit, TextureTarget::Buffer).borrow(), kind)
    }

    pub(crate) fn sampled_texels(
        &self,
        texture: &Texture,
        kind: SampleKind,
    ) -> Result<Option<(BufferView, BaseFormat)>> {
        let texels = texture.buffer_texels().filter(|texels| SampleKind::of(texels.format) == kind);
        let Some(texels @ BufferTexels { format, .. }) = texels else { return Ok(None) };
        let view = self.texel_buffer_view(texels, *format, vk::FormatFeatureFlags::UNIFORM_TEXEL_BUFFER)?;
        Ok(view.map(|view| (view, format.info().base)))
    }

    pub(super) fn texel_buffer_view(
        &self,
        texels: &BufferTexels,
        format: Format,
        usage: vk::FormatFeatureFlags,
    ) -> Result<Option<BufferView>> {
        let is_supported = |&vk: &vk::Format| self.capabilities().format(vk).buffer.contains(usage);
        let range = texels.binding.resolve().filter(|range| range.size() >= format.info().block_bytes.into());
        let Some((range, vk)) = range.zip(formats::unpadded(format).filter(is_supported)) else { return Ok(None) };
        Ok(Some(range.buffer().view(vk, range.offset(), range.size())?))
    }
}

fn sampled_chroma(yuv: &Yuv) -> Result<Arc<SampledChroma>> {
    let [cb, cr] = yuv.chroma.each_ref().map(|(plane, channel)| {
        let desc = ViewDesc { swizzle: [*channel; 4], ..plane.view_desc(vk::ImageUsageFlags::SAMPLED) };
        plane.store.image().view(&desc)
    });
    Ok(Arc::new(SampledChroma { views: [cb?, cr?], encoding: yuv.encoding }))
}

fn depth_swizzle(mode: DepthMode) -> [From; 4] {
    match mode {
        DepthMode::Red => [From::R, From::ZERO, From::ZERO, From::ONE],
        DepthMode::Luminance => [From::R, From::R, From::R, From::ONE],
        DepthMode::Intensity => [From::R; 4],
        DepthMode::Alpha => [From::ZERO, From::ZERO, From::ZERO, From::R],
    }
}

/// The program's swizzle, applied to the result of the format's.
fn compose(format: [From; 4], program: [Swizzle; 4]) -> [From; 4] {
    program.map(|source| match source {
        Swizzle::Zero => From::ZERO,
        Swizzle::One => From::ONE,
        component => format[component as usize],
    })
}
