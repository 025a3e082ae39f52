//! Texture targets, with their proxies and cube faces.

use std::fmt;

use super::{Extent, StorageError};
use crate::pixel::Dimensions;
use crate::{EnumName, Format, gl, gl_enum};

gl_enum! {
    /// The kind of a texture: how many dimensions it has, and whether it has layers, faces or samples.
    #[non_exhaustive]
    pub enum TextureTarget("a texture target") {
        /// One row of texels.
        D1 = TEXTURE_1D,
        /// An array of rows. The height counts layers.
        D1Array = TEXTURE_1D_ARRAY,
        /// An ordinary image.
        D2 = TEXTURE_2D,
        /// An array of images. The depth counts layers.
        D2Array = TEXTURE_2D_ARRAY,
        /// An image with no mipmaps, which shaders address in texels.
        Rectangle = TEXTURE_RECTANGLE,
        /// Six square faces, in the order +X, -X, +Y, -Y, +Z, -Z.
        CubeMap = TEXTURE_CUBE_MAP,
        /// An array of cube maps. The depth counts faces, six to a cube.
        CubeMapArray = TEXTURE_CUBE_MAP_ARRAY,
        /// A volume.
        D3 = TEXTURE_3D,
        /// An image with several samples in each texel.
        D2Multisample = TEXTURE_2D_MULTISAMPLE,
        /// An array of multisample images. The depth counts layers.
        D2MultisampleArray = TEXTURE_2D_MULTISAMPLE_ARRAY,
        /// A row of texels kept in a buffer object. It has no storage of its own.
        Buffer = TEXTURE_BUFFER,
        /// An image that comes from an `EGLImage`, and may be YUV. It has no storage of its own.
        External = TEXTURE_EXTERNAL_OES,
    }
}

/// The rules of each target. They serve the layer itself and are not part of the stable API.
#[doc(hidden)]
impl TextureTarget {
    /// The number in the names of the commands that allocate this target, such as the 2 of `glTexStorage2D`.
    pub const fn dimensions(self) -> Dimensions {
        match self {
            Self::D1 | Self::Buffer => Dimensions::One,
            Self::D1Array | Self::D2 | Self::Rectangle | Self::CubeMap | Self::D2Multisample | Self::External => {
                Dimensions::Two
            }
            Self::D2Array | Self::CubeMapArray | Self::D3 | Self::D2MultisampleArray => Dimensions::Three,
        }
    }

    /// How many of width, height and depth measure texels. Those shrink from level to level, and can have a border.
    pub const fn texel_axes(self) -> usize {
        match self {
            Self::D1 | Self::D1Array | Self::Buffer => 1,
            Self::D3 => 3,
            _ => 2,
        }
    }

    pub const fn is_array(self) -> bool {
        matches!(self, Self::D1Array | Self::D2Array | Self::CubeMapArray | Self::D2MultisampleArray)
    }

    pub const fn is_cube(self) -> bool {
        matches!(self, Self::CubeMap | Self::CubeMapArray)
    }

    pub const fn is_multisample(self) -> bool {
        matches!(self, Self::D2Multisample | Self::D2MultisampleArray)
    }

    /// Whether a level has layers, faces or slices that can be attached or bound one at a time.
    pub const fn is_layered(self) -> bool {
        self.is_array() || matches!(self, Self::CubeMap | Self::D3)
    }

    pub const fn has_mipmaps(self) -> bool {
        !self.is_multisample() && !matches!(self, Self::Rectangle | Self::Buffer | Self::External)
    }

    /// How many separately specified images make up one level.
    pub const fn faces(self) -> u32 {
        if matches!(self, Self::CubeMap) { 6 } else { 1 }
    }

    /// The array layers of a texture of this extent. Each face of a cube is a layer; a volume has one.
    pub const fn layers(self, extent: Extent) -> u32 {
        match self {
            Self::D1Array => extent.height,
            Self::CubeMap => 6,
            _ if self.is_array() => extent.depth,
            _ => 1,
        }
    }

