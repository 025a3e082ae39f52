//! Listing the devices that Tachylite can run on, and opening one.

use std::fmt;

use ash::vk;
use tachylite_vulkan::Instance;

use crate::{Capabilities, Device, Error, Result};

/// A physical device that can run Tachylite, not yet opened.
///
/// ```
/// use tachylite::Adapter;
/// use tachylite::ash::vk;
///
/// let adapters = Adapter::all()?;
/// let frugal = adapters.iter().find(|adapter| adapter.device_type() == vk::PhysicalDeviceType::INTEGRATED_GPU);
/// let device = frugal.map_or_else(tachylite::Device::new, Adapter::open)?;
/// # Ok::<(), tachylite::Error>(())
/// ```
#[derive(Clone)]
pub struct Adapter(tachylite_vulkan::Adapter);

impl Adapter {
    /// All of them, in the order of `tachylite info` and of the numbers that `TACHYLITE_DEVICE` takes.
    pub fn all() -> Result<Vec<Self>> {
        let adapters = Instance::new().and_then(|instance| instance.adapters()).map_err(Error::from_vulkan)?;
        Ok(adapters.into_iter().map(Self).collect())
    }

    /// The one that [`Device::new`] opens.
    pub fn preferred() -> Result<Self> {
        Instance::new().and_then(|instance| instance.default_adapter()).map(Self).map_err(Error::from_vulkan)
    }

    /// The driver's name for it.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// Whether it is a discrete GPU, an integrated one or software.
    pub fn device_type(&self) -> vk::PhysicalDeviceType {
        self.0.device_type()
    }

    /// What a [`Device`] on it could do.
    pub fn capabilities(&self) -> Result<Capabilities> {
        self.0.capabilities().map(Capabilities).map_err(Error::from_vulkan)
    }

    /// Opens a new device on it, whatever `TACHYLITE_DEVICE` says.
    pub fn open(&self) -> Result<Device> {
        let device = tachylite_vulkan::Device::new(&self.0).map_err(Error::from_vulkan)?;
        // Safe code can exit, or forget the device, while the driver's threads are still at work.
        tachylite_entry::exit::watch_device(&device);
        Device::around(&device)
    }
}

impl fmt::Debug for Adapter {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Adapter").field("name", &self.name()).field("device_type", &self.device_type()).finish()
    }
}
