//! Devices shaped like real hardware. A profile can only take abilities away from the driver beneath it, so each is what
//! that driver and a GPU have in common, with the GPU's memory types and alignments.

pub mod fields;
mod file;

use std::ffi::{CStr, c_char};
use std::sync::OnceLock;

use ash::vk::{self, Format};
use ash::{ext, khr};

use self::fields::find_in_chain;
pub use self::file::Profile;
use crate::chain::hooks;

/// The profile that the environment asks for.
pub fn profile() -> Option<&'static Profile> {
    static CHOSEN: OnceLock<Option<Profile>> = OnceLock::new();
    let name = || std::env::var(crate::PROFILE_VARIABLE).ok().filter(|name| !name.is_empty());
    CHOSEN.get_or_init(|| name().map(|name| Profile::load(&name))).as_ref()
}

impl Profile {
    pub fn max_allocations(&self) -> u64 {
        self.limits.get("max_memory_allocation_count").copied().unwrap_or(u64::MAX)
    }

    fn has_extension(&self, name: &CStr) -> bool {
        // These would let memory in from outside, past the types that the profile makes up.
        let bypasses_types = [ext::host_image_copy::NAME, ext::external_memory_host::NAME].contains(&name);
        let name = &*name.to_string_lossy();
        (self.extensions.is_empty() || self.extensions.contains(name))
            && !self.missing.contains(name)
            && !bypasses_types
    }

    fn reshape_properties(&self, head: &mut vk::PhysicalDeviceProperties2) {
        head.properties.device_type = self.device_type;
        head.properties.api_version =
            head.properties.api_version.min(vk::make_api_version(0, 1, self.minor_version, 999));
        if let Some(driver) = find_in_chain::<vk::PhysicalDeviceDriverProperties>(head.p_next) {
            driver.driver_id = self.driver;
        }
        if let Some(subset) = find_in_chain::<vk::PhysicalDevicePortabilitySubsetPropertiesKHR>(head.p_next) {
            subset.min_vertex_input_binding_stride_alignment = 1;
        }
        fields::visit_limits(head, &mut |name, bound, own| {
            self.limits.get(name).map_or(own, |&theirs| bound.stricter(own, theirs))
        });
    }

    fn reshape_features(&self, head: &mut vk::PhysicalDeviceFeatures2) {
        if let Some(subset) = find_in_chain::<vk::PhysicalDevicePortabilitySubsetFeaturesKHR>(head.p_next) {
            fields::set_all_flags(subset);
        }
        fields::visit_features(head, &mut |name, flag| *flag &= u32::from(!self.missing.contains(name)));
    }

    fn reshape_memory(&self, memory: &mut vk::PhysicalDeviceMemoryProperties) {
        let real_size = memory.memory_heaps[0].size;
        (memory.memory_heap_count, memory.memory_type_count) =
            (self.heaps.len() as u32, self.memory_types.len() as u32);
        for (heap, theirs) in memory.memory_heaps.iter_mut().zip(&self.heaps) {
            *heap = theirs.size(theirs.size.min(real_size));
        }
        memory.memory_types.iter_mut().zip(&self.memory_types).for_each(|(kind, theirs)| *kind = theirs.raw);
    }

    fn reshape_format(&self, format: Format, head: &mut vk::FormatProperties2) {
        let Some(theirs) = self.formats.get(&format).map(|support| support.features) else { return };
        let own = &mut head.format_properties;
        own.optimal_tiling_features &= theirs.optimal_tiling_features;
        own.linear_tiling_features &= theirs.linear_tiling_features;
        own.buffer_features &= theirs.buffer_features;
        if let Some(wide) = find_in_chain::<vk::FormatProperties3>(head.p_next) {
            // The bits that only this structure has stay, unless the format goes altogether.
            let widen = |flags: vk::FormatFeatureFlags| {
                vk::FormatFeatureFlags2::from_raw(if flags.is_empty() {
                    0
                } else {
                    u64::from(flags.as_raw()) | !0 << 31
                })
            };
            wide.optimal_tiling_features &= widen(own.optimal_tiling_features);
            wide.linear_tiling_features &= widen(own.linear_tiling_features);
            wide.buffer_features &= widen(own.buffer_features);
        }
    }

    fn reshape_image(
        &self,
        info: &vk::PhysicalDeviceImageFormatInfo2,
        answer: &mut vk::ImageFormatProperties,
    ) -> vk::Result {
        let Some(theirs) = self.formats.get(&info.format) else { return vk::Result::SUCCESS };
        answer.sample_counts &= theirs.sample_counts | vk::SampleCountFlags::TYPE_1;
        let is_possible = match info.tiling {
            vk::ImageTiling::OPTIMAL => theirs.image_types >> info.ty.as_raw() & 1 != 0,
            _ => info.ty == vk::ImageType::TYPE_2D && !theirs.features.linear_tiling_features.is_empty(),
        };
        if is_possible { vk::Result::SUCCESS } else { vk::Result::ERROR_FORMAT_NOT_SUPPORTED }
    }
}

