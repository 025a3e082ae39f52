//! Parts of an image, and how they lie in memory.

use std::ops::Range;

use ash::vk;

use crate::format::Block;
use crate::{Error, Result};

/// Whole levels and layers of an image.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Subresources {
    pub aspects: vk::ImageAspectFlags,
    pub base_level: u32,
    pub levels: u32,
    pub base_layer: u32,
    pub layers: u32,
}

impl Subresources {
    pub(crate) fn level_range(self) -> Range<u32> {
        self.base_level..self.base_level + self.levels
    }

    pub(crate) fn layer_range(self) -> Range<u32> {
        self.base_layer..self.base_layer + self.layers
    }

    /// Whether they share a level and layer, whatever the aspects.
    pub fn overlaps(self, other: Self) -> bool {
        meet(self.level_range(), other.level_range()) && meet(self.layer_range(), other.layer_range())
    }

    /// Whether it has all the levels and layers of `other`.
    pub(crate) fn contains(self, other: Self) -> bool {
        let spans = |outer: Range<u32>, inner: Range<u32>| outer.start <= inner.start && inner.end <= outer.end;
        spans(self.level_range(), other.level_range()) && spans(self.layer_range(), other.layer_range())
    }

    /// Both as one range, if `next` has the layers or the levels that follow these.
    pub(crate) fn joined(self, next: Self) -> Option<Self> {
        if self.level_range() == next.level_range() && self.layer_range().end == next.base_layer {
            Some(Self { layers: self.layers + next.layers, ..self })
        } else if self.layer_range() == next.layer_range() && self.level_range().end == next.base_level {
            Some(Self { levels: self.levels + next.levels, ..self })
        } else {
            None
        }
    }
}

fn meet(one: Range<u32>, other: Range<u32>) -> bool {
    one.start < other.end && other.start < one.end
}

impl From<Subresources> for vk::ImageSubresourceRange {
    fn from(range: Subresources) -> Self {
        Self {
            aspect_mask: range.aspects,
            base_mip_level: range.base_level,
            level_count: range.levels,
            base_array_layer: range.base_layer,
            layer_count: range.layers,
        }
    }
}

/// A box of texels in one level. A 3D image has one layer, and any other has a depth of one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Region {
    /// A single aspect, for transfers to and from the host or a buffer.
    pub aspects: vk::ImageAspectFlags,
    pub level: u32,
    pub base_layer: u32,
    pub layers: u32,
    pub offset: vk::Offset3D,
    pub extent: vk::Extent3D,
}

impl Region {
    /// How many 2D slices it has, be they layers or depth.
    pub fn slices(&self) -> u32 {
        self.layers * self.extent.depth
    }

    pub fn is_empty(&self) -> bool {
        self.extent.width == 0 || self.extent.height == 0 || self.extent.depth == 0 || self.layers == 0
    }

    pub fn subresources(&self) -> Subresources {
        let Self { aspects, level, base_layer, layers, .. } = *self;
        Subresources { aspects, base_level: level, levels: 1, base_layer, layers }
    }

    /// Whether they share a texel. Both lie in their image.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        let spans = |&Self { offset, extent, .. }| {
            let span = |start: i32, size: u32| start as u32..start as u32 + size;
            [span(offset.x, extent.width), span(offset.y, extent.height), span(offset.z, extent.depth)]
        };
        self.subresources().overlaps(other.subresources())
            && spans(self).into_iter().zip(spans(other)).all(|(one, other)| meet(one, other))
    }

    pub(crate) fn subresource_layers(&self) -> vk::ImageSubresourceLayers {
        vk::ImageSubresourceLayers {
            aspect_mask: self.aspects,
            mip_level: self.level,
            base_array_layer: self.base_layer,
            layer_count: self.layers,
        }
    }

    /// Some rows of blocks in one slice.
    pub(crate) fn strip(&self, block: Block, slice: u32, first_row: u32, rows: u32) -> Self {
        let (layer, z) = if self.layers > 1 { (slice, 0) } else { (0, slice) };
        let top = first_row * block.height;
        Self {
            base_layer: self.base_layer + layer,
            layers: 1,
            offset: vk::Offset3D { x: self.offset.x, y: self.offset.y + top as i32, z: self.offset.z + z as i32 },
            extent: vk::Extent3D {
                width: self.extent.width,
                height: (rows * block.height).min(self.extent.height - top),
                depth: 1,
            },
            ..*self
        }
    }
}

/// The bytes from one row of blocks to the next, and from one slice to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pitch {
    pub row: usize,
    pub slice: usize,
}

