//! The Vulkan device, its queue and what it can do.

mod capabilities;
mod choice;
mod features;
pub mod hardware;
mod instance;
mod memory_info;
mod policy;
mod portability;
mod request;
mod validation;
mod workarounds;

use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use ash::prelude::VkResult;
use ash::{ext, khr, vk};
use parking_lot::Mutex;

pub use capabilities::{Capabilities, ExtendedLimits, FormatSupport};
pub use choice::{NativeDisplay, RefusedDevice};
pub use features::{Feature, Features};
pub use instance::{Adapter, Instance, Options};
pub use policy::Policy;
pub use request::{DeviceRequest, MergedRequest};
pub use validation::{is_false_alarm, validation_messages};

use crate::command::Recorder;
use crate::memory::Allocator;
use crate::pipeline::Compiler;
use crate::resource::{ImageRules, SamplerCounts};
use crate::stream::Timeline;
use crate::{Error, Result};

/// Runs its argument while no other thread of the engine uses the queue.
pub type QueueLock = Box<dyn Fn(&mut dyn FnMut()) + Send + Sync>;

/// An engine's device and queue.
pub struct AdoptedDevice {
    pub adapter: Adapter,
    pub device: ash::Device,
    pub queue: vk::Queue,
    pub queue_family: u32,
    /// What the engine enabled: see [`Features::enabled_by`].
    pub features: Features,
    pub queue_lock: Option<QueueLock>,
}

/// Entry points of the device's extensions. Each is called only if its [`Feature`] is present.
pub(crate) struct Extensions {
    pub host_copy: ext::host_image_copy::Device,
    pub feedback: ext::transform_feedback::DeviceFn,
    pub vertex_input: ext::vertex_input_dynamic_state::DeviceFn,
    pub depth_bias: ext::depth_bias_control::DeviceFn,
    pub dynamic3: ext::extended_dynamic_state3::Device,
    pub multi_draw: ext::multi_draw::DeviceFn,
    pub dynamic2: ext::extended_dynamic_state2::Device,
    pub conditional: ext::conditional_rendering::DeviceFn,
    pub push: khr::push_descriptor::Device,
    pub memory_fd: khr::external_memory_fd::Device,
    pub host_memory: ext::external_memory_host::Device,
    pub semaphore_fd: khr::external_semaphore_fd::Device,
    pub modifiers: ext::image_drm_format_modifier::Device,
    /// Called only if [`Device::has_labels`].
    pub debug: ext::debug_utils::Device,
}

/// A `VkDevice` and the one queue that all its streams submit to.
pub struct Device {
    pub(crate) raw: ash::Device,
    pub(crate) extensions: Extensions,
    pub(crate) allocator: Allocator,
    pub(crate) recorder: Recorder,
    pub(crate) compiler: Compiler,
    pub(crate) image_rules: ImageRules,
    pub(crate) samplers: SamplerCounts,
    pub(crate) timelines: Mutex<Vec<Weak<Timeline>>>,
    capabilities: Capabilities,
    adapter: Adapter,
    queue: Mutex<vk::Queue>,
    queue_lock: Option<QueueLock>,
    clock: AtomicU64,
    streams: AtomicU64,
    lost: AtomicBool,
    owned: bool,
}

impl Device {
    /// Opens the device that the environment chooses.
    pub fn open() -> Result<Arc<Self>> {
        Self::new(&Instance::new()?.default_adapter()?)
    }

    pub fn new(adapter: &Adapter) -> Result<Arc<Self>> {
        let capabilities = adapter.capabilities()?;
        let mut request = DeviceRequest::for_version(capabilities.features, adapter.version);
        let mut subset = portability::subset(adapter.instance.raw(), adapter.raw, adapter.version);
        let mut extensions = request.extension_pointers();
        extensions.extend(subset.map(|_| khr::portability_subset::NAME.as_ptr()));
        let mut features = request.features();
        let queue = vk::DeviceQueueCreateInfo::default().queue_family_index(adapter.queue_family);
        let queues = [queue.queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&extensions)
            .push_next(&mut features);
        let info = subset.iter_mut().fold(info, |info, subset| info.push_next(subset));
        // SAFETY: the request holds only what the adapter offers, and asks for the queue that is then fetched.
        let (raw, queue) = unsafe {
            let mut raw = adapter.instance.raw().create_device(adapter.raw, &info, None)?;
            if adapter.version < vk::API_VERSION_1_3 {
                raw = request::load_commands(adapter.instance.raw(), raw.handle());
            }
            let queue = raw.get_device_queue(adapter.queue_family, 0);
            (raw, queue)
        };
        let mut device = Self::assemble(adapter.clone(), raw, queue, capabilities);
        device.owned = true;
        Ok(Arc::new(device))
    }

