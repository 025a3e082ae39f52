//! Texture targets (GL 4.6 sections 8.5, 8.8 and 8.19).

use crate::harness::{gl, integer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub gl: u32,
    pub proxy: u32,
    /// How many sizes the storage call takes.
    pub dimensions: usize,
    /// How many of those shrink from level to level. If there is one more, it counts layers.
    pub spatial: usize,
    pub multisample: bool,
    size_limit: u32,
}

const fn target(gl: u32, proxy: u32, dimensions: usize, spatial: usize, size_limit: u32) -> Target {
    Target { gl, proxy, dimensions, spatial, multisample: false, size_limit }
}

impl Target {
    pub const D1: Self = target(gl::TEXTURE_1D, gl::PROXY_TEXTURE_1D, 1, 1, gl::MAX_TEXTURE_SIZE);
    pub const D1_ARRAY: Self = target(gl::TEXTURE_1D_ARRAY, gl::PROXY_TEXTURE_1D_ARRAY, 2, 1, gl::MAX_TEXTURE_SIZE);
    pub const D2: Self = target(gl::TEXTURE_2D, gl::PROXY_TEXTURE_2D, 2, 2, gl::MAX_TEXTURE_SIZE);
    pub const RECTANGLE: Self =
        target(gl::TEXTURE_RECTANGLE, gl::PROXY_TEXTURE_RECTANGLE, 2, 2, gl::MAX_RECTANGLE_TEXTURE_SIZE);
    pub const CUBE: Self =
        target(gl::TEXTURE_CUBE_MAP, gl::PROXY_TEXTURE_CUBE_MAP, 2, 2, gl::MAX_CUBE_MAP_TEXTURE_SIZE);
    pub const D3: Self = target(gl::TEXTURE_3D, gl::PROXY_TEXTURE_3D, 3, 3, gl::MAX_3D_TEXTURE_SIZE);
    pub const D2_ARRAY: Self = target(gl::TEXTURE_2D_ARRAY, gl::PROXY_TEXTURE_2D_ARRAY, 3, 2, gl::MAX_TEXTURE_SIZE);
    pub const CUBE_ARRAY: Self =
        target(gl::TEXTURE_CUBE_MAP_ARRAY, gl::PROXY_TEXTURE_CUBE_MAP_ARRAY, 3, 2, gl::MAX_CUBE_MAP_TEXTURE_SIZE);
    pub const MULTISAMPLE: Self =
        Self { gl: gl::TEXTURE_2D_MULTISAMPLE, proxy: gl::PROXY_TEXTURE_2D_MULTISAMPLE, multisample: true, ..Self::D2 };
    pub const MULTISAMPLE_ARRAY: Self = Self {
        gl: gl::TEXTURE_2D_MULTISAMPLE_ARRAY,
        proxy: gl::PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
        multisample: true,
        ..Self::D2_ARRAY
    };
    pub const ALL: [Self; 10] = [
        Self::D1,
        Self::D1_ARRAY,
        Self::D2,
        Self::RECTANGLE,
        Self::CUBE,
        Self::D3,
        Self::D2_ARRAY,
        Self::CUBE_ARRAY,
        Self::MULTISAMPLE,
        Self::MULTISAMPLE_ARRAY,
    ];

    pub fn is_cube(self) -> bool {
        self == Self::CUBE || self == Self::CUBE_ARRAY
    }

    /// The device's limit on one axis.
    pub fn limit(self, axis: usize) -> i32 {
        integer(if axis < self.spatial { self.size_limit } else { gl::MAX_ARRAY_TEXTURE_LAYERS })
    }

    /// The legal size nearest to a wish.
    pub fn shaped(self, wish: [i32; 3]) -> [i32; 3] {
        let [width, height, depth] = std::array::from_fn(|axis| if axis < self.dimensions { wish[axis] } else { 1 });
        match self {
            Self::CUBE => [width, width, 1],
            Self::CUBE_ARRAY => [width, width, (depth / 6).max(depth.min(2)) * 6],
            _ => [width, height, depth],
        }
    }

    pub fn full_levels(self, size: [i32; 3]) -> i32 {
        let largest = size[..self.spatial].iter().fold(1, |largest, &side| side.max(largest));
        if self.multisample || self == Self::RECTANGLE { 1 } else { largest.ilog2() as i32 + 1 }
    }

    /// The size that queries report for a level.
    pub fn level_size(self, size: [i32; 3], level: i32) -> [i32; 3] {
        std::array::from_fn(|axis| if axis < self.spatial { (size[axis] >> level).max(1) } else { size[axis] })
    }

    /// The size of a transfer of a whole level, in which a cube map has six slices.
    pub fn level_box(self, size: [i32; 3], level: i32) -> [i32; 3] {
        let [width, height, depth] = self.level_size(size, level);
        [width, height, if self == Self::CUBE { 6 } else { depth }]
    }

    pub fn layers(self, size: [i32; 3]) -> i32 {
        if self == Self::D3 { 1 } else { self.level_box(size, 0)[self.spatial] }
    }

    /// Makes the `glTexStorage*` call that suits this target, passing `argument` as the target.
    pub fn storage(self, argument: u32, count: i32, format: u32, [width, height, depth]: [i32; 3]) {
        match (self.multisample, self.dimensions) {
            (false, 1) => gl::TexStorage1D(argument, count, format, width),
            (false, 2) => gl::TexStorage2D(argument, count, format, width, height),
            (false, _) => gl::TexStorage3D(argument, count, format, width, height, depth),
            (true, 2) => gl::TexStorage2DMultisample(argument, count, format, width, height, true),
            (true, _) => gl::TexStorage3DMultisample(argument, count, format, width, height, depth, true),
        }
    }
}

impl std::fmt::Display for Target {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        tachylite_spec::EnumName(self.gl).fmt(formatter)
    }
}