/// A region counted in blocks.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shape {
    pub block: Block,
    pub row_bytes: usize,
    pub rows: u32,
    pub slices: u32,
}

impl Shape {
    #[inline]
    pub fn new(region: &Region, block: Block) -> Self {
        let [columns, rows] = block.count([region.extent.width, region.extent.height]);
        Self { block, row_bytes: columns as usize * block.bytes as usize, rows, slices: region.slices() }
    }

    /// The bytes from the first block of a region that is not empty to the end of its last.
    pub fn span(&self, pitch: Pitch) -> Result<usize> {
        let slices = pitch.slice.checked_mul(self.slices as usize - 1);
        let rows = pitch.row.checked_mul(self.rows as usize - 1);
        let span = slices.zip(rows).and_then(|(slices, rows)| slices.checked_add(rows)?.checked_add(self.row_bytes));
        span.ok_or(Error::Invalid("the pitch overflows"))
    }

    /// The pitch as Vulkan's row length and image height in texels, if it can be put that way.
    pub fn texel_lengths(&self, pitch: Pitch) -> Option<(u32, u32)> {
        let row = if self.rows == 1 && self.slices == 1 { self.row_bytes } else { pitch.row };
        let slice = if self.slices == 1 { row.checked_mul(self.rows as usize)? } else { pitch.slice };
        let bytes = self.block.bytes as usize;
        let is_regular =
            (self.row_bytes..1 << 30).contains(&row) && row.is_multiple_of(bytes) && slice.is_multiple_of(row);
        if !is_regular || slice / row < self.rows as usize {
            return None;
        }
        let texels = |blocks: usize, size: u32| u32::try_from(blocks).ok()?.checked_mul(size);
        texels(row / bytes, self.block.width).zip(texels(slice / row, self.block.height))
    }

    /// Cuts the region into `(slice, first row, rows)` of about `bytes` each.
    pub fn strips(&self, bytes: usize) -> impl Iterator<Item = (u32, u32, u32)> + use<> {
        let (rows, step) = (self.rows, (bytes / self.row_bytes).clamp(1, self.rows as usize));
        (0..self.slices).flat_map(move |slice| {
            (0..rows).step_by(step).map(move |first| (slice, first, (rows - first).min(step as u32)))
        })
    }
}

/// Consecutive rows of blocks in one slice of a region, which a read lends to its caller.
#[derive(Debug)]
pub struct Rows<Bytes> {
    /// Counted from the region's first slice.
    pub slice: u32,
    /// Counted from the region's first row.
    pub first_row: u32,
    pub count: u32,
    /// The bytes of a row that belong to the region. Those up to the next row may be other texels of the image.
    pub row_bytes: usize,
    pub pitch: usize,
    /// From the start of the first row to the end of the last.
    pub bytes: Bytes,
}

/// Rows that the caller of a write fills in.
pub type RowsMut<'a> = Rows<&'a mut [u8]>;

impl<Bytes> Rows<Bytes> {
    /// Where the first row is in memory that holds the whole region with `pitch`.
    pub fn offset_in(&self, pitch: Pitch) -> usize {
        self.slice as usize * pitch.slice + self.first_row as usize * pitch.row
    }
}

impl Rows<&[u8]> {
    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        self.bytes.chunks(self.pitch).map(|row| &row[..self.row_bytes])
    }

    /// Copies the rows to their place in memory that holds the whole region.
    pub fn copy_to(&self, region: &mut [u8], pitch: Pitch) {
        let target = &mut region[self.offset_in(pitch)..];
        if self.pitch == self.row_bytes && pitch.row == self.row_bytes {
            return target[..self.bytes.len()].copy_from_slice(self.bytes);
        }
        for (index, row) in self.iter().enumerate() {
            target[index * pitch.row..][..row.len()].copy_from_slice(row);
        }
    }
}

impl RowsMut<'_> {
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut [u8]> {
        let row_bytes = self.row_bytes;
        self.bytes.chunks_mut(self.pitch).map(move |row| &mut row[..row_bytes])
    }

    /// Fills the rows from their place in memory that holds the whole region.
    #[inline(always)]
    pub fn copy_from(&mut self, region: &[u8], pitch: Pitch) {
        let source = &region[self.offset_in(pitch)..];
        if self.pitch == self.row_bytes && pitch.row == self.row_bytes {
            let length = self.bytes.len();
            return self.bytes.copy_from_slice(&source[..length]);
        }
        for row in 0..self.count as usize {
            self.bytes[row * self.pitch..][..self.row_bytes]
                .copy_from_slice(&source[row * pitch.row..][..self.row_bytes]);
        }
    }
}
