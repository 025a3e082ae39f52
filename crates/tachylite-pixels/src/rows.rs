//! Texels as plain numbers, for the work that happens between unpacking and packing: pixel transfer operations, clear
//! values and mipmaps.

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use crate::{Converter, TexelLayout};

/// A number that an RGBA colour can be made of: `f32`, or `i32` and `u32` for integer formats.
pub trait Component: Pod {
    /// The layout of `[Self; 4]`.
    const RGBA: TexelLayout;
}

impl Component for f32 {
    const RGBA: TexelLayout = TexelLayout::RGBA_F32;
}

impl Component for i32 {
    const RGBA: TexelLayout = TexelLayout::RGBA_I32;
}

impl Component for u32 {
    const RGBA: TexelLayout = TexelLayout::RGBA_U32;
}

/// Each of these converts as many texels as the shorter slice holds.
impl TexelLayout {
    /// Missing colour components are 0, and a missing alpha is 1.
    pub fn unpack_rgba<T: Component>(self, texels: &[u8], colors: &mut [[T; 4]]) {
        Converter::new(self, T::RGBA).convert(texels, cast_slice_mut(colors));
    }

    /// Luminance is taken from red.
    pub fn pack_rgba<T: Component>(self, colors: &[[T; 4]], texels: &mut [u8]) {
        Converter::new(T::RGBA, self).convert(cast_slice(colors), texels);
    }

    pub fn unpack_depth(self, texels: &[u8], depths: &mut [f32]) {
        Converter::new(self, Self::DEPTH_F32).convert(texels, cast_slice_mut(depths));
    }

    pub fn pack_depth(self, depths: &[f32], texels: &mut [u8]) {
        Converter::new(Self::DEPTH_F32, self).convert(cast_slice(depths), texels);
    }

    /// Unpacks stencil or colour indices.
    pub fn unpack_indices(self, texels: &[u8], indices: &mut [u32]) {
        Converter::new(self, Self::INDEX_U32).convert(texels, cast_slice_mut(indices));
    }

    pub fn pack_indices(self, indices: &[u32], texels: &mut [u8]) {
        Converter::new(Self::INDEX_U32, self).convert(cast_slice(indices), texels);
    }
}