    /// Runs on an engine's device and queue without owning them.
    ///
    /// # Safety
    /// The device was made from `adapter` with `features`, `dynamicRendering`, `synchronization2` and
    /// `timelineSemaphore` enabled, and outlives everything made from the result. The queue is one of its own, from a
    /// `queue_family` that can draw and dispatch, and no other thread uses it during a call of ours except under
    /// `queue_lock`.
    pub unsafe fn adopt(engine: AdoptedDevice) -> Result<Arc<Self>> {
        let mut adapter = engine.adapter;
        adapter.queue_family = engine.queue_family;
        // The engine is promised that its queue is used only during its calls.
        let mut features = engine.features;
        features.set(Feature::RecordingThread, false);
        let capabilities = adapter.capabilities_within(features)?;
        let mut device = Self::assemble(adapter, engine.device, engine.queue, capabilities);
        device.queue_lock = engine.queue_lock;
        Ok(Arc::new(device))
    }

    fn assemble(adapter: Adapter, raw: ash::Device, queue: vk::Queue, capabilities: Capabilities) -> Self {
        let instance = adapter.instance.raw();
        Self {
            extensions: Extensions {
                host_copy: ext::host_image_copy::Device::new(instance, &raw),
                feedback: ext::transform_feedback::Device::new(instance, &raw).fp().clone(),
                vertex_input: ext::vertex_input_dynamic_state::Device::new(instance, &raw).fp().clone(),
                depth_bias: ext::depth_bias_control::Device::new(instance, &raw).fp().clone(),
                dynamic3: ext::extended_dynamic_state3::Device::new(instance, &raw),
                multi_draw: ext::multi_draw::Device::new(instance, &raw).fp().clone(),
                dynamic2: ext::extended_dynamic_state2::Device::new(instance, &raw),
                conditional: ext::conditional_rendering::Device::new(instance, &raw).fp().clone(),
                push: khr::push_descriptor::Device::new(instance, &raw),
                memory_fd: khr::external_memory_fd::Device::new(instance, &raw),
                host_memory: ext::external_memory_host::Device::new(instance, &raw),
                semaphore_fd: khr::external_semaphore_fd::Device::new(instance, &raw),
                modifiers: ext::image_drm_format_modifier::Device::new(instance, &raw),
                debug: ext::debug_utils::Device::new(instance, &raw),
            },
            allocator: Allocator::new(instance, adapter.raw, &raw, &capabilities),
            recorder: Recorder::default(),
            compiler: Compiler::default(),
            image_rules: ImageRules::new(instance, adapter.raw, &capabilities),
            samplers: SamplerCounts::default(),
            timelines: Mutex::default(),
            raw,
            capabilities,
            adapter,
            queue: Mutex::new(queue),
            queue_lock: None,
            clock: AtomicU64::new(1),
            streams: AtomicU64::new(1),
            lost: AtomicBool::new(false),
            owned: false,
        }
    }

    #[inline]
    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    #[inline]
    pub fn has(&self, feature: Feature) -> bool {
        self.capabilities.has(feature)
    }

    #[inline]
    pub fn policy(&self) -> &Policy {
        &self.capabilities.policy
    }

    /// Whether names and labels can be given to Vulkan.
    pub(crate) fn has_labels(&self) -> bool {
        self.instance().has_extension(ext::debug_utils::NAME)
    }

