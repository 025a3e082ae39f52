//! Prints the first Vulkan device as a profile for the test layer. `cargo xtask profiles` runs it on real GPUs' drivers.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;

use ash::vk;
use tachylite_conformance::fields;

/// Prints `words` after `start`, in as many lines as they need.
fn print_list(start: &str, words: impl IntoIterator<Item = String>) {
    let mut line = start.to_owned();
    for word in words {
        if line.len() + word.len() >= 120 {
            println!("{}", std::mem::replace(&mut line, start.into()));
        }
        line += &format!(" {word}");
    }
    println!("{line}");
}

struct Adapter {
    instance: ash::Instance,
    raw: vk::PhysicalDevice,
}

impl Adapter {
    fn print_properties(&self) {
        let mut driver = vk::PhysicalDeviceDriverProperties::default();
        let mut allocations = vk::PhysicalDeviceMaintenance3Properties::default();
        let mut buffers = vk::PhysicalDeviceMaintenance4Properties::default();
        let mut borders = vk::PhysicalDeviceCustomBorderColorPropertiesEXT::default();
        let head = vk::PhysicalDeviceProperties2::default().push_next(&mut driver).push_next(&mut allocations);
        let mut head = head.push_next(&mut buffers).push_next(&mut borders);
        // SAFETY: the device belongs to the instance.
        unsafe { self.instance.get_physical_device_properties2(self.raw, &mut head) };
        let mut limits = String::new();
        fields::visit_limits(&mut head, &mut |name, _, value| {
            limits += &format!("\nlimit {name} {value}");
            value
        });
        let device = head.properties;
        let [name, driver_name, version] =
            [device.device_name_as_c_str(), driver.driver_name_as_c_str(), driver.driver_info_as_c_str()]
                .map(|text| text.unwrap_or_default().to_string_lossy());
        println!("# Recorded by `cargo xtask profiles`: {name}, on {driver_name} of {version}.\n");
        println!("type {:?}\ndriver {}", device.device_type, driver.driver_id.as_raw());
        println!("vulkan 1.{}\n{limits}\n", vk::api_version_minor(device.api_version));
    }

    fn print_memory(&self) -> Result<(), vk::Result> {
        let queues = [vk::DeviceQueueCreateInfo::default().queue_priorities(&[1.0])];
        let buffer = vk::BufferCreateInfo::default().size(1 << 20).usage(vk::BufferUsageFlags::from_raw(0x1ff));
        let image = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(vk::Format::R8G8B8A8_UNORM)
            .extent(vk::Extent3D { width: 256, height: 256, depth: 1 })
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::COLOR_ATTACHMENT);
        // SAFETY: every device has a queue, and such a buffer and image. They last until the process ends.
        let (memory, buffer, image) = unsafe {
            let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues);
            let device = self.instance.create_device(self.raw, &info, None)?;
            (
                self.instance.get_physical_device_memory_properties(self.raw),
                device.get_buffer_memory_requirements(device.create_buffer(&buffer, None)?),
                device.get_image_memory_requirements(device.create_image(&image, None)?),
            )
        };
        let flag_names =
            |flags: String| Vec::from_iter(flags.split(" | ").filter(|name| !name.is_empty()).map(String::from));
        for heap in memory.memory_heaps_as_slice() {
            print_list(&format!("heap {}", heap.size), flag_names(format!("{:?}", heap.flags)));
        }
        for (index, kind) in memory.memory_types_as_slice().iter().enumerate() {
            let holds = [("buffers", buffer), ("images", image)].into_iter();
            let holds =
                holds.filter(|(_, needs)| needs.memory_type_bits >> index & 1 != 0).map(|(name, _)| name.into());
            let words = Vec::from_iter(flag_names(format!("{:?}", kind.property_flags)).into_iter().chain(holds));
            println!("memory {} {}", kind.heap_index, words.join(" "));
        }
        println!("image_alignment {}\n", image.alignment);
        Ok(())
    }

    fn print_features(&self) -> Result<(), vk::Result> {
        let mut missing = BTreeSet::new();
        fields::with_all_features(|head| {
            // A device that is no subset leaves these as they are, and has them all.
            fields::find_in_chain(head.p_next).into_iter().for_each(fields::set_all_flags);
            // SAFETY: the device belongs to the instance.
            unsafe { self.instance.get_physical_device_features2(self.raw, head) };
            fields::visit_features(head, &mut |name, flag| missing.extend((*flag == vk::FALSE).then(|| name.into())));
        });
        print_list("lacks", missing);
        println!();
        // SAFETY: as above.
        let listed = unsafe { self.instance.enumerate_device_extension_properties(self.raw) }?;
        let names = listed.iter().filter_map(|one| Some(one.extension_name_as_c_str().ok()?.to_str().ok()?.to_owned()));
        print_list("extensions", BTreeSet::from_iter(names));
        println!();
        Ok(())
    }

    /// The words of a format's line that come before the names.
    fn format_support(&self, format: vk::Format) -> String {
        use vk::{FormatFeatureFlags as Can, ImageUsageFlags as Usage};
        // SAFETY: the device belongs to the instance.
        let features = unsafe { self.instance.get_physical_device_format_properties(self.raw, format) };
        let optimal = features.optimal_tiling_features;
        let usages = [
            (Can::SAMPLED_IMAGE, Usage::SAMPLED),
            (Can::TRANSFER_DST, Usage::TRANSFER_DST),
            (Can::COLOR_ATTACHMENT, Usage::COLOR_ATTACHMENT),
            (Can::DEPTH_STENCIL_ATTACHMENT, Usage::DEPTH_STENCIL_ATTACHMENT),
        ];
        let usage =
            usages.into_iter().filter(|(can, _)| optimal.contains(*can)).map(|(_, usage)| usage).reduce(|a, b| a | b);
        let sample_counts = [0, 1, 2].map(vk::ImageType::from_raw).map(|ty| {
            let (tiling, flags) = (vk::ImageTiling::OPTIMAL, vk::ImageCreateFlags::empty());
            // SAFETY: as above, and the usage is not empty.
            let query = |usage| unsafe {
                self.instance
                    .get_physical_device_image_format_properties(self.raw, format, ty, tiling, usage, flags)
                    .ok()
            };
            usage.and_then(query).map_or(0, |properties| properties.sample_counts.as_raw())
        });
        let image_types: u32 =
            sample_counts.iter().enumerate().map(|(bit, &counts)| u32::from(counts != 0) << bit).sum();
        let [optimal, linear, buffer] =
            [optimal, features.linear_tiling_features, features.buffer_features].map(Can::as_raw);
        format!("formats {optimal:#x} {linear:#x} {buffer:#x} {image_types} {}", sample_counts[1])
    }

    fn print_formats(&self) {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        fields::formats()
            .for_each(|format| groups.entry(self.format_support(format)).or_default().push(format!("{format:?}")));
        groups.into_iter().for_each(|(support, names)| print_list(&support, names));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let application = vk::ApplicationInfo::default().api_version(vk::make_api_version(0, 1, 4, 0));
    // SAFETY: the loader stays until the last call has been made.
    let (_entry, adapter) = unsafe {
        let entry = ash::Entry::load()?;
        let instance =
            entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
        let raw = *instance.enumerate_physical_devices()?.first().ok_or("the driver has no device")?;
        (entry, Adapter { instance, raw })
    };
    adapter.print_properties();
    adapter.print_memory()?;
    adapter.print_features()?;
    adapter.print_formats();
    Ok(())
}
