//! What Tachylite asks of a device that an engine makes.

use std::ffi::CStr;

use ash::vk;
use tachylite_vulkan::{Adapter, DeviceRequest, Feature, Features, Instance, MergedRequest};

use crate::{Error, Result};

/// The extensions and features that an engine should enable on a device that Tachylite is to share.
///
/// Only Vulkan 1.3's `dynamicRendering`, `synchronization2` and `timelineSemaphore` are essential. Each of the others
/// that is left out costs speed, or lowers the GL version.
pub struct Requirements {
    wanted: Features,
    request: DeviceRequest,
    queue_family: u32,
}

impl Requirements {
    /// Everything that Tachylite can use on a physical device.
    ///
    /// # Safety
    /// `instance` was made from `entry` for Vulkan 1.3 or later, and `physical_device` is one of its own.
    pub unsafe fn query(
        entry: &ash::Entry,
        instance: &ash::Instance,
        physical_device: vk::PhysicalDevice,
    ) -> Result<Self> {
        // SAFETY: the caller's promise; nothing made from the instance outlives this call.
        let adapter = unsafe { adapter(entry, instance, physical_device) }?;
        let offered = adapter.capabilities().map_err(Error::from_vulkan)?.features;
        // Presenting is the engine's business.
        let features = offered.without(Features::from_iter([Feature::Swapchain]));
        Ok(Self { wanted: features, request: DeviceRequest::new(features), queue_family: adapter.queue_family() })
    }

    /// The device extensions.
    pub fn extensions(&self) -> &[&'static CStr] {
        self.request.extensions()
    }

    /// The features, as a chain to push onto `VkDeviceCreateInfo`. An engine that has features of its own to enable
    /// calls [`Self::merge`] instead.
    pub fn features(&mut self) -> vk::PhysicalDeviceFeatures2<'_> {
        self.request.features()
    }

    /// Adds the extensions and features to those that an engine asks for itself.
    ///
    /// The engine may name its features in any way that Vulkan 1.3 allows: with `pEnabledFeatures` or
    /// `VkPhysicalDeviceFeatures2`, and with the structures of whole versions or of single extensions. A chain with
    /// `VkPhysicalDeviceVulkan14Features` is refused.
    ///
    /// ```
    /// use tachylite::ash::{self, vk};
    /// use tachylite::{MergedCreateInfo, Requirements};
    ///
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> { unsafe {
    /// # let entry = ash::Entry::load()?;
    /// # let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
    /// # let instance = entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
    /// # let physical_device = instance.enumerate_physical_devices()?[0];
    /// # let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
    /// let mut resets = vk::PhysicalDeviceHostQueryResetFeatures::default().host_query_reset(true);
    /// let engine_info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).push_next(&mut resets);
    ///
    /// let mut merged = Requirements::query(&entry, &instance, physical_device)?.merge(&engine_info)?;
    /// let create_info = merged.create_info();    // for `Device::adopt` too
    /// let device = instance.create_device(physical_device, &create_info, None)?;
    /// # device.destroy_device(None);
    /// # instance.destroy_instance(None);
    /// # Ok(()) } }
    /// ```
    ///
    /// # Safety
    /// `create_info` is valid for `vkCreateDevice`. The structures of its chain may be written, as they may when they
    /// were added with `push_next`, and nothing else uses them until the result is dropped, which restores them.
    pub unsafe fn merge<'a>(&self, create_info: &vk::DeviceCreateInfo<'a>) -> Result<MergedCreateInfo<'a>> {
        // SAFETY: the caller's promise.
        let merged = unsafe { MergedRequest::new(self.wanted, create_info) };
        merged.map(MergedCreateInfo).ok_or_else(|| {
            Error::Invalid("chain the extensions' own structures in place of VkPhysicalDeviceVulkan14Features".into())
        })
    }

    /// The first queue family that can draw and dispatch. Any other that can will do as well.
    pub fn queue_family(&self) -> u32 {
        self.queue_family
    }
}

/// What an engine and Tachylite together ask of a device, from [`Requirements::merge`].
pub struct MergedCreateInfo<'a>(MergedRequest<'a>);

impl MergedCreateInfo<'_> {
    /// For `vkCreateDevice`, and then for [`Device::adopt`](crate::Device::adopt).
    pub fn create_info(&mut self) -> vk::DeviceCreateInfo<'_> {
        self.0.create_info()
    }
}

/// # Safety
/// As for [`Requirements::query`], and the instance outlives the result.
pub(crate) unsafe fn adapter(
    entry: &ash::Entry,
    instance: &ash::Instance,
    physical_device: vk::PhysicalDevice,
) -> Result<Adapter> {
    // SAFETY: the caller's promise.
    let instance = unsafe { Instance::adopt(entry.clone(), instance.clone()) };
    instance.and_then(|instance| instance.find_adapter(physical_device)).map_err(Error::from_vulkan)
}
