//! An image's layout, and which of its parts hold anything yet.

use ash::vk;
use smallvec::{SmallVec, smallvec};

use super::{ImageDesc, Region, Subresources};

/// A subresource that still counts as blank, but whose first corner has been initialized and perhaps written.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Begun {
    pub level: u32,
    pub layer: u32,
    pub columns: u32,
    pub rows: u32,
}

impl Begun {
    #[inline]
    pub fn is_in(&self, range: Subresources) -> bool {
        self.level.wrapping_sub(range.base_level) < range.levels
            && self.layer.wrapping_sub(range.base_layer) < range.layers
    }
}

/// What changes as commands are recorded. The whole image has one layout.
pub(crate) struct ImageState {
    pub layout: vk::ImageLayout,
    /// One bit for each layer of each level, set while it holds whatever its memory last held.
    blank: SmallVec<[u64; 2]>,
    blank_count: u32,
    pub begun: Option<Begun>,
    layers: u32,
    /// What transfers wrote in the image's latest write epoch, or nothing if that is unknown.
    pub written: SmallVec<[Region; 1]>,
}

impl ImageState {
    pub(super) fn new(desc: &ImageDesc, layout: vk::ImageLayout, is_blank: bool) -> Self {
        let count = desc.levels * desc.layers;
        let (word, blank_count) = if is_blank { (u64::MAX, count) } else { (0, 0) };
        let blank = smallvec![word; count.div_ceil(64) as usize];
        Self { layout, blank, blank_count, layers: desc.layers, begun: None, written: SmallVec::new() }
    }

    /// Makes all of an image of `levels` levels blank again.
    pub(super) fn forget_contents(&mut self, levels: u32) {
        self.blank.fill(u64::MAX);
        (self.blank_count, self.begun) = (levels * self.layers, None);
    }

    #[inline]
    pub fn is_blank(&self, level: u32, layer: u32) -> bool {
        let bit = level * self.layers + layer;
        self.blank[bit as usize / 64] >> (bit % 64) & 1 != 0
    }

    /// The first run of blank layers within one level of `range`.
    pub fn first_blank(&self, range: Subresources) -> Option<Subresources> {
        if self.blank_count == 0 {
            return None;
        }
        let end = range.base_layer + range.layers;
        (range.base_level..range.base_level + range.levels).find_map(|level| {
            let base_layer = (range.base_layer..end).find(|&layer| self.is_blank(level, layer))?;
            let layers = (base_layer..end).take_while(|&layer| self.is_blank(level, layer)).count() as u32;
            Some(Subresources { base_level: level, levels: 1, base_layer, layers, ..range })
        })
    }

    /// Whether nothing at all has been put in one level's `range`.
    pub fn is_all_blank(&self, range: Subresources) -> bool {
        self.first_blank(range) == Some(range) && !self.begun.is_some_and(|begun| begun.is_in(range))
    }

    pub fn set_blank(&mut self, range: Subresources, blank: bool) {
        if !blank && self.blank_count == 0 {
            return;
        }
        self.begun.take_if(|begun| begun.is_in(range));
        for level in range.base_level..range.base_level + range.levels {
            for layer in range.base_layer..range.base_layer + range.layers {
                if self.is_blank(level, layer) != blank {
                    let bit = level * self.layers + layer;
                    self.blank[bit as usize / 64] ^= 1 << (bit % 64);
                    self.blank_count = if blank { self.blank_count + 1 } else { self.blank_count - 1 };
                }
            }
        }
    }
}
