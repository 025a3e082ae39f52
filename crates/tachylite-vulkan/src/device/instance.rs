//! Loading Vulkan and listing its devices.

use std::ffi::CStr;
use std::sync::Arc;

use ash::{ext, khr, vk};

use super::request::essential_extensions;
use super::{Capabilities, Feature, Features, RefusedDevice, portability};
use crate::{Error, Result};

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";
const SURFACE_EXTENSIONS: [&CStr; 8] = [
    khr::surface::NAME,
    khr::xlib_surface::NAME,
    khr::xcb_surface::NAME,
    khr::wayland_surface::NAME,
    khr::win32_surface::NAME,
    khr::android_surface::NAME,
    ext::metal_surface::NAME,
    ext::headless_surface::NAME,
];
/// Features with the first patch of 1.3 whose layer knows them. An older layer objects to them, or hands their calls to the
/// driver with its own handles still in them.
const FIRST_VALIDATED: [(Feature, u32); 2] = [(Feature::HostImageCopy, 268), (Feature::LocalRead, 276)];

/// The user's choices.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// An index into [`Instance::adapters`], or a part of a device's name.
    pub device: Option<String>,
    pub disabled: Features,
    /// Whether to run under the Khronos layer, with synchronization validation.
    pub validate: bool,
    /// Whether compressed formats that the device lacks are kept as BC formats, and not as plain texels.
    pub transcode: bool,
}

#[cfg(target_os = "linux")]
fn is_setuid() -> bool {
    // SAFETY: the call has no precondition.
    unsafe { libc::getauxval(libc::AT_SECURE) != 0 }
}

#[cfg(not(target_os = "linux"))]
fn is_setuid() -> bool {
    false
}

impl Options {
    /// Reads `TACHYLITE_DEVICE`, `TACHYLITE_DISABLE` and `TACHYLITE_VALIDATE`.
    pub fn from_environment() -> Result<Self> {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let mut disabled = Features::parse(&variable("TACHYLITE_DISABLE").unwrap_or_default())?;
        // A setuid program must not read machine code from, or write to, a folder that its caller names.
        if is_setuid() {
            disabled.set(Feature::PipelineCache, true);
        }
        Ok(Self {
            device: variable("TACHYLITE_DEVICE"),
            disabled,
            validate: variable("TACHYLITE_VALIDATE").is_some_and(|value| value != "0"),
            transcode: variable("TACHYLITE_TRANSCODE").is_some_and(|value| value != "0"),
        })
    }
}

/// A `VkInstance`: our own, or an engine's.
pub struct Instance {
    entry: ash::Entry,
    raw: ash::Instance,
    extensions: Vec<&'static CStr>,
    messenger: vk::DebugUtilsMessengerEXT,
    options: Options,
    owned: bool,
}

impl Instance {
    /// Loads Vulkan with the options that the environment gives.
    pub fn new() -> Result<Arc<Self>> {
        Self::with_options(Options::from_environment()?)
    }

