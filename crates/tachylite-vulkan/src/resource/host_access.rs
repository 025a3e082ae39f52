//! Which images the host may read and write with no staging copy.

use ash::vk;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::ImageDesc;
use crate::{Capabilities, Device, Feature, format};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum HostAccess {
    None,
    /// The image is linear and its memory is mapped.
    Mapped,
    /// Through `VK_EXT_host_image_copy`.
    Copy,
}

type ImageClass = (vk::Format, vk::ImageType, vk::ImageUsageFlags, vk::ImageCreateFlags);

#[derive(Clone, Copy)]
struct ClassRules {
    linear: Option<vk::ImageFormatProperties>,
    host_copy: bool,
}

#[derive(Default)]
pub(crate) struct HostAccessRules {
    /// The layouts in which the host can copy in both directions.
    copy_layouts: Vec<vk::ImageLayout>,
    classes: Mutex<FxHashMap<ImageClass, ClassRules>>,
}

impl HostAccessRules {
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

    pub fn choose(&self, device: &Device, desc: &ImageDesc) -> HostAccess {
        if !device.has(Feature::UnifiedMemory)
            || desc.samples != vk::SampleCountFlags::TYPE_1
            || format::aspects(desc.format) != vk::ImageAspectFlags::COLOR
        {
            return HostAccess::None;
        }
        let class = (desc.format, desc.image_type, desc.usage, desc.flags);
        let rules = *self.classes.lock().entry(class).or_insert_with(|| query(device, desc));
        let fits = |limits: vk::ImageFormatProperties| {
            desc.levels <= limits.max_mip_levels
                && desc.layers <= limits.max_array_layers
                && desc.extent.width <= limits.max_extent.width
                && desc.extent.height <= limits.max_extent.height
                && desc.extent.depth <= limits.max_extent.depth
        };
        match rules {
            ClassRules { linear: Some(limits), .. } if fits(limits) => HostAccess::Mapped,
            ClassRules { host_copy: true, .. } => HostAccess::Copy,
            _ => HostAccess::None,
        }
    }
}

fn query(device: &Device, desc: &ImageDesc) -> ClassRules {
    let (instance, physical) = (device.instance().raw(), device.physical_device());
    let info = vk::PhysicalDeviceImageFormatInfo2::default()
        .format(desc.format)
        .ty(desc.image_type)
        .usage(desc.usage)
        .flags(desc.flags);
    let mut features = vk::FormatProperties3::default();
    // SAFETY: the device belongs to the instance, and extension structures are passed only if it has the extension.
    unsafe {
        let mut properties = vk::FormatProperties2::default().push_next(&mut features);
        instance.get_physical_device_format_properties2(physical, desc.format, &mut properties);

        let mut limits = vk::ImageFormatProperties2::default();
        let linear_info = info.tiling(vk::ImageTiling::LINEAR);
        let linear = device.has(Feature::LinearImages)
            && features.linear_tiling_features.contains(features.optimal_tiling_features)
            && instance.get_physical_device_image_format_properties2(physical, &linear_info, &mut limits).is_ok();

        let mut cost = vk::HostImageCopyDevicePerformanceQueryEXT::default();
        let mut answer = vk::ImageFormatProperties2::default().push_next(&mut cost);
        let copy_info = info.usage(desc.usage | vk::ImageUsageFlags::HOST_TRANSFER_EXT);
        let copyable = device.has(Feature::HostImageCopy)
            && features.optimal_tiling_features.contains(vk::FormatFeatureFlags2::HOST_IMAGE_TRANSFER_EXT)
            && instance.get_physical_device_image_format_properties2(physical, &copy_info, &mut answer).is_ok();
        ClassRules {
            linear: linear.then_some(limits.image_format_properties),
            host_copy: copyable && cost.optimal_device_access == vk::TRUE,
        }
    }
}
