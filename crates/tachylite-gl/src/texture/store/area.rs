//! Boxes of texels.

use std::{array, fmt};

/// A box of texels. Its third axis counts slices: layers, faces or depth, whichever the image has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub offset: [i32; 3],
    pub size: [u32; 3],
}

impl Area {
    pub const fn new(offset: [i32; 3], size: [u32; 3]) -> Self {
        Self { offset, size }
    }

    /// All of an image of this size.
    pub const fn whole(size: [u32; 3]) -> Self {
        Self { offset: [0; 3], size }
    }

    pub fn is_empty(self) -> bool {
        self.size.contains(&0)
    }

    fn end(self, axis: usize) -> i64 {
        i64::from(self.offset[axis]) + i64::from(self.size[axis])
    }

    pub fn contains(self, other: Self) -> bool {
        (0..3).all(|axis| self.offset[axis] <= other.offset[axis] && other.end(axis) <= self.end(axis))
    }

    /// The texels that are in both, if there are any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let offset = array::from_fn(|axis| self.offset[axis].max(other.offset[axis]));
        let size = array::from_fn(|axis| (self.end(axis).min(other.end(axis)) - i64::from(offset[axis])).max(0) as u32);
        Some(Self { offset, size }).filter(|common| !common.is_empty())
    }

    /// How far `inner`, which lies in this area, is from its corner.
    pub fn offset_of(self, inner: Self) -> [u32; 3] {
        array::from_fn(|axis| inner.offset[axis].abs_diff(self.offset[axis]))
    }

    /// The smallest area that contains this one and cuts no block of an image of `size`. This one lies in the image.
    pub fn rounded_to_blocks(self, block: [u32; 2], size: [u32; 3]) -> Self {
        let mut rounded = self;
        for (axis, (image_side, side)) in size.into_iter().zip(block).enumerate() {
            let start = self.offset[axis].cast_unsigned() / side * side;
            let end = (self.end(axis) as u32).next_multiple_of(side).min(image_side);
            (rounded.offset[axis], rounded.size[axis]) = (start.cast_signed(), end - start);
        }
        rounded
    }

    pub fn texels(self) -> usize {
        self.size.into_iter().map(|side| side as usize).product()
    }
}

impl fmt::Display for Area {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { offset: [x, y, z], size: [width, height, depth] } = self;
        write!(formatter, "{width}x{height}x{depth} at ({x}, {y}, {z})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extreme_areas_do_not_overflow() {
        let image = Area::whole([8, 8, 1]);
        assert!(!image.contains(Area::new([i32::MAX, 0, 0], [u32::MAX, 1, 1])));
        assert_eq!(image.intersection(Area::new([i32::MIN, -1, 0], [u32::MAX, 3, 1])), Some(Area::whole([8, 2, 1])));
        assert_eq!(image.intersection(Area::new([8, 0, 0], [1; 3])), None);
    }

    #[test]
    fn rounding_to_blocks_stops_at_the_edge_of_the_image() {
        let rounded = Area::new([5, 1, 2], [1, 4, 1]).rounded_to_blocks([4, 4], [7, 16, 3]);
        assert_eq!(rounded, Area::new([4, 0, 2], [3, 8, 1]));
    }
}
