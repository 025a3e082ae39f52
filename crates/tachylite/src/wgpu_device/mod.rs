//! One Vulkan device for wgpu and Tachylite, with textures and buffers that both use.
//!
//! What they share is made by Tachylite and only lent to wgpu, so `destroy` on wgpu's side frees nothing that GL uses. wgpu
//! tracks each texture's layout, and so a GL turn starts by having wgpu put every shared texture in the layout for
//! sampling, and ends by putting them back in it.

mod queue;
mod resources;

use std::ffi::CStr;
use std::sync::{Arc, Weak};

use ash::vk;
use parking_lot::Mutex;
use wgpu::hal::api::Vulkan;

use self::resources::{SharedBuffer, SharedTexture};
pub use self::resources::{WgpuBuffer, WgpuTexture};
use crate::{Device, EngineDevice, Error, Requirements, Result};

/// A wgpu device and a Tachylite device that are one `VkDevice`. This needs the feature `wgpu`.
///
/// ```
/// use tachylite::{Format, TextureDesc, WgpuDevice};
///
/// # fn run(adapter: &wgpu::Adapter) -> tachylite::Result<()> {
/// let shared = WgpuDevice::new(adapter, &wgpu::DeviceDescriptor::default())?;
/// let scene = shared.share_texture(shared.gl().create_texture(&TextureDesc::d2(Format::Rgba8, 256, 256))?)?;
///
/// shared.with_gl(|| { /* GL code draws to `scene.gl().gl_name()`. */ })?;
/// let view = scene.wgpu().create_view(&Default::default());    // and wgpu samples it
/// # Ok(()) }
/// ```
///
/// Any thread may use either side. Each submission of Tachylite's goes with an empty one of wgpu's, which may run wgpu's
/// callbacks, so those must not call Tachylite or GL.
pub struct WgpuDevice {
    gl: Device,
    device: wgpu::Device,
    queue: wgpu::Queue,
    adapter: wgpu::Adapter,
    textures: Mutex<Vec<Weak<SharedTexture>>>,
    buffers: Mutex<Vec<Weak<SharedBuffer>>>,
}

fn unavailable(error: impl std::fmt::Display) -> Error {
    Error::Unavailable(error.to_string())
}

fn not_vulkan() -> Error {
    unavailable("wgpu is not using its Vulkan back end")
}

/// Those of a list that are still alive. The others are forgotten.
fn alive<T>(list: &Mutex<Vec<Weak<T>>>) -> Vec<Arc<T>> {
    let mut list = list.lock();
    list.retain(|one| one.strong_count() > 0);
    list.iter().filter_map(Weak::upgrade).collect()
}

impl WgpuDevice {
    /// Takes the place of `adapter.request_device(desc)`. A device that wgpu opens by itself lacks features that GL needs.
    ///
    /// The adapter is one of wgpu's Vulkan back end, with Vulkan 1.3.
    pub fn new(adapter: &wgpu::Adapter, desc: &wgpu::DeviceDescriptor) -> Result<Self> {
        let (features, limits) = (desc.required_features, &desc.required_limits);
        if !adapter.features().contains(features) || !limits.check_limits(&adapter.limits()) {
            return Err(unavailable("the adapter lacks features or limits that the descriptor requires"));
        }
        // SAFETY: the device is made from the adapter's own instance with all that wgpu and Tachylite ask for, and wgpu
        // destroys it. Tachylite's queue lock holds wgpu's queue, and so keeps the device and the instance alive.
        unsafe {
            let hal = adapter.as_hal::<Vulkan>().ok_or_else(not_vulkan)?;
            let (owner, physical_device) = (hal.shared_instance(), hal.raw_physical_device());
            let (entry, instance) = (owner.entry(), owner.raw_instance());
            if owner.instance_api_version() < vk::API_VERSION_1_3 {
                return Err(unavailable("the Vulkan loader is older than 1.3"));
            }
            let requirements = Requirements::query(entry, instance, physical_device)?;
            let queue_family = requirements.queue_family();
            let queues =
                [vk::DeviceQueueCreateInfo::default().queue_family_index(queue_family).queue_priorities(&[1.0])];
            let extensions = hal.required_device_extensions(features);
            let names = Vec::from_iter(extensions.iter().copied().map(CStr::as_ptr));
            let mut chain = hal.physical_device_features(&extensions, features);
            let info = vk::DeviceCreateInfo::default().queue_create_infos(&queues).enabled_extension_names(&names);
            let mut merged = requirements.merge(&chain.add_to_device_create(info))?;
            let create_info = &merged.create_info();
            let raw = instance.create_device(physical_device, create_info, None);
            let raw = raw.map_err(|error| Error::from_vulkan(error.into()))?;

            let commands = queue::commands_for_wgpu(entry, instance, raw.handle());
            let hints = &desc.memory_hints;
            let opened = hal.device_from_raw(commands, None, &extensions, features, limits, hints, queue_family, 0);
            let (device, queue) =
                adapter.create_device_from_hal(opened.map_err(unavailable)?, desc).map_err(unavailable)?;
            let gl = Device::adopt(EngineDevice {
                entry,
                instance,
                physical_device,
                device: &raw,
                create_info,
                queue_family,
                queue: raw.get_device_queue(queue_family, 0),
                queue_lock: Some(queue::lock(queue.clone())),
            })?;
            let (textures, buffers) = Default::default();
            Ok(Self { gl, device, queue, adapter: adapter.clone(), textures, buffers })
        }
    }

    /// wgpu's device.
    pub fn device(&self) -> &wgpu::Device {
        &self.device
    }

    /// wgpu's queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.queue
    }

    /// Tachylite's device, for contexts, textures and buffers.
    pub fn gl(&self) -> &Device {
        &self.gl
    }

    /// Gives GL a turn with all that is shared. GL sees what was submitted to wgpu's queue before, and what is submitted
    /// afterwards sees what GL did. Nothing waits for the device.
    ///
    /// Outside a turn, only wgpu may use a shared texture or buffer, and inside one, only GL and Tachylite.
    pub fn with_gl<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let textures = alive(&self.textures);
        let mut encoder = self.device.create_command_encoder(&Default::default());
        encoder.transition_resources(std::iter::empty(), textures.iter().map(|texture| texture.transition()));
        self.queue.submit([encoder.finish()]);
        drop(textures);

        let outcome = work();
        alive(&self.textures).iter().try_for_each(|texture| texture.end_turn())?;
        alive(&self.buffers).iter().try_for_each(|buffer| buffer.end_turn())?;
        self.gl.flush().map(|()| outcome)
    }
}

impl Drop for WgpuDevice {
    fn drop(&mut self) {
        // Until wgpu has seen its work finish, that holds shared resources, which in turn hold wgpu's device.
        _ = self.device.poll(wgpu::PollType::wait_indefinitely());
    }
}

impl std::fmt::Debug for WgpuDevice {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_tuple("WgpuDevice").field(&self.gl).finish()
    }
}
