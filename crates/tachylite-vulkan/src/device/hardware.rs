//! Where a device is in the machine, and which GPUs the kernel has whether or not Vulkan knows them.

use std::ffi::CStr;
use std::fmt;
use std::path::{Path, PathBuf};

use ash::{ext, vk};

use super::Adapter;

const DRM_NODES: &str = "/dev/dri";
const NVIDIA_NODE: &str = "/dev/nvidiactl";
/// Kernel drivers that have a render node whether or not there is a GPU behind it.
const VIRTUAL_DRIVERS: [&str; 4] = ["vgem", "vkms", "virtio-pci", "virtio_gpu"];

/// Domain, bus, device and function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PciAddress(pub [u32; 4]);

impl PciAddress {
    pub fn is_boot_device(self) -> bool {
        std::fs::read(format!("/sys/bus/pci/devices/{self}/boot_vga")).is_ok_and(|flag| flag.starts_with(b"1"))
    }
}

impl fmt::Display for PciAddress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [domain, bus, device, function] = self.0;
        write!(formatter, "{domain:04x}:{bus:02x}:{device:02x}.{function:x}")
    }
}

/// A device's files in `/dev/dri`.
#[derive(Clone, Debug, Default)]
pub struct DrmNodes {
    pub primary: Option<PathBuf>,
    pub render: Option<PathBuf>,
}

impl Adapter {
    pub(super) fn has_extension(&self, name: &CStr) -> bool {
        // SAFETY: the device belongs to the instance.
        let listed = unsafe { self.instance.raw().enumerate_device_extension_properties(self.raw) };
        listed.unwrap_or_default().iter().any(|listed| listed.extension_name_as_c_str() == Ok(name))
    }

    fn properties_of<T: vk::ExtendsPhysicalDeviceProperties2 + Default>(&self, extension: &CStr) -> Option<T> {
        let mut properties = self.has_extension(extension).then(T::default)?;
        let mut head = vk::PhysicalDeviceProperties2::default().push_next(&mut properties);
        // SAFETY: the device belongs to the instance, and knows the structure.
        unsafe { self.instance.raw().get_physical_device_properties2(self.raw, &mut head) };
        Some(properties)
    }

    /// The vendor's and the device's.
    pub(super) fn pci_ids(&self) -> [u32; 2] {
        // SAFETY: the device belongs to the instance.
        let properties = unsafe { self.instance.raw().get_physical_device_properties(self.raw) };
        [properties.vendor_id, properties.device_id]
    }

    pub(super) fn pci_address(&self) -> Option<PciAddress> {
        let bus: vk::PhysicalDevicePCIBusInfoPropertiesEXT<'_> = self.properties_of(ext::pci_bus_info::NAME)?;
        Some(PciAddress([bus.pci_domain, bus.pci_bus, bus.pci_device, bus.pci_function]))
    }

    pub fn drm_nodes(&self) -> DrmNodes {
        let properties = self.properties_of::<vk::PhysicalDeviceDrmPropertiesEXT<'_>>(ext::physical_device_drm::NAME);
        properties.map_or_else(DrmNodes::default, |drm| DrmNodes {
            primary: (drm.has_primary == vk::TRUE).then(|| drm_node("card", drm.primary_major, drm.primary_minor)),
            render: (drm.has_render == vk::TRUE).then(|| drm_node("renderD", drm.render_major, drm.render_minor)),
        })
    }
}

fn drm_nodes() -> Vec<PathBuf> {
    let mut nodes =
        Vec::from_iter(std::fs::read_dir(DRM_NODES).into_iter().flatten().flatten().map(|entry| entry.path()));
    nodes.sort();
    nodes
}

/// A container may give a node another name than the kernel does.
fn drm_node(kind: &str, major: i64, minor: i64) -> PathBuf {
    let found = drm_nodes().into_iter().find(|node| is_device(node, major, minor));
    found.unwrap_or_else(|| Path::new(DRM_NODES).join(format!("{kind}{minor}")))
}

#[cfg(target_os = "linux")]
fn is_device(node: &Path, major: i64, minor: i64) -> bool {
    use std::os::unix::fs::MetadataExt;
    node.metadata().is_ok_and(|file| file.rdev() == libc::makedev(major as u32, minor as u32))
}

#[cfg(not(target_os = "linux"))]
fn is_device(_: &Path, _: i64, _: i64) -> bool {
    false
}

/// A GPU that the kernel has a driver for.
#[derive(Clone, Debug)]
pub struct KernelGpu {
    pub node: PathBuf,
    pub driver: String,
}

impl fmt::Display for KernelGpu {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the {} GPU at {}", self.driver, self.node.display())
    }
}

pub fn kernel_gpus() -> Vec<KernelGpu> {
    let describe = |node: PathBuf| {
        let name = node.file_name()?.to_str().filter(|name| name.starts_with("renderD"))?;
        let driver = std::fs::read_link(format!("/sys/class/drm/{name}/device/driver")).ok()?;
        let driver = driver.file_name()?.to_str().filter(|driver| !VIRTUAL_DRIVERS.contains(driver))?.into();
        Some(KernelGpu { node, driver })
    };
    let mut gpus = Vec::from_iter(drm_nodes().into_iter().filter_map(describe));
    if Path::new(NVIDIA_NODE).exists() && gpus.iter().all(|gpu| gpu.driver != "nvidia") {
        gpus.push(KernelGpu { node: NVIDIA_NODE.into(), driver: "nvidia".into() });
    }
    gpus
}

/// The variable, if one is set, that keeps the Vulkan loader from some of the installed drivers.
pub fn driver_override() -> Option<&'static str> {
    let names = ["VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_LOADER_DRIVERS_SELECT", "VK_LOADER_DRIVERS_DISABLE"];
    names.into_iter().find(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()))
}