    pub fn with_options(mut options: Options) -> Result<Arc<Self>> {
        // SAFETY: loading the system's Vulkan loader runs only its own initialisers.
        let entry = unsafe { ash::Entry::load() }.map_err(|error| Error::NoDriver(error.to_string()))?;
        // SAFETY: the call has no precondition.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }?;
        let is_offered = |name: &&CStr| offered.iter().any(|offer| offer.extension_name_as_c_str() == Ok(name));
        let mut extensions: Vec<_> = SURFACE_EXTENSIONS.into_iter().filter(is_offered).collect();
        extensions.extend([ext::debug_utils::NAME].into_iter().filter(|name| options.validate || is_offered(name)));
        // With no way to find a compositor, asking for Wayland only makes Mesa print an error.
        if ["XDG_RUNTIME_DIR", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].iter().all(|name| std::env::var_os(name).is_none())
        {
            extensions.retain(|&name| name != khr::wayland_surface::NAME);
        }
        if !extensions.contains(&khr::surface::NAME) {
            options.disabled.set(Feature::Swapchain, true);
        }

        let application = vk::ApplicationInfo::default().engine_name(c"Tachylite").api_version(vk::API_VERSION_1_3);
        let mut info = vk::InstanceCreateInfo::default().application_info(&application);
        // Without this, the loader hides drivers such as MoltenVK.
        if is_offered(&khr::portability_enumeration::NAME) {
            extensions.push(khr::portability_enumeration::NAME);
            info = info.flags(vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR);
        }
        let layers = [VALIDATION_LAYER.as_ptr()];
        let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
        let mut validation = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
        if options.validate {
            // SAFETY: the call has no precondition.
            let installed = unsafe { entry.enumerate_instance_layer_properties() }?;
            let layer = installed.iter().find(|layer| layer.layer_name_as_c_str() == Ok(VALIDATION_LAYER));
            let version = layer.ok_or(Error::NoValidationLayer)?.spec_version;
            for (feature, _) in FIRST_VALIDATED.into_iter().filter(|own| version < vk::make_api_version(0, 1, 3, own.1))
            {
                options.disabled.set(feature, true);
            }
            extensions.push(ext::validation_features::NAME);
            info = info.enabled_layer_names(&layers).push_next(&mut validation);
        }
        let names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        // SAFETY: everything that the description points to outlives the call.
        let raw = unsafe { entry.create_instance(&info.enabled_extension_names(&names), None) }.map_err(|error| {
            match Error::from(error) {
                Error::Vulkan(error) => Error::NoDriver(format!("vkCreateInstance gave {error:?}")),
                other => other,
            }
        })?;

        let messenger = vk::DebugUtilsMessengerEXT::null();
        let mut instance = Self { entry, raw, extensions, messenger, options, owned: true };
        if instance.options.validate {
            let info = super::validation::messenger();
            // SAFETY: the extension is enabled.
            instance.messenger = unsafe { instance.debug_utils().create_debug_utils_messenger(&info, None) }?;
        }
        Ok(Arc::new(instance))
    }

    /// Uses an engine's instance without owning it.
    ///
    /// # Safety
    /// `raw` was made from `entry` for Vulkan 1.3 or later, and outlives everything made from the result.
    pub unsafe fn adopt(entry: ash::Entry, raw: ash::Instance) -> Result<Arc<Self>> {
        let (messenger, options) = (vk::DebugUtilsMessengerEXT::null(), Options::from_environment()?);
        Ok(Arc::new(Self { entry, raw, extensions: Vec::new(), messenger, options, owned: false }))
    }

    pub fn entry(&self) -> &ash::Entry {
        &self.entry
    }

    pub fn raw(&self) -> &ash::Instance {
        &self.raw
    }

    pub(super) fn options(&self) -> &Options {
        &self.options
    }

    /// Whether we put the validation layer over the driver.
    fn is_validated(&self) -> bool {
        self.messenger != vk::DebugUtilsMessengerEXT::null()
    }

    /// Whether we enabled an instance extension.
    pub fn has_extension(&self, name: &CStr) -> bool {
        self.extensions.contains(&name)
    }

    /// The devices that can run Tachylite, in the loader's order.
    pub fn adapters(self: &Arc<Self>) -> Result<Vec<Adapter>> {
        Ok(self.examine_devices()?.filter_map(Result::ok).collect())
    }

    pub fn refused_devices(self: &Arc<Self>) -> Result<Vec<RefusedDevice>> {
        Ok(self.examine_devices()?.filter_map(Result::err).collect())
    }

    fn examine_devices(self: &Arc<Self>) -> Result<impl Iterator<Item = Result<Adapter, RefusedDevice>>> {
        // SAFETY: the instance is alive.
        let devices = match unsafe { self.raw.enumerate_physical_devices() } {
            Err(vk::Result::ERROR_INITIALIZATION_FAILED) => Vec::new(),
            listed => listed?,
        };
        Ok(devices.into_iter().map(|device| self.adapter(device)))
    }

