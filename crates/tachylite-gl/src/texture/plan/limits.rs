//! A device's capabilities, as the limits that GL states for textures and renderbuffers.

use tachylite_spec::Format;
use tachylite_spec::texture::{SizeLimits, StorageLimits, TextureTarget};
use tachylite_vulkan::{Capabilities, vk};

use super::{ActualFormat, Uses};

/// No level number reaches this, on any device.
pub const MAX_LEVELS: u32 = 16;

pub fn size_limits(device: &Capabilities) -> SizeLimits {
    let limits = &device.limits;
    // Any texture may become an attachment, and Vulkan forbids creating one that is larger than a framebuffer.
    let largest = limits.max_framebuffer_width.min(limits.max_framebuffer_height).min(1 << (MAX_LEVELS - 1));
    let capped = |side: u32| side.min(largest);
    SizeLimits {
        side: capped(limits.max_image_dimension1_d.min(limits.max_image_dimension2_d)),
        volume_side: capped(limits.max_image_dimension3_d),
        cube_side: capped(limits.max_image_dimension_cube),
        layers: limits.max_image_array_layers,
    }
}

fn attachment_format(format: Format, device: &Capabilities) -> Option<ActualFormat> {
    ActualFormat::choose(format, TextureTarget::D2, Uses::ATTACHMENT, device).filter(|one| one.is_attachable(device))
}

/// Whether the device can draw to the format.
pub fn is_attachable(format: Format, device: &Capabilities) -> bool {
    attachment_format(format, device).is_some()
}

/// The sample counts that multisample storage of `format` can have, greatest first.
///
/// A shader cannot take an image of one sample for a multisample texture, so 1 is listed only if there is no other.
pub fn sample_counts(format: Format, device: &Capabilities) -> impl Iterator<Item = u32> + use<> {
    let counts = attachment_format(format, device).map(|actual| device.format(actual.vk).sample_counts);
    let counts = match counts.unwrap_or_default() {
        single @ vk::SampleCountFlags::TYPE_1 => single,
        counts => counts & !vk::SampleCountFlags::TYPE_1,
    };
    [64, 32, 16, 8, 4, 2, 1].into_iter().filter(move |&count| counts.contains(vk::SampleCountFlags::from_raw(count)))
}

pub fn max_samples(format: Format, device: &Capabilities) -> u32 {
    sample_counts(format, device).next().unwrap_or(0)
}

/// Lets validation, which knows nothing of Vulkan, ask a device.
pub(super) struct DeviceLimits<'a>(pub &'a Capabilities);

impl StorageLimits for DeviceLimits<'_> {
    fn size_limits(&self) -> SizeLimits {
        size_limits(self.0)
    }

    fn max_samples(&self, format: Format) -> u32 {
        max_samples(format, self.0)
    }
}