    /// Names one of the device's objects, which no other thread is naming.
    pub(crate) fn set_name(&self, handle: impl vk::Handle, name: &[u8]) {
        if self.has_labels() {
            let name = label_text(name);
            let info = vk::DebugUtilsObjectNameInfoEXT::default().object_handle(handle).object_name(&name);
            // SAFETY: the extension is enabled. A name that cannot be stored is no loss.
            let _ = unsafe { self.extensions.debug.set_debug_utils_object_name(&info) };
        }
    }

    pub(crate) fn is_validated(&self) -> bool {
        self.instance().options().validate
    }

    pub fn raw(&self) -> &ash::Device {
        &self.raw
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.adapter.instance
    }

    pub fn physical_device(&self) -> vk::PhysicalDevice {
        self.adapter.raw
    }

    pub fn queue_family(&self) -> u32 {
        self.adapter.queue_family
    }

    /// Runs `use_queue` with the queue to itself, once all that was flushed is in it.
    pub fn with_queue<T>(&self, use_queue: impl FnOnce(vk::Queue) -> T) -> T {
        self.recorder.drain();
        let mut result = None;
        self.lend_queue(|queue| result = Some(use_queue(queue)));
        result.expect("a queue lock runs its argument")
    }

    /// Makes a Vulkan call that needs the queue, once all that was flushed is in it.
    pub(crate) fn call_queue<T>(&self, call: impl FnOnce(vk::Queue) -> VkResult<T>) -> VkResult<T> {
        self.recorder.drain();
        self.call_queue_at_once(call)
    }

    /// An engine's lock that panics or never makes the call counts as a lost device: unwinding from here would leave a
    /// stream that remembers work which was never submitted.
    pub(crate) fn call_queue_at_once<T>(&self, call: impl FnOnce(vk::Queue) -> VkResult<T>) -> VkResult<T> {
        let mut result = Err(vk::Result::ERROR_DEVICE_LOST);
        let _ = catch_unwind(AssertUnwindSafe(|| self.lend_queue(|queue| result = call(queue))));
        result
    }

    fn lend_queue(&self, use_queue: impl FnOnce(vk::Queue)) {
        let queue = self.queue.lock();
        let Some(engine_lock) = &self.queue_lock else { return use_queue(*queue) };
        let mut use_queue = Some(use_queue);
        engine_lock(&mut || use_queue.take().map_or((), |use_queue| use_queue(*queue)));
    }

    /// Waits for everything that has been submitted, by any stream.
    pub fn wait_idle(&self) -> Result<()> {
        // SAFETY: the queue is locked.
        self.checked(self.call_queue(|queue| unsafe { self.raw.queue_wait_idle(queue) }))
    }

    pub fn is_lost(&self) -> bool {
        self.lost.load(Ordering::Relaxed)
    }

    /// Bytes of Vulkan memory that the layer holds.
    pub fn allocated_bytes(&self) -> u64 {
        self.allocator.allocated_bytes()
    }

    /// Converts the result of a call that may report the loss of the device, and remembers a loss.
    pub fn checked<T>(&self, result: Result<T, vk::Result>) -> Result<T> {
        result.map_err(Error::from).inspect_err(|error| {
            if *error == Error::DeviceLost {
                self.mark_lost();
            }
        })
    }

    pub(crate) fn mark_lost(&self) {
        self.lost.store(true, Ordering::Relaxed);
    }

    pub(crate) fn next_stream_number(&self) -> u64 {
        self.streams.fetch_add(1, Ordering::Relaxed)
    }

    /// A number greater than any that was handed out before, and never zero.
    pub(crate) fn tick(&self) -> u64 {
        self.clock.fetch_add(1, Ordering::Relaxed)
    }
}

/// A program's text as Vulkan takes it: UTF-8, with no zero inside.
pub(crate) fn label_text(text: &[u8]) -> CString {
    CString::new(String::from_utf8_lossy(text).replace('\0', " ")).unwrap_or_default()
}

impl Drop for Device {
    fn drop(&mut self) {
        self.compiler.close(&self.raw);
        self.allocator.trim(&self.raw);
        if self.owned {
            // SAFETY: every object holds its device, and every stream waited for its work when it was dropped.
            unsafe { self.raw.destroy_device(None) };
        }
    }
}

impl std::fmt::Debug for Device {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Device").field(&self.capabilities.name).finish()
    }
}