    /// Looks up one of the instance's devices, if Tachylite can run on an engine's `VkDevice` of it.
    pub fn find_adapter(self: &Arc<Self>, device: vk::PhysicalDevice) -> Result<Adapter> {
        let found = self.adapters()?.into_iter().find(|one| one.raw == device && one.version >= vk::API_VERSION_1_3);
        found.ok_or(Error::Unsupported("Vulkan 1.3 with a graphics queue"))
    }

    fn adapter(self: &Arc<Self>, raw: vk::PhysicalDevice) -> Result<Adapter, RefusedDevice> {
        // SAFETY: the instance listed the device.
        let (properties, families) = unsafe {
            (self.raw.get_physical_device_properties(raw), self.raw.get_physical_device_queue_family_properties(raw))
        };
        let name = properties.device_name_as_c_str().unwrap_or_default().to_string_lossy().into_owned();
        let (device_type, version) = (properties.device_type, properties.api_version);
        let wanted = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
        // SAFETY: as above.
        let offered = unsafe { self.raw.enumerate_device_extension_properties(raw) }.unwrap_or_default();
        let absent: Vec<_> = essential_extensions(version)
            .filter(|&name| offered.iter().all(|offer| offer.extension_name_as_c_str() != Ok(name)))
            .map(CStr::to_string_lossy)
            .collect();
        let subset = portability::subset(&self.raw, raw, version);
        let outside_subset = subset.as_ref().map(portability::missing_essentials).unwrap_or_default();
        let lacks = match families.iter().position(|family| family.queue_flags.contains(wanted)) {
            None => "a queue that can both draw and dispatch".into(),
            Some(_) if version < vk::API_VERSION_1_1 => "Vulkan 1.1 (its driver has 1.0)".into(),
            Some(_) if !absent.is_empty() => {
                format!(
                    "Vulkan 1.3 (its driver has 1.{}), or else {}",
                    vk::api_version_minor(version),
                    absent.join(", ")
                )
            }
            Some(_) if !outside_subset.is_empty() => outside_subset.join(", "),
            Some(family) => {
                let (instance, queue_family) = (self.clone(), family as u32);
                return Ok(Adapter { instance, raw, name, device_type, version, queue_family });
            }
        };
        Err(RefusedDevice { name, device_type, lacks })
    }

    fn debug_utils(&self) -> ext::debug_utils::Instance {
        ext::debug_utils::Instance::new(&self.entry, &self.raw)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: every device holds its instance, so none is left.
        unsafe {
            if self.is_validated() {
                self.debug_utils().destroy_debug_utils_messenger(self.messenger, None);
            }
            if self.owned {
                self.raw.destroy_instance(None);
            }
        }
    }
}

/// A physical device that can run Tachylite.
#[derive(Clone)]
pub struct Adapter {
    pub(super) instance: Arc<Instance>,
    pub(super) raw: vk::PhysicalDevice,
    pub(super) queue_family: u32,
    pub(super) version: u32,
    name: String,
    device_type: vk::PhysicalDeviceType,
}

impl Adapter {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn device_type(&self) -> vk::PhysicalDeviceType {
        self.device_type
    }

    pub fn raw(&self) -> vk::PhysicalDevice {
        self.raw
    }

    /// The first queue family that can draw and dispatch.
    pub fn queue_family(&self) -> u32 {
        self.queue_family
    }

    /// What a device of ours would have. Its `features` are those that we would like an engine to enable.
    pub fn capabilities(&self) -> Result<Capabilities> {
        self.capabilities_within(Features::all())
    }

    pub(super) fn capabilities_within(&self, enabled: Features) -> Result<Capabilities> {
        let allowed = enabled.without(self.instance.options.disabled);
        let found = Capabilities::query(&self.instance.raw, self.raw, self.version, self.queue_family, allowed)?;
        Ok(Capabilities { transcodes: self.instance.options.transcode, ..found })
    }
}
