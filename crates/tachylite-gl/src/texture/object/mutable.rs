//! The levels of a texture that `glTexImage*` specifies one at a time (section 8.5).
//!
//! They may disagree in format and size, so each may have an image of its own. Nearly always they end up as one mipmap chain,
//! so the first level to arrive allocates the chain that it implies and the rest are stored straight into it. Levels that ended up
//! elsewhere are gathered when the texture is first used whole.

use std::ops::RangeInclusive;

use tachylite_spec::Api;
use tachylite_spec::texture::{StorageRequest, TextureTarget};
use tachylite_vulkan::Stream;

use super::{Level, StoreView};
use crate::Result;
use crate::texture::{ImagePlan, Store, StoredImage, Uses};

/// What the texture knows that helps to choose the images of its levels.
pub(super) struct StorageHints {
    pub target: TextureTarget,
    pub api: Api,
    pub uses: Uses,
    pub base_level: u32,
    pub expects_mipmaps: bool,
}

impl StorageHints {
    fn allocate(&self, stream: &mut Stream, target: TextureTarget, first: &Level, levels: u32) -> Result<StoreView> {
        let request =
            StorageRequest { target, format: first.format, extent: first.extent, levels, samples: first.samples };
        let plan = ImagePlan::for_request(request, self.api, self.uses, stream.device().capabilities())?;
        Ok(StoreView::whole(Store::allocate(stream, plan)?, target))
    }

    /// An image whose first level is `first`, as level number `base`.
    fn allocate_chain(&self, stream: &mut Stream, base: u32, first: Level, is_mipmapped: bool) -> Result<Chain> {
        let levels = if is_mipmapped && self.target.has_mipmaps() { self.target.full_levels(first.extent) } else { 1 };
        Ok(Chain { view: self.allocate(stream, self.target, &first, levels)?, base, first })
    }
}

/// An image with a slot for each face of a run of levels.
struct Chain {
    view: StoreView,
    /// The number of the first level, and what it has to look like.
    base: u32,
    first: Level,
}

impl Chain {
    fn slot(&self, face: u32, number: u32, level: &Level) -> Option<StoredImage> {
        let steps = number.checked_sub(self.base).filter(|&steps| steps < self.view.levels)?;
        self.first.minified(self.view.target, steps).agrees_with(level).then(|| self.view.face(face, steps))
    }
}

/// A level, and its texels unless it is empty or a proxy.
type Entry = (Level, Option<StoredImage>);

#[derive(Default)]
pub(super) struct MutableLevels {
    /// Level by level, and within a cube map's level face by face.
    entries: Vec<Option<Entry>>,
    chain: Option<Chain>,
}

fn index(target: TextureTarget, face: u32, number: u32) -> usize {
    number as usize * target.faces() as usize + face as usize
}

impl MutableLevels {
    /// Levels of which the first is `view`, and there are no others.
    pub fn around(view: StoreView, level: Level) -> Self {
        Self { entries: vec![Some((level, Some(view.image(0))))], chain: Some(Chain { view, base: 0, first: level }) }
    }

    fn entry(&self, target: TextureTarget, face: u32, number: u32) -> Option<&Entry> {
        self.entries.get(index(target, face, number))?.as_ref()
    }

    pub fn level(&self, target: TextureTarget, face: u32, number: u32) -> Option<Level> {
        self.entry(target, face, number).map(|&(level, _)| level)
    }

    pub fn image(&self, target: TextureTarget, face: u32, number: u32) -> Option<StoredImage> {
        self.entry(target, face, number)?.1.clone()
    }

    pub fn set(&mut self, target: TextureTarget, face: u32, number: u32, entry: Option<Entry>) {
        let index = index(target, face, number);
        self.entries.resize(self.entries.len().max(index + 1), None);
        self.entries[index] = entry;
    }

    pub fn define(
        &mut self,
        stream: &mut Stream,
        hints: &StorageHints,
        face: u32,
        number: u32,
        level: Level,
    ) -> Result {
        let image = (!level.extent.is_empty()).then(|| self.image_for_level(stream, hints, face, number, level));
        self.set(hints.target, face, number, Some((level, image.transpose()?)));
        let images = || self.entries.iter().flatten().flat_map(|(_, image)| image);
        self.chain.take_if(|chain| images().all(|image| *image.store() != chain.view.store));
        Ok(())
    }

    fn image_for_level(
        &mut self,
        stream: &mut Stream,
        hints: &StorageHints,
        face: u32,
        number: u32,
        level: Level,
    ) -> Result<StoredImage> {
        // Specifying a level again cuts its tie to an image that is shared with someone else.
        let chain = self.chain.as_ref().filter(|chain| !chain.view.store.is_pinned());
        if let Some(slot) = chain.and_then(|chain| chain.slot(face, number, &level)) {
            return Ok(slot);
        }
        // A stray level does not displace a chain that the levels above it already fill.
        if chain.is_none_or(|chain| number <= chain.base.max(hints.base_level) || chain.view.levels == 1) {
            let (base, first) = self.guess_first_level(hints.target, number, level);
            let is_mipmapped = number > base || (hints.expects_mipmaps && level.format.info().base.is_color());
            if let Ok(chain) = hints.allocate_chain(stream, base, first, is_mipmapped)
                && let Some(slot) = chain.slot(face, number, &level)
            {
                self.chain = Some(chain);
                return Ok(slot);
            }
        }
        let target = if hints.target == TextureTarget::CubeMap { TextureTarget::D2 } else { hints.target };
        Ok(hints.allocate(stream, target, &level, 1)?.image(0))
    }

    /// The number and description of the largest level that `level` suggests the texture has.
    fn guess_first_level(&self, target: TextureTarget, number: u32, level: Level) -> (u32, Level) {
        let first =
            self.level(target, 0, 0).filter(|first| number > 0 && first.minified(target, number).agrees_with(&level));
        let doubled = level.extent.map_axes(target.texel_axes(), |side| if side > 1 { side << number } else { side });
        match first {
            Some(first) if number < target.full_levels(first.extent) => (0, first),
            _ if doubled == level.extent => (number, level),
            _ => (0, Level { extent: doubled, ..level }),
        }
    }

    /// Moves every face of `numbers` into the chain, which is replaced if it has no slots for them.
    pub fn gather(
        &mut self,
        stream: &mut Stream,
        hints: &StorageHints,
        numbers: RangeInclusive<u32>,
    ) -> Result<Option<(StoreView, bool)>> {
        let (target, (base, last)) = (hints.target, numbers.clone().into_inner());
        let Some(first) = self.level(target, 0, base).filter(|first| !first.extent.is_empty()) else { return Ok(None) };
        let has_slot = |chain: &Chain, number| chain.slot(0, number, &first.minified(target, number - base)).is_some();
        if !self.chain.as_ref().is_some_and(|chain| has_slot(chain, base) && has_slot(chain, last)) {
            self.chain = Some(hints.allocate_chain(stream, base, first, last > base)?);
        }
        let Some(chain) = &self.chain else { return Ok(None) };

        let mut has_moved = false;
        for (number, face) in numbers.flat_map(|number| (0..target.faces()).map(move |face| (number, face))) {
            let Some(Some((level, Some(image)))) = self.entries.get_mut(index(target, face, number)) else { continue };
            if let Some(slot) = chain.slot(face, number, level).filter(|slot| slot != image) {
                slot.copy_all_from(stream, image)?;
                (*image, has_moved) = (slot, true);
            }
        }
        Ok(chain.view.with_levels(base - chain.base..=last - chain.base).map(|view| (view, has_moved)))
    }
}
