//! The size of a texture image.

use std::fmt;

/// A width, height and depth as GL's commands take them.
///
/// A dimension that the target lacks is 1. The last dimension of an array texture counts its layers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Extent {
    /// Texels in a row.
    pub width: u32,
    /// Rows, or the layers of a one-dimensional array.
    pub height: u32,
    /// Slices of a volume, or the layers of any other array.
    pub depth: u32,
}

impl Extent {
    /// An extent with all three dimensions given.
    pub const fn new(width: u32, height: u32, depth: u32) -> Self {
        Self { width, height, depth }
    }

    /// Whether there are no texels at all.
    pub const fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0 || self.depth == 0
    }

    /// Changes the first `axes` dimensions. Not part of the stable API.
    #[doc(hidden)]
    pub fn map_axes(self, axes: usize, change: impl Fn(u32) -> u32) -> Self {
        let sides: [u32; 3] = self.into();
        std::array::from_fn(|axis| if axis < axes { change(sides[axis]) } else { sides[axis] }).into()
    }
}

impl From<[u32; 3]> for Extent {
    fn from([width, height, depth]: [u32; 3]) -> Self {
        Self { width, height, depth }
    }
}

impl From<Extent> for [u32; 3] {
    fn from(extent: Extent) -> Self {
        [extent.width, extent.height, extent.depth]
    }
}

/// `64x64`, or `64x64x6` if the depth is not 1.
impl fmt::Display for Extent {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self { width, height, depth: 1 } => write!(formatter, "{width}x{height}"),
            Self { width, height, depth } => write!(formatter, "{width}x{height}x{depth}"),
        }
    }
}