    /// The extent of one layer.
    pub const fn layer_extent(self, extent: Extent) -> Extent {
        match self.texel_axes() {
            1 => Extent::new(extent.width, 1, 1),
            2 => Extent::new(extent.width, extent.height, 1),
            _ => extent,
        }
    }

    /// The extent of `layers` layers that each have the extent `layer`.
    pub const fn stack(self, layer: Extent, layers: u32) -> Extent {
        match self {
            Self::D1Array => Extent::new(layer.width, layers, 1),
            _ if self.is_array() => Extent::new(layer.width, layer.height, layers),
            _ => layer,
        }
    }

    /// The extent of the mipmap level that is `steps` levels smaller than `extent` (section 8.14.3).
    pub fn level_extent(self, extent: Extent, steps: u32) -> Extent {
        extent.map_axes(self.texel_axes(), |side| side.checked_shr(steps).unwrap_or(0).max(1))
    }

    /// The number of levels from `extent` down to a single texel.
    pub fn full_levels(self, extent: Extent) -> u32 {
        let Extent { width, height, depth } = self.layer_extent(extent);
        width.max(height).max(depth).max(1).ilog2() + 1
    }

    /// Checks that textures of this target can have `format` (sections 8.5 and 8.7).
    pub fn check_format(self, format: Format) -> Result<(), StorageError> {
        let holds = match (self, format.info().compression) {
            (Self::D3, None) => format.info().base.is_color(),
            (Self::D3, Some(scheme)) => scheme.is_bptc() || scheme.is_astc(),
            (Self::D2 | Self::D2Array | Self::CubeMap | Self::CubeMapArray, _) | (_, None) => true,
            (_, Some(_)) => false,
        };
        if holds { Ok(()) } else { Err(StorageError::FormatNotForTarget { format, target: self }) }
    }

    /// Whether `glTextureView` can view a texture of this target as `view` (table 8.21).
    pub fn can_be_viewed_as(self, view: Self) -> bool {
        match self {
            Self::D1 | Self::D1Array => matches!(view, Self::D1 | Self::D1Array),
            Self::D2 => matches!(view, Self::D2 | Self::D2Array),
            Self::D2Array | Self::CubeMap | Self::CubeMapArray => view.is_cube() || Self::D2.can_be_viewed_as(view),
            Self::D2Multisample | Self::D2MultisampleArray => view.is_multisample(),
            Self::Rectangle | Self::D3 => view == self,
            Self::Buffer | Self::External => false,
        }
    }

    /// The `GLenum` of the target's proxy (section 8.22).
    pub const fn proxy(self) -> Option<u32> {
        Some(match self {
            Self::D1 => gl::PROXY_TEXTURE_1D,
            Self::D1Array => gl::PROXY_TEXTURE_1D_ARRAY,
            Self::D2 => gl::PROXY_TEXTURE_2D,
            Self::D2Array => gl::PROXY_TEXTURE_2D_ARRAY,
            Self::Rectangle => gl::PROXY_TEXTURE_RECTANGLE,
            Self::CubeMap => gl::PROXY_TEXTURE_CUBE_MAP,
            Self::CubeMapArray => gl::PROXY_TEXTURE_CUBE_MAP_ARRAY,
            Self::D3 => gl::PROXY_TEXTURE_3D,
            Self::D2Multisample => gl::PROXY_TEXTURE_2D_MULTISAMPLE,
            Self::D2MultisampleArray => gl::PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY,
            Self::Buffer | Self::External => return None,
        })
    }

    /// The `glGet` name under which the target's binding is reported.
    pub const fn binding_query(self) -> u32 {
        match self {
            Self::D1 => gl::TEXTURE_BINDING_1D,
            Self::D1Array => gl::TEXTURE_BINDING_1D_ARRAY,
            Self::D2 => gl::TEXTURE_BINDING_2D,
            Self::D2Array => gl::TEXTURE_BINDING_2D_ARRAY,
            Self::Rectangle => gl::TEXTURE_BINDING_RECTANGLE,
            Self::CubeMap => gl::TEXTURE_BINDING_CUBE_MAP,
            Self::CubeMapArray => gl::TEXTURE_BINDING_CUBE_MAP_ARRAY,
            Self::D3 => gl::TEXTURE_BINDING_3D,
            Self::D2Multisample => gl::TEXTURE_BINDING_2D_MULTISAMPLE,
            Self::D2MultisampleArray => gl::TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY,
            Self::Buffer => gl::TEXTURE_BINDING_BUFFER,
            Self::External => gl::TEXTURE_BINDING_EXTERNAL_OES,
        }
    }
}

