//! Sharing a Vulkan device, its queue and its images with an engine.

use ash::vk;
use tachylite_gl::texture::{ActualFormat, Store, StoreView};
use tachylite_spec::Api;
use tachylite_vulkan::{AdoptedDevice, Features, Image, ImageDesc, Semaphore};

use crate::requirements::adapter;
use crate::{Device, Error, Extent, Result, Texture, TextureDesc, TextureTarget};

/// Calls its argument once, while no other thread of the engine can use the queue. If it panics or returns without doing
/// so, the device counts as lost.
pub type QueueLock = Box<dyn Fn(&mut dyn FnMut()) + Send + Sync>;

/// An engine's Vulkan objects, for [`Device::adopt`].
pub struct EngineDevice<'a> {
    /// The loader.
    pub entry: &'a ash::Entry,
    /// An instance of Vulkan 1.3 or later.
    pub instance: &'a ash::Instance,
    /// The physical device.
    pub physical_device: vk::PhysicalDevice,
    /// The device.
    pub device: &'a ash::Device,
    /// What the device was made with. Tachylite uses the features that this enables, and no others.
    pub create_info: &'a vk::DeviceCreateInfo<'a>,
    /// The family of `queue`, which can draw and dispatch.
    pub queue_family: u32,
    /// The queue that Tachylite submits to.
    pub queue: vk::Queue,
    /// Needed if the engine may use the queue on one thread while it calls Tachylite or GL on another.
    pub queue_lock: Option<QueueLock>,
}

/// A value of a timeline semaphore. A binary semaphore ignores the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimelinePoint {
    /// The semaphore.
    pub semaphore: vk::Semaphore,
    /// The value to wait for or to signal.
    pub value: u64,
}

impl TimelinePoint {
    fn internal(&self) -> Semaphore {
        Semaphore { raw: self.semaphore, value: self.value }
    }
}

/// Working beside Vulkan code.
impl Device {
    /// Runs on an engine's device and queue, which the engine goes on owning.
    ///
    /// ```
    /// use tachylite::ash::{self, vk};
    /// use tachylite::{Device, EngineDevice, Requirements};
    ///
    /// # fn main() -> Result<(), Box<dyn std::error::Error>> { unsafe {
    /// let entry = ash::Entry::load()?;
    /// let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_3);
    /// let instance = entry.create_instance(&vk::InstanceCreateInfo::default().application_info(&application), None)?;
    /// let physical_device = instance.enumerate_physical_devices()?[0];
    ///
    /// let mut requirements = Requirements::query(&entry, &instance, physical_device)?;
    /// let queue_family = requirements.queue_family();
    /// let queues = [vk::DeviceQueueCreateInfo::default().queue_family_index(queue_family).queue_priorities(&[1.0])];
    /// let extensions: Vec<_> = requirements.extensions().iter().map(|name| name.as_ptr()).collect();
    /// let mut features = requirements.features();
    /// let create_info = vk::DeviceCreateInfo::default()
    ///     .queue_create_infos(&queues)
    ///     .enabled_extension_names(&extensions)
    ///     .push_next(&mut features);
    /// let device = instance.create_device(physical_device, &create_info, None)?;
    ///
    /// let gl = Device::adopt(EngineDevice {
    ///     entry: &entry,
    ///     instance: &instance,
    ///     physical_device,
    ///     device: &device,
    ///     create_info: &create_info,
    ///     queue_family,
    ///     queue: device.get_device_queue(queue_family, 0),
    ///     queue_lock: None,
    /// })?;
    /// assert_eq!(gl.raw().handle(), device.handle());
    ///
    /// drop(gl);
    /// device.destroy_device(None);
    /// instance.destroy_instance(None);
    /// # Ok(()) } }
    /// ```
    ///
    /// # Safety
    /// The objects belong together as their fields say, and outlive the result and everything made from it. The device
    /// has the three features that [`Requirements`](crate::Requirements) calls essential. While a call
    /// to Tachylite or to one of its GL functions runs, no other thread uses the queue except under `queue_lock`.
    ///
    /// A [`Context`](crate::Context) that is current on another thread lives until that thread releases it or has been
    /// joined. The end of a `std::thread::scope` does not wait that long, so release it there first.
    pub unsafe fn adopt(engine: EngineDevice) -> Result<Self> {
        let EngineDevice { entry, instance, physical_device, device, create_info, queue_family, queue, queue_lock } =
            engine;
        // SAFETY: the caller's promise.
        let device = unsafe {
            let (adapter, features) = (adapter(entry, instance, physical_device)?, Features::enabled_by(create_info));
            let device = device.clone();
            tachylite_vulkan::Device::adopt(AdoptedDevice {
                adapter,
                device,
                queue,
                queue_family,
                features,
                queue_lock,
            })
        };
        Self::around(&device.map_err(Error::from_vulkan)?)
    }

