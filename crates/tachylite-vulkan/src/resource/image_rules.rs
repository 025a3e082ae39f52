//! What the driver says about each class of image: how large one can be, and whether the host may read and write it
//! with no staging copy.

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::ImageDesc;
use crate::{Capabilities, Device, Error, Feature, Result, format};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum HostAccess {
    None,
    /// The image is linear and its memory is mapped.
    Mapped,
    /// Through `VK_EXT_host_image_copy`.
    Copy,
}

type ImageClass = (vk::Format, vk::ImageType, vk::ImageUsageFlags, vk::ImageCreateFlags, Option<vk::Format>);

#[derive(Clone, Copy)]
struct ClassRules {
    optimal: Option<vk::ImageFormatProperties>,
    linear: Option<vk::ImageFormatProperties>,
    host_copy: Option<vk::ImageFormatProperties>,
}

#[derive(Default)]
pub(crate) struct ImageRules {
    /// The layouts in which the host can copy in both directions.
    copy_layouts: Vec<vk::ImageLayout>,
    classes: Mutex<FxHashMap<ImageClass, ClassRules>>,
}

impl ImageRules {
    pub fn new(instance: &ash::Instance, device: vk::PhysicalDevice, capabilities: &Capabilities) -> Self {
        if !capabilities.has(Feature::HostImageCopy) {
            return Self::default();
        }
        let (mut sources, mut targets) = ([vk::ImageLayout::UNDEFINED; 64], [vk::ImageLayout::UNDEFINED; 64]);
        let mut host_copy = vk::PhysicalDeviceHostImageCopyPropertiesEXT::default()
            .copy_src_layouts(&mut sources)
            .copy_dst_layouts(&mut targets);
        let mut properties = vk::PhysicalDeviceProperties2::default().push_next(&mut host_copy);
        // SAFETY: the device has the extension, and the arrays are as long as the structure says.
        unsafe { instance.get_physical_device_properties2(device, &mut properties) };
        let both_ways = |layout: &vk::ImageLayout| *layout != vk::ImageLayout::UNDEFINED && targets.contains(layout);
        Self { copy_layouts: sources.into_iter().filter(both_ways).collect(), ..Self::default() }
    }

    pub fn can_copy_in(&self, layout: vk::ImageLayout) -> bool {
        self.copy_layouts.contains(&layout)
    }

    /// Fails if the driver cannot make the image. The device's own limits do not say: they are only what every class has
    /// at least, or at most.
    pub fn choose(&self, device: &Device, desc: &ImageDesc) -> Result<HostAccess> {
        let class = (desc.format, desc.image_type, desc.usage, desc.flags, desc.other_format);
        let rules = *self.classes.lock().entry(class).or_insert_with(|| query(device, desc));
        let fits = |limits| desc.fits(&limits);
        let suits_host = device.has(Feature::UnifiedMemory)
            && desc.samples == vk::SampleCountFlags::TYPE_1
            && !desc.flags.contains(vk::ImageCreateFlags::MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_EXT)
            && format::aspects(desc.format) == vk::ImageAspectFlags::COLOR;
        match rules {
            _ if suits_host && rules.linear.is_some_and(fits) => Ok(HostAccess::Mapped),
            _ if suits_host && rules.host_copy.is_some_and(fits) => Ok(HostAccess::Copy),
            _ if rules.optimal.is_some_and(fits) => Ok(HostAccess::None),
            ClassRules { optimal: Some(_), .. } => Err(Error::OutOfMemory),
            _ => Err(Error::Unsupported("images of this type, format and usage")),
        }
    }
}

impl Device {
    /// The limits of images like `desc`, if there are any. `question` has their tiling and what extends them.
    ///
    /// # Safety
    /// The device knows each structure that is chained to `question` or to `answer`.
    pub(crate) unsafe fn image_limits(
        &self,
        desc: &ImageDesc,
        question: vk::PhysicalDeviceImageFormatInfo2<'_>,
        mut answer: vk::ImageFormatProperties2<'_>,
    ) -> Option<vk::ImageFormatProperties> {
        let usage = question.usage | desc.usage;
        let question = question.format(desc.format).ty(desc.image_type).usage(usage).flags(desc.flags);
        let view_formats = [desc.format, desc.other_format.unwrap_or(desc.format)];
        let mut format_list = vk::ImageFormatListCreateInfo::default().view_formats(&view_formats);
        let question = if desc.other_format.is_some() { question.push_next(&mut format_list) } else { question };
        let (instance, physical) = (self.instance().raw(), self.physical_device());
        // SAFETY: the device belongs to the instance, and the caller vouches for the chains.
        let result = unsafe { instance.get_physical_device_image_format_properties2(physical, &question, &mut answer) };
        result.ok().map(|()| answer.image_format_properties)
    }

    /// The lossy compression that images like `desc` can have.
    pub fn fixed_rates(&self, desc: &ImageDesc) -> vk::ImageCompressionFixedRateFlagsEXT {
        let mut control =
            vk::ImageCompressionControlEXT::default().flags(vk::ImageCompressionFlagsEXT::FIXED_RATE_DEFAULT);
        let mut offered = vk::ImageCompressionPropertiesEXT::default();
        if self.has(Feature::FixedRateCompression) {
            let question = vk::PhysicalDeviceImageFormatInfo2::default().push_next(&mut control);
            // SAFETY: the device has the extension of both structures.
            unsafe { self.image_limits(desc, question, vk::ImageFormatProperties2::default().push_next(&mut offered)) };
        }
        offered.image_compression_fixed_rate_flags
    }
}

fn query(device: &Device, desc: &ImageDesc) -> ClassRules {
    let (instance, physical) = (device.instance().raw(), device.physical_device());
    let info = vk::PhysicalDeviceImageFormatInfo2::default();
    let mut features = vk::FormatProperties3::default();
    // SAFETY: the device belongs to the instance, and extension structures are passed only if it has the extension.
    unsafe {
        let mut properties = vk::FormatProperties2::default().push_next(&mut features);
        instance.get_physical_device_format_properties2(physical, desc.format, &mut properties);

        let limits_of = |question, answer| device.image_limits(desc, question, answer);
        let plain = vk::ImageFormatProperties2::default();
        let may_be_linear = device.has(Feature::LinearImages)
            && features.linear_tiling_features.contains(features.optimal_tiling_features);
        let may_be_copied = device.has(Feature::HostImageCopy)
            && features.optimal_tiling_features.contains(vk::FormatFeatureFlags2::HOST_IMAGE_TRANSFER_EXT);
        let mut cost = vk::HostImageCopyDevicePerformanceQueryEXT::default();
        let copy_info = info.usage(vk::ImageUsageFlags::HOST_TRANSFER_EXT);
        let host_copy = may_be_copied.then(|| limits_of(copy_info, plain.push_next(&mut cost))).flatten();
        ClassRules {
            optimal: limits_of(info, plain),
            linear: may_be_linear.then(|| limits_of(info.tiling(vk::ImageTiling::LINEAR), plain)).flatten(),
            host_copy: host_copy.filter(|_| cost.optimal_device_access == vk::TRUE),
        }
    }
}
