//! What an image is to read as, where its memory does not say so yet.
//!
//! New and invalidated subresources are *blank*, and a clear that nothing has needed yet is *deferred*. Either costs
//! nothing if the subresource is next overwritten, and is a load operation if it is next rendered to.

use ash::vk::ImageAspectFlags as Aspect;
use smallvec::{SmallVec, smallvec};

use super::Subresources;
use crate::ClearValue;

/// Some aspects of some layers of one level, and what they are to be cleared to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct DeferredClear {
    pub range: Subresources,
    pub value: ClearValue,
}

impl DeferredClear {
    /// Takes a later clear of the same subresources, which may be of the other aspect.
    fn absorb(&mut self, later: Self) {
        self.value = match (self.value, later.value, later.range.aspects) {
            (ClearValue::DepthStencil { stencil, .. }, ClearValue::DepthStencil { depth, .. }, Aspect::DEPTH)
            | (ClearValue::DepthStencil { depth, .. }, ClearValue::DepthStencil { stencil, .. }, Aspect::STENCIL) => {
                ClearValue::DepthStencil { depth, stencil }
            }
            _ => later.value,
        };
        self.range.aspects |= later.range.aspects;
    }

    fn is_of(&self, range: Subresources) -> bool {
        self.range.contains(range) && range.contains(self.range)
    }
}

pub(crate) struct Contents {
    /// One bit for each layer of each level, set while it holds whatever its memory last held.
    blank: SmallVec<[u64; 2]>,
    blank_count: u32,
    layers: u32,
    /// None is blank, and no two overlap.
    deferred: Vec<DeferredClear>,
}

impl Contents {
    pub(super) fn new(all: Subresources, is_blank: bool) -> Self {
        let count = all.levels * all.layers;
        let (word, blank_count) = if is_blank { (u64::MAX, count) } else { (0, 0) };
        Self {
            blank: smallvec![word; count.div_ceil(64) as usize],
            blank_count,
            layers: all.layers,
            deferred: Vec::new(),
        }
    }

    /// Whether the memory of the whole image says what it holds.
    #[inline]
    pub fn is_all_stored(&self) -> bool {
        self.blank_count == 0 && self.deferred.is_empty()
    }

    fn is_blank(&self, level: u32, layer: u32) -> bool {
        let bit = level * self.layers + layer;
        self.blank[bit as usize / 64] >> (bit % 64) & 1 != 0
    }

    /// The first run of blank layers within one level of `range`.
    pub fn first_blank(&self, range: Subresources) -> Option<Subresources> {
        range.level_range().take_while(|_| self.blank_count > 0).find_map(|level| {
            let base_layer = range.layer_range().find(|&layer| self.is_blank(level, layer))?;
            let rest = base_layer..range.layer_range().end;
            let layers = rest.take_while(|&layer| self.is_blank(level, layer)).count() as u32;
            Some(Subresources { base_level: level, levels: 1, base_layer, layers, ..range })
        })
    }

    /// The deferred clears that reach into `range`.
    pub fn deferred_in(&self, range: Subresources) -> impl Iterator<Item = DeferredClear> {
        self.deferred.iter().copied().filter(move |clear| clear.range.overlaps(range))
    }

    /// The clear that a load operation on one level's `range` can stand for, given that blank texels read as `initial`.
    pub fn clear_of(&self, range: Subresources, initial: ClearValue) -> Option<DeferredClear> {
        let blank = (self.first_blank(range) == Some(range)).then_some(DeferredClear { range, value: initial });
        blank.or_else(|| self.deferred_in(range).find(|clear| clear.is_of(range)))
    }

    /// Nothing else that is blank or deferred may lie in the clear's range, unless it is [of exactly that](Self::clear_of).
    pub fn defer(&mut self, earlier: Option<DeferredClear>, clear: DeferredClear) {
        let mut merged = earlier.unwrap_or(clear);
        merged.absorb(clear);
        self.set_blank(clear.range, false);
        self.deferred.push(merged);
    }

    /// Says that all aspects of `range` are now blank, or now stored. No deferred clear may lie partly inside it.
    pub fn set_blank(&mut self, range: Subresources, blank: bool) {
        self.deferred.retain(|clear| !range.contains(clear.range));
        if !blank && self.blank_count == 0 {
            return;
        }
        for level in range.level_range() {
            for layer in range.layer_range() {
                if self.is_blank(level, layer) != blank {
                    let bit = level * self.layers + layer;
                    self.blank[bit as usize / 64] ^= 1 << (bit % 64);
                    self.blank_count = if blank { self.blank_count + 1 } else { self.blank_count - 1 };
                }
            }
        }
    }
}
