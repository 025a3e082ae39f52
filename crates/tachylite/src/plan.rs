//! What a texture becomes on a device, worked out without one.

use std::fmt;

use ash::vk;
use tachylite_gl::texture::{self, ActualFormat};
use tachylite_spec::Api;

use crate::{Fallback, Format, StorageError, TextureDesc};

/// What a device can do, as plain data. [`Device::capabilities`](crate::Device::capabilities) gives a real one's.
///
/// ```
/// use tachylite::ash::vk;
/// use tachylite::{Capabilities, Fallback, Format, TextureDesc};
///
/// let gpu = Capabilities::example().without_format(vk::Format::D24_UNORM_S8_UINT);
/// let plan = gpu.plan(&TextureDesc::d2(Format::Depth24Stencil8, 640, 480))?;
/// assert_eq!(plan.create_info().format, vk::Format::D32_SFLOAT_S8_UINT);
/// assert_eq!(plan.fallback(), Some(Fallback::Widened));
///
/// let error = gpu.plan(&TextureDesc::d2(Format::Rgba8, 64, 64).with_levels(9)).unwrap_err();
/// assert_eq!(error.to_string(), "9 levels asked for, but a 64x64 texture has at most 7");
/// # Ok::<(), tachylite::StorageError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Capabilities(pub(crate) tachylite_vulkan::Capabilities);

impl Capabilities {
    /// A made-up desktop GPU that has every format, 16,384 texels to a side and up to 8 samples.
    pub fn example() -> Self {
        Self(tachylite_vulkan::Capabilities::example())
    }

    /// The same device without one Vulkan format, to see the fallback.
    #[must_use]
    pub fn without_format(mut self, format: vk::Format) -> Self {
        self.0.formats.remove(&format);
        self
    }

    /// The device's name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The most samples that a texture of this format can have; 0 if it cannot be drawn to.
    pub fn max_samples(&self, format: Format) -> u32 {
        texture::max_samples(format, &self.0)
    }

    /// Checks a description against GL's rules and this device's limits, and works out its image.
    pub fn plan(&self, desc: &TextureDesc) -> Result<ImagePlan, StorageError> {
        texture::ImagePlan::for_request(desc.request, Api::Compatibility, desc.uses, &self.0).map(ImagePlan)
    }
}

/// The Vulkan image that a texture becomes on one device. It displays as one line that says all of this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImagePlan(pub(crate) texture::ImagePlan);

impl ImagePlan {
    /// The image's parameters. Where the host can reach images directly, the real one also has the usage or the tiling
    /// for that.
    pub fn create_info(&self) -> vk::ImageCreateInfo<'static> {
        self.0.create_info()
    }

    /// How the Vulkan format differs from the GL one, if it does.
    pub fn fallback(&self) -> Option<Fallback> {
        self.0.format().fallback()
    }

    /// The swizzle with which a view of the image samples as the GL format does.
    pub fn components(&self) -> vk::ComponentMapping {
        components(self.0.format())
    }

    /// The bytes in a level, with all its layers and samples and none of the driver's padding. 0 past the last level.
    pub fn level_bytes(&self, level: u32) -> u64 {
        if level < self.0.storage().levels() { self.0.level_bytes(level) } else { 0 }
    }

    /// The bytes in all levels.
    pub fn total_bytes(&self) -> u64 {
        self.0.total_bytes()
    }
}

impl fmt::Display for ImagePlan {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

pub(crate) fn components(format: ActualFormat) -> vk::ComponentMapping {
    let [r, g, b, a] = format.swizzle();
    vk::ComponentMapping { r, g, b, a }
}
