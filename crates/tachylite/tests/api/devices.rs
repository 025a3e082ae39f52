//! Choosing a device, and sharing an engine's.

use tachylite::ash::{self, vk};
use tachylite::*;

use crate::{device, numbered, read};

fn assert_works(device: &Device) {
    let texture = device.create_texture(&TextureDesc::d2(Format::Rgba8, 2, 1)).unwrap();
    texture.write(Region::level(0), PixelLayout::RGBA8, &numbered(8)).unwrap();
    assert_eq!(read(&texture, Region::level(0), 8), numbered(8));
}

#[test]
fn every_listed_adapter_opens_as_itself() {
    let adapters = Adapter::all().unwrap();
    assert!(adapters.iter().any(|adapter| adapter.name() == device().capabilities().name()));
    for adapter in adapters {
        let device = adapter.open().unwrap();
        assert_eq!([device.capabilities().name(), adapter.capabilities().unwrap().name()], [adapter.name(); 2]);
        assert_works(&device);
    }
}

#[test]
fn a_merged_device_runs_as_much_gl_as_one_of_our_own() {
    let own = device();
    let version = |device: &Device| device.create_context(Profile::Compatibility).unwrap().version();
    let (instance, physical_device, queue_family) = (own.raw_instance(), own.physical_device(), own.queue_family());
    let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(queue_family).queue_priorities(&[1.0])];
    let core = vk::PhysicalDeviceFeatures::default().robust_buffer_access(true);
    let mut timelines = vk::PhysicalDeviceTimelineSemaphoreFeatures::default().timeline_semaphore(true);
    let mut private_data = vk::PhysicalDeviceVulkan13Features::default().private_data(true);
    let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_features(&core);
    let info = info.push_next(&mut timelines).push_next(&mut private_data);
    let complaints = tachylite_vulkan::validation_messages();

    // SAFETY: the objects belong together, Vulkan 1.3 has these features, and the device is destroyed last.
    unsafe {
        let entry = &ash::Entry::load().unwrap();
        let mut merged = Requirements::query(entry, instance, physical_device).unwrap().merge(&info).unwrap();
        let create_info = &merged.create_info();
        let device = &instance.create_device(physical_device, create_info, None).unwrap();
        // The validation layer objects to this unless the engine's feature came through.
        let slot = device.create_private_data_slot(&vk::PrivateDataSlotCreateInfo::default(), None).unwrap();
        device.destroy_private_data_slot(slot, None);

        let queue = device.get_device_queue(queue_family, 0);
        let engine = EngineDevice {
            entry,
            instance,
            physical_device,
            device,
            create_info,
            queue_family,
            queue,
            queue_lock: None,
        };
        let shared = Device::adopt(engine).unwrap();
        assert_eq!(version(&shared), version(&own));
        assert_works(&shared);
        drop(shared);
        device.destroy_device(None);
    }
    assert_eq!(tachylite_vulkan::validation_messages(), complaints);
}