gl_enum! {
    /// A face of a cube map. `face as u32` is its layer (table 9.3).
    pub enum CubeFace("a cube map face") {
        PositiveX = TEXTURE_CUBE_MAP_POSITIVE_X,
        NegativeX = TEXTURE_CUBE_MAP_NEGATIVE_X,
        PositiveY = TEXTURE_CUBE_MAP_POSITIVE_Y,
        NegativeY = TEXTURE_CUBE_MAP_NEGATIVE_Y,
        PositiveZ = TEXTURE_CUBE_MAP_POSITIVE_Z,
        NegativeZ = TEXTURE_CUBE_MAP_NEGATIVE_Z,
    }
}

/// The `target` of a command that specifies or queries images, which can also name a face or a proxy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageTarget {
    Texture(TextureTarget),
    Face(CubeFace),
    Proxy(TextureTarget),
}

impl ImageTarget {
    /// The target of the texture that the image belongs to.
    pub const fn texture_target(self) -> TextureTarget {
        match self {
            Self::Texture(target) | Self::Proxy(target) => target,
            Self::Face(_) => TextureTarget::CubeMap,
        }
    }

    pub const fn face(self) -> Option<CubeFace> {
        match self {
            Self::Face(face) => Some(face),
            _ => None,
        }
    }

    pub const fn is_proxy(self) -> bool {
        matches!(self, Self::Proxy(_))
    }
}

impl crate::GlEnum for ImageTarget {
    const KIND: &'static str = "a texture target";

    #[inline]
    fn from_gl(value: u32) -> Option<Self> {
        let proxied = || TextureTarget::ALL.iter().copied().find(|target| target.proxy() == Some(value));
        TextureTarget::from_gl(value)
            .map(Self::Texture)
            .or_else(|| CubeFace::from_gl(value).map(Self::Face))
            .or_else(|| proxied().map(Self::Proxy))
    }

    fn to_gl(self) -> u32 {
        match self {
            Self::Texture(target) => target.to_gl(),
            Self::Face(face) => face.to_gl(),
            Self::Proxy(target) => target.proxy().unwrap_or(gl::NONE),
        }
    }
}

impl From<TextureTarget> for ImageTarget {
    fn from(target: TextureTarget) -> Self {
        Self::Texture(target)
    }
}

impl fmt::Display for ImageTarget {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        EnumName(crate::GlEnum::to_gl(*self)).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GlEnum;

    #[test]
    fn layers_do_not_shrink_with_the_level() {
        let extent = Extent::new(16, 8, 12);
        assert_eq!(TextureTarget::D3.level_extent(extent, 2), Extent::new(4, 2, 3));
        assert_eq!(TextureTarget::D2Array.level_extent(extent, 4), Extent::new(1, 1, 12));
        assert_eq!(TextureTarget::D1Array.level_extent(Extent::new(16, 8, 1), 40), Extent::new(1, 8, 1));
        assert_eq!(TextureTarget::D1Array.full_levels(Extent::new(2, 64, 1)), 2);
    }

    #[test]
    fn faces_and_proxies_know_their_texture() {
        let decode = |value| ImageTarget::from_gl(value).map(|image| (image.texture_target(), image.is_proxy()));
        assert_eq!(decode(gl::TEXTURE_CUBE_MAP_NEGATIVE_Y), Some((TextureTarget::CubeMap, false)));
        assert_eq!(decode(gl::PROXY_TEXTURE_1D_ARRAY), Some((TextureTarget::D1Array, true)));
        assert_eq!(decode(gl::RENDERBUFFER), None);
    }
}
