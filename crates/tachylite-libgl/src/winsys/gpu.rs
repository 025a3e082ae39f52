//! The process's Vulkan instance and devices. Each is opened on first use and kept, so a context costs little.

use std::ffi::CString;
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use tachylite_entry::exit;
use tachylite_vulkan::{Adapter, Device, Instance, Result};

pub struct Gpu {
    pub adapter: Adapter,
    /// Its `GL_RENDERER`.
    pub renderer: CString,
    device: Mutex<Option<Arc<Device>>>,
}

static GPUS: OnceLock<Vec<Gpu>> = OnceLock::new();

impl Gpu {
    /// Every usable device, with the default one first.
    pub fn all() -> &'static [Self] {
        GPUS.get_or_init(|| Self::list().inspect_err(|error| log::error!("{error}")).unwrap_or_default())
    }

    fn list() -> Result<Vec<Self>> {
        let instance = Instance::new()?;
        let default = instance.default_adapter()?.raw();
        let mut adapters = instance.adapters()?;
        adapters.sort_by_key(|adapter| adapter.raw() != default);
        let renderer = |adapter: &Adapter| CString::new(format!("Tachylite ({})", adapter.name())).unwrap_or_default();
        let gpu = |adapter| Self { renderer: renderer(&adapter), adapter, device: Mutex::new(None) };
        Ok(adapters.into_iter().map(gpu).collect())
    }

    pub fn default_device() -> Option<Arc<Device>> {
        Self::all().first()?.device()
    }

    /// The device, or `None` after logging why it cannot be opened. A lost one is replaced.
    pub fn device(&self) -> Option<Arc<Device>> {
        let mut device = self.device.lock();
        if device.as_ref().is_none_or(|device| device.is_lost()) {
            let name = self.adapter.name();
            *device = Device::new(&self.adapter).inspect_err(|error| log::error!("cannot open {name}: {error}")).ok();
            device.iter().for_each(exit::watch_device);
        }
        device.clone()
    }
}
