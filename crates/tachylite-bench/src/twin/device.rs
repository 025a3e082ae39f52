//! The twin's Vulkan device and its command buffers.

use std::ffi::CStr;

use anyhow::{Context, Result};
use ash::{ext, vk};

pub struct Device {
    pub raw: ash::Device,
    pub name: String,
    pub is_software: bool,
    pub memory: vk::PhysicalDeviceMemoryProperties,
    /// Only where the host and the device share their memory.
    pub host_copy: Option<ext::host_image_copy::Device>,
    pub multi_draw: Option<ext::multi_draw::Device>,
    queue: vk::Queue,
    pool: vk::CommandPool,
    buffers: Vec<vk::CommandBuffer>,
    /// How many of `buffers` are with the device.
    submitted: usize,
    recording: Option<vk::CommandBuffer>,
}

impl Device {
    /// The most capable kind of device that has Vulkan 1.3.
    pub fn open() -> Result<Self> {
        use vk::PhysicalDeviceType as Kind;
        // SAFETY: the loader is never unloaded, each handle comes from the instance or device that it is used with,
        // and only offered extensions are enabled, each with the feature that it must have.
        unsafe {
            let entry = Box::leak(Box::new(ash::Entry::load().context("cannot load Vulkan")?));
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
            let instance =
                entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
            let (physical, properties) = (instance.enumerate_physical_devices()?.into_iter())
                .map(|physical| (physical, instance.get_physical_device_properties(physical)))
                .filter(|(_, properties)| properties.api_version >= vk::API_VERSION_1_3)
                .min_by_key(|(_, found)| (found.device_type != Kind::DISCRETE_GPU, found.device_type == Kind::CPU))
                .context("no device has Vulkan 1.3")?;
            let family = (instance.get_physical_device_queue_family_properties(physical).iter())
                .position(|family| family.queue_flags.contains(vk::QueueFlags::GRAPHICS))
                .context("the device cannot draw")? as u32;

            let offered = instance.enumerate_device_extension_properties(physical)?;
            let offers = |name: &CStr| offered.iter().any(|found| found.extension_name_as_c_str() == Ok(name));
            let has_host_copy = offers(ext::host_image_copy::NAME) && properties.device_type != Kind::DISCRETE_GPU;
            let has_multi_draw = offers(ext::multi_draw::NAME);

            let mut v13 = vk::PhysicalDeviceVulkan13Features::default().dynamic_rendering(true).synchronization2(true);
            let mut host_copy = vk::PhysicalDeviceHostImageCopyFeaturesEXT::default().host_image_copy(true);
            let mut multi_draw = vk::PhysicalDeviceMultiDrawFeaturesEXT::default().multi_draw(true);
            let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(family).queue_priorities(&[1.0])];
            let mut info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).push_next(&mut v13);
            let mut extensions = Vec::new();
            if has_host_copy {
                extensions.push(ext::host_image_copy::NAME.as_ptr());
                info = info.push_next(&mut host_copy);
            }
            if has_multi_draw {
                extensions.push(ext::multi_draw::NAME.as_ptr());
                info = info.push_next(&mut multi_draw);
            }
            let raw = instance.create_device(physical, &info.enabled_extension_names(&extensions), None)?;
            Ok(Self {
                name: properties.device_name_as_c_str()?.to_string_lossy().into_owned(),
                is_software: properties.device_type == Kind::CPU,
                memory: instance.get_physical_device_memory_properties(physical),
                host_copy: has_host_copy.then(|| ext::host_image_copy::Device::new(&instance, &raw)),
                multi_draw: has_multi_draw.then(|| ext::multi_draw::Device::new(&instance, &raw)),
                queue: raw.get_device_queue(family, 0),
                pool: raw
                    .create_command_pool(&vk::CommandPoolCreateInfo::default().queue_family_index(family), None)?,
                buffers: Vec::new(),
                submitted: 0,
                recording: None,
                raw,
            })
        }
    }

    /// The command buffer that is being recorded, begun if need be.
    pub fn commands(&mut self) -> Result<vk::CommandBuffer> {
        if let Some(commands) = self.recording {
            return Ok(commands);
        }
        // SAFETY: the buffers past those submitted are new, or were reset with the pool.
        unsafe {
            if self.submitted == self.buffers.len() {
                let info = vk::CommandBufferAllocateInfo::default().command_pool(self.pool).command_buffer_count(1);
                self.buffers.extend(self.raw.allocate_command_buffers(&info)?);
            }
            let commands = self.buffers[self.submitted];
            let info = vk::CommandBufferBeginInfo::default().flags(vk::CommandBufferUsageFlags::ONE_TIME_SUBMIT);
            self.raw.begin_command_buffer(commands, &info)?;
            Ok(*self.recording.insert(commands))
        }
    }

    /// Makes what has been written so far visible to later commands and to the host, and changes layouts.
    pub fn barrier(&mut self, layouts: &[vk::ImageMemoryBarrier2]) -> Result<()> {
        let commands = self.commands()?;
        let everything = [vk::MemoryBarrier2::default()
            .src_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS)
            .src_access_mask(vk::AccessFlags2::MEMORY_WRITE)
            .dst_stage_mask(vk::PipelineStageFlags2::ALL_COMMANDS | vk::PipelineStageFlags2::HOST)
            .dst_access_mask(vk::AccessFlags2::MEMORY_READ | vk::AccessFlags2::MEMORY_WRITE)];
        let dependency = vk::DependencyInfo::default().memory_barriers(&everything).image_memory_barriers(layouts);
        // SAFETY: the buffer is recording, and callers are outside a render pass.
        unsafe { self.raw.cmd_pipeline_barrier2(commands, &dependency) };
        Ok(())
    }

    pub fn submit(&mut self) -> Result<()> {
        let Some(commands) = self.recording.take() else { return Ok(()) };
        self.submitted += 1;
        // SAFETY: the buffer is recording, and what it uses is kept until `wait`.
        unsafe {
            self.raw.end_command_buffer(commands)?;
            let info = vk::SubmitInfo::default().command_buffers(std::slice::from_ref(&commands));
            Ok(self.raw.queue_submit(self.queue, &[info], vk::Fence::null())?)
        }
    }

    /// Submits, and waits until the device is idle.
    pub fn wait(&mut self) -> Result<()> {
        self.submit()?;
        if std::mem::take(&mut self.submitted) != 0 {
            // SAFETY: the pool is reset only once its buffers have run.
            unsafe {
                self.raw.queue_wait_idle(self.queue)?;
                self.raw.reset_command_pool(self.pool, vk::CommandPoolResetFlags::empty())?;
            }
        }
        Ok(())
    }
}
