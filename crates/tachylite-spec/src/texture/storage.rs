//! From the arguments of a storage call to a [`Storage`] that is known to be legal.

use super::{Extent, StorageError, TextureTarget};
use crate::pixel::Dimensions;
use crate::{Api, Format};

/// How large a device's textures can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeLimits {
    /// `GL_MAX_TEXTURE_SIZE`, which is also the limit for rectangles and renderbuffers.
    pub side: u32,
    /// `GL_MAX_3D_TEXTURE_SIZE`.
    pub volume_side: u32,
    /// `GL_MAX_CUBE_MAP_TEXTURE_SIZE`.
    pub cube_side: u32,
    /// `GL_MAX_ARRAY_TEXTURE_LAYERS`.
    pub layers: u32,
}

impl SizeLimits {
    /// The most texels to a side of the first level.
    pub const fn max_side(&self, target: TextureTarget) -> u32 {
        match target {
            TextureTarget::D3 => self.volume_side,
            TextureTarget::CubeMap | TextureTarget::CubeMapArray => self.cube_side,
            _ => self.side,
        }
    }

    /// The number of levels that a command may name.
    pub const fn max_levels(&self, target: TextureTarget) -> u32 {
        if target.has_mipmaps() { self.max_side(target).ilog2() + 1 } else { 1 }
    }

    /// Checks the size of one level, whose limit halves with each level (section 8.5).
    pub fn check(&self, target: TextureTarget, level: u32, extent: Extent) -> Result<(), StorageError> {
        let (layers, extent) = (target.layers(extent), target.layer_extent(extent));
        let max = self.max_side(target).checked_shr(level).unwrap_or(0);
        if extent.width.max(extent.height).max(extent.depth) > max {
            return Err(StorageError::TooLarge { target, extent, max });
        }
        if layers > self.layers {
            return Err(StorageError::TooManyLayers { layers, max: self.layers });
        }
        Ok(())
    }
}

/// What validation needs to know about a device.
pub trait StorageLimits {
    fn size_limits(&self) -> SizeLimits;

    /// The most samples that a texel of this renderable format can have.
    fn max_samples(&self, format: Format) -> u32;
}

/// The arguments of a `glTexStorage*` call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StorageRequest {
    pub target: TextureTarget,
    pub format: Format,
    pub extent: Extent,
    pub levels: u32,
    /// At least 1 for a multisample target, and 0 for any other.
    pub samples: u32,
}

impl StorageRequest {
    /// Checks every rule that does not depend on the texture object. The rules that hold on every device come first, so
    /// that a proxy, which forgives only the others, still reports them.
    pub fn validate(self, api: Api, limits: &impl StorageLimits) -> Result<Storage, StorageError> {
        let Self { target, format, extent, samples, .. } = self;
        if matches!(target, TextureTarget::Buffer | TextureTarget::External) {
            return Err(StorageError::NoStorage { target });
        }
        if extent.is_empty() {
            return Err(StorageError::EmptyExtent { extent });
        }
        self.check_samples(api)?;
        target.check_format(format)?;
        target.check_shape(extent)?;
        self.check_levels()?;

        limits.size_limits().check(target, 0, extent)?;
        if target.is_multisample() {
            let max = limits.max_samples(format);
            if samples > max {
                return Err(StorageError::TooManySamples { samples, max, format });
            }
        }
        Ok(Storage(self))
    }

    fn check_samples(self, api: Api) -> Result<(), StorageError> {
        let Self { target, format, samples, .. } = self;
        match (target.is_multisample(), samples) {
            (false, 0) => Ok(()),
            (false, _) => Err(StorageError::NotMultisample { target, samples }),
            (true, 0) => Err(StorageError::NoSamples),
            (true, _) if !format.info().is_renderable(api) => Err(StorageError::NotRenderable { format }),
            (true, _) => Ok(()),
        }
    }

    fn check_levels(self) -> Result<(), StorageError> {
        let Self { target, extent, levels, .. } = self;
        let max = target.full_levels(extent);
        match levels {
            0 => Err(StorageError::NoLevels),
            _ if levels > max => Err(StorageError::TooManyLevels { levels, max, extent: target.layer_extent(extent) }),
            2.. if !target.has_mipmaps() => Err(StorageError::NoMipmaps { target, levels }),
            _ => Ok(()),
        }
    }
}

#[doc(hidden)]
impl TextureTarget {
    /// Checks the rules on an image's proportions, which no device can relax (section 8.5).
    pub fn check_shape(self, extent: Extent) -> Result<(), StorageError> {
        let Extent { width, height, depth } = extent;
        let has_extra_dimension = match self.dimensions() {
            Dimensions::One => height != 1 || depth != 1,
            Dimensions::Two => depth != 1,
            Dimensions::Three => false,
        };
        if has_extra_dimension {
            return Err(StorageError::ExtraDimension { target: self, extent });
        }
        if self.is_cube() && width != height {
            return Err(StorageError::CubeNotSquare { width, height });
        }
        if self == Self::CubeMapArray && !depth.is_multiple_of(6) {
            return Err(StorageError::PartialCube { depth });
        }
        Ok(())
    }
}

/// The format and size of every level of a texture, known to be legal and within a device's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Storage(StorageRequest);

impl Storage {
    pub const fn request(&self) -> StorageRequest {
        self.0
    }

    pub const fn target(&self) -> TextureTarget {
        self.0.target
    }

    pub const fn format(&self) -> Format {
        self.0.format
    }

    /// The size of the first level.
    pub const fn extent(&self) -> Extent {
        self.0.extent
    }

    pub const fn levels(&self) -> u32 {
        self.0.levels
    }

    /// The least number of samples; 0 if the target has none.
    pub const fn samples(&self) -> u32 {
        self.0.samples
    }

    pub const fn layers(&self) -> u32 {
        self.0.target.layers(self.0.extent)
    }

    pub fn level_extent(&self, level: u32) -> Extent {
        self.0.target.level_extent(self.0.extent, level)
    }
}

#[cfg(test)]
mod tests;
