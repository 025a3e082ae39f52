//! Devices that have only a subset of Vulkan, as drivers that run on Metal or Direct3D do.

use ash::{khr, vk};

type Subset = vk::PhysicalDevicePortabilitySubsetFeaturesKHR<'static>;

/// Gives nothing for a device that has all of Vulkan. Any other has to be made with the result and its extension.
pub(super) fn subset(instance: &ash::Instance, device: vk::PhysicalDevice, version: u32) -> Option<Subset> {
    // SAFETY: the device belongs to the instance.
    let offered = unsafe { instance.enumerate_device_extension_properties(device) }.ok()?;
    let is_subset = offered.iter().any(|offer| offer.extension_name_as_c_str() == Ok(khr::portability_subset::NAME));
    (is_subset && version >= vk::API_VERSION_1_1).then(|| {
        let mut subset = Subset::default();
        let mut head = vk::PhysicalDeviceFeatures2::default().push_next(&mut subset);
        // SAFETY: as above, and the device knows the command and the structure.
        unsafe { instance.get_physical_device_features2(device, &mut head) };
        Subset { p_next: std::ptr::null_mut(), ..subset }
    })
}

/// What a subset leaves out that ordinary GL programs need.
pub(super) fn missing_essentials(subset: &Subset) -> Vec<&'static str> {
    let essentials = [
        ("constantAlphaColorBlendFactors", subset.constant_alpha_color_blend_factors),
        ("imageViewFormatReinterpretation", subset.image_view_format_reinterpretation),
        ("imageViewFormatSwizzle", subset.image_view_format_swizzle),
        ("mutableComparisonSamplers", subset.mutable_comparison_samplers),
        ("separateStencilMaskRef", subset.separate_stencil_mask_ref),
        ("triangleFans", subset.triangle_fans),
    ];
    essentials.into_iter().filter(|&(_, flag)| flag == vk::FALSE).map(|(name, _)| name).collect()
}
