//! Which levels a texture uses, and whether they are fit to be sampled (sections 8.14.3 and 8.17).

use std::ops::RangeInclusive;

use tachylite_spec::format::{BaseFormat, InternalFormat};
use tachylite_spec::{Api, Format};

use super::{Immutable, Level, Texture};
use crate::sampler::SamplerState;

/// The part of completeness that does not depend on a sampler.
#[derive(Clone, Copy)]
pub(super) struct UsableLevels {
    base: u32,
    base_level: Level,
    /// The last level, if the texture is mipmap complete.
    last: Option<u32>,
}

impl UsableLevels {
    /// Nothing if the base level is missing or empty, or is a cube whose faces disagree.
    #[inline]
    pub fn of(texture: &Texture) -> Option<Self> {
        let (base, last) = texture.level_range().into_inner();
        if let Some(Immutable { first_level, .. }) = texture.immutable() {
            let base_level = if base == 0 { *first_level } else { first_level.minified(texture.target, base) };
            return Some(Self { base, base_level, last: Some(last) });
        }
        let base_level = texture.whole_level(base)?;
        let follows = |number| {
            let expected = base_level.minified(texture.target, number - base);
            texture.whole_level(number).is_some_and(|level| level.agrees_with(&expected))
        };
        let is_mipmap_complete = base <= last && (base + 1..=last).all(follows);
        Some(Self { base, base_level, last: is_mipmap_complete.then_some(last) })
    }
}

impl Texture {
    /// The levels that a mipmap filter would use: `level_base` to `q`. It is empty if the maximum is below the base.
    pub fn level_range(&self) -> RangeInclusive<u32> {
        let (base, max) = (self.parameters.base_level, self.parameters.max_level);
        if let Some(view) = self.immutable_view() {
            let base = base.min(view.levels - 1);
            return base..=max.clamp(base, view.levels - 1);
        }
        if !self.target.has_mipmaps() {
            return 0..=0;
        }
        let levels = self.level(0, base).map_or(1, |level| self.target.full_levels(level.extent));
        base..=max.min(base + levels - 1)
    }

    /// A level that is not empty and, for a cube map, has six faces that agree.
    pub fn whole_level(&self, number: u32) -> Option<Level> {
        let level = self.level(0, number).filter(|level| !level.extent.is_empty())?;
        let agrees = |face| self.level(face, number).is_some_and(|other| other.agrees_with(&level));
        (1..self.target.faces()).all(agrees).then_some(level)
    }

    pub fn is_mipmap_complete(&self) -> bool {
        self.usable.is_some_and(|usable| usable.last.is_some())
    }

    /// A mutable texture's level has to be its base, or part of a complete chain (ES 3.2 section 9.4.1). No extension
    /// makes an unsized format renderable with 10 or 32 bits.
    pub(crate) fn can_attach_in_es(&self, level: u32) -> bool {
        let range = self.level_range();
        let is_in_use = level == *range.start() || (range.contains(&level) && self.is_mipmap_complete());
        let is_deep_unsized = |own: Level| {
            !matches!(own.internal, InternalFormat::Sized(_)) && matches!(own.format.info().bits.red, 10 | 32)
        };
        self.is_immutable() || (is_in_use && !self.level(0, level).is_some_and(is_deep_unsized))
    }

    /// The levels that shaders can reach, and the first of them: all if they are mipmap complete, or else the base.
    pub(crate) fn reachable_levels(&self) -> Option<(RangeInclusive<u32>, Level)> {
        self.usable.map(|UsableLevels { base, base_level, last }| (base..=last.unwrap_or(base), base_level))
    }

    /// The same, if there are all the levels that `sampler` needs.
    pub(crate) fn consistent_levels(&self, sampler: &SamplerState) -> Option<(RangeInclusive<u32>, Level)> {
        self.reachable_levels().filter(|_| self.is_mipmap_complete() || !sampler.min_filter.uses_mipmaps())
    }

    /// The same, if the format also allows the sampler's filters, and so the texture is complete.
    pub fn complete_levels(&self, sampler: &SamplerState, api: Api) -> Option<(RangeInclusive<u32>, Level)> {
        self.consistent_levels(sampler).filter(|(_, level)| {
            // OES_depth_texture's unsized formats could always be filtered.
            let is_filtered_depth =
                level.format.has_depth() && (sampler.compares || !matches!(level.internal, InternalFormat::Sized(_)));
            let can_blend =
                !self.samples_stencil(level.format) && (is_filtered_depth || level.format.info().is_filterable(api));
            can_blend || !sampler.blends() || self.target.is_multisample()
        })
    }

    /// Whether sampling gives stencil indices.
    pub(crate) fn samples_stencil(&self, format: Format) -> bool {
        match format.info().base {
            BaseFormat::Stencil => true,
            BaseFormat::DepthStencil => self.parameters.samples_stencil,
            _ => false,
        }
    }
}