fn reshape(change: impl FnOnce(&Profile)) {
    if let Some(profile) = profile() {
        change(profile);
    }
}

fn reshape_image(
    result: vk::Result,
    info: &vk::PhysicalDeviceImageFormatInfo2,
    answer: &mut vk::ImageFormatProperties,
) -> vk::Result {
    profile().filter(|_| result == vk::Result::SUCCESS).map_or(result, |profile| profile.reshape_image(info, answer))
}

hooks! { instance_hooks:
    vkGetPhysicalDeviceProperties(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceProperties) = |next| {
        let mut head = vk::PhysicalDeviceProperties2::default();
        next(adapter, &mut head.properties);
        reshape(|profile| profile.reshape_properties(&mut head));
        *answer = head.properties;
    };
    vkGetPhysicalDeviceProperties2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceProperties2) = |next| {
        next(adapter, answer);
        reshape(|profile| profile.reshape_properties(answer));
    };
    vkGetPhysicalDeviceFeatures(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceFeatures) = |next| {
        let mut head = vk::PhysicalDeviceFeatures2::default();
        next(adapter, &mut head.features);
        reshape(|profile| profile.reshape_features(&mut head));
        *answer = head.features;
    };
    vkGetPhysicalDeviceFeatures2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceFeatures2) = |next| {
        next(adapter, answer);
        reshape(|profile| profile.reshape_features(answer));
    };
    vkGetPhysicalDeviceMemoryProperties(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceMemoryProperties) = |next| {
        next(adapter, answer);
        reshape(|profile| profile.reshape_memory(answer));
    };
    vkGetPhysicalDeviceMemoryProperties2(adapter: vk::PhysicalDevice, answer: &mut vk::PhysicalDeviceMemoryProperties2) = |next| {
        next(adapter, answer);
        reshape(|profile| profile.reshape_memory(&mut answer.memory_properties));
    };
    vkGetPhysicalDeviceFormatProperties(adapter: vk::PhysicalDevice, format: Format, answer: &mut vk::FormatProperties) = |next| {
        let mut head = vk::FormatProperties2::default();
        next(adapter, format, &mut head.format_properties);
        reshape(|profile| profile.reshape_format(format, &mut head));
        *answer = head.format_properties;
    };
    vkGetPhysicalDeviceFormatProperties2(adapter: vk::PhysicalDevice, format: Format, answer: &mut vk::FormatProperties2) = |next| {
        next(adapter, format, answer);
        reshape(|profile| profile.reshape_format(format, answer));
    };
    vkGetPhysicalDeviceImageFormatProperties(
        adapter: vk::PhysicalDevice, format: Format, ty: vk::ImageType, tiling: vk::ImageTiling, usage: u32, flags: u32,
        answer: &mut vk::ImageFormatProperties,
    ) -> vk::Result = |next| {
        let info = vk::PhysicalDeviceImageFormatInfo2::default().format(format).ty(ty).tiling(tiling);
        reshape_image(next(adapter, format, ty, tiling, usage, flags, answer), &info, answer)
    };
    vkGetPhysicalDeviceImageFormatProperties2(
        adapter: vk::PhysicalDevice, info: &vk::PhysicalDeviceImageFormatInfo2, answer: &mut vk::ImageFormatProperties2,
    ) -> vk::Result = |next| reshape_image(next(adapter, info, answer), info, &mut answer.image_format_properties);
    vkEnumerateDeviceExtensionProperties(
        adapter: vk::PhysicalDevice, layer: *const c_char, count: &mut u32, answer: *mut vk::ExtensionProperties,
    ) -> vk::Result = |next| {
        let Some(profile) = profile().filter(|_| layer.is_null()) else { return next(adapter, layer, count, answer) };
        let (mut all, mut listed) = (vec![vk::ExtensionProperties::default(); 1024], 1024);
        let result = next(adapter, layer, &mut listed, all.as_mut_ptr());
        all.truncate(listed as usize);
        all.retain(|extension| extension.extension_name_as_c_str().is_ok_and(|name| profile.has_extension(name)));
        let subset = vk::ExtensionProperties::default().spec_version(1).extension_name(khr::portability_subset::NAME);
        all.extend(subset.ok().filter(|_| profile.is_subset));
        *count = if answer.is_null() { all.len() as u32 } else { (*count).min(all.len() as u32) };
        if !answer.is_null() {
            // SAFETY: the caller has room for `count` entries.
            unsafe { answer.copy_from(all.as_ptr(), *count as usize) };
        }
        if (*count as usize) < all.len() { vk::Result::INCOMPLETE } else { result }
    };
}
