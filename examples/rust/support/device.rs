//! Making one Vulkan device for both an engine and Tachylite.

use std::ffi::CStr;

use anyhow::Result;
use tachylite::ash::{self, vk};
use tachylite::{Device, EngineDevice, Requirements};

/// Makes a device with Tachylite's requirements and the engine's `extensions`, and has Tachylite adopt it.
///
/// # Safety
/// The arguments belong together, and the instance is Vulkan 1.3. The caller destroys the `ash::Device`, after it has
/// dropped everything of Tachylite's.
pub unsafe fn create_shared(
    entry: &ash::Entry,
    instance: &ash::Instance,
    physical_device: vk::PhysicalDevice,
    extensions: &[&CStr],
) -> Result<(ash::Device, Device)> {
    // SAFETY: the caller's promise, and the device is asked only for what it offers.
    unsafe {
        let mut requirements = Requirements::query(entry, instance, physical_device)?;
        let queue_family = requirements.queue_family();
        let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(queue_family).queue_priorities(&[1.0])];
        let names = std::collections::BTreeSet::from_iter(requirements.extensions().iter().chain(extensions).copied());
        let names: Vec<_> = names.into_iter().map(CStr::as_ptr).collect();

        // An engine would set the flags that it needs. Asking the device sets all that it has, which covers any engine.
        let mut features = requirements.features();
        instance.get_physical_device_features2(physical_device, &mut features);

        let create_info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&names)
            .push_next(&mut features);
        let device = instance.create_device(physical_device, &create_info, None)?;
        let tachylite = Device::adopt(EngineDevice {
            entry,
            instance,
            physical_device,
            device: &device,
            create_info: &create_info,
            queue_family,
            queue: device.get_device_queue(queue_family, 0),
            queue_lock: None,
        })?;
        Ok((device, tachylite))
    }
}
