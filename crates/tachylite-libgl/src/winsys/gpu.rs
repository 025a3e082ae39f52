//! The process's Vulkan instance and devices. Each is opened on first use and kept, so a context costs little.

use std::cell::Cell;
use std::ffi::{CString, OsStr};
use std::os::fd::RawFd;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::sync::{Arc, Once, OnceLock};

use parking_lot::Mutex;
use tachylite_entry::exit;
use tachylite_vulkan::external::descriptor;
use tachylite_vulkan::{Adapter, Device, Instance, NativeDisplay, Result};

use super::{wayland, x11};

pub struct Gpu {
    pub adapter: Adapter,
    /// Its `GL_RENDERER`.
    pub renderer: CString,
    pub primary_node: Option<CString>,
    pub render_node: Option<CString>,
    instance: Arc<Instance>,
    device: Mutex<Option<Arc<Device>>>,
}

static GPUS: OnceLock<Result<Vec<Gpu>>> = OnceLock::new();

thread_local! {
    /// Set while a Vulkan driver may be starting up on this thread. An EGL call that arrives then is the driver's own.
    pub static IS_STARTING_DRIVER: Cell<bool> = const { Cell::new(false) };
}

fn starting_driver<T>(work: impl FnOnce() -> T) -> T {
    struct Reset;
    impl Drop for Reset {
        fn drop(&mut self) {
            IS_STARTING_DRIVER.set(false);
        }
    }
    IS_STARTING_DRIVER.set(true);
    let _reset = Reset;
    work()
}

impl Gpu {
    /// Every usable device, with the default one first. If there is none, the first call logs why.
    pub fn all() -> &'static [Self] {
        static SAID: Once = Once::new();
        Self::load().as_deref().inspect_err(|error| SAID.call_once(|| log::error!("{error}"))).unwrap_or_default()
    }

    pub fn load() -> &'static Result<Vec<Self>> {
        GPUS.get_or_init(|| starting_driver(Self::list))
    }

    pub fn are_loaded() -> bool {
        GPUS.get().is_some()
    }

    fn list() -> Result<Vec<Self>> {
        let instance = Instance::new()?;
        let default = instance.default_adapter()?.raw();
        let mut adapters = instance.adapters()?;
        adapters.sort_by_key(|adapter| adapter.raw() != default);
        let c_path = |path: Option<PathBuf>| CString::new(path?.into_os_string().into_vec()).ok();
        let gpu = |adapter: Adapter| {
            let nodes = adapter.drm_nodes();
            Self {
                renderer: CString::new(format!("Tachylite ({})", adapter.name())).unwrap_or_default(),
                primary_node: c_path(nodes.primary),
                render_node: c_path(nodes.render),
                adapter,
                instance: instance.clone(),
                device: Mutex::new(None),
            }
        };
        Ok(adapters.into_iter().map(gpu).collect())
    }

    pub fn for_x11(connection: &x11::Connection, screen: usize) -> Option<&'static Self> {
        let visual = connection.visuals(screen).first().map(|visual| visual.id);
        match connection.raw().zip(visual) {
            // SAFETY: the connection is open.
            Some((connection, visual)) => unsafe { Self::for_display(NativeDisplay::Xcb { connection, visual }) },
            None => Self::all().first(),
        }
    }

    /// The GPU whose node a file is. Any other node is taken for a display's, which the default GPU draws for.
    pub fn for_drm_node(fd: RawFd) -> Option<&'static Self> {
        let wanted = descriptor::duplicate(fd).and_then(|file| file.metadata()).ok()?.rdev();
        let is_it = |node: &CString| {
            std::fs::metadata(OsStr::from_bytes(node.to_bytes())).is_ok_and(|node| node.rdev() == wanted)
        };
        Self::all()
            .iter()
            .find(|gpu| gpu.primary_node.iter().chain(&gpu.render_node).any(is_it))
            .or(Self::all().first())
    }

    pub fn for_wayland(display: wayland::Display) -> Option<&'static Self> {
        // SAFETY: the display is connected.
        unsafe { Self::for_display(NativeDisplay::Wayland(display.raw())) }
    }

    /// # Safety
    /// The display is connected.
    unsafe fn for_display(display: NativeDisplay) -> Option<&'static Self> {
        let default = Self::all().first()?;
        // SAFETY: as the caller promised.
        let chosen = starting_driver(|| unsafe { default.instance.adapter_for(display) }).ok();
        chosen.and_then(|chosen| Self::all().iter().find(|gpu| gpu.adapter.raw() == chosen.raw())).or(Some(default))
    }

    /// The device, or `None` after logging why it cannot be opened. A lost one is replaced.
    pub fn device(&self) -> Option<Arc<Device>> {
        let mut device = self.device.lock();
        if device.as_ref().is_none_or(|device| device.is_lost()) {
            let opened = starting_driver(|| Device::new(&self.adapter));
            *device = opened.inspect_err(|error| log::error!("cannot open {}: {error}", self.adapter.name())).ok();
            device.iter().for_each(exit::watch_device);
        }
        device.clone()
    }
}