    /// The Vulkan device.
    pub fn raw(&self) -> &ash::Device {
        self.group().device().raw()
    }

    /// The Vulkan instance.
    pub fn raw_instance(&self) -> &ash::Instance {
        self.group().device().instance().raw()
    }

    /// The physical device.
    pub fn physical_device(&self) -> vk::PhysicalDevice {
        self.group().device().physical_device()
    }

    /// The family of the queue.
    pub fn queue_family(&self) -> u32 {
        self.group().device().queue_family()
    }

    /// Lends the queue, while nothing else can submit to it. `use_queue` must not call Tachylite or GL, which would wait
    /// for it for ever.
    pub fn with_queue<T>(&self, use_queue: impl FnOnce(vk::Queue) -> T) -> T {
        self.group().device().with_queue(use_queue)
    }

    /// Makes all work that is recorded from now on wait for a semaphore.
    ///
    /// Work on one queue is ordered without this. It is for work on other queues, and for swapchain images.
    ///
    /// # Safety
    /// The semaphore belongs to the device, lives until the waiting work is done, and will be signalled.
    pub unsafe fn wait_for(&self, point: TimelinePoint) -> Result<()> {
        // SAFETY: the caller's promise.
        self.with_stream(|stream| unsafe { stream.wait_for(point.internal()) })
    }

    /// Submits all that has been recorded, and signals semaphores when it is done.
    ///
    /// # Safety
    /// The semaphores belong to the device, live until then, and may be signalled with these values.
    pub unsafe fn flush_and_signal(&self, points: &[TimelinePoint]) -> Result<()> {
        let signals: Vec<Semaphore> = points.iter().map(TimelinePoint::internal).collect();
        // SAFETY: the caller's promise.
        self.with_stream(|stream| unsafe { stream.submit(&[], &signals) }).map(drop)
    }

    /// Makes a GL texture of an engine's image, with no copy. It can be sampled and drawn to as far as its usage allows,
    /// and transfers need the transfer usages. Its tiling has to be optimal.
    ///
    /// The image is now in `layout`. To take it back, call [`Texture::export`].
    ///
    /// # Safety
    /// `image` was made on this device from `create_info`, and has memory. It outlives the texture, every GL object that
    /// refers to it and all work on it. The engine uses it only as [`Texture::export`] describes.
    pub unsafe fn import_texture(
        &self,
        target: TextureTarget,
        image: vk::Image,
        create_info: &vk::ImageCreateInfo,
        layout: vk::ImageLayout,
    ) -> Result<Texture> {
        let &vk::ImageCreateInfo {
            image_type, format, extent, mip_levels, array_layers, samples, usage, flags, ..
        } = create_info;
        if create_info.tiling != vk::ImageTiling::OPTIMAL {
            return Err(Error::Invalid("only an image of optimal tiling can be a texture".into()));
        }
        let actual = ActualFormat::of_vulkan(format)
            .ok_or_else(|| Error::Invalid(format!("GL has no format for {format:?}")))?;
        let size = target.stack(Extent::new(extent.width, extent.height, extent.depth), array_layers);
        let desc = TextureDesc::new(target, actual.intended, size).with_levels(mip_levels);
        let desc = if target.is_multisample() { desc.with_samples(samples.as_raw()) } else { desc };
        let api = if actual.intended.info().exists_in(Api::Compatibility) { Api::Compatibility } else { Api::Es };
        let own = tachylite_gl::texture::ImagePlan::for_request(desc.request, api, desc.uses, &self.capabilities().0)?;

        let found = ImageDesc {
            image_type,
            format,
            extent,
            levels: mip_levels,
            layers: array_layers,
            samples,
            usage,
            flags,
            other_format: None,
        };
        let shape = |desc: &ImageDesc| (desc.image_type, desc.extent, desc.layers, desc.samples);
        if shape(&found) != shape(own.desc())
            || target.is_cube() && !flags.contains(vk::ImageCreateFlags::CUBE_COMPATIBLE)
        {
            return Err(Error::Invalid(format!(
                "the image's type, layers, samples or flags do not make a {target} texture"
            )));
        }
        // SAFETY: the caller's promise.
        let image = unsafe { Image::wrap(self.group().device(), image, &found, layout) };
        let view = StoreView::whole(Store::adopt(image, actual), target);
        Texture::create(self, desc, |gl, texture| gl.adopt_storage(texture, view, true))
    }
}
